"""A chain of MDT652S displays on one link."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from itertools import count
from typing import override

from ..bus import Bus, Message
from . import frames
from .basic import parse_basic
from .commands import ID_ASSIGNMENT, MODE_CHANGE, parse_command
from .direction import Direction
from .frames import BROADCAST, SOH, Malformed
from .knowledge import Knowledge, Report
from .pacing import REPLY_WAIT, Exchange, Pacing
from .panel import POWER_BLACKOUT, MitsubishiPanel
from .parameters import parse_get, parse_set
from .request import LONG_RESETS, Access, Request, null

_LATENCY = 0.010
_RS485_LATENCY = 0.140
_PAUSE = 0.010
_UNPACED_PAUSE = 1.0
_PARSERS = {"A": parse_command, "C": parse_get, "E": parse_set}


class MitsubishiBus(Bus[MitsubishiPanel]):
    """Speaks the extended set for every display, and the basic set for the first.

    A frame that comes too soon is recorded, and carried out all the same.
    """

    def __init__(
        self, panels: Iterable[MitsubishiPanel], *, rs485: bool = False
    ) -> None:
        super().__init__(panels)
        self.rs485 = rs485
        self.enforce_timing = True
        """False for a client that does not pace. The other rules still hold."""
        self._buffer = b""
        self._pause: asyncio.TimerHandle | None = None
        self._turnarounds: set[asyncio.TimerHandle] = set()
        self._pacing = Pacing()
        self._direction = Direction(self.breach)
        self._knowledge: defaultdict[int, Knowledge] = defaultdict(Knowledge)
        self._mode_changed = False

    def set_lines(self, rts: bool, dtr: bool) -> None:
        """Follow the client's RTS and DTR, True being high. Only RS-485 minds them."""
        self._direction.set_lines(rts, dtr, self.slack)

    @override
    def detach(self) -> None:
        super().detach()
        self._stop_pause()
        self._buffer = b""
        while self._turnarounds:
            self._turnarounds.pop().cancel()
        self._catch_up()
        # The next connection may be a restarted client's, which knows nothing.
        self._knowledge.clear()
        self._pacing.disconnect()
        self._direction = Direction(self.breach)

    @override
    def receive(self, data: bytes) -> None:
        self._stop_pause()
        self._buffer += data
        while size := frames.frame_size(self._buffer):
            frame, self._buffer = self._buffer[:size], self._buffer[size:]
            self.hear(frame)
            if not self.rs485 or self._direction.passes_frame(frame, self.slack):
                self._take(frame, self._understand(frame))
        if self._buffer:
            patience = _PAUSE + self.slack if self.enforce_timing else _UNPACED_PAUSE
            self._pause = asyncio.get_running_loop().call_later(patience, self._give_up)

    @override
    def corrupt(self, reply: bytes) -> bytes:
        # This spoils an extended reply's check code. A basic reply has none, so its
        # damage shows only as a character that is not ASCII.
        return reply[:-2] + bytes([reply[-2] ^ 0x80]) + reply[-1:]

    @override
    def readdress(self, reply: bytes) -> bytes:
        if not reply.startswith(SOH):
            return b""
        taken = {panel.id for panel in self.panels}
        return frames.with_sender(reply, next(n for n in count(1) if n not in taken))

    def _stop_pause(self) -> None:
        if self._pause:
            self._pause.cancel()

    def _give_up(self) -> None:
        start, self._buffer = self._buffer, b""
        self._take(start, self._reject(start, "pause inside a frame, or bad length"))

    def _understand(self, frame: bytes) -> Request:
        try:
            return self._parse(frame) if frame.startswith(SOH) else parse_basic(frame)
        except Malformed as error:
            return self._reject(frame, str(error))

    def _parse(self, frame: bytes) -> Request:
        kind, message = frames.unwrap(frame)
        if kind not in _PARSERS:
            raise Malformed("unknown message type")
        request = _PARSERS[kind](message, self.breach)
        if frames.destination(frame) == BROADCAST and not request.writes:
            raise Malformed("read by broadcast")
        if request.subject in (MODE_CHANGE, ID_ASSIGNMENT):
            if self.rs485:
                raise Malformed("ID assignment on RS-485")
            if request.subject == ID_ASSIGNMENT and not self._mode_changed:
                self.breach("ID assignment without a mode change")
            self._mode_changed = request.subject == MODE_CHANGE
        return request

    def _reject(self, frame: bytes, reason: str) -> Request:
        self.breach(f"{reason}: {frame!r}")
        return _not_now(frame)

    def _addressees(self, frame: bytes) -> tuple[int | None, list[MitsubishiPanel]]:
        if not frame.startswith(SOH):
            return (self.panels[0].id if self.panels else 1), self.panels[:1]
        display_id = frames.destination(frame)
        return display_id, [p for p in self.panels if display_id in (p.id, BROADCAST)]

    def _take(self, frame: bytes, request: Request) -> None:
        display_id, panels = self._addressees(frame)
        if display_id is None:
            return
        self._catch_up()
        if self.enforce_timing:
            present = {panel.id for panel in self.panels if panel.mains}
            for rule in self._pacing.broken_rules(
                display_id, request, present, self.slack
            ):
                self.breach(f"{rule}: {frame!r}")
        exchange = self._pacing.begin(display_id, request)
        for panel in panels:
            self._serve(panel, _not_now(frame) if panel.starting else request, exchange)

    def _catch_up(self) -> None:
        """Start the hold-off of each display that the client has seen switched."""
        for panel in self.panels:
            noticed = self._knowledge[id(panel)].catch_up(self.slack)
            if noticed is not None:
                self._pacing.hold(panel.id, noticed + POWER_BLACKOUT)

    def _serve(
        self, panel: MitsubishiPanel, request: Request, exchange: Exchange
    ) -> None:
        if request.subject == "power" and request.writes:
            # The client's own command is no change that it notices.
            self._knowledge[id(panel)].forget()
        if panel.listening:
            message = Message(request.subject, request.writes)
            self.serve(panel, message, partial(self._obey, panel, request, exchange))

    def _obey(
        self, panel: MitsubishiPanel, request: Request, exchange: Exchange
    ) -> None:
        knowledge = self._knowledge[id(panel)]
        broadcast = exchange.display_id == BROADCAST
        switches = request.subject == "power" and request.writes
        if not (panel.power or request.works_in_standby):
            if knowledge.standby and not broadcast:
                self.breach(f"{request.subject} to display {panel.id} in standby")
            if request.access is not Access.KEY:
                return
        reply = request.run(panel)
        if broadcast:
            if switches and "power" not in panel.refused:
                knowledge.standby = not panel.power
        elif reply:
            self._answer(panel, request, exchange, reply)

    def _answer(
        self, panel: MitsubishiPanel, request: Request, exchange: Exchange, reply: bytes
    ) -> None:
        slow = request.writes and request.subject in LONG_RESETS
        work = panel.reset_time if slow else 0.0
        power, misreporting = panel.power, panel.misreporting

        def send(latency: float) -> None:
            arrives = self.reply(panel, reply, latency + work)
            if arrives is None or arrives > exchange.sent + REPLY_WAIT:
                return
            self._pacing.answer(exchange, arrives)
            if misreporting:
                self._knowledge[id(panel)].forget()
            elif request.subject == "power" and "power" not in panel.refused:
                self._knowledge[id(panel)].expect(Report(arrives, power))

        if self.rs485:
            self._after_turnaround(send)
        else:
            send(_LATENCY)

    def _after_turnaround(self, send: Callable[[float], None]) -> None:
        def turn() -> None:
            self._turnarounds.remove(timer)
            if self._direction.passes_reply():
                send(0.0)

        timer = asyncio.get_running_loop().call_later(_RS485_LATENCY + self.slack, turn)
        self._turnarounds.add(timer)


def _not_now(frame: bytes) -> Request:
    """Return a request that gets NULL, or in the basic set silence."""
    answer = null if frame.startswith(SOH) else lambda _: None
    return Request("malformed", Access.READ, answer)
