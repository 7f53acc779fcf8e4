"""Whether a command that has failed starts again, and when.

A new attempt need not repeat the frame: `display/switching.py` decides that for power
and source. Polls are never retried, only rescheduled (`display/schedule.py`).
"""

from dataclasses import dataclass
import math

from ..errors import Busy, CannotConnect, DisplayError, LoginFailed, Refused, Silence
from .link import RETRY_PAUSE, Link

# No command starts again this long after its first attempt began, transitions aside.
RETRY_WINDOW = 45.0
# No command waits longer for transitions: this is Wake-on-LAN and then a slow start.
LONGEST_WAIT = 140.0
# A display that was just switched by hand may say "not now" for this long.
BUSY_WAIT = 6.0

# How a display in a transition fails.
_NOT_READY = (Silence, Busy, Refused, CannotConnect)


@dataclass(slots=True)
class Retries:
    """What is left of one command's attempts."""

    attempts: int = 3
    window: float = RETRY_WINDOW
    began: float = math.inf
    """When its first attempt began."""
    waited_until: float = -math.inf
    """When it last had to wait for a transition."""
    busy_since: float = math.inf
    """When the first attempt began that was answered with "not now"."""

    def pause(
        self, err: DisplayError, link: Link, address: int, *, in_transition: bool
    ) -> float | None:
        """Return the pause before the next attempt, or None if there is none.

        Failures in a transition are expected, and are not counted.
        """
        now = link.now()
        if isinstance(err, LoginFailed):
            return None
        if in_transition and now - self.began < LONGEST_WAIT:
            self.waited_until = now
            return RETRY_PAUSE if isinstance(err, _NOT_READY) else None
        if isinstance(err, Busy):
            self.busy_since = min(self.busy_since, max(self.began, now - RETRY_PAUSE))
            return RETRY_PAUSE if now - self.busy_since < BUSY_WAIT else None
        # Silence says nothing about a display while the connection may be at fault.
        if not (isinstance(err, Silence) and link.may_be_half_open):
            self.attempts -= 1
        age = now - max(self.began, self.waited_until)
        if self.attempts <= 0 or age >= self.window or link.is_gone(address):
            return None
        return 0.0 if isinstance(err, Silence) else None
