"""The waits. No page of LG's gives a time, so these are what other drivers leave."""

from ..driver import Timing

# Some displays answer a broadcast. Their replies must be over before the next request.
AFTER_BROADCAST = 0.5

TIMING = Timing(gap=0.1, reply=1.0, read_wait=3.0, write_wait=4.0, byte=10 / 9600)
