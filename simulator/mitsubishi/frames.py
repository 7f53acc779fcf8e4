"""The bytes of both command sets: where a frame ends, and what wraps a message."""

import re

from .. import external_control
from ..external_control import SOH, Malformed, with_sender, wrap

__all__ = [
    "BROADCAST",
    "IDS",
    "SOH",
    "Malformed",
    "destination",
    "frame_size",
    "unwrap",
    "with_sender",
    "wrap",
]

BROADCAST = 0
IDS = range(1, 27)
_DESTINATIONS = b"*" + bytes(0x40 + display_id for display_id in IDS)
_LONGEST_BASIC = 6


def frame_size(data: bytes) -> int | None:
    """Return the size of the frame that the data starts with, once it is whole."""
    if data.startswith(SOH):
        return external_control.frame_size(data)
    if end := re.search(rb"\r|(?=\x01)", data):
        return end.end()
    return len(data) if len(data) >= _LONGEST_BASIC else None


def destination(frame: bytes) -> int | None:
    """Return the ID that an extended frame is for, if it names one."""
    if frame[2:3] == b"*":
        return BROADCAST
    return frame[2] - 0x40 if frame[2:3].isupper() else None


def unwrap(frame: bytes) -> tuple[str, str]:
    """Return the type and the message of an extended frame from a controller."""
    return external_control.unwrap(frame, _DESTINATIONS)
