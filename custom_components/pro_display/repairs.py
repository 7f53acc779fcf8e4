"""Let the user accept a display that has taken another's place."""

from typing import Any, override

from homeassistant.components.repairs import (
    ConfirmRepairFlow,
    RepairsFlow,
    RepairsFlowResult,
)
from homeassistant.core import HomeAssistant

from . import identity


class OtherDisplayFlow(ConfirmRepairFlow):
    """Confirm that the display which now answers is the right one."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._found = dict(data)
        self._entry_id = self._found.pop("entry_id")
        self._subentry_id = self._found.pop("subentry_id", None)

    @override
    async def async_step_confirm(
        self, user_input: dict[str, str] | None = None
    ) -> RepairsFlowResult:
        entry = self.hass.config_entries.async_get_entry(self._entry_id)
        if user_input is not None and entry:
            if self._subentry_id is None:
                unique_id = self._found["unique_id"]
                identity.async_accept_announced(self.hass, entry, unique_id)
            elif subentry := entry.subentries.get(self._subentry_id):
                identity.async_accept(self.hass, entry, subentry, self._found)
        return await super().async_step_confirm(user_input)


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return the flow for the one kind of issue there is."""
    return OtherDisplayFlow(data)
