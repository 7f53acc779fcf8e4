"""Philips professional displays, from SICP 1.6 on."""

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
