"""The RS-232C port's frames and habits."""

import pytest

from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.const import STATE_UNKNOWN

from ..checks import fails, refresh
from .checks import answer_next, commands
from .manuals import INPUTS, SERIAL


def reply(block):
    body = bytes.fromhex(f"41 01 {block}")
    body = bytes([len(body)]) + body
    return bytes([2, *body, -sum(body) % 256])


@pytest.mark.parametrize("transport", ["socket", "rfc2217", "pty"])
async def test_computed_frames(rig, transport):
    site = await rig.add(SERIAL, transport=transport, settings={"remote": "off"})
    await site.call("media_player.select_source", source="DVI")
    await site.set("tally_green", True)
    await site.set("contrast", 80)
    assert {frame.hex(" ").upper() for frame in site.heard()} == {
        "02 04 01 41 29 30 61",
        "02 05 01 41 21 80 80 98",
        "02 04 01 41 29 35 5C",
        "02 05 01 41 23 10 50 36",
        "02 04 01 41 60 41 19",
        "02 03 01 41 6E 4D",
    }
    assert site.state().state == "on"
    assert site.state().attributes["supported_features"] == Feature.SELECT_SOURCE


async def test_signed_values(rig):
    site = await rig.add(SERIAL)
    await site.enable()
    await site.set("tint", -1)
    await site.set("blue_offset", -1)
    await site.set("green_gain", 0x123)
    assert commands(site) == ["23 02 FF", "40 40 FF 07", "40 02 23 01"]


@pytest.mark.parametrize("noticed", [True, False])
async def test_remote_is_turned_on_before_a_write(rig, noticed):
    site = await rig.add(SERIAL)
    await site.enable("remote_control")
    site.panel.settings |= {"remote": "off", "source": "rgb"}
    if noticed:
        await site.settle(600)
        assert site.state("remote_control").state == "off"
        assert commands(site) == []
    await site.set("contrast", 10)
    assert commands(site)[-2:] == ["29 30", "23 10 0A"]
    assert site.panel.settings["contrast"] == 10
    assert site.state("remote_control").state == "on"
    await site.settle()
    assert site.state().attributes["source"] == "RGB"


async def test_remote_stays_off_for_the_user_who_switched_it_off(rig):
    site = await rig.add(SERIAL)
    await site.enable("remote_control", "edid_update")
    await site.set("remote_control", False)
    with fails("remote_off"):
        await site.set("contrast", 10)
    with fails("remote_off"):
        await site.call("button.press", "edid_update")
    with fails("remote_off"):
        await site.call("pro_display.load_memory", slot=1)
    assert commands(site) == ["2A 30"]

    # Switching it on at the monitor ends that wish.
    for state in ("on", "off"):
        site.panel.settings["remote"] = state
        await site.settle()
    await site.set("contrast", 10)
    assert site.panel.settings["contrast"] == 10


async def test_skipped_input_is_not_selected(rig):
    site = await rig.add(SERIAL, skipped_inputs={"dvi"})
    with fails("refused"):
        await site.call("media_player.select_source", source="DVI")
    assert site.state().attributes["source"] == "Composite"


async def test_skipping_moves_on_until_one_input_is_left(rig):
    others = set(INPUTS.values()) - {"composite", "hd15"}
    site = await rig.add(SERIAL, skipped_inputs=set(others))
    await site.enable("input_composite", "input_hd15")
    await site.set("input_composite", False)
    assert site.state().attributes["source"] == "HD15"
    with fails("refused"):
        await site.set("input_hd15", False)
    assert site.state("input_hd15").state == STATE_UNKNOWN
    assert site.panel.skipped_inputs == others | {"composite"}


@pytest.mark.parametrize("length", [1, 2])
async def test_status_of_either_length(rig, length):
    site = await rig.add(SERIAL, input_configuration_bytes=length)
    # DVI with User 2 is 84H, which is also 21H's mask.
    for source, temperature in (
        ("DVI", "user_2"),
        ("Composite", "high"),
        ("RGB", "low"),
    ):
        site.panel.settings["source"] = source.lower()
        site.panel.settings["color_temperature"] = temperature
        assert (await refresh(site)).attributes["source"] == source
        assert site.state("color_temperature").state == temperature


async def test_status_with_the_input_second(rig, monkeypatch):
    site = await rig.add(SERIAL)
    for data, source in (("84 93", "HD15"), ("84 00", "Composite"), ("84 84", "DVI")):
        answer_next(monkeypatch, site, reply(f"70 41 {data} 11"))
        assert (await refresh(site)).attributes["source"] == source


@pytest.mark.parametrize(
    ("key", "block"),
    [
        ("color_temperature", "70 41"),
        ("red_gain", "71 04 00 00"),
        ("remote_control", "7E"),
    ],
)
async def test_short_reply_changes_nothing(rig, monkeypatch, complaints, key, block):
    site = await rig.add(SERIAL, settings={"color_temperature": "low"})
    await site.enable(key)
    before = site.state(key).state
    answer_next(monkeypatch, site, reply(block))
    assert (await refresh(site, key)).state == before != STATE_UNKNOWN
    assert complaints() == []


@pytest.mark.parametrize("block", ["75 C1 50", "75 C2" + " 01" * 26])
@pytest.mark.parametrize(
    ("action", "data"),
    [("get_memory", {"response": True}), ("set_memory", {"settings": {"tint": 1}})],
)
async def test_short_or_other_memory(rig, monkeypatch, block, action, data):
    site = await rig.add(SERIAL)
    answer_next(monkeypatch, site, reply(block))
    with fails("bad_reply"):
        await site.call(f"pro_display.{action}", slot=1, **data)
    assert commands(site) == []


async def test_checksum_error_is_tried_again(rig, monkeypatch):
    site = await rig.add(SERIAL)
    answer_next(monkeypatch, site, reply("05 04"))
    await site.set("contrast", 10)
    assert commands(site) == ["23 10 0A"] * 2


async def test_refusal_meant_for_another_controller(rig, monkeypatch):
    site = await rig.add(SERIAL)
    answer_next(monkeypatch, site, reply("05 01") + reply("04"))
    await site.set("contrast", 10)
    assert (commands(site), site.state("contrast").state) == (["23 10 0A"], "10")


async def test_front_panel_is_handed_back_until_the_next_write(rig):
    site = await rig.add(SERIAL, settings={"remote": "off"})
    await site.enable("remote_control")
    for contrast in (10, 20):
        await site.set("contrast", contrast)
        assert site.panel.front_panel_locked
        await site.call("button.press", "release_panel")
        assert site.state("remote_control").state == "off"
        await site.settle(120)
        assert not site.panel.front_panel_locked
    await site.call("button.press", "release_panel")
    assert commands(site) == [
        *("29 30", "23 10 0A", "2A 30"),
        *("29 30", "23 10 14", "2A 30", "2A 30"),
    ]
