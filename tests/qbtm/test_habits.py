"""Writes without replies, standby, memories, IDs and raw commands."""

import asyncio

import pytest

from simulator.faults import Fault
from simulator.qbtm.parameters import PARAMETERS

from ..checks import fails, refresh, send_raw

WRITE = b"QBTM\xf5\x8a\x01\xfe"
READ = b"QBTM\xf4\x8b\x01\xfe"


def written(site):
    """Return the parameter and value of every write."""
    return [f[8:].hex(" ").upper() for f in site.heard() if f.startswith(WRITE)]


async def add(rig, *, unverified, **panel):
    site = await rig.add("qbtm", **panel)
    await site.set_options(unverified_commands=unverified)
    return site


@pytest.mark.parametrize("echo", [False, True])
async def test_write_is_confirmed_by_a_read(rig, echo):
    site = await rig.add("qbtm", echo_writes=echo)
    start = rig.clock.now
    # 51H is also the first byte of every frame.
    await site.set("brightness", 0x51)
    assert site.heard(start) == [WRITE + b"\x09\x51", READ + b"\x09"]
    assert site.state("brightness").state == "81"


async def test_late_echo_does_not_confirm_the_next_write(rig):
    site = await rig.add("qbtm", echo_writes=True)
    site.bus.faults.queued.extend([Fault.DELAYED, Fault.DELAYED])
    await site.set("brightness", 1)
    site.panel.refused.add("brightness")
    with fails("refused"):
        await site.set("brightness", 2)
    assert site.state("brightness").state == "1"


async def test_write_that_is_slow_to_apply(rig):
    site = await rig.add("qbtm", refused={"brightness"})
    asyncio.get_running_loop().call_later(
        0.4, site.panel.settings.update, {"brightness": 1}
    )
    await site.set("brightness", 1)
    assert (written(site), site.state("brightness").state) == (["09 01"], "1")


@pytest.mark.parametrize("seconds", [2, 7])
@pytest.mark.parametrize(
    ("name", "action", "data", "frame"),
    [
        ("source", "select_source", {"source": "DVI"}, "01 0C"),
        ("power", "turn_off", {}, "FE 00"),
        ("power", "turn_on", {}, "FE 01"),
    ],
)
async def test_slow_change_holds_up_no_other_monitor(
    rig, seconds, name, action, data, frame
):
    site = await rig.start("qbtm", (1, 2))
    site.panel.power = action != "turn_on"
    site.panel.slow[name] = seconds
    await site.connect()
    start = rig.clock.now
    change = asyncio.create_task(
        site.call(f"media_player.{action}", display_id=1, **data)
    )
    await asyncio.sleep(1)
    await site.set("brightness", 7, display_id=2)
    assert rig.clock.now - start < 1.5
    await change
    assert seconds <= rig.clock.now - start < max(seconds, 3) + 1
    assert written(site) == [frame]
    state = site.state(display_id=1)
    assert state.state == ("off" if action == "turn_off" else "on")
    assert data.items() <= state.attributes.items()


async def test_slow_pip_source(rig):
    site = await rig.add("qbtm", slow={PARAMETERS[0x35].name: 2})
    await site.enable("pip_source")
    await site.set("pip_source", "dvi")
    assert (written(site), site.state("pip_source").state) == (["35 0C"], "dvi")


async def test_source_that_never_reads_back(rig):
    site = await rig.add("qbtm", refused={"source"})
    before, start = site.state().attributes["source"], rig.clock.now
    with fails("refused"):
        await site.call("media_player.select_source", source="DVI")
    # A display may report the old source for 9 s, and is given 13.
    assert 13 <= rig.clock.now - start < 15
    assert len(written(site)) == 1
    assert site.state().attributes["source"] == before


@pytest.mark.parametrize(
    ("flaw", "cause", "shown"),
    [("refused", "refused", "50"), ("missing", "no_reply", "unknown")],
)
async def test_one_parameter_fails_alone(rig, complaints, flaw, cause, shown):
    site = await rig.add("qbtm", **{flaw: {"brightness"}})
    brightness, contrast = await asyncio.gather(
        site.set("brightness", 1), site.set("contrast", 2), return_exceptions=True
    )
    assert (brightness.translation_key, contrast) == (cause, None)
    assert "Brightness" in str(brightness)

    site.panel.settings["false_color"] = 1
    await site.settle(300)
    states = [site.state(k).state for k in ("brightness", "contrast", "false_color")]
    assert states == [shown, "2", "on"]
    assert complaints() == []


@pytest.mark.parametrize("silent", [False, True])
async def test_standby(rig, complaints, silent):
    site = await rig.add("qbtm", silent_in_standby=silent)
    await site.call("media_player.turn_off")
    off_at = rig.clock.now
    await site.settle(120)
    await site.reload(60)
    assert (site.state().state, site.state("contrast").state) == ("off", "80")
    with fails("display_off"):
        await site.set("contrast", 1)
    assert set(site.heard(off_at)) == {READ + b"\xfe"}

    await asyncio.gather(site.set("contrast", 2), site.call("media_player.turn_on"))
    assert written(site) == ["FE 00", "FE 01", "08 02"]
    assert (site.state().state, site.state("contrast").state) == ("on", "2")
    assert complaints() == []


@pytest.mark.parametrize("phase", range(0, 12, 2))
async def test_one_that_is_silent_in_standby_turns_on_at_any_moment(rig, phase):
    site = await rig.add("qbtm", silent_in_standby=True)
    await site.call("media_player.turn_off")
    await site.settle(120 + phase)
    await site.call("media_player.turn_on")
    assert site.panel.power


async def test_silence_after_power_on_is_no_failure(rig):
    site = await rig.add("qbtm", power=False, boot_silence=60)
    await site.call("media_player.turn_on")
    assert (written(site), site.state().state) == (["FE 01"], "on")
    await site.settle(120)
    assert site.state().state == "on"


@pytest.mark.parametrize("action", ["turn_on", "turn_off"])
async def test_monitor_without_mains_does_not_seem_to_switch(rig, action):
    site = await rig.add("qbtm", power=action == "turn_off")
    before = site.state().state
    site.panel.mains = False
    with fails("no_reply" if action == "turn_off" else "off_network"):
        await site.call(f"media_player.{action}")
    assert site.state().state == before


@pytest.mark.parametrize(
    ("unverified", "needs_execute"), [(False, False), (True, False), (True, True)]
)
async def test_memories(rig, unverified, needs_execute):
    site = await add(rig, unverified=unverified, memories_need_execute=needs_execute)
    expected = []
    for slot in (1, 2, 3):
        site.panel.settings["brightness"] = slot
        await site.call("pro_display.save_memory", slot=slot)
        expected += [f"58 0{slot - 1}", *["5A 01"] * unverified]
    for slot in (1, 2, 3):
        await site.call("pro_display.load_memory", slot=slot)
        expected += [f"57 0{slot}", *["59 01"] * unverified]
        await site.settle(10)
        assert site.state("brightness").state == str(slot)
    assert written(site) == expected
    assert site.panel.operations == [
        f"{verb}_user_{slot}" for verb in ("save", "load") for slot in (1, 2, 3)
    ]


async def test_load_is_not_executed_with_the_factory_slot_chosen(rig):
    site = await add(
        rig, unverified=True, memories_need_execute=True, refused={"user_load"}
    )
    with fails("refused"):
        await site.call("pro_display.load_memory", slot=1)
    assert (written(site), site.panel.operations) == (["57 01"], [])


async def test_load_is_not_executed_if_the_slot_cannot_be_read(rig):
    site = await add(
        rig, unverified=True, memories_need_execute=True, missing={"user_load"}
    )
    with fails("outcome_unknown"):
        await site.call("pro_display.load_memory", slot=1)
    assert (written(site), site.panel.operations) == (["57 01"], [])


@pytest.mark.parametrize("execute", [False, True])
async def test_reset(rig, execute):
    site = await add(
        rig, unverified=execute, memories_need_execute=execute, settings={"contrast": 1}
    )
    await site.call("pro_display.reset", scope="factory", confirm=True)
    assert written(site) == ["57 00", *["59 01"] * execute]
    assert site.panel.operations == ["factory_reset"]
    await site.settle(10)
    assert site.state("contrast").state == "80"


@pytest.mark.parametrize(
    ("action", "key", "data"),
    [
        ("pro_display.save_memory", "player", {"slot": 1}),
        ("remote.send_command", "keys", {"command": "menu"}),
    ],
)
async def test_monitor_just_switched_off_by_hand(rig, action, key, data):
    site = await add(rig, unverified=True)
    site.panel.press_power(False)
    with fails("display_off"):
        await site.call(action, key, **data)
    assert site.state().state == "off"


async def test_key_is_pressed_once_though_a_reply_is_lost(rig):
    site = await add(rig, unverified=True)
    site.bus.faults.queued.append(Fault.DROPPED)
    await site.call("remote.send_command", "keys", command="menu")
    assert site.panel.keys == ["menu"]


@pytest.mark.parametrize("new_id", [0, 254])
async def test_set_display_id(rig, complaints, new_id):
    site = await rig.add("qbtm")
    entity_id = site.entity_id("brightness")
    await site.call("pro_display.set_display_id", new_id=new_id, confirm=True)
    await site.settle()
    assert written(site) == [f"6E {new_id:02X}"]
    assert site.entity_id("brightness", new_id) == entity_id
    await site.set("brightness", 1)
    assert site.bus.panel(new_id).settings["brightness"] == 1
    assert complaints() == []


async def test_id_that_is_not_taken_is_not_stored(rig):
    site = await rig.add("qbtm", refused={"set_id"})
    with fails("no_reply"):
        await site.call("pro_display.set_display_id", new_id=2, confirm=True)
    assert site.subentry().data["display_id"] == 1


async def test_send_raw(rig):
    site = await rig.add("qbtm", missing={"afd"})
    for command, sent, reply in (
        ("0x09 0x07", "51 42 54 4D F5 8A 01 FE 09 07", ""),
        ("09", "51 42 54 4D F4 8B 01 FE 09", "51 42 54 4D F3 01 09 07"),
    ):
        response = await send_raw(site, command)
        assert (response["sent"], response["reply"]) == (sent, reply)
    await site.settle()
    assert site.state("brightness").state == "7"
    with fails("no_reply"):
        await send_raw(site, "23")


async def test_send_raw_in_standby(rig):
    site = await rig.add("qbtm", power=False)
    with fails("display_off"):
        await send_raw(site, "09 FE")
    assert (await send_raw(site, "FE"))["reply"].endswith("FE 00")
    await send_raw(site, "FE 01")
    assert (await refresh(site)).state == "on"
    assert written(site) == ["FE 01"]


async def test_turn_on_after_a_silent_standby_by_hand(rig):
    site = await rig.add("qbtm", silent_in_standby=True)
    site.panel.press_power(False)
    await site.call("media_player.turn_on")
    assert (site.panel.power, site.state().state) == (True, "on")


async def test_identify_blinks_the_brightness(rig):
    site = await rig.add("qbtm", settings={"brightness": 0x2A})
    await site.call("button.press", "identify")
    await site.settle(30)
    *blinks, last = written(site)
    assert (set(blinks), last) == ({"09 0A", "09 64"}, "09 2A")


async def test_backup_leaves_another_monitor_its_place(rig):
    site = await rig.add("qbtm", (1, 2))
    first, second = (panel.settings for panel in site.bus.panels)
    place = [PARAMETERS[code].name for code in (0x19, 0x1A, 0x20)]
    expected = second | {"contrast": 1}
    first.update(dict.fromkeys(("contrast", *place), 1))
    backup = await site.call("pro_display.get_settings", display_id=1, response=True)
    await site.call("pro_display.apply_settings", display_id=2, backup=backup)
    assert second == expected


async def test_backup_whose_source_is_refused_leaves_the_picture(rig):
    site = await rig.add("qbtm")
    backup = await site.call("pro_display.get_settings", response=True)
    backup["settings"] |= {"source": "DVI", "contrast": 1, "volume": 2}
    site.panel.refused.add("source")
    await site.call("pro_display.apply_settings", backup=backup, response=True)
    assert written(site) == ["01 0C", "28 02"]
