"""The values in a command's data, which are the same in a set and in a reply."""

from ..controls import SOURCE, Keys, Values
from . import catalog, clock, health, sources, walls
from .rows import ABSENT, Row

_TICKS_PER_HOUR = 6
_LENGTHS = {health.DIAGNOSIS: health.LENGTH, walls.LAYOUT: walls.LENGTH, clock.CLOCK: 7}


def length(control: Row) -> int:
    """Return the fewest bytes that hold a row's value, and the rest of its group."""
    return _LENGTHS.get(control.query) or len(_group_of(control))


def decode(control: Row, data: bytes) -> Values:
    """Return the values of a row and its group, less those that the display lacks."""
    key = control.key
    if control.query == health.DIAGNOSIS:
        return health.decode(data)
    if control.query == walls.LAYOUT:
        return {} if data[1] == ABSENT else walls.decode(data)
    if key == clock.CLOCK:
        return {key: clock.decode(data)}
    if key == catalog.OPERATING_HOURS:
        # The manual has two bytes, and a QM55B-T gives three.
        return {key: int.from_bytes(data) // _TICKS_PER_HOUR}
    if isinstance(control.kind, Keys):
        return {key: control.kind.choice.decode(data[0])}
    if key == SOURCE:
        return {} if data[0] in (0, ABSENT) else {key: sources.name_of(data[0])}
    return {
        member.key: member.kind.decode(code)
        for member in _group_of(control)
        # The lamp is unknown while its schedule runs, and can still be set.
        if (code := data[member.wire.offset]) != ABSENT or key == catalog.BRIGHTNESS
    }


def _group_of(control: Row) -> list[Row]:
    if control.group is None:
        return [catalog.BY_KEY[control.key]]
    return [member for member in catalog.CONTROLS if member.group == control.group]
