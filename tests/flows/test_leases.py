"""Follow a display that DHCP moves, and show where each display is."""

import asyncio

import pytest

from custom_components.pro_display.const import DOMAIN
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo

from .helpers import Dialog, address, devices, registered

MAC = "02:00:00:00:00:01"
OTHER_MAC = "02:00:00:00:00:02"


async def lease(hass, host, mac=MAC, wait=45):
    info = DhcpServiceInfo(ip=host, hostname="", macaddress=mac.replace(":", ""))
    flows = hass.config_entries.flow
    result = await flows.async_init(DOMAIN, context={"source": "dhcp"}, data=info)
    assert result["type"] == "abort"
    await asyncio.sleep(wait)


async def with_mac(rig, name, host, host_name=None):
    site = await (await rig.start(name, host=host)).connect(host=host_name or host)
    await site.reconfigure_display({"mac": MAC})
    return site


async def move(site, host):
    await site.port.stop()
    site.port.host = host
    await site.port.start()


@pytest.mark.parametrize("name", ["planar", "samsung", "qbtm"])
async def test_followed(hass, rig, subnet, name):
    site = await with_mac(rig, name, f"{subnet}.1")
    before = registered(site)
    await site.port.stop()
    await lease(hass, new := f"{subnet}.2")
    assert site.state("address").state == f"{subnet}.1:{site.port.port}, ID 1"
    await move(site, new)
    await site.settle(60)
    assert site.state("address").state == f"{new}:{site.port.port}, ID 1"
    assert new in site.entry.title
    assert site.state().state == "on"
    assert before <= registered(site)


@pytest.mark.parametrize("other", [{"serial": "OTHER1"}, {"model": "VM49LX-U"}])
async def test_another_display_is_not_followed(hass, rig, subnet, other):
    site = await with_mac(rig, "planar", f"{subnet}.1")
    await move(site, f"{subnet}.2")
    vars(site.panel).update(other)
    await lease(hass, f"{subnet}.2")
    assert site.entry.data["host"] == f"{subnet}.1"


@pytest.mark.parametrize("by_name", [False, True])
async def test_left_alone(hass, rig, subnet, names, by_name):
    names["lobby"] = f"{subnet}.1"
    host = "lobby" if by_name else f"{subnet}.1"
    site = await with_mac(rig, "planar", f"{subnet}.1", host_name=host)
    twin = await rig.start(
        "planar", host=f"{subnet}.2", port=site.port.port, serial=site.panel.serial
    )
    if by_name:
        await site.port.stop()
    await lease(hass, f"{subnet}.2")
    assert (site.entry.data["host"], twin.port.connections) == (host, 0)


async def test_newer_lease_wins(hass, rig, subnet):
    site = await with_mac(rig, "planar", f"{subnet}.1")
    await site.port.stop()
    await lease(hass, f"{subnet}.2")
    await lease(hass, f"{subnet}.1")
    await move(site, f"{subnet}.2")
    await site.settle(60)
    assert site.entry.data["host"] == f"{subnet}.1"


@pytest.mark.parametrize("unloaded", [False, True])
async def test_lease_outlasts_a_reload(hass, rig, subnet, unloaded):
    site = await with_mac(rig, "planar", f"{subnet}.1")
    await site.port.stop()
    if unloaded:
        await hass.config_entries.async_unload(site.entry.entry_id)
    await lease(hass, f"{subnet}.2", wait=5)
    await site.reload(0)
    await move(site, f"{subnet}.2")
    await site.settle(40)
    assert site.entry.data["host"] == f"{subnet}.2"


async def test_reconfigured_link_drops_its_lease(hass, rig, subnet):
    site = await with_mac(rig, "planar", f"{subnet}.1")
    await move(site, f"{subnet}.3")
    await lease(hass, f"{subnet}.2", wait=5)
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(site)) == "reconfigure_successful"
    await move(site, f"{subnet}.2")
    await site.settle(40)
    assert site.entry.data["host"] == f"{subnet}.3"


async def test_chain_follows_the_port_that_leads_to_it(hass, rig, subnet):
    site = await rig.add("planar", (1, 2), host=f"{subnet}.1")
    await site.reconfigure_display({"mac": MAC}, display_id=1)
    await site.reconfigure_display({"mac": OTHER_MAC}, display_id=2)
    # The second display is on the network too, and its own port leads to it alone.
    serial = site.bus.panels[1].serial
    own = {"host": f"{subnet}.2", "port": site.port.port, "serial": serial}
    await rig.start("planar", (2,), **own)
    await site.port.stop()
    await lease(hass, f"{subnet}.3", wait=5)
    await lease(hass, f"{subnet}.2", OTHER_MAC, wait=10)
    assert site.entry.data["host"] == f"{subnet}.1"
    await move(site, f"{subnet}.3")
    await site.settle(40)
    assert site.entry.data["host"] == f"{subnet}.3"


async def test_display_that_wants_a_pin_is_not_asked_again(hass, rig, subnet):
    site = await with_mac(rig, "samsung", f"{subnet}.1")
    await move(site, f"{subnet}.2")
    site.bus.pin = "1234"
    await lease(hass, f"{subnet}.2")
    connections = site.port.connections
    await site.settle(90)
    assert (site.entry.data["host"], site.port.connections) == (
        f"{subnet}.1",
        connections,
    )


async def test_one_mac_on_a_chain(rig):
    site = await rig.add("planar", (1, 2))

    def macs():
        by_name = sorted(devices(site), key=lambda device: device.name)
        return [[mac for _, mac in device.connections] for device in by_name]

    for display_id, form, expected in (
        (2, {"mac": MAC}, [[], [MAC]]),
        (1, {"mac": MAC}, [[MAC], []]),
        (1, {"mac": OTHER_MAC}, [[OTHER_MAC], [MAC]]),
        (2, {}, [[OTHER_MAC], []]),
    ):
        await site.reconfigure_display(form, display_id=display_id)
        assert macs() == expected
    await site.reconfigure_display({"display_id": 7}, display_id=2)
    assert site.state("address", 7).state.endswith(", ID 7")


async def test_address_holds_no_secret(rig):
    site = await rig.start("sony_serial")
    address = f"127.0.0.1:{site.port.port}"
    await site.connect(device=f"socket://user:secret@{address}")
    assert site.state("address").state == address
