"""Settings that cannot be read back."""

import asyncio
from contextlib import nullcontext

import pytest

from homeassistant.const import STATE_UNKNOWN

from ..checks import fails
from ..restarting import restart
from .checks import answer_with, commands, shown
from .manuals import GEOMETRY, MEDICAL, SDCP, SERIAL

WIDE = "LMD-2450W"


async def reload(site):
    await site.reload()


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


async def test_scene_may_list_pip_before_its_source(rig):
    site = await rig.add(SERIAL)
    await site.enable("pip", "pip_source")
    await asyncio.gather(site.set("pip", True), site.set("pip_source", "rgb"))
    assert commands(site) == ["31 47 00 00", "31 4F 00 00"]


async def select(site, source):
    await site.call("media_player.select_source", source=source)


@pytest.mark.parametrize("link", [SERIAL, SDCP])
@pytest.mark.parametrize(
    ("key", "value", "sharing"),
    [
        ("aspect", "4_3", []),
        ("sharpness", 5, ["Composite"]),
        *((key, 3, []) for key in GEOMETRY),
    ],
)
async def test_kept_per_input(rig, link, key, value, sharing):
    site = await rig.add(link)
    await site.enable(key)
    await select(site, "Y/C")
    await site.set(key, value)
    await site.set("contrast", 10)
    for source in ("Component", "Composite", "HD15"):
        await select(site, source)
        expected = shown(value) if source in sharing else STATE_UNKNOWN
        assert (site.state(key).state, site.state("contrast").state) == (expected, "10")
    await restart(site)
    await select(site, "Y/C")
    assert site.state(key).state == shown(value)


@pytest.mark.parametrize("link", [SERIAL, SDCP])
async def test_video_inputs_share_a_color_temperature(rig, link):
    site = await rig.add(link)
    await select(site, "Y/C")
    await site.set("color_temperature", "low")
    for source, held in (("DVI", "high"), ("Option B-2", "low"), ("HD15", "high")):
        await select(site, source)
        assert site.panel.settings["color_temperature"] == held
        known = link == SERIAL or held == "low"
        assert site.state("color_temperature").state == (
            held if known else STATE_UNKNOWN
        )


async def test_input_just_changed_by_hand(rig):
    """No poll has yet seen it, and a scan write must not take the old one's aspect."""
    site = await rig.add(SERIAL)
    await site.set("aspect", "4_3")
    await select(site, "RGB")
    await site.set("aspect", "16_9")
    site.panel.select("composite")
    await site.set("scan", "over")
    assert (commands(site)[-1], site.state("aspect").state) == ("2D 10", "4_3")

    site.panel.select("y_c")
    await site.set("aspect", "16_9")
    await select(site, "Composite")
    assert site.state("aspect").state == site.panel.settings["aspect"].replace(":", "_")
    await select(site, "Y/C")
    assert site.state("aspect").state == "16_9"


async def test_loaded_memory_is_shown_on_every_input(rig):
    memory = {
        "contrast": 11,
        "brightness": 12,
        "chroma": 13,
        "phase": -14,
        "aperture": 15,
        "aperture_15k": 16,
        "aspect_y_c": "16:9",
        "gamma": "dicom",
        "scan": "zoom",
        "ip_mode": "field_merge",
    }
    site = await rig.add(SERIAL, memories={3: memory})
    await site.enable("tint", "sharpness", "gamma", "ip_mode")
    await site.set("aspect", "16_9")
    await site.call("pro_display.load_memory", slot=3)
    expected = {
        "contrast": "11",
        "brightness": "12",
        "color": "13",
        "tint": "-14",
        "gamma": "dicom",
        "scan": "zoom",
        "ip_mode": "field_merge",
    }
    assert {key: site.state(key).state for key in expected} == expected
    for source, aspect, sharpness in (
        ("Composite", "4_3", "16"),
        ("Y/C", "16_9", "16"),
        ("Component", "4_3", STATE_UNKNOWN),
        ("HD15", STATE_UNKNOWN, "15"),
    ):
        await select(site, source)
        states = site.state("aspect").state, site.state("sharpness").state
        assert states == (aspect, sharpness)

    await site.call("pro_display.reset", scope="picture", confirm=True)
    await select(site, "Y/C")
    assert site.state("aspect").state == STATE_UNKNOWN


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


@pytest.mark.parametrize("lit", [False, True])
@pytest.mark.parametrize(
    ("link", "on", "off"),
    [
        (SERIAL, "29 35", "2A 35"),
        (SDCP, "STATset TALLYGREEN ON", "STATset TALLYGREEN OFF"),
    ],
)
async def test_identify_blinks_the_tally(rig, link, on, off, lit):
    site = await rig.add(link)
    if lit:
        await site.set("tally_green", True)
    since = rig.clock.now
    await site.call("button.press", "identify")
    await site.settle(30)
    assert set(commands(site, since)) == {on, off}
    assert site.panel.settings["tally_green"] == shown(lit)
