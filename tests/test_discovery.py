"""Sony's advertisements and QBTM's search, in the flow and in the background."""

import asyncio
from dataclasses import replace
import socket
from unittest.mock import patch

import ifaddr
import pytest

from custom_components.pro_display.const import DOMAIN
from custom_components.pro_display.protocol.families import FAMILIES

from .flows.helpers import (
    Dialog,
    announce,
    answer_searches,
    registered,
)

# From a real LMD, with its serial number replaced by 3000001.
CAPTURED = (
    bytes.fromhex("4441040B 534F4E59 4C4D4433 3235304D 44000000 002DC6C1")
    + bytes(96)
    + b"\x01\x01"
)
QBTM_REPLY = b"QBox" + b"STUDIO-B" + bytes.fromhex("0200000000AB") + bytes(12)


def sony(serial, name=b"LMD2450W"):
    return CAPTURED[:8] + name.ljust(12, b"\0") + serial.to_bytes(4) + CAPTURED[24:]


@pytest.fixture(autouse=True)
def ports(names, search_ports):
    names["lobby.test"] = "127.0.0.1"
    return search_ports


def offers(hass):
    """Return the titles of the discovered displays, by unique ID."""
    return {
        flow["context"]["unique_id"]: flow["context"]["title_placeholders"]["name"]
        for flow in hass.config_entries.flow.async_progress_by_handler(DOMAIN)
        if flow["context"]["source"] == "integration_discovery"
    }


async def search(hass, vendor):
    dialog = await Dialog.add_link(hass, vendor, f"{vendor}_search")
    assert dialog.result["type"] == "progress"
    await asyncio.sleep(1)
    return dialog


async def add_by_name(rig, name, ports):
    """Add a display that makes itself known from 127.0.0.1, as lobby.test."""
    site = await rig.start(name)
    if name == "qbtm":
        await answer_searches(rig, site.bus.search_reply, ports["qbtm"])
    await site.connect(host="lobby.test")
    if name == "sony_sdcp":
        await announce(site.bus.advertisement(), ports["sony"])
    return site


async def test_sony_search(hass, rig, ports):
    site = await rig.start("sony_sdcp", ids=(7,), model="LMD-2450W")
    dialog = await search(hass, "sony")
    await announce(CAPTURED, ports["sony"], "127.0.0.2")
    # A monitor advertises every 15 s.
    await asyncio.sleep(14)
    await announce(site.bus.advertisement(), ports["sony"])
    assert await dialog.refresh(after=5) == "search_result"
    assert dialog.choices("host") == {
        "127.0.0.2": "LMD3250MD (127.0.0.2)",
        "127.0.0.1": "LMD-2450W (127.0.0.1)",
    }
    assert await dialog.submit(host="127.0.0.1") == "sony_network"
    filled = {"host": "127.0.0.1", "model": "LMD-2450W", "display_ids": "7"}
    assert dialog.fields == filled | {"port": 53484}
    assert await dialog.submit(filled, port=site.port.port) == "create_entry"
    assert dialog.result["result"].unique_id == "sony-3000007"


@pytest.mark.parametrize("to_fixed_port", [False, True])
async def test_qbtm_search(hass, rig, ports, to_fixed_port):
    site = await rig.start("qbtm")
    port = ports["qbtm"]
    # A reply to the fixed port of 127.0.0.1 must not land in the monitor's own socket.
    host = "127.0.0.2" if to_fixed_port else "127.0.0.1"
    reply_port = port if to_fixed_port else None
    await answer_searches(rig, site.bus.search_reply, port, host, reply_port=reply_port)
    dialog = await search(hass, "qbtm")
    await dialog.refresh(after=5)
    assert dialog.choices("host") == {host: f"MON00001 ({host})"}
    assert await dialog.submit(host=host) == "qbtm_network"
    assert dialog.fields["host"] == host
    assert await dialog.submit(site.form) == "create_entry"
    # What was heard at one address says nothing of a display at another.
    known_as = None if to_fixed_port else "qbtm-02:00:00:00:01:01"
    assert dialog.result["result"].unique_id == known_as


@pytest.mark.parametrize("name", ["sony_sdcp", "qbtm"])
async def test_display_added_by_name_is_not_offered(hass, rig, ports, name):
    site = await add_by_name(rig, name, ports)
    dialog = await search(hass, site.kind.vendor)
    await announce(sony(3000001), ports["sony"])
    assert await dialog.refresh(after=20) == "none_found"
    assert offers(hass) == {}


async def test_background_search_runs_while_there_is_an_entry(hass, rig, ports):
    queries = []

    def monitor(query):
        queries.append(query)
        return QBTM_REPLY

    await answer_searches(rig, monitor, ports["qbtm"], "127.0.0.2")
    await (await rig.add("planar")).settle(120)
    assert queries == []

    first, second = await rig.add("qbtm"), await rig.add("qbtm")
    assert offers(hass) == {"qbtm-02:00:00:00:00:ab": "STUDIO-B (127.0.0.2)"}
    for site, expected in ((first, [b"wQBM"] * 2), (second, [])):
        await hass.config_entries.async_remove(site.entry.entry_id)
        queries.clear()
        await site.settle(120)
        assert queries == expected
    assert len(offers(hass)) == 1


async def test_offer_is_accepted(hass, rig, ports):
    await rig.add("sony_serial")
    site = await rig.start("sony_sdcp")
    await announce(site.bus.advertisement(), ports["sony"])
    (flow,) = hass.config_entries.flow.async_progress()
    dialog = Dialog(hass.config_entries.flow, flow)
    assert await dialog.refresh() == "sony_network"
    assert await dialog.submit(dialog.fields, port=site.port.port) == "create_entry"
    assert dialog.result["result"].unique_id == "sony-3001001"


async def test_offers_are_withdrawn(hass, rig, ports):
    await rig.add("sony_serial")
    site = await rig.start("sony_sdcp")
    await announce(site.bus.advertisement(), ports["sony"])
    await announce(sony(25), ports["sony"], "127.0.0.2")
    await site.connect(settle=60)
    assert offers(hass) == {"sony-25": "LMD-2450W (127.0.0.2)"}
    for _ in range(20):
        await announce(sony(25), ports["sony"], "127.0.0.3")
        await site.settle(15)
    assert offers(hass) == {"sony-25": "LMD-2450W (127.0.0.3)"}


async def test_ignored_display(hass, rig, ports):
    await rig.add("sony_serial")
    site = await rig.start("sony_sdcp")
    await announce(site.bus.advertisement(), ports["sony"])
    await hass.config_entries.flow.async_init(
        DOMAIN,
        context={"source": "ignore"},
        data={"unique_id": "sony-3001001", "title": "LMD"},
    )
    for sender in ("127.0.0.1", "127.0.0.2"):
        await site.settle(60)
        await announce(site.bus.advertisement(), ports["sony"], sender)
        assert offers(hass) == {}

    # It can still be asked for.
    dialog = await search(hass, "sony")
    await announce(site.bus.advertisement(), ports["sony"])
    await dialog.refresh(after=20)
    await dialog.submit(host="127.0.0.1")
    assert await dialog.submit(site.form) == "create_entry"
    assert "ignore" not in {e.source for e in hass.config_entries.async_entries(DOMAIN)}


@pytest.mark.parametrize("name", ["sony_sdcp", "qbtm"])
async def test_display_that_stops_answering_is_followed(hass, rig, names, ports, name):
    site = await add_by_name(rig, name, ports)
    before = registered(site)
    del names["lobby.test"]
    site.port.drop()
    for _ in range(10):
        await site.settle(15)
        if name == "sony_sdcp":
            await announce(site.bus.advertisement(), ports["sony"])
    assert site.entry.data["host"] == "127.0.0.1"
    assert site.entry.title.endswith(f"(127.0.0.1:{site.port.port})")
    assert (registered(site), offers(hass)) == (before, {})
    await site.set("brightness", 37)
    assert site.panel.settings["brightness"] == 37


async def test_display_that_answers_is_not_moved(hass, rig, ports):
    site = await add_by_name(rig, "sony_sdcp", ports)
    assert site.entry.unique_id == "sony-3000001"
    await announce(sony(3000001), ports["sony"], "127.0.0.2")
    assert (site.entry.data["host"], offers(hass)) == ("lobby.test", {})


async def test_repeated_serial_number_is_another_display(hass, rig, ports):
    site = await add_by_name(rig, "sony_sdcp", ports)
    for sender in ("127.0.0.2", "127.0.0.1"):
        await announce(sony(3000001), ports["sony"], sender)
    site.panel.mains = False
    await site.settle(60)
    assert site.state().state == "unavailable"
    await announce(sony(3000001), ports["sony"], "127.0.0.2")
    assert site.entry.data["host"] == "lobby.test"
    assert list(offers(hass)) == ["sony-127.0.0.2"]


async def test_blank_serial_numbers_are_told_apart(hass, rig, ports):
    site = await rig.add("sony_sdcp")
    for sender in ("127.0.0.1", "127.0.0.2", "127.0.0.3"):
        await announce(sony(0), ports["sony"], sender)
    assert site.entry.unique_id is None
    assert set(offers(hass)) == {"sony-127.0.0.2", "sony-127.0.0.3"}


@pytest.mark.parametrize(
    ("name", "sound", "malformed"),
    [
        (
            "sony_sdcp",
            sony(25, b"\x1b[1mA\n\xffB"),
            [b"XX" + CAPTURED[2:], CAPTURED[:3] + b"\x0c" + CAPTURED[4:]],
        ),
        (
            "qbtm",
            QBTM_REPLY.replace(b"STUDIO-B", b"\x1b[1mA\n\xffB"),
            [b"wQBM", QBTM_REPLY + b"\0", QBTM_REPLY.replace(b"Box", b"Fox")],
        ),
    ],
    ids=["sony", "qbtm"],
)
async def test_malformed_datagrams(
    hass, rig, ports, complaints, name, sound, malformed
):
    port = ports[(await rig.add(name)).kind.vendor]
    cut_short = [sound[:length] for length in range(len(sound))]
    for data in (*malformed, *cut_short, b"\xff" * 60_000):
        await announce(data, port, "127.0.0.2")
    assert offers(hass) == {}
    await announce(sound, port, "127.0.0.2")
    assert list(offers(hass).values()) == ["[1mAB (127.0.0.2)"]
    assert complaints() == []


async def test_flood(hass, rig, ports, complaints):
    site = await rig.add("sony_sdcp")
    for wave in range(3):
        for n in range(300):
            sender = f"127.{wave + 1}.{n // 200}.{n % 200 + 1}"
            await announce(sony(1000 * wave + n + 1200), ports["sony"], sender)
        assert len(offers(hass)) == 20
        await site.settle(60)
    assert site.state().state == "on"

    await site.settle(240)
    await announce(CAPTURED, ports["sony"], "127.0.0.2")
    assert list(offers(hass)) == ["sony-3000001"]
    assert complaints() == []


async def test_only_enabled_adapters(hass, rig, hass_storage, ports):
    adapters = [
        ifaddr.Adapter(name, name, [ifaddr.IP(address, 9, name)], index=index)
        for index, (name, address) in enumerate(
            (("off", "127.0.0.1"), ("on", "127.128.0.1"))
        )
    ]
    hass_storage["core.network"]["data"]["configured_adapters"] = ["on"]
    asked = []
    for host, broadcast in (
        ("127.0.0.2", "127.127.255.255"),
        ("127.128.0.2", "127.255.255.255"),
    ):

        def monitor(_, host=host):
            asked.append(host)
            return QBTM_REPLY

        await answer_searches(rig, monitor, ports["qbtm"], host, broadcasts=[broadcast])
    with patch(
        "homeassistant.components.network.util.ifaddr.get_adapters",
        return_value=adapters,
    ):
        dialog = await search(hass, "qbtm")
    assert asked == ["127.128.0.2"]
    await announce(QBTM_REPLY, ports["qbtm"], "127.0.0.3")
    await dialog.refresh(after=5)
    assert list(dialog.choices("host")) == ["127.128.0.2"]


@pytest.fixture
def occupy(monkeypatch, socket_enabled):
    """Return a function that has another program hold a family's search port."""
    with socket.socket(type=socket.SOCK_DGRAM) as sock:

        def take(vendor):
            sock.bind(("127.0.0.1", 0))
            family = FAMILIES[vendor]
            search = replace(family.search, port=sock.getsockname()[1])
            monkeypatch.setitem(FAMILIES, vendor, replace(family, search=search))
            return sock, search.port

        yield take


async def test_sony_port_in_use(hass, rig, occupy, complaints):
    sock, port = occupy("sony")
    site = await rig.add("sony_sdcp")
    assert site.state().state == "on"
    assert await (await search(hass, "sony")).refresh() == "cannot_listen"

    sock.close()
    await site.settle(60)
    await announce(sony(25), port, "127.0.0.2")
    assert list(offers(hass)) == ["sony-25"]
    assert complaints() == []


async def test_qbtm_port_in_use(hass, rig, occupy):
    _, port = occupy("qbtm")
    await answer_searches(rig, lambda _: QBTM_REPLY, port, "127.0.0.2")
    await rig.add("qbtm")
    assert list(offers(hass)) == ["qbtm-02:00:00:00:00:ab"]


async def test_announced_error_is_a_problem_while_it_is_heard(rig, ports):
    site = await rig.add("sony_sdcp")
    await announce(site.bus.advertisement(), ports["sony"], "127.0.0.2")
    assert site.state("self_diagnosis").attributes["device_class"] == "problem"
    assert site.state("self_diagnosis").state == "unknown"
    for error, state in ((False, "off"), (True, "on"), (True, "on")):
        site.panel.error = error
        await announce(site.bus.advertisement(), ports["sony"])
        # Two lost advertisements change nothing.
        await site.settle(46)
        assert site.state("self_diagnosis").state == state
    await site.settle(6)
    assert site.state("self_diagnosis").state == "unknown"


@pytest.mark.parametrize(
    ("serial", "field", "state"),
    [
        (3000001, "0000", "off"),
        (3000001, "0001", "on"),
        (3000001, "0100", "on"),
        (3000002, "0001", "unknown"),
    ],
)
async def test_error_field_of_the_monitor_that_was_added(
    rig, ports, serial, field, state
):
    site = await add_by_name(rig, "sony_sdcp", ports)
    await site.reload()
    data = sony(serial, b"LMD1951MD")
    await announce(data[:70] + bytes.fromhex(field) + data[72:], ports["sony"])
    assert site.state("self_diagnosis").state == state


async def test_error_at_a_shared_address_is_given_to_neither(rig, ports):
    sites = [await rig.add("sony_sdcp", error=True) for _ in range(2)]
    await announce(sites[0].bus.advertisement(), ports["sony"])
    assert {site.state("self_diagnosis").state for site in sites} == {"unknown"}
