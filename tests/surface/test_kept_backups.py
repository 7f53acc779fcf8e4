"""The files of kept backups, as version 1 wrote them."""

import json

from pytest_homeassistant_custom_component.common import MockConfigEntry

INDEX = """{"version": 1, "minor_version": 1, "key": "pro_display.backups", "data": {
  "01SUB": {"entry": "01ENTRY", "last": "2026-12-01T10:00:00+00:00",
            "last_automatic": null}}}"""
FILE = """{"version": 1, "minor_version": 1, "key": "pro_display.backups.01SUB",
  "data": {"restored_to": {"model": "VM55LXU", "serial": "OLD1", "announced": null},
    "backups": [{
      "name": "Day", "made": "2026-12-01T10:00:00+00:00",
      "automatic": false, "whole": true, "provisional": false,
      "panel": {"model": "VM55LXU", "serial": "OLD1", "announced": null},
      "backup": {"version": 1, "vendor": "planar", "model": "VM55LX-U",
                 "device_id": "abc", "settings": {"bass": 3}, "unread": []}}]}}"""


async def test_version_1_opens(hass, rig, hass_storage):
    for file in map(json.loads, (INDEX, FILE)):
        hass_storage[file["key"]] = file
    site = await rig.start("planar", serial="OLD1")
    display = {"subentry_type": "display", "title": "Lobby", "unique_id": None}
    site.entry = MockConfigEntry(
        domain="pro_display",
        entry_id="01ENTRY",
        data={"vendor": "planar", "host": site.port.host, "port": site.port.port},
        subentries_data=[display | {"subentry_id": "01SUB", "data": {"display_id": 1}}],
    )
    site.entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(site.entry.entry_id)
    await site.settle()
    assert site.state("last_backup").state == "2026-12-01T10:00:00+00:00"
    await site.call("pro_display.restore_backup", name="day")
    assert site.panel.settings["bass"] == 3

    await site.call("pro_display.create_backup")
    stored, was = hass_storage["pro_display.backups.01SUB"], json.loads(FILE)
    del stored["data"]["backups"][0]
    assert stored == was
