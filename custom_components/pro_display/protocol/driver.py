"""What a family must say about its protocol. The rest is common to all."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from .controls import POWER, SOURCE, Choice, Control, Evidence, Operation, Value, Values
from .conversation import Conversation, Request
from .errors import InvalidRaw, Refused
from .framing import Framing
from .profile import Profile
from .state import DisplayState, Identity
from .timing import Timing


@dataclass(frozen=True, kw_only=True)
class Setup:
    """What the user has said about a display and its link."""

    model: str | None = None
    networked: bool = False
    half_duplex: bool = False
    unverified: bool = False
    pace: float = 1.0
    """The factor on every poll interval."""
    save_changes: bool = True
    key_command: int | None = None
    wake: Callable[[], Awaitable[None]] | None = None
    """Sends this display its Wake-on-LAN packet."""
    mac_is_reported: bool = False
    """Whether the address for that came from the display, and not from the user."""
    behind: int | None = None
    """The ID of the display whose LAN port it is reached through, if not its own."""
    profile: Mapping[str, Any] = field(default_factory=dict)
    """What has been learned about this display, as `Profile.as_data` gave it."""


# The list in a profile of the controls that have answered a read.
ANSWERED = "answered"


@dataclass(frozen=True)
class Broadcast:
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
    probes: ClassVar[bool] = True
    """Whether the heartbeat must be the next request after one that went unanswered."""
    leaves_network: ClassVar[bool] = False
    """Whether standby may take the LAN port down, so that its MAC address is kept."""
    save_trigger: ClassVar[str | None] = None
    """The trigger without which the display forgets changes when it loses power."""
    triggers_wake: ClassVar[bool] = False
    """Whether a trigger ends standby, so that the last poll's word is not enough."""
    key_commands: ClassVar[frozenset[int]] = frozenset()
    """What the user may correct a key press's command byte to, if that is a guess."""
    is_saving_power = False
    """Whether it last read as off for want of a signal, and would wake by itself."""
    works_in_standby: ClassVar[frozenset[str]] = frozenset()
    """The controls besides power that a display in standby may answer."""
    works_in_power_save: ClassVar[frozenset[str]] = frozenset()
    reads_back: ClassVar[bool] = False
    """Whether only a read shows that a write took. `write` makes it, for settings."""
    second_off_wakes: ClassVar[bool] = False
    """Whether a turn-off could wake a display that is off, and so follows a read."""
    standby_setting: ClassVar[str | None] = None
    """The menu item that decides whether standby takes the LAN port down."""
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
        self.fit()
        self.state = DisplayState(self.candidates, self.scope_of)

    def fit(self) -> None:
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

    def raw_suits_standby(self, request: Request) -> bool:
        """Return whether a raw request may go to a display that is off."""
        return True

    def identify(self) -> Conversation[Identity]:
        """Ask the display what it is."""
        yield from ()
        return Identity()

    def examine(self, identity: Identity) -> Conversation[Identity]:
        """Add to an identity what takes long to read, or cannot be read in standby."""
        yield from ()
        return identity

    def explain_request(self, frame: bytes) -> str | None:
        """Say what a recorded request asks, or None if it is not understood."""
        return None

    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        """Say what a sound reply means, given the request before it, if any."""
        return None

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


def unless_refused[T](conversation: Conversation[T]) -> Conversation[T | None]:
    """Run a conversation whose answer can be done without."""
    try:
        return (yield from conversation)
    except Refused:
        return None


def only[T](items: dict[str, T]) -> tuple[str, T]:
    """Return the one change of a setting that has a frame to itself."""
    (item,) = items.items()
    return item


def parse_hex(command: str, longest: int, example: str) -> bytes:
    """Return the bytes of a raw command, however its hex is spaced or prefixed."""
    words = command.lower().replace(",", " ").replace(":", " ").split()
    try:
        data = b"".join(bytes.fromhex(word.removeprefix("0x")) for word in words)
    except ValueError:
        data = b""
    if not 0 < len(data) <= longest:
        raise InvalidRaw(example=example, longest=longest)
    return data


type AnyDriver = Driver[Any]
