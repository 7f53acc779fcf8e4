"""Send what is not a setting: operations, key presses and raw commands.

No reply says what these have changed, so whatever they may have is read again.
"""

from collections.abc import Mapping
from typing import Any

from ..controls import POWER, Operation
from ..driver import AnyDriver, Conversation, Effect, Unchanged
from .monitor import Monitor
from .saving import Autosave
from .tracker import Tracker


class Operator:
    """The conversations of the steps that are not writes."""

    def __init__(
        self, driver: AnyDriver, tracker: Tracker, monitor: Monitor, autosave: Autosave
    ) -> None:
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self._autosave = autosave

    def perform(
        self, operation: Operation, fields: Mapping[str, Any]
    ) -> Conversation[Any]:
        """Carry out an operation, and return whatever it reads."""
        if operation.changes:
            # First, so that whatever the driver reads or assumes of the result stands.
            self._monitor.expire()
        result = yield from getattr(self._driver, operation.name)(**fields)
        if isinstance(result, Unchanged):
            return None
        if operation.changes:
            self._autosave.changed()
        return result

    def raw(self, command: str) -> Conversation[bytes]:
        """Send a command that a user spelled out, and return its reply."""
        request = self._driver.raw_request(command)
        if request.effect is not Effect.READ:
            self._doubt_power()
        return (yield from self._driver.raw_exchange(request))

    def trigger(self, key: str, name: str | None) -> Conversation[None]:
        """Fire a trigger, or press the key of this name."""
        if name == POWER:
            self._doubt_power()
            self._tracker.power_key_pressed()
        yield from self._driver.trigger(self._driver.controls[key], name)
        if key == self._driver.save_trigger:
            self._autosave.saved()
        else:
            self._monitor.expire()

    def _doubt_power(self) -> None:
        self._tracker.doubt_power()
        self._monitor.expire()
        self._monitor.reread(self._driver.heartbeat)
