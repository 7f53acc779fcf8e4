"""Commands to a display that answers nothing in standby."""

import asyncio
import math

from ..controls import POWER
from ..driver import AnyDriver
from ..errors import (
    CannotConnect,
    DidNotStart,
    DidNotWake,
    DisplayError,
    DisplayOff,
    LoginFailed,
    OffNetwork,
    Silence,
)
from ..link import Link, Progress
from .presence import Presence, Standby
from .steps import Step
from .tracker import Tracker

# A plug has to switch, and a display that gets mains has to boot, before it can start.
_BOOT = 30.0


class Waker:
    """Wakes a display, and says what it means that it does not answer.

    Wake-on-LAN does no harm, so it goes with every turn-on, and is repeated. An
    external wake may be a toggle, so it goes once, after an attempt has got no answer.
    """

    def __init__(self, link: Link, driver: AnyDriver, tracker: Tracker) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._sent_for: Step | None = None
        self._awaited_for: Step | None = None
        self._woken_externally_for: Step | None = None
        # How the display was when the present turn-on came to the front.
        self._was_starting = self._was_silent = False
        self._sending: asyncio.Future[None] | None = None

    def can_wake(self, step: Step) -> bool:
        """Return whether a step is a turn-on, and there is a way to wake for it."""
        setup = self._driver.setup
        return step.turns_on and bool(setup.wake or setup.wake_externally)

    def wake_for(self, step: Step) -> None:
        """Send the packet if a turn-on has come to the front."""
        if self.can_wake(step) and step is not self._sent_for:
            self._sent_for = step
            self._was_starting = self._tracker.is_starting
            self._was_silent = self._is_silent and not self._was_starting
            self._send()
            if not self._tracker.presence.answers:
                self._await_start(step)

    def failed(self, step: Step, err: DisplayError) -> None:
        """Allow for a start, and send the packet again as a datagram can be lost."""
        first_failure = step.retries.waited_until == -math.inf
        if step.turns_off and first_failure and self._has_just_closed(err):
            # Some displays close their port while they start, by hand too.
            self._tracker.suspect_change_by_hand()
        if self.can_wake(step) and isinstance(err, Silence | CannotConnect):
            if self._is_out_of_reach(step, err):
                self._wake_externally(step)
            self._await_start(step)
            if self._tracker.is_starting:
                self._send()

    def has_gone_off(self, step: Step, err: DisplayError) -> bool:
        """Return whether a failure shows that an unacknowledged turn-off has worked."""
        transition = step.transition
        if (
            transition is None
            or transition.progress is not Progress.SENT_WHILE_ANSWERING
        ):
            return False
        return isinstance(err, CannotConnect) or (
            isinstance(err, Silence) and self._is_silent
        )

    def explain(self, step: Step, err: Exception) -> Exception | None:
        """Return what a failure means for a step, or None if it is as was asked."""
        if not isinstance(err, DisplayError):
            return err
        presence = self._tracker.presence_after(err)
        if step.turns_on and presence.is_off and self._driver.setup.wake_externally:
            return DidNotStart()
        if step.turns_on and presence.is_off and self._driver.setup.networked:
            setting = self._driver.standby.menu_item
            details = {"setting": setting} if setting else {}
            return (DidNotWake if self.can_wake(step) else OffNetwork)(**details)
        if presence is not Presence.ASLEEP:
            return err
        if step.turns_off:
            return None
        return err if step.sets == POWER else DisplayOff()

    @property
    def _is_silent(self) -> bool:
        # One lost reply shows nothing.
        return self._link.station(self._driver.address).silences > 1

    def _is_out_of_reach(self, step: Step, err: DisplayError) -> bool:
        """Return whether a turn-on has failed for want of a display that hears it."""
        if isinstance(err, LoginFailed):
            return False
        if self._tracker.last_known.is_missing or self._was_silent:
            return True
        if step.transition or self._was_starting:
            # A display that has had the command may be deaf while it starts.
            return not self._tracker.is_starting
        return isinstance(err, CannotConnect) or self._is_silent

    def _wake_externally(self, step: Step) -> None:
        """Have the display woken, unless a turn-on that still waits has done so."""
        wake, earlier = self._driver.setup.wake_externally, self._woken_externally_for
        if wake and (earlier is None or earlier.result.done()):
            self._woken_externally_for = self._awaited_for = step
            self._tracker.allow_for_start(_BOOT + self._link.timing.waking)
            wake(step.call.cause)

    def _has_just_closed(self, err: DisplayError) -> bool:
        """Return whether a port has closed that was not known to close in standby."""
        tracker = self._tracker
        return (
            isinstance(err, CannotConnect)
            and tracker.presence is Presence.STANDBY
            and tracker.standby.behaviour in (Standby.UNKNOWN, Standby.ANSWERS)
        )

    def _await_start(self, step: Step) -> None:
        """Begin a transition, once. A turn-off must also wait for what it may wake."""
        if step is not self._awaited_for and not self._tracker.unconfirmed(POWER):
            self._tracker.begin(POWER, True, Progress.ANTICIPATED)
        self._awaited_for = step

    def _send(self) -> None:
        if wake := self._driver.setup.wake:
            self._sending = asyncio.ensure_future(wake())
