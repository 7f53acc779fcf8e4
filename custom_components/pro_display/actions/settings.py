"""Actions on a backup that the user holds: read one, and apply it to displays."""

from functools import partial
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse

from ..backups import (
    Backups,
    Plan,
    Report,
    async_apply,
    async_read,
    has_readable,
    plan_for,
    showing_progress,
)
from ..coordinator import DisplayCoordinator
from ..protocol.controls import TILING, TILING_POSITION
from ..protocol.display import Call
from ..protocol.driver import AnyDriver
from ..protocol.families import FAMILIES
from ..protocol.family import Family
from ..wording import combine_errors, invalid
from . import players
from .targets import async_targets


async def async_get_settings(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Return a backup of each display."""
    targets = await async_targets(service_call, lambda _, d: has_readable(d))

    async def back_up(coordinator: DisplayCoordinator) -> dict[str, Any]:
        with coordinator.display.keeping_order(call):
            return (await async_read(coordinator, call, jobs[coordinator])).backup

    with showing_progress(
        service_call.hass, service_call.service, targets.displays.values()
    ) as jobs:
        return await targets.async_run(back_up)


async def async_apply_settings(
    service_call: ServiceCall, call: Call
) -> ServiceResponse:
    """Write what differs. A caller that asks for no report gets an error instead."""
    backups = Backups(service_call.hass, service_call.data["backup"])
    tiling = service_call.data["include_tiling"]
    vendors = {each.vendor for each in backups.by_entity_id.values()}

    def supports(family: Family, driver: AnyDriver) -> bool:
        return family.key in vendors and bool(
            backups.for_any_display or has_readable(driver)
        )

    targets = await async_targets(service_call, supports, backups.by_entity_id)
    own_backups = {
        e: backups.of_display(e) for e in (*targets.displays, *targets.absent)
    }
    to_apply = {
        e: each
        for e in own_backups
        if (each := own_backups[e] or backups.for_any_display)
    }
    for entity_id in [e for e in targets.displays if e not in to_apply]:
        title = targets.displays.pop(entity_id).title
        targets.absent[entity_id] = invalid("no_backup", display=title)
    if not to_apply:
        raise combine_errors(list(targets.absent.values()))
    entity_ids = {c: entity_id for entity_id, c in targets.displays.items()}

    def plan(coordinator: DisplayCoordinator) -> Plan:
        entity_id = entity_ids[coordinator]
        if (vendor := to_apply[entity_id].vendor) != coordinator.link_config.family.key:
            maker = (vendor in FAMILIES and FAMILIES[vendor].manufacturer) or vendor
            raise invalid("other_family", display=coordinator.title, vendor=maker)
        same_position = bool(own_backups[entity_id]) or (tiling and len(targets) == 1)
        backup, player = to_apply[entity_id], players.find(coordinator.hass, entity_id)
        return plan_for(
            coordinator,
            backup,
            tiling=tiling,
            same_position=same_position,
            same_display=player is not None and backup.device_id == player.device_id,
        )

    plans = targets.prepare(plan)
    if (
        backups.for_any_display
        and len(targets) > 1
        and any(map(_is_tiled, plans.values()))
    ):
        raise invalid("one_place", count=len(targets))

    async def restore(coordinator: DisplayCoordinator) -> Report:
        replan = partial(plan, coordinator)
        return await async_apply(
            coordinator, replan, call, jobs[coordinator], service_call.service
        )

    keys = {key for each in plans.values() for key in each.settings}
    with showing_progress(
        service_call.hass, service_call.service, targets.displays.values()
    ) as jobs:
        results = await targets.async_attempt(restore, keys)
    reports = {
        e: result
        if isinstance(result, Report)
        else Report.unsent(to_apply.get(e), result)
        for e, result in results.items()
    }
    targets.report([err for report in reports.values() for err in report.errors])
    if not service_call.return_response:
        return None
    return {entity_id: report.as_dict() for entity_id, report in reports.items()}


def _is_tiled(plan: Plan) -> bool:
    return TILING_POSITION in plan.settings and plan.settings.get(TILING) is not False
