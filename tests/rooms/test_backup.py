"""Reading a display's settings, and applying them to others."""

import json

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .helpers import act, held, names, place, players, snapshot

# For each protocol that can be read: wire values, and what a backup calls them. Users
# keep backups, so a version 1 backup must always mean this.
VERSION_1 = {
    "mitsubishi": (
        {
            "source": 5,
            "picture_mode": 5,
            "mute": 1,
            "color_temperature": 67,
            "bass": 40,
        },
        {
            "bass": -10,
            "color_temperature": 9300,
            "mute": True,
            "picture_mode": "cinema",
            "source": "Video",
        },
    ),
    "planar": (
        {"source": 0x06, "color_temperature": 0, "red_gain": 201, "gamma": 5},
        {
            "red_gain": 201,
            "gamma": "dicom",
            "color_temperature": "user_1",
            "source": "HDMI 2",
        },
    ),
    "qbtm": (
        {"source": 0x10, "brightness": 77, "false_color": 1},
        {"brightness": 77, "false_color": True, "source": "SDI 2"},
    ),
    "sony_serial": (
        {"source": "rgb", "color_temperature": "user", "r_gain": 1234},
        {"red_gain": 1234, "color_temperature": "user", "source": "RGB"},
    ),
}


def backup_of(vendor, **settings):
    return {"version": 1, "vendor": vendor, "settings": settings}


async def get(site):
    return await site.call("pro_display.get_settings", response=True)


async def apply(site, backup, **data):
    return await site.call(
        "pro_display.apply_settings", response=True, backup=backup, **data
    )


@pytest.mark.parametrize("name", VERSION_1)
async def test_one_display_is_copied_to_another(rig, complaints, name):
    wire, settings = VERSION_1[name]
    original, spare = await rig.add(name), await rig.add(name)
    # Changed at the panel, so that only a fresh read can know.
    original.panel.settings.update(wire)
    backup = json.loads(json.dumps(await get(original)))
    assert (backup["version"], backup["vendor"]) == (1, original.kind.vendor)
    assert backup["unread"] == []
    assert settings.items() <= backup["settings"].items()

    report = await apply(spare, backup)
    assert snapshot(spare) == snapshot(original)
    assert set(report["changed"]) == set(settings)
    assert (report["refused"], report["error"]) == ({}, None)
    assert complaints() == []


@pytest.mark.parametrize("name", VERSION_1)
async def test_a_version_1_backup_is_applied_source_and_mode_first(rig, name):
    wire, settings = VERSION_1[name]
    site = await rig.add(name, settings={"source": 4} if name == "mitsubishi" else {})
    report = await apply(site, backup_of(site.kind.vendor, **settings))
    assert wire.items() <= site.panel.settings.items()
    leading = [*settings][::-1][: 1 if name == "qbtm" else 2]
    assert report["changed"][: len(leading)] == leading


async def test_only_differences_are_written(rig):
    site = await rig.add("mitsubishi")
    backup = await get(site)
    site.panel.settings["contrast"] = 7
    started = rig.clock.now
    report = await apply(site, backup)
    # A set parameter message is type E; contrast is opcode 0012H, and 50 is 0032H.
    assert [f[8:16] for f in site.heard(started) if f[4:5] == b"E"] == [b"00120032"]
    assert report["changed"] == ["contrast"]
    assert "brightness" in report["unchanged"]


async def test_a_setting_is_compared_after_the_source_has_changed(rig):
    site = await rig.add("sony_serial", settings={"color_temperature": "high"})
    apply_changes = site.panel.apply

    def keep_temperature_per_input(changes):
        recalled = {"color_temperature": "low"} if "source" in changes else {}
        apply_changes(changes | recalled)

    site.panel.apply = keep_temperature_per_input
    await apply(site, backup_of("sony", source="RGB", color_temperature="high"))
    assert held(site, "color_temperature") == ["high"]


async def test_sony_on_the_network_takes_a_backup_but_cannot_give_one(rig):
    site = await rig.add("sony_sdcp")
    with pytest.raises(ServiceValidationError, match="does not have Get settings"):
        await get(site)
    report = await apply(site, backup_of("sony", **VERSION_1["sony_serial"][1]))
    assert (held(site, "source"), held(site, "color_temperature")) == (
        ["rgb"],
        ["user"],
    )
    assert list(report["refused"]) == ["red_gain"]


async def test_identity_is_never_copied(rig):
    site = await rig.add("mitsubishi", (7,), asset_text="ROOM 7")
    never = {"power": False, "asset_text": "X", "off_timer": 1, "monitor_id": 2}
    backup = await get(site)
    assert not never.keys() & backup["settings"].keys()
    assert site.panel.serial not in json.dumps(backup)

    report = await apply(site, backup_of("mitsubishi", **never))
    assert report["refused"].keys() == never.keys()
    assert (site.panel.id, site.panel.asset_text, site.panel.power) == (
        7,
        "ROOM 7",
        True,
    )
    assert held(site, "off_timer") == [0]


@pytest.mark.parametrize(("data", "position"), [({}, 1), ({"include_tiling": True}, 4)])
async def test_the_place_in_a_wall_is_copied_only_on_request(rig, data, position):
    place_4 = {"tiling": 1, "tiling_geometry": 17, "tiling_position": 4}
    original, spare = await rig.add("planar", settings=place_4), await rig.add("planar")
    await apply(spare, await get(original), **data)
    assert held(spare, "tiling_position") == [position]
    assert (snapshot(spare) == snapshot(original)) is bool(data)


@pytest.mark.parametrize(
    ("name", "panel", "unread"),
    [
        ("mitsubishi", {"refused": {"tint"}}, ["tint"]),
        ("planar", {"video_length": 5}, ["black_level", "gamma"]),
        ("qbtm", {"missing": {"ntsc_tint"}}, ["tint"]),
    ],
)
async def test_what_a_model_lacks_is_listed_and_stops_nothing(rig, name, panel, unread):
    complete, lacking = await rig.add(name), await rig.add(name, **panel)
    assert (await get(lacking))["unread"] == unread

    complete.panel.settings["volume"] = 9
    backup = await get(complete)
    report = await apply(lacking, backup)
    assert (list(report["refused"]), report["error"]) == (unread, None)
    assert report["changed"] == ["volume"]


async def test_without_a_response_refusals_are_raised(hass, rig):
    site = await rig.add("planar", (1, 2))
    site.bus.panel(1).refused.add("zoom")
    backup = backup_of("planar", zoom="real", brightness=101, bass=3)
    with pytest.raises(HomeAssistantError) as error:
        await act(hass, "apply_settings", entity_id=players(site), backup=backup)
    assert f"{names(site)[0]} refused Zoom" in str(error.value)
    assert str(error.value).count("Brightness must be from 0 to 100, not 101") == 2
    assert (held(site, "zoom"), held(site, "bass")) == ([3, 2], [3, 3])


async def test_displays_that_are_off_or_dead_are_reported(hass, rig):
    site = await rig.add("planar", (1, 2, 3))
    await site.call("media_player.turn_off", display_id=1)
    site.bus.panel(2).mains = False
    data = {"entity_id": players(site), "response": True}
    reports = await act(
        hass, "apply_settings", backup=backup_of("planar", bass=3), **data
    )
    off, dead, well = (reports[player]["error"] for player in players(site))
    assert ("is off" in off, "did not answer" in dead, well) == (True, True, None)
    assert held(site, "bass") == [48, 48, 3]
    with pytest.raises(HomeAssistantError, match="2 failures"):
        await act(hass, "get_settings", **data)


async def test_an_area_may_hold_other_families(hass, rig):
    planar, sony = await rig.add("planar"), await rig.add("sony_sdcp")
    for site in (planar, sony):
        place(site, "Atrium")
    backups = await act(hass, "get_settings", area_id="atrium", response=True)
    assert list(backups) == players(planar)
    planar.panel.settings["bass"] = 3
    await act(hass, "apply_settings", area_id="atrium", backup=backups)
    assert held(planar, "bass") == [48]


async def test_bad_backups_change_nothing(rig):
    site = await rig.add("planar")
    good, before = backup_of("planar", bass=3), snapshot(site)
    for backup, message in [
        ({}, "not a backup"),
        ({"bass": 3}, "not a backup"),
        ({"media_player.a": good, "media_player.b": good}, "not a backup"),
        (good | {"version": "1"}, "not a backup"),
        (good | {"version": 2}, "version 2, and this release reads version 1"),
        (good | {"vendor": "qbtm"}, "read from a qbtm display"),
        (good | {"settings": ["bass"]}, "not a backup"),
        (good | {"settings": {}}, "not a backup"),
        (good | {"settings": {"x" * 65: 1}}, "not a backup"),
        (good | {"settings": {f"k{n}": n for n in range(501)}}, "at most 500"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await apply(site, backup)
    values = {"bass": "3", "treble": True, "zoom": ["real"], "mute": 1, "tint": None}
    report = await apply(site, backup_of("planar", **values))
    assert report["refused"].keys() == values.keys()
    assert snapshot(site) == before
