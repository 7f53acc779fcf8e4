"""Follow one display's presence, and its transitions of power and source."""

from collections.abc import Callable
import math

from ..controls import POWER, SOURCE, Value
from ..driver import AnyDriver, Origin
from ..errors import CannotConnect, ConnectionLost, DisplayError, LoginFailed, NoReply
from ..link import Link, Progress, Transition
from .presence import AFTER_ANSWER, Presence
from .retained import retained
from .standby import StandbyWatch

MAX_FAILED_POLLS = 3
# After a restart, what wakes a display externally is set up later than the display is.
_AWAIT_WAKE = 120.0


class Tracker:
    """Is told what a display does and is sent, and shows its power accordingly."""

    def __init__(self, link: Link, driver: AnyDriver) -> None:
        self._link = link
        self._driver = driver
        self._state = driver.state
        self._transitions = link.station(driver.address).transitions
        self._retained = retained(link, driver.address)
        self._failed_polls = 0
        self._awaits_wake_until = -math.inf
        self.answered_at: float | None = None
        """When it last gave or acknowledged its power."""
        self.standby = StandbyWatch(link, driver)
        self.presence = Presence.UNHEARD
        self.last_known = Presence.UNHEARD
        """Its presence, or while it is unheard the one before, restarts included."""
        self.failure: DisplayError | None = None
        """Why the last poll to fail did."""
        self.on_change: Callable[[Presence], None] = lambda _: None
        """Is given the presence that has just ended."""

    @property
    def reads_power(self) -> bool:
        """Whether the display can be asked if it is on."""
        return POWER in self._driver.controls and not self._driver.is_assumed(POWER)

    @property
    def in_transition(self) -> bool:
        """Whether it is to be expected just now that requests fail."""
        return self._transitions.any_active(self._link.now())

    @property
    def is_starting(self) -> bool:
        """Whether it is turning on or warming up."""
        transition = self._transitions.get(POWER, self._link.now())
        return transition is not None and transition.expected is True

    @property
    def is_in_power_hold_off(self) -> bool:
        """Whether the manual's wait after a change of power is still running."""
        now = self._link.now()
        change = self._transitions.get(POWER, now)
        hold_off = self._link.timing.power(
            change is not None and change.expected is True
        )
        return change is not None and now < change.began + hold_off

    @property
    def was_seen_off(self) -> bool:
        """Whether it was last seen or acknowledged off, restarts included."""
        if not self.reads_power:
            return self._state.values.get(POWER) is False
        return self.last_known.is_off and self.last_known is not Presence.VANISHED

    def unconfirmed(self, key: str) -> Transition | None:
        """Return the change of power or source that a read has yet to show."""
        return self._transitions.unconfirmed(key, self._link.now())

    def expects(self, err: DisplayError, began: float) -> bool:
        """Return whether a transition explains the failure of an attempt."""
        if self._transitions.any_active(began):
            return True
        # The display with a chain's LAN port takes the others with it while it starts.
        closed = isinstance(err, CannotConnect | ConnectionLost)
        return any(
            station.transitions.get(POWER, began)
            and (closed or (isinstance(err, NoReply) and self._link.is_all_silent))
            for station in self._link.stations
        )

    def presence_after(self, err: DisplayError) -> Presence:
        """Return where the display stands if it goes on failing in some way."""
        silent = isinstance(err, NoReply | ConnectionLost | CannotConnect)
        if not silent or isinstance(err, LoginFailed):
            return Presence.LOST
        if self.was_seen_off:
            return Presence.ASLEEP
        presence = Presence.LOST
        if self.reads_power:
            presence = self.standby.presence_after(err, self.last_known)
        awaited = self._link.now() < self._awaits_wake_until and not self.answered_at
        wakes = self._driver.setup.wake_externally or awaited
        return Presence.VANISHED if wakes and presence is Presence.LOST else presence

    def restore(self, presence: Presence) -> None:
        """Take the presence from before a restart, to show until it answers."""
        if self.last_known is Presence.UNHEARD:
            self.last_known = presence
            if presence is Presence.VANISHED:
                self._awaits_wake_until = self._link.now() + _AWAIT_WAKE

    def ways_to_wake_changed(self) -> None:
        """Decide afresh whether a missing display is shown as off."""
        self._awaits_wake_until = -math.inf
        if self.last_known not in (Presence.LOST, Presence.VANISHED):
            return
        err = self.failure or NoReply()
        if self.presence.is_missing:
            self.went_missing(err)
        else:
            self.last_known = self.presence_after(err)
            if self.reads_power:
                on = not self.last_known.is_off
                self._state.update({POWER: on}, Origin.REMEMBERED)

    # What it is sent.

    def allow_for_start(self, seconds: float) -> None:
        """Give a display that something else is waking some time to answer."""
        now = self._link.now()
        starting = self._transitions.get(POWER, now)
        if starting is None or starting.expected is not True:
            starting = self.begin(POWER, True, Progress.ANTICIPATED)
        starting.deadline = max(starting.deadline, now + seconds)

    def begin(
        self,
        key: str,
        expected: Value,
        progress: Progress,
        old: Value = None,
        began: float | None = None,
    ) -> Transition:
        """Begin a change of power or source, from an old value if that is known."""
        now, timing = self._link.now() if began is None else began, self._link.timing
        if key == POWER:
            duration, old = (
                timing.waking if expected else timing.silent_after_power,
                not expected,
            )
            if progress is not Progress.SEEN:
                self._retained.last_word = None
        else:
            duration = timing.lag
        transition = Transition(
            began=now,
            deadline=now + duration,
            expected=expected,
            progress=progress,
            old=frozenset({old} - {None}),
            epoch=self._link.epoch,
        )
        if earlier := self.unconfirmed(key):
            transition.follow(earlier, timing.lag)
        if starting := self._transitions.get(POWER, now):
            # A display that is starting may not have heard the command.
            transition.deadline = max(transition.deadline, starting.deadline)
        self._transitions.begin(key, transition)
        return transition

    def acknowledged_power(self, on: bool) -> None:
        """Take a change of power that the display has acknowledged."""
        self._failed_polls, self.answered_at = 0, self._link.now()
        self._retained.was_on = self._retained.last_word = on
        presence = AFTER_ANSWER[on if self.reads_power else None]
        self._enter(presence, on, Origin.ACKNOWLEDGED)
        if not on:
            self.standby.entered()

    def took_setting(self) -> None:
        """End the warm-up of a display that has taken a setting."""
        if starting := self.unconfirmed(POWER):
            # It may report standby for a little longer.
            lagging = self._link.now() + self._link.timing.lag
            starting.deadline = min(starting.deadline, lagging)
        else:
            self._transitions.end(POWER)

    def doubt_power(self) -> None:
        """Believe nothing about its power until it has been read again."""
        if not self.is_starting:
            self._transitions.end(POWER)
        self._state.doubt([POWER])
        self._enter(Presence.UNHEARD)

    def power_key_pressed(self) -> None:
        """Allow for a change of power, in whichever direction."""
        self._transitions.begin_busy(
            self._link.now(), self._link.timing.silent_after_power
        )

    # What it says.

    def reported_power(self, on: object, *, after_silence: bool = False) -> None:
        """Take an answer to the heartbeat, with the power state if it gave one."""
        self._failed_polls, self.answered_at = 0, self._link.now()
        on = on if isinstance(on, bool) else None
        if on is not None:
            self._pause_if_changed(on)
        transition = self.unconfirmed(POWER)
        if transition and transition.is_stale(on, self._link.now()):
            delivered = transition.progress is Progress.DELIVERED
            if delivered and after_silence and on is not None:
                # The display may have obeyed, and just been switched back by hand.
                self._link.hold(self._driver.address, self._link.timing.power(on))
            self._enter(self._presence_while_lagging(transition, on))
            return
        if on is None:
            self._enter(Presence.ANSWERING)
            if self.reads_power:
                self._state.forget([POWER])
            return
        if transition is None:
            self._notice_change_by_hand(on)
        elif on:
            transition.progress = Progress.SEEN
        else:
            self._transitions.end(POWER)
        self._retained.was_on = on
        saving = not on and self._driver.is_saving_power
        self._enter(Presence.POWER_SAVE if saving else AFTER_ANSWER[on], on)
        if self.presence is Presence.STANDBY:
            self.standby.answered()

    def is_stale_source(self, source: Value) -> bool:
        """Take a reported source. Returns whether it is from before a change."""
        if (transition := self.unconfirmed(SOURCE)) is None:
            return False
        if transition.is_stale(source, self._link.now()):
            return True
        self._transitions.end(SOURCE)
        return False

    def suspect_change_by_hand(self) -> None:
        """Wait for a power state that may be withheld because it is changing."""
        now, deaf = self._link.now(), self._link.timing.silent_after_power
        if not self.in_transition:
            self._transitions.begin(POWER, Transition(began=now, deadline=now + deaf))

    def answered(self) -> None:
        """Count any other poll that got an answer."""
        self._failed_polls = 0

    def poll_failed(self, err: DisplayError, began: float) -> None:
        """Count a poll that got no answer."""
        # One failed connection reaches every read that waited for it.
        if err is self.failure:
            return
        self.failure = err
        self._failed_polls += 1
        if not self.expects(err, began):
            if self._failed_polls >= MAX_FAILED_POLLS:
                self.went_missing(err)
        elif not self._transitions.any_active(began):
            # Another display's start has cut this one off, which is not its fault.
            self._failed_polls = 1

    def went_missing(self, err: DisplayError) -> None:
        """Take it that the display has stopped answering."""
        presence = self.presence_after(err)
        if presence is Presence.ASLEEP:
            self.standby.fell_silent(err)
        shown = None
        # Replace any power state that was only assumed after a broadcast.
        was_on = self._retained.was_on or self.last_known is Presence.VANISHED
        if self.reads_power and (presence.is_off or was_on):
            shown = not presence.is_off
        self._enter(presence, shown, Origin.REMEMBERED)

    def _presence_while_lagging(self, change: Transition, on: bool | None) -> Presence:
        """Return where a report leaves a display, if it may predate a change."""
        presence = self.presence
        if not presence.answers:
            shown = self._state.values.get(POWER) is True
            delivered = change.progress is Progress.DELIVERED
            presence = AFTER_ANSWER[shown if delivered else on]
        if on is None or presence.is_off or not change.expected:
            return presence
        # One that is saving power may need another source before it comes on.
        return Presence.ON if on or self._driver.is_saving_power else Presence.WAKING

    def _pause_if_changed(self, on: bool) -> None:
        """Wait if a display contradicts its last word on its power.

        In a transition that may be lag or a change by hand, and nothing tells which. So
        it gets only the hold-off that its manual demands after a change either way.
        """
        if self._retained.last_word is (not on):
            timing = self._link.timing
            hold_off = min(timing.power_on, timing.power_off)
            self._link.hold(self._driver.address, hold_off)
        self._retained.last_word = on

    def _notice_change_by_hand(self, on: bool) -> None:
        woken = on and self.last_known in (Presence.ASLEEP, Presence.VANISHED)
        switched = woken or self._retained.was_on is (not on)
        if switched:
            # It may have been switched just now.
            self._link.hold(self._driver.address, self._link.timing.power(on))
        if on and (switched or self.last_known.is_off):
            self.begin(POWER, True, Progress.SEEN)
        elif switched or not self.is_starting:
            self._transitions.end(POWER)

    def _enter(
        self, presence: Presence, on: bool | None = None, origin: Origin = Origin.READ
    ) -> None:
        """Change the presence, and with it the power state that is shown."""
        old, self.presence = self.presence, presence
        if presence is not Presence.UNHEARD:
            self.last_known = presence
        if presence not in (Presence.STANDBY, Presence.ASLEEP) and self.reads_power:
            self.standby.left()
        if on is not None:
            self._state.update({POWER: on}, origin)
        if presence is not old:
            if presence is Presence.STANDBY:
                self._transitions.end(SOURCE)
            self.on_change(old)
