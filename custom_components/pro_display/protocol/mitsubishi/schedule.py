"""The display's own on and off timers (section 10)."""

from collections.abc import Collection
from datetime import time
from typing import Any

from ..controls import Choice

SLOTS = 7
# These are not the codes of the input parameter.
SCHEDULE_SOURCES = Choice(
    {
        "HDMI": 0,
        "DVI-D": 1,
        "DisplayPort": 9,
        "D-SUB": 2,
        "BNC": 3,
        "CAT5": 8,
        "DVD/HD": 4,
        "Video": 5,
        "S-Video": 6,
    }
)

_LAST_SOURCE = 7
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_UNSET = (24, 60)
_DAILY, _WEEKLY, _ENABLED = 1, 2, 4
_REPEATS = {"once": 0, "daily": _DAILY, "weekly": _WEEKLY}


def encode(
    slot: int,
    *,
    enabled: bool,
    repeat: str,
    weekdays: Collection[str] = (),
    on_time: time | None = None,
    off_time: time | None = None,
    source: str | None = None,
) -> bytes:
    """Return a schedule's eight bytes. With no source, the last one is kept."""
    return bytes(
        (
            slot - 1,
            *((on_time.hour, on_time.minute) if on_time else _UNSET),
            *((off_time.hour, off_time.minute) if off_time else _UNSET),
            _LAST_SOURCE if source is None else SCHEDULE_SOURCES.encode(source),
            sum(1 << bit for bit, day in enumerate(_WEEKDAYS) if day in weekdays),
            _REPEATS[repeat] | (_ENABLED if enabled else 0),
        )
    )


def decode(data: bytes) -> dict[str, Any]:
    """Return a schedule in the terms in which it is set."""
    slot, on_hour, on_minute, off_hour, off_minute, source, days, flags = data
    repeat = "daily" if flags & _DAILY else "weekly" if flags & _WEEKLY else "once"
    return {
        "slot": slot + 1,
        "enabled": bool(flags & _ENABLED),
        "repeat": repeat,
        "weekdays": [day for bit, day in enumerate(_WEEKDAYS) if days >> bit & 1],
        "on_time": _time(on_hour, on_minute),
        "off_time": _time(off_hour, off_minute),
        "source": SCHEDULE_SOURCES.decode(source),
    }


def _time(hour: int, minute: int) -> str | None:
    return f"{hour:02}:{minute:02}" if hour < 24 and minute < 60 else None
