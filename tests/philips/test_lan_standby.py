"""The warning of a display that could not be turned on again."""

import pytest

from homeassistant.helpers import issue_registry as ir

Q_LINE, HIMALAYA = "65BDL3550Q", "BDL8470EU"
NO_WAKE, NO_MAC = "lan_standby", "lan_standby_no_mac"


def warning(site):
    issue = ir.async_get(site.hass).async_get_issue(
        "pro_display", f"lan_standby_{site.subentry().subentry_id}"
    )
    return issue and (issue.translation_key, issue.translation_placeholders["setting"])


@pytest.mark.parametrize(
    ("panel", "settings", "expected"),
    [
        ({}, {"power_save": 4, "wake_on_lan": 0}, (NO_WAKE, "Power Save")),
        # From SICP 2.10 the display gives its MAC address.
        ({}, {"power_save": 5}, None),
        ({}, {"power_save": 7, "wake_on_lan": 0}, None),
        ({}, {"power_save": 0, "eco_mode": 0, "wake_on_lan": 0}, None),
        ({"model": Q_LINE}, {"power_save": 5}, (NO_MAC, "Power Save")),
        ({"model": Q_LINE}, {"power_save": 6, "eco_mode": 0}, None),
        ({"model": HIMALAYA}, {"apm": 2}, (NO_MAC, "APM")),
        ({"model": HIMALAYA}, {"apm": 3}, None),
        ({"version": "2.01"}, {"eco_mode": 0}, (NO_WAKE, "ECO mode")),
        ({"version": "2.01"}, {"eco_mode": 1}, None),
        ({"model": "BDL4771V"}, {}, None),
    ],
)
async def test_the_setting_is_read_and_never_written(rig, panel, settings, expected):
    site = await rig.add("philips", settings=settings, **panel)
    await site.settle(180)
    assert (warning(site), site.panel.sets) == (expected, [])


async def test_the_warning_ends_when_the_menu_is_changed(rig):
    site = await rig.add("philips", settings={"power_save": 4, "wake_on_lan": 0})
    await site.settle(180)
    assert warning(site)
    site.panel.settings["power_save"] = 6
    await site.settle(660)
    assert not warning(site)
