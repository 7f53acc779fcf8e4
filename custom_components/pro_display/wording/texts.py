"""Texts in a reader's own language, which need not be Home Assistant's."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from homeassistant.core import HomeAssistant
from homeassistant.generated.languages import LANGUAGES
from homeassistant.helpers.translation import (
    async_get_cached_translations,
    async_get_translations,
)

from ..const import DOMAIN


@dataclass(frozen=True)
class Texts:
    """The `common` and `entity` texts of one language, with English for any gaps."""

    _texts: Mapping[str, str]

    @classmethod
    async def async_load(cls, hass: HomeAssistant, language: str | None) -> Self:
        """Load a language, or Home Assistant's own if there is no such language."""
        if language is None or language not in LANGUAGES:
            language = hass.config.language
        texts: dict[str, str] = {}
        for category in ("common", "entity"):
            texts |= await async_get_translations(hass, language, category, {DOMAIN})
        return cls(texts)

    @classmethod
    def own(cls, hass: HomeAssistant) -> Self:
        """Return the `entity` texts of Home Assistant's language, which are loaded."""
        language = hass.config.language
        return cls(async_get_cached_translations(hass, language, "entity", DOMAIN))

    def phrase(self, key: str, **placeholders: object) -> str:
        """Return one of the `common` texts."""
        return self._texts[f"component.{DOMAIN}.common.{key}"].format(**placeholders)

    def entity_name(self, platform: str, key: str) -> str:
        """Return an entity's name, without its device's."""
        return self._texts.get(f"component.{DOMAIN}.entity.{platform}.{key}.name", key)

    def listed(self, sensor: str, attribute: str, key: str) -> str:
        """Return the name of something that a binary sensor's attribute lists."""
        path = f"{sensor}.state_attributes.{attribute}.state.{key}"
        return self._texts.get(f"component.{DOMAIN}.entity.binary_sensor.{path}", key)

    def fault(self, control: str, key: str) -> str:
        """Return a fault's name. A control that lists no faults is its own fault."""
        if key == control:
            return self.entity_name("binary_sensor", control)
        return self.listed(control, "faults", key)
