"""The commands: their names, and the values that each takes."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Command:
    """Two letters, or one sub-command of `sn` or `sv`."""

    name: str
    layout: Sequence[Container[int]] = ()
    """The values that each byte of a write may have. With none, it is only read."""
    defaults: dict[str, int] = field(default_factory=dict)
    """The settings that it holds, at first."""
    readable: bool = True
    """Whether FF reads it."""


READ = b"\xff"
WITH_SUB_COMMANDS = ("sn", "sv")
NETWORK_READY = 0x05
TIMER_SLOTS = 7
READ_SLOT, ERASE_ALL = 0xF0, 0xE0
"""A slot's number is added to either."""

VIDEO_CODES = {
    0x70: 0x80,
    **{code + 0x10: code for code in bytes.fromhex("90 91 92 95 96 97 98 99")},
    **{code + 0x10: code for code in bytes.fromhex("C0 C1 C2 C3")},
}
"""The video code of each input, by its PC code."""
SOURCES = {*VIDEO_CODES, *VIDEO_CODES.values(), *bytes.fromhex("20 40 60 E0 E1 E2 E3")}
NO_TILING = bytes.fromhex("00 01 10 11")
PICTURE_VALUES = (
    *("brightness", "contrast", "black_level", "color", "tint"),
    *("sharpness", "color_temperature"),
)
"""The settings that are kept for each picture mode and input."""

_FLAG, _PERCENT, _HOUR, _MINUTE = range(2), range(101), range(24), range(60)
_WALLS = {*NO_TILING, *(size for size in range(0x11, 0x100) if size & 0x0F)}
_TIMER = (range(1, 13), _HOUR, _MINUTE)


def _group(name: str, /, **settings: tuple[Container[int], int]) -> Command:
    layout = [values for values, _ in settings.values()]
    return Command(name, layout, {key: first for key, (_, first) in settings.items()})


def _setting(name: str, values: Container[int], default: int = 0) -> Command:
    return Command(name, [values], {name: default})


def _report(name: str, default: int) -> Command:
    return Command(name, defaults={name: default})


COMMANDS = {
    "ka": Command("power", [range(3)]),
    "xb": _setting("source", SOURCES, 0x90),
    # Sound. A mute of 00 is muted.
    "kf": _setting("volume", _PERCENT, 30),
    "ke": _setting("mute", _FLAG, 1),
    "kt": _setting("balance", _PERCENT, 50),
    "dy": _setting("sound_mode", (1, 2, 3, 4, 5, 7), 1),
    "dv": _setting("speaker", _FLAG, 1),
    # Picture. LG calls `mg` the backlight, and `kh` the brightness.
    "kd": _setting("blank", _FLAG),
    "mg": _setting("brightness", _PERCENT, 75),
    "kg": _setting("contrast", _PERCENT, 70),
    "kh": _setting("black_level", _PERCENT, 50),
    "ki": _setting("color", _PERCENT, 50),
    "kj": _setting("tint", _PERCENT, 50),
    "kk": _setting("sharpness", range(51), 25),
    "xu": _setting("color_temperature", range(0x70, 0xD3), 0x91),
    "kc": _setting("aspect", (1, 2, 4, 6, 9), 2),
    "dx": _setting("picture_mode", (*range(7), 0x08, 0x11), 1),
    "jq": _setting("energy_saving", range(6), 1),
    "sn ad": _setting("gamma", range(4), 1),
    "sn a9": _setting("no_signal_image", _FLAG),
    # Locks and keys
    "tp": _setting("remote_lock", range(3)),
    "to": _setting("key_lock", range(3)),
    "km": _setting("lock", _FLAG),
    "kl": _setting("osd", _FLAG, 1),
    "mc": Command("key", [range(256)], readable=False),
    "fi": _setting("language", range(0xFF), 2),
    # Standby
    "sn 0c": _setting("pm_mode", range(6), NETWORK_READY),
    "sn 0b": _setting("dpm_wake", _FLAG),
    "fw": _setting("wake_on_lan", _FLAG, 1),
    "fj": _setting("dpm", (0, 2, 4, 5, 6, 7)),
    "fg": _setting("no_signal_off", _FLAG, 1),
    "mn": _setting("no_keys_off", range(4)),
    "tr": _setting("power_on_state", range(3), 2),
    "mi": _setting("failover", range(3)),
    # Identity and health
    "fv": Command("model"),
    "fy": Command("serial"),
    "fz": Command("firmware"),
    "dn": _report("temperature", 32),
    "dl": _report("operating_hours", 7210),
    "dw": _report("fan", 1),
    "sv 02": Command("signal"),
    "sv 03": Command("panel_state"),
    "sv 07": _report("thermometers", 0x07),
    "sv 10": _report("screen_check_result", 0x07),
    "sv 17": Command("illuminance"),
    "tz": _setting("screen_check", _FLAG),
    # Tiling
    "dd": Command("tiling", [_WALLS], readable=False),
    "dz": Command(
        "tiling", defaults={"tiling": 0, "tiling_columns": 2, "tiling_rows": 2}
    ),
    "di": _setting("tiling_position", range(1, 226), 1),
    "dj": _setting("tiling_natural", _FLAG),
    # The clock does not run, and timers never fire.
    "fa": _group(
        "date", year=(range(0xFF), 14), month=(range(1, 13), 1), day=(range(1, 32), 1)
    ),
    "fx": _group("time", hour=(_HOUR, 12), minute=(_MINUTE, 0), second=(_MINUTE, 0)),
    "fd": Command("on_timers", _TIMER, readable=False),
    "fe": Command("off_timers", _TIMER, readable=False),
    "ss": Command("input_timers", readable=False),
    # Operations
    "fk": Command("reset", [(0, 2)], readable=False),
    "sn 52": Command("copy_picture", [(1,)], readable=False),
    # Reads that a UH5F leaves unanswered. What they hold is not known.
    **{code: Command(code) for code in ("sn ab", "sn c4", "sn c5")},
}
TIMERS = ("fd", "fe", "ss")
DEFAULTS = {
    name: default
    for command in COMMANDS.values()
    for name, default in command.defaults.items()
}
