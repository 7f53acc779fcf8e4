"""The functions in NEC's four manuals and its library, menu by menu.

A display is asked for the rows of its generation, and is offered those that it answers.
A function that can cut control off or destroy data has no row, and so is never asked
for.
"""

from dataclasses import replace
from string import ascii_letters, digits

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
    Control,
    Detected,
    Evidence,
    Faults,
    Keys,
    Moment,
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
from . import inputs
from .keys import REMOTE
from .models import ALL, M1, M7, NONE, OLDER, OTHER, SINCE_UHD, SPX, UHD, E, M
from .rows import AnyModeIsOn, At, InFives, Inputs, Varied

IDS = range(1, 101)
ASSET_LENGTH = 64
SERVER_LENGTH = 32
TEMPERATURES = {f"temperature_{number}": number for number in (1, 2, 3)}
# An M751 also takes 4 and 5, which are sets of these fans.
FANS = {f"fan_{number}": number for number in (1, 2, 3)}
# The temperature sensor whose fan offset each key holds.
FAN_CONTROLS = {"cooling_fan": 1, "cooling_fan_sensor_2": 2, "cooling_fan_sensor_3": 3}
FAN_STATES = Choice.of("off on failed")
FAULTS = Faults(
    {
        "supply_3_3v": 0x70,
        "supply_5v": 0x71,
        "panel_12v": 0x72,
        "main_2_5v": 0x73,
        "main_1_8v": 0x74,
        "main_5v": 0x75,
        "sub_3_3v": 0x76,
        "main_3_3v": 0x77,
        "supply_24v": 0x78,
        "fan_1": 0x80,
        "fan_2": 0x81,
        "fan_3": 0x82,
        "backlight_1": 0x90,
        "backlight_2": 0x91,
        "heat_shutdown": 0xA0,
        "heat_dimming": 0xA1,
        "temperature_limit": 0xA2,
        "log_nearly_full": 0xD0,
        "system": 0xE0,
        "hdmi_switch": 0xE5,
        "displayport": 0xE7,
    }
)
PICTURE_MODES = Varied(
    {"srgb": 1, "high_bright": 3, "standard": 4, "cinema": 5}
    | {"isf_day": 6, "isf_night": 7, "custom_1": 8, "custom_2": 9}
    | {"ambient_1": 11, "ambient_2": 12}
    | {f"sve_{number}": 12 + number for number in range(1, 6)}
    | {"dynamic": 0x17, "energy_saving": 0x18, "game": 0x19}
    | {"hdr_dynamic": 0x1A, "hdr_video": 0x1B}
    | {"retail": 0x1C, "conferencing": 0x1D, "transportation": 0x1E, "native": 0x1F},
    {
        SPX: "isf_day isf_night ambient_1 ambient_2",
        OLDER: "srgb standard cinema",
        UHD: "custom_2 sve_1 sve_2 sve_3 sve_4 sve_5",
        SINCE_UHD: "custom_1",
        M: "retail conferencing transportation native",
        OTHER: "dynamic energy_saving game hdr_dynamic hdr_video",
    },
)
# Each reply gives the range's highest code, which replaces a provisional maximum.
_LEVEL = Range(0, 100, provisional=True)
_BYTE = Range(0, 255, provisional=True)
_PIXELS = Range(0, 0xFFFF, provisional=True)
_CENTERED = Range(-100, 100, origin=-100, provisional=True)
_PERCENT = Range(0, 100, Unit.PERCENT)
_OLD_ZOOM = Range(100, 300, Unit.PERCENT, origin=99)
_ZOOM = Range(90, 300, Unit.PERCENT)
_DELAY = Range(5, 600, Unit.SECONDS, step=5)
_SIDE = Range(1, 10)
_ON_IS_2 = Toggle(on=2, off=1)
_OFF_IS_2 = Toggle(on=1, off=2)
_INPUT = Inputs(inputs.EVERY.as_options().codes)
_INPUT_OR_NONE = Inputs({"none": 0, **_INPUT.codes})
_ASCII = "".join(map(chr, range(0x20, 0x7F)))
_ASSET = Text(longest=ASSET_LENGTH, alphabet=_ASCII, shown_as="printable ASCII")
_NAME = Text(shortest=1, longest=14, alphabet=_ASCII, shown_as="printable ASCII")
_SERVER = Text(
    longest=SERVER_LENGTH, alphabet=f"{ascii_letters}{digits}.-", shown_as="a-z 0-9 . -"
)
_HUES = tuple(enumerate(("red", "yellow", "green", "cyan", "blue", "magenta")))
_ZOOMS = {"zoom_size": 0x026F, "zoom_width": 0x026C, "zoom_height": 0x026D}
_LIBRARY = _TRANSCRIPTION = Evidence.SIBLING
_FIRST = Stage.PREREQUISITE

# fmt: off
_ASPECTS = Varied(
    {"normal": 1, "full": 2, "wide": 3, "zoom": 4, "trim": 5, "dynamic": 6, "real": 7, "auto": 11},
    {SPX: "trim", UHD: "dynamic", UHD | M7: "real", M1: "auto"},
)
_GAMMAS = Varied(
    {"native": 1, "2_2": 4, "2_4": 8, "s_curve": 7, "dicom": 5, "srgb": 11, "l_star": 12, "bt_1886": 15, "hlg": 16, "pq": 17, "custom": 9, "programmable_1": 6, "programmable_2": 13, "programmable_3": 14},
    {SINCE_UHD: "programmable_2 programmable_3", UHD | M7: "custom srgb l_star", M7: "bt_1886 hlg pq"},
)
_PROFILES = Varied(
    {"srgb": 1, "adobe_rgb": 2, "dci": 3, "bt_709": 4, "high_bright": 5, "full": 6, "dicom": 7, **{f"programmable_{n}": 7 + n for n in range(1, 6)}, "eci_rgb": 13, "low_blue": 19, "hlg": 20, "pq": 21, "signage": 22, "tv_studio": 23},
    {UHD: "high_bright programmable_2 programmable_3 programmable_4 programmable_5", M7: "low_blue hlg pq signage tv_studio"},
)
_AUDIO_INPUTS = Varied(
    {"line_in": 1, "audio_1": 1, "audio_2": 2, "audio_3": 3, "hdmi_1": 4, "hdmi": 4, "hdmi_2": 10, "hdmi_3": 11, "hdmi_4": 12, "displayport": 7, "displayport_1": 7, "displayport_2": 8, "option": 6, "media_player": 13, "compute_module": 14},
    {SPX: "audio_1 audio_2 audio_3 hdmi", OLDER: "displayport", UHD: "line_in hdmi_3 hdmi_4", UHD | M7: "hdmi_1 hdmi_2 displayport_2", M7: "displayport_1 compute_module", E: "media_player"},
)
_PIP_MODES = Varied(
    {"off": 1, "pip": 2, "pop": 3, "still": 4, "side_by_side": 5, "side_by_side_full": 6, "pop_main": 7, "pop_sub": 8},
    {SPX: "pop side_by_side_full pop_main pop_sub"},
)
_LANGUAGES = Varied(
    {**Choice.of("english german french spanish japanese italian swedish", first=1).codes, "russian": 9, "chinese": 14},
    {SINCE_UHD: "chinese"},
)
_SCANS = Varied(
    {"under": 1, "over": 2, "auto": 3, **{f"over_{90 - 5 * n}": 4 + n for n in range(7)}},
    {M: "auto", M1: "over_90 over_85 over_80 over_75 over_70 over_65 over_60"},
)
_FAN_MODES = Varied(
    {"auto": 1, "on": 2, **{f"auto_{2 * n}": 2 + n for n in range(1, 6)}},
    {SPX: "auto_2 auto_4 auto_6 auto_8 auto_10"},
)

# Every display has these.
BASIC: tuple[Control[At], ...] = (
    Control(POWER, At("01D6 / C203D6"), Toggle(), poll=Poll.HEARTBEAT, everyday=True),
    Control(SOURCE, At(inputs.SELECT), inputs.EVERY, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE),
    Control(KEYS, At("C210", NONE, ALL | OTHER), Keys(REMOTE), poll=None, everyday=True, evidence=_LIBRARY),
    Control("save", At("0C"), Trigger(), poll=None),
)

_EVERYDAY: tuple[Control[At], ...] = (
    Control(VOLUME, At(0x0062), Range(0, 100), poll=Poll.FAST, everyday=True),
    Control(MUTE, At(0x008D, OLDER | M1, M7 | OTHER), Toggle(on=1, off=2, also_off=0), poll=Poll.FAST, everyday=True),
    # A copy would blank other displays.
    Control("picture_mute", At(0x10B6, UHD | M1, M7 | OTHER), _OFF_IS_2, everyday=True, copied=False),
)

_PICTURE: tuple[Control[At], ...] = (
    Control("brightness", At(0x0010), _PERCENT, everyday=True),
    Control("contrast", At(0x0012), _LEVEL, everyday=True),
    Control("sharpness", At(0x008C), _LEVEL, everyday=True),
    Control("color_temperature", At(0x0054), Range(2600, 10000, Unit.KELVIN, step=100, origin=2600), everyday=True),
    Control("color_temperature", At(0x000C, E, NONE), Choice({"warm": 0x23, "normal": 0x3F, "cool": 0x5A}), everyday=True, evidence=_TRANSCRIPTION),
    Control("black_level", At(0x0092), _LEVEL),
    Control("tint", At(0x0090, SPX), _LEVEL),
    Control("color", At(0x021F, SPX | M), _LEVEL),
    Control("saturation", At(0x008A, SPX, NONE), _LEVEL),
    # The UHD manual alone has green and blue the other way round.
    Control("red_gain", At(0x0016, SINCE_UHD), _BYTE),
    Control("green_gain", At(0x0018, SINCE_UHD), _BYTE),
    Control("blue_gain", At(0x001A, SINCE_UHD), _BYTE),
    # Written after the temperature and the gains, since either may replace it.
    Control("white_point", At(0x0014, SINCE_UHD), Choice({"native": 2, "10000k": 9, "custom": 11}), stage=Stage.LAST),
    *(Control(f"{hue}_hue", At(0x009B + at), _CENTERED) for at, hue in _HUES),
    *(Control(f"{hue}_saturation", At(0x0212 + at, M7), _CENTERED) for at, hue in _HUES),
    *(Control(f"{hue}_lightness", At(0x02F1 + at, M7), _CENTERED) for at, hue in _HUES),
    Control("gamma", At(0x0268), _GAMMAS),
    Control("gamma", At(0x0268, E, NONE), Choice({"native": 1, "2_2": 4, "2_4": 8, "hlg": 16, "pq": 17}), evidence=_TRANSCRIPTION),
    Control("adaptive_contrast", At(0x028D), Varied(Choice.of("off low medium high", first=1).codes, {SPX | M1: "medium"})),
    Control("noise_reduction", At(0x0220, SPX), _LEVEL),
    Control("upscaling", At(0x1109, UHD, NONE), Choice.of("low medium high", first=1)),
    Control("upscaling", At(0x1109, M7), Choice.of("off low medium high", first=1)),
    Control("backlight_dimming", At(0x114E, SINCE_UHD), _ON_IS_2),
    Control("backlight_dimming", At(0x114E, E, NONE), AnyModeIsOn(on=2, off=1), evidence=_TRANSCRIPTION),
    Control("dimming_mode", At(0x114E, E, NONE), Choice.of("off dynamic local", first=1), evidence=_TRANSCRIPTION),
    Control("hdr_mode", At(0x11E5, M1), Choice.of("off on auto low medium high", first=1)),
    Control("hdr_mode", At(0x11E5, E, NONE), Choice.of("low medium high", first=4), evidence=_TRANSCRIPTION),
    Control("auto_hdr", At(0x11B2, M7), _OFF_IS_2, stage=_FIRST),
    Control("color_vision", At(0x105B, UHD | M7), Choice.of("off protanopia deuteranopia tritanopia gray", first=1)),
    Control("uniformity", At(0x02EE, UHD | M7), Range(0, 5)),
    Control("metamerism", At(0x105C, UHD | M7), _ON_IS_2),
)

_MODES: tuple[Control[At], ...] = (
    Control("spectraview_engine", At(0x1147, M7), _ON_IS_2, stage=Stage.MODE),
    Control("picture_mode", At(0x021A), PICTURE_MODES, everyday=True, stage=Stage.MODE),
    Control("picture_mode", At(0x021A, E, NONE), Choice({"high_bright": 3, "standard": 4, "custom_1": 8, "dynamic": 0x17, "energy_saving": 0x18, "hdr_video": 0x1B, "conferencing": 0x1D}), everyday=True, evidence=_TRANSCRIPTION, stage=Stage.MODE),
    Control("spectraview_mode", At(0x1050, M7), Choice.of((f"programmable_{n}" for n in range(1, 6)), first=1), stage=Stage.MODE),
    # Choosing a color space overwrites the calibration of the mode in use.
    Control("color_space", At(0x1051, UHD | M7), _PROFILES, copied=False),
)

_INPUT_SETTINGS: tuple[Control[At], ...] = (
    Control("aspect", At(0x0270), _ASPECTS, everyday=True, stage=_FIRST),
    Control("aspect", At(0x0270, E, NONE), Choice({"normal": 1, "full": 2, "zoom": 4, "real": 7}), everyday=True, evidence=_TRANSCRIPTION, stage=_FIRST),
    Control("zoom", At(0x02CE, SPX, NONE), Choice.of("real custom 16_9 14_9 dynamic", first=1), stage=_FIRST),
    *(Control(key, At(opcode, SPX), _OLD_ZOOM) for key, opcode in _ZOOMS.items()),
    *(Control(key, At(opcode, SINCE_UHD, NONE), _ZOOM) for opcode, key in enumerate(_ZOOMS, 0x112C)),
    Control("zoom_horizontal_position", At(0x02CC), _BYTE),
    Control("zoom_vertical_position", At(0x02CD), _BYTE),
    Control("horizontal_position", At(0x0020, SPX), _PIXELS),
    Control("vertical_position", At(0x0030, SPX), _PIXELS),
    Control("pixel_clock", At(0x000E, SPX), _PIXELS),
    Control("clock_phase", At(0x003E, SPX), _BYTE),
    Control("horizontal_resolution", At(0x0250, SPX), _PIXELS),
    Control("vertical_resolution", At(0x0251, SPX), _PIXELS),
    Control("input_resolution", At(0x02DA, SPX), Choice.of("auto 1024x768 1280x768 1360x768 1366x768 1400x1050 1680x1050", first=1)),
    Control("scan", At(0x02E3), _SCANS),
    Control("scan_conversion", At(0x0225, OLDER), _ON_IS_2),
    Control("film_mode", At(0x0223, OLDER), Choice.of("off auto", first=1)),
    Control("color_system", At(0x0221, SPX), Choice.of("ntsc pal secam auto ntsc_4_43 pal_60", first=1)),
    Control("video_range", At(0x1040), Varied(Choice.of("limited full auto custom", first=1).codes, {M: "auto", M1: "custom"})),
    Control("signal_format", At(0x11A3, M), Choice.of("auto rgb bt_601 bt_709 bt_2020", first=1)),
    Control("dvi_mode", At(0x02CF, OLDER), Choice.of("pc hd", first=1)),
    Control("hdmi_mode", At(0x1168, M), Choice.of("1_4 2_0", first=1), stage=_FIRST),
    Control("hdcp_version", At(0x11D2, M7), Choice.of("1_4 2_2", first=1)),
    Control("hdr", At(0x11FD, M7), _ON_IS_2),
    Control("displayport_version", At(0x10F2, M7), Choice.of("1_1a 1_2 1_4", first=1), stage=_FIRST),
    Control("displayport_multi_stream", At(0x1167, M7), _ON_IS_2, placed=True),
    Control("displayport_bit_rate", At(0x1119, UHD | M1), Varied(Choice.of("rbr hbr hbr2 hbr3", first=1).codes, {M1: "hbr3"})),
    Control("cable_compensation", At(0x103D, SPX), _ON_IS_2, stage=_FIRST),
    *(Control(f"cable_{name}", At(opcode, SPX), _BYTE) for opcode, name in enumerate(("pole", "peak", "gain", "offset"), 0x1036)),
    Control("audio_input", At(0x022E, OLDER | M7), _AUDIO_INPUTS),
    Control("input_name", At("CA0400 / CA0401", SINCE_UHD), _NAME, poll=Poll.RARE, copied=False),
)

_GENERAL: tuple[Control[At], ...] = (
    # Inputs
    Control("auto_adjust", At(0x001E, SPX), Trigger(), poll=None, needs="clock_phase"),
    Control("auto_signal_detection", At(0x0240), Varied({"off": 2, "first": 0, "last": 1, "video": 3, "failover": 4}, {OLDER: "video"}), stage=_FIRST),
    *(Control(f"failover_{n}", At(0x102D + n, OLDER), _INPUT) for n in (1, 2, 3)),
    *(Control(f"failover_{n}", At(0x102D + n, M, NONE), _INPUT_OR_NONE) for n in (1, 2, 3)),
    *(Control(f"failover_{n}", At(0x102D + n, SPX), _INPUT) for n in (4, 5)),
    Control("input_change", At(0x1086, UHD | M7), Varied(Choice.of("normal quick super", first=1).codes, {UHD: "super"})),
    *(Control(f"quick_input_{n}", At(0x10CD + n, UHD | M7), _INPUT, stage=_FIRST) for n in (1, 2)),
    Control("hdmi_dvi_select", At(0x1118, UHD), Choice.of("hdmi dvi both", first=1), stage=_FIRST),
    Control("bnc_mode", At(0x107E, SPX), Choice.of("rgb component video", first=1)),
    Control("sync_termination", At(0x02E1, SPX), _ON_IS_2),
    Control("scart_mode", At(0x029E, SPX), Toggle()),
    Control("cec", At(0x1176, M), Choice.of("off mode_1 mode_2", first=1), stage=_FIRST),
    Control("cec_power_link", At(0x1177, M), _ON_IS_2),
    Control("cec_audio_receiver", At(0x1178, M), _ON_IS_2),
    Control("side_border", At(0x02DF), _LEVEL),
    Control("image_flip", At(0x02D7, UHD | M7), Choice.of("off horizontal vertical both", first=1), placed=True),
    Control("motion_120_hz", At(0x1087, UHD), _OFF_IS_2),

    # Audio
    Control("audio_mode", At(0x11D8, M), Choice({"native": 7, "retail": 1, "conferencing": 2, "high_bright": 3, "transportation": 4, "custom_1": 5}), stage=Stage.MODE),
    Control("balance", At(0x0093), _CENTERED, kept_per=("audio_mode",)),
    Control("treble", At(0x008F), _CENTERED, kept_per=("audio_mode",)),
    Control("bass", At(0x0091), _CENTERED, kept_per=("audio_mode",)),
    Control("mono_sound", At(0x0094, SINCE_UHD), _OFF_IS_2),
    Control("surround", At(0x0234), Varied({"off": 1, "low": 2, "on": 2, "high": 3}, {SPX | M: "low", UHD: "on", SPX | M1: "high"})),
    Control("line_out", At(0x1081, SINCE_UHD), Choice.of("fixed variable", first=1)),
    Control("audio_delay", At(0x10CA, SINCE_UHD), _ON_IS_2, stage=_FIRST),
    Control("audio_delay_time", At(0x10CB, SINCE_UHD), _LEVEL),
    Control("mute_target", At(0x11E9, M), Choice.of("audio video both", first=1)),

    # Several pictures
    Control("pip_mode", At(0x0272, OLDER), _PIP_MODES, stage=_FIRST),
    Control("pip_mode", At(0x11EB, M7, NONE), Choice.of("off pip side_by_side quad", first=1), stage=_FIRST),
    Control("pip_kept", At(0x1082, UHD), _ON_IS_2),
    Control("pip_windows", At(0x10B5, UHD), Choice.of("two two_inset three_1 three_2 three_3 four", first=1), stage=_FIRST),
    Control("pip_source", At(0x0273, OLDER), _INPUT),
    *(Control(f"window_{n}_source", At(0x110D + n, UHD | M7), _INPUT) for n in (1, 2, 3, 4)),
    Control("active_window", At(0x110B, UHD | M7), Range(1, 4), stage=_FIRST),
    Control("active_frame", At(0x110D, UHD | M7), _ON_IS_2),
    Control("pip_size", At(0x0271, SPX | M7), Choice.of("small medium large", first=1)),
    Control("pip_scale", At(0x10B9, UHD | M7), _LEVEL),
    Control("pip_horizontal_position", At(0x0274, OLDER | M7), _LEVEL),
    Control("pip_vertical_position", At(0x0275, OLDER | M7), _LEVEL),
    Control("pip_aspect", At(0x1083, UHD), Choice.of("normal full wide zoom", first=1)),
    Control("pip_audio", At(0x1080, UHD, NONE), Choice.of("window_1 window_2 window_3 window_4", first=3)),
    Control("pip_audio", At(0x1080, M7), Choice({"displayport_1": 0x14, "displayport_2": 0x15, "hdmi_1": 0x16, "hdmi_2": 0x17, "option": 0x18, "compute_module": 0x1A})),
    Control("image_rotation", At(0x1116, UHD, NONE), Choice({"off": 1, "on": 2}), placed=True),
    Control("image_rotation", At(0x1116, M7), Choice({"off": 1, "on": 4}), placed=True),
    *(Control(f"window_{n}_rotation", At(0x1111 + n, UHD, NONE), _ON_IS_2, placed=True) for n in (1, 2, 3, 4)),
    *(Control(f"window_{n}_rotation", At(0x1111 + n, M7), Toggle(on=4, off=1), placed=True) for n in (1, 2)),
    Control("still_capture", At(0x0276, OLDER, NONE), Trigger(), poll=None, needs="pip_mode"),
    Control("still_release", At(0x0276, OLDER, NONE), Trigger(0), poll=None, needs="pip_mode"),
    Control("ticker", At(0x1008, OLDER), Choice.of("off horizontal vertical", first=1), stage=_FIRST),
    Control("ticker_position", At(0x1009, OLDER), _LEVEL),
    Control("ticker_size", At(0x100A, OLDER), Range(2, 8)),
    Control("ticker_blend", At(0x100B, SPX), Range(10, 100, Unit.PERCENT, step=10)),
    Control("ticker_detect", At(0x100C, OLDER), _OFF_IS_2),
    Control("ticker_fade_in", At(0x100D, SPX), _OFF_IS_2),

    # Walls. The first five rows are offered once TILING has answered, so that a long
    # chain is learned quickly. The UHD manual lists no tiling, but a display may still
    # answer.
    Control(TILING_COLUMNS, At(0x02D0, SPX | M, UHD | OTHER), _SIDE, placed=True, needs=TILING, stage=_FIRST),
    Control(TILING_ROWS, At(0x02D1, SPX | M, UHD | OTHER), _SIDE, placed=True, needs=TILING, stage=_FIRST),
    Control(TILING_POSITION, At(0x02D2, SPX | M, UHD | OTHER), Range(1, 100), placed=True, needs=TILING),
    Control(TILING_FRAME, At(0x02D5, SPX | M, UHD | OTHER), _ON_IS_2, placed=True, needs=TILING),
    # Code 1 is off too, and is what reads back, but setting it leaves a frame showing.
    Control(TILING, At(0x02D3, SPX | M, UHD | OTHER), Toggle(on=2, off=3, also_off=1), placed=True, everyday=True),
    *(Control(f"tiling_{name}", At(opcode, M7), _CENTERED, placed=True) for opcode, name in enumerate(("width", "height", "horizontal_shift", "vertical_shift"), 0x1196)),
    Control("tiling_cut", At(0x11C0, M7), _ON_IS_2, placed=True, stage=_FIRST),
    Control("tiling_cut_horizontal", At(0x11C1, M7), _PIXELS, placed=True),
    Control("tiling_cut_vertical", At(0x11C2, M7), _PIXELS, placed=True),
    Control("frame_lock", At("CA3400 / CA3401", M7), Choice.of("off on auto")),

    # The room
    Control("auto_brightness", At(0x022D), Varied({"off": 0, "on": 1, "mode_2": 2}, {M7: "mode_2"}), stage=_FIRST),
    Control("light_sensing", At(0x10C8, SINCE_UHD), Varied({"off": 1, "on": 2, "mode_2": 3}, {UHD: "mode_2"}), stage=_FIRST),
    Control("brightness_limit", At(0x10C9, UHD), _PERCENT, stage=_FIRST),
    Control("brightness_in_dark", At(0x1033, SPX | M), _PERCENT),
    Control("brightness_in_dark", At(0x1034, UHD, NONE), _PERCENT),
    Control("brightness_in_light", At(0x1034, SPX | M), _PERCENT),
    Control("brightness_in_light", At(0x1033, UHD, NONE), _PERCENT),
    Control("dark_threshold", At(0x11F5, M1), _LEVEL),
    Control("dark_threshold", At(0x11F5, M7, NONE), InFives(0, 100, step=5)),
    Control("light_threshold", At(0x11F6, M1), _LEVEL),
    Control("light_threshold", At(0x11F6, M7, NONE), InFives(0, 100, step=5)),
    Control("presence_sensing", At(0x1075, SINCE_UHD), Choice({"off": 1, "auto_off": 2, "custom": 4}), stage=_FIRST),
    Control("absence_delay", At(0x1078, UHD, NONE), Range(30, 600, Unit.SECONDS)),
    Control("absence_delay", At(0x1078, M), Range(0, 600, Unit.SECONDS)),
    Control("absence_sets_brightness", At(0x10DD, SINCE_UHD), _ON_IS_2),
    Control("absence_brightness", At(0x10C6, SINCE_UHD), _PERCENT),
    Control("absence_sets_volume", At(0x10DE, SINCE_UHD), _ON_IS_2),
    Control("absence_volume", At(0x10C7, SINCE_UHD), _LEVEL),
    Control("absence_sets_source", At(0x10DF, SINCE_UHD), _ON_IS_2),
    Control("absence_source", At(0x10D0, SINCE_UHD), _INPUT),

    # Power and protection
    Control("power_save", At(0x00E1, SPX), Toggle(), everyday=True),
    Control("power_save_mode", At("CA0B00 / CA0B01", UHD | M7, M1 | OTHER), Choice.of("auto_power_save auto_standby off"), everyday=True, stage=_FIRST),
    Control("power_save_delay", At("CA0B02 / CA0B03", SINCE_UHD), _DELAY),
    Control("auto_standby_delay", At("CA0B04 / CA0B05", UHD), _DELAY),
    Control("power_save_message", At(0x117B, M), _ON_IS_2),
    Control("quick_start", At(0x11EA, M), _ON_IS_2),
    Control("usb_power", At(0x1175, M), Varied(Choice.of("on auto off", first=1).codes, {OTHER: "off"})),
    Control("usb_power", At(0x1175, E, NONE), Choice({"on": 1, "off": 3}), evidence=_TRANSCRIPTION),
    Control("usb_source", At(0x1174, M7), Choice.of("auto external option compute_module", first=1)),
    Control("power_on_delay", At(0x02D8), Range(0, 50, Unit.SECONDS), placed=True),
    Control("power_on_delay_by_id", At(0x10BC, SINCE_UHD), _ON_IS_2, placed=True),
    # The timer counts down, so a copy would switch other displays off.
    Control("off_timer", At(0x022B), Range(0, 24, Unit.HOURS), copied=False),
    Control("power_led", At(0x02BE), _OFF_IS_2),
    Control("cooling_fan", At(0x027D), _FAN_MODES),
    *(Control(f"cooling_fan_sensor_{n}", At(0x027D, SPX, NONE), _FAN_MODES, needs=f"temperature_{n}") for n in (2, 3)),
    Control("fan_speed", At(0x103F), Choice.of("high low", first=1), sensitive=("low",)),
    Control("screen_saver_gamma", At(0x02DB, OLDER), _ON_IS_2),
    Control("screen_saver_dimming", At(0x02DC, OLDER), _ON_IS_2),
    Control("screen_saver_motion", At(0x02DD), Range(0, 900, Unit.SECONDS, step=10)),
    Control("screen_saver_zoom", At(0x1035, UHD | M7), Range(95, 105, Unit.PERCENT, origin=95)),

    # What is in a slot, or on a port. Slot power off can cut a running computer's power.
    Control("slot_power", At(0x1041, UHD, NONE), Choice.of("off on"), sensitive=("off",)),
    Control("slot_power", At(0x1041, M), Choice.of("off on auto", first=1), sensitive=("off",)),
    Control("slot_audio", At(0x10B0, UHD), Choice.of("analog digital", first=1)),
    Control("slot_start", At(0x10C2, UHD, NONE), Trigger(), poll=None, needs="slot_auto_display_off"),
    Control("slot_auto_power_up", At(0x11DD, M), _ON_IS_2),
    Control("slot_auto_shutdown", At(0x11DE, M), _ON_IS_2),
    Control("slot_auto_display_off", At(0x10C1, SINCE_UHD), _ON_IS_2),
    Control("slot_off_warning", At(0x10C0, SINCE_UHD), _ON_IS_2),
    Control("module_auto_power_up", At(0x117D, M), _ON_IS_2),
    Control("module_auto_shutdown", At(0x11B7, M), _ON_IS_2),
    Control("module_auto_display_off", At(0x11E2, M), _ON_IS_2),
    Control("module_off_warning", At(0x11E3, M), _ON_IS_2),
    Control("module_shutdown_signal", At(0x1181, M), _ON_IS_2),
    Control("module_remote_signal", At(0x117F, M), _ON_IS_2),
    Control("tuner_sound", At(0x022C, OLDER), Varied(Choice.of("main sub both stereo mono dual sap", first=1).codes, {E: "stereo mono dual sap"})),
    Control("touch_in_standby", At(0x10C4, UHD), _ON_IS_2),
    Control("touch_source", At(0x10C5, UHD), Choice.of("auto external", first=1)),
    # These let a connected computer, or a phone nearby, change the settings.
    Control("ddc_ci", At(0x10BE, UHD), _ON_IS_2, sensitive=True),
    Control("wireless_data", At(0x10EC, UHD), _ON_IS_2, sensitive=True),

    # The menu
    Control("language", At(0x0068), _LANGUAGES),
    Control("menu_timeout", At(0x00FC), Range(10, 240, Unit.SECONDS, step=5)),
    Control("menu_horizontal_position", At(0x0238), _BYTE),
    Control("menu_vertical_position", At(0x0239), _BYTE),
    Control("menu_transparency", At(0x02B8, OLDER | M7), Varied({"off": 1, "on": 2, "mode_2": 3, "mode_3": 4}, {SPX: "mode_2", E: "mode_3"})),
    Control("menu_rotation", At(0x0241, SINCE_UHD), Varied(Choice.of("landscape portrait auto").codes, {M7: "auto"}), placed=True),
    Control("menu_flip", At(0x10B8, UHD | M7), _ON_IS_2, placed=True),
    Control("large_menu", At(0x11E6, M), _ON_IS_2),
    Control("key_guide", At(0x117A, M), _ON_IS_2),
    Control("information_display", At(0x023D, OLDER, NONE), Choice({"off": 0} | {f"{s}s": s for s in range(3, 11)})),
    Control("information_display", At(0x023D, M, NONE), Choice.of("off on")),
    Control("information_display", At(0x023D, E, NONE), Choice({"off": 0, "on": 5}), evidence=_TRANSCRIPTION),
    Control("information_display", At(0x023D, NONE), Choice({"off": 0, "on": 1} | {f"{s}s": s for s in range(3, 11)}), evidence=_LIBRARY),
    Control("signal_information", At(0x02EA, OLDER | M1), _ON_IS_2),
    Control("communication_information", At(0x1117, M), _ON_IS_2),
    Control("memo", At(0x10BA, UHD), _OFF_IS_2),
    Control("asset_text", At("C00B / C00E", OLDER), _ASSET, poll=Poll.RARE, copied=False),

    # Time
    Control("clock", At("C211"), Moment(), poll=Poll.RARE),
    Control("daylight_saving", At("CA0102 / CA0103", M), Toggle(), poll=Poll.RARE),
    Control("time_zone", At("C230 / C231", M7), Range(-720, 720, Unit.MINUTES, step=30, origin=-720), poll=Poll.RARE),
    Control("auto_time_sync", At("C21A / C21B", M7), Toggle(), poll=Poll.RARE, group="time_server"),
    Control("time_server_address", At("C21A / C21B", M7), _SERVER, poll=Poll.RARE, group="time_server"),
)

_LOCKS: tuple[Control[At], ...] = (
    Control("key_lock", At(0x00FB, NONE, ALL | OTHER), Toggle(), evidence=_LIBRARY),
    Control("key_lock", At(0x00FB, E, NONE), AnyModeIsOn(), evidence=_TRANSCRIPTION),
    Control("key_lock_mode", At(0x00FB, E, NONE), Choice({"unlocked": 0, "mode_1": 2, "mode_2": 1}), evidence=_TRANSCRIPTION),
    Control("remote_lock", At(0x023F, SPX, M | OTHER), Choice.of("unlocked primary secondary locked", first=1), placed=("primary", "secondary")),
    Control("remote_lock", At(0x023F, E, NONE), Choice({"unlocked": 1, "locked": 4, "mode_1": 5}), evidence=_TRANSCRIPTION),
    Control("remote_lock", At(0x10D4, UHD, NONE), Choice.of("unlocked locked custom", first=1)),
    Control("lock_power", At(0x10D5, UHD, NONE), _ON_IS_2),
    Control("lock_volume", At(0x10D6, UHD, NONE), _ON_IS_2),
    Control("lock_minimum_volume", At(0x10D7, UHD, NONE), Range(0, 100)),
    Control("lock_maximum_volume", At(0x10D8, UHD, NONE), Range(0, 100)),
    Control("lock_source", At(0x10D9, UHD, NONE), _ON_IS_2),
    # The UHD's lock on other models, where its keys already stand for 023F and CA32.
    *(
        Control(f"remote_lock_{name}", At(opcode, NONE), kind, evidence=_LIBRARY)
        for name, opcode, kind in (
            ("mode", 0x10D4, Choice.of("unlocked locked custom", first=1)),
            ("power", 0x10D5, _ON_IS_2),
            ("volume", 0x10D6, _ON_IS_2),
            ("minimum_volume", 0x10D7, Range(0, 100)),
            ("maximum_volume", 0x10D8, Range(0, 100)),
            ("source", 0x10D9, _ON_IS_2),
        )
    ),
    # In the order of their bytes.
    *(
        Control(key, At("CA32 / CA33", M), kind, group="locks")
        for key, kind in (
            ("lock_target", Choice.of("keys remote both")),
            ("lock_mode", Choice.of("unlocked custom locked")),
            ("lock_power", Toggle()),
            ("lock_volume", Toggle()),
            ("lock_minimum_volume", Range(0, 100)),
            ("lock_maximum_volume", Range(0, 100)),
            ("lock_source", Toggle()),
        )
    ),
)

_MEASUREMENTS: tuple[Control[At], ...] = (
    Control("self_diagnosis", At("B1"), FAULTS, group="diagnosis", everyday=True),
    Control(SIGNAL, At("B1", SINCE_UHD), Detected(), group="diagnosis", everyday=True),
    *(Control(key, At("0278, 0279"), Reading(Unit.CELSIUS), everyday=number == 1) for key, number in TEMPERATURES.items()),
    *(Control(key, At("027A, 027B", SINCE_UHD), Status(tuple(FAN_STATES.codes))) for key in FANS),
    Control("ambient_light", At(0x02B4), Reading(Unit.LUX)),
    Control("presence", At("10F0, 114C", NONE, SINCE_UHD | OTHER), Detected(), poll=Poll.FAST, evidence=_LIBRARY),
    Control("operating_hours", At("11FE, 11FF or 00FF", NONE, ALL | OTHER), Reading(Unit.HOURS, cumulative=True), poll=Poll.RARE, evidence=_LIBRARY),
    Control("total_hours", At("11FA, 11FB or 00FA", NONE, ALL | OTHER), Reading(Unit.HOURS, cumulative=True), poll=Poll.RARE, evidence=_LIBRARY),
    Control("carbon_savings", At("1010, 1011"), Reading(Unit.KILOGRAMS, cumulative=True), poll=Poll.RARE),
    Control("carbon_usage", At("1026, 1027", SINCE_UHD), Reading(Unit.KILOGRAMS, cumulative=True), poll=Poll.RARE),
    Control("horizontal_frequency", At("07"), Reading(Unit.KILOHERTZ), group="timing"),
    Control("vertical_frequency", At("07"), Reading(Unit.HERTZ), group="timing"),
    Control("horizontal_sync", At("07"), Status(POLARITIES), group="timing"),
    Control("vertical_sync", At("07"), Status(POLARITIES), group="timing"),
    Control("signal_out_of_range", At("07"), Problem(), group="timing"),
    Control("signal_unstable", At("07"), Problem(), group="timing"),
)
# fmt: on

# In the order in which the rows are learned. No manual says what is kept per source or
# mode. Every setting that could be is marked, so that no value is written into the
# wrong source or mode.
_OPTIONAL = (
    *_EVERYDAY,
    *(replace(row, kept_per=(SOURCE,)) for row in _MODES),
    *(replace(row, kept_per=(SOURCE, "picture_mode")) for row in _PICTURE),
    *_MEASUREMENTS,
    # Locks are written last, since a lock may block another setting of the same call.
    *(replace(row, stage=Stage.LAST) for row in _LOCKS),
    *(replace(row, kept_per=(SOURCE,)) for row in _INPUT_SETTINGS),
    *_GENERAL,
)
CONTROLS = (*BASIC, *(replace(row, needs=row.needs or row.key) for row in _OPTIONAL))
"""A key has several rows where generations differ. Only one applies to a display."""
SAME_PARAMETER = {
    "backlight_dimming": ("dimming_mode",),
    "dimming_mode": ("backlight_dimming",),
    "key_lock": ("key_lock_mode",),
    "key_lock_mode": ("key_lock",),
}
"""The other keys that one key's reply gives a value for."""
ALSO_CHANGES: dict[str, tuple[str, ...]] = {
    "color_temperature": ("white_point", "red_gain", "green_gain", "blue_gain"),
    **dict.fromkeys(("red_gain", "green_gain", "blue_gain"), ("white_point",)),
    **dict.fromkeys(FAN_CONTROLS, tuple(FAN_CONTROLS)),
    "remote_lock": ("remote_lock_mode",),
}
"""The keys whose earlier readings may not hold once a key has been written."""
INPUT_OPCODES = {
    row.wire.code
    for row in CONTROLS
    if row.key == SOURCE or isinstance(row.kind, Inputs)
}
