"""The habits themselves, as a bare client on a socket sees them."""

import asyncio
from contextlib import AsyncExitStack, suppress
import socket
import time

import pytest

from simulator import habits
from simulator.mitsubishi import MitsubishiBus, MitsubishiPanel
from simulator.nec import NecBus, NecPanel
from simulator.planar import PlanarBus, PlanarPanel
from simulator.ports import LOOPBACK_BROADCAST, PtyPort, TcpPort, WakePort
from simulator.sicp.frames import sealed
from simulator.sony import SonyPanel, SonySdcpBus
from simulator.wake import mac_of

from .external_control import frame

pytestmark = pytest.mark.usefixtures("clock", "socket_enabled")

POWER, ON, OFF = "19", "18 02", "18 01"
SOURCE, HDMI_2, VOLUME = "AD", "AC 06 00 00 00", "45"
IS_ON, IS_OFF, DONE, REFUSED = "19 02", "19 01", "00 00", "00 03"


class Client:
    """One connection to a simulator."""

    def __init__(self, port, reader, writer):
        self.port, self.bus, self.panel = port, port.bus, port.bus.panels[0]
        self.reader, self.writer = reader, writer

    async def exchange(self, request):
        self.writer.write(request)
        await asyncio.sleep(1)
        with suppress(TimeoutError):
            return await asyncio.wait_for(self.reader.read(999), 0.01)
        return b""

    async def ask(self, command):
        """Send a Planar a command, and return the start of its reply's body."""
        body = bytes.fromhex(command)
        request = sealed(bytes([0xA6, 1, 0, 0, 0, len(body) + 2, 1]) + body)
        return (await self.exchange(request))[6:8].hex(" ").upper()

    async def tell(self, kind, message):
        """Send an NEC or a Mitsubishi a message, and return its reply's."""
        return (await self.exchange(frame(kind, message)))[8:-3].decode()


@pytest.fixture
async def connect(clock):
    async with AsyncExitStack() as stack:

        async def connect(habit, bus=None, **panel):
            bus = bus or PlanarBus([PlanarPanel(wake_time=0, **panel)])
            port = await stack.enter_async_context(TcpPort(bus))
            habit.apply(bus, port)
            reader, writer = await asyncio.open_connection(port.host, port.port)
            stack.callback(writer.close)
            stack.callback(lambda: breaches.extend(bus.breaches))
            return Client(port, reader, writer)

        breaches = []
        yield connect
    assert breaches == []


@pytest.mark.parametrize(
    ("habit", "power", "meanwhile", "later"),
    [
        (habits.DeafAfterPower(), True, {OFF: "", POWER: ""}, {POWER: IS_OFF}),
        (habits.ReportsOldPower(), True, {OFF: DONE, POWER: IS_ON}, {POWER: IS_OFF}),
        (
            habits.ReportsOldPower(),
            False,
            {ON: DONE, POWER: IS_OFF, HDMI_2: DONE},
            {POWER: IS_ON},
        ),
        (
            habits.StartsRefusing(),
            False,
            {ON: DONE, POWER: IS_ON, HDMI_2: REFUSED},
            {HDMI_2: DONE},
        ),
        (habits.StartsIgnoring(), False, {ON: DONE, POWER: ""}, {POWER: IS_ON}),
        (
            habits.ReportsOldSource(),
            True,
            {HDMI_2: DONE, SOURCE: "AD 0D", VOLUME: REFUSED},
            {SOURCE: "AD 06"},
        ),
        (habits.StandbyAnswers(), True, {OFF: DONE}, {POWER: IS_OFF}),
        (habits.StandbySilent(), True, {OFF: DONE, POWER: ""}, {OFF: "", ON: DONE}),
        (habits.StandbyAcceptsTcp(), True, {OFF: DONE}, {ON: "", POWER: ""}),
        (habits.IgnoresReads(), True, {POWER: IS_ON, HDMI_2: DONE}, {SOURCE: ""}),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
async def test_what_a_display_answers(connect, habit, power, meanwhile, later):
    client = await connect(habit, power=power)
    assert {command: await client.ask(command) for command in meanwhile} == meanwhile
    await asyncio.sleep(60)
    assert {command: await client.ask(command) for command in later} == later


@pytest.mark.parametrize(
    ("habit", "power", "command", "listening"),
    [
        (habits.StartsClosed(), False, ON, [False, True]),
        (habits.StandbyLeavesNetwork(), True, OFF, [False, False]),
        (habits.StandbyLeavesNetworkLater(), True, OFF, [True, False]),
        (habits.FirstHasThePort(), True, OFF, [False, False]),
    ],
)
async def test_when_the_port_is_open(connect, habit, power, command, listening):
    client = await connect(habit, power=power)
    assert await client.ask(command) == DONE
    for expected in listening:
        with socket.socket() as probe:
            refused = probe.connect_ex((client.port.host, client.port.port))
        assert (not refused) is expected
        await asyncio.sleep(61)


async def test_an_old_power_state_starts_no_second_hold_off(connect):
    bus = MitsubishiBus([MitsubishiPanel(power=False)])
    client = await connect(habits.ReportsOldPower(), bus)
    await client.tell("A", "C203D60001")
    await asyncio.sleep(7)
    assert (await client.tell("A", "01D6")).endswith("0004")
    assert await client.tell("C", "0010")
    await asyncio.sleep(5)
    assert (await client.tell("A", "01D6")).endswith("0001")
    assert await client.tell("C", "0010")


async def test_only_the_source_in_use_blanks(connect):
    client = await connect(habits.BlanksOnSameSource())
    for blanks in (0, 1):
        await client.ask(HDMI_2)
        assert client.panel.blanks == blanks


async def test_hanging_up_follows_the_reply(connect):
    client = await connect(habits.HangsUp())
    assert await client.ask(POWER) == IS_ON
    assert client.reader.at_eof()


async def test_the_kernel_resends_what_the_network_lost(connect):
    client = await connect(habits.LosesPackets(seconds=20, period=30))
    await asyncio.sleep(11)
    assert await client.ask(OFF) == ""
    client.writer.close()
    assert (client.panel.power, client.port.connected) == (True, True)
    await asyncio.sleep(20)
    for _ in range(100):
        if client.panel.power:
            await asyncio.to_thread(time.sleep, 0.05)
    assert not client.panel.power


@pytest.mark.parametrize(
    ("habit", "address", "wakes"),
    [
        (habits.StandbyLeavesNetwork(), LOOPBACK_BROADCAST, True),
        (habits.BehindRouter(), LOOPBACK_BROADCAST, False),
        (habits.BehindRouter(), "127.0.0.1", True),
    ],
)
async def test_wake_on_lan(connect, habit, address, wakes):
    client = await connect(habit, MitsubishiBus([MitsubishiPanel()]))
    client.panel.press_power(False)
    packet = b"\xff" * 6 + bytes.fromhex(mac_of(client.panel).replace(":", "")) * 16
    async with WakePort(client.bus) as port:
        port.send(packet, (address, port.port))
        await asyncio.sleep(1)
    assert client.panel.power is wakes


@pytest.mark.parametrize("answers", [True, False])
async def test_an_nec_that_saves_power(connect, answers):
    bus = NecBus([NecPanel(answers_when_off=answers)])
    client = await connect(habits.SavesPower(), bus)
    assert (await client.tell("A", "01D6")).endswith("0002")
    assert await client.tell("A", "B1") == ("A1B0" if answers else "BE")
    assert (await client.tell("C", "0060"))[:2] == ("00" if answers else "01")
    await client.tell("E", "00600012")
    assert client.panel.power is answers


async def test_an_nec_that_shut_down_for_heat(connect):
    client = await connect(habits.Overheated(), NecBus([NecPanel()]))
    await asyncio.sleep(15)
    assert (await client.tell("A", "01D6")).endswith("0004")
    assert await client.tell("A", "B1") == "A1A0"


@pytest.mark.parametrize("name", ["reports-old-source", "saves-power", "hangs-up"])
async def test_a_habit_that_the_link_cannot_have(name, tmp_path):
    bus = SonySdcpBus([SonyPanel()])
    with pytest.raises(ValueError, match=f"{name} does not fit"):
        habits.HABITS[name]().apply(bus, PtyPort(bus, tmp_path / "tty"))
