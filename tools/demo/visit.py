"""What a visitor sees in the terminal: the way in, then what the displays do."""

import asyncio
from contextlib import suppress
from typing import Any, Never

import aiohttp

from ..hass import ApiError, HomeAssistant
from ..simulators import Simulators
from .showroom import WALL, Displays

_WATCH_INTERVAL = 0.3
# The integration sets this to say which thermometer it is about to read.
_NOISE = ("temperature_sensor",)
_WELCOME = """
Open      {hass.url}
Username  {hass.username}
Password  {hass.password}
Log       {hass.log_path}

"Pro Display" is the dashboard that builds itself. These are under "Demo controls":
Try "Close up", then "Open up": one scene brings four displays out of standby.
Turn off "Lobby cable" to unplug that display: it rises to the top, with an alert.
Turn "Bottom right panel" off for half a minute to replace it: a repair restores it.
The menu board is awkward: deaf for 20 s after a change of power, and slow to switch.
What the simulated displays do is printed below. Ctrl-C stops everything.
"""


class Exited(Exception):
    """Home Assistant stopped by itself."""


async def host(
    hass: HomeAssistant, simulators: Simulators, displays: Displays
) -> Never:
    """Print the address and login, then each change and breach, until cancelled."""
    before, breaches = await _read(displays), 0
    switches = dict.fromkeys(_SWITCHES, True)
    print(_WELCOME.format(hass=hass))
    while hass.process.returncode is None:
        await asyncio.sleep(_WATCH_INTERVAL)
        for entity_id, was_on in switches.items():
            if await _is_on(hass, entity_id, was_on) != was_on:
                switches[entity_id] = not was_on
                await _SWITCHES[entity_id](displays, not was_on)
        after = await _read(displays)
        for key, value in after.items():
            if value != before.get(key):
                print(f"  {key} {before.get(key)} -> {value}")
        before = after
        for breach in (await simulators.breaches())[breaches:]:
            print(f"  BREACH on {breach.link}: {breach.rule}")
            breaches += 1
    raise Exited("Home Assistant has stopped, which ends the demo")


async def _plug_lobby(displays: Displays, plugged: bool) -> None:
    await displays["Lobby"].link.plug(plugged)
    print(f"  Lobby: {'plugged in' if plugged else 'unplugged'}")


async def _hang_panel(displays: Displays, hung: bool) -> None:
    panel = displays[WALL[-1]]
    if hung:
        await panel.link.replace(panel.id)
    else:
        await panel.link.change(panel.id, mains=False)
    print(f"  {WALL[-1]}: {'a new panel is hung' if hung else 'taken down'}")


_SWITCHES = {
    "input_boolean.lobby_cable": _plug_lobby,
    "input_boolean.wall_panel": _hang_panel,
}


async def _is_on(hass: HomeAssistant, entity_id: str, before: bool) -> bool:
    """Return what the dashboard's switch says, unless Home Assistant is stopping."""
    with suppress(ApiError, aiohttp.ClientError):
        return bool((await hass.api.state(entity_id))["state"] == "on")
    return before


async def _read(displays: Displays) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, display in displays.items():
        panel = await display.link.panel(display.id)
        shown = {"power": panel["power"], **panel["settings"]}
        shown["keys pressed"] = len(panel.get("keys", ()))
        values |= {f"{name}: {key}": v for key, v in shown.items() if key not in _NOISE}
    return values
