"""The display's own clock, which has no seconds and no time zone."""

from datetime import datetime, timedelta

EPOCH = 2000


def encode(local: datetime, summer: int | None) -> bytes:
    """Return a time's seven bytes. The display's week starts on Sunday.

    The last byte is `summer`, or if that is None, whether the time is summer time.
    """
    date = (local.year - EPOCH, local.month, local.day, local.isoweekday() % 7)
    if summer is None:
        summer = _is_summer_time(local)
    return bytes((*date, local.hour, local.minute, summer))


def decode(data: bytes) -> datetime | None:
    """Return the local time, or None for a clock that was never set."""
    year, month, day, _, hour, minute, _ = data
    try:
        return datetime(EPOCH + year, month, day, hour, minute)  # noqa: DTZ001
    except ValueError:
        return None


def _is_summer_time(local: datetime) -> bool:
    # `dst()` will not do: for Ireland it is zero in summer, and negative in winter.
    seasons = (local.replace(month=month, day=1) for month in (1, 7))
    return _offset(local) > min(map(_offset, seasons))


def _offset(local: datetime) -> timedelta:
    return local.utcoffset() or timedelta()
