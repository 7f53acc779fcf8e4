"""Actions that back displays up, and apply a backup to them or to others."""

from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, ServiceResponse

from ...const import CONF_VENDOR
from ...coordinator import DisplayCoordinator
from ...identity import device_fields
from ...protocol.controls import TILING, TILING_POSITION
from ...protocol.display import Call
from ...protocol.driver import AnyDriver
from ...protocol.errors import Declined, NoReply, Unsupported
from ...protocol.families import FAMILIES
from ...protocol.family import Family
from ...wording import combine_errors, invalid
from .. import players, schedules
from ..schedules import SCHEDULES
from ..targets import async_targets
from . import copying
from .applying import Plan, Report, async_restore, plan_for
from .format import VERSION, Backups


async def async_get_settings(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Return a backup of each display."""
    targets = await async_targets(service_call, lambda _, d: bool(copying.readable(d)))
    found = {c: players.find(c.hass, e) for e, c in targets.displays.items()}

    async def read(coordinator: DisplayCoordinator) -> dict[str, Any]:
        display, player = coordinator.display, found[coordinator]
        await copying.finish_learning(display, call)
        values, missing = await copying.read_settings(display, call)
        if not values:
            raise next(iter(missing.values()), Unsupported())
        device = device_fields(coordinator.config_entry, coordinator.subentry)
        result = {
            "version": VERSION,
            CONF_VENDOR: coordinator.link_config.family.key,
            "model": device["model"],
            ATTR_DEVICE_ID: player and player.device_id,
            "settings": values,
        }
        if schedules.has_schedules(display):
            try:
                result[SCHEDULES] = await schedules.async_read(display, call)
            except (Declined, NoReply) as err:
                await copying.require_contact(display, call)
                missing[SCHEDULES] = err
        return result | {"unread": list(missing)}

    async def back_up(coordinator: DisplayCoordinator) -> dict[str, Any]:
        with coordinator.display.keeping_order(call):
            return await read(coordinator)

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
            backups.for_any_display or copying.readable(driver)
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
        with coordinator.display.keeping_order(call):
            if not plans[coordinator].is_supported_by(coordinator.display):
                # A replacement may have been added a moment ago.
                await copying.finish_learning(coordinator.display, call)
                plans[coordinator] = plan(coordinator)
            return await async_restore(coordinator, plans[coordinator], call)

    keys = {key for each in plans.values() for key in each.settings}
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
