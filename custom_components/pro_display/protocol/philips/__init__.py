"""Philips professional displays, from SICP 1.6 on.

The displays speak `sicp` in many versions, so `driver` learns in three steps. `forms`
finds which of the three forms of frame a display answers. `survey` reads its version
and platform, which make up its `edition`. `catalog` then builds that edition's rows,
and a readable row is offered once the display has answered it.

One code can mean different things in two editions. Sources have three numberings
(`sources`), and a wall's size is counted in two ways, which may take a test write to
tell apart (`walls`). `groups` corrects the reports that cannot be written back as read.
`lan` reads whether the LAN port will stay open in standby.
"""

from ..family import Family, SerialPort
from .driver import PhilipsDriver

FAMILY = Family(
    key="philips",
    name="Philips professional display",
    manufacturer="Philips",
    driver=PhilipsDriver,
    ports=(5000,),
    # Before SICP 2.05 the rate was a menu item.
    serial=SerialPort(
        driver=PhilipsDriver,
        baudrate=9600,
        baudrates=(1200, 2400, 4800, 9600, 19200, 38400, 57600),
    ),
    frames="sicp",
    claims=PhilipsDriver.claims,
)
