"""Actions that make displays into a video wall, and single pictures again."""

from collections.abc import Callable

from homeassistant.core import ServiceCall, ServiceResponse

from ..coordinator import DisplayCoordinator
from ..protocol.controls import (
    SOURCE,
    TILING,
    TILING_FRAME,
    TILING_KEYS,
    Values,
)
from ..protocol.display import Call
from ..walls.layout import Layout
from ..wording import invalid, translated
from . import players
from .targets import Targets, async_listed_targets, async_targets
from .values import parse_setting


async def async_create_wall(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Give each display, in reading order, its part of one picture."""
    data = service_call.data
    entity_ids, columns = data["displays"], data["columns"]
    targets = await async_listed_targets(service_call, entity_ids)
    panels = []
    for entity_id in entity_ids:
        if (player := players.find(service_call.hass, entity_id)) is None:
            raise targets.absent[entity_id]
        if player.config_subentry_id in panels:
            raise invalid("display_twice", entity_id=entity_id)
        panels.append(str(player.config_subentry_id))
    if len(entity_ids) % columns:
        raise invalid("not_rectangular", count=len(entity_ids), columns=columns)
    layout = Layout(tuple(panels), columns)

    def settings_for(coordinator: DisplayCoordinator) -> Values:
        position = panels.index(coordinator.subentry.subentry_id) + 1
        return {
            **({SOURCE: data[SOURCE]} if data.get(SOURCE, "") != "" else {}),
            **layout.settings_at(position),
            TILING_FRAME: data["frame_compensation"],
            TILING: True,
        }

    return await _async_write(targets, settings_for, call)


async def async_clear_wall(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Have each display show the whole picture."""
    targets = await async_targets(service_call, lambda _, driver: driver.offers(TILING))
    return await _async_write(targets, lambda _: {TILING: False}, call)


async def _async_write(
    targets: Targets, settings_for: Callable[[DisplayCoordinator], Values], call: Call
) -> ServiceResponse:
    def check(coordinator: DisplayCoordinator) -> Values:
        settings = settings_for(coordinator)
        # Tiling is checked first, so that its lack is reported before a bad source.
        for key, given in reversed(settings.items()):
            with translated(coordinator.title, key):
                parsed = parse_setting(coordinator, key, given)
                settings[key] = coordinator.display.check(key, parsed)
        return settings

    checked = targets.prepare(check)
    return await targets.async_run(
        lambda c: c.display.write(checked[c], call=call), (SOURCE, *TILING_KEYS)
    )
