"""Say what a recorded frame means."""

from ..controls import MUTE, POWER, SOURCE, VOLUME, Trigger, Values
from ..driver import format_values, printable
from . import (
    catalog,
    clock,
    frames,
    identification,
    launcher,
    operations,
    reports,
    ticker,
    timers,
)
from .messages import is_read
from .rows import Row

_STATUS = b"\x00"
_STATUS_KEYS = (POWER, VOLUME, MUTE, SOURCE, catalog.ASPECT)
_LABELS = {
    identification.MODEL: "model",
    identification.SERIAL_NUMBER: "serial number",
    identification.FIRMWARE: "firmware",
    identification.MAC: "MAC address",
}
# What these hold is private, and is not repeated.
_PRIVATE = {
    launcher.PLAY_VIA: "play via",
    launcher.URL: "launcher URL",
    ticker.TICKER: "ticker",
}
_TIMERS = {command: f"timer {n}" for n, command in enumerate(timers.COMMANDS, 1)}
_ROWS: dict[bytes, Row] = {
    command: control
    for control in reversed(catalog.CONTROLS)
    for command in (control.wire.command, control.wire.on_pc)
    if command
} | {clock.WITHOUT_SECONDS: catalog.BY_KEY[clock.CLOCK]}
_NAMES = {
    _STATUS: "status",
    operations.RESET_COMMAND: "reset",
    **_LABELS,
    **_PRIVATE,
    **_TIMERS,
    **{command: control.query for command, control in _ROWS.items()},
}


def request(frame: bytes) -> str | None:
    """Say what a request asks."""
    if not (message := frames.decode_request(frame)):
        return None
    if is_read(message):
        return f"read {_NAMES[message]}" if message in _NAMES else None
    return _action(message) or ((values := _values(message)) and f"set {values}")


def reply(frame: bytes) -> str | None:
    """Say what a reply holds. It names its own command."""
    _, accepted, message = frames.decode_reply(frame)
    if not accepted:
        return f"refused (error {message[-1]:02X})"
    return "accepted" if _action(message) else _values(message)


def _action(message: bytes) -> str | None:
    """Name a message that does something, and sets no value."""
    command = frames.command_of(message)
    if message == operations.RESTART_MESSAGE:
        return "restart"
    if command == operations.RESET_COMMAND:
        return f"reset {operations.RESETS.decode(message[-1]) or 'a menu'}"
    control = _ROWS.get(command)
    return control.key if control and isinstance(control.kind, Trigger) else None


def _values(message: bytes) -> str | None:
    command = frames.command_of(message)
    data = message[len(command) :]
    if command in _PRIVATE:
        return _PRIVATE[command]
    if command in _LABELS:
        return f"{_LABELS[command]} = {printable(data)}"
    if command in _TIMERS and len(data) in (timers.SHORT, timers.LONG):
        return f"{_TIMERS[command]}: {format_values(timers.decode(data))}"
    values: Values = {}
    if command == _STATUS:
        for key, code in zip(_STATUS_KEYS, data, strict=False):
            values |= reports.decode(catalog.BY_KEY[key], bytes((code,)))
    elif (control := _ROWS.get(command)) and len(data) >= reports.length(control):
        values = reports.decode(control, data) or {control.query: "absent"}
    return format_values(values) or None
