"""Conversations with an iiyama ProLite."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
import re
from typing import ClassVar, override

from ..controls import MUTE, SOURCE, VOLUME, Choice, Kind, Operation, Values
from ..driver import Conversation, Setup, StandbyRules
from ..sicp import muting, sources
from ..sicp.driver import BUILD_DATE, FIRMWARE, MODEL, SERIAL_NUMBER
from ..sicp.rows import AUDIO_OUT, Row
from ..sicp.schedules import (
    GET_SCHEDULE,
    SET_SCHEDULE,
    SET_VOLUME_LIMITS,
    SchedulingDriver,
)
from .catalog import (
    CONTROLS,
    OPERATIONS,
    SCHEDULE_SOURCES,
    SOURCES,
    TONE,
    WHITE_BALANCE,
    WIDE_TONE,
)

# Another maker's model codes also begin with LH, but go on with two digits only.
_MODELS = re.compile(r"iiyama|prolite|^(PL ?)?L[EH]\d{4}", re.IGNORECASE)
_BALANCE = [control for control in CONTROLS if control.group == WHITE_BALANCE]
_OFFSETS = [control.key for control in _BALANCE if not control.poll]
# The fact in a profile that the tone has been seen above the manual's range.
_HAS_WIDE_TONE = "wide_tone"
# The note of the audio output's level, for as long as a mute has left that at 0.
_MUTED_AUDIO_OUT = "muted_audio_out_level"


class IiyamaDriver(SchedulingDriver):
    """Written for the LHxx42 and LHxx52; later series are reported to differ little."""

    standby = StandbyRules(second_off_wakes=True, menu_item="Power Save")
    retry_statuses = frozenset({0x04})
    shortest_reports: ClassVar[Mapping[str, int]] = {
        VOLUME: 2,
        "video": 7,
        WHITE_BALANCE: 6,
        TONE: 2,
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
        kinds: dict[str, Kind] = {SOURCE: sources.named(SOURCES, codes)}
        if self.profile.fact(_HAS_WIDE_TONE):
            kinds[TONE] = WIDE_TONE
        return [replace(c, kind=kinds.get(c.query, c.kind)) for c in CONTROLS]

    @override
    def also_writes(self, key: str) -> Collection[str]:
        in_frame = self.candidates[key].group == WHITE_BALANCE
        return [offset for offset in _OFFSETS if in_frame and offset != key]

    @override
    def write_group(self, control: Row, changes: Values) -> Conversation[Values]:
        if control.group == VOLUME:
            return self._write_volumes(control, changes)
        return super().write_group(control, changes)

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
        if control.group == TONE and self._shows_wide_tone(control, data):
            self.profile.note(_HAS_WIDE_TONE, True)
            self.update_controls()
        values = super().decode(control, data)
        if control.group == VOLUME:
            if values[AUDIO_OUT] != 0:
                self.state.notes.pop(_MUTED_AUDIO_OUT, None)
            elif values[MUTE]:
                values[AUDIO_OUT] = self.state.notes.get(_MUTED_AUDIO_OUT, 0)
        return values

    @override
    def apply_changes(self, data: bytearray, changes: Values) -> None:
        if any(control.key in changes for control in _BALANCE):
            # Offsets always read as 0, so the values last set are written back instead.
            offsets = {key: self.state.values.get(key) for key in _OFFSETS}
            changes = {k: v for k, v in offsets.items() if v is not None} | changes
        super().apply_changes(data, changes)

    @staticmethod
    def _shows_wide_tone(control: Row, data: bytes | bytearray) -> bool:
        highest = max(data[:2])
        return control.kind.decode(highest) is None and highest <= WIDE_TONE.maximum

    def _write_volumes(self, control: Row, changes: Values) -> Conversation[Values]:
        """Write both volumes. A mute silences both, and its end restores both."""
        data = bytearray((yield from self.ask_report(control)))
        present, notes = self.decode(control, data), self.state.notes
        muted = changes.get(MUTE, present[MUTE] and VOLUME not in changes)
        audio_out = changes.get(AUDIO_OUT, notes.get(_MUTED_AUDIO_OUT, data[1]))
        assert isinstance(audio_out, int)

        def set_level(level: int) -> Conversation[None]:
            if muted:
                notes[_MUTED_AUDIO_OUT] = audio_out
            data[1] = 0 if muted else audio_out
            return self.set_level(data, {}, level)

        written = yield from muting.write(self.state, present, changes, set_level)
        if not muted:
            notes.pop(_MUTED_AUDIO_OUT, None)
        return written | {AUDIO_OUT: audio_out}
