"""The clock, both formats of schedule, resets, IDs, walls and backups."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from homeassistant.util import dt as dt_util
from simulator.nec import Event, Schedule

from ..checks import fails
from ..mitsubishi.helpers import act, following, times
from .helpers import add, add_learned, learned

WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


async def schedules(site):
    return (await act(site, "get_schedules", response=True))["schedules"]


@pytest.mark.parametrize(
    ("model", "daylight_saving", "last_byte"),
    [("P461", False, "00"), ("X841UHD", True, "01"), ("M551", True, "00")],
)
@pytest.mark.parametrize("month", [1, 7])
async def test_the_clock_keeps_daylight_saving(
    hass, rig, monkeypatch, model, daylight_saving, last_byte, month
):
    await hass.config.async_set_time_zone("Europe/Berlin")
    site = await rig.add("nec", model=model, daylight_saving=daylight_saving)
    sunday = datetime(
        2029, month, 1 if month == 7 else 7, 13, 5, tzinfo=ZoneInfo("Europe/Berlin")
    )
    monkeypatch.setattr(dt_util, "now", lambda: sunday)
    await act(site, "set_clock")
    assert times(site, f"AAC2121D{month:02}{sunday.day:02}000D05{last_byte}")
    assert site.panel.daylight_saving is daylight_saving
    await site.settle(60)
    assert site.panel.saves == 0


async def test_a_clock_that_is_echoed_and_not_set(rig):
    site = await rig.add("nec", ignored={"clock_time"})
    site.panel.set_clock(datetime.fromisoformat("2015-01-01 00:00"))
    with fails("refused"):
        await act(site, "set_clock")


async def test_a_pair_of_times(rig):
    site = await rig.add("nec", model="X841UHD")
    pair = {
        "slot": 7,
        "enabled": True,
        "repeat": "weekly",
        "weekdays": ["mon", "wed"],
        "on_time": "07:30",
        "off_time": "19:00",
        "source": "HDMI 3",
        "picture_mode": "cinema",
    }
    for _ in range(2):
        await act(site, "set_schedule", **pair)
        await site.settle(60)
    assert site.panel.schedules[6] == Schedule(7, 30, 19, 0, 0x82, 0b101, 6, 5)
    assert len(times(site, "AAC2150601")) == site.panel.saves == 1
    assert (await schedules(site))[6:] == [pair]


@pytest.mark.parametrize(("model", "slots"), [("M551", 10), ("M751", 14), ("V554", 12)])
async def test_single_events(rig, model, slots):
    site = await rig.start("nec", model=model)
    del site.panel.events[slots:]
    await site.connect(settle=30)
    await act(site, "set_schedule", slot=1, on_time="07:30", source="HDMI 2")
    await act(site, "set_schedule", slot=2, off_time="19:00", weekdays=["sun"])
    await act(site, "set_schedule", slot=slots, on_time="00:00", date="2027-01-31")
    assert [*site.panel.events[:2], site.panel.events[-1]] == [
        Event(1, 7, 30, 0x12, 0x7F, 0x06),
        Event(2, 19, 0, 0, 0x40, 0x06),
        Event(1, 0, 0, 0, 0, 0x44, year=27, month=1, day=31),
    ]
    daily, weekly, *_, dated = found = await schedules(site)
    assert len(found) == slots
    assert (daily["repeat"], daily["on_time"], daily["source"]) == (
        "daily",
        "07:30",
        "HDMI 2",
    )
    assert (weekly["weekdays"], weekly["on_time"], weekly["off_time"]) == (
        ["sun"],
        None,
        "19:00",
    )
    assert (dated["repeat"], dated["date"]) == ("once", "2027-01-31")


async def test_events_that_name_no_days(rig):
    events = [Event(1, 8, 0, flags=flags) for flags in (0x05, 0x0C, 0x14)]
    found = await schedules(await rig.add("nec", events=events))
    assert [own["weekdays"] for own in found[:3]] == [WEEK, WEEK[:5], WEEK[5:]]


@pytest.mark.parametrize(
    ("model", "fields", "cause"),
    [
        ("M551", {"off_time": "19:00"}, "one_time_only"),
        ("M551", {"repeat": "once", "weekdays": ["mon"]}, "needs_date"),
        ("M551", {"date": "2100-01-01"}, "out_of_range"),
        ("M551", {"slot": 11}, "out_of_range"),
        ("M551", {"picture_mode": "retail"}, "unsupported"),
        ("P461", {"date": "2027-01-31"}, "unsupported"),
        ("P461", {"picture_mode": "retail"}, "unknown_option"),
    ],
)
async def test_a_schedule_that_the_model_cannot_hold(rig, model, fields, cause):
    site = await rig.add("nec", model=model)
    with fails(cause):
        await act(site, "set_schedule", **{"slot": 1, "on_time": "07:30"} | fields)
    assert site.panel.sets == []


@pytest.mark.parametrize(
    ("held", "fields"),
    [
        (Event(), {}),
        (Event(1, 7, 30, 0, 0x7F, 0x06), {"source": "HDMI 2"}),
        (Event(1, 7, 30, 0, 0x01, 0x06), {"weekdays": ["tue"]}),
        (Event(1, 7, 30, 0, 0, 0x44, year=27, month=1, day=1), {"date": "2027-01-31"}),
    ],
)
async def test_a_schedule_that_is_echoed_and_not_kept(rig, held, fields):
    site = await rig.add("nec", events=[held], ignored={"event"})
    with fails("refused"):
        await act(site, "set_schedule", slot=1, on_time="07:30", **fields)


async def test_a_schedule_whose_source_is_not_offered(rig):
    site = await rig.add("nec", events=[Event(1, 7, 30, 0x82, 0x7F, 0x06)])
    assert (await schedules(site))[0]["source"] == "HDMI 3"
    await act(site, "set_schedule", slot=1, on_time="07:30")
    assert site.panel.events[0].source == 0


@pytest.mark.parametrize(
    ("model", "scopes"),
    [
        (
            "P461",
            {
                "picture": "picture",
                "screen": "adjust",
                "audio": "audio",
                "schedules": "schedule",
                "pip": "pip",
                "menu": "osd",
                "advanced": "advanced_option",
            },
        ),
        ("M551", {"input": "input", "picture": "picture"}),
    ],
)
async def test_resets(rig, model, scopes):
    site = await rig.add("nec", model=model, bus={"allowed": {"factory_reset"}})
    with fails("not_confirmed"):
        await act(site, "reset", scope="factory")
    for scope in (*scopes, "factory"):
        await act(site, "reset", scope=scope, confirm=True)
    await site.settle(15)
    assert site.panel.performed == [f"{n}_reset" for n in (*scopes.values(), "factory")]
    assert following(site, "AE02CB0001")[0] > 10


async def test_an_id_beyond_ascii(rig):
    site = await rig.add("nec", bus={"allowed": {"monitor_id"}})
    await act(site, "set_display_id", new_id=100, confirm=True)
    await site.settle()
    await site.set("brightness", 10)
    assert (site.panel.id, site.panel.settings["brightness"]) == (100, 10)
    assert site.heard()[-1][2] == 0xA4


async def test_a_wall(hass, rig):
    site = await add(rig, (1, 64))
    displays = [site.entity_id(display_id=n) for n in (64, 1)]
    await hass.services.async_call(
        "pro_display",
        "create_wall",
        {"displays": displays, "columns": 2, "source": "DisplayPort"},
        blocking=True,
    )
    names = ("source", "tiling_h_monitor", "tiling_position", "tiling_mode")
    assert [[panel.settings[n] for n in names] for panel in site.bus.panels] == [
        [0x0F, 2, 2, 2],
        [0x0F, 2, 1, 2],
    ]


async def test_clearing_a_wall_leaves_no_frame(rig):
    site = await add(rig, settings={"tiling_mode": 2})
    await act(site, "clear_wall")
    assert times(site, "AE02D30003")
    assert (site.state("tiling").state, site.panel.shows_tiling_frame) == ("off", False)


@pytest.mark.parametrize("model", ["X841UHD", "M751"])
async def test_a_backup_matches_one_display_to_another(rig, model):
    wanted = {"brightness": 3, "treble": 1, "language": 2, "power_save_mode": 2}
    placed = {"power_on_delay": 9, "delay_by_id": 2, "image_flip": 4, "osd_flip": 2}
    first = await add(rig, model=model, settings=wanted | placed)
    second = await add_learned(rig, model=model)
    backup = await act(await learned(first), "get_settings", response=True)
    await act(second, "apply_settings", backup=backup)
    assert wanted.items() <= second.panel.settings.items()
    assert {name for name, _ in second.panel.sets} - {"save"} == set(wanted)


async def test_a_chain_is_scanned_beyond_ascii(rig):
    site = await rig.start("nec", (63, 64, 100))
    result = await site.submit(display_ids="60-65, 99-100")
    flows = site.hass.config_entries.flow
    entry = (await flows.async_configure(result["flow_id"], {}))["result"]
    found = [subentry.data["display_id"] for subentry in entry.subentries.values()]
    assert sorted(found) == [63, 64, 100]
