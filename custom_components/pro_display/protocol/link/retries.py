"""When a command that has failed starts again."""

from dataclasses import dataclass

from ..errors import Busy, CannotConnect, DisplayError, Refused, Silence
from .link import RETRY_PAUSE, Link

# No command starts again this long after its first attempt began.
RETRY_WINDOW = 45.0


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
        if excused:
            expected = isinstance(err, Silence | Busy | Refused | CannotConnect)
            return RETRY_PAUSE if expected else None
        # Silence says nothing about a display while the connection may be at fault.
        if not (isinstance(err, Silence) and link.is_in_doubt):
            self.attempts -= 1
        late = self.began is not None and link.now() - self.began >= RETRY_WINDOW
        if self.attempts <= 0 or late or link.is_gone(address):
            return None
        if isinstance(err, Busy):
            return RETRY_PAUSE
        return 0.0 if isinstance(err, Silence) else None
