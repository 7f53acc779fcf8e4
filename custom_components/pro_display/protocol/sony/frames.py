"""The RS-232C frames, and the ways in which a command block holds a value."""

from dataclasses import dataclass
from typing import override

from ..driver import NOT_A_FRAME, Framing

ACK = 0x04
NAK = 0x05
# The longest block that the manuals define is a user memory's, of 45 bytes.
LONGEST_BLOCK = 62

_STX = 0x02
_MONITOR = 0x01
_CONTROLLER = 0x41
_COUNTS = range(3, LONGEST_BLOCK + 3)


def encode(block: bytes) -> bytes:
    """Frame a command block."""
    summed = bytes((len(block) + 2, _MONITOR, _CONTROLLER)) + block
    return bytes((_STX,)) + summed + bytes((-sum(summed) & 0xFF,))


def decode(frame: bytes) -> bytes:
    """Return a reply's command block. The addresses are undocumented, and ignored."""
    return frame[4:-1]


def _measure(head: bytes) -> int | None:
    if len(head) < 2:
        return None
    if head[1] not in _COUNTS:
        return NOT_A_FRAME
    length = head[1] + 3
    if len(head) < length:
        return None
    return NOT_A_FRAME if sum(head[1:length]) & 0xFF else length


FRAMING = Framing(start=_STX, longest=_COUNTS[-1] + 3, measure=_measure)


@dataclass(frozen=True)
class Field:
    """Some bits of a command's data. The other fields stay 0, which is not a code."""

    command: int
    shift: int = 0
    byte: int = 0
    blank: bytes = b"\0"
    """The data without this field."""

    def block(self, code: int) -> bytes:
        """Return the command block that writes a code."""
        data = bytearray(self.blank)
        data[self.byte] |= code << self.shift
        return bytes((self.command,)) + data


@dataclass(frozen=True)
class Masked(Field):
    """A signed byte, after a mask that says which value it is."""

    @override
    def block(self, code: int) -> bytes:
        return bytes((self.command, 1 << self.shift, code & 0xFF))


@dataclass(frozen=True)
class Balance(Field):
    """A white balance value, after a mask."""

    @override
    def block(self, code: int) -> bytes:
        return bytes((self.command, 1 << self.shift)) + pack_balance(code)


@dataclass(frozen=True)
class Switch(Field):
    """A function that one command turns on, and the next command off."""

    function: int = 0

    @override
    def block(self, code: int) -> bytes:
        return bytes((self.command if code else self.command + 1, self.function))


def pack_balance(value: int) -> bytes:
    """Return a 12-bit gain, or an 11-bit two's complement bias, low byte first."""
    return (value if value >= 0 else value & 0x7FF).to_bytes(2, "little")


def unpack_balance(data: bytes) -> list[int]:
    """Return the red, green and blue gains, and then the biases."""
    words = [int.from_bytes(data[at : at + 2], "little") for at in range(0, 12, 2)]
    gains = [word & 0xFFF for word in words[:3]]
    return gains + [(word & 0x3FF) - (word & 0x400) for word in words[3:]]
