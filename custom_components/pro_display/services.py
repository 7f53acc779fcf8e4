"""The integration's actions: their fields, and who may call them."""

from collections.abc import Callable, Coroutine
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

import voluptuous as vol

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service
from homeassistant.helpers.typing import VolSchemaType

from .actions import (
    backups,
    groups,
    ids,
    inventory,
    operations,
    schedules,
    settings,
    tickers,
    voice,
    walls,
)
from .actions.fields import (
    ATTR_CONFIRM,
    or_empty,
    raw_command,
    scalar,
    verbatim,
    whole_number,
    words,
)
from .actions.operations import async_perform
from .const import DOMAIN
from .protocol.display import Call
from .walls.layout import MAX_PANELS


@dataclass(frozen=True)
class Action:
    """One action. Each display checks the values that depend on the model."""

    handler: Callable[[ServiceCall, Call], Coroutine[Any, Any, ServiceResponse]]
    fields: dict[Any, Any] = field(default_factory=dict)
    _: KW_ONLY
    admin: bool = False
    response: SupportsResponse = SupportsResponse.NONE
    targeted: bool = True
    target_is_optional: bool = False
    bulk: bool = False
    """Whether the action takes long, and so lets later commands go first."""

    @cached_property
    def schema(self) -> VolSchemaType:
        """The schema of its fields and its target."""
        if self.target_is_optional:
            # The frontend keeps notes of its own under `metadata`.
            target = {vol.Remove("metadata"): dict, **cv.ENTITY_SERVICE_FIELDS}
            return vol.Schema(self.fields | target)
        if self.targeted:
            return cv.make_entity_service_schema(self.fields)
        return vol.Schema(self.fields)

    async def async_handle(self, service_call: ServiceCall) -> ServiceResponse:
        """Fix the call's place in the command order, before any await delays it."""
        call = Call(cause=service_call.context.id, bulk=self.bulk)
        return await self.handler(service_call, call)


_SLOT = {vol.Required("slot"): whole_number}
_BACKUP_NAME = {vol.Optional("name"): or_empty(verbatim)}
_CONFIRM = {vol.Optional(ATTR_CONFIRM, default=False): cv.boolean}

ACTIONS = {
    "create_wall": Action(
        walls.async_create_wall,
        {
            vol.Required("displays"): vol.All(cv.entity_ids, vol.Length(1, MAX_PANELS)),
            vol.Required("columns"): vol.All(whole_number, vol.Range(min=1)),
            vol.Optional("frame_compensation", default=False): cv.boolean,
            vol.Optional("source"): scalar,
        },
        targeted=False,
    ),
    "clear_wall": Action(walls.async_clear_wall),
    "load_tiling_preset": Action(async_perform, _SLOT),
    "save_tiling_preset": Action(async_perform, _SLOT, admin=True),
    "get_settings": Action(
        settings.async_get_settings, response=SupportsResponse.ONLY, bulk=True
    ),
    "apply_settings": Action(
        settings.async_apply_settings,
        {
            vol.Required("backup"): dict,
            vol.Optional("include_tiling", default=False): cv.boolean,
        },
        admin=True,
        response=SupportsResponse.OPTIONAL,
        bulk=True,
    ),
    "create_backup": Action(
        backups.async_create_backup,
        _BACKUP_NAME,
        admin=True,
        response=SupportsResponse.OPTIONAL,
        bulk=True,
    ),
    "restore_backup": Action(
        backups.async_restore_backup,
        {**_BACKUP_NAME, vol.Optional("include_tiling", default=False): cv.boolean},
        admin=True,
        response=SupportsResponse.OPTIONAL,
        bulk=True,
    ),
    "compare_backup": Action(
        backups.async_compare_backup,
        _BACKUP_NAME,
        response=SupportsResponse.ONLY,
        bulk=True,
    ),
    "delete_backup": Action(
        backups.async_delete_backup, {vol.Required("name"): verbatim}, admin=True
    ),
    "get_backups": Action(
        backups.async_get_backups, _BACKUP_NAME, response=SupportsResponse.ONLY
    ),
    "get_inventory": Action(
        inventory.async_get_inventory,
        response=SupportsResponse.ONLY,
        target_is_optional=True,
    ),
    "find_displays": Action(
        voice.async_find_displays,
        {vol.Required("name"): words, vol.Optional("source"): words},
        response=SupportsResponse.ONLY,
        targeted=False,
    ),
    "load_memory": Action(async_perform, _SLOT),
    "save_memory": Action(async_perform, _SLOT, admin=True),
    "rename_memory": Action(
        async_perform, {**_SLOT, vol.Required("name"): verbatim}, admin=True
    ),
    "get_memory": Action(async_perform, _SLOT, response=SupportsResponse.ONLY),
    "set_memory": Action(
        async_perform, {**_SLOT, vol.Required("settings"): dict}, admin=True
    ),
    "copy_white_balance": Action(
        async_perform,
        {
            vol.Required("preset"): words,
            vol.Optional("destination", default="user"): words,
        },
        admin=True,
    ),
    "set_clock": Action(operations.async_set_clock),
    "get_schedules": Action(async_perform, response=SupportsResponse.ONLY),
    "set_schedule": Action(schedules.async_set_schedule, schedules.FIELDS, admin=True),
    "set_volume_limits": Action(
        async_perform,
        {vol.Required(key): scalar for key in ("minimum", "maximum", "switch_on")},
        admin=True,
    ),
    "share_light_readings": Action(operations.async_perform_on_one),
    "show_ticker": Action(tickers.async_set_ticker, tickers.FIELDS),
    "clear_ticker": Action(tickers.async_set_ticker),
    "send_to_group": Action(
        groups.async_send_to_group,
        {
            vol.Required("group"): groups.group_id,
            vol.Required("setting"): words,
            vol.Optional("value"): or_empty(scalar),
        },
        # It reaches displays that were never added, which no permission covers.
        admin=True,
    ),
    "restart": Action(async_perform, admin=True),
    "reset": Action(
        async_perform, {vol.Required("scope"): words, **_CONFIRM}, admin=True
    ),
    "set_display_id": Action(
        ids.async_set_display_id,
        {vol.Required("new_id"): whole_number, **_CONFIRM},
        admin=True,
    ),
    "assign_display_ids": Action(
        ids.async_assign_display_ids,
        {vol.Optional("first_id", default=1): whole_number, **_CONFIRM},
        admin=True,
    ),
    "send_raw": Action(
        operations.async_send_raw,
        {vol.Required("command"): raw_command},
        admin=True,
        response=SupportsResponse.OPTIONAL,
    ),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register every action."""
    for name, action in ACTIONS.items():
        arguments = (
            DOMAIN,
            name,
            action.async_handle,
            action.schema,
            action.response,
        )
        if action.admin:
            async_register_admin_service(hass, *arguments)
        else:
            hass.services.async_register(*arguments)
