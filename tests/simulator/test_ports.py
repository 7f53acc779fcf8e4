"""The ports carry bytes, police the line settings, and can be unplugged."""

import asyncio
from contextlib import asynccontextmanager, contextmanager, suppress
import os
import socket

import pytest
import serialx

from simulator.bus import Bus
from simulator.faults import Fault
from simulator.panel import Panel
from simulator.ports import (
    LOOPBACK_BROADCAST,
    PtyPort,
    Rfc2217Port,
    TcpPort,
    Telnet,
    UdpPort,
    telnet,
)

pytestmark = pytest.mark.usefixtures("socket_enabled", "clock")

EVERY_BYTE = bytes(range(256)) + b"\xff\xff\r\n"
SONY_LINE = {"baudrate": 38400, "parity": serialx.Parity.EVEN}


class EchoBus(Bus[Panel]):
    """Repeats what it hears. `off` takes it off the network."""

    baudrate = 38400
    parity = "E"

    def __init__(self):
        super().__init__([Panel()])
        self.lines = []

    @property
    def on_network(self):
        return self.panels[0].power

    def receive(self, data):
        self.hear(data)
        if data == b"off":
            self.panels[0].switch(False)
        self.reply(self.panels[0], data, 0.7)

    def set_lines(self, rts, dtr):
        self.lines.append((rts, dtr))

    def corrupt(self, reply):
        raise NotImplementedError

    readdress = corrupt


class Client:
    def __init__(self, reader, writer):
        self.reader, self.writer = reader, writer

    async def echo(self, data=b"hello"):
        self.writer.write(data)
        async with asyncio.timeout(5):
            return await self.reader.readexactly(len(data))

    async def rest(self):
        async with asyncio.timeout(5):
            return await self.reader.read()


@asynccontextmanager
async def connect(port, **line):
    if isinstance(port, TcpPort):
        streams = await asyncio.open_connection(port.host, port.port)
    else:
        is_pty = isinstance(port, PtyPort)
        url = port.path if is_pty else f"rfc2217://{port.host}:{port.port}"
        streams = await serialx.open_serial_connection(url, **SONY_LINE | line)
    client = Client(*streams)
    try:
        yield client
    finally:
        client.writer.close()
        with suppress(OSError):
            await client.writer.wait_closed()


@pytest.fixture
def bus():
    return EchoBus()


@pytest.fixture
def make(bus, clock, tmp_path):
    def make_port(kind):
        if kind is not PtyPort:
            return kind(bus)
        clock.grace = 0.05
        return PtyPort(bus, tmp_path / "ttyUSB0")

    return make_port


def resources():
    timers = asyncio.get_running_loop()._scheduled  # noqa: SLF001
    return (
        len(os.listdir("/dev/fd")),  # noqa: PTH208
        asyncio.all_tasks(),
        [timer for timer in timers if not timer.cancelled()],
    )


@pytest.mark.parametrize("kind", [TcpPort, PtyPort, Rfc2217Port])
async def test_every_byte_passes(bus, make, kind):
    async with make(kind) as port, connect(port) as client:
        assert await client.echo(EVERY_BYTE) == EVERY_BYTE
    assert b"".join(heard.frame for heard in bus.heard) == EVERY_BYTE
    assert not bus.breaches


@pytest.mark.parametrize("kind", [TcpPort, PtyPort, Rfc2217Port])
async def test_unplug_and_plug_in(make, kind):
    async with make(kind) as port:
        async with connect(port) as client:
            await client.echo()
            await port.stop()
            with pytest.raises((OSError, asyncio.IncompleteReadError)) as error:
                await client.echo()
            assert error.type is not TimeoutError
        with pytest.raises((ConnectionRefusedError, FileNotFoundError)):
            async with connect(port):
                pass
        await port.start()
        await port.start()
        async with connect(port) as client:
            assert await client.echo() == b"hello"


@pytest.mark.parametrize("kind", [TcpPort, PtyPort, Rfc2217Port])
async def test_stop_leaves_nothing(bus, make, kind):
    bus.idle_timeout = 30
    before = resources()
    async with make(kind) as port, connect(port) as client:
        client.writer.write(b"a reply is on its way")
        await asyncio.sleep(0.1)
        await port.stop()
    assert resources() == before


async def test_new_connection_replaces_the_old(bus):
    async with TcpPort(bus) as port, connect(port) as old, connect(port) as new:
        assert await new.echo() == b"hello"
        assert await old.rest() == b""
        assert (port.connections, port.connected) == (2, True)


async def test_idle_connection_is_closed(bus):
    bus.idle_timeout = 30
    async with TcpPort(bus) as port, connect(port) as client:
        for _ in range(3):
            await asyncio.sleep(29)
            await client.echo()
        await asyncio.sleep(31)
        assert not port.connected
        assert await client.rest() == b""


async def test_bus_closes_the_connection(bus):
    bus.faults.queued.append(Fault.CLOSED)
    async with TcpPort(bus) as port, connect(port) as client:
        client.writer.write(b"hello")
        assert await client.rest() == b""


async def test_half_open_connection_swallows_everything(bus):
    bus.idle_timeout = 30
    before = resources()
    async with TcpPort(bus) as port, connect(port) as old:
        await old.echo(b"first")
        port.go_half_open()
        async with connect(port) as new:
            await new.echo(b"second")
        await asyncio.sleep(60)
        with pytest.raises(TimeoutError):
            await old.echo(b"lost")
    assert [heard.frame for heard in bus.heard] == [b"first", b"second"]
    assert resources() == before


async def test_leaving_the_network(bus):
    bus.faults.queued.append(Fault.SPLIT)
    async with TcpPort(bus) as port:
        async with connect(port) as client:
            client.writer.write(b"off")
            assert await client.rest() == b"off"
        with pytest.raises(ConnectionRefusedError):
            await asyncio.open_connection(port.host, port.port)
        bus.panel(1).press_power(True)
        await asyncio.sleep(1)
        async with connect(port) as client:
            assert await client.echo() == b"hello"
            bus.panel(1).press_power(False)
            assert await client.rest() == b""


async def test_pty_reopens_with_parity(bus, make):
    async with make(PtyPort) as port:
        for talk in (False, False, True, True):
            async with connect(port) as client:
                if talk:
                    assert await client.echo() == b"hello"
    assert not bus.breaches


async def test_pty_does_not_replace_a_file(bus, tmp_path):
    (path := tmp_path / "notes").write_text("mine")
    before = resources()
    with pytest.raises(FileExistsError):
        await PtyPort(bus, path).start()
    assert path.read_text() == "mine"
    assert resources() == before


@pytest.mark.parametrize(
    ("kind", "line", "rule"),
    [
        (PtyPort, {"baudrate": 9600}, "38400 baud"),
        (Rfc2217Port, {"baudrate": 9600}, "wrong baud rate for 38400 8E1"),
        (Rfc2217Port, {"parity": serialx.Parity.NONE}, "wrong parity for"),
    ],
)
async def test_wrong_line_settings_are_a_breach(bus, make, kind, line, rule):
    async with make(kind) as port, connect(port, **line) as client:
        with pytest.raises(TimeoutError):
            await client.echo()
    (breach,) = bus.breaches
    assert rule in breach
    assert not bus.heard


async def test_rfc2217_reports_rts_and_dtr(bus):
    async with Rfc2217Port(bus) as port, connect(port) as client:
        for pins in ({"rts": False}, {"dtr": False}, {"dtr": False}, {"rts": True}):
            await client.writer.transport.set_modem_pins(**pins)
        assert bus.lines == [(True, True), (False, True), (False, False), (True, False)]


async def test_telnet_commands_may_be_cut_anywhere():
    stream = bytes.fromhex("41 fffb2c ffff fff1 fffa2c01 0000fffff0 fff0 42")
    decoder = telnet.Decoder()
    assert [item for byte in stream for item in decoder.feed(bytes([byte]))] == [
        b"A",
        telnet.Negotiation(telnet.WILL, 44),
        b"\xff",
        telnet.Subnegotiation(bytes.fromhex("2c01 0000fff0")),
        b"B",
    ]


@contextmanager
def udp_socket():
    with socket.socket(type=socket.SOCK_DGRAM) as sock:
        sock.setblocking(False)
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, True)
        sock.bind(("127.0.0.1", 0))
        yield sock


async def datagrams(sock):
    await asyncio.sleep(1)
    received = []
    with suppress(BlockingIOError):
        while True:
            received.append(sock.recvfrom(100))
    return sorted(received)


async def test_each_udp_port_answers_a_broadcast_from_its_address():
    before = resources()
    async with (
        UdpPort(bytes.upper, "127.0.0.2") as first,
        UdpPort(bytes.title, "127.0.0.3", first.port),
        UdpPort(lambda _: None, "127.0.0.4", first.port),
    ):
        answers = [
            (b"WHO", ("127.0.0.2", first.port)),
            (b"Who", ("127.0.0.3", first.port)),
        ]
        with udp_socket() as sock:
            sock.sendto(b"who", (LOOPBACK_BROADCAST, first.port))
            assert await datagrams(sock) == answers
            sock.sendto(b"who", ("127.0.0.3", first.port))
            assert await datagrams(sock) == answers[1:]
    assert resources() == before


async def test_udp_reply_port_and_send():
    with udp_socket() as asker, udp_socket() as listener:
        address = listener.getsockname()
        async with UdpPort(bytes.upper, reply_port=address[1]) as port:
            source = (port.host, port.port)
            await port.stop()
            port.send(b"unplugged", address)
            await port.start()
            port.send(b"advert", address)
            asker.sendto(b"who", source)
            assert await datagrams(listener) == [(b"WHO", source), (b"advert", source)]
            assert await datagrams(asker) == []


SHORT_GREETING = "FF FB 03 FF FB 01"
LONG_GREETING = "FF FB 03 FF FD 03 FF FB 01 FF FE 01 FF FD 00 FF FB 00"


@pytest.mark.parametrize(
    ("mode", "greeting", "sent", "heard", "echoed"),
    [
        (Telnet.GREETING_ONLY, SHORT_GREETING, *["FF FF 0D 00 FF F1"] * 3),
        (Telnet.ESCAPING, SHORT_GREETING, "FFFF 0D00 FFF1", "FF 0D00", "FFFF 0D00"),
        (Telnet.TEXT, SHORT_GREETING, "FFFF 0D0000 FFF1", "FF 0D00", "FFFF 0D0000"),
        (Telnet.NEGOTIATING, LONG_GREETING, "0D00 41", "0D 41", "0D00 41"),
        (Telnet.NEGOTIATING, LONG_GREETING, "FFFD00 FFFB00 0D00", "0D00", "0D00"),
    ],
)
async def test_telnet_mode(bus, mode, greeting, sent, heard, echoed):
    async with TcpPort(bus) as port:
        port.telnet = mode
        async with connect(port) as client:
            client.writer.write(bytes.fromhex(sent))
            await asyncio.sleep(1)
            port.drop()
            assert await client.rest() == bytes.fromhex(greeting + echoed)
    assert [frame for _, frame in bus.heard] == [bytes.fromhex(heard)]


async def test_port_for_one_client_closes_a_second(bus):
    async with TcpPort(bus) as port:
        port.one_client = True
        async with connect(port) as first, connect(port) as second:
            assert await second.rest() == b""
            assert await first.echo() == b"hello"
        await asyncio.sleep(1)
        async with connect(port) as third:
            assert await third.echo() == b"hello"
        port.taken = True
        async with connect(port) as fourth:
            assert await fourth.rest() == b""


async def test_replies_to_another_client_are_overheard(bus):
    async with TcpPort(bus) as port, connect(port) as client:
        port.overheard = [(0.1, b"<"), (0.9, b">"), (5, b"too late")]
        client.writer.write(b"hello")
        await asyncio.sleep(1)
        port.drop()
        assert await client.rest() == b"<hello>"
