"""The jobs that wait for one link, and whose turn it is.

Commands go first. The other lanes share what is left in fixed parts, so that on a link
that cannot keep up each of them slows down and none starves. A lane with nothing to do
leaves its part to the rest. The spare lane has no part, and gets only what all leave.
"""

from collections.abc import Iterator
import math
from typing import Any

from .job import Job, Lane

# With these, 26 displays that need 0.6 s between exchanges have their power read every
# 36 s and their source every 90 s.
SHARES = {
    Lane.HEARTBEAT: 45,
    Lane.SOURCE: 19,
    Lane.FAST: 6,
    Lane.SLOW: 30,
    Lane.BULK: 100,
    Lane.LEARNING: 100,
}
# After this many exchanges for commands, a read that someone waits for gets one.
_LONGEST_RUN = 10


class JobQueue:
    """Start-time fair queueing, counted in exchanges."""

    def __init__(self) -> None:
        self._jobs: dict[Job[Any], None] = {}
        self._run = 0
        self._round = 0.0
        self._next_round = dict.fromkeys(SHARES, 0.0)

    def __len__(self) -> int:
        return len(self._jobs)

    def __iter__(self) -> Iterator[Job[Any]]:
        return iter(list(self._jobs))

    def __contains__(self, job: Job[Any]) -> bool:
        return job in self._jobs

    def add(self, job: Job[Any]) -> None:
        """Queue a job."""
        self._jobs[job] = None

    def remove(self, job: Job[Any]) -> None:
        """Take a job out."""
        del self._jobs[job]

    def charge(self, lane: Lane, *, its_turn: bool) -> None:
        """Count an exchange against a lane's part.

        A conversation that is under way goes on out of turn, on credit. That must not
        move the round on, or the lanes that are waiting would lose their place.
        """
        self._run = self._run + 1 if lane is Lane.COMMAND else 0
        if lane in SHARES:
            start = max(self._round, self._next_round[lane])
            self._next_round[lane] = start + 1 / SHARES[lane]
            if its_turn:
                self._round = start

    def in_order(self) -> list[Job[Any]]:
        """Return the jobs in the order of their claim to the link."""
        jobs = sorted(self._jobs, key=self._claim)
        under_way = (job.started and job.lane is not Lane.SPARE for job in jobs)
        if self._run >= _LONGEST_RUN and not any(under_way):
            jobs.sort(key=lambda job: job.lane is not Lane.REFRESH)
        return jobs

    def _claim(self, job: Job[Any]) -> tuple[bool, bool, float, Lane, float]:
        if job.lane is Lane.SPARE:
            return True, True, math.inf, job.lane, job.rank
        shared = job.lane in SHARES
        turn = max(self._round, self._next_round[job.lane]) if shared else 0.0
        return job.lane is not Lane.COMMAND, not job.started, turn, job.lane, job.rank
