"""The integration's actions: their fields, and who may call them."""

from collections.abc import Callable, Coroutine
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import voluptuous as vol

from homeassistant.const import WEEKDAYS
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service

from .actions import groups, ids, operations, settings, targets, voice, walls
from .actions.operations import async_perform
from .const import DOMAIN

# The largest wall that any family can show is 15 by 15.
MAX_WALL = 225
MAX_TEXT = 1000


@dataclass(frozen=True)
class Action:
    """One action. Its display checks the values that depend on the model."""

    handler: Callable[[ServiceCall], Coroutine[Any, Any, ServiceResponse]]
    fields: dict[Any, Any] = field(default_factory=dict)
    _: KW_ONLY
    admin: bool = False
    response: SupportsResponse = SupportsResponse.NONE
    targeted: bool = True


def _whole(value: Any) -> int:
    """Accept 3, 3.0 and "3", but do not take 3.5 for 3."""
    with suppress(TypeError, ValueError, OverflowError):
        if (number := float(value)).is_integer() and not isinstance(value, bool):
            return int(number)
    raise vol.Invalid("expected a whole number")


_TEXT = vol.All(cv.string, vol.Length(max=MAX_TEXT))
_SLOT = {vol.Required("slot"): _whole}
_CONFIRM = {vol.Optional(targets.ATTR_CONFIRM, default=False): cv.boolean}

ACTIONS = {
    "create_wall": Action(
        walls.async_create_wall,
        {
            vol.Required("displays"): vol.All(cv.entity_ids, vol.Length(1, MAX_WALL)),
            vol.Required("columns"): vol.All(_whole, vol.Range(min=1)),
            vol.Optional("frame_compensation", default=False): cv.boolean,
            vol.Optional("source"): _TEXT,
        },
        targeted=False,
    ),
    "clear_wall": Action(walls.async_clear_wall),
    "load_tiling_preset": Action(async_perform, _SLOT),
    "save_tiling_preset": Action(async_perform, _SLOT, admin=True),
    "get_settings": Action(settings.async_get_settings, response=SupportsResponse.ONLY),
    "apply_settings": Action(
        settings.async_apply_settings,
        {
            vol.Required("backup"): dict,
            vol.Optional("include_tiling", default=False): cv.boolean,
        },
        admin=True,
        response=SupportsResponse.OPTIONAL,
    ),
    "find_displays": Action(
        voice.async_find_displays,
        {vol.Required("name"): _TEXT, vol.Optional("source"): _TEXT},
        response=SupportsResponse.ONLY,
        targeted=False,
    ),
    "load_memory": Action(async_perform, _SLOT),
    "save_memory": Action(async_perform, _SLOT, admin=True),
    "rename_memory": Action(
        async_perform, {**_SLOT, vol.Required("name"): _TEXT}, admin=True
    ),
    "get_memory": Action(async_perform, _SLOT, response=SupportsResponse.ONLY),
    "set_memory": Action(
        async_perform, {**_SLOT, vol.Required("settings"): dict}, admin=True
    ),
    "copy_white_balance": Action(
        async_perform,
        {
            vol.Required("preset"): _TEXT,
            vol.Optional("destination", default="user"): _TEXT,
        },
        admin=True,
    ),
    "set_clock": Action(operations.async_set_clock),
    "get_schedules": Action(async_perform, response=SupportsResponse.ONLY),
    "set_schedule": Action(
        operations.async_set_schedule,
        {
            **_SLOT,
            vol.Optional("enabled", default=True): cv.boolean,
            vol.Optional("on_time"): vol.Any(None, cv.time),
            vol.Optional("off_time"): vol.Any(None, cv.time),
            vol.Optional("repeat"): vol.In(["daily", "weekly", "once"]),
            vol.Optional("weekdays"): vol.All(cv.ensure_list, [vol.In(WEEKDAYS)]),
            vol.Optional("source"): vol.Any(None, _TEXT),
        },
        admin=True,
    ),
    "share_light_readings": Action(operations.async_perform_on_one),
    "send_to_group": Action(
        groups.async_send_to_group,
        {
            vol.Required("group"): vol.Any(groups.ALL, _whole),
            vol.Required("setting"): _TEXT,
            vol.Optional("value"): vol.Any(bool, _TEXT),
        },
        # It reaches displays that were never added, which no permission covers.
        admin=True,
    ),
    "reset": Action(
        async_perform, {vol.Required("scope"): _TEXT, **_CONFIRM}, admin=True
    ),
    "set_display_id": Action(
        ids.async_set_display_id,
        {vol.Required("new_id"): _whole, **_CONFIRM},
        admin=True,
    ),
    "assign_display_ids": Action(
        ids.async_assign_display_ids,
        {vol.Optional("first_id", default=1): _whole, **_CONFIRM},
        admin=True,
    ),
    "send_raw": Action(
        operations.async_send_raw,
        {vol.Required("command"): _TEXT},
        admin=True,
        response=SupportsResponse.OPTIONAL,
    ),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register every action."""
    for name, action in ACTIONS.items():
        build = cv.make_entity_service_schema if action.targeted else vol.Schema
        arguments = DOMAIN, name, action.handler, build(action.fields), action.response
        if action.admin:
            async_register_admin_service(hass, *arguments)
        else:
            hass.services.async_register(*arguments)
