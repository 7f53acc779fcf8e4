"""What a visitor sees in the terminal: the way in, then what the displays do."""

import asyncio
from typing import Any, Never

from ..hass import HomeAssistant
from ..simulators import Simulators
from .showroom import Displays

_WATCH_INTERVAL = 0.3
_WELCOME = """
Open      {hass.url}
Username  {hass.username}
Password  {hass.password}
Log       {hass.log_path}

Try "Close up", then "Open up": one scene brings four displays out of standby.
What the simulated displays do is printed below. Ctrl-C stops everything.
"""


class Exited(Exception):
    """Home Assistant stopped by itself."""


async def host(
    hass: HomeAssistant, simulators: Simulators, displays: Displays
) -> Never:
    """Print the address and login, then each change and breach, until cancelled."""
    before, breaches = await _read(displays), 0
    print(_WELCOME.format(hass=hass))
    while hass.process.returncode is None:
        await asyncio.sleep(_WATCH_INTERVAL)
        after = await _read(displays)
        for key, value in after.items():
            if value != before.get(key):
                print(f"  {key} {before.get(key)} -> {value}")
        before = after
        for breach in (await simulators.breaches())[breaches:]:
            print(f"  BREACH on {breach.link}: {breach.rule}")
            breaches += 1
    raise Exited("Home Assistant has stopped, which ends the demo")


async def _read(displays: Displays) -> dict[str, Any]:
    return {
        f"{name}: {setting}": value
        for name, display in displays.items()
        for setting, value in (await display.link.values(display.id)).items()
    }
