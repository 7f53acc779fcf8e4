"""The order in which a display is told things. This is the only place that decides it.

1. A call takes its place when it is made, however many steps it has. Calls that arrive
   together (`link/arrivals.py`) go by stage: power on, source, mode, prerequisites,
   settings, then power off.
2. For one setting, the later call wins. An earlier one that still waits is not sent,
   and returns with it, unless a step between the two depends on the earlier.
3. A command passes the settings of a bulk call, unless one depends on the other.
4. While the display is off, what needs it on stands aside for a turn-on. While it
   starts, what is waiting for it stands aside for a turn-off. Either way, a turn-off
   supersedes the settings.
"""

from collections.abc import Callable, Iterator
from itertools import islice
import math

from ..controls import POWER, Range, Stage
from ..driver import AnyDriver
from ..errors import BadRequest, QueueFull, Refused
from .steps import AnyStep, OperationStep, Outcome, Step, WriteStep
from .tracker import Tracker

# A scene that holds every setting of the widest family has about 100.
MAX_WAITING = 128
MAX_BULK = 1024
# A turn-on may come just after the settings that need it.
STANDBY_WAIT = 2.0

_SETTINGS = (Stage.SETTING, Stage.LAST)


class Order:
    """The steps that wait for one display."""

    def __init__(
        self, driver: AnyDriver, tracker: Tracker, is_off_for: Callable[[Step], bool]
    ) -> None:
        self._driver = driver
        self._tracker = tracker
        self._is_off_for = is_off_for
        self._steps: list[AnyStep] = []
        self._last_word: dict[str, int] = {}

    def __iter__(self) -> Iterator[AnyStep]:
        return iter([step for step in self._steps if not step.result.done()])

    def add(self, step: AnyStep) -> None:
        """Put a step in its place, or settle it if that is out of the question."""
        limit = MAX_BULK if step.bulk else MAX_WAITING
        if step.sets and self.is_overruled(step.sets, step.call.place):
            step.result.set_result(Outcome.SUPERSEDED)
        elif len(self._steps) >= limit and self._count_like(step) >= limit:
            step.result.set_result(QueueFull(limit=limit))
        else:
            self._steps.append(step)

    def next(self, now: float) -> tuple[AnyStep | None, float]:
        """Return the step that is to go, or else when one may be."""
        step, due = self._first(now)
        if step and step.barrier and step.barrier.has_arrived(step):
            return None, math.inf
        return step, due

    def is_superseded(self, step: AnyStep) -> bool:
        """Return whether a later write that is waiting makes a step pointless."""
        if not isinstance(step, WriteStep):
            return False
        # Once a change has left, the steps that depend on it wait by themselves.
        others = self if step.transition else self._independent_writes_after(step)
        return any(
            other.sets == step.key
            and other.call.place > step.call.place
            and not other.is_relative
            and (step.call.bulk or not other.call.bulk)
            for other in others
        )

    def is_overruled(self, key: str, place: int) -> bool:
        """Return whether a call after a place has already set something."""
        return self._last_word.get(key, 0) > place

    def relative_writes_from(self, step: WriteStep) -> list[WriteStep]:
        """Return a relative write, and those that go on from it."""
        run = [step]
        for other in self._independent_writes_after(step):
            if other.key == step.key:
                if not other.is_relative:
                    break
                run.append(other)
        return run

    def sharing_frame(
        self, step: WriteStep, frame_of: Callable[[str], str]
    ) -> list[WriteStep]:
        """Return a write, and the others that can go in the same frame."""
        frame, writes = frame_of(step.key), {step.key: step}
        for other in self._independent_writes_after(step) if _is_plain(step) else ():
            fits = frame_of(other.key) == frame and other.key not in writes
            if fits and not self.is_superseded(other):
                if not _is_plain(other):
                    break
                writes[other.key] = other
        return list(writes.values())

    def succeed(self, step: AnyStep, result: object) -> None:
        """Settle a step, and those that it had the last word over."""
        _settle(step, result)
        if step.sets:
            self.overrule(step.sets, step.call.place)
        if step.stage is Stage.POWER_OFF:
            for other in self:
                earlier = isinstance(other, WriteStep) and other.batch <= step.batch
                if earlier and other.needs_power and not other.bulk:
                    _settle(other, Outcome.SUPERSEDED)

    def overrule(self, key: str, place: int) -> None:
        """Note that a call has set something, which earlier ones must not undo."""
        self._last_word[key] = max(place, self._last_word.get(key, 0))
        for other in self._earlier(key, place):
            _settle(other, Outcome.SUPERSEDED)

    def fail(self, step: AnyStep, err: Exception) -> None:
        """Fail a step, and those that were left unsent for its sake."""
        if isinstance(step, WriteStep) and not step.scope:
            # One option may be refused and another taken. Numbers fail together.
            number = isinstance(self._driver.state.kind(step.key), Range)
            this_value = isinstance(err, BadRequest) or (
                isinstance(err, Refused) and not number
            )
            for other in self._earlier(step.key, step.call.place):
                same = isinstance(other, WriteStep) and other.value == step.value
                alike = same or not this_value
                if alike and other.call.bulk == step.call.bulk:
                    _settle(other, err)
        _settle(step, err)

    def _first(self, now: float) -> tuple[AnyStep | None, float]:
        # Sorted afresh, since a toggle has no stage until it is resolved.
        self._steps = sorted(self, key=lambda s: (s.batch, s.stage, s.call.place))
        last_power = next((s for s in reversed(self._steps) if s.sets == POWER), None)
        first, soonest = None, math.inf
        for step in self._steps:
            ready = self._ready_at(step, now, last_power)
            if ready > now:
                soonest = min(soonest, ready)
            elif first is not None and _is_bulk_setting(step):
                continue
            elif not self.is_superseded(step):
                if first is not None:
                    return (step if self._passes(step) else first), now
                if not _is_bulk_setting(step):
                    return step, now
                first = step
        return first, now if first else soonest

    def _ready_at(self, step: Step, now: float, last_power: Step | None) -> float:
        if self._awaits_start(step, now) and last_power and not last_power.turns_on:
            return math.inf
        off = self._is_off_for(step) and not self._tracker.is_starting
        if not off or step.not_before > now:
            step.standby_until = None
            return step.not_before
        if step.standby_until is None:
            step.standby_until = now + STANDBY_WAIT
        return math.inf if last_power else step.standby_until

    def _awaits_start(self, step: Step, now: float) -> bool:
        """Return whether a step has waited for a display that is still starting."""
        if not (step.needs_power and self._tracker.is_starting):
            return False
        if self._tracker.is_in_power_hold_off:
            step.retries.waited_until = now
        return step.retries.waited_until > -math.inf

    def _passes(self, step: AnyStep) -> bool:
        """Return whether a step may go before the bulk settings ahead of it."""
        ahead = islice(self._steps, self._steps.index(step))
        writes = [other for other in ahead if isinstance(other, WriteStep)]
        if isinstance(step, OperationStep):
            return not (
                step.bulk
                or step.changes_any_setting
                or (step.uses_earlier_writes and writes)
            )
        # A bulk write with a scope may be passed: it checks the scope itself.
        return not step.bulk and not any(
            step.key in self._driver.controls[write.key].kept_per
            and step.key not in write.scope
            for write in writes
        )

    def _count_like(self, step: AnyStep) -> int:
        return sum(s.bulk == step.bulk and not self.is_superseded(s) for s in self)

    def _earlier(self, key: str, place: int) -> list[AnyStep]:
        return [step for step in self if step.sets == key and step.call.place < place]

    def _independent_writes_after(self, step: WriteStep) -> Iterator[WriteStep]:
        """Return the writes after one, as far as no step depends on it."""
        for other in islice(self._steps, self._steps.index(step) + 1, None):
            if other.result.done():
                continue
            if isinstance(other, WriteStep):
                settings = step.stage in _SETTINGS and other.stage in _SETTINGS
                if other.key != step.key and not settings:
                    return
                yield other
            elif other.uses_earlier_writes:
                return


def _settle(step: AnyStep, result: object) -> None:
    if not step.result.done():
        step.result.set_result(result)


def _is_bulk_setting(step: AnyStep) -> bool:
    return step.bulk and step.stage in _SETTINGS


def _is_plain(write: WriteStep) -> bool:
    waits = write.barrier is not None or write.skip_if_equal_since is not None
    return not waits and not write.is_relative
