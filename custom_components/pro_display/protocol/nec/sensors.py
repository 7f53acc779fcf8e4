"""The measurements that take more than one parameter to read."""

from ..controls import Value
from ..driver import Conversation
from ..errors import Refused
from ..external_control.messages import Client, signed
from .catalog import FAN_STATES, FANS, TEMPERATURES

TEMPERATURE = 0x0279

_SELECT_SENSOR, _SELECT_FAN, _FAN = 0x0278, 0x027A, 0x027B
_SENSOR_FITTED, _PRESENCE, _YES = 0x10F0, 0x114C, 2
# The opcode of the minutes' high word (the low word's is next), and the older opcode
# that counts half hours.
_HOURS = {"operating_hours": (0x11FE, 0x00FF), "total_hours": (0x11FA, 0x00FA)}
# The opcode of the grams. The kilograms' opcode is next.
_CARBON = {"carbon_savings": 0x1010, "carbon_usage": 0x1026}
_WORD = 0x10000
_GRAMS = 1000


def read(client: Client, key: str, is_learned: bool) -> Conversation[Value]:
    """Read a measurement. Learning writes no sensor selection, so may give None."""
    if key in TEMPERATURES:
        if (yield from _select(client, _SELECT_SENSOR, TEMPERATURES[key], is_learned)):
            return signed((yield from client.get(TEMPERATURE)).value) / 2
        return None
    if key in FANS:
        if (yield from _select(client, _SELECT_FAN, FANS[key], is_learned)):
            return FAN_STATES.decode((yield from client.get(_FAN)).value)
        return None
    if key in _HOURS:
        return (yield from _hours(client, *_HOURS[key]))
    if key in _CARBON:
        return (yield from _kilograms(client, _CARBON[key]))
    return (yield from _presence(client))


def select_sensor(client: Client, number: int) -> Conversation[None]:
    """Select the temperature sensor to which a fan offset applies."""
    yield from client.select(_SELECT_SENSOR, number)


def _select(
    client: Client, opcode: int, number: int, may_write: bool
) -> Conversation[bool]:
    """Return whether a sensor is now selected for the next read."""
    if may_write:
        yield from client.select(opcode, number)
        return True
    selected = yield from client.get(opcode)
    # The maximum is the number of sensors.
    if number > selected.maximum:
        raise Refused
    return number == selected.value


def _presence(client: Client) -> Conversation[bool]:
    if (yield from client.get(_SENSOR_FITTED)).value != _YES:
        raise Refused
    return (yield from client.get(_PRESENCE)).value == _YES


def _two_parts(client: Client, high: int, low: int, base: int) -> Conversation[int]:
    """Read a count whose low part may roll over between the reads."""
    lower = (yield from client.get(low)).value
    upper = (yield from client.get(high)).value
    if lower == base - 1:
        again = (yield from client.get(low)).value
        if again != lower:
            lower, upper = again, (yield from client.get(high)).value
    return upper * base + lower


def _hours(client: Client, minutes: int, half_hours: int) -> Conversation[float]:
    try:
        count = yield from _two_parts(client, minutes, minutes + 1, _WORD)
    except Refused:
        return (yield from client.get(half_hours)).value / 2
    return round(count / 60, 2)


def _kilograms(client: Client, grams: int) -> Conversation[float]:
    return (yield from _two_parts(client, grams + 1, grams, _GRAMS)) / _GRAMS
