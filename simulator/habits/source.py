"""Habits on a change of source."""

from dataclasses import dataclass
import math
from typing import override

from ..bus import Message, Proceed
from ..panel import Panel, now
from ..ports import Port
from .base import AnyBus, Habit, refusing

_SELECTS = Message("source", writes=True)


@dataclass(frozen=True)
class ReportsOldSource(Habit):
    """It acknowledges a source, then reports the old one and refuses settings."""

    name = "reports-old-source"
    needs = ("source",)
    seconds: float = 9

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        # By display: the source that it left, and until when it reports that one.
        left: dict[int, tuple[int | str, float]] = {}

        def wrapper(panel: Panel, message: Message, proceed: Proceed) -> None:
            source = panel.settings["source"]
            old, until = left.get(id(panel), (source, -math.inf))
            if message == _SELECTS:
                proceed()
                if panel.settings["source"] != source:
                    reported = old if now() < until else source
                    left[id(panel)] = reported, now() + self.seconds
            elif message.subject == "power" or now() >= until:
                proceed()
            else:
                panel.settings["source"] = old
                try:
                    with refusing(panel, message, but="source"):
                        proceed()
                finally:
                    # A key may have selected another source meanwhile.
                    if panel.settings["source"] == old:
                        panel.settings["source"] = source

        bus.wrappers.append(wrapper)


@dataclass(frozen=True)
class BlanksOnSameSource(Habit):
    """Selecting the source in use blanks the picture, which `Panel.blanks` counts."""

    name = "blanks-on-same-source"
    needs = ("source",)

    @override
    def _install(self, bus: AnyBus, port: Port) -> None:
        bus.wrappers.append(self._wrap)

    def _wrap(self, panel: Panel, message: Message, proceed: Proceed) -> None:
        source = panel.settings["source"]
        proceed()
        if message == _SELECTS and panel.power and panel.settings["source"] == source:
            panel.blanks += 1
