"""Whether what answers at an ID is the display that was added."""

from collections.abc import Callable
from dataclasses import replace
import math

from ..conversation import Conversation
from ..driver import AnyDriver
from ..errors import Busy, Declined
from ..link import Link
from ..state import Identity, real_serial

# In how many seconds a display is asked again that did not say, or is another.
_AFTER_FAILURE = 5.0
_AFTER_STRANGER = 60.0


class Recognition:
    """The same bytes mean other things to other models, and harm other panels.

    So a display is asked who it is on each new connection, and after each absence,
    before anything but its power is read and before anything is written.
    """

    def __init__(self, link: Link, driver: AnyDriver) -> None:
        self._link = link
        self._driver = driver
        self._checked_on: int | None = None
        self._asked_at = -math.inf
        self._conclusive = False
        self.accepted: Identity | None = None
        """The display that the user has accepted. With None, any will do."""
        self.announced_as_other = False
        """Whether other hardware has announced itself at its address."""
        self.on_found: Callable[[], None] = lambda: None

    @property
    def found(self) -> Identity | None:
        """What the display last said that it is."""
        return self._driver.state.identity

    @property
    def is_stranger(self) -> bool:
        """Whether that is not the display that was accepted."""
        if self.announced_as_other:
            return True
        if (accepted := self.accepted) is None or (found := self.found) is None:
            return False
        if real_serial(accepted.serial) and found.serial not in (None, accepted.serial):
            return True
        named = found.foreign or bool(found.model and accepted.model)
        return named and _plain(found.model) != _plain(accepted.model)

    @property
    def is_owed(self) -> bool:
        """Whether it has a name to be known by, and has not given it since."""
        known_as = self.accepted and (self.accepted.model or self.accepted.serial)
        return bool(known_as) and self._checked_on != self._link.connections

    @property
    def due(self) -> float | None:
        """When to ask next, if other polls must wait for the answer."""
        if self.is_owed or self._asked_at == -math.inf:
            return self._asked_at + _AFTER_FAILURE
        return self._asked_at + _AFTER_STRANGER if self.is_stranger else None

    def returned(self) -> None:
        """Note that the display was away, and may have been replaced."""
        self._checked_on = None

    def came_on(self) -> None:
        """Ask again a display that would not say in standby."""
        if not self._conclusive:
            self._checked_on, self._asked_at = None, -math.inf

    def check(self, *, ready: bool) -> Conversation[None]:
        """Ask who it is. Unless it is `ready`, it may refuse to say."""
        self._asked_at = self._link.now()
        found = None
        try:
            found = yield from self._driver.identify()
        except Declined as err:
            if ready and isinstance(err, Busy):
                raise
        unnamed = found is None or not found.model
        self._checked_on = self._link.connections
        self._conclusive = ready or not unnamed
        if found is not None and (self._conclusive or self.accepted is None):
            old = self.found
            if old and (old.model, old.serial) == (found.model, found.serial):
                firmware, mac = found.firmware or old.firmware, found.mac or old.mac
                found = replace(found, firmware=firmware, mac=mac)
            self._take(found)

    def examine(self) -> Conversation[None]:
        """Read the rest of its identity."""
        if (found := self.found) is not None:
            self._take((yield from self._driver.examine(found)))

    def _take(self, found: Identity) -> None:
        self._driver.state.identity = found
        self.on_found()


def _plain(model: str | None) -> str:
    return "".join(filter(str.isalnum, model or "")).casefold()
