"""Finding out which IDs answer, and what a dialog shows meanwhile."""

import asyncio

import pytest

from homeassistant.data_entry_flow import UnknownFlow
from simulator.faults import Fault
from tests.rig import CHAINED, KINDS

from .helpers import Dialog, ids_of


async def form_of(site):
    return Dialog(site.hass.config_entries.flow, await site.open_form())


@pytest.mark.parametrize("name", CHAINED)
async def test_those_that_answer_are_added(rig, complaints, name):
    site = await rig.start(name, ids=(2, 3, 5))
    dialog = await Dialog.to(site, display_ids="1-6")
    assert dialog.shows == "scan_result"
    assert dialog.placeholders == {"answered": "2, 3, 5", "silent": "1, 4, 6"}
    assert await dialog.submit() == "create_entry"
    site.entry = dialog.result["result"]
    await site.settle(60)
    assert ids_of(site) == [2, 3, 5]
    assert [site.state(display_id=n).state for n in (2, 3, 5)] == ["on"] * 3
    assert complaints() == []


async def test_those_that_answer_are_added_to_a_chain(rig):
    site = await (await rig.start("planar", (1, 2, 3, 5))).connect(display_ids="1")
    dialog = await Dialog.add_display(site, "add")
    assert await dialog.submit(display_ids="1-9") == "scan_result"
    assert dialog.placeholders == {"answered": "2, 3, 5", "silent": "4, 6-9"}
    assert await dialog.submit() == "displays_added"
    assert ids_of(site) == [1, 2, 3, 5]


@pytest.mark.parametrize(("name", "real"), [("qbtm", 0), *((n, 7) for n in CHAINED)])
async def test_id_is_found_when_the_default_is_silent(rig, name, real):
    site = await rig.start(name, ids=(real,))
    before = dict(site.panel.settings)
    default = "0" if name == "samsung" else "1"
    dialog = await Dialog.to(site, display_ids=default)
    assert dialog.placeholders == {"answered": str(real), "silent": default}
    assert await dialog.submit() == "create_entry"
    site.entry = dialog.result["result"]
    await site.settle(60)
    assert (ids_of(site), site.state().state) == ([real], "on")
    assert site.panel.settings == before


async def test_unit_id_is_found_when_peer_to_peer_stalls(rig):
    site = await rig.start("sony_sdcp", ids=(57,))
    site.bus.faults.queued.append(Fault.DROPPED)
    dialog = await Dialog.to(site, display_ids="0")
    assert dialog.placeholders == {"answered": "57", "silent": "0"}


async def test_unlikely_id_is_found_by_a_range(rig):
    site = await rig.start("qbtm", ids=(40,))
    dialog = await Dialog.to(site, display_ids="1")
    assert dialog.shows == {"base": "no_response"}
    assert await dialog.submit(site.form, display_ids="0-50") == "scan_result"
    assert list(dialog.choices("display_ids")) == ["40"]


async def test_an_id_that_the_user_chose_is_the_only_one_tried(rig):
    site = await rig.start("planar")
    assert (await Dialog.to(site, display_ids="2")).shows == {"base": "no_response"}
    assert {frame[1] for frame in site.heard()} == {2}


@pytest.mark.parametrize("name", KINDS)
async def test_quick_answer_has_no_progress_screen(rig, name):
    site = await rig.start(name)
    assert await (await form_of(site)).start(site.form) == "create_entry"


async def test_long_wait_shows_progress(rig):
    site = await rig.start("mitsubishi", ids=range(1, 7))
    dialog, started = await form_of(site), rig.clock.now
    assert await dialog.start(site.form) == "scanning"
    assert (dialog.result["type"], rig.clock.now - started) == ("progress", 5)
    assert await dialog.refresh(after=1) == "scanning"
    assert await dialog.refresh(after=30) == "create_entry"


@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_closing_the_dialog_frees_the_link(hass, rig, complaints, name):
    site = await rig.start(name, ids=(26,))
    dialog = await form_of(site)
    assert await dialog.start(site.form, display_ids="1-25") == "scanning"
    dialog.close()
    heard = len(site.heard())
    await asyncio.sleep(0.01)
    assert (await Dialog.to(site)).shows == "create_entry"
    assert len(site.heard()) - heard < 8
    assert complaints() == []


async def test_closing_the_dialog_before_its_progress_screen(hass, rig):
    site = await rig.start("planar", ids=(9,))
    dialog = await form_of(site)
    submitted = asyncio.create_task(dialog.start(site.form, display_ids="1-8"))
    await asyncio.sleep(1.5)
    dialog.close()
    heard = site.heard()
    with pytest.raises(UnknownFlow):
        await submitted
    await site.settle(1)
    assert (site.port.connected, site.heard()) == (False, heard)


@pytest.mark.parametrize("name", KINDS)
async def test_one_dropped_connection_is_forgiven(rig, name):
    site = await rig.start(name)
    site.bus.faults.queued.append(Fault.CLOSED)
    assert (await Dialog.to(site)).shows == "create_entry"


@pytest.mark.parametrize(
    ("name", "transport"), [("planar", "socket"), *((name, "tcp") for name in CHAINED)]
)
async def test_port_that_another_controller_holds(rig, name, transport):
    site = await rig.start(name, transport=transport)
    site.port.one_client = site.port.taken = True
    dialog = await Dialog.to(site, display_ids="1-20")
    assert dialog.shows == {"base": "connection_closed"}
    site.port.taken = False
    assert await dialog.submit(site.form) == "create_entry"


async def test_bridge_s_bare_address_is_enough(rig):
    site = await rig.start("planar", transport="socket")
    await site.connect(device=f"127.0.0.1 port {site.port.port}", settle=0)
    assert site.entry.data["device"] == site.form["device"]


@pytest.mark.parametrize("name", CHAINED)
async def test_a_scan_asks_each_silent_id_once(rig, name):
    site = await rig.start(name, (1, 2))
    assert (await Dialog.to(site, display_ids="1-9")).shows == "scan_result"
    assert len(site.heard()) == len(set(site.heard()))
