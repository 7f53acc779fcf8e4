"""The integration's own triggers."""

import asyncio

import pytest

from homeassistant.components import automation
from homeassistant.helpers import device_registry as dr, entity_registry as er, trigger
from homeassistant.setup import async_setup_component

from ..flows.helpers import announce
from ..restarting import restart, restarting
from ..walls.helpers import make_wall
from .helpers import REST, act, all_displays, place, players, rest_in_standby
from .test_targets import needs_exclude

FAN_1, FAN_2 = 0x80, 0x81
HDMI_2, DISPLAYPORT, VGA = 0x06, 0x0A, 0x05
# Longer than it takes to read a fault or a temperature, or to give a display up.
POLL = 100
MINUTES = {"for": {"minutes": 5}}


async def listen(hass, target, *kinds, **options):
    """Make an automation, and return a function that takes what it has seen."""
    seen = []
    hass.services.async_register("test", "record", lambda call: seen.append(call.data))
    triggers = [
        {"trigger": f"pro_display.{kind}", "target": target, "options": options}
        for kind in kinds
    ]
    record = {"action": "test.record", "data": "{{ trigger }}"}
    config = {"mode": "queued", "triggers": triggers, "actions": record}
    assert await async_setup_component(hass, "automation", {"automation": config})
    await hass.async_block_till_done()
    assert [state.state for state in hass.states.async_all("automation")] == ["on"]

    async def take(*names, after=POLL):
        await asyncio.sleep(after)
        rows = [
            tuple(data.get(name) for name in names) if names[1:] else data[names[0]]
            for data in seen
        ]
        seen.clear()
        return rows

    return take


async def listen_to(site, *kinds, **options):
    return await listen(site.hass, {"entity_id": site.entity_id()}, *kinds, **options)


async def listen_for_problems(site, **options):
    """Return a function that takes alerts as `+hot`, and recoveries as `-hot`."""
    take = await listen_to(site, "needs_attention", "recovered", **options)

    async def signed(after=POLL):
        rows = await take("idx", "problem", "fault", after=after)
        return ["+-"[int(idx)] + (fault or problem) for idx, problem, fault in rows]

    return signed


async def standby(site):
    await rest_in_standby(site)
    site.panel.press_power(True)


async def outage(site):
    site.panel.mains = False
    await site.settle(POLL)
    assert site.state().state == "unavailable"
    site.panel.mains = True


async def restart_in_standby(site):
    await rest_in_standby(site)
    await restart(site)
    site.panel.press_power(True)


async def reload(site):
    await site.reload()


INTERRUPTIONS = [restart, reload, standby, outage, restart_in_standby]


async def test_each_new_fault_fires_once(rig, complaints):
    site = await rig.add("mitsubishi")
    place(site, name="Lobby")
    take = await listen_to(site, "fault_appeared")
    for diagnosis, expected in [
        ([FAN_1], [("Lobby", "fan_1", "Cooling fan 1")]),
        ([FAN_1, FAN_2], [("Lobby", "fan_2", "Cooling fan 2")]),
        ([FAN_2], []),
        ([FAN_2, FAN_1], [("Lobby", "fan_1", "Cooling fan 1")]),
        ([], []),
    ]:
        site.panel.diagnosis = diagnosis
        assert await take("name", "fault", "fault_name") == expected
    assert complaints() == []


@pytest.mark.parametrize("interrupt", INTERRUPTIONS)
async def test_an_interruption_is_no_change(rig, interrupt):
    site = await rig.add("mitsubishi", diagnosis=[FAN_1])
    await site.settle(POLL)
    take = await listen_to(site, "fault_appeared", "source_changed")
    await interrupt(site)
    assert await take("platform") == []

    site.panel.diagnosis = [FAN_1, FAN_2]
    site.panel.settings["source"] = 9
    assert set(await take("fault", "to_source")) == {
        ("fan_2", None),
        (None, "DisplayPort"),
    }


async def test_a_fault_that_came_during_an_outage_fires(rig):
    site = await rig.add("mitsubishi")
    await site.settle(POLL)
    take = await listen_to(site, "fault_appeared")
    await outage(site)
    site.panel.diagnosis = [FAN_1]
    assert await take("fault") == ["fan_1"]


async def test_a_fault_without_a_name(rig, search_ports):
    site = await rig.add("sony_sdcp")
    take = await listen_to(site, "fault_appeared")
    fault = ("self_diagnosis", "Self-diagnosis")
    for error, expected in [(False, []), (True, [fault]), (True, [])]:
        site.panel.error = error
        await announce(site.bus.advertisement(), search_ports["sony"])
        assert await take("fault", "fault_name", after=120) == expected


async def test_source_changes_by_any_route_but_not_with_its_label(hass, rig):
    site = await rig.add("planar")
    take = await listen_to(site, "source_changed")
    await site.set("source", "HDMI 2")
    assert await take("from_source", "to_source") == [("HDMI 1", "HDMI 2")]
    await site.reconfigure_display(sources={"HDMI 2": "Laptop"})
    assert site.state().attributes["source"] == "Laptop"
    assert await take("to_source") == []

    site.panel.settings["source"] = 0x7F
    assert await take("to_source") == []
    assert site.state("source").state == "unknown"
    site.panel.settings["source"] = VGA
    assert await take("from_source", "to_source") == [("Laptop", "VGA")]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"to": "Laptop"}, ["Laptop"]),
        ({"to": ["hdmi 2", "VGA"]}, ["Laptop", "VGA"]),
        ({"from": ["Laptop"]}, ["DisplayPort"]),
        ({"from": "Laptop", "to": "VGA"}, []),
        ({"from": [], "to": []}, ["Laptop", "DisplayPort", "VGA"]),
    ],
)
async def test_from_and_to(rig, options, expected):
    site = await rig.add("planar")
    await site.reconfigure_display(sources={"HDMI 2": "Laptop"})
    take = await listen_to(site, "source_changed", **options)
    for code in (HDMI_2, DISPLAYPORT, VGA):
        site.panel.settings["source"] = code
        await site.settle(20)
    assert await take("to_source", after=0) == expected


async def test_an_area_covers_its_displays_as_they_come_and_go(hass, rig, complaints):
    site = await rig.add("planar", (1, 2))
    await site.set_options(all_displays=True)
    area = place(site, "Lobby", display_id=1).area_id
    everyone = all_displays(site)
    hass.states.async_set("media_player.other", "on")
    target = {"area_id": area, "entity_id": ["media_player.other", everyone]}
    take = await listen(hass, target, "source_changed")

    for source, inside in [("VGA", 1), ("HDMI 2", 2)]:
        await act(hass, "media_player.select_source", entity_id=everyone, source=source)
        assert await take("entity_id") == [site.entity_id("player", inside)]
        place(site, None, display_id=1)
        place(site, "Lobby", display_id=2)
        await site.settle(1)
    assert complaints() == []


async def test_only_a_problem_that_lasts_is_reported(rig):
    site = await rig.add("mitsubishi")
    take = await listen_for_problems(site, **MINUTES)
    await outage(site)
    assert await take(400) == []

    site.panel.mains = False
    assert await take(295) == []
    assert await take() == ["+unreachable"]
    await site.reload()
    assert await take(400) == []
    site.panel.mains = True
    assert await take() == ["-unreachable"]


async def test_a_restart_repeats_an_alert_and_keeps_its_recovery(rig):
    site = await rig.add("mitsubishi")
    take = await listen_for_problems(site, **MINUTES)
    site.panel.mains = False
    assert await take(400) == ["+unreachable"]
    await restart(site)
    assert await take(400) == ["+unreachable"]
    await restart(site)
    assert await take() == []
    site.panel.mains = True
    assert await take() == ["-unreachable"]


@pytest.mark.parametrize("delay", [0, POLL])
async def test_a_recovery_during_a_restart_is_reported_once(hass, rig, delay):
    site = await rig.add("mitsubishi", diagnosis=[FAN_1], temperatures=[25, 70])
    take = await listen_for_problems(site)
    await site.settle(POLL)
    site.panel.mains = False
    assert sorted(await take()) == ["+fan_1", "+hot", "+unreachable"]
    async with restarting(site, automations_after=delay):
        site.panel.mains = True
        site.panel.diagnosis, site.panel.temperatures = [], [25, 31]
    recoveries = [event for event in await take() if event.startswith("-")]
    assert sorted(recoveries) == ["-fan_1", "-hot", "-unreachable"]
    async with restarting(site, automations_after=delay):
        pass
    assert await take() == []


async def test_a_restart_makes_no_recovery_of_a_short_problem(rig):
    site = await rig.add("mitsubishi")
    take = await listen_for_problems(site, **MINUTES)
    site.panel.mains = False
    await site.settle(POLL)
    await restart(site)
    site.panel.mains = True
    assert await take(400) == []


@pytest.mark.parametrize("interrupt", [standby, outage, restart])
async def test_what_cannot_be_measured_has_not_recovered(rig, interrupt):
    site = await rig.add("mitsubishi")
    take = await listen_for_problems(site, problems=["fault", "hot"])
    site.panel.diagnosis, site.panel.temperatures = [FAN_1, FAN_2], [25, 70]
    assert sorted(await take()) == ["+fan_1", "+fan_2", "+hot"]
    await interrupt(site)
    again = ["+fan_1", "+fan_2", "+hot"] if interrupt is restart else []
    assert sorted(await take()) == again
    site.panel.diagnosis, site.panel.temperatures = [FAN_2], [25, 31]
    assert sorted(await take()) == ["-fan_1", "-hot"]


@pytest.mark.parametrize("name", ["nec", "philips"])
async def test_a_thermometer_that_is_learned_later_is_read(rig, name):
    site = await (await rig.start(name)).connect(settle=0)
    take = await listen_for_problems(site, temperature=5)
    assert await take(400) == ["+hot"]


async def test_heat_must_last_and_then_fall_clear_of_the_limit(rig):
    site = await rig.add("mitsubishi")
    assert site.entities()["temperature_2"].disabled
    take = await listen_for_problems(site, temperature=50, **MINUTES)
    site.panel.temperatures[1] = 51
    await site.settle(POLL)
    await rest_in_standby(site)
    assert await take(400) == []

    site.panel.press_power(True)
    assert await take(REST + 400) == ["+hot"]
    for degrees, expected in [(49, []), (51, []), (48, ["-hot"]), (50, [])]:
        site.panel.temperatures[1] = degrees
        assert await take(400) == expected


@pytest.mark.parametrize(
    ("ignore", "expected"), [(False, ["+unreachable"]), (True, [])]
)
async def test_a_display_that_leaves_the_network_in_standby(rig, ignore, expected):
    site = await rig.add("planar", lan_sleeps=True)
    take = await listen_for_problems(site, ignore_standby=ignore)
    await rest_in_standby(site)
    assert await take() == expected
    assert (site.state().state, site.state("connectivity").state) == ("off", "off")


@pytest.mark.parametrize("end", ["async_remove", "async_unload"])
async def test_a_link_that_is_taken_away_needs_no_attention(hass, rig, end):
    site = await rig.add("planar")
    take = await listen_for_problems(site, **MINUTES)
    site.panel.mains = False
    await site.settle(POLL)
    await getattr(hass.config_entries, end)(site.entry.entry_id)
    assert await take(400) == []


async def test_a_disabled_display_needs_no_attention_until_it_is_enabled(hass, rig):
    site = await rig.add("planar")
    take = await listen_for_problems(site, **MINUTES)
    update, device = dr.async_get(hass).async_update_device, place(site).id
    site.panel.mains = False
    await site.settle(POLL)
    update(device, disabled_by=dr.DeviceEntryDisabler.USER)
    assert await take(400) == []
    await restart(site)
    assert await take(400) == []
    update(device, disabled_by=None)
    assert await take(500) == ["+unreachable"]


async def test_a_new_entity_id_does_not_repeat_an_alert(hass, rig):
    site = await rig.add("planar")
    take = await listen(hass, {}, "needs_attention", "recovered")
    site.panel.mains = False
    assert await take("idx") == ["0"]
    renamed = "media_player.lobby"
    er.async_get(hass).async_update_entity(site.entity_id(), new_entity_id=renamed)
    assert await take("idx") == []
    await site.reload()
    site.panel.mains = True
    assert await take("idx", "entity_id") == [("1", renamed)]


@needs_exclude
async def test_a_panel_can_be_excluded_from_its_wall(hass, rig):
    site = await rig.add("planar", (1, 2))
    wall, (first, second) = await make_wall(site, settle=1), players(site)
    target = {"entity_id": wall.entity_id(), "exclude": {"entity_id": second}}
    take = await listen(hass, target, "needs_attention")
    await site.port.stop()
    assert await take("entity_id") == [first]


@pytest.mark.parametrize(
    "config",
    [
        {"trigger": "pro_display.fault_appeared", "target": "lobby"},
        {"trigger": "pro_display.recovered", "target": {}, "options": {"problems": []}},
        {"trigger": "pro_display.recovered", "target": {}, "options": {"for": "soon"}},
    ],
)
async def test_bad_options_disable_the_automation(hass, rig, config):
    await rig.add("planar")
    automations = {"automation": {"triggers": config, "actions": []}}
    assert await async_setup_component(hass, automation.DOMAIN, automations)
    assert hass.states.async_all(automation.DOMAIN)[0].state == "unavailable"


async def test_the_editor_is_told_of_each_with_fields_that_it_takes(hass, rig):
    site = await rig.add("planar")
    described = {
        name: description
        for name, description in (
            await trigger.async_get_all_descriptions(hass)
        ).items()
        if name.startswith("pro_display.")
    }
    assert len(described) == 5
    for name, description in described.items():
        assert description["target"]["entity"][0]["integration"] == "pro_display"
        options = {
            key: field.get("default", "40")
            for key, field in description["fields"].items()
        }
        target = {"entity_id": site.entity_id()}
        config = {"platform": name, "target": target, "options": options}
        (valid,) = await trigger.async_validate_trigger_config(hass, [config])
        assert valid["options"].keys() == options.keys()
