"""A chain of Samsung displays: cutting frames, and the rules that a client keeps."""

from collections.abc import Iterable
from functools import partial
import math
from typing import override

from ..bus import Message, Peer
from ..panel import now
from ..ports import TcpPort
from ..wake import WakeableBus
from . import frames
from .dangers import danger
from .execution import execute
from .panel import RECONNECT_AFTER, SamsungPanel
from .request import Request
from .secured import GREETING, SecuredConnection, Verdict

LATENCY = 0.02
PIN_TRIES = 3
"""After this many wrong PINs in a row, even the right one is turned away."""

# The manual gives no timeout. No client would give up on a frame sooner than this.
_TIMEOUT = 0.5
# The first copy of a doubled reply is whole 1 ms before the second.
_MARGIN = 0.0011


class SamsungBus(WakeableBus[SamsungPanel]):
    """Speaks for every display; the first has the LAN port.

    A frame that breaks a rule is recorded, and carried out if the display can.
    """

    def __init__(
        self,
        panels: Iterable[SamsungPanel],
        *,
        pin: str | None = None,
        bridged: bool = False,
        allowed: Iterable[str] = (),
    ) -> None:
        super().__init__(panels)
        self.pin = pin
        """With one, the LAN port speaks Secured Protocol from its next connection."""
        self.pins_tried: list[str] = []
        self.wrong_pins: list[str] = []
        """Those since the last right one. Clearing this ends a block."""
        self.bridged = bridged
        """A TCP port is a bridge to RS-232, and not the first display's own."""
        self.allowed = set(allowed)
        """What the client means to do: names from `dangers`, or "unsupported"."""
        self._by_lan = False
        self._secured: SecuredConnection | None = None
        self._buffer = b""
        self._last_byte_at = -math.inf
        self._arrivals: list[float] = []
        self._answered_at = -math.inf
        self._told_on_at = -math.inf
        """When the client learnt that the first display is starting."""

    @property
    @override
    def on_network(self) -> bool:
        return self.bridged or all(panel.on_network for panel in self.panels[:1])

    @override
    def attach(self, peer: Peer) -> None:
        self._by_lan = isinstance(peer, TcpPort) and not self.bridged
        if self._by_lan and self.pin is not None:
            self._secured = SecuredConnection(peer, self._check_pin)
        super().attach(self._secured or peer)
        if self._secured:
            peer.write(GREETING)

    @override
    def detach(self) -> None:
        super().detach()
        self._secured = None
        self._buffer = b""
        self._arrivals.clear()
        if now() + _MARGIN < self._told_on_at:  # That reply is lost.
            self._told_on_at = -math.inf
        self._answered_at = -math.inf

    @override
    def receive(self, data: bytes) -> None:
        if self._secured:
            data = self._secured.feed(data)
        if self._buffer and now() - self._last_byte_at >= _TIMEOUT:
            self.breach(f"unfinished frame: {self._buffer.hex(' ')}")
            self._buffer = b""
        self._last_byte_at = now()
        self._buffer += data
        while size := frames.size(self._from_start_of_frame()):
            frame, self._buffer = self._buffer[:size], self._buffer[size:]
            self.hear(frame)
            self._take(frame)

    @override
    def corrupt(self, reply: bytes) -> bytes:
        return reply[:-1] + bytes([reply[-1] ^ 0xFF])

    @override
    def readdress(self, reply: bytes) -> bytes:
        free = set(frames.IDS) - {panel.id for panel in self.panels}
        data = frames.data_of(reply.lstrip(b"\0"))
        return frames.wrap(max(free), data) if free else b""

    def _check_pin(self, pin: str) -> Verdict:
        self.pins_tried.append(pin)
        if pin in self.wrong_pins and pin != self.pin:
            self.breach("a wrong PIN was tried again")
        if len(self.wrong_pins) >= PIN_TRIES:
            return Verdict.BLOCKED
        if pin != self.pin:
            self.wrong_pins.append(pin)
            return Verdict.WRONG
        self.wrong_pins.clear()
        return Verdict.PASS

    def _from_start_of_frame(self) -> bytes:
        stray, start, rest = self._buffer.partition(frames.START)
        if stray:
            self.breach(f"bytes outside a frame: {stray.hex(' ')}")
        self._buffer = start + rest
        return self._buffer

    def _addressees(self, address: int) -> list[SamsungPanel]:
        if address == frames.FIRST:
            return self.panels[:1]
        return [p for p in self.panels if address in (p.id, frames.BROADCAST)]

    def _take(self, frame: bytes) -> None:
        if not frames.is_sound(frame):
            self.breach(f"wrong checksum: {frame.hex(' ')}")
            return
        request = Request.parse(frame)
        panels = self._addressees(request.address)
        for rule in (
            self._check_timing(request, panels),
            self._check_contents(request, panels),
        ):
            if rule:
                self.breach(f"{rule}: {frame.hex(' ')}")
        self._answered_at = -math.inf
        if self._by_lan and any(first.silent for first in self.panels[:1]):
            return
        message = Message(request.subject, request.writes)
        for panel in panels:
            if panel.listening:
                self.serve(panel, message, partial(self._serve, panel, request))

    def _check_timing(self, request: Request, panels: list[SamsungPanel]) -> str | None:
        time = now() + self.slack + _MARGIN
        if time < self._answered_at:
            return "sent while the last frame was unanswered"
        to_first = request.address != frames.BROADCAST and any(
            panel is self.panels[0] for panel in panels
        )
        if to_first:
            wait = min(RECONNECT_AFTER, self.panels[0].start_time)
            if wait and time < self._told_on_at + wait - LATENCY:
                return 'sent within 10 s of "on" by LAN'
        return None

    def _check_contents(
        self, request: Request, panels: list[SamsungPanel]
    ) -> str | None:
        if risk := danger(request):
            return None if risk in self.allowed else f"{risk} is dangerous"
        if "unsupported" in self.allowed:
            return None
        if flaw := request.flaw:
            return flaw
        if request.address == frames.BROADCAST:
            return None if request.writes else "get sent to all, which none answers"
        command = request.command
        # Only by trying can a client learn of a command that has no get.
        if request.writes and (command is None or command.readable):
            for panel in panels:
                if command is None or not panel.has(command.name):
                    return f"set of {request.subject}, which display {panel.id} lacks"
        return None

    def _serve(self, panel: SamsungPanel, request: Request) -> None:
        if request.writes:
            panel.sets.append((request.head + request.data).hex(" ").upper())
        was_off = not panel.power
        data = execute(panel, request)
        if request.address == frames.BROADCAST:
            return
        reply = frames.wrap(request.address, data)
        if panel.owes_zero and panel.is_on:
            reply, panel.owes_zero = b"\0" + reply, False
        if (arrival := self.reply(panel, reply, LATENCY)) is None:
            return
        # A late or doubled reply to an earlier frame may pass for the answer.
        self._arrivals = [*(t for t in self._arrivals if t >= now()), arrival]
        self._answered_at = min(now() + _TIMEOUT, *self._arrivals)
        # Until it is acknowledged, the manual has a client send "on" again.
        told_on = was_off and panel.power and arrival <= now() + _TIMEOUT
        if told_on and self._by_lan and panel is self.panels[0]:
            self._told_on_at = arrival
