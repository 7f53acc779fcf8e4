"""The functions of LG's signage, by subject.

No whole manual could be had. A row is documented if a page of a signage manual has it,
and sibling if it rests on LG's televisions, on one display's replies or on other drivers.
"""

from typing import Any

from ..controls import (
    BRIGHTNESS,
    KEYS,
    MUTE,
    OPERATING_HOURS,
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
    Control,
    Detected,
    Evidence,
    Faults,
    Keys,
    Kind,
    Poll,
    Range,
    Reading,
    Stage,
    Toggle,
    Unit,
)
from . import messages, sources, walls

type Row = Control[str]

COLOR_TEMPERATURE = "color_temperature"
DIAGNOSIS = "self_diagnosis"
ENERGY_SAVING = "energy_saving"
PICTURE_MODE = "picture_mode"
PICTURE_MUTE = "picture_mute"
# The options of energy saving under which a display has no control of its backlight.
WITHOUT_BACKLIGHT = ("high", "auto", "picture_off")

# What is read, and is no row.
MODEL, SERIAL_NUMBER, FIRMWARE = "fv", "fy", "fz"
PM_MODE, WAKE_ON_LAN = "sn 0c", "fw"


def _row(key: str, command: str, kind: Kind, **more: Any) -> Row:
    """Return a row, which a display must answer to be offered unless `needs` says."""
    more.setdefault("needs", key)
    return Control(key, command, kind, **more)


_PERCENT = Range(0, 100, Unit.PERCENT)
_SIDE = Range(1, walls.LONGEST_SIDE)
_LOCK = Choice.of("unlocked all_but_power locked")
_SIBLING = Evidence.SIBLING
_PER_MODE = (SOURCE, PICTURE_MODE)

# fmt: off
# Older models call the first five vivid, standard, cinema, sport and game.
_PICTURE_MODES = Choice({
    **Choice.of("mall general corporate transportation education expert_1 expert_2").codes,
    "energy_saving": 0x08, "calibration": 0x11,
})
_ASPECTS = Choice({"full": 0x02, "original": 0x06, "4_3": 0x01, "zoom": 0x04, "screen_fit": 0x09})
_AUDIO_MODES = Choice({**Choice.of("standard music movie sport game", first=1).codes, "news": 0x07})
# 70 is 3200 K, and D2 is 13000 K.
_KELVIN = Range(3200, 13000, Unit.KELVIN, step=100, origin=3200 - 0x70 * 100)
_REMOTE = Choice({
    "menu": 0x43, "home": 0x7C, "up": 0x40, "down": 0x41, "left": 0x07, "right": 0x06,
    "enter": 0x44, "return": 0x28, "exit": 0x5B, "volume_up": 0x02, "volume_down": 0x03,
    **Choice.of(list("0123456789"), first=0x10).codes,
})

CONTROLS = (
    # What every display has.
    _row(POWER, messages.POWER, Toggle(), poll=Poll.HEARTBEAT, everyday=True, needs=None),
    _row(SOURCE, messages.SOURCE, sources.EVERY, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE, needs=None),

    # Sound, which a wall panel lacks.
    _row(VOLUME, "kf", _PERCENT, poll=Poll.FAST, everyday=True),
    _row(MUTE, "ke", Toggle(on=0, off=1), poll=Poll.FAST, everyday=True),
    _row("audio_mode", "dy", _AUDIO_MODES, evidence=_SIBLING),
    _row("balance", "kt", Range(-50, 50, origin=-50)),

    # Status. The fan's code is that of its failure.
    _row(SIGNAL, "sv 02", Detected(), poll=Poll.FAST, everyday=True),
    _row("temperature_1", "dn", Reading(Unit.CELSIUS), everyday=True),
    _row(DIAGNOSIS, "dw", Faults({"fan": 0x00}), everyday=True),
    _row(OPERATING_HOURS, "dl", Reading(Unit.HOURS, cumulative=True), poll=Poll.RARE),

    # Picture. The backlight is the brightness, and LG's "brightness" the black level.
    _row(PICTURE_MUTE, "kd", Toggle(), poll=Poll.FAST, everyday=True, copied=False),
    _row(PICTURE_MODE, "dx", _PICTURE_MODES, everyday=True, stage=Stage.MODE, kept_per=(SOURCE,)),
    # Energy saving counts as a mode, so that the backlight is read again after it.
    _row(ENERGY_SAVING, "jq", Choice.of("off low medium high auto picture_off"), everyday=True, stage=Stage.MODE),
    _row(BRIGHTNESS, "mg", _PERCENT, everyday=True, kept_per=_PER_MODE),
    _row("contrast", "kg", _PERCENT, everyday=True, kept_per=_PER_MODE),
    _row("black_level", "kh", _PERCENT, evidence=_SIBLING, kept_per=_PER_MODE),
    _row("sharpness", "kk", Range(0, 50), evidence=_SIBLING, kept_per=_PER_MODE),
    _row("color", "ki", _PERCENT, kept_per=_PER_MODE),
    _row("tint", "kj", _PERCENT, kept_per=_PER_MODE),
    _row(COLOR_TEMPERATURE, "xu", _KELVIN, everyday=True, evidence=_SIBLING, kept_per=_PER_MODE),
    _row("aspect", "kc", _ASPECTS, everyday=True, kept_per=(SOURCE,)),

    # Walls. The switch goes last, since a wall needs a size.
    _row(TILING, walls.SIZE, Toggle(), group=TILING, everyday=True, stage=Stage.LAST, placed=True),
    _row(TILING_COLUMNS, walls.SIZE, _SIDE, group=TILING, placed=True, needs=TILING),
    _row(TILING_ROWS, walls.SIZE, _SIDE, group=TILING, placed=True, needs=TILING),
    _row(TILING_POSITION, walls.POSITION, Range(1, walls.LONGEST_SIDE**2), placed=True, needs=TILING),
    _row(TILING_FRAME, walls.FRAME, Toggle(), placed=True, needs=TILING),

    # Control.
    _row(KEYS, "mc", Keys(_REMOTE), poll=None, everyday=True, evidence=_SIBLING, needs=None),
    _row("osd", "kl", Toggle()),
    # This row locks the remote and the buttons, so it goes before their own rows.
    _row("all_keys_lock", "km", Toggle(), stage=Stage.PREREQUISITE),
    _row("remote_lock", "tp", _LOCK),
    _row("key_lock", "to", _LOCK),

    # Power.
    _row("cold_start", "tr", Choice.of("last_state off on"), evidence=_SIBLING),
    _row("auto_power_off", "mn", Choice.of("off 4h 6h 8h")),
    _row("no_signal_power_off", "fg", Choice.of("off 15min")),
)
# fmt: on

BY_COMMAND = {row.wire: row for row in reversed(CONTROLS)}
# The commands that FF reads. To `dd` it is a wall of 15 by 15, and to `mc` a key.
READABLE = frozenset(
    {row.wire for row in CONTROLS if row.poll and row.wire != walls.SIZE}
    | {walls.REPORT, MODEL, SERIAL_NUMBER, FIRMWARE, PM_MODE, WAKE_ON_LAN}
)
