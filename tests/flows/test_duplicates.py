"""Two entries never open one link, and two displays never become one device."""

import asyncio
from dataclasses import replace

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.pro_display.const import DOMAIN
from custom_components.pro_display.protocol.families import FAMILIES
from homeassistant.config_entries import ConfigEntryState

from .helpers import Dialog, devices


@pytest.mark.parametrize(
    ("way", "form"),
    [
        ("planar_network", {"host": "127.0.0.1:{}"}),
        ("planar_network", {"host": "LocalHost:{}"}),
        ("qbtm_network", {"host": "127.0.0.1:{}"}),
        ("planar_serial", {"device": "socket://127.0.0.1:{}"}),
        ("planar_serial", {"device": "rfc2217://localhost:{}/?key=1"}),
    ],
)
async def test_same_address_under_another_name(hass, rig, way, form):
    site = await rig.add("planar")
    connections = site.port.connections
    dialog = await Dialog.add_link(hass, way.partition("_")[0], way)
    form = {key: text.format(site.port.port) for key, text in form.items()}
    assert await dialog.submit(form) == "already_configured"
    assert site.port.connections == connections


@pytest.mark.parametrize("scheme", ["", "device://"])
async def test_symlinked_port(rig, tmp_path, scheme):
    site = await rig.start("planar", transport="pty")
    await site.connect(settle=0)
    (link := tmp_path / "by-id").symlink_to(site.port.path)
    dialog = await Dialog.to(site, device=f"{scheme}{link}")
    assert dialog.shows == "already_configured"


async def test_a_mitsubishi_has_two_ports(rig, monkeypatch, closed_port):
    site, family = await rig.start("mitsubishi"), FAMILIES["mitsubishi"]
    assert family.ports == (63007, 3007)
    ports = (closed_port, site.port.port)
    monkeypatch.setitem(FAMILIES, "mitsubishi", replace(family, ports=ports))
    await site.connect()
    assert (await Dialog.to(site, port=closed_port)).shows == "already_configured"


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
async def test_two_flows_at_once(hass, rig, host):
    site = await rig.start("mitsubishi")
    first = asyncio.create_task(Dialog.to(site))
    await asyncio.sleep(0.5)
    assert site.heard()
    second = await Dialog.to(site, host=host)
    assert second.shows == {"base": "link_in_use"}
    assert (await first).shows == "create_entry"
    assert await second.submit(site.form, host=host) == "already_configured"


async def test_set_up_waits_for_a_flow_that_has_the_link(hass, rig):
    site = await rig.start("mitsubishi", model="LDT46IV")
    first = await Dialog.to(site)
    second = asyncio.create_task(Dialog.to(site))
    await asyncio.sleep(0.5)
    await first.submit()
    site.entry = first.result["result"]
    assert site.entry.state is ConfigEntryState.SETUP_RETRY
    assert await (await second).submit() == "already_configured"
    await site.settle(30)
    assert site.state().state == "on"


async def test_two_flows_are_confirmed_at_once(hass, rig, names):
    names["lobby.test"] = "127.0.0.1"
    site = await rig.start("planar", model="RA4980", serial="")
    # An entry on the same port makes each flow wait for a name to be looked up.
    MockConfigEntry(
        domain=DOMAIN,
        data={"vendor": "planar", "host": "elsewhere.test", "port": site.port.port},
    ).add_to_hass(hass)
    dialogs = [await Dialog.to(site, host=h) for h in ("localhost", "lobby.test")]
    ends = await asyncio.gather(*(dialog.submit() for dialog in dialogs))
    assert sorted(ends) == ["already_configured", "create_entry"]


@pytest.mark.parametrize("name", ["planar", "mitsubishi"])
@pytest.mark.parametrize("serial", ["", "00000000", "FFFFFFFF", "AB1234"])
async def test_serial_numbers_never_merge(rig, issue_registry, name, serial):
    chain = await rig.add(name, ids=(1, 2), serial=serial)
    other = await rig.start(name, serial=serial)
    dialog = await Dialog.to(other)
    if serial == "AB1234":
        assert dialog.shows == "same_serial"
        await dialog.submit()
    other.entry = dialog.result["result"]
    await other.settle()
    found = devices(chain) + devices(other)
    assert len({device.id for device in found}) == 3
    assert {d.serial_number for d in found} == {serial if "1" in serial else None}
    assert not issue_registry.issues


async def test_name_in_the_same_serial_dialog_stays_text(rig):
    site = await rig.add("planar", serial="AB1234")
    await site.reconfigure_display({"name": "1. ![x](http://a.b)\x07"})
    dialog = await Dialog.to(await rig.start("planar", serial="AB1234"))
    assert dialog.placeholders == {"display": r"1\. \!\[x\]\(http\:\/\/a\.b\)"}
