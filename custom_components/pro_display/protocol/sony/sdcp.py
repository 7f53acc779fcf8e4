"""SDCP: the packets that carry VMC strings."""

import re
from typing import NamedTuple

from ..driver import NOT_A_FRAME, Framing, printable

PORT = 53484
LONGEST_DATA = 499
ALL = 0xFF

_VERSION_AND_CATEGORY = b"\x03\x0b"
_COMMUNITY = b"SONY"
_MONITOR_COMMAND = b"\x00\xb0\x00"
_HEADER = re.compile(rb"\x03\x0b.{6}[\x00\x01]\xb0[\x00\x01](..)", re.DOTALL)
_HEADER_LENGTH = 13


class Reply(NamedTuple):
    """OK with a status, or NG with an error code."""

    unit: int
    ok: bool
    data: bytes


def encode(group: int, unit: int, command: str) -> bytes:
    """Frame a VMC string."""
    data = command.encode("ascii")
    header = _VERSION_AND_CATEGORY + _COMMUNITY + bytes((group, unit))
    return header + _MONITOR_COMMAND + len(data).to_bytes(2) + data


def decode(frame: bytes) -> Reply:
    """Take a reply apart."""
    return Reply(frame[7], bool(frame[8]), frame[_HEADER_LENGTH:])


def decode_request(frame: bytes) -> tuple[int, str] | None:
    """Return a request's unit ID and string, or None if the frame is no request."""
    text = printable(frame[_HEADER_LENGTH:])
    is_valid = text and frame == encode(frame[6], frame[7], text)
    return (frame[7], text) if is_valid else None


def _measure(head: bytes) -> int | None:
    if len(head) < _HEADER_LENGTH:
        return None if _VERSION_AND_CATEGORY.startswith(head[:2]) else NOT_A_FRAME
    header = _HEADER.match(head)
    if not header or (size := int.from_bytes(header[1])) > LONGEST_DATA:
        return NOT_A_FRAME
    return _HEADER_LENGTH + size if len(head) >= _HEADER_LENGTH + size else None


FRAMING = Framing(
    start=_VERSION_AND_CATEGORY[0],
    longest=_HEADER_LENGTH + LONGEST_DATA,
    measure=_measure,
)
