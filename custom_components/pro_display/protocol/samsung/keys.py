"""The remote control's keys."""

from ..controls import Choice

REMOTE = Choice(
    {
        "power": 0x02,
        "input": 0x01,
        "menu": 0x1A,
        "home": 0x79,
        "tools": 0x4B,
        "info": 0x1F,
        "up": 0x60,
        "down": 0x61,
        "left": 0x65,
        "right": 0x62,
        "enter": 0x68,
        "return": 0x58,
        "exit": 0x2D,
        "volume_up": 0x07,
        "volume_down": 0x0B,
        "mute": 0x0F,
        **dict(zip("1234567890", bytes.fromhex("04050608090A0C0D0E11"), strict=True)),
        "hyphen": 0x23,
        "channel_up": 0x12,
        "channel_down": 0x10,
        "red": 0x6C,
        "green": 0x14,
        "yellow": 0x15,
        "blue": 0x16,
        "play": 0x47,
        "pause": 0x4A,
        "stop": 0x46,
        "rewind": 0x45,
        "fast_forward": 0x48,
        "magicinfo": 0x5B,
        "lock": 0x77,
    }
)
