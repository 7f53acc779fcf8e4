"""The waits that both command sets require (section 3.1)."""

from ..driver import Timing

# The manual requires a wait longer than each figure, not equal to it.
_MARGIN = 0.005

POWER = 7.0 + _MARGIN
INPUT = 5.0 + _MARGIN
SAVE = 1.8 + _MARGIN
AUTO_SETUP = 6.0 + _MARGIN
RESET = 30.0 + _MARGIN

# The extended set's hold-offs, by the type of a message and the start of its body.
HOLD_OFFS = {
    "AC203D6": POWER,
    "A0C": SAVE,
    "A0D": SAVE,
    "E0060": INPUT,
    "E001E": AUTO_SETUP,
    "E0004": RESET,
    "E0006": RESET,
}

# The manual also requires a reply timeout above 30 s. That timeout applies to each
# display, and the rest of the chain gets the link back after 2 s. An unanswered read
# may only mean that the display was just switched by hand, so the read is retried once
# that blackout is over.
TIMING = Timing(
    gap=0.6 + _MARGIN,
    reply=2.0,
    read_wait=8.0,
    write_wait=31.0,
    power_on=POWER,
    power_off=POWER,
    byte=10 / 9600,
)
