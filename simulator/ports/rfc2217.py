"""A display's RS-232C port, behind a serial server that speaks RFC 2217."""

from typing import Any, Protocol, override, runtime_checkable

from ..bus import Bus
from . import telnet
from .base import LOOPBACK
from .server import Server

_COM_PORT = 44
_ANSWERS = {
    telnet.WILL: (telnet.DO, telnet.DONT),
    telnet.DO: (telnet.WILL, telnet.WONT),
}

_BAUDRATE, _DATA_BITS, _PARITY, _STOP_BITS, _CONTROL = range(1, 6)
_FROM_SERVER = 100
_PARITIES = {"N": b"\x01", "O": b"\x02", "E": b"\x03"}
_SETTING_NAMES = {
    _BAUDRATE: "baud rate",
    _DATA_BITS: "data size",
    _PARITY: "parity",
    _STOP_BITS: "stop size",
}
_LINE_CONTROLS = {
    8: ("dtr", True),
    9: ("dtr", False),
    11: ("rts", True),
    12: ("rts", False),
}


@runtime_checkable
class WatchesLines(Protocol):
    """A bus to which RTS and DTR matter."""

    def set_lines(self, rts: bool, dtr: bool) -> None:
        """Take the lines' levels, True being high."""


class Rfc2217Port(Server):
    """A serial server. Each connection starts at 9600 8N1, with RTS and DTR high."""

    def __init__(self, bus: Bus[Any], host: str = LOOPBACK, port: int = 0) -> None:
        super().__init__(bus, host, port)
        self._required = _line_settings(bus.baudrate, bus.parity)
        self._reset()

    @override
    def write(self, data: bytes) -> None:
        super().write(telnet.escape(data))

    @override
    def _on_connection(self) -> None:
        super()._on_connection()
        self._reset()
        self._report_lines()

    @override
    def _on_data(self, data: bytes) -> None:
        for item in self._decoder.feed(data):
            match item:
                case bytes():
                    self._transmit(item)
                case telnet.Negotiation():
                    self._negotiate(item)
                case telnet.Subnegotiation(body) if (
                    len(body) > 2 and body[0] == _COM_PORT
                ):
                    self._configure(body[1], body[2:])

    def _reset(self) -> None:
        self._decoder = telnet.Decoder()
        self._agreed: set[telnet.Negotiation] = set()
        self._settings = _line_settings(9600, "N")
        self._lines = {"rts": True, "dtr": True}

    def _transmit(self, data: bytes) -> None:
        wrong = [
            name
            for command, name in _SETTING_NAMES.items()
            if self._settings[command] != self._required[command]
        ]
        if wrong:
            self.bus.breach(
                f"sent with the wrong {' and '.join(wrong)}"
                f" for {self.bus.baudrate} 8{self.bus.parity}1"
            )
        else:
            self.bus.receive(data)

    def _negotiate(self, request: telnet.Negotiation) -> None:
        # A client acknowledges our answer; to answer that too would never end.
        if request.verb not in _ANSWERS or request in self._agreed:
            return
        verb, refusal = _ANSWERS[request.verb]
        if request.option in (telnet.BINARY, telnet.SUPPRESS_GO_AHEAD, _COM_PORT):
            self._agreed.add(request)
        else:
            verb = refusal
        self._send(bytes(telnet.Negotiation(verb, request.option)))

    def _configure(self, command: int, value: bytes) -> None:
        number = int.from_bytes(value)
        if command in self._settings:
            if number:  # Zero asks for the present value.
                self._settings[command] = value
            value = self._settings[command]
        elif command == _CONTROL and number in _LINE_CONTROLS:
            line, high = _LINE_CONTROLS[number]
            if self._lines[line] != high:
                self._lines[line] = high
                self._report_lines()
        head = bytes([_COM_PORT, (command + _FROM_SERVER) % 256])
        self._send(bytes(telnet.Subnegotiation(head + value)))

    def _report_lines(self) -> None:
        if isinstance(self.bus, WatchesLines):
            self.bus.set_lines(self._lines["rts"], self._lines["dtr"])


def _line_settings(baudrate: int, parity: str) -> dict[int, bytes]:
    return {
        _BAUDRATE: baudrate.to_bytes(4),
        _DATA_BITS: b"\x08",
        _PARITY: _PARITIES[parity],
        _STOP_BITS: b"\x01",
    }
