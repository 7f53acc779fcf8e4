"""The client's end of a link to Samsung simulators."""

import asyncio

from simulator.samsung import SamsungBus, SamsungPanel

from .sicp import Wire

REFUSED = None


def request(body, display_id=0):
    code, *data = bytes.fromhex(body)
    summed = bytes([code, display_id, len(data), *data])
    return (b"\xaa" + summed + bytes([sum(summed) % 256])).hex()


class SamsungWire(Wire):
    """A serial cable."""

    bus_type = SamsungBus
    panel_type = SamsungPanel

    async def ask(self, body, display_id=0):
        """Return what follows the code in an acknowledgement, or REFUSED."""
        reply = (await self.send(request(body, display_id))).split()
        assert reply[:3] == ["AA", "FF", f"{display_id:02X}"]
        assert (int(reply[3], 16), reply[5]) == (len(reply) - 5, body[:2])
        return {"41": " ".join(reply[6:-1]), "4E": REFUSED}[reply[4]]

    async def takes(self, body):
        """Return whether a set is echoed."""
        return await self.ask(body) == body[3:].upper()

    async def text(self, body):
        return bytes.fromhex(await self.ask(body)).decode()


class Connection:
    """A connection to a LAN port."""

    def __init__(self, reader, writer):
        self.reader, self.writer = reader, writer

    async def exchange(self, data):
        """Return what comes back: nothing if the port closes, None if it is silent."""
        self.writer.write(data)
        try:
            return await asyncio.wait_for(self.reader.read(999), 1)
        except TimeoutError:
            return None

    async def ask(self, body, display_id=0):
        """Return a reply's data, from its A or N."""
        reply = await self.exchange(bytes.fromhex(request(body, display_id)))
        return reply and reply.lstrip(b"\0")[4:-1].hex(" ").upper()
