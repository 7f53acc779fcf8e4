"""The serial commands whose first byte holds two settings.

These commands have no code for "unchanged", so a write sets both settings. Neither
setting can be read.
"""

from collections.abc import Mapping

from ..controls import Control, Value, Values
from .catalog import PIP_SOURCE
from .errors import PipSourceFirst
from .frames import Field

SCAN_ASPECT = 0x2D
_MULTI_DISPLAY = 0x31

# By command, what is sent for the other setting until the user has set it.
_DEFAULTS: Mapping[int, Values] = {
    SCAN_ASPECT: {"scan": "normal", "aspect": "4_3"},
    _MULTI_DISPLAY: {PIP_SOURCE: "off", "pip": False},
    0x33: {"caption_channel": "cc1", "captions": False},
}


def check(control: Control[Field], value: Value, current: Values) -> None:
    """Raise if a PIP setting would take the sub input away, or show an empty one."""
    if control.wire.command != _MULTI_DISPLAY or control.key == PIP_SOURCE:
        return
    source = current.get(PIP_SOURCE)
    if control.wire.byte:
        if source is None:
            raise PipSourceFirst
    elif value not in (False, "off") and source in (None, "off"):
        raise PipSourceFirst


def partners(controls: Mapping[str, Control[Field]], key: str) -> Values:
    """Return the other settings that a write sets, each with its default."""
    wire = controls[key].wire
    defaults = _DEFAULTS.get(wire.command, {})
    return {k: default for k, default in defaults.items() if controls[k].wire != wire}


def block(
    controls: Mapping[str, Control[Field]], key: str, value: Value, current: Values
) -> tuple[bytes, Values]:
    """Return the block that writes a value, and every value that it sets.

    The other setting is sent with its current value, even if that is from before a
    restart: something must be sent, and that is what the user last chose.
    """
    control = controls[key]
    data = bytearray(control.wire.block(control.kind.encode(value)))
    values = {key: value}
    for name, default in partners(controls, key).items():
        other = controls[name]
        values[name] = default if current.get(name) is None else current[name]
        data[1] |= other.wire.block(other.kind.encode(values[name]))[1]
    return bytes(data), values


def isolate(wire: Field, data: bytes) -> bytes:
    """Return a block as it would be with only one setting in it."""
    if wire.command not in _DEFAULTS or len(data) < 2:
        return data
    if wire.byte:
        return bytes((data[0], 0)) + data[2:]
    half = data[1] & (0xF0 if wire.shift else 0x0F)
    return bytes((data[0], half)).ljust(len(data), b"\0")
