"""Commands that a user spells out."""

import re

from ..errors import InvalidRaw
from . import catalog, frames, messages

_LONGEST = 40
_FORM = re.compile(f"[a-z]{{2}}(?: [0-9a-f]{{2}}){{1,{_LONGEST}}}")
# Whatever its sub-command, this one only reports.
_STATUS = "sv"


def parse(command: str) -> str:
    """Return the message of a command such as `kh FF`, which has no ID."""
    message = " ".join(command.lower().split())
    # In `mg 01 ff`, copied from a manual with its ID, the 01 would be the backlight.
    takes_one_byte = message[:2] in catalog.READABLE | catalog.BY_COMMAND.keys()
    if not _FORM.fullmatch(message) or (takes_one_byte and message.count(" ") > 1):
        raise InvalidRaw(example="kh FF", longest=_LONGEST)
    return message


def is_read(message: str) -> bool:
    """Return whether a message is known to only ask. A closing FF does not show it."""
    command = frames.command_of(message)
    known = command in catalog.READABLE or command.startswith(_STATUS)
    return known and message == messages.reading(command)
