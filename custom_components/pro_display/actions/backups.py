"""Actions on the backups that the integration keeps."""

from typing import Any

from homeassistant.const import ATTR_NAME
from homeassistant.core import ServiceCall, ServiceResponse

from .. import backups
from ..backups import Backup, Report, parse_name, showing_progress
from ..coordinator import DisplayCoordinator
from ..entities.registry import async_set_context
from ..protocol.display import Call
from ..wording import combine_errors
from .targets import Targets, async_targets


async def async_create_backup(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Read a backup of each display, and keep it."""
    name, targets = await _async_name_and_targets(service_call)

    async def create(coordinator: DisplayCoordinator) -> dict[str, Any]:
        kept = await backups.async_create(coordinator, name, call, jobs[coordinator])
        return kept.summary()

    with showing_progress(
        service_call.hass, service_call.service, targets.displays.values()
    ) as jobs:
        return await targets.async_run(create)


async def async_restore_backup(
    service_call: ServiceCall, call: Call
) -> ServiceResponse:
    """Give each display its own backup. Raises if nothing could be restored."""
    name, targets = await _async_name_and_targets(service_call)
    tiling = service_call.data["include_tiling"]
    entity_ids = {c: entity_id for entity_id, c in targets.displays.items()}
    chosen: dict[str, Backup] = {}
    names: dict[str, str] = {}

    async def restore(coordinator: DisplayCoordinator) -> Report:
        entity_id = entity_ids[coordinator]
        with coordinator.display.keeping_order(call):
            kept = await backups.async_find(coordinator, name)
            backup = chosen[entity_id] = Backup.parse(kept.backup)
            names[entity_id] = kept.name
            async_set_context(
                service_call.hass, service_call.context, [coordinator], backup.settings
            )
            return await backups.async_restore(
                coordinator, backup, call, jobs[coordinator], tiling=tiling
            )

    with showing_progress(
        service_call.hass, service_call.service, targets.displays.values()
    ) as jobs:
        results = await targets.async_attempt(restore)
    reports = {
        e: result
        if isinstance(result, Report)
        else Report.unsent(chosen.get(e), result)
        for e, result in results.items()
    }
    errors = [err for report in reports.values() for err in report.errors]
    if errors and not any(report.has_applied for report in reports.values()):
        raise combine_errors(errors)
    targets.report(errors)
    if not service_call.return_response:
        return None
    return {e: r.as_dict() | {ATTR_NAME: names.get(e)} for e, r in reports.items()}


async def async_compare_backup(
    service_call: ServiceCall, call: Call
) -> ServiceResponse:
    """Return how each display differs from its backup."""
    name, targets = await _async_name_and_targets(service_call)

    async def compare(coordinator: DisplayCoordinator) -> dict[str, Any]:
        with coordinator.display.keeping_order(call):
            kept = await backups.async_find(coordinator, name)
            return await backups.async_compare(
                coordinator, kept, call, jobs[coordinator]
            )

    with showing_progress(
        service_call.hass, service_call.service, targets.displays.values()
    ) as jobs:
        return await targets.async_run(compare)


async def async_delete_backup(service_call: ServiceCall, _: Call) -> ServiceResponse:
    """Delete each display's backup of a name."""
    name, targets = await _async_name_and_targets(service_call)
    assert name is not None
    return await targets.async_run(lambda c: backups.async_delete(c, name))


async def async_get_backups(service_call: ServiceCall, _: Call) -> ServiceResponse:
    """List each display's backups, or return the one of a name in full."""
    name, targets = await _async_name_and_targets(service_call)
    store = await backups.async_get_store(service_call.hass)

    async def get(coordinator: DisplayCoordinator) -> dict[str, Any]:
        history = await store.async_history(coordinator.subentry.subentry_id)
        if name is None:
            listed = [kept.summary() for kept in history.backups]
        elif kept := history.named(name):
            listed = [kept.summary() | {"backup": kept.backup}]
        else:
            listed = []
        default = history.default
        return {"default": default and default.name, "backups": listed}

    return await targets.async_run(get)


async def _async_name_and_targets(
    service_call: ServiceCall,
) -> tuple[str | None, Targets]:
    name = parse_name(service_call.data.get(ATTR_NAME))
    return name, await async_targets(
        service_call, lambda _, driver: backups.has_readable(driver)
    )
