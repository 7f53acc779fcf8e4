"""Write settings. Changes of power and source go through `switching`."""

from collections import Counter
from contextlib import suppress
import math

from ..controls import POWER, Range, Value, Values
from ..driver import AnyDriver, Conversation, Origin
from ..errors import Declined, NoReply, OtherScope, Refused
from ..link import Link
from .monitor import Monitor
from .order import Order
from .saving import Autosave
from .steps import AnyStep, Outcome, WriteStep
from .tracker import Tracker

# A step or a toggle goes on from a value that was set this recently, without a read.
_RECENT = 3.0


class Writer:
    """Skips a write, or works out its value, only on what the display has just said."""

    def __init__(
        self,
        link: Link,
        driver: AnyDriver,
        tracker: Tracker,
        monitor: Monitor,
        order: Order,
        autosave: Autosave,
    ) -> None:
        self._link = link
        self._driver = driver
        self._state = driver.state
        self._tracker = tracker
        self._monitor = monitor
        self._order = order
        self._autosave = autosave
        self._written_at: dict[str, float] = {}
        self.refusals: Counter[str] = Counter()
        """How often a write to each setting was declined."""

    def resolving(self, step: AnyStep) -> Conversation[None] | None:
        """Return what gives a relative write its value, if a step is one."""
        return self._resolve(step) if step.is_relative else None

    def resolve_from(self, value: Value, step: AnyStep) -> None:
        """Work out a relative write, and those that add to it, from a value.

        That is done once, so that a retry cannot step twice.
        """
        assert isinstance(step, WriteStep)
        for each in self._order.relative_writes_from(step):
            assert callable(each.value)
            value = each.value = each.value(value)

    def write(self, steps: list[WriteStep]) -> Conversation[Outcome]:
        """Write settings that share a frame."""
        first, state = steps[0], self._state
        if not (yield from self._is_in_scope(first)):
            return Outcome.SUPERSEDED
        changes: Values = {s.key: s.value for s in steps if not callable(s.value)}
        if (since := first.skip_if_equal_since) is not None:
            if not self._driver.is_assumed(first.key) and not state.is_fresh(
                first.key, since
            ):
                with suppress(Declined):
                    query = self._driver.controls[first.key].query
                    yield from self._monitor.try_reading(query)
            if self._was_read(first.key, changes[first.key], since):
                return Outcome.UNCHANGED
        yield from self.send(changes)
        self._tracker.took_setting()
        return Outcome.CHANGED

    def send(self, changes: Values) -> Conversation[Values]:
        """Send settings that share a frame, and show what the display has taken."""
        state = self._state
        for key, value in changes.items():
            kind = state.kind(key)
            if isinstance(kind, Range) and kind.provisional:
                yield from self._read(key)
            changes[key] = state.kind(key).check(value)
        before = {key: state.known(key) for key in changes}
        spare_replies = self._link.spare_replies
        try:
            values = yield from self._driver.write(dict(changes))
            differs = any(values.get(k, value) != value for k, value in changes.items())
            doubtful = differs or self._link.is_shared
            if doubtful and not self._driver.reads_back:
                yield from self._verify(changes, spare_replies)
        except Declined:
            self.refusals.update(changes.keys())
            raise
        self._monitor.take_values(values, Origin.ACKNOWLEDGED)
        self._written_at |= dict.fromkeys(changes, self._link.now())
        if before != changes:
            self._autosave.changed()
        return values

    def _resolve(self, step: AnyStep) -> Conversation[None]:
        key, state = str(step.sets), self._state
        if transition := self._tracker.unconfirmed(key):
            value = transition.expected
        elif self._driver.is_assumed(key):
            value = state.values.get(key)
        else:
            recent = self._link.now() - self._written_at.get(key, -math.inf) <= _RECENT
            if key != POWER and not (recent and state.known(key) is not None):
                yield from self._read(key)
            value = state.known(key)
        if not step.result.done():
            self.resolve_from(value, step)

    def _is_in_scope(self, step: WriteStep) -> Conversation[bool]:
        """Raise unless its source and modes are in use, or were overruled."""
        state = self._state
        for key, value in step.scope.items():
            assumed = self._driver.is_assumed(key)
            if not assumed and state.known(key) is None:
                with suppress(Declined):
                    yield from self._read(key)
            if (state.values.get(key) if assumed else state.known(key)) != value:
                if self._order.is_overruled(key, step.call.place):
                    return False
                raise OtherScope
        return True

    def doubt_value(self, step: WriteStep) -> None:
        """Stop believing in a value that a write may or may not have changed."""
        if not self._driver.is_assumed(step.key):
            self._state.doubt([step.key])
            self._monitor.reread(self._driver.controls[step.key].query)
        else:
            self._state.forget([step.key])

    def _verify(self, changes: Values, spare_replies: int) -> Conversation[None]:
        """Raise Refused if the acknowledgement proves to be another controller's.

        Replies keep their order, so by the end of a read the real answer has come too.
        """
        driver = self._driver
        readable = [key for key in changes if not driver.is_assumed(key)]
        if not readable:
            return
        try:
            values = yield from driver.read(driver.controls[readable[0]])
        except (Declined, NoReply) as err:
            # What cannot be read just now could not be written either.
            if isinstance(err, Refused) and self._link.spare_replies > spare_replies:
                raise
            return
        missed = any(values.get(key) not in (changes[key], None) for key in readable)
        if missed and self._link.spare_replies > spare_replies:
            self._monitor.take_values(values, Origin.READ)
            raise Refused

    def _was_read(self, key: str, value: Value, since: int) -> bool:
        return self._state.is_fresh(key, since) and self._state.known(key) == value

    def _read(self, key: str) -> Conversation[None]:
        return self._monitor.read(self._driver.controls[key].query)
