"""Actions that make displays into a video wall, and single pictures again."""

from homeassistant.core import ServiceCall, ServiceResponse

from ..coordinator import DisplayCoordinator
from ..errors import invalid, translated
from ..protocol.controls import (
    SOURCE,
    TILING,
    TILING_COLUMNS,
    TILING_FRAME,
    TILING_POSITION,
    TILING_ROWS,
    Values,
)
from .targets import Displays, async_named, async_on_each, async_targets


async def async_create_wall(call: ServiceCall) -> ServiceResponse:
    """Give each panel, in reading order, its part of one picture."""
    entity_ids, columns = call.data["displays"], call.data["columns"]
    displays = await async_named(call, entity_ids)
    if len(displays) < len(entity_ids):
        twice = next(e for e in entity_ids if entity_ids.count(e) > 1)
        raise invalid("display_twice", entity_id=twice)
    if len(displays) % columns:
        raise invalid("not_rectangular", count=len(displays), columns=columns)
    layout: dict[DisplayCoordinator, Values] = {}
    source = call.data.get(SOURCE)
    for position, coordinator in enumerate(displays.values(), 1):
        layout[coordinator] = {
            **({SOURCE: coordinator.sources.resolve(source)} if source else {}),
            TILING_COLUMNS: columns,
            TILING_ROWS: len(displays) // columns,
            TILING_POSITION: position,
            TILING_FRAME: call.data["frame_compensation"],
            TILING: True,
        }
    return await _async_write(call, displays, layout)


async def async_clear_wall(call: ServiceCall) -> ServiceResponse:
    """Have each panel show the whole picture."""
    displays = await async_targets(call, lambda c: c.display.driver.offers(TILING))
    return await _async_write(
        call, displays, {c: {TILING: False} for c in displays.values()}
    )


async def _async_write(
    call: ServiceCall, displays: Displays, layout: dict[DisplayCoordinator, Values]
) -> ServiceResponse:
    for coordinator, settings in layout.items():
        # From the end, so that a display without tiling is told that, not its sources.
        for key, value in reversed(settings.items()):
            with translated(coordinator.title, key):
                coordinator.display.check(key, value)
    return await async_on_each(call, displays, lambda c: c.display.write(layout[c]))
