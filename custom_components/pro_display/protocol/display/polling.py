"""Put a display's reads on its link as they fall due, one in each lane at a time."""

import asyncio
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import partial
import logging
import math

from ..controls import POWER, SOURCE, Poll
from ..driver import AnyDriver, Conversation, ConversationFactory
from ..errors import CannotConnect, Declined, DisplayError, LinkClosed
from ..link import Job, Lane, Link
from .learning import Learner
from .monitor import IDENTITY, LAN_STANDBY, Monitor
from .schedule import STALE_AGE
from .tracker import Tracker

_LOGGER = logging.getLogger(__name__)

# A heartbeat this nearly due counts as due, since the caller's timer is no more exact.
_SLACK = 1.0
_HALF_INTERVAL = Poll.HEARTBEAT.value / 2
# Learning takes half of a link. That keeps power within 45 s of the truth for as long
# as one exchange with every display, at this reply time, takes no longer than this.
_TYPICAL_REPLY = 0.15
_LONGEST_ROUND = 9.5


class Poller:
    """Reads what is wanted, as far as the display's presence allows."""

    def __init__(
        self, link: Link, driver: AnyDriver, tracker: Tracker, monitor: Monitor
    ) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self._schedule = monitor.schedule
        self._station = link.station(driver.address)
        self.learner = Learner(driver, tracker, monitor)
        self._wanted: Collection[str] = ()
        self._lanes: dict[Lane, list[str]] = {}
        # What was due at the last call of `poll` is read, and nothing later.
        self._polled_at: float | None = None
        self._posted: dict[Lane, Job[None]] = {}
        self._heartbeat_done = asyncio.Event()

    @property
    def next_poll_in(self) -> float:
        """In how many seconds the heartbeat is due."""
        return self._schedule.due(self._driver.heartbeat) - self._link.now()

    async def poll(self, queries: Collection[str]) -> None:
        """Start those of these reads that are due, and wait for the heartbeat's."""
        if queries != self._wanted or not self._lanes:
            self._wanted, self._lanes = queries, self._sort(queries)
            for lane in self._lanes.values():
                self._schedule.want(lane, self._link.now())
        self._polled_at = self._link.now()
        self.plan()
        if Lane.HEARTBEAT in self._posted:
            self._heartbeat_done.clear()
            await self._heartbeat_done.wait()

    async def refresh(self, queries: Collection[str]) -> None:
        """Read these queries now."""
        asked, heartbeat = self._link.now(), self._driver.heartbeat
        for query in [q for q in self._monitor.queries if q in queries] or [heartbeat]:
            conversation = partial(self._refresh, query, asked)
            job = Job(
                address=self._driver.address,
                conversation=conversation,
                lane=Lane.REFRESH,
            )
            try:
                with suppress(Declined):
                    await self._link.run(job)
            except LinkClosed:
                return
            except DisplayError as err:
                self._tracker.poll_failed(err, job.began)
                return

    def plan(self) -> None:
        """Post a job in each lane that has none, and has something due."""
        for lane, rank, conversation in self._due():
            if job := self._posted.get(lane):
                job.rank = rank
                continue
            job = Job(
                address=self._driver.address,
                conversation=conversation,
                lane=lane,
                rank=rank,
                # It must not hold the job, or each poll would leave a cycle to collect.
                on_done=partial(self._done, lane, not self._station.silences),
            )
            if lane is Lane.LEARNING and self._learns_in_spare_time():
                job.lane, job.rank = Lane.SLOW, self._link.now() - STALE_AGE
            self._posted[lane] = job
            self._link.post(job)

    def _sort(self, wanted: Collection[str]) -> dict[Lane, list[str]]:
        lanes: dict[Lane, list[str]] = {Lane.SOURCE: [], Lane.FAST: [], Lane.SLOW: []}
        for query in filter(wanted.__contains__, self._monitor.queries):
            if query == self._driver.controls[SOURCE].query:
                lanes[Lane.SOURCE].append(query)
            elif query != self._driver.heartbeat:
                fast = self._monitor.rate(query) is Poll.FAST
                lanes[Lane.FAST if fast else Lane.SLOW].append(query)
        lanes[Lane.SLOW].append(IDENTITY)
        if self._driver.setup.has_lan_port:
            lanes[Lane.SLOW].append(LAN_STANDBY)
        return lanes

    def _due(self) -> Iterator[tuple[Lane, float, ConversationFactory[None]]]:
        if self._polled_at is None:
            return
        schedule, heartbeat = self._schedule, self._driver.heartbeat
        if schedule.due(heartbeat) <= self._polled_at + _SLACK:
            yield Lane.HEARTBEAT, schedule.rank(heartbeat), self._poll_heartbeat
        if self._identity_is_due():
            yield Lane.SOURCE, -math.inf, self._recognize
        for lane in self._lanes:
            if (query := self._oldest(lane)) is not None:
                yield lane, schedule.rank(query), partial(self._read, lane)
        if (
            Lane.LEARNING not in self._posted
            and self._may_learn()
            and (self.learner.needs_source or not self._stale_player_query())
        ):
            # The display that has learned least goes first.
            yield Lane.LEARNING, self.learner.tries.total(), self._learn

    def _is_answering(self) -> bool:
        return self._tracker.presence.answers and not self._station.silences

    def _identity_is_due(self) -> bool:
        due = self._monitor.recognition.due
        return due is not None and due <= self._link.now() and self._is_answering()

    def _readable(self, queries: Sequence[str]) -> Sequence[str]:
        """Return those of some queries that the display can be asked just now."""
        tracker, driver = self._tracker, self._driver
        identified = self._monitor.recognition.due is None
        if not (identified and self._is_answering()) or tracker.unconfirmed(POWER):
            return ()
        if tracker.presence.is_dormant:
            # A setting that can be written in standby is not worth polling there.
            usable = driver.queries(
                key
                for key in self._monitor.usable_while_off
                if driver.offers(key)
                and (key == SOURCE or not driver.controls[key].is_setting)
            )
        elif tracker.unconfirmed(SOURCE):
            usable = driver.queries([SOURCE])
        else:
            return queries
        return [query for query in queries if query in usable]

    def _may_learn(self) -> bool:
        return self.learner.has_work and bool(self._readable([IDENTITY]))

    def _learns_in_spare_time(self) -> bool:
        """Return whether learning waits its turn among the settings."""
        displays = sum(station.heard_at > -math.inf for station in self._link.stations)
        round_time = displays * (self._link.timing.gap + _TYPICAL_REPLY)
        return round_time > _LONGEST_ROUND or self.learner.is_repeating_peers

    def _oldest(self, lane: Lane) -> str | None:
        assert self._polled_at is not None
        # Nearer to this poll than to the next.
        soon = self._polled_at + _HALF_INTERVAL * self._driver.setup.pace
        if not (due := self._schedule.due_by(self._lanes[lane], soon)):
            return None
        return min(self._readable(due), key=self._schedule.rank, default=None)

    def _stale_player_query(self) -> str | None:
        """Return what the media player shows, if a start or a change has expired it."""
        queries = *self._lanes[Lane.SOURCE], *self._lanes[Lane.FAST]
        stale = self._schedule.due_by(queries, -math.inf)
        return next(iter(stale and self._readable(stale)), None)

    # Much may have changed while a job waited, so each picks its read when it starts.

    def _poll_heartbeat(self) -> Conversation[None]:
        if self.next_poll_in <= _SLACK:
            yield from self._monitor.read(self._driver.heartbeat)

    def _recognize(self) -> Conversation[None]:
        if self._identity_is_due():
            yield from self._monitor.identify()

    def _read(self, lane: Lane) -> Conversation[None]:
        if query := self._stale_player_query() or self._oldest(lane):
            yield from self._monitor.read(query)
            self._tracker.answered()

    def _learn(self) -> Conversation[None]:
        if self._may_learn():
            yield from self.learner.read_next()

    def _refresh(self, query: str, asked: float) -> Conversation[None]:
        monitor, tracker = self._monitor, self._tracker
        if self._schedule.tried(query) > asked:
            return
        heartbeat = query == self._driver.heartbeat
        if heartbeat or self._station.silences or not tracker.presence.is_on:
            yield from monitor.read_power()
        usable = query in self._driver.queries(monitor.usable_while_off)
        if not heartbeat and (tracker.presence.is_on or usable):
            if monitor.recognition.needs_identifying:
                yield from monitor.identify()
            if not monitor.recognition.identity_changed:
                yield from monitor.read(query)

    def _done(self, lane: Lane, was_answering: bool, result: object) -> None:
        job = self._posted.pop(lane)
        heartbeat, now = self._driver.heartbeat, self._link.now()
        if isinstance(result, LinkClosed):
            self._polled_at = None
        elif isinstance(result, CannotConnect):
            # Nothing more is tried until the next poll.
            self._polled_at = None
            if lane is Lane.HEARTBEAT:
                self._schedule.postpone(heartbeat, now)
                self._tracker.poll_failed(result, job.began)
        elif isinstance(result, Declined):
            self._tracker.answered()
        elif isinstance(result, DisplayError):
            self._tracker.poll_failed(result, job.began)
            first = was_answering and self._station.silences == 1
            if first and not self._link.may_be_half_open:
                # Most often it was just switched by hand, so it is asked again at once.
                self._schedule.expire([heartbeat], now)
        elif isinstance(result, Exception):
            self._polled_at = None
            _LOGGER.error("Unexpected error in a poll", exc_info=result)
        self.plan()
        if Lane.HEARTBEAT not in self._posted:
            self._heartbeat_done.set()
