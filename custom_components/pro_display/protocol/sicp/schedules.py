"""A display's own on and off timers, and the limits of its volume."""

from abc import abstractmethod
from collections.abc import Collection
from datetime import time
from typing import Any, ClassVar

from ..controls import Choice
from ..driver import Conversation
from ..errors import BadReply, OutOfRange, Refused
from .driver import SicpDriver
from .sources import named

SLOTS = 7
GET_SCHEDULE = b"\x5b"
SET_SCHEDULE = b"\x5a"
SET_VOLUME_LIMITS = b"\xb8"

_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_UNSET = (24, 60)
_NO_SOURCE = 0
_WEEKLY, _DAILY = 0x01, 0xFF
# A schedule's length without the playlist, which older displays lack.
_LENGTH = 7
# A Q-Line Philips reports the page in the high half of this byte, as it is set.
_ENABLED = 0x0F


class SchedulingDriver(SicpDriver):
    """Adds the operations of a display that has seven schedules."""

    playlist_sources: ClassVar[frozenset[str]]
    """The sources that need a playlist, a file or a bookmark."""
    enables_separately: ClassVar[bool] = False
    """Whether a schedule may have to be written disabled before it is enabled."""

    @property
    @abstractmethod
    def schedule_sources(self) -> Choice:
        """The sources that a schedule can select."""

    def get_schedules(self) -> Conversation[dict[str, Any]]:
        """Read all the schedules."""
        schedules = []
        for slot in range(1, SLOTS + 1):
            schedules.append((yield from self.get_schedule(slot)))  # noqa: PERF401
        return {"schedules": schedules}

    def get_schedule(self, slot: int) -> Conversation[dict[str, Any]]:
        """Return one schedule in the terms in which it is set."""
        data = yield from self._ask_page(slot)
        days = data[6]
        weekly = "weekly" if days & _WEEKLY else "once"
        schedule = {
            "slot": slot,
            "enabled": bool(data[0] & _ENABLED),
            "repeat": "daily" if days == _DAILY else weekly,
            "weekdays": [d for bit, d in enumerate(_WEEKDAYS, 1) if days >> bit & 1],
            "on_time": _time(data[1], data[2]),
            "off_time": _time(data[3], data[4]),
            "source": self._source_name(data[5]),
        }
        return schedule | ({"playlist": data[_LENGTH]} if data[_LENGTH:] else {})

    def set_schedule(
        self,
        slot: int,
        *,
        enabled: bool,
        repeat: str,
        weekdays: Collection[str] = (),
        on_time: time | None = None,
        off_time: time | None = None,
        source: str | None = None,
        playlist: int | None = None,
    ) -> Conversation[None]:
        """Replace one schedule, at the length at which the display reports it."""
        report = yield from self._ask_page(slot)
        if playlist and len(report) == _LENGTH:
            raise Refused
        days = sum(1 << bit for bit, day in enumerate(_WEEKDAYS, 1) if day in weekdays)
        fields = (
            *((on_time.hour, on_time.minute) if on_time else _UNSET),
            *((off_time.hour, off_time.minute) if off_time else _UNSET),
            _NO_SOURCE if source is None else self.schedule_sources.encode(source),
            {"daily": _DAILY, "weekly": days | _WEEKLY, "once": days}[repeat],
            int(source in self.playlist_sources) if playlist is None else playlist,
        )
        for flag in (
            (False, True) if enabled and self.enables_separately else (enabled,)
        ):
            data = bytes((slot << 4 | flag, *fields))
            yield from self.tell(
                SET_SCHEDULE + data[: len(report)] + report[len(data) :]
            )

    def set_volume_limits(
        self, minimum: int, maximum: int, switch_on: int
    ) -> Conversation[None]:
        """Set all three limits together, since the display cannot report them."""
        _check_limits(minimum, maximum, switch_on)
        return self.tell(SET_VOLUME_LIMITS + bytes((minimum, maximum, switch_on)))

    def _source_name(self, code: int) -> str | None:
        """Name even an unlisted source, or a restore would take it for no source."""
        if code == _NO_SOURCE:
            return None
        return named(self.schedule_sources, [code]).decode(code)

    def _ask_page(self, slot: int) -> Conversation[bytes]:
        data = yield from self.ask(GET_SCHEDULE + bytes((slot,)))
        if len(data) < _LENGTH:
            raise BadReply
        return data


def _check_limits(minimum: int, maximum: int, switch_on: int) -> None:
    """Raise unless the volume at power-on lies between the limits."""
    if minimum > maximum:
        raise OutOfRange(value=minimum, minimum=0, maximum=maximum, field="minimum")
    if not minimum <= switch_on <= maximum:
        raise OutOfRange(
            value=switch_on, minimum=minimum, maximum=maximum, field="switch_on"
        )


def _time(hour: int, minute: int) -> str | None:
    return f"{hour:02}:{minute:02}" if hour < 24 and minute < 60 else None
