"""Every function of SICP 2.10, on a display that has them all."""

from datetime import datetime

import pytest

from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics
from homeassistant.helpers import device_registry as dr
from homeassistant.util import dt as dt_util

from ..checks import (
    check_player,
    check_refused_unsent,
    check_setting,
    fails,
    refresh,
    send_raw,
    span,
)
from ..rig import OWN_ENTITIES
from ..sicp.helpers import heard, script
from .manual import KEYS, LIMITS, SETTINGS, SOURCES, WHITE_BALANCE

OTHERS = {
    *("player", "source", "connectivity", "identify", "keys", "signal", "clock"),
    *("operating_hours", "temperature_1", "temperature_2", "time_zone", "channel"),
    *("channel_up", "channel_down", "auto_adjust", "screenshot", "android_firmware"),
}


async def add(rig, *keys, **panel):
    site = await rig.start(
        "philips", fully_fitted=True, inputs=tuple(SOURCES.values()), **panel
    )
    await site.connect(settle=60)
    if keys:
        await site.enable(*keys)
    return site


async def test_every_setting(rig, complaints):
    restart = {"auto_restart_hour": 0, "auto_restart_minute": 0}
    site = await add(rig, settings=restart)
    await site.enable()
    assert site.entities().keys() == {
        *SETTINGS,
        *WHITE_BALANCE,
        *LIMITS,
        *OTHERS,
        *OWN_ENTITIES,
    }
    for key, (name, values) in SETTINGS.items():
        await check_setting(site, key, name, values)
    await site.set("color_temperature", "user_1")
    for key in WHITE_BALANCE:
        await check_setting(site, key, key, span(0, 255))
    await check_player(site, SOURCES, 100)
    assert complaints() == []


async def test_readings(rig):
    site = await add(rig, "operating_hours", "temperature_2", "clock")
    readings = ("temperature_1", "temperature_2", "signal", "operating_hours")
    assert [site.state(key).state for key in readings] == ["28", "31", "on", "1234"]
    shown = datetime.fromisoformat(site.state("clock").state)
    assert f"{dt_util.as_local(shown):%F %R}" == "2021-04-10 08:06"

    site.panel.settings |= {"signal": 0, "day": 0}
    site.panel.echoes_hours_item = True
    states = [(await refresh(site, key)).state for key in (*readings[2:], "clock")]
    assert states == ["off", "1234", "unknown"]


async def test_identity(rig):
    site = await add(rig, mac="08:5b:d6:08:61:b9")
    device = dr.async_get(rig.hass).async_get(site.entities()["player"].device_id)
    assert (device.manufacturer, device.model) == ("Philips", "55BDL4550D")
    assert device.serial_number == site.panel.serial
    assert device.sw_version == "1.004 (2024/01/12)"
    assert site.subentry().data["mac"] == "08:5b:d6:08:61:b9"


@pytest.mark.parametrize("model", ["55BDL4550D", "65BDL3550Q"])
async def test_android_firmware(rig, model):
    site = await (await rig.start("philips", model=model)).connect(settle=60)
    assert site.state("android_firmware").state == "FB01.05"
    assert "FB01" not in str(site.subentry().data["identity"])


async def test_a_display_without_android_has_no_such_firmware(rig):
    site = await add(rig, lacks={"android_firmware"}, refuses_in_report=True)
    assert "android_firmware" not in site.entities()


@pytest.mark.parametrize("form", ["plain", "no_group", "a6"])
async def test_diagnostics_hide_the_serial_number_and_the_mac(rig, form):
    site = await rig.add("philips", form=form, mac="08:5b:d6:08:61:b9")
    # The display is asked for its serial number again only after its first set-up.
    site.port.drop()
    await site.settle()
    report = str(await async_get_config_entry_diagnostics(rig.hass, site.entry))
    assert "15 ** **" in report
    assert "82 ** **" in report
    for secret in (site.panel.serial, "085BD60861B9", "08:5b:d6"):
        assert secret not in report
        assert secret[:4].encode().hex(" ").upper() not in report


async def test_the_manuals_frames(rig):
    keys = ("playlist", "time_zone", "channel", "channel_up", "screenshot")
    site = await add(rig, *keys, "tiling_bezel_left")
    await site.call("media_player.select_source", source="Media Player")
    await site.set("playlist", "5")
    await site.call("media_player.volume_mute", is_volume_muted=False)
    await site.set("backlight", False)
    await site.set("time_zone", "fiji")
    await site.set("channel", 1250)
    await site.set("tiling_bezel_left", 3)
    await site.call("button.press", "channel_up")
    await site.call("button.press", "screenshot")
    await site.call("remote.send_command", "keys", command="ok")
    assert (await refresh(site, "channel")).state == "1250"
    await site.call("media_player.turn_off")
    assert {
        "09 01 00 AC 16 00 01 00 B3",
        "09 01 00 AC 16 05 01 00 B6",
        "06 01 00 47 00 40",
        "06 01 00 72 01 74",
        "06 01 00 8A 54 D9",
        "07 01 00 C2 04 E2 22",
        "07 01 00 5F 01 03 5B",
        "06 01 00 C3 01 C5",
        "05 01 00 58 5C",
        "07 01 00 FE 5C 00 A4",
        "06 01 00 18 01 1E",
    } - set(heard(site)) == set()


async def test_a_report_of_another_side_is_not_written_back(rig):
    site = await add(rig, "tiling_bezel_horizontal")
    script(site, {"06 01 00 5E 00 59": "07 01 01 5E 01 03 5B"})
    with fails("bad_reply"):
        await site.set("tiling_bezel_horizontal", 9)
    assert site.panel.sets == []


async def test_time_zones_at_both_ends_and_between(rig):
    site = await add(rig, "time_zone")
    zones = {"midway": 0x01, "london": 0x1D, "tehran": 0x30, "tongatapu": 0x55}
    for zone, code in zones.items():
        await site.set("time_zone", zone)
        assert site.panel.settings["time_zone"] == code


async def test_keys(rig):
    site = await add(rig)
    await site.call("remote.send_command", "keys", command=list(KEYS), delay_secs=0)
    assert site.panel.keys == list(KEYS.values())
    await check_refused_unsent(
        site, "remote.send_command", "keys", {"command": "power_off"}, "back, mute"
    )


async def test_the_real_mute_leaves_the_volume(rig):
    site = await rig.add("philips", settings={"mute": 1})
    assert site.state().attributes["is_volume_muted"] is True
    await site.call("media_player.volume_mute", is_volume_muted=False)
    await site.call("media_player.volume_set", volume_level=0.22)
    assert site.panel.sets == ["47 00", "44 16 1E"]


@pytest.mark.parametrize("output", ["", "audio_out_"])
async def test_volume_limits_stay_in_order(rig, output):
    site = await add(rig, *LIMITS)
    keys = [f"{limit}_{output}volume" for limit in ("minimum", "maximum", "switch_on")]
    minimum, maximum, switch_on = keys
    await site.set(minimum, 40)
    await site.set(maximum, 77)
    assert [site.state(key).state for key in keys] == ["40", "77", "40"]
    for key, value, allowed in (
        (minimum, 78, "0 to 77"),
        (switch_on, 78, "40 to 77"),
    ):
        with fails("out_of_range") as caught:
            await site.set(key, value)
        assert allowed in str(caught.value)
    await site.set(switch_on, 50)
    assert [site.panel.settings[LIMITS[key]] for key in keys] == [40, 77, 50]
    await site.set(maximum, 39)
    assert [site.state(key).state for key in keys] == ["39", "39", "39"]


async def test_values_that_cannot_be_written_as_they_read(rig):
    site = await add(rig, "auto_restart", "auto_restart_hour", "power_on_delay")
    assert site.state("auto_restart_hour").state == "unknown"
    await site.set("auto_restart", True)
    await site.set("power_on_delay", 1)
    assert site.panel.sets == ["9F 01 00 00", "54 02"]
    assert site.state("power_on_delay").state == "2"


async def test_hardware_that_is_reported_missing_is_not_offered(rig):
    missing = dict.fromkeys(("light_sensor", "human_sensor", "stretch_amount"), 0xFF)
    keys = (await add(rig, settings=missing)).entities().keys()
    assert keys & {
        "light_sensing",
        "presence_sensing",
        "stretch",
        "stretch_amount",
    } == {"stretch"}


async def test_a_zoom_that_is_accepted_and_ignored_is_a_refusal(rig):
    site = await rig.add("philips")
    write = site.panel.execute
    site.panel.execute = lambda code, data: (
        b"\x00\x06" if code == 0x3A else write(code, data)
    )
    with fails("refused"):
        await site.set("zoom", "21_9")
    assert site.state("zoom").state == "full"


async def test_send_raw(rig):
    site = await rig.add("philips")
    read = await send_raw(site, "5D")
    assert (read["sent"], read["reply"]) == ("05 01 00 5D 59", "06 01 01 5D 01 5A")
    assert (await send_raw(site, "41 01 02"))["reply"] == "06 01 01 00 06 00"
    assert site.panel.settings["volume"] == 31
