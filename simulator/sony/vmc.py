"""The VMC strings that set something."""

from collections.abc import Iterable
import re

from . import models
from .models import OFF_ON, OPERATION, Breach, Choice, Model, Settings, Value, in_range

type Rows = list[tuple[str, Choice]]

KEYS = {"MENU": "menu", "MENUUP": "up", "MENUDOWN": "down", "MENUENT": "enter"}

_NUMBER = re.compile(r"[+-]?[0-9]+")
_NUMBERS = {
    name.replace("_", "").upper(): name
    for name in (
        "contrast",
        "aperture",
        "brightness",
        "phase",
        "chroma",
        *models.GEOMETRY,
    )
}
_SWITCHES = {
    "REMOTE": "remote",
    "APA": "apa",
    "POWERSAVING": "power_saving",
    "KEYINHIBIT": "key_inhibit",
    "TALLYGREEN": "tally_green",
    "TALLYRED": "tally_red",
    "HVDELAY": "hv_delay",
    "BLUEONLY": "blue_only",
    "MONOCHR": "mono",
    "PICMIRROR": "mirror_image",
    "SPLASHLOGO": "splash_logo",
    "EXTSYNC": "external_sync",
    "AUTOSYNCDET": "auto_sync_detect",
    "MARKER": "marker",
    "CENTMARKER": "center_marker",
}
_INPUTS = "CVBS YC RGB COMP DVI HD15 OPA1 OPA2 OPB1 OPB2"
_MARKERS = "OFF 4B3 16B9 15B9 14B9 13B9 185B1 235B1 185A4B3"


def _rows(prefix: str, name: str, values: Iterable[Value], words: str = "") -> Rows:
    """Pair strings with options. Without words, an option's letters are its word."""
    values = list(values)
    endings = words.split() or [re.sub("[_.%+]", "", str(v)).upper() for v in values]
    return [
        (prefix + ending, (name, value))
        for ending, value in zip(endings, values, strict=True)
    ]


_STRINGS: Rows = [
    *_rows("INPUTSEL ", "source", models.INPUTS, _INPUTS),
    *_rows("WBSEL ", "color_temperature", ("high", "low", "low_2", "user", "user_2")),
    *_rows("WBSEL ", "color_temperature", ("d93", "d65"), "HIGH LOW"),
    ("RESET", (OPERATION, "reset")),
    ("AUTOADJ", (OPERATION, "auto_adjust")),
    ("EDIDUPDATESTART", (OPERATION, "edid_update")),
    *_rows("MODE", "ip_mode", models.IP_MODES, "0 1 2"),
    *_rows("MODE", "picture_delay_min", range(3)),
    *_rows("", "component_level", models.COMPONENT_LEVELS),
    *_rows("NTSC", "ntsc_setup", ("0", "7.5")),
    *(
        row
        for word, name in _SWITCHES.items()
        for row in _rows(f"{word} ", name, OFF_ON)
    ),
    *_rows("", "language", models.LANGUAGES),
    *_rows("FMTDISP", "format_display", ("auto", "on", "off")),
    *_rows("GAMMA", "gamma", models.GAMMAS, "1 2 3 4 5"),
    *_rows("CSC", "color_space", ("off", "ebu")),
    *_rows("CSC", "color_space", ("smpte_c", "itu_709"), "SMPTE ITU"),
    *_rows("AUTOCH", "auto_chroma", OFF_ON),
    *_rows("SCANMODE ", "scan", models.SCANS),
    *_rows("ASPECT ", "aspect", ("4:3", "16:9"), "4BY3 16BY9"),
    *_rows("SDPIXEL CVBSYC", "sd_pixel_mapping_composite", models.PIXEL_MAPPINGS),
    *_rows("SDPIXEL RGBCOMP", "sd_pixel_mapping_component", models.PIXEL_MAPPINGS),
    *_rows("MULTIDISP ", "multi_display", OFF_ON, "DISABLE ENABLE"),
    *_rows("MULTIDISP ", "multi_display_mode", ("pip", "side_by_side"), "PIP SBS"),
    *_rows("MULTIDISP ", "sub_input", models.INPUTS, _INPUTS),
    ("MULTIDISP VIDEO_WAVE", ("sub_input", "waveform")),
    ("MULTIDISP AUDIO_WAVE", ("sub_input", "audio_level")),
    *_rows("MULTIDISP POSITION", "sub_position", (1, 2, 3, 4)),
    *_rows("MULTIDISP SIZE", "sub_picture_size", (1, 2, 3)),
    *_rows("MULTIDISP ", "frame", ("right", "left")),
    *_rows("MULTIDISP ", "waveform_level", "yrgb", "YLEVEL RLEVEL GLEVEL BLEVEL"),
    *_rows("MULTIDISP ", "waveform_period", "hv", "HPERIOD VPERIOD"),
    *_rows("EXT5VIN", "ext_5v_dvi_in", OFF_ON),
    *_rows("EXT5VOUT", "ext_5v_dvi_out", OFF_ON),
    *_rows("MARKERSEL ", "marker_select", models.MARKERS, _MARKERS),
    *_rows("SAFEAREA ", "safe_area", models.SAFE_AREAS),
    *_rows("MARKERMAT ", "marker_mat", ("off", "half", "black")),
    *_rows("MARKERLEVEL ", "marker_level", (1, 2, 3)),
    *_rows("CC ", "closed_caption", OFF_ON, "DISABLE ENABLE"),
    *_rows("CC ", "closed_caption_channel", models.CAPTIONS),
    *_rows("BKMAUDIOSEL ", "option_audio", models.OPTION_AUDIO),
    *_rows("INPUTAUDIOSEL ", "audio_input", models.AUDIO_INPUTS),
]


def changes(model: Model, command: str) -> Settings:
    """Return what the text after `STATset` sets, or raise the rule that it breaks."""
    word, _, argument = command.partition(" ")
    if name := _NUMBERS.get(word):
        if not _NUMBER.fullmatch(argument):
            raise Breach(f"{name} needs a decimal number")
        return {name: in_range(model.sdcp_ranges, name, int(argument))}
    meanings = [choice for string, choice in _STRINGS if string == command]
    return dict([model.pick(meanings, "command")])
