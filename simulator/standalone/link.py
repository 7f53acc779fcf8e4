"""One running link: a bus of displays, and the port that leads to it."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
import socket
from typing import Any

from ..habits import HABITS, Habit
from ..panel import Panel
from ..ports import PtyPort, Rfc2217Port, TcpPort
from ..ports.base import LOOPBACK, bind
from .kinds import KINDS, Transport
from .state import assign

SLACK = 0.03
"""Seconds forgiven in timing rules, as two processes are not scheduled in step."""


@dataclass(frozen=True, kw_only=True)
class LinkSpec:
    """A link to be made. A datagram service runs only if it is given a port."""

    kind: str
    transport: str | None = None
    host: str = LOOPBACK
    port: int = 0
    ids: Sequence[int] = (1,)
    panel: dict[str, Any] = field(default_factory=dict)
    """Fields that every display starts with."""
    habits: Sequence[str] = ()
    """Names from `HABITS`."""
    rs485: bool = False
    advertise_port: int | None = None
    search_port: int | None = None
    wake_port: int | None = None


class Link:
    """A chain of displays, not yet plugged in."""

    def __init__(
        self, spec: LinkSpec, name: str, folder: Path, numbers: Iterator[int]
    ) -> None:
        self.name = name
        self.spec = spec
        self.kind = kind = KINDS[spec.kind]
        self.transport = Transport(spec.transport or kind.transports[0])
        self._numbers = numbers
        self._check()
        panels = [self._panel(display_id, next(numbers)) for display_id in spec.ids]
        self.bus = kind.bus(panels, **({"rs485": True} if spec.rs485 else {}))
        self.bus.slack = SLACK
        self.plugged = False
        self._reserved = ExitStack()
        self.port: PtyPort | Rfc2217Port | TcpPort
        match self.transport:
            case Transport.TCP:
                self.port = TcpPort(self.bus, spec.host, spec.port)
            case Transport.PTY:
                self.port = PtyPort(self.bus, folder / name)
            case Transport.RFC2217:
                self.port = Rfc2217Port(self.bus, spec.host, spec.port)
        for habit in dict.fromkeys(spec.habits):
            self._give(HABITS[habit]())

    @property
    def address(self) -> dict[str, str | int]:
        """Where it is, by the names of the config flow's fields."""
        if isinstance(port := self.port, PtyPort):
            return {"device": port.path}
        if isinstance(port, Rfc2217Port):
            return {"device": f"rfc2217://{port.host}:{port.port}"}
        return {"host": port.host, "port": port.port}

    async def plug(self, plugged: bool) -> None:
        """Plug the cable in, or pull it out."""
        port = self.port
        self._reserved.close()
        await (port.start() if plugged else port.stop())
        if not (plugged or isinstance(port, PtyPort)):
            # Another program could be given the port, and get the client's frames.
            self._reserved.enter_context(bind(socket.SOCK_STREAM, port.host, port.port))
        self.plugged = plugged

    async def close(self) -> None:
        """Pull the cable out for good."""
        await self.port.stop()
        self._reserved.close()

    def panel(self, display_id: int) -> Panel:
        """Return the display with an ID."""
        panels: list[Panel] = self.bus.panels
        for panel in panels:
            if panel.id == display_id:
                return panel
        raise ValueError(f"{self.name} has no display with ID {display_id}")

    def replace(self, display_id: int) -> None:
        """Put a factory-fresh display, with a new serial number, in another's place."""
        index = self.bus.panels.index(self.panel(display_id))
        self.bus.panels[index] = self._panel(display_id, next(self._numbers))

    def _check(self) -> None:
        spec, kind = self.spec, self.kind
        if self.transport not in kind.transports:
            raise ValueError(f"{spec.kind} runs on {' or '.join(kind.transports)}")
        if not spec.ids or not all(display_id in kind.ids for display_id in spec.ids):
            raise ValueError(f"{spec.kind} has IDs {kind.ids[0]} to {kind.ids[-1]}")
        if unknown := set(spec.habits) - HABITS.keys():
            raise ValueError(f"there is no habit {', '.join(sorted(unknown))}")
        if kind.models and spec.panel.get("model") not in (None, *kind.models):
            raise ValueError(f"{spec.kind} has the models {', '.join(kind.models)}")

    def _give(self, habit: Habit) -> None:
        if not habit.fits(self.bus, self.port):
            link = f"{self.spec.kind} on {self.transport}"
            raise ValueError(f"{link} cannot have the habit {habit.name}")
        habit.apply(self.bus, self.port)

    def _panel(self, display_id: int, number: int) -> Panel:
        fields = self.kind.identity(number) | self.kind.preset | self.spec.panel
        # A panel works out its other fields from its text ones, such as the model.
        text = {name: value for name, value in fields.items() if isinstance(value, str)}
        panel = self.kind.panel(id=display_id, **text)
        assign(panel, {name: fields[name] for name in fields.keys() - text})
        return panel
