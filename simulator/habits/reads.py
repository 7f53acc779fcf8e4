"""A display that takes commands, and says little."""

from dataclasses import dataclass
from typing import override

from ..bus import Message, Proceed
from ..panel import Panel
from ..ports import Port
from .base import AnyBus, Habit


@dataclass(frozen=True)
class IgnoresReads(Habit):
    """It ignores every read but power, its identity included."""

    name = "ignores-reads"
    needs = ("power",)

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        bus.wrappers.append(self._wrap)

    def _wrap(self, _: Panel, message: Message, proceed: Proceed) -> None:
        if message.writes or message.subject == "power":
            proceed()
