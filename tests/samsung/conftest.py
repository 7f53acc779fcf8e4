"""A display gives its MAC, so every turn-on also sends Wake-on-LAN."""

import pytest

from custom_components.pro_display.protocol.transport import datagrams
from simulator.ports import UdpPort
from simulator.wake import hear_wake


@pytest.fixture(autouse=True)
async def wake_port(rig, monkeypatch):
    """Take those packets on a port of the test's own, and pass them to its displays."""

    def hear(datagram):
        for site in rig.sites:
            hear_wake(site.bus, datagram)

    port = await rig.ports.enter_async_context(UdpPort(hear))
    monkeypatch.setattr(datagrams, "WAKE_ON_LAN_PORT", port.port)
