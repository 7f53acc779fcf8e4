"""Frames as the manual builds them, and a display that is ready for a test."""

from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics

QM, WALL, FLIP = "QM55B", "VM55T-E", "Flip"
SOURCES = {
    "HDMI 1": 0x21,
    "HDMI 2": 0x23,
    "HDMI 3": 0x31,
    "DisplayPort": 0x25,
    "DVI": 0x18,
    "PC": 0x14,
    "MagicInfo S": 0x60,
    "URL Launcher": 0x63,
    "Screen Mirroring": 0x61,
}


def summed(text):
    """Return a frame, given all of it but the first byte and the checksum."""
    body = bytes.fromhex(text)
    return b"\xaa" + body + bytes([sum(body) % 256])


def accepted(message, display_id=0):
    length = len(bytes.fromhex(message)) + 1
    return summed(f"FF {display_id:02X} {length:02X} 41 {message}")


def answer_with(site, replies):
    """Have the bus answer some requests with given bytes, in place of its display."""
    bus, receive = site.bus, site.bus.receive

    def answer(data):
        if data in replies:
            bus.hear(data)
            bus.reply(site.panel, replies[data], 0.02)
        else:
            receive(data)

    bus.receive = answer


async def add(rig, *keys, ids=(0,), **panel):
    """Add displays, wait until all is learned, and enable some entities."""
    site = await rig.add("samsung", ids, **panel)
    if keys:
        await site.enable(*keys)
    return site


async def diagnostics(site):
    return await async_get_config_entry_diagnostics(site.hass, site.entry)
