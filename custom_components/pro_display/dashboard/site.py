"""The displays, walls and entities that one user may see."""

from typing import Any

from homeassistant.auth.models import User
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr

from .. import identity
from ..const import DOMAIN
from ..entities.registry import PLAYER, find_entity
from ..inventory import may_read, records_for
from ..walls.layout import is_wall

type Config = dict[str, Any]
"""A card, a section, a view or a dashboard, as the frontend takes it."""


class Site:
    """The site as it is now."""

    def __init__(self, hass: HomeAssistant, user: User) -> None:
        self.hass = hass
        self.user = user
        self.records = records_for(hass, user)
        self.by_id = {record.subentry.subentry_id: record for record in self.records}
        self.walls = [
            entry
            for entry in hass.config_entries.async_entries(DOMAIN)
            if is_wall(entry) and not entry.disabled_by
            if may_read(user, self.find(entry.entry_id, Platform.MEDIA_PLAYER, PLAYER))
        ]

    def find(self, owner: str, platform: str, key: str) -> str | None:
        """Return an entity's ID, given the ID of its subentry or wall."""
        entity = find_entity(self.hass, platform, owner, key)
        return entity.entity_id if entity else None

    def shown(self, owner: str, platform: str, key: str) -> str | None:
        """Return an entity's ID, if a card may show it and would not be an error."""
        entity = find_entity(self.hass, platform, owner, key)
        if entity is None or entity.hidden or entity.disabled:
            return None
        entity_id = entity.entity_id
        exists = self.hass.states.get(entity_id) is not None
        return entity_id if exists and may_read(self.user, entity_id) else None

    def device_of(self, wall: ConfigEntry) -> dr.DeviceEntry | None:
        """Return a wall's device."""
        return identity.device_of(self.hass, wall, wall.entry_id)

    def name_of(self, wall: ConfigEntry) -> str:
        """Return what the user calls a wall."""
        device = self.device_of(wall)
        return (device.name_by_user if device else None) or wall.title
