"""Planar's frames, a variant of Philips SICP."""

from functools import reduce
from operator import xor
from typing import NamedTuple

from ..framing import NOT_A_FRAME, Framing

BROADCAST_ID = 0
STATUS = 0x00
ACCEPTED = b"\x00"
SERIAL_NUMBER = 0x15
LONGEST_DATA = 37

_REQUEST = 0xA6
_REPLY = 0x21
_CONTROL = 0x01
# Replies lack the function byte of requests. Their fifth byte is the length, which
# counts the control byte, the data and the checksum.
_HEADER = 5
_LENGTHS = range(3, LONGEST_DATA + 3)


class Reply(NamedTuple):
    """A report, or with the code STATUS an acceptance or a refusal."""

    address: int
    code: int
    data: bytes


def encode(address: int, data: bytes) -> bytes:
    """Frame a command code and its data."""
    frame = bytes((_REQUEST, address, 0, 0, 0, len(data) + 2, _CONTROL)) + data
    return frame + bytes((reduce(xor, frame),))


def decode(frame: bytes) -> Reply:
    """Take a sound reply apart."""
    return Reply(frame[1], frame[_HEADER + 1], frame[_HEADER + 2 : -1])


def command_of(request: bytes) -> int:
    """Return the command code of a framed request."""
    return request[_HEADER + 2]


def _measure(head: bytes) -> int | None:
    if len(head) <= _HEADER:
        return None
    if head[2:4] != b"\0\0" or head[4] not in _LENGTHS or head[_HEADER] != _CONTROL:
        return NOT_A_FRAME
    length = _HEADER + head[4]
    if len(head) < length:
        return None
    return length if reduce(xor, head[:length]) == 0 else NOT_A_FRAME


def _private(frame: bytes) -> slice | None:
    if frame[0] == _REPLY and decode(frame).code == SERIAL_NUMBER:
        return slice(_HEADER + 2, None)
    return None


FRAMING = Framing(
    start=_REPLY, longest=_HEADER + _LENGTHS[-1], measure=_measure, private=_private
)
