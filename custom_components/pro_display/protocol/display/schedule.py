"""When each of a display's queries is next read."""

from collections import Counter
from collections.abc import Iterable
import math

MAX_BACK_OFF = 900.0
# A reading that something may have changed, or that is newly wanted, counts as at least
# this overdue. So on a long chain it is read soon, but not before those that really
# have waited longer.
STALE_AGE = 340.0


class PollSchedule:
    """When each query is due, and which goes first on a link that cannot keep up."""

    def __init__(self, retry: float) -> None:
        self._retry = retry
        self._due: dict[str, float] = {}
        self._tried: dict[str, float] = {}
        self._rank: dict[str, float] = {}
        self.failures: Counter[str] = Counter()
        """For each query, how many times in a row it was refused or ignored."""

    def due(self, query: str) -> float:
        """Return when a query is next to be read."""
        return self._due.get(query, -math.inf)

    def due_by(self, queries: Iterable[str], time: float) -> list[str]:
        """Return those of some queries that are due at a time."""
        due = self._due
        return [query for query in queries if due.get(query, time) <= time]

    def tried(self, query: str) -> float:
        """Return when a query was last asked."""
        return self._tried.get(query, -math.inf)

    def rank(self, query: str) -> float:
        """Return the time since which a query counts as overdue."""
        return self._rank.get(query, -math.inf)

    def want(self, queries: Iterable[str], now: float) -> None:
        """Give those of some queries that are new their ranks, in order.

        The ranks are a second apart, so that the displays of a chain take turns.
        """
        for position, query in enumerate(queries):
            self._rank.setdefault(query, now - STALE_AGE + position)

    def succeeded(self, query: str, now: float, interval: float) -> None:
        """Note that a query was read."""
        self.failures.pop(query, None)
        self._ask_again(query, now, interval)

    def postpone(self, query: str, now: float) -> None:
        """Ask again soon, after a failure that says nothing about the query."""
        self._ask_again(query, now, self._retry)

    def failed(self, query: str, now: float, interval: float) -> None:
        """Ask again soon the first time, and then less and less often."""
        self.postpone(query, now)
        self.failures[query] += 1
        if (failures := self.failures[query]) > 1:
            longer = interval * 2 ** min(failures - 2, 8)
            self._ask_again(query, now, max(interval, min(longer, MAX_BACK_OFF)))

    def expire(self, queries: Iterable[str], now: float) -> None:
        """Make some queries due."""
        for query in queries:
            self._due.pop(query, None)
            self.failures.pop(query, None)
            if query in self._rank:
                self._rank[query] = min(self._rank[query], now - STALE_AGE)

    def _ask_again(self, query: str, now: float, after: float) -> None:
        self._tried[query] = now
        self._due[query] = self._rank[query] = now + after
