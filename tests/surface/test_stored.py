"""What version 1 wrote to users' disks: entries, restored state and backups."""

from copy import deepcopy

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.restore_state import async_get as async_get_restored
from homeassistant.util import dt as dt_util

from .helpers import learn
from .pinning import broken, hold_as_kept, keep, read

MAC = "02:00:00:00:00:01"
OPTIONS = {"poll_interval": 10.0, "command_gap": 700.0, "unverified_commands": True}
# By case: the kind, and what its user put in the form and the options.
CASES = {
    "mitsubishi": ("mitsubishi", {}, {"save_changes": True, "all_displays": True}),
    "basic": ("mitsubishi", {"command_set": "basic"}, {}),
    "planar": ("planar", {}, {"all_displays": True}),
    "sony_sdcp": ("sony_sdcp", {}, {}),
    "sony_serial": ("sony_serial", {}, {}),
    "qbtm": ("qbtm", {}, {"key_command": "FC"}),
    "nec": ("nec", {}, {"save_changes": True, "all_displays": True}),
    "iiyama": ("iiyama", {}, {"all_displays": True}),
    "philips": ("philips", {}, {"all_displays": True}),
    "lg": ("lg", {}, {"all_displays": True}),
    "samsung": ("samsung", {}, {"all_displays": True}),
}
SETTINGS = ("media_player", "number", "select", "switch")


def with_port(data, old, new):
    """Return an entry's data with another port, which differs from run to run."""
    if "port" in data:
        return {**data, "port": new}
    return {**data, "device": data["device"].replace(f":{old}", f":{new}")}


def stored_entry(site):
    entry, subentry = site.entry, site.subentry()
    return {
        "version": entry.version,
        "data": with_port(entry.data, site.port.port, 1),
        "options": dict(entry.options),
        "subentry": {
            "subentry_type": subentry.subentry_type,
            "title": subentry.title,
            "unique_id": subentry.unique_id,
            "data": dict(subentry.data),
        },
    }


def without_rounds(stored):
    """Drop a profile's marks of finished rounds, which change as a catalog grows."""
    stored = deepcopy(stored)
    if profile := stored["subentry"]["data"].get("profile"):
        profile["lists"].pop("rounds", None)
    return stored


def stored_states(site):
    """Return what a restart would keep of the display's settings, by entity ID."""
    registry, own = er.async_get(site.hass), site.subentry().subentry_id
    return {
        entity.entity_id: {
            "unique_id": entity.unique_id.replace(own, "01SUB"),
            "state": kept.state.state,
            "extra_data": kept.extra_data.as_dict(),
        }
        for kept in async_get_restored(site.hass).async_get_stored_states()
        if (entity := registry.async_get(kept.state.entity_id))
        and entity.config_subentry_id == own
        and entity.domain in SETTINGS
        and kept.extra_data
    }


async def load(rig, case, **panel):
    """Start as after an upgrade, with a display that has none of the stored values."""
    hass, stored = rig.hass, read("entries")[case]
    site = await rig.start(CASES[case][0], **panel)
    site.entry = MockConfigEntry(
        domain="pro_display",
        version=stored["version"],
        minor_version=1,
        data=with_port(stored["data"], 1, site.port.port),
        options=stored["options"],
        subentries_data=[stored["subentry"] | {"subentry_id": "01SUB"}],
    )
    site.entry.add_to_hass(hass)
    states = read("restored")[case]
    for entity_id, kept in states.items():
        domain, object_id = entity_id.split(".")
        er.async_get(hass).async_get_or_create(
            domain,
            "pro_display",
            kept["unique_id"],
            suggested_object_id=object_id,
            config_entry=site.entry,
            config_subentry_id="01SUB",
        )
    rows = [
        {
            "state": {"entity_id": entity_id, "state": kept["state"]},
            "extra_data": kept["extra_data"],
            "last_seen": dt_util.utcnow().isoformat(),
        }
        for entity_id, kept in states.items()
    ]
    await async_get_restored(hass).store.async_save(rows)
    await async_get_restored(hass).async_load()
    assert await hass.config_entries.async_setup(site.entry.entry_id)
    return site


@pytest.mark.parametrize("case", CASES)
async def test_what_a_user_sets_up_is_stored_as_version_1(rig, case):
    kind, form, options = CASES[case]
    # An LG gives its position only while it is in a wall.
    panel = {"settings": {"tiling": 1}} if case == "lg" else {}
    site = await (await rig.start(kind, **panel)).connect(**form)
    await site.set_options(**OPTIONS, **options)
    await learn(site)
    hidden, labelled = site.kind.sources
    await site.reconfigure_display(
        {"name": "Lobby"} | ({"mac": MAC} if site.transport == "tcp" else {}),
        {labelled: "Camera", "hidden_sources": [hidden]},
    )
    await site.call("media_player.select_source", source="Camera")
    await learn(site)
    if case == "sony_serial":
        await site.enable("remote_control")
    if case != "basic":
        await site.set("brightness", 37)
    await site.settle(60)
    if case != "sony_sdcp":
        backup = await site.call("pro_display.get_settings", response=True)
        hold_as_kept("backups", case, backup | {"device_id": "01DEVICE"})
    # These leave the notes that a display cannot be asked for.
    if case in ("mitsubishi", "planar", "qbtm", "iiyama"):
        await site.call("media_player.volume_set", volume_level=0.15)
        await site.call("media_player.volume_mute", is_volume_muted=True)
    if case == "sony_serial":
        await site.set("remote_control", False)
    elif case == "mitsubishi":
        site.panel.press_power(False)
        await site.settle()
    else:
        await site.call("media_player.turn_off")
    hold_as_kept("entries", case, without_rounds(stored_entry(site)))
    keep("restored", case, stored_states(site))


@pytest.mark.parametrize("case", CASES)
async def test_version_1_opens_whole(hass, rig, complaints, case):
    site = await load(rig, case, power=case == "sony_serial")
    untouched, states = dict(site.panel.settings), read("restored")[case]
    known = {
        key: {"unique_id": kept["unique_id"], "extra_data": kept["extra_data"]}
        for key, kept in states.items()
    }
    assert broken(known, stored_states(site)) == []
    await site.settle()

    assert broken(read("entries")[case], stored_entry(site)) == []
    expected = {entity_id: kept["state"] for entity_id, kept in states.items()}
    if case == "sony_serial":
        # It has no standby, so this is read.
        expected[site.entity_id("remote_control")] = "on"
    assert {key: hass.states.get(key).state for key in states} == expected
    assert site.panel.settings == untouched
    device = dr.async_get(hass).async_get(site.entities()["player"].device_id)
    assert (device.name, device.identifiers) == ("Lobby", {("pro_display", "01SUB")})
    sources = site.state().attributes["source_list"]
    assert "Camera" in sources
    assert not set(sources) & set(site.kind.sources)
    assert complaints() == []


@pytest.mark.parametrize(("case", "count"), [("nec", 50), ("philips", 30)])
async def test_a_stored_profile_gives_its_entities_in_standby(rig, case, count):
    site = await load(rig, case, power=False)
    profile = read("entries")[case]["subentry"]["data"]["profile"]
    answered = set(profile["lists"]["answered"]) - {"power", "volume", "mute"}
    assert len(answered) > count
    assert answered - set(site.entities()) == set()


async def test_a_stored_key_command_is_sent(rig):
    site = await load(rig, "qbtm")
    await site.enable("keys")
    since = rig.clock.now
    await site.call("remote.send_command", "keys", command="menu")
    await site.settle(1)
    assert any(0xFC in frame[:-1] for frame in site.heard(since))


async def test_changes_stored_as_unsaved_are_saved(rig):
    site = await load(rig, "mitsubishi")
    await site.settle(120)
    assert any(b"\x020C\x03" in frame for frame in site.heard())


async def test_a_stored_volume_comes_back_on_unmuting(rig):
    site = await load(rig, "planar", settings={"volume": 0})
    await site.settle()
    await site.call("media_player.volume_mute", is_volume_muted=False)
    assert site.panel.settings["volume"] == 15


@pytest.mark.parametrize("case", [case for case in CASES if case != "sony_sdcp"])
async def test_a_version_1_backup_is_applied_whole(rig, case):
    kind, form, _ = CASES[case]
    site = await (await rig.start(kind)).connect(**form)
    await site.set_options(unverified_commands=True)
    backup = read("backups")[case]
    report = await site.call(
        "pro_display.apply_settings", response=True, backup=backup, include_tiling=True
    )
    assert (report["refused"], report["error"]) == ({}, None)
    schedules = [f"schedule_{own['slot']}" for own in backup.get("schedules", ())]
    applied = {*report["changed"], *report["unchanged"]}
    assert applied == {*backup["settings"], *schedules}
    again = await site.call("pro_display.get_settings", response=True)
    assert "source" in report["changed"]
    assert again["settings"].items() >= backup["settings"].items()
