"""Runs the simulators in a process of their own, and controls them from this one."""

import asyncio
from asyncio.subprocess import PIPE, Process
from dataclasses import dataclass
import json
import sys
import time
from typing import Any, NamedTuple, Self

from simulator.bus import Heard

from .process import ROOT, end

PATIENCE = 20
STOP_TIMEOUT = 5
_POLL_INTERVAL = 0.1
_MAX_ANSWER = 2**26


class SimulatorError(Exception):
    """The simulators refused a request, or have stopped."""


class Breach(NamedTuple):
    """A rule that a client broke."""

    time: float
    link: str
    rule: str


class Simulators:
    """The process. Its times are comparable with this one's `time.monotonic`."""

    process: Process

    def __init__(self) -> None:
        self._turn = asyncio.Lock()
        self._unread = 0

    async def __aenter__(self) -> Self:
        self.process = await asyncio.create_subprocess_exec(
            sys.executable,
            *("-m", "simulator", "--control"),
            cwd=ROOT,
            stdin=PIPE,
            stdout=PIPE,
            limit=_MAX_ANSWER,
            # It outlasts a Ctrl-C, so that its clients can be stopped first.
            process_group=0,
        )
        return self

    async def __aexit__(self, *_: object) -> None:
        await end(self.process, STOP_TIMEOUT)

    async def add(self, kind: str, **spec: Any) -> SimulatedLink:
        """Make a link; the arguments are the fields of the simulators' `LinkSpec`."""
        return SimulatedLink(self, **await self.request("add", kind=kind, **spec))

    async def breaches(self) -> list[Breach]:
        """Return the breaches on every link, oldest first."""
        return [Breach(*breach) for breach in await self.request("breaches")]

    async def request(self, op: str, /, **arguments: Any) -> Any:
        """Send one request of the control channel, and return its result."""
        stdin, stdout = self.process.stdin, self.process.stdout
        assert stdin is not None
        assert stdout is not None
        async with self._turn:
            stdin.write(json.dumps({"op": op, **arguments}).encode() + b"\n")
            self._unread += 1
            # Answers that cancelled requests left behind come first.
            while self._unread:
                line = await stdout.readline()
                self._unread -= 1
        if not line:
            raise SimulatorError("The simulators have stopped")
        if "error" in (answer := json.loads(line)):
            raise SimulatorError(answer["error"])
        return answer["result"]


@dataclass(frozen=True)
class SimulatedLink:
    """One link in the simulators' process."""

    simulators: Simulators
    name: str
    address: dict[str, Any]
    """`host` and `port`, or `device`, as the config flow asks for them."""

    async def panel(self, display_id: int = 1) -> dict[str, Any]:
        """Return a display's fields: `power`, `settings`, `serial` and the rest."""
        return dict(await self._request("panel", display_id=display_id))

    async def values(self, display_id: int = 1) -> dict[str, Any]:
        """Return a display's settings, and its `power`."""
        panel = await self.panel(display_id)
        return {"power": panel["power"], **panel["settings"]}

    async def wait_for(self, display_id: int = 1, **wanted: Any) -> dict[str, Any]:
        """Return some of its values once they are as wanted, or else as they stayed."""
        deadline = time.monotonic() + PATIENCE
        while True:
            values = await self.values(display_id)
            seen = {name: values[name] for name in wanted}
            if seen == wanted or time.monotonic() > deadline:
                return seen
            await asyncio.sleep(_POLL_INTERVAL)

    async def change(self, display_id: int = 1, **fields: Any) -> float:
        """Change fields, such as `settings` or `mains`; return when that happened."""
        return float(
            await self._request("change", display_id=display_id, fields=fields)
        )

    async def replace(self, display_id: int = 1) -> None:
        """Put a factory-fresh display in another's place."""
        await self._request("replace", display_id=display_id)

    async def press_power(self, on: bool, display_id: int = 1) -> float:
        """Switch a display at its front panel; return when that happened."""
        return float(await self._request("press_power", display_id=display_id, on=on))

    async def plug(self, plugged: bool) -> None:
        """Plug the cable in, or pull it out."""
        await self._request("plug", plugged=plugged)

    async def heard(self, since: float = 0) -> list[Heard]:
        """Return the frames that came after a time."""
        frames = await self._request("heard", since=since)
        return [Heard(when, bytes.fromhex(frame)) for when, frame in frames]

    async def _request(self, op: str, /, **arguments: Any) -> Any:
        return await self.simulators.request(op, link=self.name, **arguments)
