"""What serial-to-network bridges do: telnet mode, one client only, shared replies."""

from functools import reduce
from operator import xor

import pytest

from homeassistant.exceptions import HomeAssistantError
from simulator.ports import Telnet

from ..checks import fails, refresh
from ..rig import KINDS
from .helpers import watch

WAYS = [
    (name, transport)
    for name in KINDS
    for transport in {"sony_serial": ["socket"]}.get(name, ["tcp", "socket"])
    if not (name in ("sony_sdcp", "qbtm") and transport == "socket")
]
MODES = [None, *Telnet]


async def behind(rig, mode, name, *args, **kwargs):
    site = await rig.start(name, *args, **kwargs)
    site.port.telnet = mode
    return await site.connect()


async def round_trip(site, key, value):
    await site.set(key, value)
    assert site.panel.settings[key] == value
    await refresh(site, key)
    assert site.state(key).state == str(value)


@pytest.mark.parametrize(
    ("name", "transport", "mode"),
    [(*way, Telnet.TEXT) for way in WAYS]
    + [
        (name, None, mode)
        for name in KINDS
        for mode in (Telnet.GREETING_ONLY, Telnet.NEGOTIATING)
    ],
)
async def test_every_level_crosses_a_bridge_that_greets(
    rig, name, transport, mode, complaints
):
    """Among these, some frames end in FF or CR, and some have a CR in their data."""
    site = await behind(rig, mode, name, transport=transport)
    # Only a reply can show that a bridge takes text, so one with a CR comes first.
    site.panel.settings["brightness"] = 13
    await refresh(site, "brightness")
    for level in range(101):
        await site.set("brightness", level)
        assert site.panel.settings["brightness"] == level
    counters = site.entry.runtime_data.link.trace.counters
    assert (counters["noise"], counters["retries"]) == (0, 0)
    assert complaints() == []


@pytest.mark.parametrize("mode", MODES)
async def test_a_first_frame_that_ends_in_ff(rig, mode):
    site = await behind(rig, mode, "planar")
    since = rig.clock.now
    await site.set("brightness", 86)
    assert [frame[-1] for frame in site.heard(since)].count(0xFF) == 1
    assert site.panel.settings["brightness"] == 86


@pytest.mark.parametrize("byte_time", [0, 0.002])
@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    ("key", "parameter", "value"),
    [("red_gain", "user_red", 0xFF), ("sharpness", "sharpness", 0)],
)
async def test_replies_without_a_checksum_are_read_right(
    rig, mode, key, parameter, value, byte_time
):
    """Sharpness is parameter 0D, so its reply has a CR before the value."""
    site = await rig.start("qbtm", settings={parameter: value})
    site.port.telnet, site.port.byte_time = mode, byte_time
    await site.connect()
    await site.enable(key)
    assert site.state(key).state == str(value)
    for each in (7, value):
        await site.set(key, each)
        assert site.panel.settings[parameter] == each
        assert site.state(key).state == str(each)


@pytest.mark.parametrize("mode", Telnet)
async def test_a_last_ff_that_gets_no_reply_is_never_left_out(rig, mode):
    """The monitor would take a byte of the next frame for the value."""
    site = await behind(rig, mode, "qbtm")
    await site.enable("red_gain")
    for value in (255, 0, 255):
        await site.set("red_gain", value)
        assert site.panel.settings["user_red"] == value
    if mode is Telnet.GREETING_ONLY:
        # The price is one spare byte between frames, until a reply shows the dialect.
        assert site.bus.breaches.pop().endswith("bytes outside a frame: ff")


@pytest.mark.parametrize("mode", [None, Telnet.GREETING_ONLY, Telnet.NEGOTIATING])
async def test_ff_inside_a_frame(rig, mode):
    site = await behind(rig, mode, "sony_serial")
    await site.enable("tint", "blue_offset")
    await site.set("tint", -1)
    assert site.panel.settings["phase"] == -1
    await site.set("blue_offset", -1)
    assert site.panel.settings["b_bias"] == -1
    assert (await refresh(site, "blue_offset")).state == "-1"


@pytest.mark.parametrize("mode", Telnet)
async def test_ff_in_a_reply_shows_how_to_send_one(rig, mode):
    site = await behind(rig, mode, "sony_serial", settings={"b_bias": -1})
    await site.enable("tint", "blue_offset")
    assert site.state("blue_offset").state == "-1"
    site.port.drop()
    await site.settle()
    await site.set("tint", -1)
    assert site.panel.settings["phase"] == -1


async def test_a_frame_that_ends_in_ff_shows_it_too(rig):
    site = await behind(rig, Telnet.ESCAPING, "planar")
    await site.set("brightness", 86)
    site.panel.allowed.add(0x70)
    await site.call("pro_display.send_raw", command="70 FF 01", response=True)
    assert site.heard()[-1][7:-1] == bytes.fromhex("70 FF 01")


@pytest.mark.parametrize(
    ("mode", "key", "field", "value"),
    [
        (Telnet.ESCAPING, "tint", "phase", -1),
        (Telnet.TEXT, "red_gain", "r_gain", 0x00D),
    ],
)
async def test_a_frame_that_telnet_mode_damages_names_the_cure(
    rig, mode, key, field, value, complaints
):
    site = await behind(rig, mode, "sony_serial")
    await site.enable(key)
    before = dict(site.panel.settings)
    with pytest.raises(HomeAssistantError, match=r"telnet mode.* raw TCP"):
        await site.set(key, value)
    assert site.panel.settings == before
    assert sum("telnet mode" in line for line in complaints()) == 1
    assert all("unfinished frame" in breach for breach in site.bus.breaches)
    site.bus.breaches.clear()

    site.port.telnet = None
    site.port.drop()
    await site.settle(60)
    await site.set(key, value)
    assert site.panel.settings[field] == value


@pytest.mark.parametrize("mode", MODES)
async def test_other_silences_are_not_put_down_to_telnet_mode(rig, mode):
    site = await behind(rig, mode, "planar")
    site.bus.faults.silent = True
    with fails("no_reply"):
        await site.set("brightness", 80)


async def test_a_bridge_that_is_set_to_raw_gets_nothing_doubled(rig):
    site = await behind(rig, Telnet.NEGOTIATING, "planar")
    await round_trip(site, "brightness", 86)
    site.port.telnet = None
    site.port.drop()
    await site.set("brightness", 80)
    await round_trip(site, "brightness", 86)


@pytest.mark.parametrize("mode", [None, Telnet.GREETING_ONLY])
@pytest.mark.parametrize("noise", ["FF F8", "FF FF", "FF FD 00 FF FB 00", "0D 00"])
async def test_noise_does_not_pass_for_telnet(rig, mode, noise):
    site = await behind(rig, mode, "sony_serial")
    await site.enable("tint")
    site.port.overhear(bytes.fromhex(noise))
    await site.settle(1)
    await site.set("tint", -1)
    assert site.panel.settings["phase"] == -1


@pytest.mark.parametrize(("name", "transport"), WAYS)
async def test_a_port_that_another_controller_holds(rig, name, transport, caplog):
    site = await rig.start(name, transport=transport)
    site.port.one_client = True
    await site.connect()
    await site.reload()
    await site.set("brightness", 11)

    site.port.taken = True
    site.port.drop()
    before = site.port.connections
    with pytest.raises(HomeAssistantError, match=r"closed.*nother controller may"):
        await site.set("brightness", 12)
    await site.settle(120)
    assert site.state().state == "unavailable"
    assert caplog.text.count("closed, and another controller may hold") == 1
    assert site.port.connections - before < 40

    site.port.taken = False
    await site.settle(60)
    await round_trip(site, "brightness", 12)


def sealed(text):
    frame = bytes.fromhex(text)
    return frame + bytes([reduce(xor, frame)])


def external_control(kind, body):
    checked = f"00A{kind}{len(body) + 2:02X}\x02{body}\x03".encode()
    return b"\x01" + checked + bytes([reduce(xor, checked)]) + b"\r"


# What a display at ID 1 tells another controller: that it lacks a function (QBTM says
# nothing, so here it reports its contrast), and that it has set a brightness of 77.
_EXTERNAL = external_control("B", "BE"), external_control("F", "000010000064004D")
_A6 = sealed("21 01 00 00 04 01 00 01"), sealed("21 01 00 00 04 01 00 00")
_SDCP = b"\x03\x0bSONY\x00\x01"
OVERHEARD = {
    "mitsubishi": _EXTERNAL,
    "nec": _EXTERNAL,
    "planar": _A6,
    "iiyama": (sealed("21 01 00 00 04 01 00 03"), _A6[1]),
    "philips": (sealed("06 01 00 00 18"), sealed("06 01 00 00 06")),
    "samsung": (
        bytes.fromhex("AA FF 01 03 4E 5C 01 AE"),
        bytes.fromhex("AA FF 01 03 41 58 4D E9"),
    ),
    "lg": (b"t 01 NGffx", b"g 01 OK4dx"),
    "qbtm": (b"QBTM\xf3\x01\x08\x50", b"QBTM\xf3\x01\x09\x4d"),
    "sony_sdcp": (_SDCP + b"\x00\xb0\x00\x00\x02\x01\x01", None),
    "sony_serial": (bytes.fromhex("02 04 41 01 05 01 B4"), None),
}
# Before the display's own reply, and after it.
MOMENTS = [0.001, 0.007, 0.03, 0.2]


@pytest.mark.parametrize(("name", "transport"), WAYS)
async def test_refusals_to_another_controller_are_not_ours(rig, name, transport):
    site = await rig.add(name, transport=transport)
    await site.set("brightness", 19)
    brightness, player = watch(site, "brightness"), watch(site)
    refusal, _ = OVERHEARD[name]
    for level, after in enumerate(MOMENTS, 20):
        site.port.overheard = [(after, refusal)]
        await site.set("brightness", level)
        assert site.panel.settings["brightness"] == level
        await site.settle(70)
    source, code = next(iter(site.kind.sources.items()))
    site.port.overheard = [(MOMENTS[0], refusal)]
    await site.call("media_player.select_source", source=source)
    await site.settle(70)
    assert site.panel.settings["source"] == code
    assert site.state().attributes["source"] == source
    assert brightness == ["20", "21", "22", "23"]
    assert set(player) == {"on"}


@pytest.mark.parametrize("after", MOMENTS)
@pytest.mark.parametrize("name", [name for name in KINDS if OVERHEARD[name][1]])
async def test_an_acknowledgement_to_another_does_not_confirm_ours(rig, name, after):
    site = await rig.add(name)
    await site.set("brightness", 19)
    _, acknowledgement = OVERHEARD[name]
    site.port.overheard = [(MOMENTS[-1], acknowledgement)]
    await site.settle(30)
    site.panel.refused.add("brightness")
    site.port.overheard = [(after, acknowledgement)]
    with pytest.raises(HomeAssistantError):
        await site.set("brightness", 30)
    assert site.panel.settings["brightness"] == 19
    assert site.state("brightness").state != "30"


@pytest.mark.parametrize(("name", "after"), [("planar", 0.03), ("mitsubishi", 0.001)])
async def test_nor_does_the_first_that_is_ever_overheard(rig, name, after):
    """It follows our refusal, or it names another value."""
    site = await rig.add(name)
    await site.set("brightness", 19)
    site.panel.refused.add("brightness")
    site.port.overheard = [(after, OVERHEARD[name][1])]
    with fails("refused"):
        await site.set("brightness", 30)
    assert site.state("brightness").state == "19"
