"""LG signage, which speaks LG's two-letter commands over LAN and RS-232.

A request is two letters with data, and its reply names only the second (`frames`), so
`messages` keeps count of the replies that may still come. The data FF reads for some
commands, and for others makes a wall or presses a key, so only the reads in `catalog`
are ever tried.

Nothing lists what a model has. Most rows are offered only once the display has answered
them, and `sources` grows with what the display reports. `walls` holds the tiling, `raw`
the commands that a user spells out, and `explaining` reads recordings.
"""

from ..family import Family, SerialPort
from .driver import LgDriver

FAMILY = Family(
    key="lg",
    name="LG signage",
    manufacturer="LG",
    driver=LgDriver,
    ports=(9761,),
    serial=SerialPort(driver=LgDriver, baudrate=9600),
)
