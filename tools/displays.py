"""Adds displays to a real Home Assistant through the integration's own flow."""

import asyncio
from collections.abc import Collection

from .hass import ApiError, Client, Json

DOMAIN = "pro_display"
_LEARNING_TIMEOUT = 120
_POLL_INTERVAL = 1

type Entities = dict[str, Json]
"""A display's rows of the entity registry by key. Its media player's is `player`."""


async def add_link(
    api: Client, vendor: str, form: Json, awaited: Collection[str] = ()
) -> list[Entities]:
    """Fill in a vendor's serial or network form; return its displays in ID order.

    Some families learn what a display has, so this waits for the `awaited` keys.
    """
    way = "serial" if "device" in form else "network"
    result = await api.run_flow(DOMAIN, vendor, f"{vendor}_{way}", form)
    if result["type"] != "create_entry":
        raise ApiError(f"The {vendor} display was not added: {result}")
    subentries = await api.command(
        "config_entries/subentries/list", entry_id=result["result"]["entry_id"]
    )
    for _ in range(_LEARNING_TIMEOUT // _POLL_INTERVAL):
        displays = await _entities(api, subentries)
        if not (missing := {k for own in displays for k in awaited if k not in own}):
            return displays
        await asyncio.sleep(_POLL_INTERVAL)
    raise ApiError(f"The {vendor} display has no {', '.join(sorted(missing))}")


async def _entities(api: Client, subentries: list[Json]) -> list[Entities]:
    rows = await api.registry("entity")
    return [
        {
            row["translation_key"] or "player": row
            for row in rows
            if row["config_subentry_id"] == subentry["subentry_id"]
        }
        for subentry in subentries
    ]
