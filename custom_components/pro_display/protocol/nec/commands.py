"""The settings and readings that have commands of their own, and no opcode."""

from collections.abc import Callable
from typing import NamedTuple

from ..controls import POWER, SIGNAL, Values
from ..external_control import reports
from ..external_control.messages import to_hex, unhex
from ..external_control.reports import Report
from .catalog import CONTROLS, FAULTS, SERVER_LENGTH

# Power modes 2 and 3 are power saving, in which the screen is off.
SAVING_POWER = (2, 3)
POWER_MODES = {1: True, 4: False} | dict.fromkeys(SAVING_POWER, False)

_NO_SIGNAL = 0xB0


class Record(NamedTuple):
    """Settings that one command reads and another writes, all together."""

    report: Report
    command: str
    echo: str
    encode: Callable[[Values], bytes]

    def body(self, values: Values) -> str:
        """Return the message that writes these values."""
        return self.command + to_hex(self.encode(values))


def _byte_record(query: str, read: str, reply: str, write: str, ack: str) -> Record:
    """Return a record that has one byte for each of a query's rows."""
    kinds = {row.key: row.kind for row in CONTROLS if row.query == query}

    def decode(rest: str) -> Values:
        codes = zip(kinds.items(), unhex(rest, len(kinds)), strict=True)
        return {key: kind.decode(code) for (key, kind), code in codes}

    def encode(values: Values) -> bytes:
        return bytes(kind.encode(values[key]) for key, kind in kinds.items())

    return Record(Report(read, reply, decode), write, ack, encode)


def _decode_server(rest: str) -> Values:
    return {
        "auto_time_sync": bool(unhex(rest[:2], 1)[0]),
        "time_server_address": reports.text(unhex(rest[2:])),
    }


def _encode_server(values: Values) -> bytes:
    name = str(values["time_server_address"]).encode().ljust(SERVER_LENGTH, b"\0")
    return bytes((bool(values["auto_time_sync"]),)) + name


def _diagnosis(rest: str) -> Values:
    codes = unhex(rest)
    faults = reports.faults(FAULTS, bytes(c for c in codes if c != _NO_SIGNAL))
    return {"self_diagnosis": faults, SIGNAL: _NO_SIGNAL not in codes}


RECORDS = {
    query: _byte_record(query, *messages)
    for query, *messages in (
        ("power_save_mode", "CA0B00", "CB0B00", "CA0B01", "CB0B01(..)"),
        ("power_save_delay", "CA0B02", "CB0B02", "CA0B03", "CB0B03(..)"),
        ("auto_standby_delay", "CA0B04", "CB0B04", "CA0B05", "CB0B05(..)"),
        ("daylight_saving", "CA0102", "CB0102(..)", "CA0103", "CB0103(..)"),
        ("time_zone", "C230", "C330", "C231", "C331(..)"),
        ("frame_lock", "CA3400", "CB3400(..)", "CA3401", "CB3401(..)"),
        ("locks", "CA32", "CB32", "CA33", "CB33(..)"),
    )
} | {
    "time_server": Record(
        Report("C21A", "C31A", _decode_server), "C21B", "C31B(..)", _encode_server
    ),
    "input_name": Record(
        Report("CA0400", "CB0400", lambda r: {"input_name": reports.text(unhex(r))}),
        "CA0401",
        # The UHD manual prints this reply both ways.
        "CB0[04]01(..)",
        lambda values: str(values["input_name"]).encode(),
    ),
}
REPORTS = {
    POWER: reports.power(POWER_MODES),
    "diagnosis": Report("B1", "A1", _diagnosis),
    "timing": reports.TIMING,
    "clock": reports.CLOCK,
    **{query: record.report for query, record in RECORDS.items()},
}
