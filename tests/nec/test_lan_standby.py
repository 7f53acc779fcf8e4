"""The warning that standby will close the LAN port."""

import pytest

from homeassistant.helpers import issue_registry as ir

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
