"""The frames of NEC's external control, which Mitsubishi's extended set shares."""

from functools import reduce
from operator import xor
import re

SOH, STX, ETX, CR = b"\x01", b"\x02", b"\x03", b"\r"
_HEADER = 7
_TRAILER = 2


class Malformed(Exception):
    """A frame that no display can make sense of."""


def frame_size(data: bytes) -> int | None:
    """Return the size of the frame whose SOH the data starts with, once it is whole.

    A frame is cut by its length, as its check code may be any byte. If that length
    is wrong nothing shows where it ends, so it takes all the data.
    """
    if len(data) < _HEADER:
        return None
    if not re.fullmatch(rb"[0-9A-Fa-f]{2}", data[5:7]):
        return len(data)
    size = _HEADER + int(data[5:7], 16) + _TRAILER
    if len(data) < size:
        return None
    return size if data[:size].endswith(CR) else len(data)


def unwrap(frame: bytes, destinations: bytes) -> tuple[str, str]:
    """Return the type and the message of a controller's frame to one of these bytes."""
    message = frame[_HEADER:-_TRAILER]
    if not re.match(rb"(?s)\x010.0", frame) or frame[2] not in destinations:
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
    """Return a frame from a display."""
    header = f"00{chr(0x40 + display_id)}{kind}{len(message) + 2:02X}"
    checked = header.encode("latin-1") + STX + message.encode("latin-1") + ETX
    return SOH + checked + bytes([reduce(xor, checked)]) + CR


def with_sender(reply: bytes, display_id: int) -> bytes:
    """Return a reply as another display would have sent it."""
    return wrap(display_id, chr(reply[4]), reply[8:-3].decode("latin-1"))
