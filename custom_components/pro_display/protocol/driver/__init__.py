"""What a family fills in, and what it shares with the core.

A `Driver` holds one protocol's tables, and does no I/O. For each read or write it
returns a conversation: a generator that yields requests and is sent their replies. Its
`Framing` cuts replies out of the byte stream, and its `Timing` states the waits, which
the link enforces. Each display has a driver of its own, made from the user's `Setup`.
That driver carries the display's values (`DisplayState`) and what it has been found
to have (`Profile`).
"""

from .base import ANSWERED, AnyDriver, Driver, ToAllDisplays, Unchanged
from .conversation import Conversation, ConversationFactory, Effect, Request
from .explaining import format_values
from .framing import NOT_A_FRAME, Decoder, Framing, printable
from .helpers import Aliased, only, parse_hex, unless_refused
from .profile import Fact, Profile
from .setup import Setup
from .standby import LanStandby, StandbyRules
from .state import DisplayState, Identity, Origin, bare_model, real_serial
from .timing import Timing

__all__ = [
    "ANSWERED",
    "NOT_A_FRAME",
    "Aliased",
    "AnyDriver",
    "Conversation",
    "ConversationFactory",
    "Decoder",
    "DisplayState",
    "Driver",
    "Effect",
    "Fact",
    "Framing",
    "Identity",
    "LanStandby",
    "Origin",
    "Profile",
    "Request",
    "Setup",
    "StandbyRules",
    "Timing",
    "ToAllDisplays",
    "Unchanged",
    "bare_model",
    "format_values",
    "only",
    "parse_hex",
    "printable",
    "real_serial",
    "unless_refused",
]
