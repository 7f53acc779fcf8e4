"""Web pages by `media_player.play_media`, in manual 13.7c's bytes (2.1.C7)."""

import asyncio
import json
import logging

import pytest

from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics
from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceNotSupported,
    ServiceValidationError,
)
from homeassistant.setup import async_setup_component
from simulator.samsung.execution import execute

PAGE = "https://example.org/menu?token=Zq7secret"
OTHER = "http://example.org/other"
HDMI_2, MAGICINFO_S, LAUNCHER = 0x23, 0x60, 0x63

pytestmark = pytest.mark.usefixtures("learned")


def play(site, url=PAGE, kind="url", **data):
    return site.call(
        "media_player.play_media", media_content_type=kind, media_content_id=url, **data
    )


def set_url(url):
    return "C7 82 " + url.encode().hex(" ").upper()


def showing(site):
    return site.panel.settings["source"], site.panel.settings["url"]


async def test_the_url_goes_before_the_source(rig):
    site = await rig.add("samsung")
    await play(site, "http://a.b")
    assert (
        bytes.fromhex("AA C7 01 0B 82 68 74 74 70 3A 2F 2F 61 2E 62 9E") in site.heard()
    )
    assert site.panel.sets == [set_url("http://a.b"), "14 63"]
    assert site.state().attributes["source"] == "URL Launcher"
    assert site.state("source").state == "URL Launcher"


async def test_a_launcher_that_is_showing_is_selected_again(rig):
    site = await rig.add("samsung", settings={"source": LAUNCHER, "url": OTHER})
    await play(site)
    assert site.panel.sets == [set_url(PAGE), "14 63"]


async def test_play_via_is_changed_first(rig):
    site = await rig.add("samsung", settings={"play_via": 0})
    await play(site)
    assert site.panel.sets == ["C7 81 01", set_url(PAGE), "14 63"]


async def test_a_display_without_play_via(rig):
    site = await rig.add("samsung", lacks={"play_via"})
    await play(site)
    assert showing(site) == (LAUNCHER, PAGE)


async def test_magicinfo_must_be_left_first(rig):
    site = await rig.add("samsung", settings={"play_via": 0, "source": MAGICINFO_S})
    with pytest.raises(HomeAssistantError, match=r"while MagicInfo .* another source"):
        await play(site)
    assert showing(site) == (MAGICINFO_S, "")
    await site.call("media_player.select_source", source="HDMI 2")
    await play(site)
    assert showing(site) == (LAUNCHER, PAGE)


async def test_another_refusal_of_play_via_does_not_blame_magicinfo(rig):
    site = await rig.add("samsung", settings={"play_via": 0, "source": LAUNCHER})
    with pytest.raises(HomeAssistantError, match="refused Web page"):
        await play(site)


async def test_a_refused_url_leaves_the_source(rig):
    site = await rig.add("samsung", settings={"source": HDMI_2})
    site.panel.refused.add("url")
    with pytest.raises(HomeAssistantError, match="refused Web page"):
        await play(site)
    assert showing(site) == (HDMI_2, "")


async def test_a_refused_source_is_an_error(rig):
    site = await rig.add("samsung", inputs=(0x21, HDMI_2))
    with pytest.raises(HomeAssistantError, match="refused Web page"):
        await play(site)
    assert site.state().attributes["source"] == "HDMI 1"


async def test_a_display_that_is_off_stays_off(rig):
    site = await rig.add("samsung", power=False)
    with pytest.raises(HomeAssistantError) as caught:
        await play(site)
    assert caught.value.translation_key == "display_off"
    assert site.panel.sets == []


async def test_it_waits_for_a_turn_on(rig):
    site = await rig.add("samsung", power=False)
    await asyncio.gather(play(site), site.call("media_player.turn_on"))
    assert showing(site) == (LAUNCHER, PAGE)


async def test_a_scene_from_standby(hass, rig):
    assert await async_setup_component(hass, "scene", {})
    site = await rig.add("samsung", power=False)
    player = {"state": "on", "media_content_type": "url", "media_content_id": PAGE}
    entities = {site.entity_id(): player}
    await hass.services.async_call("scene", "apply", {"entities": entities}, True)
    assert showing(site) == (LAUNCHER, PAGE)


@pytest.mark.parametrize("power", [True, False])
@pytest.mark.parametrize("pause", [0, 0.03, 0.1])
@pytest.mark.parametrize("last", ["page", "source"])
async def test_the_last_call_wins(rig, power, pause, last):
    site = await rig.add("samsung", power=power)
    await site.call("media_player.turn_on")
    select = site.call("media_player.select_source", source="HDMI 2")
    calls = [play(site, OTHER), *((select, play(site))[:: 1 if last == "page" else -1])]
    tasks = []
    for call in calls:
        tasks.append(asyncio.create_task(call))
        await asyncio.sleep(pause)
    await asyncio.gather(*tasks)
    assert showing(site) == (LAUNCHER if last == "page" else HDMI_2, PAGE)


async def test_a_later_turn_off_wins(rig):
    site = await rig.add("samsung")
    await asyncio.gather(play(site), site.call("media_player.turn_off"))
    assert not site.panel.power


async def test_urls_are_completed(hass, rig):
    site = await rig.add("samsung")
    hass.config.internal_url = "http://hass.example:8123"
    longest = "http://a.b/".ljust(200, "x")
    for given, stored in {
        " /local/menu.html\n": "http://hass.example:8123/local/menu.html",
        "/lovelace/0": "http://hass.example:8123/lovelace/0",
        "http://bücher.example/é b": "http://xn--bcher-kva.example/%C3%A9%20b",
        "http://a.b/%7e/../?s=%2f": "http://a.b/%7e/../?s=%2f",
        longest: longest,
    }.items():
        await play(site, given)
        assert site.panel.settings["url"] == stored


async def test_a_path_needs_home_assistants_address(rig):
    site = await rig.add("samsung")
    with pytest.raises(ServiceValidationError, match="its own address"):
        await play(site, "/local/menu.html")


async def test_bad_urls_are_refused_and_not_repeated(rig):
    site = await rig.add("samsung")
    for url in (
        "",
        "secret.example/page",
        "//secret.example",
        "http:///secret",
        "http://[secret",
        "http://[secret é",
        "http://a.b/secret\x00",
        "ftp://a.b/secret",
        "media-source://media_source/local/secret.png",
        "http://a.b/secret".ljust(201, "x"),
        "http://a.b/secret" + "é" * 40,
    ):
        with pytest.raises(ServiceValidationError, match="at most 200") as caught:
            await play(site, url)
        assert "secret" not in f"{caught.value} {caught.value.__cause__}"
        assert caught.value.__cause__.__context__ is None
    assert site.panel.sets == []


async def test_sound_does_not_replace_the_page(rig):
    site = await rig.add("samsung")
    for data in ({"kind": "music"}, {"kind": "audio/mpeg"}, {"announce": True}):
        with pytest.raises(ServiceValidationError, match="cannot play sound"):
            await play(site, **data)
    assert site.panel.sets == []


async def test_urls_stay_private(hass, rig, caplog):
    caplog.set_level(logging.DEBUG, "custom_components.pro_display")
    site = await rig.add("samsung", settings={"url": PAGE})
    await play(site)
    report = await async_get_config_entry_diagnostics(hass, site.entry)
    own = [r.getMessage() for r in caplog.records if "pro_display" in r.name]
    text = json.dumps([report, own, site.state().attributes], default=str)
    assert "AA C7 01" in text
    assert "secret" not in text
    assert b"secret".hex(" ").upper() not in text


@pytest.mark.parametrize("model", ["VM55T-E", "Flip"])
async def test_a_display_without_a_launcher(rig, model):
    site = await rig.add("samsung", model=model)
    assert Feature.PLAY_MEDIA not in site.state().attributes["supported_features"]
    with pytest.raises(ServiceNotSupported):
        await play(site)


async def test_the_feature_comes_once_the_display_is_on_and_stays(rig):
    site = await (await rig.start("samsung", power=False)).connect()
    assert Feature.PLAY_MEDIA not in site.state().attributes["supported_features"]
    site.panel.press_power(True)
    await site.settle(120)
    assert Feature.PLAY_MEDIA in site.state().attributes["supported_features"]
    site.panel.press_power(False)
    await site.reload()
    assert Feature.PLAY_MEDIA in site.state().attributes["supported_features"]


async def test_a_lost_reply_does_not_cost_the_feature(rig, monkeypatch):
    site = await rig.start("samsung")
    lost = []

    def lose_the_first(panel, request):
        reply = execute(panel, request)
        if request.head == b"\xc7\x82" and not lost:
            lost.append(reply)
            return b"A\x00"
        return reply

    monkeypatch.setattr("simulator.samsung.bus.execute", lose_the_first)
    await site.connect_and_learn()
    assert lost
    assert Feature.PLAY_MEDIA in site.state().attributes["supported_features"]
