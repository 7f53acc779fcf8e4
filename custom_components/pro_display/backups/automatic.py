"""Back each display up daily, in the time that its link has to spare."""

import asyncio
from contextlib import suppress

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util

from ..const import CONF_AUTOMATIC_BACKUPS, DOMAIN, LOGGER
from ..coordinator import DisplayCoordinator, ProDisplayConfigEntry
from ..protocol.display import Call
from ..protocol.errors import DisplayError
from .history import Hardware
from .progress import Progress
from .reading import Reading, async_read, has_backups
from .store import BackupStore, async_get_store

ON_BY_DEFAULT = True

_DAY = 24 * 3600.0
# After an attempt that failed, or was not whole. It doubles each time, up to a day.
_RETRY = 300.0
# The first polls and the rest of Home Assistant's start go first.
_AFTER_START = 20.0
_CHECK_READY = 15.0
_CHECK_WANTED = 5.0


def is_automatic(entry: ConfigEntry) -> bool:
    """Return whether an entry's option for automatic backups is on."""
    return bool(entry.options.get(CONF_AUTOMATIC_BACKUPS, ON_BY_DEFAULT))


@callback
def async_start_automatic(hass: HomeAssistant, entry: ProDisplayConfigEntry) -> None:
    """Back a link's displays up daily, until its entry is unloaded."""
    for coordinator in entry.runtime_data.coordinators.values():
        if is_automatic(entry) and has_backups(coordinator.display):
            entry.async_create_background_task(
                hass, _async_run(coordinator), f"{DOMAIN} automatic backups"
            )


async def _async_run(coordinator: DisplayCoordinator) -> None:
    await asyncio.sleep(_AFTER_START)
    store = await async_get_store(coordinator.hass)
    if last := store.last_made(coordinator.subentry.subentry_id, automatic=True):
        # A clock that was put back must not put the backup off by more than a day.
        age = max((dt_util.utcnow() - last).total_seconds(), 0)
        await asyncio.sleep(_DAY - age)
    retry = _RETRY
    while True:
        if not (coordinator.display.is_settled and _is_wanted(coordinator, store)):
            await asyncio.sleep(_CHECK_READY)
        elif await _async_back_up(coordinator, store):
            retry = _RETRY
            await asyncio.sleep(_DAY)
        else:
            await asyncio.sleep(retry)
            retry = min(retry * 2, _DAY)


def _is_wanted(coordinator: DisplayCoordinator, store: BackupStore) -> bool:
    return not (
        coordinator.config_entry.pref_disable_polling
        or coordinator.is_disabled
        or coordinator.display.identity_changed
        or store.is_restoring(coordinator.subentry.subentry_id)
    )


async def _async_back_up(coordinator: DisplayCoordinator, store: BackupStore) -> bool:
    """Make one attempt, and return whether it kept a whole backup."""
    panel = Hardware.of(coordinator)
    try:
        reading = await _async_read_while_wanted(coordinator, store)
        if reading is None or not panel.matches(Hardware.of(coordinator)):
            return False
        kept = await store.async_change(
            coordinator, lambda history: history.add_automatic(reading, panel)
        )
    except HomeAssistantError as err:
        LOGGER.warning("The automatic backup was not kept: %s", err)
        return False
    return kept.whole


async def _async_read_while_wanted(
    coordinator: DisplayCoordinator, store: BackupStore
) -> Reading | None:
    subentry_id = coordinator.subentry.subentry_id
    restores = store.restores_begun[subentry_id]
    task = asyncio.create_task(_async_try_reading(coordinator))
    try:
        while True:
            await asyncio.wait([task], timeout=_CHECK_WANTED)
            restored = store.restores_begun[subentry_id] != restores
            if restored or not _is_wanted(coordinator, store):
                return None
            if task.done():
                return task.result()
    finally:
        task.cancel()


async def _async_try_reading(coordinator: DisplayCoordinator) -> Reading | None:
    # The polls report a display that has gone, and standby is no fault.
    with suppress(DisplayError):
        return await async_read(coordinator, Call(spare=True), Progress())
    return None
