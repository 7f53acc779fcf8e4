"""NEC and Sharp NEC MultiSync displays.

The displays use the frames of `external_control`. Four manuals each cover a generation
of models (`models`), and one opcode can mean different things in two generations. So
each row of `catalog` names its generations (`rows`), and a display is offered the rows
that it has answered. The E series has a few rows of its own, and is otherwise asked as
a model without a manual is. `survey` reads a display's inputs, firmware and MAC, and
`traits` turns its profile into its own options and ranges. `commands`, `sensors` and
`schedules` hold the functions that are not a single parameter.

The reply to a write repeats the requested value even if the display ignored it, so
`driver` reads each setting back. NULL can mean either "busy" or "unknown command", so
one NULL does not prove that a function is missing.
"""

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
