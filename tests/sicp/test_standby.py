"""By a menu setting, standby keeps TCP, or Wake-on-LAN, or neither."""

import pytest

from custom_components.pro_display.protocol.transport import datagrams
from homeassistant.exceptions import HomeAssistantError
from simulator.ports import UdpPort

MAC = "02:00:00:aa:bb:cc"
MENU_ITEMS = {"iiyama": "Power Save", "philips": "Power Save, APM or ECO mode"}

both = pytest.mark.parametrize("name", MENU_ITEMS)


@pytest.fixture
def sleeper(rig, monkeypatch):
    """Return a function that adds a display which leaves the network, and is off."""

    async def add(name, *, mac=None, **panel):
        site = await rig.start(name, lan_sleeps=True, mac=MAC, **panel)
        udp = await rig.ports.enter_async_context(UdpPort(site.bus.wake))
        monkeypatch.setattr(datagrams, "WAKE_ON_LAN_PORT", udp.port)
        await site.connect()
        if mac:
            await site.reconfigure_display({"mac": mac})
        await site.call("media_player.turn_off")
        await site.settle(120)
        assert site.state().state == "off"
        return site

    return add


@both
async def test_standby_that_keeps_tcp(rig, name):
    site = await rig.add(name, power=False)
    await site.call("media_player.turn_on")
    await site.call("media_player.select_source", source="HDMI 2")
    assert (site.panel.power, site.panel.settings["source"]) == (True, 0x06)


@both
async def test_standby_that_keeps_wake_on_lan(sleeper, name):
    site = await sleeper(name, mac=MAC)
    await site.call("media_player.turn_on")
    assert (site.panel.power, site.state().state) == (True, "on")


@both
async def test_standby_that_keeps_neither_names_the_menu_item(sleeper, name):
    site = await sleeper(name, mac=MAC, settings={"wake_on_lan": 0})
    with pytest.raises(HomeAssistantError, match="Wake-on-LAN did not") as caught:
        await site.call("media_player.turn_on")
    assert MENU_ITEMS[name] in str(caught.value)


@pytest.mark.parametrize(
    ("name", "panel"), [("iiyama", {}), ("philips", {"model": "65BDL3550Q"})]
)
async def test_without_a_mac_the_menu_item_is_named(sleeper, name, panel):
    site = await sleeper(name, **panel)
    with pytest.raises(HomeAssistantError, match="MAC address") as caught:
        await site.call("media_player.turn_on")
    assert MENU_ITEMS[name] in str(caught.value)


async def test_a_mac_that_the_display_gave_wakes_it(sleeper):
    site = await sleeper("philips")
    await site.call("media_player.turn_on")
    assert site.panel.power


@both
async def test_a_display_that_keeps_its_name_to_itself_in_standby(rig, name):
    site = await rig.add(name)
    await site.call("media_player.turn_off")
    site.panel.refused |= {"model", "version", "platform"}
    await site.reload()
    await site.call("media_player.turn_on")
    site.panel.refused.clear()
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12
