"""Commands, the message type A."""

import re

from ..external_control import Malformed
from . import dangers, identity, timekeeping
from .command import Command, within
from .models import LOCKS
from .panel import OFF, ON, WAKING_KEYS, NecPanel
from .request import NULL, Breach, Reply, Request, to_hex

_NO_SIGNAL = 0xB0
_OUT_OF_RANGE = 0x80
_KEY = "C210"


def _save(panel: NecPanel, _: bytes) -> None:
    panel.saves += 1


def _read_timing(panel: NecPanel, _: bytes) -> str:
    status, *frequencies = panel.timing if panel.has_signal else (_OUT_OF_RANGE, 0, 0)
    return to_hex(status) + to_hex(*frequencies, digits=4)


def _read_diagnosis(panel: NecPanel, _: bytes) -> str:
    no_signal = panel.generation.reports_no_signal and not panel.has_signal
    return to_hex(*panel.diagnosis, *[_NO_SIGNAL] * no_signal) or "00"


def _write_locks(panel: NecPanel, data: bytes) -> None:
    panel.settings |= dict(zip(LOCKS, data, strict=True))


def _secure(panel: NecPanel, data: bytes) -> None:
    panel.secured = bool(data[0])


def _power_save(index: int, name: str, values: range) -> dict[str, Command]:
    def write(panel: NecPanel, data: bytes) -> None:
        panel.settings[name] = data[0]

    reading, writing = to_hex(index), to_hex(index + 1)
    return {
        f"CA0B{reading}": Command(
            name,
            f"CB0B{reading}{{data}}",
            read=lambda panel, _: to_hex(panel.read(name)),
        ),
        f"CA0B{writing}": Command(
            name,
            f"CB0B{writing}{{result}}",
            write=write,
            size=1,
            in_range=lambda _, data: data[0] in values,
        ),
    }


_COMMANDS = {
    "01D6": Command(
        "power",
        "0200D6000004{data}",
        read=lambda panel, _: to_hex(panel.power_mode, digits=4),
    ),
    "C203D6": Command(
        "power",
        "{result}C203D6{arguments}",
        write=lambda panel, data: panel.switch(data[1] == ON),
        size=2,
        in_range=lambda _, data: int.from_bytes(data) in (ON, OFF),
    ),
    "0C": Command("save", "{result}0C", write=_save),
    "07": Command("timing", "4E{data}", read=_read_timing),
    "B1": Command("diagnosis", "A1{data}", read=_read_diagnosis),
    _KEY: Command(
        "key",
        "C310{arguments:.4}",
        write=lambda panel, data: panel.press(int.from_bytes(data[:2])),
        size=3,
    ),
    "CA32": Command(
        "locks", "CB32{data}", read=lambda panel, _: to_hex(*map(panel.read, LOCKS))
    ),
    "CA33": Command(
        "locks",
        "CB33{result}",
        write=_write_locks,
        size=len(LOCKS),
        in_range=lambda _, data: within(data, 2, 2, 1, 1, 100, 100, 1),
    ),
    "C21D": Command(
        "security_lock",
        "C31D{result}{data}",
        read=lambda panel, _: to_hex(panel.secured),
        write=_secure,
        size=5,
        in_range=lambda _, data: within(data, 1, 9, 9, 9, 9),
        ready=lambda panel, data: "".join(map(str, data[1:])) == panel.pin,
    ),
    **_power_save(0, "power_save_mode", range(3)),
    **_power_save(2, "power_save_time", range(1, 121)),
    **_power_save(4, "auto_standby_time", range(1, 121)),
    **identity.COMMANDS,
    **timekeeping.COMMANDS,
}


def danger(message: str) -> str | None:
    """Return the name of what a command puts at risk, if anything."""
    return dangers.COMMANDS.get(message[:4])


def has_text(message: str) -> bool:
    """Return whether a command ends in plain text, which may be in lower case."""
    return any(c.text and message.startswith(code) for code, c in _COMMANDS.items())


def parse(panel: NecPanel, message: str, breach: Breach) -> Request:
    """Understand a command. One that the display does not know gets NULL."""
    code = next(filter(message.startswith, _COMMANDS), None)
    if code is None:
        risk = danger(message)
        return Request(risk or "unknown", lambda: NULL, message[4:] if risk else None)
    command, arguments = _COMMANDS[code], message.removeprefix(code)
    value = arguments if command.write else None
    if command.subject not in panel.generation.commands:
        return Request(command.subject, lambda: NULL, value, supported=False)
    data = _decode(command, arguments)
    echo = code == _KEY and panel.generation.echoes_keys
    layout = f"{{result}}{code}{{arguments}}" if echo else command.reply

    def run() -> Reply:
        if not (in_range := command.in_range(panel, data)):
            breach(
                f"{command.subject} {arguments} is out of range for display {panel.id}"
            )
        if not (panel.power or _works_in_standby(panel, command, data)):
            return NULL
        done, found = _carry_out(panel, command, data) if in_range else (False, "")
        if not (done or "{result}" in layout):
            return NULL
        failure = "FF" if command.subject == "lan_mac" else "01"
        result = "00" if done else failure
        return Reply(
            "B", layout.format(result=result, arguments=arguments, data=found), done
        )

    return Request(command.subject, run, value)


def _decode(command: Command, arguments: str) -> bytes:
    sizes = command.size if isinstance(command.size, range) else (command.size,)
    cut = 2 * sizes[0] if command.text else len(arguments)
    digits, text = arguments[:cut], arguments[cut:]
    if len(digits) / 2 not in sizes:
        raise Malformed("bad length for its command")
    if not re.fullmatch("[0-9A-F]*", digits):
        raise Malformed("message not in hex")
    return bytes.fromhex(digits) + text.encode("latin-1")


def _works_in_standby(panel: NecPanel, command: Command, data: bytes) -> bool:
    if command.subject == "key":
        return int.from_bytes(data[:2]) in WAKING_KEYS
    if command.subject in ("model", "serial"):
        return panel.identifies_in_standby
    if command.subject == "diagnosis":
        return panel.answers_when_off
    return command.subject == "power"


def _carry_out(panel: NecPanel, command: Command, data: bytes) -> tuple[bool, str]:
    """Return whether the display says that it worked, and what it read."""
    if command.subject in panel.refused:
        return False, ""
    ready = command.ready(panel, data)
    if command.write and ready and command.subject not in panel.ignored:
        command.write(panel, data)
    found = command.read(panel, data) if command.read else ""
    return ready and found is not None, found or ""
