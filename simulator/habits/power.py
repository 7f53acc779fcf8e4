"""Habits after a change of power."""

from dataclasses import dataclass
from typing import override

from ..bus import Message, Proceed
from ..panel import Panel
from ..ports import Port
from .base import AnyBus, Habit, LanHabit, just_switched, refusing, starting


@dataclass(frozen=True)
class DeafAfterPower(Habit):
    """It obeys a change of power, but answers neither that nor anything for a time."""

    name = "deaf-after-power"
    needs = ("power",)
    seconds: float = 20

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        def wrapper(panel: Panel, _: Message, proceed: Proceed) -> None:
            if not just_switched(panel, self.seconds):
                proceed()

        bus.wrappers.append(wrapper)
        bus.mutes.append(lambda panel: just_switched(panel, self.seconds))


@dataclass(frozen=True)
class ReportsOldPower(Habit):
    """It acknowledges a change of power, and reports the old state for a time."""

    name = "reports-old-power"
    needs = ("power",)
    seconds: float = 12

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        bus.wrappers.append(self._wrap)

    def _wrap(self, panel: Panel, message: Message, proceed: Proceed) -> None:
        reads_power = message == Message("power", writes=False)
        if not (reads_power and just_switched(panel, self.seconds)):
            proceed()
            return
        panel.power, panel.misreporting = not panel.power, True
        try:
            proceed()
        finally:
            panel.power, panel.misreporting = not panel.power, False


@dataclass(frozen=True)
class StartsRefusing(Habit):
    """While it starts, it refuses everything but power."""

    name = "starts-refusing"
    needs = ("power",)
    seconds: float = 60

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        bus.wrappers.append(self._wrap)

    def _wrap(self, panel: Panel, message: Message, proceed: Proceed) -> None:
        if message.subject != "power" and starting(panel, self.seconds):
            with refusing(panel, message):
                proceed()
        else:
            proceed()


@dataclass(frozen=True)
class StartsIgnoring(Habit):
    """It acknowledges "on", and ignores everything while it starts."""

    name = "starts-ignoring"
    needs = ("power",)
    seconds: float = 60

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        bus.wrappers.append(self._wrap)

    def _wrap(self, panel: Panel, _: Message, proceed: Proceed) -> None:
        if not starting(panel, self.seconds):
            proceed()


@dataclass(frozen=True)
class StartsClosed(LanHabit):
    """It acknowledges "on", and closes its port while it starts.

    On a chain this is the first display's habit, as that one has the port.
    """

    name = "starts-closed"
    needs = ("power",)
    seconds: float = 60

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        bus.network.outages.append(lambda: starting(bus.panels[0], self.seconds))
