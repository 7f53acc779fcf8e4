"""What each simulated Samsung has, against the manual's tables."""

import asyncio

import pytest

from .samsung_client import REFUSED, SamsungWire
from .sicp import wire_fixture

wire = wire_fixture(SamsungWire)

TIMER_13 = "07 1E 01 01 0A 00 00 01 05 3E 14 23 01"
TIMER_15 = "07 1E 01 01 0A 00 00 01 05 3E 02 00 14 23 01"
TICKER = "01 0C 00 01 0B 3B 00 00 02 01 00 00 02 01 04 00 02"


@pytest.mark.parametrize(
    ("get", "data", "settings"),
    [
        ("12", "64", {"volume": 100}),
        ("13", "01", {"mute": 1}),
        ("14", "25", {"source": 0x25}),
        ("15", "0B", {"aspect": 0x0B}),
        ("24", "10", {"contrast": 16}),
        ("25", "11", {"black_level": 17}),
        ("28", "12", {"tint": 18}),
        ("33", "01", {"auto_power": 1}),
        ("36", "00", {"remote": 0}),
        ("3E", "03", {"color_tone": 3}),
        ("3F", "1C", {"color_temperature": 28}),
        ("44", "20", {"fan_speed": 32, "fan_auto": 0}),
        ("4A", "02", {"no_signal_standby": 2}),
        ("58", "2A", {"brightness": 42}),
        ("5D", "01", {"safety_lock": 1}),
        ("5F", "01", {"button_lock": 1}),
        ("71", "23", {"picture_mode": 0x23, "aspect": 0x10}),
        ("77", "01", {"all_keys_lock": 1}),
        ("C6 81", "03", {"auto_power_off": 3}),
        ("C7 81", "00", {"play_via": 0}),
        ("C7 82", "61 2E 62", {"url": "a.b"}),
        ("CA 81", "01", {"failover": 1}),
        ("CA 82", "01 00 25", {"failover_primary": 0, "failover_secondary": 0x25}),
        ("CA A1", "02", {"no_signal_power_off": 2}),
        ("F9", "01", {"panel_off": 1}),
        ("63", f"{TICKER} 48 65 6C 6C 6F", {"ticker": 1, "ticker_text": "Hello"}),
    ],
)
async def test_a_setting_is_echoed_and_read_back(wire, get, data, settings):
    link = wire()
    assert await link.takes(f"{get} {data}")
    assert await link.ask(get) == f"{get} {data}"[3:]
    assert link.panel.settings.items() >= settings.items()
    assert link.panel.sets == [f"{get} {data}"]


async def test_identity(wire):
    link = wire(serial="ABCDEFGHIJKLMNO", firmware="T-1", mac="02:00:00:00:0a:0b")
    assert await link.text("8A") == "QM55B"
    assert await link.text("0B") == "ABCDEFGHIJKLMNO\0\0\0"
    assert await link.text("0E") == "T-1"
    assert await link.text("67") == "Signage"
    assert bytes.fromhex(await link.ask("1B 81")) == b"\x81020000000a0b"


async def test_a_wall_panel_has_no_sound(wire):
    link = wire(model="VM55T-E")
    assert await link.ask("00") == "01 FF FF 21 01 00 00"
    assert (await link.ask("12"), await link.ask("13")) == ("FF", "FF")
    assert await link.ask("12 05") is await link.ask("72") is REFUSED
    assert await link.ask("83") == "1C EC"


async def test_a_flip_has_four_commands(wire):
    link = wire(model="Flip")
    link.bus.allowed.add("unsupported")
    answered = [code for code in range(255) if await link.ask(f"{code:02X}")]
    assert answered == [0x11, 0x12, 0x13, 0x14]


async def test_standby_answers_power_status_and_locks(wire):
    link = wire(power=False)
    link.bus.allowed.add("unsupported")
    answered = [code for code in range(255) if await link.ask(f"{code:02X}")]
    assert answered == [0x00, 0x11, 0x36, 0x5D, 0x5F, 0x77]
    assert await link.ask("00") == "00 1E 01 21 01 00 00"


@pytest.mark.parametrize(
    ("settings", "refused"),
    [
        ({}, "14 18"),
        ({}, "15 10"),
        ({}, "71 01"),
        ({}, "5C 01"),
        ({}, "89 22 01"),
        ({"wall": 1}, "15 01"),
        ({"wall": 1}, "89 22 05"),
        ({"wall": 1}, "89 FF 01"),
        ({"source": 0x60}, "84 01"),
        ({"source": 0x63}, "C7 81 00"),
        ({"color_tone": 2}, "3F 41"),
        ({"picture_mode": 0x16}, "24 10"),
        ({"picture_mode": 0x21}, "27 10"),
        ({}, "C5 1F 01 00 00 02 07 DA 01"),
        ({}, f"A4 {TIMER_13}"),
    ],
)
async def test_a_refusal_changes_nothing(wire, settings, refused):
    link = wire(settings=settings)
    before = dict(link.panel.settings)
    assert await link.ask(refused) is REFUSED
    assert link.panel.settings == before


async def test_only_some_refusals_repeat_the_sub_command(wire):
    link = wire(refused={"failover", "url"})
    assert await link.send("AA CA 00 01 81 4C") == "AA FF 00 04 4E CA 81 01 9D"
    assert await link.send("AA C7 00 01 82 4A") == "AA FF 00 03 4E C7 01 18"


async def test_a_wall_is_switched_on_first(wire):
    link = wire()
    for command in ("84 01", "89 32 06", "5C 01"):
        assert await link.takes(command)
    assert await link.ask("89") == "32 06"


async def test_the_backlight_ends_the_lamp_schedule(wire):
    link = wire()
    assert await link.takes("57 08 00 01 64 08 00 00 14")
    assert await link.ask("58") == "FF"
    assert await link.takes("58 20")
    assert await link.ask("57") == "08 00 01 64 08 00 00 FF"


async def test_signal_follows_the_source(wire):
    link = wire(settings={"fan_fault": 1})
    link.panel.save_power()
    assert await link.ask("0D") == "00 00 02 01 29 01"
    await link.ask("14 23")
    assert await link.ask("0D") == "00 00 02 00 29 01"


async def test_the_clock_runs_past_noon(wire):
    link = wire(clock=None)
    assert (await link.ask("C5"))[3:8] == "FF FF"
    assert await link.takes("C5 18 0B 3B 1E 0C 07 DA 01")
    await asyncio.sleep(60)
    assert await link.ask("C5") == "18 0C 00 1E 0C 07 DA 00"
    assert await link.ask("A7") is REFUSED


async def test_an_old_clock_has_no_seconds(wire):
    link = wire(old_clock=True)
    assert await link.takes("A7 18 0C 05 0C 07 DA 01")
    assert link.panel.read_clock().hour == 0
    assert await link.ask("A7") == "18 0C 05 0C 07 DA 01"
    assert await link.ask("C5") is REFUSED


@pytest.mark.parametrize(("size", "timer"), [(13, TIMER_13), (15, TIMER_15)])
async def test_timers(wire, size, timer):
    link = wire(timer_size=size)
    unset = bytes.fromhex(await link.ask("AB"))
    assert (len(unset), unset[:2]) == (size, b"\xff\xff")
    assert await link.takes(f"AB {timer}")
    assert await link.ask("AB") == timer
    assert bytes(link.panel.timers[4]) == bytes.fromhex(timer)


async def test_keys_steps_and_the_id_on_screen(wire):
    link = wire()
    for command in ("B0 1A", "B0 07", "62 00", "B0 0F", "B9 01", "B0 02"):
        assert await link.takes(command)
    assert link.panel.keys == [0x1A, 0x07, 0x0F, 0x02]
    assert (
        link.panel.settings.items() >= {"volume": 32, "mute": 1, "show_id": 1}.items()
    )
    assert not link.panel.power


async def test_a_set_of_one_message_is_answered_with_all(wire):
    assert await wire().ask("A3 02 00") == "0B"


async def test_the_longest_texts(wire):
    link = wire()
    assert await link.takes("C7 82" + " 61" * 200)
    assert await link.takes(f"63 {TICKER}" + " 61" * 111)
