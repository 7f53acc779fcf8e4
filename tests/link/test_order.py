"""The last call has the last word, and calls that arrive together go by stage."""

import asyncio
from functools import partial

import pytest

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component

from ..rig import KINDS, WITH_POWER, WITH_VOLUME
from ..rooms.helpers import act, all_displays, held, players
from .helpers import timed, until

pytestmark = pytest.mark.usefixtures("learned")

STANDARD, CINEMA = 4, 5
VIDEO = 5
# Bytes that only a selection of a source has.
SOURCE_WRITES = {
    "mitsubishi": b"E0A\x020060",
    "nec": b"E0A\x020060",
    "planar": b"\x01\xac",
    "iiyama": b"\x01\xac",
    "philips": b"\x00\xac",
    "samsung": b"\xaa\x14\x01\x01",
    "lg": b"xb 01 c0",
    "sony_sdcp": b"INPUTSEL",
    "sony_serial": b"\x41\x21\x80",
    "qbtm": b"\x8a\x01\xfe\x01",
}


@pytest.fixture(autouse=True)
async def scenes(hass, rig):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()


@pytest.fixture(params=[0, 0.15], ids=["idle", "busy"])
def load(request, hass, rig):
    """Keep the event loop busy for a while at each call, as a small computer is."""

    @callback
    def work(_):
        rig.clock.now += request.param

    hass.bus.async_listen(EVENT_CALL_SERVICE, work)


def scene(hass, entities, backwards=False):
    order = list(entities.items())[:: -1 if backwards else 1]
    return act(hass, "scene.apply", entities=dict(order))


def changes_at(site):
    """Return a list that collects each setting as the display takes it."""
    changes, receive = [], site.bus.receive

    def note_changes(data):
        before = site.panel.settings | {"power": site.panel.power}
        receive(data)
        after = site.panel.settings | {"power": site.panel.power}
        changes.extend(key for key in after if after[key] != before[key])

    site.bus.receive = note_changes
    return changes


async def after(seconds, call):
    await asyncio.sleep(seconds)
    await call


def backup(site, **settings):
    return {"version": 1, "vendor": site.kind.vendor, "settings": settings}


@pytest.mark.parametrize("later", [0.01, 2])
@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_slider_beats_an_earlier_backup(rig, name, later):
    site = await rig.add(name)
    source, code = next(iter(site.kind.sources.items()))
    changes = changes_at(site)
    restore = backup(site, source=source, brightness=10, contrast=11)
    await asyncio.gather(
        site.call("pro_display.apply_settings", backup=restore),
        after(later, site.set("brightness", 90)),
    )
    wanted = {"source": code, "brightness": 90, "contrast": 11}
    assert wanted.items() <= site.panel.settings.items()
    assert changes[0] == "source"


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_backup_beats_an_earlier_slider(rig, name):
    site = await rig.add(name)
    await site.call("media_player.select_source", source=next(iter(site.kind.sources)))
    restore = site.call(
        "pro_display.apply_settings", backup=backup(site, brightness=10)
    )
    await asyncio.gather(site.set("brightness", 90), after(0.001, restore))
    assert site.panel.settings["brightness"] == 10


@pytest.mark.parametrize("later", [0.01, 2])
@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_clearing_beats_an_earlier_wall(hass, rig, name, later):
    site = await rig.add(name, range(1, 5))
    await site.enable("tiling")
    await asyncio.gather(
        act(hass, "create_wall", displays=players(site), columns=2),
        after(later, act(hass, "clear_wall", entity_id=players(site))),
    )
    await site.settle(120)
    assert {site.state("tiling", n).state for n in range(1, 5)} == {"off"}


@pytest.mark.parametrize("backwards", [False, True])
async def test_a_scene_sets_the_mode_before_the_brightness(hass, rig, load, backwards):
    site = await rig.add(
        "mitsubishi",
        brightness_per_mode={CINEMA: 20},
        settings={"source": VIDEO, "picture_mode": STANDARD},
    )
    entities = {
        site.entity_id("brightness"): "80",
        site.entity_id("picture_mode"): "cinema",
    }
    await scene(hass, entities, backwards)
    assert (held(site, "picture_mode"), held(site, "brightness")) == ([CINEMA], [80])


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("name", KINDS)
async def test_a_scene_sets_the_source_first_and_once(hass, rig, load, name, backwards):
    site = await rig.add(name)
    await site.settle(60)
    source, changes, since = [*site.kind.sources][-1], changes_at(site), rig.clock.now
    entities = {
        site.entity_id("brightness"): "7",
        site.entity_id("source"): source,
        site.entity_id(): {"state": "on", "source": source},
    }
    await scene(hass, entities, backwards)
    assert changes == ["source", "brightness"]
    assert sum(SOURCE_WRITES[name] in frame for frame in site.heard(since)) == 1


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("name", WITH_POWER)
async def test_a_scene_turns_off_last(hass, rig, load, name, backwards):
    site = await rig.add(name)
    changes = changes_at(site)
    entities = {site.entity_id(): "off", site.entity_id("brightness"): "7"}
    await scene(hass, entities, backwards)
    assert changes == ["brightness", "power"]


@pytest.mark.parametrize("how", ["by command", "by hand", "and reloaded"])
@pytest.mark.parametrize("name", WITH_POWER)
async def test_an_off_scene_with_settings_when_already_off(hass, rig, name, how):
    site = await rig.add(name)
    before = dict(site.panel.settings)
    if how == "by hand":
        site.panel.press_power(False)
    else:
        await site.call("media_player.turn_off")
        await (site.reload(settle=0) if how == "and reloaded" else site.settle(30))
    entities = {
        site.entity_id("brightness"): "7",
        site.entity_id("source"): next(iter(site.kind.sources)),
        site.entity_id(): "off",
    }
    await scene(hass, entities)
    await site.settle(60)
    assert (site.panel.power, site.panel.settings) == (False, before)


@pytest.mark.parametrize("name", WITH_POWER)
async def test_a_script_that_sets_after_turning_off_is_told_so(hass, rig, name):
    site = await rig.add(name)
    sequence = [
        {"action": "media_player.turn_off", "entity_id": site.entity_id()},
        {
            "action": "number.set_value",
            "entity_id": site.entity_id("brightness"),
            "data": {"value": 7},
        },
    ]
    config = {"script": {"late": {"sequence": sequence}}}
    assert await async_setup_component(hass, "script", config)
    with pytest.raises(HomeAssistantError, match="is off"):
        await act(hass, "script.late")


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_held_volume_key_adds_up_and_mute_follows_at_once(rig, name):
    site = await rig.add(name, settings={"volume": 0})
    async with asyncio.TaskGroup() as group:
        for _ in range(10):
            group.create_task(site.call("media_player.volume_up"))
            await asyncio.sleep(0.2)
        mute = site.call("media_player.volume_mute", is_volume_muted=True)
        # An NEC's write is two exchanges, since its reply only echoes.
        assert await timed(mute) < (4 if name == "nec" else 2)
    await site.call("media_player.volume_mute", is_volume_muted=False)
    assert held(site, "volume") == [10 if name == "qbtm" else 50]


async def test_a_refused_option_leaves_the_earlier_one_its_turn(rig):
    # Cinema is refused on a computer's input, such as DVI-D.
    site = await rig.add("mitsubishi", settings={"source": 4, "picture_mode": STANDARD})
    earlier, later = await asyncio.gather(
        site.set("picture_mode", "high_bright"),
        site.set("picture_mode", "cinema"),
        return_exceptions=True,
    )
    assert (earlier, later.translation_key) == (None, "refused")
    assert held(site, "picture_mode") == [3]


async def test_a_cancelled_call_leaves_the_earlier_one_its_turn(rig):
    site = await rig.add("mitsubishi")
    await site.call("media_player.select_source", source="BNC")
    earlier = asyncio.create_task(site.set("brightness", 1))
    later = asyncio.create_task(site.set("brightness", 2))
    await asyncio.sleep(1)
    later.cancel()
    await earlier
    assert held(site, "brightness") == [1]


@pytest.mark.parametrize("name", WITH_POWER)
async def test_toggling_a_device_toggles_its_power_once(hass, rig, name):
    site = await rig.add(name)
    device = site.entities()["player"].device_id
    for on in (False, True):
        await act(hass, "homeassistant.toggle", device_id=device)
        assert site.panel.power is on
        await site.settle(60)


@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_all_displays_beats_an_earlier_call_that_still_waits(hass, rig, name):
    site = await rig.add(name, (1, 2), power=False)
    await site.set_options(all_displays=True)
    await act(hass, "media_player.turn_on", entity_id=players(site))
    older, newer = site.kind.sources
    everyone = {"entity_id": all_displays(site), "source": newer}
    await asyncio.gather(
        site.call("media_player.select_source", source=older),
        after(1, act(hass, "media_player.select_source", **everyone)),
    )
    assert held(site, "source") == [site.kind.sources[newer]] * 2


@pytest.mark.parametrize("wait", [0.01, 3, 7.5, 12])
async def test_all_off_just_after_all_on_does_not_wait_for_the_dead(hass, rig, wait):
    site = await rig.add("mitsubishi", range(1, 9), power=False)
    await site.set_options(all_displays=True)
    living = site.bus.panels[:6]
    for panel in site.bus.panels[6:]:
        panel.mains = False
    await site.settle(120)
    target = {"entity_id": all_displays(site)}
    on = asyncio.create_task(act(hass, "media_player.turn_on", **target))
    await until(lambda: all(panel.power for panel in living))
    await asyncio.sleep(wait)
    off = asyncio.create_task(act(hass, "media_player.turn_off", **target))
    await asyncio.sleep(7 + 2 * 0.61)
    assert not any(panel.power for panel in living)
    await asyncio.gather(on, off, return_exceptions=True)
    await site.settle(60)
    assert not any(panel.power for panel in living)


@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_toggling_all_displays_goes_by_a_fresh_read(hass, rig, name):
    site = await rig.add(name, (1, 2))
    await site.set_options(all_displays=True)
    for panel in site.bus.panels:
        panel.press_power(False)
    await act(hass, "media_player.toggle", entity_id=all_displays(site))
    assert [panel.power for panel in site.bus.panels] == [True, True]


async def test_an_off_and_then_a_toggle_end_on(rig):
    site = await rig.add("mitsubishi")
    await asyncio.gather(
        site.call("media_player.turn_off"), site.call("media_player.toggle")
    )
    assert site.panel.power


async def test_two_toggles_of_all_displays_are_two_changes(hass, rig):
    site = await rig.add("mitsubishi", (1, 2, 3))
    await site.set_options(all_displays=True)
    toggle = partial(act, hass, "media_player.toggle", entity_id=all_displays(site))
    await asyncio.gather(toggle(), after(1, toggle()))
    assert [panel.power for panel in site.bus.panels] == [True] * 3


@pytest.mark.parametrize("name", ["mitsubishi", "planar", "nec"])
async def test_all_displays_reaches_one_that_is_being_turned_on(hass, rig, name):
    site = await rig.add(name, (1, 2))
    await site.set_options(all_displays=True)
    await site.call("media_player.turn_off", display_id=2)
    await site.settle(60)
    source, code = next(iter(site.kind.sources.items()))
    tell = partial(act, hass, entity_id=all_displays(site))
    await asyncio.gather(
        tell("media_player.turn_on"),
        after(0.1, tell("media_player.select_source", source=source)),
    )
    assert held(site, "source") == [code] * 2


@pytest.mark.parametrize("named", [False, True])
async def test_a_backup_does_not_land_on_a_later_mode(rig, named):
    settings = {"source": VIDEO, "picture_mode": STANDARD}
    site = await rig.add(
        "mitsubishi", brightness_per_mode={CINEMA: 20}, settings=settings
    )
    await site.set("contrast", 30)
    mode = {"picture_mode": "standard"} if named else {}
    await asyncio.gather(
        site.call(
            "pro_display.apply_settings", backup=backup(site, brightness=10, **mode)
        ),
        after(0.05, site.set("picture_mode", "cinema")),
    )
    assert (held(site, "picture_mode"), held(site, "brightness")) == ([CINEMA], [20])


async def test_a_preset_is_saved_after_an_earlier_backup_is_applied(rig):
    site = await rig.add("planar")
    wall = backup(
        site, brightness=10, tiling_columns=3, tiling_rows=3, tiling_position=5
    )
    await asyncio.gather(
        site.call("pro_display.apply_settings", backup=wall, include_tiling=True),
        after(0.05, site.call("pro_display.save_tiling_preset", slot=1)),
    )
    (preset,) = site.panel.presets.values()
    assert preset["tiling_position"] == 5


@pytest.mark.parametrize("later", [1, 1.6, 2.2, 2.8, 3.4, 4, 4.6, 5.2])
async def test_a_button_during_a_backup_costs_it_nothing(rig, later):
    site = await rig.add("mitsubishi")
    await site.enable("still_release")
    get = partial(site.call, "pro_display.get_settings", response=True)
    before = await get()
    during, _ = await asyncio.gather(
        get(), after(later, site.call("button.press", "still_release"))
    )
    assert during["settings"] == before["settings"]


async def test_two_walks_through_a_menu_do_not_mix(rig):
    site = await rig.add("sony_sdcp")
    press = partial(site.call, "remote.send_command", "keys")
    await asyncio.gather(
        press(command=["menu"] * 3), after(0.1, press(command=["up"] * 2))
    )
    assert site.panel.keys == ["menu"] * 3 + ["up"] * 2


async def test_a_turn_off_undoes_wake_on_lan(rig):
    mac = "02:00:00:aa:bb:cc"
    site = await rig.add("planar", power=False)
    await site.reconfigure_display({"mac": mac})
    await site.port.stop()
    await site.settle(60)
    calls = asyncio.gather(
        site.call("media_player.turn_on"), after(3, site.call("media_player.turn_off"))
    )
    await asyncio.sleep(13)
    site.panel.press_power(True)
    await site.port.start()
    await calls
    assert not site.panel.power


async def test_all_off_on_a_chain_whose_port_sleeps(hass, rig):
    site = await rig.add("nec", (1, 2), lan_sleeps=True)
    await site.set_options(all_displays=True)
    await act(hass, "media_player.turn_off", entity_id=all_displays(site))
    await site.settle(90)
    assert [panel.power for panel in site.bus.panels] == [False] * 2
    assert site.state().state == "off"
