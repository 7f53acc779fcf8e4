"""The LMD monitors' functions, in the order of their manuals.

A row has both its forms: the bits of a serial command, and its VMC string.
"""

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ..controls import SOURCE, Choice, Kind, Poll, Range, Stage, Toggle, Trigger, Value
from .frames import Balance, Field, Masked, Switch

MEDICAL = "LMD-1951MD"
MODELS = (MEDICAL, "LMD-1750W", "LMD-2050W", "LMD-2450W")
# This model's manual rules out the audio meter and the waveform's settings.
_WITHOUT_METERS = "LMD-1750W"

REMOTE = "remote_control"
RELEASE = "release_panel"
AUTO_ADJUST = "auto_chroma_adjust"
PIP_SOURCE = "pip_source"
ERROR = "self_diagnosis"
STATUS = "status"
WHITE_BALANCE = "white_balance"
GAIN = Range(0, 4095)
BIAS = Range(-1024, 1023)
BALANCE = {
    "red_gain": GAIN,
    "green_gain": GAIN,
    "blue_gain": GAIN,
    "red_offset": BIAS,
    "green_offset": BIAS,
    "blue_offset": BIAS,
}
LEVEL = Range(0, 100)
PHASE = Range(-50, 50)
# The tally is the one harmless thing whose state is known without reading it.
BLINK: Mapping[str, tuple[Value, Value]] = {"tally_green": (True, False)}

# What follows "STATset ": a format for the value, or the words for each value.
type Vmc = str | Mapping[Value, str]
# For each option, its serial code and its VMC word.
type Options = Mapping[str, tuple[int, str | None]]


@dataclass(frozen=True)
class Row:
    """One function. `serial` or `vmc` is None if that protocol lacks the function."""

    key: str
    kind: Kind
    serial: Field | None
    vmc: Vmc | None
    _: KW_ONLY
    everyday: bool = False
    stage: Stage = Stage.SETTING
    kept_per: tuple[str, ...] = ()
    sense: str | None = None
    """The serial request that reads the value back. Sony calls a read a sense."""
    poll: Poll = Poll.SLOW
    inferred: bool = False
    """Whether the serial layout is a guess, because the manual's figure is lost."""
    sensitive: bool = False


def model_named(name: str) -> str | None:
    """Return the model for a name that a monitor reports, which may lack the hyphen."""
    models = {model.replace("-", ""): model for model in MODELS}
    return models.get(name.upper().replace("-", ""))


def codes(options: Options) -> Choice:
    """Return the options with their serial codes."""
    return Choice({name: code for name, (code, _) in options.items()})


def _choice(
    key: str, field: Field | None, prefix: str | None, options: Options, **more: Any
) -> Row:
    words: Vmc | None = None
    if prefix is not None:
        words = {name: prefix + word for name, (_, word) in options.items() if word}
    return Row(key, codes(options), field, words, **more)


def _toggle(
    key: str, field: Field, on: int, off: int, words: tuple[str, str], **more: Any
) -> Row:
    vmc: Vmc = {True: words[0], False: words[1]}
    return Row(key, Toggle(on=on, off=off), field, vmc, **more)


def _switch(key: str, function: int, name: str | None, **more: Any) -> Row:
    vmc: Vmc | None = {True: f"{name} ON", False: f"{name} OFF"} if name else None
    return Row(key, Toggle(), Switch(0x29, function=function), vmc, **more)


def _numbered(options: str, words: str, first: int = 1) -> Options:
    pairs = zip(options.split(), words.split(), strict=True)
    return {name: (code, word) for code, (name, word) in enumerate(pairs, first)}


def _on_off(name: str) -> tuple[str, str]:
    return f"{name}ON", f"{name}OFF"


# fmt: off
INPUTS: Options = {
    "DVI": (0x8, "DVI"), "HD15": (0x9, "HD15"), "Component": (0x5, "COMP"), "RGB": (0x4, "RGB"),
    "Y/C": (0x2, "YC"), "Composite": (0x0, "CVBS"),
    "Option A-1": (0x6, "OPA1"), "Option A-2": (0x7, "OPA2"),
    "Option B-1": (0xA, "OPB1"), "Option B-2": (0xB, "OPB2"),
}
INPUT_OPTIONS: Options = dict(zip(codes(INPUTS).as_options().codes, INPUTS.values(), strict=True))
# In the order of a user memory's aspect flags.
_VIDEO_SOURCES = ("Composite", "Y/C", "RGB", "Component", "Option A-1", "Option A-2", "Option B-1", "Option B-2")
VIDEO_INPUTS = dict(zip(Choice.of(_VIDEO_SOURCES).as_options().codes, _VIDEO_SOURCES, strict=True))
INPUT_SWITCHES = {f"input_{option}": source for option, source in zip(INPUT_OPTIONS, INPUTS, strict=True)}
MEDICAL_TEMPERATURES: Options = {"high": (0, "HIGH"), "low": (3, "LOW"), "low_2": (1, "LOW2"), "user": (2, "USER"), "user_2": (4, "USER2")}
W_TEMPERATURES: Options = {"d93": (0, "HIGH"), "d65": (3, "LOW"), "user": (2, "USER")}
GAMMAS = _numbered("2_6 2_4 2_2 2_0 dicom", "1 2 3 4 5")
IP_MODES = _numbered("inter_field field_merge line_doubler", "0 1 2", first=0x40)
SCANS = _numbered("normal over under full zoom native", "NORMAL OVER UNDER FULL ZOOM NATIVE", first=0)
ASPECTS = _numbered("4_3 16_9", "4BY3 16BY9", first=0)

_LANGUAGES = "english german french italian spanish japanese chinese"
_PAIRS = [f"ch{left}_ch{left + 1}" for left in range(1, 17, 2)]
_CHANNELS = " ".join(["off", *(f"ch{channel}" for channel in range(1, 17)), *_PAIRS])
_WAVEFORM: Options = {"waveform": (0xC, "VIDEO_WAVE")}
_PER_INPUT = (SOURCE,)
_THREE_BYTES = bytes(3)
_TWO_BYTES = bytes(2)
_ENABLE = ("MULTIDISP ENABLE", "MULTIDISP DISABLE")


def rows(model: str | None) -> Iterator[Row]:
    """Return the functions of a model."""
    yield from _common(medical=model == MEDICAL)
    if model == MEDICAL:
        yield from _medical()
    else:
        yield from _w_series(meters=model != _WITHOUT_METERS)


def _common(*, medical: bool) -> Iterator[Row]:
    temperatures = MEDICAL_TEMPERATURES if medical else W_TEMPERATURES
    yield _choice(SOURCE, Field(0x21, 4, 1, b"\x80\0"), "INPUTSEL ", INPUTS, everyday=True, stage=Stage.SOURCE, sense=STATUS, poll=Poll.FAST)
    yield _choice("color_temperature", Field(0x21, 0, 1, b"\x04\0"), "WBSEL ", temperatures, everyday=True, stage=Stage.MODE, kept_per=_PER_INPUT, sense=STATUS)
    for key, source in INPUT_SWITCHES.items():
        yield Row(key, Toggle(on=2, off=1), Field(0x22, blank=bytes((INPUTS[source][0] << 4,))), None)

    yield Row("contrast", LEVEL, Masked(0x23, 4), "CONTRAST {}", everyday=True)
    yield Row("brightness", LEVEL, Masked(0x23, 2), "BRIGHTNESS {}", everyday=True)
    yield Row("color", LEVEL, Masked(0x23, 0), "CHROMA {}", everyday=True)
    yield Row("sharpness", LEVEL, Masked(0x23, 3), None, kept_per=_PER_INPUT)
    yield Row("sharpness", Range(0, 6), None, "APERTURE {}", kept_per=_PER_INPUT)
    yield Row("tint", PHASE, Masked(0x23, 1), None)
    yield Row("tint", LEVEL, None, "PHASE {}")

    # These settings belong to the signal. The 1951MD's limits for a shift also vary
    # with the signal, and the widest are given here.
    for key, bit, name, of_medical, of_w_serial in (
        ("pixel_clock", 5, "PITCH", Range(0, 32), Range(-100, 100)),
        ("clock_phase", 4, "DOTPHASE", Range(0, 63), Range(0, 31)),
        ("horizontal_size", 3, "SIZEH", Range(-100, 100), Range(-100, 100)),
        ("vertical_size", 2, "SIZEV", Range(-100, 100), Range(-100, 100)),
        ("horizontal_position", 1, "SHIFTH", Range(-93, 93), Range(-30, 30)),
        ("vertical_position", 0, "SHIFTV", Range(-9, 9), Range(-30, 30)),
    ):
        yield Row(key, of_medical if medical else of_w_serial, Masked(0x24, bit), None, kept_per=_PER_INPUT)
        yield Row(key, of_medical if medical else Range(-30, 30), None, f"{name} {{}}", kept_per=_PER_INPUT)

    yield _choice("component_level", Field(0x28, 4), "", _numbered("smpte beta_0 beta_7_5", "SMPTE BETA0 BETA75"), sense=STATUS)
    yield _choice("ntsc_setup", Field(0x28), "NTSC", _numbered("0_ire 7_5_ire", "0 75"), sense=STATUS)

    yield _switch(REMOTE, 0x30, "REMOTE", stage=Stage.MODE, sense=REMOTE)
    yield Row(RELEASE, Trigger(0), Switch(0x29, function=0x30), None, everyday=True)
    yield _switch("auto_pixel_alignment", 0x31, "APA")
    yield _switch("power_save", 0x32, "POWERSAVING")
    yield _switch("ethernet", 0x33, None, sensitive=True)
    yield _switch("key_lock", 0x34, "KEYINHIBIT")
    yield _switch("tally_green", 0x35, "TALLYGREEN", everyday=True)
    yield _switch("blue_only", 0xB3, "BLUEONLY", everyday=True)
    yield _switch("mono", 0xB4, "MONOCHR", everyday=True)

    # Russian is in a later revision of the 1951MD's manual.
    languages = f"{_LANGUAGES} russian" if medical else _LANGUAGES
    yield _choice("language", Field(0x2B, 4), "", _numbered(languages, languages.upper()))
    yield _choice("format_display", Field(0x2B), "FMTDISP", _numbered("auto on off", "AUTO ON OFF"))

    spaces: Options = {"off": (1, "OFF"), "itu_709": (7, "ITU")}
    # The W series' manual swaps the descriptions of SMPTE and ITU.
    more_spaces: Options = {} if medical else {"ebu": (3, "EBU"), "smpte_c": (5, "SMPTE")}
    yield _choice("color_space", Field(0x2C, 2), "CSC", {**spaces, **more_spaces})
    yield _toggle("auto_chroma", Field(0x2C), 2, 1, _on_off("AUTOCH"))
    yield Row(AUTO_ADJUST, Trigger(3), Field(0x2C), "AUTOADJ")

    scans = {name: scan for name, scan in SCANS.items() if medical or name not in ("under", "zoom")}
    yield _choice("scan", Field(0x2D, 4), "SCANMODE ", scans, everyday=True)
    yield _choice("aspect", Field(0x2D), "ASPECT ", ASPECTS, everyday=True, kept_per=_PER_INPUT)
    yield _toggle("external_sync", Field(0x2F, blank=_TWO_BYTES), 2, 1, _on_off("EXTSYNC "))

    yield _toggle("pip", Field(0x31, blank=_THREE_BYTES), 0xF, 0x7, _ENABLE)
    yield _choice("pip_position", Field(0x31, 0, 1, _THREE_BYTES), "MULTIDISP POSITION", _numbered("1 2 3 4", "1 2 3 4"))
    sizes = "1 2" if medical else "1 2 3"
    yield _choice("pip_size", Field(0x31, 6, 1, _THREE_BYTES), "MULTIDISP SIZE", _numbered(sizes, sizes))

    for (key, kind), bit in zip(BALANCE.items(), (0, 1, 2, 4, 5, 6), strict=True):
        yield Row(key, kind, Balance(0x40, bit), None, sense=WHITE_BALANCE)


def _pip_source(inputs: Options) -> Row:
    # Over RS-232C the other PIP commands carry the source, so it is written first.
    return _choice(PIP_SOURCE, Field(0x31, 4, 0, _THREE_BYTES), "MULTIDISP ", {**inputs, "off": (0xE, None)}, stage=Stage.MODE)


def _medical() -> Iterator[Row]:
    yield _choice("ip_mode", Field(0x27), "MODE", IP_MODES)
    yield _switch("mirror", 0xB5, "PICMIRROR")
    yield _switch("splash_logo", 0xC0, "SPLASHLOGO")
    yield _choice("gamma", Field(0x2C, 5), "GAMMA", GAMMAS)
    yield _toggle("auto_sync_detect", Field(0x2F, 2, 0, _TWO_BYTES), 2, 1, _on_off("AUTOSYNCDET "))
    yield Row("computer_detect_dvi", Range(1, 9), Field(0x2F, 4, 1, _TWO_BYTES), None)
    yield Row("computer_detect_hd15", Range(1, 6), Field(0x2F, 0, 1, _TWO_BYTES), None)
    mappings = _numbered("712_702 720_720", "712702 720720")
    yield _choice("pixel_mapping_composite", Field(0x30), "SDPIXEL CVBSYC", mappings)
    yield _choice("pixel_mapping_component", Field(0x30, 2), "SDPIXEL RGBCOMP", mappings)
    yield _pip_source({**INPUT_OPTIONS, **_WAVEFORM})
    yield _toggle("dvi_in_5v", Field(0x3D), 0x01, 0x02, _on_off("EXT5VIN"))
    yield _toggle("dvi_out_5v", Field(0x3D), 0x04, 0x08, _on_off("EXT5VOUT"))
    yield Row("edid_update", Trigger(0x80), Field(0x3D), "EDIDUPDATESTART")


def _w_series(*, meters: bool) -> Iterator[Row]:
    yield _choice("picture_delay", Field(0x27), "MODE", _numbered("0 1 2", "0 1 2", first=0x40))
    yield _switch("tally_red", 0xB1, "TALLYRED", everyday=True)
    yield _switch("hv_delay", 0xB2, "HVDELAY")

    inputs = {name: source for name, source in INPUT_OPTIONS.items() if name in VIDEO_INPUTS}
    inputs |= _WAVEFORM
    yield _pip_source({**inputs, "audio_level": (0xD, "AUDIO_WAVE")} if meters else inputs)
    yield _choice("pip_layout", Field(0x31, blank=_THREE_BYTES), "MULTIDISP ", {"off": (1, None), "pip": (2, "PIP"), "side_by_side": (3, "SBS")})
    yield _choice("pip_frame", Field(0x31, 4, 1, _THREE_BYTES), "MULTIDISP ", _numbered("right left", "RIGHT LEFT"), inferred=True)
    if meters:
        yield _choice("waveform_period", Field(0x31, 6, 2, _THREE_BYTES), "MULTIDISP ", _numbered("horizontal vertical", "HPERIOD VPERIOD"), inferred=True)
        yield _choice("waveform_signal", Field(0x31, 0, 2, _THREE_BYTES), "MULTIDISP ", _numbered("luma red green blue", "YLEVEL RLEVEL GLEVEL BLEVEL"), inferred=True)

    aspects = _numbered("off 4_3 16_9 15_9 14_9 13_9 1_85 2_35 1_85_and_4_3", "OFF 4B3 16B9 15B9 14B9 13B9 185B1 235B1 185A4B3")
    yield _toggle("markers", Field(0x32, blank=_TWO_BYTES), 0xB, 0xA, _on_off("MARKER "), inferred=True)
    yield _choice("aspect_marker", Field(0x32, blank=_TWO_BYTES), "MARKERSEL ", aspects, inferred=True)
    yield _choice("safe_area", Field(0x32, 4, 0, _TWO_BYTES), "SAFEAREA ", _numbered("off 80 85 88 90 93", "OFF 80 85 88 90 93"), inferred=True)
    yield _toggle("center_marker", Field(0x32, 6, 1, _TWO_BYTES), 2, 3, _on_off("CENTMARKER "), inferred=True)
    yield Row("marker_level", Range(1, 3), Field(0x32, 3, 1, _TWO_BYTES), "MARKERLEVEL {}", inferred=True)
    yield _choice("marker_background", Field(0x32, 0, 1, _TWO_BYTES), "MARKERMAT ", _numbered("off half black", "OFF HALF BLACK"), inferred=True)

    captions = {**_numbered("cc1 cc2", "CC1 CC2"), **_numbered("cc3 cc4 text_1 text_2", "CC3 CC4 TEXT1 TEXT2", first=4)}
    yield _toggle("captions", Field(0x33), 1, 0, ("CC ENABLE", "CC DISABLE"), inferred=True)
    yield _choice("caption_channel", Field(0x33, 4), "CC ", captions, inferred=True)

    audio = _numbered("all composite y_c component rgb hd15 dvi", "ALL COMPOSITE YC COMPONENT RGB HD15 DVI")
    yield _choice("audio_input", Field(0x34, blank=_TWO_BYTES), "INPUTAUDIOSEL ", audio, inferred=True)
    yield _choice("option_audio", Field(0x34, 0, 1, _TWO_BYTES), "BKMAUDIOSEL ", _numbered(_CHANNELS, _CHANNELS.upper().replace("_", ""), first=0x80))
# fmt: on

SCREEN_SETTINGS = (
    "pixel_clock",
    "clock_phase",
    "horizontal_size",
    "vertical_size",
    "horizontal_position",
    "vertical_position",
)
