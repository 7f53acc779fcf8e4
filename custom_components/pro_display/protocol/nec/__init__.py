"""NEC and Sharp NEC MultiSync displays."""

from ..family import Family, SerialPort
from .driver import NecDriver
from .models import is_multisync

FAMILY = Family(
    key="nec",
    name="NEC MultiSync",
    manufacturer="NEC",
    driver=NecDriver,
    ports=(7142,),
    serial=SerialPort(driver=NecDriver, baudrate=9600),
    frames="external_control",
    claims=is_multisync,
)
