"""What a display answers to a get."""

from . import clock
from .commands import ABSENT, TIMERS, Command
from .panel import SamsungPanel

_SERIAL_SIZE = 18
_VIDEO = ("contrast", "black_level", "sharpness", "color", "tint", "color_tone")
_RGB = ("contrast", "black_level", "pc_color_tone", "color_temperature")


def report(panel: SamsungPanel, code: int, command: Command) -> bytes:
    """Return the values that follow the code and sub-command in a reply."""
    match name := command.name:
        case "power":
            return bytes([panel.is_on])
        case "status":
            values = _values(panel, "volume", "mute", "source", "aspect")
            return bytes([panel.is_on, *values, 0, 0])
        case "video":
            return _values(panel, *_VIDEO, "color_temperature") + b"\0"
        case "rgb":
            return _values(panel, *_RGB) + bytes([0, ABSENT, ABSENT, ABSENT])
        case "serial" | "model" | "firmware" | "name" | "mac":
            return _identity(panel, name).encode()
        case "on_time":
            return panel.value(name).to_bytes(panel.product.on_time_size)
        case "clock" | "old_clock":
            return clock.encode(panel.read_clock(), seconds=name == "clock")
        case "timer":
            return bytes(panel.timers[TIMERS.index(code) + 1])
        case "url":
            return str(panel.settings["url"]).encode()
        case "ticker":
            text = str(panel.settings["ticker_text"]).encode(errors="surrogateescape")
            return _values(panel, *command.defaults) + text
    return _values(panel, *command.defaults)


def _identity(panel: SamsungPanel, name: str) -> str:
    if name == "serial":
        return panel.serial.ljust(_SERIAL_SIZE, "\0")
    return panel.mac_bytes.hex() if name == "mac" else str(getattr(panel, name))


def _values(panel: SamsungPanel, *names: str) -> bytes:
    return bytes(_reported(panel, name) for name in names)


def _reported(panel: SamsungPanel, name: str) -> int:
    value = panel.value(name)
    match name:
        case "source":
            return panel.reported_as.get(value, value)
        case "no_signal" if panel.value("source") in panel.empty_inputs:
            return 1
        case "mute" if value != ABSENT and panel.muted_in_standby and not panel.is_on:
            return 1
        case "brightness" if panel.value("lamp_min") != ABSENT:
            return ABSENT
    return value
