"""A user memory's bytes, from the second on, in 43H and 75H."""

import re

from . import fields
from .models import VIDEO_INPUTS, WHITE_BALANCE, Breach, Model, Settings

_CONTROLS = ("contrast", "aperture", "aperture_15k", "brightness", "phase", "chroma")
_NAME_AT = 24
_NAME_LENGTHS = range(1, 19)
_NAME = re.compile(rb"[ ,\-./0-9A-Z_]+")


def decode_name(data: bytes) -> str:
    """Return the name that follows its length."""
    if not data or data[0] not in _NAME_LENGTHS:
        raise Breach("name length is out of range 1 to 18")
    name = fields.sized(data[1:], data[0])
    if not _NAME.fullmatch(name):
        raise Breach(f"undefined character in the name {name!r}")
    return name.decode()


def decode(model: Model, data: bytes) -> Settings:
    """Return the memory that a client sent."""
    fixed = fields.sized(data[:_NAME_AT], _NAME_AT)
    temperatures, hd15, picture, mode, copy = fixed[19:]
    return {
        **{
            name: fields.decode_signed(model, name.removesuffix("_15k"), byte)
            for name, byte in zip(_CONTROLS, fixed, strict=False)
        },
        **{
            f"aspect_{source}": "16:9" if fixed[6] >> bit & 1 else "4:3"
            for bit, source in enumerate(VIDEO_INPUTS)
        },
        **fields.decode_white_balance(model, WHITE_BALANCE, fixed[7:19]),
        "color_temperature_video": fields.MEMORY_TEMPERATURE.value(model, temperatures),
        "color_temperature_dvi": fields.TEMPERATURE.value(model, temperatures),
        "color_temperature_hd15": fields.MEMORY_TEMPERATURE.value(model, hd15),
        "gamma": fields.MEMORY_GAMMA.value(model, picture),
        "scan": fields.MEMORY_SCAN.value(model, picture),
        "ip_mode": fields.MODE.value(model, mode),
        "copy_source": fields.COPY_SOURCE.value(model, copy),
        "copy_destination": fields.COPY_DESTINATION.value(model, copy),
        "name": decode_name(data[_NAME_AT:]),
    }


def encode(memory: Settings) -> bytes:
    """Return a memory as the monitor reports it."""
    name = str(memory["name"]).encode()
    wide = [memory[f"aspect_{source}"] == "16:9" for source in VIDEO_INPUTS]
    return bytes(
        [
            *(int(memory[control]) & 0xFF for control in _CONTROLS),
            sum(flag << bit for bit, flag in enumerate(wide)),
            *fields.encode_white_balance(memory),
            fields.MEMORY_TEMPERATURE.bits(memory["color_temperature_video"])
            | fields.TEMPERATURE.bits(memory["color_temperature_dvi"]),
            fields.MEMORY_TEMPERATURE.bits(memory["color_temperature_hd15"]),
            fields.MEMORY_GAMMA.bits(memory["gamma"])
            | fields.MEMORY_SCAN.bits(memory["scan"]),
            fields.MODE.bits(memory["ip_mode"]),
            fields.COPY_SOURCE.bits(memory["copy_source"])
            | fields.COPY_DESTINATION.bits(memory["copy_destination"]),
            len(name),
            *name,
        ]
    )
