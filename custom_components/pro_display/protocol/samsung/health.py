"""The display's status report, which holds its faults, signal and temperature."""

from ..controls import SIGNAL, Faults, Values

DIAGNOSIS = "self_diagnosis"
TEMPERATURE = "temperature_1"
LENGTH = 6
# Each fault's code is its offset in the report.
FAULTS = Faults({"lamp": 0, "heat": 1, "light_sensor": 2, "fan": 5})

_SIGNAL_AT, _TEMPERATURE_AT = 3, 4
# Only 1 is a fault. 2 is a sensor that works, a fan that is not fitted, or an app that
# needs no signal.
_FAULT = 1
_HOTTEST = 125


def decode(data: bytes) -> Values:
    """Return the values in a report, less a temperature that is not measured."""
    values: Values = {
        DIAGNOSIS: tuple(n for n, at in FAULTS.codes.items() if data[at] == _FAULT),
        SIGNAL: data[_SIGNAL_AT] != _FAULT,
    }
    degrees = data[_TEMPERATURE_AT]
    return values | ({TEMPERATURE: degrees} if degrees <= _HOTTEST else {})
