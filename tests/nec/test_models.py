"""The E series, by a transcription of its manual, and models that have no manual."""

import pytest

from ..checks import refresh
from ..mitsubishi.helpers import act, answer, intercept, times
from .helpers import add, add_learned, select, sources


async def test_the_sources_of_an_exx8(rig):
    site = await add(rig, model="E558")
    assert sources(site) == [
        *("HDMI 1", "HDMI 2", "HDMI 3", "VGA"),
        *("DVD/HD 1", "Video 1", "Tuner", "Media player"),
    ]
    await select(site, "Tuner")
    assert times(site, "AE00600009")


async def test_the_sources_of_an_older_e_series(rig):
    site = await rig.start("nec", model="E558", maxima={"source": 0x14})
    intercept(site, "AAC217", lambda _: answer("B", "C317" + b"E505".hex()))
    intercept(site, "AACA040301", lambda _: answer("B", "BE"))
    await site.connect(settle=60)
    assert {"Tuner", "HDMI 3", "USB"} <= set(sources(site))


@pytest.mark.parametrize(
    ("key", "mode", "value", "name", "code"),
    [
        ("backlight_dimming", "dimming_mode", "local", "backlight_dimming", 3),
        ("key_lock", "key_lock_mode", "mode_1", "key_lock", 2),
    ],
)
async def test_a_switch_is_on_in_any_mode(rig, key, mode, value, name, code):
    site = await add_learned(rig, model="E558", enable=[key, mode])
    await site.set(mode, value)
    assert site.state(key).state == "on"
    await site.set(key, True)
    assert site.panel.settings[name] == code
    await site.set(key, False)
    assert site.state(mode).state in ("off", "unlocked")


async def test_a_backup_with_only_the_switches_still_applies(rig):
    site = await add_learned(rig, model="E558")
    settings = {"backlight_dimming": True, "key_lock": True}
    backup = {"version": 1, "vendor": "nec", "settings": settings}
    await act(site, "apply_settings", backup=backup)
    assert [site.panel.settings[name] for name in settings] == [2, 1]


@pytest.mark.parametrize(
    ("key", "name", "highest", "code", "shown"),
    [
        ("slot_power", "slot_power", 1, 1, "on"),
        ("slot_power", "slot_power", 3, 1, "off"),
        ("upscaling", "upscaling", 3, 1, "low"),
        ("image_rotation", "rotate_all", 2, 2, "on"),
    ],
)
async def test_the_highest_code_tells_which_manual_an_unlisted_model_follows(
    rig, key, name, highest, code, shown
):
    site = await add_learned(
        rig, model="V554", maxima={name: highest}, settings={name: code}, enable=[key]
    )
    assert (await refresh(site, key)).state == shown
