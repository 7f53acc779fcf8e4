"""What each model has on each kind of link, as its manual gives it.

For each entity: the simulator's name for the setting, and what the simulator then
holds for each value in Home Assistant.
"""

from ..checks import span

MEDICAL, SMALL = "LMD-1951MD", "LMD-1750W"
MODELS = [MEDICAL, SMALL, "LMD-2050W", "LMD-2450W"]
SERIAL, SDCP = "sony_serial", "sony_sdcp"


def words(text):
    """Read `a b=c` as {a: a, b: c}."""
    pairs = (word.split("=") for word in text.split())
    return {pair[0]: pair[-1] for pair in pairs}


def numbered(first, last):
    return {str(number): number for number in range(first, last + 1)}


def switches(text):
    return {
        key: (name, {False: "off", True: "on"}) for key, name in words(text).items()
    }


SOURCES = {
    "Composite": "composite",
    "Y/C": "y_c",
    "RGB": "rgb",
    "Component": "component",
    "DVI": "dvi",
    "HD15": "hd15",
    "Option A-1": "option_a1",
    "Option A-2": "option_a2",
    "Option B-1": "option_b1",
    "Option B-2": "option_b2",
}
VIDEO = words(
    "composite y_c rgb component option_a_1=option_a1 option_a_2=option_a2"
    " option_b_1=option_b1 option_b_2=option_b2"
)
INPUTS = VIDEO | words("dvi hd15")
GEOMETRY = words(
    "pixel_clock=pitch clock_phase=dot_phase horizontal_size=size_h"
    " vertical_size=size_v"
    " horizontal_position=shift_h vertical_position=shift_v"
)
BALANCE = {
    "red_gain": ("r_gain", span(0, 4095)),
    "green_gain": ("g_gain", span(0, 4095)),
    "blue_gain": ("b_gain", span(0, 4095)),
    "red_offset": ("r_bias", span(-1024, 1023)),
    "green_offset": ("g_bias", span(-1024, 1023)),
    "blue_offset": ("b_bias", span(-1024, 1023)),
}
SENSED = {
    *("color_temperature", "component_level", "ntsc_setup", "remote_control"),
    *BALANCE,
}
# The W series' figures for these serial commands are lost.
UNVERIFIED = {
    *("pip_frame", "waveform_period", "waveform_signal", "markers", "aspect_marker"),
    *("safe_area", "center_marker", "marker_level", "marker_background", "captions"),
    *("caption_channel", "audio_input"),
}

_LANGUAGES = "english german french italian spanish japanese chinese"
_PIXELS = words("712_702 720_720")
_COMMON = {
    "contrast": ("contrast", span(0, 100)),
    "brightness": ("brightness", span(0, 100)),
    "color": ("chroma", span(0, 100)),
    "component_level": ("component_level", words("smpte beta_0 beta_7_5=beta_7.5")),
    "ntsc_setup": ("ntsc_setup", words("0_ire=0 7_5_ire=7.5")),
    "format_display": ("format_display", words("auto on off")),
    "aspect": ("aspect", words("4_3=4:3 16_9=16:9")),
    "pip_position": ("sub_position", numbered(1, 4)),
    **switches(
        "remote_control=remote auto_pixel_alignment=apa power_save=power_saving"
        " key_lock=key_inhibit tally_green blue_only mono auto_chroma external_sync"
        " pip=multi_display"
    ),
}
_MEDICAL = {
    "color_temperature": ("color_temperature", words("high low low_2 user user_2")),
    "ip_mode": ("ip_mode", words("inter_field field_merge line_doubler")),
    "language": ("language", words(f"{_LANGUAGES} russian")),
    "gamma": ("gamma", words("2_6=2.6 2_4=2.4 2_2=2.2 2_0=2.0 dicom")),
    "color_space": ("color_space", words("off itu_709")),
    "scan": ("scan", words("normal over under full zoom native")),
    "pixel_mapping_composite": ("sd_pixel_mapping_composite", _PIXELS),
    "pixel_mapping_component": ("sd_pixel_mapping_component", _PIXELS),
    "pip_size": ("sub_picture_size", numbered(1, 2)),
    **switches(
        "mirror=mirror_image splash_logo auto_sync_detect dvi_in_5v=ext_5v_dvi_in"
        " dvi_out_5v=ext_5v_dvi_out"
    ),
}
_W_SERIES = {
    "color_temperature": ("color_temperature", words("d93 d65 user")),
    "picture_delay": ("picture_delay_min", numbered(0, 2)),
    "language": ("language", words(_LANGUAGES)),
    "color_space": ("color_space", words("off ebu smpte_c itu_709")),
    "scan": ("scan", words("normal over full native")),
    "pip_size": ("sub_picture_size", numbered(1, 3)),
    "pip_frame": ("frame", words("right left")),
    "aspect_marker": (
        "marker_select",
        words(
            "off 4_3=4:3 16_9=16:9 15_9=15:9 14_9=14:9 13_9=13:9 1_85=1.85:1"
            " 2_35=2.35:1 1_85_and_4_3=1.85&4:3"
        ),
    ),
    "safe_area": ("safe_area", words("off 80=80% 85=85% 88=88% 90=90% 93=93%")),
    "marker_level": ("marker_level", span(1, 3)),
    "marker_background": ("marker_mat", words("off half black")),
    "caption_channel": (
        "closed_caption_channel",
        words("cc1 cc2 cc3 cc4 text_1=text1 text_2=text2"),
    ),
    "audio_input": ("audio_input", words("all composite y_c component rgb hd15 dvi")),
    "option_audio": (
        "option_audio",
        {"off": "off"}
        | {f"ch{n}": f"ch{n}" for n in range(1, 17)}
        | {f"ch{n}_ch{n + 1}": f"ch{n}+ch{n + 1}" for n in range(1, 17, 2)},
    ),
    **switches(
        "tally_red hv_delay markers=marker center_marker captions=closed_caption"
    ),
}
_WAVEFORM = {
    "waveform_period": ("waveform_period", words("horizontal=h vertical=v")),
    "waveform_signal": ("waveform_level", words("luma=y red=r green=g blue=b")),
}


def settings(model, link):
    """Return every number, select and switch, but for those that skip inputs."""
    serial = link == SERIAL
    off = "off" if serial else ""
    table = _COMMON | {
        "sharpness": ("aperture", span(0, 100 if serial else 6)),
        "tint": ("phase", span(-50, 50) if serial else span(0, 100)),
    }
    if serial:
        table |= BALANCE | switches("ethernet")
    if model == MEDICAL:
        limits = [(0, 32), (0, 63), (-100, 100), (-100, 100), (-93, 93), (-9, 9)]
        table |= _MEDICAL
        table["pip_source"] = "sub_input", INPUTS | words(f"waveform {off}")
        if serial:
            table["computer_detect_dvi"] = "computer_detect_dvi", span(1, 9)
            table["computer_detect_hd15"] = "computer_detect_hd15", span(1, 6)
    else:
        limits = [(-30, 30)] * 6
        if serial:
            limits[:4] = (-100, 100), (0, 31), (-100, 100), (-100, 100)
        meters = "waveform" if model == SMALL else "waveform audio_level"
        table |= _W_SERIES | ({} if model == SMALL else _WAVEFORM)
        table["pip_source"] = "sub_input", VIDEO | words(f"{meters} {off}")
        table["pip_layout"] = "multi_display_mode", words(f"pip side_by_side {off}")
    for (key, name), ends in zip(GEOMETRY.items(), limits, strict=True):
        table[key] = name, span(*ends)
    return table


def buttons(model):
    """Return each button, with the operation that the simulator records for it."""
    edid = "edid_update" if model == MEDICAL else ""
    return words(f"auto_chroma_adjust=auto_adjust {edid}")


def input_switches(link):
    names = INPUTS if link == SERIAL else {}
    return {f"input_{key}": name for key, name in names.items()}


def entities(model, link):
    keys = ["keys", "self_diagnosis"] if link == SDCP else ["release_panel"]
    return {
        *("player", "source", "connectivity", "identify", *keys, *buttons(model)),
        *settings(model, link),
        *input_switches(link),
    }
