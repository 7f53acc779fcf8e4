"""Changing display IDs, after which every entity still controls its own display."""

import asyncio

import pytest

from simulator.mitsubishi import MitsubishiPanel

from .helpers import act, add, checked, failure, intercept, lose_once, spell, times


def players(site):
    """Return the media player of each simulated display, by its place in the list."""
    return [(panel, site.entity_id(display_id=panel.id)) for panel in site.bus.panels]


async def check_reached(site, pairs):
    """Command each display at once, as a script's next step would."""
    for level, (_, entity_id) in enumerate(pairs, 61):
        data = {"entity_id": entity_id, "volume_level": level / 100}
        await site.hass.services.async_call(
            "media_player", "volume_set", data, blocking=True
        )
    volumes = [panel.settings["volume"] for panel, _ in pairs]
    assert volumes == list(range(61, 61 + len(pairs)))


def stored_ids(site):
    return [subentry.data["display_id"] for subentry in site.entry.subentries.values()]


def set_id(site, old, new):
    return act(site, "set_display_id", display_id=old, new_id=new, confirm=True)


def assign(site, via=None, **data):
    return act(site, "assign_display_ids", display_id=via, confirm=True, **data)


@pytest.mark.parametrize("reply", ["old ID", "new ID", "lost"])
async def test_set_display_id(rig, complaints, reply):
    site = await add(rig, (1, 2))
    pairs = players(site)
    replies = {"new ID": checked("00ZF12", "00023E00001A001A"), "lost": None}
    intercept(site, "AE023E001A", lambda own: replies.get(reply, own))
    await set_id(site, 1, 26)
    assert [panel.id for panel in site.bus.panels] == stored_ids(site) == [26, 2]
    await site.settle(45)
    assert [panel.saves for panel in site.bus.panels] == [1, 0]
    await check_reached(site, pairs)
    assert complaints() == []


async def test_set_display_id_on_rs485(rig):
    site = await add(rig, (1,), "rfc2217", bus={"rs485": True}, form={"rs485": True})
    pairs = players(site)
    await set_id(site, 1, 5)
    assert stored_ids(site) == [5]
    await check_reached(site, pairs)


async def test_a_script_swaps_two_ids(rig):
    site = await add(rig, (1, 2))
    pairs = players(site)
    for old, new in ((1, 3), (2, 1), (3, 2), (2, 2)):
        await set_id(site, old, new)
    assert [panel.id for panel in site.bus.panels] == [2, 1]
    await check_reached(site, pairs)


async def test_two_changes_at_once(rig):
    site = await add(rig, (1, 2))
    pairs = players(site)
    await asyncio.gather(set_id(site, 1, 3), set_id(site, 2, 4))
    assert stored_ids(site) == [3, 4]
    await check_reached(site, pairs)


async def test_an_id_of_a_display_that_was_not_added_is_taken(rig):
    site = await add(rig)
    site.bus.panels.append(MitsubishiPanel(id=2, power=False))
    lose_once(site, "BA01D6")
    assert (await failure(set_id(site, 1, 2))).translation_key == "id_taken"
    assert [site.panel.id] == stored_ids(site) == [1]


@pytest.mark.parametrize(
    ("how", "cause"),
    [("refused", "refused"), ("ignored", "no_reply"), ("silent", "outcome_unknown")],
)
async def test_an_id_that_does_not_take(rig, how, cause):
    site = await add(rig, refused={"monitor_id"})
    replies = {"ignored": checked("00AF12", "00023E00001A0002"), "silent": None}
    intercept(site, "AE023E0002", lambda own: replies.get(how, own))
    assert (await failure(set_id(site, 1, 2))).translation_key == cause
    assert stored_ids(site) == [1]
    await check_reached(site, players(site))


async def test_an_acknowledged_id_is_followed_through_a_silence(rig):
    site = await add(rig)
    pairs = players(site)
    intercept(site, "AE023E0002", lambda own: site.panel.reboot(60) or own)
    await set_id(site, 1, 2)
    await site.settle(60)
    await check_reached(site, pairs)


@pytest.mark.parametrize(("first_id", "value"), [(1, "01"), (24, "18")])
async def test_assign_follows_displays_by_serial(rig, complaints, first_id, value):
    site = await add(rig, (3, 1, 2))
    pairs = players(site)
    await assign(site, first_id=first_id)
    assert [panel.id - first_id for panel in site.bus.panels] == [0, 1, 2]
    mode = site.heard().index(checked("0*0A04", "0E"))
    assert site.heard()[mode + 1] == checked("0*0A08", f"C220{value}")
    await site.settle(60)
    assert [panel.saves for panel in site.bus.panels] == [1, 1, 1]
    await check_reached(site, pairs)
    assert complaints() == []


@pytest.mark.parametrize("serial", ["", "0000000", "A1234"])
async def test_displays_without_a_distinct_serial_keep_their_order(rig, serial):
    site = await rig.start("mitsubishi", (4, 2, 9), serial=serial)
    site.panel.serial = "B777"
    pairs = players(await site.connect())
    await assign(site)
    await check_reached(site, pairs)


async def test_assign_passes_over_a_display_that_was_not_added(rig):
    site = await add(rig, (1, 2))
    pairs = players(site)
    site.bus.panels.insert(1, MitsubishiPanel(id=9))
    lose_once(site, "CA01D6")
    await assign(site)
    assert stored_ids(site) == [1, 3]
    await check_reached(site, pairs)


@pytest.mark.parametrize("serial", ["S{id}", ""])
async def test_assign_with_a_display_missing(rig, serial):
    site = await add(rig, (1, 2, 3), serial=serial)
    first, (missing, _), last = players(site)
    missing.mains = False
    error = await failure(assign(site))
    assert error.translation_key == "not_found_again"
    assert error.translation_placeholders["display"] == "Mitsubishi MDT652S 2"
    assert stored_ids(site) == [1, 26, 2]
    await check_reached(site, [first, last])


async def test_assign_needs_every_display_on(rig):
    site = await add(rig, (2, 1))
    await site.call("media_player.turn_off", display_id=1)
    error = await failure(assign(site, via=2))
    assert str(error).startswith("Mitsubishi MDT652S 1 is off")
    assert times(site, "*A0E") == []


@pytest.mark.parametrize("change", [assign, lambda site: set_id(site, 2, 1)])
async def test_a_stopped_script_does_not_strand_the_entry(rig, change):
    site = await add(rig, (2,))
    pairs = players(site)
    task = asyncio.create_task(change(site))
    for _ in range(600):
        await asyncio.sleep(0.1)
        if spell(site.heard()[-1]) in ("*AC22001", "BE023E0001"):
            break
    assert task.cancel()
    await site.settle(30)
    assert stored_ids(site) == [1]
    await check_reached(site, pairs)
