"""Stand-in displays, written from the manuals, on real sockets and ptys."""
