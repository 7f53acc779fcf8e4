"""The display's clock, and the times of day that it shares with the timers."""

from collections.abc import Callable
from datetime import datetime, time

from ..driver import Conversation, unless_refused
from .messages import Client

CLOCK = "clock"
WITH_SECONDS = b"\xc5"
# Models from before 2014 have this one instead.
WITHOUT_SECONDS = b"\xa7"

_LENGTH = 8
_SECONDS_AT = 3
_AM, _PM = 1, 0


def encode_time(moment: time) -> bytes:
    """Return the hour from 1 to 12, the minute, and the half of the day."""
    half = _AM if moment.hour < 12 else _PM
    return bytes((moment.hour % 12 or 12, moment.minute, half))


def decode_time(hour: int, minute: int, half: int) -> time | None:
    """Return a time of day, or None if it is not set."""
    if hour > 12 or minute > 59:
        return None
    return time(hour % 12 + (0 if half == _AM else 12), minute)


def decode(data: bytes) -> datetime | None:
    """Return the local time in either report, or None if the clock is not set."""
    if len(data) < _LENGTH:
        data = data[:_SECONDS_AT] + b"\x00" + data[_SECONDS_AT:]
    day, hour, minute, second, month = data[:5]
    if (moment := decode_time(hour, minute, data[7])) is None:
        return None
    try:
        year = int.from_bytes(data[5:7])
        return datetime(year, month, day, moment.hour, minute, second)  # noqa: DTZ001
    except ValueError:
        return None


def read(client: Client) -> Conversation[datetime | None]:
    """Read the clock, by whichever command the display has."""
    data = yield from unless_refused(client.ask(WITH_SECONDS, _LENGTH))
    return decode(data or (yield from client.ask(WITHOUT_SECONDS, _LENGTH - 1)))


def write(client: Client, now: Callable[[], datetime]) -> Conversation[datetime | None]:
    """Set the clock, and return the time that was sent."""
    has_seconds = yield from unless_refused(client.ask(WITH_SECONDS))
    sent = now()
    hour, minute, half = encode_time(sent.time())
    seconds = (sent.second,) if has_seconds else ()
    data = bytes(
        (sent.day, hour, minute, *seconds, sent.month, *sent.year.to_bytes(2), half)
    )
    yield from client.tell((WITH_SECONDS if has_seconds else WITHOUT_SECONDS) + data)
    return decode(data)
