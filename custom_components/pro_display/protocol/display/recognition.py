"""Whether what answers at an ID is the display that was added."""

from collections.abc import Callable
from dataclasses import replace
import math

from ..conversation import Conversation
from ..driver import AnyDriver
from ..errors import Busy, Declined, NoReply
from ..link import Link
from ..state import Identity, real_serial
from .presence import Presence
from .tracker import Tracker

# In how many seconds a display is asked again that did not say, or is another.
_AFTER_FAILURE = 5.0
_AFTER_STRANGER = 60.0
# How often it is asked before it is taken to have no more to say.
_TRIES = 3


class Recognition:
    """The same bytes mean other things to other models, and harm other panels.

    So a display is asked who it is on each new connection, and after each absence,
    before anything but its power is read and before anything is written.
    """

    def __init__(self, link: Link, driver: AnyDriver, tracker: Tracker) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._checked_on: int | None = None
        self._asked_at = -math.inf
        self._conclusive = False
        self._tries = 0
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
    def is_unproven(self) -> bool:
        """Whether it has a name to be known by, and did not give it when last asked."""
        return self._has_name and not self._conclusive

    @property
    def is_owed(self) -> bool:
        """Whether it has a name to be known by, and must be asked for it now."""
        return self._has_name and self._is_open

    @property
    def due(self) -> float | None:
        """When to ask next, if other polls must wait for the answer."""
        if self.is_owed or self._asked_at == -math.inf:
            return self._asked_at + _AFTER_FAILURE
        if self.is_stranger:
            return self._asked_at + _AFTER_STRANGER
        put_off = self._checked_on is not None and not self._conclusive
        return self._asked_at if put_off and self._is_ready else None

    @property
    def _has_name(self) -> bool:
        return bool(self.accepted and (self.accepted.model or self.accepted.serial))

    @property
    def _is_open(self) -> bool:
        moved = self._checked_on != self._link.connections
        return moved or (not self._conclusive and self._is_ready)

    @property
    def _is_ready(self) -> bool:
        """Whether it can be held to an answer, being neither off nor waking."""
        return self._tracker.presence.is_lit and not self._tracker.is_excused

    def returned(self) -> None:
        """Note that the display was away, and may have been replaced."""
        self._checked_on = None

    def check(self) -> Conversation[None]:
        """Ask who it is."""
        self._asked_at, ready, found = self._link.now(), self._is_ready, None
        try:
            found = yield from self._driver.identify()
        except Declined as err:
            if ready and isinstance(err, Busy):
                raise
        except NoReply:
            # One reply may be lost. More, in standby, is a display that ignores this.
            self._tries += 1
            if self._tracker.presence is not Presence.STANDBY or self._tries < 2:
                self._conclusive |= not self._has_name
                raise
        named = found is not None and bool(found.model)
        expected = self.accepted is not None and real_serial(self.accepted.serial)
        withheld = named and expected and found is not None and found.serial is None
        self._tries += 1
        if withheld:
            self._conclusive = ready and self._tries >= _TRIES
        else:
            self._conclusive = ready or named
        self._checked_on = self._link.connections
        if self._conclusive:
            self._tries = 0
        if found is not None and (named or ready or self.accepted is None):
            self._take(self._beside_the_last(found))

    def _beside_the_last(self, found: Identity) -> Identity:
        """Return an identity with what the same display has said before."""
        old = self.found
        if (
            not old
            or old.model != found.model
            or found.serial not in (None, old.serial)
        ):
            return found
        firmware, mac = found.firmware or old.firmware, found.mac or old.mac
        return replace(found, serial=old.serial, firmware=firmware, mac=mac)

    def examine(self) -> Conversation[None]:
        """Read the rest of its identity."""
        if (found := self.found) is not None:
            self._take((yield from self._driver.examine(found)))

    def _take(self, found: Identity) -> None:
        self._driver.state.identity = found
        self.on_found()


def _plain(model: str | None) -> str:
    return "".join(filter(str.isalnum, model or "")).casefold()
