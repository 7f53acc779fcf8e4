"""Make a wall of displays that have been added, or change its layout."""

import asyncio
from collections.abc import Mapping
from itertools import batched
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowContext,
    ConfigFlowResult,
)
from homeassistant.const import CONF_NAME, Platform
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    TextSelector,
)

from ..actions import players
from ..const import CONF_COLUMNS, CONF_DISPLAYS, DOMAIN
from ..entities.registry import IDENTIFY
from ..protocol.controls import TILING
from ..walls import tiling
from ..walls.commands import Command
from ..walls.layout import MAX_COLUMNS, MAX_PANELS, Layout, is_wall
from ..walls.panel import Panel, Place, find_places
from ..wording import escape_markdown, message, phrase
from .base import BaseFlow
from .forms import Input, number
from .parsing import FormError, clean

_PLAYERS = EntitySelectorConfig(
    filter={"integration": DOMAIN, "domain": Platform.MEDIA_PLAYER},
    multiple=True,
    reorder=True,
)


class WallSteps(BaseFlow[ConfigFlowContext, ConfigFlowResult, str], ConfigFlow):
    """A form for the layout, and a grid on which to check it."""

    _wall_form: Mapping[str, Any] | None = None
    _layout: Layout
    _to_flash: list[Place]
    _flashing: asyncio.Task[None] | None = None
    _not_flashed: list[str]

    async def async_step_wall(self, user_input: Input = None) -> ConfigFlowResult:
        """Ask for a name, the panels in reading order, and the columns."""
        if user_input is None:
            return self._layout_form()
        self._wall_form, self._not_flashed = user_input, []
        try:
            self._layout = self._read_layout(user_input)
        except FormError as err:
            return self._layout_form(err)
        return await self.async_step_wall_layout()

    def _layout_form(self, error: FormError | None = None) -> ConfigFlowResult:
        fields = {
            vol.Required(CONF_NAME, default=phrase("video_wall")): TextSelector(),
            vol.Required(CONF_DISPLAYS, default=[]): EntitySelector(_PLAYERS),
            vol.Required(CONF_COLUMNS, default=2): number(1, MAX_COLUMNS),
        }
        values = self._wall_form or self._present_form()
        return self._form("wall", fields, values, error, last_step=False)

    async def async_step_wall_layout(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Show the panels as they hang."""
        columns = self._layout.columns
        names = (escape_markdown(p.title) for p in find_places(self.hass, self._layout))
        rows = [
            list(map(str, range(1, columns + 1))),
            [":-:"] * columns,
            *batched(names, columns, strict=True),
        ]
        return self.async_show_menu(
            step_id="wall_layout",
            menu_options=["wall_finish", "wall_identify", "wall"],
            description_placeholders={
                "grid": "\n".join(f"| {' | '.join(row)} |" for row in rows),
                "problems": "\n".join(f"- {text}" for text in self._not_flashed),
            },
        )

    async def async_step_wall_identify(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Flash one panel after another, and say which it should be."""
        if self._flashing is None:
            self._to_flash, self._not_flashed = find_places(self.hass, self._layout), []
        elif self._flashing.done():
            self._flashing = None
            del self._to_flash[0]
        if not self._to_flash:
            return self.async_show_progress_done(next_step_id="wall_layout")
        place = self._to_flash[0]
        self._flashing = self._flashing or self.hass.async_create_task(
            self._async_flash(place), eager_start=False
        )
        return self.async_show_progress(
            step_id="wall_identify",
            progress_action="flashing",
            progress_task=self._flashing,
            description_placeholders={"panel": escape_markdown(place.name)},
        )

    async def async_step_wall_finish(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Store the wall. One that shows one picture is given its new layout."""
        assert self._wall_form is not None
        title, data = clean(self._wall_form[CONF_NAME]), self._layout.as_data()
        if any(entry.data == data for entry in self._other_walls()):
            return self.async_abort(reason="same_wall")
        if (entry := self._wall_entry) is None:
            return self.async_create_entry(title=title, data=data)

        async def change() -> list[str]:
            # Closing the dialog cancels this, and must not leave half a layout.
            job = self.hass.async_create_task(self._async_change(entry, title))
            return await asyncio.shield(job)

        return await self._async_run_with_progress(
            change, self._async_changed, self._layout_form
        )

    @property
    def _wall_entry(self) -> ConfigEntry | None:
        reconfiguring = self.source == SOURCE_RECONFIGURE
        return self._get_reconfigure_entry() if reconfiguring else None

    def _other_walls(self) -> list[ConfigEntry]:
        entries = filter(is_wall, self._async_current_entries())
        return [entry for entry in entries if entry is not self._wall_entry]

    def _present_form(self) -> dict[str, Any]:
        if (entry := self._wall_entry) is None:
            return {}
        layout = Layout.from_data(entry.data)
        return {
            CONF_NAME: entry.title,
            CONF_DISPLAYS: layout.entity_ids(self.hass),
            CONF_COLUMNS: layout.columns,
        }

    def _read_layout(self, form: Mapping[str, Any]) -> Layout:
        entity_ids, columns = form[CONF_DISPLAYS], form[CONF_COLUMNS]
        if not clean(form[CONF_NAME]):
            raise FormError("no_name", CONF_NAME)
        if not 1 < len(entity_ids) <= MAX_PANELS:
            raise FormError("panel_count", CONF_DISPLAYS, limit=MAX_PANELS)
        panels = []
        for entity_id in entity_ids:
            if (player := players.find(self.hass, entity_id)) is None:
                raise FormError("not_a_panel", CONF_DISPLAYS, entity_id=entity_id)
            if player.config_subentry_id in panels:
                raise FormError("panel_twice", CONF_DISPLAYS, entity_id=entity_id)
            panels.append(str(player.config_subentry_id))
        if len(panels) % columns or columns % 1:
            count, typed = len(panels), f"{columns:g}"
            raise FormError("not_rectangular", CONF_COLUMNS, count=count, columns=typed)
        return Layout(tuple(panels), int(columns))

    async def _async_flash(self, place: Place) -> None:
        command = Command([place], IDENTIFY, None)
        await command.async_each(
            command.all_panels, lambda panel: panel.display.blink(command.call)
        )
        self._not_flashed += _problems(command)

    async def _async_change(self, entry: ConfigEntry, title: str) -> list[str]:
        """Reload the wall with the new layout, and return what the panels refused."""
        loaded = entry.state is ConfigEntryState.LOADED
        before: list[Panel] = entry.runtime_data.panels if loaded else []
        tiled = [panel for panel in before if tiling.is_in_place(panel)]
        is_same = entry.data == self._layout.as_data()
        entries = self.hass.config_entries
        entries.async_update_entry(entry, title=title, data=self._layout.as_data())
        await entries.async_reload(entry.entry_id)
        if is_same or not tiled:
            return []
        gone = [p for p in tiled if p.subentry_id not in self._layout.panels]
        leaving = Command([p for p in gone if p.is_reachable], TILING, None)
        staying = Command(find_places(self.hass, self._layout), TILING, None)
        await asyncio.gather(
            tiling.async_set(leaving, False), tiling.async_set(staying, True)
        )
        return _problems(staying) + _problems(leaving)

    async def _async_changed(self, problems: list[str]) -> ConfigFlowResult:
        if problems:
            return self.async_abort(
                reason="layout_not_shown",
                description_placeholders={"problems": "\n\n".join(problems)},
            )
        return self.async_abort(reason="wall_changed")


def _problems(command: Command) -> list[str]:
    return [escape_markdown(message(error)) for error in command.errors]
