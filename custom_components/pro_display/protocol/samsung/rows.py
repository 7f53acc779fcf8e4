"""The terms in which the catalog is written."""

from typing import Any, NamedTuple, override

from ..controls import Control, Kind, Range, Value

# What a display reports in a field that it lacks, or that is not set.
ABSENT = 0xFF


class At(NamedTuple):
    """A value's command, and its offset in that command's data."""

    command: bytes
    offset: int = 0
    on_pc: bytes | None = None
    """The command that older models take instead while they show a computer."""


type Row = Control[At]


def row(
    key: str, command: str, kind: Kind, offset: int = 0, *, on_pc: str = "", **more: Any
) -> Row:
    """Return a row, which a display must answer to be offered unless `needs` says."""
    wire = At(bytes.fromhex(command), offset, bytes.fromhex(on_pc) or None)
    more.setdefault("needs", key)
    return Control(key, wire, kind, **more)


class Even(Range):
    """A number that is sent as it is, and must be even."""

    @override
    def encode(self, value: Value) -> int:
        return super().encode(value) // 2 * 2


class Kelvin(Range):
    """A color temperature in hundreds: the minimum, or else a multiple of 500 K."""

    @override
    def encode(self, value: Value) -> int:
        code, lowest = super().encode(value), super().encode(self.minimum)
        return code if code == lowest else 5 * round(code / 5)
