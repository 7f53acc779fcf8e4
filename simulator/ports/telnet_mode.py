"""What a bridge in telnet mode does to the bytes that cross it."""

from collections.abc import Callable
from enum import StrEnum, auto
import re

from . import telnet
from .telnet import BINARY, DO, DONT, ECHO, SUPPRESS_GO_AHEAD, WILL, Negotiation

_GREETING = [(WILL, SUPPRESS_GO_AHEAD), (WILL, ECHO)]
# As ser2net 4.3.11 sends it.
_LONG_GREETING = [
    (WILL, SUPPRESS_GO_AHEAD),
    (DO, SUPPRESS_GO_AHEAD),
    (WILL, ECHO),
    (DONT, ECHO),
    (DO, BINARY),
    (WILL, BINARY),
]


class Telnet(StrEnum):
    """The kinds of bridge that greet a client."""

    GREETING_ONLY = auto()  # Then passes every byte unchanged.
    ESCAPING = auto()  # FF starts a command, and FF FF is the byte FF.
    TEXT = auto()  # As well, CR travels as CR NUL.
    NEGOTIATING = auto()  # The same, until its offer of binary mode is taken up.


class TelnetSession:
    """One connection to such a bridge, which begins with its greeting."""

    def __init__(self, mode: Telnet, send: Callable[[bytes], None]) -> None:
        self._mode = mode
        self._decoder = telnet.Decoder()
        self._sends_text = self._takes_text = mode in (Telnet.TEXT, Telnet.NEGOTIATING)
        self._after_cr = False
        greeting = _LONG_GREETING if mode is Telnet.NEGOTIATING else _GREETING
        send(b"".join(bytes(Negotiation(*each)) for each in greeting))

    def to_client(self, data: bytes) -> bytes:
        """Return a display's bytes as the network carries them."""
        if self._mode is Telnet.GREETING_ONLY:
            return data
        return telnet.escape(data.replace(b"\r", b"\r\0") if self._sends_text else data)

    def from_client(self, data: bytes) -> bytes:
        """Return those of a client's bytes that reach the display."""
        if self._mode is Telnet.GREETING_ONLY:
            return data
        passed = b""
        for item in self._decoder.feed(data):
            if isinstance(item, bytes):
                passed += self._without_padding(item) if self._takes_text else item
            elif self._mode is Telnet.NEGOTIATING:
                self._sends_text &= item != (DO, BINARY)
                self._takes_text &= item != (WILL, BINARY)
        return passed

    def _without_padding(self, data: bytes) -> bytes:
        padding = rb"(?:^|(?<=\r))\0" if self._after_cr else rb"(?<=\r)\0"
        self._after_cr = data.endswith(b"\r")
        return re.sub(padding, b"", data)
