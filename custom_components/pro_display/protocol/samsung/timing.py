"""The waits. The manual gives only those around a change of power."""

from ..driver import Timing

# The manual has a controller wait this long after a turn-on, and then connect anew.
POWER_ON = 10.0
# The manual gives no time for a restart. A start alone takes about 30 s.
RESTART = 90.0

# By message: a turn-on, a restart, and the remote control's power key.
HOLD_OFFS = dict.fromkeys((b"\x11\x01", b"\x11\x02", b"\xb0\x02"), POWER_ON)

# The manual gives no gap, and gives a change of power 2 s to be acknowledged.
TIMING = Timing(
    gap=0.02,
    reply=1.0,
    read_wait=3.0,
    write_wait=4.0,
    power_on=POWER_ON,
    # A QB43C is silent until 31 s after it is turned on.
    silent_after_power=35.0,
    byte=10 / 9600,
)
