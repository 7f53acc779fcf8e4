"""The Sony simulator's RS-232C port, against the manuals."""

import asyncio
from copy import deepcopy

import pytest

from simulator.sony import SonySerialBus

from .test_sony_bus import MEDICAL, SERIAL_ACK, SMALL, WIDE, Client

pytestmark = pytest.mark.usefixtures("clock")

ACK, NAK = "04", "05 01"
MEMORY = (
    "46 0A 14 28 F6 3C 81 00 00 FF 0F 00 08 00 04 FF 03 FF 07"
    " 31 40 54 42 09 03 41 5F 31"
)


class SerialClient(Client):
    def __init__(self, **fields):
        super().__init__(SonySerialBus, **fields)

    async def send(self, block):
        """Frame a command block, and return the reply's."""
        body = bytes.fromhex(f"01 41 {block}")
        body = bytes([len(body)]) + body
        reply = await self.exchange(bytes([2, *body, -sum(body) % 256]))
        assert reply[:4] == bytes([2, len(reply) - 3, 0x41, 0x01])
        assert sum(reply[1:]) % 256 == 0
        return reply[4:-1].hex(" ").upper()


async def test_computed_frames():
    client = SerialClient(settings={"remote": "off", "contrast": 0})
    for frame, name, value in [
        ("02 04 01 41 29 30 61", "remote", "on"),
        ("02 05 01 41 21 80 80 98", "source", "dvi"),
        ("02 04 01 41 29 35 5C", "tally_green", "on"),
        ("02 05 01 41 23 10 50 36", "contrast", 80),
    ]:
        assert await client.exchange(bytes.fromhex(frame)) == SERIAL_ACK
        assert client.panel.settings[name] == value
    for frame, reply in [
        ("02 04 01 41 60 41 19", "02 06 41 01 70 41 80 11 76"),
        ("02 03 01 41 6E 4D", "02 04 41 01 7E 12 2A"),
    ]:
        assert await client.exchange(bytes.fromhex(frame)) == bytes.fromhex(reply)
    assert client.bus.breaches == []


@pytest.mark.parametrize(
    ("model", "block", "changes"),
    [
        (MEDICAL, "21 84 B4", {"source": "option_b2", "color_temperature": "user_2"}),
        (MEDICAL, "21 04 91", {"color_temperature": "low_2"}),
        (MEDICAL, "21 80 2B", {"source": "y_c"}),
        (WIDE, "21 04 03", {"color_temperature": "d65"}),
        (MEDICAL, "23 12 CE 64", {"phase": -50, "contrast": 100}),
        (WIDE, "23 0D 01 02 64", {"chroma": 1, "brightness": 2, "aperture": 100}),
        (MEDICAL, "24 0A 5D 9C", {"shift_h": 93, "size_h": -100}),
        (MEDICAL, "24 31 F7 3F 20", {"shift_v": -9, "dot_phase": 63, "pitch": 32}),
        (WIDE, "24 34 64 1F 9C", {"size_v": 100, "dot_phase": 31, "pitch": -100}),
        (MEDICAL, "27 41", {"ip_mode": "field_merge"}),
        (WIDE, "27 42", {"picture_delay_min": 2}),
        (WIDE, "28 30", {"component_level": "beta_7.5"}),
        (WIDE, "28 02", {"ntsc_setup": "7.5"}),
        (WIDE, "29 31", {"apa": "on"}),
        (WIDE, "29 32", {"power_saving": "on"}),
        (WIDE, "2A 33", {"ethernet": "off"}),
        (WIDE, "29 34", {"key_inhibit": "on"}),
        (WIDE, "29 B1", {"tally_red": "on"}),
        (WIDE, "29 B2", {"hv_delay": "on"}),
        (WIDE, "29 B3", {"blue_only": "on"}),
        (WIDE, "29 B4", {"mono": "on"}),
        (MEDICAL, "29 B5", {"mirror_image": "on"}),
        (MEDICAL, "29 C0", {"splash_logo": "on"}),
        (MEDICAL, "2B 80", {"language": "russian"}),
        (WIDE, "2B 73", {"language": "chinese", "format_display": "off"}),
        (MEDICAL, "2C BC", {"gamma": "dicom", "color_space": "itu_709"}),
        (WIDE, "2C 16", {"color_space": "smpte_c", "auto_chroma": "on"}),
        (MEDICAL, "2D 41", {"scan": "zoom", "aspect": "16:9"}),
        (MEDICAL, "2F 0A 00", {"external_sync": "on", "auto_sync_detect": "on"}),
        (MEDICAL, "2F 00 96", {"computer_detect_dvi": 9, "computer_detect_hd15": 6}),
        (MEDICAL, "30 02", {"sd_pixel_mapping_composite": "720_720"}),
        (MEDICAL, "30 08", {"sd_pixel_mapping_component": "720_720"}),
        (MEDICAL, "31 8F 00 00", {"sub_input": "dvi", "multi_display": "on"}),
        (MEDICAL, "31 E7 84 00", {"sub_picture_size": 2, "sub_position": 4}),
        (SMALL, "31 C2 00 00", {"sub_input": "waveform", "multi_display_mode": "pip"}),
        (WIDE, "31 D7 20 00", {"sub_input": "audio_level", "frame": "left"}),
        (WIDE, "31 E7 00 84", {"waveform_period": "v", "waveform_level": "b"}),
        (WIDE, "32 69 00", {"safe_area": "93%", "marker_select": "1.85&4:3"}),
        (WIDE, "32 0B 80", {"marker": "on", "center_marker": "on"}),
        (WIDE, "32 00 1A", {"marker_level": 3, "marker_mat": "half"}),
        (WIDE, "33 41", {"closed_caption_channel": "cc3", "closed_caption": "on"}),
        (WIDE, "34 04 98", {"audio_input": "component", "option_audio": "ch15+ch16"}),
        (WIDE, "34 00 90", {"option_audio": "ch16"}),
        (MEDICAL, "3D 05", {"ext_5v_dvi_in": "on", "ext_5v_dvi_out": "on"}),
        (WIDE, "40 41 FF 0F 00 04", {"r_gain": 4095, "b_bias": -1024}),
        (WIDE, "40 30 FF 03 FF FF", {"r_bias": 1023, "g_bias": -1}),
    ],
)
async def test_write(model, block, changes):
    client = SerialClient(model=model)
    before = dict(client.panel.settings)
    assert await client.send(block) == ACK
    assert dict(client.panel.settings.items() - before.items()) == changes
    assert client.bus.breaches == []


@pytest.mark.parametrize(
    ("model", "rule", "blocks"),
    [
        (MEDICAL, "undefined command", "20 00, 2E 00, 41 00, 70 01"),
        (MEDICAL, "wrong data length", "21 80, 23, 23 10, 23 10 01 02, 24 80 00, 29"),
        (MEDICAL, "wrong data length", "26 01 02 41, 40 01 00, 43 81 00, 6E 00, 60"),
        (MEDICAL, "undefined code", "21 80 10, 21 04 05, 22 80, 27 00, 27 43, 28 03"),
        (MEDICAL, "undefined code", "29 00, 29 36, 2D 60, 2D 02, 31 80 00 00, 42 02"),
        (WIDE, "undefined code", "32 0C 00, 32 00 40, 33 30, 34 00 99"),
        (MEDICAL, "names nothing", "23 00, 24 00, 40 00, 60 00, 61 00"),
        (MEDICAL, "out of range", "23 10 65, 23 10 FF, 23 02 33, 24 20 21, 24 10 40"),
        (MEDICAL, "out of range", "24 02 5E, 24 01 0A, 40 01 00 10, 40 10 00 08"),
        (MEDICAL, "out of range", "26 01 00, 26 01 13" + " 41" * 19),
        (WIDE, "out of range", "24 10 20, 24 02 1F, 24 01 E1, 24 20 65"),
        (MEDICAL, "undefined memory", "25 80, 25 55, 25 01, 26 15 01 41, 65 C0, 65 01"),
        (MEDICAL, "undefined character", "26 01 01 61"),
        (MEDICAL, "both bytes", "2F 01 10"),
        (MEDICAL, "lacks", "32 11 00, 33 01, 34 01 00, 29 B1, 2C 0C, 31 E2 00 00"),
        (MEDICAL, "lacks", "31 E7 C0 00, 31 E7 10 00, 31 E7 00 01"),
        (WIDE, "lacks", "25 41, 26 01 01 41, 30 01, 3D 01, 65 C1, 43 81 " + MEMORY),
        (WIDE, "lacks", "21 04 01, 29 B5, 2B 80, 2C 20, 2D 20, 2F 04 00, 2F 00 01"),
        (WIDE, "lacks", "31 87 00 00, 42 01, 42 08"),
        (SMALL, "lacks", "31 D7 00 00, 31 E7 00 40"),
        (MEDICAL, "out of range", "23 11 01 65"),
    ],
)
async def test_breach_is_recorded_and_changes_nothing(model, rule, blocks):
    for block in blocks.split(", "):
        client = SerialClient(model=model)
        before = deepcopy(client.panel)
        assert await client.send(block) == NAK, block
        client.assert_breach(rule)
        assert client.panel == before


@pytest.mark.parametrize(
    ("frame", "rule", "reply"),
    [
        ("02 03 01 41 6E 4E", "checksum", "02 04 41 01 05 04 B1"),
        ("02 03 02 41 6E 4C", "destination", ""),
        ("02 03 01 40 6E 4E", "source", "02 04 40 01 05 01 B5"),
        ("FF 02 03 01 41 6E 4D", "framing", "02 04 41 01 7E 12 2A"),
        ("02 01 41 BE", "framing", ""),
    ],
)
async def test_bad_frame(frame, rule, reply):
    client = SerialClient()
    assert await client.exchange(bytes.fromhex(frame)) == bytes.fromhex(reply)
    client.assert_breach(rule)


@pytest.mark.parametrize(
    ("fields", "dialog"),
    [
        (
            {},
            {"2A 30": ACK, "6E": "7E 22", "29 35": NAK, "60 01": NAK, "29 30": ACK},
        ),
        ({"refused": {"source"}}, {"21 80 80": NAK, "60 41": NAK, "60 40": "70 40 11"}),
        ({"refused": {"reset", "user_memory"}}, {"24 80": NAK, "65 C1": NAK}),
        ({"power": False}, {"29 30": ACK, "29 35": NAK, "60 01": "70 01 00"}),
        ({"settings": {"source": 0xF}}, {"60 01": "70 01 F0"}),
        (
            {"input_configuration_bytes": 2},
            {"21 84 93": ACK, "60 41": "70 41 93 00 11"},
        ),
        (
            {"model": WIDE},
            {
                "40 77 01 00 02 01 FF 0F FF 07 00 04 FF 03": ACK,
                "61 04": "71 04 01 00 02 01 FF 0F FF 07 00 04 FF 03",
            },
        ),
        ({}, {f"43 94 {MEMORY}": ACK, "65 D4": f"75 D4 {MEMORY}"}),
    ],
)
async def test_dialog_without_breach(fields, dialog):
    client = SerialClient(**fields)
    assert {block: await client.send(block) for block in dialog} == dialog
    assert client.bus.breaches == []


async def test_input_skip():
    client = SerialClient()
    panel = client.panel
    assert [await client.send(each) for each in ("22 81", "21 80 80")] == [ACK, ACK]
    assert panel.settings["source"] == "composite"
    await client.send("22 01")
    assert panel.settings["source"] == "y_c"
    await client.send("22 82")
    assert panel.skipped_inputs == {"composite"}
    for code in "2456789AB":
        assert await client.send(f"22 {code}1") == ACK
    assert len(panel.skipped_inputs) == 9
    assert panel.settings["source"] == "option_b2"
    await client.send("22 03")
    assert panel.skipped_inputs == set()


async def test_user_memories():
    client = SerialClient()
    settings = client.panel.settings
    defaults = dict(settings)
    await client.send(f"43 81 {MEMORY}")
    assert settings == defaults
    await client.send("25 41")
    expected = {
        "contrast": 70,
        # Composite is a 15 kHz signal.
        "aperture": 20,
        "brightness": 40,
        "phase": -10,
        "chroma": 60,
        "aspect": "16:9",
        "r_gain": 0,
        "g_gain": 4095,
        "r_bias": -1024,
        "g_bias": 1023,
        "b_bias": -1,
        "color_temperature": "low",
        "gamma": "dicom",
        "scan": "zoom",
        "ip_mode": "line_doubler",
    }
    assert settings == defaults | expected
    for block in ("26 02 02 4F 52", "25 82", "25 40"):
        await client.send(block)
    assert settings == defaults
    assert client.panel.memories[2]["name"] == "OR"
    await client.send("25 42")
    assert settings == defaults | expected
    for block in ("21 80 90", "25 41"):
        await client.send(block)
    assert settings["color_temperature"] == "user_2"


async def test_operations():
    client = SerialClient(settings={"size_h": 9, "contrast": 9}, adjust_time=3)
    panel = client.panel
    untouched = await client.send("61 04")
    await client.send("42 0B")
    assert await client.send("61 04") == untouched
    await client.send("42 01")
    assert await client.send("61 04") != untouched
    for block in ("24 80", "3D 80", "2C 03"):
        assert await client.send(block) == ACK
    assert panel.operations == [
        *("copy low to user_2", "copy low_2 to user"),
        *("reset", "edid_update", "auto_adjust"),
    ]
    assert (panel.settings["size_h"], panel.settings["contrast"]) == (0, 9)
    assert await client.send("29 35") == NAK
    await asyncio.sleep(3)
    assert await client.send("29 35") == ACK
    assert client.bus.breaches == []
