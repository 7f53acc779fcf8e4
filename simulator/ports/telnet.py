"""Telnet's framing (RFC 854), without I/O."""

from collections.abc import Iterator
import re
from typing import NamedTuple

WILL, WONT, DO, DONT = range(251, 255)
BINARY, ECHO, SUPPRESS_GO_AHEAD = 0, 1, 3

_MAX_COMMAND = 1024
_TOKEN = re.compile(
    rb"""
      (?P<data> (?: [^\xff] | \xff\xff )+ )
    | \xff (?P<negotiation> [\xfb-\xfe] . )
    | \xff\xfa (?P<subnegotiation> (?: [^\xff] | \xff[^\xf0] )* ) \xff\xf0
    | \xff [^\xfa-\xff]
    """,
    re.VERBOSE | re.DOTALL,
)


class Negotiation(NamedTuple):
    """An offer or a request of an option, or the answer to one."""

    verb: int
    option: int

    def __bytes__(self) -> bytes:
        return bytes([0xFF, self.verb, self.option])


class Subnegotiation(NamedTuple):
    """An option's own command, starting with the option's number."""

    body: bytes

    def __bytes__(self) -> bytes:
        return b"\xff\xfa" + escape(self.body) + b"\xff\xf0"


def escape(data: bytes) -> bytes:
    """Double the byte that starts a command."""
    return data.replace(b"\xff", b"\xff\xff")


def _unescape(data: bytes) -> bytes:
    return data.replace(b"\xff\xff", b"\xff")


class Decoder:
    """Separates commands from data, however the stream is cut."""

    def __init__(self) -> None:
        self._buffer = b""

    def feed(self, data: bytes) -> Iterator[bytes | Negotiation | Subnegotiation]:
        """Yield what these bytes complete."""
        self._buffer += data
        while token := _TOKEN.match(self._buffer):
            self._buffer = self._buffer[token.end() :]
            match token.lastgroup:
                case "data":
                    yield _unescape(token["data"])
                case "negotiation":
                    yield Negotiation(*token["negotiation"])
                case "subnegotiation":
                    yield Subnegotiation(_unescape(token["subnegotiation"]))
        if len(self._buffer) > _MAX_COMMAND:
            self._buffer = b""
