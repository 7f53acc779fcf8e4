"""What each generation of simulated NEC has, against its manual and captured habits."""

import asyncio

import pytest

from simulator.nec import Event, Schedule

from .nec_client import ALL_MODELS, GENERATIONS, NULL, clients, in_hex


@pytest.fixture
async def connect(clock):
    with clients() as make:
        yield make


@pytest.mark.parametrize(
    ("opcode", "maxima"),
    [
        (0x0060, (0x11, 0x86, 0x88, 0x88)),
        (0x1106, (None, 0x86, None, None)),
        (0x008C, (82, 24, 10, 10)),
        (0x008F, (100, 12, 10, 100)),
        (0x0093, (100, 60, 50, 50)),
        (0x0092, (63, 100, 100, 100)),
        (0x0054, (74, 74, 74, 74)),
        (0x0270, (4, 7, 11, 7)),
        (0x021A, (12, 17, 0x1F, 0x1F)),
        (0x10B6, (None, 2, 2, None)),
        (0x02D0, (10, None, 10, 10)),
        (0x00E1, (1, None, None, None)),
        (0x1041, (None, 1, 3, 3)),
        (0x0272, (6, 5, None, None)),
        (0x11EB, (None, None, None, 4)),
        (0x0278, (3, 3, 2, 3)),
        (0x027A, (None, 3, 2, 5)),
    ],
)
async def test_generations_differ_in_opcodes_and_maxima(connect, opcode, maxima):
    replies = [await connect(model).get(opcode) for model in GENERATIONS]
    assert tuple(reply and reply[1] for reply in replies) == maxima


@pytest.mark.parametrize(
    ("message", "replies"),
    [
        ("CA0200", (NULL, "CB0200001.203AB", "CB020000R1.300AB", "CB020000R1.100AA")),
        ("C22A02", (NULL, "C32A000204020000004E01", NULL, NULL)),
        ("C22000", (NULL, NULL, "C32000020000004E01", "C32000020000004E01")),
        ("CA0F00", (NULL, NULL, NULL, "CB0F0000040F101112")),
        ("CA0400", (NULL, *["CB040048444D4931"] * 3)),
        ("CA040312", (NULL, NULL, "CB0403001248444D4932", NULL)),
        ("CA04030D", (NULL, NULL, "CB0403010D", NULL)),
        ("CA0B00", (NULL, *["CB0B0000"] * 3)),
        ("CA0B04", (NULL, "CB0B040C", NULL, NULL)),
        ("CA32", (NULL, NULL, *["CB3200000000006400"] * 2)),
        ("C230", (NULL, NULL, NULL, "C33018")),
        ("C22106", (*["C32106183C183C00000000" + "00" * 7] * 2, NULL, NULL)),
        ("C23D0D", (NULL, NULL, NULL, "C33D0D01183C00000000640D2000000000")),
        ("C210002003", ("00C210002003", *["C3100020"] * 3)),
        ("0C", ("000C",) * 4),
    ],
)
async def test_generations_differ_in_commands(connect, message, replies):
    assert tuple([await connect(m).command(message) for m in GENERATIONS]) == replies


@pytest.mark.parametrize("model", ALL_MODELS)
async def test_every_setting_starts_in_range(connect, model):
    panel = connect(model).panel
    for item in panel.generation.items.values():
        if item.values and not item.momentary:
            assert panel.accepts(item, panel.read(item.name) - item.offset), item


@pytest.mark.parametrize(
    ("model", "opcode", "code", "reads_back"),
    [
        ("P461", 0x0060, 0x04, 0x11),
        ("P461", 0x0060, 0x11, 0x0F),
        ("P461", 0x0060, 0x03, 0x03),
        ("X841UHD", 0x0060, 0x04, 0x04),
        ("X841UHD", 0x1106, 0x82, 0x82),
        ("X841UHD", 0x1106, 0x0D, 0x0F),
        ("M551", 0x0060, 0x12, 0x12),
        ("M551", 0x0060, 0x88, 0x0F),
        ("E558", 0x0060, 0x82, 0x82),
        ("E558", 0x0060, 0x03, 0x0F),
    ],
)
async def test_an_input_is_echoed_whatever_comes_of_it(
    connect, model, opcode, code, reads_back
):
    client = connect(model, settings={"source": 0x0F})
    assert await client.set(opcode, code)
    assert await client.value(0x0060) == reads_back


@pytest.mark.parametrize(
    ("model", "opcode", "value"),
    [
        ("X841UHD", 0x0060, 0x82),
        ("M551", 0x0060, 0x03),
        ("M551", 0x008C, 11),
        ("M551", 0x00FC, 1),
        ("E558", 0x0062, 101),
    ],
)
async def test_a_value_out_of_range_is_echoed_too(connect, model, opcode, value):
    client = connect(model)
    before = dict(client.panel.settings)
    assert await client.set(opcode, value)
    assert client.panel.settings == before
    client.assert_breaches("out of range")


async def test_a_reading_cannot_be_set(connect):
    client = connect()
    assert not await client.set(0x0279, 1)
    client.assert_breaches("temperature cannot be set")


async def test_refused_and_ignored(connect):
    client = connect(refused={"volume", "locks"}, ignored={"brightness", "power"})
    assert await client.get(0x0062) is None
    assert not await client.set(0x0062, 1)
    assert await client.command("CA32") == NULL
    assert await client.command("CA3302020000006400") == "CB3301"
    assert await client.set(0x0010, 1)
    assert await client.command("C203D60004") == "00C203D60004"
    assert await client.value(0x0010) == 50


async def test_the_habits_of_models_without_a_manual(connect):
    odd = {"color_temperature": 255}
    client = connect("V554", maxima=odd, type_field=1, text_padding=2)
    await client.set(0x0054, 108)
    assert await client.ask("C", "0054") == "0000540100FF006C"
    assert await client.command("C217") == f"C317{in_hex('V554')}0000"


@pytest.mark.parametrize(
    ("model", "opcode", "value", "other", "reads"),
    [
        ("M551", 0x008D, 0, 0x008D, 2),
        ("M551", 0x02D3, 3, 0x02D3, 1),
        ("M551", 0x000C, 35, 0x0054, 39),
        ("M551", 0x0054, 2, 0x000C, 0),
        ("M551", 0x0087, 3, 0x008C, 3),
        ("M751", 0x112C, 300, 0x026F, 201),
        ("M751", 0x023D, 5, 0x023D, 1),
        ("X841UHD", 0x023F, 4, 0x10D4, 2),
        ("X841UHD", 0x10D4, 2, 0x023F, 4),
    ],
)
async def test_what_reads_back_otherwise(connect, model, opcode, value, other, reads):
    client = connect(model)
    assert await client.set(opcode, value)
    assert await client.value(other) == reads


async def test_temperatures_are_signed_half_degrees(connect):
    client = connect(temperatures=[65, -3])
    assert await client.value(0x0279) == 65
    await client.set(0x0278, 2)
    assert await client.value(0x0279) == 0xFFFD
    assert await connect(temperatures=[]).get(0x0278) is None


async def test_an_m7_selects_sets_of_fans_too(connect):
    client = connect("M751", fans=[0, 1, 2])
    for fan, status in enumerate((0, 1, 2, 1, 2), 1):
        await client.set(0x027A, fan)
        assert await client.value(0x027B) == status
    assert await connect(fans=[1]).get(0x027A) == (1, 1)


async def test_hours_light_and_presence(connect):
    new, old = (
        connect(minutes_on=0x12345, illuminance=7),
        connect("P461", minutes_on=95),
    )
    opcodes = (0x11FE, 0x11FF, 0x02B4, 0x10F0)
    assert [await new.value(opcode) for opcode in opcodes] == [1, 0x2345, 7, 1]
    assert (await old.value(0x00FF), await old.get(0x11FE)) == (3, None)
    assert await new.get(0x114C) is None
    new.panel.presence = True
    assert (await new.value(0x10F0), await new.value(0x114C)) == (2, 2)


@pytest.mark.parametrize(("model", "codes"), [("P461", "80"), ("M551", "80B0")])
async def test_diagnosis_and_no_signal(connect, model, codes):
    client = connect(model)
    assert await client.command("B1") == "A100"
    client.panel.diagnosis, client.panel.signal = [0x80], False
    assert await client.command("B1") == f"A1{codes}"
    assert await client.command("07") == "4E8000000000"


async def test_capabilities_come_in_pieces(connect):
    client, text = connect("P461"), ""
    while len(text) % 32 == 0:
        reply = await client.command(f"F3{len(text):04X}")
        assert reply[:6] == f"E3{len(text):04X}"
        text += reply[6:] or " "
    assert "vcp_p02(1A 1F " in text
    assert "mpu_ver(R1.007)" in text


async def test_input_names(connect):
    client = connect()
    assert await client.command(f"CA0401{in_hex('Wii')}") == "CB040100"
    assert await client.command(f"CA040412{in_hex('PC')}") == "CB040400"
    assert await client.command(f"CA04040D{in_hex('PC')}") == "CB040401"
    assert await client.command("CA040311") == f"CB04030011{in_hex('Wii')}"
    await client.command("CA0402")
    assert (client.panel.inputs[0x11], client.panel.inputs[0x12]) == ("HDMI1", "PC")
    await client.command("CA040500")
    assert client.panel.inputs[0x12] == "HDMI2"


async def test_the_clock_runs_and_holds_summer_time_on_older_models(connect):
    client = connect("P461")
    assert await client.command("C2121A0C1F04173B01") == "C312001A0C1F04173B01"
    await asyncio.sleep(60)
    assert await client.command("C211") == "C3111B010105000001"


async def test_later_models_have_a_command_for_summer_time(connect):
    client = connect()
    assert await client.command("CA010301") == "CB010300"
    await client.command("C2121A0C1F04080500")
    assert await client.command("C211") == "C3111A0C1F04080500"
    assert await client.command("CA0102") == "CB01020001"


@pytest.mark.parametrize(
    ("write", "done", "read", "reply"),
    [
        ("CA0B0102", "CB0B0100", "CA0B00", "CB0B0002"),
        ("CA0B0378", "CB0B0300", "CA0B02", "CB0B0278"),
        ("CA33020100010A3201", "CB3300", "CA32", "CB32020100010A3201"),
        ("C2311A", "C331001A", "C230", "C3301A"),
        ("C21B016E7470", "C31B00", "C21A", "C31A016E7470" + "00" * 29),
        ("CA0101" + "01" * 11, "CB010100", "CA0100", "CB010000" + "01" * 11),
    ],
)
async def test_what_a_command_writes_reads_back(connect, write, done, read, reply):
    client = connect("M751")
    assert await client.command(write) == done
    assert await client.command(read) == reply


@pytest.mark.parametrize(
    ("model", "message"),
    [
        ("M551", "C2121A0C1F04080501"),
        ("M551", "C2121A0C1F03080500"),
        ("M551", "C2121A021F04080500"),
        ("M551", "C23E0A01071E111F0600640D2000000000"),
        ("M551", "C23E0001071E031F0600640D2000000000"),
        ("P461", "C22200071E1200041F0600" + "00" * 7),
        ("P461", "C2150701"),
        ("M551", "CA0B0103"),
    ],
)
async def test_a_command_out_of_range_fails(connect, model, message):
    client = connect(model)
    reply = await client.command(message)
    assert reply == "CB0B0101" if message.startswith("CA") else reply[4:6] == "01"
    client.assert_breaches("out of range")


async def test_schedules_of_two_times_and_their_older_input_codes(connect):
    client = connect("P461")
    program = "02071E1200031F0204" + "00" * 7
    assert await client.command(f"C222{program}") == f"C32200{program}"
    assert await client.command("C2150201") == "C315000201"
    assert client.panel.schedules[2] == Schedule(7, 30, 18, 0, 3, 0x1F, 6, 4)
    assert await client.command("C21302") == "C31302071E1200001F06"
    await client.command("C21402071E1200041F06")
    await client.set(0x02E6, 3)
    assert client.panel.schedules[2] == Schedule(7, 30, 18, 0, 5, 0x1F, 2, 0)


async def test_schedules_of_one_event(connect):
    client = connect("M751")
    event = "0902161E000044001A0C1F00000000"
    assert await client.command(f"C23E{event}") == f"C33E00{event}"
    assert await client.command("C23D09") == f"C33D{event}"
    assert client.panel.events[9] == Event(2, 22, 30, 0, 0, 0x44, 0, 26, 12, 31)
    assert await client.command("CA0E00") == "CB0E000002"
    await client.set(0x02CB, 5)
    assert client.panel.events == [Event()] * 14


async def test_a_reset_restores_its_own_menu(connect):
    client = connect(
        "M751", settings={"brightness": 1, "bass": 1, "aspect": 1, "cec": 2}
    )
    client.bus.allowed.add("factory_reset")
    left = []
    for value in (0x0D, 2, 4, 1):
        await client.set(0x02CB, value)
        left.append(
            [client.panel.read(n) for n in ("aspect", "brightness", "bass", "cec")]
        )
    assert left == [[2, 1, 1, 2], [2, 50, 1, 2], [2, 50, 50, 2], [2, 50, 50, 1]]


async def test_keys(connect):
    client = connect(settings={"volume": 100})
    for key in (0x17, 0x16, 0x1B, 0x03, 0x20, 0x52):
        await client.command(f"C210{key:04X}03")
    assert client.panel.keys == [0x17, 0x16, 0x1B, 0x03, 0x52]
    assert (await client.value(0x0062), await client.value(0x008D)) == (99, 1)


async def test_the_start_up_lock_wants_its_pin(connect):
    client = connect(pin="1234")
    client.bus.allowed.add("security_lock")
    assert await client.command("C21D0100000000") == "C31D0100"
    assert await client.command("C21D0101020304") == "C31D0001"
