"""What a family must say about its protocol. The rest is common to all."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from .controls import POWER, SOURCE, Choice, Control, Evidence, Operation, Value, Values
from .errors import CannotConnect, DisplayError, InvalidRaw, Refused
from .framing import Framing
from .job import Conversation, Request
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


@dataclass(frozen=True)
class Broadcast:
    """What an operation returns to have requests sent to every display on the link."""

    requests: Sequence[Request]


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
    """Whether standby may take the LAN port down."""
    save_trigger: ClassVar[str | None] = None
    """The trigger without which the display forgets changes when it loses power."""
    triggers_wake: ClassVar[bool] = False
    """Whether a trigger ends standby, so that the last poll's word is not enough."""
    key_commands: ClassVar[frozenset[int]] = frozenset()
    """What the user may correct a key press's command byte to, if that is a guess."""

    def __init__(self, address: int, setup: Setup) -> None:
        self.address = address
        self.setup = setup
        self.controls = {
            control.key: control
            for control in self.catalog(setup)
            if setup.unverified or control.evidence is not Evidence.UNVERIFIED
        }
        self.state = DisplayState(self.controls)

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
        """Return the names of a model's sources."""
        kind = next(c.kind for c in cls.catalog(setup) if c.key == SOURCE)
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
        """Write checked values that share a frame, and return what now stands."""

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

    def frame_of(self, key: str) -> str:
        """Return a name that the settings written by one frame share."""
        return key

    def broadcast_request(self, key: str, value: Value) -> Request | None:
        """Return the request that sets every display on the link, if there is one."""
        return None

    def queries(self, keys: Iterable[str]) -> frozenset[str]:
        """Return the queries that read those of these controls that can be read."""
        controls = (self.controls[key] for key in keys)
        return frozenset(control.query for control in controls if control.poll)

    def offers(self, key: str) -> bool:
        """Return whether the display has a control."""
        return key in self.controls

    def is_assumed(self, key: str) -> bool:
        """Return whether a control's value is only what was last written."""
        return self.controls[key].poll is None

    def forget_assumed(self, keys: Iterable[str]) -> None:
        """Make unknown those of these settings that cannot be read back."""
        self.state.forget(k for k in keys if k in self.controls and self.is_assumed(k))

    def may_be_asleep(self, err: DisplayError) -> bool:
        """Return whether a failure is what this display's standby can look like."""
        sleeps = self.leaves_network or self.setup.wake is not None
        return sleeps and self.setup.networked and isinstance(err, CannotConnect)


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
