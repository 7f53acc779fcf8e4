"""iiyama ProLite signage displays.

The displays speak a dialect of `sicp`, in its headed form. `catalog` is the manual's
table, and `driver` holds the exceptions to it.

A turn-off can wake a display that is already in standby, so the power is read first.
The white balance offsets always read as 0, yet are written in one frame with the gains,
so the driver sends the offsets that were last set. There is no mute command, so a mute
sets both volumes to 0 and notes their levels.
"""

from ..family import Family, SerialPort
from .driver import IiyamaDriver

FAMILY = Family(
    key="iiyama",
    name="iiyama ProLite",
    manufacturer="iiyama",
    driver=IiyamaDriver,
    ports=(5000,),
    # The LHxx42UHS-B1 alone runs at the higher rate.
    serial=SerialPort(driver=IiyamaDriver, baudrate=9600, baudrates=(9600, 115200)),
    frames="sicp",
    claims=IiyamaDriver.claims,
)
