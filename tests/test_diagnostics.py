"""The download says enough to mend a driver, and nothing about whose display it is."""

from datetime import datetime
import json
import re

import pytest

from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.json import ExtendedJSONEncoder
from simulator.faults import Fault

from .link.helpers import until
from .rig import KINDS, WITH_VOLUME

SERIAL = "ZQ7XKW9J"
REDACTED = "**REDACTED**"


async def download(site):
    report = await async_get_config_entry_diagnostics(site.hass, site.entry)
    return json.loads(json.dumps(report, cls=ExtendedJSONEncoder))


def wire(report, direction=None):
    """Return the frames' bytes end to end, with `*` for each that is hidden."""
    return b"".join(
        bytes.fromhex(frame["bytes"].replace("**", "2A"))
        for frame in report["link"]["frames"]
        if direction in (None, frame["direction"])
    )


def assert_hidden(report, secret):
    assert secret not in json.dumps(report)
    for at in range(len(secret) - 2):
        piece = secret[at : at + 3].encode()
        for spelling in (piece, piece.hex().encode(), piece.hex().upper().encode()):
            assert spelling not in wire(report)


@pytest.mark.parametrize("name", KINDS)
async def test_contents(rig, name):
    site = await rig.add(name)
    await site.set("brightness", 37)
    await site.settle(600)
    # A frame that leaves at this very instant is in the trace before it is heard. Just
    # after one has been heard, the gap keeps the next back.
    heard = len(site.bus.heard)
    await until(lambda: len(site.bus.heard) > heard, every=0.001)
    report = await download(site)
    (display,), link = report["displays"], report["link"]
    assert report["data"]["vendor"] == site.kind.vendor
    assert display["presence"] == ("answering" if name == "sony_serial" else "on")
    assert display["settings"]["brightness"] == 37
    origin = "read" if name in WITH_VOLUME else "acknowledged"
    assert display["origins"]["brightness"] == origin
    assert link["counters"]["sent"] == pytest.approx(len(site.heard()), abs=6)
    assert 0 < link["reply_ms"]["min"] <= link["reply_ms"]["median"]
    assert link["reply_ms"]["median"] <= link["reply_ms"]["max"] < 1000

    frames = link["frames"]
    assert sum(frame["kind"] == "poll" for frame in frames) == 200
    assert {frame["direction"] for frame in frames} == {"sent", "received"}
    times = [datetime.fromisoformat(frame["time"]) for frame in frames]
    assert times == sorted(times)
    assert wire(report, "sent").endswith(b"".join(site.heard()[-90:]))
    assert "127.0.0.1" not in json.dumps(report)


async def test_identity_refusals_and_faults(rig):
    site = await rig.add("mitsubishi", refused={"contrast"}, maxima={"brightness": 80})
    with pytest.raises(HomeAssistantError):
        await site.set("contrast", 10)
    site.bus.faults.silent = True
    await site.settle(60)
    report = await download(site)
    (display,) = report["displays"]
    assert (
        display["identity"].items() >= {"model": "MDT652S", "serial": REDACTED}.items()
    )
    assert "contrast" in display["failed_reads"]
    assert display["maxima"]["brightness"] == 80
    assert display["unreachable"] == "no_reply"
    assert report["link"]["counters"]["timeouts"] >= 3


async def test_refused_write(rig):
    site = await rig.add("mitsubishi")
    site.panel.refused.add("contrast")
    with pytest.raises(HomeAssistantError):
        await site.set("contrast", 10)
    assert (await download(site))["displays"][0]["refused_writes"] == {"contrast": 1}


async def test_addresses_and_keys(hass, rig):
    lan = await rig.add("planar")
    await lan.reconfigure_display({"mac": "02:00:00:AB:CD:EF"})
    bridge = await rig.start("planar", transport="socket")
    await bridge.connect(device=bridge.form["device"] + "?key=SECRET")
    reports = [await download(lan), await download(bridge)]
    await hass.config_entries.async_unload(bridge.entry.entry_id)
    reports.append(await download(bridge))
    assert [r["serial_scheme"] for r in reports] == [None, "socket", "socket"]
    assert not re.search(r"(?i)127\.0\.0\.1|ab:cd:ef|secret", json.dumps(reports))


async def test_asset_text(rig):
    site = await rig.add("mitsubishi", asset_text="WXQZJ7K9")
    await site.enable("asset_text")
    await site.set("asset_text", SERIAL)
    report = await download(site)
    assert b"C10B" in wire(report)
    for secret in ("WXQZJ7K9", SERIAL):
        assert_hidden(report, secret)


def bad_check(reply):
    return reply[:-2] + bytes(byte ^ 0x40 for byte in reply[-2:])


DAMAGE = {
    "sound": lambda reply: reply,
    "doubled": lambda reply: reply * 2,
    "bad_check": bad_check,
    "no_start": lambda reply: reply[1:],
    "no_header": lambda reply: reply[7:],
}


@pytest.mark.parametrize(
    ("damage", "known"),
    [
        *((damage, True) for damage in DAMAGE),
        *((damage, False) for damage in ("sound", "bad_check", "no_start")),
    ],
)
@pytest.mark.parametrize("bytewise", [False, True])
@pytest.mark.parametrize(
    ("name", "panel"),
    [("planar", {}), ("mitsubishi", {}), ("mitsubishi", {"hex_text": True})],
    ids=["planar", "mitsubishi", "mitsubishi_hex"],
)
async def test_serial_number_in_frames(rig, name, panel, bytewise, damage, known):
    site = await rig.start(name, serial=SERIAL if known else "", **panel)
    await site.connect(settle=0)
    # What it told the flow stands for the first set-up, but not for the next.
    await site.reload(settle=0)
    site.panel.serial, write, damaged = SERIAL, site.port.write, []

    def bad_cable(reply):
        if b"ZQ7" in reply or b"5A5137" in reply.upper():
            damaged.append(reply := DAMAGE[damage](reply))
        if not bytewise:
            write(reply)
            return
        for at in range(len(reply)):
            site.hass.loop.call_later(at / 1000, write, reply[at : at + 1])

    site.port.write = bad_cable
    await site.settle(30)
    report = await download(site)
    assert damaged
    assert b"*" * len(SERIAL) in wire(report)
    assert site.panel.model.encode() in wire(report) or panel
    assert_hidden(report, SERIAL)


async def test_polls_push_out_neither_commands_nor_faults(rig):
    site = await rig.add("planar", range(1, 31))
    site.bus.faults.queued.append(Fault.DROPPED)
    await site.settle(10)
    await site.call("media_player.select_source", source="HDMI 2")
    await site.settle(120)
    frames = (await download(site))["link"]["frames"]
    kept = {
        kind: [f for f in frames if f["kind"] == kind] for kind in ("command", "fault")
    }
    assert "A6 01 00 00 00 07 01 AC 06 00 00 00 0B" in [
        f["bytes"] for f in kept["command"]
    ]
    assert [frame["direction"] for frame in kept["fault"]] == ["unanswered"]
