"""Find the displays that an action is aimed at, and run it on each.

Home Assistant's entity actions pass over unavailable entities in silence, and lose the
order of their targets. An action here reports every display that it could not reach.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, Platform
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import HomeAssistantError, Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er, service, target

from ..const import DOMAIN
from ..coordinator import DisplayCoordinator
from ..errors import invalid, named, several, translated

ATTR_CONFIRM = "confirm"

# By the entity ID of each display's media player.
type Displays = dict[str, DisplayCoordinator]


async def async_targets(
    call: ServiceCall, suits: Callable[[DisplayCoordinator], bool] = lambda _: True
) -> Displays:
    """Return the displays in a call's target.

    Those in an area or under a label that the action does not suit are passed over,
    unless it suits none, so that the error can say why.
    """
    selected = target.async_extract_referenced_entity_ids(
        call.hass, target.TargetSelection(call.data), expand_group=True
    )
    registry = er.async_get(call.hass)
    # An area or a label may well hold other things too.
    around = selected.indirectly_referenced
    if call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        around = set(call.hass.states.async_entity_ids(Platform.MEDIA_PLAYER))
    among = [e for e in around if _is_display(registry.async_get(e))]
    displays = await async_named(
        call, sorted({*selected.referenced, *among} - {ENTITY_MATCH_ALL})
    )
    if not displays:
        raise invalid("no_displays")
    suited = {e: c for e, c in displays.items() if e in selected.referenced or suits(c)}
    return suited or displays


async def async_target(call: ServiceCall) -> DisplayCoordinator:
    """Return the one display in a call's target."""
    first, *others = (await async_targets(call)).values()
    if others:
        raise invalid("one_display_only")
    return first


async def async_named(call: ServiceCall, entity_ids: Iterable[str]) -> Displays:
    """Return the displays with these media players, in order, if the user may."""
    hass, displays = call.hass, {}
    may_control = await async_permission(call)
    for entity_id in entity_ids:
        entity = er.async_get(hass).async_get(entity_id)
        if entity is None or not _is_display(entity):
            raise invalid("not_a_display", entity_id=entity_id)
        if not may_control(entity_id):
            raise Unauthorized(
                call.context, entity_id=entity_id, permission=POLICY_CONTROL
            )
        entry = service.async_get_config_entry(hass, DOMAIN, entity.config_entry_id)
        displays[entity_id] = entry.runtime_data.coordinators[entity.config_subentry_id]
    return displays


async def async_on_each(
    call: ServiceCall,
    displays: Displays,
    action: Callable[[DisplayCoordinator], Awaitable[Any]],
) -> ServiceResponse:
    """Run an action on all the displays at once, then raise what went wrong on any."""

    async def attempt(coordinator: DisplayCoordinator) -> Any:
        try:
            with translated(coordinator.title, call.service):
                return await action(coordinator)
        except HomeAssistantError as err:
            return err

    results = await asyncio.gather(*map(attempt, displays.values()))
    if errors := [
        result for result in results if isinstance(result, HomeAssistantError)
    ]:
        raise several(errors)
    return dict(zip(displays, results, strict=True)) if call.return_response else None


def fields(call: ServiceCall) -> dict[str, Any]:
    """Return a call's own fields, once it is confirmed if it has to be."""
    data = service.remove_entity_service_fields(call)
    if not data.pop(ATTR_CONFIRM, True):
        raise invalid("not_confirmed", function=named(call.service))
    return data


async def async_permission(call: ServiceCall) -> Callable[[str], bool]:
    """Return the test of whether a call's user may control an entity."""
    if not call.context.user_id:
        return lambda _: True
    if (user := await call.hass.auth.async_get_user(call.context.user_id)) is None:
        raise UnknownUser(context=call.context)
    return lambda entity_id: user.permissions.check_entity(entity_id, POLICY_CONTROL)


def _is_display(entity: er.RegistryEntry | None) -> bool:
    return (
        entity is not None
        and (entity.platform, entity.domain) == (DOMAIN, Platform.MEDIA_PLAYER)
        and entity.config_subentry_id is not None
    )
