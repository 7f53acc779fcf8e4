"""Which display is in each place of a wall."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import CONF_COLUMNS, CONF_DISPLAYS, DOMAIN
from ..entities.registry import find_player
from ..protocol.controls import TILING_COLUMNS, TILING_POSITION, TILING_ROWS, Values

# The largest wall that any family can show is 15 by 15.
MAX_COLUMNS = 15
MAX_PANELS = 225


def is_wall(entry: ConfigEntry) -> bool:
    """Return whether a config entry is a wall, and not a link."""
    return CONF_COLUMNS in entry.data


@dataclass(frozen=True)
class Layout:
    """A rectangle of panels. A position counts from 1, in reading order."""

    panels: tuple[str, ...]
    """The IDs of the displays' subentries, which outlast any rename or move."""
    columns: int

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Return the layout that a wall's entry stores."""
        return cls(tuple(data[CONF_DISPLAYS]), data[CONF_COLUMNS])

    def as_data(self) -> dict[str, Any]:
        """Return the layout as its entry stores it."""
        return {CONF_DISPLAYS: list(self.panels), CONF_COLUMNS: self.columns}

    @property
    def rows(self) -> int:
        """How many panels high the wall is."""
        return len(self.panels) // self.columns

    def row_and_column(self, position: int) -> tuple[int, int]:
        """Return where a position is, counting from 1 at the top left."""
        row, column = divmod(position - 1, self.columns)
        return row + 1, column + 1

    def settings_at(self, position: int) -> Values:
        """Return the settings that tell a panel where it is."""
        return {
            TILING_COLUMNS: self.columns,
            TILING_ROWS: self.rows,
            TILING_POSITION: position,
        }

    def players(self, hass: HomeAssistant) -> list[er.RegistryEntry | None]:
        """Return each panel's media player, or None for one that has been deleted."""
        return [find_player(hass, panel) for panel in self.panels]

    def entity_ids(self, hass: HomeAssistant) -> list[str]:
        """Return the IDs of the media players that have not been deleted."""
        return [player.entity_id for player in self.players(hass) if player]


def panels_of(hass: HomeAssistant, entity_id: str) -> list[str] | None:
    """Return the media players of a wall's panels, if an entity is a wall's player."""
    entity = er.async_get(hass).async_get(entity_id)
    if not entity or (entity.platform, entity.domain) != (
        DOMAIN,
        Platform.MEDIA_PLAYER,
    ):
        return None
    entry = hass.config_entries.async_get_known_entry(str(entity.config_entry_id))
    if not is_wall(entry):
        return None
    return Layout.from_data(entry.data).entity_ids(hass)
