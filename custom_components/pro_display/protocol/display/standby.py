"""Learn what a display does in standby, so that its silence can be understood."""

import math

from ..driver import AnyDriver
from ..errors import CannotConnect, DisplayError, NoReply
from ..link import Link
from .presence import AFTER_SILENCE_WHILE_ON, Mac, Presence, Standby
from .retained import retained

STANDBY = "standby"
"""The fact in a profile."""

# Some displays answer for the first minute of standby, and then leave the network.
_SETTLED_AFTER = 75.0


class StandbyWatch:
    """Keeps a fact in the profile, and corrects it when a display does otherwise."""

    def __init__(self, link: Link, driver: AnyDriver) -> None:
        self._link = link
        self._driver = driver
        # The first and the last answer of the standby that it is in.
        self._answered_from = self._answered_until = math.inf
        self._has_answered = False

    @property
    def behaviour(self) -> Standby:
        """What it is known to do."""
        fact = self._driver.profile.fact(STANDBY)
        return next((each for each in Standby if each == fact), Standby.UNKNOWN)

    @property
    def confirms_off(self) -> bool:
        """Whether it can be expected to answer a read just after a turn-off."""
        return self._has_answered or self.behaviour is Standby.ANSWERS

    def entered(self) -> None:
        """Note that the display has acknowledged a turn-off."""
        self._answered_from = self._answered_until = self._link.now()

    def answered(self) -> None:
        """Note that the display has said that it is in standby."""
        self._has_answered, self._answered_until = True, self._link.now()
        self._answered_from = min(self._answered_from, self._answered_until)
        if self._has_settled:
            self._driver.profile.note(STANDBY, Standby.ANSWERS.value)

    def fell_silent(self, err: DisplayError) -> None:
        """Note a failed poll of a display that is missing, and was last seen off."""
        if self._answered_from == math.inf or not self._can_explain(err):
            return
        # After a long standby, silence may be a start by hand.
        silent_for = self._link.now() - self._answered_until
        if not self._has_settled or silent_for > self._link.timing.waking:
            with_chain = self._is_anothers_port(err)
            seen = Standby.GOES_WITH_CHAIN if with_chain else Standby.SILENT
            self._driver.profile.note(STANDBY, seen.value)
            self.left()

    def left(self) -> None:
        """Note that the standby which was being watched is over."""
        self._answered_from = self._answered_until = math.inf

    def presence_after(self, err: DisplayError, last: Presence) -> Presence:
        """Return where a failure leaves a display that was not last seen off."""
        setup, behaviour = self._driver.setup, self.behaviour
        if not self._can_explain(err):
            return Presence.LOST
        if self._is_anothers_port(err):
            assert setup.behind is not None
            # If the first display was seen to go off by itself, this one is still on.
            alone = retained(self._link, setup.behind).was_on is False
            sleeps = behaviour in (Standby.SILENT, Standby.GOES_WITH_CHAIN)
            asleep = sleeps and not alone and last is not Presence.LOST
            return Presence.ASLEEP if asleep else Presence.LOST
        if behaviour in (Standby.UNKNOWN, Standby.GOES_WITH_CHAIN):
            # One that has answered in a short standby may yet close its port in a long.
            answers = self._has_answered and isinstance(err, NoReply)
            behaviour = Standby.ANSWERS if answers else Standby.UNKNOWN
        mac = Mac.NONE
        if setup.wake and setup.behind is None:
            mac = Mac.REPORTED if setup.mac_is_reported else Mac.ENTERED
        return AFTER_SILENCE_WHILE_ON[behaviour, mac]

    @property
    def _has_settled(self) -> bool:
        return self._answered_until - self._answered_from >= _SETTLED_AFTER

    def _can_explain(self, err: DisplayError) -> bool:
        """Return whether standby can cause a failure. It closes no serial port."""
        closed = isinstance(err, CannotConnect) and self._driver.setup.networked
        return closed or isinstance(err, NoReply)

    def _is_anothers_port(self, err: DisplayError) -> bool:
        return self._driver.setup.behind is not None and not isinstance(err, NoReply)
