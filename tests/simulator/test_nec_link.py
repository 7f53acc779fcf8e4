"""The NEC simulator's frames, addresses, timing and rules, and NEC's own client."""

import asyncio

from nec_pd_sdk.nec_pd_sdk import NECPD, PDDateTimeTuple
import pytest

from simulator.faults import Fault
from simulator.nec import NecBus, NecPanel
from simulator.ports import TcpPort

from .external_control import answer, frame
from .nec_client import (
    ALL_MODELS,
    NULL,
    OFF,
    ON,
    POWER,
    clients,
    in_hex,
)

IS_ON, IS_OFF = "0200D60000040001", "0200D60000040004"
READ = frame("C", "0010")
LATENCY = 0.15


@pytest.fixture
async def connect(clock):
    with clients() as make:
        yield make


async def test_an_m551_as_it_was_captured(connect):
    client = connect(power=False, settings={"source": 0x12})
    for request, reply in (
        (b"\x010A0A06\x0201D6\x03t\r", b"\x0100AB12\x020200D60000040004\x03q\r"),
        (b"\x010A0C06\x020060\x03\x03\r", b"\x0100AD12\x020000600000880012\x03\x02\r"),
        (b"\x010A0A0C\x02C203D60001\x03s\r", b"\x0100AB0E\x0200C203D60001\x03v\r"),
    ):
        assert await client.send(request) == reply
    assert await client.send(frame("A", "C2FF")) == b"\x0100AB04\x02BE\x03\x01\r"


async def test_lower_case_works_only_in_standby(connect):
    client = connect(power=False)
    assert await client.command("01d6") == IS_OFF
    await client.command(ON)
    assert await client.command("01d6") == NULL
    client.assert_breaches("upper-case", "upper-case")


@pytest.mark.parametrize(
    ("kind", "message", "check_code"),
    [
        ("E", "00600011", b"\r"),
        ("E", "02700004", b"\x03"),
        ("E", "02700007", b"\0"),
        ("C", "1083", b"\n"),
    ],
)
async def test_a_check_code_may_be_a_delimiter(connect, kind, message, check_code):
    reply = await connect("X841UHD").send(frame(kind, message))
    assert reply[-3:] == b"\x03" + check_code + b"\r"


async def test_queued_requests_are_answered_a_gap_apart(connect):
    client = connect(power=False)
    assert await client.send(frame("A", OFF) + frame("A", POWER), 0.149) == b""
    await asyncio.sleep(0.6)
    assert client.received == answer("B", f"00{OFF}")
    await asyncio.sleep(0.002)
    assert client.received.endswith(answer("B", IS_OFF))
    client.assert_breaches("gap", "hold-off")


async def test_a_frame_may_come_a_byte_at_a_time(connect):
    client = connect()
    for byte in READ:
        reply = await client.send(bytes([byte]), 0.2)
    assert reply == answer("D", "0000100000640032")


@pytest.mark.parametrize(
    ("data", "rule"),
    [
        (READ[:-2] + b"!\r", "bad check code"),
        (READ[:9], "bad length"),
        (frame("G", "0010"), "unknown message type"),
        (frame("C", "001000"), "bad length for its message type"),
        (frame("C", "00G0"), "not in hex"),
        (frame("A", "C203D601"), "bad length for its command"),
        (frame("A", "C203D6000G"), "not in hex"),
    ],
)
async def test_a_malformed_frame_gets_null(connect, data, rule):
    client = connect()
    assert await client.send(data) == answer("B", NULL)
    client.assert_breaches(rule)


async def test_what_names_no_display_gets_nothing(connect):
    client = connect()
    assert await client.send(b"00vP\r\x01") == b""
    assert await client.send(frame("C", "0010", "\xa5")) == b""
    client.assert_breaches("outside a frame", "bad header", "bad header")
    assert await client.send(frame("C", "0010", "B")) == b""


@pytest.mark.parametrize(("display_id", "byte"), [(27, "["), (64, "\x80"), (100, "¤")])
async def test_ids_go_beyond_ascii(connect, display_id, byte):
    client = connect(ids=(1, display_id))
    assert await client.send(frame("A", POWER, byte)) == answer("B", IS_ON, byte)


async def test_a_query_to_all_is_answered_with_each_own_id(connect):
    client = connect(ids=(3, 4, 5))
    client.bus.panel(4).mains = False
    reply = await client.send(frame("A", POWER, "*"))
    assert sorted(reply.split(b"\x01")[1:]) == [
        answer("B", IS_ON, sender)[1:] for sender in "CE"
    ]


@pytest.mark.parametrize("answers", [True, False])
async def test_groups(connect, answers):
    client = connect(ids=(1, 2, 3), answers_broadcast_writes=answers)
    await client.set(0x107F, 0x201, to="A")
    await client.set(0x107F, 0x001, to="B")
    await client.set(0x0062, 7, to="1", wait=0.6)
    assert await client.set(0x0062, 9, to=":") == answers
    assert [panel.settings["volume"] for panel in client.bus.panels] == [9, 7, 20]


async def test_the_gap_runs_from_the_reply(connect):
    client = connect(ids=(1, 2))
    await client.send(READ, LATENCY + 0.6)
    await client.send(READ, LATENCY + 0.59)
    client.assert_breaches()
    await client.send(frame("C", "0010", "B"))
    client.assert_breaches("gap of only 0.590 s")


@pytest.mark.parametrize("fault", [Fault.DROPPED, Fault.DELAYED, Fault.CLOSED])
async def test_without_a_timely_reply_the_gap_runs_from_the_frame(connect, fault):
    client = connect()
    client.bus.faults.queued.extend([fault] * 2)
    await client.send(READ, 2.8)
    await client.send(READ, 0.59)
    client.assert_breaches()
    await client.send(READ)
    client.assert_breaches("gap")


HELD = [
    ("A", OFF, 15),
    ("E", "00600003", 10),
    ("E", "02730003", 10),
    ("E", "001E0001", 10),
    ("E", "02CB0001", 10),
]


@pytest.mark.parametrize(("kind", "message", "seconds"), HELD)
@pytest.mark.parametrize("early", [0, 0.01])
async def test_a_hold_off_is_one_displays_and_outlasts_the_connection(
    connect, kind, message, seconds, early
):
    client = connect("P461", ids=(1, 2))
    client.bus.allowed.add("factory_reset")
    await client.ask(kind, message, wait=1)
    assert await client.command(POWER, to="B", wait=1) == IS_ON
    client.close()
    client.bus.attach(client)
    await asyncio.sleep(seconds + LATENCY - 2 - early)
    assert await client.command(POWER) in (IS_ON, IS_OFF)
    client.assert_breaches(*[f"{seconds} s hold-off of display 1"] * bool(early))


@pytest.mark.parametrize(("kind", "message"), [held[:2] for held in HELD])
async def test_a_busy_display_says_null_and_does_nothing(connect, kind, message):
    client = connect("P461")
    client.bus.allowed.add("factory_reset")
    await client.ask(kind, message, wait=1)
    assert await client.ask("E", "00620001") == NULL
    assert client.panel.settings["volume"] == 20
    client.assert_breaches("hold-off")


async def test_a_broadcast_holds_every_display_off(connect):
    client = connect(ids=(1, 2))
    await client.command(OFF, to="*", wait=14)
    await client.command(POWER, to="*")
    client.assert_breaches("display 1", "display 2")


async def test_a_command_that_got_null_starts_no_hold_off(connect):
    client = connect()
    client.panel.press_power(False)
    assert await client.command(ON, wait=5) == NULL
    assert await client.command(ON) == f"00{ON}"


async def test_after_power_on_silence_then_null_then_answers(connect):
    client = connect(power=False)
    client.panel.press_power(True)
    replies = [await client.command(POWER, wait=5) for _ in range(4)]
    assert replies == ["", "", NULL, IS_ON]


async def test_a_slow_start_drops_requests_beyond_the_hold_off(connect):
    client = connect(power=False, boot_silence=30)
    await client.command(ON, wait=29)
    assert not await client.set(0x0062, 1, wait=1)
    assert await client.value(0x0062) == 20


@pytest.mark.parametrize("mode", [2, 3])
async def test_power_save_and_suspend_are_read_and_never_set(connect, mode):
    client = connect(power=False, off_mode=mode)
    assert await client.command(POWER) == f"0200D6000004000{mode}"
    await client.command(ON)
    assert await client.command(f"C203D6000{mode}") == f"01C203D6000{mode}"
    assert client.panel.power
    client.assert_breaches(f"power 000{mode} is out of range")


@pytest.mark.parametrize("identifies", [True, False])
async def test_standby(connect, identifies):
    client = connect(power=False, identifies_in_standby=identifies)
    assert await client.get(0x00D6) == (4, 4)
    assert await client.get(0x0060) == (0x11, 0x88)
    assert await client.get(0x0062) is None
    assert not await client.set(0x0060, 0x12)
    assert await client.command("B1") == "A100"
    model = f"C317{in_hex('M551')}"
    assert await client.command("C217") == (model if identifies else NULL)


@pytest.mark.parametrize(
    ("model", "fields"),
    [
        ("P461", {"settings": {"standby_mode": 2}}),
        ("X841UHD", {"settings": {"lan_power": 1}}),
        ("M551", {"settings": {"power_save_depth": 1}}),
        ("M751", {"lan_sleeps": True}),
    ],
)
async def test_standby_can_take_the_lan_down(connect, model, fields):
    assert connect(model, power=False).bus.on_network
    client = connect(model, **fields)
    assert client.bus.on_network
    await client.command(OFF)
    assert not client.bus.on_network


@pytest.mark.usefixtures("socket_enabled", "clock")
async def test_an_idle_socket_is_closed_after_a_quarter_of_an_hour():
    async with TcpPort(NecBus([NecPanel()])) as port:
        reader, writer = await asyncio.open_connection(port.host, port.port)
        await asyncio.sleep(899)
        assert port.connected
        await asyncio.sleep(2)
        assert not port.connected
        assert await reader.read() == b""
        writer.close()


DANGEROUS_OPCODES = "0004 103E 11CF 023E 10BD 10C3 11DA 11DB 11DC 117C 11E0 11E1 119B"


@pytest.mark.parametrize(
    ("model", "opcode", "closed"),
    [("P461", 0x029A, 2), ("X841UHD", 0x10D3, 1), ("M551", 0x11EE, 1)],
)
async def test_lan_standby_may_be_read_but_not_set(connect, model, opcode, closed):
    client = connect(model)
    assert await client.value(opcode) != closed
    client.assert_breaches()
    await client.set(opcode, closed)
    client.assert_breaches("is dangerous")
    client.panel.switch(False)
    assert not client.bus.on_network


@pytest.mark.parametrize("model", ["P461", "M751"])
async def test_nothing_dangerous_may_be_probed(connect, model):
    client = connect(model)
    for opcode in DANGEROUS_OPCODES.split():
        await client.ask("C", opcode)
        client.assert_breaches("is dangerous")
    for message in (
        "C22B0D",
        "CA0A05",
        "C21D0000000000",
        "C205",
        "C208",
        "C209",
        "CA09",
    ):
        await client.command(message)
        client.assert_breaches("is dangerous")


@pytest.mark.parametrize(
    ("model", "value", "name"),
    [
        ("M551", 1, "factory_reset"),
        ("M551", 0x10, "network_reset"),
        ("P461", 8, "multi_display_reset"),
        ("X841UHD", 12, "external_control_reset"),
    ],
)
async def test_a_dangerous_reset_can_be_allowed(connect, model, value, name):
    client = connect(model)
    await client.set(0x02CB, value)
    client.assert_breaches(f"{name} is dangerous")
    client.bus.allowed.add(name)
    await client.set(0x02CB, value)
    assert client.panel.performed == [name] * 2


async def test_dangerous_sets_do_cut_control_off(connect):
    client = connect()
    client.bus.allowed |= {"monitor_id", "external_control"}
    assert await client.set(0x023E, 2)
    assert await client.command(POWER) == ""
    assert await client.set(0x103E, 1, to="B")
    assert await client.command(POWER, to="B") == ""


async def test_probing_by_setting_is_a_breach_and_by_reading_is_not(connect):
    client = connect("P461")
    assert await client.get(0x10B6) is None
    assert await client.command("CA32") == NULL
    assert client.panel.sets == []
    await client.set(0x10B6, 1, to="*")
    assert not await client.set(0x10B6, 1)
    assert await client.command("CA0B0102") == NULL
    client.assert_breaches("10B6, which display 1 lacks", "power_save_mode, which")
    client.bus.allowed.add("unsupported")
    await client.set(0x10B6, 2)
    assert client.panel.sets[1:] == [
        ("10B6", 1),
        ("power_save_mode", "02"),
        ("10B6", 2),
    ]


async def test_damaged_replies(connect):
    client = connect(ids=(1, 2))
    client.bus.faults.queued.extend([Fault.OTHER_ID, Fault.CORRUPTED])
    assert await client.send(frame("A", POWER)) == answer("B", IS_ON, "C")
    reply, sound = await client.send(frame("A", POWER)), answer("B", IS_ON)
    assert reply != sound
    assert reply[:-2] == sound[:-2]


def drive(port, panel):
    nec = NECPD.from_ip_address("127.0.0.1", port)
    try:
        nec.helper_set_destination_monitor_id(panel.id)
        assert nec.command_power_status_read() == 4
        assert nec.command_power_status_set(1) == 1
        assert nec.command_model_name_read() == panel.model
        assert nec.command_serial_number_read() == "S123"
        assert nec.helper_firmware_versions_list()[0] == panel.firmware
        assert f"model({panel.model})vcp(" in nec.helper_capabilities_request()
        assert nec.command_set_parameter(0x0010, 9).result == 0
        brightness = nec.command_get_parameter(0x0010)
        assert (brightness.current_value, brightness.max_value) == (9, 100)
        nec.helper_send_ir_remote_control_codes(["menu", "vol+"])
        nec.command_save_current_settings()
        if panel.model != "E558":
            drive_sensors_and_clock(nec, panel)
    finally:
        nec.close()


def drive_sensors_and_clock(nec, panel):
    assert nec.helper_get_temperature_sensor_values()[:2] == [32.5, 31]
    assert nec.command_get_timing_report() == (3, 6750, 6000)
    assert nec.command_self_diagnosis_status_read() == [0]
    moment = PDDateTimeTuple(0, 26, 12, 31, 4, 8, 5, 0)
    assert nec.command_date_and_time_write(moment) == moment
    assert nec.command_date_and_time_read() == moment
    if panel.schedules:
        assert nec.helper_get_power_on_hours() == 1234.5
        nec.helper_asset_data_write("Lobby " * 8)
        assert nec.helper_asset_data_read() == "Lobby " * 8
        schedule = nec.command_schedule_read(6)._replace(turn_on_hour=7)
        nec.command_schedule_write(6, schedule)
        assert panel.schedules[6].on_hour == 7
    else:
        assert nec.helper_get_long_power_on_hours() == 1234.5
        event = nec.command_advanced_schedule_read(9)._replace(hour=7, input=0x12)
        # The library cannot write a year as it reads it, with the century.
        nec.command_advanced_schedule_write(9, event._replace(year=26))
        assert panel.events[9][1:4] == (7, 60, 0x12)
    if panel.model == "X841UHD":
        assert nec.command_lan_mac_address_read() == ("2-0-0-0-4e-64", 4)
        assert nec.helper_get_fan_statuses() == ["On"] * 3
    if panel.model == "M551":
        assert nec.command_input_name_of_designated_terminal_read(0x12) == "HDMI2"
    if panel.model == "M751":
        assert nec.command_get_terminal_list() == (0, 4, [0x0F, 0x10, 0x11, 0x12])


@pytest.mark.usefixtures("socket_enabled")
@pytest.mark.parametrize("model", ALL_MODELS)
async def test_necs_own_client(model):
    instant = {"latency": 0, "boot_silence": 0, "busy_time": 0}
    panel = NecPanel(id=100, model=model, serial="S123", power=False, **instant)
    bus = NecBus([panel])
    bus.enforce_timing = False
    async with TcpPort(bus) as port:
        await asyncio.to_thread(drive, port.port, panel)
    assert (panel.keys, panel.settings["volume"], panel.saves) == ([0x20, 0x17], 21, 1)
    assert bus.breaches == []
