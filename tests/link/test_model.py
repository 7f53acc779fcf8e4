"""Ten thousand random commands for each protocol, under every fault at once.

The simulators check the timing rules. Each display has its own values for each setting,
so a value that lands in the wrong place is seen, at either end.
"""

import asyncio
from collections import Counter
from pathlib import Path
from random import Random

import pytest

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util.async_ import get_scheduled_timer_handles

from ..rig import CHAINED, KINDS, LEARNING, WITH_POWER, WITH_VOLUME

COMMANDS = 10_000
SEED = 1
SETTINGS = ("brightness", "contrast")
# No call may take longer, even behind a reply that is awaited for 31 s.
PATIENCE = 180
# For each protocol, something that must not happen twice, and bytes that only it has.
ONCE = {
    "mitsubishi": ("button.press", "still_capture", {}, b"E0A\x020276"),
    "nec": ("remote.send_command", "keys", {"command": "menu"}, b"C2100020"),
    "iiyama": ("button.press", "auto_adjust", {}, b"\x05\x01\x70\x40"),
    "philips": ("button.press", "auto_adjust", {}, b"\x00\x70\x40\x00"),
    "planar": (
        "pro_display.save_tiling_preset",
        "player",
        {"slot": 1},
        b"\x05\x01\x24\x00",
    ),
    "sony_sdcp": ("remote.send_command", "keys", {"command": "up"}, b"MENUUP"),
    "sony_serial": ("button.press", "edid_update", {}, b"\x41\x3d\x80"),
    "qbtm": ("remote.send_command", "keys", {"command": "up"}, b"\xfd\x19"),
}


class Model:
    def __init__(self, site, name):
        self.site = site
        self.hass = site.hass
        self.name = name
        self.random = Random(SEED)
        self.ids = [panel.id for panel in site.bus.panels]
        self.slots = [(n, key) for n in self.ids for key in SETTINGS]
        self.entities = {
            (n, key): entity.entity_id
            for n in self.ids
            for key, entity in site.entities(n).items()
        }
        self.calls = set()
        self.outcomes = Counter()
        self.presses = Counter()
        """How many presses were heard never, once, twice..."""
        self.wrong = []
        self.running = True

    def values(self, slot):
        return range(self.slots.index(slot), 100, len(self.slots))

    async def call(self, action, display_id, key, **data):
        data["entity_id"] = self.entities[display_id, key]
        try:
            async with asyncio.timeout(PATIENCE):
                await self.hass.services.async_call(
                    *action.split("."), data, blocking=True
                )
        except HomeAssistantError as err:
            self.outcomes[err.translation_key] += 1
        except Exception as err:  # noqa: BLE001
            self.wrong.append((action, err))
        else:
            self.outcomes["done"] += 1

    def command(self):
        random, (display_id, key) = self.random, self.random.choice(self.slots)
        roll = random.random()
        if roll < 0.02 and self.name in WITH_POWER:
            action = "turn_on" if random.random() < 0.85 else "turn_off"
            return self.call(f"media_player.{action}", display_id, "player")
        if roll < 0.06:
            source = random.choice(list(self.site.kind.sources))
            return self.call(
                "media_player.select_source", display_id, "player", source=source
            )
        if roll < 0.12:
            return self.call("homeassistant.update_entity", display_id, key)
        value = random.choice(self.values((display_id, key)))
        return self.call("number.set_value", display_id, key, value=value)

    async def disturb(self):
        site, random = self.site, self.random
        panel = random.choice(site.bus.panels)
        match random.randrange(12):
            case 0:
                site.port.drop()
            case 1:
                site.port.go_half_open()
            case 2:
                await site.port.stop()
                await asyncio.sleep(random.uniform(0, 20))
                await site.port.start()
            case 3:
                panel.reboot(random.uniform(0, 30))
            case 4 if self.name in WITH_POWER:
                panel.press_power(random.random() < 0.8)
            case 5:
                await site.reload(settle=0)
            case 6:
                site.bus.faults.silent = True
                # A Sony's silence is first taken for an automatic adjustment.
                longest = 90 if self.name == "sony_sdcp" else 20
                await asyncio.sleep(random.uniform(0, longest))
                site.bus.faults.silent = False
            case 7 if self.name in WITH_VOLUME:
                key = random.choice(SETTINGS)
                panel.settings[key] = random.choice(self.values((panel.id, key)))
            case _:
                site.bus.faults.rate = random.choice([0, 0.01, 0.03, 0.15])
                site.bus.faults.delay = random.choice([0.3, 1.5, 2.5, 6, 12])

    async def keep_disturbing(self):
        while self.running:
            await asyncio.sleep(self.random.expovariate(1 / 40))
            await self.disturb()

    async def keep_pressing(self):
        """Press and step, one at a time, so that each one's effect can be counted."""
        action, key, data, mark = ONCE[self.name]
        panel, heard = self.site.panel, self.site.bus.heard
        while self.running:
            await asyncio.sleep(self.random.expovariate(1 / 5))
            heard.clear()
            await self.call(action, panel.id, key, **data)
            await asyncio.sleep(1)
            self.presses[sum(mark in frame for _, frame in heard)] += 1
            if self.name in WITH_VOLUME:
                await asyncio.sleep(3)
                before = panel.settings["volume"]
                way = self.random.choice(["up", "down"])
                await self.call(f"media_player.volume_{way}", panel.id, "player")
                assert abs(panel.settings["volume"] - before) <= (
                    1 if self.name == "qbtm" else 5
                )

    async def run(self):
        lanes = asyncio.gather(self.keep_disturbing(), self.keep_pressing())
        for _ in range(COMMANDS):
            task = asyncio.create_task(self.command())
            self.calls.add(task)
            task.add_done_callback(self.calls.discard)
            if self.random.random() < 0.05:
                self.hass.loop.call_later(self.random.uniform(0, 1), task.cancel)
            if self.random.random() < 0.6:
                await asyncio.sleep(self.random.expovariate(1 / 1.2))
            for display_id, key in self.slots:
                assert self.site.bus.panel(display_id).settings[key] in self.values(
                    (display_id, key)
                )
        self.running = False
        await lanes
        await asyncio.gather(*self.calls, return_exceptions=True)

    def watch_states(self):
        allowed = {
            self.entities[slot]: {
                "unknown",
                "unavailable",
                *map(str, self.values(slot)),
            }
            for slot in self.slots
        }

        @callback
        def check(event):
            state = event.data["new_state"]
            if state and state.state not in allowed.get(state.entity_id, {state.state}):
                self.wrong.append(state)

        self.hass.bus.async_listen(EVENT_STATE_CHANGED, check)


def resources(hass):
    """Return what is running in the integration, and how many sockets are open."""
    timers = [
        timer
        for timer in get_scheduled_timer_handles(hass.loop)
        if not timer.cancelled()
    ]
    running = [repr(item) for item in (*asyncio.all_tasks(), *timers)]
    ours = [
        text
        for text in running
        if "pro_display" in text or "DataUpdateCoordinator" in text
    ]
    # Not every file: Home Assistant's USB watcher opens some meanwhile.
    return ours, sum(file.is_socket() for file in Path("/dev/fd").iterdir())


@pytest.mark.parametrize("name", KINDS)
async def test_model(hass, rig, caplog, name):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "pro_display", {})
    site = await rig.start(name, ids=(1, 2, 3) if name in CHAINED else (1,))
    idle = resources(hass)
    await (site.connect_and_learn() if name in LEARNING else site.connect())
    await site.set_options(unverified_commands=True)
    await site.enable(ONCE[name][1])
    model = Model(site, name)
    for slot in model.slots:
        await site.set(slot[1], model.values(slot)[0], slot[0])
    model.watch_states()

    await model.run()
    assert model.wrong == []
    assert max(model.presses) == 1
    assert None not in model.outcomes
    assert model.outcomes["done"] > COMMANDS / 2
    assert model.outcomes["no_reply"] > 0, model.outcomes
    assert [record for record in caplog.records if record.exc_info] == []

    site.bus.faults.rate = 0
    await site.settle(120)
    for panel in site.bus.panels:
        assert site.state(display_id=panel.id).state == ("on" if panel.power else "off")
        panel.press_power(True)
    await site.settle(120)
    for panel in site.bus.panels:
        shown = site.state(display_id=panel.id).attributes
        if name != "sony_sdcp":
            assert site.kind.sources[shown["source"]] == panel.settings["source"]
        if name in WITH_VOLUME:
            loudest = 30 if name == "qbtm" else 100
            assert round(shown["volume_level"] * loudest) == panel.settings["volume"]
    for display_id, key in model.slots:
        if site.state(key, display_id).attributes.get("assumed_state"):
            # It cannot be read, so the two agree only once it has been set again.
            await site.set(key, model.values((display_id, key))[1], display_id)
        assert site.state(key, display_id).state == str(
            site.bus.panel(display_id).settings[key]
        )

    running, sockets = resources(hass)
    assert running
    assert sockets > idle[1]
    assert await hass.config_entries.async_unload(site.entry.entry_id)
    await asyncio.sleep(0.01)
    assert resources(hass) == idle
