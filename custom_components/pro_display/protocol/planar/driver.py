"""Conversations with a Planar VM panel."""

from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar, override

from ..controls import MUTE, TILING, VOLUME, Operation, Values
from ..driver import Conversation, Effect, Setup, StandbyRules
from ..errors import Refused
from ..sicp.driver import BUILD_DATE, FIRMWARE, MODEL, SERIAL_NUMBER, SicpDriver
from ..sicp.rows import AUDIO_OUT, Row
from .catalog import CONTROLS, OPERATIONS

_SAVE_PRESET = b"\x24\x00"
_LOAD_PRESET = b"\x24\x01"

# The key of a note of the audio-out level last set, where it cannot be read.
_AUDIO_OUT_LEVEL = "audio_out_level"


class PlanarDriver(SicpDriver):
    """Accepts reports of other lengths than the manual's, which related panels give."""

    # The manual names no menu item for standby. This is the name on related panels.
    standby = StandbyRules(menu_item="Power Save")
    # The manual defines its two refusals both ways round.
    retry_statuses = frozenset({0x03, 0x04})
    shortest_reports: ClassVar[Mapping[str, int]] = {
        "video": 5,
        "white_balance": 6,
        "tone": 2,
        TILING: 4,
    }
    labels: ClassVar[Mapping[bytes, str]] = {
        MODEL: "model",
        FIRMWARE: "firmware",
        BUILD_DATE: "build date",
        SERIAL_NUMBER: "serial number",
    }
    other_commands: ClassVar[Mapping[bytes, str]] = {
        _SAVE_PRESET: "save tiling preset",
        _LOAD_PRESET: "load tiling preset",
    }

    def __init__(self, address: int, setup: Setup) -> None:
        super().__init__(address, setup)
        self._report_lengths = dict(self.shortest_reports)

    @staticmethod
    @override
    def claims(model: str) -> bool:
        return model.upper().removeprefix("PLANAR").strip().startswith("VM")

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Row]:
        return CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return OPERATIONS

    @override
    def frame_of(self, key: str) -> str:
        # A setting that the panel may lack gets its own frame, so that a refusal fails
        # no other setting.
        return super().frame_of(key) if self._is_reported(key) else key

    @override
    def is_assumed(self, key: str) -> bool:
        return key == AUDIO_OUT and not self._is_reported(key)

    @override
    def also_writes(self, key: str) -> Collection[str]:
        # The speaker's level is written together with the audio-out level.
        unreadable = key in (VOLUME, MUTE) and self.is_assumed(AUDIO_OUT)
        return [AUDIO_OUT] if unreadable else []

    @override
    def ask_report(self, control: Row) -> Conversation[bytes]:
        data = yield from super().ask_report(control)
        self._report_lengths[control.query] = len(data)
        return data

    @override
    def decode(self, control: Row, data: bytes | bytearray) -> Values:
        values = super().decode(control, data)
        if control.group == VOLUME and not data[1:]:
            values[AUDIO_OUT] = self.state.notes.get(_AUDIO_OUT_LEVEL)
        return values

    @override
    def set_level(
        self, data: bytearray, changes: Values, level: int
    ) -> Conversation[None]:
        # An audio-out level that cannot be read follows the speaker's until it is set.
        kept = data[1] if data[1:] else self.state.notes.get(_AUDIO_OUT_LEVEL, level)
        audio_out = changes.get(AUDIO_OUT, kept)
        assert isinstance(audio_out, int)
        command = self.controls[VOLUME].wire.set + bytes((level, audio_out))
        try:
            yield from self.tell(command)
        except Refused:
            if AUDIO_OUT in changes:
                raise
            # Some related panels take the speaker's level alone.
            yield from self.tell(command[:-1])
        if AUDIO_OUT in changes:
            self.state.notes[_AUDIO_OUT_LEVEL] = audio_out

    def load_tiling_preset(self, slot: int) -> Conversation[None]:
        """Recall a tiling preset."""
        return self.tell(_LOAD_PRESET + bytes((slot - 1,)))

    def save_tiling_preset(self, slot: int) -> Conversation[None]:
        """Overwrite a tiling preset."""
        return self.tell(_SAVE_PRESET + bytes((slot - 1,)), Effect.ONCE)

    def _is_reported(self, key: str) -> bool:
        """Return whether this panel's report is long enough to hold a value."""
        control = self.controls[key]
        return control.wire.offset < self._report_lengths.get(control.query, 1)
