"""The iiyama simulator, against the manual's frames and somebody else's client."""

import asyncio

from pyamasicp.client import Client
from pyamasicp.commands import Commands
import pytest

from simulator.faults import Fault
from simulator.iiyama import IiyamaBus, IiyamaPanel
from simulator.ports import TcpPort

from . import sicp
from .sicp import magic_packet, request

ACK = "21 01 00 00 04 01 00 00 25"
DONE = "00 00"
REFUSED = "00 03"
WEEKDAYS = "06 1E 16 00 0D 3F 00"


class Wire(sicp.Wire):
    bus_type = IiyamaBus
    panel_type = IiyamaPanel


wire = sicp.wire_fixture(Wire)


@pytest.mark.parametrize(
    ("settings", "frame", "reply"),
    [
        ({}, "A6 01 00 00 00 03 01 19 BC", "21 01 00 00 04 01 19 02 3E"),
        ({}, "A6 01 00 00 00 03 01 1D B8", "21 01 00 00 04 01 1D 01 39"),
        ({"cold_start": 1}, "A6 01 00 00 00 03 01 A4 01", "21 01 00 00 04 01 A4 01 80"),
        (
            {"source": 0x0E},
            "A6 01 00 00 00 03 01 AD 08",
            "21 01 00 00 07 01 AD 0E 00 01 00 84",
        ),
        (
            {"volume": 77, "audio_out_volume": 77},
            "A6 01 00 00 00 03 01 45 E0",
            "21 01 00 00 05 01 45 4D 4D 61",
        ),
        (
            {"operating_hours": 19712},
            "A6 01 00 00 00 04 01 0F 02 AF",
            "21 01 00 00 05 01 0F 4D 00 66",
        ),
        ({"language": 2}, "A6 01 00 00 00 03 01 C0 65", "21 01 00 00 04 01 C0 02 E7"),
        (
            {"pixel_shift": 3},
            "A6 01 00 00 00 03 01 B1 14",
            "21 01 00 00 04 01 B1 03 97",
        ),
    ],
)
async def test_example_reads(wire, settings, frame, reply):
    cable = wire(settings=settings)
    assert await cable.send(frame) == reply
    assert cable.panel.sets == []


@pytest.mark.parametrize(
    ("frame", "changes"),
    [
        ("A6010000000701AC0D00000000", {"source": 0x0D}),
        ("A6010000000501443200D5", {"volume": 50, "audio_out_volume": 0}),
        ("A601000000050144003CDB", {"volume": 0, "audio_out_volume": 60}),
        (
            "A6 01 00 00 00 06 01 B8 0A 4D 32 6D",
            {"minimum_volume": 10, "maximum_volume": 77, "switch_on_volume": 50},
        ),
        ("A6 01 00 00 00 04 01 C1 00 63", {"language": 0}),
        ("A6 01 00 00 00 04 01 B2 05 15", {"pixel_shift": 5}),
        (request("42 00 0A"), {"treble": 0, "bass": 10}),
        (request("3A 06"), {"zoom": 6}),
    ],
)
async def test_writes(wire, frame, changes):
    cable = wire(settings=dict.fromkeys(changes, 2))
    before = dict(cable.panel.settings)
    assert await cable.send(frame) == ACK
    assert cable.panel.settings == before | changes
    assert cable.panel.sets == [bytes.fromhex(frame)[7:-1].hex(" ").upper()]


@pytest.mark.parametrize("code", [0x0D, 0x11, 0x2A])
async def test_source_report_holds_any_code(wire, code):
    assert await wire(settings={"source": code}).ask("AD") == f"AD {code:02X} 00 01 00"


async def test_source_that_the_model_lacks(wire):
    cable = wire(inputs=(0x0D, 0x05))
    assert await cable.ask("AC 06 00 00 00") == REFUSED
    assert await cable.ask("70 40 00") == REFUSED
    assert await cable.ask("AC 05 00 00 00") == DONE
    assert await cable.ask("70 40 00") == DONE
    assert cable.panel.operations == ["auto_adjust"]


async def test_offsets_read_zero(wire):
    cable = wire()
    assert await cable.ask("36 01 02 03 04 05 06") == DONE
    assert await cable.ask("37") == "37 01 02 03 00 00 00"


async def test_identity_in_standby(wire):
    cable = wire(power=False, firmware="LU66M79-B11-19")
    texts = [await cable.text(body) for body in ("A1 00", "A1 01", "A2 00", "15")]
    assert texts == ["LH5052UHS-B1", "LU66M79-B11-19", "v3.00", "11700000000001"]


@pytest.mark.parametrize(
    ("model", "baudrate"),
    [("LH5542UHS-B1", 115200), ("LH5542UHS-B3", 9600), ("LH5552UHS-B1", 9600)],
)
def test_speed(model, baudrate):
    assert IiyamaBus([IiyamaPanel(model=model)]).baudrate == baudrate


async def test_example_schedule(wire):
    cable = wire()
    assert await cable.ask("5B 01") == "5B 00 18 3C 18 3C 00 00 00"
    assert await cable.send("A6010000000B015A10061E16000AFF001C") == ACK
    reply = await cable.send("A6 01 00 00 00 04 01 5B 01 F8")
    assert reply == "21 01 00 00 0B 01 5B 00 06 1E 16 00 0A FF 00 8A"
    assert await cable.ask(f"5A 71 {WEEKDAYS}") == DONE
    assert await cable.ask("5B 07") == f"5B 01 {WEEKDAYS}"


async def test_schedule_in_two_writes(wire):
    cable = wire(schedules_in_two_writes=True)
    assert await cable.ask(f"5A 21 {WEEKDAYS}") == DONE
    assert await cable.ask("5B 02") == "5B 01 18 3C 18 3C 00 00 00"
    assert await cable.ask(f"5A 20 {WEEKDAYS}") == DONE
    assert await cable.ask(f"5A 21 {WEEKDAYS}") == DONE
    assert await cable.ask("5B 02") == f"5B 01 {WEEKDAYS}"


@pytest.mark.parametrize(
    ("fields", "faults", "display_id", "power", "breaches"),
    [
        ({}, [], 1, False, 1),
        ({}, [], 0, False, 0),
        ({}, [Fault.DROPPED], 1, False, 0),
        ({"wakes_on_second_off": True}, [Fault.DROPPED], 1, True, 1),
        ({"wakes_on_second_off": True}, [], 0, True, 1),
        ({"wakes_on_second_off": True, "allowed": {0x18}}, [], 1, True, 0),
    ],
)
async def test_second_off(clock, fields, faults, display_id, power, breaches):
    cable = Wire(**fields)
    cable.bus.faults.queued += faults
    await cable.ask("18 01")
    await cable.ask("18 01", display_id)
    assert cable.panel.power is power
    assert cable.rules == ["off sent to a panel in standby"] * breaches


@pytest.mark.parametrize(
    ("fields", "tcp", "wakes"),
    [
        ({"settings": {"power_save": 1}}, False, True),
        ({"settings": {"power_save": 2}}, False, True),
        ({"settings": {"power_save": 3}}, True, False),
        ({"settings": {"power_save": 4}}, True, False),
        ({"lan_sleeps": True}, False, True),
        ({"lan_sleeps": True, "settings": {"wake_on_lan": 0}}, False, False),
    ],
)
async def test_standby(wire, fields, tcp, wakes):
    cable = wire(**fields)
    assert cable.bus.on_network
    assert await cable.ask("18 01") == DONE
    assert cable.bus.on_network is tcp
    cable.bus.wake(magic_packet(cable.panel))
    assert cable.panel.power is wakes


@pytest.mark.parametrize(
    ("body", "rule", "reply"),
    [
        # The manual's example writes a bass of 10 as 10H.
        ("42 05 10", "value out of range", "00 01"),
        ("1C 00", "value out of range", "00 02"),
        ("34 02", "value out of range", REFUSED),
        ("AC 0D 00 01 00", "value out of range", "00 01"),
        ("44 10", "wrong length for the command", "00 04"),
        ("B8 20 40 10", "volume limits out of order", REFUSED),
        ("5A 11 06 1E 16 00 16 FF 00", "schedule without a tag", REFUSED),
        # Planar's and Philips's.
        ("23", "unknown command", REFUSED),
        ("24 00 00", "unknown command", REFUSED),
        ("47 01", "unknown command", REFUSED),
        ("AF", "unknown command", REFUSED),
        ("C0 02 01", "wrong length for the command", "00 04"),
        ("C1", "wrong length for the command", "00 04"),
    ],
)
@pytest.mark.parametrize("allowed", [False, True])
async def test_bad_commands(clock, body, rule, reply, allowed):
    cable = Wire(allowed={int(body[:2], 16)} if allowed else set())
    assert await cable.ask(body) == reply
    assert cable.rules == ([] if allowed else [rule])
    assert cable.panel.settings == IiyamaPanel().settings


async def test_plain_power_reads_get_silence(wire):
    cable = wire()
    assert await cable.send("05 01 00 19 1D") == ""
    assert await cable.send("04 01 19 1C") == ""
    assert await cable.ask("19") == "19 02"


async def test_pyamasicp(socket_enabled):
    panel = IiyamaPanel(power=False, wake_time=0)
    bus = IiyamaBus([panel])

    def drive(port):
        display = Commands(Client(host="127.0.0.1", port=port))
        assert display.get_power_state() is False
        display.set_power_state(True)
        assert display.get_power_state() is True
        display.set_volume(42, 17)
        assert display.get_volume() == [42, 17]
        display.set_input_source(0x07)
        assert display.get_input_source() == [0x07, 0, 1, 0]
        assert display.get_model_number() == "LH5052UHS-B1"
        assert display.get_osc_implementation_version() == "v3.00"
        assert display.get_platform_label() == "Andes"
        display.set_power_state(False)
        display.disconnect()

    async with TcpPort(bus) as port:
        await asyncio.get_running_loop().run_in_executor(None, drive, port.port)
    assert not panel.power
    assert bus.breaches == []
