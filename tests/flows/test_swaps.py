"""Two links change places, as USB adapters do at a reboot."""

import os
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.exceptions import HomeAssistantError

from .helpers import Dialog, address, announce, registered

BY_ID = "/dev/serial/by-id"


@pytest.fixture
def by_id(monkeypatch, tmp_path):
    """Stand in for the folder in which udev keeps each adapter's stable name."""
    folder = tmp_path / "by-id"
    folder.mkdir()
    for module, name in ((os.path, "isdir"), (os, "scandir")):

        def redirected(path, real=getattr(module, name)):  # noqa: B008
            return real(folder if path == BY_ID else path)

        monkeypatch.setattr(module, name, redirected)
    return folder


def numbered(site):
    """Return the name that the kernel gave a site's port."""
    return str(Path(site.port.path).resolve())


async def change_places(*sites):
    """Stop the links, give each the displays of the next, and start them again."""
    for site in sites:
        await site.hass.config_entries.async_unload(site.entry.entry_id)
    await sites[0].settle(10)
    ports = [site.port for site in sites]
    for site, port in zip(sites, [ports[-1], *ports[:-1]], strict=True):
        await port.stop()
        site.port = port
    for site in sites:
        site.port.bus = site.bus
        await site.port.start()
    for site in sites:
        await site.reload(settle=30)


async def assert_each_has_its_own(*sites):
    await sites[0].settle(30)
    for value, site in enumerate(sites, start=11):
        await site.set("brightness", value)
    assert [site.panel.settings["brightness"] for site in sites] == [
        11 + n for n in range(len(sites))
    ]


@pytest.mark.parametrize("name", ["planar", "mitsubishi"])
async def test_repair_swaps_them(rig, issue_registry, name):
    one, two = [await rig.add(name, transport="socket") for _ in range(2)]
    before = registered(one), registered(two)
    await change_places(one, two)
    with pytest.raises(HomeAssistantError, match=r"(?i)repair"):
        await one.call("media_player.turn_off")
    assert (one.panel.power, two.panel.power) == (True, True)

    dialog, stale = await Dialog.repair(one), await Dialog.repair(two)
    assert dialog.result["menu_options"] == ["swap", "confirm"]
    assert await dialog.submit(next_step_id="swap") == "create_entry"
    assert await stale.submit(next_step_id="swap") == "outdated"
    await assert_each_has_its_own(one, two)
    assert (registered(one), registered(two)) == before
    assert one.entry.title.endswith(f":{one.port.port})")
    assert not issue_registry.issues


async def test_three_links_are_put_right_two_at_a_time(rig, issue_registry):
    sites = [await rig.add("planar") for _ in range(3)]
    await change_places(*sites)
    for _ in range(2):
        await (await Dialog.repair(sites[0])).submit(next_step_id="swap")
        await sites[0].settle(30)
    await assert_each_has_its_own(*sites)
    assert not issue_registry.issues


async def test_repair_swaps_two_ids(rig, issue_registry):
    site = await rig.add("planar", ids=(1, 2))
    first, player = site.bus.panel(1), site.entity_id(display_id=1)
    site.bus.panel(2).id, first.id = 1, 2
    await site.reload()
    await (await Dialog.repair(site, 1)).submit(next_step_id="swap")
    await site.settle(30)
    assert site.entity_id(display_id=2) == player
    await site.call("media_player.turn_off", display_id=2)
    assert (first.power, issue_registry.issues) == (False, {})


async def test_no_swap_where_it_would_misplace_a_display(rig):
    one, two = await rig.add("planar", ids=(1, 2)), await rig.add("planar")
    ours, theirs = one.bus.panel(1), two.panel
    ours.serial, theirs.serial = theirs.serial, ours.serial
    await one.reload()
    await two.reload()
    assert [(await Dialog.repair(s, 1)).shows for s in (one, two)] == ["confirm"] * 2


async def test_no_swap_for_a_repeated_serial_number(rig):
    site = await rig.add("planar", ids=(1, 2))
    site.bus.panel(1).serial = site.bus.panel(2).serial
    await site.reload()
    assert (await Dialog.repair(site, 1)).shows == "confirm"


async def test_swap_is_dropped_when_the_owner_has_gone(hass, rig):
    one, two = await rig.add("planar"), await rig.add("planar")
    await change_places(one, two)
    dialog = await Dialog.repair(one)
    await hass.config_entries.async_remove(two.entry.entry_id)
    assert await dialog.submit(next_step_id="swap") == "outdated"


async def test_repair_swaps_monitors_that_announce_themselves(
    hass, rig, issue_registry, search_ports
):
    site = await rig.add("sony_sdcp", serial="12")
    await announce(site.bus.advertisement(), search_ports["sony"])
    owner = MockConfigEntry(
        domain="pro_display",
        data=site.entry.data | {"host": "hall.test"},
        unique_id="sony-34",
    )
    owner.add_to_hass(hass)
    site.panel.serial = "34"
    await announce(site.bus.advertisement(), search_ports["sony"])
    await (await Dialog.repair(site)).submit(next_step_id="swap")
    await site.settle()
    assert (owner.data["host"], site.entry.data["host"]) == ("127.0.0.1", "hall.test")
    assert not issue_registry.issues


@pytest.mark.parametrize(
    "names", [("planar", "planar"), ("mitsubishi", "planar"), ("sony_serial",) * 2]
)
async def test_reconfigure_each_to_its_new_port(rig, issue_registry, names):
    one, two = [await rig.add(name, transport="socket") for name in names]
    await change_places(one, two)
    dialog = await Dialog.reconfigure(one)
    assert await dialog.submit(address(one)) == "swap"
    assert await dialog.submit() == "reconfigure_successful"
    assert two.entry.data["device"] == two.form["device"]
    # Until now, one family's frames may have been noise to another's displays.
    for site in (one, two):
        site.bus.breaches.clear()
    dialog = await Dialog.reconfigure(two)
    assert await dialog.submit(address(two)) == "reconfigure_successful"
    await assert_each_has_its_own(one, two)
    assert not issue_registry.issues


async def test_reconfigure_leaves_an_entry_its_own_display(hass, rig):
    site, other = await rig.add("planar"), await rig.add("planar")
    await hass.config_entries.async_unload(other.entry.entry_id)
    before = site.entry.data, other.entry.data
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(other)) == "swap"
    assert await dialog.submit() == {"base": "not_swapped"}
    assert (site.entry.data, other.entry.data) == before


async def test_a_third_entry_takes_the_address_meanwhile(hass, rig):
    site, other = await rig.add("qbtm"), await rig.add("qbtm")
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(other)) == "swap"
    await hass.config_entries.async_remove(other.entry.entry_id)
    await other.connect()
    assert await dialog.submit() == {"base": "link_in_use"}


async def test_closing_the_dialog_gives_both_their_links_back(rig):
    site = await rig.add("mitsubishi")
    other = await rig.add("mitsubishi", ids=(2,), serial="")
    dialog = await Dialog.reconfigure(site)
    await dialog.submit(address(other))
    assert await dialog.start() == "scanning"
    dialog.close()
    await assert_each_has_its_own(site, other)


async def test_stable_name_is_stored(rig, by_id):
    site, moved = [await rig.start("planar", transport="pty") for _ in range(2)]
    for n, own in enumerate((site, moved)):
        (by_id / f"usb-{n}").symlink_to(numbered(own))
    await site.connect(device=numbered(site), settle=0)
    assert site.entry.data["device"] == str(by_id / "usb-0")

    dialog = await Dialog.reconfigure(site)
    await dialog.submit(device=numbered(moved))
    assert site.entry.data["device"] == str(by_id / "usb-1")
