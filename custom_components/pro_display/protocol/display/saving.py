"""Have a display that forgets its settings store them, once they have settled."""

from collections.abc import Callable
from contextlib import suppress

from ..driver import AnyDriver, Conversation
from ..errors import Declined, Refused
from ..link import Link
from .monitor import Monitor
from .steps import Call, OperationStep
from .tracker import Tracker

SAVE_DELAY = 30.0
# A note, so that a save that is due survives a reload.
_UNSAVED = "unsaved"


class Autosave:
    """Does nothing unless the driver has a save trigger, and the user wants it used."""

    def __init__(
        self,
        link: Link,
        driver: AnyDriver,
        tracker: Tracker,
        monitor: Monitor,
        submit: Callable[[OperationStep], object],
    ) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self._submit = submit
        self._notes = driver.state.notes
        self._trigger = driver.save_trigger if driver.setup.save_changes else None
        self._step: OperationStep | None = None

    @property
    def _is_due(self) -> bool:
        return self._trigger in self._driver.controls and _UNSAVED in self._notes

    def changed(self) -> None:
        """Start the wait again, after a setting has changed."""
        if self._trigger is None:
            return
        self._notes[_UNSAVED] = True
        self._cancel()
        # An unanswered save would shut the display out for the whole reply time, so
        # the power is read first.
        self._step = OperationStep(
            call=Call(bulk=True),
            conversation=self._save,
            reads_power_first=True,
            uses_earlier_writes=False,
            not_before=self._link.now() + SAVE_DELAY,
        )
        self._submit(self._step)

    def saved(self) -> None:
        """Note that no save is due."""
        self._notes.pop(_UNSAVED, None)
        self._cancel()

    def resume(self) -> None:
        """Arrange a save that a restart, standby or a failure has left undone."""
        waiting = self._step and not self._step.result.done()
        if self._is_due and not waiting:
            self.changed()

    def save_before_off(self) -> Conversation[None]:
        """Make the save that is due now, unless the display is off already."""
        if self._is_due:
            yield from self._monitor.read_power()
            if self._tracker.presence.is_on:
                with suppress(Declined):
                    yield from self._save()

    def _save(self) -> Conversation[None]:
        if self._trigger is not None and self._is_due:
            # A display that refuses is not asked again until something else changes.
            with suppress(Refused):
                control = self._driver.controls[self._trigger]
                yield from self._driver.trigger(control, None)
            self.saved()

    def _cancel(self) -> None:
        if self._step is not None:
            self._step.result.cancel()
