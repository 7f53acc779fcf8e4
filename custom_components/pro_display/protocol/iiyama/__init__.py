"""iiyama ProLite signage displays."""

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
