"""Send a change of power or source, and see it through."""

from contextlib import suppress

from ..controls import POWER, SOURCE, Value
from ..driver import AnyDriver, Conversation, Origin
from ..errors import Busy, Declined, Refused, Silence
from ..link import Link, Progress, Transition
from .monitor import Monitor
from .presence import Presence
from .saving import Autosave
from .steps import AnyStep, Outcome, WriteStep
from .tracker import Tracker
from .writing import Writer

_MOST_SENDS = 3


class Switcher:
    """A change is done when it is acknowledged, or else when a read shows it.

    One that may have arrived is never repeated blindly: only after the display has gone
    on reporting the old value for longer than displays lag.
    """

    def __init__(
        self,
        link: Link,
        driver: AnyDriver,
        tracker: Tracker,
        monitor: Monitor,
        writer: Writer,
        autosave: Autosave,
    ) -> None:
        self._link = link
        self._driver = driver
        self._state = driver.state
        self._tracker = tracker
        self._monitor = monitor
        self._writer = writer
        self._autosave = autosave

    def handles(self, key: str) -> bool:
        """Return whether a write to a setting is a transition."""
        return key == POWER or (key == SOURCE and not self._driver.is_assumed(key))

    def is_under_way(self, step: AnyStep) -> bool:
        """Return whether a step's change has left, for it or an earlier call."""
        return isinstance(step, WriteStep) and self._under_way(step) is not None

    def needs_power_read(self, step: AnyStep) -> bool:
        """Return whether a step is a change of power that depends on a fresh read."""
        if step.sets != POWER or not self._tracker.reads_power:
            return False
        assert isinstance(step, WriteStep)
        if step.barrier:
            return step.turns_off and not self._tracker.standby.confirms_off
        if step.is_relative:
            return self._tracker.unconfirmed(POWER) is None
        if (since := step.skip_if_equal_since) is not None:
            return not self._was_read(step, since)
        # A read costs one gap; a needless change of power costs a whole hold-off.
        needless = self._state.values.get(POWER) is step.value
        return needless or self.is_under_way(step) or self._may_wake(step)

    def switch(self, step: WriteStep, mark: int) -> Conversation[Outcome]:
        """Make a change, unless a read since a mark shows that it has been made."""
        since = mark if step.skip_if_equal_since is None else step.skip_if_equal_since
        under_way = self._under_way(step)
        readable = True
        if self._may_be_selected(step) and not self._was_read(step, since):
            query = self._driver.controls[SOURCE].query
            readable = yield from self._monitor.try_reading(query)
        if self._was_read(step, since):
            return Outcome.CHANGED if step.transition else Outcome.UNCHANGED
        delivered = step.transition and step.transition.progress is Progress.DELIVERED
        if delivered and not readable:
            # The display is there and has had the command. It will say no more.
            self._monitor.take_values({SOURCE: self._value(step)}, Origin.ACKNOWLEDGED)
            return Outcome.CHANGED
        if under_way and readable:
            self._check_repeat(step, under_way)
        if self._may_wake(step) and self._may_have_stayed_off():
            raise Busy
        if step.turns_off:
            yield from self._autosave.save_before_off()
            if self._was_read(step, since):
                return Outcome.UNCHANGED
        if step.key == POWER:
            return (yield from self._switch_power(step))
        return (yield from self._switch_source(step))

    def before_broadcast(self, step: WriteStep) -> Conversation[None]:
        """Do what must be done before a frame sets every display."""
        if step.turns_off:
            yield from self._autosave.save_before_off()

    def after_broadcast(self, step: WriteStep) -> None:
        """Show what a broadcast has asked for, until a read says otherwise."""
        presence, value = self._tracker.presence, self._value(step)
        if presence is Presence.LOST or (presence.is_missing and not step.turns_on):
            return
        # A display that was read just before has had the frame as surely as any.
        witnessed = step.turns_off and not self._tracker.standby.confirms_off
        progress = Progress.SENT_WHILE_ANSWERING if witnessed else Progress.SENT
        self._begin(step, progress, self._state.known(step.key))
        self._monitor.take_values({step.key: value}, Origin.REMEMBERED)

    def _switch_power(self, step: WriteStep) -> Conversation[Outcome]:
        on, began = step.turns_on, self._link.now()
        try:
            values = yield from self._driver.write({POWER: on})
        except Refused:
            # A panel may refuse to be put in the state that it is in.
            since = self._state.mark
            yield from self._monitor.read_power()
            if not self._was_read(step, since):
                raise
            return Outcome.UNCHANGED
        except Silence:
            if self._tracker.reads_power:
                self._unanswered(step, began)
            raise
        self._count_send(step)
        if POWER not in values:
            self._begin(
                step, Progress.DELIVERED if on else Progress.SENT_WHILE_ANSWERING
            )
            return (yield from self._confirm(step))
        if self._tracker.reads_power:
            self._begin(step, Progress.DELIVERED)
        elif on:
            self._tracker.begin(POWER, on, Progress.SEEN)
        self._tracker.acknowledged_power(on)
        return Outcome.CHANGED

    def _switch_source(self, step: WriteStep) -> Conversation[Outcome]:
        old, began = self._state.known(SOURCE), self._link.now()
        try:
            values = yield from self._writer.send({SOURCE: self._value(step)})
        except Silence:
            self._unanswered(step, began)
            raise
        if SOURCE not in values or self._driver.reads_back:
            self._count_send(step)
            self._begin(step, Progress.DELIVERED, old)
            return (yield from self._confirm(step))
        self._tracker.took_setting()
        self._begin(step, Progress.DELIVERED, old)
        if not (self._link.is_held(self._driver.address) or self._monitor.silences):
            # With no hold-off to wait for, most displays can end the transition now.
            with suppress(Declined, Silence):
                yield from self._confirm(step)
        return Outcome.CHANGED

    def _confirm(self, step: WriteStep) -> Conversation[Outcome]:
        """Make the first read after a change whose acknowledgement proves nothing."""
        since = self._state.mark
        yield from self._monitor.read(self._driver.controls[step.key].query)
        if not self._was_read(step, since):
            raise Busy
        return Outcome.CHANGED

    def _unanswered(self, step: WriteStep, attempted: float) -> None:
        """Begin a transition, unless the silence met a read before the command."""
        sent = self._link.station(self._driver.address).written_at
        if sent >= attempted:
            self._count_send(step)
            self._begin(step, Progress.SENT, self._state.known(step.key), sent)

    def _count_send(self, step: WriteStep) -> None:
        # A display that is starting may drop any number of sources without saying so.
        step.sends += step.key == POWER or not self._tracker.is_starting

    def _begin(
        self,
        step: WriteStep,
        progress: Progress,
        old: Value = None,
        began: float | None = None,
    ) -> None:
        value = self._value(step)
        step.transition = self._tracker.begin(step.key, value, progress, old, began)
        self._monitor.reread(self._driver.controls[step.key].query)

    def _check_repeat(self, step: WriteStep, transition: Transition) -> None:
        """Raise unless a change that the display does not show may be sent again."""
        now, unanswered = self._link.now(), transition.progress is Progress.SENT
        # What went into a connection that has since been lost may never have arrived.
        lost = transition.epoch != self._link.epoch
        lost |= unanswered and step.key == SOURCE and self._tracker.is_starting
        if step.sends >= _MOST_SENDS or (step.sends and not unanswered and not lost):
            raise Busy if now < transition.deadline else Refused
        lagging = now < transition.began + self._link.timing.lag
        if lagging and (not lost or self._may_wake(step)):
            raise Busy

    def _under_way(self, step: WriteStep) -> Transition | None:
        other = self._tracker.unconfirmed(step.key)
        return step.transition or (
            other if other and other.expected == step.value else None
        )

    def _may_wake(self, step: WriteStep) -> bool:
        return step.turns_off and self._driver.standby.second_off_wakes

    def _may_have_stayed_off(self) -> bool:
        """Return whether it was sent a turn-on, and is yet to say that it is on."""
        return self._tracker.is_starting and self._tracker.presence.is_dormant

    def _may_be_selected(self, step: WriteStep) -> bool:
        """Return whether to read first: selecting the source in use can blank it."""
        shown = self._state.values.get(SOURCE) == step.value
        checks = step.skip_if_equal_since is not None or self.is_under_way(step)
        return step.key == SOURCE and (shown or checks)

    def _was_read(self, step: WriteStep, since: int) -> bool:
        if step.key == POWER and self._tracker.presence is Presence.POWER_SAVE:
            # It reads as off, but would come on by itself.
            return False
        fresh = self._state.is_fresh(step.key, since)
        return fresh and self._state.known(step.key) == step.value

    @staticmethod
    def _value(step: WriteStep) -> Value:
        assert not callable(step.value)
        return step.value
