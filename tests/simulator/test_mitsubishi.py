"""The Mitsubishi simulator, against its manual, captured frames and NEC's client."""

import asyncio
from datetime import datetime
from functools import reduce
from operator import xor

from nec_pd_sdk.nec_pd_sdk import NECPD, PDDateTimeTuple
from nec_pd_sdk.protocol import PDCommandNotSupportedError
import pytest

from simulator.faults import Fault
from simulator.mitsubishi import Light, MitsubishiBus, MitsubishiPanel, Schedule, Timing
from simulator.ports import TcpPort

from .external_control import answer, checked, frame

NULL = bytes.fromhex("01 30 30 41 42 30 34 02 42 45 03 01 0D")
POWER = frame("A", "01D6")
ON = frame("A", "C203D60001")
OFF = frame("A", "C203D60004")
READ = frame("C", "0010")
WRITE = frame("E", "00100050")
READ_B = frame("C", "0010", "B")
WRITE_ALL = frame("E", "00100050", "*")
LATENCY = 0.01


class Client:
    """The controller's end of a bus."""

    def __init__(self, *panels, rs485=False, paced=True):
        self.bus = MitsubishiBus(
            panels or [MitsubishiPanel(), MitsubishiPanel(id=2)], rs485=rs485
        )
        self.bus.enforce_timing = paced
        self.bus.attach(self)
        self.panel = self.bus.panels[0]
        self.received = b""

    def write(self, data):
        self.received += data

    def close(self):
        self.bus.detach()

    def reconnect(self):
        self.bus.detach()
        self.bus.attach(self)

    async def send(self, data, wait=1.0):
        """Send, and return what arrives in the wait."""
        self.received = b""
        self.bus.receive(data)
        await asyncio.sleep(wait)
        return self.received

    async def ask(self, kind, message, to="A"):
        return (await self.send(frame(kind, message, to)))[8:-3].decode()

    def assert_breaches(self, *expected):
        assert len(self.bus.breaches) == len(expected), self.bus.breaches
        for breach, words in zip(self.bus.breaches, expected, strict=True):
            assert words in breach
        self.bus.breaches.clear()


@pytest.fixture
async def connect(clock):
    """Make clients, and fail on any breach that the test did not claim."""
    clients = []

    def make(*panels, **options):
        clients.append(Client(*panels, **options))
        return clients[-1]

    yield make
    for client in clients:
        client.close()
        client.assert_breaches()


@pytest.fixture
def client(connect):
    return connect()


@pytest.fixture
def unpaced(connect):
    return connect(paced=False)


@pytest.fixture(params=[True, False], ids=["early", "on_time"])
def early(request):
    """Say how far short of a required wait the client stops."""
    return 0.001 if request.param else 0


def if_early(early, *breaches):
    return breaches if early else ()


async def test_captured_frames(connect):
    panel = MitsubishiPanel(
        power=False, settings={"source": 0x12}, maxima={"source": 0x88}
    )
    client = connect(panel)
    for sent, expected in [
        (
            POWER.hex(),
            "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34"
            " 03 71 0D",
        ),
        (
            "01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D",
            "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D",
        ),
        (
            "01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D",
            "01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32"
            " 03 02 0D",
        ),
        (frame("A", "C223").hex(), NULL.hex()),
    ]:
        assert await client.send(bytes.fromhex(sent), 7) == bytes.fromhex(expected)


async def test_check_code_example(client):
    await client.send(
        bytes.fromhex("01 30 41 30 45 30 41 02 30 30 31 30 30 30 36 34 03 77 0D")
    )
    assert client.panel.settings["brightness"] == 100


@pytest.mark.parametrize(
    ("name", "opcode", "value"), [("brightness", "0010", 9), ("volume", "0062", 72)]
)
async def test_check_code_can_be_cr(client, name, opcode, value):
    client.panel.settings[name] = value
    assert (await client.send(frame("C", opcode))).endswith(b"\x03\r\r")


async def test_any_check_code_is_cut_by_length(unpaced):
    sent = [
        frame("A", f"C00E00{chr(code)}{x}") for code in range(32, 127) for x in "0P"
    ]
    assert {1, 2, 3, 13} <= {data[-2] for data in sent}
    await unpaced.send(b"".join(sent))
    assert [heard.frame for heard in unpaced.bus.heard] == sent


@pytest.mark.parametrize(
    ("header", "message", "reply_header", "reply"),
    [
        ("A04", "0C", "B06", "000C"),
        ("A04", "0D", "B06", "000D"),
        ("A04", "07", "B0E", "4E8212A91770"),
        ("C06", "0010", "D12", "0000100000640032"),
        ("E0A", "00100050", "F12", "0000100000640050"),
        ("E0A", "02780001", "F12", "0002780000020001"),
        ("C06", "0279", "D12", "0002790000FF0032"),
        ("A06", "01D6", "B12", "0200D60000040001"),
        ("A0C", "C203D60001", "B0E", "00C203D60001"),
        ("A0A", "C00B0020", "B26", "C10BLobby" + "\0" * 27),
        ("A0C", "C00E00Hall", "B0E", "00C00E00Hall"),
        ("A06", "C211", "B14", "C3110B0518020C0000"),
        ("A14", "C212630C1F00173B01", "B16", "C31200630C1F00173B01"),
        ("A08", "C21306", "B16", "C31306183C183C070000"),
        ("A16", "C214000800173B097F07", "B18", "C31400000800173B097F07"),
        ("A04", "B1", "B06", "A100"),
        ("A06", "C216", "B0A", "C316S123"),
        ("A06", "C217", "B0D", "C317MDT652S"),
        ("A06", "C221", "B0A", "C3210003"),
        ("A08", "C22203", "B0A", "C3220003"),
        ("A06", "C223", "B14", "C32300FFFF01020003"),
        ("A12", "C224000100020003", "B14", "C32400000100020003"),
        ("A04", "0E", "B06", "000E"),
    ],
)
async def test_manual_examples(connect, header, message, reply_header, reply):
    panel = MitsubishiPanel(
        serial="S123",
        settings={"auto_brightness": 2},
        timing=Timing(0x82, 4777, 6000),
        temperatures=[50, 0],
        asset_text="Lobby",
        auto_brightness_parameters=3,
        light=Light(0xFFFF, 0x102, 3),
    )
    received = await connect(panel).send(checked(f"0A0{header}\x02{message}\x03"))
    assert received == checked(f"00A{reply_header}\x02{reply}\x03")


@pytest.mark.parametrize(
    ("degrees", "wire"),
    [
        (125, "007D"),
        (25, "0019"),
        (1, "0001"),
        (0, "0000"),
        (-1, "FFFF"),
        (-25, "FFE7"),
        (-55, "FFC9"),
    ],
)
async def test_temperature_is_the_selected_sensor(client, degrees, wire):
    client.panel.temperatures = [99, degrees]
    await client.ask("E", "02780002")
    assert await client.ask("C", "0279") == f"0002790000FF{wire}"


async def test_text_and_null_options(connect):
    client = connect(MitsubishiPanel(serial="A1", hex_text=True, null_type="A"))
    assert await client.ask("A", "C217") == "C3174D445436353253"
    assert await client.ask("A", "C216") == "C3164131"
    assert (await client.send(frame("A", "C223")))[:-2] == bytes.fromhex(
        "01 30 30 41 41 30 34 02 42 45 03"
    )


def test_default_serials_differ():
    assert len({MitsubishiPanel(id=n).serial for n in range(1, 27)}) == 26


@pytest.mark.parametrize(
    ("opcodes", "values"),
    [
        ("0010 0012 026C 026D 0093 008F 0091 0062", range(101)),
        ("000C", range(75)),
        ("02CE", [1, 2, 5, 6, 7]),
        ("0271 0222", [1, 2, 3]),
        ("00E1 02E7", [0, 1]),
        ("0068", range(1, 9)),
        ("02DB 02DC 027D 02E3 0225 0223 02D3 02D5 0278", [1, 2]),
        ("02DD", range(91)),
        ("0221", range(1, 7)),
        ("02DF 008D 022D", [0, 1, 2]),
        ("00FC", range(5, 121)),
        ("023D", [0, *range(3, 11)]),
        ("022B", range(25)),
        ("02DA 023F 022E", [1, 2, 3, 4]),
        ("0268", [1, 4, 5, 7, 8]),
        ("02D0 02D1", range(1, 6)),
        ("02D8", [0, 2, 4, 6, 8, 10, 20, 30, 40, 50]),
        ("0060 0273", [1, 2, 3, 4, 5, 7, 8, 9, 12]),
        ("021A", [1, 3, 4, 5]),
        ("0272", [1, 2, 4]),
    ],
)
async def test_appendix_a_values(unpaced, opcodes, values):
    top = max(values)
    for opcode in opcodes.split():
        for value in range(top + 2):
            wrong = value not in values
            reply = await unpaced.ask("E", f"{opcode}{value:04X}")
            assert reply == f"0{wrong:d}{opcode}00{top:04X}{value:04X}"
            unpaced.assert_breaches(*["out of range"] * wrong)
        assert await unpaced.ask("C", opcode) == f"00{opcode}00{top:04X}{top:04X}"


async def test_appendix_a_open_ranges(client):
    for opcode in (
        *("008C", "0090", "021F", "0092", "0220", "0016", "0018", "001A", "0020"),
        *("0030", "000E", "003E", "0250", "0251", "02CC", "02CD", "0238", "0239"),
        *("02D2", "0274", "0275"),
    ):
        top = int((await client.ask("C", opcode))[8:12], 16)
        await client.ask("E", f"{opcode}{top:04X}")
        await client.ask("E", f"{opcode}{top + 1:04X}")
        client.assert_breaches("out of range")
        assert await client.ask("C", opcode) == f"00{opcode}00{top:04X}{top:04X}"


async def test_maxima_are_per_panel(connect):
    client = connect(MitsubishiPanel(maxima={"brightness": 40, "sharpness": 200}))
    assert await client.ask("C", "0010") == "0000100000280028"
    assert await client.ask("E", "008C00C8") == "00008C0000C800C8"
    assert await client.ask("E", "00100029") == "0100100000280029"
    client.assert_breaches("brightness 41 is out of range")


async def test_unmute_reads_back_as_2(client):
    client.panel.settings["mute"] = 1
    assert await client.ask("E", "008D0000") == "00008D0000020000"
    assert await client.ask("C", "008D") == "00008D0000020002"


async def test_refusals(unpaced):
    unpaced.panel.refused = {"brightness", "date_time"}
    assert await unpaced.ask("C", "0010") == "0100100000640000"
    assert await unpaced.ask("E", "00100050") == "0100100000640050"
    assert unpaced.panel.settings["brightness"] == 50
    assert await unpaced.ask("A", "C211") == "BE"
    assert await unpaced.ask("A", "C21201010100000000") == "C3120101010100000000"


@pytest.mark.parametrize(
    ("source", "mode", "result"),
    [(1, 1, "00"), (1, 5, "01"), (5, 1, "01"), (5, 5, "00")],
)
async def test_picture_mode_depends_on_source(client, source, mode, result):
    client.panel.settings["source"] = source
    assert (await client.ask("E", f"021A{mode:04X}"))[:2] == result


@pytest.mark.parametrize(
    ("opcode", "name", "restored"),
    [
        ("0008", "picture_reset", {"tint"}),
        ("0006", "screen_reset", {"clock"}),
        ("0231", "audio_reset", {"bass"}),
        ("02E4", "advanced_option_reset", {"film_mode"}),
        ("0004", "factory_reset", {"tint", "clock", "bass", "film_mode", "volume"}),
        ("001E", "auto_setup", set()),
        ("0276", "still_capture", set()),
    ],
)
async def test_momentary_operations(connect, opcode, name, restored):
    changed = dict.fromkeys(["tint", "clock", "bass", "film_mode", "volume"], 1)
    panel = MitsubishiPanel(id=2, settings=changed)
    reply = await connect(panel).ask("E", f"{opcode}0001", "B")
    assert reply == f"00{opcode}0100010001"
    assert {key for key in changed if panel.settings[key] != 1} == restored
    assert (panel.performed, panel.id) == ([name], 2)


async def test_slow_reset(client):
    client.panel.reset_time = 29.9
    assert await client.send(frame("E", "00040001"), 29.8) == b""
    assert await client.send(b"", 0.2) == answer("F", "0000040100010001")


async def test_commands_keep_state(unpaced):
    panel = unpaced.panel
    panel.diagnosis = [0x70, 0x81]
    for message in ("0C", "0D", "0D", "C00E00Main hall", "C00E05door", "C2222A"):
        await unpaced.ask("A", message)
    await unpaced.ask("A", "C214060800173B090F06")
    assert (panel.saves, panel.quick_saves, panel.asset_text) == (1, 2, "Main door")
    assert panel.schedules[6] == Schedule(8, 0, 23, 59, 9, 0x0F, 6)
    assert await unpaced.ask("A", "C00B0506") == "C10Bdoor\0\0"
    assert await unpaced.ask("A", "C21306") == "C313060800173B090F06"
    assert await unpaced.ask("A", "C221") == "C321002A"
    assert await unpaced.ask("A", "B1") == "A17081"


async def test_clock_runs_and_works_out_the_weekday(client):
    await client.send(frame("A", "C2121A011F03173B01"), 61)
    assert client.panel.date_time == datetime.fromisoformat("2026-01-31 23:59")
    assert await client.ask("A", "C211") == "C3111A020100000001"


async def test_light_is_shared_with_remote_displays_only(client):
    client.bus.panel(2).settings["auto_brightness"] = 2
    assert await client.send(frame("A", "C224010000020003", "*")) == b""
    assert [p.shared_light for p in client.bus.panels] == [None, Light(256, 2, 3)]
    assert await client.send(frame("A", "C224010000020003")) == NULL


async def test_chain(client):
    await client.send(frame("E", "00620007", "B"))
    assert await client.send(WRITE_ALL) == b""
    assert await client.send(READ_B) == answer("D", "0000100000640050", "B")
    assert [p.settings["brightness"] for p in client.bus.panels] == [80, 80]
    assert [p.settings["volume"] for p in client.bus.panels] == [20, 7]


async def test_monitor_id_change(client):
    assert await client.send(frame("E", "023E001A")) == answer("F", "00023E00001A001A")
    assert await client.ask("C", "023E", "Z") == "00023E00001A001A"
    assert await client.send(READ) == b""


@pytest.mark.parametrize(("start", "ids"), [("05", [5, 1, 6]), ("1A", [26, 1, 1])])
async def test_id_assignment(connect, start, ids):
    client = connect(MitsubishiPanel(), MitsubishiPanel(mains=False), MitsubishiPanel())
    assert await client.send(checked("0*0A04\x020E\x03")) == b""
    assert await client.send(checked(f"0*0A08\x02C220{start}\x03")) == b""
    assert [panel.id for panel in client.bus.panels] == ids


async def test_id_assignment_needs_the_mode_change(client):
    assert await client.ask("A", "C22005") == "01C22005"
    client.assert_breaches("without a mode change")
    await client.ask("A", "0E")
    assert await client.send(frame("A", "C22005")) == checked("00AB0A\x0200C22005\x03")
    assert client.panel.id == 5


@pytest.mark.parametrize(
    ("sent", "expected"),
    [
        ("30 30 21 0D", "30 30 21 0D"),
        ("30 30 22 0D", "30 30 22 0D"),
        ("30 30 76 50 0D", "30 30 76 50 31 0D"),
        ("30 30 76 4D 0D", "30 30 76 4D 70 32 0D"),
        ("30 30 74 63 31 0D", "30 30 74 63 31 2B 20 32 35 0D"),
        ("30 30 74 63 32 0D", "30 30 74 63 32 2B 20 33 31 0D"),
        ("30 30 72 30 39 0D", "30 30 72 30 39 0D"),
    ],
)
async def test_basic_examples(client, sent, expected):
    assert await client.send(bytes.fromhex(sent)) == bytes.fromhex(expected)


async def test_basic_sources(client):
    codes = (b"r1", b"r2", b"r3", b"r4", b"r5", b"r6", b"v1", b"v2", b"v3")
    for code, source in zip(codes, (3, 4, 1, 2, 8, 9, 5, 12, 7), strict=True):
        assert await client.send(b"00_%s\r" % code, 5) == b"00_%s\r" % code
        assert client.panel.settings["source"] == source
        assert await client.send(b"00vI\r") == b"00vI%s\r" % code


async def test_basic_keys_reach_the_first_display(client):
    client.panel.settings["volume"] = 99
    for key in (b"r06", b"r06", b"r07", b"r07", b"ra6", b"r09"):
        await client.send(b"00%s\r" % key)
    states = [(p.settings["volume"], p.av_mute, p.performed) for p in client.bus.panels]
    assert states == [(98, True, ["auto_setup"]), (20, False, [])]


async def test_basic_read_without_a_code_is_silent(client):
    client.panel.settings["picture_mode"] = 1
    assert await client.send(b"00vM\r") == b""


async def test_basic_key_only_ends_standby(client):
    await client.send(b'00"\r', 7)
    assert await client.send(b"00vP\r") == b"00vP0\r"
    await client.send(b"00r06\r")
    assert (client.panel.power, client.panel.settings["volume"]) == (True, 20)
    client.assert_breaches("in standby")


@pytest.mark.parametrize(
    ("sent", "expected", "breach"),
    [
        (READ[:-2] + b"\x00\r", NULL, "bad check code"),
        (checked("0A0C05\x020010\x03"), NULL, "bad length"),
        (checked("0A0C07\x020010\x03"), NULL, "bad length"),
        (checked("0A0C0X\x020010\x03"), NULL, "bad length"),
        (checked("0A0C06 0010\x03"), NULL, "delimiters"),
        (checked("0A1C06\x020010\x03"), NULL, "bad header"),
        (checked("0a0C06\x020010\x03"), b"", "bad header"),
        (checked("0A0E0a\x0200100050\x03"), NULL, "upper-case"),
        (frame("C", "008d"), NULL, "upper-case"),
        (frame("A", "01d6"), NULL, "upper-case"),
        (frame("A", "C2220a"), NULL, "upper-case"),
        (frame("C", "001000"), NULL, "bad length"),
        (frame("A", "C21600"), NULL, "bad length"),
        (frame("D", "0010"), NULL, "unknown message type"),
        (frame("A", "C215"), NULL, "unknown command"),
        (frame("C", "0014"), answer("D", "0100140000000000"), "Appendix A"),
        (frame("E", "10100001"), answer("F", "0110100000000000"), "Appendix A"),
        (frame("C", "0010", "*"), b"", "read by broadcast"),
        (frame("A", "01D6", "*"), b"", "read by broadcast"),
        (frame("E", "02790001"), answer("F", "0102790000FF0001"), "out of range"),
        (frame("E", "023E001B"), answer("F", "01023E00001A001B"), "out of range"),
        (frame("A", "C203D60002"), answer("B", "01C203D60002"), "out of range"),
        (frame("A", "C00B0021"), NULL, "out of range"),
        (frame("A", "C00E00é"), answer("B", "01C00E00é"), "out of range"),
        (frame("A", "C00E3Fab"), answer("B", "01C00E3Fab"), "out of range"),
        (frame("A", "C21307"), NULL, "out of range"),
        (frame("A", "C22240"), answer("B", "C3220140"), "out of range"),
        (
            frame("A", "C2121A021E00000000"),
            answer("B", "C312011A021E00000000"),
            "out of range",
        ),
        (
            frame("A", "C21400000000000A0000"),
            answer("B", "C3140100000000000A0000"),
            "out of range",
        ),
        (b"001\r", b"", "unknown basic command"),
        (b"00vl\r", b"", "unknown basic command"),
    ],
)
async def test_bad_frames(client, sent, expected, breach):
    assert await client.send(sent, 8) == expected
    client.assert_breaches(breach)
    assert await client.ask("A", "01D6") == "0200D60000040001"


@pytest.mark.parametrize(
    ("pause", "expected", "breaches"),
    [(0.009, answer("D", "0000100000640032"), ()), (0.01, NULL, ("pause inside",))],
)
async def test_pause_inside_a_frame(client, pause, expected, breaches):
    await client.send(READ[:5], pause)
    assert await client.send(b"" if breaches else READ[5:]) == expected
    client.assert_breaches(*breaches)


@pytest.mark.parametrize(
    ("first", "wait", "second", "breach"),
    [
        (READ, LATENCY + 0.6, READ_B, "gap"),
        (b"00vP\r", LATENCY + 0.6, b"00vI\r", "gap"),
        (WRITE_ALL, 0.6, READ, "gap"),
        (ON, 7, POWER, "hold-off"),
        (OFF, 7, WRITE_ALL, "hold-off"),
        (frame("A", "C203D60001", "*"), 7, READ_B, "hold-off"),
        (frame("E", "00600001"), 5, READ, "hold-off"),
        (frame("A", "0C"), 1.8, READ, "hold-off"),
        (frame("A", "0D"), 1.8, READ, "hold-off"),
        (frame("E", "001E0001"), 6, READ, "hold-off"),
        (frame("E", "00040001"), 30, READ, "hold-off"),
        (frame("E", "00060001"), 30, READ, "hold-off"),
        (b"00!\r", 7, b"00vP\r", "hold-off"),
        (b"00_r1\r", 5, b"00vP\r", "hold-off"),
        (b"00r09\r", 6, b"00vP\r", "hold-off"),
        (frame("C", "0010", "C"), 2, READ, "within 2 s"),
        (frame("E", "00100050", "C"), 2, WRITE_ALL, "within 2 s"),
        (frame("C", "0010", "C"), 8, frame("A", "01D6", "C"), "unanswered read"),
        (frame("E", "00100050", "C"), 31, frame("C", "0010", "C"), "unanswered write"),
    ],
)
@pytest.mark.parametrize("slack", [0, 0.05])
async def test_waits(client, early, slack, first, wait, second, breach):
    client.bus.slack = slack
    await client.send(first, wait - slack - early)
    await client.send(second)
    client.assert_breaches(*if_early(early, breach))


async def test_hold_off_spares_other_displays(client):
    await client.send(ON)
    assert await client.ask("C", "0010", "B") == "0000100000640032"


@pytest.mark.parametrize(("first", "breaches"), [(POWER, []), (READ, ["unanswered"])])
async def test_a_late_reply_answers_only_the_same_read(client, first, breaches):
    client.bus.faults.delay = 12
    client.bus.faults.queued.extend([Fault.DELAYED, Fault.DROPPED])
    await client.send(first, 8)
    await client.send(POWER, 5)
    await client.send(POWER)
    client.assert_breaches(*breaches)


async def test_gap_counts_from_a_late_reply(client, early):
    client.bus.faults.queued.append(Fault.DELAYED)
    await client.send(READ, 2.5 + LATENCY + 0.6 - early)
    await client.send(READ)
    client.assert_breaches(*if_early(early, "gap"))


async def test_late_reply_to_an_older_frame_starts_no_gap(client):
    client.bus.faults.queued.append(Fault.DELAYED)
    await client.send(READ, 2)
    assert len(await client.send(READ_B, LATENCY + 0.6)) == 2 * 27
    await client.send(READ)


@pytest.mark.parametrize("fault", [Fault.DROPPED, Fault.CORRUPTED, Fault.OTHER_ID])
@pytest.mark.parametrize(
    ("first", "wait", "second", "breach"),
    [
        (READ, 8, POWER, "unanswered read"),
        (READ, 8, WRITE_ALL, "unanswered read"),
        (WRITE, 31, READ, "unanswered write"),
        (WRITE, 31, WRITE_ALL, "unanswered write"),
    ],
)
async def test_lost_replies(client, early, fault, first, wait, second, breach):
    client.bus.faults.queued.append(fault)
    await client.send(first, wait - early)
    await client.send(second)
    client.assert_breaches(*if_early(early, breach))


async def test_damaged_replies(unpaced):
    unpaced.bus.faults.queued.extend([Fault.OTHER_ID, Fault.CORRUPTED] * 2)
    assert await unpaced.send(READ) == answer("D", "0000100000640032", "C")
    assert reduce(xor, (await unpaced.send(READ))[1:-1])
    assert await unpaced.send(b"00vP\r") == b""
    assert not (await unpaced.send(b"00vP\r")).isascii()


@pytest.mark.parametrize("second", [READ, ON])
async def test_unanswered_read_wants_a_power_read(client, second):
    client.panel.mains = False
    assert await client.send(READ, 2) == b""
    await client.send(WRITE_ALL, 60)
    await client.send(second)
    client.assert_breaches("not a power read")


@pytest.mark.parametrize(
    ("first", "wait", "breach"), [(WRITE, 0.6, "gap"), (ON, 7, "hold-off")]
)
async def test_closing_ends_only_unanswered_waits(client, early, first, wait, breach):
    await client.send(first, 0)
    client.reconnect()
    assert await client.send(b"", wait - early) == b""
    await client.send(READ)
    client.assert_breaches(*if_early(early, breach))


async def test_standby_is_a_breach_once_known(connect):
    client = connect(MitsubishiPanel(power=False))
    assert await client.send(READ, 8) == b""
    client.bus.faults.queued.append(Fault.DROPPED)
    await client.send(POWER, 8)
    client.bus.enforce_timing = False
    assert await client.send(READ, 8) == b""
    client.bus.enforce_timing = True
    for message in ("01D6", "C216", "C217"):
        assert await client.ask("A", message)
    await client.send(WRITE_ALL)
    client.assert_breaches()
    assert await client.send(WRITE) == b""
    client.assert_breaches("in standby")
    assert client.panel.settings["brightness"] == 50


@pytest.mark.parametrize("to", ["A", "*"])
async def test_own_power_command_is_no_noticed_change(client, to):
    await client.send(POWER)
    await client.send(frame("A", "C203D60004", to), 7)
    await client.send(POWER)
    await client.send(READ)
    client.assert_breaches("in standby")


@pytest.mark.parametrize("power", [True, False])
async def test_front_panel_change(connect, early, power):
    client = connect(MitsubishiPanel(power=power))
    await client.send(POWER)
    client.panel.press_power(not power)
    await asyncio.sleep(6.9)
    assert await client.send(POWER, 8) == b""
    assert await client.send(POWER, LATENCY + 7 - early)
    await client.send(POWER)
    await client.send(POWER)
    client.assert_breaches(*if_early(early, "hold-off"))


async def test_unnoticed_standby_is_no_breach(client):
    await client.send(POWER)
    client.panel.press_power(False)
    await asyncio.sleep(60)
    assert await client.send(WRITE) == b""


async def transmit(client, data, setup=0.02, low=0.07, dtr=False):
    """Send on RS-485, and return what has arrived 139 and 141 ms later."""
    client.bus.set_lines(rts=False, dtr=dtr)
    await asyncio.sleep(setup)
    await client.send(data, low)
    client.bus.set_lines(rts=True, dtr=True)
    await asyncio.sleep(0.139 - low)
    before = client.received
    await asyncio.sleep(0.002)
    return before, client.received


@pytest.mark.parametrize(
    ("lines", "answered", "breaches"),
    [
        ({}, True, ()),
        ({"setup": 0.019}, True, ("under 20 ms",)),
        ({"low": 15 * 10 / 9600}, True, ()),
        ({"low": 0.015}, True, ("before the frame was out",)),
        ({"low": 0.139}, True, ()),
        ({"low": 0.141}, False, ("reply lost",)),
        ({"dtr": True}, False, ("frame lost",)),
    ],
)
async def test_rs485_direction(connect, lines, answered, breaches):
    client = connect(rs485=True)
    reply = answer("D", "0000100000640032") if answered else b""
    assert await transmit(client, READ, **lines) == (b"", reply)
    client.assert_breaches(*breaches)


@pytest.mark.parametrize("message", ["0E", "C22005"])
async def test_no_id_assignment_on_rs485(connect, message):
    client = connect(rs485=True)
    await transmit(client, frame("A", message, "*"))
    client.assert_breaches("ID assignment on RS-485")
    assert (client.panel.id, client.panel.assigning_id) == (1, False)


def drive_with_nec_client(port):
    nec = NECPD.from_ip_address("127.0.0.1", port)
    try:
        assert nec.command_model_name_read() == "MDT652S"
        assert nec.command_serial_number_read() == "S123"
        assert nec.command_power_status_read() == 4
        assert nec.command_power_status_set(1) == 1
        assert nec.command_set_parameter(0x0010, 9).result == 0
        brightness = nec.command_get_parameter(0x0010)
        assert (brightness.current_value, brightness.max_value) == (9, 100)
        assert nec.helper_get_temperature_sensor_values() == [25 / 2, 31 / 2]
        assert nec.command_get_timing_report() == (3, 6750, 6000)
        assert nec.command_self_diagnosis_status_read() == [0]
        nec.helper_asset_data_write("Lobby " * 8)
        assert nec.helper_asset_data_read() == "Lobby " * 8
        moment = PDDateTimeTuple(
            status=0,
            year=26,
            month=12,
            day=31,
            weekday=4,
            hour=8,
            minute=5,
            daylight_savings=1,
        )
        assert nec.command_date_and_time_write(moment) == moment
        assert nec.command_date_and_time_read() == moment
        nec.command_save_current_settings()
        nec.helper_set_destination_monitor_id(2)
        nec.command_set_parameter(0x0062, 72)
        with pytest.raises(PDCommandNotSupportedError):
            nec.command_get_timing_report()
    finally:
        nec.close()


@pytest.mark.usefixtures("socket_enabled")
async def test_nec_client():
    first = MitsubishiPanel(power=False, serial="S123", hex_text=True)
    second = MitsubishiPanel(id=2, refused={"timing"})
    bus = MitsubishiBus([first, second])
    bus.enforce_timing = False
    async with TcpPort(bus) as port:
        await asyncio.to_thread(drive_with_nec_client, port.port)
    assert (first.power, first.settings["brightness"], first.saves) == (True, 9, 1)
    assert second.settings["volume"] == 72
    assert bus.breaches == []
