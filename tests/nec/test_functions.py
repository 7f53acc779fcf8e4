"""Every function of each generation, against the manuals and the simulator."""

from datetime import datetime

import pytest

from ..checks import check_player, fails, refresh, send_raw
from ..mitsubishi.helpers import following, times
from . import manuals
from .helpers import GENERATIONS, add, add_learned, learned, select, sources

# These are not among the simulator's settings, and have tests of their own.
APART = {"daylight_saving", "auto_time_sync"}
APART |= {"cooling_fan_sensor_2", "cooling_fan_sensor_3"}


def values_of(state):
    if state.domain == "number":
        return [state.attributes["min"], state.attributes["max"]]
    return state.attributes.get("options", [True, False])


def fit_every_input(site):
    own = manuals.SOURCES[site.panel.model]
    site.panel.inputs = {code: name for name, code in own.items()}


@pytest.mark.parametrize("model", GENERATIONS)
async def test_each_value_of_each_setting_has_a_code_of_its_own(rig, model):
    site = await rig.start("nec", model=model)
    fit_every_input(site)
    await learned(await site.connect())
    await site.enable(settle=0)
    names = manuals.NAMES | (manuals.UHD_NAMES if model == "X841UHD" else {})
    settings = [
        key
        for key, entity in site.entities().items()
        if entity.domain in ("number", "select", "switch")
        and key not in {"source", *APART}
    ]
    assert len(settings) > 75
    for key in settings:
        values, codes = values_of(site.state(key)), set()
        for value in values:
            await site.set(key, value)
            codes.add(site.panel.read(names.get(key, key)))
        assert len(codes) == len(values), key


@pytest.mark.parametrize("model", manuals.WRITES)
async def test_scales_and_clashes(rig, model):
    writes = manuals.WRITES[model]
    site = await add_learned(rig, model=model, enable=[key for key, *_ in writes])
    for key, value, message in writes:
        await site.set(key, value)
        assert times(site, f"A{message}"), key
        shown = ("off", "on")[value] if isinstance(value, bool) else str(value)
        assert (await refresh(site, key)).state == shown, key


@pytest.mark.parametrize("model", GENERATIONS)
async def test_sources_and_volume(rig, model):
    site = await rig.start("nec", model=model)
    fit_every_input(site)
    await site.connect(settle=30)
    await check_player(site, manuals.SOURCES[model], 100)


@pytest.mark.parametrize(
    ("model", "source", "message"),
    [
        ("P461", "HDMI", "AE00600004"),
        ("X841UHD", "DVI 2", "AE00600004"),
        ("X841UHD", "HDMI 3", "AE11060082"),
        ("E558", "HDMI 3", "AE00600082"),
    ],
)
async def test_how_a_source_is_selected(rig, model, source, message):
    site = await rig.add("nec", model=model, settings={"source": 0x0F})
    await select(site, source)
    wait, _ = following(site, message)
    assert wait > 10
    assert site.state().attributes["source"] == source


@pytest.mark.parametrize(("model", "held"), [("M551", 43), ("M751", 45)])
async def test_an_m7s_light_thresholds_step_by_5(rig, model, held):
    site = await add_learned(rig, model=model, enable=["dark_threshold"])
    step = site.state("dark_threshold").attributes["step"]
    assert step == (5 if held == 45 else 1)
    await site.set("dark_threshold", 43)
    assert site.panel.settings["ambient_illuminance_low"] == held
    assert site.state("dark_threshold").state == str(held)


async def test_an_empty_slot_is_echoed_and_not_selected(rig):
    site = await rig.add("nec")
    assert "Option" in sources(site)
    with fails("refused"):
        await select(site, "Option")
    assert site.state().attributes["source"] == "HDMI 1"


@pytest.mark.parametrize(
    ("key", "name", "value", "stays"),
    [
        ("brightness", "brightness", 80, "50"),
        ("power_save_mode", "power_save_mode", "off", "auto_power_save"),
    ],
)
async def test_an_echo_is_no_proof(rig, key, name, value, stays):
    site = await add(rig, ignored={name})
    with fails("refused"):
        await site.set(key, value)
    assert site.state(key).state == stays


@pytest.mark.parametrize("model", ["P461", "M751"])
async def test_measurements(hass, rig, model):
    await hass.config.async_set_time_zone("UTC")
    expected = {
        "temperature_1": "32.5",
        "temperature_2": "-0.5",
        "temperature_3": "125.0",
        "operating_hours": "1234.5",
        "total_hours": "2500.0",
        "ambient_light": "320",
        "carbon_savings": "12.25",
        "horizontal_frequency": "67.5",
        "clock": "2031-12-31T23:59:00+00:00",
    }
    site = await add_learned(
        rig, model=model, temperatures=[65, -1, 250], enable=expected
    )
    site.panel.set_clock(datetime.fromisoformat("2031-12-31 23:59"))
    shown = {key: (await refresh(site, key)).state for key in expected}
    assert shown == expected


async def test_fans_and_presence(rig):
    expected = {"fan_1": "on", "fan_2": "failed", "fan_3": "off", "presence": "on"}
    site = await add_learned(
        rig, model="M751", fans=[1, 2, 0], presence=True, enable=expected
    )
    assert {key: site.state(key).state for key in expected} == expected
    site.panel.presence = False
    await site.settle(16)
    assert site.state("presence").state == "off"


async def test_a_sensor_is_selected_only_when_it_is_not_already(rig):
    site = await add(rig)
    assert (site.state("temperature_1").state, site.panel.sets) == ("32.5", [])
    site.panel.settings["temperature_sensor"] = 2
    await site.settle(300)
    assert site.state("temperature_1").state == "32.5"
    assert site.panel.sets == [("temperature_sensor", 1)]


async def test_no_signal_is_no_fault(rig):
    site = await add(rig)
    assert site.state("signal").state == "on"
    site.panel.signal = False
    assert (await refresh(site, "signal")).state == "off"
    assert site.state("self_diagnosis").state == "off"
    site.panel.diagnosis = [0x81, 0xA1, 0xEC]
    faults = (await refresh(site, "self_diagnosis")).attributes["faults"]
    assert faults == ["fan_2", "heat_dimming", "code_ec"]


@pytest.mark.parametrize("model", ["P461", "M551"])
async def test_keys(rig, model):
    site = await rig.add("nec", model=model)
    keys = ["menu", "up", "down", "minus", "plus", "set", "exit", "hdmi", "9", "0"]
    await site.call("remote.send_command", "keys", command=keys)
    assert site.panel.keys == [
        0x20,
        0x15,
        0x14,
        0x21,
        0x22,
        0x23,
        0x1F,
        0x42,
        0x10,
        0x12,
    ]
    assert following(site, "AAC210004203")[0] > 10


async def test_buttons_and_asset_text(rig):
    site = await add_learned(
        rig, model="P461", enable=["auto_adjust", "asset_text", "save"]
    )
    await site.call("button.press", "auto_adjust")
    await site.call("button.press", "save")
    assert (site.panel.performed, site.panel.saves) == (["auto_setup"], 1)
    for text in ("Hall B, " * 7 + "the last", "Lobby"):
        await site.set("asset_text", text)
        assert site.panel.asset_text == site.state("asset_text").state == text


async def test_raw_commands(rig):
    site = await rig.add("nec")
    assert (await send_raw(site, "c 0060"))["text"].startswith("00AD120000600000880011")
    await send_raw(site, "E 0060 0012")
    await site.settle(20)
    assert site.state().attributes["source"] == "HDMI 2"
    await site.call("media_player.turn_off")
    assert "0200D60000040004" in (await send_raw(site, "A 01d6"))["text"]
    with fails("display_off"):
        await send_raw(site, "E 0010 0032")
    with fails("invalid_raw"):
        await send_raw(site, "E 0010")
