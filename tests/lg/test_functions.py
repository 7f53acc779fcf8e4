"""Every function, against a table that was made from LG's pages."""

import pytest

from homeassistant.helpers import device_registry as dr, issue_registry as ir

from ..checks import (
    SWITCH,
    check_player,
    check_refused_unsent,
    check_setting,
    fails,
    options,
    refresh,
    send_raw,
    span,
)
from ..rooms.helpers import act, all_displays
from .helpers import UH5F, VX1D, answer_with

LOCK = options("unlocked all_but_power locked")
# By key: the simulator's name, and values with their codes.
SETTINGS = {
    "audio_mode": (
        "sound_mode",
        options("standard music movie sport game", 1) | {"news": 7},
    ),
    "picture_mute": ("blank", SWITCH),
    "picture_mode": (
        "picture_mode",
        options("mall general corporate transportation education expert_1 expert_2")
        | {"energy_saving": 0x08, "calibration": 0x11},
    ),
    "brightness": ("brightness", span(0, 100)),
    "energy_saving": ("energy_saving", options("off low medium high auto picture_off")),
    "contrast": ("contrast", span(0, 100)),
    "black_level": ("black_level", span(0, 100)),
    "sharpness": ("sharpness", span(0, 50)),
    "color": ("color", span(0, 100)),
    "tint": ("tint", span(0, 100)),
    "color_temperature": ("color_temperature", {3200: 0x70, 13000: 0xD2}),
    "aspect": (
        "aspect",
        {"4_3": 1, "full": 2, "zoom": 4, "original": 6, "screen_fit": 9},
    ),
    "osd": ("osd", SWITCH),
    "all_keys_lock": ("lock", SWITCH),
    "remote_lock": ("remote_lock", LOCK),
    "key_lock": ("key_lock", LOCK),
    "cold_start": ("power_on_state", options("last_state off on")),
    "auto_power_off": ("no_keys_off", options("off 4h 6h 8h")),
    "no_signal_power_off": ("no_signal_off", options("off 15min")),
}
SOURCES = {
    "HDMI 1": 0x90,
    "HDMI 2": 0x91,
    "HDMI 3": 0x92,
    "DisplayPort": 0xC0,
    "DVI-D": 0x80,
    "OPS": 0x98,
}


def device(site):
    return dr.async_get(site.hass).async_get(site.entities()["player"].device_id)


async def test_settings(rig):
    site = await rig.add("lg", inputs=tuple(SOURCES.values()))
    await site.enable()
    for key, (name, values) in SETTINGS.items():
        await check_setting(site, key, name, values)
    await check_player(site, SOURCES, 100)
    for muted, code in ((True, 0), (False, 1)):
        await site.call("media_player.volume_mute", is_volume_muted=muted)
        assert site.panel.settings["mute"] == code


async def test_balance(rig):
    site = await rig.start("lg")
    answer_with(site, {b"kt 01 ff\r": b"t 01 OK32x", b"kt 01 00\r": b"t 01 OK00x"})
    await site.connect_and_learn()
    await site.enable("balance")
    assert site.state("balance").state == "0"
    await site.set("balance", -50)
    assert site.state("balance").state == "-50"


@pytest.mark.parametrize("upper_case", [False, True])
@pytest.mark.parametrize(
    ("model", "firmware", "has", "lacks"),
    [
        (UH5F, "04.13.50", {"audio_mode"}, {"balance", "self_diagnosis"}),
        (VX1D, "03.30.70", {"self_diagnosis"}, {"balance", "audio_mode"}),
    ],
)
async def test_learning_only_reads(rig, model, firmware, has, lacks, upper_case):
    site = await rig.add("lg", (0x3E8,), model=model, upper_case=upper_case)
    assert site.panel.sets == []
    found = device(site)
    assert (found.model, found.sw_version) == (model, firmware)
    assert found.serial_number == site.panel.serial
    assert has <= site.entities().keys()
    assert lacks.isdisjoint(site.entities())
    assert ("volume_level" in site.state().attributes) == (model == UH5F)
    assert site.state().attributes["source"] == "HDMI 1"


async def test_an_older_display(rig):
    """It has no name, PM mode or fan, and its color temperature is not in kelvin."""
    site = await rig.start(
        "lg",
        model=VX1D,
        lacks={"model", "firmware", "pm_mode"},
        settings={"color_temperature": 0x32, "fan": 2},
    )
    await site.connect_and_learn()
    assert device(site).serial_number == site.panel.serial
    assert {"color_temperature", "self_diagnosis"}.isdisjoint(site.entities())
    await site.set("brightness", 12)
    assert site.panel.sets == ["mg 0c"]


async def test_a_display_that_stops_naming_itself_is_sent_nothing(rig):
    site = await rig.add("lg")
    site.panel.lacks.add("model")
    await site.settle(400)
    await site.reload()
    with fails("other_display"):
        await site.set("brightness", 12)


async def test_health(rig):
    site = await rig.add("lg", model=VX1D)
    keys = "signal", "temperature_1", "self_diagnosis"
    assert [site.state(key).state for key in keys] == ["on", "37", "off"]
    site.panel.empty_inputs.add(0x90)
    site.panel.settings |= {"temperature": 61, "fan": 0}
    await site.settle(70)
    assert [site.state(key).state for key in keys] == ["off", "61", "on"]
    assert list(site.state("self_diagnosis").attributes["faults"]) == ["fan"]
    await site.enable("operating_hours")
    assert site.state("operating_hours").state == "7210"


async def test_a_reply_of_the_wrong_length_is_no_value(rig):
    site = await rig.add("lg")
    answer_with(site, {b"mg 01 ff\r": b"g 01 OK0032x", b"dz 01 ff\r": b"z 01 OK00x"})
    await site.settle(400)
    assert site.state("brightness").state == site.state("tiling").state == "unknown"


async def test_the_kind_of_code_last_read_is_sent(rig):
    site = await rig.add("lg", model=VX1D)
    await site.call("media_player.select_source", source="DVI-D")
    await site.settle()
    site.panel.settings["source"] = 0x91
    assert (await refresh(site)).attributes["source"] == "HDMI 2"
    await site.reload()
    for source in ("DisplayPort", "HDMI 1", "HDMI 2"):
        await site.call("media_player.select_source", source=source)
        assert site.state().attributes["source"] == source
    assert site.panel.sets == ["xb 70", "xb c0", "xb a0", "xb 91"]


@pytest.mark.parametrize(("code", "name"), [(0xD3, "HDBaseT"), (0xE8, "Source E8")])
async def test_a_source_is_offered_once_it_has_been_seen(rig, code, name):
    site = await rig.add("lg")
    assert name not in site.state().attributes["source_list"]
    site.panel.settings["source"] = code
    await site.settle(30)
    assert site.state().attributes["source"] == name
    assert name in site.state().attributes["source_list"]


async def test_energy_saving_takes_the_backlight_away_for_a_while(rig):
    site = await rig.add("lg", settings={"energy_saving": 4})
    assert site.state("brightness").state == "unknown"
    with fails("refused"):
        await site.set("brightness", 20)
    await site.set("energy_saving", "off")
    await site.settle()
    assert site.state("brightness").state == "75"


async def test_each_source_has_its_own_picture(rig):
    site = await rig.add("lg", separate_pictures=True)
    await site.set("brightness", 20)
    for source, brightness in (("HDMI 2", "75"), ("HDMI 1", "20")):
        await site.call("media_player.select_source", source=source)
        await site.settle()
        assert site.state("brightness").state == brightness


@pytest.mark.parametrize("answers", [True, False])
async def test_one_frame_sets_a_chain(hass, rig, answers):
    site = await rig.add("lg", (1, 2), answers_broadcast=answers)
    await site.set_options(all_displays=True)
    since, everyone = rig.clock.now, all_displays(site)
    await act(hass, "media_player.volume_set", entity_id=everyone, volume_level=0.2)
    assert b"kf 00 14\r" in site.heard(since)
    assert [panel.sets for panel in site.bus.panels] == [["kf 14"]] * 2


async def test_on_is_refused_when_on(rig):
    site = await rig.add("lg", power=False)
    site.panel.power = True
    await site.call("media_player.turn_on")
    assert (site.panel.sets, site.state().state) == (["ka 01"], "on")


async def test_keys(rig):
    site = await rig.add("lg")
    names = "menu home up down left right enter return exit volume_up volume_down 0 9"
    await site.call("remote.send_command", "keys", command=names.split())
    assert bytes(site.panel.keys).hex(" ") == "43 7c 40 41 07 06 44 28 5b 02 03 10 19"


@pytest.mark.parametrize(
    ("settings", "issue"),
    [
        ({"pm_mode": 5, "wake_on_lan": 0}, None),
        ({"pm_mode": 0, "wake_on_lan": 0}, "lan_standby"),
        ({"pm_mode": 0, "wake_on_lan": 1}, "lan_standby_no_mac"),
    ],
)
async def test_lan_standby_is_read_and_never_written(rig, settings, issue):
    site = await rig.add("lg", settings=settings)
    await site.settle(180)
    found = ir.async_get(site.hass).async_get_issue(
        "pro_display", f"lan_standby_{site.subentry().subentry_id}"
    )
    assert (found and found.translation_key, site.panel.sets) == (issue, [])


async def test_raw(rig):
    site = await rig.add("lg")
    assert (await send_raw(site, " SV 03  FF"))["text"] == "v 01 OK0300x"
    assert (await send_raw(site, "kh 0A"))["text"] == "h 01 OK0ax"
    assert (await send_raw(site, "dw ff"))["text"] == "w 01 NGffx"
    for command in ("kh", "k ff", "kh fff", "mg 01 ff", "dd 01 ff", "kh ff\rka 00"):
        data = {"command": command}
        await check_refused_unsent(
            site, "pro_display.send_raw", "player", data, "kh FF"
        )
    await site.call("media_player.turn_off")
    await site.settle(30)
    assert (await send_raw(site, "ka ff"))["text"] == "a 01 OK00x"
    with fails("display_off"):
        await send_raw(site, "kh ff")


@pytest.mark.parametrize(
    ("command", "subject", "repeated"),
    [
        ("fw ff", "wake_on_lan", True),
        ("sv 10 ff", "screen_check_result", True),
        ("dd ff", "tiling", False),
        ("mc ff", "key", False),
        ("fd e1 ff ff", "on_timers", False),
    ],
)
async def test_a_closing_ff_makes_no_read(rig, command, subject, repeated):
    allowed = {"largest_wall", "key_ff", "erase_timer"}
    site = await rig.add("lg", bus={"allowed": allowed})
    site.panel.ignores.add(subject)
    since = rig.clock.now
    with fails("no_reply" if repeated else "outcome_unknown"):
        await send_raw(site, command)
    frame = f"{command[:2]} 01{command[2:]}\r".encode()
    assert (site.heard(since).count(frame) > 1) is repeated
