"""When a command that has failed starts again."""

from dataclasses import dataclass
import math

from ..errors import Busy, CannotConnect, DisplayError, Refused, Silence
from .link import RETRY_PAUSE, Link

# No command starts again this long after its first attempt began.
RETRY_WINDOW = 45.0
# The same while its display is waking, which Wake-on-LAN can make long.
LONGEST_EXCUSE = 100.0
# A display that was just switched by hand may say "not now" for this long.
BUSY_WAIT = 6.0


@dataclass(slots=True)
class Retries:
    """What is left of one command's attempts."""

    attempts: int = 3
    began: float | None = None

    def pause(
        self, err: DisplayError, link: Link, address: int, *, excused: bool
    ) -> float | None:
        """Return the pause before the next attempt, or None if there is none.

        While a display is `excused`, as when it wakes, failures are not counted.
        """
        age = math.inf if self.began is None else link.now() - self.began
        if excused and (self.began is None or age < LONGEST_EXCUSE):
            expected = isinstance(err, Silence | Busy | Refused | CannotConnect)
            return RETRY_PAUSE if expected else None
        # Silence says nothing about a display while the connection may be at fault.
        if not (isinstance(err, Silence) and link.is_in_doubt):
            self.attempts -= 1
        if isinstance(err, Busy) and age < BUSY_WAIT:
            return RETRY_PAUSE
        if self.attempts <= 0 or age >= RETRY_WINDOW or link.is_gone(address):
            return None
        if isinstance(err, Busy):
            return RETRY_PAUSE
        return 0.0 if isinstance(err, Silence) else None
