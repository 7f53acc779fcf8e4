"""Actions that change display IDs, after which the entry still reaches its displays."""

from collections.abc import Mapping

from homeassistant.core import ServiceCall
from homeassistant.exceptions import HomeAssistantError

from .. import identity
from ..const import CONF_DISPLAY_ID, DOMAIN
from ..coordinator import DisplayCoordinator
from ..errors import translated
from ..protocol import chain
from ..protocol.errors import IdTaken
from .targets import async_target, fields


async def async_set_display_id(call: ServiceCall) -> None:
    """Give one display another ID."""
    new_id = fields(call)["new_id"]
    coordinator = await async_target(call)
    with translated(coordinator.name, call.service):
        if new_id == coordinator.display.address:
            return
        if any(other.display.address == new_id for other in _on_link(coordinator)):
            raise IdTaken(id=new_id)
        await chain.change_id(coordinator.display, new_id)
    _store({coordinator: new_id})


async def async_assign_display_ids(call: ServiceCall) -> None:
    """Renumber the displays of a chain along its cable."""
    first_id = fields(call)["first_id"]
    coordinator = await async_target(call)
    chained = _on_link(coordinator)
    with translated(coordinator.name, call.service):
        ids, lost = await chain.assign_ids(
            coordinator.display,
            {c.display: identity.stored(c.subentry).serial for c in chained},
            first_id,
        )
    _store({c: ids[c.display] for c in chained})
    if names := [c.name for c in chained if c.display in lost]:
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="not_found_again",
            translation_placeholders={"display": ", ".join(names)},
        )


def _on_link(coordinator: DisplayCoordinator) -> list[DisplayCoordinator]:
    return list(coordinator.config_entry.runtime_data.coordinators.values())


def _store(ids: Mapping[DisplayCoordinator, int]) -> None:
    for coordinator, display_id in ids.items():
        subentry = coordinator.subentry
        coordinator.hass.config_entries.async_update_subentry(
            coordinator.config_entry,
            subentry,
            data={**subentry.data, CONF_DISPLAY_ID: display_id},
        )
