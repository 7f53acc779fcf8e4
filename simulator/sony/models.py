"""What each model has, and the range of each number on each transport."""

from collections.abc import Mapping
from dataclasses import dataclass

type Value = int | str
type Settings = dict[str, Value]
type Choice = tuple[str, Value]
type Ranges = Mapping[str, range]
type Options = Mapping[str, tuple[Value, ...]]

OPERATION = "operation"
"""Stands where a setting's name would, for a code that starts something."""

VIDEO_INPUTS = (
    *("composite", "y_c", "rgb", "component"),
    *("option_a1", "option_a2", "option_b1", "option_b2"),
)
INPUTS = (*VIDEO_INPUTS[:4], "dvi", "hd15", *VIDEO_INPUTS[4:])
GEOMETRY = ("shift_v", "shift_h", "size_v", "size_h", "dot_phase", "pitch")
GAINS = ("r_gain", "g_gain", "b_gain")
BIASES = ("r_bias", "g_bias", "b_bias")
WHITE_BALANCE = GAINS + BIASES
LANGUAGES = (
    *("english", "german", "french", "italian", "spanish", "japanese", "chinese"),
    "russian",
)
COMPONENT_LEVELS = ("smpte", "beta_0", "beta_7.5")
GAMMAS = ("2.6", "2.4", "2.2", "2.0", "dicom")
SCANS = ("normal", "over", "under", "full", "zoom", "native")
IP_MODES = ("inter_field", "field_merge", "line_doubler")
PIXEL_MAPPINGS = ("712_702", "720_720")
MARKERS = (
    *("off", "4:3", "16:9", "15:9", "14:9", "13:9"),
    *("1.85:1", "2.35:1", "1.85&4:3"),
)
SAFE_AREAS = ("off", "80%", "85%", "88%", "90%", "93%")
CAPTIONS = ("cc1", "cc2", "cc3", "cc4", "text1", "text2")
AUDIO_INPUTS = ("all", "composite", "y_c", "component", "rgb", "hd15", "dvi")
OPTION_AUDIO = (
    "off",
    *(f"ch{channel}" for channel in range(1, 17)),
    *(f"ch{channel}+ch{channel + 1}" for channel in range(1, 17, 2)),
)
OFF_ON = ("off", "on")


class Breach(Exception):
    """A command that the manuals rule out."""


@dataclass(frozen=True)
class Model:
    """One model's abilities. The first option of a setting is its default."""

    options: Options
    serial_ranges: Ranges
    sdcp_ranges: Ranges
    lacks_commands: frozenset[int]

    def has(self, name: str, value: Value) -> bool:
        """Whether a setting has an option."""
        return value in self.options.get(name, ())

    def pick(self, meanings: list[Choice], code: str) -> Choice:
        """Return what a code means on this model, of all that it can mean."""
        if not meanings:
            raise Breach(f"undefined {code}")
        for meaning in meanings:
            if self.has(*meaning):
                return meaning
        name, value = meanings[0]
        raise Breach(f"this model lacks {name} {value}")

    def defaults(self) -> Settings:
        """Return the settings of a new monitor, of which the manuals say nothing."""
        return {
            **{
                name: each[0]
                for name, each in self.options.items()
                if name != OPERATION
            },
            **dict.fromkeys(self.serial_ranges, 0),
            **dict.fromkeys(GAINS, 2048),
            "contrast": 80,
            "brightness": 50,
            "chroma": 50,
        }


def in_range(ranges: Ranges, name: str, value: int) -> int:
    """Return a number, provided that the setting takes it."""
    allowed = ranges[name]
    if value not in allowed:
        raise Breach(f"{name} {value} is out of range {allowed[0]} to {allowed[-1]}")
    return value


def _about_zero(limit: int) -> range:
    return range(-limit, limit + 1)


_LEVELS = dict.fromkeys(("contrast", "brightness", "chroma"), range(101))
_SERIAL: Ranges = {
    **_LEVELS,
    "aperture": range(101),
    "phase": _about_zero(50),
    "size_h": _about_zero(100),
    "size_v": _about_zero(100),
    **dict.fromkeys(GAINS, range(4096)),
    **dict.fromkeys(BIASES, range(-1024, 1024)),
}
_SDCP: Ranges = {**_LEVELS, "aperture": range(7), "phase": range(101)}
_OPTIONS: Options = {
    "source": INPUTS,
    "component_level": COMPONENT_LEVELS,
    "ntsc_setup": ("0", "7.5"),
    "remote": ("on", "off"),
    "ethernet": ("on", "off"),
    **dict.fromkeys(("apa", "power_saving", "key_inhibit", "tally_green"), OFF_ON),
    **dict.fromkeys(("blue_only", "mono", "auto_chroma", "external_sync"), OFF_ON),
    "format_display": ("auto", "on", "off"),
    "aspect": ("4:3", "16:9"),
    "multi_display": OFF_ON,
    "sub_position": (1, 2, 3, 4),
}

# The shifts' limits follow the signal, which a client cannot see: these are the widest.
_MEDICAL_GEOMETRY: Ranges = {
    "pitch": range(33),
    "dot_phase": range(64),
    "size_h": _about_zero(100),
    "size_v": _about_zero(100),
    "shift_h": _about_zero(93),
    "shift_v": _about_zero(9),
}
_MEDICAL = Model(
    options={
        **_OPTIONS,
        OPERATION: ("reset", "auto_adjust", "edid_update"),
        "color_temperature": ("high", "low", "low_2", "user", "user_2"),
        "ip_mode": IP_MODES,
        **dict.fromkeys(("mirror_image", "splash_logo", "auto_sync_detect"), OFF_ON),
        **dict.fromkeys(("ext_5v_dvi_in", "ext_5v_dvi_out"), OFF_ON),
        "language": LANGUAGES,
        "gamma": GAMMAS,
        "color_space": ("off", "itu_709"),
        "scan": SCANS,
        "computer_detect_dvi": tuple(range(1, 10)),
        "computer_detect_hd15": tuple(range(1, 7)),
        "sd_pixel_mapping_composite": PIXEL_MAPPINGS,
        "sd_pixel_mapping_component": PIXEL_MAPPINGS,
        "sub_input": ("off", *INPUTS, "waveform"),
        "sub_picture_size": (1, 2),
    },
    serial_ranges={**_SERIAL, **_MEDICAL_GEOMETRY},
    sdcp_ranges={**_SDCP, **_MEDICAL_GEOMETRY},
    lacks_commands=frozenset({0x32, 0x33, 0x34}),
)


def _wide(extras: Options) -> Model:
    return Model(
        options={
            **_OPTIONS,
            OPERATION: ("reset", "auto_adjust"),
            "color_temperature": ("d93", "d65", "user"),
            "picture_delay_min": (0, 1, 2),
            **dict.fromkeys(("tally_red", "hv_delay", "closed_caption"), OFF_ON),
            **dict.fromkeys(("marker", "center_marker"), OFF_ON),
            "language": LANGUAGES[:-1],
            "color_space": ("off", "ebu", "smpte_c", "itu_709"),
            "scan": ("normal", "over", "full", "native"),
            "sub_input": ("off", *VIDEO_INPUTS, "waveform"),
            "multi_display_mode": ("off", "pip", "side_by_side"),
            "sub_picture_size": (1, 2, 3),
            "frame": ("right", "left"),
            "marker_select": MARKERS,
            "safe_area": SAFE_AREAS,
            "marker_level": (1, 2, 3),
            "marker_mat": ("off", "half", "black"),
            "closed_caption_channel": CAPTIONS,
            "audio_input": AUDIO_INPUTS,
            "option_audio": OPTION_AUDIO,
            **extras,
        },
        serial_ranges={
            **_SERIAL,
            "pitch": _about_zero(100),
            "dot_phase": range(32),
            "shift_h": _about_zero(30),
            "shift_v": _about_zero(30),
        },
        sdcp_ranges={**_SDCP, **dict.fromkeys(GEOMETRY, _about_zero(30))},
        lacks_commands=frozenset({0x25, 0x26, 0x30, 0x3D, 0x43, 0x65}),
    )


_METERS: Options = {
    "sub_input": ("off", *VIDEO_INPUTS, "waveform", "audio_level"),
    "waveform_period": ("h", "v"),
    "waveform_level": ("y", "r", "g", "b"),
}
MODELS = {
    "LMD-1951MD": _MEDICAL,
    "LMD-1750W": _wide({}),
    "LMD-2050W": _wide(_METERS),
    "LMD-2450W": _wide(_METERS),
}
