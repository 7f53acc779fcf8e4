"""Philips's functions, in the order of SICP 2.10, with the versions that have each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, override

from ..controls import (
    KEYS,
    MUTE,
    POWER,
    SIGNAL,
    SOURCE,
    TILING,
    TILING_COLUMNS,
    TILING_FRAME,
    TILING_POSITION,
    TILING_ROWS,
    VOLUME,
    Choice,
    Detected,
    Keys,
    Kind,
    Label,
    Moment,
    Poll,
    Range,
    Reading,
    Stage,
    Toggle,
    Trigger,
    Unit,
    Value,
)
from ..sicp.rows import AUDIO_OUT, OPERATING_HOURS, Automatic, Row, row
from . import options, sources
from .edition import LAST_PAIRS, OLDEST, Edition

ANDROID_FIRMWARE = "android_firmware"
CLOCK = "clock"
PLAYLIST = "playlist"
ZOOM = "zoom"
FAILOVER = "failover"
AUTO_RESTART = "auto_restart"
LIMITS = ("volume_limits", "audio_out_limits")
SWITCH_ON = frozenset({"switch_on_volume", "switch_on_audio_out_volume"})
# The manuals up to 2.01 report these, and mark a change of them invalid.
VGA_TIMING = frozenset({"pixel_clock", "clock_phase"})
# These report FF where the display lacks the hardware.
OPTIONAL = frozenset({"light_sensing", "presence_sensing", "stretch_amount"})


@dataclass(frozen=True)
class _Delay(Range):
    """A delay in seconds. It cannot be 1, since that code means "automatic"."""

    @override
    def encode(self, value: Value) -> int:
        return 2 if (code := super().encode(value)) == 1 else code

    @override
    def decode(self, code: int) -> int | None:
        return None if code == 1 else super().decode(code)


_PERCENT = Range(0, 100, Unit.PERCENT)
_BYTE = Range(0, 255)
_BEZEL = Range(0, 100)
_DEGREES = Reading(Unit.CELSIUS)
_OFF_ON = Choice.of("off on")
_EITHER_WAY = Choice({"off": 0, "clockwise": 2, "counterclockwise": 3})
_LEVELS = Choice.of("off low medium high")
_COLD_START = Choice.of("off on last_state")
_LOCK_SCOPES = Choice.of("all all_but_volume all_but_power", first=1)
_PLAYLISTS = Choice.of("none 1 2 3 4 5 6 7 usb_autoplay")
_DETECTION = Choice.of("off all all_but_usb pc video failover")
_OLD_DELAYS = Choice(
    {"off": 0, **{f"{s}s": s for s in (2, 4, 6, 8, 10, 20, 30, 40, 50)}, "auto": 60}
)

# SICP 1.87 lists what a factory reset restores "for each input".
_PER_SOURCE = (SOURCE,)
_PER_MODE = (SOURCE, "picture_mode")
_PER_WHITE = (*_PER_MODE, "color_temperature")


class _Table:
    """Collects the rows of one edition."""

    def __init__(self, edition: Edition) -> None:
        self.version = edition.version
        self.rows: list[Row] = []

    def add(
        self,
        since: int,
        key: str,
        set_: str,
        get: str,
        kind: Kind,
        offset: int = 0,
        *,
        until: int | None = None,
        **more: Any,
    ) -> None:
        """Add a row if the version has it. A readable row must answer to be offered."""
        if since <= self.version <= (until or self.version):
            defaults = {"needs": key} if get else {"poll": None}
            self.rows.append(row(key, set_, get, kind, offset, **defaults | more))

    def since(self, version: int, choice: Choice, *newer: str) -> Choice:
        """Return a choice, without the `newer` options before a given version."""
        return choice if self.version >= version else choice.without(*newer)


# fmt: off
def basics(edition: Edition) -> list[Row]:
    """Return the rows that every display has."""
    return [
        row(POWER, "18", "19", Toggle(on=2, off=1), poll=Poll.HEARTBEAT, everyday=True),
        row(SOURCE, "AC", "AD", edition.sources, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE),
        row(VOLUME, "44", "45", _volume_range(edition), group=VOLUME, poll=Poll.FAST, everyday=True),
        row(MUTE, "47", "46", Toggle(), poll=Poll.FAST, everyday=True),
    ]


@lru_cache(maxsize=64)
def controls(edition: Edition) -> tuple[Row, ...]:
    """Return the rows that a display of some edition may have."""
    table = _Table(edition)
    for chapter in (_status_and_power, _inputs, _audio, _control, _picture, _wall, _miscellaneous):
        chapter(table, edition)
    return (*basics(edition), *table.rows)


def _volume_range(edition: Edition) -> Range:
    return Range(0, 60) if edition.phoenix_2 else _PERCENT


def _status_and_power(t: _Table, edition: Edition) -> None:
    t.add(202, ANDROID_FIRMWARE, "", "A1 03", Label(), poll=Poll.RARE, everyday=True)
    t.add(160, OPERATING_HOURS, "", "0F 02", Reading(Unit.HOURS, cumulative=True), size=2, poll=Poll.RARE)
    t.add(160, "temperature_1", "", "2F", _DEGREES, 0, group="temperatures", everyday=True)
    if not edition.dragon:
        t.add(188, "temperature_2", "", "2F", _DEGREES, 1, group="temperatures")
    t.add(203, SIGNAL, "", "59", Detected(), poll=Poll.FAST, everyday=True)

    t.add(160, "cold_start", "A3", "", _COLD_START, until=169)
    t.add(170, "cold_start", "A3", "A4", _COLD_START)
    t.add(170, "smart_power", "DD", "DE", _LEVELS)
    t.add(203, "backlight", "72", "71", Toggle(on=0, off=1), poll=Poll.FAST, everyday=True, copied=False)
    t.add(208, "slot_power", "6F", "6E", Choice.of("off on auto"))


def _inputs(t: _Table, edition: Edition) -> None:
    playlists = t.since(205, _PLAYLISTS, "usb_autoplay")
    t.add(201, PLAYLIST, "AC", "AD", playlists, 1, group=PLAYLIST, kept_per=_PER_SOURCE)
    listed = Choice({name: code for name, code in edition.sources.codes.items() if name in sources.CODES.codes})
    t.add(205, "boot_source", "BB", "BA", Choice({"last_source": 0, **listed.as_options().codes}), 0, group="boot")
    t.add(205, "boot_playlist", "BB", "BA", playlists, 1, group="boot")

    t.add(170, "auto_signal_detection", "AE", "AF", _DETECTION, stage=Stage.PREREQUISITE, until=LAST_PAIRS)
    t.add(188, "auto_signal_detection", "AE", "AF", _DETECTION.without("all_but_usb"), stage=Stage.PREREQUISITE)
    failover = sources.FAILOVER.as_options()
    for offset in range(4):
        t.add(187, f"failover_{offset + 1}", "A5", "A6", t.since(188, failover, *list(failover.codes)[8:]), offset, group=FAILOVER)

    t.add(170, "pip_layout", "3C", "3D", t.since(188, options.PIP_LAYOUTS, *list(options.PIP_LAYOUTS.codes)[2:]), 0, mask=0x0F, group="pip")
    t.add(170, "pip_position", "3C", "3D", t.since(188, Choice.of("bottom_left top_left top_right bottom_right center"), "center"), 1, mask=0x07, group="pip")
    windows = sources.for_pip(edition.numbering).as_options()
    t.add(170, "pip_source", "84", "85", windows, 1, group="pip_sources")
    t.add(188, "window_3_source", "84", "85", windows, 2, group="pip_sources")
    t.add(188, "window_4_source", "84", "85", windows, 3, group="pip_sources")

    if sources.TUNER in edition.sources.codes.values():
        t.add(207, "channel", "C2", "C1", Range(0, 9999), size=2, copied=False)
        t.add(207, "channel_up", "C3 01", "", Trigger(), needs="channel")
        t.add(207, "channel_down", "C3 00", "", Trigger(), needs="channel")


def _audio(t: _Table, edition: Edition) -> None:
    level = _volume_range(edition)
    t.add(188, AUDIO_OUT, "44", "45", level, 1, group=VOLUME, poll=Poll.FAST)
    # A maximum bounds its minimum, and so goes a stage before that.
    t.add(188, "minimum_volume", "B8", "B6", level, 0, group=LIMITS[0], stage=Stage.PREREQUISITE)
    t.add(188, "maximum_volume", "B8", "B6", level, 1, group=LIMITS[0], stage=Stage.MODE)
    t.add(188, "switch_on_volume", "B8", "B6", level, 2, group=LIMITS[0])
    t.add(188, "minimum_audio_out_volume", "B9", "B7", level, 0, group=LIMITS[1], stage=Stage.PREREQUISITE)
    t.add(188, "maximum_audio_out_volume", "B9", "B7", level, 1, group=LIMITS[1], stage=Stage.MODE)
    t.add(188, "switch_on_audio_out_volume", "B9", "B7", level, 2, group=LIMITS[1])
    t.add(207, "speakers", "8E", "8F", Toggle())
    t.add(207, "audio_sync", "8C", "8D", Toggle(), stage=Stage.PREREQUISITE)
    tone = Range(-8, 8) if edition.phoenix_2 else _PERCENT
    t.add(160, "treble", "42", "43", tone, 0, signed=True, group="tone", kept_per=_PER_SOURCE)
    t.add(160, "bass", "42", "43", tone, 1, signed=True, group="tone", kept_per=_PER_SOURCE)


def _control(t: _Table, edition: Edition) -> None:
    t.add(188, "remote_lock", "1C", "1D", options.LOCKS, placed=("primary", "secondary"))
    t.add(188, "key_lock", "1A", "1B", options.LOCKS.without("primary", "secondary"))
    t.add(160, "remote_lock", "1C", "1D", Choice({"unlocked": 1, "locked": 0}), mask=0x01, group="locks", until=LAST_PAIRS)
    t.add(160, "key_lock", "1C", "1D", Choice({"unlocked": 2, "locked": 0}), mask=0x02, group="locks", until=LAST_PAIRS)
    t.add(182, "remote_lock_scope", "1A", "1B", _LOCK_SCOPES, 0, group="lock_scopes", until=LAST_PAIRS)
    t.add(182, "key_lock_scope", "1A", "1B", _LOCK_SCOPES, 1, group="lock_scopes", until=LAST_PAIRS)
    # Before 2.10 the same code calibrates the colour.
    t.add(210, KEYS, "FE", "", Keys(options.KEYS), everyday=True)
    t.add(207, "cec", "BD", "BC", Choice({"off": 0x00, "on": 0x01, "on_with_power_off": 0x11}))
    t.add(180, "touch_lock", "1E", "1F", t.since(209, Choice({"unlocked": 0x01, "locked": 0x00, "locked_without_pin": 0x10}), "locked_without_pin"))
    t.add(204, "navigation_bar", "75", "74", t.since(209, Choice.of("off on auto_hide"), "auto_hide"))
    t.add(207, "teamviewer", "94", "93", Toggle(), sensitive=True)
    t.add(180, "light_sensing", "24", "25", _OFF_ON)
    t.add(199, "presence_sensing", "B4", "B3", Choice.of("off 10min 20min 30min 40min 50min 60min"))
    t.add(199, "off_timer", "92", "91", Range(0, 24, Unit.HOURS), copied=False)


def _picture(t: _Table, edition: Edition) -> None:
    t.add(206, "freeze", "77", "76", Toggle(), copied=False)
    t.add(209, "av_mute", "7B", "7A", Toggle(), copied=False)

    t.add(200, "picture_mode", "66", "65", t.since(203, options.PICTURE_MODES, "soft", "user"), everyday=True, stage=Stage.MODE, kept_per=_PER_SOURCE)
    video: dict[str, Any] = {"group": "video", "kept_per": _PER_MODE}
    t.add(160, "brightness", "32", "33", _PERCENT, 0, everyday=True, **video)
    t.add(170, "color", "32", "33", _PERCENT, 1, **video)
    t.add(160, "contrast", "32", "33", _PERCENT, 2, everyday=True, **video)
    t.add(160, "sharpness", "32", "33", Range(0, 10) if edition.phoenix_2 else _PERCENT, 3, **video)
    t.add(170, "tint", "32", "33", Range(-50, 50) if edition.phoenix_2 else _PERCENT, 4, signed=True, **video)
    t.add(170, "black_level", "32", "33", _PERCENT, 5, **video)
    t.add(170, "gamma", "32", "33", t.since(186, Choice.of("native s_curve 2_2 2_4 dicom", first=1), "dicom"), 6, **video)

    t.add(182, "color_temperature", "34", "35", t.since(187, options.COLOR_TEMPERATURES, "user_2"), everyday=True, stage=Stage.MODE, kept_per=_PER_MODE)
    # These rows answer only under User 2 and User 1, so a refusal proves nothing.
    white: dict[str, Any] = {"needs": "color_temperature", "kept_per": _PER_WHITE}
    t.add(187, "variable_color_temperature", "11", "12", Range(2600 if edition.phoenix_2 else 2000, 10000, Unit.KELVIN, step=100), **white)
    for offset, key in enumerate(("red_gain", "green_gain", "blue_gain", "red_offset", "green_offset", "blue_offset")):
        t.add(182, key, "36", "37", _BYTE, offset, group="white_balance", **white)

    t.add(160, ZOOM, "3A", "3B", t.since(188, Choice.of("4_3 custom real full 21_9 dynamic 16_9"), "16_9"), mask=0x0F, everyday=True, kept_per=_PER_SOURCE)
    t.add(206, "video_range", "6B", "6A", Choice.of("auto limited full", first=1), kept_per=_PER_SOURCE)
    t.add(185, "scan", "50", "51", t.since(188, Choice.of("over under normal"), "normal"), kept_per=_PER_SOURCE)
    t.add(185, "scan_conversion", "52", "53", Toggle(on=0, off=1), kept_per=_PER_SOURCE)
    t.add(180, "motion_compensation", "28", "29", _LEVELS)
    t.add(185, "noise_reduction", "2A", "2B", Choice({**_LEVELS.codes, "default": 4}) if edition.challenger else _LEVELS, kept_per=_PER_SOURCE)
    t.add(209, "stretch", "40", "4D", Toggle(), 0, group="stretch")
    t.add(209, "stretch_amount", "40", "4D", Range(10, 540, step=10), 1, group="stretch")
    t.add(199, "pixel_shift", "B2", "B1", Range(0, 900, Unit.SECONDS, step=10), group="pixel_shift")
    t.add(199, "pixel_shift_auto", "B2", "B1", Automatic(on=0x5B), group="pixel_shift")
    t.add(206, "test_pattern", "6D", "6C", options.TEST_PATTERNS, copied=False)

    # SICP 1.87 reports the first two, and ignores a change of them.
    t.add(188, "pixel_clock", "38", "39", _PERCENT, 0, group="vga", kept_per=_PER_SOURCE)
    t.add(188, "clock_phase", "38", "39", _PERCENT, 1, group="vga", kept_per=_PER_SOURCE)
    t.add(185, "horizontal_position", "38", "39", _PERCENT, 2, group="vga", kept_per=_PER_SOURCE)
    t.add(185, "vertical_position", "38", "39", _PERCENT, 3, group="vga", kept_per=_PER_SOURCE)
    t.add(160, "auto_adjust", "70 40 00", "", Trigger())


def _wall(t: _Table, edition: Edition) -> None:
    t.add(180, "menu_rotation", "26", "27", Choice.of("landscape portrait"), placed=True)
    t.add(190, "auto_rotate", "17", "16", Toggle(), 0, group="rotation")
    turn = _EITHER_WAY if edition.crd50 else _OFF_ON
    t.add(190, "image_rotation", "17", "16", turn, 2, group="rotation", placed=True)
    for window in range(1, 5):
        t.add(190, f"window_{window}_rotation", "17", "16", Toggle(), 2 + window, group="rotation", placed=True)

    columns, rows = (5, 5) if edition.wide_wall is False else (15, 10)
    t.add(160, TILING_COLUMNS, "22", "23", Range(1, columns), 3, group=TILING, placed=True)
    t.add(160, TILING_ROWS, "22", "23", Range(1, rows), 3, group=TILING, placed=True)
    t.add(160, TILING_POSITION, "22", "23", Range(1, columns * rows), 2, group=TILING, placed=True)
    t.add(160, TILING_FRAME, "22", "23", Toggle(), 1, group=TILING, placed=True)
    t.add(160, TILING, "22", "23", Toggle(), 0, group=TILING, everyday=True, placed=True)

    # The panels of a wall have different delays, so as not to start at once.
    t.add(185, "power_on_delay", "54", "55", _OLD_DELAYS, placed=True, until=LAST_PAIRS)
    t.add(188, "power_on_delay", "54", "55", _Delay(0, 255, Unit.SECONDS), group="power_on_delay", placed=True)
    t.add(188, "power_on_delay_auto", "54", "55", Automatic(on=1), group="power_on_delay", placed=True)

    t.add(203, "tiling_bezel_horizontal", "5F", "5E", _BEZEL, placed=True, until=203)
    t.add(203, "tiling_bezel_vertical", "68", "67", _BEZEL, placed=True, until=203)
    for set_, get, sides in (("5F", "5E", ("horizontal", "left", "right")), ("68", "67", ("vertical", "top", "bottom"))):
        for item, side in enumerate(sides):
            key = f"tiling_bezel_{side}"
            t.add(204, key, set_, f"{get} {item:02X}", _BEZEL, 1, group=key, placed=True)


def _miscellaneous(t: _Table, edition: Edition) -> None:
    t.add(207, CLOCK, "", "95", Moment(), poll=Poll.RARE)
    t.add(207, "auto_time_sync", "88", "89", Toggle())
    t.add(207, "time_zone", "8A", "8B", options.TIME_ZONES)

    t.add(187, "splash_logo", "3E", "3F", t.since(188, Choice.of("off on user"), "user"))
    t.add(197, "storage_lock", "F1", "F2", Toggle())
    t.add(185, "information_display", "2C", "2D", Range(0, 60, Unit.SECONDS))
    t.add(207, "language", "A8", "A7", t.since(210, options.LANGUAGES, "greek"))
    t.add(208, "power_led", "49", "48", Toggle())
    t.add(207, AUTO_RESTART, "9F", "9E", Toggle(), 0, group=AUTO_RESTART)
    t.add(207, "auto_restart_hour", "9F", "9E", Range(0, 23), 1, group=AUTO_RESTART)
    t.add(207, "auto_restart_minute", "9F", "9E", Range(0, 59), 2, group=AUTO_RESTART)
    t.add(208, "restart_custom_app", "79", "78", Toggle())
    t.add(197, "led_strip", "F3", "F4", Toggle(), 0, group="led_strip")
    for offset, color in enumerate(("red", "green", "blue"), 1):
        t.add(197, f"led_strip_{color}", "F3", "F4", _BYTE, offset, group="led_strip")
    t.add(202, "screenshot", "58", "", Trigger())
    t.add(187, "fan_speed", "61", "62", Choice.of("off auto low medium high"), sensitive=("off",))
    t.add(209, "color_calibration", "30", "31", Choice.of("off locked adjustable"))
# fmt: on


def every_variant() -> Iterator[Row]:
    """Yield the newest edition's rows, then the rows that differ in other editions."""
    newest = controls(Edition())
    yield from newest
    old = Edition(numbering=sources.Numbering.PAIRS_187, wide_wall=False)
    seen = {(control.key, control.wire, type(control.kind)) for control in newest}
    others = replace(old, version=LAST_PAIRS), replace(old, version=OLDEST)
    for edition in (Edition(crd50=True), *others):
        for control in controls(edition):
            mark = control.key, control.wire, type(control.kind)
            if mark not in seen or control.kind in (_DETECTION, _EITHER_WAY):
                seen.add(mark)
                yield control
