"""Every change of power and source is seen through, on displays that take time."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from simulator.habits import (
    DeafAfterPower,
    IgnoresReads,
    ReportsOldPower,
    ReportsOldSource,
    StandbySilent,
)

from ..checks import fails, refresh
from ..restarting import restart, restarting
from ..rig import SWEEP, WITH_POWER, Site
from ..rooms.helpers import act, players, rest_in_standby
from ..sicp.helpers import script
from .helpers import timed, until, watch
from .situations import (
    LONG,
    apply_scene,
    changes,
    give,
    losing_packets,
    make_script,
    needs_packet_loss,
)

pytestmark = pytest.mark.usefixtures("learned")

# From the manuals.
GAP = 0.6
SICP_HDMI_1, SICP_HDMI_2, SICP_MEDIA_PLAYER = 0x0D, 0x06, 0x16
SICP_SELECT = "AC"
NEC_HDMI_1, NEC_HDMI_2 = 0x11, 0x12
READ_SERIAL, READ_MODEL = b"C216", b"C217"


async def test_a_scene_on_an_iiyama_that_is_deaf_after_on(hass, rig, complaints):
    site = await rig.add("iiyama")
    await rest_in_standby(site)
    give(site, DeafAfterPower(18))
    states = watch(site)
    await apply_scene(hass, {site.entity_id(): {"state": "on", "source": "HDMI 2"}})
    assert (site.panel.power, site.panel.settings["source"]) == (True, SICP_HDMI_2)
    await site.settle(LONG)
    assert (changes(states), site.state().attributes["source"]) == (["on"], "HDMI 2")
    assert complaints() == []


async def test_a_scene_on_a_philips_that_takes_40_s_to_start(hass, rig, complaints):
    site = await rig.add("philips", wake_time=40)
    await rest_in_standby(site)
    states = watch(site)
    scene = {site.entity_id(): {"state": "on", "source": "HDMI 2"}}
    assert 40 <= await timed(apply_scene(hass, scene)) < 43
    assert (site.panel.power, site.panel.settings["source"]) == (True, SICP_HDMI_2)
    await site.settle(LONG)
    assert (changes(states), complaints()) == (["on"], [])


@pytest.mark.parametrize("name", WITH_POWER)
async def test_turning_off_one_that_says_on_for_8_s_more(rig, complaints, name):
    site = await rig.add(name)
    give(site, ReportsOldPower(8))
    states = watch(site)
    await site.call("media_player.turn_off")
    assert site.state().state == "off"
    await site.settle(LONG)
    assert (site.panel.power, changes(states), complaints()) == (False, ["off"], [])


async def test_a_setting_waits_for_a_philips_to_leave_android(hass, rig):
    site = await rig.add("philips")
    site.panel.settings["source"] = SICP_MEDIA_PLAYER
    await site.settle(LONG)
    give(site, ReportsOldSource(3))
    scene = {
        site.entity_id(): {"state": "on", "source": "HDMI 1"},
        site.entity_id("brightness"): "12",
    }
    await apply_scene(hass, scene)
    settings = site.panel.settings
    assert (settings["source"], settings["brightness"]) == (SICP_HDMI_1, 12)
    assert site.state().attributes["source"] == "HDMI 1"
    assert site.state("brightness").state == "12"


async def test_a_philips_added_on_android_gains_picture_controls(rig):
    site = await rig.add("philips", settings={"source": SICP_MEDIA_PLAYER})
    assert "brightness" not in site.entities()
    give(site, ReportsOldSource(3))
    await site.call("media_player.select_source", source="HDMI 1")
    await site.settle(LONG)
    assert "brightness" in site.entities()
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12


async def test_the_source_that_an_nec_is_showing_is_not_sent(hass, rig):
    site = await rig.add("nec", settings={"source": NEC_HDMI_2})
    wanted = {"state": "on", "source": "HDMI 2", "volume_level": 0.12}
    # Half of the hold-off that a change of input would have.
    assert await timed(apply_scene(hass, {site.entity_id(): wanted})) < 5
    assert [sent for sent in site.panel.sets if sent[0] != "power"] == [("volume", 12)]


async def test_a_source_that_is_only_remembered_is_sent(rig):
    site = await rig.add("nec", settings={"source": NEC_HDMI_2})
    site.panel.settings["source"] = NEC_HDMI_1
    assert site.state().attributes["source"] == "HDMI 2"
    await site.call("media_player.select_source", source="HDMI 2")
    assert site.panel.settings["source"] == NEC_HDMI_2


async def test_a_source_is_not_sent_once_its_read_has_found_standby(rig):
    site = await rig.add("mitsubishi")
    source = site.state().attributes["source"]
    site.panel.press_power(False)
    with fails("display_off"):
        await site.call("media_player.select_source", source=source)


async def test_an_identity_that_spans_the_end_of_a_start_blocks_nothing(rig):
    site = await rig.add("philips", power=False)
    await site.call("media_player.turn_on")
    await site.settle(SWEEP)
    site.port.drop()
    # Without its version and model, a Philips is known by its platform's label.
    nav = "06 01 01 00 18 1E"
    refusals = dict.fromkeys(("06 01 00 A2 00 A5", "06 01 00 A1 00 A6"), nav)
    came = script(site, refusals)
    select = asyncio.create_task(
        site.call("media_player.select_source", source="HDMI 2")
    )
    await until(lambda: len(came) == 2)
    refusals.clear()
    await select
    assert site.panel.settings["source"] == site.kind.sources["HDMI 2"]


async def test_an_nec_that_saves_power_can_be_switched(rig):
    site = await rig.add("nec")
    site.panel.save_power()
    await site.settle(LONG)
    await site.call("media_player.select_source", source="HDMI 2")
    assert (site.panel.power, site.panel.settings["source"]) == (True, NEC_HDMI_2)
    await site.settle(LONG)
    assert (site.state().state, site.state("signal").state) == ("on", "on")


async def test_an_nec_that_saves_power_shows_no_signal(rig):
    site = await rig.add("nec")
    signal = watch(site, "signal")
    site.panel.save_power()
    await site.settle(LONG)
    assert changes(signal) == ["off"]


async def test_an_nec_that_shut_down_for_heat_shows_the_fault(rig):
    site = await rig.add("nec")
    site.panel.overheat()
    await site.settle(LONG)
    assert (site.state().state, site.state("self_diagnosis").state) == ("off", "on")


@pytest.mark.parametrize("again", [Site.reload, restart])
async def test_a_planar_that_answers_only_power_can_be_turned_off(rig, again):
    site = await rig.add("planar")
    give(site, IgnoresReads())
    await again(site)
    await site.call("media_player.turn_off")
    assert (site.panel.power, site.state().state) == (False, "off")


@pytest.mark.parametrize("name", ["planar", "iiyama", "philips"])
async def test_one_that_starts_with_home_assistant_is_the_same_display(rig, name):
    site = await rig.add(name, power=False)
    async with restarting(site, downtime=0):
        site.panel.press_power(True)
    await site.call("media_player.select_source", source="HDMI 2")
    assert site.panel.settings["source"] == SICP_HDMI_2


@pytest.mark.parametrize("settle", [0, SWEEP])
async def test_four_new_mitsubishis_come_on_in_four_gaps(hass, rig, settle):
    site = await rig.start("mitsubishi", range(1, 5), power=False)
    await site.connect(settle=settle)
    started = rig.clock.now
    await act(hass, "media_player.turn_on", entity_id=players(site))
    assert [panel.power for panel in site.bus.panels] == [True] * 4
    assert [f for f in site.heard(started) if READ_SERIAL in f or READ_MODEL in f] == []
    # The replies take time too, and a poll may have just left.
    assert rig.clock.now - started <= 1.1 * 4 * GAP


@needs_packet_loss
@pytest.mark.parametrize("name", WITH_POWER)
async def test_a_turn_off_that_failed_in_packet_loss_never_arrives(rig, name):
    site = await rig.add(name)
    # After a fresh read, the first frame to be lost can be the command itself.
    await refresh(site)
    async with losing_packets(site):
        with pytest.raises(HomeAssistantError):
            await site.call("media_player.turn_off")
    await site.settle(LONG)
    assert (site.panel.power, site.state().state) == (True, "on")


# A Mitsubishi's changed volume is saved before it goes off, which has a hold-off too.
@pytest.mark.parametrize(
    ("name", "before"),
    [
        ("mitsubishi", "volume_up"),
        ("mitsubishi", "turn_on"),
        ("nec", "turn_on"),
        ("planar", "turn_on"),
    ],
)
async def test_stopping_a_script_withdraws_its_turn_off(hass, rig, name, before):
    site = await rig.add(name, power=before != "turn_on")
    await make_script(site, "media_player.turn_off")
    await site.call(f"media_player.{before}")
    states = watch(site)
    await act(hass, "script.turn_on", entity_id="script.test")
    await asyncio.sleep(1.5)
    assert hass.states.get("script.test").state == "on"
    await act(hass, "script.turn_off", entity_id="script.test")
    await site.settle(LONG)
    assert (site.panel.power, site.state().state) == (True, "on")
    assert "off" not in states


@pytest.mark.parametrize("apart", [0.01, 0.5])
async def test_a_toggle_that_replaces_a_waiting_one(hass, rig, complaints, apart):
    site = await rig.add("qbtm")
    await site.reconfigure_display({"mac": site.panel.mac})
    give(site, StandbySilent())
    await site.call("media_player.turn_off")
    await site.settle(LONG)
    await make_script(site, "media_player.toggle", mode="restart")
    for _ in range(2):
        await act(hass, "script.turn_on", entity_id="script.test")
        await asyncio.sleep(apart)
    await until(lambda: hass.states.get("script.test").state == "off")
    await site.settle(LONG)
    assert (site.panel.power, site.state().state, complaints()) == (True, "on", [])


@pytest.mark.parametrize("name", ["planar", "iiyama", "philips"])
async def test_a_turn_off_ends_the_wait_for_a_refused_source(rig, name):
    site = await rig.add(name)
    await rest_in_standby(site)
    site.panel.refused.add("source")
    await site.call("media_player.turn_on")
    async with asyncio.TaskGroup() as group:
        group.create_task(site.call("media_player.select_source", source="HDMI 2"))
        await asyncio.sleep(1)
        site.panel.sets.clear()
        # The hold-off after "on" is 8 s.
        assert await timed(site.call("media_player.turn_off")) < 8
    await site.settle(LONG)
    assert (site.panel.power, site.state().state) == (False, "off")
    assert [sent for sent in site.panel.sets if sent.startswith(SICP_SELECT)] == []
