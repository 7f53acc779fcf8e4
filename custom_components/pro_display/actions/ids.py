"""Actions that change display IDs, after which the entry still reaches its displays."""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Mapping

from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from .. import identity
from ..const import CONF_DISPLAY_ID, DOMAIN
from ..coordinator import DisplayCoordinator, ProDisplayConfigEntry
from ..protocol import chain
from ..protocol.controls import POWER
from ..protocol.display import Call
from ..protocol.errors import DisplayOff, IdTaken
from ..wording import raise_failures, translated
from .fields import action_fields
from .targets import async_targets

_LOCK: HassKey[asyncio.Lock] = HassKey(f"{DOMAIN}_id_lock")


async def async_set_display_id(service_call: ServiceCall, call: Call) -> None:
    """Give one display another ID."""
    await _async_run_shielded(service_call, call, _async_set_id)


async def async_assign_display_ids(service_call: ServiceCall, call: Call) -> None:
    """Renumber the displays of a chain along its cable."""
    await _async_run_shielded(service_call, call, _async_assign_ids)


@callback
@singleton(_LOCK)
def _async_get_lock(hass: HomeAssistant) -> asyncio.Lock:
    return asyncio.Lock()


async def _async_run_shielded(
    service_call: ServiceCall,
    call: Call,
    change: Callable[[ServiceCall, Call], Awaitable[None]],
) -> None:
    """Make one change at a time, and to its end even if its script is stopped.

    A change that is cut short leaves the entry with IDs that its displays have lost.
    """
    lock = _async_get_lock(service_call.hass)
    await lock.acquire()

    async def run() -> None:
        try:
            await change(service_call, call)
        finally:
            lock.release()

    await asyncio.shield(
        service_call.hass.async_create_task(run(), service_call.service)
    )


async def _async_set_id(service_call: ServiceCall, call: Call) -> None:
    new_id = action_fields(service_call)["new_id"]
    coordinator = (await async_targets(service_call)).only()
    display = coordinator.display
    with translated(coordinator.title, service_call.service):
        display.operation(service_call.service, {"new_id": new_id})
        if new_id == display.address:
            return
        if any(other.display.address == new_id for other in _on_link(coordinator)):
            raise IdTaken(id=new_id)
        await chain.change_id(display, new_id, call)
    await _async_store(
        service_call.hass, coordinator.config_entry, {coordinator: new_id}
    )


async def _async_assign_ids(service_call: ServiceCall, call: Call) -> None:
    first_id = action_fields(service_call)["first_id"]
    via = (await async_targets(service_call)).only()
    chained = {c.display: c for c in _on_link(via)}
    with translated(via.title, service_call.service):
        chain.check_assignment(via.display, len(chained), first_id)
        absent = await chain.roll_call(chained, call)
        # A display in standby would keep its ID, which another could then be given.
        off = [(d, err) for d, err in absent.items() if isinstance(err, DisplayOff)]
        raise_failures(
            ((chained[d].title, err) for d, err in off), service_call.service
        )
        # Displays with no serial number are matched in order, so absent ones go last.
        order = sorted(chained, key=lambda d: (d in absent, d.address))
        serials = {d: identity.stored(chained[d].subentry).serial for d in order}
        ids, lost = await chain.assign_ids(via.display, serials, first_id, call)
    await _async_store(
        service_call.hass,
        via.config_entry,
        {chained[d]: ids[d] for d in ids},
        lost=[chained[d] for d in lost],
    )
    if lost:
        names = ", ".join(chained[display].title for display in lost)
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="not_found_again",
            translation_placeholders={"display": names},
        )


def _on_link(coordinator: DisplayCoordinator) -> list[DisplayCoordinator]:
    return list(coordinator.config_entry.runtime_data.coordinators.values())


async def _async_store(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    ids: Mapping[DisplayCoordinator, int],
    lost: Collection[DisplayCoordinator] = (),
) -> None:
    """Move the displays to their new IDs together, ready for a script's next step."""
    entries = hass.config_entries
    await entries.async_unload(entry.entry_id)
    for coordinator, display_id in ids.items():
        subentry = coordinator.subentry
        data = {**subentry.data, CONF_DISPLAY_ID: display_id}
        entries.async_update_subentry(entry, subentry, data=data)
    if not await entries.async_reload(entry.entry_id):
        return
    # Polls of its old ID may have made a display unavailable, and Home Assistant drops
    # the calls to an unavailable entity.
    for old in ids.keys() - lost:
        new = entry.runtime_data.coordinators.get(old.subentry.subentry_id)
        if new and new.display.last_presence.is_missing:
            await new.display.refresh([POWER])
