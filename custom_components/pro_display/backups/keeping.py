"""Make, find, restore and delete one display's kept backups."""

from functools import partial

from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from ..coordinator import DisplayCoordinator
from ..protocol.display import Call
from ..protocol.families import FAMILIES
from ..wording import invalid
from .applying import Report, async_apply, plan_for
from .format import Backup
from .history import Hardware, History, Kept
from .progress import Progress
from .reading import async_read
from .store import async_get_store

RESTORE = "restore_backup"


async def async_create(
    coordinator: DisplayCoordinator, name: str | None, call: Call, progress: Progress
) -> Kept:
    """Read a backup and keep it, under a name or else under its time."""
    title, panel = coordinator.title, Hardware.of(coordinator)
    with coordinator.display.keeping_order(call):
        store = await async_get_store(coordinator.hass)
        # Before the reads too, which can take minutes.
        history = await store.async_history(coordinator.subentry.subentry_id)
        history.check_room(name, title)
        reading = await async_read(coordinator, call, progress)
    return await store.async_change(
        coordinator, lambda history: history.add(reading, panel, name, title)
    )


async def async_find(coordinator: DisplayCoordinator, name: str | None) -> Kept:
    """Return the backup of a name, or else the default one."""
    store = await async_get_store(coordinator.hass)
    history = await store.async_history(coordinator.subentry.subentry_id)
    return _find(history, name, coordinator.title)


async def async_delete(coordinator: DisplayCoordinator, name: str) -> None:
    """Delete the backup of a name."""

    def delete(history: History) -> None:
        history.backups.remove(_find(history, name, coordinator.title))

    store = await async_get_store(coordinator.hass)
    await store.async_change(coordinator, delete)


async def async_restore(
    coordinator: DisplayCoordinator,
    backup: Backup,
    call: Call,
    progress: Progress,
    *,
    tiling: bool,
) -> Report:
    """Give a display one of its own backups."""
    panel = Hardware.of(coordinator)
    if backup.vendor != coordinator.link_config.family.key:
        maker = FAMILIES[backup.vendor].manufacturer or backup.vendor
        raise invalid("other_family", display=coordinator.title, vendor=maker)
    plan = partial(
        plan_for,
        coordinator,
        backup,
        tiling=tiling,
        same_position=True,
        same_display=True,
    )
    report = await async_apply(coordinator, plan, call, progress, RESTORE)

    def note_restored(history: History) -> None:
        history.restored_to = panel

    store = await async_get_store(coordinator.hass)
    history = await store.async_history(coordinator.subentry.subentry_id)
    if report.has_applied and not report.error and history.awaits_restore(panel):
        try:
            await store.async_change(coordinator, note_restored)
        except HomeAssistantError as err:
            # The display has its settings, and the default backup only stays as it was.
            LOGGER.warning("The restore was not recorded: %s", err)
    return report


def _find(history: History, name: str | None, display: str) -> Kept:
    if kept := history.default if name is None else history.named(name):
        return kept
    if not history.backups:
        raise invalid("no_kept_backup", display=display)
    names = ", ".join(each.name for each in history.backups)
    raise invalid("unknown_backup", display=display, name=name, names=names)
