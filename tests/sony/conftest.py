"""Keep the Sony tests' datagrams to ports of their own."""

from dataclasses import replace
import socket

import pytest

from custom_components.pro_display.protocol.families import FAMILIES
from simulator.ports.base import bind


@pytest.fixture
def udp_ports(monkeypatch, search_ports):
    """Move SDCP to a reserved port too, so that parallel tests cannot collide."""
    family = FAMILIES["sony"]
    assert family.ports == (53484,)
    with bind(socket.SOCK_DGRAM, "127.0.0.254", 0) as reserved:
        sdcp = reserved.getsockname()[1]
        monkeypatch.setitem(FAMILIES, "sony", replace(family, ports=(sdcp,)))
        yield sdcp, search_ports["sony"]
