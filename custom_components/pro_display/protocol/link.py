"""One cable: whose turn it is, when a frame may go, and which reply answers what."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass
import math
from typing import Any

from .conversation import Effect, Request
from .errors import (
    CannotConnect,
    ConnectionLost,
    DisplayError,
    DisplayOff,
    LinkClosed,
    NoReply,
    OutcomeUnknown,
    Silence,
)
from .framing import Framing
from .job import BROADCAST, Job, Priority
from .line import Line
from .queue import JobQueue
from .retries import RETRY_PAUSE, is_gone, retry_in
from .timing import Pacing, Station, Timing
from .trace import Traffic
from .transport import Endpoint


@dataclass(eq=False, slots=True)
class _Exchange:
    """A request that awaits its reply."""

    job: Job[Any]
    request: Request
    sent: float
    exclusive_until: float = math.inf
    deadline: float = math.inf


class Link:
    """Runs the jobs of every display on one cable, within its protocol's timing."""

    def __init__(
        self,
        endpoint: Endpoint,
        framing: Framing,
        timing: Timing,
        pacing: Pacing | None = None,
    ) -> None:
        self.timing = timing
        self.pacing = pacing or Pacing()
        self._loop = asyncio.get_running_loop()
        self._line = Line(endpoint, framing, self._frame_received, self._line_lost)
        self.trace = self._line.trace
        self._queue = JobQueue()
        self._open: dict[int | None, _Exchange] = {}
        # The one open exchange that still has the link to itself.
        self._in_flight: _Exchange | None = None
        self._rest_until = -math.inf
        self._timer: asyncio.Handle | None = None
        # A step that has to wait: connecting, closing, or turning an RS-485 line round.
        self._step: asyncio.Task[None] | None = None
        self._closing = False
        self._quiet = asyncio.Event()

    def now(self) -> float:
        """Return the time on the link's clock."""
        return self._loop.time()

    async def run[T](self, job: Job[T]) -> T:
        """Queue a job, and return its result or that of the job that replaced it."""
        waiter: asyncio.Future[T] = self._loop.create_future()
        job.waiters.append(waiter)
        self._submit(job)
        return await waiter

    def post(self, job: Job[None]) -> None:
        """Queue a chore whose outcome nobody awaits."""
        with suppress(DisplayError):
            self._submit(job)

    def hold(self, address: int, seconds: float) -> None:
        """Send nothing to a display for a while."""
        self.pacing.hold(address, self.now() + seconds)

    def unpark(self, address: int) -> None:
        """Let the jobs go that waited for a display to be turned on."""
        self._queue.unpark(address)

    def set_waking(self, address: int, seconds: float) -> None:
        """Say for how long from now a display's failed commands are tried again."""
        self.pacing.stations[address].waking_until = self.now() + seconds

    def is_waking(self, address: int) -> bool:
        """Return whether a display is still being given time to wake."""
        return self.pacing.stations[address].is_waking(self.now())

    async def close(self) -> None:
        """Let the exchange in flight end, fail what is left, and disconnect."""
        self._closing = True
        if self._step and not self._in_flight:
            self._step.cancel()
        self._pump()
        await self._quiet.wait()
        for exchange in list(self._open.values()):
            # The next link on this cable owes the display the rest of its time.
            self.pacing.hold(exchange.job.address, exchange.deadline)
            self._conclude(exchange, answered=False)
        for job in self._queue.in_order():
            self._fail(job, OutcomeUnknown() if job.committed else LinkClosed())
        await self._line.close()

    def _submit(self, job: Job[Any]) -> None:
        if self._closing:
            raise LinkClosed
        self._queue.add(job, self.now())
        # Not at once: the other calls of a scene come first, and may merge with it.
        self._pump_at(-math.inf)

    def _pump(self) -> None:
        """Do all that is due, and arrange to be called when the next thing is."""
        self._pump_at(math.inf)
        while self._step is None:
            expires = self._expire()
            job, ready = self._next_job()
            if self._closing and not self._in_flight:
                self._quiet.set()
                return
            if job is None:
                self._pump_at(min(expires, ready))
                return
            # Most steps never wait, and are over without a turn of the event loop.
            step = self._loop.create_task(self._serve(job), eager_start=True)
            if step.done():
                step.result()
            else:
                self._step = step
                step.add_done_callback(self._step_done)

    def _step_done(self, step: asyncio.Task[None]) -> None:
        self._step = None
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
        """Look again after news from the line, if anything is left to do."""
        self._pump_at(-math.inf if self._queue or self._closing else math.inf)

    def _next_job(self) -> tuple[Job[Any] | None, float]:
        """Return the job that may go now, or else when to look again."""
        if self._in_flight or self._closing:
            return None, math.inf
        now, soonest = self.now(), math.inf
        for job in self._queue.in_order():
            if (ready := self._ready_at(job)) <= now:
                return job, now
            soonest = min(soonest, ready)
            if job.address is BROADCAST:
                # It needs every display free at once, which polls would prevent.
                break
        return None, soonest

    def _ready_at(self, job: Job[Any]) -> float:
        if job.address in self._open or (job.address is BROADCAST and self._open):
            return math.inf
        return max(
            job.due,
            self.pacing.free_at,
            self.pacing.ready_at(job.address),
            self._rest_until if job.priority is Priority.POLL else -math.inf,
        )

    def _expire(self) -> float:
        """End the waits that have run out, and return when the next one does."""
        now = self.now()
        if now >= self._next_expiry():
            self._line.salvage()
            if self._in_flight and now >= self._in_flight.exclusive_until:
                self._line.unheard += 1
                self._release()
            for exchange in list(self._open.values()):
                if now >= exchange.deadline:
                    self.trace.counters["timeouts"] += 1
                    self._conclude(exchange, answered=False)
                    self._advance(exchange.job, NoReply())
        return self._next_expiry()

    def _next_expiry(self) -> float:
        times = [exchange.deadline for exchange in self._open.values()]
        if self._in_flight:
            times.append(self._in_flight.exclusive_until)
        return min(times, default=math.inf)

    async def _serve(self, job: Job[Any]) -> None:
        """Take one step towards a job's next frame. The turn may then be another's."""
        if job.abandoned and not job.committed:
            self._queue.remove(job)
        elif not self._line.is_open:
            await self._connect(job)
        elif self._seems_half_open():
            await self._line.close()
            self._interrupt()
        else:
            if not job.started:
                # An interrupted poll starts again, so that it cannot mix old and new.
                for other in self._queue.for_display(job.address):
                    other.rewind()
                self._advance(job, b"")
            if job.request is not None:
                await self._transmit(job, job.request)

    def _seems_half_open(self) -> bool:
        return self._line.unheard >= self.timing.reopen_after and all(
            exchange.request.effect is Effect.READ for exchange in self._open.values()
        )

    async def _connect(self, job: Job[Any]) -> None:
        urgent = job.priority < Priority.SWEEP
        try:
            await self._line.open(urgent=urgent)
        except CannotConnect as err:
            if urgent and self._line.failures == 1 and job.attempts > 1:
                # A bridge may need a moment to notice that its last client has gone.
                self.pacing.free_at = self.now() + RETRY_PAUSE
                return
            for other in self._queue.in_order():
                # One attempt speaks for every command that was ready to go.
                if other.address not in self._open and (
                    other is job or (urgent and other.due <= self.now())
                ):
                    self._retry_or_fail(other, err)

    async def _transmit(self, job: Job[Any], request: Request) -> None:
        exchange = _Exchange(job, request, self.now())
        job.committed |= request.effect is Effect.ONCE
        if job.first_sent is None:
            job.first_sent = exchange.sent
        if not self._open:
            self._line.decoder.clear()
        self._open[job.address] = self._in_flight = exchange
        await self._line.send(request.frame)
        if self._in_flight is not exchange:
            return
        out = self.now() + len(request.frame) * self.timing.byte
        self._pace(exchange, out)
        if request.answered_by is None:
            del self._open[job.address]
            self._in_flight = None
            self._advance(job, b"")
            return
        reading = request.effect is Effect.READ
        wait = self.timing.read_wait if reading else self.timing.write_wait
        exchange.exclusive_until = out + self.timing.reply
        exchange.deadline = out + wait

    def _frame_received(self, frame: bytes) -> None:
        for exchange in self._open.values():
            if (matches := exchange.request.answered_by) and matches(frame):
                break
        else:
            self.trace.record(Traffic.STRAY, frame)
            return
        self.trace.record(Traffic.RECEIVED, frame)
        self.trace.latencies.append(self.now() - exchange.sent)
        if self._in_flight is exchange:
            # The gap runs from the reply, not from when the frame was guessed to end.
            self.pacing.free_at = -math.inf
        self._pace(exchange, self.now())
        self._conclude(exchange, answered=True)
        self._advance(exchange.job, frame)
        self._pump_soon()

    def _line_lost(self) -> None:
        for exchange in list(self._open.values()):
            self._pace(exchange, self.now())
            self._conclude(exchange, answered=False)
        self._interrupt()
        self._pump_soon()

    def _interrupt(self) -> None:
        """Tell the conversations under way that what they sent may not have arrived."""
        for job in self._queue.in_order():
            if job.started and job.address not in self._open:
                self._advance(job, ConnectionLost())

    def _pace(self, exchange: _Exchange, start: float) -> None:
        self.pacing.free_at = max(self.pacing.free_at, start + self.timing.gap)
        self.pacing.hold(exchange.job.address, start + exchange.request.hold_off)

    def _conclude(self, exchange: _Exchange, *, answered: bool) -> None:
        address = exchange.job.address
        del self._open[address]
        if address is not BROADCAST:
            station = self.pacing.stations[address]
            station.silences = 0 if answered else station.silences + 1
        if self._in_flight is exchange:
            self._release()

    def _release(self) -> None:
        """Give the link back to the other displays."""
        exchange, self._in_flight = self._in_flight, None
        if exchange and exchange.job.priority is Priority.POLL:
            free = max(self.now(), self.pacing.free_at)
            self._rest_until = free + (free - exchange.sent)

    def _advance(self, job: Job[Any], outcome: bytes | DisplayError) -> None:
        try:
            job.step(outcome)
        except StopIteration as stop:
            job.rewind()
            self._queue.remove(job)
            job.succeed(stop.value)
        except DisplayError as err:
            self._retry_or_fail(job, err)
        except Exception as err:  # noqa: BLE001 - a driver's bug must not stop the link
            self._fail(job, err)

    def _retry_or_fail(self, job: Job[Any], err: DisplayError) -> None:
        now, stations = self.now(), self.pacing.stations
        station = Station() if job.address is BROADCAST else stations[job.address]
        job.attempts -= 1
        if job.committed:
            unanswered = isinstance(err, Silence | CannotConnect)
            self._fail(job, OutcomeUnknown() if unanswered else err)
        elif isinstance(err, DisplayOff) and not job.parked:
            self._queue.park(job, self.now())
        elif (pause := retry_in(job, err, station, now)) is not None:
            self.trace.counters["retries"] += 1
            self.pacing.hold(job.address, now + pause)
            self._queue.repeat(job)
        else:
            self._fail(job, err)
        unheard = isinstance(err, Silence) and job.priority is Priority.COMMAND
        if unheard and is_gone(station, now):
            # Its other commands fail now, so that none fires when it returns.
            for other in self._queue.for_display(job.address):
                if other.priority is Priority.COMMAND:
                    self._fail(other, err)

    def _fail(self, job: Job[Any], err: Exception) -> None:
        job.rewind()
        self._queue.remove(job)
        job.fail(err)
