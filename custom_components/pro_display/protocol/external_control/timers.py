"""The fields that every format of schedule has."""

from collections.abc import Callable, Collection
from datetime import time
from typing import Any

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
DAILY, WEEKLY, ENABLED = 1, 2, 4

_UNSET = (24, 60)
_REPEATS = {"once": 0, "daily": DAILY, "weekly": WEEKLY}


def encode_time(at: time | None) -> tuple[int, int]:
    """Return an hour and a minute, or the pair that stands for none."""
    return (at.hour, at.minute) if at else _UNSET


def decode_time(hour: int, minute: int) -> str | None:
    """Return a time as it is typed."""
    return f"{hour:02}:{minute:02}" if hour < 24 and minute < 60 else None


def encode_days(weekdays: Collection[str]) -> int:
    """Return a bit for each day. Unlike the clock's, this week starts on Monday."""
    return sum(1 << bit for bit, day in enumerate(WEEKDAYS) if day in weekdays)


def decode_days(bits: int) -> list[str]:
    """Return the days whose bits are set."""
    return [day for bit, day in enumerate(WEEKDAYS) if bits >> bit & 1]


def encode_pair(
    slot: int,
    source: int,
    *,
    enabled: bool,
    repeat: str,
    weekdays: Collection[str] = (),
    on_time: time | None = None,
    off_time: time | None = None,
) -> bytes:
    """Return the eight bytes of a schedule that has a time on and a time off."""
    times = (*encode_time(on_time), *encode_time(off_time))
    flags = _REPEATS[repeat] | (ENABLED if enabled else 0)
    return bytes((slot - 1, *times, source, encode_days(weekdays), flags))


def decode_pair(data: bytes, source: Callable[[int], str | None]) -> dict[str, Any]:
    """Return an on and off schedule as the fields that `encode_pair` takes."""
    slot, on_hour, on_minute, off_hour, off_minute, code, days, flags = data
    return {
        "slot": slot + 1,
        "enabled": bool(flags & ENABLED),
        "repeat": "daily" if flags & DAILY else "weekly" if flags & WEEKLY else "once",
        "weekdays": decode_days(days),
        "on_time": decode_time(on_hour, on_minute),
        "off_time": decode_time(off_hour, off_minute),
        "source": source(code),
    }
