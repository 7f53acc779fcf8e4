"""A chain of MultiSync displays on one link."""

import asyncio
from collections.abc import Iterable
from functools import partial
import math
from typing import override

from .. import external_control as frames
from ..bus import Bus, Message
from ..external_control import SOH, Malformed
from ..panel import now
from . import commands, parameters
from .items import IDS
from .pacing import GAP, HOLD_OFFS, Pacing, Wait
from .panel import NecPanel
from .request import NULL, Request

_ALL = b"*"
_GROUPS = b"123456789:"
_DISPLAYS = bytes(0x40 + display_id for display_id in IDS)
_FRAME_TIMEOUT = 10.0
_MALFORMED = Request("malformed", lambda: NULL)


class NecBus(Bus[NecPanel]):
    """Speaks for every display; the first has the LAN port.

    A frame that breaks a rule is recorded, and carried out if the display can.
    """

    idle_timeout = 15 * 60

    def __init__(
        self, panels: Iterable[NecPanel], *, allowed: Iterable[str] = ()
    ) -> None:
        super().__init__(panels)
        self.allowed = set(allowed)
        """What the client means to do: names from `dangers`, or "unsupported"."""
        self.enforce_timing = True
        """False for a client that does not pace. The other rules still hold."""
        self._buffer = b""
        self._timeout: asyncio.TimerHandle | None = None
        self._pacing = Pacing()
        self._last_reply: dict[int, float] = {}

    @property
    @override
    def on_network(self) -> bool:
        return all(panel.on_network for panel in self.panels[:1])

    @override
    def detach(self) -> None:
        super().detach()
        self._stop_timeout()
        self._buffer = b""
        self._pacing.disconnect()
        self._last_reply.clear()

    @override
    def receive(self, data: bytes) -> None:
        self._stop_timeout()
        self._buffer += data
        while size := frames.frame_size(self._from_start_of_frame()):
            frame, self._buffer = self._buffer[:size], self._buffer[size:]
            self.hear(frame)
            self._take(frame)
        if self._buffer:
            loop = asyncio.get_running_loop()
            self._timeout = loop.call_later(_FRAME_TIMEOUT, self._give_up)

    @override
    def corrupt(self, reply: bytes) -> bytes:
        return reply[:-2] + bytes([reply[-2] ^ 0x80]) + reply[-1:]

    @override
    def readdress(self, reply: bytes) -> bytes:
        taken = {panel.id for panel in self.panels}
        free = next((n for n in IDS if n not in taken), IDS.stop)
        return frames.with_sender(reply, free)

    def _from_start_of_frame(self) -> bytes:
        stray, start, rest = self._buffer.partition(SOH)
        if stray:
            self.breach(f"bytes outside a frame: {stray!r}")
        self._buffer = start + rest
        return self._buffer

    def _stop_timeout(self) -> None:
        if self._timeout:
            self._timeout.cancel()

    def _give_up(self) -> None:
        start, self._buffer = self._buffer, b""
        self._take(start)

    def _addressees(self, destination: bytes) -> list[NecPanel]:
        if not destination:
            return []
        if destination in _GROUPS:
            return [p for p in self.panels if p.in_group(_GROUPS.index(destination))]
        return [p for p in self.panels if destination in (_ALL, bytes([0x40 + p.id]))]

    def _take(self, frame: bytes) -> None:
        panels = self._addressees(frame[2:3])
        if self.enforce_timing:
            ids = [panel.id for panel in panels if panel.mains]
            for rule in self._pacing.broken_rules(ids, self.slack):
                self.breach(f"{rule}: {frame!r}")
        gap = self._pacing.begin()
        try:
            requests = self._understand(frame, panels)
        except Malformed as error:
            self.breach(f"{error}: {frame!r}")
            requests = [_MALFORMED] * len(panels)
        for panel, request in zip(panels, requests, strict=True):
            if panel.listening:
                self.serve(
                    panel,
                    Message(request.subject, request.value is not None),
                    partial(self._serve, panel, request, gap, frame[2] in _DISPLAYS),
                )

    def _understand(self, frame: bytes, panels: list[NecPanel]) -> list[Request]:
        kind, sent = frames.unwrap(frame, _ALL + _GROUPS + _DISPLAYS)
        if kind not in "ACE":
            raise Malformed("unknown message type")
        message = sent if commands.has_text(sent) else sent.upper()
        if message != sent:
            self.breach(f"message not in upper-case hex: {frame!r}")
        risk = (
            commands.danger(message)
            if kind == "A"
            else parameters.danger(kind, message)
        )
        if risk and risk not in self.allowed:
            self.breach(f"{risk} is dangerous: {frame!r}")
        # An M551 takes lower case only in standby.
        return [
            _MALFORMED if message != sent and p.power else self._parse(p, kind, message)
            for p in panels
        ]

    def _parse(self, panel: NecPanel, kind: str, message: str) -> Request:
        if kind == "A":
            return commands.parse(panel, message, self.breach)
        return parameters.parse(panel, kind, message, self.breach)

    def _serve(self, panel: NecPanel, request: Request, gap: Wait, alone: bool) -> None:
        writes = request.value is not None
        if request.value is not None:
            panel.sets.append((request.subject, request.value))
            if alone and not (request.supported or "unsupported" in self.allowed):
                self.breach(f"set of {request.subject}, which display {panel.id} lacks")
        addressed_as = panel.id
        reply = NULL if panel.busy else request.run()
        waits = [gap]
        if writes and reply.done and request.subject in HOLD_OFFS:
            waits.append(self._pacing.hold(panel.id, HOLD_OFFS[request.subject]))
        if writes and not alone:
            # No client waits for these replies, so they start none of its waits.
            waits.clear()
            if not panel.answers_broadcast_writes:
                return
        frame = frames.wrap(addressed_as, reply.kind, reply.message)
        if (arrives := self.reply(panel, frame, self._latency(panel))) is not None:
            for wait in waits:
                wait.answer(arrives)

    def _latency(self, panel: NecPanel) -> float:
        """Return how long a reply takes: queued requests are answered a gap apart."""
        due = now() + panel.latency
        if self.enforce_timing:
            earliest = self._last_reply.get(id(panel), -math.inf) + GAP - self.slack
            due = self._last_reply[id(panel)] = max(due, earliest)
        return due - now()
