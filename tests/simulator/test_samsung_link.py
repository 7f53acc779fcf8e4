"""The Samsung simulator's frames, addresses, power, PIN and rules."""

import asyncio
from contextlib import AsyncExitStack
import ssl

import pytest

from simulator import habits
from simulator.faults import Fault
from simulator.ports import TcpPort
from simulator.samsung import SamsungBus, SamsungPanel

from .samsung_client import Connection, SamsungWire, request
from .sicp import magic_packet, wire_fixture

wire = wire_fixture(SamsungWire)

ON, IS_ON, IS_OFF = "11 01", "41 11 01", "41 11 00"
PASS = b"MDCAUTH<<PASS>>"
WRONG, BLOCKED = b"MDCAUTH<<FAIL:0x01>>", b"MDCAUTH<<FAIL:0x02>>"


class Lan:
    def __init__(self, port, stack):
        self.port, self.bus, self.panel = port, port.bus, port.bus.panels[0]
        self.stack = stack

    async def connect(self):
        reader, writer = await asyncio.open_connection(self.port.host, self.port.port)
        self.stack.callback(writer.transport.abort)
        return Connection(reader, writer)

    async def log_in(self, pin):
        client = await self.connect()
        assert await client.reader.read(99) == b"MDCSTART<<TLS>>"
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        await client.writer.start_tls(context)
        return client, await client.exchange(pin.encode())

    def take_breach(self):
        return self.bus.breaches.pop().split(": ")[1]


@pytest.fixture
async def lan(clock, socket_enabled):
    buses = []
    async with AsyncExitStack() as stack:

        async def make(*panels, pin=None, bridged=False, **fields):
            panels = panels or [SamsungPanel(**fields)]
            buses.append(SamsungBus(panels, pin=pin, bridged=bridged))
            return Lan(await stack.enter_async_context(TcpPort(buses[-1])), stack)

        yield make
    assert [bus.breaches for bus in buses if bus.breaches] == []


async def test_the_manuals_broadcasts_are_obeyed_and_unanswered(wire):
    link = wire(SamsungPanel(), SamsungPanel(id=1))
    for frame, on in (("AA 11 FE 01 00 10", False), ("AA 11 FE 01 01 11", True)):
        assert await link.send(frame) == ""
        assert [panel.power for panel in link.bus.panels] == [on, on]


async def test_addresses(wire):
    link = wire(SamsungPanel(), SamsungPanel(id=0xAA, settings={"volume": 5}))
    assert [await link.ask("12", each) for each in (0, 0xAA, 0xFF)] == [
        "1E",
        "05",
        "1E",
    ]
    assert await link.send(request("12", 1)) == ""


async def test_a_frame_may_arrive_in_pieces(wire):
    link = wire()
    for byte in ("AA", "11", "00", "00"):
        assert await link.send(byte, wait=0.1) == ""
    assert await link.send("11") == "AA FF 00 03 41 11 01 55"


@pytest.mark.parametrize(
    ("fault", "reply"),
    [
        (Fault.CORRUPTED, "AA FF 00 03 41 11 01 AA"),
        (Fault.OTHER_ID, "AA FF FD 03 41 11 01 52"),
    ],
)
async def test_faults(wire, fault, reply):
    link = wire()
    link.bus.faults.queued.append(fault)
    assert await link.send(request("11")) == reply


@pytest.mark.parametrize(
    ("sent", "rule"),
    [
        ("00", "bytes outside a frame"),
        ("AA 11 00", "unfinished frame"),
        ("AA 11 00 00 12", "wrong checksum"),
        (request("11") * 2, "sent while the last frame was unanswered"),
        (request("11", 0xFE), "get sent to all, which none answers"),
        (request("01"), "unknown code"),
        (request("C7"), "no sub-command"),
        (request("B9"), "get of what can only be set"),
        (request("8A 00"), "set of what can only be read"),
        (request("89 00"), "wrong length"),
        (request("C7 82" + " 61" * 201), "wrong length"),
        (request("C7 82 E9"), "value out of range"),
        (request("12 65"), "value out of range"),
        (request("14 22"), "value out of range"),
        (request("28 33"), "value out of range"),
        (request("3C 00"), "set of 3C, which display 0 lacks"),
        (request("9F 00"), "reset is dangerous"),
        (request("3D 00"), "auto_adjust is dangerous"),
        (request("B8 00"), "auto_id is dangerous"),
        (request("FD 10 00", 0xFE), "auto_id is dangerous"),
        (request("B5 00"), "network_standby is dangerous"),
        (request("C0 A0 00"), "calibration is dangerous"),
    ],
)
async def test_a_broken_rule_is_recorded(wire, sent, rule):
    link = wire()
    await link.send(sent, wait=1)
    assert await link.ask("11") == "01"
    assert link.rules == [rule]
    link.bus.breaches.clear()


async def test_a_danger_can_be_allowed(wire):
    link = wire()
    link.bus.allowed.add("reset")
    assert await link.takes("9F 00")
    assert link.panel.operations == ["reset"]


@pytest.mark.parametrize(("power", "command"), [(False, ON), (True, "11 02")])
async def test_a_start_reads_off_and_is_then_silent(wire, power, command):
    link = wire(power=power, stray_zero=False)
    assert await link.takes(command)
    assert await link.ask("11") == "00"
    await asyncio.sleep(2.5)
    for _ in range(26):
        assert await link.send(request("11"), wait=1) == ""
    await asyncio.sleep(1)
    assert await link.ask("11") == "01"


async def test_a_start_drops_the_connection_and_hides_the_chain(lan):
    link = await lan(SamsungPanel(power=False), SamsungPanel(id=1))
    client = await link.connect()
    assert await client.ask(ON) == IS_ON
    assert await client.ask("11", 1) == IS_ON
    await asyncio.sleep(5)
    assert client.reader.at_eof()
    with pytest.raises(ConnectionRefusedError):
        await link.connect()
    await asyncio.sleep(6)
    client = await link.connect()
    assert await client.ask("11") is await client.ask("11", 1) is None
    await asyncio.sleep(17)
    assert await client.ask("11") == await client.ask("11", 1) == IS_ON


async def test_the_lan_must_be_left_alone_after_on(lan):
    link = await lan(power=False)
    client = await link.connect()
    await client.ask(ON)
    assert await client.ask("11") == IS_OFF
    assert link.take_breach() == 'sent within 10 s of "on" by LAN'


@pytest.mark.parametrize("fault", [Fault.DROPPED, Fault.CLOSED])
async def test_an_unanswered_on_may_be_sent_again(lan, fault):
    link = await lan(power=False)
    link.bus.faults.queued.append(fault)
    assert not await (await link.connect()).ask(ON)
    assert await (await link.connect()).ask(ON) == IS_ON


async def test_a_bridge_stays_connected_through_a_start(lan):
    client = await (await lan(bridged=True, power=False)).connect()
    await client.ask(ON)
    assert await client.ask("11") == IS_OFF
    await asyncio.sleep(30)
    assert await client.ask("11") == IS_ON


async def test_without_network_standby_only_wake_on_lan_works(lan):
    link = await lan(settings={"network_standby": 0})
    client = await link.connect()
    await client.ask("11 00")
    await asyncio.sleep(59)
    assert await client.ask("11") == IS_OFF
    await asyncio.sleep(2)
    with pytest.raises(ConnectionRefusedError):
        await link.connect()
    link.bus.wake(magic_packet(link.panel))
    await asyncio.sleep(30)
    assert await (await link.connect()).ask("11") == IS_ON


@pytest.mark.parametrize("habit", habits.HABITS.values())
async def test_every_habit_fits_but_a_fault_reported_in_standby(lan, habit):
    link = await lan()
    if habit is habits.Overheated:
        assert not habit().fits(link.bus, link.port)
    else:
        habit().apply(link.bus, link.port)
        assert await (await link.connect()).ask("11") == IS_ON


async def test_the_pin_admits_a_client(lan):
    link = await lan(pin="1234")
    client, verdict = await link.log_in("1234")
    assert (verdict, await client.ask("11")) == (PASS, IS_ON)
    assert link.bus.pins_tried == ["1234"]


async def test_a_secured_port_closes_on_a_plain_frame(lan):
    link = await lan(pin="1234")
    client = await link.connect()
    client.writer.write(bytes.fromhex(request("11 00")))
    assert await client.reader.read() == b"MDCSTART<<TLS>>"
    assert link.panel.power
    assert link.bus.pins_tried == []


async def test_wrong_pins_block_the_right_one(lan):
    link = await lan(pin="1234")
    for pin, expected in zip(
        ("0001", "0002", "0003", "1234"), (WRONG, WRONG, WRONG, BLOCKED), strict=True
    ):
        client, verdict = await link.log_in(pin)
        assert verdict + await client.reader.read() == expected


async def test_a_wrong_pin_must_not_be_repeated(lan):
    link = await lan(pin="1234")
    await link.log_in("0001")
    await link.log_in("0001")
    assert link.take_breach() == "a wrong PIN was tried again"


async def test_a_serial_port_asks_for_no_pin(clock):
    link = SamsungWire()
    link.bus.pin = "1234"
    link.bus.attach(link)
    assert await link.ask("11") == "01"
