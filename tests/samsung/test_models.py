"""What each display is offered is learned by reading."""

import pytest

from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.helpers import issue_registry as ir

from ..checks import fails, refresh, send_raw
from ..flows.helpers import devices
from ..rig import OWN_ENTITIES
from .helpers import FLIP, WALL, add, diagnostics

SOUND = Feature.VOLUME_SET | Feature.VOLUME_STEP | Feature.VOLUME_MUTE


@pytest.mark.parametrize("transport", ["tcp", "socket"])
async def test_a_flip_has_four_commands_and_no_name(rig, transport, complaints):
    site = await add(rig, model=FLIP, transport=transport)
    assert site.subentry().title == "Samsung signage"
    assert set(site.entities()) == {
        "player",
        "source",
        "connectivity",
        *OWN_ENTITIES,
    }
    await site.reload()
    await site.call("media_player.select_source", source="HDMI 2")
    await site.call("media_player.volume_set", volume_level=0.2)
    await site.call("media_player.volume_mute", is_volume_muted=True)
    await site.call("media_player.turn_off")
    assert site.panel.sets == ["14 23", "12 14", "13 01", "11 00"]
    assert not ir.async_get(site.hass).issues
    assert not complaints()


async def test_a_wall_panel_has_no_sound(rig):
    site = await add(rig, model=WALL)
    assert not site.state().attributes["supported_features"] & SOUND
    assert not {"audio_mode", "equalizer_1_khz"} & set(site.entities())
    await site.enable()
    await site.settle(60)
    unknown = {
        key
        for key, entity in site.entities().items()
        if entity.domain != "button"
        and site.state(key).state in ("unknown", "unavailable")
    }
    assert unknown == {
        # No backup has been made.
        "last_backup",
        # These have a value in a wall.
        *("tiling_columns", "tiling_rows", "tiling_position"),
        "tiling_frame_compensation",
        # This has one in a text mode, and the next once it has been set.
        "pc_color_temperature",
        "show_id",
    }


async def test_a_display_added_in_standby_is_learned_when_it_is_on(rig):
    site = await add(rig, power=False)
    assert site.state().state == "off"
    await site.call("media_player.turn_on")
    await site.settle(120)
    assert site.state().attributes["supported_features"] & SOUND == SOUND
    assert site.state("brightness").state == "70"
    assert [device.model for device in devices(site)] == ["QM55B"]


async def test_a_nameless_display_in_a_named_one_s_place_is_sent_nothing(rig):
    site = await add(rig)
    site.panel.model = FLIP
    await site.reload(120)
    with fails("other_display"):
        await site.call("media_player.volume_set", volume_level=0.2)
    assert site.panel.sets == []


@pytest.mark.parametrize("display_id", [0, 0xFD, 0xFF])
async def test_ids(rig, display_id):
    site = await add(rig, ids=(display_id,))
    await site.set("brightness", 10)
    assert {frame[2] for frame in site.heard()} == {display_id}


@pytest.mark.parametrize(
    ("code", "name"),
    [
        (0x22, "HDMI 1"),
        (0x24, "HDMI 2"),
        (0x32, "HDMI 3"),
        (0x34, "HDMI 4"),
        (0x1F, "DVI"),
        (0x65, "Web Browser"),
        (0x69, "Source 69"),
    ],
)
async def test_a_reported_source(rig, code, name):
    site = await add(rig)
    site.panel.settings["source"] = code
    await refresh(site)
    await site.reload()
    attributes = site.state().attributes
    assert (attributes["source"], attributes["source_list"].count(name)) == (name, 1)


async def test_a_code_that_is_only_reported_is_never_set(rig):
    site = await add(rig, inputs=(0x21, 0x33), reported_as={0x33: 0x34})
    site.panel.settings["source"] = 0x33
    await refresh(site)
    for source in ("HDMI 1", "HDMI 4"):
        await site.call("media_player.select_source", source=source)
    await site.settle()
    assert site.panel.sets == ["14 21", "14 33"]
    assert site.state().attributes["source"] == "HDMI 4"


async def test_identity_stays_out_of_diagnostics(rig):
    site = await add(rig, serial="0ABC3CAT900123X", mac="02:11:22:33:44:55")
    (device,) = devices(site)
    assert (device.serial_number, device.sw_version) == (
        "0ABC3CAT900123X",
        "S-KSU2EWWC-1080.7",
    )
    assert site.subentry().data["mac"] == "02:11:22:33:44:55"
    url = b"http://menu.example/"
    await send_raw(site, f"C7 82 {url.hex()}")
    await send_raw(site, "C7 82")
    await send_raw(site, "1B 81")
    text = str(await diagnostics(site))
    assert "AA C7 00 15 82 **" in text
    for secret in (b"0ABC3CAT900123X", b"021122334455", url):
        assert secret.decode() not in text
        assert secret[-6:].hex(" ").upper() not in text


@pytest.mark.parametrize(
    ("panel", "expected"),
    [
        ({"lan_sleeps": True, "lacks": {"mac"}}, "Network Standby"),
        ({"lan_sleeps": True}, None),
        ({"lacks": {"mac"}}, None),
        ({"lacks": {"mac", "network_standby"}}, None),
    ],
)
async def test_a_warning_if_nothing_could_wake_it(rig, panel, expected):
    site = await add(rig, **panel)
    await site.settle(180)
    issue = ir.async_get(site.hass).async_get_issue(
        "pro_display", f"lan_standby_{site.subentry().subentry_id}"
    )
    assert (issue and issue.translation_placeholders["setting"]) == expected
    assert site.panel.sets == []
