"""Follow one display's presence. Nothing else changes it."""

from collections.abc import Callable
import math
from typing import NamedTuple

from ..controls import POWER
from ..driver import AnyDriver
from ..errors import DisplayError, NoReply
from ..link import Link
from ..state import Origin
from .presence import Event, Presence, after

MAX_FAILED_POLLS = 3
# For how long a change at the panel can go unnoticed between two polls.
_UNNOTICED = 10.0
_WARMING = (Presence.STARTING, Presence.WAKING, Presence.CALLED_ON)


class _Keepsake(NamedTuple):
    """What must outlast a reload, for a warm-up or a change of power across it."""

    presence: Presence
    seen_on: bool | None
    warm_at: float


class Tracker:
    """Turns what a display does into events, and shows its power accordingly."""

    def __init__(self, link: Link, driver: AnyDriver) -> None:
        self._link = link
        self._driver = driver
        self._station = link.pacing.stations[driver.address]
        kept = self._station.keepsake or _Keepsake(Presence.UNHEARD, None, -math.inf)
        self._seen_on: bool | None = kept.seen_on
        self._warm_at: float = kept.warm_at
        starting = kept.presence is Presence.STARTING and link.now() < kept.warm_at
        self._presence = Presence.STARTING if starting else Presence.UNHEARD
        self._failed_polls = 0
        self._said_at = -math.inf
        self.last_known = self._presence
        """Its presence, or while it is unheard the one before, restarts included."""
        self.failure: DisplayError | None = None
        """Why the last poll to fail did."""
        self.on_change: Callable[[Presence], None] = lambda _: None
        """Is given the presence that has just ended."""

    @property
    def presence(self) -> Presence:
        """Where the display stands."""
        if self._link.now() >= self._warm_at:
            return after(self._presence, Event.WARMED_UP)
        return self._presence

    @property
    def reads_power(self) -> bool:
        """Whether the display can be asked if it is on."""
        return POWER in self._driver.controls and not self._driver.is_assumed(POWER)

    @property
    def is_excused(self) -> bool:
        """Whether it is to be expected just now that requests fail."""
        warming = self._link.now() < self._warm_at
        return warming or self._link.is_busy(self._driver.address)

    def may_be_starting(self, err: DisplayError) -> bool:
        """Return whether a failure is how a power-on by hand can look."""
        deaf, quiet_for = self._link.timing.deaf, self._link.now() - self._said_at
        unanswered = isinstance(err, NoReply) and self.presence is Presence.STANDBY
        return unanswered and deaf > 0 and quiet_for < deaf + _UNNOTICED

    @property
    def was_seen_off(self) -> bool:
        """Whether the display was last seen off or told to be, restarts included."""
        if self.last_known in (Presence.CALLED_OFF, Presence.ASLEEP):
            return True
        if self.last_known is Presence.VANISHED:
            return False
        if self._seen_on is not None:
            return not self._seen_on
        return self._driver.state.values.get(POWER) is False

    def is_asleep(self, err: DisplayError) -> bool:
        """Return whether a failure may only mean that the display is in standby."""
        off = self.was_seen_off or self.last_known is Presence.VANISHED
        return off and self.reads_power and self._driver.may_be_asleep(err)

    def restore(self, presence: Presence) -> None:
        """Take the presence from before a restart, to show until it answers."""
        if self.last_known is Presence.UNHEARD:
            self.last_known = presence

    def said(self, on: object) -> None:
        """Take an answer to the heartbeat, with the power state if it gave one."""
        self._failed_polls, self._said_at = 0, self._link.now()
        if not isinstance(on, bool):
            self._take(Event.SAID_NEITHER)
        elif self.presence is Presence.STARTING:
            self._take(Event.SAID_ON if on else Event.SAID_OFF)
        else:
            woken = on and self.last_known in (Presence.ASLEEP, Presence.VANISHED)
            switched = woken or self._seen_on is (not on)
            called = Presence.CALLED_ON if on else Presence.CALLED_OFF
            if switched and self.presence is not called:
                # It may have been switched just now. A broadcast has its own hold-off.
                self._link.hold(self._driver.address, self._link.timing.power(on))
            came_on = Event.CAME_ON if switched else Event.SAID_ON
            self._take(came_on if on else Event.SAID_OFF)

    def turned(self, on: bool) -> None:
        """Take a change of power that the display acknowledged."""
        self._failed_polls = 0
        if self.reads_power:
            self._take(Event.TURNED_ON if on else Event.TURNED_OFF)
        else:
            self._warm_at = self._link.now() + self._link.timing.waking * on
            self._driver.state.update({POWER: on})

    def called(self, on: bool) -> None:
        """Expect the change of power that a broadcast has asked for."""
        self._take(Event.BROADCAST_ON if on else Event.BROADCAST_OFF)

    def doubt(self) -> None:
        """Believe nothing about its power until it has been read again."""
        self._take(Event.DOUBTED)

    def poll_failed(self, err: DisplayError) -> None:
        """Count a poll that got no answer."""
        # One failed connection reaches every read that waited for it.
        if err is self.failure or self.is_excused:
            return
        self.failure = err
        self._failed_polls += 1
        if self._failed_polls < MAX_FAILED_POLLS or self.may_be_starting(err):
            return
        # Unless it is shown as off, Home Assistant would drop the call to wake it.
        asleep = self.reads_power and self._driver.may_be_asleep(err)
        if asleep and self.was_seen_off:
            self._take(Event.LEFT_OFF)
        elif asleep and self._driver.setup.wake:
            self._take(Event.LEFT_WAKEABLE)
        else:
            self._take(Event.FELL_SILENT)

    def answered(self) -> None:
        """Count any other poll that got an answer."""
        self._failed_polls = 0

    def _take(self, event: Event) -> None:
        old = self.presence
        new = self._presence = after(old, event)
        if new in _WARMING and (event is Event.TURNED_ON or old not in _WARMING):
            self._warm_at = self._link.now() + self._link.timing.waking
        elif new in (Presence.STANDBY, Presence.CALLED_OFF):
            self._warm_at = -math.inf
        if new is not Presence.UNHEARD:
            self.last_known = new
        self._show_power(new, event)
        self._station.keepsake = _Keepsake(new, self._seen_on, self._warm_at)
        if new is not old:
            self.on_change(old)

    def _show_power(self, presence: Presence, event: Event) -> None:
        state = self._driver.state
        if event in (Event.TURNED_ON, Event.TURNED_OFF):
            self._seen_on = presence.is_lit
            state.update({POWER: self._seen_on})
        elif presence is Presence.ANSWERING:
            if self.reads_power:
                state.forget([POWER])
        elif event in (Event.SAID_ON, Event.CAME_ON, Event.SAID_OFF):
            self._seen_on = presence.is_lit
            disbelieved = presence is Presence.STARTING
            origin = Origin.ACKNOWLEDGED if disbelieved else Origin.READ
            state.update({POWER: self._seen_on}, origin)
        elif presence in (Presence.ASLEEP, Presence.VANISHED):
            state.update({POWER: False}, Origin.REMEMBERED)
        elif not presence.is_lit:
            state.doubt([POWER])
