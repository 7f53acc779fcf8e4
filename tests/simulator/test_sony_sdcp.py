"""The Sony simulator's Ethernet port, against the manuals."""

import asyncio
from copy import deepcopy

import pytest

from simulator.sony import SonySdcpBus

from .test_sony_bus import MEDICAL, SDCP_OK, SMALL, WIDE, Client

pytestmark = pytest.mark.usefixtures("clock")

LARGE = {"LMD-2050W", WIDE}
W_SERIES = {SMALL, *LARGE}
EVERY = {MEDICAL, *W_SERIES}
OK = (1, b"")
NOT_APPLICABLE = (0, b"\x01\x80")
ON_OFF = "ON=on OFF=off"
VIDEO = (
    "CVBS=composite YC=y_c RGB=rgb COMP=component"
    " OPA1=option_a1 OPA2=option_a2 OPB1=option_b1 OPB2=option_b2"
)
PIXELS = "712702=712_702 720720=720_720"
CHANNELS = " ".join(
    [f"CH{n}=ch{n}" for n in range(1, 17)]
    + [f"CH{n}CH{n + 1}=ch{n}+ch{n + 1}" for n in range(1, 17, 2)]
)
STRINGS = [
    (EVERY, "INPUTSEL ", "source", f"{VIDEO} DVI=dvi HD15=hd15"),
    (EVERY, "WBSEL ", "color_temperature", "USER=user"),
    ({MEDICAL}, "WBSEL ", "color_temperature", "LOW2=low_2 USER2=user_2"),
    (EVERY, "", "component_level", "SMPTE=smpte BETA0=beta_0 BETA75=beta_7.5"),
    (EVERY, "NTSC", "ntsc_setup", "0=0 75=7.5"),
    (EVERY, "REMOTE ", "remote", ON_OFF),
    (EVERY, "APA ", "apa", ON_OFF),
    (EVERY, "POWERSAVING ", "power_saving", ON_OFF),
    (EVERY, "KEYINHIBIT ", "key_inhibit", ON_OFF),
    (EVERY, "TALLYGREEN ", "tally_green", ON_OFF),
    (W_SERIES, "TALLYRED ", "tally_red", ON_OFF),
    (W_SERIES, "HVDELAY ", "hv_delay", ON_OFF),
    (EVERY, "BLUEONLY ", "blue_only", ON_OFF),
    (EVERY, "MONOCHR ", "mono", ON_OFF),
    ({MEDICAL}, "PICMIRROR ", "mirror_image", ON_OFF),
    ({MEDICAL}, "SPLASHLOGO ", "splash_logo", ON_OFF),
    (EVERY, "", "language", "ENGLISH=english GERMAN=german FRENCH=french"),
    (EVERY, "", "language", "ITALIAN=italian SPANISH=spanish"),
    (EVERY, "", "language", "JAPANESE=japanese CHINESE=chinese"),
    ({MEDICAL}, "", "language", "RUSSIAN=russian"),
    (EVERY, "FMTDISP", "format_display", f"AUTO=auto {ON_OFF}"),
    ({MEDICAL}, "GAMMA", "gamma", "1=2.6 2=2.4 3=2.2 4=2.0 5=dicom"),
    (EVERY, "CSC", "color_space", "OFF=off ITU=itu_709"),
    (W_SERIES, "CSC", "color_space", "EBU=ebu SMPTE=smpte_c"),
    (EVERY, "AUTOCH", "auto_chroma", ON_OFF),
    (EVERY, "SCANMODE ", "scan", "NORMAL=normal OVER=over FULL=full NATIVE=native"),
    ({MEDICAL}, "SCANMODE ", "scan", "UNDER=under ZOOM=zoom"),
    (EVERY, "ASPECT ", "aspect", "4BY3=4:3 16BY9=16:9"),
    (EVERY, "EXTSYNC ", "external_sync", ON_OFF),
    ({MEDICAL}, "AUTOSYNCDET ", "auto_sync_detect", ON_OFF),
    ({MEDICAL}, "SDPIXEL CVBSYC", "sd_pixel_mapping_composite", PIXELS),
    ({MEDICAL}, "SDPIXEL RGBCOMP", "sd_pixel_mapping_component", PIXELS),
    (EVERY, "MULTIDISP ", "multi_display", "DISABLE=off ENABLE=on"),
    (W_SERIES, "MULTIDISP ", "multi_display_mode", "PIP=pip SBS=side_by_side"),
    (EVERY, "MULTIDISP ", "sub_input", f"{VIDEO} VIDEO_WAVE=waveform"),
    ({MEDICAL}, "MULTIDISP ", "sub_input", "DVI=dvi HD15=hd15"),
    (LARGE, "MULTIDISP ", "sub_input", "AUDIO_WAVE=audio_level"),
    (EVERY, "MULTIDISP POSITION", "sub_position", "1=1 2=2 3=3 4=4"),
    (W_SERIES, "MULTIDISP ", "frame", "RIGHT=right LEFT=left"),
    (EVERY, "MULTIDISP SIZE", "sub_picture_size", "1=1 2=2"),
    (W_SERIES, "MULTIDISP SIZE", "sub_picture_size", "3=3"),
    (LARGE, "MULTIDISP ", "waveform_level", "YLEVEL=y RLEVEL=r GLEVEL=g BLEVEL=b"),
    (LARGE, "MULTIDISP ", "waveform_period", "HPERIOD=h VPERIOD=v"),
    ({MEDICAL}, "EXT5VIN", "ext_5v_dvi_in", ON_OFF),
    ({MEDICAL}, "EXT5VOUT", "ext_5v_dvi_out", ON_OFF),
    (W_SERIES, "MARKER ", "marker", ON_OFF),
    (W_SERIES, "MARKERSEL ", "marker_select", "OFF=off 4B3=4:3 16B9=16:9 15B9=15:9"),
    (W_SERIES, "MARKERSEL ", "marker_select", "14B9=14:9 13B9=13:9 185B1=1.85:1"),
    (W_SERIES, "MARKERSEL ", "marker_select", "235B1=2.35:1 185A4B3=1.85&4:3"),
    (W_SERIES, "SAFEAREA ", "safe_area", "OFF=off 80=80% 85=85% 88=88% 90=90% 93=93%"),
    (W_SERIES, "MARKERMAT ", "marker_mat", "OFF=off HALF=half BLACK=black"),
    (W_SERIES, "MARKERLEVEL ", "marker_level", "1=1 2=2 3=3"),
    (W_SERIES, "CENTMARKER ", "center_marker", ON_OFF),
    (W_SERIES, "CC ", "closed_caption", "DISABLE=off ENABLE=on"),
    (W_SERIES, "CC CC", "closed_caption_channel", "1=cc1 2=cc2 3=cc3 4=cc4"),
    (W_SERIES, "CC TEXT", "closed_caption_channel", "1=text1 2=text2"),
    (W_SERIES, "BKMAUDIOSEL ", "option_audio", f"OFF=off {CHANNELS}"),
    (W_SERIES, "INPUTAUDIOSEL ", "audio_input", "ALL=all COMPOSITE=composite YC=y_c"),
    (W_SERIES, "INPUTAUDIOSEL ", "audio_input", "COMPONENT=component RGB=rgb"),
    (W_SERIES, "INPUTAUDIOSEL ", "audio_input", "HD15=hd15 DVI=dvi"),
]


def packet(text, ids="00 00", community=b"SONY", command="00 B0 00"):
    header = b"\x03\x0b" + community + bytes.fromhex(f"{ids} {command}")
    return header + len(text).to_bytes(2) + text.encode()


class SdcpClient(Client):
    def __init__(self, **fields):
        super().__init__(SonySdcpBus, **fields)

    async def send(self, text, **header):
        """Return the reply's response byte and data."""
        request = packet(text, **header)
        reply = await self.exchange(request)
        assert reply[:8] + reply[9:11] == request[:8] + request[9:11]
        assert int.from_bytes(reply[11:13]) == len(reply) - 13
        return reply[8], reply[13:]


@pytest.mark.parametrize("model", sorted(EVERY))
async def test_each_model_takes_exactly_its_strings(model):
    client = SdcpClient(model=model)
    settings = client.panel.settings
    for owners, prefix, name, pairs in STRINGS:
        for word, value in (pair.split("=") for pair in pairs.split()):
            client.bus.breaches.clear()
            settings[name] = "unset"
            assert await client.exchange(packet(f"STATset {prefix}{word}")) == SDCP_OK
            if model in owners:
                assert (str(settings[name]), client.bus.breaches) == (value, [])
            else:
                assert settings[name] == "unset"
                client.assert_breach("lacks")


@pytest.mark.parametrize(
    ("model", "prefix", "name", "values"),
    [
        (MEDICAL, "WBSEL ", "color_temperature", {"LOW": "low", "HIGH": "high"}),
        (WIDE, "WBSEL ", "color_temperature", {"LOW": "d65", "HIGH": "d93"}),
        (MEDICAL, "MODE", "ip_mode", {1: "field_merge", 2: "line_doubler"}),
        (MEDICAL, "MODE", "ip_mode", {2: "line_doubler", 0: "inter_field"}),
        (WIDE, "MODE", "picture_delay_min", {1: 1, 2: 2, 0: 0}),
    ],
)
async def test_strings_whose_meaning_depends_on_the_model(model, prefix, name, values):
    client = SdcpClient(model=model)
    for word, value in values.items():
        await client.send(f"STATset {prefix}{word}")
        assert client.panel.settings[name] == value


@pytest.mark.parametrize(
    ("model", "names", "low", "high"),
    [
        (MEDICAL, "contrast brightness phase chroma", 0, 100),
        (MEDICAL, "aperture", 0, 6),
        (MEDICAL, "pitch", 0, 32),
        (MEDICAL, "dot_phase", 0, 63),
        (MEDICAL, "size_h size_v", -100, 100),
        (MEDICAL, "shift_h", -93, 93),
        (MEDICAL, "shift_v", -9, 9),
        (WIDE, "contrast brightness phase chroma", 0, 100),
        (WIDE, "aperture", 0, 6),
        (WIDE, "pitch dot_phase size_h size_v shift_h shift_v", -30, 30),
    ],
)
async def test_ranges(model, names, low, high):
    for name in names.split():
        for limit, beyond in ((low, low - 1), (high, high + 1)):
            client = SdcpClient(model=model, settings={name: 1})
            for value in (limit, beyond):
                word = name.replace("_", "").upper()
                assert await client.send(f"STATset {word} {value}") == OK
            assert client.panel.settings[name] == limit
            client.assert_breach(f"{beyond} is out of range")


async def test_keys_and_operations():
    client = SdcpClient()
    for key in ("MENU", "MENUUP", "MENUDOWN", "MENUENT"):
        assert await client.send(f"INFObutton {key}") == OK
    for operation in ("RESET", "AUTOADJ", "EDIDUPDATESTART"):
        assert await client.send(f"STATset {operation}") == OK
    assert client.panel.keys == ["menu", "up", "down", "enter"]
    assert client.panel.operations == ["reset", "auto_adjust", "edid_update"]
    assert client.bus.breaches == []


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("STATset WBSSEL LOW", "undefined"),
        ("STATset AUTOSYNCDDET ON", "undefined"),
        ("STATset  MONOCHR ON", "undefined"),
        ("STATset MULTIDISP OFF", "undefined"),
        ("statset MONOCHR ON", "undefined"),
        ("INFObutton POWER", "undefined"),
        ("", "undefined"),
        ("STATset EDIDUPDATESTART", "lacks"),
        ("STATset CONTRAST 5.0", "decimal"),
        ("STATset MONOCHR ON ", "trailing"),
        ("STATset MONOCHR ON\0", "trailing"),
    ],
)
async def test_string_not_understood_is_ok_and_a_breach(text, rule):
    client = SdcpClient(model=WIDE)
    before = deepcopy(client.panel)
    assert await client.exchange(packet(text)) == SDCP_OK
    client.assert_breach(rule)
    assert client.panel == before


@pytest.mark.parametrize(
    ("fields", "header", "code", "rule"),
    [
        ({}, {"ids": "00 02"}, "1021", None),
        ({"community": "WARD"}, {}, "0201", None),
        ({"other_controller": True}, {}, "1020", None),
        ({"power": False}, {}, "0180", None),
        ({"refused": {"mono"}}, {}, "0180", None),
        ({}, {"community": b"sony"}, "0201", "community"),
        ({}, {"ids": "01 00"}, "1021", "address"),
        ({}, {"ids": "00 64"}, "1021", "address"),
        ({}, {"command": "01 B0 00"}, "f050", "request"),
        ({}, {"command": "00 B0 02"}, "f050", "item"),
    ],
)
async def test_ng(fields, header, code, rule):
    client = SdcpClient(**fields)
    assert await client.send("STATset MONOCHR ON", **header) == (0, bytes.fromhex(code))
    assert client.panel.settings["mono"] == "off"
    if rule:
        client.assert_breach(rule)
    else:
        assert client.bus.breaches == []


@pytest.mark.parametrize(
    "frame", [b"\x02" + SDCP_OK[1:], b"\x03\x0c" + SDCP_OK[2:], packet("A" * 500)]
)
async def test_bad_framing_is_discarded(frame):
    client = SdcpClient()
    assert await client.exchange(frame) == b""
    assert await client.send("STATset MONOCHR ON") == OK
    client.assert_breach("framing")


async def test_power():
    client = SdcpClient(id=16, boot_silence=5)
    model = await client.send("STATget MODEL", ids="00 10")
    assert model == (1, b"STATret MODEL LMD-1951MD")
    assert await client.send("STATset POWER OFF") == OK
    assert await client.send("STATget POWER") == (1, b"STATret POWER OFF")
    assert await client.send("INFObutton MENU") == NOT_APPLICABLE
    assert await client.send("STATset POWER ON") == OK
    assert await client.exchange(packet("STATget POWER"), 5) == b""
    assert await client.send("STATget POWER") == (1, b"STATret POWER ON")
    client.panel.refused.add("power")
    assert await client.send("STATget POWER") == NOT_APPLICABLE
    assert await client.send("STATset POWER OFF") == NOT_APPLICABLE
    assert client.bus.breaches == []


async def test_without_power_strings():
    client = SdcpClient(has_power=False)
    assert await client.send("STATset POWER OFF") == OK
    assert client.panel.power
    response, data = await client.send("STATget POWER")
    assert (response, bool(data), b"POWER" in data) == (1, True, False)
    assert client.bus.breaches == []


@pytest.mark.parametrize(
    ("ids", "ethernet", "mono"),
    [
        ("FF FF", "on", "on"),
        ("07 00", "on", "on"),
        ("08 00", "on", "off"),
        ("FF FF", "off", "off"),
    ],
)
async def test_group_and_all(ids, ethernet, mono):
    client = SdcpClient(group=7, settings={"ethernet": ethernet})
    client.bus.receive_datagram(packet("STATset MONOCHR ON", ids))
    await asyncio.sleep(1)
    assert client.panel.settings["mono"] == mono
    assert (client.received, client.bus.breaches) == (b"", [])


@pytest.mark.parametrize(
    ("gap", "slack", "breaches"), [(0.049, 0, 1), (0.05, 0, 0), (0.045, 0.01, 0)]
)
async def test_datagram_gap(gap, slack, breaches):
    bus = SdcpClient().bus
    bus.slack = slack
    for _ in range(2):
        bus.receive_datagram(packet("INFObutton MENU", "FF FF"))
        await asyncio.sleep(gap)
    assert len(bus.breaches) == breaches


@pytest.mark.parametrize(
    ("datagram", "rule"),
    [
        (packet("STATget POWER", "FF FF"), "status request"),
        (packet("INFObutton MENU", "00 01"), "address"),
        (packet("INFObutton MENU", "01 01"), "address"),
        (packet("INFObutton MENU", "FF 00"), "address"),
        (packet("INFObutton MENU", "FF FF")[:-1], "framing"),
        (b"\x03\x0b", "framing"),
        (packet("INFObutton MENU ", "08 00"), "trailing"),
    ],
)
async def test_bad_datagram(datagram, rule):
    client = SdcpClient()
    client.bus.receive_datagram(datagram)
    client.assert_breach(rule)
    assert client.panel.keys == []


def test_advertisement():
    captured = bytes.fromhex(
        "44 41 04 0B 53 4F 4E 59 4C 4D 44 33 32 35 30 4D 44 00 00 00 00 2D C6 C1"
    )
    bus = SdcpClient(product_name="LMD3250MD", serial="3000001").bus
    assert bus.advertisement() == captured + bytes(96) + b"\x01\x01"
    other = SdcpClient(model=WIDE, group=3, id=42).bus.advertisement()
    assert (other[8:20], other[120:]) == (b"LMD2450W\0\0\0\0", bytes([3, 42]))
