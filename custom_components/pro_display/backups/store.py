"""Where backups are kept: a file for each display, and one index of them all.

Only the index stays in memory, since a large site's backups come to megabytes.
"""

import asyncio
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.json import json_bytes
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.json import json_loads_object

from ..const import DOMAIN
from ..coordinator import DisplayCoordinator
from .history import History

_NAME = f"{DOMAIN}.backups"
_KEY: HassKey[BackupStore] = HassKey(_NAME)
_VERSION = 1
# A site's daily backups come together, and so share a write of the index.
_SAVE_DELAY = 10


class BackupStore:
    """Each display's history, by the ID of its subentry."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._index_file = Store[dict[str, dict[str, Any]]](hass, _VERSION, _NAME)
        self._index: dict[str, dict[str, Any]] = {}
        self._files: dict[str, Store[dict[str, Any]]] = {}
        self._locks: defaultdict[str, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._restoring: Counter[str] = Counter()
        self.restores_begun: Counter[str] = Counter()
        """For each display, how often a backup has been applied since the start."""

    async def async_load_index(self) -> None:
        """Load the index."""
        self._index = await self._index_file.async_load() or {}

    def last_made(
        self, subentry_id: str, *, automatic: bool = False
    ) -> datetime | None:
        """Return the time of a display's newest backup, or whole automatic backup."""
        row = self._index.get(subentry_id, {})
        made = row.get("last_automatic" if automatic else "last")
        return datetime.fromisoformat(made) if made else None

    def is_restoring(self, subentry_id: str) -> bool:
        """Return whether a backup is being applied to a display."""
        return self._restoring[subentry_id] > 0

    @contextmanager
    def restoring(self, subentry_id: str) -> Iterator[None]:
        """Keep automatic backups from a display that is half old and half new."""
        self.restores_begun[subentry_id] += 1
        self._restoring[subentry_id] += 1
        try:
            yield
        finally:
            self._restoring[subentry_id] -= 1

    async def async_history(self, subentry_id: str) -> History:
        """Return a copy of a display's history."""
        async with self._locks[subentry_id]:
            return await self._async_load(subentry_id)

    async def async_change[T](
        self, coordinator: DisplayCoordinator, change: Callable[[History], T]
    ) -> T:
        """Change a display's history and store it, or else raise."""
        # A cancelled caller must not leave the file and the index at odds.
        return await asyncio.shield(
            self._hass.async_create_task(self._async_change(coordinator, change))
        )

    async def async_prune(self, entry: ConfigEntry, keep: Collection[str]) -> None:
        """Delete the backups of an entry's displays, other than these."""
        indexed = {
            i for i, row in self._index.items() if row["entry"] == entry.entry_id
        }
        for subentry_id in (indexed | entry.subentries.keys()).difference(keep):
            async with self._locks[subentry_id]:
                await self._file(subentry_id).async_remove()
                del self._files[subentry_id]
                if self._index.pop(subentry_id, None):
                    self._async_save_index()

    async def _async_change[T](
        self, coordinator: DisplayCoordinator, change: Callable[[History], T]
    ) -> T:
        entry, subentry_id = coordinator.config_entry, coordinator.subentry.subentry_id
        async with self._locks[subentry_id]:
            history = await self._async_load(subentry_id)
            result = change(history)
            data, file = json_loads_object(json_bytes(history.as_data())), None
            listed = self._hass.config_entries.async_get_entry(entry.entry_id)
            if listed and subentry_id in entry.subentries:
                self._index.setdefault(subentry_id, {"entry": entry.entry_id})
                await (file := self._file(subentry_id)).async_save(data)
            # Home Assistant only logs a write that fails, as on a full disk.
            if file is None or await file.async_load() != data:
                raise HomeAssistantError(
                    translation_domain=DOMAIN,
                    translation_key="backup_not_stored",
                    translation_placeholders={"display": coordinator.title},
                )
            times = [
                (k.made.isoformat(), k.automatic and k.whole) for k in history.backups
            ]
            self._index[subentry_id] |= {
                "last": next((made for made, _ in times), None),
                "last_automatic": next((made for made, auto in times if auto), None),
            }
            self._async_save_index()
        coordinator.async_update_listeners()
        return result

    async def _async_load(self, subentry_id: str) -> History:
        data = await self._file(subentry_id).async_load()
        return History.from_data(data) if data else History()

    def _file(self, subentry_id: str) -> Store[dict[str, Any]]:
        if subentry_id not in self._files:
            self._files[subentry_id] = Store(
                self._hass, _VERSION, f"{_NAME}.{subentry_id}", atomic_writes=True
            )
        return self._files[subentry_id]

    @callback
    def _async_save_index(self) -> None:
        self._index_file.async_delay_save(lambda: self._index, _SAVE_DELAY)


@singleton(_KEY, async_=True)
async def async_get_store(hass: HomeAssistant) -> BackupStore:
    """Return the store that all displays share."""
    store = BackupStore(hass)
    await store.async_load_index()
    return store
