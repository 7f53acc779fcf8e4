"""Habits of the connection and of the network."""

from dataclasses import dataclass
import sys
from typing import override

from ..panel import now
from ..ports import Port, TcpPort
from .base import AnyBus, LanHabit
from .standby import StandbyLeavesNetwork


@dataclass(frozen=True)
class HangsUp(LanHabit):
    """The far end closes the connection after each reply."""

    name = "hangs-up"

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        bus.network.hangs_up = True


@dataclass(frozen=True)
class LosesPackets(LanHabit):
    """The network drops every packet for the last `seconds` of each `period`.

    To start and end one loss at chosen moments, call the port's `lose_packets`.
    """

    name = "loses-packets"
    seconds: float = 20
    period: float = 120

    @override
    def fits(self, bus: AnyBus, port: Port) -> bool:
        return sys.platform == "linux" and super().fits(bus, port)

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        assert isinstance(port, TcpPort)
        began = now()

        def follow_schedule() -> None:
            losing = (now() - began) % self.period >= self.period - self.seconds
            if losing != bus.network.losing:
                port.lose_packets(losing)

        port.watchers.append(follow_schedule)


@dataclass(frozen=True)
class BehindRouter(LanHabit):
    """It leaves the network in standby, and hears Wake-on-LAN only at its address."""

    name = "behind-router"
    needs = ("power",)

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        StandbyLeavesNetwork().apply(bus, port)
        bus.network.routed = True
