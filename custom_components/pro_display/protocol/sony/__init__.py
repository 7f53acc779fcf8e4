"""Sony LMD-1951MD, LMD-1750W, LMD-2050W and LMD-2450W."""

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
