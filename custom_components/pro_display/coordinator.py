"""Poll one display, and tell its entities what changes."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import partial
from itertools import chain
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_HOST, CONF_MAC
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed
from homeassistant.util.hass_dict import HassKey

from . import identity
from .const import (
    CONF_DISPLAY_ID,
    CONF_KEY_COMMAND,
    CONF_POLL_INTERVAL,
    CONF_PROFILE,
    CONF_SAVE_CHANGES,
    CONF_UNVERIFIED,
    CONF_VOLUME_STEP,
    CONF_WAKE_ADDRESS,
    DOMAIN,
    LOGGER,
)
from .links import LinkConfig, async_get_interfaces, lan_standby
from .protocol.controls import SOURCE, Choice, Poll
from .protocol.display import Display, LearningGroup, Presence
from .protocol.driver import LanStandby, Setup
from .protocol.link import Link
from .protocol.transport import wake_on_lan
from .wording import Sources

# Waking the event loop costs more than a poll does, so the polls of this many links
# share a wake-up. More would hold the loop up for too long at a time.
_LINKS_PER_WAKE_UP = 25
_WAKE_UPS_PER_SECOND = 10
# A timer may fire this much early.
_TIMER_ERROR = 0.01
_LEARNING: HassKey[LearningGroup] = HassKey(f"{DOMAIN}_learning")


@dataclass
class RuntimeData:
    """What a loaded entry has."""

    link: Link
    coordinators: dict[str, DisplayCoordinator]
    """By subentry ID."""
    loaded_from: Any
    """The parts of the entry whose change needs a reload."""


type ProDisplayConfigEntry = ConfigEntry[RuntimeData]


class DisplayCoordinator(DataUpdateCoordinator[Presence]):
    """Polls the controls of enabled entities, and shows each value as it arrives.

    A listener's context is the keys of the controls that it shows.
    """

    config_entry: ProDisplayConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ProDisplayConfigEntry,
        subentry: ConfigSubentry,
        link: Link,
    ) -> None:
        super().__init__(
            hass, LOGGER, config_entry=entry, name=subentry.title, always_update=False
        )
        # The base class polls at this fraction of a second, which it picks at random.
        self._microsecond = _phase(hass, entry)
        self.subentry = subentry
        self.link_config = LinkConfig(entry.data)
        self._wakers: list[Callable[[Context | None], None]] = []
        driver = self.link_config.driver(subentry.data[CONF_DISPLAY_ID], self._setup())
        self.display = Display(link, driver)
        self.sources = self._sources()
        self.on_new_controls: list[Callable[[], object]] = []
        self._followed = subentry.title, subentry.data
        # The queries are worked out again only when entities or controls come or go.
        self._contexts: list[Any] | None = None
        self._queries: frozenset[str] = frozenset()
        self._logged_missing = False
        self._lan_standby: LanStandby | None = None
        self.display.accept(identity.stored(subentry))
        self.display.on_identified = self._async_check_identity
        self.display.on_lan_standby = self._async_check_lan_standby
        self.display.on_learned = self._async_learned
        self.display.state.on_change = self.async_update_listeners
        if self.display.learns:
            group = hass.data.setdefault(_LEARNING, LearningGroup())
            entry.async_on_unload(self.display.learn_with(group))

    @property
    def device(self) -> dr.DeviceEntry | None:
        """The display's device, once it has been registered."""
        owner = self.subentry.subentry_id
        return identity.device_of(self.hass, self.config_entry, owner)

    @property
    def title(self) -> str:
        """What the user calls the display."""
        return identity.title_of(self.hass, self.config_entry, self.subentry)

    @property
    def is_disabled(self) -> bool:
        """Whether the user has disabled the display's device."""
        return (device := self.device) is not None and device.disabled

    @property
    def has_lost_profile(self) -> bool:
        """Whether its profile was dropped, as it is when another model is accepted."""
        had_one = bool(self.display.driver.setup.profile)
        return had_one and CONF_PROFILE not in self.subentry.data

    @callback
    def async_follow_subentry(self) -> None:
        """Take a new name, labels, MAC address or identity, with no reload."""
        subentry, display = self.subentry, self.display
        if self._followed == (subentry.title, subentry.data):
            return
        self._followed = subentry.title, subentry.data
        if device := self.device:
            dr.async_get(self.hass).async_update_device(device.id, name=subentry.title)
        display.driver.setup = self._setup()
        self.sources = self._sources()
        if (accepted := identity.stored(subentry)) != display.accepted:
            display.accept(accepted)
            self._async_check_identity()
        if self._lan_standby:
            self._async_check_lan_standby(self._lan_standby)
        self.async_update_listeners()

    @callback
    def async_add_waker(self, wake: Callable[[Context | None], None]) -> CALLBACK_TYPE:
        """Call something when a turn-on finds no display. Returns what ends that."""

        @callback
        def remove() -> None:
            self._wakers.remove(wake)
            self._async_wakers_changed()

        self._wakers.append(wake)
        self._async_wakers_changed()
        return remove

    @callback
    def _async_wakers_changed(self) -> None:
        if not self._shutdown_requested:
            driver, wake = self.display.driver, self._async_wake
            driver.setup = replace(
                driver.setup, wake_externally=wake if self._wakers else None
            )
            self.display.ways_to_wake_changed()
            if self._wakers or self._lan_standby:
                self._async_check_lan_standby(self._lan_standby)
            self.async_update_listeners()

    @callback
    def _async_wake(self, cause: Hashable) -> None:
        # A call's cause is the ID of its context.
        context = Context(id=cause) if isinstance(cause, str) else None
        for wake in self._wakers:
            # An automation starts eagerly, and may call this display in mid-attempt.
            self.hass.loop.call_soon(wake, context)

    @override
    async def _async_update_data(self) -> Presence:
        display = self.display
        if (contexts := list(self.async_contexts())) != self._contexts:
            self._contexts = contexts
            self._queries = display.driver.queries(chain.from_iterable(contexts))
        await display.poll(self._queries)
        self.update_interval = self._whole_seconds(display.next_poll_in)
        presence, err = display.presence, display.failure
        if presence is Presence.LOST and err is not None:
            # The base class logs the outage and its end under this name.
            self.name = self.title
            raise UpdateFailed(
                translation_domain=DOMAIN,
                translation_key="unreachable",
                translation_placeholders={
                    "reason": err.details.get("reason", err.cause.replace("_", " "))
                },
            )
        self._log_absence(presence)
        return presence

    def _whole_seconds(self, due_in: float) -> timedelta:
        """Return the interval to the last shared wake-up before a poll is overdue."""
        now = self.hass.loop.time()
        # The base class counts from the start of the present second.
        seconds = int(now + max(due_in, 0) - self._microsecond + _TIMER_ERROR) - int(
            now
        )
        return timedelta(seconds=max(seconds, 1))

    def _log_absence(self, presence: Presence) -> None:
        """Log what the coordinator does not: an absence that is shown as standby."""
        was_on = self.data is not None and self.data.is_on
        missing = presence is Presence.VANISHED or (presence.is_missing and was_on)
        if missing and not self._logged_missing:
            self._logged_missing = True
            LOGGER.info("%s has stopped answering, and is taken to be off", self.title)
        elif self._logged_missing and presence.answers:
            self._logged_missing = False
            LOGGER.info("%s answers again", self.title)

    def _setup(self) -> Setup:
        options = self.config_entry.options
        key_command = options.get(CONF_KEY_COMMAND)
        heartbeat = Poll.HEARTBEAT.value
        interfaces = partial(async_get_interfaces, self.hass)
        mac = self.subentry.data.get(CONF_MAC)
        host = self.link_config.data.get(CONF_HOST)
        address = self.subentry.data.get(CONF_WAKE_ADDRESS)
        reported = identity.stored(self.subentry).mac
        entered = mac not in (None, reported and dr.format_mac(reported))
        # No display says which has the chain's LAN port. It is usually the first.
        subentries = self.config_entry.subentries.values()
        first = min((each.data[CONF_DISPLAY_ID] for each in subentries), default=None)
        has_port = entered or self.subentry.data[CONF_DISPLAY_ID] == first
        return replace(
            self.link_config.setup,
            unverified=options.get(CONF_UNVERIFIED, False),
            pace=options.get(CONF_POLL_INTERVAL, heartbeat) / heartbeat,
            save_changes=options.get(CONF_SAVE_CHANGES, True),
            key_command=int(key_command, 16) if key_command else None,
            wake=partial(wake_on_lan, mac, interfaces, host, address) if mac else None,
            wake_externally=self._async_wake if self._wakers else None,
            volume_step=int(options.get(CONF_VOLUME_STEP, Setup.volume_step)),
            mac_is_reported=not entered,
            behind=None if has_port else first,
            profile=self.subentry.data.get(CONF_PROFILE, {}),
        )

    def _sources(self) -> Sources:
        kind = self.display.controls[SOURCE].kind
        assert isinstance(kind, Choice)
        return Sources(kind.codes, self.subentry.data)

    @property
    def _is_current(self) -> bool:
        """Whether the entry still has this display, as it was when it was loaded."""
        entry = self.config_entry
        same_link = entry.data == self.link_config.data
        listed = self.subentry.subentry_id in entry.subentries
        return same_link and listed and not self.has_lost_profile

    @callback
    def _async_check_identity(self) -> None:
        found = self.display.state.identity
        if found is not None and self._is_current:
            identity.async_check(
                self.hass,
                self.config_entry,
                self.subentry,
                found,
                changed=self.display.identity_changed,
            )

    @callback
    def _async_check_lan_standby(self, setting: LanStandby | None) -> None:
        self._lan_standby = setting
        if self._is_current:
            # An automation wakes the display whatever its standby does to the port.
            obstacle = None if self._wakers else setting
            lan_standby.async_update_issue(
                self.hass, self.config_entry, self.subentry, self.title, obstacle
            )

    @callback
    def _async_learned(self) -> None:
        """Store the profile, and offer what is new in it."""
        self._contexts = None
        if self._is_current:
            data = self.subentry.data | {
                CONF_PROFILE: self.display.driver.profile.as_data()
            }
            entries = self.hass.config_entries
            entries.async_update_subentry(self.config_entry, self.subentry, data=data)
            for add_entities in self.on_new_controls:
                add_entities()


def _phase(hass: HomeAssistant, entry: ConfigEntry) -> float:
    """Return the fraction of a second at which an entry's displays are polled."""
    group = hass.config_entries.async_entries(DOMAIN).index(entry) // _LINKS_PER_WAKE_UP
    return (group % _WAKE_UPS_PER_SECOND + 0.5) / _WAKE_UPS_PER_SECOND
