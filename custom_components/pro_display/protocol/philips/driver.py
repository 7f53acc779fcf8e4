"""Conversations with a Philips professional display."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Any, ClassVar, override

from ..controls import (
    MUTE,
    POWER,
    SOURCE,
    TILING,
    VOLUME,
    Choice,
    Keys,
    Operation,
    Value,
    Values,
)
from ..driver import (
    Conversation,
    Effect,
    Identity,
    LanStandby,
    Request,
    Setup,
    StandbyRules,
    unless_refused,
)
from ..errors import BadReply, Refused
from ..sicp import explaining
from ..sicp.driver import BUILD_DATE, FIRMWARE, MODEL, SERIAL_NUMBER
from ..sicp.frames import Form
from ..sicp.messages import Client
from ..sicp.rows import Row
from ..sicp.schedules import GET_SCHEDULE, SET_SCHEDULE, SchedulingDriver
from ..sicp.sources import REPORTED
from . import (
    catalog,
    clock,
    edition,
    groups,
    identification,
    lan,
    operations,
    sources,
    survey,
    walls,
)
from .edition import LAST_PAIRS, NEWEST, OLDEST, Edition, edition_of
from .forms import FORM, FRAMING, FormFinder
from .sources import Numbering

# The fact in a profile that the mute has answered a read.
_OWN_MUTE = "own_mute"

_SET_SCHEDULE_BRIGHTNESS = b"\x7d"
_SET_ID = b"\x69"
_RESET = b"\x56"
_RESTART = b"\x57"
_ANDROID = b"\x00"
# The manual gives no time. Displays are reported to take up to 60 s to start, and a
# restart shuts Android down first.
_RESTART_TIME = 120.0
_SCALER = b"\x01"
_NONE = 0xFF
# The version assumed for a recording that gives none. Nothing is sent on this guess.
_ASSUMED_VERSIONS = {Form.GROUPED: NEWEST, Form.BARE: LAST_PAIRS, Form.HEADED: OLDEST}
_EVERY_ROW = tuple(catalog.every_variant())


class PhilipsDriver(SchedulingDriver):
    """Learns a display's form of frame, then its version, then its functions."""

    framing = FRAMING
    standby = StandbyRules(
        second_off_wakes=True, menu_item="Power Save, APM or ECO mode"
    )
    # The manuals disagree on which refusal is which, in both kinds of frame.
    retry_statuses = frozenset({0x15, 0x18, 0x03, 0x04})
    shortest_reports: ClassVar[Mapping[str, int]] = {
        "video": 5,
        TILING: 4,
        catalog.AUTO_RESTART: 3,
        **dict.fromkeys(catalog.LIMITS, 3),
    }
    labels: ClassVar[Mapping[bytes, str]] = {
        MODEL: "model",
        FIRMWARE: "firmware",
        BUILD_DATE: "build date",
        identification.GET_ANDROID: "Android firmware",
        SERIAL_NUMBER: "serial number",
        identification.GET_VERSION: "SICP version",
        identification.GET_PLATFORM: "platform",
        identification.GET_PLATFORM_VERSION: "platform version",
    }
    other_reads: ClassVar[Mapping[bytes, str]] = {
        identification.GET_MAC: "MAC address",
        survey.GET_INPUTS: "inputs",
        GET_SCHEDULE: "schedule",
        survey.GET_SCHEDULE_BRIGHTNESS: "schedule brightness",
        clock.GET_TIME: "time",
        lan.GET_POWER_SAVE: "power save",
        lan.GET_APM: "APM",
        lan.GET_ECO: "ECO mode",
        lan.GET_WAKE_ON_LAN: "Wake-on-LAN",
    }
    other_commands: ClassVar[Mapping[bytes, str]] = {
        SET_SCHEDULE: "set schedule",
        _SET_SCHEDULE_BRIGHTNESS: "set schedule brightness",
        clock.SET_DATE: "set date",
        clock.SET_TIME: "set time",
        _SET_ID: "set ID",
        _RESTART: "restart",
        _RESET: "factory reset",
    }
    keeps_tiling_tail = True
    playlist_sources = frozenset({"Browser", "Media Player", "PDF Player"})

    def __init__(self, address: int, setup: Setup) -> None:
        super().__init__(address, setup)
        self._forms = FormFinder(address, self.profile)

    @staticmethod
    @override
    def claims(model: str) -> bool:
        return identification.model_in(model) is not None

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Row]:
        return _EVERY_ROW

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return (
            operations.SET_VOLUME_LIMITS,
            operations.SET_DISPLAY_ID,
            operations.SET_CLOCK,
            *operations.on_schedules(Edition(), brightness=True),
            operations.RESTART,
            operations.RESET,
        )

    @property
    @override
    def client(self) -> Client:
        return Client(self.address, self._forms.known or Form.GROUPED)

    @property
    @override
    def mutes_by_volume(self) -> bool:
        return not self.profile.fact(_OWN_MUTE)

    @property
    @override
    def schedule_sources(self) -> Choice:
        return self._edition.sources

    @override
    def rows(self) -> Sequence[Row]:
        own = edition_of(self.profile)
        return catalog.controls(own) if own else catalog.basics(Edition())

    @override
    def offered_operations(self) -> Sequence[Operation]:
        if (own := edition_of(self.profile)) is None:
            return ()
        offered = {
            "set_volume_limits": own.version <= LAST_PAIRS,
            "set_display_id": own.version >= 203,
            "set_clock": self.offers(catalog.CLOCK),
            "restart": own.version >= 202,
            "reset": own.version >= 185,
        }
        found = [op for op in self.operations(self.setup) if offered.get(op.name)]
        if self.profile.fact(survey.SCHEDULES):
            brightness = bool(self.profile.fact(survey.SCHEDULE_BRIGHTNESS))
            found += operations.on_schedules(own, brightness=brightness)
        return found

    @override
    def survey(self) -> Conversation[None]:
        yield from survey.read_edition(self)
        yield from survey.read_schedules(self, self._edition.version)

    @override
    def identify(self) -> Conversation[Identity]:
        found = yield from identification.identify(self)
        if found.model and not found.foreign:
            self.profile.note(edition.MODEL, found.model)
        return found

    @override
    def identify_fully(self, identity: Identity) -> Conversation[Identity]:
        if identity.foreign or self._edition.version < 210:
            return identity
        return replace(identity, mac=(yield from identification.ask_mac(self)))

    @override
    def read_lan_standby(self) -> Conversation[LanStandby | None]:
        yield from self._prepare(self.controls[POWER])
        return (yield from lan.read(self, self._edition.version))

    @override
    def frame_of(self, key: str) -> str:
        return VOLUME if key == MUTE else super().frame_of(key)

    @override
    def read(self, control: Row) -> Conversation[Values]:
        if control.key == POWER:
            return self.decode(control, (yield from self._forms.ask_power()))
        yield from self._prepare(control)
        if control.key == catalog.CLOCK:
            return {control.key: (yield from clock.read(self))}
        if control.key == catalog.ANDROID_FIRMWARE:
            if (version := (yield from self.ask_text(control.wire.get))) is None:
                raise Refused
            return {control.key: version}
        if control.key == MUTE and self.mutes_by_volume:
            control = self.candidates[VOLUME]
        if not (values := (yield from super().read(control))):
            raise Refused
        return values

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        if POWER in changes:
            return (yield from super().write(changes))
        yield from self._prepare(self.controls[next(iter(changes))])
        if self._edition.wide_wall is None and changes.keys() & walls.SIZE:
            yield from walls.detect_wide_wall(self)
        # The changes may have been checked before the display's own lists were known.
        changes = {k: self.controls[k].kind.check(v) for k, v in changes.items()}
        if MUTE in changes:
            return (yield from self._write_with_mute(changes))
        if SOURCE in changes and self._edition.version < LAST_PAIRS:
            # Only a source report shows which of the old numberings the display uses.
            yield from unless_refused(self.read(self.controls[SOURCE]))
        if SOURCE in changes and (playlist := (yield from self._playlist(changes))):
            command = bytearray(self.command(SOURCE, changes[SOURCE]))
            command[2] = playlist
            yield from self.tell(bytes(command))
            return changes
        written = yield from super().write(changes)
        yield from self._read_back(changes)
        return written

    @override
    def trigger(self, control: Row, key: str | None) -> Conversation[None]:
        if not isinstance(control.kind, Keys):
            return super().trigger(control, key)
        code = control.kind.choice.encode(key)
        return self.tell(control.wire.set + bytes((code, 0)), Effect.ONCE)

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        # On a chain of mixed versions, one code can select different sources.
        known = key == POWER and self._forms.known
        return super().broadcast_request(key, value) if known else None

    @override
    def explain_request(self, frame: bytes) -> str | None:
        driver, assumption = self._driver_for_recording(Form.of_request(frame))
        return (meaning := explaining.request(driver, frame)) and meaning + assumption

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        form = Form.of_request(request) if request else Form.of_reply(frame)
        return explaining.reply(self._driver_for_recording(form)[0], frame, request)

    @override
    def ask(self, query: bytes) -> Conversation[bytes]:
        yield from self._forms.find()
        return (yield from super().ask(query))

    @override
    def ask_report(self, control: Row) -> Conversation[bytes]:
        data = yield from super().ask_report(control)
        # A bezel's report names its side, and is written back to that side.
        if control.wire.set and not data.startswith(control.wire.get[1:]):
            raise BadReply
        return data

    @override
    def tell(self, data: bytes, effect: Effect = Effect.WRITE) -> Conversation[None]:
        yield from self._forms.find()
        yield from super().tell(data, effect)

    @override
    def command(self, key: str, value: Value) -> bytes:
        if key != SOURCE:
            return super().command(key, value)
        own = self._edition
        selector = sources.selector(own.numbering, own.version, own.sources, value)
        return self.controls[key].wire.set + selector + sources.STYLE

    @override
    def apply_changes(self, data: bytearray, changes: Values) -> None:
        control = self.controls[next(iter(changes))]
        super().apply_changes(data, changes)
        groups.make_writable(control, data, changes)

    @override
    def decode(self, control: Row, data: bytes | bytearray) -> Values:
        if control.key == SOURCE:
            return {SOURCE: self._source_in(data)}
        if control.group == TILING and walls.proves_wide_wall(data):
            self.profile.note(edition.WIDE_WALL, True)
        values = super().decode(control, data)
        if control.group == TILING and self._edition.wide_wall is None:
            values |= dict.fromkeys(walls.SIZE if walls.is_ambiguous(data) else ())
        elif control.key == catalog.PLAYLIST and data[0] == sources.INPUT:
            # After the old prefix, the playlist's byte holds the source.
            return {}
        lacking = {
            key
            for key in catalog.OPTIONAL & values.keys()
            if self.candidates[key].wire.take(data) == _NONE
        }
        return {key: value for key, value in values.items() if key not in lacking}

    @override
    def decode_command(self, control: Row, data: bytes) -> Values:
        if isinstance(control.kind, Keys):
            return {control.key: control.kind.choice.decode(data[0])}
        if control.key == SOURCE and self._edition.numbering is not Numbering.CODES:
            pairs = sources.pairs(self._edition.numbering).items()
            return {SOURCE: next((n for n, pair in pairs if data[:2] == pair), None)}
        return super().decode_command(control, data)

    @override
    def get_schedule(self, slot: int) -> Conversation[dict[str, Any]]:
        schedule = yield from super().get_schedule(slot)
        if self.profile.fact(survey.SCHEDULE_BRIGHTNESS):
            data = yield from self.ask(survey.GET_SCHEDULE_BRIGHTNESS + bytes((slot,)))
            schedule["brightness"] = None if data[0] == _NONE else data[0]
        return schedule

    @override
    def set_schedule(
        self, slot: int, *, brightness: int | None = None, **fields: Any
    ) -> Conversation[None]:
        yield from super().set_schedule(slot, **fields)
        if self.profile.fact(survey.SCHEDULE_BRIGHTNESS):
            level = _NONE if brightness is None else brightness
            yield from self.tell(_SET_SCHEDULE_BRIGHTNESS + bytes((slot, level)))

    def set_clock(self, now: Callable[[], datetime]) -> Conversation[None]:
        """Set the clock to the local time at the moment of sending."""
        return clock.write(self, now)

    def set_display_id(self, new_id: int) -> Conversation[None]:
        """Readdress the display."""
        return self.tell(_SET_ID + bytes((new_id,)), Effect.ONCE)

    def restart(self) -> Conversation[None]:
        """Restart the Android system. The display answers nothing meanwhile."""
        return self.client.tell(
            _RESTART + _ANDROID, Effect.ONCE, busy_for=_RESTART_TIME
        )

    def reset(self, scope: str) -> Conversation[None]:
        """Restore the factory's settings, but for those of the Android system."""
        target = _SCALER if self._edition.version >= 210 else b""
        return self.tell(_RESET + target, Effect.ONCE)

    @property
    def _edition(self) -> Edition:
        return edition_of(self.profile) or Edition()

    def _prepare(self, control: Row) -> Conversation[None]:
        """Learn what decides the meaning of a row's codes, if that is still unknown."""
        if self.profile.fact(edition.VERSION) is None:
            yield from survey.read_edition(self)
        is_volume = self.frame_of(control.key) == VOLUME
        if is_volume and self.mutes_by_volume and self._edition.version >= 200:
            with suppress(Refused):
                yield from self.ask(self.controls[MUTE].wire.get)
                self.profile.note(_OWN_MUTE, True)

    def _read_back(self, changes: Values) -> Conversation[None]:
        """Raise Refused if a change was accepted and ignored.

        That happens to a zoom that cannot be shown, and to an old display's VGA timing.
        """
        timing = catalog.VGA_TIMING if self._edition.version < 210 else ()
        if keys := sorted(changes.keys() & {catalog.ZOOM, *timing}):
            shown = yield from unless_refused(self.read(self.controls[keys[0]]))
            if shown and any(shown.get(key) != changes[key] for key in keys):
                raise Refused

    def _playlist(self, changes: Values) -> Conversation[int]:
        """Return the playlist to keep if the source is the present one, or else 0."""
        source, shown = changes[SOURCE], self.state.values
        may_have_one = source in self.playlist_sources or source == shown.get(SOURCE)
        if catalog.PLAYLIST not in self.candidates or not may_have_one:
            return 0
        report = yield from unless_refused(self.ask(survey.GET_SOURCE))
        if not report or report[0] != self._edition.sources.encode(source):
            return 0
        return report[1] if report[1:] else 0

    def _write_with_mute(self, changes: Values) -> Conversation[Values]:
        if self.mutes_by_volume:
            return (yield from self.write_group(self.controls[VOLUME], changes))
        levels = {key: value for key, value in changes.items() if key != MUTE}
        written = (yield from super().write(levels)) if levels else {}
        return written | (yield from super().write({MUTE: changes[MUTE]}))

    def _source_in(self, report: bytes | bytearray) -> Value:
        old = self._edition.version < LAST_PAIRS
        if old and (shown := sources.numbering_in(report)):
            self.profile.note(edition.NUMBERING, shown.value)
        own = self._edition
        if (code := sources.code_in(own.numbering, report)) is None:
            return None
        if own.sources.decode(code) is None:
            self.profile.add(REPORTED, [code])
        return self._edition.sources.decode(code)

    def _driver_for_recording(self, form: Form) -> tuple[PhilipsDriver, str]:
        """Return a driver with the tables for a recording, and what it assumes."""
        if edition_of(self.profile):
            return self, ""
        version = _ASSUMED_VERSIONS[form]
        setup = Setup(profile={"facts": {edition.VERSION: version, FORM: form.value}})
        return type(self)(self.address, setup), f" (as SICP {version / 100:.2f})"
