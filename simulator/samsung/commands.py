"""The manual's commands: their names, and the values that each takes."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field

type Layout = Sequence[Container[int]]
"""The values that each byte of a set may have."""


@dataclass(frozen=True)
class Command:
    """One code, or one sub-command of a code."""

    name: str
    layouts: tuple[Layout, ...] = ()
    """The forms of its set. With none, it can only be read."""
    defaults: dict[str, int] = field(default_factory=dict)
    """The settings that its bytes are, in order."""
    text_size: int = 0
    """How many bytes of text may follow."""
    readable: bool = True


ABSENT = 0xFF
TONE_OFF = 0x50
CALIBRATION = 0x16
VIDEO_MODES = (0x20, 0x22, 0x24, 0x26)
TEXT_MODES = (0x21, 0x23, 0x25, 0x27)
# 16:9 comes first in each.
PC_ASPECTS = bytes.fromhex("10 18 20 21")
VIDEO_ASPECTS = bytes.fromhex("01 00 04 05 06 09 0B 0C 0D 0E 0F 31 32")

# 65 and 66 are later than the manual. 1F, 22, 24, 32 and 34 are only ever reported.
SOURCES = bytes.fromhex(
    "04 08 0C 0D 0E 14 18 1E 20 21 23 25 26 27 30 31 33 40 50 55 60 61 62 63 64 65 66"
)
MAGICINFO, MAGICINFO_S, URL_LAUNCHER, WHITEBOARD = 0x20, 0x60, 0x63, 0x64
_MIRRORING = 0x61

KEYS = bytes.fromhex(
    "01 02 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 14 15 16 1A 1F 23 24 2D 45 46"
    "47 48 4A 4B 58 5B 60 61 62 65 68 6C 77 79 98 9F"
)
TIMERS = bytes.fromhex("A4 A5 A6 AB AC AD AE")
WITH_SUB_COMMANDS = bytes.fromhex("1A 1B 1C 21 50 C0 C6 C7 C8 CA D0 FE")
REFUSED_WITH_SUB_COMMAND = bytes.fromhex("C0 CA")
NOT_FITTED = bytes.fromhex(
    "07 08 09 0F 10 17 18 2F 30 31 32 3C 3D 40 42 43 45 47 4B 5B 61 65 66 8B A1 A8 A9"
    "B3 B6 B7 B8 E0 FD"
)
"""The manual's other codes, which no model here has."""

_FLAG, _PERCENT, _BYTE = range(2), range(101), range(256)
_HOUR, _MINUTE, _DAY, _MONTH = range(1, 13), range(60), range(1, 32), range(1, 13)
_MODES = (*range(6), *range(0x10, 0x17), *VIDEO_MODES, *TEXT_MODES, 0x50)
_TEMPERATURES = (28, *range(30, 161, 5))
_GAMMAS = (*range(6), *range(0x11, 0x16), 0x20)
_TIMER_TIMES = (_HOUR, _MINUTE, _FLAG, _FLAG) * 2
_TIMER_DAYS = (range(6), _BYTE)
_TIMER_END = (_PERCENT, set(SOURCES) - {_MIRRORING}, range(4))
_TIMER = (
    (*_TIMER_TIMES, *_TIMER_DAYS, *_TIMER_END),
    (*_TIMER_TIMES, *_TIMER_DAYS, *_TIMER_DAYS, *_TIMER_END),
)


def _group(
    name: str, /, text_size: int = 0, **settings: tuple[Container[int], int]
) -> Command:
    layout = [values for values, _ in settings.values()]
    defaults = {setting: default for setting, (_, default) in settings.items()}
    return Command(name, (layout,), defaults, text_size)


def _setting(name: str, values: Container[int], default: int = 0) -> Command:
    return Command(name, ([values],), {name: default})


def _report(name: str, /, **defaults: int) -> Command:
    return Command(name, defaults=defaults)


def _action(name: str, values: Container[int]) -> Command:
    return Command(name, ([values],), readable=False)


_TABLE = {
    "00": _report("status"),
    "04": _report("video"),
    "06": _report("rgb"),
    "0B": _report("serial"),
    "0D": _report(
        "health",
        lamp_fault=0,
        heat_fault=0,
        light_sensor=2,
        no_signal=0,
        temperature=41,
        fan_fault=0,
    ),
    "0E": _report("firmware"),
    "11": Command("power", ([range(3)],)),
    "12": _setting("volume", _PERCENT, 30),
    "13": _setting("mute", _FLAG),
    "14": _setting("source", SOURCES, 0x21),
    "15": _setting("aspect", PC_ASPECTS + VIDEO_ASPECTS, 0x01),
    "19": _report("screen_size", screen_size=55),
    "1B 81": _report("mac"),  # Later than the manual.
    "1D": _report("connection_type", connection_type=1),
    "24": _setting("contrast", _PERCENT, 70),
    "25": _setting("black_level", _PERCENT, 45),
    "26": _setting("sharpness", _PERCENT, 50),
    "27": _setting("color", _PERCENT, 50),
    "28": _setting("tint", range(0, 101, 2), 50),
    "33": _setting("auto_power", _FLAG),
    "34": _action("clear_menu", [0]),
    "36": _setting("remote", _FLAG, 1),
    "37": _setting("contrast", _PERCENT, 70),
    "38": _setting("black_level", _PERCENT, 45),
    "3E": _setting("color_tone", (*range(5), TONE_OFF), TONE_OFF),
    "3F": _setting("color_temperature", _TEMPERATURES, 100),
    "44": _setting("fan_speed", _PERCENT, 50),
    "48": _setting("auto_volume", range(3)),
    "4A": _setting("no_signal_standby", range(3)),
    "4C": _group(
        "pixel_shift",
        pixel_shift=(_FLAG, 0),
        pixel_shift_dots=(range(5), 4),
        pixel_shift_lines=(range(5), 4),
        pixel_shift_time=(range(1, 5), 4),
    ),
    "51": _setting("equalizer_100", range(21), 10),
    "52": _setting("equalizer_300", range(21), 10),
    "53": _setting("equalizer_1k", range(21), 10),
    "54": _setting("equalizer_3k", range(21), 10),
    "55": _setting("equalizer_10k", range(21), 10),
    "57": _group(
        "lamp_schedule",
        lamp_max_hour=(_HOUR, 8),
        lamp_max_minute=(_MINUTE, 0),
        lamp_max_am=(_FLAG, 1),
        lamp_max=(_PERCENT, 100),
        lamp_min_hour=(_HOUR, 8),
        lamp_min_minute=(_MINUTE, 0),
        lamp_min_am=(_FLAG, 0),
        lamp_min=(_PERCENT, ABSENT),
    ),
    "58": _setting("brightness", _PERCENT, 70),
    "59": _setting("safety_screen", (0, 1, 2, 3, 4, 6, 7, 0x10, 0x11)),
    "5A": _setting("inverse", _FLAG),
    "5C": _setting("wall_mode", _FLAG),
    "5D": _setting("safety_lock", _FLAG),
    "5F": _setting("button_lock", _FLAG),
    "62": _action("volume_step", _FLAG),
    "63": _group(
        "ticker",
        text_size=111,
        ticker=(_FLAG, 0),
        ticker_start_hour=(_HOUR, 12),
        ticker_start_minute=(_MINUTE, 0),
        ticker_start_am=(_FLAG, 1),
        ticker_end_hour=(_HOUR, 12),
        ticker_end_minute=(_MINUTE, 0),
        ticker_end_am=(_FLAG, 1),
        ticker_horizontal=(range(3), 0),
        ticker_vertical=(range(3), 0),
        ticker_motion=(_FLAG, 0),
        ticker_direction=(range(4), 0),
        ticker_speed=(range(3), 0),
        ticker_font_size=(range(3), 0),
        ticker_color=(range(8), 1),
        ticker_background=(range(8), 0),
        # The manual's text ends both opacities at 3; its table goes on to 5.
        ticker_opacity=(range(6), 0),
        ticker_background_opacity=(range(4), 0),
    ),
    "67": _report("name"),
    "68": _setting("speaker", _FLAG),
    "70": _setting("osd", _FLAG, 1),
    "71": _setting("picture_mode", _MODES, VIDEO_MODES[0]),
    "72": _setting("sound_mode", range(6)),
    "73": _setting("noise_reduction", range(6)),
    "75": _setting("pc_color_tone", (*range(4), TONE_OFF), TONE_OFF),
    "76": _setting("auto_adjustment", _FLAG, 1),
    "77": _setting("all_keys_lock", _FLAG),
    "78": _setting("surround", _FLAG),
    "79": _setting("film_mode", range(4)),
    "83": _report("on_time", on_time=7404),  # In tens of minutes.
    "84": _setting("wall", _FLAG),
    "85": _setting("temperature_limit", range(75, 125), 77),
    "86": _setting("brightness_sensor", _FLAG),
    "87": _setting("dynamic_contrast", range(4)),
    "89": _group("wall_layout", wall_divider=(_BYTE, 0x11), wall_place=(range(226), 1)),
    "8A": _report("model"),
    "8F": _setting("fan_auto", _FLAG, 1),
    "92": _setting("energy_saving", range(5)),
    "94": _setting("hdmi_black_level", range(3)),
    "95": _setting("black_tone", range(4)),
    "96": _setting("gamma", _GAMMAS),
    "9C": _setting("edge_enhancement", _FLAG),
    "9D": _setting("color_space", range(3)),
    "9E": _setting("xvycc", _FLAG),
    "9F": _action("reset", range(5)),
    "A3": Command("osd_types", ([range(5), _FLAG],), {"osd_types": 0x0F}),
    "A7": Command("old_clock", ([_DAY, _HOUR, _MINUTE, _MONTH, _BYTE, _BYTE, _FLAG],)),
    "AF": _setting("source_name", range(0x15)),
    "B0": _action("key", KEYS),
    "B1": _setting("displayport_chain", _FLAG),
    "B5": _setting("network_standby", _FLAG, 1),
    "B9": Command("show_id", ([_FLAG],), {"show_id": 0}, readable=False),
    "C5": Command(
        "clock", ([_DAY, _HOUR, _MINUTE, _MINUTE, _MONTH, _BYTE, _BYTE, _FLAG],)
    ),
    "C6 81": _setting("auto_power_off", range(4)),
    "C7 81": _setting("play_via", range(3), 1),
    "C7 82": _group("url", text_size=200),
    "C8 81": _setting("menu_orientation", range(4)),
    "C8 82": _setting("source_orientation", range(4)),
    "C8 83": _setting("rotated_aspect", _FLAG),
    "CA 81": _setting("failover", _FLAG),
    "CA 82": _group(
        "failover_sources",
        failover_recovery=(_FLAG, 0),
        failover_primary=((0, *SOURCES), 0),
        failover_secondary=(SOURCES, 0x23),
    ),
    "CA 91": _setting("power_button", _FLAG, 1),
    "CA A1": _setting("no_signal_power_off", range(4)),
    "E4": _setting("wall_source", _FLAG),
    "F9": _setting("panel_off", _FLAG),
    "FE 51": _setting("screen_mute", (0x00, 0xFF), 0xFF),  # Later than the manual.
} | {f"{code:02X}": Command("timer", _TIMER) for code in TIMERS}

COMMANDS = {bytes.fromhex(head): command for head, command in _TABLE.items()}
"""By code, followed by the sub-command where there is one."""

DEFAULTS: dict[str, int | str] = {
    **{
        name: default
        for command in COMMANDS.values()
        for name, default in command.defaults.items()
    },
    "ticker_text": "",
    "url": "",
}
