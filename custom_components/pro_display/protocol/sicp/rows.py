"""The terms in which a SICP catalog is written."""

from dataclasses import dataclass
from typing import Any, NamedTuple, override

from ..controls import Control, Kind, Toggle, Value

AUDIO_OUT = "audio_out_volume"
OPERATING_HOURS = "operating_hours"


class Codes(NamedTuple):
    """The commands that set and get a value, and the value's offset in their data."""

    set: bytes
    get: bytes
    offset: int = 0
    size: int = 1
    signed: bool = False
    mask: int | None = None
    """The value's bits, where it has only some of a byte."""

    def is_in(self, data: bytes | bytearray) -> bool:
        """Return whether a report is long enough to hold the value."""
        return self.offset + self.size <= len(data)

    def take(self, data: bytes | bytearray) -> int:
        """Return the value's code."""
        code = int.from_bytes(data[self._bytes], signed=self.signed)
        return code if self.mask is None else code & self.mask

    def put(self, data: bytearray, code: int) -> None:
        """Replace the value's code, and leave the rest."""
        if self.mask is not None:
            code |= data[self.offset] & ~self.mask
        data[self._bytes] = code.to_bytes(self.size, signed=self.signed)

    @property
    def _bytes(self) -> slice:
        return slice(self.offset, self.offset + self.size)


type Row = Control[Codes]


@dataclass(frozen=True, kw_only=True)
class Automatic(Toggle):
    """A toggle for the one code of a number that means "automatic"."""

    @override
    def decode(self, code: int) -> bool:
        return code == self.on


def row(
    key: str,
    set_: str,
    get: str,
    kind: Kind,
    offset: int = 0,
    *,
    size: int = 1,
    signed: bool = False,
    mask: int | None = None,
    **options: Any,
) -> Row:
    """Return a row whose commands are given in hex."""
    codes = Codes(bytes.fromhex(set_), bytes.fromhex(get), offset, size, signed, mask)
    return Control(key, codes, kind, **options)


def value_in(control: Row, data: bytes | bytearray) -> Value:
    """Return a row's value, or None if the report is too short or the code unknown."""
    wire = control.wire
    return control.kind.decode(wire.take(data)) if wire.is_in(data) else None
