"""Apply one backup to one display, and account for all that it holds."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from homeassistant.exceptions import HomeAssistantError

from ..actions import schedules
from ..actions.values import parse_key, parse_setting
from ..coordinator import DisplayCoordinator
from ..protocol.controls import SOURCE
from ..protocol.display import Call, Display, Outcome
from ..protocol.errors import BadRequest, Declined, DisplayError, NoReply, OtherScope
from ..wording import describe_function, invalid, message, translate
from . import copying
from .format import Backup, slot_key
from .progress import Progress
from .skipping import Skipped, TilingLeftOut
from .store import async_get_store

_REFUSALS = (BadRequest, Declined, OtherScope, Skipped)


class NotCopied(BadRequest):
    """A function is one that no backup holds, such as the power."""

    cause = "not_copied"


@dataclass
class Plan:
    """What one display is to be given."""

    schedules: Mapping[int, Any]
    same_position: bool
    """Whether the backup was read from this display, or from one that it replaces."""
    same_display: bool
    """Whether the backup was read from this display's device."""
    settings: dict[str, object] = field(default_factory=dict)
    unsent: dict[str, DisplayError] = field(default_factory=dict)
    """What is invalid or skipped, whatever the display holds."""

    def is_supported_by(self, display: Display) -> bool:
        """Return whether a display is known to support everything in the plan."""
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
    """Why the settings in `failed` failed."""
    reasons: dict[str, str] = field(default_factory=dict)
    """Why each setting in `skipped` was skipped."""

    @classmethod
    def unsent(cls, backup: Backup | None, error: HomeAssistantError) -> Self:
        """Return the report of a display that could be sent nothing."""
        keys = [*backup.settings, *map(slot_key, backup.schedules)] if backup else []
        return cls(failed=keys, error=error)

    @property
    def errors(self) -> list[HomeAssistantError]:
        """All that went wrong."""
        return [*self.refused.values(), *filter(None, [self.error])]

    @property
    def has_applied(self) -> bool:
        """Whether any setting is now as the backup, or a later call, wants it."""
        return bool(self.changed or self.unchanged or self.superseded)

    def as_dict(self) -> dict[str, Any]:
        """Return the report as an action's response, with the outcome first."""
        failure = "partial" if self.has_applied else "failed"
        return {
            "outcome": failure if self.errors else "complete",
            "error": message(self.error) if self.error else None,
            "refused": {key: message(err) for key, err in self.refused.items()},
            "failed": self.failed,
            "changed": self.changed,
            "superseded": self.superseded,
            "skipped": self.skipped,
            "reasons": self.reasons,
            "unchanged": self.unchanged,
        }


def plan_for(
    coordinator: DisplayCoordinator,
    backup: Backup,
    *,
    tiling: bool,
    same_position: bool,
    same_display: bool,
) -> Plan:
    """Parse a backup's values for one display. Nothing is sent."""
    controls = coordinator.display.controls
    plan, seen = Plan(backup.schedules, same_position, same_display), set()
    for name, value in backup.settings.items():
        if (key := parse_key(name, controls)) in seen:
            raise invalid("setting_twice", function=describe_function(key, typed=True))
        seen.add(key)
        try:
            if copying.is_tiling(key) and not tiling:
                plan.unsent[key] = TilingLeftOut()
            elif key in controls and not copying.is_copied(controls[key]):
                plan.unsent[key] = NotCopied()
            else:
                plan.settings[key] = parse_setting(coordinator, key, value)
        except BadRequest as err:
            plan.unsent[key] = err
    return plan


async def async_apply(
    coordinator: DisplayCoordinator,
    make_plan: Callable[[], Plan],
    call: Call,
    progress: Progress,
    action: str,
) -> Report:
    """Apply a backup, first learning any functions that it needs."""
    display, plan, switched = coordinator.display, make_plan(), False
    with display.keeping_order(call):
        store = await async_get_store(coordinator.hass)
        with store.restoring(coordinator.subentry.subentry_id):
            if not plan.is_supported_by(display):
                # A replacement may have been added a moment ago.
                await copying.finish_learning(display, call)
                switched = await _learn_on_source(display, make_plan(), call)
                plan = make_plan()
            report = await _write(coordinator, plan, call, progress, action)
    if switched and SOURCE in report.unchanged:
        report.unchanged.remove(SOURCE)
        report.changed.insert(0, SOURCE)
    progress.set(1)
    return report


async def _learn_on_source(display: Display, plan: Plan, call: Call) -> bool:
    """Learn what shows only on a backup's source. Returns whether that was selected."""
    unlearned = plan.settings.keys() - display.controls.keys()
    if SOURCE not in plan.settings or unlearned.isdisjoint(display.possible_keys):
        return False
    outcomes = await display.apply({SOURCE: plan.settings[SOURCE]}, call)
    if outcomes[SOURCE] is not Outcome.CHANGED:
        return False
    await copying.finish_learning(display, call)
    return True


async def _write(
    coordinator: DisplayCoordinator,
    plan: Plan,
    call: Call,
    progress: Progress,
    action: str,
) -> Report:
    """Write what differs: the settings, and then the schedules."""
    display, total = coordinator.display, len(plan.settings) + len(plan.schedules)
    progress.measure = lambda: max(
        (len(plan.settings) - display.steps_left(call)) / max(total, 1), 0
    )
    spared = copying.to_spare(display, plan.settings, own=plan.same_display)
    settings = {key: v for key, v in plan.settings.items() if key not in spared}
    if plan.same_position:
        outcomes = await display.apply(settings, call)
    else:
        outcomes = await copying.apply_copy(display, settings, call)
    for key, reason in spared.items():
        has_it = await copying.has_value(display, key, plan.settings[key], call)
        outcomes[key] = Outcome.UNCHANGED if has_it else reason
    outcomes |= plan.unsent
    failure = await _display_failure(display, outcomes.values(), call)
    if plan.schedules and failure:
        outcomes |= {slot_key(slot): failure for slot in plan.schedules}
    elif plan.schedules:
        restored = await schedules.async_restore(coordinator, plan.schedules, call)
        outcomes |= {slot_key(slot): outcome for slot, outcome in restored.items()}
        failure = await _display_failure(display, restored.values(), call)

    report = Report()
    lists = {
        Outcome.CHANGED: report.changed,
        Outcome.UNCHANGED: report.unchanged,
        Outcome.SUPERSEDED: report.superseded,
    }
    slots = {slot_key(slot): slot for slot in plan.schedules}
    for key, outcome in outcomes.items():
        if isinstance(outcome, Outcome):
            lists[outcome].append(key)
        elif isinstance(outcome, Skipped):
            report.skipped.append(key)
            report.reasons[key] = message(translate(outcome, coordinator.title, key))
        elif failure and not isinstance(outcome, _REFUSALS):
            report.failed.append(key)
        elif key in slots:
            title = f"{coordinator.title} ({key})"
            report.refused[key] = translate(outcome, title, schedules.SET)
        else:
            report.refused[key] = translate(outcome, coordinator.title, key, typed=True)
    if failure:
        report.error = translate(failure, coordinator.title, action)
    return report


async def _display_failure(
    display: Display, outcomes: Iterable[Outcome | DisplayError], call: Call
) -> DisplayError | None:
    """Return the failure that is the display's own, and not one setting's."""
    errors = [o for o in outcomes if not isinstance(o, (Outcome, *_REFUSALS))]
    if failure := next((err for err in errors if not isinstance(err, NoReply)), None):
        return failure
    try:
        if errors:
            await copying.require_contact(display, call)
    except DisplayError as err:
        return err
    return None
