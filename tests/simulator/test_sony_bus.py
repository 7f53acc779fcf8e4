"""What the Sony simulators' two ports share: one command at a time, and faults."""

import asyncio

import pytest

from simulator.faults import Fault
from simulator.sony import SonyPanel, SonySdcpBus, SonySerialBus

pytestmark = pytest.mark.usefixtures("clock")

MEDICAL, SMALL, WIDE = "LMD-1951MD", "LMD-1750W", "LMD-2450W"
SERIAL_TALLY = bytes.fromhex("02 04 01 41 29 35 5C")
SERIAL_ACK = bytes.fromhex("02 03 41 01 04 B7")
SDCP_TALLY = bytes.fromhex("03 0B 53 4F 4E 59 00 00 00 B0 00 00 15") + (
    b"STATset TALLYGREEN ON"
)
SDCP_OK = bytes.fromhex("03 0B 53 4F 4E 59 00 00 01 B0 00 00 00")


class Client:
    """A peer attached to a bus of one monitor."""

    def __init__(self, bus_type, **fields):
        self.panel = SonyPanel(**fields)
        self.bus = bus_type([self.panel])
        self.bus.attach(self)
        self.received = b""

    def write(self, data):
        self.received += data

    def close(self):
        self.bus.detach()

    async def exchange(self, frame, wait=0.02):
        self.received = b""
        self.bus.receive(frame)
        await asyncio.sleep(wait)
        return self.received

    def assert_breach(self, rule):
        (breach,) = self.bus.breaches
        assert rule in breach


@pytest.fixture(
    params=[
        (SonySerialBus, SERIAL_TALLY, SERIAL_ACK),
        (SonySdcpBus, SDCP_TALLY, SDCP_OK),
    ],
    ids=["serial", "sdcp"],
)
def port(request):
    bus_type, command, reply = request.param
    return Client(bus_type), command, reply


def test_line_settings():
    assert (SonySerialBus.baudrate, SonySerialBus.parity) == (38400, "E")
    assert SonySdcpBus.idle_timeout == 30
    with pytest.raises(ValueError, match="cable"):
        SonySerialBus([SonyPanel(), SonyPanel()])


async def test_frame_in_pieces_is_answered_in_5_ms(port):
    client, command, reply = port
    for byte in command:
        client.bus.receive(bytes([byte]))
    await asyncio.sleep(0.004)
    assert client.received == b""
    await asyncio.sleep(0.002)
    assert client.received == reply
    assert [heard.frame for heard in client.bus.heard] == [command]
    assert client.bus.breaches == []


async def test_overlapping_command_is_a_breach_and_is_lost(port):
    client, command, reply = port
    assert await client.exchange(command * 2) == reply
    client.assert_breach("unanswered")


@pytest.mark.parametrize(
    ("wait", "slack", "breaches"), [(0.99, 0, 1), (1, 0, 0), (0.99, 0.02, 0)]
)
async def test_a_lost_reply_is_awaited_for_a_second(port, wait, slack, breaches):
    client, command, _ = port
    client.bus.slack = slack
    client.bus.faults.queued.append(Fault.DROPPED)
    await client.exchange(command, wait)
    await client.exchange(command)
    assert len(client.bus.breaches) == breaches


async def test_part_of_a_reply_is_no_answer(port):
    client, command, reply = port
    client.bus.faults.queued.append(Fault.SPLIT)
    assert 0 < len(await client.exchange(command, 0.0055)) < len(reply)
    await client.exchange(command)
    client.assert_breach("unanswered")


async def test_client_fooled_by_a_doubled_reply_is_not_blamed(port):
    client, command, reply = port
    client.bus.faults.queued.append(Fault.DOUBLED)
    assert await client.exchange(command, 0.0055) == reply
    assert await client.exchange(command, 0.001) == reply
    await client.exchange(command)
    assert client.bus.breaches == []


async def test_unfinished_frame(port):
    client, command, reply = port
    await client.exchange(command[:-1], 2)
    assert await client.exchange(command) == reply
    client.assert_breach("unfinished frame")


async def test_a_new_connection_starts_afresh(port):
    client, command, reply = port
    client.bus.receive(command + command[:3])
    client.bus.detach()
    client.bus.attach(client)
    assert await client.exchange(command) == reply
    assert client.bus.breaches == []


async def test_nothing_is_heard_without_mains(port):
    client, command, _ = port
    client.panel.mains = False
    assert await client.exchange(command) == b""
    assert client.panel.settings["tally_green"] == "off"


def test_corrupt_and_readdress():
    serial, sdcp = SonySerialBus([SonyPanel()]), SonySdcpBus([SonyPanel()])
    assert sum(serial.corrupt(SERIAL_ACK)[1:]) % 256
    assert not sdcp.corrupt(SDCP_OK).startswith(b"\x03\x0b")
    assert serial.readdress(SERIAL_ACK) == sdcp.readdress(SDCP_OK) == b""
    from_unit = [SDCP_OK[:7] + bytes([unit]) + SDCP_OK[8:] for unit in (1, 2)]
    assert sdcp.readdress(from_unit[0]) == from_unit[1]


async def test_settings_are_kept_for_each_input(clock):
    panel = SonyPanel()
    panel.apply({"aspect": "16:9", "color_temperature": "low", "contrast": 1})
    for source, aspect, temperature in (
        ("y_c", "4:3", "low"),
        ("dvi", "4:3", "high"),
        ("composite", "16:9", "low"),
    ):
        panel.select(source)
        expected = {"aspect": aspect, "color_temperature": temperature, "contrast": 1}
        assert panel.settings.items() >= expected.items()
