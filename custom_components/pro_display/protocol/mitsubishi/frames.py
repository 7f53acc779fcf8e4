"""The frames of the extended command set, which are those of NEC's external control."""

from enum import StrEnum
from functools import reduce
from operator import xor
import re
from typing import NamedTuple

from ..framing import NOT_A_FRAME, Framing

NULL = "BE"
LONGEST_BODY = 0x50

_SOH, _STX, _ETX, _CR = b"\x01", b"\x02", b"\x03", b"\r"
_HEADER = re.compile(rb"\x0100[A-Z][A-F]([0-9A-Fa-f]{2})\x02")
_HEADER_LENGTH = 7
# The serial number's reply, and the asset text as read, written and echoed.
_PRIVATE = re.compile(rb"(?is)\x01.{3}[AB]..\x02(C316|C10B|(00)?C00E)")


class Type(StrEnum):
    """The types of request. Each is answered by the next letter."""

    COMMAND = "A"
    GET = "C"
    SET = "E"

    @property
    def reply(self) -> str:
        """The type of its reply."""
        return chr(ord(self) + 1)


class Reply(NamedTuple):
    """A display's message."""

    address: int
    type: str
    body: str

    @property
    def is_null(self) -> bool:
        """Whether it says "not now". The manual gives this type A, real panels B."""
        return self.type in "AB" and self.body.upper() == NULL


def encode(address: int | None, type_: Type, body: str) -> bytes:
    """Frame a message to one display, or with None to all."""
    destination = "*" if address is None else chr(ord("A") + address - 1)
    header = f"0{destination}0{type_}{len(body) + 2:02X}".encode("ascii")
    checked = header + _STX + body.encode("ascii") + _ETX
    return _SOH + checked + bytes((reduce(xor, checked),)) + _CR


def decode(frame: bytes) -> Reply:
    """Take a sound reply apart."""
    body = frame[_HEADER_LENGTH + 1 : -3].decode("latin-1")
    return Reply(frame[3] - ord("A") + 1, chr(frame[4]), body)


def _measure(head: bytes) -> int | None:
    # The check code can be any byte, CR included, so only the length marks the end.
    if len(head) <= _HEADER_LENGTH:
        return None
    if not (header := _HEADER.match(head)):
        return NOT_A_FRAME
    length = _HEADER_LENGTH + int(header[1], 16) + 2
    if len(head) < length:
        return None
    frame = head[:length]
    sound = frame[-3:-2] == _ETX and frame[-1:] == _CR and not reduce(xor, frame[1:-1])
    return length if sound else NOT_A_FRAME


def _private(frame: bytes) -> slice | None:
    match = _PRIVATE.match(frame)
    return slice(match.end(), -1) if match else None


FRAMING = Framing(
    start=_SOH[0],
    longest=_HEADER_LENGTH + LONGEST_BODY + 4,
    measure=_measure,
    private=_private,
)
