"""A date and time as the two clock commands carry it."""

from datetime import date, datetime, time

from .commands import ABSENT

_SECOND = 3


def encode(at: datetime | None, *, seconds: bool) -> bytes:
    """Return a clock's report. That of a clock never set has FF for its time."""
    if at is None:
        values = [1, ABSENT, ABSENT, 0, 1, *(2000).to_bytes(2), 1]
    else:
        hour, year = at.hour % 12 or 12, at.year.to_bytes(2)
        values = [at.day, hour, at.minute, at.second, at.month, *year, at.hour < 12]
    if not seconds:
        del values[_SECOND]
    return bytes(values)


def decode(data: bytes, *, seconds: bool) -> datetime | None:
    """Return the time that a set names, or None if there is no such day."""
    if not seconds:
        data = data[:_SECOND] + b"\0" + data[_SECOND:]
    day, hour, minute, second, month = data[:5]
    try:
        on = date(int.from_bytes(data[5:7]), month, day)
    except ValueError:
        return None
    return datetime.combine(
        on, time(hour % 12 + (0 if data[7] else 12), minute, second)
    )
