"""Repair flows for a display that is not what its entry says."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, NamedTuple, override

import voluptuous as vol

from homeassistant.components import persistent_notification
from homeassistant.components.repairs import (
    ConfirmRepairFlow,
    RepairsFlow,
    RepairsFlowResult,
)
from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util

from . import backups, identity
from .const import CONF_DISPLAY_ID, DOMAIN
from .identity import issues, models, relinking
from .links import LinkConfig
from .protocol.driver import Identity
from .walls import replacing
from .wording import describe_function, escape_markdown, phrase

type Input = dict[str, str] | None

_PROGRESS_INTERVAL = 1.0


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


class Replacement(NamedTuple):
    """A display whose panel was replaced, and the backup that the new one is to get."""

    entry: ConfigEntry
    subentry: ConfigSubentry
    kept: backups.Kept
    title: str

    @property
    def placeholders(self) -> dict[str, str]:
        """What the dialogs say about the display and its backup."""
        return {
            "name": self.title,
            "display": escape_markdown(self.title),
            "backup": escape_markdown(self.kept.name),
            "made": f"{dt_util.as_local(self.kept.made):%Y-%m-%d %H:%M}",
        }


class OtherDisplayRepair(Repair):
    """Swap two displays back, or accept the one that now answers, and restore it."""

    _replacement: Replacement | None = None
    _restoring: asyncio.Task[backups.Report] | None = None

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

    async def async_step_restoring(self, user_input: Input = None) -> RepairsFlowResult:
        """Show the restore's progress."""
        assert self._replacement is not None
        if self._restoring is None:
            self._restoring = self.hass.async_create_background_task(
                self._async_restore(self._replacement), f"{DOMAIN} repair"
            )
        if self._restoring.done():
            report = self._restoring.result()
            step = "partly_restored" if _left_unset(report) else "restored"
            failed = report.error or not report.has_applied
            return self.async_show_progress_done(
                next_step_id="not_restored" if failed else step
            )
        return self.async_show_progress(
            step_id="restoring",
            progress_action="restoring",
            progress_task=self._restoring,
            description_placeholders=self._replacement.placeholders,
        )

    async def async_step_restored(self, user_input: Input = None) -> RepairsFlowResult:
        """Say that everything was set."""
        if user_input is not None:
            return self.async_create_entry(data={})
        return self._outcome("restored")

    async def async_step_partly_restored(
        self, user_input: Input = None
    ) -> RepairsFlowResult:
        """List what could not be set."""
        if user_input is not None:
            return self.async_create_entry(data={})
        return self._outcome("partly_restored")

    async def async_step_not_restored(
        self, user_input: Input = None
    ) -> RepairsFlowResult:
        """Say why the restore did not finish, and offer to try again."""
        if user_input is not None:
            self._restoring = None
            return await self.async_step_restoring()
        return self._outcome("not_restored")

    def _outcome(self, step_id: str) -> RepairsFlowResult:
        assert self._replacement is not None
        assert self._restoring is not None
        return self.async_show_form(
            step_id=step_id,
            data_schema=vol.Schema({}),
            description_placeholders=self._replacement.placeholders
            | {"problems": _left_unset(self._restoring.result())},
        )

    async def _async_restore(self, replacement: Replacement) -> backups.Report:
        entry, subentry, kept, _ = replacement
        in_wall = replacing.settings_for(self.hass, subentry.subentry_id, kept.made)
        settings = kept.backup["settings"] | in_wall
        backup = backups.Backup.parse({**kept.backup, "settings": settings})
        progress = backups.Progress()
        # Closing the dialog cancels this task, and must not leave half a picture.
        job = self.hass.async_create_background_task(
            backups.async_set_up_replacement(
                self.hass, entry, subentry, backup, progress
            ),
            f"{DOMAIN} restore",
        )
        try:
            while not job.done():
                await asyncio.wait([job], timeout=_PROGRESS_INTERVAL)
                self.async_update_progress(progress.measure())
        except asyncio.CancelledError:
            job.add_done_callback(partial(_async_notify, self.hass, replacement))
            raise
        return job.result()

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


def _left_unset(report: backups.Report) -> str:
    """Return what a restore could not set, and why, as a Markdown list."""
    problems = [*map(str, report.errors), *report.reasons.values()]
    return "\n".join(f"- {escape_markdown(problem)}" for problem in problems)


@callback
def _async_notify(
    hass: HomeAssistant, replacement: Replacement, job: asyncio.Task[backups.Report]
) -> None:
    """Tell a user who has closed the dialog how the restore ended."""
    if job.cancelled():
        return
    problems = _left_unset(job.result())
    message = phrase(
        "backup_not_restored" if problems else "backup_restored",
        problems=problems,
        **replacement.placeholders,
    )
    persistent_notification.async_create(
        hass, message, describe_function("restore_backup")
    )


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
