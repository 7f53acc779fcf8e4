"""The Philips simulator, driven by clients that others wrote."""

import asyncio
import json

from pyamasicp.client import Client
from pyamasicp.commands import Commands
from serialdevicelib import serial_device

from simulator.philips import PhilipsBus, PhilipsPanel
from simulator.ports import TcpPort


def entry(name, kind, **response):
    """Describe a command as serialdevicelib wants: it ships without a table."""
    fields = {"1": {"Description": name, **response}} if response else {}
    return {"name": name, "type": kind, "command": {}, "response": fields}


TABLE = {
    "15": entry("serial", "Get", type="ASCII"),
    "18": entry("power", "Set"),
    "19": entry("power", "Get", type="bool", Options={"01": False, "02": True}),
    "44": entry("volume", "Set"),
    "46": entry("mute", "Get", type="bool", Options={"00": False, "01": True}),
    "47": entry("mute", "Set"),
    "A1": entry("info", "Get", type="ASCII"),
    "AC": entry("source", "Set"),
    "AD": entry("source", "Get", type="list", Options={"06": "HDMI 2", "0D": "HDMI 1"}),
}


async def run(bus, drive):
    async with TcpPort(bus) as port:
        await asyncio.get_running_loop().run_in_executor(None, drive, port.port)
    assert bus.breaches == []


async def test_serialdevicelib(socket_enabled, tmp_path):
    panel = PhilipsPanel(power=False, wake_time=0)
    table = tmp_path / "table.json"
    table.write_text(json.dumps(TABLE))

    def drive(port):
        display = serial_device("127.0.0.1", port, biblefile=table)
        display.connect()
        assert display.get("power") is False
        display.set("power", 2)
        assert display.get("power") is True
        assert display.get("info", 0) == "55BDL4550D/00"
        assert display.get("serial") == "HA1A0917000001"
        assert display.get("source") == "HDMI 1"
        display.set("source", 6, 0, 1, 0)
        assert display.get("source") == "HDMI 2"
        display.set("mute", 1)
        assert display.get("mute") is True
        display.set("volume", 42, 17)
        display.disconnect()

    await run(PhilipsBus([panel]), drive)
    assert (panel.settings["volume"], panel.settings["audio_out_volume"]) == (42, 17)


async def test_pyamasicp_on_the_a6_monitor(socket_enabled):
    panel = PhilipsPanel(model="BDM4065UC", power=False, wake_time=0)

    def drive(port):
        display = Commands(Client(host="127.0.0.1", port=port))
        assert display.get_power_state() is False
        display.set_power_state(True)
        assert display.get_platform_label() == "BDM4065UC"
        assert display.get_volume() == [30]
        # It decodes every report as UTF-8, so it cannot read the source's FD.
        display.set_input_source(0x09, 0x04)
        display.disconnect()

    await run(PhilipsBus([panel]), drive)
    assert panel.settings["source"] == 0x0A
