"""A display's serial port behind a real bridge."""

import asyncio
from contextlib import asynccontextmanager, suppress
import socket

from tools.process import end

from .control import PATIENCE, add_and_control_planar
from .programs import find

HOST = "127.0.0.1"


@asynccontextmanager
async def bridge(device):
    """Run ser2net, and yield its port once that is open.

    It is raw: in RFC 2217 mode, ser2net 4.3 omits an answer that serialx waits for.
    """
    with socket.create_server((HOST, 0)) as probe:
        port = probe.getsockname()[1]
    configuration = (
        "connection: &display",
        f"  accepter: tcp,{HOST},{port}",
        f"  connector: serialdev,{device},9600n81,local",
    )
    process = await asyncio.create_subprocess_exec(
        find("ser2net"), "-n", "-u", "-Y", "#".join(configuration)
    )
    try:
        async with asyncio.timeout(PATIENCE):
            while not accepts(port):
                assert process.returncode is None
                await asyncio.sleep(0.1)
        yield port
    finally:
        await end(process, PATIENCE)


def accepts(port):
    with suppress(ConnectionError), socket.create_connection((HOST, port)):
        return True
    return False


async def test_through_ser2net(start_hass, simulators):
    link = await simulators.add("planar", transport="pty")
    async with bridge(link.address["device"]) as port:
        hass = await start_hass()
        address = {"device": f"socket://{HOST}:{port}"}
        await add_and_control_planar(hass.api, link, address)
        await hass.stop()
