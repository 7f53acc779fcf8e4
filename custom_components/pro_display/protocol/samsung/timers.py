"""The seven on and off timers, as schedules.

A timer's on time and off time are each switched on by themselves. In the short form
they share their days; in the long form each has its own. A timer is read before it is
written, for its form and for the fields that a schedule leaves as they are.
"""

from collections.abc import Collection
from datetime import time
from typing import Any, override

from ..controls import Choice, Kind, Operation, Range, Unit, Value
from ..driver import Conversation
from ..errors import BadReply
from . import clock, sources
from .errors import OnceOnAnyDay
from .messages import Client
from .rows import ABSENT

COMMANDS = tuple(bytes((code,)) for code in b"\xa4\xa5\xa6\xab\xac\xad\xae")
SHORT, LONG = 13, 15

# Each time has its hour, minute and half of the day, and whether it is active.
_ON, _OFF = slice(0, 4), slice(4, 8)
# Each has a kind of repeat, and the days of a repeat that has chosen days.
_DAYS, _OFF_DAYS = slice(8, 10), slice(10, 12)
_VOLUME_AT, _SOURCE_AT = -3, -2

_WEEK = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_BITS = {day: 1 << (number + 1) % 7 for number, day in enumerate(_WEEK)}
_ONCE, _DAILY, _CHOSEN_DAYS = 0, 1, 5
_FIXED_DAYS = {2: _WEEK[:5], 3: _WEEK[:6], 4: _WEEK[5:]}
# Screen mirroring is the one source that a timer cannot select.
_SOURCES = sources.EVERY.without("Screen Mirroring")


class _Weekdays(Kind):
    """Some days of the week."""

    @override
    def check(self, value: Any) -> Value:
        return tuple(str(Choice(_BITS).check(day)) for day in value)


def operations(length: int, reported: Choice) -> tuple[Operation, Operation]:
    """Return the operations on timers of one form."""
    unlisted = reported.without(*sources.EVERY.codes)
    fields: dict[str, Kind] = {
        "slot": Range(1, len(COMMANDS)),
        "source": Choice({**_SOURCES.codes, **unlisted.codes}),
        "volume": Range(0, 100, Unit.PERCENT),
    }
    if length == LONG:
        fields["off_repeat"] = Choice.of("once daily weekly")
        fields["off_weekdays"] = _Weekdays()
    wire = "A4-A6, AB-AE"
    return (
        Operation("get_schedules", wire, changes=False),
        Operation("set_schedule", wire, fields),
    )


def read(client: Client, slot: int) -> Conversation[bytes]:
    """Return a timer's data."""
    data = yield from client.ask(COMMANDS[slot - 1])
    if len(data) not in (SHORT, LONG):
        raise BadReply
    return data


def decode(data: bytes) -> dict[str, Any]:
    """Return a timer in the terms in which it is set."""
    enabled = any(data[part][-1] == 1 for part in (_ON, _OFF))
    repeat, weekdays = _decode_days(*data[_DAYS])
    source, volume = data[_SOURCE_AT], data[_VOLUME_AT]
    schedule = {
        "enabled": enabled,
        "repeat": repeat,
        "weekdays": weekdays,
        "on_time": _decode_time(data[_ON], enabled),
        "off_time": _decode_time(data[_OFF], enabled),
        "source": None if source in (0, ABSENT) else sources.name_of(source),
        "volume": None if volume == ABSENT else volume,
    }
    if len(data) == LONG:
        off = _decode_days(*data[_OFF_DAYS])
        if off != (repeat, weekdays):
            schedule["off_repeat"], schedule["off_weekdays"] = off
    return schedule


def encode(
    present: bytes,
    *,
    enabled: bool,
    repeat: str,
    weekdays: Collection[str] = (),
    on_time: time | None = None,
    off_time: time | None = None,
    source: int | None = None,
    volume: int | None = None,
    off_repeat: str | None = None,
    off_weekdays: Collection[str] = (),
) -> bytes:
    """Return a timer's data with a schedule in place of the one that it has."""
    data = bytearray(present)
    data[_ON] = _encode_time(present[_ON], on_time, enabled)
    data[_OFF] = _encode_time(present[_OFF], off_time, enabled)
    data[_DAYS] = _encode_days(repeat, weekdays)
    if len(data) == LONG:
        own = off_repeat or ("weekly" if off_weekdays else repeat)
        days = off_weekdays if off_repeat or off_weekdays else weekdays
        data[_OFF_DAYS] = _encode_days(own, days)
    if volume is not None or data[_VOLUME_AT] == ABSENT:
        # A display without sound reports no volume, but a set must hold one.
        data[_VOLUME_AT] = volume or 0
    if source is not None:
        data[_SOURCE_AT] = source
    return bytes(data)


def _decode_time(data: bytes, enabled: bool) -> str | None:
    """Return a time, unless it is the inactive one of a timer that is in use."""
    moment = clock.decode_time(*data[:-1])
    return f"{moment:%H:%M}" if moment and (data[-1] == 1 or not enabled) else None


def _encode_time(present: bytes, moment: time | None, enabled: bool) -> bytes:
    # The manual gives no way to unset a time, so one that is left out stays, inactive.
    stored = moment or clock.decode_time(*present[:-1]) or time()
    return clock.encode_time(stored) + bytes((enabled and moment is not None,))


def _decode_days(repeat: int, bits: int) -> tuple[str, list[str]]:
    if repeat == _CHOSEN_DAYS:
        return "weekly", [day for day, bit in _BITS.items() if bits & bit]
    if repeat in _FIXED_DAYS:
        return "weekly", list(_FIXED_DAYS[repeat])
    return "daily" if repeat == _DAILY else "once", list(_WEEK)


def _encode_days(repeat: str, weekdays: Collection[str]) -> bytes:
    days = tuple(day for day in _WEEK if day in weekdays)
    if repeat == "once" and days not in ((), _WEEK):
        raise OnceOnAnyDay
    if repeat != "weekly":
        return bytes((_DAILY if repeat == "daily" else _ONCE, 0))
    fixed = next((code for code, own in _FIXED_DAYS.items() if own == days), None)
    bits = sum(_BITS[day] for day in days)
    return bytes((fixed, 0) if fixed else (_CHOSEN_DAYS, bits))
