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
from .ledger import Ledger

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

    @property
    def key(self) -> str:
        """What tells these criteria from others, in storage."""
        numbers = self.duration.total_seconds(), self.ignore_standby, self.hot_above
        return " ".join(map(str, (*sorted(self.troubles), *numbers)))


class _Problem(NamedTuple):
    trouble: Trouble
    fault: faults.Fault | None = None


class ProblemWatch(Watch):
    """Times each of a display's problems, and fires when one has lasted.

    What cannot be told, as in standby or an outage, ends no problem.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        player: str,
        run: TriggerActionRunner,
        criteria: Criteria,
    ) -> None:
        super().__init__(hass, player, run)
        self._criteria = criteria
        self._timers: dict[_Problem, CALLBACK_TYPE] = {}
        self._lasting: set[_Problem] = set()

    @callback
    @override
    def async_stop(self) -> None:
        super().async_stop()
        for problem in list(self._timers):
            self._cancel(problem)

    def _has_lasted(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        self._report(coordinator, problem, "problem")

    def _has_ended(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        """Take the end of a problem that had lasted."""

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
        presence = coordinator.display.last_presence
        if presence is Presence.ASLEEP and self._criteria.ignore_standby:
            self._cancel(problem)
        elif presence.is_missing or coordinator.display.presence.answers:
            self._take(coordinator, problem, presence.is_missing)

    def _check_faults(self, coordinator: DisplayCoordinator) -> None:
        for control in faults.controls(coordinator.display):
            if (present := faults.reported(coordinator.display, control)) is None:
                continue
            known = [p.fault for p in (*self._timers, *self._lasting) if p.fault]
            for fault in dict.fromkeys(present + known):
                if fault.control == control:
                    problem = _Problem(Trouble.FAULT, fault)
                    self._take(coordinator, problem, fault in present)

    def _check_heat(self, coordinator: DisplayCoordinator) -> None:
        problem, limit = _Problem(Trouble.HOT), self._criteria.hot_above
        if not (degrees := _temperatures(coordinator.display)):
            self._cancel(problem)
            return
        if problem in self._lasting:
            limit -= _COOLING_CELSIUS
        self._take(coordinator, problem, max(degrees) > limit)

    def _take(
        self, coordinator: DisplayCoordinator, problem: _Problem, present: bool
    ) -> None:
        """Start timing a problem that is present, or end one that is not."""
        if not present:
            self._cancel(problem)
            if problem in self._lasting:
                self._lasting.remove(problem)
                self._has_ended(coordinator, problem)
        elif problem not in self._lasting and problem not in self._timers:
            self._timers[problem] = async_call_later(
                self.hass, self._criteria.duration, partial(self._time_is_up, problem)
            )

    @callback
    def _time_is_up(self, problem: _Problem, _: datetime) -> None:
        del self._timers[problem]
        if coordinator := self._coordinator():
            self._lasting.add(problem)
            self._has_lasted(coordinator, problem)

    def _cancel(self, problem: _Problem) -> None:
        if cancel := self._timers.pop(problem, None):
            cancel()

    def _report(
        self, coordinator: DisplayCoordinator, problem: _Problem, what: str
    ) -> None:
        variables: dict[str, Any] = {"problem": problem.trouble.value}
        if problem.fault:
            variables |= problem.fault.variables(self.hass)
        degrees = _temperatures(coordinator.display)
        if problem.trouble is Trouble.HOT and degrees:
            units = self.hass.config.units
            hottest = units.temperature(max(degrees), UnitOfTemperature.CELSIUS)
            variables["temperature"] = round(hottest, 1)
            variables["unit"] = units.temperature_unit.value
        self._fire(coordinator, what, variables)


class RecoveryWatch(ProblemWatch):
    """Fires when a problem that had lasted is over, restarts included."""

    def __init__(
        self,
        hass: HomeAssistant,
        player: str,
        run: TriggerActionRunner,
        criteria: Criteria,
        ledger: Ledger,
    ) -> None:
        super().__init__(hass, player, run, criteria)
        self._ledger = ledger
        self._lasting = {
            _Problem(Trouble(trouble), faults.Fault(*fault) if fault else None)
            for trouble, *fault in ledger.get(player, criteria.key)
        }

    @override
    def _has_lasted(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        self._store()

    @override
    def _has_ended(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        self._store()
        self._report(coordinator, problem, "recovery")

    def _store(self) -> None:
        rows = [[p.trouble.value, *(p.fault or ())] for p in self._lasting]
        self._ledger.async_set(self.player, self._criteria.key, rows)


def _thermometers(display: Display) -> list[str]:
    return [
        key
        for key, control in display.controls.items()
        if isinstance(control.kind, Reading) and control.kind.unit is Unit.CELSIUS
    ]


def _temperatures(display: Display) -> list[float]:
    """Return what the display measures, once each thermometer has been asked."""
    keys, values = _thermometers(display), display.state.values
    if not display.last_presence.is_on or not values.keys() >= set(keys):
        return []
    return [v for v in map(values.get, keys) if isinstance(v, int | float)]
