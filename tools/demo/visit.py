"""What a visitor sees in the terminal: the way in, then what the displays do."""

import asyncio
from contextlib import suppress
from typing import Any, Never

import aiohttp

from ..hass import ApiError, HomeAssistant
from ..simulators import Simulators
from .showroom import Displays

_WATCH_INTERVAL = 0.3
_CABLE = "input_boolean.lobby_cable"
# The integration sets this to say which thermometer it is about to read.
_NOISE = ("temperature_sensor",)
_WELCOME = """
Open      {hass.url}
Username  {hass.username}
Password  {hass.password}
Log       {hass.log_path}

Try "Close up", then "Open up": one scene brings four displays out of standby.
Turn off "Lobby cable" to unplug that display: an alert comes under Notifications.
The menu board is awkward: deaf for 20 s after a change of power, and slow to switch.
What the simulated displays do is printed below. Ctrl-C stops everything.
"""


class Exited(Exception):
    """Home Assistant stopped by itself."""


async def host(
    hass: HomeAssistant, simulators: Simulators, displays: Displays
) -> Never:
    """Print the address and login, then each change and breach, until cancelled."""
    before, breaches, plugged = await _read(displays), 0, True
    print(_WELCOME.format(hass=hass))
    while hass.process.returncode is None:
        await asyncio.sleep(_WATCH_INTERVAL)
        if await _is_cable_in(hass, plugged) != plugged:
            plugged = not plugged
            await displays["Lobby"].link.plug(plugged)
            print(f"  Lobby: {'plugged in' if plugged else 'unplugged'}")
        after = await _read(displays)
        for key, value in after.items():
            if value != before.get(key):
                print(f"  {key} {before.get(key)} -> {value}")
        before = after
        for breach in (await simulators.breaches())[breaches:]:
            print(f"  BREACH on {breach.link}: {breach.rule}")
            breaches += 1
    raise Exited("Home Assistant has stopped, which ends the demo")


async def _is_cable_in(hass: HomeAssistant, before: bool) -> bool:
    """Return what the dashboard's switch says, unless Home Assistant is stopping."""
    with suppress(ApiError, aiohttp.ClientError):
        return bool((await hass.api.state(_CABLE))["state"] == "on")
    return before


async def _read(displays: Displays) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, display in displays.items():
        panel = await display.link.panel(display.id)
        shown = {"power": panel["power"], **panel["settings"]}
        shown["keys pressed"] = len(panel.get("keys", ()))
        values |= {f"{name}: {key}": v for key, v in shown.items() if key not in _NOISE}
    return values
