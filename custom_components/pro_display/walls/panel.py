"""One place in a wall, and the display that is in it."""

from dataclasses import dataclass

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..actions import players
from ..coordinator import DisplayCoordinator
from ..protocol.display import Display, Presence
from ..wording import phrase
from .layout import Layout


@dataclass(frozen=True, eq=False)
class Place:
    """A place, whose display may be deleted, disabled or not loaded."""

    hass: HomeAssistant
    layout: Layout
    position: int
    player: er.RegistryEntry | None

    @property
    def subentry_id(self) -> str:
        """The ID of the display's subentry."""
        return self.layout.panels[self.position - 1]

    @property
    def is_empty(self) -> bool:
        """Whether the user has deleted or disabled the display."""
        return self.player is None or players.is_disabled(self.player)

    def may_have(self, key: str) -> bool:
        """Return whether the display's family has a control, loaded or not."""
        if self.player is None:
            return False
        _, driver = players.family_and_driver_of(self.hass, self.player)
        return any(row.key == key for row in driver.catalog(driver.setup))

    @property
    def title(self) -> str:
        """What the user calls the display."""
        if self.player and players.find(self.hass, self.player.entity_id):
            return players.title_of(self.hass, self.player)
        return phrase("deleted_panel")

    @property
    def name(self) -> str:
        """The display's title with its row and column, for errors and attributes."""
        row, column = self.layout.row_and_column(self.position)
        return phrase("place", name=self.title, row=row, column=column)


@dataclass(frozen=True, eq=False)
class Panel(Place):
    """A place whose display is loaded."""

    coordinator: DisplayCoordinator

    @property
    def display(self) -> Display:
        """The display's client."""
        return self.coordinator.display

    @property
    def is_reachable(self) -> bool:
        """Whether the display's own entities are available."""
        return self.display.last_presence is not Presence.LOST


def find_places(hass: HomeAssistant, layout: Layout) -> list[Place]:
    """Return a layout's places, each a panel if its display is loaded."""
    places: list[Place] = []
    for position, player in enumerate(layout.players(hass), 1):
        place = Place(hass, layout, position, player)
        coordinator = players.coordinator_of(hass, player) if player else None
        if coordinator and not place.is_empty:
            place = Panel(hass, layout, position, player, coordinator)
        places.append(place)
    return places
