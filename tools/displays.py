"""Adds displays to a real Home Assistant through the integration's own flow."""

from .hass import ApiError, Client, Json

DOMAIN = "pro_display"

type Entities = dict[str, Json]
"""A display's rows of the entity registry by key. Its media player's is `player`."""


async def add_link(api: Client, vendor: str, form: Json) -> list[Entities]:
    """Fill in a vendor's serial or network form; return its displays in ID order."""
    way = "serial" if "device" in form else "network"
    result = await api.run_flow(DOMAIN, vendor, f"{vendor}_{way}", form)
    if result["type"] != "create_entry":
        raise ApiError(f"The {vendor} display was not added: {result}")
    subentries = await api.command(
        "config_entries/subentries/list", entry_id=result["result"]["entry_id"]
    )
    rows = await api.registry("entity")
    return [
        {
            row["translation_key"] or "player": row
            for row in rows
            if row["config_subentry_id"] == subentry["subentry_id"]
        }
        for subentry in subentries
    ]
