"""Frames built as the manual describes them, and ways to watch and script a chain."""

from functools import reduce
from operator import xor

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component


def checked(header, body):
    """Wrap a header and a message, as the manual prints them, into a frame."""
    data = f"{header}\x02{body}\x03".encode("latin-1")
    return b"\x01" + data + bytes([reduce(xor, data)]) + b"\r"


def answer(kind, body):
    """Return a reply from display 1."""
    return checked(f"00A{kind}{len(body) + 2:02X}", body)


def spell(frame):
    """Return a frame as `AE00100032` (ID, type, body), or a basic one as `vP`."""
    text = frame.decode("latin-1")
    return text[2] + text[4] + text[8:-3] if text[0] == "\x01" else text[2:-1]


def timeline(site, since=0):
    return [(time, spell(frame)) for time, frame in site.bus.heard if time >= since]


def times(site, message, since=0):
    return [time for time, heard in timeline(site, since) if heard == message]


def following(site, message, since=0):
    """Return the wait after a message's first sending, and its display's next one."""
    (sent, *_) = times(site, message, since)
    return next(
        (time - sent, heard)
        for time, heard in timeline(site, since)
        if time > sent and (len(message) < 4 or heard[0] == message[0])
    )


def intercept(site, message, change):
    """Pass the replies to one message through a function. None is a lost reply."""
    send = site.bus.reply

    def reply(panel, frame, latency):
        if spell(site.bus.heard[-1].frame) == message:
            frame = change(frame)
        return None if frame is None else send(panel, frame, latency)

    site.bus.reply = reply


def lose_once(site, message):
    losses = iter([None])
    intercept(site, message, lambda frame: next(losses, frame))


async def add(rig, *args, form=None, enable=(), **kwargs):
    """Add displays with a form of one's own, and some more of their entities."""
    site = await rig.start("mitsubishi", *args, **kwargs)
    await site.connect(**form or {})
    if enable:
        await site.enable(*enable)
    return site


async def read(site, key="player"):
    """Return an entity's state after a fresh read."""
    await async_setup_component(site.hass, "homeassistant", {})
    await site.call("homeassistant.update_entity", key)
    return site.state(key)


async def act(site, action, **data):
    return await site.call(f"pro_display.{action}", **data)


async def failure(call):
    """Return the error that a call must raise."""
    with pytest.raises(HomeAssistantError) as caught:
        await call
    return caught.value
