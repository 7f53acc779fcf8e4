"""Every habit of displays and networks, in every family, by every route.

The result must be that of a well-behaved display, only later. A family gets its rows
from its kind in the rig, and from what its simulator says that the protocol can do.
"""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from itertools import groupby, pairwise
import time

import pytest

from custom_components.pro_display.protocol.families import FAMILIES
from custom_components.pro_display.protocol.transport import datagrams
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.setup import async_setup_component
from simulator import habits
from simulator.bus import Message
from simulator.ports import TcpPort, WakePort
from simulator.wake import mac_of

from ..rig import CHAINED, KINDS, LEARNING
from ..rooms.helpers import act, all_displays, held, players
from .helpers import until, watch

# Longer than any habit lasts, and than the three polls that then miss a display.
REST = 90
# Longer than any old value is reported, and than the poll that would show it.
SETTLE = 30
# A call that takes longer than this has hung.
PATIENCE = 600
# Linux first resends a packet after 0.2 s, and then doubles the wait.
FIRST_RESEND = 0.25
BRIGHTNESS = 83
# These protocols write a setting with the rest of its group, or acknowledge nothing.
WRITES_BY_READING = ("planar", "iiyama", "philips", "qbtm")


class Entities:
    """The route of a dashboard or a script: one call after another."""

    setting = ("brightness", BRIGHTNESS)
    """What `show` sets besides the source, as the simulator holds it."""

    def __init__(self, site):
        self.site, self.hass = site, site.hass
        self.has_power = "power" in site.bus.readable

    @property
    def target(self):
        return players(self.site)

    @property
    def sliders(self):
        site = self.site
        return [site.entity_id("brightness", panel.id) for panel in site.bus.panels]

    async def turn_on(self):
        await act(self.hass, "media_player.turn_on", entity_id=self.target)

    async def turn_off(self):
        # The first display goes last, as its standby may take the chain's port down.
        for player in reversed(self.target):
            await self._turn_off(player)

    async def _turn_off(self, player):
        await act(self.hass, "media_player.turn_off", entity_id=player)

    async def select(self, source):
        action = "media_player.select_source"
        await act(self.hass, action, entity_id=self.target, source=source)

    async def adjust(self):
        action = "number.set_value"
        await act(self.hass, action, entity_id=self.sliders, value=BRIGHTNESS)

    async def show(self, source):
        """Turn on, with a source and a setting."""
        if self.has_power:
            await self.turn_on()
        await self.select(source)
        await self.adjust()


class Scene(Entities):
    """Home Assistant makes a scene's calls at the same time."""

    async def turn_on(self):
        await self._apply(dict.fromkeys(self.target, "on"))

    async def _turn_off(self, player):
        await self._apply({player: "off"})

    async def select(self, source):
        await self._apply(self._showing(source))

    async def show(self, source):
        sliders = dict.fromkeys(self.sliders, str(BRIGHTNESS))
        await self._apply(sliders | self._showing(source))

    def _showing(self, source):
        return {player: {"state": "on", "source": source} for player in self.target}

    async def _apply(self, entities):
        await act(self.hass, "scene.apply", entities=entities)


class Action(Entities):
    """`apply_settings` writes the source and the setting. A backup holds no power."""

    async def select(self, source, **settings):
        backup = {
            "version": 1,
            "vendor": self.site.kind.vendor,
            "settings": {"source": source, **settings},
        }
        await act(self.hass, "apply_settings", entity_id=self.target, backup=backup)

    async def show(self, source):
        if self.has_power:
            await self.turn_on()
        await self.select(source, brightness=BRIGHTNESS)


class AllDisplays(Entities):
    """The player that broadcasts to a chain. Its setting is the volume."""

    setting = ("volume", 0)

    @property
    def target(self):
        return [all_displays(self.site)]

    async def adjust(self):
        action = "media_player.volume_set"
        await act(self.hass, action, entity_id=self.target, volume_level=0)


ROUTES = {"entity": Entities, "scene": Scene, "action": Action, "all": AllDisplays}


def changes(values):
    return [value for value, _ in groupby(values)]


class Room:
    """A site under a habit: what its displays did, and what its players showed."""

    def __init__(self, site, route, habit, complaints):
        self.site, self.route, self.habit = site, route, habit
        self.complaints = complaints
        self.panels = site.bus.panels
        self.source, self.code = next(
            (name, code)
            for name, code in site.kind.sources.items()
            if code != site.panel.settings["source"]
        )
        self.states = {p.id: watch(site, display_id=p.id) for p in self.panels}
        self.sources_shown = {player: [] for player in players(site)}
        self.sources_held = {p.id: [p.settings["source"]] for p in self.panels}
        self.power_frames = {p.id: [] for p in self.panels}
        """By display: "write" for a command, and the state that each read gave."""
        # The first wrapper sees what the habit lets through, the last every frame.
        site.bus.wrappers.insert(0, self._note_answered)
        site.bus.wrappers.append(self._note_sent)
        async_track_state_change_event(site.hass, players(site), self._note_shown)

    def _note_answered(self, panel, message, proceed):
        if message == Message("power", writes=False):
            self.power_frames[panel.id].append(panel.power)
        proceed()

    def _note_sent(self, panel, message, proceed):
        if message == Message("power", writes=True):
            self.power_frames[panel.id].append("write")
        proceed()
        self.sources_held[panel.id].append(panel.settings["source"])

    @callback
    def _note_shown(self, event):
        if source := event.data["new_state"].attributes.get("source"):
            self.sources_shown[event.data["entity_id"]].append(source)

    def assert_states(self, *expected):
        """Check what each player has shown since the last check, "on" at first."""
        for states in self.states.values():
            assert changes([expected[0], *states]) == list(expected)
            states.clear()
        for player in {*players(self.site), *self.route.target}:
            assert self.site.hass.states.get(player).state == expected[-1]

    def assert_power(self, on):
        assert [panel.power for panel in self.panels] == [on] * len(self.panels)

    def assert_source(self):
        assert held(self.site, "source") == [self.code] * len(self.panels)

    def assert_showing(self):
        name, value = self.route.setting
        self.assert_power(True)
        self.assert_source()
        assert held(self.site, name) == [value] * len(self.panels)

    def assert_not_resent_blindly(self, old):
        """Check that power was sent again only after a read of the old state."""
        for frames in self.power_frames.values():
            seen = [frame for frame in frames if frame in ("write", old)]
            assert ("write", "write") not in pairwise(seen), frames
            frames.clear()

    async def close(self):
        """Turn off, and stay off."""
        await self.route.turn_off()
        await self.site.settle(REST)
        self.assert_power(False)
        self.assert_states("on", "off")
        self.assert_not_resent_blindly(old=True)

    async def open(self):
        """Turn on with the other source and a setting, and stay so."""
        before = ["off"] if not self.site.panel.power else []
        await self.route.show(self.source)
        self.assert_showing()
        await self.site.settle(SETTLE)
        self.assert_showing()
        self.assert_states(*before, "on")
        self.assert_not_resent_blindly(old=False)
        for sources in self.sources_held.values():
            assert changes(sources)[1:] == [self.code]
        for shown in self.sources_shown.values():
            assert self.source in shown
            assert set(shown[shown.index(self.source) :]) == {self.source}


async def close_and_open(room):
    if room.route.has_power:
        await room.close()
    await room.open()
    assert room.complaints() == []


async def change_source(room):
    await room.open()
    assert room.complaints() == []


async def contradict(room):
    """Send a contrary command while the display still reports the old state."""
    route, site = room.route, room.site
    await route.turn_off()
    await site.settle(2)
    await route.turn_on()
    await site.settle(SETTLE)
    room.assert_power(True)
    room.assert_states("on", "off", "on")
    await route.turn_off()
    await site.settle(SETTLE)
    await route.turn_on()
    await site.settle(2)
    await route.turn_off()
    await site.settle(SETTLE)
    room.assert_power(False)
    room.assert_states("on", "off", "on", "off")
    assert room.complaints() == []


async def standby(room):
    """Standby by command, and then, once that has been seen, by the remote."""
    site = room.site
    answers = isinstance(room.habit, habits.StandbyAnswers)
    await room.close()
    assert site.state("connectivity").state == ("on" if answers else "off")
    await room.open()
    assert site.state("connectivity").state == "on"
    assert room.complaints() == []

    for panel in room.panels:
        panel.press_power(False)
    await site.settle(REST)
    room.assert_states("on", "off")
    assert site.state("connectivity").state == ("on" if answers else "off")
    await room.route.turn_off()
    await room.route.turn_on()
    await site.settle(SETTLE)
    room.assert_power(True)
    room.assert_states("off", "on")
    # A display that goes missing while on is logged.
    seen_off = answers or isinstance(room.habit, habits.StandbyLeavesNetworkLater)
    assert len(room.complaints()) <= (0 if seen_off else len(room.panels))


async def wake_through_router(room):
    await close_and_open(room)
    await room.close()
    room.site.panel.mains = False
    with pytest.raises(HomeAssistantError, match="router"):
        await room.route.turn_on()


async def reload_unidentified(room):
    await room.site.reload()
    # Home Assistant shows every entity as unavailable while its entry is unloaded.
    room.assert_states("on", "unavailable", "on")
    if room.site.kind.vendor not in WRITES_BY_READING:
        await close_and_open(room)
        return
    await room.close()
    await room.route.turn_on()
    await room.route.select(room.source)
    room.assert_power(True)
    room.assert_source()
    with pytest.raises(HomeAssistantError, match="not confirmed"):
        await room.route.adjust()
    room.assert_states("off", "on")
    assert room.complaints() == []


async def select_twice(room):
    await room.open()
    await room.open()
    assert [panel.blanks for panel in room.panels] == [0] * len(room.panels)
    assert room.complaints() == []


async def leave_empty_input(room):
    await room.site.settle(REST)
    assert room.site.state("signal").state == "off"
    # An NEC reads as off meanwhile, and a Samsung as on.
    meanwhile = () if room.site.panel.power else ("off", "on")
    await room.route.select(room.source)
    await room.site.settle(REST)
    room.assert_power(True)
    room.assert_source()
    room.assert_states("on", *meanwhile)
    assert room.site.state("signal").state == "on"
    assert room.complaints() == []


async def show_fault(room):
    await room.site.settle(REST)
    room.assert_states("on", "off")
    assert any(
        state.state == "on" and state.attributes.get("device_class") == "problem"
        for state in room.site.hass.states.async_all("binary_sensor")
    )
    await room.open()
    assert room.complaints() == []


async def fail_in_an_outage(room):
    """Have a call fail while packets are dropped, and see that it never arrives."""
    route, site = room.route, room.site
    source = held(site, "source")
    by_power = route.has_power and not isinstance(route, Action)
    began = time.monotonic()
    site.port.lose_packets(True)
    with pytest.raises(HomeAssistantError):
        await (route.turn_off() if by_power else route.select(room.source))
    site.port.lose_packets(False)
    # The kernel resends on real time, during which the virtual clock stands still.
    await asyncio.to_thread(time.sleep, time.monotonic() - began + FIRST_RESEND)
    await site.settle(SETTLE)
    # Polls that the network held up arrive together, which is not the client's doing.
    site.bus.breaches.clear()
    room.assert_power(True)
    assert held(site, "source") == source
    await route.show(room.source)
    room.assert_showing()


@dataclass(frozen=True)
class Row:
    """A habit, and what is done and checked under it."""

    name: str
    habit: habits.Habit | None
    story: Callable = close_and_open
    serial: bool = False


STORIES = {
    habits.ReportsOldSource: change_source,
    habits.BlanksOnSameSource: select_twice,
    habits.StandbyAnswers: standby,
    habits.StandbySilent: standby,
    habits.StandbyAcceptsTcp: standby,
    habits.StandbyLeavesNetwork: standby,
    habits.StandbyLeavesNetworkLater: standby,
    habits.SavesPower: leave_empty_input,
    habits.Overheated: show_fault,
    habits.IgnoresReads: reload_unidentified,
    habits.LosesPackets: fail_in_an_outage,
    habits.BehindRouter: wake_through_router,
}
ROWS = [
    Row("no-habit", None),
    *(
        Row(name, habit(), STORIES.get(habit, close_and_open))
        for name, habit in habits.HABITS.items()
    ),
    Row("reports-old-power-contradicted", habits.ReportsOldPower(), contradict),
    Row("standby-silent-on-serial", habits.StandbySilent(), standby, serial=True),
]


def is_possible(row, kind, route):
    """Return whether a family's protocol and links allow a habit and a route."""
    bus = kind.bus([kind.panel()])
    family = FAMILIES[kind.vendor]
    # A Sony's two ports speak different protocols, and each is a kind of its own.
    has_serial = family.serial and family.serial.driver is family.driver
    return (
        (row.habit is None or row.habit.fits(bus, TcpPort(bus)))
        and (has_serial or not row.serial)
        and (family.driver.broadcasts or route is not AllDisplays)
        # No action sets power, so this would repeat the entity's row.
        and not (row.story is contradict and route is Action)
    )


CASES = [
    pytest.param(row, name, route, id=f"{row.name}-{name}-{route_name}")
    for row in ROWS
    for name, kind in KINDS.items()
    for route_name, route in ROUTES.items()
    if is_possible(row, kind, route)
]


@pytest.mark.parametrize(("row", "name", "route"), CASES)
async def test_habit(hass, rig, monkeypatch, complaints, row, name, route):
    habit = row.habit
    chained = route is AllDisplays or (
        isinstance(habit, habits.FirstHasThePort) and name in CHAINED
    )
    site = await rig.start(
        name, (1, 2) if chained else (1,), "socket" if row.serial else None
    )
    wake = await rig.ports.enter_async_context(WakePort(site.bus))
    monkeypatch.setattr(datagrams, "WAKE_ON_LAN_PORT", wake.port)
    if route is Scene:
        assert await async_setup_component(hass, "scene", {})
    if route is Action and name in LEARNING and isinstance(habit, habits.IgnoresReads):
        # The action waits for a whole profile, which only answers to reads can give.
        await site.connect_and_learn()
    else:
        await site.connect()
    if route is AllDisplays:
        await site.set_options(all_displays=True)
    else:
        await until(
            lambda: all("brightness" in site.entities(p.id) for p in site.bus.panels),
            PATIENCE,
            every=5,
        )
    # The outage's story starts and ends the loss itself.
    if habit and not isinstance(habit, habits.LosesPackets):
        habit.apply(site.bus, site.port)
    if site.bus.network.always_wakes:
        await site.reconfigure_display({"mac": mac_of(site.panel)}, display_id=1)

    async with asyncio.timeout(3 * PATIENCE):
        await row.story(Room(site, route(site), habit, complaints))
