"""The jobs that wait for one link, and the order in which they go."""

import math
from typing import Any

from .errors import QueueFull
from .job import Job, Priority

# A scene that holds every setting of the widest family has about 100.
MAX_WAITING = 128

# A scene sends its calls together, so a turn-on may come just after a write.
STANDBY_WAIT = 2.0

_INSTANT = 1e-6


class JobQueue:
    """Commands before polls, and otherwise first come, first served."""

    def __init__(self) -> None:
        self._jobs: dict[Job[Any], None] = {}

    def __len__(self) -> int:
        return len(self._jobs)

    def add(self, job: Job[Any], now: float) -> None:
        """Queue a job, in place of one that it makes pointless."""
        self._drop_abandoned()
        others = self.for_display(job.address)
        if older := _replaceable(job, others[::-1]):
            job.absorb(older)
            self.remove(older)
        elif job.priority < Priority.SWEEP and len(others) >= MAX_WAITING:
            raise QueueFull(limit=MAX_WAITING)
        job.queued_at = now
        job.due = now + (STANDBY_WAIT if job.parked else job.delay)
        if job.overtakes and not job.parked:
            behind = (other.due for other in others if job.overtakes(other))
            job.due = min(job.due, min(behind, default=math.inf) - _INSTANT)
        if job.name is not None and job.priority is Priority.COMMAND:
            # An older value that could not be replaced must not have the last word.
            same = (o.due for o in self.for_display(job.address) if _same(job, o))
            job.due = max(job.due, max(same, default=-math.inf))
        self._jobs[job] = None

    def remove(self, job: Job[Any]) -> None:
        """Take a job out."""
        del self._jobs[job]

    def repeat(self, job: Job[Any]) -> None:
        """Have a job start afresh, unless a newer one has come to replace it."""
        job.rewind()
        others = self.for_display(job.address)
        if newer := _replaceable(job, others[others.index(job) + 1 :]):
            newer.absorb(job)
            self.remove(job)

    def park(self, job: Job[Any], now: float) -> None:
        """Give a job whose display turned out to be off time for a turn-on."""
        job.parked = True
        job.due = now + STANDBY_WAIT
        self.repeat(job)

    def unpark(self, address: int) -> None:
        """Return the jobs that waited for a display's turn-on to their places."""
        for job in self.for_display(address):
            if job.parked or job.changes:
                job.parked = True
                job.due = min(job.due, job.queued_at)

    def for_display(self, address: int | None) -> list[Job[Any]]:
        """Return one display's jobs, oldest first."""
        return [job for job in self._jobs if job.address == address]

    def in_order(self) -> list[Job[Any]]:
        """Return the jobs in the order of their claim to the link."""
        self._drop_abandoned()
        return sorted(
            self._jobs,
            key=lambda job: (
                min(job.priority, Priority.SWEEP),
                not job.started,
                job.due,
            ),
        )

    def _drop_abandoned(self) -> None:
        for job in [job for job in self._jobs if not job.started and job.abandoned]:
            self.remove(job)


def _same(job: Job[Any], other: Job[Any]) -> bool:
    return other.name == job.name and other.priority is job.priority


def _replaceable(job: Job[Any], neighbours: list[Job[Any]]) -> Job[Any] | None:
    """Return the nearest waiting job of the same name."""
    if job.name is None:
        return None
    for other in neighbours:
        if other.priority is not job.priority:
            continue
        if other.name == job.name:
            return None if other.started else other
        # A step or a "save to memory" between two writes depends on the first.
        if other.name is None and job.priority is Priority.COMMAND:
            return None
    return None
