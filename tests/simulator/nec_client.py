"""The controller's end of a simulated NEC link, for the tests of that simulator."""

import asyncio
from contextlib import contextmanager

from simulator.nec import NecBus, NecPanel

from .external_control import frame

NULL = "BE"
ON, OFF, POWER = "C203D60001", "C203D60004", "01D6"
GENERATIONS = ["P461", "X841UHD", "M551", "M751"]
ALL_MODELS = [*GENERATIONS, "E558", "V554"]


def in_hex(text):
    return text.encode().hex().upper()


class Client:
    """Sends to a bus. Unless told, it then waits out any hold-off."""

    def __init__(self, model="M551", ids=(1,), **fields):
        self.bus = NecBus([NecPanel(id=n, model=model, **fields) for n in ids])
        self.bus.attach(self)
        self.panel = self.bus.panels[0]
        self.received = b""

    def write(self, data):
        self.received += data

    def close(self):
        self.bus.detach()

    async def send(self, data, wait=16):
        self.received = b""
        self.bus.receive(data)
        await asyncio.sleep(wait)
        return self.received

    async def ask(self, kind, message, to="A", wait=16):
        return (await self.send(frame(kind, message, to), wait))[8:-3].decode()

    async def command(self, message, **how):
        return await self.ask("A", message, **how)

    async def get(self, opcode, **how):
        """Return the value and the maximum, or None for result 01."""
        reply = await self.ask("C", f"{opcode:04X}", **how)
        assert reply[:6] in (f"00{opcode:04X}", f"01{opcode:04X}")
        return (int(reply[12:], 16), int(reply[8:12], 16)) if reply[1] == "0" else None

    async def value(self, opcode):
        return (await self.get(opcode))[0]

    async def set(self, opcode, value, **how):
        """Return whether the reply echoes the value with result 00."""
        reply = await self.ask("E", f"{opcode:04X}{value:04X}", **how)
        return (reply[:6], reply[12:]) == (f"00{opcode:04X}", f"{value:04X}")

    def assert_breaches(self, *expected):
        assert len(self.bus.breaches) == len(expected), self.bus.breaches
        for breach, words in zip(self.bus.breaches, expected, strict=True):
            assert words in breach
        self.bus.breaches.clear()


@contextmanager
def clients():
    """Yield a maker of clients, then fail on any breach that no test claimed."""
    made = []

    def make(*args, **fields):
        made.append(Client(*args, **fields))
        return made[-1]

    yield make
    for client in made:
        client.close()
        client.assert_breaches()
