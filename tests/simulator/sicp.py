"""The client's end of a link to Planar, iiyama or Philips simulators."""

import asyncio
from functools import reduce
from operator import xor

import pytest

# Where a reply's body starts.
_HEADERS = {"a6": 6, "plain": 3, "no_group": 2}


def request(body, display_id=1, form="a6"):
    data = bytes.fromhex(body)
    header = {
        "a6": [0xA6, display_id, 0, 0, 0, len(data) + 2, 1],
        "plain": [len(data) + 4, display_id, 0],
        "no_group": [len(data) + 3, display_id],
    }[form]
    frame = bytes(header) + data
    return (frame + bytes([reduce(xor, frame)])).hex()


def magic_packet(panel):
    return bytes.fromhex("FF" * 6 + panel.mac.replace(":", "") * 16)


class Wire:
    bus_type: type
    panel_type: type

    def __init__(self, *panels, **fields):
        self.bus = self.bus_type(panels or [self.panel_type(**fields)])
        self.panel = self.bus.panels[0]
        self.received = b""
        self.bus.attach(self)

    def write(self, data):
        self.received += data

    async def send(self, frame, wait=0.5):
        """Send a whole frame, and return all that comes back."""
        self.received = b""
        self.bus.receive(bytes.fromhex(frame))
        await asyncio.sleep(wait)
        return self.received.hex(" ").upper()

    async def ask(self, body, display_id=1):
        """Send a command in the first panel's form, and return its reply's body."""
        form = self.panel.speaks
        reply = await self.send(request(body, display_id, form))
        return " ".join(reply.split()[_HEADERS[form] : -1])

    async def text(self, body):
        return bytes.fromhex(await self.ask(body))[1:].decode()

    @property
    def rules(self):
        return [breach.split(": ")[1] for breach in self.bus.breaches]


def wire_fixture(wire_type):
    @pytest.fixture
    def wire(clock):
        """Make links, and fail if a breach is left on one."""
        made = []

        def make(*panels, **fields):
            made.append(wire_type(*panels, **fields))
            return made[-1]

        yield make
        assert [each.bus.breaches for each in made if each.bus.breaches] == []

    return wire
