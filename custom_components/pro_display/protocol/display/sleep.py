"""Commands to a display whose standby may take it off the network."""

import asyncio
import math

from ..controls import POWER
from ..driver import AnyDriver
from ..errors import (
    CannotConnect,
    DidNotWake,
    DisplayError,
    DisplayOff,
    OffNetwork,
    Silence,
)
from ..link import Link
from .steps import Step, Write
from .tracker import Tracker

WAKE_ON_LAN_TIME = 60.0


class Sleep:
    """Sends Wake-on-LAN, and says what it means that such a display does not answer."""

    def __init__(self, link: Link, driver: AnyDriver, tracker: Tracker) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._woken_for: Step | None = None
        self._waking_until = -math.inf
        self._sending: asyncio.Future[None] | None = None

    def wake_for(self, step: Step | None) -> None:
        """Send the packet if a turn-on has come to the front."""
        if self.can_wake(step) and step is not self._woken_for:
            self._woken_for = step
            self._waking_until = self._link.now() + WAKE_ON_LAN_TIME
            self._send()

    def can_wake(self, step: Step | None) -> bool:
        """Return whether a step is a turn-on, and there is a MAC address for it."""
        turns_on = isinstance(step, Write) and step.turns_on
        return turns_on and self._driver.setup.wake is not None

    def switched(self) -> None:
        """Note that the display has answered a change of power."""
        self._woken_for, self._waking_until = None, -math.inf

    def is_worth_waiting(self, step: Step, err: DisplayError) -> bool:
        """Return whether a change of power has failed while a packet may yet work.

        That goes for a turn-off too, or the display would come on after it.
        """
        waking = step.sets == POWER and self._link.now() < self._waking_until
        if not waking or not isinstance(err, Silence | CannotConnect):
            return False
        if self.can_wake(step):
            # A datagram can be lost.
            self._send()
        return True

    def explain(self, step: Step, err: Exception) -> Exception | None:
        """Return what a failure means for a step, or None if it is as was asked."""
        if not isinstance(err, DisplayError) or not self._tracker.is_asleep(err):
            return err
        if isinstance(step, Write) and step.turns_on:
            setting = self._driver.standby_setting
            details = {"setting": setting} if setting else {}
            return (DidNotWake if self.can_wake(step) else OffNetwork)(**details)
        if not self._tracker.was_seen_off:
            return err
        if step.sets != POWER:
            return DisplayOff()
        return None if isinstance(step, Write) and step.value is False else err

    def _send(self) -> None:
        if wake := self._driver.setup.wake:
            self._sending = asyncio.ensure_future(wake())
