"""What the tests of transitions, standby and broadcasts do to a site."""

import asyncio
from contextlib import asynccontextmanager
from itertools import groupby
import sys
import time

import pytest

from custom_components.pro_display.protocol.transport import datagrams
from homeassistant.setup import async_setup_component
from simulator.ports import UdpPort
from simulator.wake import hear_wake

from ..rooms.helpers import act

# Longer than any transition, and than three failed polls after it.
LONG = 180

needs_packet_loss = pytest.mark.skipif(
    sys.platform != "linux", reason="Only Linux has socket filters"
)


def give(site, habit):
    habit.apply(site.bus, site.port)


def changes(states):
    """Drop the repeats that a change of attributes leaves among watched states."""
    return [state for state, _ in groupby(states)]


async def apply_scene(hass, entities):
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})
    await act(hass, "scene.apply", entities=entities)


async def make_script(site, action, *more, **options):
    """Make `script.test`, which calls an action on the site's player."""
    step = {"action": action, "target": {"entity_id": site.entity_id()}}
    config = {"script": {"test": {"sequence": [step, *more], **options}}}
    assert await async_setup_component(site.hass, "script", config)


async def listen_for_wake(rig, site, monkeypatch):
    """Let Wake-on-LAN reach the first display, which alone has a LAN cable."""
    mac = bytes.fromhex(site.panel.mac.replace(":", ""))

    def hear(datagram):
        if mac in datagram:
            hear_wake(site.bus, datagram)

    port = await rig.ports.enter_async_context(UdpPort(hear))
    monkeypatch.setattr(datagrams, "WAKE_ON_LAN_PORT", port.port)


@asynccontextmanager
async def losing_packets(site):
    """Drop every packet during the block, and then let the kernel resend."""
    began = time.monotonic()
    site.port.lose_packets(True)
    try:
        yield
    finally:
        site.port.lose_packets(False)
    # The kernel resends on real time, after 0.2 s and then at doubling intervals. The
    # virtual clock stands still during an executor job.
    wait = time.monotonic() - began + 0.5
    breaches = len(site.bus.breaches)
    await asyncio.get_running_loop().run_in_executor(None, time.sleep, wait)
    # Resent frames arrive together, however well the client had spaced them.
    del site.bus.breaches[breaches:]
