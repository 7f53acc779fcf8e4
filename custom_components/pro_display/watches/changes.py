"""Changes from what a display was last known to have.

The first value read is not a change, and an unknown value is ignored. So a restart,
standby or an outage fires nothing by itself.
"""

from collections.abc import Iterable, Sequence
from typing import override

from homeassistant.core import HomeAssistant
from homeassistant.helpers.trigger import TriggerActionRunner

from ..coordinator import DisplayCoordinator
from ..protocol.controls import SOURCE
from ..protocol.display import Display
from . import faults
from .base import StateWatch


class FaultWatch(StateWatch):
    """Fires once for each new fault."""

    def __init__(
        self, hass: HomeAssistant, registry_id: str, run: TriggerActionRunner
    ) -> None:
        super().__init__(hass, registry_id, run)
        self._known: dict[str, list[faults.Fault]] = {}

    @override
    def _keys(self, display: Display) -> Iterable[str]:
        return faults.controls(display)

    @override
    def _check(self, coordinator: DisplayCoordinator) -> None:
        for control in faults.controls(coordinator.display):
            if (present := faults.reported(coordinator.display, control)) is None:
                continue
            known, self._known[control] = self._known.get(control, present), present
            for fault in present:
                if fault not in known:
                    self._fire(coordinator, "fault", fault.variables(self.hass))


class SourceWatch(StateWatch):
    """Fires on a change of source, by built-in name: a new label is no change."""

    def __init__(
        self,
        hass: HomeAssistant,
        registry_id: str,
        run: TriggerActionRunner,
        *,
        old: Sequence[str],
        new: Sequence[str],
    ) -> None:
        super().__init__(hass, registry_id, run)
        self._wanted = old, new
        self._known: str | None = None

    @override
    def _keys(self, display: Display) -> Iterable[str]:
        return [SOURCE]

    @override
    def _check(self, coordinator: DisplayCoordinator) -> None:
        if not isinstance(new := coordinator.display.state.values.get(SOURCE), str):
            return
        old, self._known = self._known, new
        if old is None or old == new:
            return
        sources = coordinator.sources
        for name, wanted in zip((old, new), self._wanted, strict=True):
            if wanted and name not in map(sources.resolve, wanted):
                return
        variables = {
            "from_source": sources.labels.get(old, old),
            "to_source": sources.labels.get(new, new),
        }
        # The player's listener ran first, so its state has the change's context.
        player = self._player
        state = self.hass.states.get(player.entity_id) if player else None
        self._fire(coordinator, "source", variables, state.context if state else None)
