"""What related displays do, and sparing the display's memory."""

import json

import pytest

from simulator.mitsubishi.panel import Timing
from tools.replay.__main__ import main as replay

from ..test_diagnostics import download
from .helpers import act, add, answer, intercept, read, timeline, times

NULL = answer("B", "BE")


def selections(site):
    return [m for _, m in timeline(site) if m.startswith("AE0278")]


async def test_a_sensor_that_is_selected_is_not_selected_again(rig):
    site = await add(rig, enable=["temperature_2"])
    await site.settle(300)
    await site.reload(300)
    assert site.state("temperature_2").state == "31"
    assert (selections(site), site.panel.saves) == (["AE02780002"], 0)


async def test_a_sensor_that_something_else_selected_is_not_taken_for_ours(rig):
    site = await add(rig, enable=["temperature_2"])
    # Another controller, or a power cut too short to be noticed.
    site.panel.settings["temperature_sensor"] = 1
    assert (await read(site, "temperature_2")).state == "31"
    assert selections(site) == ["AE02780002"] * 2


async def test_a_selection_that_cannot_be_read_is_written(rig):
    site = await add(rig, enable=["temperature_2"])
    intercept(site, "AC0278", lambda _: answer("D", "0102780000000000"))
    site.panel.settings["temperature_sensor"] = 1
    assert (await read(site, "temperature_2")).state == "31"


async def test_only_a_real_change_is_saved(rig):
    site = await add(rig)
    schedule = {"slot": 1, "on_time": "07:30"}
    await act(site, "set_schedule", **schedule)
    await site.settle(60)
    assert site.panel.saves == 1
    for _ in range(3):
        await site.set("brightness", 50)
        await site.call(
            "media_player.select_source", source=site.state().attributes["source"]
        )
        await act(site, "set_schedule", **schedule)
        await act(site, "set_clock")
        await act(site, "get_schedules", response=True)
        await site.settle(60)
    await site.call("media_player.turn_off")
    assert site.panel.saves == 1


async def test_power_mode_0f_is_off(rig):
    site = await add(rig, off_mode=0x0F)
    site.panel.press_power(False)
    await site.settle(20)
    assert site.state().state == "off"


@pytest.mark.parametrize("habit", ["boot_nulls", "boot_silence"])
async def test_a_display_that_takes_14_s_to_start(rig, complaints, habit):
    site = await add(rig, **{habit: 14})
    await site.call("media_player.turn_off")
    await site.settle(20)
    await site.call("media_player.turn_on")
    await site.set("brightness", 80)
    assert site.panel.settings["brightness"] == 80
    assert (site.state().state, complaints()) == ("on", [])


@pytest.mark.parametrize(
    ("timing", "signal"),
    [(Timing(), "on"), (Timing(0, 0, 0), "off"), (Timing(status=0x80), "off")],
)
async def test_signal(rig, timing, signal):
    site = await add(rig, timing=timing)
    assert site.state("signal").state == signal


@pytest.mark.parametrize(
    "panel", [{"model": "LDT46IV"}, {"model": ""}, {"refused": {"model"}}]
)
async def test_a_display_that_is_not_known_to_fit_is_asked_nothing_more(rig, panel):
    site = await rig.start("mitsubishi", **panel)
    assert (await site.submit())["type"] == "form"
    assert {message for _, message in timeline(site)} == {"AA01D6", "AAC217"}


async def test_one_null_is_no_refusal_to_name_the_model(rig):
    site = await rig.start("mitsubishi")
    nulls = iter([NULL])
    intercept(site, "AAC217", lambda frame: next(nulls, frame))
    await site.connect()
    assert site.subentry().title.endswith("MDT652S")


async def test_a_null_that_was_meant_for_another_controller(rig):
    site = await add(rig)
    intercept(site, "AE00100050", lambda frame: NULL + frame)
    await site.set("brightness", 80)
    assert len(times(site, "AE00100050")) == 1


async def test_a_download_of_the_basic_set_is_replayed(rig, tmp_path, capsys):
    site = await add(rig, form={"command_set": "basic"})
    await site.call("media_player.select_source", source="BNC")
    await site.call("button.press", "av_mute")
    await site.settle(20)
    path = tmp_path / "download.json"
    path.write_text(json.dumps(await download(site)))
    replay([str(path)])
    printed = capsys.readouterr().out
    for words in ("set source = BNC", "press av_mute", "read power", "power = on"):
        assert words in printed
    assert printed.endswith(", 0 not understood\n")
