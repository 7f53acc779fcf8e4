"""The LG simulator, driven by lg-rs232-tv."""

import asyncio
from contextlib import asynccontextmanager

from lg_rs232_tv import (
    LGTV,
    CommandRejected,
    EnergySaving,
    InputSource,
    PowerState,
    RemoteKey,
)
import pytest

from simulator.lg import LgBus, LgPanel
from simulator.ports import TcpPort

pytestmark = pytest.mark.usefixtures("clock", "socket_enabled")


@asynccontextmanager
async def connect(*panels):
    """Connect to the last display of a chain."""
    bus = LgBus(panels)
    async with TcpPort(bus) as port:
        client = LGTV(f"socket://{port.host}:{port.port}", panels[-1].id)
        await client.connect()
        try:
            yield client
        finally:
            await client.disconnect()
    assert bus.breaches == []


async def test_everyday_control():
    first, panel = LgPanel(), LgPanel(id=2)
    async with connect(first, panel) as client:
        await client.select_input_source(InputSource.HDMI2)
        await client.set_volume(42)
        await client.send_remote_key(RemoteKey.VOLUME_UP)
        await client.mute_on()
        await client.set_backlight(15)
        await client.set_brightness(60)
        await client.power_off()
        assert await client.query_power() is PowerState.OFF
        await client.power_on()
        await asyncio.sleep(panel.start_time)
        assert await client.query_input_source() is InputSource.HDMI2
        assert await client.query_volume() == 43
        assert await client.query_mute()
        assert await client.query_contrast() == 70
    assert (panel.settings["brightness"], panel.settings["black_level"]) == (15, 60)
    assert first.sets == []


async def test_refusals():
    async with connect(LgPanel(model="55VX1D-B")) as client:
        assert await client.query_backlight() == 85
        await client.set_energy_saving(EnergySaving.MAXIMUM)
        for call in (client.query_backlight, client.query_volume, client.power_on):
            with pytest.raises(CommandRejected):
                await call()
