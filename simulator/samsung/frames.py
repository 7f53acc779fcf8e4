"""MDC's frames: AA, code, ID, length, data, checksum."""

START = b"\xaa"
REPLY = 0xFF
ACK, NAK = b"A", b"N"

IDS = range(0xFE)
BROADCAST = 0xFE
FIRST = 0xFF
"""The address at which the first display answers, whatever its ID."""

_HEADER_SIZE = 4


def size(buffer: bytes) -> int:
    """Return the size of the frame that starts a buffer, or 0 until it is whole."""
    if len(buffer) < _HEADER_SIZE:
        return 0
    whole = _HEADER_SIZE + buffer[3] + 1
    return whole if len(buffer) >= whole else 0


def data_of(frame: bytes) -> bytes:
    """Return what a frame's length counts."""
    return frame[_HEADER_SIZE:-1]


def is_sound(frame: bytes) -> bool:
    """Return whether a frame's checksum is right."""
    return sum(frame[1:-1]) % 256 == frame[-1]


def wrap(display_id: int, data: bytes) -> bytes:
    """Return a reply's frame."""
    summed = bytes([REPLY, display_id, len(data)]) + data
    return START + summed + bytes([sum(summed) % 256])
