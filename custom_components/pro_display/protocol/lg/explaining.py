"""Say what a recorded frame means."""

from ..controls import KEYS, TILING, Keys
from ..driver import format_values
from ..errors import Refused
from . import catalog, frames, raw, reports, walls

_NAMES = {
    catalog.MODEL: "model",
    catalog.SERIAL_NUMBER: "serial number",
    catalog.FIRMWARE: "firmware",
    catalog.PM_MODE: "PM mode",
    catalog.WAKE_ON_LAN: "Wake-on-LAN",
    walls.REPORT: TILING,
    **{command: row.key for command, row in catalog.BY_COMMAND.items()},
}
_TEXTS = {catalog.MODEL: reports.model, catalog.FIRMWARE: reports.firmware}


def request(frame: bytes) -> str | None:
    """Say what a request asks."""
    message = frames.decode_request(frame) or ""
    if (command := frames.command_of(message)) not in _NAMES:
        return None
    if raw.is_read(message):
        return f"read {_NAMES[command]}"
    data, row = message[len(command) + 1 :], catalog.BY_COMMAND.get(command)
    if row and isinstance(row.kind, Keys):
        return f"{KEYS}: {row.kind.choice.decode(reports.code_of(data)) or data}"
    if command == walls.SIZE:
        return f"set {format_values(walls.decode_size(reports.code_of(data)))}"
    return f"set {_values(command, data)}"


def reply(frame: bytes, asked: bytes | None, *, rows_first: bool) -> str | None:
    """Say what a reply holds, which only the request before it can tell."""
    letter, _, accepted, data = frames.decode_reply(frame)
    if not accepted:
        return "refused"
    message = frames.decode_request(asked or b"") or ""
    command = frames.command_of(message)
    sub_command = command[3:]
    fits = command[1:2] == letter and data.lower().startswith(sub_command)
    if not fits or command not in _NAMES:
        return None
    if not raw.is_read(message):
        return "accepted"
    if command == walls.REPORT:
        return format_values(walls.decode(data, rows_first=rows_first))
    return _values(command, data[len(sub_command) :])


def _values(command: str, data: str) -> str:
    name = _NAMES[command]
    if (row := catalog.BY_COMMAND.get(command)) is None:
        return f"{name} = {_TEXTS.get(command, str)(data)}"
    try:
        return format_values({name: reports.value_of(row, data)})
    except Refused:
        return f"{name} = absent"
