"""scripts/replay says what recorded frames mean."""

# A table has one row to a line.
# ruff: noqa: E501

import json

import pytest

from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics
from homeassistant.helpers.json import json_dumps
from simulator.faults import Fault
from tools.replay.__main__ import main

from .rig import KINDS

POWER_GET, IS_ON = "A6 01 00 00 00 03 01 19 BC", "21 01 00 00 04 01 19 02 3E"
ACCEPTED = "21 01 00 00 04 01 00 00 25"


@pytest.fixture
def replay(tmp_path, capsys):
    """Return a function that replays some JSON, and returns the lines printed."""

    def run(content, *arguments):
        path = tmp_path / "recording.json"
        path.write_text(json_dumps(content))
        main([str(path), *arguments])
        return capsys.readouterr().out.splitlines()

    return run


async def download(site):
    report = await async_get_config_entry_diagnostics(site.hass, site.entry)
    return {"home_assistant": {}, "data": report}


def meanings(lines):
    return [line.split("  ")[-2].strip() for line in lines if line.endswith("]")]


@pytest.mark.parametrize("name", KINDS)
async def test_a_download_of_every_kind_is_understood(rig, replay, name):
    site = await rig.add(name)
    source = next(iter(site.kind.sources))
    await site.call("media_player.select_source", source=source)
    content = await download(site)
    lines = replay(content)
    assert (
        lines[-1]
        == f"{len(content['data']['link']['frames'])} frames, 0 not understood"
    )
    assert any(f"source = {source}" in line for line in lines)


async def test_noise_strays_and_hidden_bytes(rig, replay):
    site = await rig.add("planar")
    await site.reload()
    site.bus.faults.queued.extend([Fault.CORRUPTED, Fault.DOUBLED])
    await site.settle(20)
    lines = replay(await download(site))
    assert any("noise" in line and "no sound frame" in line for line in lines)
    assert any("unanswered  ID 1: read" in line for line in lines)
    assert any("stray" in line and "ID 1: " in line for line in lines)
    assert any("hidden" in line and "01 15 ** **" in line for line in lines)


async def test_each_display_is_read_by_its_own_profile(rig, replay):
    site = await rig.start("philips", (1, 2), "socket")
    site.bus.panels[1] = type(site.panel)(id=2, model="BDL4230E")
    await site.connect(settle=60)
    for display_id in (1, 2):
        await site.call(
            "media_player.select_source", display_id=display_id, source="HDMI 2"
        )
    said = meanings(replay(await download(site)))
    assert {f"ID {n}: set source = HDMI 2" for n in (1, 2)} <= set(said)


# fmt: off
EXCHANGES = [
    ("planar", "A6 01 00 00 00 04 01 A1 00 03", "21 01 00 00 05 01 A1 56 4D 9E", "read model", "model = VM"),
    ("planar", "A6 01 00 00 00 05 01 24 00 00 87", ACCEPTED, "save tiling preset 00", "accepted"),
    ("planar", "A6 01 00 00 00 05 01 70 40 00 93", "21 01 00 00 04 01 00 03 26", "auto_adjust", "refused (03)"),
    ("planar", "A6 01 00 00 00 03 01 C0 65", "21 01 00 00 04 01 C0 02 E7", "command C0", "report C0 = 02"),
    ("iiyama", "A6 01 00 00 00 03 01 C0 65", "21 01 00 00 04 01 C0 02 E7", "read language", "language = chinese"),
    ("iiyama", "A6 01 00 00 00 05 01 44 32 00 D5", ACCEPTED, "set volume = 50, audio_out_volume = 0", "accepted"),
    ("iiyama", "A6 01 00 00 00 03 01 3B 9E", "21 01 00 00 04 01 3B 09 17", "read zoom", "zoom = code 09"),
    ("philips", "05 01 00 19 1D", "06 01 01 19 02 1D", "read power (as SICP 2.10)", "power = on"),
    ("philips", "05 01 18 02 1E", "05 01 00 06 02", "set power = on (as SICP 1.87)", "accepted"),
    ("philips", "07 01 00 FE 5C 00 A4", "06 01 01 00 18 1E", "set keys = ok (as SICP 2.10)", "refused (18)"),
    ("philips", "07 01 00 5F 01 03 5B", "06 01 01 00 06 00", "set tiling_bezel_left = 3 (as SICP 2.10)", "accepted"),
]
# fmt: on


@pytest.mark.parametrize(("family", "sent", "reply", "asks", "says"), EXCHANGES)
def test_the_manuals_examples_as_captures(replay, family, sent, reply, asks, says):
    lines = replay({"pairs": [{"request": sent, "reply": reply}]}, "--family", family)
    assert meanings(lines) == [f"ID 1: {asks}", f"ID 1: {says}"]


def test_a_captures_family_comes_from_its_model_or_from_the_rest(replay):
    language = {"request": "A6 01 00 00 00 03 01 C0 65", "reply": None}
    captures = [{"model": model, **language} for model in ("LH5052UHS", "not given")]
    assert meanings(replay({"captures": captures})) == ["ID 1: read language"] * 2


def test_frames_that_make_no_sense_are_counted(replay):
    pairs = [
        {"model": "\x1b[2J", "request": "A6", "reply": IS_ON[:-2] + "00"},
        {"request": POWER_GET[:-2] + "00", "reply": f"00 {IS_ON}"},
    ]
    lines = replay({"pairs": pairs}, "--family", "planar")
    assert (lines[0], lines[-1]) == ("?[2J", "4 frames, 2 not understood")
    assert meanings(lines)[1::2] == [
        "no sound frame",
        "ID 1: power = on; no sound frame",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "No such file"),
        ("frames", "Expecting value"),
        ([], "neither a diagnostics download nor"),
        ({"data": {"data": {"vendor": "planar"}}}, "its entry was not loaded"),
        ({"data": {"vendor": "acme"}, "link": {"frames": []}}, "no family 'acme'"),
        ({"data": {"vendor": "planar"}, "link": {"frames": [{}]}}, "missing or wrong"),
        ({"pairs": [{"model": "X1", "request": POWER_GET}]}, "give --family"),
        ({"pairs": [{"model": "VM55", "request": "A6 0"}]}, "hexadecimal"),
    ],
)
def test_a_bad_file_is_named_with_the_cause(tmp_path, capsys, text, cause):
    path = tmp_path / "bad.json"
    if text is not None:
        path.write_text(text if isinstance(text, str) else json.dumps(text))
    with pytest.raises(SystemExit):
        main([str(path)])
    assert cause in capsys.readouterr().err
