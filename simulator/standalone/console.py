"""What a person sees: how to add each link, then what happens to its displays."""

import asyncio
from collections.abc import Iterator
import logging
from typing import Any, Never

from .kinds import Transport
from .link import Link
from .room import Room

WATCH_INTERVAL = 0.2

_LOGGER = logging.getLogger(__name__)


def instructions(room: Room) -> str:
    """Return what to choose and to type in Home Assistant."""
    lines = [
        "In Home Assistant: Settings > Devices & services > Add integration >"
        " Pro Display.",
        "",
    ]
    for link in room.links.values():
        fields = link.address | {"display IDs": " ".join(map(str, link.spec.ids))}
        if link.kind.models:
            fields["model"] = link.bus.panels[0].model
        if fields.get("host") == "0.0.0.0":
            fields["host"] = "(this machine's address)"
        way = "network" if link.transport is Transport.TCP else "serial"
        typed = ", ".join(f"{name} {value}" for name, value in fields.items())
        lines.append(f"  {link.name:<15}{link.kind.vendor}, {way}: {typed}")
    return "\n".join([*lines, "", "Ctrl-C stops the simulators."])


class Watcher:
    """Tells what has happened on a link since it was last asked."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._states = self._read_states()
        self._breaches = 0

    def news(self) -> Iterator[tuple[int, str]]:
        """Yield each change and each breach, with its log level."""
        link, states = self._link, self._read_states()
        for old, new in zip(self._states, states, strict=True):
            for name, value in new.items():
                if value != old.get(name):
                    change = f"{name} {old.get(name)} -> {value}"
                    yield logging.INFO, f"{link.name} ID {new['id']}: {change}"
        for breach in link.bus.breaches[self._breaches :]:
            yield logging.WARNING, f"{link.name} BREACH: {breach.split(': ', 1)[1]}"
        self._states, self._breaches = states, len(link.bus.breaches)

    def _read_states(self) -> list[dict[str, Any]]:
        return [
            panel.settings | {"id": panel.id, "power": "on" if panel.power else "off"}
            for panel in self._link.bus.panels
        ]


async def watch(room: Room) -> Never:
    """Print the instructions, and log the news from then on."""
    watchers = [Watcher(link) for link in room.links.values()]
    print(instructions(room), flush=True)
    while True:
        await asyncio.sleep(WATCH_INTERVAL)
        for watcher in watchers:
            for level, text in watcher.news():
                _LOGGER.log(level, text)
