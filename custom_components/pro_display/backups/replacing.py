"""Give a replacement panel the backup of the panel that it replaces."""

import asyncio
from contextlib import suppress

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from .. import identity
from ..const import CONF_VENDOR
from ..coordinator import DisplayCoordinator
from ..identity import models
from ..links import LinkConfig
from ..protocol.controls import POWER
from ..protocol.display import Call
from ..protocol.driver import Identity
from ..protocol.errors import DisplayError
from ..wording import invalid, translated
from .applying import Report
from .format import Backup
from .history import Kept
from .keeping import RESTORE, async_restore
from .progress import Progress, showing_progress
from .store import async_get_store

_LONGEST_RELOAD = 60.0
_CHECK_LOADED = 0.25


async def async_backup_for(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry, found: Identity
) -> Kept | None:
    """Return the backup to offer for a display's replacement, if one suits it."""
    config, store = LinkConfig(entry.data), await async_get_store(hass)
    kept = (await store.async_history(subentry.subentry_id)).default
    if kept is None or models.other_family(config, found):
        return None
    return kept if kept.backup[CONF_VENDOR] == config.family.key else None


async def async_set_up_replacement(
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    backup: Backup,
    progress: Progress,
) -> Report:
    """Turn on a panel that was just accepted, and give it a backup with its place."""
    call = Call(bulk=True)
    try:
        coordinator = await _async_wait_until_loaded(entry, subentry)
        display = coordinator.display
        with (
            translated(coordinator.title, RESTORE),
            showing_progress(hass, RESTORE, [coordinator]) as shown,
        ):
            shown[coordinator] = progress
            # Some displays answer nothing in standby, and still obey a turn-on.
            with suppress(DisplayError):
                await display.read_power(call)
            if POWER in display.controls and not display.presence.is_on:
                await display.set_power(True, call=call)
            return await async_restore(coordinator, backup, call, progress, tiling=True)
    except HomeAssistantError as err:
        return Report.unsent(backup, err)


async def _async_wait_until_loaded(
    entry: ConfigEntry, subentry: ConfigSubentry
) -> DisplayCoordinator:
    """Wait out the reload that follows when another model is accepted."""
    for _ in range(int(_LONGEST_RELOAD / _CHECK_LOADED)):
        await asyncio.sleep(_CHECK_LOADED)
        if entry.state is not ConfigEntryState.LOADED or entry.setup_lock.locked():
            continue
        loaded: dict[str, DisplayCoordinator] = entry.runtime_data.coordinators
        found = loaded.get(subentry.subentry_id)
        if found and found.display.accepted == identity.stored(subentry):
            return found
    raise invalid("not_loaded", display=subentry.title)
