"""Repair flows for a display that is not what its entry says."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, NamedTuple, override

from homeassistant.components.repairs import (
    ConfirmRepairFlow,
    RepairsFlow,
    RepairsFlowResult,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import issue_registry as ir

from . import backups, identity
from .backups.repair import Replacement, RestoreSteps
from .const import CONF_DISPLAY_ID, DOMAIN
from .identity import issues, models, relinking
from .links import LinkConfig
from .protocol.driver import Identity
from .wording import escape_markdown

type Input = dict[str, str] | None


class Swap(NamedTuple):
    """An exchange of two displays' addresses or IDs, which the user may choose."""

    owner: str
    """The title of the entry or subentry under which the found display was added."""
    run: Callable[[], Awaitable[None]]


class Repair(ConfirmRepairFlow):
    """A repair that aborts if its issue has changed or gone since the dialog opened."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data

    @property
    def _issue(self) -> ir.IssueEntry:
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        if issue is None or issue.data != self._data:
            raise AbortFlow("outdated")
        return issue

    @property
    def _entry(self) -> ConfigEntry:
        assert self._issue.data is not None
        entry_id = str(self._issue.data["entry_id"])
        return self.hass.config_entries.async_get_known_entry(entry_id)

    def _menu(
        self, options: list[str], step_id: str = "init", **placeholders: str
    ) -> RepairsFlowResult:
        return self.async_show_menu(
            step_id=step_id,
            menu_options=options,
            description_placeholders=(self._issue.translation_placeholders or {})
            | placeholders,
        )


class OtherDisplayRepair(Repair, RestoreSteps):
    """Swap two displays back, or accept the one that now answers, and restore it."""

    @override
    async def async_step_init(self, user_input: Input = None) -> RepairsFlowResult:
        replacement = self._replacement = await self._async_find_replacement()
        if swap := self._swap():
            other = escape_markdown(swap.owner)
            if replacement is None:
                return self._menu(["swap", "confirm"], other=other)
            options = ["swap", "restore", "confirm"]
            return self._menu(options, other=other, **replacement.placeholders)
        if replacement:
            return await self.async_step_replaced()
        return await self.async_step_confirm()

    async def async_step_replaced(self, user_input: Input = None) -> RepairsFlowResult:
        """Offer the new panel the old one's backup."""
        assert self._replacement is not None
        placeholders = self._replacement.placeholders
        return self._menu(["restore", "confirm"], "replaced", **placeholders)

    async def async_step_restore(self, user_input: Input = None) -> RepairsFlowResult:
        """Accept the display, and begin to restore it."""
        await self._async_accept(self._entry)
        return await self.async_step_restoring()

    async def _async_find_replacement(self) -> Replacement | None:
        entry, data = self._entry, self._data
        # An announcement names an address, and so a display only if it is alone there.
        ids = [data["subentry_id"]] if "subentry_id" in data else [*entry.subentries]
        if data["kind"] != issues.OTHER_DISPLAY or len(ids) != 1:
            return None
        subentry = entry.subentries[ids[0]]
        found = self._found if "subentry_id" in data else Identity()
        kept = await backups.async_backup_for(self.hass, entry, subentry, found)
        return (
            Replacement(
                entry, subentry, kept, identity.title_of(self.hass, entry, subentry)
            )
            if kept
            else None
        )

    async def async_step_swap(self, user_input: Input = None) -> RepairsFlowResult:
        """Reach each of the two displays where the other was."""
        if (swap := self._swap()) is None:
            raise AbortFlow("outdated")
        await swap.run()
        return self.async_create_entry(data={})

    @override
    async def async_step_confirm(self, user_input: Input = None) -> RepairsFlowResult:
        if user_input is not None:
            await self._async_accept(self._entry)
        return await super().async_step_confirm(user_input)

    @property
    def _found(self) -> Identity:
        issue_keys = ("kind", "entry_id", "subentry_id")
        return Identity(**{k: v for k, v in self._data.items() if k not in issue_keys})

    async def _async_accept(self, entry: ConfigEntry) -> None:
        if unique_id := self._data.get("unique_id"):
            identity.async_accept_announced(self.hass, entry, unique_id)
            return
        subentry, found = entry.subentries[self._data["subentry_id"]], self._found
        config = LinkConfig(entry.data)
        displays = identity.all_stored(entry) | {subentry.data[CONF_DISPLAY_ID]: found}
        if models.better_family(config, displays) or models.better_model(config, found):
            # Unload first, so that the new display gets no command for the old model.
            async with relinking.async_unloaded(self.hass, entry):
                identity.async_accept(self.hass, entry, subentry, found)
                relinking.async_fix_mismatch(self.hass, entry)
        else:
            identity.async_accept(self.hass, entry, subentry, found)

    def _swap(self) -> Swap | None:
        entry, entries = self._entry, self.hass.config_entries
        if unique_id := self._data.get("unique_id"):
            owner = entries.async_entry_for_domain_unique_id(DOMAIN, unique_id)
            return self._swap_of_links(entry, owner) if owner and owner.data else None
        subentry = entry.subentries[self._data["subentry_id"]]
        owners = identity.find_by_serial(self.hass, LinkConfig(entry.data), self._found)
        if len(owners) != 1 or owners[0][1] is subentry:
            return None
        owner, owner_subentry = owners[0]
        if owner is not entry:
            same_id = (
                owner_subentry.data[CONF_DISPLAY_ID] == subentry.data[CONF_DISPLAY_ID]
            )
            return self._swap_of_links(entry, owner) if same_id else None
        swap = partial(
            relinking.async_swap_ids, self.hass, entry, subentry, owner_subentry
        )
        return (
            None
            if identity.answers_with_own_serial(entry, owner_subentry)
            else Swap(owner_subentry.title, swap)
        )

    def _swap_of_links(self, entry: ConfigEntry, other: ConfigEntry) -> Swap | None:
        """Offer to swap two addresses, unless that would misplace any display."""
        same_kind = LinkConfig(entry.data).is_serial == LinkConfig(other.data).is_serial
        if (
            not same_kind
            or identity.answers_with_own_serial(entry)
            or identity.answers_with_own_serial(other)
        ):
            return None
        swap = partial(relinking.async_swap_links, self.hass, entry, other)
        return Swap(other.title, swap)


class OtherFamilyRepair(Repair):
    """Set a link up for what its displays say they are."""

    @override
    async def async_step_confirm(self, user_input: Input = None) -> RepairsFlowResult:
        if user_input is not None:
            await _async_fix_mismatch(self.hass, self._entry)
        return await super().async_step_confirm(user_input)


class OtherModelRepair(Repair):
    """Choose between the model that a display reports and the one it was added as."""

    @override
    async def async_step_init(self, user_input: Input = None) -> RepairsFlowResult:
        return self._menu(["as_named", "as_chosen"])

    async def async_step_as_named(self, user_input: Input = None) -> RepairsFlowResult:
        """Use the model that the display reports."""
        await _async_fix_mismatch(self.hass, self._entry)
        return self.async_create_entry(data={})

    async def async_step_as_chosen(self, user_input: Input = None) -> RepairsFlowResult:
        """Keep the model that the user chose, and do not ask again."""
        entry = self._entry
        for stored in identity.all_stored(entry).values():
            identity.async_confirm_model(self.hass, entry, stored)
        return self.async_create_entry(data={})


async def _async_fix_mismatch(hass: HomeAssistant, entry: ConfigEntry) -> None:
    async with relinking.async_unloaded(hass, entry):
        relinking.async_fix_mismatch(hass, entry)


_REPAIRS: dict[str, type[Repair]] = {
    issues.OTHER_DISPLAY: OtherDisplayRepair,
    issues.UNNAMED_DISPLAY: OtherDisplayRepair,
    issues.OTHER_FAMILY: OtherFamilyRepair,
    issues.OTHER_MODEL: OtherModelRepair,
}


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return the flow that repairs an issue."""
    return _REPAIRS[data["kind"]](data)
