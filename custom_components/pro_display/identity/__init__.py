"""Whether the display that answers is the one that was added.

A subentry stores the model and serial number that the user accepted (`devices`). The
display's client compares them with what answers, and holds commands back if they
differ. This package then asks the user, in a repair issue (`issues`). `models` tells
whether the entry is set up for the wrong model or family: a mismatch. `relinking` gives
an entry another model, family or address, and keeps its entities. `connections` gives
the devices their MAC addresses.
"""

from .connections import async_update_connections
from .devices import (
    all_stored,
    answers_with_own_serial,
    async_accept,
    async_accept_announced,
    async_check,
    async_check_announced,
    async_check_mismatch,
    async_confirm_model,
    async_register_device,
    device_fields,
    device_of,
    find_by_serial,
    overruled_model_data,
    serials,
    stored,
    title_of,
    unused_name,
    with_identity,
)

__all__ = [
    "all_stored",
    "answers_with_own_serial",
    "async_accept",
    "async_accept_announced",
    "async_check",
    "async_check_announced",
    "async_check_mismatch",
    "async_confirm_model",
    "async_register_device",
    "async_update_connections",
    "device_fields",
    "device_of",
    "find_by_serial",
    "overruled_model_data",
    "serials",
    "stored",
    "title_of",
    "unused_name",
    "with_identity",
]
