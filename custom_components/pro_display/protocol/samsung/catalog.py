"""The functions of MDC 13.7c, by subject."""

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
    Evidence,
    Keys,
    Moment,
    Poll,
    Range,
    Reading,
    Stage,
    Toggle,
    Trigger,
    Unit,
)
from ..driver import Aliased
from . import health, sources, walls
from .clock import CLOCK
from .health import DIAGNOSIS
from .keys import REMOTE
from .rows import Even, Kelvin, row

ASPECT = "aspect"
BRIGHTNESS = "brightness"
NETWORK_STANDBY = "network_standby"
OPERATING_HOURS = "operating_hours"
PICTURE_MODE = "picture_mode"
SHOW_ID = "show_id"
# These work in standby too.
LOCKS = frozenset({"remote_lock", "key_lock", "all_keys_lock", "safety_lock"})
# What a write changes besides its own setting.
ALSO_CHANGES = {
    "fan_speed": ("cooling_fan",),
    "remote_lock": ("all_keys_lock",),
    "key_lock": ("all_keys_lock",),
    "all_keys_lock": ("remote_lock", "key_lock"),
}

_PERCENT = Range(0, 100, Unit.PERCENT)
_SIDE = Range(1, walls.LONGEST_SIDE)
_ON_IS_0 = Toggle(on=0, off=1)
_OFF_ON = Choice.of("off on")
_LEVELS = Choice.of("off low medium high")
_ORIENTATIONS = Choice.of("landscape portrait 180 90")
_FIRST = Stage.PREREQUISITE
# The manual does not say what is kept per source. The displays' own menus do it.
_PER_SOURCE = (SOURCE,)
_PER_MODE = (SOURCE, PICTURE_MODE)

# fmt: off
_PLACES = (f"{place}_{content}" for place in ("shop", "office", "terminal", "wall") for content in ("video", "text"))
PICTURE_MODES = Choice({**Choice.of(_PLACES, first=0x20).codes, "calibration": 0x16})
# A display is offered these once it has reported one of them.
OLDER_PICTURE_MODES = Choice({
    **Choice.of("dynamic standard cinema custom natural video_calibration").codes,
    **Choice.of("entertain internet text pc_custom advertisement information", first=0x10).codes,
    "off": 0x50,
})
# A display that shows a computer has codes of its own. By those, the codes for video.
# 22 is later than the manual, and is python-samsung-mdc's.
PC_ASPECTS = {0x10: 0x01, 0x18: 0x0B, 0x21: 0x32, 0x20: 0x20, 0x22: 0x0D}
_ASPECTS = Aliased({
    "16_9": 0x01, "4_3": 0x0B, "21_9": 0x32, "original": 0x20, "screen_fit": 0x09, "wide_fit": 0x0C,
    "auto": 0x00, "zoom": 0x04, "zoom_1": 0x05, "zoom_2": 0x06, "wide_zoom": 0x31,
    "smart_view_1": 0x0E, "smart_view_2": 0x0F, "custom": 0x0D,
}, PC_ASPECTS)
_TONES = Choice({**Choice.of("cool_2 cool normal warm warm_2").codes, "variable": 0x50})
_PC_TONES = Choice({**Choice.of("custom cool normal warm").codes, "off": 0x50})
_GAMMAS = Choice({
    **{f"minus_{step}": 0x10 + step for step in range(5, 0, -1)}, "native": 0x00,
    **{f"plus_{step}": step for step in range(1, 6)}, "custom": 0x20,
})

CONTROLS = (
    # What every display has.
    row(POWER, "11", Toggle(), poll=Poll.HEARTBEAT, everyday=True, needs=None),
    row(SOURCE, "14", sources.EVERY, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE, needs=None),

    # Sound.
    row(VOLUME, "12", _PERCENT, poll=Poll.FAST, everyday=True),
    row(MUTE, "13", Toggle(), poll=Poll.FAST, everyday=True),
    row("audio_mode", "72", Choice.of("standard music movie speech custom amplify"), stage=_FIRST),
    *(row(f"equalizer_{band}", f"{code:02X}", Range(-10, 10, origin=-10), kept_per=("audio_mode",)) for code, band in enumerate(("100_hz", "300_hz", "1_khz", "3_khz", "10_khz"), 0x51)),
    row("auto_volume", "48", Choice.of("off normal night")),
    row("speaker_output", "68", Choice.of("internal external"), stage=_FIRST),

    # Status. The unit of the hours, 10 minutes, is a library's.
    row(DIAGNOSIS, "0D", health.FAULTS, group=DIAGNOSIS, poll=Poll.FAST, everyday=True),
    row(SIGNAL, "0D", Detected(), group=DIAGNOSIS, poll=Poll.FAST, everyday=True),
    row(health.TEMPERATURE, "0D", Reading(Unit.CELSIUS), group=DIAGNOSIS, poll=Poll.FAST, everyday=True),
    row(OPERATING_HOURS, "83", Reading(Unit.HOURS, cumulative=True), poll=Poll.RARE, evidence=Evidence.SIBLING),
    row(CLOCK, "C5", Moment(), poll=Poll.RARE),

    # Picture. The lamp is the brightness, and the manual's "brightness" the black level.
    row("backlight", "F9", _ON_IS_0, poll=Poll.FAST, everyday=True, copied=False),
    row(PICTURE_MODE, "71", Choice({**PICTURE_MODES.codes, **OLDER_PICTURE_MODES.codes}), everyday=True, stage=Stage.MODE, kept_per=_PER_SOURCE),
    row("adaptive_contrast", "87", _LEVELS, stage=_FIRST, kept_per=_PER_MODE),
    row("light_sensing", "86", _OFF_ON, stage=_FIRST),
    row("energy_saving", "92", Choice.of("off low medium high picture_off"), stage=_FIRST),
    row(BRIGHTNESS, "58", _PERCENT, everyday=True, kept_per=_PER_MODE),
    row("contrast", "24", _PERCENT, on_pc="37", everyday=True, kept_per=_PER_MODE),
    row("black_level", "25", _PERCENT, on_pc="38", kept_per=_PER_MODE),
    row("sharpness", "26", _PERCENT, kept_per=_PER_MODE),
    # The next six work only in some picture modes, under one tone or outside a wall.
    # A refusal proves nothing, so they are offered wherever there are picture modes.
    row("color", "27", _PERCENT, needs=PICTURE_MODE, kept_per=_PER_MODE),
    row("tint", "28", Even(0, 100, Unit.PERCENT), needs=PICTURE_MODE, kept_per=_PER_MODE),
    row("color_temperature", "3E", _TONES, needs=PICTURE_MODE, everyday=True, stage=_FIRST, kept_per=_PER_MODE),
    row("variable_color_temperature", "3F", Kelvin(2800, 16000, Unit.KELVIN, step=100), needs=PICTURE_MODE, kept_per=_PER_MODE),
    row(ASPECT, "15", _ASPECTS, needs=PICTURE_MODE, everyday=True, kept_per=_PER_MODE),
    row("pc_color_temperature", "75", _PC_TONES, needs=PICTURE_MODE, stage=_FIRST, kept_per=_PER_MODE),
    row("gamma", "96", _GAMMAS, kept_per=_PER_MODE),
    row("color_space", "9D", Choice.of("auto native custom"), kept_per=_PER_MODE),
    row("black_level_expansion", "95", _LEVELS, kept_per=_PER_MODE),
    row("noise_reduction", "73", Choice.of("off low medium high auto auto_visualization"), kept_per=_PER_MODE),
    row("film_mode", "79", Choice.of("off auto auto_2 cinema_smooth"), kept_per=_PER_MODE),
    row("edge_enhancement", "9C", Toggle(), kept_per=_PER_MODE),
    row("hdmi_black_level", "94", Choice.of("normal low auto"), kept_per=_PER_SOURCE),
    row("automatic_adjustment", "76", Toggle()),
    row("auto_adjust", "3D", Trigger(0), poll=None, needs="automatic_adjustment"),

    # Walls. A display takes the other rows only while its wall is on. The manual's page
    # for 5C has its two codes the other way round from its page for 8B, which the user
    # manuals and two libraries agree with.
    row(TILING, "84", Toggle(), everyday=True, stage=_FIRST, placed=True),
    row(TILING_COLUMNS, "89", _SIDE, group=walls.LAYOUT, placed=True, needs=TILING),
    row(TILING_ROWS, "89", _SIDE, group=walls.LAYOUT, placed=True, needs=TILING),
    row(TILING_POSITION, "89", Range(1, walls.LONGEST_SIDE**2), group=walls.LAYOUT, placed=True, needs=TILING),
    row(TILING_FRAME, "5C", _ON_IS_0, placed=True, needs=TILING),
    row("displayport_multi_stream", "B1", Toggle(), placed=True),
    row("menu_rotation", "C8 81", _ORIENTATIONS, placed=True),
    row("image_rotation", "C8 82", _ORIENTATIONS, placed=True),

    # Control. What cannot be read is offered to the displays that report their status.
    row(KEYS, "B0", Keys(REMOTE), poll=None, everyday=True, needs=DIAGNOSIS),
    row(SHOW_ID, "B9", Toggle(), poll=None, copied=False, needs=DIAGNOSIS),
    row("osd", "70", Toggle()),
    row("remote_lock", "36", _ON_IS_0),
    # The button and safety locks have left displays off, and deaf to every control.
    row("key_lock", "5F", Toggle(), sensitive=True),
    row("safety_lock", "5D", Toggle(), sensitive=True),
    # This row sets the remote's lock and the buttons', which a backup holds.
    row("all_keys_lock", "77", Toggle(), stage=_FIRST, copied=False),

    # Failover.
    row("failover", "CA 81", Toggle(), stage=_FIRST),
    row("failover_recovery", "CA 82", Toggle(), 0, group="failover_sources", needs="failover"),
    row("failover_1", "CA 82", sources.as_options(any=0), 1, group="failover_sources", needs="failover"),
    row("failover_2", "CA 82", sources.as_options(), 2, group="failover_sources", needs="failover"),

    # Power and heat.
    row("cold_start", "33", _OFF_ON),
    row("power_save_mode", "4A", Choice.of("off on auto")),
    row("auto_power_off", "C6 81", Choice.of("off 4h 6h 8h")),
    row("no_signal_power_off", "CA A1", Choice.of("off 15min 30min 60min")),
    row("power_button", "CA 91", Choice.of("on_only on_and_off")),
    row(NETWORK_STANDBY, "B5", Toggle(), sensitive=True),
    row("temperature_limit", "85", Range(75, 124, Unit.CELSIUS), sensitive=True),
    row("fan_speed", "44", _PERCENT, sensitive=True),
    # Setting the speed makes the fan manual, so this row goes after that one.
    row("cooling_fan", "8F", Choice.of("manual auto"), stage=Stage.LAST, sensitive=("manual",)),
)
# fmt: on

BY_KEY = {control.key: control for control in CONTROLS}
