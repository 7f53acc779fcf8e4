"""Whether what answers at an ID is the display that was added."""

from collections.abc import Callable
from dataclasses import replace
import math

from ..driver import AnyDriver, Conversation, Identity, bare_model, real_serial
from ..errors import Busy, Declined
from ..link import Link
from .retained import retained
from .tracker import Tracker

# In how many seconds a display is asked again that did not say, or is another.
_AFTER_FAILURE = 5.0
_AFTER_CHANGE = 60.0
# How often it is asked for a serial number that it withholds.
_TRIES = 3
# One unanswered question may be a lost reply. Two are a display that ignores it.
_IGNORED_AFTER = 2
# For how long what a display told a config flow stands for the set-up that follows.
_FLOW_STANDS_FOR = 300.0


class Recognition:
    """The same bytes mean other things to other models, and harm other panels.

    So a display is asked who it is on each new connection, and after each absence,
    before anything but its power is read and before anything but a turn-on is sent.
    Only an answer can count against it: one that stays silent still takes commands.
    """

    def __init__(self, link: Link, driver: AnyDriver, tracker: Tracker) -> None:
        self._link = link
        self._driver = driver
        self._tracker = tracker
        self._retained = retained(link, driver.address)
        # The link's epoch when it was last asked.
        self._checked_epoch: int | None = None
        self._asked_at = -math.inf
        self._conclusive = False
        self._tries = self._times_ignored = 0
        self._ignores_question = False
        self.has_declined = False
        """Whether it last answered the question with a refusal or half an identity."""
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
    def identity_changed(self) -> bool:
        """Whether the display that answers differs from the accepted display."""
        return self.announced_as_other or self._is_other(self.found)

    @property
    def is_unverified(self) -> bool:
        """Whether it has a name to be known by, and did not give it when last asked."""
        return self._has_name and not self._conclusive

    @property
    def needs_identifying(self) -> bool:
        """Whether it has a name to be known by, and must be asked for it now."""
        return self._has_name and self._is_check_pending

    @property
    def due(self) -> float | None:
        """When to ask next, if other polls must wait for the answer."""
        if self.needs_identifying or self._asked_at == -math.inf:
            return self._asked_at + _AFTER_FAILURE
        if self.identity_changed:
            return self._asked_at + _AFTER_CHANGE
        put_off = self._checked_epoch is not None and not self._conclusive
        return self._asked_at if put_off and self._is_ready else None

    @property
    def _has_name(self) -> bool:
        return bool(self.accepted and (self.accepted.model or self.accepted.serial))

    @property
    def _is_check_pending(self) -> bool:
        if self._ignores_question:
            return False
        moved = self._checked_epoch != self._link.epoch
        return moved or (not self._conclusive and self._is_ready)

    @property
    def _is_ready(self) -> bool:
        """Whether it can be held to an answer, being neither off nor in transition."""
        return self._tracker.presence.is_on and not self._tracker.in_transition

    def _is_other(self, found: Identity | None) -> bool:
        if (accepted := self.accepted) is None or found is None or found == accepted:
            return False
        if real_serial(accepted.serial) and found.serial not in (None, accepted.serial):
            return True
        named = found.foreign or bool(found.model and accepted.model)
        return named and bare_model(found.model) != bare_model(accepted.model)

    def take_over_from_flow(self) -> bool:
        """Take what the display has just told a config flow, if it has."""
        found, self._retained.identity = self._retained.identity, None
        age = self._link.now() - self._retained.identified_at
        if found is None or age > _FLOW_STANDS_FOR or found != self.accepted:
            return False
        self._driver.state.identity = found
        self._checked_epoch, self._conclusive = self._link.epoch, True
        self._asked_at = self._retained.identified_at
        return True

    def returned(self) -> None:
        """Note that the display was away, and may have been replaced."""
        self._checked_epoch, self._ignores_question = None, False

    def was_ignored(self) -> None:
        """Note that the display left the question unanswered, and answered the next."""
        self._times_ignored += 1
        if self._times_ignored >= _IGNORED_AFTER or not self._has_name:
            self._checked_epoch, self._times_ignored = self._link.epoch, 0
            self._conclusive = self._is_ready or not self._has_name
            self._ignores_question, self.has_declined = self._conclusive, False

    def check(self) -> Conversation[None]:
        """Ask who it is."""
        self._asked_at, ready = self._link.now(), self._is_ready
        found: Identity | None
        try:
            found = yield from self._driver.identify()
            if found.model and not ready and self._is_other(found):
                # The display may have finished starting between two of the questions,
                # and half an answer can name another model.
                found = yield from self._driver.identify()
        except Declined as err:
            if ready and isinstance(err, Busy):
                raise
            found = None
        named = found is not None and bool(found.model)
        expected = self.accepted is not None and real_serial(self.accepted.serial)
        withheld = named and expected and found is not None and found.serial is None
        self._tries += 1
        if withheld:
            self._conclusive = ready and self._tries >= _TRIES
        else:
            self._conclusive = ready or named
        self._checked_epoch, self.has_declined = self._link.epoch, not self._conclusive
        self._times_ignored, self._ignores_question = 0, False
        if self._conclusive:
            self._tries = 0
        if found is not None and (named or ready or self.accepted is None):
            self._take(self._merged_with_previous(found))
        if named and self.accepted is None:
            self._retained.identity = found
            self._retained.identified_at = self._link.now()

    def _merged_with_previous(self, found: Identity) -> Identity:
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

    def identify_fully(self) -> Conversation[None]:
        """Read the rest of its identity."""
        if (found := self.found) is not None:
            self._take((yield from self._driver.identify_fully(found)))

    def _take(self, found: Identity) -> None:
        self._driver.state.identity = found
        self.on_found()
