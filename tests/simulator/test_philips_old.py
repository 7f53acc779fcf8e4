"""The simulator of Philips displays before SICP 1.88, against their manuals."""

import pytest

from simulator.philips import PhilipsPanel

from . import sicp
from .sicp import request
from .test_philips import Wire

V1_87 = "BDL4230E"
V1_7 = "BDL4771V"
MONITOR = "BDM4065UC"
DONE = "00 06"
POWER_READS = {
    "plain": "05 01 00 19 1D",
    "no_group": "04 01 19 1C",
    "a6": "A6 01 00 00 00 03 01 19 BC",
}

wire = sicp.wire_fixture(Wire)


@pytest.mark.parametrize(
    ("fields", "form", "reply"),
    [
        ({}, "plain", "06 01 01 19 02 1D"),
        ({"model": V1_87}, "plain", "06 01 00 19 02 1C"),
        (
            {"model": V1_87, "settings": {"group_id": 0xFF}},
            "no_group",
            "05 01 19 02 1F",
        ),
        ({"model": V1_7}, "no_group", "05 01 19 02 1F"),
        ({"model": MONITOR}, "a6", "21 01 00 00 04 01 19 02 3E"),
    ],
)
async def test_only_its_own_form_is_answered(wire, fields, form, reply):
    cable = wire(**fields)
    replies = {name: await cable.send(frame) for name, frame in POWER_READS.items()}
    assert replies == dict.fromkeys(POWER_READS, "") | {form: reply}


async def test_group_byte_is_ignored_by_1_7(clock):
    cable = Wire(model=V1_7, power=False)
    assert await cable.send("06 01 00 18 02 1D") == ""
    assert not cable.panel.power
    assert await cable.send("05 01 18 02 1E") == "05 01 00 06 02"
    assert cable.panel.power
    assert cable.rules == ["sent in the wrong form of frame"]


async def test_forms_share_a_cable(wire):
    cable = wire(PhilipsPanel(), PhilipsPanel(id=2, model=V1_7))
    assert await cable.send(request("45", 2, "no_group")) == "05 02 45 1E 5C"
    assert await cable.ask("45") == "45 1E 1E"
    await cable.send(request("44 05", 0, "no_group"))
    await cable.ask("44 06 06", 0)
    assert [panel.settings["volume"] for panel in cable.bus.panels] == [6, 5]


@pytest.mark.parametrize(
    ("model", "pair", "source", "report"),
    [
        (V1_87, "09 00", 0x0D, "0A"),
        (V1_87, "09 01", 0x0E, "0B"),
        (V1_87, "05 00", 0x05, "08"),
        (V1_87, "05 01", 0x06, "09"),
        (V1_87, "07 01", 0x0A, "0D"),
        (V1_87, "06 01", 0x07, "11"),
        # HDMI 2 on a later display, and USB 2 here.
        (V1_87, "06 00", 0x08, "10"),
        # The examples of SICP 1.6, and then its tables.
        (V1_7, "09 01", 0x0E, "0B"),
        (V1_7, "01 00", 0x01, "01"),
        (MONITOR, "06 02", 0x0D, "02"),
        (MONITOR, "05 00", 0x05, "00"),
        (MONITOR, "09 04", 0x0A, "04"),
    ],
)
async def test_sources(wire, model, pair, source, report):
    cable = wire(model=model, settings={"source": 0x0B})
    assert await cable.ask(f"AC {pair} 01 00") == (
        "00 00" if model == MONITOR else DONE
    )
    assert cable.panel.settings["source"] == source
    assert await cable.ask("AD") == f"AD FD {report}"


async def test_lock_bits(wire):
    cable = wire(model=V1_87)
    assert await cable.ask("1D") == "1D 03"
    assert await cable.ask("1C 01") == DONE
    assert await cable.send("05 01 00 1D 19") == "06 01 00 1D 01 1B"
    assert await cable.send("07 01 00 1A 02 02 1C") == "06 01 00 00 06 01"
    assert await cable.send("05 01 00 1B 1F") == "07 01 00 1B 02 02 1D"


@pytest.mark.parametrize(
    ("fields", "body", "reply"),
    [
        ({}, "A1 00", "00 15"),
        ({}, "A2 02", "00 15"),
        ({}, "46", "00 15"),
        ({}, "AB", "00 15"),
        ({}, "45", "45 1E"),
        ({}, "2F", "2F 1C"),
        ({}, "22 01 00 06 08", DONE),
        ({}, "22 01 00 07 08", "00 18"),
        ({"row_length": 15}, "22 01 00 07 08", DONE),
        ({}, "5A 11 06 1E 16 00 0A FF", DONE),
        ({"power": False}, "18 01", "00 18"),
        ({"model": V1_7}, "33", "33 46 00 32 28 00"),
        ({"model": V1_7}, "35", "00 15"),
        ({"model": V1_7, "version": "1.6"}, "A4", "00 15"),
    ],
)
async def test_what_it_has(wire, fields, body, reply):
    assert await wire(**{"model": V1_87} | fields).ask(body) == reply


@pytest.mark.parametrize(
    ("body", "rule"),
    [
        ("AC 0D 00 01 00", "value out of range"),
        ("1C 07", "value out of range"),
        ("1A 01", "wrong length for the command"),
        ("44 10 10", "wrong length for the command"),
        ("22 01 00 01 1A", "value out of range"),
    ],
)
async def test_later_meanings_are_breaches(clock, body, rule):
    cable = Wire(model=V1_87)
    assert await cable.ask(body) == "00 18"
    assert cable.rules == [rule]


async def test_monitor_in_the_a6_form(wire):
    cable = wire(model=MONITOR, settings={"brightness": 100, "sharpness": 50})
    assert await cable.text("A2 01") == MONITOR
    assert await cable.ask("44 32") == "00 00"
    assert await cable.ask("45") == "45 32"
    assert await cable.ask("AC 06 02 01 00") == "00 00"
    assert await cable.ask("33") == "33 64 00 32 32 00"
    assert await cable.ask("0F 02") == "0F 04 D2"
    for lacking in ("A1 00", "2F", "43", "23"):
        assert await cable.ask(lacking) == "00 03"
