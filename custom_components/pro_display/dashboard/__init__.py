"""A dashboard that builds itself from whatever displays there are.

`strategy.js` offers it in the Add dashboard dialog, and knows nothing of its layout: it
asks the WebSocket commands (`api`) for a configuration made of Home Assistant's own
cards. A `Site` is what one user may see. `views` lays it out, with `attention` first,
then the `controls`, and the inventory in a tab of its own.

The cards follow their entities by themselves. What needs attention is more than any
entity shows, so an open page is told when that changes, and asks again.
"""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from ..const import DOMAIN
from . import api

_SCRIPT = Path(__file__).with_name("strategy.js")
_SCRIPT_URL = f"/{DOMAIN}/strategy.js"


@callback
def async_setup(hass: HomeAssistant) -> None:
    """Answer the dashboard's requests, and offer it if there is a frontend."""
    api.async_register(hass)
    async_when_setup(hass, frontend.DOMAIN, _async_add_script)


async def _async_add_script(hass: HomeAssistant, _: str) -> None:
    script = await hass.async_add_executor_job(_SCRIPT.read_bytes)
    await hass.http.async_register_static_paths(
        [StaticPathConfig(_SCRIPT_URL, str(_SCRIPT))]
    )
    # Browsers keep the script for a month, so each version has its own address.
    frontend.add_extra_js_url(hass, f"{_SCRIPT_URL}?v={sha256(script).hexdigest()[:8]}")
