"""The Mitsubishi MDT652S."""

from ..family import Family, SerialPort
from .basic import BasicDriver
from .driver import MitsubishiDriver, is_mdt652s

FAMILY = Family(
    key="mitsubishi",
    name="Mitsubishi MDT652S",
    manufacturer="Mitsubishi",
    driver=MitsubishiDriver,
    ports=(63007, 3007),
    serial=SerialPort(driver=MitsubishiDriver, baudrate=9600, half_duplex=True),
    command_sets={"extended": MitsubishiDriver, "basic": BasicDriver},
    frames="external_control",
    claims=is_mdt652s,
)
