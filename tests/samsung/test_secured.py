"""Secured Protocol: the greeting, TLS on the same socket, and the PIN."""

import asyncio
import json
import logging

import pytest

from simulator.samsung import secured

from ..checks import fails
from ..flows.helpers import Dialog, address
from ..restarting import restart
from ..test_diagnostics import download

PIN, NEW_PIN = "739184", "2468"


async def start(rig, ids=(0,), **panel):
    return await rig.start("samsung", ids, bus={"pin": PIN}, **panel)


async def add(rig, ids=(0,), **panel):
    site = await start(rig, ids, **panel)
    dialog = await Dialog.to(site)
    assert await dialog.submit(pin=PIN) == "create_entry"
    site.entry = dialog.result["result"]
    await site.settle(60)
    return site


def reauths(site):
    return list(site.entry.async_get_active_flows(site.hass, {"reauth"}))


def reauth_dialog(site):
    (flow,) = reauths(site)
    return Dialog(site.hass.config_entries.flow, flow)


async def test_a_display_that_is_not_secured_is_asked_for_no_pin(rig):
    site = await rig.start("samsung", (0,))
    started = rig.clock.now
    assert (await Dialog.to(site)).shows == "create_entry"
    assert rig.clock.now - started < 1


@pytest.mark.parametrize("ids", [(0,), (0, 1, 2)])
async def test_a_secured_display_is_added_and_controlled(rig, complaints, ids):
    site = await add(rig, ids)
    await site.set("brightness", 12, ids[-1])
    assert site.bus.panel(ids[-1]).settings["brightness"] == 12
    site.port.drop()
    await site.call("media_player.turn_off", display_id=0)
    await site.settle(30)
    await site.call("media_player.turn_on", display_id=0)
    await site.set("brightness", 13, 0)
    assert site.panel.settings["brightness"] == 13
    assert (set(site.bus.pins_tried), complaints()) == ({PIN}, [])


async def test_a_wrong_pin_is_sent_once_however_often_it_is_typed(rig):
    site = await start(rig, (0, 1, 2))
    dialog = await Dialog.to(site)
    assert (dialog.shows, site.bus.pins_tried) == ("pin", [])
    for typed in ("12", "12a4", "١٢٣٤", "1234567"):
        assert await dialog.submit(pin=typed) == {"pin": "invalid_pin"}
    for _ in range(2):
        assert await dialog.submit(pin="1111") == {"base": "wrong_pin"}
    assert dialog.fields == {"pin": None}
    assert await dialog.submit(pin=f" {PIN} ") == "create_entry"
    assert site.bus.pins_tried[:2] == ["1111", PIN]


async def test_a_blocked_display_says_so(rig):
    site = await start(rig)
    site.bus.wrong_pins += ["1", "2", "3", "4", "5"]
    dialog = await Dialog.to(site)
    assert await dialog.submit(pin=PIN) == {"base": "pin_blocked"}
    site.bus.wrong_pins.clear()
    assert await dialog.submit(pin=PIN) == "create_entry"


async def test_a_changed_pin_is_tried_once_and_then_asked_for(rig):
    site = await add(rig)
    site.bus.pin = NEW_PIN
    site.bus.pins_tried.clear()
    site.port.drop()
    await site.settle(600)
    assert (site.state().state, len(reauths(site))) == ("unavailable", 1)
    await restart(site)
    await site.settle(60)
    assert site.bus.pins_tried == [PIN]

    dialog = reauth_dialog(site)
    assert await dialog.submit(pin="1111") == {"base": "wrong_pin"}
    assert await dialog.submit(pin=NEW_PIN) == "reauth_successful"
    await site.settle(30)
    assert (site.state().state, reauths(site)) == ("on", [])


async def test_a_call_names_the_pin_as_its_cause(rig):
    site = await add(rig, power=False)
    site.bus.pin = NEW_PIN
    site.port.drop()
    await asyncio.sleep(0.01)
    with fails("wrong_pin"):
        await site.call("media_player.turn_on")
    assert not site.panel.power


async def test_security_that_is_turned_on_and_off_later(rig):
    site = await rig.add("samsung", (0,))
    site.bus.pin = PIN
    site.port.drop()
    await site.settle(60)
    assert await reauth_dialog(site).submit(pin=PIN) == "reauth_successful"
    await site.settle(30)
    assert site.state().state == "on"

    site.bus.pin = None
    site.port.drop()
    await site.set("brightness", 9)
    assert site.panel.settings["brightness"] == 9


async def test_reauthentication_needs_the_display(rig):
    site = await rig.add("samsung", (0,))
    site.bus.pin = PIN
    site.port.drop()
    await site.settle(60)
    await site.port.stop()
    assert await reauth_dialog(site).submit(pin=PIN) == {"base": "cannot_connect"}
    assert "pin" not in site.entry.data


async def test_a_new_address_may_ask_for_a_pin(rig):
    site = await rig.add("samsung", (0,), serial="SAME123")
    moved = await start(rig, serial="SAME123")
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(moved)) == "pin"
    assert await dialog.submit(pin=PIN) == "reconfigure_successful"
    await site.settle(30)
    await site.set("brightness", 7)
    assert moved.panel.settings["brightness"] == 7


def withhold_verdicts(monkeypatch):
    feed = secured.SecuredConnection.feed

    def feed_in_silence(connection, data):
        connection.write = lambda _: None
        return feed(connection, data)

    monkeypatch.setattr(secured.SecuredConnection, "feed", feed_in_silence)


async def test_reconfiguring_sends_a_changed_pin_once(rig):
    site = await add(rig)
    site.bus.pin = NEW_PIN
    site.bus.pins_tried.clear()
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(site)) == {"base": "wrong_pin"}
    await site.settle(60)
    assert await dialog.submit(pin=NEW_PIN) == "reconfigure_successful"
    await site.settle(30)
    assert (site.bus.pins_tried.count(PIN), site.state().state) == (1, "on")


async def test_a_stored_pin_goes_once_to_a_new_address(rig):
    site, other = await add(rig), await start(rig, (5,))
    other.bus.pin = NEW_PIN
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(other)) == {"base": "wrong_pin"}
    assert await dialog.submit(pin=NEW_PIN) == {"base": "no_response"}
    assert await dialog.submit(address(other)) == "pin"
    assert other.bus.pins_tried.count(PIN) == 1
    assert site.entry.data["pin"] == PIN


async def test_a_typed_pin_that_gets_no_answer_is_sent_twice_at_most(rig, monkeypatch):
    site = await start(rig)
    dialog = await Dialog.to(site)
    withhold_verdicts(monkeypatch)
    for error in ("pin_unanswered", "pin_unanswered", "wrong_pin"):
        assert await dialog.submit(pin=PIN) == {"base": error}
    assert site.bus.pins_tried == [PIN, PIN]


async def test_a_port_that_closes_at_once_accepts_no_pin(rig):
    site = await rig.add("samsung", (0,))
    site.bus.pin = PIN
    site.port.drop()
    await site.settle(60)
    dialog = reauth_dialog(site)
    await site.port.stop()
    address = site.port.host, site.port.port
    async with await asyncio.start_server(lambda _, w: w.close(), *address):
        assert await dialog.submit(pin=PIN) == {"base": "cannot_connect"}


async def test_a_pin_that_gets_no_answer_is_not_sent_for_ever(rig, monkeypatch):
    site = await add(rig)
    site.bus.pins_tried.clear()
    withhold_verdicts(monkeypatch)
    site.port.drop()
    await site.settle(600)
    assert (site.bus.pins_tried, len(reauths(site))) == ([PIN, PIN], 1)


async def test_the_pin_is_in_no_log_or_diagnostics(rig, caplog):
    caplog.set_level(logging.DEBUG, "custom_components.pro_display")
    site = await add(rig)
    report = json.dumps(await download(site))
    site.bus.pin = NEW_PIN
    site.port.drop()
    await site.settle(60)
    ours = [r.getMessage() for r in caplog.records if "pro_display" in r.name]
    assert any("does not answer" in message for message in ours)
    for text in (report, site.entry.title, *ours):
        assert PIN not in text
        assert PIN.encode().hex(" ") not in text


async def test_a_secured_display_is_found_at_another_id(rig):
    site = await start(rig, (1,))
    dialog = await Dialog.to(site, display_ids="0")
    async with asyncio.timeout(30):
        assert await dialog.submit(pin="1111") == {"base": "wrong_pin"}
        assert await dialog.submit(pin=PIN) == "scan_result"
    assert dialog.placeholders == {"answered": "1", "silent": "0"}


async def test_a_failed_handshake_is_named_and_costs_no_pin(rig, monkeypatch):
    site = await start(rig)
    dialog = await Dialog.to(site)
    feed = secured.SecuredConnection.feed
    # The display takes the client's hello for noise.
    monkeypatch.setattr(
        secured.SecuredConnection,
        "feed",
        lambda own, _: site.port.write(b"This is no TLS record") or feed(own, b""),
    )
    assert await dialog.submit(pin=PIN) == {"base": "cannot_connect"}
    assert dialog.placeholders["reason"] == "TLS handshake failed"
    assert site.bus.pins_tried == []
