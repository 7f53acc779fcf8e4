"""The blueprint that falls back to another source, and returns."""

import asyncio

import pytest

from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component

from ..restarting import restarting
from .helpers import automate

pytestmark = pytest.mark.usefixtures("blueprints")

MAIN, BACKUP, OTHER = "HDMI 1", "DisplayPort", "HDMI 2"
CODES = {
    "nec": {0x11: MAIN, 0x0F: BACKUP, 0x12: OTHER},
    "philips": {0x0D: MAIN, 0x0A: BACKUP, 0x06: OTHER},
}
# The signal's poll, the wait and the switch; and those with the time between looks.
FALL, LOOK = 120, 720


class Room:
    """A display whose signal is that of the source which it shows."""

    def __init__(self, site):
        self.site = site
        self.codes = CODES[site.kind.vendor]
        self.live = {MAIN, BACKUP}
        self._shown = [MAIN]

    async def automate(self, **inputs):
        inputs = {"main": MAIN, "backup": BACKUP} | inputs
        signal = self.site.entity_id("signal")
        await automate(self.site.hass, "fallback", signal=signal, **inputs)

    def choose(self, source):
        """Change the source at the display."""
        (code,) = (code for code, name in self.codes.items() if name == source)
        self.site.panel.settings["source"] = code

    async def run(self, seconds):
        """Let time pass, and return the sources that the display went to."""
        panel, start = self.site.panel, len(self._shown)
        for _ in range(seconds):
            if (source := self.codes[panel.settings["source"]]) != self._shown[-1]:
                self._shown.append(source)
            if "signal" in panel.settings:
                panel.settings["signal"] = int(source in self.live)
            else:
                panel.signal = source in self.live
            await asyncio.sleep(1)
        return self._shown[start:]

    async def fall(self, **inputs):
        await self.automate(**inputs)
        self.live.remove(MAIN)
        assert await self.run(FALL) == [BACKUP]


@pytest.fixture
async def room(hass, rig, request):
    assert await async_setup_component(hass, "homeassistant", {})
    site = await rig.add(getattr(request, "param", "philips"))
    await site.settle(120)
    return Room(site)


@pytest.mark.parametrize("room", CODES, indirect=True)
async def test_falls_back_looks_and_returns(room, complaints):
    await room.fall()
    assert await room.run(450) == []
    assert await room.run(250) == [MAIN, BACKUP]
    room.live.add(MAIN)
    assert await room.run(LOOK) == [MAIN]
    room.live.remove(MAIN)
    assert await room.run(FALL) == [BACKUP]
    assert complaints() == []


@pytest.mark.parametrize("room", ["nec"], indirect=True)
async def test_a_display_that_saves_power_falls_back(room, complaints):
    await room.automate()
    room.site.panel.save_power()
    assert await room.run(FALL) == [BACKUP]
    assert (room.site.panel.power, room.site.state().state) == (True, "on")
    assert complaints() == []


async def test_a_short_loss_changes_nothing(room):
    await room.automate(patience=40)
    room.live.remove(MAIN)
    assert await room.run(30) == []
    assert room.site.state("signal").state == "off"
    room.live.add(MAIN)
    assert await room.run(FALL) == []


async def test_two_dead_sources_do_not_flap(room):
    room.live.remove(BACKUP)
    await room.fall()
    assert await room.run(LOOK) == [MAIN, BACKUP]


@pytest.mark.parametrize("source", [OTHER, BACKUP])
async def test_a_source_that_a_person_chose_is_left_alone(room, source):
    await room.automate(interval=1)
    room.live.discard(source)
    room.choose(source)
    assert await room.run(200) == [source]


async def test_a_person_ends_the_fallback(room):
    await room.fall(interval=3)
    room.choose(OTHER)
    assert await room.run(60) == [OTHER]
    room.choose(BACKUP)
    assert await room.run(300) == [BACKUP]


async def test_a_change_that_was_not_polled_yet_ends_it_too(hass, room):
    await room.fall(interval=1, ready="binary_sensor.player")
    await room.run(60)
    room.choose(OTHER)
    hass.states.async_set("binary_sensor.player", "on")
    assert await room.run(200) == [OTHER]


async def test_it_looks_only_when_the_main_source_is_ready(hass, room):
    hass.states.async_set("binary_sensor.player", "off")
    await room.fall(interval=1, ready="binary_sensor.player")
    assert await room.run(300) == []
    room.live.add(MAIN)
    hass.states.async_set("binary_sensor.player", "on")
    assert await room.run(10) == [MAIN]


async def test_standby_is_waited_out(room, complaints):
    await room.fall(interval=3)
    room.site.panel.press_power(False)
    room.live.add(MAIN)
    assert await room.run(400) == []
    assert not room.site.panel.power
    room.site.panel.press_power(True)
    assert await room.run(FALL) == [MAIN]
    assert complaints() == []


@pytest.mark.parametrize(
    ("source", "catch_up", "expected"),
    [(BACKUP, True, [MAIN]), (BACKUP, False, []), (OTHER, True, [])],
)
async def test_after_a_restart(hass, room, source, catch_up, expected):
    room.choose(source)
    await room.run(30)
    async with restarting(room.site):
        hass.set_state(CoreState.not_running)
        await room.automate(interval=1, catch_up=catch_up)
    starting = hass.async_create_background_task(hass.async_start(), "start")
    assert await room.run(200) == expected
    await starting


async def test_a_signal_that_is_lost_already(hass, room):
    room.live.remove(MAIN)
    await room.run(FALL)
    await room.automate()
    hass.bus.async_fire("automation_reloaded")
    assert await room.run(FALL) == [BACKUP]


@pytest.mark.parametrize("backup", ["HDMI 9", MAIN])
async def test_a_wrong_source_is_reported(hass, room, backup):
    told = []
    hass.services.async_register("persistent_notification", "create", told.append)
    await room.automate(backup=backup)
    hass.bus.async_fire("automation_reloaded")
    await room.run(1)
    assert [call.data["title"] for call in told] == [
        f"{room.site.state().name} cannot fall back"
    ]
    room.live.remove(MAIN)
    assert await room.run(FALL) == []
