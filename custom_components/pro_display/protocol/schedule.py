"""Which of a display's queries is read next."""

from collections import Counter
from collections.abc import Collection, Mapping
import math

from .controls import Poll

# A query this nearly due counts as due, since the caller's timer is no more exact.
SLACK = 1.0
MAX_BACK_OFF = 900.0


class PollSchedule:
    """Due times for a display's queries, given in the order of a sweep."""

    def __init__(self, rates: Mapping[str, Poll], heartbeat: str, pace: float) -> None:
        self._rates = rates
        self._heartbeat = heartbeat
        self._pace = pace
        self._due = dict.fromkeys(rates, -math.inf)
        self._previous: str | None = None
        self._fast_went_last = False
        self._unswept = set(rates)
        self.failures: Counter[str] = Counter()
        """For each query, how many times in a row it was refused or ignored."""

    @property
    def heartbeat_due(self) -> float:
        """When the heartbeat is next due."""
        return self._due[self._heartbeat]

    def pick(self, wanted: Collection[str], now: float) -> str | None:
        """Return the heartbeat or a wanted query, if one is due.

        The heartbeat, the fast queries and the slow ones take turns, so that on a link
        that cannot keep up every kind stretches and none starves.
        """
        soon, due = now + SLACK, self._due
        beat = due[self._heartbeat] <= soon
        others = {q for q in wanted if due[q] <= soon and q != self._heartbeat}
        if not others or (beat and self._previous != self._heartbeat):
            return self._heartbeat if beat else None
        in_order = [query for query in self._rates if query in others]
        if unswept := [query for query in in_order if query in self._unswept]:
            return unswept[0]
        return min(
            in_order, key=lambda q: (self._is_fast(q) == self._fast_went_last, due[q])
        )

    def is_sweeping(self, wanted: Collection[str]) -> bool:
        """Return whether the heartbeat or any of these has yet to be tried."""
        return self._heartbeat in self._unswept or not self._unswept.isdisjoint(wanted)

    def succeeded(self, query: str, now: float) -> None:
        """Note that a query was read."""
        self.failures.pop(query, None)
        self._tried(query, now + self._interval(query))

    def failed(self, query: str, now: float, *, excused: bool) -> None:
        """Ask again soon the first time, and then less and less often."""
        wait = self._interval(self._heartbeat)
        if query != self._heartbeat and not excused:
            self.failures[query] += 1
            if (failures := self.failures[query]) > 1:
                interval = self._interval(query)
                longer = interval * 2 ** min(failures - 1, 8)
                wait = max(interval, min(longer, MAX_BACK_OFF))
        self._tried(query, now + wait)

    def expire(self, queries: Collection[str]) -> None:
        """Make some queries due, at the ordinary rate."""
        for query in queries:
            self._due[query] = -math.inf
            self.failures.pop(query, None)

    def sweep(self) -> None:
        """Read everything again, at full rate."""
        self._unswept = set(self._rates) - {self._heartbeat}
        self.expire(self._unswept)

    def _tried(self, query: str, due: float) -> None:
        self._due[query] = due
        self._unswept.discard(query)
        self._previous = query
        if query != self._heartbeat:
            self._fast_went_last = self._is_fast(query)

    def _is_fast(self, query: str) -> bool:
        return self._rates[query] is Poll.FAST

    def _interval(self, query: str) -> float:
        return self._rates[query].value * self._pace
