"""Planar VM video-wall panels."""

from ..family import Family, SerialPort
from .driver import PlanarDriver

FAMILY = Family(
    key="planar",
    name="Planar VM",
    manufacturer="Planar",
    driver=PlanarDriver,
    ports=(5000,),
    serial=SerialPort(driver=PlanarDriver, baudrate=9600),
    frames="sicp",
    claims=PlanarDriver.claims,
)
