"""Ask a display what it is."""

import re

from ..driver import Conversation, printable, unless_refused
from ..errors import NoReply, Refused
from .messages import Client

MODEL = b"\x8a"
SERIAL_NUMBER = b"\x0b"
FIRMWARE = b"\x0e"
# This one is not in the manual. An EM32DX answers it.
MAC = b"\x1b\x81"

# The rest of the serial number's report is reserved.
_SERIAL_LENGTH = 15
_MAC = re.compile("(?i)(?!0{12}|F{12})[0-9A-F]{12}")


def model(client: Client) -> Conversation[str | None]:
    """Read the model's name, which standby refuses, and some models always."""
    return printable((yield from _unless_refused(client, MODEL))) or None


def serial_number(client: Client) -> Conversation[str | None]:
    """Read the serial number."""
    data = yield from _unless_refused(client, SERIAL_NUMBER)
    return printable(data[:_SERIAL_LENGTH]) or None


def firmware(client: Client) -> Conversation[str | None]:
    """Read the firmware's version."""
    return (yield from _unless_ignored(client, FIRMWARE)) or None


def mac(client: Client) -> Conversation[str | None]:
    """Read the address of the LAN port."""
    digits = yield from _unless_ignored(client, MAC)
    return bytes.fromhex(digits).hex(":") if _MAC.fullmatch(digits) else None


def _unless_refused(client: Client, command: bytes) -> Conversation[bytes]:
    return (yield from unless_refused(client.ask(command, 0))) or b""


def _unless_ignored(client: Client, command: bytes) -> Conversation[str]:
    try:
        return printable((yield from client.ask(command, 0)))
    except Refused, NoReply:
        return ""
