"""Ask displays who they are, on behalf of a flow."""

import asyncio
from collections.abc import AsyncIterator, Collection, Mapping
from contextlib import AsyncExitStack, asynccontextmanager

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryState,
    ConfigSubentryData,
)
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant

from .. import identity
from ..const import CONF_DISPLAY_ID, CONF_IDENTITY, DOMAIN, SUBENTRY_DISPLAY
from ..errors import plain
from ..links import LinkInUse, async_get_links
from ..protocol import chain
from ..protocol.errors import CannotConnect, LinkClosed
from ..protocol.link import Link
from ..protocol.state import Identity, real_serial
from ..route import Route
from .parsing import FormError

type Found = Mapping[int, Identity]


@asynccontextmanager
async def borrow_link(
    hass: HomeAssistant, route: Route, entry: ConfigEntry | None = None
) -> AsyncIterator[Link]:
    """Use an entry's link if it is loaded, or else open one for a moment."""
    try:
        async with AsyncExitStack() as stack:
            if entry and entry.state is ConfigEntryState.LOADED:
                yield entry.runtime_data.link
            else:
                yield await stack.enter_async_context(async_get_links(hass).open(route))
    except CannotConnect as err:
        key = "cannot_open" if route.is_serial else "cannot_connect"
        raise FormError(key, reason=err.details["reason"]) from err
    except (LinkInUse, LinkClosed) as err:
        raise FormError("link_in_use") from err


async def identify_all(link: Link, route: Route, ids: Collection[int]) -> Found:
    """Return who is at each ID, stopping at the first where nothing answers."""
    found = {}
    for display_id in ids:
        who = await chain.find(link, route.driver, route.setup, display_id)
        if who is None:
            raise FormError("no_response", id=display_id)
        found[display_id] = who
    return found


async def async_entries_on(hass: HomeAssistant, route: Route) -> list[ConfigEntry]:
    """Return the entries that already use a cable."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    shared = await asyncio.gather(
        *(route.async_shares_cable(hass, Route(entry.data)) for entry in entries)
    )
    return [entry for entry, same in zip(entries, shared, strict=True) if same]


def foreign_models(found: Found) -> str:
    """Return the models that the driver was not written for, for a dialog."""
    models = {who.model for who in found.values() if who.foreign and who.model}
    return plain(", ".join(sorted(models)))


def already_added(hass: HomeAssistant, route: Route, found: Found) -> str:
    """Return the displays on other links with these serial numbers, for a dialog."""
    serials = {real_serial(who.serial) for who in found.values()} - {None}
    return plain(
        ", ".join(
            subentry.title
            for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False)
            if Route(entry.data).family is route.family
            for subentry in entry.subentries.values()
            if identity.stored(subentry).serial in serials
        )
    )


def model_name(route: Route, who: Identity) -> str:
    """Return what to call a display."""
    family = route.family
    model = route.data.get(CONF_MODEL) or who.model
    if not model or not family.manufacturer:
        return family.name
    if who.foreign or model.casefold().startswith(family.manufacturer.casefold()):
        return model
    return f"{family.manufacturer} {model}"


def subentries(
    route: Route, found: Found, *, numbered: bool
) -> list[ConfigSubentryData]:
    """Return a subentry for each display."""
    return [
        ConfigSubentryData(
            data={CONF_DISPLAY_ID: display_id, CONF_IDENTITY: identity.as_data(who)},
            subentry_type=SUBENTRY_DISPLAY,
            title=model_name(route, who) + (f" {display_id}" if numbered else ""),
            # IDs can be swapped, which unique ones could not be, one at a time.
            unique_id=None,
        )
        for display_id, who in found.items()
    ]
