"""Samsung signage, which speaks MDC (Multiple Display Control).

A request is a code with data, and its reply repeats the code (`frames`, `messages`).
A code alone reads. With one byte more it sets, unless the code has sub-commands, so
nothing is ever probed with data.

A code means the same on every model, but nothing lists what a model has: some have four
commands, and no name. So every row of `catalog` but the power and the source is offered
only once the display has answered it, and `sources` grows with what the display
reports. `health`, `walls`, `clock` and `timers` hold the functions that are not one
byte, `identification` asks a display what it is, and `explaining` reads recordings.
"""

from ..family import Family, SerialPort
from .driver import SamsungDriver
from .login import LOGIN

FAMILY = Family(
    key="samsung",
    name="Samsung signage",
    manufacturer="Samsung",
    driver=SamsungDriver,
    ports=(1515,),
    default_id=0,
    login=LOGIN,
    serial=SerialPort(driver=SamsungDriver, baudrate=9600),
)
