"""Keep the Sony tests' datagrams to ports of their own."""

from contextlib import ExitStack
from dataclasses import replace
import socket

import pytest

from custom_components.pro_display.protocol.families import FAMILIES


@pytest.fixture
def udp_ports(monkeypatch, socket_enabled):
    """Move SDCP and SDAP to free ports, so that parallel tests cannot collide."""
    with ExitStack() as stack:
        probes = [
            stack.enter_context(socket.socket(type=socket.SOCK_DGRAM)) for _ in range(2)
        ]
        for probe in probes:
            probe.bind(("127.0.0.1", 0))
        sdcp, sdap = (probe.getsockname()[1] for probe in probes)
    family = FAMILIES["sony"]
    assert (family.ports, family.search.port) == ((53484,), 53862)
    moved = replace(family, ports=(sdcp,), search=replace(family.search, port=sdap))
    monkeypatch.setitem(FAMILIES, "sony", moved)
    return sdcp, sdap
