"""Packet loss on one socket, by a Linux socket filter.

A port that read bytes and threw them away would still acknowledge them. Behind a
filter nothing is acknowledged, so the client's kernel keeps resending, as it does on a
real network. It resends on real time, whatever clock the event loop runs on.
"""

from contextlib import suppress
import ctypes
import socket
import struct

# From <asm-generic/socket.h>; Python's socket module lacks them.
_SO_ATTACH_FILTER, _SO_DETACH_FILTER = 26, 27
# One classic BPF instruction, BPF_RET | BPF_K with 0: keep no byte of the packet.
_DROP_ALL = ctypes.create_string_buffer(struct.pack("HBBI", 0x06, 0, 0, 0))


def set_loss(sock: socket.socket, losing: bool) -> None:
    """Start or stop dropping every packet that comes to a socket."""
    if losing:
        program = struct.pack("HP", 1, ctypes.addressof(_DROP_ALL))
        sock.setsockopt(socket.SOL_SOCKET, _SO_ATTACH_FILTER, program)
    else:
        with suppress(FileNotFoundError):  # It had no filter.
            sock.setsockopt(socket.SOL_SOCKET, _SO_DETACH_FILTER, 0)
