"""The kinds of standby. Each holds whether a command or a person began it."""

from dataclasses import dataclass
from typing import override

from ..bus import Message, Proceed
from ..panel import Panel
from ..ports import Port
from .base import AnyBus, Habit, LanHabit, just_switched
from .power import StartsClosed


def _is_off(panel: Panel) -> bool:
    return not panel.power


@dataclass(frozen=True)
class StandbyAnswers(Habit):
    """In standby it answers, as every simulator does unless it is told otherwise."""

    name = "standby-answers"
    needs = ("power",)

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        pass


@dataclass(frozen=True)
class StandbySilent(Habit):
    """In standby it is silent, but obeys "on"."""

    name = "standby-silent"
    needs = ("power",)

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        def wrapper(panel: Panel, message: Message, proceed: Proceed) -> None:
            if panel.power:
                proceed()
            elif message == Message("power", writes=True):
                # "On" is acknowledged, as it is on by then. A second "off" is not.
                bus.mutes.append(_is_off)
                try:
                    proceed()
                finally:
                    bus.mutes.remove(_is_off)

        bus.wrappers.append(wrapper)


@dataclass(frozen=True)
class StandbyAcceptsTcp(LanHabit):
    """In standby its port accepts connections, but only Wake-on-LAN is heard.

    On a chain this is the first display's habit, and the others still answer.
    """

    name = "standby-accepts-tcp"
    needs = ("power",)

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        def wrapper(panel: Panel, _: Message, proceed: Proceed) -> None:
            if panel.power or panel is not bus.panels[0]:
                proceed()

        bus.wrappers.append(wrapper)
        bus.network.always_wakes = True


@dataclass(frozen=True)
class StandbyLeavesNetwork(LanHabit):
    """Standby takes its port down, until Wake-on-LAN. A chain goes with the first."""

    name = "standby-leaves-network"
    needs = ("power",)
    after: float = 0

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        first = bus.panels[0]
        bus.network.outages.append(
            lambda: not (first.power or just_switched(first, self.after))
        )
        bus.network.always_wakes = True


@dataclass(frozen=True)
class StandbyLeavesNetworkLater(StandbyLeavesNetwork):
    """It answers for the first minute of standby, and then leaves the network."""

    name = "standby-leaves-network-later"
    after: float = 60


@dataclass(frozen=True)
class FirstHasThePort(LanHabit):
    """A chain cannot be reached while its first display is asleep or starting."""

    name = "first-has-the-port"
    needs = ("power",)
    seconds: float = 30
    """How long the first display takes to start."""

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        StandbyLeavesNetwork().apply(bus, port)
        StartsClosed(self.seconds).apply(bus, port)
