"""An LMD-1951MD's user memory: 43H and 75H, from the second byte on."""

from collections.abc import Mapping
from string import ascii_uppercase, digits
from typing import Any, NamedTuple, override

from ..controls import Choice, Kind, Text, Value, Values
from ..errors import BadReply, DisplayError, UnknownOption
from .catalog import (
    ASPECTS,
    BALANCE,
    GAMMAS,
    IP_MODES,
    LEVEL,
    MEDICAL_TEMPERATURES,
    PHASE,
    SCANS,
    VIDEO_INPUTS,
    codes,
)
from .frames import pack_balance, unpack_balance
from .scopes import ABOVE_15K, AT_15K

NAME = Text(
    shortest=1,
    longest=18,
    alphabet=f"{ascii_uppercase}{digits} ,-./_",
    shown_as="A-Z 0-9 , - . / _ ␣",
)
PRESET_TEMPERATURES = codes(MEDICAL_TEMPERATURES).without("user", "user_2")
USER_TEMPERATURES = Choice.of("user user_2")

_BALANCE_AT = 7
_NAME_AT = 24


class _Bits(NamedTuple):
    kind: Kind
    byte: int
    shift: int = 0
    mask: int = 0xFF


_TEMPERATURE = codes(MEDICAL_TEMPERATURES)
_FIELDS = {
    "contrast": _Bits(LEVEL, 0),
    "sharpness": _Bits(LEVEL, 1),
    "sharpness_15k": _Bits(LEVEL, 2),
    "brightness": _Bits(LEVEL, 3),
    "tint": _Bits(PHASE, 4),
    "color": _Bits(LEVEL, 5),
    **{
        f"aspect_{name}": _Bits(codes(ASPECTS), 6, bit, 1)
        for bit, name in enumerate(VIDEO_INPUTS)
    },
    "color_temperature_video": _Bits(_TEMPERATURE, 19, 4, 7),
    "color_temperature_dvi": _Bits(_TEMPERATURE, 19, 0, 7),
    "color_temperature_hd15": _Bits(_TEMPERATURE, 20, 4, 7),
    "gamma": _Bits(codes(GAMMAS), 21, 4, 7),
    "scan": _Bits(codes(SCANS), 21, 0, 7),
    "ip_mode": _Bits(codes(IP_MODES), 22),
    "white_balance_preset": _Bits(PRESET_TEMPERATURES, 23, 0, 7),
    "white_balance_destination": _Bits(USER_TEMPERATURES, 23, 3, 3),
}
KINDS: Mapping[str, Kind] = {
    "name": NAME,
    **{key: bits.kind for key, bits in _FIELDS.items()},
    **BALANCE,
}

# The settings that loading a memory changes, and that cannot be read otherwise.
SETTINGS = ("contrast", "brightness", "tint", "color", "gamma", "scan", "ip_mode")
# The settings of which a memory holds several values: for each scope, the field.
SCOPED: Mapping[str, Mapping[str, str]] = {
    "aspect": {source: f"aspect_{name}" for name, source in VIDEO_INPUTS.items()},
    "sharpness": {AT_15K: "sharpness_15k", ABOVE_15K: "sharpness"},
}


class Contents(Kind):
    """Any of a memory's settings, by name."""

    kinds = KINDS

    @override
    def check(self, value: Any) -> Value:
        for key, setting in value.items():
            if key not in KINDS:
                raise UnknownOption(value=key, options=", ".join(KINDS))
            try:
                KINDS[key].check(setting)
            except DisplayError as err:
                err.details["field"] = key
                raise
        return None


def decode(data: bytes) -> Values:
    """Return a memory's settings."""
    if len(data) <= _NAME_AT:
        raise BadReply
    # Spaces are part of a name, at either end too.
    name = data[_NAME_AT + 1 :][: data[_NAME_AT]].decode("latin-1")
    values: Values = {"name": "".join(c for c in name if c in NAME.alphabet)}
    for key, (kind, byte, shift, mask) in _FIELDS.items():
        code = data[byte] >> shift & mask
        values[key] = kind.decode(code - 0x100 if code & 0x80 else code)
    return values | dict(zip(BALANCE, unpack_balance(data[_BALANCE_AT:]), strict=True))


def patch(data: bytes, settings: Mapping[str, Value]) -> bytes:
    """Return a memory with some checked settings replaced."""
    if len(data) <= _NAME_AT:
        raise BadReply
    fixed, name = bytearray(data[:_NAME_AT]), data[_NAME_AT:]
    for key, value in settings.items():
        if key in BALANCE:
            at = _BALANCE_AT + 2 * list(BALANCE).index(key)
            fixed[at : at + 2] = pack_balance(BALANCE[key].encode(value))
        elif key in _FIELDS:
            kind, byte, shift, mask = _FIELDS[key]
            fixed[byte] &= ~(mask << shift)
            fixed[byte] |= (kind.encode(value) & mask) << shift
        else:
            name = pack_name(str(value))
    return bytes(fixed) + name


def pack_name(name: str) -> bytes:
    """Return the bytes of a checked name, preceded by its length."""
    return bytes((len(name),)) + name.encode("ascii")
