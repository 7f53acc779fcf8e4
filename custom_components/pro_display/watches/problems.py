"""Problems that last, and their ends."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto
from functools import partial
from typing import Any, NamedTuple, override

from homeassistant.const import UnitOfTemperature
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.trigger import TriggerActionRunner

from ..coordinator import DisplayCoordinator
from ..protocol.controls import Reading, Unit
from ..protocol.display import Display, Presence
from . import faults
from .base import Watch

# How far below the limit a display must cool, or one at the limit would come and go.
_COOLING_CELSIUS = 2


class Trouble(StrEnum):
    """The kinds of problem."""

    UNREACHABLE = auto()
    FAULT = auto()
    HOT = auto()


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """What counts as a problem."""

    troubles: frozenset[str]
    duration: timedelta
    ignore_standby: bool
    hot_above: float
    """In degrees Celsius."""


class _Problem(NamedTuple):
    trouble: Trouble
    fault: faults.Fault | None = None


class ProblemWatch(Watch):
    """Times each of a display's problems, and fires when one has lasted or is over.

    What cannot be told, as in standby or an outage, ends no problem.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        player: str,
        run: TriggerActionRunner,
        criteria: Criteria,
        *,
        on_recovery: bool,
    ) -> None:
        super().__init__(hass, player, run)
        self._criteria = criteria
        self._on_recovery = on_recovery
        self._timers: dict[_Problem, CALLBACK_TYPE] = {}
        self._lasting: set[_Problem] = set()
        # Problems found at the first look may have been reported before a restart.
        self._inherited: set[_Problem] = set()
        self._looked_at: set[str] = set()

    @callback
    @override
    def async_stop(self) -> None:
        super().async_stop()
        for problem in list(self._timers):
            self._cancel(problem)

    @override
    def _keys(self, display: Display) -> Iterable[str]:
        if Trouble.FAULT in self._criteria.troubles:
            yield from faults.controls(display)
        if Trouble.HOT in self._criteria.troubles:
            yield from _thermometers(display)

    @override
    def _check(self, coordinator: DisplayCoordinator) -> None:
        if Trouble.UNREACHABLE in self._criteria.troubles:
            self._check_reach(coordinator)
        if Trouble.FAULT in self._criteria.troubles:
            self._check_faults(coordinator)
        if Trouble.HOT in self._criteria.troubles:
            self._check_heat(coordinator)

    def _check_reach(self, coordinator: DisplayCoordinator) -> None:
        problem = _Problem(Trouble.UNREACHABLE)
        presence = coordinator.display.tracker.last_known
        if presence is Presence.ASLEEP and self._criteria.ignore_standby:
            self._cancel(problem)
        elif presence is not Presence.UNHEARD:
            self._take(coordinator, problem.trouble, {problem: presence.is_missing})

    def _check_faults(self, coordinator: DisplayCoordinator) -> None:
        for control in faults.controls(coordinator.display):
            if (present := faults.reported(coordinator.display, control)) is None:
                continue
            verdicts = {
                problem: False
                for problem in (*self._timers, *self._lasting, *self._inherited)
                if problem.fault and problem.fault.control == control
            }
            verdicts |= {_Problem(Trouble.FAULT, fault): True for fault in present}
            self._take(coordinator, control, verdicts)

    def _check_heat(self, coordinator: DisplayCoordinator) -> None:
        problem, limit = _Problem(Trouble.HOT), self._criteria.hot_above
        if (hottest := _hottest(coordinator.display)) is None:
            self._cancel(problem)
            return
        if problem in self._lasting:
            limit -= _COOLING_CELSIUS
        self._take(coordinator, problem.trouble, {problem: hottest > limit})

    def _take(
        self,
        coordinator: DisplayCoordinator,
        topic: str,
        verdicts: dict[_Problem, bool],
    ) -> None:
        """Start timing the problems that are present, and end the others."""
        if topic not in self._looked_at:
            self._looked_at.add(topic)
            self._inherited.update(p for p, present in verdicts.items() if present)
        for problem, present in verdicts.items():
            if not present:
                self._end(coordinator, problem)
            elif problem not in self._lasting and problem not in self._timers:
                self._timers[problem] = async_call_later(
                    self.hass, self._criteria.duration, partial(self._lasted, problem)
                )

    @callback
    def _lasted(self, problem: _Problem, _: datetime) -> None:
        del self._timers[problem]
        if coordinator := self._coordinator():
            self._lasting.add(problem)
            if not self._on_recovery:
                self._report(coordinator, problem, "problem")

    def _end(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        self._cancel(problem)
        was_reported = problem in self._lasting or problem in self._inherited
        self._lasting.discard(problem)
        self._inherited.discard(problem)
        if was_reported and self._on_recovery:
            self._report(coordinator, problem, "recovery")

    def _cancel(self, problem: _Problem) -> None:
        if cancel := self._timers.pop(problem, None):
            cancel()

    def _report(
        self, coordinator: DisplayCoordinator, problem: _Problem, what: str
    ) -> None:
        variables: dict[str, Any] = {"problem": problem.trouble.value}
        if problem.fault:
            variables |= problem.fault.variables(self.hass)
        hottest = _hottest(coordinator.display)
        if problem.trouble is Trouble.HOT and hottest is not None:
            units = self.hass.config.units
            degrees = units.temperature(hottest, UnitOfTemperature.CELSIUS)
            variables["temperature"] = round(degrees, 1)
            variables["unit"] = units.temperature_unit.value
        self._fire(coordinator, what, variables)


def _thermometers(display: Display) -> list[str]:
    return [
        key
        for key, control in display.controls.items()
        if isinstance(control.kind, Reading) and control.kind.unit is Unit.CELSIUS
    ]


def _hottest(display: Display) -> float | None:
    """Return the highest temperature, if the display is measuring any."""
    if not display.tracker.last_known.is_lit:
        return None
    values = map(display.state.values.get, _thermometers(display))
    return max((v for v in values if isinstance(v, int | float)), default=None)
