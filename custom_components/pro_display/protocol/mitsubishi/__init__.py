"""The Mitsubishi MDT652S.

The display has two command sets, and the user chooses one. The extended set (`driver`,
`catalog`, `reports`, `schedule`) uses the frames of `external_control`, and addresses
each display on a chain by its ID. The basic set (`basic`) has a few short ASCII
commands, no IDs, and no error replies.

Both sets are slow: the manual requires 600 ms between commands, and hold-offs of up to
30 s (`timing`). A code that the manual does not list can upset the display, so `raw`
checks the extended set's raw commands against the manual.
"""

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
