"""Which raw messages of the extended set may be sent."""

from ..driver import Setup
from ..errors import Unsupported, Unverified
from ..external_control.frames import Type
from .catalog import CONTROLS, MONITOR_ID, RESETS, SELECT_SENSOR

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

IN_STANDBY = tuple(Type.COMMAND + command for command in _STANDBY_COMMANDS)


def check(type_: Type, body: str, setup: Setup) -> None:
    """Raise if the manual warns against a message."""
    if type_ is Type.COMMAND:
        if setup.half_duplex and body.startswith(_ID_COMMANDS):
            raise Unsupported
        listed = body.startswith(_COMMANDS)
    else:
        listed = int(body[:4], 16) in _OPCODES
    # A code that the manual does not list can upset the display.
    if not listed and not setup.unverified:
        raise Unverified
