"""The triggers, with their options, their variables, and what they store."""

import pytest

from homeassistant.helpers import trigger
from homeassistant.setup import async_setup_component

from .helpers import offered, shape
from .pinning import hold, keep, read

KINDS = ("fault_appeared", "source_changed", "needs_attention", "recovered", "turn_on")
STORE = "pro_display.problems"
FAN_1 = 0x80
# Longer than it takes to read a fault or a temperature, or to give a display up.
POLL = 100


async def listen(site, *kinds):
    """Return the variables of the triggers that will fire, by kind and problem."""
    seen, target = {}, {"entity_id": site.entity_id()}

    async def record(call):
        own = call.data
        seen[f"{own['id']} {own.get('problem', '')}".strip()] = dict(own)

    site.hass.services.async_register("test", "record", record)
    automation = {
        "mode": "queued",
        "triggers": [
            {"trigger": f"pro_display.{kind}", "id": kind, "target": target}
            for kind in kinds
        ],
        "actions": {"action": "test.record", "data": "{{ trigger }}"},
    }
    assert await async_setup_component(
        site.hass, "automation", {"automation": automation}
    )
    await site.settle(POLL)
    return seen


async def break_down(site):
    site.panel.diagnosis, site.panel.temperatures = [FAN_1], [25, 70]
    await site.settle(POLL)
    site.panel.mains = False
    await site.settle(POLL)


@pytest.mark.parametrize("kind", KINDS)
async def test_options(hass, rig, kind):
    site = await rig.add("mitsubishi")
    described = await trigger.async_get_all_descriptions(hass)
    assert {key for key in described if key.startswith("pro_display.")} == {
        f"pro_display.{own}" for own in KINDS
    }
    least = {
        "platform": f"pro_display.{kind}",
        "target": {"entity_id": site.entity_id()},
    }
    (checked,) = await trigger.async_validate_trigger_config(hass, [least])
    fields = described[f"pro_display.{kind}"]["fields"]
    facts = {
        "fields": {key: offered(field) for key, field in fields.items()},
        "defaults": {key: str(value) for key, value in checked["options"].items()},
    }
    hold("triggers", kind, facts)


async def test_variables(rig):
    site = await rig.add("mitsubishi")
    seen = await listen(site, *KINDS[:-1])
    await site.call("media_player.select_source", source="DisplayPort")
    await break_down(site)
    site.panel.mains, site.panel.diagnosis, site.panel.temperatures = True, [], [25, 31]
    await site.settle(POLL)
    assert len(seen) == 8
    for own in seen.values():
        for key in ("id", "idx", "alias", "platform", "description"):
            own.pop(key, None)
    hold("triggers", "variables", shape(seen))


async def test_problems_are_stored_as_version_1(rig, hass_storage):
    site = await rig.add("mitsubishi")
    await listen(site, "recovered")
    await break_down(site)
    stored = hass_storage[STORE]
    problems = stored["data"][site.entities()["player"].id]
    keep("triggers", "stored", {"version": stored["version"], "problems": problems})
    assert stored["version"] == read("triggers")["stored"]["version"]


async def test_stored_problems_are_reported_as_recovered(hass, rig, hass_storage):
    site, stored = await rig.add("mitsubishi"), read("triggers")["stored"]
    hass_storage[STORE] = {
        "version": stored["version"],
        "data": {site.entities()["player"].id: stored["problems"]},
    }
    assert set(await listen(site, "recovered")) == {
        "recovered fault",
        "recovered hot",
        "recovered unreachable",
    }
