"""What a display offers: ranges, choices, toggles, readings, triggers."""

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from datetime import datetime
from enum import Enum, IntEnum, StrEnum, auto
import math
import re
from typing import Any, Final, override

from .errors import InvalidText, OutOfRange, UnknownOption, Unsupported

type Value = bool | int | float | str | datetime | tuple[str, ...] | None
type Values = dict[str, Value]

# The keys that mean the same in every family, and that shared code relies on.
POWER: Final = "power"
SOURCE: Final = "source"
VOLUME: Final = "volume"
VOLUME_UP: Final = "volume_up"
VOLUME_DOWN: Final = "volume_down"
MUTE: Final = "mute"
BRIGHTNESS: Final = "brightness"
KEYS: Final = "keys"
SIGNAL: Final = "signal"
OPERATING_HOURS: Final = "operating_hours"
TILING: Final = "tiling"
TILING_COLUMNS: Final = "tiling_columns"
TILING_ROWS: Final = "tiling_rows"
TILING_POSITION: Final = "tiling_position"
TILING_FRAME: Final = "tiling_frame_compensation"
TILING_KEYS: Final = (
    TILING,
    TILING_COLUMNS,
    TILING_ROWS,
    TILING_POSITION,
    TILING_FRAME,
)

# The operations that entities are made from.
PLAY_MEDIA: Final = "play_media"
"""Stores a `url`, and returns the name of the source that shows it."""
SHOW_TICKER: Final = "show_ticker"


class Evidence(StrEnum):
    """How well a command is attested."""

    DOCUMENTED = auto()
    """The command is in that model's manual."""
    SIBLING = auto()
    """The command is in a related model's manual, or was seen on related hardware."""
    UNVERIFIED = auto()
    """The command is inferred, and is sent only if the user allows that."""


class Poll(Enum):
    """How often a control is read, in seconds."""

    HEARTBEAT = 5
    FAST = 15
    SLOW = 60
    RARE = 600


class Stage(IntEnum):
    """The order of writing, since a source or mode decides what later settings mean."""

    POWER_ON = 0
    SOURCE = auto()
    MODE = auto()
    PREREQUISITE = auto()
    """What limits or enables another setting."""
    SETTING = auto()
    LAST = auto()
    POWER_OFF = auto()


class Unit(StrEnum):
    """The units in which values are shown."""

    CELSIUS = "°C"
    HERTZ = "Hz"
    HOURS = "h"
    KELVIN = "K"
    KILOGRAMS = "kg"
    KILOHERTZ = "kHz"
    LUX = "lx"
    MINUTES = "min"
    PERCENT = "%"
    SECONDS = "s"


class Kind:
    """The values that a control has, and their codes on the wire."""

    def check(self, value: Any) -> Value:
        """Return a value as it would be stored, or raise what is wrong with it."""
        raise Unsupported

    def encode(self, value: Value) -> int:
        """Return the code of a value that has been checked."""
        raise NotImplementedError

    def decode(self, code: int) -> Value:
        """Return the value of a code, or None if the table lacks it."""
        return code


@dataclass(frozen=True)
class Range(Kind):
    """A number. On the wire it is the count of steps from `origin`."""

    minimum: int
    maximum: int
    unit: Unit | None = None
    _: KW_ONLY
    step: int = 1
    origin: int = 0
    provisional: bool = False
    """The manual gives no maximum, so `maximum` holds until the display reports one."""

    @override
    def check(self, value: Any) -> int:
        number = not isinstance(value, bool) and isinstance(value, int | float)
        if not number or not self.minimum <= value <= self.maximum:
            raise OutOfRange(value=value, minimum=self.minimum, maximum=self.maximum)
        return self.at(self.encode(value))

    @override
    def encode(self, value: Value) -> int:
        assert isinstance(value, int | float)
        return math.floor((value - self.origin) / self.step + 0.5)

    @override
    def decode(self, code: int) -> int | None:
        value = self.at(code)
        return value if self.minimum <= value <= self.maximum else None

    def at(self, code: int) -> int:
        """Return the number that a code stands for, in range or not."""
        return self.origin + code * self.step


@dataclass(frozen=True)
class Choice(Kind):
    """One of some options, each with its code."""

    codes: Mapping[str, int]

    @classmethod
    def of(cls, options: str | Iterable[str], first: int = 0) -> Choice:
        """Give options consecutive codes; a string holds them separated by spaces."""
        names = options.split() if isinstance(options, str) else options
        return cls({name: code for code, name in enumerate(names, first)})

    def as_options(self) -> Choice:
        """Return sources under names that can be translated: `Y/C` becomes `y_c`."""
        return Choice(
            {re.sub(r"\W+", "_", name.lower()): c for name, c in self.codes.items()}
        )

    def without(self, *options: str) -> Choice:
        """Return the choice that a model with fewer options has."""
        return Choice({k: v for k, v in self.codes.items() if k not in options})

    @override
    def check(self, value: Any) -> str:
        if not isinstance(value, str) or value not in self.codes:
            raise UnknownOption(value=value, options=", ".join(self.codes))
        return value

    @override
    def encode(self, value: Value) -> int:
        return self.codes[str(value)]

    @override
    def decode(self, code: int) -> str | None:
        return next((name for name, own in self.codes.items() if own == code), None)


@dataclass(frozen=True, kw_only=True)
class Toggle(Kind):
    """On or off."""

    on: int = 1
    off: int = 0
    also_off: int | None = None

    @override
    def check(self, value: Any) -> bool:
        if not isinstance(value, bool):
            raise UnknownOption(value=value, options="true, false")
        return value

    @override
    def encode(self, value: Value) -> int:
        return self.on if value else self.off

    @override
    def decode(self, code: int) -> bool | None:
        return {self.on: True, self.off: False, self.also_off: False}.get(code)


@dataclass(frozen=True, kw_only=True)
class Text(Kind):
    """A short text in the characters that the display can store."""

    shortest: int = 0
    longest: int
    alphabet: str
    shown_as: str
    """The alphabet in brief, for an error message."""

    @override
    def check(self, value: Any) -> str:
        if not (
            isinstance(value, str)
            and self.shortest <= len(value) <= self.longest
            and set(value) <= set(self.alphabet)
        ):
            raise InvalidText(
                shortest=self.shortest, longest=self.longest, allowed=self.shown_as
            )
        return value


@dataclass(frozen=True)
class Reading(Kind):
    """A number that can only be read."""

    unit: Unit | None = None
    _: KW_ONLY
    cumulative: bool = False


@dataclass(frozen=True)
class Status(Kind):
    """One of some options, which can only be read."""

    options: tuple[str, ...]


class Moment(Kind):
    """A local date and time that can only be read."""


class Label(Kind):
    """A text that can only be read, such as a version."""


class Problem(Kind):
    """Whether something is wrong."""


class Detected(Kind):
    """Whether something is there, such as a signal or a person."""


@dataclass(frozen=True)
class Faults(Kind):
    """The names of whatever is wrong."""

    codes: Mapping[str, int]


@dataclass(frozen=True)
class Trigger(Kind):
    """Something that is done, and has no state."""

    code: int = 1

    @override
    def encode(self, value: Value) -> int:
        return self.code


@dataclass(frozen=True)
class Keys(Kind):
    """The keys of a front panel or remote."""

    choice: Choice


@dataclass(frozen=True)
class Control[W]:
    """One row of a catalog. `wire` is its command or opcode, in its family's terms."""

    key: str
    wire: W
    kind: Kind
    _: KW_ONLY
    poll: Poll | None = Poll.SLOW
    """None if the control cannot be read."""
    group: str | None = None
    """Controls of one group are read by one request."""
    everyday: bool = False
    evidence: Evidence = Evidence.DOCUMENTED
    stage: Stage = Stage.SETTING
    copied: bool = True
    """Whether the control belongs in a backup of the settings."""
    kept_per: tuple[str, ...] = ()
    """The keys of the source or modes for which the display keeps separate values."""
    placed: bool | tuple[str, ...] = False
    """Whether the control, or which options, depend on a place in a chain or wall."""
    needs: str | None = None
    """The control that must have answered before this one is offered.

    A readable control that only some models have names its own key here.
    """
    sensitive: bool | tuple[str, ...] = False
    """Whether the control, or which options, open a display to others or can harm it.

    A backup gives such a value back only to the display that it was read from.
    """

    @property
    def query(self) -> str:
        """The name of the request that reads this control."""
        return self.group or self.key

    @property
    def is_setting(self) -> bool:
        """Whether this control has a value that can be written."""
        return isinstance(self.kind, (Range, Choice, Toggle, Text))


@dataclass(frozen=True)
class Operation:
    """A function that is not a state. The driver has a method of the same name."""

    name: str
    wire: str
    """The commands that the operation sends, for the docs."""
    fields: Mapping[str, Kind] = field(default_factory=dict)
    """The arguments whose allowed values depend on the display."""
    _: KW_ONLY
    evidence: Evidence = Evidence.DOCUMENTED
    changes: bool = True
    """Whether settings may be different afterwards."""
