"""Ten thousand random commands for each protocol, under every fault at once.

The simulators check the timing rules. Each display has its own values for each setting,
so a value that lands in the wrong place is seen, at either end.

A second model goes through the habits with broadcasts, toggles and cancellations. Its
rule is that nothing of a call reaches a display after it has failed or been cancelled.
"""

import asyncio
from collections import Counter
from dataclasses import dataclass
import math
import os
from pathlib import Path
from random import Random

import pytest

from custom_components.pro_display.protocol.transport import datagrams
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util.async_ import get_scheduled_timer_handles
from simulator.habits import HABITS, LosesPackets
from simulator.network import Network
from simulator.ports import UdpPort
from simulator.wake import hear_wake, mac_of

from ..rig import CHAINED, KINDS, LEARNING, WITH_POWER, WITH_VOLUME
from ..rooms.helpers import act, all_displays

COMMANDS = 10_000
SEED = int(os.environ.get("MODEL_SEED", "1"))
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
    "samsung": (
        "remote.send_command",
        "keys",
        {"command": "up"},
        b"\xaa\xb0\x01\x01\x60",
    ),
    "lg": ("remote.send_command", "keys", {"command": "up"}, b"mc 01 40"),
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
                await self.fall_silent(random.random())
            case 7 if self.name in WITH_VOLUME:
                key = random.choice(SETTINGS)
                panel.settings[key] = random.choice(self.values((panel.id, key)))
            case _:
                site.bus.faults.rate = random.choice([0, 0.01, 0.03, 0.15])
                site.bus.faults.delay = random.choice([0.3, 1.5, 2.5, 6, 12])

    async def fall_silent(self, share_of_longest):
        # A Sony's silence is first taken for an automatic adjustment.
        longest = 90 if self.name == "sony_sdcp" else 20
        self.site.bus.faults.silent = True
        await asyncio.sleep(longest * share_of_longest)
        self.site.bus.faults.silent = False

    async def keep_disturbing(self):
        # Chance does not always give a silence that is long enough to fail a call.
        await self.fall_silent(1)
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


BURSTS_PER_HABIT = 6
# Longer than any transition, so that what a burst left behind arrives within it.
AFTERMATH = 90
# A call may wait for a slow start, and then for a change of source.
LONGEST_CALL = 300


@dataclass
class Call:
    """What a call may change, and when it lost the right to."""

    action: str
    ids: list[int]
    subject: str
    values: set
    withdrawn_at: float = math.inf


class Withdrawals:
    """Makes bursts of calls, and holds each write that arrives against them."""

    def __init__(self, site, name):
        self.site, self.hass, self.name = site, site.hass, name
        self.random = Random(SEED)
        self.ids = [panel.id for panel in site.bus.panels]
        self.habit = None
        self.calls = []
        self.counts = Counter()
        self.wrong = []
        self.traffic = asyncio.Event()
        write = site.port.write

        def reply(data):
            self.traffic.set()
            write(data)

        site.port.write = reply

    def take_up(self, habit):
        """Replace the link's habit, or with None make it well-behaved."""
        bus, self.habit = self.site.bus, habit
        bus.wrappers.clear()
        bus.mutes.clear()
        bus.network = Network()
        if habit:
            habit.apply(bus, self.site.port)
        # The last wrapper is the outermost, and sees what a habit would swallow.
        bus.wrappers.append(self.hear)

    def hear(self, panel, message, proceed):
        self.traffic.set()
        before = panel.settings | {"power": panel.power}
        proceed()
        if not message.writes:
            return
        after = panel.settings | {"power": panel.power}
        if message.subject in ("power", "source"):
            subjects = [message.subject]
        else:
            # One frame may carry several settings, of which it changes some.
            subjects = [
                s for s in ("volume", "brightness") if before.get(s) != after.get(s)
            ]
        for subject in subjects:
            changed = before[subject] != after[subject]
            self.check([panel.id], subject, after[subject] if changed else None)

    def hear_wake(self, datagram):
        # Any display of a chain may need the first one woken.
        self.check(self.ids, "power", True)
        hear_wake(self.site.bus, datagram)

    def check(self, ids, subject, value):
        """See that a call stands behind a write, whose value may not be known."""
        self.counts["writes"] += 1
        now = self.hass.loop.time()
        calls = [c for c in self.calls if c.subject == subject and {*ids} & {*c.ids}]
        # A frame that left just before its call ended arrives in the same instant.
        if not any(now <= c.withdrawn_at and value in {None, *c.values} for c in calls):
            self.wrong.append((self.habit, now, ids, subject, value, calls))

    def choose(self):
        """Return a call, and its data."""
        random, site = self.random, self.site
        ids = [random.choice(self.ids)]
        data = {"entity_id": site.entity_id("player", ids[0])}
        kind = random.choice(
            ["turn_on", "turn_on", "turn_off", "toggle", "source", "volume", "number"]
        )
        level = random.randrange(31)
        if kind == "number" or (kind == "volume" and self.name not in WITH_VOLUME):
            data = {"entity_id": site.entity_id("brightness", ids[0]), "value": level}
            return Call("number.set_value", ids, "brightness", {level}), data
        if all_displays(site) and random.random() < 0.35:
            ids, data = self.ids, {"entity_id": all_displays(site)}
        if kind == "source":
            data["source"], code = random.choice(list(site.kind.sources.items()))
            return Call("media_player.select_source", ids, "source", {code}), data
        if kind == "volume":
            data["volume_level"] = level / (30 if self.name == "qbtm" else 100)
            return Call("media_player.volume_set", ids, "volume", {level}), data
        values = {True, False} if kind == "toggle" else {kind == "turn_on"}
        return Call(f"media_player.{kind}", ids, "power", values), data

    async def make(self, call, data):
        self.calls.append(call)
        try:
            async with asyncio.timeout(LONGEST_CALL):
                await act(self.hass, call.action, **data)
        except asyncio.CancelledError:
            self.counts["cancelled"] += 1
        except Exception as err:  # noqa: BLE001
            self.counts["failed"] += 1
            if not (isinstance(err, HomeAssistantError) and err.translation_key):
                self.wrong.append((self.habit, call, err))
        else:
            self.counts["done"] += 1
            return
        call.withdrawn_at = self.hass.loop.time()

    async def cancel(self, task):
        """Cancel a few turns of the loop after a call's start, a frame or a reply."""
        random = self.random
        delay = random.choice([0, random.uniform(0, 2), random.uniform(0, 15)])
        at_traffic, turns = random.random() < 0.5, random.randrange(12)
        await asyncio.sleep(delay)
        if at_traffic:
            self.traffic.clear()
            await self.traffic.wait()
        for _ in range(turns):
            await asyncio.sleep(0)
        task.cancel()

    async def burst(self):
        random, faults = self.random, self.site.bus.faults
        faults.rate = random.choice([0, 0, 0.15])
        tasks, cancellers = [], []
        for _ in range(random.randint(1, 5)):
            tasks.append(asyncio.create_task(self.make(*self.choose())))
            if random.random() < 0.5:
                cancellers.append(asyncio.create_task(self.cancel(tasks[-1])))
            await asyncio.sleep(random.choice([0, 0.05, 0.7, 2, 9]))
        await asyncio.wait(tasks)
        for canceller in cancellers:
            canceller.cancel()
        faults.rate = 0
        await asyncio.sleep(AFTERMATH)
        self.calls.clear()

    async def recover(self):
        """Put the displays right by hand, and see that each is shown as it is."""
        habit, site = self.habit, self.site
        self.take_up(None)
        for panel in site.bus.panels:
            panel.press_power(True)
        await site.settle(AFTERMATH)
        states = [site.state("player", n).state for n in self.ids]
        assert states == ["on"] * len(self.ids), habit


@pytest.mark.parametrize("name", WITH_POWER)
async def test_nothing_arrives_of_a_call_that_failed_or_was_cancelled(
    rig, learned, monkeypatch, caplog, name
):
    site = await rig.add(name, (1, 2, 3) if name in CHAINED else (1,))
    if name in CHAINED and name != "qbtm":
        await site.set_options(all_displays=True)
    if name not in ("mitsubishi", "sony_sdcp"):
        await site.reconfigure_display({"mac": mac_of(site.panel)}, display_id=1)
    model = Withdrawals(site, name)
    wake = await rig.ports.enter_async_context(UdpPort(model.hear_wake))
    monkeypatch.setattr(datagrams, "WAKE_ON_LAN_PORT", wake.port)

    # The kernel resends lost packets on real time, which no seed can repeat.
    habits = [habit() for habit in HABITS.values() if habit is not LosesPackets]
    for habit in habits:
        if habit.fits(site.bus, site.port):
            model.take_up(habit)
            for _ in range(BURSTS_PER_HABIT):
                await model.burst()
            await model.recover()

    assert model.wrong == []
    assert [record for record in caplog.records if record.exc_info] == []
    for outcome in ("done", "failed", "cancelled", "writes"):
        assert model.counts[outcome] >= 10, model.counts
