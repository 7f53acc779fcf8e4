"""Apply one backup to one display, and account for all that it holds."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from homeassistant.exceptions import HomeAssistantError

from ...coordinator import DisplayCoordinator
from ...protocol.display import Call, Display, Outcome
from ...protocol.errors import BadRequest, Declined, DisplayError, NoReply, OtherScope
from ...wording import invalid, named, translate
from .. import schedules
from ..values import read_key, read_setting
from . import copying
from .format import Backup

_ACTION = "apply_settings"
_REFUSALS = (BadRequest, Declined, OtherScope)


class NotCopied(BadRequest):
    """A function is one that no backup holds, such as the power."""

    cause = "not_copied"


@dataclass
class Plan:
    """What one display is to be given."""

    schedules: Mapping[int, Any]
    takes_place: bool
    """Whether it is the panel that the backup was read from, or its replacement."""
    settings: dict[str, object] = field(default_factory=dict)
    refused: dict[str, DisplayError] = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)

    def suits(self, display: Display) -> bool:
        """Return whether a display is known to have all that it is to be given."""
        try:
            for key, value in self.settings.items():
                display.check(key, value)
        except BadRequest:
            return False
        return not self.schedules or schedules.has_schedules(display)


@dataclass
class Report:
    """What became of each setting of a backup on one display."""

    changed: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    superseded: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    refused: dict[str, HomeAssistantError] = field(default_factory=dict)
    failed: list[str] = field(default_factory=list)
    error: HomeAssistantError | None = None
    """Why those that failed did."""

    @classmethod
    def unsent(cls, given: Backup | None, error: HomeAssistantError) -> Self:
        """Return the report of a display that could be sent nothing."""
        keys = [*given.settings, *map(_slot_key, given.schedules)] if given else []
        return cls(failed=keys, error=error)

    @property
    def errors(self) -> list[HomeAssistantError]:
        """All that went wrong."""
        return [*self.refused.values(), *filter(None, [self.error])]

    def as_dict(self) -> dict[str, Any]:
        """Return it as a response."""
        return vars(self) | {
            "refused": {key: str(err) for key, err in self.refused.items()},
            "error": str(self.error) if self.error else None,
        }


def plan_for(
    coordinator: DisplayCoordinator, given: Backup, *, tiling: bool, takes_place: bool
) -> Plan:
    """Read a backup in a display's terms. Nothing is sent."""
    controls = coordinator.display.controls
    plan, seen = Plan(given.schedules, takes_place), set()
    for name, value in given.settings.items():
        if (key := read_key(name, controls)) in seen:
            raise invalid("setting_twice", function=named(key, typed=True))
        seen.add(key)
        try:
            if copying.is_tiling(key) and not tiling:
                plan.skipped.append(key)
            elif key in controls and not copying.is_copied(controls[key]):
                plan.refused[key] = NotCopied()
            else:
                plan.settings[key] = read_setting(coordinator, key, value)
        except BadRequest as err:
            plan.refused[key] = err
    return plan


async def async_restore(
    coordinator: DisplayCoordinator, plan: Plan, call: Call
) -> Report:
    """Write what differs: the settings, and then the schedules."""
    display = coordinator.display
    if plan.takes_place:
        outcomes = await display.apply(plan.settings, call)
    else:
        outcomes = await copying.apply_copy(display, plan.settings, call)
    skipped = [*plan.skipped, *(key for key in plan.settings if key not in outcomes)]
    outcomes |= plan.refused
    lost = await _why_lost(display, outcomes.values(), call)
    if plan.schedules and lost:
        outcomes |= {_slot_key(slot): lost for slot in plan.schedules}
    elif plan.schedules:
        restored = await schedules.async_restore(coordinator, plan.schedules, call)
        outcomes |= {_slot_key(slot): outcome for slot, outcome in restored.items()}
        lost = await _why_lost(display, restored.values(), call)

    report = Report(skipped=skipped)
    lists = {
        Outcome.CHANGED: report.changed,
        Outcome.UNCHANGED: report.unchanged,
        Outcome.SUPERSEDED: report.superseded,
    }
    slots = {_slot_key(slot): slot for slot in plan.schedules}
    for key, outcome in outcomes.items():
        if isinstance(outcome, Outcome):
            lists[outcome].append(key)
        elif lost and not isinstance(outcome, _REFUSALS):
            report.failed.append(key)
        elif key in slots:
            title = f"{coordinator.title} ({key})"
            report.refused[key] = translate(outcome, title, schedules.SET)
        else:
            report.refused[key] = translate(outcome, coordinator.title, key, typed=True)
    if lost:
        report.error = translate(lost, coordinator.title, _ACTION)
    return report


async def _why_lost(
    display: Display, outcomes: Iterable[Outcome | DisplayError], call: Call
) -> DisplayError | None:
    """Return the failure that is the display's own, and not one setting's."""
    errors = [o for o in outcomes if not isinstance(o, (Outcome, *_REFUSALS))]
    if lost := next((err for err in errors if not isinstance(err, NoReply)), None):
        return lost
    try:
        if errors:
            await copying.require_contact(display, call)
    except DisplayError as err:
        return err
    return None


def _slot_key(slot: int) -> str:
    return f"schedule_{slot}"
