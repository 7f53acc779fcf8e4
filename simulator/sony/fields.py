"""The bit fields and numbers inside RS-232C commands."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from . import models
from .models import OFF_ON, OPERATION, Breach, Choice, Model, Settings, Value, in_range

type Codes = dict[Choice, int]


@dataclass(frozen=True)
class Field:
    """Bits `high` to `low` of a byte. Where zero is no code, it changes nothing."""

    high: int
    low: int
    codes: Codes
    required: bool = False

    def choice(self, model: Model, byte: int) -> Choice:
        """Return the setting and option that a byte names."""
        code = self._code(byte)
        meanings = [choice for choice, each in self.codes.items() if each == code]
        return model.pick(meanings, f"code {code:X}H in bits {self.high}-{self.low}")

    def value(self, model: Model, byte: int) -> Value:
        """Return the option that a byte names."""
        return self.choice(model, byte)[1]

    def changes(self, model: Model, byte: int) -> Settings:
        """Return what a byte sets."""
        if self._code(byte) or self.required or 0 in self.codes.values():
            return dict([self.choice(model, byte)])
        return {}

    def bits(self, value: Value) -> int:
        """Return an option in place. A number is sent as it is, defined or not."""
        if isinstance(value, str):
            value = {option: code for (_, option), code in self.codes.items()}[value]
        return value << self.low

    def _code(self, byte: int) -> int:
        return (byte & ((2 << self.high) - 1)) >> self.low


def _coded(name: str, codes: Mapping[str, int]) -> Codes:
    return {(name, value): code for value, code in codes.items()}


def _counted(name: str, values: Iterable[Value], start: int = 1) -> Codes:
    return {(name, value): code for code, value in enumerate(values, start)}


_INPUTS = {
    "composite": 0x0,
    "y_c": 0x2,
    "rgb": 0x4,
    "component": 0x5,
    "option_a1": 0x6,
    "option_a2": 0x7,
    "dvi": 0x8,
    "hd15": 0x9,
    "option_b1": 0xA,
    "option_b2": 0xB,
}
_SUB_INPUTS = _INPUTS | {"waveform": 0xC, "audio_level": 0xD, "off": 0xE}
_PRESETS = {"high": 0, "d93": 0, "low_2": 1, "low": 3, "d65": 3}
_TEMPERATURES = _coded("color_temperature", _PRESETS | {"user": 2, "user_2": 4})
_GAMMAS = _counted("gamma", models.GAMMAS)
_SCANS = _counted("scan", models.SCANS, 0)
_COLOR_SPACES = {"off": 1, "ebu": 3, "smpte_c": 5, "itu_709": 7}
_CAPTIONS = dict(zip(models.CAPTIONS, (1, 2, 4, 5, 6, 7), strict=True))
_SWITCHES = {
    "remote": 0x30,
    "apa": 0x31,
    "power_saving": 0x32,
    "ethernet": 0x33,
    "key_inhibit": 0x34,
    "tally_green": 0x35,
    "tally_red": 0xB1,
    "hv_delay": 0xB2,
    "blue_only": 0xB3,
    "mono": 0xB4,
    "mirror_image": 0xB5,
    "splash_logo": 0xC0,
}


def _switch(state: str) -> Field:
    codes: Codes = {(name, state): code for name, code in _SWITCHES.items()}
    return Field(7, 0, codes, required=True)


SOURCE = Field(7, 4, _coded("source", _INPUTS))
TEMPERATURE = Field(2, 0, _TEMPERATURES)
COMPONENT_LEVEL = Field(5, 4, _counted("component_level", models.COMPONENT_LEVELS))
NTSC_SETUP = Field(1, 0, _counted("ntsc_setup", ("0", "7.5")))
MODE = Field(
    7,
    0,
    _counted("ip_mode", models.IP_MODES, 0x40)
    | _counted("picture_delay_min", range(3), 0x40),
    required=True,
)
COPY_SOURCE = Field(2, 0, _coded("color_temperature", _PRESETS))
COPY_DESTINATION = Field(4, 3, _counted("color_temperature", ("user", "user_2"), 0))
MEMORY_TEMPERATURE = Field(6, 4, _TEMPERATURES)
MEMORY_GAMMA = Field(6, 4, _GAMMAS)
MEMORY_SCAN = Field(2, 0, _SCANS)

_AUTO_CHROMA = _counted("auto_chroma", OFF_ON) | {(OPERATION, "auto_adjust"): 3}
_MULTI_DISPLAY = _counted("multi_display_mode", ("off", "pip", "side_by_side"))
_MULTI_DISPLAY |= _coded("multi_display", {"off": 0x7, "on": 0xF})
_MARKER = _counted("marker_select", models.MARKERS) | _counted("marker", OFF_ON, 0xA)

LAYOUTS: dict[int, list[list[Field]]] = {
    0x27: [[MODE]],
    0x28: [[COMPONENT_LEVEL, NTSC_SETUP]],
    0x29: [[_switch("on")]],
    0x2A: [[_switch("off")]],
    0x2B: [
        [
            Field(7, 4, _counted("language", models.LANGUAGES)),
            Field(1, 0, _counted("format_display", ("auto", "on", "off"))),
        ]
    ],
    0x2C: [
        [
            Field(7, 5, _GAMMAS),
            Field(4, 2, _coded("color_space", _COLOR_SPACES)),
            Field(1, 0, _AUTO_CHROMA),
        ]
    ],
    0x2D: [[Field(6, 4, _SCANS), Field(1, 0, _counted("aspect", ("4:3", "16:9"), 0))]],
    0x2F: [
        [
            Field(3, 2, _counted("auto_sync_detect", OFF_ON)),
            Field(1, 0, _counted("external_sync", OFF_ON)),
        ],
        [
            Field(7, 4, _counted("computer_detect_dvi", range(1, 10))),
            Field(3, 0, _counted("computer_detect_hd15", range(1, 7))),
        ],
    ],
    0x30: [
        [
            Field(3, 2, _counted("sd_pixel_mapping_component", models.PIXEL_MAPPINGS)),
            Field(1, 0, _counted("sd_pixel_mapping_composite", models.PIXEL_MAPPINGS)),
        ]
    ],
    0x31: [
        [
            Field(7, 4, _coded("sub_input", _SUB_INPUTS)),
            Field(3, 0, _MULTI_DISPLAY, required=True),
        ],
        [
            Field(7, 6, _counted("sub_picture_size", (1, 2, 3))),
            Field(5, 4, _counted("frame", ("right", "left"))),
            Field(2, 0, _counted("sub_position", (1, 2, 3, 4))),
        ],
        [
            Field(7, 6, _counted("waveform_period", "hv")),
            Field(2, 0, _counted("waveform_level", "yrgb")),
        ],
    ],
    0x32: [
        [Field(7, 4, _counted("safe_area", models.SAFE_AREAS)), Field(3, 0, _MARKER)],
        [
            Field(7, 6, _counted("center_marker", ("on", "off"), 2)),
            Field(5, 3, _counted("marker_level", (1, 2, 3))),
            Field(2, 0, _counted("marker_mat", ("off", "half", "black"))),
        ],
    ],
    0x33: [
        [
            Field(6, 4, _coded("closed_caption_channel", _CAPTIONS)),
            Field(0, 0, _counted("closed_caption", OFF_ON, 0)),
        ]
    ],
    0x34: [
        [Field(2, 0, _counted("audio_input", models.AUDIO_INPUTS))],
        [Field(7, 0, _counted("option_audio", models.OPTION_AUDIO, 0x80))],
    ],
    0x3D: [
        [
            Field(7, 7, {(OPERATION, "edid_update"): 1}),
            Field(3, 2, _counted("ext_5v_dvi_out", ("on", "off"))),
            Field(1, 0, _counted("ext_5v_dvi_in", ("on", "off"))),
        ]
    ],
}
"""The commands that are nothing but fields: those of each data byte."""


def sized(data: bytes, size: int) -> bytes:
    """Return data, provided that there is the right amount."""
    if len(data) != size:
        raise Breach(f"wrong data length: {len(data)} bytes for {size}")
    return data


def decode_signed(model: Model, name: str, byte: int) -> int:
    """Return a one-byte adjustment."""
    return in_range(model.serial_ranges, name, int.from_bytes([byte], signed=True))


def decode_white_balance(model: Model, names: Iterable[str], data: bytes) -> Settings:
    """Return gains and biases from two bytes each."""
    values: Settings = {}
    for index, name in enumerate(names):
        value = int.from_bytes(data[2 * index : 2 * index + 2], "little", signed=True)
        # A bias's sign is bit 10. Repeating it in the undefined bits above is harmless.
        if name in models.BIASES and 0x400 <= value < 0x800:
            value -= 0x800
        values[name] = in_range(model.serial_ranges, name, value)
    return values


def encode_white_balance(settings: Settings) -> bytes:
    """Return all six gains and biases."""
    words = [int(settings[name]) for name in models.GAINS]
    words += [int(settings[name]) & 0x7FF for name in models.BIASES]
    return b"".join(word.to_bytes(2, "little") for word in words)
