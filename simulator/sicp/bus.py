"""A chain of SICP panels: cutting frames, and the rules that a client must keep."""

from collections.abc import Iterable
from functools import partial
import math
from typing import ClassVar, NamedTuple, override

from ..bus import Message
from ..panel import now
from ..wake import WakeableBus
from . import frames as f
from .frames import Form, Request
from .panel import ON, POWER_GET, POWER_SET, STATUS, Flaw, SicpPanel, Status

LATENCY = 0.01
RETRY_AFTER = 0.5

_ROUNDING = 1e-6
# The first copy of a doubled reply is whole this long before the second.
_FIRST_COPY = 0.001
# By a plain frame's size: what follows the ID in a power read.
_PLAIN_POWER_READS = {4: bytes([POWER_GET]), 5: bytes([0x00, POWER_GET])}


class _Answer(NamedTuple):
    """A reply that reaches the client."""

    time: float
    display_id: int
    code: int


class SicpBus[PanelT: SicpPanel](WakeableBus[PanelT]):
    """Panels on one link. A power read in any form is fair: it finds the form."""

    takes_plain: ClassVar[bool] = False
    """Whether bytes outside an A6 frame may be a plain frame."""

    def __init__(self, panels: Iterable[PanelT], *, lan: bool = False) -> None:
        super().__init__(panels)
        self.lan = lan
        """Frames arrive at the first panel's LAN port, which does not pass them on."""
        self._buffer = bytearray()
        self._last_byte_at = -math.inf
        self._previous: tuple[float, Request] | None = None
        self._answers: list[_Answer] = []

    @property
    @override
    def on_network(self) -> bool:
        return all(panel.power or panel.keeps_tcp for panel in self.panels[:1])

    @override
    def wake(self, datagram: bytes) -> None:
        for panel in self.panels:
            named = b"\xff" * 6 + panel.mac_bytes * 16 in datagram
            if named and panel.mains and panel.hears_wake:
                panel.switch(True)

    @override
    def detach(self) -> None:
        super().detach()
        self._buffer.clear()
        self._previous = None
        self._answers.clear()
        for panel in self.panels:
            panel.forget_client()

    @override
    def receive(self, data: bytes) -> None:
        if self._buffer and now() - self._last_byte_at >= RETRY_AFTER - _ROUNDING:
            self._discard(len(self._buffer), "wrong length: unfinished frame")
        self._last_byte_at = now()
        self._buffer += data
        while frame := self._cut():
            self._take(frame)

    @override
    def corrupt(self, reply: bytes) -> bytes:
        return reply[:-1] + bytes([reply[-1] ^ 0xFF])

    @override
    def readdress(self, reply: bytes) -> bytes:
        free = set(range(1, 256)) - {panel.id for panel in self.panels}
        return f.sealed(bytes([reply[0], max(free)]) + reply[2:-1]) if free else b""

    def _cut(self) -> bytes | None:
        buffer = self._buffer
        while buffer:
            if buffer[0] != f.A6_START:
                if not self._begins_plain():
                    self._discard_to_header("framing: bytes outside a frame")
                    continue
                size = buffer[0]
            elif len(buffer) < f.A6_HEADER_SIZE:
                break
            elif buffer[5] in f.A6_LENGTHS:
                size = f.A6_HEADER_SIZE + buffer[5]
            else:
                self._discard_to_header("wrong length byte")
                continue
            if len(buffer) < size:
                break
            frame = bytes(buffer[:size])
            del buffer[:size]
            return frame
        return None

    def _begins_plain(self) -> bool:
        size = self._buffer[0]
        if self.takes_plain:
            return size in f.PLAIN_SIZES
        return bytes(self._buffer[2 : size - 1]) == _PLAIN_POWER_READS.get(size)

    def _discard_to_header(self, rule: str) -> None:
        header = 1 if self.takes_plain else self._buffer.find(f.A6_START, 1)
        self._discard(header if header > 0 else len(self._buffer), rule)

    def _discard(self, size: int, rule: str) -> None:
        self.breach(f"{rule}: {self._buffer[:size].hex(' ')}")
        del self._buffer[:size]

    def _form(self, frame: bytes) -> Form:
        """Only its addressee can tell a group byte that is not 00 from a code."""
        if frame[0] == f.A6_START:
            return Form.A6
        if len(frame) == f.PLAIN_SIZES.start:
            return Form.NO_GROUP
        panels = self._addressed(frame[1]) or self.panels
        if frame[2] and any(panel.speaks is Form.NO_GROUP for panel in panels):
            return Form.NO_GROUP
        return Form.PLAIN

    def _addressed(self, display_id: int) -> list[PanelT]:
        panels = self.panels
        if self.lan:
            panels = panels[:1] if self.on_network else []
        return [panel for panel in panels if display_id in (panel.id, f.BROADCAST)]

    def _take(self, frame: bytes) -> None:
        self.hear(frame)
        request = f.parse(frame, self._form(frame))
        damage = f.find_damage(frame)
        rules = [self._check_turn(request), damage or self._check_frame(request)]

        def deliver(panel: PanelT) -> None:
            rules.extend(self._deliver(panel, request, damage))

        for panel in self._reached(request):
            if (request.code, request.data) == (POWER_SET, bytes([ON])):
                # Heard or not, the client can no longer be sure of standby.
                panel.standby_known_at = math.inf
            if panel.listening:
                code = request.code
                message = Message(panel.subject(code), not panel.is_read(code))
                self.serve(panel, message, partial(deliver, panel))
        for rule in dict.fromkeys(filter(None, rules)):
            self.breach(f"{rule}: {frame.hex(' ')}")

    def _reached(self, request: Request) -> list[PanelT]:
        if request.group:
            panels = [
                panel
                for panel in self._addressed(f.BROADCAST)
                if panel.settings.get("group_id") == request.group
            ]
        else:
            panels = self._addressed(request.display_id)
        return [panel for panel in panels if panel.speaks is request.form]

    def _check_turn(self, request: Request) -> str | None:
        previous, self._previous = self._previous, (now(), request)
        early = previous and now() + self.slack + _ROUNDING < self._settled(*previous)
        self._answers = [a for a in self._answers if a.time > now() + _ROUNDING]
        return "sent while the last frame was unanswered" if early else None

    def _settled(self, sent: float, request: Request) -> float:
        """Return when a request stops holding the link.

        A late or doubled reply counts, if the client cannot tell it from the answer.
        """
        if not request.answered:
            return sent
        answered = (
            answer.time - _FIRST_COPY
            for answer in self._answers
            if answer.display_id == request.display_id
            and answer.code in (request.code, STATUS)
        )
        return min([sent + RETRY_AFTER, *answered])

    def _check_frame(self, request: Request) -> str | None:
        """Check what holds whatever the panels' state. One taker is enough."""
        code, data = request.code, request.data
        panels = self._addressed(request.display_id) or self.panels
        if any(code in panel.allowed for panel in panels):
            return None
        if request.group:
            return "addressed to a group"
        if (code, data) == (POWER_GET, b""):
            return None
        flaws = [p.find_flaw(code, data) for p in panels if p.speaks is request.form]
        if panels and not flaws:
            return "sent in the wrong form of frame"
        return flaws[0].rule if flaws and flaws[0] and all(flaws) else None

    def _deliver(
        self, panel: PanelT, request: Request, damage: str | None
    ) -> list[str | None]:
        """Let a panel act on a frame, and return the rules that it broke there."""
        code, data = request.code, request.data
        rules: list[str | None] = []
        flaw = Flaw(damage, Status.MALFORMED) if damage else panel.find_flaw(code, data)
        if not damage and not panel.is_read(code):
            panel.sets.append((bytes([code]) + data).hex(" ").upper())
        if not damage and code not in panel.allowed:
            rules.append(panel.find_danger(code, data))
        if not request.answered:
            if not flaw:
                panel.execute(code, data)
        elif flaw:
            self._send(panel, panel.status(flaw.status))
        else:
            rules.append(self._check_against(panel, code, data))
            self._serve(panel, code, data)
        return rules

    def _check_against(self, panel: PanelT, code: int, data: bytes) -> str | None:
        """Check a flawless command for one panel against what the client knows."""
        if self._known_off(panel) and not panel.in_standby_takes(code, data):
            return "sent to a panel known to be in standby"
        return None

    def _known_off(self, panel: PanelT) -> bool:
        told = now() + _ROUNDING >= panel.standby_known_at + self.slack
        return told and not panel.power

    def _serve(self, panel: PanelT, code: int, data: bytes) -> None:
        # A command that changes the address or the form is answered under the old.
        address = (panel.speaks, panel.id, panel.reply_group)
        body = panel.execute(code, data)
        if panel.ack_before_report and body[0] == code:
            self._send(panel, panel.status(Status.DONE))
        arrival = self._send(panel, body, address)
        if body == bytes([POWER_GET, ON]):
            panel.standby_known_at = math.inf
        # A client that gave up waiting has learnt nothing from the reply.
        told = arrival is not None and arrival <= now() + RETRY_AFTER
        panel.note_answer(code, data, body, told=told)
        accepted = body[0] == code or body == panel.status(Status.DONE)
        about_power = code in (POWER_GET, POWER_SET) and not panel.misreporting
        if arrival and told and accepted and about_power and not panel.power:
            panel.standby_known_at = min(panel.standby_known_at, arrival)

    def _send(
        self, panel: PanelT, body: bytes, address: tuple[Form, int, int] | None = None
    ) -> float | None:
        form, display_id, group = address or (panel.speaks, panel.id, panel.reply_group)
        arrival = self.reply(panel, f.wrap(form, display_id, group, body), LATENCY)
        if arrival is not None:
            self._answers.append(_Answer(arrival, display_id, body[0]))
        return arrival
