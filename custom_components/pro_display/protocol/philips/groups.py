"""The groups whose report cannot be written back just as it is."""

from ..controls import Values
from ..errors import BadReply, OutOfRange
from ..sicp.rows import Row
from . import catalog, sources

# SICP 2.10 sets 14 places, and pads its report of them with three zeros.
_FAILOVER_PLACES = 14
_FAILOVER_PADDING = bytes(3)


def make_writable(control: Row, data: bytearray, changes: Values) -> None:
    """Make a changed report into data that the display takes."""
    if control.group == catalog.FAILOVER:
        if data[_FAILOVER_PLACES:] == _FAILOVER_PADDING:
            del data[_FAILOVER_PLACES:]
    elif control.group == catalog.AUTO_RESTART:
        # "No time" is reported as 24:60, which cannot be set.
        data[1:3] = data[1] % 24, data[2] % 60
    elif control.group == catalog.PLAYLIST:
        if data[0] == sources.INPUT:
            raise BadReply
        # Some models leave these out of the report.
        data[2:4] = sources.STYLE
    elif control.group in catalog.LIMITS:
        _clamp_limits(control, data, changes)


def _clamp_limits(control: Row, data: bytearray, changes: Values) -> None:
    """Keep the three values in order, moving those that were not given.

    A maximum takes the minimum down with it, so any limits can be reached by setting
    the maximum first. A minimum never raises the maximum.
    """
    lowest, highest, switch_on = data[:3]
    if lowest > highest and control.wire.offset == 0:
        raise OutOfRange(value=lowest, minimum=0, maximum=highest)
    data[0] = lowest = min(lowest, highest)
    data[2] = min(max(switch_on, lowest), highest)
    if data[2] != switch_on and not catalog.SWITCH_ON.isdisjoint(changes):
        raise OutOfRange(value=switch_on, minimum=lowest, maximum=highest)
