"""Whether a display is there, and whether it is on: the states, and what changes them.

Availability, polling and logging all follow from this.
"""

from enum import Enum, StrEnum, auto


class Presence(StrEnum):
    """Where a display stands."""

    UNHEARD = auto()
    """It has not answered since a restart, or since a command of unknown effect."""
    STARTING = auto()
    """It has acknowledged a turn-on. Some report standby until they have started."""
    WAKING = auto()
    """It says that it is on, and may refuse or ignore requests for a while yet."""
    ON = auto()
    ANSWERING = auto()
    """It answers, but does not say whether it is on."""
    STANDBY = auto()
    CALLED_ON = auto()
    """A broadcast has told it to turn on, which is yet to be checked."""
    CALLED_OFF = auto()
    ASLEEP = auto()
    """It was last seen off, and has left the network as it may in standby."""
    VANISHED = auto()
    """It has left the network without being seen off, and Wake-on-LAN may wake it."""
    LOST = auto()

    @property
    def is_lit(self) -> bool:
        """Whether it takes settings, as far as is known."""
        return self in _LIT

    @property
    def is_dark(self) -> bool:
        """Whether it is taken to be off."""
        return self in _DARK

    @property
    def is_missing(self) -> bool:
        """Whether it has stopped answering."""
        return self in _MISSING

    @property
    def answers(self) -> bool:
        """Whether it is known to be within reach."""
        return self is not Presence.UNHEARD and self not in _MISSING


class Event(Enum):
    """What a display can be seen to do."""

    SAID_ON = auto()
    CAME_ON = auto()
    """It said that it is on, and was last seen off."""
    SAID_OFF = auto()
    SAID_NEITHER = auto()
    TURNED_ON = auto()
    """It acknowledged a turn-on."""
    TURNED_OFF = auto()
    BROADCAST_ON = auto()
    BROADCAST_OFF = auto()
    WARMED_UP = auto()
    """Its time to wake has run out."""
    DOUBTED = auto()
    """It was sent something that may have switched it."""
    FELL_SILENT = auto()
    """Three polls in a row failed."""
    LEFT_OFF = auto()
    """The same, in a way that standby can look like, when it was last seen off."""
    LEFT_WAKEABLE = auto()
    """The same when it was not, but has a MAC address."""


_P, _E = Presence, Event
_LIT = frozenset({_P.STARTING, _P.WAKING, _P.ON, _P.ANSWERING})
_DARK = frozenset({_P.STANDBY, _P.CALLED_ON, _P.ASLEEP, _P.VANISHED})
_MISSING = frozenset({_P.ASLEEP, _P.VANISHED, _P.LOST})

# An event that neither table has leaves the state as it is.
# fmt: off
FROM_ANY = {
    _E.SAID_ON: _P.ON,          _E.CAME_ON: _P.WAKING,
    _E.SAID_OFF: _P.STANDBY,    _E.SAID_NEITHER: _P.ANSWERING,
    _E.TURNED_ON: _P.STARTING,  _E.TURNED_OFF: _P.STANDBY,
    _E.DOUBTED: _P.UNHEARD,     _E.FELL_SILENT: _P.LOST,
    _E.LEFT_OFF: _P.ASLEEP,     _E.LEFT_WAKEABLE: _P.VANISHED,
}
FROM = {
    _P.STARTING: {
        _E.SAID_ON: _P.WAKING, _E.SAID_OFF: _P.STARTING, _E.SAID_NEITHER: _P.STARTING,
        _E.DOUBTED: _P.STARTING, _E.WARMED_UP: _P.ON, _E.BROADCAST_OFF: _P.CALLED_OFF,
    },
    _P.WAKING: {
        _E.SAID_ON: _P.WAKING, _E.SAID_NEITHER: _P.WAKING,
        _E.WARMED_UP: _P.ON, _E.BROADCAST_OFF: _P.CALLED_OFF,
    },
    _P.ON:         {_E.BROADCAST_OFF: _P.CALLED_OFF},
    _P.STANDBY:    {_E.BROADCAST_ON: _P.CALLED_ON},
    _P.CALLED_ON:  {_E.BROADCAST_OFF: _P.STANDBY, _E.SAID_ON: _P.WAKING},
    _P.CALLED_OFF: {_E.BROADCAST_ON: _P.CALLED_ON},
}
# fmt: on


def after(presence: Presence, event: Event) -> Presence:
    """Return where an event leaves a display."""
    return FROM.get(presence, {}).get(event) or FROM_ANY.get(event, presence)
