"""What a display does with a request."""

from .commands import NO_TILING, TIMER_SLOTS, TIMERS, Command
from .panel import LgPanel, video_code
from .request import Request

_RESTART = 2
_VOLUME_KEYS = {0x02: 1, 0x03: -1}
# Maximum and automatic energy saving control the backlight themselves.
_NO_BACKLIGHT = (3, 4)
# `sv 03` numbers the PM modes otherwise than `sn 0c`.
_PANEL_STATES = {1: 3, 2: 1, 3: 2, 4: 4}
_SCREEN_OFF = 1


def execute(panel: LgPanel, request: Request) -> str:
    """Carry a request out, if the display can, and return OK or NG with its data."""
    command = request.command
    data: bytes | str | None
    if not panel.power and request.subject != "power":
        return "NG00"
    if not command or request.flaw or not _is_available(panel, command.name):
        data = None
    elif request.code in TIMERS:
        data = _use_timers(panel, request)
    elif not request.writes:
        data = _report(panel, command)
    elif _accepts(panel, command.name, request.data[0]):
        _write(panel, command, request.data)
        data = request.data
    else:
        data = None
    if data is None:
        return "NG" + _hex(panel, request.data[-1:] or request.sub_command)
    if isinstance(data, str):
        return "OK" + data
    return "OK" + _hex(panel, request.sub_command + data)


def _hex(panel: LgPanel, data: bytes) -> str:
    return data.hex().upper() if panel.upper_case else data.hex()


def _is_available(panel: LgPanel, name: str) -> bool:
    if name in panel.refused or not panel.has(name):
        return False
    if name == "brightness":
        return panel.value("energy_saving") not in _NO_BACKLIGHT
    if name == "tiling_position":
        return bool(panel.value("tiling"))
    return True


def _accepts(panel: LgPanel, name: str, value: int) -> bool:
    match name:
        case "power":
            return not (value == 1 and panel.power and panel.refuses_on_when_on)
        case "source":
            return video_code(value) in panel.inputs
        case "tiling_position":
            return value <= panel.value("tiling_columns") * panel.value("tiling_rows")
    return True


def _report(panel: LgPanel, command: Command) -> bytes | str:
    """Return a read's data: bytes to be sent as hex, or text to be sent as it is."""
    values = [panel.value(name) for name in command.defaults]
    match command.name:
        case "model":
            return panel.model.encode()
        case "serial":
            return panel.serial
        case "firmware":
            return panel.firmware.replace(".", "")
        case "operating_hours":
            return values[0].to_bytes(3 if values[0] > 0xFFFF else 2)
        case "power":
            values = [panel.power]
        case "source":
            values = [panel.reported_as.get(values[0], values[0])]
        case "signal":
            values = [panel.has_signal]
        case "panel_state":
            state = _PANEL_STATES.get(panel.value("pm_mode"), _SCREEN_OFF)
            values = [state if panel.dark else 0]
        case "screen_check_result" if not panel.value("screen_check"):
            values = [0]
        case "tiling" if panel.rows_first:
            values[1:] = reversed(values[1:])
    return bytes(values)


def _write(panel: LgPanel, command: Command, data: bytes) -> None:
    settings, value = panel.settings, data[0]
    match name := command.name:
        case "power" if value == _RESTART:
            panel.operations.append("restart")
            panel.switch(True)
            panel.start()
        case "power":
            panel.switch(bool(value))
        case "source" | "picture_mode":
            panel.select(name, value)
        case "tiling" if value in NO_TILING:
            settings[name] = 0
        case "tiling":
            columns, rows = divmod(value, 0x10)
            settings.update(tiling=1, tiling_columns=columns, tiling_rows=rows)
        case "key":
            panel.keys.append(value)
            if (step := _VOLUME_KEYS.get(value)) and panel.has("volume"):
                settings["volume"] = min(max(panel.value("volume") + step, 0), 100)
        case "reset" if value:
            panel.operations.append("factory_reset")
            panel.reset()
        case "reset":
            panel.operations.append("picture_reset")
            panel.reset_picture()
            panel.reboot(3)
        case "copy_picture":
            panel.operations.append(name)
            panel.copy_picture()
        case _:
            settings.update(zip(command.defaults, data, strict=True))


def _use_timers(panel: LgPanel, request: Request) -> bytes | None:
    """Read, erase or add a timer. No page says what an empty slot reads as."""
    timers = panel.timers.setdefault(request.subject, [])
    if slot := request.slot_read:
        return (
            request.data[:1] + bytes(timers[slot - 1]) if timers[slot - 1 :] else None
        )
    if slot := request.slot_erased:
        del timers[slot - 1 : slot]
    elif slot == 0:
        timers.clear()
    elif len(timers) < TIMER_SLOTS:
        timers.append(tuple(request.data))
    else:
        return None
    return request.data
