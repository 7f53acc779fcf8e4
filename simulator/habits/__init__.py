"""What owners report of real displays and networks, as wrappers for any simulator.

    DeafAfterPower(seconds=20).apply(bus, port)

No habit knows a protocol. A family's bus passes each frame through `Bus.serve`, saying
what it is about, and so can have every habit that its protocol and its port allow.
"""

from .base import Habit
from .network import BehindRouter, HangsUp, LosesPackets
from .power import (
    DeafAfterPower,
    ReportsOldPower,
    StartsClosed,
    StartsIgnoring,
    StartsRefusing,
)
from .reads import IgnoresReads
from .shutdown import Overheated, SavesPower
from .source import BlanksOnSameSource, ReportsOldSource
from .standby import (
    FirstHasThePort,
    StandbyAcceptsTcp,
    StandbyAnswers,
    StandbyLeavesNetwork,
    StandbyLeavesNetworkLater,
    StandbySilent,
)

HABITS: dict[str, type[Habit]] = {
    habit.name: habit
    for habit in (
        DeafAfterPower,
        ReportsOldPower,
        StartsRefusing,
        StartsIgnoring,
        StartsClosed,
        ReportsOldSource,
        BlanksOnSameSource,
        StandbyAnswers,
        StandbySilent,
        StandbyAcceptsTcp,
        StandbyLeavesNetwork,
        StandbyLeavesNetworkLater,
        FirstHasThePort,
        SavesPower,
        Overheated,
        IgnoresReads,
        HangsUp,
        LosesPackets,
        BehindRouter,
    )
}

__all__ = [
    "HABITS",
    "BehindRouter",
    "BlanksOnSameSource",
    "DeafAfterPower",
    "FirstHasThePort",
    "Habit",
    "HangsUp",
    "IgnoresReads",
    "LosesPackets",
    "Overheated",
    "ReportsOldPower",
    "ReportsOldSource",
    "SavesPower",
    "StandbyAcceptsTcp",
    "StandbyAnswers",
    "StandbyLeavesNetwork",
    "StandbyLeavesNetworkLater",
    "StandbySilent",
    "StartsClosed",
    "StartsIgnoring",
    "StartsRefusing",
]
