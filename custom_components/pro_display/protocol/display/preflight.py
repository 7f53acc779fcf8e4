"""What must be known, and read if it is not, before a step may be sent."""

from ..controls import POWER, SOURCE
from ..driver import AnyDriver, Conversation
from ..errors import Busy, DisplayOff, NoReply, OtherDisplay
from .monitor import Monitor
from .presence import Presence
from .steps import AnyStep, OperationStep, Step
from .switching import Switcher
from .tracker import Tracker
from .writing import Writer

type Read = Conversation[None]


class Preflight:
    """The checks of one attempt. Each passes, returns a read to make, or raises.

    A check that raises `Busy` in a transition has its step tried again shortly.
    """

    def __init__(
        self,
        driver: AnyDriver,
        tracker: Tracker,
        monitor: Monitor,
        writer: Writer,
        switcher: Switcher,
    ) -> None:
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self._writer = writer
        self._switcher = switcher
        self._has_read_power = self._has_asked_identity = False

    def next_read(self, step: AnyStep) -> Read | None:
        """Return the next read that a step needs, or None if it may be sent."""
        return (
            self._check_power(step)
            or self._check_identity(step)
            or self._check_source(step)
            or self._writer.resolving(step)
        )

    def _check_power(self, step: AnyStep) -> Read | None:
        if not self._has_read_power and self._must_read_power(step):
            return self._read_power(step)
        if self._monitor.is_off_for(step):
            raise Busy if self._tracker.is_starting else DisplayOff
        if self._may_be_going_off(step):
            raise Busy
        return None

    def _check_identity(self, step: Step) -> Read | None:
        recognition = self._monitor.recognition
        unverified = step.needs_power and recognition.is_unverified
        if step.needs_identity and (
            recognition.needs_identifying
            or (unverified and not self._has_asked_identity)
        ):
            self._has_asked_identity = True
            return self._monitor.identify()
        asks = isinstance(step, OperationStep) and step.identifies
        if recognition.identity_changed and not asks:
            raise OtherDisplay
        if unverified and recognition.has_declined:
            # It is still starting, and has to name itself before it takes a setting.
            raise Busy
        return None

    def _check_source(self, step: Step) -> Read | None:
        """Hold a setting back until the display has changed to a new source.

        Displays keep their settings per source, and lack some on some sources.
        """
        return self._confirm_source() if self._awaits_source(step) else None

    def _awaits_source(self, step: Step) -> bool:
        depends = step.needs_power and step.sets != SOURCE
        return depends and self._tracker.unconfirmed(SOURCE) is not None

    def _may_be_going_off(self, step: Step) -> bool:
        """Return whether a step needs power, and a turn-off's outcome is unknown."""
        change = self._tracker.unconfirmed(POWER)
        return step.needs_power and change is not None and change.expected is False

    def _must_read_power(self, step: AnyStep) -> bool:
        presence, monitor = self._tracker.presence, self._monitor
        unidentified = step.needs_identity and monitor.recognition.needs_identifying
        if step.reads_power_first or self._switcher.needs_power_read(step):
            return True
        if self._may_be_going_off(step):
            return True
        if step.barrier:
            # A broadcast has no reply, so only the reads before it need the probe.
            return monitor.needs_probe and (unidentified or self._awaits_source(step))
        if step.turns_on and presence in (Presence.ASLEEP, Presence.VANISHED):
            return False
        if monitor.needs_probe or (unidentified and not presence.answers):
            return True
        return (
            step.needs_power and POWER in self._driver.controls and not presence.is_on
        )

    def _read_power(self, step: AnyStep) -> Read:
        self._has_read_power = True
        try:
            yield from self._monitor.read_power()
        except NoReply:
            # Some displays obey a turn-on in a standby in which they answer nothing.
            # One unanswered read may only be a change by hand, and is asked again.
            silent = self._monitor.silences > 1
            lost = self._tracker.presence is Presence.LOST
            if (
                lost
                or not (silent and step.turns_on)
                or self._switcher.is_under_way(step)
            ):
                raise

    def _confirm_source(self) -> Read:
        yield from self._monitor.read(self._driver.controls[SOURCE].query)
        if self._tracker.unconfirmed(SOURCE):
            raise Busy
