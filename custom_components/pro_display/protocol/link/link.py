"""One link: when a frame may go, and which reply answers what."""

import asyncio
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass
import math
from typing import Any

from ..driver import Effect, Framing, Request, Timing
from ..errors import (
    CannotConnect,
    ConnectionLost,
    DisplayError,
    LinkClosed,
    LoginFailed,
    OutcomeUnknown,
    Silence,
)
from ..transport import Endpoint
from .arrivals import Arrivals
from .job import BROADCAST, Job, Lane
from .pacing import Pacing, Station
from .queue import JobQueue
from .released import ReleasedNames
from .sharing import Sharing
from .stream import FrameStream
from .trace import Traffic

RETRY_PAUSE = 1.0
# For how long a refusal that names no request waits for a better answer.
_REFUSAL_WAIT = 0.25
# A display that answered within this time, and has not failed since, shows that the
# connection works. On the longest chain each display is asked more often than this.
_RECENTLY = 60.0
# A poll of a silent display keeps the others off the link for the whole reply time,
# so the next such poll waits this many reply times.
_PAUSE_AFTER_SILENT = 4


@dataclass(eq=False, slots=True)
class _Exchange:
    """A request that awaits its reply."""

    job: Job[Any]
    request: Request
    sent: float
    exclusive_until: float = math.inf
    deadline: float = math.inf
    unnamed_refusal: bytes | None = None

    def takes(self, frame: bytes) -> bool:
        """Return whether a frame could be its reply."""
        if self.request.effect is Effect.READ and frame == self.request.frame:
            # An echo answers nothing, though in some protocols it is a valid frame.
            return False
        return bool((matches := self.request.answered_by) and matches(frame))


class Link(ReleasedNames):
    """Runs the jobs of every display on one link, within its protocol's timing."""

    def __init__(
        self,
        endpoint: Endpoint,
        framing: Framing,
        timing: Timing,
        pacing: Pacing | None = None,
    ) -> None:
        self.timing = timing
        self._pacing = pacing or Pacing()
        self._arrivals = Arrivals(self._pump)
        self._sharing = Sharing()
        self._loop = asyncio.get_running_loop()
        self._stream = FrameStream(endpoint, framing, self._received, self._lost)
        self._trace = self._stream.trace
        self._queue = JobQueue()
        self._exchanges: dict[int | None, _Exchange] = {}
        # The one open exchange that still has the link to itself.
        self._in_flight: _Exchange | None = None
        self._answered: _Exchange | None = None
        self._silent_polls_from = -math.inf
        self._hang_up_due = -math.inf
        self._timer: asyncio.Handle | None = None
        # A `_serve` that has to wait: connecting, closing, or turning RS-485 round.
        self._serving: asyncio.Task[None] | None = None
        self._closing = False
        self._drained = asyncio.Event()

    @property
    def epoch(self) -> int:
        """A number that changes whenever the link may lead to other displays."""
        return self._stream.hang_ups.epoch

    @property
    def is_all_silent(self) -> bool:
        """Whether no display has answered on the link when last asked."""
        return not self._answered_recently()

    @property
    def may_be_half_open(self) -> bool:
        """Whether the connection has gone quiet, with displays still to be asked."""
        return self._is_quiet() and self._answered_recently()

    @property
    def is_shared(self) -> bool:
        """Whether a reply may be one that a bridge meant for another controller."""
        return self._sharing.is_likely

    @property
    def spare_replies(self) -> int:
        """How many replies have come that no request needed."""
        return self._sharing.spare_replies

    @property
    def stations(self) -> Collection[Station]:
        """What it remembers about each ID that has been used."""
        return self._pacing.stations.values()

    def station(self, address: int) -> Station:
        """Return what it remembers about one ID."""
        return self._pacing.stations[address]

    def is_gone(self, address: int) -> bool:
        """Return whether a display has been silent too often to be waited for."""
        return self.station(address).is_silent and not self.may_be_half_open

    def is_held(self, address: int) -> bool:
        """Return whether a display has a hold-off that outlasts the link's gap."""
        return self._pacing.ready_at(address) > self._pacing.free_at

    def lag(self, lane: Lane) -> float:
        """Return for how long the most overdue of a lane's polls has been due."""
        now = self.now()
        due = (job.rank for job in self._queue if job.lane is lane)
        return now - min(due, default=now)

    def now(self) -> float:
        """Return the time on the link's clock."""
        return self._loop.time()

    async def run[T](self, job: Job[T]) -> T:
        """Queue a job, and return its result."""
        done: asyncio.Future[T | Exception] = self._loop.create_future()
        job.on_done = lambda result: None if done.done() else done.set_result(result)
        self.post(job)
        try:
            result = await done
        finally:
            self.withdraw(job)
        if isinstance(result, Exception):
            raise result
        return result

    def post(self, job: Job[Any]) -> None:
        """Queue a job, or reconsider one whose lane, rank or due time has changed."""
        if self._closing and job not in self._queue:
            self._loop.call_soon(job.on_done, LinkClosed())
        else:
            self._queue.add(job)
            self._pump_at(-math.inf)

    def withdraw(self, job: Job[Any]) -> None:
        """Take a job back, unless it has started."""
        if job in self._queue and not job.started:
            self._queue.remove(job)

    def hold(self, address: int, seconds: float) -> None:
        """Send nothing to a display for a while."""
        self._pacing.hold(address, self.now() + seconds)

    def retry_after(self, address: int, seconds: float) -> None:
        """Count a retry, and pause before it."""
        self._trace.counters["retries"] += 1
        self.hold(address, seconds)

    def join_batch(self, cause: Hashable) -> int:
        """Return the number that a call shares with those that arrive with it."""
        return self._arrivals.join(cause)

    def leave_batch(self, cause: Hashable) -> None:
        """Note that a call has returned."""
        self._arrivals.leave(cause)

    async def wait_for_batch(self) -> None:
        """Return once the calls that arrive with the present one have all arrived."""
        await self._arrivals.lull()

    def report(self, secrets: Iterable[str]) -> dict[str, Any]:
        """Return its counters and recent frames, with some texts hidden."""
        return self._trace.report(secrets)

    def discard_writes(self, address: int) -> None:
        """See that no write that a display has yet to answer reaches it later."""
        self._stream.undelivered.cancel(address)
        self._pump_at(-math.inf)

    async def close(self) -> None:
        """Let the exchange in flight end, fail what is left, and disconnect."""
        self._closing = True
        if self._serving and not self._in_flight:
            self._serving.cancel()
        self._pump()
        await self._drained.wait()
        for exchange in list(self._exchanges.values()):
            # The next link on this port must wait out the rest of the reply time.
            self._pacing.hold(exchange.job.address, exchange.deadline)
            self._conclude(exchange, answered=False)
        for job in self._queue:
            self._finish(
                job, OutcomeUnknown() if job.sent_unrepeatable else LinkClosed()
            )
        await self._disconnect()

    async def _disconnect(self) -> None:
        if self.now() >= self._stream.undelivered.oldest + self.timing.reply:
            self._stream.reset()
        await self._stream.close()

    def _pump(self) -> None:
        """Do all that is due, and arrange to be called when the next thing is."""
        while self._serving is None:
            expires = min(self._expire(), self._reset_if_due())
            job, ready = self._next_job()
            if job is None:
                self._pump_at(min(expires, ready))
                if self._closing and not self._in_flight:
                    self._pump_at(math.inf)
                    self._drained.set()
                return
            # Serving seldom waits, and is then over without a turn of the event loop.
            task = self._loop.create_task(self._serve(job), eager_start=True)
            if task.done():
                task.result()
            else:
                self._serving = task
                task.add_done_callback(self._served)

    def _served(self, task: asyncio.Task[None]) -> None:
        self._serving = None
        self._pump()

    def _pump_at(self, when: float) -> None:
        if self._timer is not None:
            self._timer.cancel()
        if when == math.inf:
            self._timer = None
        elif when == -math.inf:
            self._timer = self._loop.call_soon(self._pump)
        else:
            self._timer = self._loop.call_at(when, self._pump)

    def _pump_soon(self) -> None:
        """Pump after a frame or a lost connection, if anything is left to do."""
        work = self._queue or self._closing or self._stream.undelivered
        self._pump_at(-math.inf if work else math.inf)

    def _next_job(self) -> tuple[Job[Any] | None, float]:
        """Return the job that may go now, or else when one may."""
        if self._in_flight or self._closing or self._arrivals.expected:
            return None, math.inf
        now, soonest = self.now(), math.inf
        for job in self._queue.in_order():
            if (ready := self._ready_at(job)) <= now:
                return job, now
            soonest = min(soonest, ready)
            if job.address is BROADCAST:
                # A broadcast needs every display free at once, so nothing may pass it.
                break
        return None, soonest

    def _ready_at(self, job: Job[Any]) -> float:
        address, stations = job.address, self._pacing.stations
        ready = max(job.due, self._pacing.free_at, self._pacing.ready_at(address))
        ready = max(ready, self._hang_up_due)
        if address is BROADCAST:
            awaited = not all(map(self._polls_silent_display, self._exchanges.values()))
            return math.inf if awaited else ready
        if address in self._exchanges:
            return math.inf
        if job.lane.is_routine and stations[address].is_silent:
            return max(ready, self._silent_polls_from)
        return ready

    def _polls_silent_display(self, exchange: _Exchange) -> bool:
        address = exchange.job.address
        silent = address is not BROADCAST and self._pacing.stations[address].is_silent
        return silent and exchange.request.effect is Effect.READ

    def _expire(self) -> float:
        """End the waits that have run out, and return when the next one does."""
        if not self._exchanges:
            return math.inf
        now = self.now()
        if now >= self._next_expiry():
            self._stream.salvage()
            for exchange in list(self._exchanges.values()):
                if now >= exchange.deadline and exchange.unnamed_refusal:
                    self._accept(exchange, exchange.unnamed_refusal)
                    continue
                if exchange is self._in_flight and now >= exchange.exclusive_until:
                    self._give_way(exchange)
                if now >= exchange.deadline:
                    frame = exchange.request.frame
                    self._trace.counters["timeouts"] += 1
                    self._trace.record(Traffic.UNANSWERED, frame)
                    self._conclude(exchange, answered=False)
                    self._advance(exchange.job, self._stream.bridge.no_reply(frame))
        return self._next_expiry()

    def _reset_if_due(self) -> float:
        """Drop a connection that holds an unwanted write, or return when that is due.

        A write that is answered in the usual time has arrived, and costs no connection.
        """
        if not self._stream.undelivered:
            return math.inf
        due = self._stream.undelivered.oldest_unwanted + self.timing.reply
        if self.now() < due:
            return due
        unrepeatable = self._in_flight and self._in_flight.job.sent_unrepeatable
        if not unrepeatable and self._stream.reset():
            for exchange in self._exchanges.values():
                self._pacing.hold(exchange.job.address, exchange.deadline)
            self._break_off()
        return math.inf

    def _next_expiry(self) -> float:
        times = [exchange.deadline for exchange in self._exchanges.values()]
        if self._in_flight:
            times.append(self._in_flight.exclusive_until)
        return min(times, default=math.inf)

    def _give_way(self, exchange: _Exchange) -> None:
        """Give the link to the other displays, while one's reply is still awaited."""
        assert exchange.job.address is not BROADCAST
        self._in_flight = None
        self._stream.unanswered_exchanges += 1
        self._pacing.stations[exchange.job.address].heard_at = -math.inf
        if self._polls_silent_display(exchange) and self._answered_recently():
            self._silent_polls_from = (
                self.now() + _PAUSE_AFTER_SILENT * self.timing.reply
            )

    async def _serve(self, job: Job[Any]) -> None:
        """Connect, or else send a job's next frame. The turn may then be another's."""
        if not job.started:
            job.began = self.now()
        if not self._stream.is_open:
            await self._connect(job)
        elif not job.started and self._seems_half_open():
            # Only between conversations: one that is under way has been told of the
            # silence, and has chosen to go on.
            if self._stream.unanswered_exchanges > self.timing.reopen_after + 1:
                # The connection was dead, so these timeouts do not count against the
                # displays.
                self._pacing.discount_silences()
            await self._disconnect()
            self._interrupt()
        else:
            if job.started and job.starts_over():
                job.rewind()
                job.began, job.sent_unrepeatable = self.now(), False
            if not job.started:
                # An interrupted poll starts again, so that it cannot mix old and new.
                for other in self._queue:
                    if self._interrupts(job, other):
                        other.rewind()
                self._advance(job, b"")
            if job.request is not None:
                await self._transmit(job, job.request)

    def _interrupts(self, job: Job[Any], other: Job[Any]) -> bool:
        if job.address is BROADCAST:
            return other.lane.is_routine and other.address not in self._exchanges
        if other.lane is Lane.SPARE and job.lane.is_routine:
            # Every poll passes a spare read, so a long one would never get to its end.
            return False
        return other.address == job.address

    def _is_quiet(self) -> bool:
        return self._stream.unanswered_exchanges >= self.timing.reopen_after

    def _answered_recently(self) -> bool:
        return self._pacing.heard_since(self.now() - _RECENTLY)

    def _seems_half_open(self) -> bool:
        return (
            self._is_quiet()
            and not self._answered_recently()
            and all(e.request.effect is Effect.READ for e in self._exchanges.values())
        )

    async def _connect(self, job: Job[Any]) -> None:
        urgent, began = not job.lane.is_routine, self.now()
        try:
            await self._stream.open(urgent=urgent)
        except CannotConnect as err:
            first = self._stream.failures == 1 and not isinstance(err, LoginFailed)
            if job.lane is Lane.COMMAND and first:
                # A bridge may need a moment to notice that its last client has gone.
                self._pacing.free_at = self.now() + RETRY_PAUSE
                return
            for other in self._queue:
                # One failed connection fails every job that was ready to go.
                ready = other.due <= self.now() and other.address not in self._exchanges
                if ready and (urgent or other.lane.is_routine):
                    other.began = min(other.began, began)
                    self._finish(other, err)

    async def _transmit(self, job: Job[Any], request: Request) -> None:
        exchange = _Exchange(job, request, self.now())
        job.sent_unrepeatable |= request.effect is Effect.ONCE
        if request.effect is not Effect.READ:
            self._stream.undelivered.add(job.address, exchange.sent)
            if job.address is not BROADCAST:
                self._pacing.stations[job.address].written_at = exchange.sent
        self._queue.charge(job.lane, its_turn=job.exchanges == 1)
        if not self._exchanges:
            self._stream.decoder.clear()
        self._exchanges[job.address] = self._in_flight = exchange
        self._trace.record(Traffic.SENT, request.frame, routine=job.lane.is_routine)
        await self._stream.send(request.frame)
        if self._in_flight is not exchange or exchange.unnamed_refusal:
            return
        out = self.now() + len(request.frame) * self.timing.byte
        self._pace(exchange, out)
        if request.answered_by is None:
            del self._exchanges[job.address]
            self._in_flight = None
            self._advance(job, b"")
            return
        reading = request.effect is Effect.READ
        wait = self.timing.read_wait if reading else self.timing.write_wait
        exchange.exclusive_until = out + self.timing.reply
        exchange.deadline = out + wait

    def _received(self, frame: bytes) -> None:
        for exchange in self._exchanges.values():
            if exchange.takes(frame):
                break
        else:
            self._stray(frame)
            return
        routine = exchange.job.lane.is_routine
        self._trace.record(Traffic.RECEIVED, frame, routine=routine)
        self._trace.latencies.append(self.now() - exchange.sent)
        if exchange.unnamed_refusal:
            self._sharing.note(foreign=True)
        if not ((test := exchange.request.is_unnamed_refusal) and test(frame)):
            self._accept(exchange, frame)
        elif not exchange.unnamed_refusal:
            exchange.unnamed_refusal = frame
            exchange.exclusive_until = exchange.deadline = self.now() + _REFUSAL_WAIT
        self._pump_soon()

    def _stray(self, frame: bytes) -> None:
        self._trace.record(Traffic.STRAY, frame)
        # Some displays acknowledge a read before they answer it.
        self._sharing.note(foreign=not self._exchanges)
        if self._answered and self._answered.takes(frame):
            # This may be the real reply, and the gap runs from that.
            self._pacing.free_at = max(
                self._pacing.free_at, self.now() + self.timing.gap
            )
            if self.now() >= self._answered.sent + self.timing.reply:
                # Several late replies may come first, but they must not block the link.
                self._answered = None

    def _accept(self, exchange: _Exchange, frame: bytes) -> None:
        self._answered = exchange
        self._stream.undelivered.clear(until=exchange.sent)
        self._stream.hang_ups.replied()
        if self._stream.hang_ups.expected and self._stream.is_open:
            # A frame that crossed the hang-up would be lost.
            self._hang_up_due = self.now() + self.timing.reply
        if self._in_flight is exchange:
            # The gap runs from the reply, not from when the frame was guessed to end.
            self._pacing.free_at = -math.inf
        self._pace(exchange, self.now())
        self._conclude(exchange, answered=True)
        self._advance(exchange.job, frame)

    def _lost(self) -> None:
        for exchange in list(self._exchanges.values()):
            if exchange.unnamed_refusal:
                self._accept(exchange, exchange.unnamed_refusal)
        hung_up = self._stream.hang_ups.closed_by_far_end()
        # After a hang-up that lost nothing, conversations go on where they were.
        if self._exchanges or self._stream.undelivered or not hung_up:
            self._break_off()
        self._stream.undelivered.clear()
        self._hang_up_due = -math.inf
        self._pump_soon()

    def _break_off(self) -> None:
        """End the exchanges and conversations of a connection that has gone."""
        for exchange in list(self._exchanges.values()):
            self._pace(exchange, self.now())
            self._conclude(exchange, answered=False)
        self._interrupt()

    def _interrupt(self) -> None:
        """Tell the conversations under way that what they sent may not have arrived."""
        for job in self._queue:
            if job.started and job.address not in self._exchanges:
                self._advance(job, ConnectionLost())

    def _pace(self, exchange: _Exchange, start: float) -> None:
        address, request = exchange.job.address, exchange.request
        self._pacing.free_at = max(self._pacing.free_at, start + self.timing.gap)
        self._pacing.hold(address, start + request.hold_off)
        if request.busy_for and address is not BROADCAST:
            self._pacing.stations[address].transitions.begin_busy(
                start, request.busy_for
            )

    def _conclude(self, exchange: _Exchange, *, answered: bool) -> None:
        address = exchange.job.address
        del self._exchanges[address]
        if address is not BROADCAST:
            station = self._pacing.stations[address]
            station.silences = 0 if answered else station.silences + 1
            station.heard_at = self.now() if answered else -math.inf
        if self._in_flight is exchange:
            self._in_flight = None

    def _advance(self, job: Job[Any], outcome: bytes | DisplayError) -> None:
        try:
            job.advance(outcome)
        except StopIteration as stop:
            self._finish(job, stop.value)
        except Exception as err:  # noqa: BLE001 - a driver's bug must not stop the link
            self._finish(job, err)

    def _finish(self, job: Job[Any], result: object) -> None:
        if job not in self._queue:
            return
        if job.sent_unrepeatable and isinstance(result, Silence | CannotConnect):
            result = OutcomeUnknown()
        job.rewind()
        self._queue.remove(job)
        if not job.lane.is_routine:
            # Whoever waited for it may have another call to make, ahead of any poll.
            self._arrivals.expect()
        job.on_done(result)
