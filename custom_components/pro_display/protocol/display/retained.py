"""What is handed from one `Display` to the next at the same ID of the same link."""

from dataclasses import dataclass
import math

from ..driver import Identity
from ..link import Link


@dataclass(slots=True)
class Retained:
    """State kept over a reload, and from a config flow for the set-up."""

    was_on: bool | None = None
    """The last power state that the display acknowledged, or was believed about."""
    last_word: bool | None = None
    """The power that it last gave, believed or not, since it was last sent a change."""
    identity: Identity | None = None
    """What it told a config flow."""
    identified_at: float = -math.inf


def retained(link: Link, address: int) -> Retained:
    """Return what a link keeps for an ID."""
    station = link.station(address)
    if not isinstance(station.retained, Retained):
        station.retained = Retained()
    return station.retained
