"""The steps of a repair that restore a replacement panel, and say how that ended."""

import asyncio
from functools import partial
from typing import NamedTuple

import voluptuous as vol

from homeassistant.components import persistent_notification
from homeassistant.components.repairs import (
    RepairsFlow,
    RepairsFlowResult,
)
from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..walls import replacing
from ..wording import describe_function, escape_markdown, message, phrase
from .applying import Report
from .format import Backup
from .history import Kept
from .progress import Progress
from .replacing import async_set_up_replacement

type Input = dict[str, str] | None

_PROGRESS_INTERVAL = 1.0


class Replacement(NamedTuple):
    """A display whose panel was replaced, and the backup that the new one is to get."""

    entry: ConfigEntry
    subentry: ConfigSubentry
    kept: Kept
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


class RestoreSteps(RepairsFlow):
    """Follows the acceptance of a panel that replaces another."""

    _replacement: Replacement | None = None
    _restoring: asyncio.Task[Report] | None = None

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

    async def _async_restore(self, replacement: Replacement) -> Report:
        entry, subentry, kept, _ = replacement
        in_wall = replacing.settings_for(self.hass, subentry.subentry_id, kept.made)
        settings = kept.backup["settings"] | in_wall
        backup = Backup.parse({**kept.backup, "settings": settings})
        progress = Progress()
        # Closing the dialog cancels this task, and must not leave half a picture.
        job = self.hass.async_create_background_task(
            async_set_up_replacement(self.hass, entry, subentry, backup, progress),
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


def _left_unset(report: Report) -> str:
    """Return what a restore could not set, and why, as a Markdown list."""
    problems = [*map(message, report.errors), *report.reasons.values()]
    return "\n".join(f"- {escape_markdown(problem)}" for problem in problems)


@callback
def _async_notify(
    hass: HomeAssistant, replacement: Replacement, job: asyncio.Task[Report]
) -> None:
    """Tell a user who has closed the dialog how the restore ended."""
    if job.cancelled():
        return
    problems = _left_unset(job.result())
    text = phrase(
        "backup_not_restored" if problems else "backup_restored",
        problems=problems,
        **replacement.placeholders,
    )
    persistent_notification.async_create(
        hass, text, describe_function("restore_backup")
    )
