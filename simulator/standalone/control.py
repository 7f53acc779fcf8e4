"""The control channel: one JSON request a line in, one JSON answer a line out.

A request is `{"op": <a method of Operations>, <its arguments>}`; the answer is
`{"result": ...}` or `{"error": "..."}`. Times are those of `time.monotonic`.
"""

import asyncio
import json
import sys
from typing import Any

from ..panel import now
from .link import LinkSpec
from .room import Room
from .state import assign, describe

type Json = dict[str, Any]

_MAX_REQUEST = 2**20


class Operations:
    """What another process can ask."""

    def __init__(self, room: Room) -> None:
        self._room = room

    async def add(self, **spec: Any) -> Json:
        """Make a link from the fields of a `LinkSpec`."""
        link = await self._room.add(LinkSpec(**spec))
        return {"name": link.name, "address": link.address}

    async def plug(self, link: str, plugged: bool) -> None:
        """Plug a link's cable in, or pull it out."""
        await self._room.links[link].plug(plugged)

    async def panel(self, link: str, display_id: int) -> Json:
        """Return a display's fields."""
        return describe(self._room.links[link].panel(display_id))

    async def change(self, link: str, display_id: int, fields: Json) -> float:
        """Change a display's fields, such as `settings` or `mains`; return when."""
        assign(self._room.links[link].panel(display_id), fields)
        return now()

    async def replace(self, link: str, display_id: int) -> None:
        """Put a factory-fresh display in another's place."""
        self._room.links[link].replace(display_id)

    async def press_power(self, link: str, display_id: int, on: bool) -> float:
        """Switch a display at its front panel; return when."""
        self._room.links[link].panel(display_id).press_power(on)
        return now()

    async def heard(self, link: str, since: float = 0) -> list[tuple[float, str]]:
        """Return the time and the hex of each frame that came after a time."""
        frames = self._room.links[link].bus.heard
        return [(time, frame.hex()) for time, frame in frames if time > since]

    async def breaches(self) -> list[tuple[float, str, str]]:
        """Return the time, the link and the rule of every breach, oldest first."""
        return sorted(
            (float(time), name, rule)
            for name, link in self._room.links.items()
            for time, rule in (breach.split(": ", 1) for breach in link.bus.breaches)
        )


async def answer(operations: Operations, line: bytes) -> Json:
    """Carry out one request."""
    try:
        arguments = json.loads(line)
        name = arguments.pop("op")
        if name.startswith("_"):
            raise ValueError(f"{name} is not an operation")
        return {"result": await getattr(operations, name)(**arguments)}
    except (AttributeError, LookupError, OSError, TypeError, ValueError) as error:
        return {"error": f"{type(error).__name__}: {error}"}


async def serve(room: Room) -> None:
    """Answer requests from the pipe on standard input, until it closes."""
    operations = Operations(room)
    reader = asyncio.StreamReader(_MAX_REQUEST)
    pipe, _ = await asyncio.get_running_loop().connect_read_pipe(
        lambda: asyncio.StreamReaderProtocol(reader), sys.stdin
    )
    try:
        async for line in reader:
            print(json.dumps(await answer(operations, line)), flush=True)
    finally:
        pipe.close()
