"""The Ethernet port: SDCP by TCP and by UDP, and the SDAP advertisement."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
import math
import struct
from typing import NamedTuple, Self, override

from ..bus import Message
from ..panel import now
from . import vmc
from .bus import SonyBus
from .models import Breach
from .panel import SonyPanel

_PREFIX = b"\x03\x0b"
_HEADER = struct.Struct(">2s4sBBBHH")
_ADVERTISEMENT = struct.Struct(">4s4s12sI46xH48xBB")
_COMMUNITY = b"SONY"
_ITEMS = (0xB000, 0xB001)
_MAX_DATA = 499
_IDS = range(1, 100)
_ALL = (0xFF, 0xFF)
_DATAGRAM_GAP = 0.05
_JUNK = b"STATret \xff?\x00"

_NOT_APPLICABLE = 0x0180
_WRONG_COMMUNITY = 0x0201
_OTHER_CONTROLLER = 0x1020
_WRONG_UNIT = 0x1021
_COMMUNICATION_ERROR = 0xF050

type _Outcome = bytes | int
"""The data of an OK, or the code of an NG."""


class _Packet(NamedTuple):
    community: bytes
    group: int
    unit: int
    kind: int
    item: int
    data: bytes

    @classmethod
    def parse(cls, frame: bytes) -> Self:
        _, community, group, unit, kind, item, _ = _HEADER.unpack_from(frame)
        return cls(community, group, unit, kind, item, frame[_HEADER.size :])

    def check_request(self) -> None:
        if self.kind:
            raise Breach("undefined request")
        if self.item not in _ITEMS:
            raise Breach("undefined item")

    def encode(self) -> bytes:
        return _HEADER.pack(_PREFIX, *self[:-1], len(self.data)) + self.data


class SonySdcpBus(SonyBus):
    """An LMD monitor on the network."""

    idle_timeout = 30.0
    readable = ("power",)
    shortest_reply = _HEADER.size

    def __init__(self, panels: Iterable[SonyPanel]) -> None:
        super().__init__(panels)
        self._datagram_at = -math.inf

    @property
    @override
    def on_network(self) -> bool:
        return self.monitor.mains and self.monitor.settings["ethernet"] == "on"

    @override
    def corrupt(self, reply: bytes) -> bytes:
        return b"\xfc\xf4" + reply[len(_PREFIX) :]

    @override
    def readdress(self, reply: bytes) -> bytes:
        packet = _Packet.parse(reply)
        if not packet.unit:
            return b""
        other = next(
            unit for unit in _IDS if unit not in (packet.unit, self.monitor.id)
        )
        return packet._replace(unit=other).encode()

    def advertisement(self) -> bytes:
        """Return the SDAP packet. Power is 0, as in the only one seen from an LMD."""
        monitor = self.monitor
        return _ADVERTISEMENT.pack(
            b"DA\x04\x0b",
            monitor.community.encode(),
            (monitor.product_name or monitor.model.replace("-", "")).encode(),
            int(monitor.serial or 0),
            monitor.error,
            monitor.group,
            monitor.id,
        )

    def receive_datagram(self, data: bytes) -> None:
        """Take a Group or All command, which is never answered."""
        self.hear(data)
        if self.too_soon(self._datagram_at, _DATAGRAM_GAP):
            self.breach("datagrams under 50 ms apart")
        self._datagram_at = now()
        try:
            packet = _broadcast(data)
            packet.check_request()
        except Breach as rule:
            self.breach(f"{rule}, in {data!r}")
            return
        addressed = self.reachable and packet.group in (self.monitor.group, _ALL[0])
        obey = partial(self._handle, packet, addressed)
        self.serve(self.monitor, self._message(data), obey)

    @override
    def _frame_size(self, buffer: bytearray) -> int:
        length = int.from_bytes(buffer[_HEADER.size - 2 : _HEADER.size])
        if not _PREFIX.startswith(buffer[:2]) or length > _MAX_DATA:
            self.breach(f"bad framing: {buffer[: _HEADER.size].hex(' ')}")
            buffer.clear()
        size = _HEADER.size + length
        return size if len(buffer) >= size else 0

    @override
    def _message(self, frame: bytes) -> Message:
        verb, _, command = _Packet.parse(frame).data.decode("latin-1").partition(" ")
        subject = command.partition(" ")[0].lower()
        if verb == "STATset":
            with suppress(Breach):
                if "source" in vmc.changes(self.monitor.abilities, command):
                    subject = "source"
        return Message(subject, verb != "STATget")

    @override
    def _answer(self, frame: bytes) -> bytes:
        packet = _Packet.parse(frame)
        if packet.group or packet.unit not in (0, *_IDS):
            self.breach(f"bad address for TCP, in {frame!r}")
        try:
            packet.check_request()
        except Breach as rule:
            self.breach(f"{rule}, in {frame!r}")
            outcome: _Outcome = _COMMUNICATION_ERROR
        else:
            addressed = not packet.group and packet.unit in (0, self.monitor.id)
            outcome = self._handle(packet, addressed)
        if isinstance(outcome, int):
            return packet._replace(kind=0, data=outcome.to_bytes(2)).encode()
        return packet._replace(kind=1, data=outcome).encode()

    @override
    def _latency(self, frame: bytes) -> float:
        # A command is acknowledged at once, and a status waits until it is ready.
        asks = _Packet.parse(frame).data.startswith(b"STATget")
        wait = self.monitor.adjusting_until - now() if asks else 0.0
        return super()._latency(frame) + max(wait, 0.0)

    def _handle(self, packet: _Packet, addressed: bool) -> _Outcome:
        monitor = self.monitor
        obey = self._understand(packet.data)
        if packet.community != monitor.community.encode():
            if packet.community != _COMMUNITY:
                self.breach(f"bad community {packet.community!r}")
            return _WRONG_COMMUNITY
        if not addressed:
            return _WRONG_UNIT
        if monitor.other_controller:
            return _OTHER_CONTROLLER
        return obey() if monitor.listening else b""

    def _understand(self, data: bytes) -> Callable[[], _Outcome]:
        """Return what a string asks for. One that is not understood is still OK."""
        try:
            return _interpret(self.monitor, data.decode("latin-1"))
        except Breach as rule:
            self.breach(f"{rule}, in {data!r}")
            return lambda: _JUNK if data.startswith(b"STATget") else b""


def _broadcast(data: bytes) -> _Packet:
    """Return a datagram's packet, or raise the rule of UDP that it breaks."""
    if not _HEADER.size <= len(data) <= _HEADER.size + _MAX_DATA:
        raise Breach("bad framing")
    packet = _Packet.parse(data)
    if packet.encode() != data:
        raise Breach("bad framing")
    if (packet.group, packet.unit) != _ALL and (
        packet.group not in _IDS or packet.unit
    ):
        raise Breach("bad address for UDP")
    if packet.data.startswith(b"STATget"):
        raise Breach("status request by UDP")
    return packet


def _interpret(panel: SonyPanel, text: str) -> Callable[[], _Outcome]:
    if text.endswith((" ", "\0")):
        raise Breach("trailing space or NUL")
    match text.split(" ", 1):
        case ["STATget", name]:
            return partial(_get, panel, name)
        case ["STATset", "POWER ON" | "POWER OFF" as command]:
            return partial(_set_power, panel, command == "POWER ON")
        case ["STATset", command]:
            changes = vmc.changes(panel.abilities, command)
            return lambda: _if_able(panel, panel.refuses(changes), panel.apply, changes)
        case ["INFObutton", button] if key := vmc.KEYS.get(button):
            return lambda: _if_able(panel, key in panel.refused, panel.keys.append, key)
    raise Breach("undefined command")


def _get(panel: SonyPanel, name: str) -> _Outcome:
    if panel.status_error is not None:
        return panel.status_error
    known = {
        "MODEL": panel.product_name or panel.model,
        "POWER": "ON" if panel.power else "OFF",
    }
    if not panel.has_power or name not in known:
        return _JUNK
    if name.lower() in panel.refused:
        return _NOT_APPLICABLE
    return f"STATret {name} {known[name]}".encode()


def _set_power(panel: SonyPanel, on: bool) -> _Outcome:
    if "power" in panel.refused:
        return _NOT_APPLICABLE
    if panel.has_power:
        panel.switch(on)
    return b""


def _if_able[T](
    panel: SonyPanel, refused: bool, obey: Callable[[T], None], argument: T
) -> _Outcome:
    if refused or not panel.power:
        return _NOT_APPLICABLE
    obey(argument)
    return b""
