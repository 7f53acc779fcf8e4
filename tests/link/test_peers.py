"""Displays of one model and firmware learn once for all."""

import pytest

from ..rig import LEARNING
from .helpers import until

CHAIN = range(1, 10)


def keys(site, display_id=None):
    return set(site.entities(display_id))


def has_finished(site, display_id=None):
    profile = site.subentry(display_id).data.get("profile", {})
    return "rounds" in profile.get("lists", ())


def shows_brightness(site, display_id):
    has = "brightness" in keys(site, display_id)
    return has and site.state("brightness", display_id).state == "50"


async def test_a_chain_of_one_model_is_learned_once(rig):
    site, started = await rig.start("nec", CHAIN), rig.clock.now
    await site.connect(settle=0)
    await site.settle(started + 90 - rig.clock.now)
    assert all(shows_brightness(site, n) for n in CHAIN)
    await site.settle(started + 7 * 60 - rig.clock.now)
    early = [keys(site, n) for n in CHAIN]
    await until(lambda: all(has_finished(site, n) for n in CHAIN), 3600, every=10)
    assert early == [keys(site, n) for n in CHAIN]
    assert len(early[0]) > 100


@pytest.mark.parametrize("name", LEARNING)
async def test_a_display_on_another_link_takes_what_its_peer_has(rig, name):
    first = await (await rig.start(name)).connect_and_learn()
    # It could not have learned this for itself.
    second = await rig.start(name, refused={"contrast"})
    await second.connect(settle=30)
    assert keys(second) == keys(first)
    assert "contrast" in keys(second)


async def test_ranges_come_with_the_functions(rig):
    first = await (await rig.start("nec", model="X841UHD")).connect_and_learn()
    second = await rig.start("nec", model="X841UHD", refused={"treble", "sharpness"})
    await second.connect(settle=30)
    assert second.entities()["sharpness"].capabilities["max"] == 24
    ends = second.entities()["treble"].capabilities
    assert (ends["min"], ends["max"]) == (-6, 6)
    assert ends == first.entities()["treble"].capabilities


@pytest.mark.parametrize("other", [{"firmware": "R9.999ZZ"}, {"model": "M651"}])
async def test_another_model_or_firmware_learns_for_itself(rig, other):
    first = await (await rig.start("nec")).connect_and_learn()
    second = await rig.start("nec", refused={"contrast"}, **other)
    await second.connect_and_learn()
    assert keys(first) - keys(second) == {"contrast"}


async def test_a_function_that_its_peers_lack_is_still_found(rig):
    first = await rig.start("nec", refused={"slot_power"})
    await first.connect_and_learn()
    assert "slot_power" not in keys(first)
    second = await (await rig.start("nec")).connect_and_learn()
    assert "slot_power" in keys(second)


async def test_inputs_are_not_shared(rig):
    first, second = [await rig.start("nec") for _ in range(2)]
    first.panel.settings["source"] = 0x8A
    await first.connect_and_learn()
    await second.connect(settle=60)
    assert "Input 8A" in first.state().attributes["source_list"]
    assert "Input 8A" not in second.state().attributes["source_list"]


async def test_a_display_that_was_replaced_teaches_nothing(rig):
    first = await (await rig.start("nec", model="M751")).connect_and_learn()
    first.panel.model = "M551"
    await first.reload(120)
    second = await rig.start("nec", refused={"contrast"})
    await second.connect_and_learn()
    assert "contrast" not in keys(second)


async def test_an_unloaded_display_is_taught_nothing(hass, rig):
    first = await rig.start("nec", refused={"contrast"})
    await first.connect_and_learn()
    stored = first.subentry().data
    assert await hass.config_entries.async_unload(first.entry.entry_id)
    await (await rig.start("nec")).connect_and_learn()
    assert first.subentry().data == stored
