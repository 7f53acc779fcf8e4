"""The Planar simulator, against the manual's frames and somebody else's client."""

import asyncio
from functools import reduce
from operator import xor

from pyamasicp.client import Client
from pyamasicp.commands import Commands
import pytest

from simulator.faults import Fault
from simulator.planar import PlanarBus, PlanarPanel
from simulator.ports import TcpPort

from . import sicp
from .sicp import request

ACK = "21 01 00 00 04 01 00 00 25"
NAK = "21 01 00 00 04 01 00 03 26"
NAV = "21 01 00 00 04 01 00 04 21"
POWER_GET = "A6 01 00 00 00 03 01 19 BC"
POWER_OFF = "A6 01 00 00 00 04 01 18 01 BB"
VOLUME_GET = "A6 01 00 00 00 03 01 45 E0"
HOURS_GET = "A6 01 00 00 00 04 01 0F 02 AF"
AUTO_ADJUST = "A6 01 00 00 00 05 01 70 40 00 93"
IS_ON = "21 01 00 00 04 01 19 02 3E"
DONE = "00 00"
REFUSED = "00 03"

LEVELS = ("brightness", "color", "contrast", "sharpness", "tint", "black_level")
VIDEO = dict.fromkeys(LEVELS, 55) | {"gamma": 3}
COLORS = {
    f"{color}_{kind}": 255
    for kind in ("gain", "offset")
    for color in ("red", "green", "blue")
}


def tiling(*values):
    names = ("tiling", "frame_compensation", "tiling_position", "tiling_geometry")
    return dict(zip(names, values, strict=True))


class Wire(sicp.Wire):
    bus_type = PlanarBus
    panel_type = PlanarPanel


wire = sicp.wire_fixture(Wire)


@pytest.mark.parametrize(
    ("settings", "frame", "reply"),
    [
        ({}, POWER_GET, IS_ON),
        ({"ir_lock": 1}, "A6 01 00 00 00 03 01 1D B8", "21 01 00 00 04 01 1D 01 39"),
        (
            {"keypad_lock": 2},
            "A6 01 00 00 00 03 01 1B BE",
            "21 01 00 00 04 01 1B 02 3C",
        ),
        ({"cold_start": 1}, "A6 01 00 00 00 03 01 A4 01", "21 01 00 00 04 01 A4 01 80"),
        (
            {"source": 0x0E},
            "A6 01 00 00 00 03 01 AD 08",
            "21 01 00 00 07 01 AD 0E 00 01 00 84",
        ),
        (
            VIDEO,
            "A6 01 00 00 00 03 01 33 96",
            "21 01 00 00 0A 01 33 37 37 37 37 37 37 03 1B",
        ),
        (
            {"color_temperature": 1},
            "A6 01 00 00 00 03 01 35 90",
            "21 01 00 00 04 01 35 01 11",
        ),
        (
            COLORS,
            "A6 01 00 00 00 03 01 37 92",
            "21 01 00 00 09 01 37 FF FF FF FF FF FF 1F",
        ),
        ({"zoom": 3}, "A6 01 00 00 00 03 01 3B 9E", "21 01 00 00 04 01 3B 03 1D"),
        ({"volume": 77}, VOLUME_GET, "21 01 00 00 04 01 45 4D 2D"),
        (
            {"treble": 80, "bass": 80},
            "A6 01 00 00 00 03 01 43 E6",
            "21 01 00 00 05 01 43 50 50 67",
        ),
        ({"operating_hours": 19712}, HOURS_GET, "21 01 00 00 05 01 0F 4D 00 66"),
        # Captured from a Philips panel.
        ({"volume": 50}, VOLUME_GET, "21 01 00 00 04 01 45 32 52"),
        ({"operating_hours": 25723}, HOURS_GET, "21 01 00 00 05 01 0F 64 7B 34"),
    ],
)
async def test_example_reads(wire, settings, frame, reply):
    assert await wire(settings=settings).send(frame) == reply


@pytest.mark.parametrize(
    ("frame", "data"),
    [
        ("A6 01 00 00 00 04 01 A1 00 03", b"\xa1VM55LX-U"),
        ("A6 01 00 00 00 03 01 15 B0", b"\x15PL18VM55000001"),
        ("A6 01 00 00 00 03 01 23 86", b"\x23\x01\x00\x02\x12"),
        (request("A1 01"), b"\xa1V1.004"),
        (request("A1 02"), b"\xa12018-04-12"),
        (request("AF"), b"\xaf\x00"),
    ],
)
async def test_reads_without_an_example_reply(wire, frame, data):
    reply = bytes.fromhex(await wire(settings=tiling(1, 0, 2, 18)).send(frame))
    assert reply[:-1] == bytes([0x21, 1, 0, 0, len(data) + 2, 1]) + data
    assert reduce(xor, reply) == 0


@pytest.mark.parametrize(
    ("frame", "changes"),
    [
        ("A6 01 00 00 00 04 01 1C 01 BF", {"ir_lock": 1}),
        ("A6 01 00 00 00 04 01 1A 01 B9", {"keypad_lock": 1}),
        ("A6 01 00 00 00 04 01 1A 02 BA", {"keypad_lock": 2}),
        ("A6 01 00 00 00 04 01 A3 01 00", {"cold_start": 1}),
        ("A6 01 00 00 00 07 01 AC 0E 00 00 00 03", {"source": 0x0E}),
        ("A6 01 00 00 00 0A 01 32 37 37 37 37 37 37 03 9D", VIDEO),
        ("A6 01 00 00 00 04 01 34 01 97", {"color_temperature": 1}),
        ("A6 01 00 00 00 09 01 36 FF FF FF FF FF FF 99", COLORS),
        ("A6 01 00 00 00 04 01 3A 03 9B", {"zoom": 3}),
        ("A6 01 00 00 00 05 01 44 4D 4D E7", {"volume": 77, "audio_out_volume": 77}),
        ("A6 01 00 00 00 05 01 42 4D 4D E1", {"treble": 77, "bass": 77}),
        ("A6 01 00 00 00 07 01 22 00 00 02 08 89", tiling(0, 0, 2, 8)),
        ("A6 01 00 00 00 07 01 22 01 00 02 12 92", tiling(1, 0, 2, 18)),
        ("A6 01 00 00 00 07 01 22 01 02 00 00 80", {"tiling": 1}),
        (
            request("32 01 02 03 04 05 06 01"),
            dict(zip(LEVELS, range(1, 7), strict=True)) | {"gamma": 1},
        ),
        (request("AE 05"), {"auto_signal_detection": 5}),
    ],
)
async def test_writes(wire, frame, changes):
    cable = wire(settings=tiling(0, 1, 3, 17) | dict.fromkeys(changes, 4))
    before = dict(cable.panel.settings)
    assert await cable.send(frame) == ACK
    assert cable.panel.settings == before | changes


async def test_auto_adjust_needs_vga(wire):
    cable = wire()
    assert await cable.send(AUTO_ADJUST) == NAK
    cable.panel.settings["source"] = 0x05
    assert await cable.send(AUTO_ADJUST) == ACK
    assert cable.panel.operations == ["auto_adjust"]


async def test_tiling_presets(wire):
    cable = wire(settings=tiling(1, 1, 6, 18))
    assert await cable.send("A6 01 00 00 00 05 01 24 00 00 87") == ACK
    assert await cable.ask("24 01 09") == DONE
    assert await cable.ask("23") == "23 00 00 01 01"
    assert await cable.ask("24 01 00") == DONE
    assert await cable.ask("23") == "23 01 01 06 12"
    assert cable.panel.operations == [
        "save_preset_1",
        "recall_preset_10",
        "recall_preset_1",
    ]


@pytest.mark.parametrize("body", ["22 01 00 07 12", "22 01 00 07 00", "22 01 00 00 11"])
async def test_position_outside_the_wall_is_refused(wire, body):
    cable = wire(settings=tiling(0, 1, 6, 18))
    assert await cable.ask(body) == REFUSED
    assert await cable.ask("23") == "23 00 01 06 12"


@pytest.mark.parametrize(("lan", "zooms"), [(False, [0, 0, 3]), (True, [0, 3, 3])])
async def test_broadcast(wire, lan, zooms):
    cable = wire(PlanarPanel(), PlanarPanel(id=2), PlanarPanel(id=3, mains=False))
    cable.bus.lan = lan
    assert await cable.send(request("3A 00", 0)) == ""
    assert [panel.settings["zoom"] for panel in cable.bus.panels] == zooms
    assert await cable.ask("19", 2) == ("" if lan else "19 02")
    assert await cable.ask("19", 9) == ""


def test_identity_differs_by_id_unless_given():
    first, second = PlanarPanel(), PlanarPanel(id=2)
    assert first.serial != second.serial
    assert first.mac != second.mac
    assert PlanarPanel(serial="").serial == ""


@pytest.mark.parametrize(
    ("fields", "body", "reply"),
    [
        ({"volume_report_length": 2}, "45", "45 1E 1E"),
        ({"video_length": 5}, "33", "33 46 37 32 28 34"),
        ({"video_length": 5}, "32 01 02 03 04 05", DONE),
        ({"video_length": 5}, "32 01 02 03 04 05 06 01", REFUSED),
        ({"source_report_length": 2}, "AD", "AD 0D 00"),
        ({"source_report_length": 2}, "AC 05 00 00 00", DONE),
        ({"volume_set_length": 1}, "44 4D 4D", REFUSED),
        ({"volume_set_length": 1}, "44 4D", DONE),
        ({"refused": {"tint"}}, "33", REFUSED),
        ({"refused": {"bass"}}, "42 01 01", REFUSED),
        ({"refused": {"firmware"}}, "A1 01", REFUSED),
        ({"refused": {"firmware"}, "model": "VM"}, "A1 00", "A1 56 4D"),
        ({"power": False}, "45", REFUSED),
    ],
)
async def test_variants(wire, fields, body, reply):
    assert await wire(**fields).ask(body) == reply


async def test_damaged_writes_are_not_carried_out(wire):
    cable = wire(damaged_writes=[3, 4])
    assert await cable.send(request("3A 00")) == NAK
    assert await cable.send(POWER_GET) == IS_ON
    assert await cable.send(request("3A 00")) == NAV
    assert await cable.ask("3B") == "3B 03"
    assert await cable.send(request("3A 00")) == ACK
    assert await cable.ask("3B") == "3B 00"


async def test_refusal_on_one_source(wire):
    cable = wire(refused_on={0x06: {"zoom"}})
    assert await cable.ask("3B") == "3B 03"
    assert await cable.ask("AC 06 00 00 00") == DONE
    assert await cable.ask("3B") == REFUSED
    assert await cable.ask("35") == "35 06"


@pytest.mark.parametrize(("vouched_for", "breaches"), [(False, 2), (True, 0)])
async def test_probes_after_a_refused_model(clock, vouched_for, breaches):
    cable = Wire(refuses_model=True, vouched_for=vouched_for)
    assert await cable.ask("A1 00") == REFUSED
    assert await cable.ask("A1 00") == REFUSED
    assert await cable.send(POWER_GET) == IS_ON
    await cable.ask("15")
    await cable.ask("3A 00", 0)
    assert cable.rules == ["sent to a panel that gave no model"] * breaches


async def test_ack_before_report(wire):
    cable = wire(ack_before_report=True)
    assert await cable.send(POWER_GET) == f"{ACK} {IS_ON}"
    assert await cable.send(POWER_OFF) == ACK


@pytest.mark.parametrize(("shy", "report"), [(False, "19 02"), (True, "19 01")])
async def test_standby_and_waking(wire, shy, report):
    cable = wire(off_while_waking=shy, serial="7")
    assert await cable.send(POWER_OFF) == ACK
    assert await cable.ask("19") == "19 01"
    assert await cable.ask("15") == "15 37"
    assert await cable.ask("3A 00", 0) == ""
    assert await cable.ask("18 02") == DONE
    assert await cable.ask("19") == report
    await asyncio.sleep(8.4)
    assert await cable.ask("3B") == REFUSED
    await asyncio.sleep(0.2)
    assert await cable.ask("3B") == "3B 03"
    assert await cable.ask("19") == "19 02"


async def test_wake_on_lan(wire):
    cable = wire(power=False, lan_sleeps=True, mac="02:11:22:33:44:55")
    cable.bus.lan = True
    cable.bus.wake(bytes.fromhex("FF" * 6 + "021122334456" * 16))
    assert not cable.bus.on_network
    assert await cable.ask("18 02") == ""
    cable.bus.wake(bytes.fromhex("FF" * 6 + "021122334455" * 16))
    assert cable.bus.on_network
    assert await cable.send(POWER_GET) == IS_ON


async def test_frame_in_pieces(wire):
    cable = wire()
    replies = [await cable.send(byte, 0.02) for byte in POWER_GET.split()]
    assert replies == [""] * 8 + [IS_ON]


async def test_damaged_replies(wire):
    cable = wire()
    cable.bus.faults.queued += [Fault.CORRUPTED, Fault.OTHER_ID]
    assert await cable.send(POWER_GET) == "21 01 00 00 04 01 19 02 C1"
    assert await cable.send(POWER_GET) == "21 FF 00 00 04 01 19 02 C0"


@pytest.mark.parametrize(
    ("frame", "rules", "reply"),
    [
        (f"0D 0A {POWER_GET}", ["framing"], IS_ON),
        ("A6 01 01 00 00 03 01 19 BD", ["framing"], NAV),
        ("A6 01 00 00 00 03 00 19 BD", ["framing"], NAV),
        ("A6 01 00 00 00 02 01 19 BD", ["wrong length byte"], ""),
        # Sections 13.3 and 15.3, as misprinted.
        ("A6 01 00 00 00 0A 01 32 37 37 37 37 37 37 03 AC", ["wrong checksum"], NAV),
        ("A6 01 00 00 00 04 01 44 4D 4D E7", ["wrong checksum", "framing"], NAV),
        (request("19 00"), ["wrong length for the command"], NAV),
        (request("A2 00"), ["unknown command"], NAK),
        (request("A2 00", 9), ["unknown command"], ""),
        (request("44 65 00"), ["value out of range"], NAK),
        (request("44 65 00", 0), ["value out of range"], ""),
        (request("32 10 FF FF FF FF FF FF"), ["value out of range"], NAK),
        (request("34 02"), ["value out of range"], NAK),
        (request("1A 05"), ["value out of range"], NAK),
        (request("AC 0E 00 01 00"), ["value out of range"], NAK),
        (request("22 01 00 E2 E1"), ["value out of range"], NAK),
        (request("32 01 02 03 04 05"), ["group written at the wrong length"], NAK),
        ("A6 01 00 00 00 04 01 44 4D AB", ["group written at the wrong length"], NAK),
    ],
)
async def test_bad_frames(clock, frame, rules, reply):
    cable = Wire()
    assert await cable.send(frame) == reply
    assert cable.rules == rules
    assert cable.panel.settings == PlanarPanel().settings


async def test_unfinished_frame(clock):
    cable = Wire()
    await cable.send("A6 01 00 00 00 04 01 19 BB")
    assert await cable.send(POWER_GET) == IS_ON
    assert cable.rules == ["wrong length"]


async def test_group_longer_than_reported(clock):
    cable = Wire(video_length=5)
    await cable.ask("33")
    assert await cable.ask("32 01 02 03 04 05 06 01") == REFUSED
    assert cable.rules == ["group written at the wrong length"]


async def test_short_volume_is_fair_after_a_refusal(wire):
    cable = wire(refused={"volume"})
    assert await cable.ask("44 10 10") == REFUSED
    assert await cable.ask("44 10") == REFUSED


@pytest.mark.parametrize(
    ("display_id", "fault", "wait", "slack", "breaches"),
    [
        (1, None, 0.005, 0, 1),
        (1, None, 0.01, 0, 0),
        (1, Fault.DOUBLED, 0.01, 0, 0),
        (1, Fault.DROPPED, 0.49, 0, 1),
        (1, Fault.DROPPED, 0.49, 0.02, 0),
        (1, Fault.DELAYED, 0.49, 0, 1),
        (1, Fault.DELAYED, 0.5, 0, 0),
        (9, None, 0.49, 0, 1),
        (0, None, 0, 0, 0),
    ],
)
async def test_one_exchange_at_a_time(clock, display_id, fault, wait, slack, breaches):
    cable = Wire()
    cable.bus.slack = slack
    cable.bus.faults.queued += [fault] if fault else []
    await cable.send(request("3A 00", display_id), wait)
    await cable.send(POWER_GET, 3)
    assert cable.rules == ["sent while the last frame was unanswered"] * breaches


async def test_late_reply_may_be_taken_for_the_retry(wire):
    cable = wire()
    cable.bus.faults.queued += [Fault.DELAYED, Fault.DROPPED]
    await cable.send(POWER_GET, 2.4)
    assert await cable.send(POWER_GET, 0.2) == IS_ON
    assert await cable.ask("3B") == "3B 03"


@pytest.mark.parametrize(("power", "news"), [(True, POWER_OFF), (False, POWER_GET)])
@pytest.mark.parametrize(("faults", "breaches"), [([], 1), ([Fault.DROPPED], 0)])
async def test_standby_once_told(clock, power, news, faults, breaches):
    cable = Wire(power=power)
    cable.bus.faults.queued += faults
    await cable.send(news)
    assert await cable.send(VOLUME_GET) == NAK
    assert cable.rules == ["sent to a panel known to be in standby"] * breaches


async def test_unheard_power_on_leaves_standby_in_doubt(wire):
    cable = wire()
    await cable.send(POWER_OFF)
    cable.panel.reboot(0.2)
    assert await cable.ask("18 02") == ""
    assert await cable.send(VOLUME_GET) == NAK


async def test_new_connection_starts_afresh(wire):
    cable = wire()
    await cable.send(POWER_OFF)
    await cable.send(f"{POWER_GET} A6 01", 0)
    cable.bus.detach()
    cable.bus.attach(cable)
    assert await cable.send(VOLUME_GET) == NAK


async def test_pyamasicp(socket_enabled):
    panel = PlanarPanel(power=False, wake_time=0)
    bus = PlanarBus([panel])

    def drive(port):
        display = Commands(Client(host="127.0.0.1", port=port))
        assert display.get_power_state() is False
        display.set_power_state(True)
        assert display.get_power_state() is True
        display.set_volume(42, 17)
        assert display.get_volume() == [42]
        display.set_input_source(0x06)
        assert display.get_input_source() == [0x06, 0, 1, 0]
        assert display.get_model_number() == "VM55LX-U"

    async with TcpPort(bus) as port:
        await asyncio.get_running_loop().run_in_executor(None, drive, port.port)
    assert panel.settings["audio_out_volume"] == 17
    assert bus.breaches == []
