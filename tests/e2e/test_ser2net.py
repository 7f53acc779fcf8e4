"""A display's serial port behind a real bridge."""

import asyncio
from contextlib import asynccontextmanager, suppress
import socket

from simulator.ports import PtyPort
from simulator.qbtm import QbtmBus, QbtmPanel
from tools.displays import add_link
from tools.process import end

from .control import PATIENCE, add_and_control_planar
from .programs import find

HOST = "127.0.0.1"


@asynccontextmanager
async def bridge(device, accepter="tcp"):
    """Run ser2net, and yield its port once that is open.

    RFC 2217 is left out: ser2net 4.3.11 gives a wrong answer that serialx waits out.
    """
    with socket.create_server((HOST, 0)) as probe:
        port = probe.getsockname()[1]
    configuration = (
        "connection: &display",
        f"  accepter: {accepter},{HOST},{port}",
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


async def test_through_ser2net_in_telnet_mode(start_hass, simulators, tmp_path):
    planar = await simulators.add("planar", transport="pty")
    # It has no serial port, but lacks a checksum: a byte lost or added changes a value.
    qbtm = QbtmBus([QbtmPanel()])
    async with (
        PtyPort(qbtm, tmp_path / "tty") as pty,
        bridge(planar.address["device"], "telnet,tcp") as planar_port,
        bridge(pty.path, "telnet,tcp") as qbtm_port,
    ):
        hass = await start_hass()
        api = hass.api

        address = {"device": f"socket://{HOST}:{planar_port}"}
        (entities,) = await add_link(api, "planar", address)
        brightness = entities["brightness"]["entity_id"]
        await api.wait_for(brightness, lambda state: state["state"].isdigit())
        # The first frame ends in FF, and the second has a CR in it.
        for level in (86, 13):
            await api.call("number.set_value", entity_id=brightness, value=level)
            assert (await planar.values())["brightness"] == level

        (entities,) = await add_link(api, "qbtm", {"host": HOST, "port": qbtm_port})
        player = entities["player"]["entity_id"]
        await api.wait_for(player, lambda state: state["state"] == "on")
        for command in ("0E FF", "0D 00"):
            await send_raw(api, player, command)
            assert (await send_raw(api, player, command[:2])).endswith(command)
        settings = qbtm.panels[0].settings
        assert (settings["user_red"], settings["sharpness"]) == (255, 0)
        await hass.stop()


async def send_raw(api, entity_id, command):
    result = await api.command(
        "call_service",
        domain="pro_display",
        service="send_raw",
        service_data={"entity_id": entity_id, "command": command},
        return_response=True,
    )
    return result["response"][entity_id]["reply"]
