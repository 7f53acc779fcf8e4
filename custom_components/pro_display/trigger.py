"""Triggers for events that the entities' standard triggers cannot detect."""

from abc import abstractmethod
from collections.abc import Mapping
from datetime import timedelta
from typing import Any, ClassVar, override

import voluptuous as vol

from homeassistant.const import (
    ATTR_ENTITY_ID,
    CONF_EXCLUDE,
    CONF_FOR,
    CONF_OPTIONS,
    CONF_TARGET,
    UnitOfTemperature,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, State, callback
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.target import (
    TargetSelection,
    TargetStateChangedData,
    TargetStateChangeTracker,
)
from homeassistant.helpers.trigger import (
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
from homeassistant.helpers.typing import ConfigType
from homeassistant.util.unit_conversion import TemperatureConverter

from .actions import players
from .entities.registry import find_player
from .links import link_entries
from .walls.layout import panels_of
from .watches.base import Watch
from .watches.changes import FaultWatch, SourceWatch
from .watches.problems import Criteria, ProblemKind, ProblemWatch, RecoveryWatch
from .watches.store import ProblemStore, async_get_problem_store
from .watches.waking import TurnOnWatch

CONF_FROM = "from"
CONF_TO = "to"
CONF_PROBLEMS = "problems"
CONF_IGNORE_STANDBY = "ignore_standby"
CONF_TEMPERATURE = "temperature"

_HOT_CELSIUS = 60
_PROBLEM_KINDS = [kind.value for kind in ProblemKind]
_SOURCES = vol.All(cv.ensure_list, [cv.string])


class DisplayTrigger(Trigger):
    """Keeps a watch on each display of a target, as displays join and leave it.

    A target that names nothing means every display. An empty area means none.
    """

    fields: ClassVar[dict[vol.Marker, Any]] = {}

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target or {}
        self._selection = TargetSelection(self._target)
        self._options = config.options or {}

    @classmethod
    @override
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        schema = {
            vol.Optional(CONF_TARGET): vol.Any(cv.TARGET_FIELDS, None),
            vol.Required(CONF_OPTIONS, default={}): cls.fields,
        }
        return dict(vol.Schema(schema)(config))

    @abstractmethod
    def _watch(self, registry_id: str, run: TriggerActionRunner) -> Watch:
        """Return a watch on the display whose media player has this registry ID."""

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        entities = er.async_get(self._hass)
        # By registry ID, so that a watch outlasts a change of its player's entity ID.
        watches: dict[str, Watch] = {}

        @callback
        def target_changed(
            _added: set[str], _removed: set[str], targeted: Mapping[str, State | None]
        ) -> None:
            wanted = {entities.entities[player].id for player in targeted}
            for registry_id in watches.keys() - wanted:
                watches.pop(registry_id).async_stop()
            for registry_id in wanted - watches.keys():
                watches[registry_id] = self._watch(registry_id, run_action)
                watches[registry_id].async_subscribe()

        @callback
        def player_changed(change: TargetStateChangedData) -> None:
            # A reload gives the display a new coordinator, and its player a new state.
            player = entities.async_get(change.state_change_event.data["entity_id"])
            if player and (watch := watches.get(player.id)):
                watch.async_subscribe()

        untrack = await TargetStateChangeTracker(
            self._hass, self._selection, player_changed, self._players, target_changed
        ).async_setup()

        @callback
        def detach() -> None:
            untrack()
            target_changed(set(), set(), {})

        return detach

    def _players(self, entity_ids: set[str]) -> set[str]:
        """Return the enabled displays among some entities, with walls as panels."""
        hass = self._hass
        if self._selection.has_any_target:
            panels = (p for e in entity_ids for p in panels_of(hass, e) or [e])
            found = [players.find(hass, panel) for panel in panels]
        else:
            owners = (owner for link in link_entries(hass) for owner in link.subentries)
            found = [find_player(hass, owner) for owner in owners]
        enabled = [p.entity_id for p in found if p and not p.disabled]
        if excluded := self._target.get(CONF_EXCLUDE):
            # Home Assistant applied the exclusion before the walls were expanded.
            target = {ATTR_ENTITY_ID: enabled, CONF_EXCLUDE: excluded}
            return players.resolve(hass, target)
        return set(enabled)


class TurnOn(DisplayTrigger):
    """A display is asked to turn on, and cannot be reached."""

    @override
    def _watch(self, registry_id: str, run: TriggerActionRunner) -> Watch:
        return TurnOnWatch(self._hass, registry_id, run)


class FaultAppeared(DisplayTrigger):
    """A display reports a fault that it did not have."""

    @override
    def _watch(self, registry_id: str, run: TriggerActionRunner) -> Watch:
        return FaultWatch(self._hass, registry_id, run)


class SourceChanged(DisplayTrigger):
    """A display is on another source than it was."""

    fields: ClassVar = {
        vol.Optional(CONF_FROM, default=list): _SOURCES,
        vol.Optional(CONF_TO, default=list): _SOURCES,
    }

    @override
    def _watch(self, registry_id: str, run: TriggerActionRunner) -> Watch:
        options = self._options
        return SourceWatch(
            self._hass, registry_id, run, old=options[CONF_FROM], new=options[CONF_TO]
        )


class NeedsAttention(DisplayTrigger):
    """A display has been unreachable, faulty or hot for a time."""

    fields: ClassVar = {
        vol.Optional(CONF_PROBLEMS, default=_PROBLEM_KINDS): vol.All(
            cv.ensure_list, [vol.In(_PROBLEM_KINDS)], vol.Length(min=1)
        ),
        vol.Optional(CONF_FOR, default=timedelta): cv.positive_time_period,
        vol.Optional(CONF_IGNORE_STANDBY, default=False): cv.boolean,
        # A blueprint cannot leave an option out, so it leaves it empty.
        vol.Optional(CONF_TEMPERATURE, default=""): vol.Any("", vol.Coerce(float)),
    }

    @property
    def _criteria(self) -> Criteria:
        options = self._options
        hot_above: float = _HOT_CELSIUS
        if (limit := options[CONF_TEMPERATURE]) != "":
            unit = self._hass.config.units.temperature_unit
            hot_above = TemperatureConverter.convert(
                limit, unit, UnitOfTemperature.CELSIUS
            )
        return Criteria(
            kinds=frozenset(options[CONF_PROBLEMS]),
            duration=options[CONF_FOR],
            ignore_standby=options[CONF_IGNORE_STANDBY],
            hot_above=hot_above,
        )

    @override
    def _watch(self, registry_id: str, run: TriggerActionRunner) -> Watch:
        return ProblemWatch(self._hass, registry_id, run, self._criteria)


class Recovered(NeedsAttention):
    """A problem that needed attention has ended."""

    _store: ProblemStore

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        self._store = await async_get_problem_store(self._hass)
        return await super().async_attach_runner(run_action, did_not_trigger)

    @override
    def _watch(self, registry_id: str, run: TriggerActionRunner) -> Watch:
        return RecoveryWatch(self._hass, registry_id, run, self._criteria, self._store)


TRIGGERS: dict[str, type[Trigger]] = {
    "fault_appeared": FaultAppeared,
    "source_changed": SourceChanged,
    "needs_attention": NeedsAttention,
    "recovered": Recovered,
    "turn_on": TurnOn,
}


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers."""
    return TRIGGERS
