"""What goes wrong for people who control displays, for each family where it can.

Renamed sources, wrong IDs and untidy input are with the flows' tests.
"""

import asyncio
from itertools import groupby
import logging
from unittest.mock import patch

import pytest

from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from simulator.faults import Fault
from simulator.ports import UdpPort

from ..rig import CHAINED, KINDS, LEARNING, WITH_POWER, WITH_VOLUME
from .helpers import POWER_READS, timed, watch

pytestmark = pytest.mark.usefixtures("learned")


@pytest.mark.parametrize("name", KINDS)
async def test_start_with_the_display_unplugged(rig, caplog, complaints, name):
    caplog.set_level(logging.INFO, "custom_components.pro_display")
    # Later models give their MAC addresses, and so would show as off.
    model = {"philips": "65BDL3550Q", "nec": "P461"}.get(name)
    panel = {"refused": {"mac"}} if name == "samsung" else {}
    site = await rig.add(name, **{"model": model} if model else panel)
    await site.port.stop()

    assert await timed(site.reload(settle=0)) == 0
    assert site.entry.state is ConfigEntryState.LOADED
    await site.settle(600)
    assert site.state().state == site.state("brightness").state == "unavailable"
    assert len(complaints()) == 1

    await site.port.start()
    await site.settle(60)
    assert site.state().state == "on"
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12
    assert len(complaints()) == caplog.text.count("recovered") == 1


@pytest.mark.parametrize("name", WITH_POWER)
async def test_start_in_standby(rig, complaints, name):
    site = await rig.add(name, power=False)
    await site.reload()
    assert site.state().state == "off"
    # One that has a profile was on once, and its brightness was read then.
    assert (site.state("brightness").state == "unknown") is (name not in LEARNING)

    await site.call("media_player.turn_on")
    await site.set("contrast", 33)
    await site.settle(30)
    assert (site.panel.power, site.panel.settings["contrast"]) == (True, 33)
    if name != "sony_sdcp":
        assert site.state("brightness").state == str(site.panel.settings["brightness"])
    assert complaints() == []


@pytest.mark.parametrize("name", WITH_POWER)
async def test_an_hour_in_standby(rig, complaints, name):
    site = await rig.add(name)
    await site.enable()
    await site.call("media_player.turn_off")
    since = rig.clock.now + 0.001
    await site.settle(3600)
    # An NEC is also asked for its self-diagnosis, about once a minute.
    health = [frame for frame in site.heard(since) if frame != POWER_READS[name]]
    assert set(health) == ({b"\x010A0A04\x02B1\x03v\r"} if name == "nec" else set())
    assert len(health) <= 62
    assert 700 <= len(site.heard(since)) - len(health) <= 800
    assert complaints() == []


@pytest.mark.parametrize("name", WITH_POWER)
async def test_silent_for_90_seconds_after_power_on(rig, name):
    site = await rig.add(name, power=False, boot_silence=90)
    states, since = watch(site), rig.clock.now
    await asyncio.gather(site.call("media_player.turn_on"), return_exceptions=True)
    await site.settle(since + 90 - rig.clock.now)
    assert len(site.heard(since)) <= 25

    await site.settle(30)
    shown = [state for state, _ in groupby(states)]
    assert shown[-1] == "on"
    assert "off" not in shown[shown.index("on") :]
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12


@pytest.mark.parametrize("name", KINDS)
async def test_a_bridge_that_loses_one_reply_in_twenty(rig, complaints, name):
    site = await rig.add(name)
    await site.set("brightness", 11)
    await site.set("contrast", 77)
    seen = {key: watch(site, key) for key in ("player", "brightness", "contrast")}
    site.bus.faults.kinds = Fault.DROPPED, Fault.DELAYED
    site.bus.faults.rate = 0.05
    await site.settle(3600)
    assert seen == {"player": [], "brightness": [], "contrast": []}
    assert complaints() == []


@pytest.mark.parametrize("name", WITH_POWER)
@pytest.mark.parametrize("phase", [0, 1.7, 3.4])
async def test_power_at_the_front_panel(rig, name, phase):
    site = await rig.add(name)
    await site.settle(phase)
    for on, state in ((False, "off"), (True, "on")):
        site.panel.press_power(on)
        # A Mitsubishi hears nothing for 7 s, and is then asked 8 s after the lost read.
        # An NEC says "not now" for 5 s after going off, and for 15 s after coming on.
        # A Samsung is silent for 30 s after coming on, and an LG for 6 s.
        waits = {"mitsubishi": 14, "nec": 22, "samsung": 36 if on else 6}
        waits["lg"] = 14 if on else 6
        await site.settle(waits.get(name, 6))
        assert site.state().state == state
        await site.settle(45)


async def test_a_display_that_is_deaf_while_it_starts_by_hand_stays_available(rig):
    site = await rig.add("nec", power=False, boot_silence=30)
    states = watch(site)
    site.panel.press_power(True)
    await site.settle(60)
    assert states == ["on"]


@pytest.mark.parametrize("name", WITH_POWER)
@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize("stale", [True, False])
async def test_turning_on_or_off_when_the_state_is_stale(rig, name, on, stale):
    site = await rig.add(name, power=on == stale)
    site.panel.press_power(not site.panel.power)
    if name == "samsung" and site.panel.power and not on:
        # For its first 3 s it still reads as off, and no client can know better.
        await site.settle(3)
    await site.call(f"media_player.turn_{'on' if on else 'off'}")
    await site.settle(60)
    assert site.panel.power is on
    assert site.state().state == ("on" if on else "off")


@pytest.mark.parametrize("name", WITH_POWER)
@pytest.mark.parametrize("on", [True, False])
async def test_turning_on_or_off_during_warm_up(rig, name, on):
    site = await rig.add(name, power=False)
    await site.call("media_player.turn_on")
    await site.call(f"media_player.turn_{'on' if on else 'off'}")
    await site.settle(60)
    assert site.panel.power is on
    assert site.state().state == ("on" if on else "off")


@pytest.mark.parametrize("name", KINDS)
async def test_a_script_of_ten_commands(hass, rig, name):
    site = await rig.add(name)
    (first, first_code), (second, second_code) = site.kind.sources.items()
    steps = [
        ("source", first, first_code),
        *((key, n, n) for n in (21, 22) for key in ("brightness", "contrast")),
        ("source", second, second_code),
        *((key, n, n) for n in (23, 24) for key in ("contrast", "brightness")),
    ]
    sequence = [
        {
            "action": "media_player.select_source",
            "entity_id": site.entity_id(),
            "data": {"source": value},
        }
        if key == "source"
        else {
            "action": "number.set_value",
            "entity_id": site.entity_id(key),
            "data": {"value": value},
        }
        for key, value, _ in steps
    ]
    assert await async_setup_component(
        hass, "script", {"script": {"ten": {"sequence": sequence}}}
    )

    changes, receive = [], site.bus.receive

    def note_changes(data):
        before = dict(site.panel.settings)
        receive(data)
        changes.extend(
            item for item in site.panel.settings.items() if item not in before.items()
        )

    site.bus.receive = note_changes
    await hass.services.async_call("script", "ten", blocking=True)
    assert changes == [(key, code) for key, _, code in steps]


@pytest.mark.parametrize("name", KINDS)
async def test_a_scene_with_one_refused_setting(hass, rig, name):
    site = await rig.add(name)
    site.panel.refused.add("color_tone" if name == "samsung" else "color_temperature")
    own = {"mitsubishi": "5000", "nec": "5000", "qbtm": "3200k", "samsung": "warm"}
    own["lg"] = "5000"
    temperature = own.get(name, "low_2" if name.startswith("sony") else "3000k")
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
    entities = {
        site.entity_id("color_temperature"): temperature,
        site.entity_id("brightness"): "18",
        site.entity_id("contrast"): "19",
    }
    with pytest.raises(HomeAssistantError, match="refused Color temperature"):
        await hass.services.async_call(
            "scene", "apply", {"entities": entities}, blocking=True
        )
    await site.settle()
    assert (site.panel.settings["brightness"], site.panel.settings["contrast"]) == (
        18,
        19,
    )


@pytest.mark.parametrize(
    ("name", "how", "query"),
    [
        ("mitsubishi", "refused", b"\x02000C\x03"),
        ("planar", "refused", b"\x03\x01\x35"),
        ("qbtm", "missing", b"\xfe\x06"),
    ],
)
async def test_a_model_that_lacks_one_setting(rig, complaints, name, how, query):
    site = await rig.add(name, **{how: {"color_temperature"}})
    states = watch(site)
    await site.settle(3600)
    site.panel.settings["brightness"] = 9
    await site.settle(70)
    assert site.state("brightness").state == "9"
    assert site.state("color_temperature").state == "unknown"
    assert 4 <= sum(query in frame for frame in site.heard()) <= 10
    assert (states, complaints()) == ([], [])

    # A refusal says nothing lasting.
    getattr(site.panel, how).clear()
    await site.settle(910)
    assert site.state("color_temperature").state != "unknown"


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("noticed", [True, False])
async def test_a_closed_idle_connection(rig, complaints, name, noticed):
    site = await rig.add(name)
    site.port.drop()
    if noticed:
        await asyncio.sleep(0.5)
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12
    assert complaints() == []


@pytest.mark.parametrize("name", ["planar", "qbtm"])
async def test_off_the_network_in_standby(rig, complaints, name):
    site = await rig.add(name, lan_sleeps=True)
    await site.call("media_player.turn_off")
    await site.settle(300)
    await site.reload(settle=60)
    assert site.state().state == "off"
    with pytest.raises(HomeAssistantError, match="Enter its MAC address"):
        await site.call("media_player.turn_on")
    with pytest.raises(HomeAssistantError, match="is off"):
        await site.set("brightness", 12)
    await site.call("media_player.turn_off")
    assert complaints() == []


@pytest.mark.parametrize("name", ["planar", "qbtm"])
@pytest.mark.parametrize("by_hand", [True, False])
async def test_wake_on_lan(rig, caplog, name, by_hand):
    caplog.set_level(logging.INFO, "custom_components.pro_display")
    site = await rig.add(name, lan_sleeps=True, mac="02:00:00:aa:bb:cc")
    udp = await rig.ports.enter_async_context(UdpPort(site.bus.wake))
    await site.reconfigure_display({"mac": "02-00-00-AA-BB-CD"})
    if by_hand:
        site.panel.press_power(False)
    else:
        await site.call("media_player.turn_off")
    await site.settle(120)
    assert site.state().state == "off"

    with patch(
        "custom_components.pro_display.protocol.transport.datagrams.WAKE_ON_LAN_PORT",
        udp.port,
    ):
        with pytest.raises(
            HomeAssistantError, match="Wake-on-LAN did not bring it back"
        ):
            await site.call("media_player.turn_on")
        await site.reconfigure_display({"mac": "02-00-00-AA-BB-CC"})
        await asyncio.gather(
            site.set("brightness", 12), site.call("media_player.turn_on")
        )
    assert (site.state().state, site.panel.settings["brightness"]) == ("on", 12)
    assert caplog.text.count("is taken to be off") == by_hand


@pytest.mark.parametrize("name", ["mitsubishi", "planar", "sony_serial"])
async def test_a_usb_adapter_is_pulled_and_put_back(rig, name):
    site = await rig.add(name, transport="pty")
    await site.port.stop()
    await site.settle(20)
    assert site.state().state == "unavailable"
    await site.port.start()
    await site.settle(30)
    await site.set("brightness", 12)
    assert (site.state().state, site.panel.settings["brightness"]) == ("on", 12)


@pytest.mark.parametrize("name", CHAINED)
async def test_one_display_of_a_chain_has_no_mains(rig, name):
    site = await rig.add(name, ids=(1, 2, 3))

    async def times():
        seconds = []
        for value in range(1, 100):
            await site.settle(1.37)
            seconds.append(await timed(site.set("brightness", value, display_id=3)))
        return sorted(seconds)

    before = await times()
    site.bus.panel(2).mains = False
    after = await times()
    assert [site.state(display_id=n).state for n in (1, 2, 3)] == [
        "on",
        "unavailable",
        "on",
    ]
    assert after[49] <= before[49] + 0.05
    assert after[-1] < 3


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_reboot(rig, name):
    site = await rig.add(name)
    site.panel.reboot(60)
    site.panel.settings |= {"volume": 0, "brightness": 3}
    site.port.go_half_open()
    await site.settle(100)
    assert site.state().attributes["volume_level"] == 0
    assert site.state("brightness").state == "3"
