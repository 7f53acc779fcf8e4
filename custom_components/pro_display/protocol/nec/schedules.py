"""The display's own timers, in the two formats that the generations have."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import date as Date, time  # noqa: N812
from functools import partial
from typing import Any, ClassVar, override

from ..controls import Choice, Kind, Range
from ..driver import Conversation
from ..errors import Busy, OutOfRange, Refused
from ..external_control import timers
from ..external_control.clock import EPOCH
from ..external_control.messages import Client, retry_if_busy, to_hex, unhex
from ..external_control.timers import DAILY, ENABLED, WEEKDAYS, WEEKLY
from . import inputs
from .errors import NeedsDate, OneTimeOnly
from .models import OTHER

_LAST_USED = 0
_ON, _OFF = 1, 2
_DATED = 0x40
_DAY_TYPES = Choice(
    {"every_day": DAILY, "workdays": 0x08, "weekends": 0x10, "holidays": 0x20}
)
_USUAL_DAYS = {
    "every_day": WEEKDAYS,
    "workdays": WEEKDAYS[:5],
    "weekends": WEEKDAYS[5:],
    "holidays": (),
}
_NO_DATE = (0x64, 0x0D, 0x20)


class _Day(Kind):
    """A date whose year the display can hold."""

    @override
    def check(self, value: Any) -> str:
        first, last = Date(2015, 1, 1), Date(2099, 12, 31)
        if not isinstance(value, Date) or not first <= value <= last:
            raise OutOfRange(value=value, minimum=first, maximum=last)
        return value.isoformat()


@dataclass(frozen=True)
class Pairs:
    """Slots that each have a time on and a time off."""

    name: ClassVar = "pairs"
    commands: ClassVar = "C221", "C222, C215"
    slots: int
    sources: Choice
    modes: Choice

    @property
    def fields(self) -> dict[str, Kind]:
        """The arguments whose allowed values depend on the display."""
        return {
            "slot": Range(1, self.slots),
            "source": self.sources,
            "picture_mode": self.modes,
        }

    def encode(
        self,
        slot: int,
        source: str | None = None,
        picture_mode: str | None = None,
        **fields: Any,
    ) -> bytes:
        """Return a slot's bytes. With no source or mode, the last one is kept."""
        pair = timers.encode_pair(slot, _code(self.sources, source), **fields)
        return pair + bytes((_code(self.modes, picture_mode), *bytes(7)))

    def decode(self, data: bytes) -> dict[str, Any]:
        """Return a slot in the terms in which it is set."""
        pair = timers.decode_pair(data[:8], partial(_source, self.sources))
        return pair | {"picture_mode": self.modes.decode(data[8])}

    def read(self, client: Client, index: int) -> Conversation[bytes]:
        """Read a slot's bytes."""
        rest = yield from client.ask(f"C221{index:02X}", f"C321(?={index:02X})")
        return unhex(rest, 16)

    def write(self, client: Client, data: bytes) -> Conversation[None]:
        """Write a slot, and then its enabled flag, which has a command of its own."""
        yield from client.tell(f"C222{to_hex(data)}", "C322(..)")
        switch = bytes((data[0], bool(data[7] & ENABLED)))
        yield from client.tell(f"C215{to_hex(switch)}", "C315(..)")


@dataclass(frozen=True)
class Events:
    """Slots that each switch on or off: on some days, or on a date."""

    name: ClassVar = "events"
    commands: ClassVar = "C23D", "C23E"
    slots: int
    sources: Choice
    modes: Choice | None
    """None if the display ignores an event's picture mode."""
    has_day_types: bool
    """Without them, a day type is sent as its usual days of the week."""

    @property
    def fields(self) -> dict[str, Kind]:
        """The arguments whose allowed values depend on the display."""
        day_types = _DAY_TYPES if self.has_day_types else _DAY_TYPES.without("holidays")
        fields = {
            "slot": Range(1, self.slots),
            "source": self.sources,
            "date": _Day(),
            "day_type": day_types,
        }
        return fields | {"picture_mode": self.modes} if self.modes else fields

    def encode(
        self,
        slot: int,
        *,
        enabled: bool,
        repeat: str,
        weekdays: Collection[str] = (),
        on_time: time | None = None,
        off_time: time | None = None,
        source: str | None = None,
        date: Date | None = None,
        day_type: str | None = None,
        picture_mode: str | None = None,
    ) -> bytes:
        """Return a slot's bytes. Daily is sent as weekly on all seven days."""
        if on_time and off_time:
            raise OneTimeOnly
        once = repeat == "once"
        if (enabled and once and not date) or (date and not once):
            raise NeedsDate
        flags = _DATED if date else 0 if once else WEEKLY
        days = WEEKDAYS if repeat == "daily" else weekdays
        # A schedule that was read, and given other days, still names its old day type.
        if (
            day_type
            and not once
            and (not weekdays or {*days} == {*_USUAL_DAYS[day_type]})
        ):
            days = _USUAL_DAYS[day_type]
            flags = _DAY_TYPES.encode(day_type) if self.has_day_types else WEEKLY
        return bytes(
            (
                slot - 1,
                _OFF if off_time else _ON,
                *timers.encode_time(on_time or off_time),
                _code(self.sources, source),
                timers.encode_days(days),
                flags | (ENABLED if enabled else 0),
                _code(self.modes, picture_mode) if self.modes else _LAST_USED,
                *((date.year - EPOCH, date.month, date.day) if date else _NO_DATE),
                *bytes(4),
            )
        )

    def decode(self, data: bytes) -> dict[str, Any]:
        """Return a slot in the terms in which it is set."""
        slot, action, hour, minute, source, days, flags = data[:7]
        at = timers.decode_time(hour, minute)
        day_type = next((t for t, bit in _DAY_TYPES.codes.items() if flags & bit), None)
        weekdays = list(_USUAL_DAYS[day_type]) if day_type else timers.decode_days(days)
        repeats = day_type or flags & WEEKLY
        daily = len(weekdays) == len(WEEKDAYS) or day_type == "holidays"
        mode = self.modes.decode(data[7]) if self.modes else None
        extras = {"day_type": day_type, "picture_mode": mode}
        return {
            "slot": slot + 1,
            "enabled": bool(flags & ENABLED),
            "repeat": ("daily" if daily else "weekly") if repeats else "once",
            "weekdays": weekdays,
            "on_time": at if action == _ON else None,
            "off_time": at if action == _OFF else None,
            "source": _source(self.sources, source),
            "date": _date(*data[8:11]) if flags & _DATED and not repeats else None,
            **{name: value for name, value in extras.items() if value},
        }

    def read(self, client: Client, index: int) -> Conversation[bytes]:
        """Read a slot's bytes."""
        rest = yield from client.ask(f"C23D{index:02X}", f"C33D(?={index:02X})")
        return unhex(rest, 15)

    def write(self, client: Client, data: bytes) -> Conversation[None]:
        """Write a slot."""
        yield from client.tell(f"C23E{to_hex(data)}", "C33E(..)")


type Format = Pairs | Events


def read_all(
    client: Client, slots: Format, *, open_ended: bool
) -> Conversation[list[dict[str, Any]]]:
    """Read every slot, or if their number is not known, those up to the first NULL."""
    found: list[dict[str, Any]] = []
    for index in range(slots.slots):
        try:
            data = yield from retry_if_busy(partial(slots.read, client, index))
        except Busy:
            if not (open_ended and found):
                raise
            # A busy display would also answer NULL for the first slot, which raises.
            yield from slots.read(client, 0)
            break
        found.append(slots.decode(data))
    return found


def store(client: Client, slots: Format, data: bytes) -> Conversation[bool]:
    """Write a slot unless it holds this already, and return whether it was written."""
    wanted = slots.decode(data)
    read = partial(slots.read, client, data[0])
    if slots.decode((yield from read())) == wanted:
        return False
    yield from slots.write(client, data)
    stored = slots.decode((yield from retry_if_busy(read)))
    if any(
        stored.get(name) != wanted.get(name) for name in _significant_fields(wanted)
    ):
        raise Refused
    return True


def _significant_fields(schedule: dict[str, Any]) -> list[str]:
    """Return the fields that decide a schedule's effect. A display may alter others."""
    names = ["enabled", "on_time", "off_time"]
    if schedule["on_time"] or schedule["off_time"]:
        names += ("repeat", "day_type")
        if schedule.get("date"):
            names.append("date")
        elif schedule["repeat"] != "daily":
            names.append("weekdays")
    if schedule["on_time"]:
        names += ("source", "picture_mode")
    return names


def _source(sources: Choice, code: int) -> str | None:
    """Name a code, even of an input that is not offered: None means the last used."""
    if code == _LAST_USED:
        return None
    return sources.decode(code) or inputs.name_of(OTHER, code)


def _code(choice: Choice, option: str | None) -> int:
    return _LAST_USED if option is None else choice.encode(option)


def _date(year: int, month: int, day: int) -> str | None:
    with suppress(ValueError):
        return Date(EPOCH + year, month, day).isoformat()
    return None
