"""Whether the display that answers is the one that was added.

A subentry stores the model and serial number that the user accepted (`devices`). The
display's client compares them with what answers, and holds commands back if they
differ. This package then asks the user, in a repair issue (`issues`). `models` tells
whether another model or family would fit better, and `relinking` changes an entry to
it, or to another address, and keeps its entities.
"""

from .devices import (
    all_stored,
    async_accept,
    async_accept_announced,
    async_check,
    async_check_announced,
    async_check_fit,
    async_settle_model,
    device_fields,
    is_in_place,
    overruling,
    owners,
    recorded,
    serials,
    stored,
)

__all__ = [
    "all_stored",
    "async_accept",
    "async_accept_announced",
    "async_check",
    "async_check_announced",
    "async_check_fit",
    "async_settle_model",
    "device_fields",
    "is_in_place",
    "overruling",
    "owners",
    "recorded",
    "serials",
    "stored",
]
