"""Take a display's steps to its link one at a time, and see each to its end."""

from functools import partial
import math

from ..controls import POWER
from ..conversation import Conversation
from ..driver import AnyDriver
from ..errors import (
    Busy,
    CannotConnect,
    DisplayError,
    DisplayOff,
    LinkClosed,
    NoReply,
    OtherDisplay,
    Refused,
    Silence,
)
from ..link import Job, Lane, Link
from .monitor import IDENTITY, Monitor
from .order import Order
from .saving import Autosave
from .sleep import Sleep
from .steps import AnyStep, Errand, Outcome, Step, Write
from .tracker import Tracker
from .writing import Writer


class Dispatcher:
    """Keeps one job on the link, which picks its step only when its turn has come."""

    def __init__(
        self, link: Link, driver: AnyDriver, tracker: Tracker, monitor: Monitor
    ) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self.order = Order(driver)
        self.autosave = Autosave(link, driver, tracker, monitor, self.submit)
        self.writer = Writer(link, driver, tracker, monitor, self.order, self.autosave)
        self._job: Job[None] | None = None
        self._taken: list[AnyStep] = []
        self._began_excused = False
        self._sleep = Sleep(link, driver, tracker)

    def submit[S: AnyStep](self, step: S) -> S:
        """Give a step its place."""
        cause = step.call if step.call.cause is None else step.call.cause
        step.batch, step.bulk = self._link.arrivals.join(cause), step.call.bulk
        step.result.add_done_callback(partial(self._left, step, cause))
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
        self._release_broadcasts()
        step, due = self._next()
        self._sleep.wake_for(step)
        if job is None:
            job = self._job = Job(address=self._driver.address, talk=self._turn)
            job.on_done, job.starts_over = partial(self._done, job), self._is_outdone
        job.lane = Lane.BULK if all(s.bulk for s in steps) else Lane.COMMAND
        if not job.started:
            job.due, job.rank = due, (step or steps[0]).call.place
        self._link.post(job)

    def _left(self, step: Step, cause: object, _: object) -> None:
        self._link.arrivals.leave(cause)
        if isinstance(step, Write) and step.at_front:
            step.at_front.set()
        if step.result.cancelled():
            self.plan()

    def _next(self) -> tuple[AnyStep | None, float]:
        """Return the step to work on now, or else when to look again."""
        dark = self._tracker.presence.is_dark
        step, due = self.order.next(self._link.now(), dark=dark)
        if isinstance(step, Write) and step.at_front and step.at_front.is_set():
            return None, math.inf
        return step, due

    def _release_broadcasts(self) -> None:
        """Let no broadcast wait for a step that need not or cannot reach the front."""
        for step in self.order:
            if not isinstance(step, Write) or step.at_front is None:
                continue
            if step.needs_power and self._tracker.presence.is_dark:
                # It would not hear the frame, and is told by itself if it comes on.
                step.at_front.set()
                step.at_front = None
            elif self._tracker.presence.is_missing or self.order.is_shadowed(step):
                step.at_front.set()

    def _turn(self) -> Conversation[None]:
        """Learn what must be known first, which may change what goes, and send that."""
        recognition, mark = self._monitor.recognition, self._driver.state.mark
        self._began_excused = self._tracker.is_excused
        looked = asked = False
        while (step := self._next()[0]) is not None:
            self._taken = [step]
            if step.retries.began is None:
                step.retries.began = self._link.now()
            guarded = not (isinstance(step, Errand) and step.for_anyone)
            unproven = step.needs_power and recognition.is_unproven
            if not looked and self._must_look(step):
                looked = True
                yield from self._look(step)
            elif step.needs_power and self._tracker.presence.is_dark:
                raise DisplayOff
            elif guarded and (recognition.is_owed or (unproven and not asked)):
                asked = True
                yield from self._monitor.read(IDENTITY)
                looked &= not self._monitor.owes_probe
            elif guarded and recognition.is_stranger:
                raise OtherDisplay
            elif guarded and unproven:
                # It is still waking, and has to name itself before it takes a setting.
                raise Busy
            elif isinstance(step, Write) and step.is_relative:
                yield from self.writer.resolve(step)
                self._sleep.wake_for(step)
            else:
                yield from self._carry_out(step, mark)
                return

    def _is_outdone(self) -> bool:
        """Give up reading back a value that a later one is waiting to replace."""
        writes = [s for s in self._taken if isinstance(s, Write) and s.key != POWER]
        waiting = writes and not any(write.result.done() for write in writes)
        if (
            self._driver.reads_back
            and waiting
            and all(map(self.order.is_shadowed, writes))
        ):
            for write in writes:
                self.writer.unconfirmed(write)
            return True
        return False

    def _must_look(self, step: Step) -> bool:
        if isinstance(step, Write) and step.at_front:
            return self._monitor.owes_probe and self._monitor.recognition.is_owed
        if step.looks or self._monitor.owes_probe:
            return True
        if isinstance(step, Write) and self.writer.wants_look(step):
            return True
        presence = self._tracker.presence
        if not presence.answers and self._monitor.recognition.is_owed:
            return True
        return (
            step.needs_power and POWER in self._driver.controls and not presence.is_lit
        )

    def _look(self, step: Step) -> Conversation[None]:
        try:
            yield from self._monitor.look()
        except NoReply as err:
            # Some hear a turn-on in standby, though they answer nothing.
            turns_on = isinstance(step, Write) and step.turns_on
            if not (turns_on and self._driver.may_be_asleep(err)):
                raise

    def _carry_out(self, step: AnyStep, mark: int) -> Conversation[None]:
        try:
            if isinstance(step, Errand):
                result = yield from step.talk()
            elif at_front := step.at_front:
                yield from self.writer.before_broadcast(step)
                at_front.set()
                return
            elif step.key == POWER:
                result = yield from self.writer.switch(step, mark)
                self._sleep.switched()
            else:
                writes = self.order.sharing_frame(step, self._driver.frame_of)
                self._taken = list(writes)
                result = yield from self.writer.write(writes)
        except Refused:
            # It may have been switched off by hand since the last poll.
            if step.needs_power and POWER in self._driver.controls:
                yield from self._monitor.look()
                if self._tracker.presence.is_dark:
                    raise DisplayOff from None
            raise
        except Silence:
            for write in self._taken:
                if isinstance(write, Write):
                    self.writer.unconfirmed(write)
            raise
        for each in self._taken:
            self.order.succeed(each, result)

    def _done(self, job: Job[None], result: object) -> None:
        taken, self._taken, self._job = self._taken, [], None
        if isinstance(result, LinkClosed):
            for step in self.order:
                self.order.fail(step, result)
        elif isinstance(result, Exception):
            # A connection that did not open fails the job before it has picked a step.
            taken = taken or list(filter(None, self._next()[:1]))
            if taken and not self._goes_again(taken[0], result, job):
                self._give_up(taken, result)
        self.plan()

    def _goes_again(self, step: Step, err: Exception, job: Job[None]) -> bool:
        """Return whether a step that has failed stays where it is."""
        link, tracker, address = self._link, self._tracker, self._driver.address
        if job.committed or not isinstance(err, DisplayError):
            return False
        if isinstance(err, DisplayOff):
            return step.standby_until is None or link.now() < step.standby_until
        excused, self._began_excused = self._began_excused or tracker.is_excused, False
        excused |= tracker.may_be_starting(err)
        excused |= self._sleep.is_worth_waiting(step, err)
        asleep = step.sets == POWER and tracker.is_asleep(err)
        if asleep and isinstance(step, Write) and step.is_relative:
            self.writer.go_on_from(False, step)
            return True
        if (pause := step.retries.pause(err, link, address, excused=excused)) is None:
            return False
        link.trace.counters["retries"] += 1
        link.hold(address, pause)
        return True

    def _give_up(self, taken: list[AnyStep], err: Exception) -> None:
        """Fail some steps, and the others that could only fail in the same way."""
        steps, now = taken, self._link.now()
        gone = isinstance(err, Silence) and self._link.is_gone(self._driver.address)
        if gone or isinstance(err, CannotConnect | OtherDisplay):
            # None is kept to fire when the display returns. Wake-on-LAN gets its try.
            can_wake = self._sleep.can_wake
            if can_wake(taken[0]) or not any(map(can_wake, self.order)):
                steps = [*taken, *self.order]
        elif isinstance(err, DisplayOff):
            waited = [s for s in self.order if (s.standby_until or math.inf) <= now]
            steps = [*taken, *waited]
        # A turn-off that has nothing left to do supersedes the settings with it.
        for step in sorted(steps, key=lambda step: step.needs_power):
            if (result := self._sleep.explain(step, err)) is None:
                self.order.succeed(step, Outcome.UNCHANGED)
            else:
                self.order.fail(step, result)
