"""A mute for displays that have none: volume 0, with the old level noted."""

from collections.abc import Callable

from ..controls import MUTE, VOLUME, Value, Values
from ..driver import Conversation, DisplayState
from ..errors import BadReply, Refused

_MUTED_LEVEL = "muted_level"


def decode(state: DisplayState, level: Value) -> Values:
    """Return the volume and the mute that a reported level stands for."""
    if level != 0:
        state.notes.pop(_MUTED_LEVEL, None)
    return {
        VOLUME: state.notes.get(_MUTED_LEVEL, level),
        MUTE: _MUTED_LEVEL in state.notes,
    }


def write(
    state: DisplayState,
    present: Values,
    changes: Values,
    set_level: Callable[[int], Conversation[None]],
) -> Conversation[Values]:
    """Set the level that some changes call for. A new volume ends a mute."""
    wanted = present | ({MUTE: False} if VOLUME in changes else {}) | changes
    if not isinstance(level := wanted[VOLUME], int):
        raise BadReply
    notes, before = state.notes, dict(state.notes)
    if wanted[MUTE]:
        # The level is noted first, or a retry after a lost acceptance would note 0.
        notes[_MUTED_LEVEL] = level
    try:
        yield from set_level(0 if wanted[MUTE] else level)
    except Refused:
        notes.clear()
        notes.update(before)
        raise
    if not wanted[MUTE]:
        notes.pop(_MUTED_LEVEL, None)
    return wanted
