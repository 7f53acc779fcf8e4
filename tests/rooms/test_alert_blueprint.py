"""The blueprint that tells of displays that need attention."""

import pytest

from homeassistant.components import persistent_notification
from homeassistant.core import CoreState, callback
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from .helpers import act, automate, place

pytestmark = pytest.mark.usefixtures("blueprints")

# Five minutes, and the time that it takes to notice.
LONG_ENOUGH = 400


async def alert(hass, **inputs):
    """Make the automation, and return a function that lists the notifications."""
    shown = {}

    @callback
    def changed(_, notifications):
        shown.update(notifications)

    persistent_notification.async_register_callback(hass, changed)
    await persistent_notification.async_setup(hass, {})
    await automate(hass, "alert", displays={"area_id": "atrium"}, **inputs)
    return lambda: sorted(f"{n['title']}: {n['message']}" for n in shown.values())


def record(hass, action):
    calls = []
    hass.services.async_register(*action.split("."), lambda c: calls.append(c.data))
    return calls


async def test_several_displays_at_once(hass, rig):
    site = await rig.add("planar", (1, 2, 3))
    for number, area in enumerate(["Atrium", "Atrium", "Office"], 1):
        place(site, area, f"Panel {number}", number)
    shown = await alert(hass)
    await site.port.stop()
    await site.settle(290)
    assert shown() == []
    await site.settle(110)
    dead = "is unreachable: It does not answer. Check its power and its cable."
    assert shown() == [f"Panel 1 {dead}", f"Panel 2 {dead}"]

    site.bus.panel(2).mains = False
    await site.port.start()
    await site.settle(120)
    assert shown() == [
        "Panel 1 is reachable again: It answers again.",
        f"Panel 2 {dead}",
    ]


async def test_each_problem_has_a_notification_of_its_own(hass, rig, complaints):
    site = await rig.add("mitsubishi")
    place(site, "Atrium", "{{ 1 }}")
    shown = await alert(hass)
    site.panel.diagnosis, site.panel.temperatures = [0x80, 0x81], [61, 31]
    await site.settle(LONG_ENOUGH)
    assert shown() == [
        "{{ 1 }} has a fault: Reported: Cooling fan 1.",
        "{{ 1 }} has a fault: Reported: Cooling fan 2.",
        "{{ 1 }} is hot: It measures 61 °C.",
    ]
    site.panel.diagnosis, site.panel.temperatures = [0x81], [40, 31]
    await site.settle(100)
    assert shown() == [
        "{{ 1 }} has a fault: Reported: Cooling fan 2.",
        "{{ 1 }} has cooled down: It measures 40 °C.",
        "{{ 1 }} has recovered from a fault: Cleared: Cooling fan 1.",
    ]
    assert complaints() == []


@pytest.mark.parametrize(
    ("inputs", "cool", "hot", "fahrenheit"),
    [({}, 59, 65, 149.0), ({"temperature": 110}, 43, 44, 111.2)],
)
async def test_fahrenheit(hass, rig, inputs, cool, hot, fahrenheit):
    hass.config.units = US_CUSTOMARY_SYSTEM
    site = await rig.add("mitsubishi", temperatures=[25, cool])
    place(site, "Atrium", "Lobby")
    shown = await alert(hass, minutes=0, **inputs)
    await site.settle(100)
    assert shown() == []
    site.panel.temperatures[1] = hot
    await site.settle(100)
    assert shown() == [f"Lobby is hot: It measures {fahrenheit} °F."]


async def test_a_display_that_is_dead_at_the_start_reaches_the_phone(hass, rig):
    site = await rig.add("planar")
    place(site, "Atrium", "Lobby")
    messages, others = record(hass, "notify.send_message"), record(hass, "test.other")
    site.panel.mains = False
    await site.settle(60)
    hass.set_state(CoreState.not_running)
    data = {"title": "{{ title }}", "recovered": "{{ recovered }}"}
    await alert(
        hass, notify=["notify.phone"], actions=[{"action": "test.other", "data": data}]
    )
    await site.reload(settle=0)
    await hass.async_start()
    await site.settle(LONG_ENOUGH)
    site.panel.mains = True
    await site.settle(100)
    assert [(m["entity_id"], m["message"].partition(".")[0]) for m in messages] == [
        (["notify.phone"], "Lobby is unreachable"),
        (["notify.phone"], "Lobby is reachable again"),
    ]
    assert others == [
        {"title": "Lobby is unreachable", "recovered": False},
        {"title": "Lobby is reachable again", "recovered": True},
    ]


async def test_run_by_hand_it_sends_a_test(hass, rig, complaints):
    place(await rig.add("planar"), "Atrium")
    shown = await alert(hass)
    await act(hass, "automation.trigger", entity_id="all")
    assert shown() == ["Test of the display alert: Alerts about displays arrive here."]
    assert complaints() == []


@pytest.mark.parametrize(
    ("inputs", "count"), [({}, 2), ({"displays": {"area_id": "empty"}}, 0)]
)
async def test_no_target_covers_later_displays_too(hass, rig, inputs, count):
    first = await rig.add("planar")
    alerts = record(hass, "persistent_notification.create")
    await automate(hass, "alert", minutes=0, **inputs)
    later = await rig.add("planar")
    first.panel.mains = later.panel.mains = False
    await later.settle(100)
    assert len({alert["notification_id"] for alert in alerts}) == count
