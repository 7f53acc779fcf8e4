"""The simulator of current Philips displays, against SICP 2.10's examples."""

import pytest

from simulator.faults import Fault
from simulator.philips import PhilipsBus, PhilipsPanel

from . import sicp
from .sicp import magic_packet, request

ACK = "06 01 01 00 06 00"
NACK = "06 01 01 00 15 13"
NAV = "06 01 01 00 18 1E"
POWER_GET = "05 01 00 19 1D"
IS_ON = "06 01 01 19 02 1D"
DONE = "00 06"
REFUSED = "00 18"
PHOENIX = "BDL5570EL"


class Wire(sicp.Wire):
    bus_type = PhilipsBus
    panel_type = PhilipsPanel


wire = sicp.wire_fixture(Wire)


@pytest.mark.parametrize(
    ("fields", "frame", "reply"),
    [
        ({}, POWER_GET, IS_ON),
        ({"power": False}, POWER_GET, "06 01 01 19 01 1E"),
        ({"id": 3}, "05 03 00 19 1F", "06 03 01 19 02 1F"),
        ({}, "05 01 00 2F 2B", "07 01 01 2F 1C 1F 2B"),
        ({}, "05 01 00 59 5D", "06 01 01 59 01 5E"),
        ({"settings": {"backlight": 1}}, "05 01 00 71 75", "06 01 01 71 01 76"),
        ({"settings": {"mute": 1}}, "05 01 00 46 42", "06 01 01 46 01 41"),
        ({"settings": {"source": 1}}, "05 01 00 AD A9", "09 01 01 AD 01 00 01 00 A4"),
        (
            {"settings": {"volume": 22, "audio_out_volume": 10}},
            "05 01 00 45 41",
            "07 01 01 45 16 0A 5E",
        ),
        (
            {},
            "05 01 00 AB AF",
            "11 01 01 AB 0B 0D 06 0F 19 05 0A 10 16 17 11 18 BB",
        ),
        (
            {"serial": "HA1A0917123456"},
            "05 01 00 15 11",
            "13 01 01 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36 77",
        ),
        ({}, "05 01 00 95 91", "09 01 01 95 0A 04 15 14 93"),
        (
            {"settings": {"left_compensation": 3}},
            request("5E 01", form="plain"),
            "07 01 01 5E 01 03 5B",
        ),
        ({}, "06 01 00 7C 01 7A", "06 01 01 7C FF 85"),
        # A read that it lacks is no breach.
        ({}, "05 01 00 C1 C5", NAV),
        ({}, "05 01 00 D1 D5", NAV),
        ({}, "05 01 00 6C 68", NAV),
    ],
)
async def test_example_reads(wire, fields, frame, reply):
    cable = wire(**fields)
    assert await cable.send(frame) == reply
    assert cable.panel.sets == []


@pytest.mark.parametrize(
    ("frame", "changes"),
    [
        ("09 01 00 AC 06 00 01 00 A3", {"source": 0x06}),
        ("09 01 00 AC 16 08 01 00 BB", {"source": 0x16, "playlist": 8}),
        ("07 01 00 44 16 32 66", {"volume": 22, "audio_out_volume": 50}),
        ("06 01 00 72 01 74", {"backlight": 1}),
        ("07 01 00 42 4D 4D 44", {"treble": 77, "bass": 77}),
        ("06 01 00 1C 03 18", {"ir_lock": 3}),
        ("06 01 00 1A 02 1F", {"keypad_lock": 2}),
        ("06 01 00 B2 05 B0", {"pixel_shift": 5}),
        ("07 01 00 68 01 03 6C", {"top_compensation": 3}),
        ("07 01 00 BB 16 01 AA", {"boot_source": 0x16, "boot_tag": 1}),
        ("07 01 00 86 0A 08 82", {"hour": 10, "minute": 8}),
        ("07 01 00 FE 10 00 E8", {"volume": 31}),
        (request("FE 0D 00", form="plain"), {"mute": 1}),
        (request("47 01", form="plain"), {"mute": 1}),
        (request("41 00 02", form="plain"), {"volume": 29}),
        (request("44 FF 05", form="plain"), {"audio_out_volume": 5}),
        (request("32 05 FF FF FF FF FF FF", form="plain"), {"brightness": 5}),
        (
            request("22 01 02 02 12", form="plain"),
            {"tiling": 1, "tiling_position": 2, "tiling_geometry": 18},
        ),
    ],
)
async def test_writes(wire, frame, changes):
    cable = wire()
    before = dict(cable.panel.settings)
    assert await cable.send(frame) == ACK
    assert cable.panel.settings == before | changes
    assert cable.panel.sets == [bytes.fromhex(frame)[3:-1].hex(" ").upper()]


@pytest.mark.parametrize(
    ("model", "texts"),
    [
        ("55BDL4550D", ["55BDL4550D/00", "1.004", "2.10", "BDL4550D", "BDL4550D 3.0"]),
        (PHOENIX, [PHOENIX, "V1.004", "V1.99", "Phoenix", "Phoenix 2.0"]),
    ],
)
async def test_identity(wire, model, texts):
    cable = wire(model=model, power=False)
    bodies = ("A1 00", "A1 01", "A2 00", "A2 01", "A2 02")
    assert [await cable.text(body) for body in bodies] == texts


async def test_mac(wire):
    reply = await wire(mac="08:5b:d6:08:61:b9").ask("82 06")
    assert bytes.fromhex(reply) == b"\x82\x00\x01\x06085BD60861B9"


@pytest.mark.parametrize(
    ("fields", "body", "reply"),
    [
        ({"model": "65BDL3550Q"}, "A1 01", REFUSED),
        ({"model": "65BDL3550Q"}, "A4", REFUSED),
        ({"model": "65BDL3550Q"}, "82 06", REFUSED),
        ({"model": "65BDL3550Q", "refuses_in_report": True}, "A1 01", "A1 18"),
        ({"model": "32BDL3751T"}, "5B 01", REFUSED),
        ({"lacks": {"mute"}}, "46", REFUSED),
        ({"echoes_hours_item": True}, "0F 02", "0F 02 04 D2"),
        ({"power": False, "identifies_in_standby": False}, "A2 00", REFUSED),
        ({"settings": {"source": 0x16}}, "33", REFUSED),
        ({"settings": {"source": 0x16}}, "45", "45 1E 1E"),
        ({}, "37", REFUSED),
        ({"settings": {"color_temperature": 0}}, "37", "37 FF FA F5 80 7F 7E"),
        ({"settings": {"color_temperature": 0x12}}, "12", "12 41"),
        ({"settings": {"auto_time": 1}}, "86 0A 08", REFUSED),
        ({}, "AC 0E 00 01 00", REFUSED),
        ({}, "70 40 00", REFUSED),
        ({}, "22 01 00 07 12", REFUSED),
        ({}, "A5" + " 00" * 26, REFUSED),
        ({"settings": {"auto_signal_detection": 5}}, "A5" + " 00" * 26, DONE),
        (
            {"model": "32BDL3751T"},
            "A6",
            "A6 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 00 00 00",
        ),
        ({"model": "65BDL3550Q"}, "5B 03", "5B 30 18 3C 18 3C 00 00 00"),
        ({"model": PHOENIX}, "43", "43 FE FC"),
        ({"model": PHOENIX}, "42 F8 08", DONE),
        ({"model": PHOENIX}, "44 3C 3C", DONE),
        ({"model": PHOENIX}, "5B 01", "5B 00 18 3C 18 3C 00 00"),
        ({"model": "BDL8470EU"}, "45", "45 1E"),
    ],
)
async def test_variants(wire, fields, body, reply):
    assert await wire(**fields).ask(body) == reply


async def test_ff_is_a_tint_on_phoenix(wire):
    cable = wire(model=PHOENIX)
    assert await cable.ask("32 01 02 03 0A FF 06 01") == DONE
    assert await cable.ask("33") == "33 01 02 03 0A FF 06 01"


async def test_schedules(wire):
    cable = wire()
    assert await cable.ask("5A 11 06 1E 16 00 0D 03 01") == DONE
    reply = await cable.send("06 01 00 5B 01 5D")
    assert reply == "0D 01 01 5B 01 06 1E 16 00 0D 03 01 56"
    assert await cable.send("07 01 00 7D 00 19 62") == ACK
    assert await cable.send("06 01 00 60 01 66") == ACK
    assert await cable.ask("5B 01") == "5B 00 18 3C 18 3C 00 00 00"
    assert [await cable.ask(f"7C 0{page}") for page in (1, 2)] == ["7C FF", "7C 19"]


async def test_power_keys(wire):
    cable = wire()
    assert await cable.ask("FE BF 00") == DONE
    assert await cable.ask("19") == "19 01"
    assert await cable.send("07 01 00 FE BE 00 46") == ACK
    assert cable.panel.power
    assert cable.panel.keys == [0xBF, 0xBE]


@pytest.mark.parametrize(
    ("fields", "tcp", "wakes"),
    [
        ({}, True, False),
        ({"settings": {"power_save": 7}}, True, False),
        ({"settings": {"power_save": 5}}, False, True),
        ({"settings": {"power_save": 4, "wake_on_lan": 0}}, False, False),
        ({"lan_sleeps": True}, False, True),
        ({"model": "BDL8470EU", "settings": {"apm": 2}}, False, True),
        ({"model": "BDL8470EU", "settings": {"apm": 3}}, True, False),
    ],
)
async def test_standby(wire, fields, tcp, wakes):
    cable = wire(**fields)
    assert await cable.ask("18 01") == DONE
    assert cable.bus.on_network is tcp
    cable.bus.wake(magic_packet(cable.panel))
    assert cable.panel.power is wakes


async def test_power_save_mode_can_be_read_and_cured(wire):
    cable = wire(lan_sleeps=True, allowed={0xD2})
    assert await cable.ask("D3") == "D3 04"
    assert await cable.ask("D2 06") == DONE
    cable.panel.press_power(False)
    assert cable.bus.on_network


@pytest.mark.parametrize(
    ("cold_start", "before", "after"),
    [(0, True, False), (1, False, True), (2, True, True), (2, False, False)],
)
async def test_after_a_mains_cut(wire, cold_start, before, after):
    cable = wire(power=before, mains=False, settings={"cold_start": cold_start})
    cable.panel.restore_mains()
    cable.bus.wake(magic_packet(cable.panel))
    assert (cable.panel.power, cable.bus.on_network) == (after, after)
    assert await cable.ask("18 02") == DONE
    assert await cable.ask("18 01") == DONE
    assert cable.bus.on_network


@pytest.mark.parametrize(
    "body",
    [
        *("56 01", "2E 00", "20 00", "57 00", "69 06", "5C 02", "C0 06 02", "9B 01"),
        *("D2 04", "64 01", "9D 00", "81 00 01" + " 00" * 13),
    ],
)
@pytest.mark.parametrize("allowed", [False, True])
async def test_dangers(clock, body, allowed):
    cable = Wire(allowed={int(body[:2], 16)} if allowed else set())
    assert await cable.ask(body) == DONE
    assert [rule.split()[0] for rule in cable.rules] == ["dangerous"] * (not allowed)


async def test_dangers_have_consequences(wire):
    cable = wire(allowed={0x56, 0x57, 0x69, 0x5C}, settings={"volume": 5})
    assert await cable.ask("56 01") == DONE
    assert await cable.ask("45") == "45 1E 1E"
    assert await cable.ask("57 00") == DONE
    assert await cable.send(POWER_GET, 60) == ""
    assert await cable.send(request("69 06", form="plain")) == ACK
    assert await cable.send(POWER_GET) == ""
    assert await cable.send(request("5C FF", 6, "plain")) == "06 06 01 00 06 07"
    assert await cable.send("04 06 19 1B") == "05 06 19 02 18"


@pytest.mark.parametrize(
    ("fields", "body", "rules"),
    [
        # iiyama's language, and Planar's tiling preset.
        ({}, "C0", ["wrong length for the command", "dangerous command"]),
        ({}, "C1 00", ["wrong length for the command"]),
        ({}, "24 00 00", ["wrong length for the command"]),
        ({"version": "2.09"}, "FE 5C 00", ["unknown command", "dangerous command"]),
        ({"version": "2.08"}, "44 FF 05", ["value out of range"]),
        ({"version": "1.99"}, "47 01", ["unknown command"]),
        ({"model": PHOENIX}, "44 3D 00", ["value out of range"]),
        ({"model": PHOENIX}, "42 09 00", ["value out of range"]),
        ({"model": PHOENIX}, "32 01 02 03 0B 00 06 01", ["value out of range"]),
        ({"model": "BDL8470EU"}, "44 10 10", ["wrong length for the command"]),
        ({}, "B8 20 40 10", ["volume limits out of order"]),
        ({}, "22 01 00 01 97", ["value out of range"]),
        ({}, "13", ["unknown command"]),
    ],
)
async def test_bad_commands(clock, fields, body, rules):
    cable = Wire(**fields)
    assert await cable.ask(body) in ("00 15", REFUSED)
    assert [rule.partition(" that ")[0] for rule in cable.rules] == rules
    assert cable.panel.settings == PhilipsPanel(**fields).settings


@pytest.mark.parametrize(
    ("frame", "rules", "reply"),
    [
        ("05 01 00 19 1C", ["wrong checksum"], NACK),
        (f"FF {POWER_GET}", ["framing"], IS_ON),
        (request("45"), ["sent in the wrong form of frame"], ""),
        ("04 01 45 40", ["sent in the wrong form of frame"], ""),
        ("05 01 01 19 1C", ["addressed to a group"], ""),
    ],
)
async def test_bad_frames(clock, frame, rules, reply):
    cable = Wire()
    assert await cable.send(frame) == reply
    assert cable.rules == rules


async def test_groups_and_broadcasts_get_no_reply(wire):
    cable = wire(
        PhilipsPanel(allowed={0x47}), PhilipsPanel(id=2, settings={"group_id": 2})
    )
    assert await cable.send("06 00 02 47 01 42", 0) == ""
    assert await cable.ask("3A 00", 0) == ""
    assert [panel.settings["mute"] for panel in cable.bus.panels] == [0, 1]
    assert [panel.settings["zoom"] for panel in cable.bus.panels] == [0, 0]


async def test_standby_once_told(clock):
    cable = Wire()
    await cable.ask("18 01")
    assert await cable.ask("45") == REFUSED
    assert await cable.ask("C1") == REFUSED
    assert cable.rules == ["sent to a panel known to be in standby"] * 2


async def test_frame_in_pieces_and_damaged_replies(wire):
    cable = wire()
    replies = [await cable.send(byte, 0.02) for byte in POWER_GET.split()]
    assert replies == [""] * 4 + [IS_ON]
    cable.bus.faults.queued += [Fault.CORRUPTED, Fault.OTHER_ID]
    assert await cable.send(POWER_GET) == "06 01 01 19 02 E2"
    assert await cable.send(POWER_GET) == "06 FF 01 19 02 E3"


async def test_unanswered_form_holds_the_line(clock):
    cable = Wire()
    await cable.send("04 01 19 1C", 0.4)
    await cable.send(POWER_GET)
    assert cable.rules == ["sent while the last frame was unanswered"]
