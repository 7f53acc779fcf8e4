"""A display's own timers: the action that sets one, and their part in a backup."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import voluptuous as vol

from homeassistant.const import WEEKDAYS
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv

from ..coordinator import DisplayCoordinator
from ..protocol.controls import SOURCE
from ..protocol.display import Call, Display, Outcome
from ..protocol.errors import BadRequest, Declined, DisplayError, Unsupported
from ..wording import invalid, message
from . import fields
from .operations import arguments, async_operation_targets

GET, SET = "get_schedules", "set_schedule"
SCHEDULES, SLOT = "schedules", "slot"


def _weekdays(value: Any) -> list[Any]:
    if isinstance(value, str):
        return value.replace(",", " ").split()
    return cv.ensure_list(value)


_REPEAT = fields.option("repeat", ("daily", "weekly", "once"))
_WEEKDAYS = vol.All(_weekdays, [fields.option("weekday", WEEKDAYS)])
# Only the displays whose operation lists one of these can take it.
_EXTRAS: dict[str, Callable[[Any], Any]] = {
    "date": fields.calendar_date,
    "day_type": fields.scalar,
    "picture_mode": fields.scalar,
    "playlist": fields.whole_number,
    "brightness": fields.scalar,
    "volume": fields.scalar,
    "off_repeat": _REPEAT,
    "off_weekdays": _WEEKDAYS,
}
_MAY_BE_EMPTY: dict[str, Callable[[Any], Any]] = {
    "on_time": fields.time_of_day,
    "off_time": fields.time_of_day,
    "repeat": _REPEAT,
    "weekdays": _WEEKDAYS,
    SOURCE: fields.scalar,
    **_EXTRAS,
}
FIELDS: dict[Any, Any] = {
    vol.Required(SLOT): fields.whole_number,
    vol.Optional("enabled", default=True): cv.boolean,
    **{
        vol.Optional(key): fields.or_empty(validate)
        for key, validate in _MAY_BE_EMPTY.items()
    },
}
_SCHEMA = vol.Schema(FIELDS)


class InvalidSchedule(BadRequest):
    """A schedule in a backup does not have the fields of the action."""

    cause = "invalid_schedule"


async def async_set_schedule(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Replace a schedule."""
    schedule = _with_defaults(fields.action_fields(service_call))
    if _lacks_days(schedule):
        raise invalid("no_weekdays")
    targets = await async_operation_targets(service_call)
    parsed = targets.prepare(lambda coordinator: _arguments(coordinator, schedule))
    return await targets.async_run(lambda c: _async_set(c.display, parsed[c], call))


def has_schedules(display: Display) -> bool:
    """Return whether a display's schedules can be read, and written back."""
    try:
        for name in (GET, SET):
            display.operation(name, {})
    except BadRequest:
        return False
    return True


async def async_read(display: Display, call: Call) -> list[dict[str, Any]]:
    """Return a display's schedules, in the fields with which each is set."""
    return list((await display.perform(GET, call=call))[SCHEDULES])


async def async_restore(
    coordinator: DisplayCoordinator, schedules: Mapping[int, Any], call: Call
) -> dict[int, Outcome | DisplayError]:
    """Write the schedules that differ, and return what became of each slot."""
    display = coordinator.display
    if not has_schedules(display):
        return dict.fromkeys(schedules, Unsupported())
    current = {}
    try:
        # A schedule that cannot be read or parsed counts as different, and is written.
        with suppress(Declined):
            for schedule in await async_read(display, call):
                with suppress(BadRequest):
                    current[schedule[SLOT]] = _from_backup(coordinator, schedule)
    except DisplayError as err:
        return dict.fromkeys(schedules, err)

    outcomes: dict[int, Outcome | DisplayError] = {}
    for slot, schedule in schedules.items():
        try:
            if (parsed := _from_backup(coordinator, schedule)) == current.get(slot):
                outcomes[slot] = Outcome.UNCHANGED
            else:
                outcomes[slot] = await _async_set(display, parsed, call)
        except DisplayError as err:
            outcomes[slot] = err
    return outcomes


async def _async_set(display: Display, schedule: dict[str, Any], call: Call) -> Outcome:
    subject = f"schedule {schedule[SLOT]}"
    result = await display.perform(SET, call=call, subject=subject, **schedule)
    return Outcome.SUPERSEDED if result is Outcome.SUPERSEDED else Outcome.CHANGED


def _from_backup(coordinator: DisplayCoordinator, schedule: Any) -> dict[str, Any]:
    try:
        completed = _with_defaults(_SCHEMA(schedule))
    except vol.Invalid as err:
        raise InvalidSchedule(reason=err) from err
    # A display may report an empty list of days, but a missing list is a user's error.
    if _lacks_days(completed) and "weekdays" not in completed:
        raise InvalidSchedule(reason=message(invalid("no_weekdays")))
    return _arguments(coordinator, completed)


def _with_defaults(given: Mapping[str, Any]) -> dict[str, Any]:
    schedule = {key: value for key, value in given.items() if value is not None}
    if days := schedule.get("weekdays"):
        schedule["weekdays"] = [day for day in WEEKDAYS if day in days]
    implied = "once" if "date" in schedule else "weekly" if days else "daily"
    return {"repeat": implied} | schedule


def _lacks_days(schedule: Mapping[str, Any]) -> bool:
    days = schedule.get("weekdays") or schedule.get("date")
    return schedule["enabled"] and schedule["repeat"] != "daily" and not days


def _arguments(
    coordinator: DisplayCoordinator, schedule: Mapping[str, Any]
) -> dict[str, Any]:
    accepted = coordinator.display.operation(SET, {}).fields
    for field in _EXTRAS:
        if field in schedule and field not in accepted:
            raise Unsupported(field=field)
    return arguments(coordinator, SET, schedule)
