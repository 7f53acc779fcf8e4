"""`python -m simulator`, as a person runs it and as another program controls it."""

import asyncio
from asyncio.subprocess import PIPE, STDOUT
from contextlib import asynccontextmanager, closing
import os
import re
import signal
import socket
import sys
import time

import pytest

from simulator.ports import LOOPBACK_BROADCAST
from simulator.standalone.arguments import link_specs, make_parser
from tools.process import ROOT, end
from tools.simulators import SimulatorError, Simulators

pytestmark = pytest.mark.usefixtures("socket_enabled")

PATIENCE = 30
PRIVATE = "--port 0 --advertise-port 0 --search-port 0 --wake-port 0"
SET_BRIGHTNESS_70 = b"QBTM\xf5\x8a\x01\xfe\x09\x46"
READ_BRIGHTNESS = b"QBTM\xf4\x8b\x01\xfe\x09"
READ_POWER = b"QBTM\xf4\x8b\x01\xfe\xfe"
ALL_MONO_ON = b"\x03\x0bSONY\xff\xff\x00\xb0\x00\x00\x12STATset MONOCHR ON"


def specs(arguments):
    return list(link_specs(make_parser().parse_args(arguments.split())))


@asynccontextmanager
async def run(arguments):
    command = [sys.executable, "-m", "simulator", *f"{PRIVATE} {arguments}".split()]
    process = await asyncio.create_subprocess_exec(
        *command, cwd=ROOT, stdout=PIPE, stderr=STDOUT
    )
    try:
        async with asyncio.timeout(PATIENCE):
            yield process
    finally:
        await end(process, PATIENCE)


async def read_until(process, text):
    return (await process.stdout.readuntil(text.encode())).decode()


@pytest.fixture
async def simulators():
    async with Simulators() as running:
        yield running


@pytest.fixture
def udp():
    with socket.socket(type=socket.SOCK_DGRAM) as sock:
        sock.setblocking(False)
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, True)
        sock.bind(("127.0.0.1", 0))
        yield sock


def free_udp_port():
    with socket.socket(type=socket.SOCK_DGRAM) as sock:
        sock.bind(("127.0.0.1", 0))
        return sock.getsockname()[1]


async def receive(sock):
    async with asyncio.timeout(PATIENCE):
        return await asyncio.get_running_loop().sock_recvfrom(sock, 1000)


async def eventually(read):
    async with asyncio.timeout(PATIENCE):
        while True:
            if value := await read():
                return value
            await asyncio.sleep(0.01)


def test_default_is_one_of_each_kind_on_its_own_port():
    assert [(spec.kind, spec.host, spec.port) for spec in specs("")] == [
        ("mitsubishi", "127.0.0.1", 63007),
        ("planar", "127.0.0.1", 5000),
        ("sony-sdcp", "127.0.0.1", 53484),
        ("sony-serial", "127.0.0.1", 0),
        ("qbtm", "127.0.0.1", 5009),
        ("nec", "127.0.0.1", 7142),
        ("iiyama", "127.0.0.1", 0),
        ("philips", "127.0.0.1", 0),
        ("philips-old", "127.0.0.1", 0),
        ("samsung", "127.0.0.1", 1515),
        ("samsung-secured", "127.0.0.1", 0),
        ("lg", "127.0.0.1", 9761),
    ]
    assert str(make_parser().parse_args([]).broadcast) == "127.255.255.255"


def test_a_port_that_kinds_share_goes_to_the_first_on_the_network():
    links = specs("--kind philips-old philips iiyama")
    assert [link.port for link in links] == [0, 5000, 0]


@pytest.mark.parametrize(
    ("host", "second"),
    [("127.0.0.1", ("127.0.0.2", 5000)), ("192.0.2.1", ("192.0.2.1", 0))],
)
def test_links_of_one_kind_do_not_collide(host, second):
    links = specs(f"--kind planar --count 2 --host {host}")
    assert [(link.host, link.port) for link in links] == [(host, 5000), second]


def test_a_transport_selects_the_kinds_that_have_it():
    kinds = [spec.kind for spec in specs("--transport pty")]
    assert kinds == [
        *("mitsubishi", "planar", "sony-serial"),
        *("nec", "iiyama", "philips", "philips-old", "samsung", "lg"),
    ]


async def test_a_person_is_told_what_to_type_and_what_happens(tmp_path):
    async with run(f"--pty-folder {tmp_path}") as process:
        text = await read_until(process, "Ctrl-C")
        assert f"device {tmp_path}/sony-serial-1, display IDs 1, model LMD-" in text
        assert len(os.listdir(tmp_path)) == 2  # noqa: PTH208
        port = re.search(r"QBTM, network: host 127.0.0.1, port (\d+)", text)[1]
        _, writer = await asyncio.open_connection("127.0.0.1", port)
        with closing(writer):
            writer.write(SET_BRIGHTNESS_70 + b"junk")
            await read_until(process, "qbtm-1 ID 1: brightness 50 -> 70")
            await read_until(process, "qbtm-1 BREACH: framing")
        process.send_signal(signal.SIGINT)
        assert await process.wait() == 0
    assert not os.listdir(tmp_path)  # noqa: PTH208


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--kind mitsubishi --ids 1-27", "mitsubishi has IDs 1 to 26"),
        ("--kind nec --ids 101", "nec has IDs 1 to 100"),
        ("--ids one", "write IDs as 1 or 1-4,7"),
        ("--kind sony-sdcp --ids 1,2", "has its cable to itself"),
        ("--kind sony-sdcp --model LMD-1", "has the models LMD-1951MD"),
        ("--kind qbtm --transport pty", "qbtm runs on tcp"),
        ("--rs485", "--rs485 goes with"),
        ("--habit hangs-up", "--habit goes with --kind"),
        ("--kind planar --habit saves-power", "cannot have the habit saves-power"),
        ("--port 70000", "from 0 to 65535"),
        ("--count 0", "from 1 to 250"),
        ("--kind planar --port {busy}", "cannot start planar on 127.0.0.1:"),
    ],
)
async def test_a_mistake_is_named(arguments, message):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        async with run(arguments.format(busy=busy.getsockname()[1])) as process:
            output = (await process.communicate())[0].decode()
    assert process.returncode
    assert message in output
    assert "Traceback" not in output


async def test_control_sees_and_changes_a_display(simulators):
    link = await simulators.add("qbtm", panel={"settings": {"brightness": 20}})
    assert (await link.panel())["settings"]["brightness"] == 20
    changed_at = await link.change(settings={"brightness": 33})
    reader, writer = await asyncio.open_connection(**link.address)
    with closing(writer):
        before = time.monotonic()
        writer.write(READ_BRIGHTNESS)
        assert await reader.readexactly(8) == b"QBTM\xf3\x01\x09\x21"
        (heard,) = await link.heard(since=changed_at)
        assert heard.frame == READ_BRIGHTNESS
        assert changed_at <= before <= heard.time <= time.monotonic()
        assert await link.heard(since=heard.time) == []
        assert await simulators.breaches() == []

        writer.write(b"junk")
        (breach,) = await eventually(simulators.breaches)
        assert (breach.link, breach.rule[:7]) == ("qbtm-1", "framing")

    await link.press_power(False)
    await link.change(mains=False, refused=["volume"])
    panel = await link.panel()
    assert (panel["power"], panel["mains"]) == (False, False)
    assert panel["refused"] == ["volume"]
    await link.plug(False)
    with pytest.raises(ConnectionRefusedError):
        await asyncio.open_connection(**link.address)


async def test_an_unplugged_link_keeps_its_port(simulators):
    link = await simulators.add("planar")
    await link.plug(False)
    with socket.socket() as other, pytest.raises(OSError, match="in use"):
        other.bind((link.address["host"], link.address["port"]))
    await link.plug(True)
    _, writer = await asyncio.open_connection(**link.address)
    writer.close()


@pytest.mark.parametrize(
    ("kind", "read", "on"),
    [
        ("nec", b"\x010A0A06\x0201D6\x03t\r", b"\x0100AB12\x020200D60000040001\x03t\r"),
        (
            "iiyama",
            b"\xa6\x01\0\0\0\x03\x01\x19\xbc",
            b"\x21\x01\0\0\x04\x01\x19\x02\x3e",
        ),
        ("philips", b"\x05\x01\0\x19\x1d", b"\x06\x01\x01\x19\x02\x1d"),
        ("philips-old", b"\x04\x01\x19\x1c", b"\x05\x01\x19\x02\x1f"),
        ("samsung", b"\xaa\x11\x01\0\x12", b"\xaa\xff\x01\x03A\x11\x01\x56"),
        ("lg", b"ka 01 ff\r", b"a 01 OK01x"),
    ],
)
async def test_a_kind_speaks_its_own_frames(simulators, kind, read, on):
    link = await simulators.add(kind, transport="tcp")
    reader, writer = await asyncio.open_connection(**link.address)
    with closing(writer):
        writer.write(read)
        async with asyncio.timeout(PATIENCE):
            assert await reader.readexactly(len(on)) == on
    assert await simulators.breaches() == []


async def test_control_gives_a_display_inputs_by_their_codes(simulators):
    link = await simulators.add("nec", panel={"model": "M751", "inputs": {13: "PC"}})
    reader, writer = await asyncio.open_connection(**link.address)
    with closing(writer):
        writer.write(b"\x010A0A08\x02CA0F00\x03\x7d\r")
        async with asyncio.timeout(PATIENCE):
            assert (await reader.readuntil(b"\x03")).endswith(b"CB0F0000010D\x03")


async def test_every_display_has_its_own_serial_number(simulators):
    serials = set()
    for kind in ("mitsubishi", "planar", "sony-serial", "nec", "iiyama", "philips"):
        for transport, scheme in (("pty", "/"), ("rfc2217", "rfc2217://127.0.0.1:")):
            link = await simulators.add(kind, transport=transport)
            assert link.address["device"].startswith(scheme)
            serials.add((await link.panel())["serial"])
    assert len(serials) == 12


async def test_control_survives_bad_and_abandoned_requests(simulators):
    link = await simulators.add("planar", ids=[1, 2])
    for request, message in (
        (simulators.request("explode"), "explode"),
        (simulators.add("acme"), "acme"),
        (simulators.add("nec", habits=["sulks"]), "no habit sulks"),
        (link.panel(3), "no display with ID 3"),
        (link.change(settings={"glow": 1}, size=2), "has no glow, size"),
    ):
        with pytest.raises(SimulatorError, match=message):
            await request
    abandoned = asyncio.create_task(link.panel(1))
    await asyncio.sleep(0)
    abandoned.cancel()
    assert (await link.panel(2))["id"] == 2


async def test_control_ends_with_its_input(simulators):
    simulators.process.stdin.close()
    assert await simulators.process.wait() == 0


async def test_search_finds_each_monitor(simulators, udp):
    port = free_udp_port()
    macs = {}
    for host in ("127.0.0.1", "127.0.0.2"):
        link = await simulators.add("qbtm", host=host, search_port=port)
        macs[host] = (await link.panel())["mac"]
    udp.sendto(b"wQBM", (LOOPBACK_BROADCAST, port))
    replies = [await receive(udp) for _ in macs]
    assert {host: data[12:18].hex(":") for data, (host, _) in replies} == macs
    assert len(set(macs.values())) == 2


async def test_wake_on_lan_reaches_links_that_share_an_address(simulators, udp):
    port = free_udp_port()
    asleep = {"panel": {"power": False, "lan_sleeps": True}, "wake_port": port}
    kinds = ("planar", "qbtm", "iiyama", "philips")
    links = [await simulators.add(kind, **asleep) for kind in kinds]
    for link in links:
        panel = await link.panel()
        assert not panel["power"]
        mac = bytes.fromhex(panel["mac"].replace(":", ""))
        udp.sendto(b"\xff" * 6 + mac * 16, ("127.0.0.1", port))

        async def is_on(link=link):
            return (await link.panel())["power"]

        await eventually(is_on)


async def test_a_link_has_every_habit_that_is_named():
    async with run("--kind qbtm --habit ignores-reads --habit hangs-up") as process:
        port = re.search(r"port (\d+)", await read_until(process, "Ctrl-C"))[1]
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        with closing(writer):
            writer.write(READ_BRIGHTNESS)
            await asyncio.sleep(0.2)
            writer.write(READ_POWER)
            assert (await reader.read())[:-1] == b"QBTM\xf3\x01\xfe"


async def test_a_router_passes_only_wake_on_lan_to_the_address(simulators, udp):
    port = free_udp_port()
    asleep = {"panel": {"power": False}, "wake_port": port}
    routed = await simulators.add("nec", habits=["behind-router"], **asleep)
    local = await simulators.add("nec", habits=["standby-leaves-network"], **asleep)

    async def wake(link, host):
        mac = bytes.fromhex((await link.panel())["mac"].replace(":", ""))
        udp.sendto(b"\xff" * 6 + mac * 16, (host, port))

    for link in (routed, local):
        await wake(link, LOOPBACK_BROADCAST)
    assert await local.wait_for(power=True) == {"power": True}
    assert not (await routed.panel())["power"]
    await wake(routed, "127.0.0.1")
    assert await routed.wait_for(power=True) == {"power": True}


async def test_sony_advertises_and_takes_all_commands(simulators, udp):
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.setblocking(False)
        listener.bind((LOOPBACK_BROADCAST, 0))
        link = await simulators.add(
            "sony-sdcp",
            host="127.0.0.3",
            panel={"model": "LMD-2450W"},
            advertise_port=listener.getsockname()[1],
        )
        data, (host, _) = await receive(listener)
    assert (data[:16], host) == (b"DA\x04\x0bSONYLMD2450W", "127.0.0.3")
    udp.sendto(ALL_MONO_ON, (LOOPBACK_BROADCAST, link.address["port"]))
    await eventually(link.heard)
    assert (await link.panel())["settings"]["mono"] == "on"
