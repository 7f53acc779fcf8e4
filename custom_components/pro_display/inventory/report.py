"""The inventory's rows, as data and in words."""

from collections.abc import Sequence
from typing import Any

from homeassistant.core import HomeAssistant

from .. import identity
from ..const import CONF_DISPLAY_ID
from ..links import LinkConfig
from ..wording.texts import Texts
from . import hours
from .records import Record

COLUMNS = (
    "name",
    "area",
    "make",
    "model",
    "serial_number",
    "firmware",
    "address",
    "display_id",
    "hours",
    "state",
    "faults",
    "entity_id",
)

type Row = dict[str, Any]


async def async_rows(hass: HomeAssistant, records: Sequence[Record]) -> list[Row]:
    """Return a row for each display, with None for what is not known."""
    await hours.async_read(records)
    return [_row(r, await hours.async_last_known(hass, r)) for r in records]


def _row(record: Record, operating_hours: int | None) -> Row:
    device = identity.device_fields(record.entry, record.subentry)
    return {
        "name": record.name,
        "area": record.area.name if record.area else None,
        "make": device["manufacturer"],
        "model": device["model"],
        "serial_number": device["serial_number"],
        "firmware": device["sw_version"],
        "address": LinkConfig(record.entry.data).label,
        "display_id": record.subentry.data[CONF_DISPLAY_ID],
        "hours": operating_hours,
        "state": record.state.value,
        "faults": [fault.key for fault in record.faults],
        "entity_id": record.entity_id,
    }


def in_words(records: Sequence[Record], rows: Sequence[Row], texts: Texts) -> list[Row]:
    """Return rows with their states and faults as a person reads them."""
    return [
        row
        | {
            "state": texts.phrase(f"state_{row['state']}"),
            "faults": ", ".join(texts.fault(*fault) for fault in record.faults),
        }
        for record, row in zip(records, rows, strict=True)
    ]
