"""What is known of each display without asking it."""

from dataclasses import dataclass
from enum import StrEnum, auto
import re

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)

from .. import identity
from ..entities.registry import find_player
from ..links import link_entries
from ..protocol.controls import SIGNAL
from ..protocol.display import Display, Presence
from ..watches import faults

_LOADING = (ConfigEntryState.SETUP_IN_PROGRESS, ConfigEntryState.UNLOAD_IN_PROGRESS)


class State(StrEnum):
    """How a display stands. The values are public."""

    ON = auto()
    OFF = auto()
    NO_SIGNAL = auto()
    SILENT_STANDBY = auto()
    UNREACHABLE = auto()
    AWAITING_ACCEPTANCE = auto()
    NOT_LOADED = auto()
    DISABLED = auto()
    UNKNOWN = auto()


_BY_PRESENCE = {
    Presence.UNHEARD: State.UNKNOWN,
    Presence.ON: State.ON,
    Presence.ANSWERING: State.ON,
    Presence.WAKING: State.ON,
    Presence.STANDBY: State.OFF,
    Presence.POWER_SAVE: State.NO_SIGNAL,
    Presence.ASLEEP: State.SILENT_STANDBY,
    # Its media player shows as off, but only so that it can be woken.
    Presence.VANISHED: State.UNREACHABLE,
    Presence.LOST: State.UNREACHABLE,
}


@dataclass(frozen=True)
class Record:
    """One display. It has no device or player if its link has never loaded."""

    entry: ConfigEntry
    subentry: ConfigSubentry
    device: dr.DeviceEntry | None
    player: er.RegistryEntry | None
    area: ar.AreaEntry | None

    @property
    def name(self) -> str:
        """What the user calls the display."""
        return (self.device and self.device.name_by_user) or self.subentry.title

    @property
    def entity_id(self) -> str | None:
        """The ID of its media player."""
        return self.player.entity_id if self.player else None

    @property
    def is_disabled(self) -> bool:
        """Whether its entry, its device or its media player is disabled."""
        return any(x and x.disabled_by for x in (self.entry, self.device, self.player))

    @property
    def display(self) -> Display | None:
        """Its client, if it is loaded and in use."""
        if self.is_disabled or self.entry.state is not ConfigEntryState.LOADED:
            return None
        found = self.entry.runtime_data.coordinators.get(self.subentry.subentry_id)
        return found.display if found else None

    @property
    def state(self) -> State:
        """How it stands."""
        if self.is_disabled:
            return State.DISABLED
        if (display := self.display) is None:
            loading = self.entry.state in (*_LOADING, ConfigEntryState.LOADED)
            return State.UNKNOWN if loading else State.NOT_LOADED
        state = _BY_PRESENCE[display.last_presence]
        if display.identity_changed and state is not State.UNREACHABLE:
            return State.AWAITING_ACCEPTANCE
        if state is State.ON and display.state.values.get(SIGNAL) is False:
            return State.NO_SIGNAL
        return state

    @property
    def faults(self) -> list[faults.Fault]:
        """The faults that it last reported, which standby or an outage does not end."""
        if (display := self.display) is None:
            return []
        return [
            fault
            for control in faults.controls(display)
            for fault in faults.reported(display, control) or ()
        ]


def may_read(user: User | None, entity_id: str | None) -> bool:
    """Return whether a user may see an entity. An automation has no user."""
    if user is None or user.permissions.access_all_entities(POLICY_READ):
        return True
    return bool(entity_id and user.permissions.check_entity(entity_id, POLICY_READ))


def records_for(hass: HomeAssistant, user: User | None) -> list[Record]:
    """Return the displays that a user may see, by area and name."""
    records = (
        _record(hass, entry, subentry)
        for entry in link_entries(hass)
        for subentry in entry.subentries.values()
    )
    return sorted(
        (record for record in records if may_read(user, record.entity_id)),
        key=lambda r: (not r.area, r.area and _natural(r.area.name), _natural(r.name)),
    )


def _record(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry
) -> Record:
    device = identity.device_of(hass, entry, subentry.subentry_id)
    player = find_player(hass, subentry.subentry_id)
    area_id = (player and player.area_id) or (device and device.area_id)
    area = ar.async_get(hass).async_get_area(area_id) if area_id else None
    return Record(entry, subentry, device, player, area)


def _natural(name: str) -> str:
    """Return a key that sorts "Gate 2" before "Gate 10"."""
    return re.sub(r"\d+", lambda number: number[0].zfill(10), name.casefold())
