"""One simulated link in Home Assistant: what can be done to it, and seen of it."""

import asyncio
from collections.abc import AsyncIterator, Callable, Collection, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from datetime import datetime
import time
from typing import Any

from ..hass import Client, Json
from ..simulators import SimulatedLink
from .kinds import Kind, subject

# A display that has been asked nothing new for this long has been read through.
SWEEP = 12
_GLANCE = 0.1


@dataclass
class Site:
    """One link. Its displays have the IDs from 1 up."""

    api: Client
    kind: Kind
    link: SimulatedLink
    entry_id: str
    ids: Sequence[int]
    patience: float
    """The seconds after which any wait fails."""
    rows: dict[tuple[int, str], Json] = field(default_factory=dict)
    """The entity registry's rows by display ID and key. "All displays" has ID 0."""

    async def list_entities(self) -> None:
        """Read `rows` from the registry, which takes long where it is large."""
        subentries = await self.api.command(
            "config_entries/subentries/list", entry_id=self.entry_id
        )
        ids = {s["subentry_id"]: n for s, n in zip(subentries, self.ids, strict=True)}
        self.rows = {
            (ids.get(row["config_subentry_id"], 0), _key(row)): row
            for row in await self.api.registry("entity")
            if row["config_entry_id"] == self.entry_id
        }

    def entity(self, key: str = "player", display_id: int = 1) -> str:
        """Return an entity ID of one of its displays."""
        return str(self.rows[display_id, key]["entity_id"])

    async def has(self, key: str, display_id: int = 1) -> None:
        """Wait for an entity that may come with a display's profile."""
        async with self._waiting(f"the entity {key} of display {display_id}"):
            while (display_id, key) not in self.rows:
                await asyncio.sleep(len(self.ids) / 2)
                await self.list_entities()

    async def enable(self, *keys: str) -> None:
        """Enable the entities with these keys, or all of them."""
        disabled = [
            row["entity_id"]
            for (_, key), row in self.rows.items()
            if row["disabled_by"] and (key in keys or not keys)
        ]
        for entity_id in disabled:
            await self.api.command(
                "config/entity_registry/update", entity_id=entity_id, disabled_by=None
            )
        # Home Assistant reloads the entry 30 s later.
        await asyncio.sleep(35 if disabled else 0)

    async def read_through(self) -> dict[bytes, float]:
        """Wait until nothing new is asked. Return when each frame first arrived."""
        async with self._waiting("the end of the first sweep"):
            while True:
                first = {frame: when for when, frame in (await self.link.heard())[::-1]}
                left = max(first.values()) + SWEEP - time.monotonic()
                if left <= 0:
                    return first
                await asyncio.sleep(left)

    async def settle(self) -> None:
        """Wait for the first sweep and the profile, and list the entities."""
        await self.read_through()
        await self.list_entities()

    async def player(self, action: str, display_id: int = 1, **data: Any) -> None:
        """Perform one of the media player's actions."""
        entity_id = self.entity("player", display_id)
        await self.api.call(f"media_player.{action}", entity_id=entity_id, **data)

    async def set_brightness(self, value: int, display_id: int = 1) -> None:
        """Set a display's brightness."""
        entity_id = self.entity("brightness", display_id)
        await self.api.call("number.set_value", entity_id=entity_id, value=value)

    async def shows(
        self, test: Callable[[Json], bool], display_id: int = 1, key: str = "player"
    ) -> float:
        """Wait for a state that passes a test, and return when it was written."""
        async with self._waiting(f"a state of {self.entity(key, display_id)}"):
            state = await self.api.wait_for(self.entity(key, display_id), test)
        written = datetime.fromisoformat(state["last_updated"]).timestamp()
        return written - time.time() + time.monotonic()

    async def press_power(self, on: bool, display_id: int = 1) -> float:
        """Switch a display at its front panel; return how long that takes to show."""
        wanted, before = ("on", "off") if on else ("off", "on")
        await self.shows(lambda state: state["state"] == before, display_id)
        pressed = await self.link.press_power(on, display_id)
        return await self.shows(lambda s: s["state"] == wanted, display_id) - pressed

    async def leaves_network(self) -> None:
        """Wait until the first display no longer answers at all."""
        await self.shows(lambda state: state["state"] == "off", key="connectivity")

    async def lit(self, ids: Collection[int]) -> list[int]:
        """Return those of some displays that are on."""
        return [n for n in ids if (await self.link.panel(n))["power"]]

    async def times_of(self, mark: bytes, since: float) -> list[float]:
        """Return how long after a time each frame with some bytes in it arrived."""
        heard = await self.link.heard(since)
        return [when - since for when, frame in heard if mark in frame]

    async def next_frame(
        self, message: bytes, ids: Collection[int] | None = None
    ) -> int:
        """Wait until one of some displays hears a message, and return its ID."""
        since = time.monotonic()
        async with self._waiting(f"the message {message.decode()}"):
            while True:
                await asyncio.sleep(_GLANCE)
                for when, frame in await self.link.heard(since):
                    since, (display_id, heard) = when, subject(frame)
                    if heard == message and (ids is None or display_id in ids):
                        return display_id

    async def offer_all_displays(self) -> None:
        """Turn on the option that makes the "All displays" media player."""
        await self.api.run_flow(self.entry_id, {"all_displays": True}, kind="options")
        await self.has("player", 0)

    async def reload(self) -> None:
        """Reload the entry."""
        await self.api.call("homeassistant.reload_config_entry", entry_id=self.entry_id)

    async def remove(self) -> None:
        """Remove the entry."""
        path = f"/api/config/config_entries/entry/{self.entry_id}"
        await self.api.request("DELETE", path)

    @asynccontextmanager
    async def _waiting(self, what: str) -> AsyncIterator[None]:
        try:
            async with asyncio.timeout(self.patience):
                yield
        except TimeoutError:
            raise TimeoutError(f"Waited {self.patience} s for {what}") from None


def _key(row: Json) -> str:
    is_player = row["entity_id"].startswith("media_player.")
    return "player" if is_player else str(row["translation_key"])
