"""The MDT652S's extended functions: Appendix A, then the commands of sections 5 to 14."""

from ..controls import (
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
    Control,
    Detected,
    Evidence,
    Faults,
    Moment,
    Operation,
    Poll,
    Problem,
    Range,
    Reading,
    Stage,
    Status,
    Text,
    Toggle,
    Trigger,
    Unit,
)
from ..external_control.reports import POLARITIES
from .schedule import SCHEDULE_SOURCES, SLOTS

# A parameter's wire is its page and opcode as a number; a command's is its code as text.
type Wire = int | str

IDS = range(1, 27)
MONITOR_ID = 0x023E
SELECT_SENSOR = 0x0278
TEMPERATURE = 0x0279
SENSORS = {"temperature_1": 1, "temperature_2": 2}
RESETS = Choice(
    {
        "picture": 0x0008,
        "screen": 0x0006,
        "audio": 0x0231,
        "advanced": 0x02E4,
        "factory": 0x0004,
    }
)
# From bit 0 up.
AUTO_BRIGHTNESS_BITS = (
    "light_from_back",
    "back_wall_near",
    "front_light_sensor",
    "back_light_sensor",
    "auto_brightness_saturation",
    "video_detect",
)
LIGHT_READINGS = ("front_ambient_light", "rear_ambient_light", "picture_level")
FAULTS = Faults(
    {
        "analog_3_3v": 0x70,
        "analog_12v": 0x71,
        "analog_5v": 0x72,
        "audio_amplifier_12v": 0x73,
        "panel_12v": 0x78,
        "fan_1": 0x80,
        "fan_2": 0x81,
    }
)
ASSET_LENGTH = 32

_SOURCES = Choice(
    {
        "HDMI": 3,
        "DVI-D": 4,
        "DisplayPort": 9,
        "D-SUB": 1,
        "BNC": 2,
        "CAT5": 8,
        "DVD/HD": 12,
        "Video": 5,
        "S-Video": 7,
    }
)
# Where the manual says only "MAX.", the display reports the maximum with each value.
_LEVEL = Range(0, 100, provisional=True)
_BYTE = Range(0, 255, provisional=True)
_PIXELS = Range(0, 0xFFFF, provisional=True)
_TONE = Range(-50, 50, origin=-50)
_EXPANSION = Range(100, 300, Unit.PERCENT, step=2, origin=100)
_SIDE = Range(1, 5)
_ON_IS_2 = Toggle(on=2, off=1)
_DELAYS = Choice({"off": 0} | {f"{s}s": s for s in (2, 4, 6, 8, 10, 20, 30, 40, 50)})
_ASSET = Text(
    longest=ASSET_LENGTH,
    alphabet="".join(map(chr, range(0x20, 0x7F))),
    shown_as="printable ASCII",
)
# The manual does not say what is kept per source or mode. Every setting that could be
# is marked, so that no value is written into the wrong source or mode.
_PER_SOURCE = (SOURCE,)
_PER_MODE = (SOURCE, "picture_mode")

# fmt: off
CONTROLS: tuple[Control[Wire], ...] = (
    Control(POWER, "01D6 / C203D6", Toggle(on=1, off=4), poll=Poll.HEARTBEAT, everyday=True),
    Control(SOURCE, 0x0060, _SOURCES, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE),
    Control(VOLUME, 0x0062, Range(0, 100), poll=Poll.FAST, everyday=True),
    Control(MUTE, 0x008D, Toggle(on=1, off=2, also_off=0), poll=Poll.FAST, everyday=True),

    # Picture
    Control("picture_mode", 0x021A, Choice({"srgb": 1, "high_bright": 3, "standard": 4, "cinema": 5}), everyday=True, stage=Stage.MODE, kept_per=_PER_SOURCE),
    Control("brightness", 0x0010, Range(0, 100, Unit.PERCENT), everyday=True, kept_per=_PER_MODE),
    Control("contrast", 0x0012, _LEVEL, everyday=True, kept_per=_PER_MODE),
    Control("sharpness", 0x008C, _LEVEL, everyday=True, kept_per=_PER_MODE),
    Control("tint", 0x0090, _LEVEL, kept_per=_PER_MODE),
    Control("color", 0x021F, _LEVEL, kept_per=_PER_MODE),
    Control("black_level", 0x0092, _LEVEL, kept_per=_PER_MODE),
    Control("noise_reduction", 0x0220, _LEVEL, kept_per=_PER_MODE),
    Control("color_temperature", 0x000C, Range(2600, 10000, Unit.KELVIN, step=100, origin=2600), everyday=True, kept_per=_PER_MODE),
    Control("red_gain", 0x0016, _BYTE, kept_per=_PER_MODE),
    Control("green_gain", 0x0018, _BYTE, kept_per=_PER_MODE),
    Control("blue_gain", 0x001A, _BYTE, kept_per=_PER_MODE),

    # Screen
    Control("horizontal_position", 0x0020, _PIXELS, kept_per=_PER_SOURCE),
    Control("vertical_position", 0x0030, _PIXELS, kept_per=_PER_SOURCE),
    Control("pixel_clock", 0x000E, _PIXELS, kept_per=_PER_SOURCE),
    Control("clock_phase", 0x003E, _BYTE, kept_per=_PER_SOURCE),
    Control("horizontal_resolution", 0x0250, _PIXELS, kept_per=_PER_SOURCE),
    Control("vertical_resolution", 0x0251, _PIXELS, kept_per=_PER_SOURCE),
    Control("zoom", 0x02CE, Choice({"real": 1, "custom": 2, "dynamic": 5, "normal": 6, "full": 7}), stage=Stage.PREREQUISITE, kept_per=_PER_SOURCE),
    Control("zoom_width", 0x026C, _EXPANSION, kept_per=_PER_SOURCE),
    Control("zoom_height", 0x026D, _EXPANSION, kept_per=_PER_SOURCE),
    Control("zoom_horizontal_position", 0x02CC, _BYTE, kept_per=_PER_SOURCE),
    Control("zoom_vertical_position", 0x02CD, _BYTE, kept_per=_PER_SOURCE),

    # Audio
    Control("balance", 0x0093, _TONE),
    Control("treble", 0x008F, _TONE),
    Control("bass", 0x0091, _TONE),
    Control("audio_input", 0x022E, Choice.of("audio_1 audio_2 audio_3 hdmi", first=1), kept_per=_PER_SOURCE),

    # Picture in picture
    Control("pip_mode", 0x0272, Choice({"off": 1, "pip": 2, "still": 4})),
    Control("pip_source", 0x0273, _SOURCES.as_options()),
    Control("pip_size", 0x0271, Choice.of("small medium large", first=1)),
    Control("pip_horizontal_position", 0x0274, _BYTE),
    Control("pip_vertical_position", 0x0275, _BYTE),
    Control("still_capture", 0x0276, Trigger(), poll=None),
    Control("still_release", 0x0276, Trigger(0), poll=None),

    # Configuration
    Control("auto_adjust", 0x001E, Trigger(), poll=None),
    Control("power_save", 0x00E1, Toggle(), everyday=True),
    Control("language", 0x0068, Choice.of("english german french spanish japanese italian swedish chinese", first=1)),
    Control("screen_saver_gamma", 0x02DB, _ON_IS_2),
    Control("screen_saver_dimming", 0x02DC, _ON_IS_2),
    Control("cooling_fan", 0x027D, Choice.of("auto on", first=1)),
    Control("screen_saver_motion", 0x02DD, Range(0, 900, Unit.SECONDS, step=10)),
    Control("color_system", 0x0221, Choice.of("ntsc pal secam auto ntsc_4_43 pal_60", first=1), kept_per=_PER_SOURCE),
    Control("side_border", 0x02DF, Choice.of("black gray white")),
    Control("menu_timeout", 0x00FC, Range(5, 120, Unit.SECONDS)),
    Control("information_display", 0x023D, Choice({"off": 0} | {f"{s}s": s for s in range(3, 11)})),
    # The timer counts down, so a copy would switch other displays off.
    Control("off_timer", 0x022B, Range(0, 24, Unit.HOURS), copied=False),
    Control("menu_horizontal_position", 0x0238, _BYTE),
    Control("menu_vertical_position", 0x0239, _BYTE),

    # Advanced options
    Control("input_resolution", 0x02DA, Choice.of("auto 1024x768 1280x768 1360x768", first=1), stage=Stage.PREREQUISITE, kept_per=_PER_SOURCE),
    Control("black_level_expansion", 0x0222, Choice.of("off medium high", first=1), kept_per=_PER_MODE),
    Control("gamma", 0x0268, Choice({"native": 1, "2_2": 4, "2_4": 8, "s_curve": 7, "dicom": 5}), kept_per=_PER_MODE),
    Control("scan", 0x02E3, Choice.of("over under", first=1), kept_per=_PER_SOURCE),
    Control("scan_conversion", 0x0225, _ON_IS_2, kept_per=_PER_SOURCE),
    Control("film_mode", 0x0223, Choice.of("off auto", first=1), kept_per=_PER_SOURCE),
    Control("remote_lock", 0x023F, Choice.of("locked unlocked primary secondary", first=1), placed=("primary", "secondary")),
    Control(TILING_COLUMNS, 0x02D0, _SIDE, stage=Stage.PREREQUISITE, placed=True),
    Control(TILING_ROWS, 0x02D1, _SIDE, stage=Stage.PREREQUISITE, placed=True),
    Control(TILING_POSITION, 0x02D2, Range(1, 25), placed=True),
    Control(TILING_FRAME, 0x02D5, _ON_IS_2, placed=True),
    Control(TILING, 0x02D3, _ON_IS_2, placed=True),
    Control("power_on_delay", 0x02D8, _DELAYS, placed=True),

    # Auto brightness
    Control("auto_brightness", 0x022D, Choice.of("off local remote"), placed=("remote",)),
    Control("auto_brightness_role", 0x02E7, Choice.of("secondary primary"), placed=True),
    *(Control(key, "C221 / C222", Toggle(), group="auto_brightness_setup") for key in AUTO_BRIGHTNESS_BITS),
    *(Control(key, "C223", Reading(), group="light") for key in LIGHT_READINGS),

    # Measurements and commands
    *(Control(key, TEMPERATURE, Reading(Unit.CELSIUS)) for key in SENSORS),
    Control("horizontal_frequency", "07", Reading(Unit.KILOHERTZ), group="timing"),
    Control("vertical_frequency", "07", Reading(Unit.HERTZ), group="timing"),
    Control("horizontal_sync", "07", Status(POLARITIES), group="timing"),
    Control("vertical_sync", "07", Status(POLARITIES), group="timing"),
    Control("signal_out_of_range", "07", Problem(), group="timing"),
    Control("signal_unstable", "07", Problem(), group="timing"),
    Control(SIGNAL, "07", Detected(), group="timing", everyday=True, evidence=Evidence.SIBLING),
    Control("self_diagnosis", "B1", FAULTS, everyday=True),
    Control("clock", "C211", Moment(), poll=Poll.RARE),
    Control("asset_text", "C00B / C00E", _ASSET, poll=Poll.RARE, copied=False),
    Control("save", "0C", Trigger(), poll=None),
    Control("quick_save", "0D", Trigger(), poll=None),
)
# fmt: on

_ID = Range(IDS[0], IDS[-1])
OPERATIONS = (
    # The clock runs by itself, and is no setting to be saved.
    Operation("set_clock", "C212", changes=False),
    Operation("get_schedules", "C213", changes=False),
    Operation(
        "set_schedule", "C214", {"slot": Range(1, SLOTS), "source": SCHEDULE_SOURCES}
    ),
    Operation("share_light_readings", "C223, C224", changes=False),
    Operation("reset", "0008, 0006, 0231, 02E4, 0004", {"scope": RESETS}),
    Operation("set_display_id", "023E", {"new_id": _ID}),
)
# On RS-485 these commands break communication.
ASSIGN_IDS = Operation("assign_display_ids", "0E, C220", {"first_id": _ID})
