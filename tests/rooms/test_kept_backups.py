"""Backups that the integration keeps: by name, by themselves, and for a replacement."""

import asyncio
from contextlib import contextmanager
from datetime import timedelta
import json

import pytest

from custom_components.pro_display.backups import automatic
from homeassistant.components import persistent_notification
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from homeassistant.util.file import WriteError

from ..checks import fails
from ..flows.helpers import Dialog
from ..restarting import restart
from ..translations.helpers import STRINGS
from .helpers import act, automate, held, players, snapshot
from .test_turn_on_trigger import cut, plug

DAY = 200
PLACE = {"tiling": 1, "tiling_geometry": 17, "tiling_position": 4}


@pytest.fixture
def daily(automatic_backups, monkeypatch):
    """Shorten the day, since a real one has 17,000 polls."""
    monkeypatch.setattr(automatic, "_DAY", DAY)


@pytest.fixture
def notices(hass):
    """Provide the messages of the notifications that are showing, by ID."""
    showing = {}

    @callback
    def changed(kind, notifications):
        for key, notification in notifications.items():
            showing[key] = notification["message"]
            if kind is persistent_notification.UpdateType.REMOVED:
                del showing[key]

    persistent_notification.async_register_callback(hass, changed)
    return showing


async def ask(site, action, **data):
    return await site.call(f"pro_display.{action}", response=True, **data)


async def listed(site, field="name", **data):
    return [each[field] for each in (await ask(site, "get_backups", **data))["backups"]]


async def kept(site, setting):
    """Return a setting's value in each backup, newest first."""
    return [
        (await listed(site, "backup", name=name))[0]["settings"].get(setting)
        for name in await listed(site)
    ]


async def replace_panel(site, **panel):
    """Put a factory-fresh panel in the first one's place."""
    site.bus.faults.silent = True
    await site.settle(60)
    fresh = site.kind.panel(id=site.panel.id, **{"serial": "NEW1"} | panel)
    vars(site.panel).update(vars(fresh))
    site.bus.faults.silent = False
    await site.settle(60)


async def test_create_compare_restore_and_delete(rig, complaints):
    site = await rig.add("planar", settings=PLACE)
    assert site.state("last_backup").state == "unknown"
    with fails("no_kept_backup"):
        await ask(site, "restore_backup")
    before = snapshot(site)
    made = (await ask(site, "create_backup", name=" Day "))["made"]
    assert await listed(site, "backup", name="DAY") == [await ask(site, "get_settings")]
    await restart(site)
    assert site.state("last_backup").state[:19] == made[:19]

    site.panel.settings.update(bass=3, tiling_position=1)
    differs = (await ask(site, "compare_backup"))["differs"]
    assert differs == {
        "bass": {"kept": 48, "present": 3},
        "tiling_position": {"kept": 4, "present": 1},
    }
    report = await ask(site, "restore_backup", name="day")
    assert next(iter(report.items())) == ("outcome", "complete")
    assert (report["changed"], report["name"]) == (["bass"], "Day")
    await site.call("pro_display.restore_backup", include_tiling=True)
    assert snapshot(site) == before

    site.panel.settings.update(source=0x06, brightness=1)
    compared = await ask(site, "compare_backup")
    assert list(compared["differs"]) == ["source"]
    assert "brightness" in compared["not_compared"]

    with pytest.raises(HomeAssistantError, match=r'called "Night"\. It has: Day'):
        await site.call("pro_display.delete_backup", name="Night")
    await site.call("pro_display.delete_backup", name="dAY")
    assert (await listed(site), site.state("last_backup").state) == ([], "unknown")
    assert complaints() == []


async def test_limits_hold_for_calls_that_overlap(hass, rig, hass_read_only_user):
    site = await rig.add("planar")
    for name in (" ", "x" * 65, "two\nlines"):
        with fails("backup_name"):
            await ask(site, "create_backup", name=name)
    await site.call("button.press", "create_backup")
    calls = (ask(site, "create_backup") for _ in range(20))
    results = await asyncio.gather(*calls, return_exceptions=True)
    errors = [r.translation_key for r in results if isinstance(r, Exception)]
    assert errors == ["too_many_backups"]
    names = await listed(site)
    assert len(set(names)) == 20
    await ask(site, "create_backup", name=names[-1])
    assert await listed(site) == [names[-1], *names[:-1]]
    for action in ("create_backup", "restore_backup", "delete_backup"):
        with pytest.raises(Unauthorized):
            await act(
                hass,
                action,
                entity_id=players(site),
                name="x",
                user_id=hass_read_only_user.id,
            )


async def test_a_restore_that_does_nothing_fails(hass, rig):
    site = await rig.add("planar", (1, 2))
    both = {"entity_id": players(site), "response": True}
    await act(hass, "create_backup", **both)
    await site.call("media_player.turn_off", display_id=1)
    with fails("display_off"):
        await ask(site, "restore_backup", display_id=1)
    site.bus.panel(2).settings["bass"] = 3
    reports = await act(hass, "restore_backup", **both)
    assert [report["outcome"] for report in reports.values()] == ["failed", "complete"]
    assert held(site, "bass") == [48, 48]


def test_a_search_for_restore_finds_one_action():
    actions = STRINGS["services"].items()
    found = [key for key, texts in actions if "restor" in json.dumps(texts).lower()]
    assert found == ["restore_backup"]


async def test_backups_go_with_their_display(hass, rig, hass_storage):
    site = await rig.add("planar", (1, 2))
    await act(hass, "create_backup", entity_id=players(site))
    first, second = site.entry.subentries

    def files():
        return [key[20:] for key in hass_storage if "pro_display.backups." in key]

    assert sorted(files()) == sorted([first, second])
    hass.config_entries.async_remove_subentry(site.entry, first)
    await site.settle()
    assert files() == [second]
    await hass.config_entries.async_remove(site.entry.entry_id)
    await site.settle()
    assert (files(), hass_storage["pro_display.backups"]["data"]) == ([], {})


@contextmanager
def full_disk():
    async def refuse(*_):
        raise WriteError("No space left on device")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Store, "_async_write_data", refuse)
        yield


async def test_a_full_disk_is_no_success(rig, automatic_backups, complaints):
    site = await rig.add("planar")
    with full_disk():
        with fails("backup_not_stored"):
            await ask(site, "create_backup")
        await site.settle(30)
    assert any("automatic backup was not kept" in each for each in complaints())
    assert site.state("last_backup").state == "unknown"


async def test_a_full_disk_fails_no_restore(rig, complaints):
    site = await rig.add("planar", settings={"bass": 3})
    await ask(site, "create_backup")
    await replace_panel(site)
    dialog = await Dialog.repair(site)
    with full_disk():
        assert await dialog.submit(next_step_id="restore") == "restored"
    assert held(site, "bass") == [3]
    assert any("restore was not recorded" in each for each in complaints())


async def test_a_long_job_shows_progress_and_can_be_cancelled(rig, notices):
    site = await rig.add("mitsubishi")
    job = asyncio.create_task(ask(site, "create_backup"))
    await asyncio.sleep(4)
    assert notices == {}
    await asyncio.sleep(20)
    (message,) = notices.values()
    assert 10 <= int(message.rpartition(": ")[2].removesuffix("% done")) < 100
    job.cancel()
    await site.settle(120)
    assert (notices, await listed(site)) == ({}, [])


@pytest.mark.parametrize(
    "name",
    ["mitsubishi", "nec", "iiyama", "philips", "samsung", "lg", "sony_serial", "qbtm"],
)
async def test_one_is_made_within_two_minutes(
    rig, automatic_backups, notices, complaints, name
):
    site = await rig.start(name)
    before = snapshot(site)
    if name in ("nec", "philips", "samsung", "lg"):
        # This returns a minute or more after the learning has ended.
        await site.connect_and_learn()
        await site.settle(45)
    else:
        await site.connect(settle=120)
    assert await listed(site, "whole") == [True]
    assert (notices, complaints(), snapshot(site)) == ({}, [], before)
    (made,) = await listed(site)
    assert await listed(site, "backup", name=made) == [
        json.loads(json.dumps(await ask(site, "get_settings")))
    ]


async def test_the_last_five_that_differ_are_kept(rig, daily, monkeypatch):
    monkeypatch.setattr(automatic, "_DAY", 400)
    site = await rig.add("planar", refused={"zoom"})
    await ask(site, "create_backup", name="Mine")
    await site.settle(30)
    for bass in (1, 2, 3, 3, 4, 5, 3):
        site.panel.settings["bass"] = bass
        await site.settle(402)
    assert await kept(site, "bass") == [3, 5, 4, 2, 1, 48]
    assert await listed(site, "automatic") == [True] * 5 + [False]
    assert await listed(site, "unread") == [["zoom"]] * 6


async def test_a_restart_brings_no_backup_forward(rig, automatic_backups):
    site = await rig.add("planar")
    await site.settle(30)
    site.panel.settings["bass"] = 3
    await restart(site, 120)
    assert await kept(site, "bass") == [48]


async def test_a_partial_backup_replaces_no_whole_one(rig):
    site = await rig.add("mitsubishi")
    await ask(site, "create_backup", name="Day")

    async def disturbed(name):
        await site.settle(60)
        job = asyncio.create_task(ask(site, "create_backup", name=name))
        await asyncio.sleep(3)
        other = next(s for s in site.kind.sources if s != site.state("source").state)
        await site.call("media_player.select_source", source=other)
        return await job

    with fails("backup_not_whole"):
        await disturbed("Day")
    assert (await disturbed("Night"))["whole"] is False
    assert (await ask(site, "get_backups"))["default"] == "Day"


async def test_a_source_that_changes_between_two_polls_is_noticed(rig):
    site = await rig.add("planar")
    await ask(site, "create_backup", name="Day")
    before = dict(site.panel.settings)

    def switch_by_hand(_, message, proceed):
        proceed()
        if message.subject == "source":
            site.panel.settings.update(source=0x06, brightness=1)

    site.bus.wrappers.append(switch_by_hand)
    compared = await ask(site, "compare_backup")
    assert (compared["differs"], "brightness" in compared["not_compared"]) == ({}, True)
    site.panel.settings.update(before)
    with fails("backup_not_whole"):
        await ask(site, "create_backup", name="Day")


async def test_a_panel_that_is_not_accepted_overwrites_no_backup(rig):
    site = await rig.add("planar", settings={"bass": 3})
    await ask(site, "create_backup", name="Day")
    await replace_panel(site)
    with fails("other_display"):
        await ask(site, "create_backup", name="Day")
    assert await kept(site, "bass") == [3]


def ignore_reads(site, subject):
    """Have a display ignore the reads of a subject, until the list is cleared."""
    subjects = [subject]

    def wrap(_, message, proceed):
        if message.writes or message.subject not in subjects:
            proceed()

    site.bus.wrappers.append(wrap)
    return subjects


async def test_an_automatic_one_with_a_gap_is_made_again(rig, daily):
    site = await rig.add("mitsubishi")
    await site.settle(120)
    ignored = ignore_reads(site, "tint")
    site.panel.settings["bass"] = 40
    await site.settle(1200)
    assert await listed(site, "whole") == [False, True]
    assert (await ask(site, "get_backups"))["default"] == (await listed(site))[1]
    ignored.clear()
    await site.settle(1200)
    assert await listed(site, "whole") == [True, True]
    assert await kept(site, "bass") == [-10, 0]


async def test_a_restart_puts_no_retry_off(rig, automatic_backups, freezer):
    site = await rig.add("mitsubishi")
    await site.settle(120)
    ignored = ignore_reads(site, "tint")
    freezer.tick(timedelta(days=1))
    await restart(site, 200)
    assert await listed(site, "whole") == [False, True]
    ignored.clear()
    await restart(site, 120)
    assert await listed(site, "whole") == [True]


async def test_a_display_that_ignores_every_read_is_not_pressed(
    rig, automatic_backups, complaints
):
    site = await rig.add("mitsubishi")
    asked = set()

    def wrap(_, message, proceed):
        asked.add(message.subject)
        if message.subject == "power":
            proceed()

    site.bus.wrappers.append(wrap)
    await site.settle(400)
    assert ("tint" in asked, await listed(site), complaints()) == (False, [], [])


@pytest.mark.parametrize(("count", "seconds"), [(2, 600), (4, 3600)])
async def test_a_chain_is_backed_up_and_its_power_read_as_often(
    rig, automatic_backups, count, seconds
):
    site = await (await rig.start("mitsubishi", range(1, count + 1))).connect(settle=0)

    async def power_reads():
        since = rig.clock.now
        await site.settle(seconds)
        return sum(frame[8:-3] == b"01D6" for frame in site.heard(since))

    during = await power_reads()
    for panel in site.bus.panels:
        assert await listed(site, "whole", display_id=panel.id) == [True]
    assert during > 0.95 * await power_reads()


async def test_a_long_chain_has_nothing_to_spare(rig, automatic_backups):
    site = await rig.add("mitsubishi", range(1, 27))
    await site.settle(1200)
    asked = {frame[8:-3] for frame in site.heard()}
    lone = await (await rig.start("mitsubishi")).connect(settle=0)
    await lone.set_options(automatic_backups=False)
    await lone.settle(1200)
    assert asked - {frame[8:-3] for frame in lone.heard()} == set()


@pytest.mark.parametrize("reason", ["option", "polling", "device", "standby", "other"])
async def test_when_none_is_made(hass, rig, automatic_backups, complaints, reason):
    site = await (await rig.start("planar")).connect(settle=5)
    if reason == "option":
        await site.set_options(automatic_backups=False)
    elif reason == "polling":
        hass.config_entries.async_update_entry(site.entry, pref_disable_polling=True)
    elif reason == "device":
        dr.async_get(hass).async_update_device(
            site.entities()["player"].device_id, disabled_by=dr.DeviceEntryDisabler.USER
        )
    elif reason == "standby":
        site.panel.power = False
    else:
        site.panel.serial = "NEW1"
        await site.reload(0)
    await site.settle(200)
    assert await Store(hass, 1, "pro_display.backups").async_load() is None
    assert (site.panel.power, complaints()) == (reason != "standby", [])


@pytest.mark.parametrize("event", ["standby", "polling", "restore"])
async def test_one_under_way_gives_way(hass, rig, automatic_backups, complaints, event):
    site = await rig.add("mitsubishi")
    await site.settle(15)
    for level in range(5):
        started = rig.clock.now
        await site.set("brightness", level)
        # No more than the exchange in flight and its own.
        assert rig.clock.now - started < 0.7
        await asyncio.sleep(1.7)
    if event == "standby":
        await site.call("media_player.turn_off")
    elif event == "polling":
        hass.config_entries.async_update_entry(site.entry, pref_disable_polling=True)
    else:
        backup = {"version": 1, "vendor": "mitsubishi", "settings": {"bass": 3}}
        await ask(site, "apply_settings", backup=backup)
    await site.settle(150)
    assert (await listed(site), complaints()) == ([], [])
    if event == "restore":
        await site.settle(300)
        assert await kept(site, "bass") == [3]


async def test_the_repair_restores_a_replacement(rig, daily, issue_registry):
    site = await rig.add("planar", settings=PLACE | {"red_gain": 201, "source": 6})
    await site.settle(30)
    before, (made,) = snapshot(site), await listed(site, "made")
    await replace_panel(site, power=False)
    dialog = await Dialog.repair(site)
    assert dialog.result["menu_options"] == ["restore", "confirm"]
    local = dt_util.as_local(dt_util.parse_datetime(made))
    assert dialog.placeholders["made"] == f"{local:%Y-%m-%d %H:%M}"
    assert await dialog.start(next_step_id="restore") == "restoring"
    assert await dialog.refresh(after=60) == "restored"
    assert await dialog.submit() == "create_entry"
    assert (snapshot(site), issue_registry.issues) == (before, {})


async def test_the_repair_wakes_a_replacement_by_its_plug(rig):
    site = await rig.add("planar", settings={"bass": 3})
    await ask(site, "create_backup")
    calls = await plug(site)
    await replace_panel(site)
    await cut(site)
    dialog = await Dialog.repair(site)
    assert await dialog.submit(next_step_id="restore") == "restored"
    assert (len(calls), held(site, "bass")) == (1, [3])


async def test_the_repair_says_what_was_not_set(rig):
    site = await rig.add("planar", settings={"zoom": 2, "bass": 3})
    await ask(site, "create_backup")
    await replace_panel(site, refused={"zoom"})
    dialog = await Dialog.repair(site)
    site.panel.mains = False
    assert await dialog.submit(next_step_id="restore") == "not_restored"
    assert "did not answer" in dialog.placeholders["problems"]
    site.panel.mains = True
    assert await dialog.submit() == "partly_restored"
    assert "refused Zoom" in dialog.placeholders["problems"]
    assert (await dialog.submit(), held(site, "bass")) == ("create_entry", [3])


async def test_the_repair_fails_if_the_entry_does_not_come_back(hass, rig):
    site = await rig.add("planar")
    await ask(site, "create_backup")
    await replace_panel(site)
    dialog = await Dialog.repair(site)
    await dialog.start(next_step_id="restore")
    await hass.config_entries.async_unload(site.entry.entry_id)
    assert await dialog.refresh(after=90) == "not_restored"
    assert "not loaded" in dialog.placeholders["problems"]


async def test_a_backup_is_not_given_to_another_family(rig):
    site = await rig.add("planar")
    await ask(site, "create_backup")
    await replace_panel(site, model="55BDL4550D")
    dialog = await Dialog.repair(site)
    assert dialog.shows == "confirm"
    site.bus.faults.silent = True
    await dialog.submit()
    await site.settle()
    with fails("other_family"):
        await ask(site, "restore_backup")


async def test_home_assistant_stops_during_the_repair(hass, rig, notices, complaints):
    site = await rig.add("planar")
    await ask(site, "create_backup")
    await replace_panel(site)
    dialog = await Dialog.repair(site)
    before = complaints()
    await dialog.start(next_step_id="restore")
    await hass.async_stop(force=True)
    assert (notices, complaints()) == ({}, before)


async def test_the_restore_outlasts_its_dialog(rig, notices):
    site = await rig.add("planar", settings={"bass": 3})
    await ask(site, "create_backup")
    await replace_panel(site)
    dialog = await Dialog.repair(site)
    await dialog.start(next_step_id="restore")
    dialog.close()
    await site.settle(30)
    (message,) = notices.values()
    assert ("has the settings" in message, held(site, "bass")) == (True, [3])


async def test_a_panel_from_another_link_may_be_swapped_or_restored(rig):
    site, other = await rig.add("planar"), await rig.add("planar", serial="NEW1")
    await ask(site, "create_backup")
    other.panel.mains = False
    await replace_panel(site)
    dialog = await Dialog.repair(site)
    assert dialog.result["menu_options"] == ["swap", "restore", "confirm"]


async def test_another_model_is_learned_and_restored(rig):
    site = await (await rig.start("philips", model="BDL5570EL")).connect_and_learn()
    await site.set("brightness", 12)
    await site.call("media_player.select_source", source="DisplayPort")
    await site.set("brightness", 13)
    await ask(site, "create_backup")
    await replace_panel(site, model="55BDL4550D")
    dialog = await Dialog.repair(site)
    assert await dialog.submit(next_step_id="restore") in (
        "restored",
        "partly_restored",
    )
    assert (held(site, "source"), held(site, "brightness")) == ([0x0A], [13])


async def test_a_function_of_the_backups_source_needs_no_second_restore(rig):
    only_on_displayport = {"refused_on": {0x0D: {"bass"}}}
    old = await rig.start("philips", settings={"source": 0x0A, "bass": 3})
    backup = await ask(await old.connect_and_learn(), "get_settings")
    await rig.hass.config_entries.async_remove(old.entry.entry_id)
    new = await rig.start("philips", settings={"source": 0x0D}, **only_on_displayport)
    await new.connect_and_learn()
    assert "bass" not in new.entities()
    report = await ask(new, "apply_settings", backup=backup)
    assert (report["outcome"], report["changed"]) == ("complete", ["source", "bass"])
    assert held(new, "bass") == [3]


async def test_a_replacement_does_not_hide_the_old_panels_backup(rig, daily):
    site = await rig.add("planar", settings={"bass": 30})
    await site.settle(30)
    await replace_panel(site)
    dialog = await Dialog.repair(site)
    await dialog.submit(next_step_id="confirm")
    await dialog.submit()
    for bass in range(1, 8):
        site.panel.settings["bass"] = bass
        await site.settle(2 * DAY + 10)
    assert await kept(site, "bass") == [7, 6, 5, 4, 3, 30]
    await site.call("pro_display.restore_backup")
    assert held(site, "bass") == [30]

    site.panel.settings["bass"] = 9
    await site.settle(3 * DAY)
    assert (await ask(site, "compare_backup"))["differs"] == {}


@pytest.mark.parametrize("put_back", [False, True])
async def test_the_blueprint(hass, rig, blueprints, daily, notices, put_back):
    site = await rig.add("planar", (1, 2, 3))
    later = dt_util.now() + timedelta(hours=6)
    await automate(
        hass,
        "changed_settings",
        displays=players(site),
        put_back=put_back,
        at=f"{later:%H:%M:%S}",
    )
    assert await async_setup_component(hass, "persistent_notification", {})
    await act(hass, "automation.trigger", entity_id="all")
    assert notices == {}

    site.bus.panel(2).settings.update(bass=3, volume=9)
    site.bus.panel(3).settings.update(volume=9)
    await site.settle(2 * DAY + 10)
    # The first display goes off too late for its state to say so.
    site.bus.panel(1).power = False
    await act(hass, "automation.trigger", entity_id="all")
    suffix = " (put back)" if put_back else ""
    assert list(notices.values()) == [f"- bass: 3 instead of 48{suffix}"]
    assert held(site, "bass") == [48, 48 if put_back else 3, 48]
    assert held(site, "volume")[1:] == [9, 9]
