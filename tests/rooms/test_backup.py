"""Reading a display's settings, and applying them to others."""

import asyncio
import json

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from simulator.mitsubishi.panel import Schedule

from ..rig import KINDS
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
    assert "Power is never set from a backup" in report["refused"]["power"]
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
        (
            "planar",
            {"video_length": 5, "volume_report_length": 2},
            ["black_level", "gamma"],
        ),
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
    both = "Each of {} and {}".format(*names(site))
    assert f"{both}: Brightness must be from 0 to 100, not 101" in str(error.value)
    assert str(error.value).count("Brightness") == 1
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
    assert [reports[player]["failed"] for player in players(site)] == [
        ["bass"],
        ["bass"],
        [],
    ]
    with pytest.raises(HomeAssistantError, match="2 failures"):
        await act(hass, "get_settings", entity_id=players(site)[:2], response=True)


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
        ({"media_player.a": good, "media_player.b": good}, "none of the backups"),
        (good | {"version": "one"}, "not a backup"),
        (good | {"settings": {"bass": 3, "Bass": 4}}, "holds Bass twice"),
        (good | {"schedules": [{"slot": 1}, {"slot": "01"}]}, "the same slot"),
        (good | {"version": 2}, "version 2, and this release reads version 1"),
        (good | {"vendor": "qbtm"}, "another family's display"),
        (good | {"settings": ["bass"]}, "not a backup"),
        (good | {"settings": {}}, "not a backup"),
        (good | {"settings": {"x" * 65: 1}}, "not a backup"),
        (good | {"settings": {f"k{n}": n for n in range(501)}}, "at most 500"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await apply(site, backup)
    values = {"bass": "a", "treble": True, "zoom": ["real"], "mute": 2, "tint": None}
    report = await apply(site, backup_of("planar", **values))
    assert report["refused"].keys() == values.keys()
    assert snapshot(site) == before


LISTS = ("changed", "unchanged", "superseded", "skipped", "refused", "failed")
# Planar's remote control codes.
UNLOCKED, LOCKED, PRIMARY, SECONDARY = 1, 2, 5, 6
ROLES = [PRIMARY, SECONDARY, SECONDARY, UNLOCKED]


def accounted(report):
    return sorted(key for name in LISTS for key in report[name])


@pytest.fixture
async def wall(hass, rig):
    """Provide a wall of four that differ, whose first hears the remote control."""
    site = await rig.add("planar", range(1, 5))
    await act(hass, "create_wall", displays=players(site), columns=2)
    for panel, role in zip(site.bus.panels, ROLES, strict=True):
        panel.settings.update(ir_lock=role, red_gain=200 + panel.id)
        place(site, "Atrium", display_id=panel.id)
    return site


async def on_wall(hass, action, **data):
    return await act(hass, action, area_id="atrium", response=True, **data)


def scramble(site):
    for panel in site.bus.panels:
        panel.settings.update(tiling=0, tiling_position=1, ir_lock=LOCKED, red_gain=9)


async def test_each_panel_of_a_wall_gets_its_own_back(hass, wall, entity_registry):
    before, backups = snapshot(wall), await on_wall(hass, "get_settings")
    scramble(wall)
    entity_registry.async_update_entity(
        wall.entity_id(), new_entity_id="media_player.renamed"
    )
    await wall.settle()
    await on_wall(hass, "apply_settings", backup=backups)
    assert (held(wall, "ir_lock"), held(wall, "tiling")) == (ROLES, [0] * 4)
    await on_wall(hass, "apply_settings", backup=backups, include_tiling=True)
    assert snapshot(wall) == before


async def test_a_backup_under_another_panels_name_is_for_that_one(hass, wall):
    backups, (first, second, *_) = await on_wall(hass, "get_settings"), players(wall)
    swapped = backups | {first: backups[second], second: backups[first]}
    await on_wall(hass, "apply_settings", backup=swapped, include_tiling=True)
    assert held(wall, "tiling_position") == [2, 1, 3, 4]


async def test_one_place_is_not_given_to_several(hass, wall):
    backup, before = await get(wall), snapshot(wall)
    backup["settings"]["bass"] = 3
    for given in (backup, {wall.entity_id(): backup}):
        with pytest.raises(ServiceValidationError, match="4 displays cannot all take"):
            await on_wall(hass, "apply_settings", backup=given, include_tiling=True)
    await wall.settle()
    assert snapshot(wall) == before

    backup["settings"]["tiling"] = "off"
    await on_wall(hass, "apply_settings", backup=backup, include_tiling=True)
    assert (held(wall, "tiling"), held(wall, "ir_lock")) == ([0] * 4, ROLES)


async def test_a_panel_in_standby_loses_no_other_backup(hass, wall, complaints):
    await wall.call("media_player.turn_off", display_id=2)
    backups, off = await on_wall(hass, "get_settings"), players(wall)[1]
    assert ["settings" in item for item in backups.values()] == [1, 0, 1, 1]
    assert "is off. Turn it on before using Get settings" in backups[off]["error"]
    assert len(complaints()) == 1

    await wall.call("media_player.turn_on", display_id=2)
    scramble(wall)
    # One good backup among errors is still only its own display's.
    two = {entity_id: backups[entity_id] for entity_id in players(wall)[:2]}
    reports = await on_wall(hass, "apply_settings", backup=two)
    assert held(wall, "red_gain") == [201, 9, 9, 9]
    assert "none of the backups is its own" in reports[off]["error"]


@pytest.mark.parametrize("model", [1, 4])
async def test_matching_leaves_each_panel_its_place(hass, wall, model):
    backup = await wall.call(
        "pro_display.get_settings", display_id=model, response=True
    )
    reports = await on_wall(hass, "apply_settings", backup=backup)
    assert held(wall, "red_gain") == [200 + model] * 4
    assert held(wall, "ir_lock") == ROLES
    assert held(wall, "tiling_position") == [1, 2, 3, 4]
    for report in reports.values():
        assert accounted(report) == sorted(backup["settings"])
    report = reports[players(wall)[1]]
    assert {"remote_lock", "tiling"} <= set(report["skipped"])
    assert list(report["reasons"]) == report["skipped"]
    assert "own place in a wall or chain" in report["reasons"]["remote_lock"]
    assert "the tiling was not asked for" in report["reasons"]["tiling"]


async def test_a_lock_that_is_no_role_is_copied(hass, wall):
    await on_wall(
        hass, "apply_settings", backup=backup_of("planar", remote_lock="locked")
    )
    assert held(wall, "ir_lock") == [*ROLES[:3], LOCKED]


async def test_a_replacement_takes_the_role_with_the_place(rig, wall):
    backup, spare = await get(wall), await rig.add("planar")
    await apply(spare, backup)
    assert held(spare, "ir_lock") == [UNLOCKED]
    await apply(spare, backup, include_tiling=True)
    assert held(spare, "ir_lock") == [PRIMARY]


@pytest.mark.parametrize("source", ["HDMI 9", "HDMI 2"])
async def test_nothing_is_written_under_the_wrong_source(rig, source):
    site = await rig.add("planar", refused={"source"})
    backup = backup_of("planar", brightness=5, source=source, key_lock="locked")
    report = await apply(site, backup)
    assert (held(site, "brightness"), report["changed"]) == ([70], ["key_lock"])
    assert list(report["refused"]) == ["source", "brightness"]
    assert "kept for each source" in report["refused"]["brightness"]


async def test_a_report_of_nothing_but_failures_is_logged(hass, rig, complaints):
    off, gone = await rig.add("mitsubishi"), await rig.add("mitsubishi")
    backup = await get(off)
    await off.call("media_player.turn_off")
    await hass.config_entries.async_unload(gone.entry.entry_id)
    reports = await act(
        hass,
        "apply_settings",
        entity_id=players(off, gone),
        backup=backup,
        response=True,
    )
    slots = [f"schedule_{slot}" for slot in range(1, 8)]
    (line,) = complaints()
    for report in reports.values():
        assert report["error"] in line
        assert accounted(report) == sorted([*backup["settings"], *slots])
        assert report["changed"] == report["unchanged"] == []


@pytest.mark.parametrize("name", [name for name in KINDS if name != "sony_sdcp"])
async def test_every_family_takes_its_own_backup_back(rig, complaints, name):
    site = await rig.add(name)
    backup = json.loads(json.dumps(await get(site)))
    report = await apply(site, backup, include_tiling=True)
    slots = [f"schedule_{each['slot']}" for each in backup.get("schedules", ())]
    assert sorted(report["unchanged"]) == sorted([*backup["settings"], *slots])
    assert complaints() == []


async def test_a_replacement_gets_the_schedules(rig):
    original, spare = await rig.add("mitsubishi"), await rig.add("mitsubishi")
    # Weekly on Monday and Friday, from 8:30 to 18:00, on DisplayPort.
    original.panel.schedules[2] = Schedule(8, 30, 18, 0, 9, 0b10001, 0b110)
    spare.panel.schedules[5] = Schedule(1, 0, 2, 0, 0, 0, 0b101)
    report = await apply(spare, json.loads(json.dumps(await get(original))))
    assert spare.panel.schedules == original.panel.schedules
    assert report["changed"] == ["schedule_3", "schedule_6"]


async def test_a_bad_schedule_leaves_the_rest_applied(rig):
    site, planar = await rig.add("mitsubishi"), await rig.add("planar")
    schedules = [
        {"slot": 1, "on_time": "25:00"},
        {"slot": 2, "repeat": "weekly"},
        {"slot": 3, "playlist": 1},
        {"slot": 4, "on_time": "08:00"},
        {"slot": 9},
    ]
    report = await apply(site, backup_of("mitsubishi") | {"schedules": schedules})
    assert report["changed"] == ["schedule_4"]
    for slot, cause in {1: "on_time", 2: "weekday", 3: "Playlist", 9: "1 to 7"}.items():
        assert cause in report["refused"][f"schedule_{slot}"]
    assert [each.on_hour for each in site.panel.schedules[:4]] == [24, 24, 24, 8]

    report = await apply(
        planar, backup_of("planar", bass=3) | {"schedules": [{"slot": 1}]}
    )
    assert (report["changed"], list(report["refused"])) == (["bass"], ["schedule_1"])


async def test_later_calls_beat_a_backup(rig):
    site = await rig.add("mitsubishi", settings={"source": 9})
    backup = backup_of("mitsubishi", source="DVI-D", brightness=10, contrast=11)
    backup["schedules"] = [{"slot": slot, "on_time": "06:00"} for slot in (1, 2)]
    applying = asyncio.create_task(apply(site, backup))
    await asyncio.sleep(2)
    await asyncio.gather(
        site.set("brightness", 90),
        site.call("pro_display.set_schedule", slot=2, on_time="09:00"),
    )
    report = await applying
    await site.settle()
    assert (held(site, "brightness"), held(site, "contrast")) == ([90], [11])
    assert [each.on_hour for each in site.panel.schedules[:2]] == [6, 9]
    assert report["superseded"] == ["brightness", "schedule_2"]


async def test_a_backup_never_mixes_two_sources(rig):
    site = await rig.add("mitsubishi", settings={"source": 9})
    reading = asyncio.create_task(get(site))
    await asyncio.sleep(3)
    await site.call("media_player.select_source", source="DVI-D")
    backup = await reading
    assert backup["settings"]["source"] == "DisplayPort"
    assert "black_level" in backup["unread"]


async def test_a_display_with_a_backup_under_its_name_is_never_passed_over(hass, rig):
    planar, sony = await rig.add("planar"), await rig.add("sony_sdcp")
    for site in (planar, sony):
        place(site, "Atrium")
    backups = await on_wall(hass, "get_settings")
    backups[sony.entity_id()] = backup_of("sony", source="RGB")
    await on_wall(hass, "apply_settings", backup=backups)
    assert held(sony, "source") == ["rgb"]


async def test_a_later_reset_beats_a_backup(rig):
    site = await rig.add("mitsubishi")
    fresh = snapshot(site), list(site.panel.schedules)
    backup = backup_of("mitsubishi", brightness=10, contrast=11, tint=12)
    backup["schedules"] = [{"slot": 1, "on_time": "06:00"}]
    applying = asyncio.create_task(apply(site, backup))
    await asyncio.sleep(1)
    await site.call("pro_display.reset", scope="factory", confirm=True)
    await applying
    assert (snapshot(site), site.panel.schedules) == fresh


async def test_a_later_reset_waits_for_a_backup_to_be_read(rig):
    site = await rig.add("qbtm", settings={"gamma": 0})
    reading = asyncio.create_task(get(site))
    await asyncio.sleep(0.2)
    assert not reading.done()
    await site.call("pro_display.reset", scope="factory", confirm=True)
    assert (await reading)["settings"]["gamma"] == "0_8"
    assert held(site, "gamma") != [0]


@pytest.mark.parametrize("name", ["nec", "iiyama", "philips"])
async def test_schedules_reach_a_replacement_in_any_family(rig, name):
    original, spare = await rig.add(name), await rig.add(name)
    await spare.settle(330)
    times = {"on_time": "08:30", "source": "HDMI 2"}
    if name != "nec":
        times["off_time"] = "18:00"
    await original.call("pro_display.set_schedule", slot=2, weekdays=["mon"], **times)
    await spare.call("pro_display.set_schedule", slot=5, **times)
    backup = json.loads(json.dumps(await get(original)))
    assert any(each.items() >= times.items() for each in backup["schedules"])
    report = await apply(spare, backup, include_tiling=True)
    assert (report["refused"], report["error"]) == ({}, None)
    restored = await spare.call("pro_display.get_schedules", response=True)
    assert [each for each in restored["schedules"] if each["enabled"]] == [
        each for each in backup["schedules"] if each["enabled"]
    ]


async def test_displays_that_were_added_a_moment_ago(rig):
    original = await (await rig.start("nec", settings={"bass": 3})).connect(settle=0)
    backup = await get(original)
    await original.settle(400)
    assert (await get(original))["settings"].keys() == backup["settings"].keys()

    spare = await (await rig.start("nec", power=False)).connect()
    await spare.call("media_player.turn_on")
    report = await apply(spare, backup)
    assert (report["refused"], report["error"]) == ({}, None)
    assert held(spare, "bass") == [3]
