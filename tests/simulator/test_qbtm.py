"""The QBTM simulator, against the exchanges in its manual."""

import asyncio

import pytest

from simulator.faults import Fault
from simulator.qbtm import QbtmBus, QbtmPanel
from simulator.qbtm.parameters import KEYS, PARAMETERS

READ_VOLUME = "F4 8B 01 FE 28"
READ_POWER = "F4 8B 01 FE FE"
POWER_ON = "F5 8A 01 FE FE 01"
POWER_KEY = "F4 8A 01 FD 17"


class Monitor:
    """A monitor, and the client's end of its connection."""

    def __init__(self):
        self.panel = QbtmPanel()
        self.bus = QbtmBus([self.panel])
        self.replies = []
        self.bus.attach(self)

    def write(self, data):
        self.replies.append(data)

    async def send(self, command, wait=0.05):
        """Send a command behind the magic, and return what follows it in the reply."""
        self.replies.clear()
        self.bus.receive(b"QBTM" + bytes.fromhex(command))
        await asyncio.sleep(wait)
        reply = b"".join(self.replies)
        assert reply[:4] in (b"", b"QBTM")
        return reply[4:].hex(" ").upper()

    async def set(self, *writes):
        for write in writes:
            assert await self.send(f"F5 8A 01 FE {write}") == ""

    def take_rules(self):
        rules = [breach.split(": ")[1] for breach in self.bus.breaches]
        self.bus.breaches.clear()
        return rules


@pytest.fixture
def monitor(clock):
    """Fail on any breach that the test has not taken."""
    made = Monitor()
    yield made
    assert made.bus.breaches == []


def test_tables_are_whole():
    assert len({parameter.name for parameter in PARAMETERS.values()}) == 101
    assert len(set(KEYS.values())) == 18
    assert all(row.default in row.values for row in PARAMETERS.values() if row.values)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("mute", "00 01"),
        ("source", "01 0B"),
        ("color_temperature", "06 06"),
        ("contrast", "08 64"),
        ("brightness", "09 51"),
        ("user_red", "0E FE"),
        ("volume", "28 1E"),
        ("marker_enable", "40 01"),
        ("gamma", "67 17"),
        ("key_lock", "6B 00"),
        ("peaking_level", "B3 3F"),
    ],
)
async def test_write_and_read_back(monitor, name, write):
    code, value = write.split()
    await monitor.set(write)
    assert monitor.panel.settings == QbtmPanel().settings | {name: int(value, 16)}
    assert await monitor.send(f"F4 8B 01 FE {code}") == f"F3 01 {write}"


async def test_all_but_three_parameters_can_be_read(monitor):
    for code in PARAMETERS.keys() - {0x04, 0x59, 0x5A}:
        reply = await monitor.send(f"F4 8B 01 FE {code:02X}")
        assert reply[:-3] == f"F3 01 {code:02X}"


async def test_echo(monitor):
    monitor.panel.echo_writes = True
    assert await monitor.send("F5 8A 01 FE 28 05") == "F3 01 28 05"


async def test_refused_and_missing(monitor):
    monitor.panel.refused = {"volume"}
    monitor.panel.missing = {"mute"}
    await monitor.set("28 05", "00 01")
    assert monitor.panel.settings == QbtmPanel().settings
    assert await monitor.send(READ_VOLUME) == "F3 01 28 0A"
    assert await monitor.send("F4 8B 01 FE 00") == ""


async def test_set_id(monitor):
    await monitor.set("6E 00")
    assert await monitor.send(READ_POWER) == ""
    assert await monitor.send("F4 8B 00 FE 6E") == "F3 00 6E 00"


async def test_memories(monitor):
    await monitor.set("28 05", "58 01", "5A 01", "28 06", "57 02", "59 01")
    assert monitor.panel.settings["volume"] == 5
    assert monitor.panel.operations == ["save_user_2", "load_user_2"]


async def test_memories_that_need_execute(monitor):
    monitor.panel.memories_need_execute = True
    await monitor.set("58 00", "28 05", "5A 01", "28 06", "57 01")
    assert monitor.panel.settings["volume"] == 6
    await monitor.set("59 01")
    assert monitor.panel.settings["volume"] == 5
    assert monitor.panel.operations == ["save_user_1", "load_user_1"]


@pytest.mark.parametrize("write", ["57 00", "04 01"])
async def test_factory_reset(monitor, write):
    await monitor.set("28 05", write)
    assert monitor.panel.settings == QbtmPanel().settings
    assert monitor.panel.operations == ["factory_reset"]


@pytest.mark.parametrize(
    ("code", "key", "source"),
    [
        ("61", "sdi", 0x0F),
        ("62", "sdi2", 0x10),
        ("63", "dvi", 0x0C),
        ("64", "hdmi", 0x0B),
        ("39", "analog", 0x01),
        ("13", "input", 0x0B),
        ("59", "menu", 0x0A),
    ],
)
async def test_keys(monitor, code, key, source):
    monitor.panel.settings["source"] = 0x0A
    assert await monitor.send(f"F4 8A 01 FD {code}") == ""
    assert monitor.panel.keys == [key]
    assert monitor.panel.settings["source"] == source


async def test_start_byte_counts_the_bytes_after_it(monitor):
    await monitor.send("F5 8A 01 FD 59")
    assert await monitor.send(READ_POWER) == ""
    assert (monitor.panel.keys, set(monitor.take_rules())) == ([], {"framing"})


async def test_slow_read_back(monitor):
    monitor.panel.slow["volume"] = 2
    await monitor.set("28 05")
    assert await monitor.send(READ_VOLUME, 2) == "F3 01 28 0A"
    assert await monitor.send(READ_VOLUME) == "F3 01 28 05"


async def test_another_key_byte(monitor):
    monitor.panel.key_byte = 0xFC
    await monitor.send(POWER_KEY)
    assert monitor.panel.power
    await monitor.send("F4 8A 01 FC 17")
    assert not monitor.panel.power


@pytest.mark.parametrize(("silent", "reply"), [(False, "F3 01 FE 00"), (True, "")])
async def test_standby(monitor, silent, reply):
    monitor.panel.silent_in_standby = silent
    await monitor.set("FE 00", "28 05")
    assert await monitor.send(READ_POWER) == reply
    await monitor.send(POWER_ON, 2)
    assert await monitor.send(READ_VOLUME) == "F3 01 28 0A"


async def test_frame_too_soon_after_own_power_on(monitor):
    monitor.panel.power = False
    await monitor.send(POWER_ON, 1.9)
    assert await monitor.send(READ_POWER) == ""
    assert monitor.take_rules() == ["sent under 2 s after power-on"]


async def test_other_power_on_is_no_breach(monitor):
    await monitor.send(POWER_ON)
    assert await monitor.send(READ_POWER) == "F3 01 FE 01"
    await monitor.send(POWER_KEY)
    monitor.panel.press_power(True)
    assert await monitor.send(READ_POWER, 2) == ""
    assert await monitor.send(READ_POWER) == "F3 01 FE 01"


async def test_search(monitor):
    monitor.panel.dhcp = True
    assert monitor.bus.search_reply(b"wQBM") == (
        b"QBoxMON00001\x02\x00\x00\x00\x01\x01\x01\x00QBTM-NET\x00\x00"
    )
    assert monitor.bus.search_reply(b"wQBN") is None


async def test_sleeping_lan(monitor):
    monitor.panel.lan_sleeps = True
    await monitor.set("FE 00", "FE 01")
    assert not monitor.bus.on_network
    assert monitor.bus.search_reply(b"wQBM") is None
    monitor.bus.wake(bytes.fromhex("FF" * 6 + "020000000101" * 16))
    assert monitor.panel.power


async def test_frame_in_pieces(monitor):
    for byte in b"QBTM\xf5\x8a\x01\xfe\x09\x51":
        monitor.bus.receive(bytes([byte]))
    assert monitor.panel.settings["brightness"] == 0x51


async def test_damaged_replies(monitor):
    monitor.bus.faults.queued += [Fault.OTHER_ID]
    assert await monitor.send(READ_POWER) == "F3 FE FE 01"
    assert monitor.bus.corrupt(b"QBTM\xf3\x01\xfe\x01") == b"\xaeBTM\xf3\x01\xfe\x01"


@pytest.mark.parametrize(
    ("command", "rule"),
    [
        ("F5 8B 01 FE 28 05", "framing"),
        ("F4 8B 01 FD 28", "framing"),
        ("F5 8A 01 FD 59 00", "framing"),
        ("F4 8A 01 FE 28", "framing"),
        ("F4 8B FF FE 28", "ID out of range"),
        ("F4 8B 01 FE 02", "unknown parameter"),
        ("F4 8A 01 FD 01", "unknown key"),
        ("F5 8A 01 FE 28 1F", "value out of range"),
        ("F5 8A 01 FE 01 05", "value out of range"),
        ("F5 8A 01 FE 58 03", "value out of range"),
        ("F5 8A 01 FE B3 22", "value out of range"),
        *(
            (f"F5 8A 01 FE {code} FF", "write of a parameter whose encoding is unknown")
            for code in ("15", "16", "17")
        ),
        *((f"F4 8B 01 FE {code}", "read of an action") for code in ("04", "59", "5A")),
    ],
)
async def test_bad_frames(monitor, command, rule):
    assert await monitor.send(command) == ""
    assert monitor.take_rules() == [rule]
    assert monitor.panel == QbtmPanel()
    assert await monitor.send(READ_POWER) == "F3 01 FE 01"


@pytest.mark.parametrize(("slack", "breaches"), [(0, 1), (0.01, 0)])
async def test_gap(monitor, slack, breaches):
    monitor.bus.slack = slack
    await monitor.send(READ_POWER, 0.045)
    await monitor.send(READ_POWER)
    assert monitor.take_rules() == ["sent under 50 ms after the last frame"] * breaches


async def test_new_connection_starts_afresh(monitor):
    await monitor.send(f"{READ_VOLUME} 51 42", 0)
    monitor.bus.detach()
    monitor.bus.attach(monitor)
    assert await monitor.send(READ_POWER) == "F3 01 FE 01"
