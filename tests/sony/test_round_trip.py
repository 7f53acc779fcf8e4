"""Over RS-232C, a restore puts back all that a monitor reports, and nothing else."""

import pytest

from simulator.sony.models import (
    GEOMETRY,
    INPUTS,
    MODELS,
    OPERATION,
    VIDEO_INPUTS,
    WHITE_BALANCE,
)

from ..round_trip import States, check_round_trip

REPORTED = {"source", "component_level", "ntsc_setup", *WHITE_BALANCE}
PER_INPUT = ("aspect", "color_temperature", "aperture", *GEOMETRY)


class SonyStates(States):
    """With `skips_source`, the backup's input is set to be skipped afterwards."""

    def __init__(self, *, skips_source=False):
        self.skips_source = skips_source
        self.source = None

    def scramble(self, panel, random):
        model, is_first = panel.abilities, self.source is None
        values = {**model.options, **model.serial_ranges}
        del values[OPERATION], values["source"]
        for source in INPUTS:
            panel.select(source)
            panel.settings |= {name: random.choice(values[name]) for name in values}
            if panel.memories:
                panel.save_memory(random.choice(list(panel.memories)))
        unusable = {self.source} if self.skips_source else set()
        panel.select(random.choice([each for each in INPUTS if each not in unusable]))
        self.source = self.source or panel.settings["source"]
        skipped = set(random.sample(INPUTS, 3)) - {self.source}
        panel.skipped_inputs = (skipped | unusable) - {panel.settings["source"], None}
        if is_first:
            # A monitor reports nothing while remote control is off.
            panel.settings["remote"] = "on"
            kind = "video" if self.source in VIDEO_INPUTS else self.source
            held = {*REPORTED, "remote", "operations", f"color_temperature_{kind}"}
            self.never_backed_up = self.snapshot(panel).keys() - held
        panel.operations.clear()

    def snapshot(self, panel):
        names = ("id", "power", "skipped_inputs", "memories", "operations")
        return {
            **{k: v for k, v in panel.settings.items() if k not in PER_INPUT},
            **panel.kept_per_input,
            **{name: getattr(panel, name) for name in names},
        }

    def keys_of(self, name):
        return {"color_temperature" if name.startswith("color_temperature") else name}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("model", MODELS)
async def test_round_trip(rig, model, seed):
    site = await rig.add(
        "sony_serial", model=model, input_configuration_bytes=1 + seed % 2
    )
    backup, report = await check_round_trip(site, SonyStates(), seed)
    assert (backup["unread"], report["skipped"], report["refused"]) == ([], [], {})


@pytest.mark.parametrize("seed", range(3))
async def test_round_trip_to_a_skipped_input(rig, seed):
    site = await rig.add("sony_serial")
    _, report = await check_round_trip(site, SonyStates(skips_source=True), seed)
    assert report["refused"].keys() == {"source", "color_temperature"}


async def apply(site, **settings):
    backup = {"version": 1, "vendor": "sony", "settings": settings}
    return await site.call("pro_display.apply_settings", backup=backup, response=True)


async def test_scan_is_restored_only_once_the_aspect_is_known(rig):
    site = await rig.add("sony_serial", settings={"aspect": "16:9"})
    settings = site.panel.settings
    assert (await apply(site, scan="over"))["skipped"] == ["scan"]
    assert (settings["scan"], settings["aspect"]) == ("normal", "16:9")

    await site.set("aspect", "16_9")
    assert (await apply(site, scan="over"))["changed"] == ["scan"]
    assert (settings["scan"], settings["aspect"]) == ("over", "16:9")


async def test_the_network_port_is_not_opened_by_a_copy(rig):
    site = await rig.add("sony_serial", settings={"ethernet": "off"})
    assert (await apply(site, ethernet=True))["skipped"] == ["ethernet"]
    assert site.panel.settings["ethernet"] == "off"
