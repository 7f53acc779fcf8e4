"""Problems that last for a set time, and recovery from them."""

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
from homeassistant.util import dt as dt_util

from ..coordinator import DisplayCoordinator
from ..protocol.controls import Reading, Unit
from ..protocol.display import Display, Presence
from . import faults
from .base import StateWatch
from .store import ProblemStore

# A hot display must cool this far below the limit, or the problem would flap.
_HYSTERESIS_CELSIUS = 2


class ProblemKind(StrEnum):
    """The kinds of problem."""

    UNREACHABLE = auto()
    FAULT = auto()
    HOT = auto()


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """What counts as a problem."""

    kinds: frozenset[str]
    duration: timedelta
    ignore_standby: bool
    hot_above: float
    """In degrees Celsius."""

    @property
    def key(self) -> str:
        """The key under which problems that meet these criteria are stored."""
        numbers = self.duration.total_seconds(), self.ignore_standby, self.hot_above
        return " ".join(map(str, (*sorted(self.kinds), *numbers)))


class _Problem(NamedTuple):
    kind: ProblemKind
    fault: faults.Fault | None = None


class ProblemWatch(StateWatch):
    """Times each of a display's problems, and fires when one is confirmed.

    A problem is confirmed once it has lasted for the criteria's duration. An unknown
    value, as in standby or an outage, does not end a confirmed problem.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        registry_id: str,
        run: TriggerActionRunner,
        criteria: Criteria,
    ) -> None:
        super().__init__(hass, registry_id, run)
        self._criteria = criteria
        self._timers: dict[_Problem, CALLBACK_TYPE] = {}
        self._confirmed: set[_Problem] = set()

    @callback
    @override
    def async_stop(self) -> None:
        super().async_stop()
        for problem in list(self._timers):
            self._cancel_timer(problem)

    def _on_confirmed(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        self._report(coordinator, problem, "problem")

    def _on_ended(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        """Handle the end of a confirmed problem."""

    @override
    def _keys(self, display: Display) -> Iterable[str]:
        if ProblemKind.FAULT in self._criteria.kinds:
            yield from faults.controls(display)
        if ProblemKind.HOT in self._criteria.kinds:
            yield from _temperature_keys(display)

    @override
    def _check(self, coordinator: DisplayCoordinator) -> None:
        if ProblemKind.UNREACHABLE in self._criteria.kinds:
            self._check_reachable(coordinator)
        if ProblemKind.FAULT in self._criteria.kinds:
            self._check_faults(coordinator)
        if ProblemKind.HOT in self._criteria.kinds:
            self._check_temperature(coordinator)

    def _check_reachable(self, coordinator: DisplayCoordinator) -> None:
        problem = _Problem(ProblemKind.UNREACHABLE)
        presence = coordinator.display.last_presence
        if presence is Presence.ASLEEP and self._criteria.ignore_standby:
            self._cancel_timer(problem)
        elif presence.is_missing or coordinator.display.presence.answers:
            self._update_problem(coordinator, problem, presence.is_missing)

    def _check_faults(self, coordinator: DisplayCoordinator) -> None:
        for control in faults.controls(coordinator.display):
            if (present := faults.reported(coordinator.display, control)) is None:
                continue
            known = [p.fault for p in (*self._timers, *self._confirmed) if p.fault]
            for fault in dict.fromkeys(present + known):
                if fault.control == control:
                    problem = _Problem(ProblemKind.FAULT, fault)
                    self._update_problem(coordinator, problem, fault in present)

    def _check_temperature(self, coordinator: DisplayCoordinator) -> None:
        problem, limit = _Problem(ProblemKind.HOT), self._criteria.hot_above
        if not (degrees := _temperatures(coordinator.display)):
            self._cancel_timer(problem)
            return
        if problem in self._confirmed:
            limit -= _HYSTERESIS_CELSIUS
        self._update_problem(coordinator, problem, max(degrees) > limit)

    def _update_problem(
        self, coordinator: DisplayCoordinator, problem: _Problem, present: bool
    ) -> None:
        """Start timing a problem that is present, or end one that is not."""
        if not present:
            self._cancel_timer(problem)
            if problem in self._confirmed:
                self._confirmed.remove(problem)
                self._on_ended(coordinator, problem)
        elif problem not in self._confirmed and problem not in self._timers:
            self._timers[problem] = async_call_later(
                self.hass,
                self._criteria.duration,
                partial(self._timer_expired, problem),
            )

    @callback
    def _timer_expired(self, problem: _Problem, _: datetime) -> None:
        del self._timers[problem]
        if coordinator := self._coordinator():
            self._confirmed.add(problem)
            self._on_confirmed(coordinator, problem)

    def _cancel_timer(self, problem: _Problem) -> None:
        if cancel := self._timers.pop(problem, None):
            cancel()

    def _report(
        self,
        coordinator: DisplayCoordinator,
        problem: _Problem,
        event: str,
        **more: Any,
    ) -> None:
        variables: dict[str, Any] = {"problem": problem.kind.value, **more}
        if problem.fault:
            variables |= problem.fault.variables(self.hass)
        degrees = _temperatures(coordinator.display)
        if problem.kind is ProblemKind.HOT and degrees:
            units = self.hass.config.units
            hottest = units.temperature(max(degrees), UnitOfTemperature.CELSIUS)
            variables["temperature"] = round(hottest, 1)
            variables["unit"] = units.temperature_unit.value
        self._fire(coordinator, event, variables)


class RecoveryWatch(ProblemWatch):
    """Fires when a confirmed problem ends, even if a restart came between."""

    def __init__(
        self,
        hass: HomeAssistant,
        registry_id: str,
        run: TriggerActionRunner,
        criteria: Criteria,
        store: ProblemStore,
    ) -> None:
        super().__init__(hass, registry_id, run, criteria)
        self._store = store
        self._confirmed = {
            _Problem(ProblemKind(kind), faults.Fault(*fault) if fault else None)
            for kind, *fault in store.get(registry_id, criteria.key)
        }
        self._outage_key = f"{criteria.key} since"
        outage = store.get(registry_id, self._outage_key)
        self._since = outage[0][0] if outage else dt_util.utcnow().isoformat()
        self._was_asleep = False

    @override
    def _check(self, coordinator: DisplayCoordinator) -> None:
        super()._check(coordinator)
        self._was_asleep = coordinator.display.last_presence is Presence.ASLEEP

    @override
    def _on_confirmed(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        self._save()
        if problem.kind is ProblemKind.UNREACHABLE:
            silence = timedelta(seconds=coordinator.display.silent_for or 0)
            since = (dt_util.utcnow() - silence).isoformat()
            self._store.async_set(self._registry_id, self._outage_key, [[since]])
            self._since = since

    @override
    def _on_ended(self, coordinator: DisplayCoordinator, problem: _Problem) -> None:
        self._save()
        outage: dict[str, Any] = {}
        if problem.kind is ProblemKind.UNREACHABLE:
            self._store.async_set(self._registry_id, self._outage_key, [])
            display = coordinator.display
            by_hand = self._was_asleep and display.presence.is_on
            outage = {"since": self._since, "woken": by_hand or display.awaits_turn_on}
        self._report(coordinator, problem, "recovery", **outage)

    def _save(self) -> None:
        rows = [[p.kind.value, *(p.fault or ())] for p in self._confirmed]
        self._store.async_set(self._registry_id, self._criteria.key, rows)


def _temperature_keys(display: Display) -> list[str]:
    return [
        key
        for key, control in display.controls.items()
        if isinstance(control.kind, Reading) and control.kind.unit is Unit.CELSIUS
    ]


def _temperatures(display: Display) -> list[float]:
    """Return the display's temperatures, if it is on and all have been polled."""
    keys, values = _temperature_keys(display), display.state.values
    if not display.last_presence.is_on or not values.keys() >= set(keys):
        return []
    return [v for v in map(values.get, keys) if isinstance(v, int | float)]
