"""Fixtures for every test."""

import asyncio
from contextlib import ExitStack
from dataclasses import replace
import errno
import gc
import logging
import os
import random
import socket
from unittest.mock import patch

import ifaddr
import pytest
from pytest_socket import socket_allow_hosts

from custom_components.pro_display.backups import automatic
from custom_components.pro_display.const import DOMAIN
from custom_components.pro_display.protocol.families import FAMILIES
from simulator.ports.base import bind

from .clock import virtual_clock
from .rig import Rig

LOOPBACK = ifaddr.Adapter("lo", "lo", [ifaddr.IP("127.0.0.1", 8, "lo")], index=1)
# These warn that the integration is a custom one, and that zlib could be faster.
UNRELATED = ("homeassistant.loader", "aiohttp_fast_zlib")
# This is timed on the wall clock, which a busy machine stretches. Speed is for the
# benchmark to measure.
TIMED = "Updating state for"


# It would log a line for every entity, platform and event of every test.
logging.getLogger("homeassistant").setLevel(logging.WARNING)


def pytest_collection_finish():
    """Spare the collector all that has been imported, which was a tenth of the time."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture
async def clock():
    """Make waiting free: `await asyncio.sleep(3600)` is an hour of the loop's time."""
    with virtual_clock() as virtual:
        yield virtual


@pytest.fixture
def loopback_only(hass_storage):
    """Give Home Assistant no adapter but loopback, so that no broadcast can leave."""
    hass_storage["core.network"] = {
        "version": 1,
        "data": {"configured_adapters": ["lo"]},
    }
    with patch(
        "homeassistant.components.network.util.ifaddr.get_adapters",
        return_value=[LOOPBACK],
    ):
        yield


@pytest.fixture
def search_ports(monkeypatch, socket_enabled):
    """Move each search to a reserved port, so that no other test is heard."""
    ports = {}
    with ExitStack() as reserved:
        for key, family in FAMILIES.items():
            if family.search:
                sock = reserved.enter_context(bind(socket.SOCK_DGRAM, "127.0.0.254", 0))
                ports[key] = sock.getsockname()[1]
                search = replace(family.search, port=ports[key])
                monkeypatch.setitem(FAMILIES, key, replace(family, search=search))
        yield ports


@pytest.fixture
def names(monkeypatch):
    """Resolve the host names that a test puts in this dictionary, and no others."""
    table = {"localhost": "127.0.0.1", "127.0.0.1": "127.0.0.1"}
    resolve = socket.getaddrinfo

    def getaddrinfo(host, *args, **kwargs):
        if host not in table:
            raise socket.gaierror(socket.EAI_NONAME, host)
        return resolve(table[host], *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", getaddrinfo)
    return table


@pytest.fixture
def closed_port(socket_enabled):
    """Hold a TCP port that refuses connections."""
    with bind(socket.SOCK_STREAM, "127.0.0.1", 0) as sock:
        yield sock.getsockname()[1]


@pytest.fixture
def subnet(socket_enabled):
    """Return the start of a loopback /24 that no other process's tests use."""
    start = f"127.{100 + os.getpid() // 256 % 100}.{os.getpid() % 256}"
    # The harness allows 127.0.0.1 alone, and sets that again for the next test.
    socket_allow_hosts(["127.0.0.1", f"{start}.0/24"], allow_unix_socket=True)
    return start


@pytest.fixture
async def own_ports(monkeypatch):
    """Refuse the makes' usual ports on 127.0.0.1, where other programs may listen.

    A flow tries them when its own make does not answer. Returns the ports to allow.
    """
    loop, allowed = asyncio.get_running_loop(), set()
    usual = {port for family in FAMILIES.values() for port in family.ports}
    connect = loop.sock_connect

    async def sock_connect(sock, address):
        if address[0] in ("127.0.0.1", "::1") and address[1] in usual - allowed:
            raise ConnectionRefusedError(errno.ECONNREFUSED, "Connection refused")
        await connect(sock, address)

    monkeypatch.setattr(loop, "sock_connect", sock_connect)
    return allowed


@pytest.fixture
async def rig(
    hass,
    clock,
    loopback_only,
    enable_custom_integrations,
    search_ports,
    own_ports,
    tmp_path,
    request,
    monkeypatch,
):
    """Provide simulated displays. A test fails if any of them recorded a breach."""
    # On the virtual clock every wait would be reported as a slow callback.
    asyncio.get_running_loop().set_debug(False)
    # Home Assistant picks each coordinator's moment in the second by chance.
    random.seed(1)
    if "automatic_backups" not in request.fixturenames:
        # Many tests count frames. Setting the option would add a reload to each.
        monkeypatch.setattr(automatic, "ON_BY_DEFAULT", False)
    rig = Rig(hass, clock, tmp_path, own_ports)
    async with rig.ports:
        yield rig
        for entry in hass.config_entries.async_loaded_entries(DOMAIN):
            assert await hass.config_entries.async_unload(entry.entry_id)
        await hass.async_stop(force=True)
    assert [breach for site in rig.sites for breach in site.bus.breaches] == []


@pytest.fixture
def automatic_backups():
    """Have the rig leave automatic backups on, as they are for a user."""


@pytest.fixture
def learned(rig):
    """Have the rig add displays that are known as well as in any other family."""
    rig.learn_first = True


@pytest.fixture
def complaints(caplog):
    """Return a function that lists the warnings and errors logged so far."""
    return lambda: [
        record.getMessage()
        for record in caplog.records
        if record.levelno >= logging.WARNING
        and record.name not in UNRELATED
        and not record.getMessage().startswith(TIMED)
    ]
