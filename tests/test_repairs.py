"""Another display answers where one was added."""

import pytest

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.setup import async_setup_component

from .flows.helpers import (
    Dialog,
    announce,
    devices,
    registered,
)


async def fix(hass, issue_registry):
    """Open the one issue's dialog."""
    assert await async_setup_component(hass, "repairs", {})
    ((domain, issue_id),) = issue_registry.issues
    flows = repairs_flow_manager(hass)
    return Dialog(flows, await flows.async_init(domain, data={"issue_id": issue_id}))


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

    dialog = await fix(hass, issue_registry)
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
    dialog = await fix(hass, issue_registry)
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
    dialog = await fix(hass, issue_registry)
    assert (dialog.placeholders["expected"], dialog.placeholders["found"]) == (
        "12",
        "34",
    )
    await dialog.submit()
    assert site.entry.unique_id == "sony-34"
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
    await (await fix(hass, issue_registry)).submit()
    assert (site.entry.unique_id, other.entry.unique_id) == ("sony-3000001", None)
