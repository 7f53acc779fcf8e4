"""Secured Protocol. No manual that was read has it: python-samsung-mdc does."""

from ..errors import PinBlocked, WrongPin
from ..transport import Login

LOGIN = Login(
    greeting=b"MDCSTART<<TLS>>",
    accepted=b"MDCAUTH<<PASS>>",
    refusals={b"MDCAUTH<<FAIL:0x01>>": WrongPin, b"MDCAUTH<<FAIL:0x02>>": PinBlocked},
)
