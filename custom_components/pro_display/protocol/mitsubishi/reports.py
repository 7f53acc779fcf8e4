"""What the replies to the MDT652S's reading commands say."""

from ..controls import POWER, SIGNAL, Values
from ..external_control import reports
from ..external_control.messages import unhex
from ..external_control.reports import Report
from .catalog import AUTO_BRIGHTNESS_BITS, FAULTS, LIGHT_READINGS

# The manual strikes out the two power-saving modes, and a display in either is not on.
# The LM55P1 reports 0F when it is off.
POWER_MODES = {1: True, 2: False, 3: False, 4: False, 0x0F: False}


def _auto_brightness(rest: str) -> Values:
    (bits,) = unhex(rest, 1)
    return {key: bool(bits >> at & 1) for at, key in enumerate(AUTO_BRIGHTNESS_BITS)}


def _light(rest: str) -> Values:
    data = unhex(rest, 6)
    return {
        key: int.from_bytes(data[at * 2 : at * 2 + 2])
        for at, key in enumerate(LIGHT_READINGS)
    }


def _timing(rest: str) -> Values:
    values = reports.TIMING.decode(rest)
    # On related displays, "out of range" also stands for no signal at all.
    synced = bool(values["vertical_frequency"]) and not values["signal_out_of_range"]
    return values | {SIGNAL: synced}


def _faults(rest: str) -> Values:
    return {"self_diagnosis": reports.faults(FAULTS, unhex(rest))}


LIGHT = Report("C223", "C323(..)", _light)
REPORTS = {
    POWER: reports.power(POWER_MODES),
    "auto_brightness_setup": Report("C221", "C321(..)", _auto_brightness),
    "light": LIGHT,
    "timing": reports.TIMING._replace(decode=_timing),
    "self_diagnosis": Report("B1", "A1", _faults),
    "clock": reports.CLOCK,
}
