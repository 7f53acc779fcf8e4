"""Planar VM video-wall panels.

The panels speak a dialect of `sicp`, in its headed form. `catalog` is the manual's
table, and `driver` adds the tiling presets.

Related panels give reports of other lengths than the manual's, so the driver notes each
report's length to learn which values a panel has. There is no mute command: a mute is
volume 0 (`sicp.muting`).
"""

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
