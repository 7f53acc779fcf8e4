"""The two formats of a schedule, in wire values. A default has no times and is off."""

from typing import NamedTuple

from .items import COMPONENT, DVI, RGB_HV, S_VIDEO, VGA, VIDEO

ENABLED = 0b100
EVERY_DAY, EVERY_WEEK, WEEKDAYS, WEEKENDS, HOLIDAYS, ONE_DAY = 1, 2, 8, 16, 32, 64
"""The types of an event."""
LAST_SOURCE = 0
LEGACY_SOURCES = {0: DVI, 1: VGA, 2: RGB_HV, 3: COMPONENT, 4: VIDEO, 5: S_VIDEO}
"""The inputs of C213 and C214, by the codes that only they use."""
LEGACY_LAST_SOURCE = 7


class Schedule(NamedTuple):
    """A time on and a time off, as the SPX and UHD generations keep them."""

    on_hour: int = 24
    on_minute: int = 60
    off_hour: int = 24
    off_minute: int = 60
    source: int = LAST_SOURCE
    weekdays: int = 0
    flags: int = 0
    picture_mode: int = 0


class Event(NamedTuple):
    """One switch on or off, as later generations keep it."""

    action: int = 1
    """1 switches on, and 2 off."""
    hour: int = 24
    minute: int = 60
    source: int = LAST_SOURCE
    weekdays: int = 0
    flags: int = 0
    picture_mode: int = 0
    year: int = 100
    month: int = 13
    day: int = 32
    order: int = 0
