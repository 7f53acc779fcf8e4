"""What a family must say about its protocol. The rest is common to all."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from ..controls import (
    POWER,
    SOURCE,
    Choice,
    Control,
    Evidence,
    Operation,
    Value,
    Values,
)
from .conversation import Conversation, Request
from .framing import Framing
from .profile import Profile
from .setup import Setup
from .standby import LanStandby, StandbyRules
from .state import DisplayState, Identity
from .timing import Timing

# The list in a profile of the controls that have answered a read.
ANSWERED = "answered"


@dataclass(frozen=True)
class ToAllDisplays:
    """What an operation returns to have requests sent to every display on the link."""

    requests: Sequence[Request]


class Unchanged:
    """What an operation returns if it found nothing to do, so that no save is due."""


class Driver[W](ABC):
    """One protocol's tables, and its conversations with one display."""

    framing: ClassVar[Framing]
    timing: ClassVar[Timing]
    ids: ClassVar[range]
    chained: ClassVar[bool] = True
    """Whether one link can have several displays."""
    broadcasts: ClassVar[bool] = False
    """Whether `broadcast_request` has any."""
    heartbeat: ClassVar[str] = POWER
    """The query that is answered in any state, and shows that the display is there."""
    heartbeat_after_timeout: ClassVar[bool] = True
    """Whether the heartbeat must be the next request after one that went unanswered."""
    reads_back: ClassVar[bool] = False
    """Whether only a read shows that a write took. `write` makes it, for settings."""
    standby: ClassVar[StandbyRules] = StandbyRules()
    save_trigger: ClassVar[str | None] = None
    """The trigger without which the display forgets changes when it loses power."""
    key_commands: ClassVar[frozenset[int]] = frozenset()
    """What the user may correct a key press's command byte to, if that is a guess."""
    model_facts: ClassVar[tuple[str, ...]] = ()
    """The prefixes of the profile's facts that give a control's range or options."""
    blink: ClassVar[Mapping[str, tuple[Value, Value]]] = {}
    """Settings, best first, each with two harmless values that show a display."""

    def __init__(self, address: int, setup: Setup) -> None:
        self.address = address
        self.setup = setup
        self.profile = Profile(setup.profile)
        self.candidates: dict[str, Control[W]] = {}
        """The controls that this display may have."""
        self.controls: dict[str, Control[W]] = {}
        """Those that it is known to have."""
        self.is_saving_power = False
        """Whether it last read as off for want of a signal, and may wake by itself."""
        self.update_controls()
        self.state = DisplayState(self.candidates, self.scope_of)

    def update_controls(self) -> None:
        """Bring the controls up to date with the profile."""
        rows = {
            control.key: control
            for control in self.rows()
            if self.setup.unverified or control.evidence is not Evidence.UNVERIFIED
        }
        self.candidates |= rows
        answered = {None, *self.profile.items(ANSWERED)}
        offered = {k: c for k, c in self.candidates.items() if c.needs in answered}
        # In place, since others hold it, and in the catalog's order.
        self.controls.clear()
        self.controls |= offered

    def rows(self) -> Sequence[Control[W]]:
        """Return the catalog as far as the profile says that it applies."""
        return self.catalog(self.setup)

    def offered_operations(self) -> Sequence[Operation]:
        """Return the operations as far as the profile says that they apply."""
        return self.operations(self.setup)

    def survey(self) -> Conversation[None]:
        """Read into the profile what the controls' own reads do not show."""
        yield from ()

    def scope_of(self, key: str) -> str | None:
        """Name the source and mode that a setting now belongs to, if they are known."""
        values = [self.state.values.get(k) for k in self.candidates[key].kept_per]
        return None if None in values else "/".join(map(str, values))

    @classmethod
    @abstractmethod
    def catalog(cls, setup: Setup) -> Sequence[Control[W]]:
        """Return the controls that a model has over this protocol."""

    @classmethod
    @abstractmethod
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        """Return the operations that a model has over this protocol."""

    @classmethod
    def sources(cls, setup: Setup) -> list[str]:
        """Return the names of the sources of a model, or of a display's profile."""
        kind = cls(cls.ids[0], setup).controls[SOURCE].kind
        assert isinstance(kind, Choice)
        return list(kind.codes)

    @classmethod
    def describe(cls, wire: W) -> str:
        """Return a control's place on the wire as its manual prints it."""
        return str(wire)

    @abstractmethod
    def read(self, control: Control[W]) -> Conversation[Values]:
        """Read a control, and any others that the same reply holds."""

    @abstractmethod
    def write(self, changes: Values) -> Conversation[Values]:
        """Write checked values that share a frame, and return what now stands.

        Power and source are not read back here, since they take time. Where nothing
        acknowledges such a change, it is left out of the result.
        """

    @abstractmethod
    def trigger(self, control: Control[W], key: str | None) -> Conversation[None]:
        """Fire a trigger, or press one of a control's keys."""

    @abstractmethod
    def raw_request(self, command: str) -> Request:
        """Frame a command that a user spelled out."""

    def raw_exchange(self, request: Request) -> Conversation[bytes]:
        """Send a raw request, and return its reply, even if that is a refusal."""
        return (yield request)

    def raw_suits_standby(self, request: Request) -> bool:
        """Return whether a raw request may go to a display that is off."""
        return True

    def identify(self) -> Conversation[Identity]:
        """Ask the display what it is."""
        yield from ()
        return Identity()

    def identify_fully(self, identity: Identity) -> Conversation[Identity]:
        """Add to an identity what takes long to read, or cannot be read in standby."""
        yield from ()
        return identity

    @abstractmethod
    def explain_request(self, frame: bytes) -> str | None:
        """Say what a recorded request asks, or None if it is not understood."""

    @abstractmethod
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        """Say what a valid reply means, given the request before it, if any."""

    def read_lan_standby(self) -> Conversation[LanStandby | None]:
        """Read the setting that closes the LAN port in standby, if one does so now.

        Returns None if the port stays open, or the display has no such setting.
        """
        yield from ()
        return None

    def also_writes(self, key: str) -> Collection[str]:
        """Return the settings that cannot be read, and that a write also sets."""
        return ()

    def frame_of(self, key: str) -> str:
        """Return a name that the settings written by one frame share."""
        return key

    def broadcast_request(self, key: str, value: Value) -> Request | None:
        """Return the request that sets every display on the link, if there is one."""
        return None

    def queries(self, keys: Iterable[str]) -> frozenset[str]:
        """Return the queries that read those of these controls that can be read."""
        controls = filter(None, map(self.controls.get, keys))
        return frozenset(control.query for control in controls if control.poll)

    def offers(self, key: str) -> bool:
        """Return whether the display has a control."""
        return key in self.controls

    def is_assumed(self, key: str) -> bool:
        """Return whether a control's value is only what was last written."""
        return self.candidates[key].poll is None

    def forget_assumed(self, keys: Iterable[str]) -> None:
        """Make unknown those of these settings that cannot be read back."""
        self.state.forget(k for k in keys if k in self.controls and self.is_assumed(k))


type AnyDriver = Driver[Any]
