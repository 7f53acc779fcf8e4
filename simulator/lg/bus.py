"""A chain of LG displays: cutting frames, and the rules that a client keeps."""

from collections.abc import Iterable
from functools import partial
import math
from typing import override

from ..bus import Message
from ..panel import now
from ..wake import WakeableBus, names
from .commands import TIMERS
from .dangers import danger
from .execution import execute
from .panel import LgPanel
from .request import BROADCAST, END, Request

LATENCY = 0.02

# No page gives a timeout. No client would give up on a frame sooner than this.
_TIMEOUT = 0.5
# The first copy of a doubled reply is whole 1 ms before the second.
_MARGIN = 0.0011


class LgBus(WakeableBus[LgPanel]):
    """Speaks for every display; the first has the LAN port.

    A frame that breaks a rule is recorded, and carried out if the display can.
    """

    def __init__(
        self,
        panels: Iterable[LgPanel],
        *,
        bridged: bool = False,
        allowed: Iterable[str] = (),
    ) -> None:
        super().__init__(panels)
        self.bridged = bridged
        """A TCP port is a bridge to RS-232, and not the first display's own."""
        self.allowed = set(allowed)
        """What the client means to do: names from `dangers`, "repeat" for a key or
        timer whose reply was lost, or "unsupported"."""
        self._buffer = b""
        self._last_byte_at = -math.inf
        self._arrivals: list[float] = []
        self._answered_at = -math.inf
        self._unacknowledged: Request | None = None
        """The last request, if it was carried out and its reply was lost."""

    @property
    @override
    def on_network(self) -> bool:
        return self.bridged or all(panel.on_network for panel in self.panels[:1])

    @override
    def wake(self, datagram: bytes) -> None:
        for panel in self.panels:
            if panel.mains and panel.value("wake_on_lan") and names(datagram, panel):
                panel.switch(True)

    @override
    def detach(self) -> None:
        super().detach()
        self._buffer = b""
        self._arrivals.clear()
        self._answered_at = -math.inf

    @override
    def receive(self, data: bytes) -> None:
        if self._buffer and now() - self._last_byte_at >= _TIMEOUT:
            self.breach(f"unfinished frame: {self._buffer!r}")
            self._buffer = b""
        self._last_byte_at = now()
        *lines, self._buffer = (self._buffer + data).split(END)
        for line in lines:
            self.hear(line + END)
            self._take(line + END)

    @override
    def corrupt(self, reply: bytes) -> bytes:
        # There is no checksum, so only damage to the frame's form can be detected.
        letter, address, rest = reply.split(b" ", 2)
        return b" ".join([letter, address, b"??" + rest[2:]])

    @override
    def readdress(self, reply: bytes) -> bytes:
        letter, _, rest = reply.split(b" ", 2)
        free = set(range(1, 256)) - {panel.id for panel in self.panels}
        return b"%s %02x %s" % (letter, max(free), rest) if free else b""

    def _take(self, frame: bytes) -> None:
        if not (request := Request.parse(frame)):
            self.breach(f"malformed frame: {frame!r}")
            return
        panels = [p for p in self.panels if request.address in (p.id, BROADCAST)]
        for rule in (self._check_order(request), self._check_contents(request, panels)):
            if rule:
                self.breach(f"{rule}: {frame!r}")
        self._answered_at, self._unacknowledged = -math.inf, None
        message = Message(request.subject, request.writes)
        for panel in panels:
            if panel.listening:
                self.serve(panel, message, partial(self._serve, panel, request))

    def _check_order(self, request: Request) -> str | None:
        if now() + self.slack + _MARGIN < self._answered_at:
            return "sent while the last frame was unanswered"
        adds_up = request.writes and request.code in ("mc", *TIMERS)
        if adds_up and request == self._unacknowledged and "repeat" not in self.allowed:
            return f"{request.subject} repeated after a lost reply"
        return None

    def _check_contents(self, request: Request, panels: list[LgPanel]) -> str | None:
        if risk := danger(request):
            return None if risk in self.allowed else f"{risk} is dangerous"
        if "unsupported" in self.allowed:
            return None
        if flaw := request.flaw:
            return flaw
        if request.address == BROADCAST:
            collides = not request.writes and len(panels) > 1
            return "read sent to all of a chain" if collides else None
        # Only by trying can a client learn of a command that has no read.
        if request.writes and request.command and request.command.readable:
            for panel in panels:
                if not panel.has(request.subject):
                    return f"write of {request.subject}, which display {panel.id} lacks"
        return None

    def _serve(self, panel: LgPanel, request: Request) -> None:
        if request.writes:
            panel.sets.append(request.text)
        if not panel.answers(request.subject):
            return
        result = execute(panel, request)
        to_all = request.address == BROADCAST
        if to_all and not panel.answers_broadcast:
            return
        address = format(panel.id, "02X" if panel.upper_case else "02x")
        reply = f"{request.letters[1]} {address} {result}x".encode()
        arrival = self.reply(panel, reply, LATENCY)
        if to_all:  # A client cannot know whether to wait for this reply.
            return
        if arrival is None:
            self._unacknowledged = request if result.startswith("OK") else None
            return
        # A late or doubled reply to an earlier frame may pass for the answer.
        self._arrivals = [*(t for t in self._arrivals if t >= now()), arrival]
        self._answered_at = min(now() + _TIMEOUT, *self._arrivals)
