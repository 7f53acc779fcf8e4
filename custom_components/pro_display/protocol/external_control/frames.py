"""Frames: a header with the display's ID, a message in ASCII, and a check code."""

from enum import StrEnum
from functools import reduce
from operator import xor
import re
from typing import NamedTuple

from ..driver import NOT_A_FRAME, Framing

NULL = "BE"
LONGEST_BODY = 0x50

_SOH, _STX, _ETX, _CR = b"\x01", b"\x02", b"\x03", b"\r"
# IDs 1 to 100 are the bytes from "A" up, which run beyond ASCII.
_BEFORE_FIRST_ID = 0x40
_ALL = ord("*")
_HEADER = re.compile(rb"\x0100[\x41-\xa4][A-F]([0-9A-Fa-f]{2})\x02")
_REQUEST_HEADER = re.compile(rb"\x010[*\x41-\xa4]0[ACE][0-9A-Fa-f]{2}\x02")
_HEADER_LENGTH = 7
_PRIVATE = re.compile(
    rb"""(?isx) \x01.{3}[AB]..\x02 (
        C316                # serial number
      | C320 | C32A | C22B  # MAC and network settings
      | C31A | C21B         # time server
      | C21D | CA0C01       # PIN
      | C10B | (00)?C00E    # asset text
    )"""
)


class Type(StrEnum):
    """The types of request. Each is answered by the next letter."""

    COMMAND = "A"
    GET = "C"
    SET = "E"

    @property
    def reply(self) -> str:
        """The type of the reply to this type of request."""
        return chr(ord(self) + 1)


class Message(NamedTuple):
    """What a frame holds."""

    address: int | None
    """The ID of the display that sends or receives the message, or None for all."""
    type: str
    body: str

    @property
    def is_null(self) -> bool:
        """Whether this is NULL, "not now". One manual gives type A, real panels B."""
        return self.type in "AB" and self.body.upper() == NULL


def encode(address: int | None, type_: Type, body: str) -> bytes:
    """Frame a message to one display, or with None to all."""
    destination = _ALL if address is None else _BEFORE_FIRST_ID + address
    header = f"0{destination:c}0{type_}{len(body) + 2:02X}".encode("latin-1")
    checked = header + _STX + body.encode("ascii") + _ETX
    return _SOH + checked + bytes((reduce(xor, checked),)) + _CR


def decode(frame: bytes) -> Message:
    """Take a valid reply apart."""
    return _message(frame, frame[3])


def decode_request(frame: bytes) -> Message | None:
    """Take a request apart, or return None if the frame is no request."""
    return _message(frame, frame[2]) if _REQUEST_HEADER.match(frame) else None


def _message(frame: bytes, display: int) -> Message:
    return Message(
        None if display == _ALL else display - _BEFORE_FIRST_ID,
        chr(frame[4]),
        frame[_HEADER_LENGTH + 1 : -3].decode("latin-1"),
    )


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
    is_valid = (
        frame[-3:-2] == _ETX and frame[-1:] == _CR and not reduce(xor, frame[1:-1])
    )
    return length if is_valid else NOT_A_FRAME


def _private(frame: bytes) -> slice | None:
    match = _PRIVATE.match(frame)
    return slice(match.end(), -1) if match else None


FRAMING = Framing(
    start=_SOH[0],
    longest=_HEADER_LENGTH + LONGEST_BODY + 4,
    measure=_measure,
    private=_private,
)
