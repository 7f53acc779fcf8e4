"""The Ethernet port's frames and habits."""

from itertools import pairwise

import pytest

from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.const import ATTR_ASSUMED_STATE, STATE_UNKNOWN

from ..checks import check_refused_unsent, fails, refresh
from .checks import answer_next, answer_with, commands
from .manuals import MODELS, SDCP

OK = bytes.fromhex("03 0B 53 4F 4E 59 00 00 01 B0 00 00 00")


def reply(data, *, ok=True):
    return OK[:8] + bytes([ok, 0xB0, 0, 0, len(data)]) + data


def has_power(site):
    return Feature.TURN_ON in site.state().attributes["supported_features"]


@pytest.mark.parametrize(("typed", "unit"), [("0", "00"), ("42", "2A")])
async def test_header_and_captured_reply(rig, monkeypatch, typed, unit):
    site = await (await rig.start(SDCP, [42])).connect(display_ids=typed)
    answer_next(monkeypatch, site, OK)
    since = rig.clock.now
    await site.set("contrast", 80)
    header = bytes.fromhex(f"03 0B 53 4F 4E 59 00 {unit} 00 B0 00 00 13")
    assert site.heard(since) == [header + b"STATset CONTRAST 80"]
    assert site.state("contrast").state == "80"


@pytest.mark.parametrize(
    ("key", "domain"), [("player", "media_player"), ("keys", "remote")]
)
async def test_power_that_can_be_read(rig, key, domain):
    site = await rig.add(SDCP)
    await site.call(f"{domain}.turn_off", key)
    assert (site.panel.power, site.state(key).state) == (False, "off")
    with fails("display_off"):
        await site.set("contrast", 10)
    await site.call(f"{domain}.turn_on", key)
    assert (site.panel.power, site.state(key).state) == (True, "on")
    assert commands(site) == ["STATset POWER OFF", "STATset POWER ON"]
    await site.settle(20)
    site.panel.press_power(False)
    await site.settle(6)
    assert site.state(key).state == "off"
    assert ATTR_ASSUMED_STATE not in site.state("keys").attributes


@pytest.mark.parametrize(
    ("answer", "believed"),
    [
        (reply(b"STATret POWER OFF"), True),
        (reply(b"STATret POWER OFF \0\0"), True),
        (reply(b"STATret POWERSAVING OFF"), False),
        (reply(b"STATret POWER 0"), False),
        (reply(b"STATret POWER"), False),
        (reply(b"OFF"), False),
        (reply(b"\x01\x80", ok=False), False),
        (OK, False),
    ],
)
async def test_power_is_offered_only_if_answered_properly(
    rig, monkeypatch, answer, believed
):
    site = await rig.start(SDCP)
    answer_with(monkeypatch, site, lambda _: answer)
    await site.connect()
    assert has_power(site) is believed
    assert site.state().state == ("off" if believed else "on")


async def test_unverified_power(rig):
    site = await rig.add(SDCP, has_power=False)
    assert not has_power(site)
    await check_refused_unsent(site, "remote.turn_off", "keys", {}, "does not have")
    await site.set_options(unverified_commands=True)
    for state in ("off", "on"):
        await site.call(f"media_player.turn_{state}")
        await site.settle()
        for key in ("player", "keys"):
            assert site.state(key).state == state
            assert site.state(key).attributes[ATTR_ASSUMED_STATE]
    assert commands(site) == ["STATset POWER OFF", "STATset POWER ON"]


@pytest.mark.parametrize(
    "panel",
    [{}, {"power": False}, {"has_power": False}, {"refused": {"power"}}],
    ids=str,
)
async def test_keep_alive_at_every_poll_interval(rig, monkeypatch, panel):
    site = await rig.add(SDCP, **panel)
    connections, attach = [], site.bus.attach
    monkeypatch.setattr(
        site.bus, "attach", lambda peer: (connections.append(peer), attach(peer))
    )
    for interval in range(2, 21):
        await site.set_options(poll_interval=interval)
        since, before = rig.clock.now, len(connections)
        await site.settle(70)
        times = [since, *(t for t, _ in site.bus.heard if t > since), rig.clock.now]
        assert max(b - a for a, b in pairwise(times)) <= interval + 1.5
        assert len(connections) == before > 0


@pytest.mark.parametrize(
    ("code", "cause", "tries"),
    [
        ("1020", "other_controller", 1),
        ("1021", "wrong_address", 1),
        ("0201", "wrong_address", 1),
        ("0180", "not_applicable", 1),
        ("F010", "busy", 6),
        ("F050", "busy", 6),
        ("7777", "refused", 1),
        ("", "refused", 1),
    ],
)
async def test_error_codes(rig, monkeypatch, code, cause, tries):
    site = await rig.add(SDCP)
    answer_with(monkeypatch, site, lambda _: reply(bytes.fromhex(code), ok=False))
    with fails(cause):
        await site.set("contrast", 10)
    assert len(commands(site)) == tries
    assert site.state("contrast").state == STATE_UNKNOWN


@pytest.mark.parametrize("length", [1, 8, 12])
async def test_short_reply_to_a_write(rig, monkeypatch, complaints, length):
    site = await rig.add(SDCP)
    answer_next(monkeypatch, site, OK[:length])
    await site.set("contrast", 10)
    assert site.state("contrast").state == "10"
    answer_next(monkeypatch, site, OK[:length])
    with fails("outcome_unknown"):
        await site.call("remote.send_command", "keys", command="up")
    await site.call("remote.send_command", "keys", command="down")
    assert site.panel.keys == ["up", "down"]
    assert complaints() == []


@pytest.mark.parametrize("short", [OK, OK[:5], reply(b"STATret POWER OFF")[:-1]])
async def test_short_reply_to_a_poll(rig, monkeypatch, complaints, short):
    site = await rig.add(SDCP)
    answer_next(monkeypatch, site, short)
    assert (await refresh(site)).state == "on"
    await site.set("contrast", 10)
    assert (site.state().state, has_power(site), complaints()) == ("on", True, [])


@pytest.mark.parametrize("model", MODELS)
async def test_keys(rig, model):
    site = await rig.add(SDCP, model=model)
    keys = ["menu", "up", "down", " Enter "]
    await site.call("remote.send_command", "keys", command=keys, num_repeats=2)
    strings = [f"INFObutton MENU{key}" for key in ("", "UP", "DOWN", "ENT")]
    assert commands(site) == strings * 2


async def test_keys_keep_their_delay(rig):
    site = await rig.add(SDCP)
    await site.call("remote.send_command", "keys", command=["up", "up"], delay_secs=2)
    first, second = (time for time, frame in site.bus.heard if b"MENUUP" in frame)
    assert second - first == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize(
    ("data", "allowed"),
    [
        ({"command": ["menu", "left"]}, "menu, up, down, enter"),
        ({"command": ["up"] * 5, "num_repeats": 201}, "at most 1000"),
    ],
)
async def test_bad_keys(rig, data, allowed):
    site = await rig.add(SDCP)
    await check_refused_unsent(site, "remote.send_command", "keys", data, allowed)


@pytest.mark.parametrize("code", [0x0180, 0xF010, 0xF050, 0x7777], ids=hex)
async def test_any_error_code_for_a_status_is_contact(rig, complaints, code):
    site = await rig.add(SDCP, status_error=code)
    await site.settle(60)
    assert (site.state().state, has_power(site)) == ("on", False)
    await site.set("contrast", 10)
    assert site.panel.settings["contrast"] == 10
    assert site.state("connectivity").state == "on"
    assert complaints() == []


@pytest.mark.parametrize(
    ("answer", "starting"),
    [
        (reply(b"\x01\x80", ok=False), 0),
        # "Not now" may come from a monitor that is starting, which is given 22 s.
        (reply(b"\xf0\x50", ok=False), 22),
        (reply(b"STATret POWER SLEEP"), 0),
        (OK, 0),
    ],
)
async def test_power_that_is_no_longer_given_is_unknown(
    rig, monkeypatch, answer, starting
):
    site = await rig.add(SDCP, power=False)
    assert site.state().state == "off"
    site.panel.press_power(True)
    answer_with(monkeypatch, site, lambda data: answer if b"POWER" in data else data)
    await site.settle(starting)
    assert site.state().state == "off"
    await site.settle(11)
    assert (site.state().state, has_power(site)) == (STATE_UNKNOWN, True)
    await site.set("contrast", 10)
    await site.call("media_player.turn_off")
    assert commands(site) == ["STATset CONTRAST 10", "STATset POWER OFF"]


@pytest.mark.parametrize(
    ("name", "model"),
    [("LMD2450W", "LMD-2450W"), ("lmd-2450w", "LMD-2450W"), ("", "LMD-2450W")],
)
async def test_model_is_spelled_as_the_flow_offers_it(rig, name, model):
    site = await rig.add(SDCP, model=model, product_name=name)
    assert site.subentry().data["identity"] == {"model": model}


async def test_refusal_meant_for_another_controller(rig, monkeypatch):
    site = await rig.add(SDCP)
    answer_next(monkeypatch, site, reply(b"\x01\x80", ok=False) + OK)
    await site.set("contrast", 10)
    assert site.state("contrast").state == "10"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"other_controller": True}, "other_controller"),
        ({"id": 2}, "wrong_address"),
        ({"community": "WARD"}, "wrong_address"),
    ],
)
async def test_status_refused_for_a_named_reason(rig, change, cause):
    """After a reload, the first thing that a write sends is a status request."""
    site = await rig.add(SDCP)
    vars(site.panel).update(change)
    await site.reload(settle=0)
    with fails(cause):
        await site.set("contrast", 10)
    assert site.panel.settings["contrast"] != 10


async def test_wrong_unit_is_not_added(rig):
    site = await rig.start(SDCP, [7])
    result = await site.submit(display_ids="8")
    assert result["errors"]
    assert not rig.hass.config_entries.async_entries("pro_display")
