"""When each of a display's queries is next read."""

from collections import Counter
from collections.abc import Iterable
import math

MAX_BACK_OFF = 900.0
# A reading that something may have changed counts as at least this old. So on a long
# chain it is read soon, but those that really are older still go first.
STALE_AGE = 400.0


class PollSchedule:
    """Due times and ages. A query that was never tried is due, and the oldest."""

    def __init__(self, retry: float) -> None:
        self._retry = retry
        self._due: dict[str, float] = {}
        self._tried: dict[str, float] = {}
        self.failures: Counter[str] = Counter()
        """For each query, how many times in a row it was refused or ignored."""

    def due(self, query: str) -> float:
        """Return when a query is next to be read."""
        return self._due.get(query, -math.inf)

    def tried(self, query: str) -> float:
        """Return the time from which a query's age is counted."""
        return self._tried.get(query, -math.inf)

    def succeeded(self, query: str, now: float, interval: float) -> None:
        """Note that a query was read."""
        self.failures.pop(query, None)
        self._tried[query], self._due[query] = now, now + interval

    def postpone(self, query: str, now: float) -> None:
        """Ask again soon, after a failure that says nothing about the query."""
        self._tried[query], self._due[query] = now, now + self._retry

    def failed(self, query: str, now: float, interval: float) -> None:
        """Ask again soon the first time, and then less and less often."""
        self.postpone(query, now)
        self.failures[query] += 1
        if (failures := self.failures[query]) > 1:
            longer = interval * 2 ** min(failures - 2, 8)
            self._due[query] = now + max(interval, min(longer, MAX_BACK_OFF))

    def expire(self, queries: Iterable[str], now: float) -> None:
        """Make some queries due."""
        for query in queries:
            self._due.pop(query, None)
            self.failures.pop(query, None)
            self._tried[query] = min(self.tried(query), now - STALE_AGE)
