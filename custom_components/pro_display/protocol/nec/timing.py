"""The waits. Two manuals give a gap and two give hold-offs, so all models get both."""

from ..driver import Timing
from .keys import POWER_KEYS, SLOW_KEYS

# The manuals require a wait longer than each figure, not equal to it.
_MARGIN = 0.005

POWER = 15.0 + _MARGIN
INPUT = 10.0 + _MARGIN
# Displays may answer a broadcast, and the waits run from the reply.
BROADCAST_REPLY = 0.2

# By the type of a message and the start of its body.
HOLD_OFFS = {
    "AC203D6": POWER,
    **{f"AC210{key:04X}": POWER for key in POWER_KEYS},
    **{f"AC210{key:04X}": INPUT for key in SLOW_KEYS},
    # The input, by both of its opcodes, and the inputs of the other pictures.
    **dict.fromkeys(("E0060", "E1106", "E0273"), INPUT),
    **dict.fromkeys(("E110E", "E110F", "E1110", "E1111"), INPUT),
    # Auto setup, and both factory resets.
    **dict.fromkeys(("E001E", "E02CB0001", "E0004"), INPUT),
}

# No manual gives a timeout. An M551 replies in 0.15 s, and took 0.85 s while it was
# starting. It still lost requests 15 s after power-on, and none at 30 s.
TIMING = Timing(
    gap=0.6 + _MARGIN,
    reply=2.0,
    read_wait=4.0,
    write_wait=5.0,
    power_on=POWER,
    power_off=POWER,
    silent_after_power=30.0,
    byte=10 / 9600,
)
