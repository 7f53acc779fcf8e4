"""The waits that both command sets require (section 3.1)."""

from ..timing import Timing

# The manual wants more than each figure, not as much.
_MARGIN = 0.005

POWER = 7.0 + _MARGIN
INPUT = 5.0 + _MARGIN
SAVE = 1.8 + _MARGIN
AUTO_SETUP = 6.0 + _MARGIN
RESET = 30.0 + _MARGIN

# It also wants a reply time-out above 30 s. That is kept for each display, and the rest
# of the chain gets the link back after 2 s. An unanswered read may only mean that the
# display was just switched by hand, so it is asked again once that blackout is over.
TIMING = Timing(
    gap=0.6 + _MARGIN,
    reply=2.0,
    read_wait=8.0,
    write_wait=31.0,
    power_on=POWER,
    power_off=POWER,
    byte=10 / 9600,
)
