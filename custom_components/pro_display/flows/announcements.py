"""Add a display that announces itself, or that answers its make's search."""

import asyncio
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigFlowResult,
)
from homeassistant.const import CONF_HOST, CONF_MODEL
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
)

from .. import discovery
from ..const import CONF_DISPLAY_IDS
from ..protocol.families import FAMILIES
from ..protocol.family import Family
from ..protocol.transport import Announcement
from .forms import Input
from .new_link import NewLinkSteps


class AnnouncementSteps(NewLinkSteps):
    """Fills a make's form in with what a display has announced."""

    _family: Family
    _search: asyncio.Task[list[Announcement] | None] | None = None
    _announcement: Announcement | None = None

    @override
    async def _async_search(self, vendor: str) -> ConfigFlowResult:
        """Listen for displays, with a progress dialog."""
        family = self._family = FAMILIES[vendor]
        if self._search is None:
            search = discovery.async_get_discovery(self.hass)[family.key].async_search()
            self._search = self.hass.async_create_task(search, eager_start=False)
        if self._search.done():
            return self.async_show_progress_done(next_step_id="search_result")
        return self.async_show_progress(
            step_id=f"{family.key}_search",
            progress_action="searching",
            progress_task=self._search,
        )

    async def async_step_search_result(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Ask which of the displays that were heard to add."""
        assert self._search is not None
        if (heard := self._search.result()) is None:
            return self.async_abort(reason="cannot_listen")
        if not heard:
            return self.async_abort(reason="none_found")
        if user_input is not None:
            self._announcement = next(
                a for a in heard if a.host == user_input[CONF_HOST]
            )
            return await self._async_link(self._family, serial=False)
        options = [
            SelectOptionDict(value=found.host, label=f"{found.name} ({found.host})")
            for found in heard
        ]
        selector = SelectSelector(SelectSelectorConfig(options=options))
        return self._form("search_result", {vol.Required(CONF_HOST): selector})

    @override
    def _announced_values(self) -> dict[str, Any]:
        if (found := self._announcement) is None:
            return {}
        values = {CONF_HOST: found.host, CONF_MODEL: found.model}
        if found.display_id is not None:
            values[CONF_DISPLAY_IDS] = str(found.display_id)
        return {key: value for key, value in values.items() if value}

    @override
    def _entry_unique_id(self) -> str | None:
        """Return the discovered display's unique ID, unless another entry has it."""
        found, config = self._announcement, self._config
        if not found or not found.hardware_id or found.host != config.data[CONF_HOST]:
            return None
        unique_id = discovery.unique_id_of(config.family, found)
        taken = unique_id in self._async_current_ids(include_ignore=False)
        return None if taken else unique_id
