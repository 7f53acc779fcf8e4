"""What a display does with a request."""

from . import clock, conditions, frames
from .commands import ABSENT, TIMERS, Command
from .panel import SamsungPanel
from .reports import report
from .request import Request

_REBOOT = 2
_KEY_POWER, _KEY_OFF, _KEY_UP, _KEY_DOWN, _KEY_MUTE = 0x02, 0x98, 0x07, 0x0B, 0x0F


def execute(panel: SamsungPanel, request: Request) -> bytes:
    """Carry a request out, if the display can, and return its reply's data."""
    request = request.trimmed()
    command, code, data = request.command, request.head[0], request.data
    if not command or request.flaw or not conditions.is_available(panel, command):
        return request.refusal
    accepted = frames.ACK + request.head
    if not request.writes:
        return accepted + report(panel, code, command)
    if not conditions.accepts(panel, command.name, data):
        return request.refusal
    if command.name in ("clock", "old_clock"):
        if not (time := clock.decode(data, seconds=command.name == "clock")):
            return request.refusal
        panel.set_clock(time)
    else:
        _write(panel, code, command, data)
        _change_dependants(panel, command.name)
    if command.name == "osd_types":  # The one set that is not echoed.
        return accepted + report(panel, code, command)
    return accepted + data


def _write(panel: SamsungPanel, code: int, command: Command, data: bytes) -> None:
    settings = panel.settings
    match name := command.name:
        case "power" if data[0] == _REBOOT:
            panel.operations.append("reboot")
            panel.switch(True)
            panel.start()
        case "power":
            panel.switch(bool(data[0]))
        case "volume_step":
            _step_volume(panel, -1 if data[0] else 1)
        case "key":
            _press(panel, data[0])
        case "timer":
            panel.timers[TIMERS.index(code) + 1] = tuple(data)
        case "osd_types":
            settings[name] = panel.value(name) & ~(1 << data[0]) | data[1] << data[0]
        case "url":
            settings[name] = data.decode()
        case "ticker":
            settings.update(zip(command.defaults, data, strict=False))
            text = data[len(command.defaults) :]
            settings["ticker_text"] = text.decode(errors="surrogateescape")
        case "reset" | "clear_menu":
            panel.operations.append(name)
        case _:
            settings.update(zip(command.defaults, data, strict=True))


def _change_dependants(panel: SamsungPanel, name: str) -> None:
    """Change the settings that follow one that was just set."""
    settings = panel.settings
    match name:
        case "brightness":
            settings["lamp_min"] = ABSENT
        case "all_keys_lock":
            settings["button_lock"] = locked = panel.value(name)
            settings["remote"] = 1 - locked
        case "fan_speed":
            settings["fan_auto"] = 0
        case "wall_layout" if not settings["wall_divider"]:
            settings["wall"] = 0
        case "picture_mode" if panel.value("aspect") not in conditions.aspects(panel):
            settings["aspect"] = conditions.aspects(panel)[0]


def _step_volume(panel: SamsungPanel, step: int) -> None:
    if panel.product.has_sound:
        panel.settings["volume"] = min(max(panel.value("volume") + step, 0), 100)


def _press(panel: SamsungPanel, key: int) -> None:
    panel.keys.append(key)
    if key in (_KEY_POWER, _KEY_OFF):
        panel.switch(False)
    elif key in (_KEY_UP, _KEY_DOWN):
        _step_volume(panel, 1 if key == _KEY_UP else -1)
    elif key == _KEY_MUTE and panel.product.has_sound:
        panel.settings["mute"] = 1 - panel.value("mute")
