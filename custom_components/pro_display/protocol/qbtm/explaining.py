"""Recorded frames in words."""

from ..driver import format_values
from . import frames
from .catalog import CONTROLS, KEY_CODES

_PARAMETERS = {control.wire: control for control in CONTROLS}


def request(frame: bytes) -> str | None:
    """Say what a request asks."""
    if (command := frames.decode_request(frame)) is None:
        return None
    address, code, value, is_key = command
    if is_key:
        return f"ID {address}: press {KEY_CODES.decode(code) or f'key {code:02X}H'}"
    if value is None:
        return f"ID {address}: read {_name(code)}"
    return f"ID {address}: set {_setting(code, value)}"


def reply(frame: bytes) -> str:
    """Say what a reply means."""
    address, parameter, value = frames.decode(frame)
    return f"ID {address}: {_setting(parameter, value)}"


def _name(parameter: int) -> str:
    control = _PARAMETERS.get(parameter)
    return control.key if control else f"parameter {parameter:02X}H"


def _setting(parameter: int, code: int) -> str:
    control = _PARAMETERS.get(parameter)
    if control and (value := control.kind.decode(code)) is not None:
        return format_values({control.key: value})
    return f"parameter {parameter:02X}H = {code}"
