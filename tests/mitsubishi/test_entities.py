"""Every entity of both command sets, against the manual's tables."""

from datetime import datetime

import pytest

from simulator.mitsubishi.panel import Light, Timing

from ..rig import OWN_ENTITIES
from . import manual
from .helpers import add, failure, following, read, times

BASIC = {"command_set": "basic"}
# What `measure` makes each sensor show, and its unit.
SENSORS = {
    "temperature_1": ("-5", "°C"),
    "temperature_2": ("48", "°C"),
    "horizontal_frequency": ("47.77", "kHz"),
    "vertical_frequency": ("59.94", "Hz"),
    "horizontal_sync": ("positive", None),
    "vertical_sync": ("negative", None),
    "front_ambient_light": ("65535", None),
    "rear_ambient_light": ("258", None),
    "picture_level": ("0", None),
    "clock": ("2031-12-31T23:59:00+00:00", None),
}
PROBLEMS = {
    "signal_out_of_range": "on",
    "signal_unstable": "off",
    "self_diagnosis": "on",
}


def domains(site):
    return {key: entity.domain for key, entity in site.entities().items()}


def by_domain(**keys):
    return {key: domain for domain, group in keys.items() for key in group}


def shown(value):
    return ("off", "on")[value] if isinstance(value, bool) else str(value)


async def check_settings(rig, site):
    settings = manual.NUMBERS | manual.SELECTS | manual.SWITCHES
    for key, (opcode, name, values) in settings.items():
        for value, wire in values.items():
            since = rig.clock.now
            await site.set(key, value)
            assert times(site, f"AE{opcode}{wire:04X}", since), (key, value)
            assert site.panel.settings[name] == wire, (key, value)
            assert site.state(key).state == shown(value), key
        # Each differs from the one before, so that only a read can show it.
        for value, wire in values.items():
            site.panel.settings[name] = wire
            assert (await read(site, key)).state == shown(value), key
    for key, (*_, values) in manual.NUMBERS.items():
        attributes = site.state(key).attributes
        assert (attributes["min"], attributes["max"]) == (min(values), max(values)), key
        assert attributes.get("unit_of_measurement") == manual.UNITS.get(key), key
    for key, (*_, values) in manual.SELECTS.items():
        assert set(site.state(key).attributes["options"]) == set(values), key


async def check_auto_brightness(site):
    for key, bit in manual.AUTO_BRIGHTNESS_BITS.items():
        # The other bits have been changed at the panel, and must be left alone.
        for on, before, after in ((True, 0, bit), (False, 0x3F, 0x3F ^ bit)):
            site.panel.auto_brightness_parameters = before
            await site.set(key, on)
            assert site.panel.auto_brightness_parameters == after, key
            assert site.state(key).state == shown(on), key
            site.panel.auto_brightness_parameters ^= bit
            assert (await read(site, key)).state == shown(not on), key


async def check_asset_text(site):
    for text in ('Lobby ~ "east" {wall}'.ljust(32, "!"), "a", ""):
        await site.set("asset_text", text)
        assert site.panel.asset_text == site.state("asset_text").state == text
    site.panel.asset_text = "Set at the panel"
    assert (await read(site, "asset_text")).state == "Set at the panel"


async def check_sources(rig, site, messages):
    assert set(site.state().attributes["source_list"]) == set(manual.SOURCES)
    for source, wire in manual.SOURCES.items():
        since = rig.clock.now
        await site.call("media_player.select_source", source=source)
        assert site.panel.settings["source"] == wire
        await site.settle(12)
        assert following(site, messages[source], since)[0] > 5
    for source, wire in manual.SOURCES.items():
        site.panel.settings["source"] = wire
        assert (await read(site)).attributes["source"] == source


async def check_power(rig, site, off, on):
    for action, message, power in (("turn_off", off, False), ("turn_on", on, True)):
        since = rig.clock.now
        await site.call(f"media_player.{action}")
        assert site.panel.power is power
        assert (await read(site)).state == shown(power)
        assert following(site, message, since)[0] > 7


async def check_sound(site):
    for level, wire in ((0, 0), (1, 100)):
        await site.call("media_player.volume_set", volume_level=level)
        assert site.panel.settings["volume"] == wire
        site.panel.settings["volume"] = 100 - wire
        assert (await read(site)).attributes["volume_level"] == 1 - level
    for muted, wire in ((True, 1), (False, 2)):
        await site.call("media_player.volume_mute", is_volume_muted=muted)
        assert site.panel.settings["mute"] == wire
    for muted, wire in ((True, 1), (False, 0), (True, 1), (False, 2)):
        site.panel.settings["mute"] = wire
        assert (await read(site)).attributes["is_volume_muted"] is muted


async def check_buttons(rig, site, buttons):
    for key, (message, wait) in buttons.items():
        since = rig.clock.now
        await site.call("button.press", key)
        await read(site)
        assert following(site, message, since)[0] > wait, key


async def measure(site):
    panel = site.panel
    panel.temperatures = [-5, 48]
    panel.timing = Timing(0b1000_0010, 0x12A9, 5994)
    panel.light = Light(0xFFFF, 0x0102, 0)
    panel.settings["auto_brightness"] = 1
    panel.diagnosis = [0x80]
    for key, (value, unit) in SENSORS.items():
        panel.set_clock(datetime.fromisoformat("2031-12-31 23:59"))
        state = await read(site, key)
        assert (state.state, state.attributes.get("unit_of_measurement")) == (
            value,
            unit,
        )
    for key, value in PROBLEMS.items():
        assert (await read(site, key)).state == value, key


@pytest.mark.parametrize(
    ("transport", "rs485"), [("tcp", False), ("socket", False), ("rfc2217", True)]
)
async def test_extended_set(hass, rig, complaints, transport, rs485):
    await hass.config.async_set_time_zone("UTC")
    site = await add(
        rig,
        transport=transport,
        bus={"rs485": rs485},
        form={"rs485": True} if rs485 else {},
        maxima={name: top for _, name, top in manual.OPEN_RANGES.values()},
    )
    await site.enable()
    assert domains(site) == OWN_ENTITIES | by_domain(
        media_player=["player"],
        number=manual.NUMBERS,
        select=[*manual.SELECTS, "source"],
        switch=manual.SWITCHES | manual.AUTO_BRIGHTNESS_BITS,
        button=[*manual.BUTTONS, "identify"],
        text=["asset_text"],
        sensor=SENSORS,
        binary_sensor=[*PROBLEMS, "signal", "connectivity"],
    )
    await site.settle(120)

    await check_settings(rig, site)
    await check_auto_brightness(site)
    await check_asset_text(site)
    await check_sound(site)
    sources = {name: f"AE0060{code:04X}" for name, code in manual.SOURCES.items()}
    await check_sources(rig, site, sources)
    await check_buttons(rig, site, manual.BUTTONS)
    assert site.panel.performed == ["auto_setup", "still_capture"]
    await measure(site)
    await check_power(rig, site, "AAC203D60004", "AAC203D60001")
    assert complaints() == []


@pytest.mark.parametrize(
    ("transport", "rs485"), [("tcp", False), ("socket", False), ("rfc2217", True)]
)
async def test_basic_set(rig, complaints, transport, rs485):
    form = BASIC | ({"rs485": True} if rs485 else {})
    site = await add(rig, transport=transport, bus={"rs485": rs485}, form=form)
    await site.enable()
    buttons = {"av_mute": ("ra6", 0.6), "auto_adjust": ("r09", 6)}
    assert domains(site) == OWN_ENTITIES | by_domain(
        media_player=["player"],
        select=["source"],
        binary_sensor=["connectivity"],
        button=buttons,
        sensor=["picture_mode", "temperature_1", "temperature_2"],
    )

    await check_sources(rig, site, manual.BASIC_SOURCES)
    await check_buttons(rig, site, buttons)
    assert (site.panel.av_mute, site.panel.performed) == (True, ["auto_setup"])
    for action, volume in (("volume_up", 21), ("volume_down", 20)):
        await site.call(f"media_player.{action}")
        assert site.panel.settings["volume"] == volume
    modes = {"high_bright": 3, "standard": 4}
    assert site.state("picture_mode").attributes["options"] == list(modes)
    for mode, wire in modes.items():
        site.panel.settings["picture_mode"] = wire
        assert (await read(site, "picture_mode")).state == mode
    await check_power(rig, site, '"', "!")
    assert all(frame.startswith(b"00") for frame in site.heard())
    assert complaints() == []


@pytest.mark.parametrize("form", [{}, BASIC])
async def test_temperatures_are_signed(rig, form):
    keys = "temperature_1", "temperature_2"
    site = await add(rig, form=form, enable=keys)
    for pair in ([125, -55], [25, -25], [1, -1], [0, 100]):
        site.panel.temperatures = pair
        assert [int((await read(site, key)).state) for key in keys] == pair


async def test_each_bit_of_the_timing_status(rig):
    bits = {
        "signal_out_of_range": (0x80, "off", "on"),
        "signal_unstable": (0x40, "off", "on"),
        "horizontal_sync": (0x02, "negative", "positive"),
        "vertical_sync": (0x01, "negative", "positive"),
    }
    site = await add(rig, enable=bits)
    for key, (bit, clear, is_set) in bits.items():
        for status, expected in ((bit, is_set), (0xFF ^ bit, clear)):
            site.panel.timing = Timing(status)
            assert (await read(site, key)).state == expected


async def test_faults_are_named(rig):
    site = await add(rig)
    for codes, names in (
        *(([code], [name]) for code, name in manual.FAULTS.items()),
        (list(manual.FAULTS), list(manual.FAULTS.values())),
        ([0xA0, 0x81], ["code_a0", "fan_2"]),
        ([], []),
    ):
        site.panel.diagnosis = codes
        state = await read(site, "self_diagnosis")
        assert (state.state, state.attributes["faults"]) == (shown(bool(codes)), names)


async def test_light_is_unknown_while_auto_brightness_is_off(rig, complaints):
    site = await add(rig, enable=["auto_brightness", "front_ambient_light"])
    for mode, light in (("off", "unknown"), ("local", "320")) * 2:
        await site.set("auto_brightness", mode)
        await site.settle(70 if light == "320" else 600)
        assert site.state("front_ambient_light").state == light
    assert complaints() == []


async def test_a_code_that_the_manual_lacks_leaves_one_entity_unknown(rig, complaints):
    site = await add(rig)
    site.panel.settings |= {"picture_mode": 2, "power_save": 7, "source": 17}
    await site.settle(70)
    states = [site.state(key).state for key in ("picture_mode", "power_save")]
    assert states == ["unknown", "unknown"]
    assert "source" not in site.state().attributes
    assert (site.state().state, site.state("brightness").state) == ("on", "50")
    assert complaints() == []


async def test_the_maximum_follows_the_display(rig):
    site = await add(rig, maxima={"brightness": 80, "color_temperature": 70})
    assert site.state("brightness").attributes["max"] == 80
    assert site.state("color_temperature").attributes["max"] == 9600
    site.panel.maxima["sharpness"] = 40
    assert (await read(site, "sharpness")).attributes["max"] == 40


async def test_an_unread_maximum_is_read_before_a_write(rig):
    site = await add(rig, power=False)
    await site.call("media_player.turn_on")
    error = await failure(site.set("sharpness", 90))
    assert "must be from 0 to 24, not 90" in str(error)
    assert site.panel.settings["sharpness"] == 12


async def test_a_mode_that_the_source_rules_out(rig):
    site = await add(rig, settings={"source": manual.SOURCES["Video"]})
    error = await failure(site.set("picture_mode", "srgb"))
    assert error.translation_key == "refused"
    assert site.state("picture_mode").state == "standard"


async def test_a_basic_key_does_not_wake_the_display(rig):
    site = await add(rig, form=BASIC, power=False)
    error = await failure(site.call("button.press", "av_mute"))
    assert error.translation_key == "display_off"
    assert not site.panel.power


async def test_a_basic_key_after_switching_off_by_hand(hass, rig):
    site = await add(rig, form={"command_set": "basic"})
    hass.config_entries.async_update_entry(site.entry, pref_disable_polling=True)
    await site.reload()
    site.panel.press_power(False)
    await site.settle(8)
    error = await failure(site.call("button.press", "av_mute"))
    assert error.translation_key == "display_off"
    assert (site.panel.power, site.state().state) == (False, "off")
