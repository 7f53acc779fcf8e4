"""Validators for the fields of actions, which people write in YAML."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, datetime, time
import re
from typing import Any

import voluptuous as vol

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import remove_entity_service_fields

from ..wording import describe_function, invalid, option_names
from .values import choose

ATTR_CONFIRM = "confirm"
MAX_TEXT = 1000

_TEXT = vol.All(cv.string, vol.Length(max=MAX_TEXT))
_TWELVE_HOUR = re.compile(r"(1[0-2]|0?[1-9])(:[0-9:]+)?\s*([ap])\.?\s?m\.?")
_HOUR, _DAY = 60, 24 * 60


def action_fields(service_call: ServiceCall) -> dict[str, Any]:
    """Return a call's fields without its target. Raise if it lacks confirmation."""
    data = remove_entity_service_fields(service_call)
    if not data.pop(ATTR_CONFIRM, True):
        raise invalid("not_confirmed", function=describe_function(service_call.service))
    return data


def whole_number(value: Any) -> int:
    """Accept 3, 3.0 and "3", but do not take 3.5 for 3."""
    with suppress(TypeError, ValueError, OverflowError):
        if (number := float(value)).is_integer() and not isinstance(value, bool):
            return int(number)
    raise vol.Invalid("expected a whole number")


def scalar(value: Any) -> Any:
    """Accept one value in any form. What it means depends on the display."""
    return value if isinstance(value, bool | int | float) else _TEXT(value)


def words(value: Any) -> str:
    """Accept text that is only compared, and so survives YAML's reading of it."""
    return str(_TEXT(value))


def verbatim(value: Any) -> str:
    """Accept text that is sent as it stands, unless YAML has lost its spelling."""
    if isinstance(value, bool | float):
        raise vol.Invalid(f"YAML has read this text as {value}; put it in quotes")
    return words(value)


def raw_command(value: Any) -> str:
    """Accept a raw command. YAML reads the bytes `00` to `07` as octal numbers."""
    return f"{value:02}" if type(value) is int and 0 <= value < 8 else verbatim(value)


def time_of_day(value: Any) -> time:
    """Accept `20:30`, `8:30 PM`, and the number that YAML makes of `20:30`."""
    if type(value) is int:
        # YAML reads `20:30` and `20:30:00` in base 60. It leaves a time with hour 0 as
        # text, so a count of minutes cannot be confused with a count of seconds.
        minutes = value if value < _DAY else value // 60
        if not _HOUR <= minutes < _DAY:
            raise vol.Invalid("expected a time such as 20:30")
        return time(*divmod(minutes, 60))
    if isinstance(value, str) and (
        match := _TWELVE_HOUR.fullmatch(value.strip().lower())
    ):
        hour = int(match[1]) % 12 + (12 if match[3] == "p" else 0)
        value = f"{hour}{match[2] or ':00'}"
    if not isinstance(value, str | time):
        raise vol.Invalid("expected a time such as 20:30")
    return cv.time(value)


def calendar_date(value: Any) -> date:
    """Accept only year, month and day, the one order that has one meaning."""
    try:
        return cv.date(value.date() if isinstance(value, datetime) else value)
    except vol.Invalid as err:
        raise vol.Invalid("expected a date such as 2027-01-31") from err


def or_empty(validate: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Return a validator that also takes a field with nothing in it."""
    return lambda value: None if value is None or value == "" else validate(value)


def option(key: str, options: Sequence[str]) -> Callable[[Any], str]:
    """Return a validator for the options of the selector with a translation key."""

    def validate(value: Any) -> str:
        if (parsed := choose(value, option_names(key, options))) not in options:
            raise vol.Invalid(f"expected one of {', '.join(options)}")
        return str(parsed)

    return validate
