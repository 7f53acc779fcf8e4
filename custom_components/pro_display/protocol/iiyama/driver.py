"""Conversations with an iiyama ProLite."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
import re
from typing import ClassVar, override

from ..controls import SOURCE, VOLUME, Choice, Operation, Values
from ..driver import Conversation, Setup, StandbyRules
from ..sicp import sources
from ..sicp.driver import BUILD_DATE, FIRMWARE, MODEL, SERIAL_NUMBER
from ..sicp.rows import Row
from ..sicp.schedules import (
    GET_SCHEDULE,
    SET_SCHEDULE,
    SET_VOLUME_LIMITS,
    SchedulingDriver,
)
from .catalog import CONTROLS, OPERATIONS, SCHEDULE_SOURCES, SOURCES, WHITE_BALANCE

# Another maker's model codes also begin with LH, but go on with two digits only.
_MODELS = re.compile(r"iiyama|prolite|^(PL ?)?L[EH]\d{4}", re.IGNORECASE)
_BALANCE = [control for control in CONTROLS if control.group == WHITE_BALANCE]


class IiyamaDriver(SchedulingDriver):
    """Written for the LHxx42 and LHxx52; later series are reported to differ little."""

    standby = StandbyRules(second_off_wakes=True, menu_item="Power Save")
    retry_statuses = frozenset({0x04})
    shortest_reports: ClassVar[Mapping[str, int]] = {
        VOLUME: 2,
        "video": 7,
        WHITE_BALANCE: 6,
        "tone": 2,
    }
    labels: ClassVar[Mapping[bytes, str]] = {
        MODEL: "model",
        FIRMWARE: "firmware",
        BUILD_DATE: "build date",
        SERIAL_NUMBER: "serial number",
        b"\xa2\x00": "protocol version",
        b"\xa2\x01": "platform",
        b"\xa2\x02": "platform version",
    }
    other_reads: ClassVar[Mapping[bytes, str]] = {GET_SCHEDULE: "schedule"}
    other_commands: ClassVar[Mapping[bytes, str]] = {
        SET_SCHEDULE: "set schedule",
        SET_VOLUME_LIMITS: "set volume limits",
    }
    playlist_sources = frozenset({"Browser", "Media Player", "PDF Player"})
    # An LH66 keeps only the flag of a write that enables a schedule.
    enables_separately = True

    @staticmethod
    @override
    def claims(model: str) -> bool:
        return _MODELS.search(model) is not None

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Row]:
        return CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return OPERATIONS

    @property
    @override
    def schedule_sources(self) -> Choice:
        return SCHEDULE_SOURCES

    @override
    def rows(self) -> Sequence[Row]:
        codes = *SOURCES.codes.values(), *self.profile.items(sources.REPORTED)
        kind = sources.named(SOURCES, codes)
        return [replace(c, kind=kind) if c.key == SOURCE else c for c in CONTROLS]

    @override
    def ask_report(self, control: Row) -> Conversation[bytes]:
        # An offset is not read, but is written with the gains, which are.
        gains = control.group == WHITE_BALANCE
        return super().ask_report(_BALANCE[0] if gains else control)

    @override
    def decode(self, control: Row, data: bytes | bytearray) -> Values:
        if control.key == SOURCE and data[0] and SOURCES.decode(data[0]) is None:
            self.profile.add(sources.REPORTED, [data[0]])
            return {SOURCE: sources.named(SOURCES, data[:1]).decode(data[0])}
        return super().decode(control, data)

    @override
    def apply_changes(self, data: bytearray, changes: Values) -> None:
        if any(control.key in changes for control in _BALANCE):
            # Offsets always read as 0, so the values last set are written back instead.
            assumed = (control.key for control in _BALANCE if not control.poll)
            offsets = {key: self.state.values.get(key) for key in assumed}
            changes = {k: v for k, v in offsets.items() if v is not None} | changes
        super().apply_changes(data, changes)
