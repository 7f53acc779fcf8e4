"""The format of a backup, and which display each of several is for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import voluptuous as vol

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from ..actions import fields, players
from ..actions.schedules import SCHEDULES, SLOT
from ..actions.values import choose
from ..const import CONF_VENDOR
from ..protocol.families import FAMILIES
from ..wording import invalid

VERSION = 1
# The widest family has far fewer.
MAX_SETTINGS = 500

_NAME = vol.All(str, vol.Length(1, 64))
_SCHEDULE = vol.Schema({vol.Required(SLOT): fields.whole_number}, extra=vol.ALLOW_EXTRA)
_BACKUP = vol.Schema(
    {
        vol.Required("version"): fields.whole_number,
        vol.Required(CONF_VENDOR): str,
        vol.Optional(ATTR_DEVICE_ID): fields.or_empty(cv.string),
        vol.Optional("settings"): fields.or_empty(
            vol.All(dict, vol.Length(max=MAX_SETTINGS), {_NAME: object})
        ),
        vol.Optional(SCHEDULES): fields.or_empty(
            vol.All(list, vol.Length(max=MAX_SETTINGS), [_SCHEDULE])
        ),
    },
    extra=vol.ALLOW_EXTRA,
)


@dataclass(frozen=True)
class Backup:
    """One display's backup, with its values as a person left them."""

    vendor: str
    device_id: str | None
    settings: Mapping[str, object]
    schedules: Mapping[int, Any]
    """By slot."""

    @classmethod
    def parse(cls, data: Any) -> Self:
        """Check the form of a backup. Each display checks the values later."""
        try:
            return cls._parse(data)
        except vol.Invalid as err:
            raise invalid("invalid_backup", reason=err, limit=MAX_SETTINGS) from err

    @classmethod
    def _parse(cls, data: Any) -> Self:
        # Another version may have another form.
        if (
            "version" in data
            and (version := fields.whole_number(data["version"])) != VERSION
        ):
            raise invalid("backup_version", version=version, supported=VERSION)
        data = _BACKUP(data)
        settings, schedules = data.get("settings") or {}, data.get(SCHEDULES) or []
        by_slot = {schedule[SLOT]: schedule for schedule in schedules}
        if len(by_slot) < len(schedules):
            raise vol.Invalid("two schedules have the same slot")
        if not settings and not schedules:
            raise vol.Invalid("it holds no settings")
        makers = {key: [family.manufacturer or key] for key, family in FAMILIES.items()}
        vendor = str(choose(data[CONF_VENDOR], makers))
        return cls(vendor, data.get(ATTR_DEVICE_ID), settings, by_slot)


class Backups:
    """What was given to apply: one backup, or a whole response of Get settings."""

    def __init__(self, hass: HomeAssistant, data: Mapping[str, Any]) -> None:
        self._hass = hass
        is_response = (
            data and "settings" not in data and all(map(_is_item, data.values()))
        )
        items = data if is_response else {"": data}
        self.by_entity_id = {
            entity_id: Backup.parse(item)
            for entity_id, item in items.items()
            if not (is_response and item.keys() == {"error"})
        }
        """The backups, by the media player that each was read from, if given."""
        self.for_any_display = next(iter(self.by_entity_id.values()), None)
        """The backup for every targeted display, if only one backup was given."""
        if len(items) > 1:
            self.for_any_display = None

    def of_display(self, entity_id: str) -> Backup | None:
        """Return the backup that was read from a display, even if since renamed."""
        if entity_id in self.by_entity_id:
            return self.by_entity_id[entity_id]
        player = players.find(self._hass, entity_id)
        for other, backup in self.by_entity_id.items():
            # A backup under another display's entity ID is meant for that display.
            same_device = player and backup.device_id == player.device_id
            if same_device and not players.find(self._hass, other):
                return backup
        return None


def slot_key(slot: int) -> str:
    """Return what a schedule is called among the settings."""
    return f"schedule_{slot}"


def contents(backup: Mapping[str, Any]) -> dict[str, Any]:
    """Return the settings and schedules that were read into a backup, by key."""
    slots = {slot_key(each[SLOT]): each for each in backup.get(SCHEDULES, ())}
    return {**backup["settings"], **slots}


def _is_item(value: object) -> bool:
    return isinstance(value, dict)
