"""What a family's manuals and owners say of its standby."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class StandbyRules:
    """What cannot be learned by reading. Whether a display answers there is learned."""

    answers: frozenset[str] = frozenset()
    """The controls besides power that a display in standby may answer."""
    answers_in_power_save: frozenset[str] = frozenset()
    """The same while it is dark for want of a signal."""
    second_off_wakes: bool = False
    """Whether a turn-off could wake a display that is off, and so follows a read."""
    triggers_wake: bool = False
    """Whether a trigger would end standby, and so follows a read of the power."""
    menu_item: str | None = None
    """The setting that decides whether standby takes the LAN port down."""


@dataclass(frozen=True, kw_only=True)
class LanStandby:
    """A setting with which a display will close its LAN port in standby."""

    menu_item: str
    """The setting's name in the display's menu."""
    wakes_on_lan: bool
    """Whether the display will take Wake-on-LAN meanwhile."""
