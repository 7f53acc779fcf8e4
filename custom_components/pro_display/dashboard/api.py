"""What `strategy.js` asks for."""

from datetime import datetime, timedelta
from typing import Any

from aiohttp import hdrs, web
import voluptuous as vol

from homeassistant.components.http import KEY_HASS, HomeAssistantView, require_admin
from homeassistant.components.websocket_api import async_register_command
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.decorators import (
    async_response,
    websocket_command,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from .. import inventory
from ..const import DOMAIN
from ..wording.texts import Texts
from . import attention, views
from .site import Site

# One look at the whole site sees every cause alike: a poll, a reload, a repair.
_CHECK_INTERVAL = timedelta(seconds=2)


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the commands and the download."""
    for command in (_get_dashboard, _get_inventory, _follow_attention):
        async_register_command(hass, command)
    hass.http.register_view(InventoryDownload)


@websocket_command({"type": f"{DOMAIN}/dashboard", vol.Optional("language"): str})
@async_response
async def _get_dashboard(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    texts = await Texts.async_load(hass, message.get("language"))
    config = views.dashboard(Site(hass, connection.user), texts)
    connection.send_result(message["id"], config)


@websocket_command({"type": f"{DOMAIN}/inventory", vol.Optional("language"): str})
@async_response
async def _get_inventory(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    texts = await Texts.async_load(hass, message.get("language"))
    site = Site(hass, connection.user)
    rows = await inventory.async_rows(hass, site.records)
    connection.send_result(message["id"], views.inventory(site, rows, texts))


@websocket_command({"type": f"{DOMAIN}/attention"})
@callback
def _follow_attention(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Send an event whenever what needs attention has changed."""
    shown = attention.findings(Site(hass, connection.user))

    @callback
    def check(_: datetime) -> None:
        nonlocal shown
        if (found := attention.findings(Site(hass, connection.user))) != shown:
            shown = found
            connection.send_event(message["id"], {})

    connection.subscriptions[message["id"]] = async_track_time_interval(
        hass, check, _CHECK_INTERVAL, cancel_on_shutdown=True
    )
    connection.send_result(message["id"])


class InventoryDownload(HomeAssistantView):
    """The inventory as a file."""

    url = f"/api/{DOMAIN}/inventory.csv"
    name = f"api:{DOMAIN}:inventory"

    @require_admin
    async def get(self, request: web.Request) -> web.Response:
        """Return every display."""
        hass = request.app[KEY_HASS]
        texts = await Texts.async_load(hass, request.query.get("language"))
        records = inventory.records_for(hass, None)
        rows = await inventory.async_rows(hass, records)
        name = f"pro-display-{dt_util.now().date()}.csv"
        return web.Response(
            text=inventory.as_csv(inventory.in_words(records, rows, texts), texts),
            content_type="text/csv",
            headers={
                hdrs.CONTENT_DISPOSITION: f'attachment; filename="{name}"',
                hdrs.CACHE_CONTROL: "no-store",
            },
        )
