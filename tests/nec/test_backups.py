"""What a backup holds, the order of a restore, and what a copy spares."""

import pytest

from simulator.nec import Event

from ..checks import fails, refresh
from ..mitsubishi.helpers import act, times
from .helpers import add_learned


async def back_up(site):
    return await act(site, "get_settings", response=True)


async def restore(site, backup):
    return await act(site, "apply_settings", backup=backup, response=True)


async def test_the_quick_inputs_go_before_super(rig):
    wanted = {"input_change": 3, "quick_input_1": 0x0F, "quick_input_2": 0x12}
    site = await add_learned(rig, model="X841UHD", settings=wanted)
    backup = await back_up(site)
    site.panel.settings |= dict.fromkeys(wanted, 0x11) | {"input_change": 1}
    assert (await restore(site, backup))["refused"] == {}
    assert wanted.items() <= site.panel.settings.items()


@pytest.mark.parametrize("held", [2, 11])
async def test_a_native_white_point_outlasts_the_color_temperature(rig, held):
    wanted = {"color_preset": 2, "color_temperature": 39}
    site = await add_learned(rig, settings=wanted)
    backup = await back_up(site)
    site.panel.settings |= {"color_preset": held, "color_temperature": 10}
    await restore(site, backup)
    assert wanted.items() <= site.panel.settings.items()


async def test_a_white_point_without_a_name_is_listed_as_unread(rig):
    site = await add_learned(rig, settings={"color_preset": 5})
    assert (await back_up(site))["unread"] == ["white_point"]


async def test_a_copy_spares_what_opens_or_can_harm_a_display(rig):
    risky = {"fan_speed": 2, "slot_power": 0, "ddc_ci": 2, "wireless_data": 2}
    safe = dict.fromkeys(risky, 1)
    first = await add_learned(rig, model="X841UHD", settings=risky)
    second = await add_learned(rig, model="X841UHD", settings=safe)
    report = await restore(second, await back_up(first))
    assert set(risky) <= set(report["skipped"])
    assert safe.items() <= second.panel.settings.items()


@pytest.mark.parametrize(
    ("flags", "day_type"),
    [(0x05, "every_day"), (0x0C, "workdays"), (0x14, "weekends"), (0x24, "holidays")],
)
async def test_each_type_of_event_is_set_as_it_was_read(rig, flags, day_type):
    site = await rig.add("nec", events=[Event(1, 8, 0, flags=flags)])
    read = (await act(site, "get_schedules", response=True))["schedules"][0]
    assert read["day_type"] == day_type
    await act(site, "set_schedule", **read | {"slot": 2})
    await act(site, "set_schedule", slot=3, on_time="08:00", day_type=day_type)
    assert [event.flags for event in site.panel.events[:3]] == [flags] * 3


async def test_other_weekdays_replace_a_day_type(rig):
    site = await rig.add("nec", events=[Event(1, 8, 0, flags=0x0C)])
    read = (await act(site, "get_schedules", response=True))["schedules"][0]
    await act(site, "set_schedule", **read | {"weekdays": ["tue"]})
    assert site.panel.events[0] == Event(1, 8, 0, weekdays=0x02, flags=0x06)


async def test_an_m7_has_only_weekly_and_dated_events(rig):
    site = await rig.add("nec", model="M751")
    await act(site, "set_schedule", slot=1, on_time="08:00", day_type="weekends")
    assert site.panel.events[0] == Event(1, 8, 0, weekdays=0x60, flags=0x06)
    with fails("unknown_option"):
        await act(site, "set_schedule", slot=1, on_time="08:00", day_type="holidays")


async def test_a_fan_offset_is_for_one_sensor_whichever_was_read_last(rig):
    keys = ["cooling_fan", "cooling_fan_sensor_2", "temperature_3"]
    site = await add_learned(rig, model="P461", fan_offsets={3: 7}, enable=keys)
    await refresh(site, "temperature_3")
    await site.set("cooling_fan", "auto_4")
    assert site.panel.fan_offsets == {1: 4, 3: 7}
    await site.set("cooling_fan_sensor_2", "auto_2")
    assert site.panel.fan_offsets == {1: 4, 2: 3, 3: 7}
    assert times(site, "AE027D0003")
    assert (await refresh(site, "cooling_fan")).state == "auto_4"
