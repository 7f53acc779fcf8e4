"""The groups whose report cannot be written back just as it is."""

from ..controls import Range, Values
from ..errors import BadReply, OutOfRange
from ..sicp.rows import Row
from . import catalog, sources

_LONGEST_FAILOVER = 14


def make_writable(control: Row, data: bytearray, changes: Values) -> None:
    """Make a changed report into data that the display takes."""
    if control.group == catalog.FAILOVER:
        del data[_LONGEST_FAILOVER:]
    elif control.group == catalog.AUTO_RESTART:
        # "No time" is reported as 24:60, which cannot be set.
        data[1:3] = data[1] % 24, data[2] % 60
    elif control.group == catalog.PLAYLIST:
        if data[0] == sources.INPUT:
            raise BadReply
        # Some models leave these out of the report.
        data[2:] = sources.STYLE
    elif control.group in catalog.LIMITS:
        _clamp_limits(control, data, changes)


def _clamp_limits(control: Row, data: bytearray, changes: Values) -> None:
    """Keep the volume at power-on between the limits, moving it unless it was given."""
    lowest, highest, switch_on = data[:3]
    assert isinstance(control.kind, Range)
    if lowest > highest and control.wire.offset == 1:
        raise OutOfRange(value=highest, minimum=lowest, maximum=control.kind.maximum)
    if lowest > highest:
        raise OutOfRange(value=lowest, minimum=0, maximum=highest)
    data[2] = min(max(switch_on, lowest), highest)
    if data[2] != switch_on and not catalog.SWITCH_ON.isdisjoint(changes):
        raise OutOfRange(value=switch_on, minimum=lowest, maximum=highest)
