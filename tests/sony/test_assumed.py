"""Settings that cannot be read back."""

from contextlib import nullcontext

import pytest
from pytest_homeassistant_custom_component.common import (
    async_mock_restore_state_shutdown_restart,
)

from homeassistant.const import STATE_UNKNOWN

from ..checks import fails
from .checks import answer_with, commands, shown
from .manuals import MEDICAL, SDCP, SERIAL

WIDE = "LMD-2450W"


async def reload(site):
    await site.reload()


async def restart(site):
    """Set the entry up again from nothing but what was written to storage."""
    entries = site.hass.config_entries
    stored = await async_mock_restore_state_shutdown_restart(site.hass)
    assert await entries.async_unload(site.entry.entry_id)
    stored.last_states.clear()
    await stored.async_load()
    assert await entries.async_setup(site.entry.entry_id)
    await site.settle()


@pytest.mark.parametrize("again", [reload, restart])
@pytest.mark.parametrize("link", [SERIAL, SDCP])
async def test_restored_without_sending(rig, link, again):
    site = await rig.add(link)
    values = {"contrast": 0, "scan": "zoom", "mono": False, "tally_green": True}
    assert {site.state(key).state for key in values} == {STATE_UNKNOWN}
    assert ("source" in site.state().attributes) is (link == SERIAL)
    assert commands(site) == []
    for key, value in values.items():
        await site.set(key, value)
    await site.call("media_player.select_source", source="RGB")
    sent = commands(site)

    await again(site)
    for key, value in values.items():
        assert site.state(key).state == shown(value)
    assert site.state().attributes["source"] == "RGB"
    assert site.state("brightness").state == STATE_UNKNOWN
    assert commands(site) == sent


@pytest.mark.parametrize("link", [SERIAL, SDCP])
async def test_refused_write_is_not_assumed(rig, link):
    site = await rig.add(link, refused={"scan"})
    with fails("refused" if link == SERIAL else "not_applicable"):
        await site.set("scan", "over")
    assert site.state("scan").state == site.state("aspect").state == STATE_UNKNOWN


@pytest.mark.parametrize(
    ("model", "first", "default", "then", "blocks"),
    [
        (MEDICAL, ("scan", "zoom"), "4_3", ("aspect", "16_9"), ["2D 40", "2D 41"]),
        (WIDE, ("aspect", "16_9"), "normal", ("scan", "full"), ["2D 01", "2D 31"]),
        (
            MEDICAL,
            ("pip_source", "hd15"),
            "off",
            ("pip", True),
            ["31 97 00 00", "31 9F 00 00"],
        ),
        (
            WIDE,
            ("pip", False),
            "off",
            ("pip_source", "rgb"),
            ["31 E7 00 00", "31 47 00 00"],
        ),
        (
            WIDE,
            ("captions", True),
            "cc1",
            ("caption_channel", "cc3"),
            ["33 11", "33 41"],
        ),
        (
            WIDE,
            ("caption_channel", "text_2"),
            "off",
            ("captions", True),
            ["33 70", "33 71"],
        ),
    ],
)
async def test_shared_byte(rig, model, first, default, then, blocks):
    """The other half goes as its default, which is shown, or as it was last set."""
    site = await rig.add(SERIAL, model=model)
    await site.set_options(unverified_commands=True)
    await site.enable(first[0], then[0])
    await site.set(*first)
    assert site.state(then[0]).state == default
    await restart(site)
    await site.set(*then)
    assert commands(site) == blocks
    assert site.state(first[0]).state == shown(first[1])


@pytest.mark.parametrize(
    ("key", "value", "needs_picture"),
    [
        ("pip", True, True),
        ("pip_layout", "side_by_side", True),
        ("pip_size", "2", False),
        ("pip_position", "3", False),
    ],
)
async def test_pip_says_to_choose_a_source_first(rig, key, value, needs_picture):
    site = await rig.add(SERIAL, model=WIDE, settings={"sub_input": "rgb"})
    await site.enable(key, "pip_source")
    with fails("pip_source_first") as caught:
        await site.set(key, value)
    assert "PIP source" in str(caught.value)
    assert (commands(site), site.panel.settings["sub_input"]) == ([], "rgb")

    await site.set("pip_source", "off")
    with fails("pip_source_first") if needs_picture else nullcontext():
        await site.set(key, value)
    await site.set("pip_source", "y_c")
    await site.set(key, value)
    assert site.state(key).state == shown(value)


async def test_loaded_memory_that_cannot_be_read_is_unknown(rig, monkeypatch):
    site = await rig.add(SERIAL)
    await site.set("contrast", 10)
    nak = bytes.fromhex("02 04 41 01 05 01 B4")
    answer_with(monkeypatch, site, lambda data: nak if data[4] == 0x75 else data)
    await site.call("pro_display.load_memory", slot=1)
    assert site.panel.operations == ["load_memory 1"]
    assert site.state("contrast").state == STATE_UNKNOWN


async def test_every_multi_display_write_keeps_the_first_byte(rig):
    site = await rig.add(SERIAL, model=WIDE)
    await site.enable()
    await site.set("pip_source", "y_c")
    await site.set("pip", True)
    since = rig.clock.now
    await site.set("pip_size", "3")
    await site.set("pip_position", "4")
    await site.set("pip_layout", "side_by_side")
    assert commands(site, since) == ["31 2F C0 00", "31 2F 04 00", "31 23 00 00"]
    assert site.state("pip").state == "on"


async def test_user_switching_remote_off_outlasts_a_restart(rig):
    site = await rig.add(SERIAL)
    await site.enable("remote_control")
    await site.set("remote_control", False)
    await restart(site)
    with fails("remote_off"):
        await site.set("contrast", 10)
    assert commands(site) == ["2A 30"]
