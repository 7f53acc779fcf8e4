"""Send one command to a wall's panels, with its links working side by side."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Coroutine, Mapping, Sequence
from contextlib import suppress
from typing import Any

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError

from ..const import CONF_ALL_DISPLAYS
from ..entities.registry import async_set_context
from ..entity import new_call
from ..protocol import chain
from ..protocol.controls import Value
from ..protocol.display import Call, Display
from ..protocol.errors import BadRequest
from ..protocol.link import Link
from ..wording import invalid, translate
from .panel import Panel, Place


class Command:
    """One call to a wall. It gathers the failures, to name each by its place."""

    def __init__(
        self, places: Sequence[Place], key: str, context: Context | None
    ) -> None:
        self._places = places
        self._key = key
        self.call = new_call(context)
        self.failures: chain.Failures = {}
        self.all_panels = [place for place in places if isinstance(place, Panel)]
        if context and places:
            coordinators = (panel.coordinator for panel in self.all_panels)
            async_set_context(places[0].hass, context, coordinators, [key])

    @property
    def panels(self) -> list[Panel]:
        """The panels that have the control."""
        return [p for p in self.all_panels if p.display.driver.offers(self._key)]

    def unclaimed(self) -> list[Panel]:
        """Return those of them that the same action is not setting by another way."""
        key, call = self._key, self.call
        return [p for p in self.panels if not p.display.is_being_set(key, call)]

    async def async_unclaimed(self) -> list[Panel]:
        """Return the unclaimed panels once the action has reached all its targets.

        A later value replaces an earlier one, but a second toggle would undo it.
        """
        await chain.wait_for_batch(panel.display for panel in self.panels)
        return self.unclaimed()

    async def async_each(
        self,
        panels: Sequence[Panel],
        action: Callable[[Panel], Coroutine[Any, Any, object]],
    ) -> None:
        """Do something to some panels at once."""
        by_display = {panel.display: panel for panel in panels}
        self.failures |= await chain.on_each(
            by_display, lambda d: action(by_display[d])
        )

    async def async_write(self, values: Mapping[Panel, Value]) -> None:
        """Give each of some panels a value, by broadcast where that is allowed."""
        by_link: dict[Link, dict[Panel, Value]] = defaultdict(dict)
        for panel, value in values.items():
            by_link[panel.display.link][panel] = value
        await asyncio.gather(*map(self._async_write_link, by_link.values()))

    async def async_read_switch(
        self, panels: Sequence[Panel], details: Sequence[str]
    ) -> list[Panel]:
        """Read the switch afresh and, where it is on, the settings that go with it.

        Returns the panels that answered. If none did, the command has failed.
        """

        async def read(display: Display) -> None:
            await _async_read(display, [self._key], self.call)
            # A panel that is not tiled has no place, and may refuse to give one.
            if display.state.values.get(self._key):
                await _async_read(display, details, self.call)

        unread = await chain.on_each([panel.display for panel in panels], read)
        answered = [panel for panel in panels if panel.display not in unread]
        if not answered:
            self.failures |= unread
        return answered

    async def async_toggle_power(self, panels: Sequence[Panel]) -> None:
        """Turn all off if a fresh read finds any on, and otherwise turn all on."""
        on = await chain.any_is_on([panel.display for panel in panels], self.call)
        await self.async_write(dict.fromkeys(panels, not on))

    @property
    def errors(self) -> list[HomeAssistantError]:
        """An error for each panel that failed, or whose link is not loaded."""
        errors: list[HomeAssistantError] = []
        for place in self._places:
            if not isinstance(place, Panel):
                if not place.is_empty:
                    errors.append(invalid("not_loaded", display=place.name))
            elif err := self.failures.get(place.display):
                errors.append(translate(err, place.name, self._key))
        return errors

    async def _async_write_link(self, values: Mapping[Panel, Value]) -> None:
        key, call = self._key, self.call
        entry = next(iter(values)).coordinator.config_entry
        displays, (value, *others) = [p.display for p in values], set(values.values())
        whole_link = len(values) == len(entry.subentries)
        if whole_link and not others and entry.options.get(CONF_ALL_DISPLAYS):
            # A value that suits no display is reported for each of them below.
            with suppress(BadRequest):
                broadcast = chain.Broadcast(displays, key, call, whole_link=True)
                self.failures |= await broadcast.send_to_all(value)
                return
        await self.async_each(
            list(values), lambda p: p.display.write({key: values[p]}, call=call)
        )


async def _async_read(display: Display, keys: Sequence[str], call: Call) -> None:
    """Read those of some controls that can be read, each query once."""
    by_query = {query: key for key in keys for query in display.driver.queries([key])}
    for key in by_query.values():
        await display.read(key, call=call)
