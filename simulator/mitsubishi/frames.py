"""The bytes of both command sets: where a frame ends, and what wraps a message."""

from functools import reduce
from operator import xor
import re

SOH, STX, ETX, CR = b"\x01", b"\x02", b"\x03", b"\r"
BROADCAST = 0
IDS = range(1, 27)
_HEADER = 7
_TRAILER = 2
_LONGEST_BASIC = 6


class Malformed(Exception):
    """A frame that no display can make sense of."""


def frame_size(data: bytes) -> int | None:
    """Return the size of the frame that the data starts with, once it is whole.

    An extended frame is cut by its length, as its check code may be any byte. If
    that length is wrong nothing shows where it ends, so it takes all the data.
    """
    if not data.startswith(SOH):
        if end := re.search(rb"\r|(?=\x01)", data):
            return end.end()
        return len(data) if len(data) >= _LONGEST_BASIC else None
    if len(data) < _HEADER:
        return None
    if not re.fullmatch(rb"[0-9A-Fa-f]{2}", data[5:7]):
        return len(data)
    size = _HEADER + int(data[5:7], 16) + _TRAILER
    if len(data) < size:
        return None
    return size if data[:size].endswith(CR) else len(data)


def destination(frame: bytes) -> int | None:
    """Return the ID that an extended frame is for, if it names one."""
    if frame[2:3] == b"*":
        return BROADCAST
    return frame[2] - 0x40 if frame[2:3].isupper() else None


def unwrap(frame: bytes) -> tuple[str, str]:
    """Return the type and the message of an extended frame from a controller."""
    message = frame[_HEADER:-_TRAILER]
    if not re.match(rb"\x010[A-Z*]0", frame):
        raise Malformed("bad header")
    if re.search(rb"[a-f]", frame[5:7]):
        raise Malformed("length not in upper-case hex")
    if frame[5:7] != b"%02X" % len(message):
        raise Malformed("bad length")
    if (message[:1], message[-1:], frame[-1:]) != (STX, ETX, CR):
        raise Malformed("bad length or delimiters")
    if reduce(xor, frame[1:-1]):
        raise Malformed("bad check code")
    return chr(frame[4]), message[1:-1].decode("latin-1")


def wrap(display_id: int, kind: str, message: str) -> bytes:
    """Return an extended frame from a display."""
    header = f"00{chr(0x40 + display_id)}{kind}{len(message) + 2:02X}"
    checked = header.encode() + STX + message.encode("latin-1") + ETX
    return SOH + checked + bytes([reduce(xor, checked)]) + CR


def with_sender(reply: bytes, display_id: int) -> bytes:
    """Return an extended reply as another display would have sent it."""
    return wrap(display_id, chr(reply[4]), reply[8:-3].decode("latin-1"))
