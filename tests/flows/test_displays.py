"""Adding, finding, changing and removing the displays on a link."""

from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.data_entry_flow import EVENT_DATA_ENTRY_FLOW_PROGRESS_UPDATE
from tests.rig import CHAINED

from .helpers import Dialog, devices, ids_of, registered


async def first_of(rig, name, ids, **panel):
    """Start a chain, and add only the display with ID 1."""
    return await (await rig.start(name, ids, **panel)).connect(display_ids="1")


@pytest.mark.parametrize("name", CHAINED)
async def test_add_and_remove(hass, rig, complaints, name):
    site = await first_of(rig, name, (1, 2, 3))
    # A display that is learned gains entities for some minutes.
    await site.settle(600)
    before = registered(site)
    dialog = await Dialog.add_display(site, "add")
    assert dialog.fields == {"display_ids": "0" if name == "samsung" else "2"}
    assert await dialog.submit(display_ids="1") == {"display_ids": "id_in_use"}
    assert await dialog.submit(display_ids="4-5") == {"base": "no_response"}
    assert await dialog.submit(display_ids="1-3") == "displays_added"
    assert dialog.placeholders == {"count": "2"}
    await site.settle(120)
    await site.set("brightness", 37, display_id=3)
    assert site.bus.panel(3).settings["brightness"] == 37

    for display_id in (2, 3):
        subentry_id = site.subentry(display_id).subentry_id
        hass.config_entries.async_remove_subentry(site.entry, subentry_id)
    await site.settle()
    assert (registered(site), len(devices(site))) == (before, 1)
    assert site.state().state == "on"
    assert complaints() == []


async def test_add_to_an_entry_that_is_not_loaded(hass, rig):
    site = await first_of(rig, "planar", (1, 2))
    await hass.config_entries.async_unload(site.entry.entry_id)
    assert await (await Dialog.add_display(site, "add")).submit() == "displays_added"
    await site.settle()
    assert (ids_of(site), site.port.connected) == ([1, 2], False)


async def test_foreign_model_is_asked_about(rig):
    site = await first_of(rig, "planar", (1, 2))
    site.bus.panel(2).model = "RA4980"
    slow, quick = [await Dialog.add_display(site, "add") for _ in range(2)]
    assert [await slow.submit(), await quick.submit()] == ["foreign_model"] * 2
    assert ids_of(site) == [1]
    assert [await quick.submit(), await slow.submit()] == ["displays_added"] * 2
    assert (ids_of(site), slow.placeholders) == ([1, 2], {"count": "0"})


@pytest.mark.parametrize(
    ("name", "fields"), [("sony_sdcp", {"display_ids": "0"}), ("sony_serial", {})]
)
async def test_link_for_one_display(hass, rig, name, fields):
    site = await rig.add(name)
    assert (await Dialog.add_display(site)).shows == "single_display"
    hass.config_entries.async_remove_subentry(site.entry, site.subentry().subentry_id)
    await site.settle()
    dialog = await Dialog.add_display(site)
    assert dialog.fields == fields
    assert await dialog.submit() == "displays_added"
    await site.settle()
    assert site.state().state == "on"


@pytest.mark.parametrize(
    ("name", "default"), [("mitsubishi", "1-26"), ("planar", "1-32"), ("qbtm", "0-31")]
)
async def test_scan(hass, rig, complaints, name, default):
    site = await first_of(rig, name, (1, 4, 26))
    events = async_capture_events(hass, EVENT_DATA_ENTRY_FLOW_PROGRESS_UPDATE)
    dialog = await Dialog.add_display(site, "scan")
    assert dialog.fields == {"display_ids": default}
    assert await dialog.start() == "scanning"
    assert dialog.result["type"] == "progress"

    assert await dialog.refresh(after=90) == "scan_result"
    progress = [event.data["progress"] for event in events]
    assert len(progress) >= 25
    assert (progress, progress[-1]) == (sorted(progress), 1)
    assert list(dialog.choices("display_ids")) == ["4", "26"]
    assert await dialog.submit(display_ids=["26"]) == "displays_added"
    await site.settle(30)
    assert ids_of(site) == [1, 26]
    assert site.state(display_id=26).state == "on"
    assert complaints() == []


async def test_scan_that_fails_and_then_finds_nothing(rig):
    site = await rig.add("planar")
    dialog = await Dialog.add_display(site, "scan")
    assert await dialog.submit(display_ids="all") == {"display_ids": "invalid_ids"}
    await site.port.stop()
    await site.settle(1)
    assert await dialog.submit(display_ids="2-3") == {"base": "cannot_connect"}
    await site.port.start()
    await site.settle(1)
    assert await dialog.submit(display_ids="2-3") == "none_found"


async def test_closing_the_dialog_ends_the_scan(rig):
    site = await rig.add("planar")
    dialog = await Dialog.add_display(site, "scan")
    await dialog.start(display_ids="2-255")
    await dialog.refresh(after=5)
    dialog.close()
    closed = rig.clock.now
    await site.settle(60)
    assert {frame[1] for frame in site.heard(closed + 0.1)} == {1}


async def test_rename_keeps_the_entities(rig):
    site = await rig.add("planar")
    before = registered(site)
    for typed in (" Lobby\u200b\x1b\n *left* ", " "):
        await site.reconfigure_display({"name": typed})
        assert (site.subentry().title, devices(site)[0].name) == ("Lobby *left*",) * 2
    assert registered(site) == before


async def test_id_and_mac(rig):
    site = await rig.add("planar", ids=(1, 2))
    before = registered(site)
    site.bus.panel(2).id = 7
    dialog = await Dialog.change_display(site, 2)
    assert await dialog.submit(display_id=1) == {"display_id": "id_in_use"}
    assert await dialog.submit(mac="02-00") == {"mac": "invalid_mac"}
    assert await dialog.submit(display_id=7, mac="0200.0000.00AB") == "sources"
    assert await dialog.submit() == "reconfigure_successful"
    await site.settle()
    await site.set("brightness", 37, display_id=7)
    assert site.bus.panel(7).settings["brightness"] == 37
    assert registered(site) == before

    assert (await Dialog.change_display(site, 7)).fields["mac"] == "02:00:00:00:00:ab"
    await site.reconfigure_display(display_id=7)
    assert "mac" not in site.subentry(7).data


async def test_id_is_taken_between_the_two_forms(rig):
    site = await rig.add("planar", ids=(1, 2))
    dialog = await Dialog.change_display(site, 2)
    await dialog.submit(display_id=7)
    await site.reconfigure_display({"display_id": 7}, display_id=1)
    assert await dialog.submit() == {"display_id": "id_in_use"}
    assert ids_of(site) == [2, 7]


async def test_rename_and_hide_sources(rig):
    site = await rig.add("planar")
    dialog = await Dialog.change_display(site)
    await dialog.submit()
    assert await dialog.submit({"HDMI 2": "display port"}) == {"HDMI 2": "label_in_use"}
    twice = await dialog.submit({"HDMI 2": "PC", "DisplayPort": "pc"})
    assert list(twice.values()) == ["label_in_use"]
    labels = {"HDMI 2": " Apple\tTV ", "hidden_sources": ["DisplayPort"]}
    assert await dialog.submit(labels) == "reconfigure_successful"
    await site.settle()

    listed = site.state().attributes["source_list"]
    assert {"Apple TV", "HDMI 2", "DisplayPort"} & set(listed) == {"Apple TV"}
    for asked, code, shown in (
        ("Apple TV", 0x06, "Apple TV"),
        ("DisplayPort", 0x0A, "DisplayPort"),
        ("HDMI 2", 0x06, "Apple TV"),
    ):
        await site.call("media_player.select_source", source=asked)
        assert site.panel.settings["source"] == code
        assert site.state().attributes["source"] == shown

    dialog = await Dialog.change_display(site)
    await dialog.submit()
    assert dialog.fields.items() >= (labels | {"HDMI 2": "Apple TV"}).items()
    await dialog.submit()
    await site.settle()
    assert {"HDMI 2", "DisplayPort"} <= set(site.state().attributes["source_list"])


async def test_adding_many_displays_reloads_once(hass, rig):
    site = await (await rig.start("planar", range(1, 10))).connect(display_ids="1")
    dialog = await Dialog.add_display(site, "add")
    entries = hass.config_entries
    with patch.object(entries, "async_reload", wraps=entries.async_reload) as reload:
        await dialog.submit(display_ids="2-9")
        await site.settle(60)
    assert site.state(display_id=9).state == "on"
    assert reload.call_count == 1


async def test_a_scan_needs_a_choice(rig):
    site = await (await rig.start("planar", (1, 2))).connect(display_ids="1")
    dialog = await Dialog.add_display(site, "scan")
    assert await dialog.submit(display_ids="2") == "scan_result"
    assert await dialog.submit(display_ids=[]) == {"display_ids": "none_chosen"}
    assert await dialog.submit(display_ids=["2"]) == "displays_added"
