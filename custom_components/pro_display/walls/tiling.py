"""Give each panel its part of one picture, and tell whether it still has it."""

from collections.abc import Iterable

from ..protocol.controls import TILING, Values
from .commands import Command
from .panel import Panel, Place


def settings_for(place: Place) -> Values:
    """Return the settings with which a panel shows its part of the picture."""
    return place.layout.settings_at(place.position) | {TILING: True}


def is_in_place(panel: Panel) -> bool | None:
    """Return whether a panel shows its own part. None if that is not known."""
    values = panel.display.state.values
    same = [
        None if values.get(key) is None else values[key] == value
        for key, value in settings_for(panel).items()
    ]
    return False not in same and (None if None in same else True)


def state_of(panels: Iterable[Panel]) -> bool | None:
    """Return True for one picture, False if each shows its own, and otherwise None."""
    states = {
        is_in_place(panel) or None if tiled else False
        for panel in panels
        if (tiled := panel.display.state.values.get(TILING)) is not None
    }
    return states.pop() if len(states) == 1 else None


def out_of_place(panels: list[Panel]) -> list[Panel]:
    """Return the panels that spoil the one picture, if any panel is tiled."""
    if not any(panel.display.state.values.get(TILING) for panel in panels):
        return []
    return [panel for panel in panels if is_in_place(panel) is False]


async def async_set(command: Command, on: bool) -> None:
    """Spread one picture over the panels, or have each show the whole picture."""

    async def tile(panel: Panel) -> None:
        display, settings = panel.display, settings_for(panel)
        if display.is_learning and not all(map(display.driver.offers, settings)):
            await display.finish_learning(command.call)
        await display.write(settings, call=command.call)

    if on:
        # A panel that cannot tile is a hole in the picture, and so a failure.
        await command.async_each(command.all_panels, tile)
    else:
        await command.async_write(dict.fromkeys(command.unclaimed(), False))
