"""Another display answers where one was added."""

import pytest

from homeassistant.exceptions import HomeAssistantError

from .flows.helpers import (
    Dialog,
    announce,
    devices,
    registered,
)


async def replace_panel(site, **identity):
    site.bus.faults.silent = True
    await site.settle(60)
    vars(site.panel).update(identity)
    site.bus.faults.silent = False
    await site.settle(60)


@pytest.mark.parametrize("name", ["planar", "mitsubishi"])
async def test_replacement_is_accepted(hass, rig, issue_registry, name):
    site = await rig.add(name, serial="OLD1")
    await site.reconfigure_display({"name": "Hall_2"})
    before = registered(site)
    await replace_panel(site, serial="*NEW*")
    assert devices(site)[0].serial_number == "OLD1"

    # Home Assistant adds this form of each issue to the diagnostics.
    assert "NEW" not in str([i.to_json() for i in issue_registry.issues.values()])

    dialog = await Dialog.repair(site)
    model = site.panel.model.replace("-", r"\-")
    assert dialog.placeholders == {
        "name": "Hall_2",
        "display": r"Hall\_2",
        "expected": f"{model} OLD1",
        "found": rf"{model} \*NEW\*",
    }
    assert await dialog.submit() == "create_entry"
    assert devices(site)[0].serial_number == "*NEW*"
    await site.reload()
    assert (registered(site), issue_registry.issues) == (before, {})


@pytest.mark.parametrize(
    ("added", "found", "asked"),
    [
        ({"serial": "OLD1"}, {"serial": "NEW1"}, True),
        ({"serial": "OLD1"}, {"serial": "000000"}, True),
        ({"serial": ""}, {"model": "RA4980"}, True),
        ({"serial": "OLD1"}, {"serial": ""}, False),
        ({"serial": "000000"}, {"serial": "NEW1"}, False),
        ({"serial": "OLD1"}, {"firmware": "V2"}, False),
    ],
)
async def test_what_is_asked_about(rig, issue_registry, added, found, asked):
    site = await rig.add("planar", **added)
    original = {key: getattr(site.panel, key) for key in found}
    await replace_panel(site, **found)
    assert bool(issue_registry.issues) is asked
    if asked:
        await replace_panel(site, **original)
        assert not issue_registry.issues


async def test_issue_goes_with_its_display(hass, rig, issue_registry):
    site = await rig.add("planar")
    await replace_panel(site, serial="NEW1")
    dialog = await Dialog.repair(site)
    hass.config_entries.async_remove_subentry(site.entry, site.subentry().subentry_id)
    await site.settle()
    assert not issue_registry.issues
    assert await dialog.submit() == "outdated"
    assert devices(site) == []


async def test_another_monitor_announces_itself_at_the_address(
    hass,
    rig,
    issue_registry,
    search_ports,
):
    site = await rig.add("sony_sdcp")

    async def is_asked_about(serial):
        site.panel.serial = serial
        await announce(site.bus.advertisement(), search_ports["sony"])
        return bool(issue_registry.issues)

    heard = [await is_asked_about(serial) for serial in ("12", "34", "12", "34")]
    assert heard == [False, True, False, True]
    with pytest.raises(HomeAssistantError, match=r"(?i)repair"):
        await site.set("brightness", 37)
    await site.settle(120)
    dialog = await Dialog.repair(site)
    assert (dialog.placeholders["expected"], dialog.placeholders["found"]) == (
        "12",
        "34",
    )
    await dialog.submit()
    assert site.entry.unique_id == "sony-34"
    await site.set("brightness", 38)
    assert site.panel.settings["brightness"] == 38
    assert [await is_asked_about(serial) for serial in ("34", "56")] == [False, True]

    await hass.config_entries.async_remove(site.entry.entry_id)
    assert not issue_registry.issues


async def test_accepted_monitor_leaves_its_old_entry(
    hass,
    rig,
    issue_registry,
    search_ports,
):
    site, other = await rig.add("sony_sdcp"), await rig.add("sony_serial")
    hass.config_entries.async_update_entry(site.entry, unique_id="sony-12")
    hass.config_entries.async_update_entry(other.entry, unique_id="sony-3000001")
    await announce(site.bus.advertisement(), search_ports["sony"])
    await (await Dialog.repair(site)).submit()
    assert (site.entry.unique_id, other.entry.unique_id) == ("sony-3000001", None)


async def test_display_stops_naming_its_model(rig, issue_registry):
    site = await rig.add("planar")
    await replace_panel(site, refuses_model=True)
    with pytest.raises(HomeAssistantError, match=r"(?i)repair"):
        await site.set("brightness", 37)
    (issue,) = issue_registry.issues.values()
    assert issue.translation_key == "unnamed_display"

    site.panel.vouched_for = True
    await (await Dialog.repair(site)).submit()
    await site.reload()
    await site.set("brightness", 37)
    assert (site.panel.settings["brightness"], issue_registry.issues) == (37, {})


async def test_only_the_display_that_was_shown_is_accepted(rig, issue_registry):
    site = await rig.add("planar", serial="OLD1")
    await replace_panel(site, serial="NEW1")
    dialog = await Dialog.repair(site)
    await replace_panel(site, serial="NEW2")
    assert await dialog.submit() == "outdated"
    assert (devices(site)[0].serial_number, len(issue_registry.issues)) == ("OLD1", 1)


@pytest.mark.parametrize(
    ("choice", "model"), [("as_named", "LMD-2450W"), ("as_chosen", "LMD-2050W")]
)
async def test_monitor_was_added_as_another_model(
    hass, rig, issue_registry, choice, model
):
    site = await rig.add("sony_sdcp", model="LMD-2450W")
    player, data = site.entity_id(), site.entry.data | {"model": "LMD-2050W"}
    hass.config_entries.async_update_entry(site.entry, data=data)
    await site.settle()
    dialog = await Dialog.repair(site)
    assert dialog.placeholders["found"] == r"LMD\-2450W"
    assert await dialog.submit(next_step_id=choice) == "create_entry"
    await site.reload()
    assert (devices(site)[0].model, site.entity_id()) == (model, player)
    assert not issue_registry.issues


async def test_accepting_another_monitor_takes_its_model(rig, issue_registry):
    site = await rig.add("sony_sdcp", model="LMD-2050W")
    await replace_panel(site, model="LMD-2450W")
    with pytest.raises(HomeAssistantError, match=r"(?i)repair"):
        await site.set("brightness", 37)
    await (await Dialog.repair(site)).submit()
    await site.settle()
    await site.set("brightness", 37)
    assert (site.entry.data["model"], issue_registry.issues) == ("LMD-2450W", {})
