"""Have a display that forgets its settings store them, once they have settled."""

from functools import partial

from .conversation import Conversation
from .driver import AnyDriver
from .guards import probed
from .job import Job, Priority
from .link import Link
from .monitor import Monitor

SAVE_DELAY = 30.0
# A note, so that a save that is owed survives a reload.
_UNSAVED = "unsaved"


class Autosave:
    """Does nothing unless the driver has a save trigger, and the user wants it used."""

    def __init__(self, link: Link, driver: AnyDriver, monitor: Monitor) -> None:
        self._link = link
        self._driver = driver
        self._monitor = monitor
        self._notes = driver.state.notes
        self._trigger = driver.save_trigger if driver.setup.save_changes else None

    @property
    def _owed(self) -> bool:
        return self._trigger is not None and _UNSAVED in self._notes

    def changed(self) -> None:
        """Start the wait again, after a setting has changed."""
        if self._trigger is not None:
            self._notes[_UNSAVED] = True
            self._link.post(self._job(SAVE_DELAY))

    def saved(self) -> None:
        """Note that nothing is owed."""
        self._notes.pop(_UNSAVED, None)

    def resume(self) -> None:
        """Arrange a save that a restart or standby has left owing."""
        if self._owed:
            self.changed()

    async def flush(self) -> None:
        """Make the save that is owed now."""
        if self._owed and self._monitor.is_up:
            await self._link.run(self._job(0.0))

    def save(self) -> Conversation[None]:
        """Make the save that is owed, unless the display is off."""
        if self._trigger is None or not self._owed:
            return
        # An unanswered save would shut the display out for the whole reply time.
        yield from self._monitor.read_heartbeat()
        if not self._monitor.in_standby:
            yield from self._driver.trigger(self._driver.controls[self._trigger], None)
            self.saved()

    def _job(self, delay: float) -> Job[None]:
        return Job(
            address=self._driver.address,
            talk=partial(probed, self._monitor, self.save),
            priority=Priority.PROMPT,
            name=_UNSAVED,
            delay=delay,
        )
