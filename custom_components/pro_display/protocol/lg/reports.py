"""What the data of a reply means."""

import re

from ..controls import OPERATING_HOURS, SOURCE, Detected, Faults, Value
from ..driver import printable
from ..errors import BadReply, Refused
from . import catalog, sources

_BYTE = re.compile("(?i)[0-9a-f]{2}")
_BYTES = re.compile("(?i)(?:[0-9a-f]{2})+")
_HOURS = re.compile("(?i)[0-9a-f]{1,8}")
_NO_FAN = 0x02


def code_of(data: str) -> int:
    """Return the one byte that most replies hold."""
    if not _BYTE.fullmatch(data):
        raise BadReply
    return int(data, 16)


def value_of(row: catalog.Row, data: str) -> Value:
    """Return a row's value. Raises Refused if the data shows that it has none."""
    if row.key == OPERATING_HOURS and _HOURS.fullmatch(data):
        return int(data, 16)
    code = code_of(data)
    match row.kind:
        case Detected():
            return {0: False, 1: True}.get(code)
        case Faults() if code == _NO_FAN:
            raise Refused
        case Faults(codes):
            faults = tuple(name for name, own in codes.items() if own == code)
            return faults if code < _NO_FAN else None
    if row.key == SOURCE:
        return sources.name_of(code)
    value = row.kind.decode(code)
    if value is None and row.key == catalog.COLOR_TEMPERATURE:
        # Older models have a scale of their own here, which is not in kelvin.
        raise Refused
    return value


def model(data: str) -> str:
    """Return a model's name, which comes as two hex digits for each character."""
    return printable(bytes.fromhex(data)) if _BYTES.fullmatch(data) else data


def firmware(data: str) -> str:
    """Return a version as the display's menu shows it: 041350 is 04.13.50."""
    return ".".join(_BYTE.findall(data)) if _BYTES.fullmatch(data) else data
