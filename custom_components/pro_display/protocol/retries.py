"""When a job that has failed starts again."""

from typing import Any

from .errors import Busy, CannotConnect, DisplayError, Refused, Silence
from .job import Job, Priority
from .timing import Station

# After this many unanswered requests a display is gone, and nothing waits for it.
MAX_SILENCES = 3
# No command starts again this long after it was first sent.
RETRY_WINDOW = 45.0
RETRY_PAUSE = 1.0


def is_gone(station: Station, now: float) -> bool:
    """Return whether a display has been silent too often to be waited for."""
    return station.silences >= MAX_SILENCES and not station.is_waking(now)


def retry_in(
    job: Job[Any], err: DisplayError, station: Station, now: float
) -> float | None:
    """Return the pause before a job starts again, or None if it has failed for good."""
    if job.priority >= Priority.SWEEP:
        return None
    if job.priority is Priority.COMMAND and station.is_waking(now):
        expected = isinstance(err, Silence | Busy | Refused | CannotConnect)
        return RETRY_PAUSE if expected else None
    late = job.first_sent is not None and now - job.first_sent >= RETRY_WINDOW
    if job.attempts <= 0 or late or is_gone(station, now):
        return None
    if isinstance(err, Busy):
        return RETRY_PAUSE
    return 0.0 if isinstance(err, Silence) else None
