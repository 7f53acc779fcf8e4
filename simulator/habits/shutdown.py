"""Displays that go dark by themselves, in protocols that can say why."""

from dataclasses import dataclass
from typing import ClassVar, Protocol, override, runtime_checkable

from ..ports import Port
from .base import AnyBus, Habit


@runtime_checkable
class ReportsNoSignal(Protocol):
    """A display that can tell a client that it is dark for want of a signal."""

    def save_power(self) -> None:
        """Lose the signal on the input in use, and go dark."""


@runtime_checkable
class ReportsHeat(Protocol):
    """A display that can tell a client that it has shut down for heat."""

    def overheat(self) -> None:
        """Shut down for heat."""


class _Shutdown(Habit):
    reports: ClassVar[type]

    @override
    def fits(self, bus: AnyBus, port: Port) -> bool:
        return all(isinstance(panel, self.reports) for panel in bus.panels)


@dataclass(frozen=True)
class SavesPower(_Shutdown):
    """The input in use has no signal, so it saves power until it is switched."""

    name = "saves-power"
    reports = ReportsNoSignal

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        for panel in bus.panels:
            panel.save_power()


@dataclass(frozen=True)
class Overheated(_Shutdown):
    """It has shut down for heat."""

    name = "overheated"
    reports = ReportsHeat

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        for panel in bus.panels:
            panel.overheat()
