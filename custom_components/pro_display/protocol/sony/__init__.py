"""Sony LMD-1951MD, LMD-1750W, LMD-2050W and LMD-2450W.

A monitor has two unrelated protocols, and so two drivers, which share one `catalog`.
Over RS-232C, `serial` sends binary command blocks (`frames`); `paired` and `memory` lay
out the blocks that hold several settings. Over Ethernet, `vmc` sends text commands in
`sdcp` packets, and `sdap` reads the advertisements by which monitors are found.

Little can be read, so most values are only what was last written, kept for each input
(`scopes`). RS-232C has no power command, and the monitor refuses settings there until
remote control is switched on. During an automatic adjustment a monitor gives no status,
which must not be taken for a fault (`adjusting`).
"""

from ..family import Family, SerialPort
from ..transport import Search
from . import sdap
from .catalog import MODELS
from .sdcp import PORT
from .serial import SerialDriver
from .vmc import VmcDriver

FAMILY = Family(
    key="sony",
    name="Sony LMD",
    manufacturer="Sony",
    driver=VmcDriver,
    ports=(PORT,),
    default_id=0,
    serial=SerialPort(
        driver=SerialDriver, baudrate=38400, even_parity=True, addressed=False
    ),
    models=MODELS,
    # A monitor advertises every 15 s.
    search=Search(port=sdap.PORT, parse=sdap.parse, duration=17.0),
)
