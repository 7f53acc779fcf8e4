"""Seeded mixes of entity calls, scenes, actions and broadcasts, on a sound link.

Each setting must end up with the value of the last call that returned without error.
Between the bursts the displays are changed behind Home Assistant's back, so that a
command which trusted a remembered value would end wrongly.
"""

import asyncio
from functools import partial
from random import Random

import pytest

from homeassistant.setup import async_setup_component

from ..restarting import restarting
from ..rig import CHAINED, KINDS, WITH_POWER, WITH_VOLUME
from ..rooms.helpers import act, all_displays
from .helpers import until

pytestmark = pytest.mark.usefixtures("learned")

BURSTS = 60
BASIC = "mitsubishi_basic"
# Few values, so that a call often asks for the very one that is remembered.
LEVELS = (10, 20, 30)
OLDEST_READING = 900


class Mix:
    def __init__(self, site, name):
        self.site, self.hass, self.name = site, site.hass, name
        self.random = Random(1)
        self.ids = [panel.id for panel in site.bus.panels]
        self.numbers = () if name == BASIC else ("brightness", "contrast")
        self.players = {n: site.entity_id("player", n) for n in self.ids}
        self.makers = [self.source, self.source_select, self.scene]
        self.makers += [self.number] * 2 * bool(self.numbers)
        self.makers += [self.backup] * (name in WITH_VOLUME)
        self.makers += [self.broadcast] * bool(all_displays(site))
        self.checked = 0

    def some_source(self):
        return self.random.choice(list(self.site.kind.sources.items()))

    # Each of these returns a call, and the wire values that it asks for.

    def number(self, n):
        key, value = self.random.choice(self.numbers), self.random.choice(LEVELS)
        return self.site.set(key, value, n), {(n, key): value}

    def source(self, n):
        name, code = self.some_source()
        call = self.site.call("media_player.select_source", source=name, display_id=n)
        return call, {(n, "source"): code}

    def source_select(self, n):
        name, code = self.some_source()
        return self.site.set("source", name, n), {(n, "source"): code}

    def scene(self, n):
        name, code = self.some_source()
        wanted = {key: self.random.choice(LEVELS) for key in self.numbers}
        states = {self.site.entity_id(k, n): f"{v}.0" for k, v in wanted.items()}
        if self.site.state("source", n).state != name:
            # Home Assistant leaves out what already shows the scene's state.
            states[self.site.entity_id("source", n)], wanted["source"] = name, code
        call = act(self.hass, "scene.apply", entities=states)
        return call, {(n, key): value for key, value in wanted.items()}

    def backup(self, n):
        settings = {key: self.random.choice(LEVELS) for key in self.numbers}
        data = {"version": 1, "vendor": self.site.kind.vendor, "settings": settings}
        call = act(self.hass, "apply_settings", entity_id=self.players[n], backup=data)
        return call, {(n, key): value for key, value in settings.items()}

    def broadcast(self, _):
        name, code = self.some_source()
        target = {"entity_id": all_displays(self.site), "source": name}
        call = act(self.hass, "media_player.select_source", **target)
        return call, {(n, "source"): code for n in self.ids}

    def power(self, n):
        on, ids, target = self.random.random() < 0.5, [n], self.players[n]
        if all_displays(self.site) and self.random.random() < 0.4:
            ids, target = self.ids, all_displays(self.site)
        action = f"media_player.turn_{'on' if on else 'off'}"
        return act(self.hass, action, entity_id=target), {(n, "power"): on for n in ids}

    async def burst(self, makers):
        made = []
        for _ in range(self.random.randint(1, 8)):
            call, wanted = self.random.choice(makers)(self.random.choice(self.ids))
            made.append((asyncio.create_task(call), wanted))
            await asyncio.sleep(self.random.choice([0.001, 0.001, 0.05, 0.7, 2]))
        expected = {}
        for task, wanted in made:
            await task
            expected |= wanted
        await asyncio.sleep(self.random.choice([0, 40]))
        for (n, key), value in expected.items():
            panel = self.site.bus.panel(n)
            assert (panel.power if key == "power" else panel.settings[key]) == value
            self.checked += 1

    async def meddle(self):
        if self.random.random() < 0.3:
            await self.site.reload(settle=0)
        for panel in self.site.bus.panels:
            panel.settings |= {key: self.random.choice(LEVELS) for key in self.numbers}
            panel.settings["source"] = self.some_source()[1]

    async def watch_a_reading(self):
        """Keep changing a setting that no call touches, and see each change shown."""
        for value in LEVELS * 100:
            self.site.panel.settings["color"] = value
            await until(partial(self.shows, value), OLDEST_READING, every=5)

    def shows(self, value):
        return self.site.state("color").state == str(value)


async def start(hass, rig, name):
    assert await async_setup_component(hass, "scene", {})
    if name == BASIC:
        site = await (await rig.start("mitsubishi")).connect(command_set="basic")
    else:
        site = await rig.add(name, (1, 2, 3) if name in CHAINED else (1,))
    if name in CHAINED and name != "qbtm":
        await site.set_options(all_displays=True)
    await site.settle(300)
    return Mix(site, name)


@pytest.mark.parametrize("name", [*KINDS, BASIC])
async def test_settings(hass, rig, name):
    mix = await start(hass, rig, name)
    watching = None
    if name in WITH_VOLUME:
        await mix.site.enable("color")
        watching = asyncio.create_task(mix.watch_a_reading())
    for _ in range(BURSTS):
        await mix.meddle()
        await mix.burst(mix.makers)
    assert mix.checked >= BURSTS * 0.8
    if watching:
        assert watching.cancel()


@pytest.mark.parametrize("name", [*WITH_POWER, BASIC])
async def test_power(hass, rig, name):
    mix = await start(hass, rig, name)
    for _ in range(BURSTS):
        if mix.random.random() < 0.3:
            async with restarting(mix.site):
                await asyncio.sleep(60)
                for panel in mix.site.bus.panels:
                    panel.press_power(mix.random.random() < 0.5)
        await mix.burst([mix.power])
    assert mix.checked >= BURSTS
