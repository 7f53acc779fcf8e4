"""Values as the docs print them, the dashboard shows them, and YAML reads them."""

import json

import pytest
import voluptuous as vol

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.yaml import parse_yaml
from simulator.mitsubishi.panel import Schedule
from simulator.ports import UdpPort

from ..rig import KINDS
from ..sony.conftest import udp_ports  # noqa: F401
from .helpers import ROOT, act, held, players, snapshot

STRINGS = ROOT / "custom_components/pro_display/translations/en.json"
SELECTS = json.loads(STRINGS.read_text())["entity"]["select"]


async def typed(site, action, text, **options):
    """Call an action with its data as a person typed it."""
    return await site.call(f"pro_display.{action}", **parse_yaml(text), **options)


async def apply(site, line):
    text = f"backup: {{version: 1, vendor: {site.kind.vendor}}}"
    data = parse_yaml(text)
    data["backup"]["settings"] = parse_yaml(line)
    return await site.call("pro_display.apply_settings", response=True, **data)


@pytest.mark.parametrize("name", ["planar", "mitsubishi", "qbtm"])
async def test_every_option_unquoted_by_key_and_by_name(rig, name):
    site = await rig.add(name)
    selects = {k: e for k, e in site.entities().items() if e.domain == "select"}
    await site.enable(*selects)
    backup = await site.call("pro_display.get_settings", response=True)
    tried = 0
    for key in sorted(selects.keys() & backup["settings"].keys() - {"source"}):
        for option in selects[key].capabilities["options"]:
            shown = SELECTS[key]["state"][option]
            # YAML leaves the others as they are, so one of each list stands for them.
            if option != backup["settings"][key] and not any(
                text[0].isdigit() or text in ("on", "off") for text in (option, shown)
            ):
                continue
            for line in (f"{key}: {option}", f"{SELECTS[key]['name']}: {shown}"):
                backup_line = {"settings": parse_yaml(line)}
                report = await site.call(
                    "pro_display.apply_settings",
                    response=True,
                    backup=backup | backup_line,
                )
                assert (report["refused"], report["skipped"]) == ({}, []), line
                assert site.state(key).state == option, line
                tried += 1
    assert tried > 20


@pytest.mark.parametrize(
    ("name", "cases"),
    [
        (
            "planar",
            {
                "gamma: 2_4": ("gamma", 4),
                "gamma: '22'": ("gamma", 3),
                "gamma: DICOM": ("gamma", 5),
                "source: hdmi2": ("source", 0x06),
                "source: laptop": ("source", 0x0A),
                "Source: 1.10": ("source", 0x05),
                "brightness: 01": ("brightness", 1),
                "brightness: 09": ("brightness", 9),
                "brightness: 2.0": ("brightness", 2),
                "Brightness: 40 %": ("brightness", 40),
                "Red gain: '7'": ("red_gain", 7),
                "color_temperature: 9300": ("color_temperature", 4),
            },
        ),
        (
            "mitsubishi",
            {
                "color_temperature: 9,300 K": ("color_temperature", 67),
                "color_temperature: 2 600k": ("color_temperature", 0),
                "bass: \N{MINUS SIGN}10": ("bass", 40),
                "mute: yes": ("mute", 1),
            },
        ),
        (
            "qbtm",
            {
                "volume: 40%": ("volume", 12),
                "gamma: 0_8": ("gamma", 0),
                "gamma: 1": ("gamma", 2),
                "gamma: 8": ("gamma", 0),
                "false_color: 1": ("false_color", 1),
                "false_color: 'Off'": ("false_color", 0),
            },
        ),
    ],
)
async def test_spellings_in_a_backup(rig, name, cases):
    site = await rig.add(name)
    if name == "planar":
        await site.reconfigure_display(sources={"DisplayPort": "Laptop", "VGA": "1.10"})
    for line, (setting, code) in cases.items():
        report = await apply(site, line)
        assert (report["refused"], held(site, setting)) == ({}, [code]), line


async def test_what_has_no_single_meaning_is_refused_with_the_values(rig):
    site = await rig.add("planar")
    await site.reconfigure_display(sources={"DisplayPort": "1_0", "VGA": "10 m"})
    before = snapshot(site)
    for line, message in {
        "gamma: 2": "2 is not valid for Gamma. The choices are: native, s_curve, 2_2",
        "gamma: on": "True is not valid for Gamma",
        "color_temperature: warm": "Color temperature (color_temperature). The choices",
        "source: 10": "The choices are: HDMI 1",
        "volume: 0.3": "Volume must be a whole number from 0 to 100, not 0.3",
        "volume: 140%": "Volume must be from 0 to 100, not 140%",
        "brightness: 50 K": "Brightness must be from 0 to 100, not 50 K",
        "brightness: 1.2.3": "Brightness must be from 0 to 100",
        "brightness: .inf": "Brightness must be from 0 to 100",
        "red_gain: 50%": "Red gain (red_gain) must be from 0 to 255, not 50%",
        "mute: 2": "The choices are: true, false",
    }.items():
        (refusal,) = (await apply(site, line))["refused"].values()
        assert message in refusal
    assert snapshot(site) == before


async def test_the_form_of_a_backup(rig):
    site = await rig.add("planar")
    text = "backup: {version: '1.0', vendor: Planar, settings: {bass: 3}, schedules: }"
    await typed(site, "apply_settings", text)
    assert held(site, "bass") == [3]


async def test_schedules(rig):
    site = await rig.add("mitsubishi")
    await site.reconfigure_display(sources={"DisplayPort": "On"})
    for text, wanted in {
        "on_time: 8:30\noff_time: 20:30": (8, 30, 20, 30, 7, 0, 0b101),
        "on_time: 08:30\noff_time: 20:30:00": (8, 30, 20, 30, 7, 0, 0b101),
        "on_time: 1:00:00\noff_time: 0:30": (1, 0, 0, 30, 7, 0, 0b101),
        "on_time: 12:05 AM\noff_time: 8 p.m.": (0, 5, 20, 0, 7, 0, 0b101),
        "weekdays: Monday, FRI\nsource: On": (24, 60, 24, 60, 9, 0b10001, 0b110),
        "repeat: Every week\nweekdays: [Sunday]": (24, 60, 24, 60, 7, 64, 0b110),
        "enabled: no\nweekdays:\non_time: ''": (24, 60, 24, 60, 7, 0, 0b001),
    }.items():
        await typed(site, "set_schedule", f"slot: 01\n{text}")
        assert site.panel.schedules[0] == Schedule(*wanted), text
    for text in ("on_time: 8", "on_time: 8.30", "on_time: 24:00", "on_time: 1830"):
        with pytest.raises(vol.Invalid, match="a time such as 20:30"):
            await typed(site, "set_schedule", f"slot: 1\n{text}")
    with pytest.raises(vol.Invalid, match="a date such as"):
        await typed(site, "set_schedule", "slot: 1\ndate: 01/02/2027")
    with pytest.raises(ServiceValidationError, match="does not have Date"):
        await typed(site, "set_schedule", "slot: 1\ndate: 2027-02-01")


async def test_memories(rig):
    site = await rig.add("sony_serial")
    await typed(
        site,
        "set_memory",
        "slot: 1.0\nsettings:\n  gamma: 2_4\n  aspect_rgb: 16:9\n  Contrast: 80 %\n"
        "  color_temperature_dvi: Low 2\n  name: 2027",
    )
    memory = await site.call("pro_display.get_memory", slot=1, response=True)
    wanted = {"gamma": "2_4", "aspect_rgb": "16_9", "contrast": 80, "name": "2027"}
    assert memory["settings"].items() >= wanted.items()
    assert memory["settings"]["color_temperature_dvi"] == "low_2"
    with pytest.raises(ServiceValidationError, match="Tint must be a whole number"):
        await typed(site, "set_memory", "slot: 1\nsettings: {tint: 0.5}")
    for name in ("1.10", "ON"):
        with pytest.raises(vol.Invalid, match="put it in quotes"):
            await typed(site, "rename_memory", f"slot: 1\nname: {name}")


async def test_options_as_the_action_editor_shows_them(rig):
    site = await rig.add("qbtm", settings={"brightness": 7})
    await typed(site, "reset", "scope: Everything (factory reset)\nconfirm: yes")
    await site.settle()
    assert held(site, "brightness") != [7]


async def test_raw_bytes_that_yaml_takes_for_numbers(rig):
    site = await rig.add("qbtm")
    for byte in ("07", "09", "10"):
        quoted = await typed(site, "send_raw", f"command: '{byte}'", response=True)
        assert (
            await typed(site, "send_raw", f"command: {byte}", response=True) == quoted
        )


async def test_a_walls_source(hass, rig):
    site = await rig.add("planar")
    await site.reconfigure_display(sources={"HDMI 2": "01"})
    data = parse_yaml("columns: 01\nsource: 01\nframe_compensation: on")
    await act(hass, "create_wall", displays=players(site), **data)
    assert held(site, "source") == [KINDS["planar"].sources["HDMI 2"]]


async def test_group_commands(rig, udp_ports):  # noqa: F811
    site = await rig.add("sony_sdcp")
    await site.reconfigure_display(sources={"RGB": "Scope"})
    await site.enable()
    async with UdpPort(site.bus.receive_datagram, port=udp_ports[0]):
        for text, (key, value) in {
            "setting: gamma\nvalue: 2_4": ("gamma", "2_4"),
            "setting: Aspect\nvalue: 16:9": ("aspect", "16_9"),
            "setting: Tally green\nvalue: yes": ("tally_green", "on"),
            "setting: contrast\nvalue: 7 %": ("contrast", "7"),
            "setting: Source\nvalue: scope": ("source", "Scope"),
        }.items():
            await typed(site, "send_to_group", f"group: All\n{text}")
            await site.settle(1)
            assert site.state(key).state == value, text
    assert (held(site, "contrast"), held(site, "source")) == ([7], ["rgb"])
