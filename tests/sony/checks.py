"""What the Sony tests share."""

from homeassistant.const import STATE_OFF, STATE_ON

from .manuals import SERIAL


def shown(value):
    """Return a value as an entity's state."""
    return (
        {True: STATE_ON, False: STATE_OFF}[value]
        if isinstance(value, bool)
        else str(value)
    )


def commands(site, since=0):
    """Return what was sent, without its framing and without the questions."""
    if site.way == SERIAL:
        blocks = (frame[4:-1] for frame in site.heard(since))
        return [block.hex(" ").upper() for block in blocks if block[0] < 0x60]
    strings = (frame[13:].decode() for frame in site.heard(since))
    return [string for string in strings if not string.startswith("STATget")]


def answer_with(monkeypatch, site, change):
    """Have the monitor's replies changed on their way out."""
    reply = site.bus.reply
    monkeypatch.setattr(
        site.bus, "reply", lambda panel, data, wait: reply(panel, change(data), wait)
    )


def answer_next(monkeypatch, site, *replies):
    """Have the monitor's next replies replaced by these bytes."""
    waiting = list(replies)
    answer_with(monkeypatch, site, lambda data: waiting.pop(0) if waiting else data)
