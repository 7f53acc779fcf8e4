"""Whether a display is there, and whether it is on: the states, and what leads to each.

Availability, polling and logging all follow from this. Presence is what has been seen
or acknowledged; what is only expected is a transition.
"""

from enum import Enum, StrEnum, auto


class Presence(StrEnum):
    """Where a display stands. The values are stored over a restart."""

    UNHEARD = auto()
    """It has not answered since a restart, or since a command of unknown effect."""
    ON = auto()
    ANSWERING = auto()
    """It answers, but does not say whether it is on."""
    WAKING = auto()
    """It was turned on and is shown as on, but its last word is that it is in standby.

    It may be lagging, or have been switched off again by hand.
    """
    STANDBY = auto()
    POWER_SAVE = auto()
    """It is dark for want of a signal, and comes on by itself when one returns."""
    ASLEEP = auto()
    """It has stopped answering, and is in standby as far as can be known."""
    VANISHED = auto()
    """It stopped answering while on, and is shown as off so that it can be woken."""
    LOST = auto()

    @property
    def is_on(self) -> bool:
        """Whether it takes settings, as far as is known."""
        return self in _ON

    @property
    def is_off(self) -> bool:
        """Whether it is shown as off."""
        return self in _OFF

    @property
    def is_dormant(self) -> bool:
        """Whether it is to be sent only what it takes in standby."""
        return self in _OFF or self is Presence.WAKING

    @property
    def is_missing(self) -> bool:
        """Whether it has stopped answering."""
        return self in _MISSING

    @property
    def answers(self) -> bool:
        """Whether it is known to be within reach."""
        return self is not Presence.UNHEARD and self not in _MISSING


_P = Presence
_ON = frozenset({_P.ON, _P.ANSWERING})
_OFF = frozenset({_P.STANDBY, _P.POWER_SAVE, _P.ASLEEP, _P.VANISHED})
_MISSING = frozenset({_P.ASLEEP, _P.VANISHED, _P.LOST})


class Standby(StrEnum):
    """What a display has been seen to do in standby. The values are stored."""

    UNKNOWN = auto()
    ANSWERS = auto()
    SILENT = auto()
    """It stops answering, at once or after a while."""
    GOES_WITH_CHAIN = auto()
    """The LAN port that it is behind closes. Its own behaviour cannot be seen."""


class Mac(Enum):
    """Where a display's address for Wake-on-LAN came from."""

    NONE = auto()
    REPORTED = auto()
    ENTERED = auto()


AFTER_ANSWER = {True: _P.ON, False: _P.STANDBY, None: _P.ANSWERING}
"""By the power state that a display gives."""

# Home Assistant drops calls to an unavailable entity, so a display that could be woken
# must show as off. One that was last seen off is always ASLEEP.
AFTER_SILENCE_WHILE_ON = {
    (Standby.SILENT, Mac.NONE): _P.ASLEEP,
    (Standby.SILENT, Mac.REPORTED): _P.ASLEEP,
    (Standby.SILENT, Mac.ENTERED): _P.ASLEEP,
    (Standby.ANSWERS, Mac.NONE): _P.LOST,
    (Standby.ANSWERS, Mac.REPORTED): _P.LOST,
    (Standby.ANSWERS, Mac.ENTERED): _P.VANISHED,
    (Standby.UNKNOWN, Mac.NONE): _P.LOST,
    (Standby.UNKNOWN, Mac.REPORTED): _P.VANISHED,
    (Standby.UNKNOWN, Mac.ENTERED): _P.VANISHED,
}
