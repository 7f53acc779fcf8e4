"""Extended messages as a user spells them out: a type, then a body in hex."""

import re

from ..conversation import Effect, Request
from ..driver import Setup
from ..errors import InvalidRaw, Unsupported, Unverified
from . import frames, messages
from .catalog import CONTROLS, MONITOR_ID, RESETS, SELECT_SENSOR
from .frames import Type

_MESSAGE = re.compile(rf"([ACEace]) *([ -~]{{2,{frames.LONGEST_BODY}}})")
# Asset text is the only part of a message that is not hex.
_ASSET_WRITE = re.compile(r"(C00E *[0-9A-F]{2}) ?(.*)", re.IGNORECASE)
_FORMS = {
    Type.COMMAND: ("([0-9A-F]{2})+", "A 01D6"),
    Type.GET: ("[0-9A-F]{4}", "C 0010"),
    Type.SET: ("[0-9A-F]{8}", "E 0010 0032"),
}

_STANDBY_COMMANDS = ("01D6", "C203D6", "C216", "C217")
_ID_COMMANDS = ("0E", "C220")
_COMMANDS = (
    *_STANDBY_COMMANDS,
    *_ID_COMMANDS,
    *("07", "0C", "0D", "B1", "C00B", "C00E"),
    *("C211", "C212", "C213", "C214", "C221", "C222", "C223", "C224"),
)
_OPCODES = {control.wire for control in CONTROLS} | {
    MONITOR_ID,
    SELECT_SENSOR,
    *RESETS.codes.values(),
}


def request(address: int, command: str, setup: Setup) -> Request:
    """Frame a message, unless the manual warns against it."""
    type_, body = _parse(command)
    if type_ is Type.COMMAND:
        if setup.half_duplex and body.startswith(_ID_COMMANDS):
            raise Unsupported
        listed, echo = body.startswith(_COMMANDS), ""
    else:
        listed, echo = int(body[:4], 16) in _OPCODES, f"..{body[:4]}"
    # A code that the manual does not list can upset the display.
    if not listed and not setup.unverified:
        raise Unverified
    effect = Effect.READ if type_ is Type.GET else Effect.ONCE
    return messages.request(address, type_, body, effect, echo)


def suits_standby(request: Request) -> bool:
    """Return whether a display that is off takes a request."""
    _, type_, body = frames.decode(request.frame)
    return type_ == Type.COMMAND and body.startswith(_STANDBY_COMMANDS)


def _parse(command: str) -> tuple[Type, str]:
    if not (message := _MESSAGE.fullmatch(command.strip())):
        raise InvalidRaw(example=_FORMS[Type.GET][1], longest=frames.LONGEST_BODY)
    type_, digits, text = Type(message[1].upper()), message[2], ""
    if type_ is Type.COMMAND and (asset := _ASSET_WRITE.fullmatch(digits)):
        digits, text = asset.groups()
    digits = digits.replace(" ", "").upper()
    form, example = _FORMS[type_]
    if not re.fullmatch(form, digits):
        raise InvalidRaw(example=example, longest=frames.LONGEST_BODY)
    return type_, digits + text
