"""Take a display's steps to its link one at a time, and see each to its end."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
import math

from ..controls import POWER, Stage
from ..driver import AnyDriver, Conversation
from ..errors import (
    CannotConnect,
    DisplayError,
    DisplayOff,
    LinkClosed,
    OtherDisplay,
    Refused,
    Silence,
)
from ..link import Job, Lane, Link
from .monitor import Monitor
from .order import Order
from .preflight import Preflight
from .saving import Autosave
from .steps import AnyStep, OperationStep, Outcome, Step, WriteStep
from .switching import Switcher
from .tracker import Tracker
from .waking import Waker
from .writing import Writer


@dataclass(frozen=True, slots=True)
class _Member:
    """A write that waits at a barrier."""

    is_wanted: Callable[[], bool]
    release: Callable[..., None]


class Dispatcher:
    """Keeps one job on the link, which picks its step only when its turn has come."""

    def __init__(
        self, link: Link, driver: AnyDriver, tracker: Tracker, monitor: Monitor
    ) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self._station = link.station(driver.address)
        self.order = Order(driver, tracker, monitor.is_off_for)
        self.autosave = Autosave(link, driver, tracker, monitor, self.submit)
        self.writer = Writer(link, driver, tracker, monitor, self.order, self.autosave)
        self._switcher = Switcher(
            link, driver, tracker, monitor, self.writer, self.autosave
        )
        self._waker = Waker(link, driver, tracker)
        self._job: Job[None] | None = None
        # The steps that the job is working on. Several may share one frame.
        self._taken: list[AnyStep] = []

    def submit[S: AnyStep](self, step: S) -> S:
        """Give a step its place."""
        cause = step.call.batch_key
        step.batch, step.bulk = self._link.join_batch(cause), step.call.bulk
        step.result.add_done_callback(partial(self._step_done, step, cause))
        if step.barrier:
            member = _Member(
                partial(self._is_wanted, step), partial(self._release, step)
            )
            step.barrier.join(step, member)
        self.order.add(step)
        self.plan()
        return step

    def plan(self) -> None:
        """Bring the job up to date with the steps that wait."""
        steps, job = list(self.order), self._job
        if not steps:
            if job and not job.started:
                self._link.withdraw(job)
                self._job = None
            return
        self._unblock_barriers(steps)
        step, due = self.order.next(self._link.now())
        if step:
            self._waker.wake_for(step)
        if job is None:
            job = self._job = Job(
                address=self._driver.address, conversation=self._attempt
            )
            job.on_done, job.starts_over = partial(self._done, job), self._starts_over
        job.lane = Lane.BULK if all(s.bulk for s in steps) else Lane.COMMAND
        if not job.started:
            job.due, job.rank = due, self._rank(step or steps[0])
        self._link.post(job)

    def _rank(self, step: Step) -> float:
        """Return a step's claim against those of the link's other displays."""
        if step.stage is Stage.POWER_OFF and self._driver.setup.has_lan_port:
            # This display's standby may close the chain's LAN port.
            return math.inf
        return step.call.place

    def _step_done(self, step: Step, cause: object, _: object) -> None:
        self._link.leave_batch(cause)
        if step.barrier:
            step.barrier.leave(step)
        if step.result.cancelled():
            self._discard_writes(step)
            self.plan()

    def _discard_writes(self, step: Step) -> None:
        if step.transition or self._station.written_at >= step.retries.began:
            self._link.discard_writes(self._driver.address)

    # Broadcasts.

    def _unblock_barriers(self, steps: list[AnyStep]) -> None:
        """Let no broadcast wait for a step that need not or cannot reach the front."""
        presence = self._tracker.presence
        for step in steps:
            if (barrier := step.barrier) is None:
                continue
            if step.needs_power and presence.is_off and not self._tracker.is_starting:
                # Standby ignores the broadcast, so this write is sent separately.
                barrier.leave(step)
                step.barrier = None
            elif presence.is_missing or self.order.is_superseded(step):
                barrier.arrive(step)

    def _is_wanted(self, step: AnyStep) -> bool:
        return not step.result.done() and not self.order.is_superseded(step)

    def _release(self, step: AnyStep, *, sent: bool) -> None:
        assert isinstance(step, WriteStep)
        step.barrier = None
        if sent and not step.result.done():
            state = self._driver.state
            if step.key != POWER and state.known(step.key) != step.value:
                self.autosave.changed()
            if self._switcher.handles(step.key):
                self._switcher.after_broadcast(step)
            # All that is left is to check it, and to write it if it was missed.
            step.bulk, step.skip_if_equal_since = True, state.mark
        self.plan()

    # One attempt.

    def _attempt(self) -> Conversation[None]:
        """Read what must be known first, which may change what goes, and send that."""
        mark = self._driver.state.mark
        preflight = Preflight(
            self._driver, self._tracker, self._monitor, self.writer, self._switcher
        )
        while (step := self.order.next(self._link.now())[0]) is not None:
            self._taken = [step]
            step.retries.began = min(step.retries.began, self._link.now())
            self._waker.wake_for(step)
            try:
                if (read := preflight.next_read(step)) is None:
                    yield from self._carry_out(step, mark)
                    return
                yield from read
            except Refused:
                # It may have been switched off by hand since the last poll.
                if step.needs_power and POWER in self._driver.controls:
                    yield from self._monitor.read_power()
                    if self._monitor.is_off_for(step) and not self._tracker.is_starting:
                        raise DisplayOff from None
                raise

    def _carry_out(self, step: AnyStep, mark: int) -> Conversation[None]:
        try:
            if isinstance(step, OperationStep):
                result = yield from step.conversation()
            elif step.barrier:
                yield from self._switcher.before_broadcast(step)
                if step.barrier:
                    step.barrier.arrive(step)
                return
            elif self._switcher.handles(step.key):
                result = yield from self._switcher.switch(step, mark)
            else:
                writes = self.order.sharing_frame(step, self._driver.frame_of)
                self._taken = list(writes)
                result = yield from self.writer.write(writes)
        except Silence:
            self._doubt_taken()
            raise
        for each in self._taken:
            self.order.succeed(each, result)

    def _starts_over(self) -> bool:
        """Return whether to send no more of the conversation that is under way.

        That is so when its calls were cancelled, and when it is only reading back a
        value that a later call is waiting to replace.
        """
        job, waiting = self._job, [s for s in self._taken if not s.result.done()]
        assert job is not None
        if not self._taken:
            return False
        if waiting and len(waiting) == len(self._taken):
            checking = self._driver.reads_back and waiting[0].sets != POWER
            if not (checking or waiting[0].transition) or job.sent_unrepeatable:
                return False
            if not all(map(self.order.is_superseded, waiting)):
                return False
        if self._station.written_at >= job.began:
            self._doubt_taken()
        self._taken = []
        return True

    def _doubt_taken(self) -> None:
        for step in self._taken:
            if isinstance(step, WriteStep) and not step.transition:
                self.writer.doubt_value(step)

    # After an attempt.

    def _done(self, job: Job[None], result: object) -> None:
        taken, self._taken, self._job = self._taken, [], None
        if isinstance(result, LinkClosed):
            for step in self.order:
                self.order.fail(step, result)
        elif isinstance(result, Exception):
            # A connection that did not open fails the job before it has picked a step.
            taken = taken or list(filter(None, self.order.next(self._link.now())[:1]))
            if waiting := [step for step in taken if not step.result.done()]:
                self._failed(waiting, result, job)
        self.plan()

    def _failed(self, steps: list[AnyStep], err: Exception, job: Job[None]) -> None:
        step = steps[0]
        step.retries.began = min(step.retries.began, job.began)
        if job.sent_unrepeatable or not isinstance(err, DisplayError):
            self._give_up(steps, err)
        elif self._waker.has_gone_off(step, err):
            self._tracker.acknowledged_power(False)
            self.order.succeed(step, Outcome.CHANGED)
        elif not self._schedule_retry(step, err, job.began):
            self._give_up(steps, err)

    def _schedule_retry(self, step: AnyStep, err: DisplayError, began: float) -> bool:
        """Arrange another attempt at a failed step. Returns False if there is none."""
        link, tracker, address = self._link, self._tracker, self._driver.address
        if isinstance(err, DisplayOff):
            return step.standby_until is None or link.now() < step.standby_until
        toggles = step.sets == POWER and step.is_relative
        if toggles and tracker.presence_after(err).is_off:
            # The silent display would be shown as off, so the toggle turns it on.
            self.writer.resolve_from(False, step)
            return True
        self._waker.failed(step, err)
        expected = tracker.expects(err, began) or (
            step.transition is not None and began < step.transition.deadline
        )
        pause = step.retries.pause(err, link, address, in_transition=expected)
        if pause is None:
            return False
        link.retry_after(address, pause)
        return True

    def _give_up(self, taken: list[AnyStep], err: Exception) -> None:
        """Fail some steps, and the others that could only fail in the same way."""
        steps, now = taken, self._link.now()
        gone = isinstance(err, Silence) and self._link.is_gone(self._driver.address)
        if gone or isinstance(err, CannotConnect | OtherDisplay):
            # None is kept to fire when the display returns. A turn-on gets its own try.
            if taken[0].turns_on or not any(s.turns_on for s in self.order):
                steps = [*taken, *self.order]
        elif isinstance(err, DisplayOff):
            waited = [s for s in self.order if (s.standby_until or math.inf) <= now]
            steps = [*taken, *waited]
        for step in taken:
            self._discard_writes(step)
        # A turn-off that has nothing left to do supersedes the settings with it.
        for step in sorted(steps, key=lambda step: step.needs_power):
            if (result := self._waker.explain(step, err)) is None:
                assert isinstance(err, DisplayError)
                self._tracker.went_missing(err)
                self.order.succeed(step, Outcome.UNCHANGED)
            else:
                self.order.fail(step, result)
