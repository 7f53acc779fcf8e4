"""QBTM's frames. They have no checksum and no terminator."""

from typing import NamedTuple

from ..driver import NOT_A_FRAME, Framing

PARAMETER_COMMAND = 0xFE
POWER_PARAMETER = 0xFE
# The manual's byte for a key press is illegible. Related displays take this one.
KEY_COMMAND = 0xFD

# After the magic, a start byte whose low nibble counts the bytes that follow it.
_WRITE = b"QBTM\xf5\x8a"
_READ = b"QBTM\xf4\x8b"
_KEY = b"QBTM\xf4\x8a"
_REPLY = b"QBTM\xf3"
_REPLY_LENGTH = 8


class Command(NamedTuple):
    """A read of a parameter, a write, or a key press."""

    address: int
    code: int
    """The parameter's number, or the key's code."""
    value: int | None = None
    is_key: bool = False


class Reply(NamedTuple):
    """The value of one monitor's parameter."""

    address: int
    parameter: int
    value: int


def write(address: int, parameter: int, value: int) -> bytes:
    """Frame a write."""
    return _WRITE + bytes((address, PARAMETER_COMMAND, parameter, value))


def read(address: int, parameter: int) -> bytes:
    """Frame a read."""
    return _READ + bytes((address, PARAMETER_COMMAND, parameter))


def key(address: int, command: int, code: int) -> bytes:
    """Frame a key press."""
    return _KEY + bytes((address, command, code))


def suits_standby(request: bytes) -> bool:
    """Return whether a request is any read, or a write of power."""
    return request.startswith(_READ) or request[-2] == POWER_PARAMETER


def decode_request(frame: bytes) -> Command | None:
    """Take a request apart, or return None if the frame is no request."""
    head, data = frame[: len(_READ)], tuple(frame[len(_READ) :])
    match data:
        case address, _, code if head == _KEY:
            return Command(address, code, is_key=True)
        case address, _, code if frame == read(address, code):
            return Command(address, code)
        case address, _, code, value if frame == write(address, code, value):
            return Command(address, code, value)
    return None


def decode(frame: bytes) -> Reply:
    """Take a reply apart."""
    return Reply(*frame[len(_REPLY) :])


def _measure(head: bytes) -> int | None:
    if not _REPLY.startswith(head[: len(_REPLY)]):
        return NOT_A_FRAME
    return _REPLY_LENGTH if len(head) >= _REPLY_LENGTH else None


FRAMING = Framing(start=_REPLY[0], longest=_REPLY_LENGTH, measure=_measure)
