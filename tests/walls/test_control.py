"""A wall takes what a display takes, and passes it to its panels."""

import asyncio

import pytest

from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar, device_registry as dr
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.setup import async_setup_component
from simulator.habits import IgnoresReads

from ..restarting import restart
from ..rig import LEARNING, WITH_POWER
from ..rooms.helpers import REST, act, all_displays, automate, held, place, players, say
from .helpers import POLLS, each, make_wall, powers, two_links

TILED = [name for name in WITH_POWER if name not in ("sony_sdcp", "qbtm", "iiyama")]


async def test_power_source_and_sound(rig, complaints):
    top, bottom, wall = await two_links(rig)
    assert "HDMI 2" not in wall.state().attributes["source_list"]
    await wall.call("media_player.select_source", source="display port")
    await wall.call("media_player.volume_set", volume_level=0.4)
    await wall.call("media_player.volume_up")
    await wall.call("media_player.volume_mute", is_volume_muted=True)
    assert each((top, bottom), "source") == [0x0A, 0x0A, 9, 9]
    assert held(bottom, "volume") == [45, 45]
    shown = {"source": "DisplayPort", "volume_level": 0.45, "is_volume_muted": True}
    assert wall.state().attributes.items() >= shown.items()
    for on in (False, True):
        await wall.call("media_player.toggle")
        await top.settle(REST)
        assert powers(top, bottom) == [on] * 4
        assert wall.state().state == ("on" if on else "off")
    assert complaints() == []


async def test_panels_without_sound_or_power_are_passed_over(rig):
    silent, planar = await rig.add("sony_serial"), await rig.add("planar")
    wall = await make_wall(silent, planar)
    assert wall.state().attributes["supported_features"] & Feature.VOLUME_SET
    await wall.call("media_player.volume_set", volume_level=0.3)
    await wall.call("media_player.volume_down")
    assert held(planar, "volume") == [25]
    with pytest.raises(HomeAssistantError, match=r"column 1\) does not have Tiling"):
        await wall.call("switch.turn_on", "tiling")
    assert held(planar, "tiling_position") == [2]
    await wall.call("media_player.turn_off")
    assert wall.state().state == "off"


@pytest.mark.parametrize("name", TILED)
async def test_tiling_in_every_family(rig, name, complaints):
    site = await rig.add(name, (1, 2))
    wall = await make_wall(site, settle=0 if name in LEARNING else POLLS)
    while wall.state("tiling").state == "unavailable":
        await site.settle(1)
    await wall.call("switch.turn_on", "tiling")
    await site.settle(POLLS)
    assert wall.state("tiling").state == "on"
    backups = await act(
        site.hass, "get_settings", response=True, entity_id=wall.entity_id()
    )
    keys = "tiling", "tiling_columns", "tiling_rows", "tiling_position"
    layouts = [[backups[p]["settings"][key] for key in keys] for p in players(site)]
    assert layouts == [[True, 2, 1, 1], [True, 2, 1, 2]]
    await wall.call("switch.turn_on", "tiling_frame_compensation")
    assert wall.state("tiling_frame_compensation").state == "on"
    for state in ("off", "on"):
        await wall.call("switch.toggle", "tiling")
        assert wall.state("tiling").state == state
    assert complaints() == []


async def test_it_shows_a_lost_layout_and_a_disagreement(rig):
    top, bottom, wall = await two_links(rig)
    await wall.call("media_player.select_source", source="DisplayPort")
    await wall.call("switch.turn_on", "tiling")
    assert wall.state("mismatch").state == "off"
    bottom.bus.panel(1).settings["tiling_position"] = 1
    await top.call("media_player.select_source", display_id=2, source="HDMI 2")
    await top.call("media_player.turn_off", display_id=1)
    await top.settle(POLLS)
    mismatch = wall.state("mismatch")
    assert mismatch.state == "on"
    assert mismatch.attributes["differs"][:2] == ["power", "source"]
    assert mismatch.attributes["out_of_place"] == [
        "Mitsubishi MDT652S 1 (row 2, column 1)"
    ]
    assert (wall.state().state, wall.state("tiling").state) == ("on", "unknown")
    assert "source" not in wall.state().attributes


async def test_a_dead_panel_stops_no_other_and_is_named(rig):
    sites = [await rig.add("planar") for _ in range(2)]
    wall = await make_wall(*sites)
    place(sites[0], name="Left")
    await sites[0].port.stop()
    call = asyncio.create_task(wall.call("media_player.select_source", source="HDMI 2"))
    await asyncio.sleep(1)
    assert held(sites[1], "source") == [0x06]
    with pytest.raises(HomeAssistantError, match=r"Left \(row 1, column 1\)"):
        await call
    await sites[0].settle(POLLS)
    connectivity = wall.state("connectivity")
    assert connectivity.state == "off"
    assert connectivity.attributes["missing"] == ["Left (row 1, column 1)"]
    assert wall.state().attributes["source"] == "HDMI 2"
    await sites[1].port.stop()
    await sites[0].settle(POLLS)
    assert wall.state().state == wall.state("brightness").state == "unavailable"


async def test_an_unloaded_link_is_a_failure_and_a_disabled_panel_is_not(hass, rig):
    top, bottom, wall = await two_links(rig)
    await hass.config_entries.async_unload(top.entry.entry_id)
    device_id = bottom.entities(1)["player"].device_id
    dr.async_get(hass).async_update_device(
        device_id, disabled_by=dr.DeviceEntryDisabler.USER
    )
    await top.settle(REST)
    with pytest.raises(
        HomeAssistantError, match=r"(?s)column 1\).*column 2\)"
    ) as caught:
        await wall.call("media_player.turn_off")
    assert "row 2" not in str(caught.value)
    assert powers(top, bottom) == [True, True, True, False]
    assert len(wall.state("connectivity").attributes["missing"]) == 3


async def test_neither_a_reload_nor_a_restart_changes_its_state(hass, rig):
    top, _, wall = await two_links(rig)
    await wall.call("switch.turn_on", "tiling")
    own = {entity.entity_id for entity in wall.entities().values()}
    before = {entity_id: hass.states.get(entity_id).state for entity_id in own}
    seen = set()

    @callback
    def note(event):
        if event.data["entity_id"] in own:
            seen.add((event.data["entity_id"], event.data["new_state"].state))

    hass.bus.async_listen(EVENT_STATE_CHANGED, note)
    await top.reload(POLLS)
    assert seen <= set(before.items())
    await restart(top, POLLS)
    assert {pair for pair in seen if pair[1] != "unavailable"} == set(before.items())
    await wall.call("media_player.turn_off")
    assert powers(top) == [False, False]


@pytest.mark.parametrize(
    ("allowed", "in_wall", "frames"), [(True, 3, 1), (True, 2, 0), (False, 3, 0)]
)
async def test_it_broadcasts_only_to_its_own(hass, rig, allowed, in_wall, frames):
    site, other = await rig.add("mitsubishi", (1, 2, 3)), await rig.add("planar")
    await site.set_options(all_displays=allowed)
    wall = await make_wall(site, other, columns=1, settle=0)
    dialog = await wall.reconfigure()
    await dialog.submit(
        displays=[*players(site)[:in_wall], other.entity_id()], columns=1
    )
    await dialog.submit(next_step_id="wall_finish")
    await site.settle(REST)
    began = hass.loop.time()
    await wall.call("media_player.turn_off")
    await site.settle(REST)
    # `*` is the address of every display.
    assert len([frame for frame in site.heard(began) if frame[2:3] == b"*"]) == frames
    assert powers(site, other) == [False, False, in_wall < 3, False]


async def test_a_broadcast_that_a_panel_sleeps_through_fails(rig):
    site = await rig.add("mitsubishi", (1, 2))
    await site.set_options(all_displays=True)
    wall = await make_wall(site)
    await site.call("media_player.turn_off", display_id=2)
    await site.settle(REST)
    with pytest.raises(HomeAssistantError, match=r"column 2\) is off"):
        await wall.call("media_player.select_source", source="DisplayPort")
    assert held(site, "source")[0] == 9
    with pytest.raises(HomeAssistantError, match="Betamax is not valid"):
        await wall.call("media_player.select_source", source="Betamax")


@pytest.mark.parametrize("wall_first", [True, False])
async def test_a_call_to_the_wall_and_its_panels_acts_once(hass, rig, wall_first):
    top, bottom, wall = await two_links(rig)
    await wall.call("media_player.volume_set", volume_level=0.4)
    both = [wall.entity_id(), *players(top, bottom)[1:]][:: 1 if wall_first else -1]
    await act(hass, "media_player.volume_up", entity_id=both)
    assert held(bottom, "volume") == [45, 45]
    began = hass.loop.time()
    await act(hass, "media_player.volume_set", entity_id=both, volume_level=0.2)
    assert len([frame for frame in bottom.heard(began) if frame[4:5] == b"E"]) == 2
    await act(hass, "media_player.toggle", entity_id=both)
    await top.settle(REST)
    assert powers(top, bottom) == [False] * 4


@pytest.mark.parametrize("wall_first", [True, False])
@pytest.mark.parametrize("command_set", ["basic", "extended"])
async def test_a_volume_step_by_every_route_at_once_is_one_step(
    hass, rig, command_set, wall_first
):
    site = await rig.start("mitsubishi")
    await site.connect(command_set=command_set)
    if command_set != "basic":
        await site.set_options(all_displays=True)
    other = await rig.add("planar")
    walls = [await make_wall(site, other, columns=n, name=f"W{n}") for n in (1, 2)]
    groups = [
        *(wall.entity_id() for wall in walls),
        *filter(None, [all_displays(site)]),
    ]
    site.panel.settings["volume"] = 20
    await site.call("media_player.volume_up")
    step = site.panel.settings["volume"] - 20
    assert step > 0
    for steps, targets in enumerate((groups, [*groups, *players(site)]), 2):
        order = targets if wall_first else targets[::-1]
        await act(hass, "media_player.volume_up", entity_id=order)
        assert site.panel.settings["volume"] == 20 + steps * step


@pytest.mark.parametrize("key", ["tiling", "tiling_frame_compensation"])
async def test_two_toggles_of_a_switch_at_once_are_two(rig, key):
    _, _, wall = await two_links(rig)
    await wall.call("switch.turn_on", "tiling")
    await wall.call("switch.turn_on", key)
    states = []

    @callback
    def note(event):
        states.append(event.data["new_state"].state)

    async_track_state_change_event(wall.hass, wall.entity_id(key), note)
    await asyncio.gather(*(wall.call("switch.toggle", key) for _ in range(2)))
    await wall.hass.async_block_till_done()
    assert [state for state in states if state != "unknown"] == ["off", "on"]


async def test_a_toggle_goes_only_by_the_panels_that_answer_now(rig):
    top, bottom, wall = await two_links(rig)
    await wall.call("switch.turn_on", "tiling")
    for panel in top.bus.panels:
        panel.settings["tiling"] = 0
    await top.settle(POLLS)
    assert wall.state("tiling").state == "unknown"
    top.bus.faults.silent = True
    with pytest.raises(HomeAssistantError, match="row 1, column 1"):
        await wall.call("switch.toggle", "tiling")
    assert held(bottom, "tiling_mode") == [1, 1]


async def test_a_toggle_that_can_read_no_panel_changes_none(rig):
    site = await rig.add("mitsubishi", (1, 2))
    wall = await make_wall(site)
    IgnoresReads().apply(site.bus, site.port)
    with pytest.raises(HomeAssistantError, match=r"(?s)column 1.*column 2"):
        await wall.call("switch.toggle", "tiling")
    assert held(site, "tiling_mode") == [1, 1]


async def test_an_area_reaches_the_panels_of_a_wall_in_it(hass, rig):
    top, bottom, wall = await two_links(rig)
    area = ar.async_get(hass).async_get_or_create("Lobby").id
    dr.async_get(hass).async_update_device(
        wall.entities()["player"].device_id, area_id=area
    )
    place(top, "Lobby", display_id=1)
    backups = await act(hass, "get_settings", response=True, area_id=area)
    assert sorted(backups) == sorted(players(top, bottom))
    assert await async_setup_component(hass, "homeassistant", {})
    await act(hass, "homeassistant.turn_on", area_id=area)
    assert held(top, "tiling") == [0, 0]


@pytest.mark.usefixtures("assist", "blueprints")
async def test_voice(hass, rig):
    top, bottom, _ = await two_links(rig)
    await automate(hass, "switch_source")
    answer = await say(hass, "switch the lobby wall to display port")
    assert answer.strip() == "Switched Lobby wall to DisplayPort."
    await say(hass, "turn off the lobby wall")
    await top.settle(REST)
    assert powers(top, bottom) == [False] * 4


@pytest.mark.usefixtures("scenes", "blueprints")
async def test_the_fallback_blueprint(hass, rig):
    site = await rig.add("samsung", (1, 2))
    await site.settle(POLLS)
    wall = await make_wall(site)
    await wall.call("media_player.select_source", source="HDMI 2")
    await site.settle(POLLS)
    await automate(
        hass,
        "fallback",
        signal=wall.entity_id("signal"),
        main="HDMI 2",
        backup="DisplayPort",
    )
    site.bus.panel(2).save_power()
    await site.settle(POLLS)
    assert held(site, "source") == [0x25, 0x25]


async def test_a_trigger_on_a_wall_watches_its_panels(hass, rig):
    top, _, wall = await two_links(rig)
    events = []
    hass.bus.async_listen("seen", callback(lambda event: events.append(event.data)))
    automation = {
        "triggers": {
            "trigger": "pro_display.source_changed",
            "target": {"entity_id": wall.entity_id()},
        },
        "actions": {"event": "seen", "event_data": {"who": "{{ trigger.entity_id }}"}},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await top.call("media_player.select_source", display_id=2, source="HDMI 2")
    await top.settle()
    assert events == [{"who": top.entity_id("player", 2)}]


@pytest.mark.usefixtures("blueprints")
async def test_the_changed_settings_blueprint(hass, rig):
    site = await rig.add("planar", (1, 2))
    wall = await make_wall(site)
    await automate(hass, "changed_settings", displays=[wall.entity_id()], put_back=True)
    await act(hass, "automation.trigger", entity_id="all")
    site.bus.panel(2).settings["bass"] = 3
    await act(hass, "automation.trigger", entity_id="all")
    assert held(site, "bass") == [48, 48]
