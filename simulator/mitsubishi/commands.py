"""Commands, the extended set's type A."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import count
import re

from .frames import IDS, Malformed, wrap
from .panel import PROGRAMS, Light, MitsubishiPanel, Schedule
from .request import Access, Breach, Request, null

_ON, _OFF = 1, 4
_ASSET_SIZE = 64  # The manual gives none; this is NEC's.
_ASSET_BLOCK = 32
_SCHEDULE_MAXIMA = (PROGRAMS - 1, 24, 60, 24, 60, 9, 0x7F, 7)
_REMOTE = 2

MODE_CHANGE, ID_ASSIGNMENT = "mode_change", "id_assignment"


@dataclass(frozen=True)
class _Command:
    """One command, with the layout of its reply."""

    subject: str
    reply: str
    """A read's `{data}` is what it found, and a write's is its own arguments."""
    read: Callable[[MitsubishiPanel, bytes], str] | None = None
    write: Callable[[MitsubishiPanel, bytes], None] | None = None
    size: int = 0
    """How many bytes of arguments come as hex."""
    text: bool = False
    """Whether plain text follows them."""
    in_range: Callable[[bytes], bool] = lambda _: True
    ready: Callable[[MitsubishiPanel], bool] = lambda _: True


def _hex(*values: int, digits: int = 2) -> str:
    return "".join(f"{value:0{digits}X}" for value in values)


def _identity(panel: MitsubishiPanel, text: str) -> str:
    return _hex(*text.encode()) if panel.hex_text else text


def _save(panel: MitsubishiPanel, _: bytes) -> None:
    panel.saves += 1


def _quick_save(panel: MitsubishiPanel, _: bytes) -> None:
    panel.quick_saves += 1


def _read_timing(panel: MitsubishiPanel, _: bytes) -> str:
    status, *frequencies = panel.timing
    return _hex(status) + _hex(*frequencies, digits=4)


def _asset_fits(offset: int, length: int) -> bool:
    return 0 < length <= _ASSET_BLOCK and offset + length <= _ASSET_SIZE


def _asset_in_range(data: bytes) -> bool:
    printable = re.fullmatch(rb"[\0 -~]*", data[1:]) is not None
    return printable and _asset_fits(data[0], len(data) - 1)


def _read_asset(panel: MitsubishiPanel, data: bytes) -> str:
    offset, length = data
    return panel.asset_text[offset : offset + length].ljust(length, "\0")


def _write_asset(panel: MitsubishiPanel, data: bytes) -> None:
    offset, text = data[0], data[1:].decode()
    old = panel.asset_text.ljust(_ASSET_SIZE, "\0")
    panel.asset_text = (old[:offset] + text + old[offset + len(text) :]).rstrip("\0")


def _date_time(data: bytes) -> datetime:
    year, month, day, _weekday, hour, minute = data[:6]
    return datetime.combine(date(2000 + year, month, day), time(hour, minute))


def _clock_in_range(data: bytes) -> bool:
    try:
        return _date_time(data).year < 2100 and data[6] in (0, 1)
    except ValueError:
        return False


def _read_clock(panel: MitsubishiPanel, _: bytes) -> str:
    at = panel.read_clock()
    day = _hex(at.year % 100, at.month, at.day, at.isoweekday() % 7)
    return day + _hex(at.hour, at.minute, panel.daylight_saving)


def _write_clock(panel: MitsubishiPanel, data: bytes) -> None:
    panel.set_clock(_date_time(data))
    panel.daylight_saving = bool(data[6])


def _schedule_in_range(data: bytes) -> bool:
    return all(a <= b for a, b in zip(data, _SCHEDULE_MAXIMA, strict=False))


def _write_schedule(panel: MitsubishiPanel, data: bytes) -> None:
    panel.schedules[data[0]] = Schedule(*data[1:])


def _write_auto_brightness(panel: MitsubishiPanel, data: bytes) -> None:
    panel.auto_brightness_parameters = data[0]


def _share_light(panel: MitsubishiPanel, data: bytes) -> None:
    panel.shared_light = Light(*(int.from_bytes(data[at : at + 2]) for at in (0, 2, 4)))


def _change_mode(panel: MitsubishiPanel, _: bytes) -> None:
    panel.assigning_id = True


_COMMANDS = {
    "0C": _Command("save", "{result}0C", write=_save),
    "0D": _Command("save", "{result}0D", write=_quick_save),
    "07": _Command("timing", "4E{data}", read=_read_timing),
    "01D6": _Command(
        "power",
        "02{result}D6000004{data}",
        read=lambda panel, _: _hex(_ON if panel.power else panel.off_mode, digits=4),
    ),
    "C203D6": _Command(
        "power",
        "{result}C203D6{data}",
        write=lambda panel, data: panel.switch(int.from_bytes(data) == _ON),
        size=2,
        in_range=lambda data: int.from_bytes(data) in (_ON, _OFF),
    ),
    "C00B": _Command(
        "asset_text",
        "C10B{data}",
        read=_read_asset,
        size=2,
        in_range=lambda data: _asset_fits(*data),
    ),
    "C00E": _Command(
        "asset_text",
        "{result}C00E{data}",
        write=_write_asset,
        size=1,
        text=True,
        in_range=_asset_in_range,
    ),
    "C211": _Command("date_time", "C311{data}", read=_read_clock),
    "C212": _Command(
        "date_time",
        "C312{result}{data}",
        write=_write_clock,
        size=7,
        in_range=_clock_in_range,
    ),
    "C213": _Command(
        "schedules",
        "C313{data}",
        read=lambda panel, data: _hex(data[0], *panel.schedules[data[0]]),
        size=1,
        in_range=_schedule_in_range,
    ),
    "C214": _Command(
        "schedules",
        "C314{result}{data}",
        write=_write_schedule,
        size=8,
        in_range=_schedule_in_range,
    ),
    "B1": _Command(
        "diagnosis", "A1{data}", read=lambda panel, _: _hex(*panel.diagnosis or [0])
    ),
    "C216": _Command(
        "serial", "C316{data}", read=lambda panel, _: _identity(panel, panel.serial)
    ),
    "C217": _Command(
        "model", "C317{data}", read=lambda panel, _: _identity(panel, panel.model)
    ),
    "C221": _Command(
        "auto_brightness_parameters",
        "C321{result}{data}",
        read=lambda panel, _: _hex(panel.auto_brightness_parameters),
    ),
    "C222": _Command(
        "auto_brightness_parameters",
        "C322{result}{data}",
        write=_write_auto_brightness,
        size=1,
        in_range=lambda data: data[0] < 0x40,
    ),
    "C223": _Command(
        "light",
        "C323{result}{data}",
        read=lambda panel, _: _hex(*panel.light, digits=4),
        ready=lambda panel: panel.read("auto_brightness") != 0,
    ),
    "C224": _Command(
        "shared_light",
        "C324{result}{data}",
        write=_share_light,
        size=6,
        ready=lambda panel: panel.read("auto_brightness") == _REMOTE,
    ),
    "0E": _Command(MODE_CHANGE, "{result}0E", write=_change_mode),
}
_ASSIGN_IDS = "C220"


def parse_command(message: str, breach: Breach) -> Request:
    """Understand a command message."""
    if message.startswith(_ASSIGN_IDS):
        return _parse_assignment(message.removeprefix(_ASSIGN_IDS), breach)
    if (code := next(filter(message.startswith, _COMMANDS), None)) is None:
        raise Malformed("unknown command, or not in upper-case hex")
    command = _COMMANDS[code]
    arguments = message.removeprefix(code)
    data = _decode(arguments, command.size, command.text)
    if not (in_range := command.in_range(data)):
        breach(f"{command.subject} {arguments!r} is out of range")

    def run(panel: MitsubishiPanel) -> bytes:
        done = in_range and command.subject not in panel.refused
        if not command.ready(panel) or not (done or "{result}" in command.reply):
            return null(panel)
        if command.write and done:
            command.write(panel, data)
        found = command.read(panel, data) if command.read else arguments
        answer = command.reply.format(result=_hex(not done), data=found)
        return wrap(panel.id, "B", answer)

    return Request(command.subject, Access.WRITE if command.write else Access.READ, run)


def _parse_assignment(arguments: str, breach: Breach) -> Request:
    """Understand the one command whose effect depends on the order of the chain."""
    (start,) = _decode(arguments, 1)
    if start not in IDS:
        breach(f"start ID {start} is out of range")
    ids = count(start)

    def run(panel: MitsubishiPanel) -> bytes:
        addressed_as, new_id = panel.id, next(ids)
        if done := panel.assigning_id and start in IDS and new_id in IDS:
            panel.id = new_id
        panel.assigning_id = False
        return wrap(addressed_as, "B", _hex(not done) + _ASSIGN_IDS + arguments)

    return Request(ID_ASSIGNMENT, Access.WRITE, run)


def _decode(arguments: str, size: int, text: bool = False) -> bytes:
    digits, rest = arguments[: 2 * size], arguments[2 * size :]
    if len(digits) != 2 * size or (rest and not text):
        raise Malformed("bad length for its command")
    if not re.fullmatch("[0-9A-F]*", digits):
        raise Malformed("arguments not in upper-case hex")
    return bytes.fromhex(digits) + rest.encode("latin-1")
