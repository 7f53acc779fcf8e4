"""The warning that standby will close the LAN port."""

import pytest

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import issue_registry as ir

from ..rooms.helpers import act
from ..rooms.test_turn_on_trigger import plug
from .helpers import add_learned


def warning(site):
    issue_id = f"lan_standby_{site.subentry().subentry_id}"
    return ir.async_get(site.hass).async_get_issue("pro_display", issue_id)


@pytest.mark.parametrize(
    ("model", "name", "closed", "open_", "menu_item"),
    [
        ("P461", "standby_mode", 2, 1, "STANDBY MODE"),
        ("X841UHD", "lan_power", 1, 2, "LAN POWER"),
        ("M551", "power_save_depth", 1, 2, "POWER SAVE SETTINGS > MODE"),
        ("V554", "lan_power", 1, 2, "LAN POWER"),
    ],
)
async def test_the_menu_item_is_named_and_never_written(
    rig, model, name, closed, open_, menu_item
):
    site = await add_learned(rig, model=model, settings={name: closed})
    await site.settle(120)
    assert menu_item in warning(site).translation_placeholders.values()
    site.panel.settings[name] = open_
    await site.settle(660)
    assert warning(site) is None
    assert site.panel.sets == []


@pytest.mark.parametrize("model", ["M751", "E558"])
async def test_a_model_without_such_a_setting_is_not_asked(rig, model):
    site = await add_learned(rig, model=model)
    await site.call("media_player.turn_off")
    assert warning(site) is None
    opcodes = {frame[8:12] for frame in site.heard()}
    assert opcodes.isdisjoint({b"029A", b"10D3", b"11EE"})


async def test_an_ignored_warning_stays_ignored_over_a_reload(hass, rig):
    site = await add_learned(rig, settings={"power_save_depth": 1})
    ir.async_ignore_issue(hass, "pro_display", warning(site).issue_id, True)
    await site.reload(120)
    assert warning(site).dismissed_version is not None


@pytest.mark.parametrize("how", ["entry", "display", "disable"])
async def test_the_warning_goes_with_its_display(hass, rig, how):
    site = await add_learned(rig, settings={"power_save_depth": 1})
    entries, entry = hass.config_entries, site.entry
    assert warning(site)
    if how == "entry":
        await entries.async_remove(entry.entry_id)
    elif how == "display":
        entries.async_remove_subentry(entry, site.subentry().subentry_id)
    else:
        await entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    await site.settle()
    assert not [key for key in ir.async_get(hass).issues if key[0] == "pro_display"]


async def test_only_a_display_with_the_links_own_lan_port_is_asked(hass, rig):
    closes = {"settings": {"power_save_depth": 1}}
    serial = await add_learned(rig, transport="socket", **closes)
    chain = await add_learned(rig, (1, 2), **closes)
    await chain.settle(660)
    assert warning(serial) is None
    assert [key for key in ir.async_get(hass).issues if key[0] == "pro_display"] == [
        ("pro_display", f"lan_standby_{chain.subentry(1).subentry_id}")
    ]


async def test_no_warning_while_an_automation_wakes_the_display(hass, rig):
    site = await add_learned(rig, settings={"power_save_depth": 1})
    assert warning(site)
    await plug(site)
    assert warning(site) is None
    await site.reload(660)
    assert warning(site) is None
    await act(hass, "automation.turn_off", entity_id="all")
    assert warning(site)
