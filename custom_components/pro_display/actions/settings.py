"""Actions that back a display's settings up, and apply them to others."""

from typing import Any

import voluptuous as vol

from homeassistant.core import ServiceCall, ServiceResponse

from ..const import CONF_VENDOR
from ..coordinator import DisplayCoordinator
from ..errors import invalid, several, translate
from ..identity import device_fields
from ..protocol import backup
from ..protocol.errors import DisplayError, Unsupported
from .targets import async_on_each, async_targets

VERSION = 1
# The widest family has about 100 settings.
MAX_SETTINGS = 500

_SETTINGS = vol.Schema({vol.All(str, vol.Match(r"\w{1,64}\Z")): object})
_BACKUP = vol.Schema(
    {
        vol.Required("version"): int,
        vol.Required(CONF_VENDOR): str,
        vol.Required("settings"): vol.All(dict, vol.Length(1, MAX_SETTINGS), _SETTINGS),
    },
    extra=vol.ALLOW_EXTRA,
)


async def async_get_settings(call: ServiceCall) -> ServiceResponse:
    """Return each display's readable settings."""

    async def read(coordinator: DisplayCoordinator) -> dict[str, Any]:
        values, missing = await backup.read_settings(coordinator.display)
        if not values:
            raise next(iter(missing.values()), Unsupported())
        device = device_fields(coordinator.config_entry, coordinator.subentry)
        return {
            "version": VERSION,
            CONF_VENDOR: coordinator.link_config.family.key,
            "model": device["model"],
            "settings": values,
            "unread": list(missing),
        }

    displays = await async_targets(call, lambda c: bool(backup.readable(c.display)))
    return await async_on_each(call, displays, read)


async def async_apply_settings(call: ServiceCall) -> ServiceResponse:
    """Write what differs. A caller that asks for no report gets an error instead."""
    vendor, settings = _read_backup(call.data["backup"])
    if not call.data["include_tiling"]:
        settings = {k: v for k, v in settings.items() if k not in backup.WALL}
    displays = await async_targets(call, lambda c: c.link_config.family.key == vendor)
    for coordinator in displays.values():
        if coordinator.link_config.family.key != vendor:
            raise invalid("other_family", display=coordinator.title, vendor=vendor)

    async def apply(coordinator: DisplayCoordinator) -> dict[str, Any]:
        name, applied, error = coordinator.title, backup.Applied(), None
        try:
            await backup.apply_settings(coordinator.display, settings, applied)
        except DisplayError as err:
            error = translate(err, name, call.service)
        refused = {
            key: translate(err, name, key) for key, err in applied.refused.items()
        }
        errors = [*refused.values(), *([error] if error else [])]
        if errors and not call.return_response:
            raise several(errors)
        return {
            "changed": applied.changed,
            "unchanged": applied.unchanged,
            "refused": {key: str(err) for key, err in refused.items()},
            "error": str(error) if error else None,
        }

    return await async_on_each(call, displays, apply)


def _read_backup(data: dict[str, Any]) -> tuple[str, dict[str, object]]:
    if len(data) == 1 and isinstance(inner := next(iter(data.values())), dict):
        # The whole response for one display, with the backup under its entity ID.
        data = inner
    if isinstance(version := data.get("version"), int) and version != VERSION:
        raise invalid("backup_version", version=version, supported=VERSION)
    try:
        data = _BACKUP(data)
    except vol.Invalid as err:
        raise invalid("invalid_backup", reason=err, limit=MAX_SETTINGS) from err
    return data[CONF_VENDOR], data["settings"]
