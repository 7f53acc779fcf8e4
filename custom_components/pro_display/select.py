"""A display's choices."""

from typing import override

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProDisplayConfigEntry
from .entity import SettingEntity, async_add_for_keys, of_kind
from .protocol.controls import SOURCE, Choice

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the select entities."""
    await async_add_for_keys(
        entry,
        async_add_entities,
        {
            DisplaySelect: of_kind(Choice),
            SourceSelect: lambda _: [SOURCE],
        },
    )


class DisplaySelect(SettingEntity, SelectEntity):
    """One of some options."""

    @property
    @override
    def options(self) -> list[str]:
        kind = self.control.kind
        assert isinstance(kind, Choice)
        return list(kind.codes)

    @property
    @override
    def current_option(self) -> str | None:
        return value if isinstance(value := self.control_value, str) else None

    @override
    async def async_select_option(self, option: str) -> None:
        await self.async_write(option)


class SourceSelect(SettingEntity, SelectEntity):
    """The media player's source, for whatever can only use a select."""

    @property
    @override
    def options(self) -> list[str]:
        return self.coordinator.sources.shown

    @property
    @override
    def current_option(self) -> str | None:
        return self.coordinator.sources.labels.get(str(self.control_value))

    @override
    async def async_select_option(self, option: str) -> None:
        await self.async_write(self.coordinator.sources.resolve(option))

    @override
    def _fingerprint(self) -> object:
        return super()._fingerprint(), self.options, self.current_option
