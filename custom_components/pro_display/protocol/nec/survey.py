"""Ask a display what its settings do not show: inputs, firmware, MAC, LAN standby."""

import re

from ..driver import Conversation, LanStandby, unless_refused
from ..errors import BadReply, Declined, NoReply, Refused
from ..external_control.messages import Client, unhex
from ..external_control.reports import plain_text
from . import inputs
from .models import M1, M7, OTHER, SPX, UHD, E, Generation

_CHUNK_LENGTH = 32
_LONGEST_CAPABILITIES = 2048
_MAC_COMMANDS = (
    (UHD | OTHER, "C22A02", "C32A(..)0204"),
    (M1 | M7 | E | OTHER, "C22000", "C32000"),
)
# The opcode, the value with which standby closes the LAN port, and the menu item.
_LAN_STANDBY = (
    (UHD | OTHER, 0x10D3, 1, "LAN POWER"),
    (SPX | OTHER, 0x029A, 2, "STANDBY MODE"),
    # That low power closes the port is inferred.
    (M1, 0x11EE, 1, "POWER SAVE SETTINGS > MODE"),
)


def if_supported[T](conversation: Conversation[T]) -> Conversation[T | None]:
    """Run a read that a model may lack. A refusal, NULL or timeout gives None."""
    try:
        return (yield from conversation)
    except Declined, NoReply:
        return None


def input_list(client: Client) -> Conversation[bytes]:
    """Read the codes of the inputs."""
    data = unhex((yield from client.ask("CA0F00", "CB0F00(..)")))
    if not data or data[0] != len(data) - 1:
        raise BadReply
    return data[1:]


def named_inputs(client: Client, highest: int) -> Conversation[bytes]:
    """Find the inputs that have a name, on a model that has no list."""
    found = []
    for code in inputs.usual(OTHER, highest):
        try:
            yield from client.ask(f"CA0403{code:02X}", f"CB0403(..)(?:{code:02X}|00|$)")
        except Refused:
            continue
        found.append(code)
    return bytes(found)


def firmware(client: Client, generation: Generation) -> Conversation[str | None]:
    """Read the firmware's version, which older models give among their capabilities."""
    if generation is not SPX:
        version = yield from if_supported(client.ask("CA0200", "CB02(..)00"))
        if version:
            return plain_text(version) or None
    return (yield from if_supported(_firmware_in_capabilities(client)))


def mac(client: Client, generation: Generation) -> Conversation[str | None]:
    """Read the LAN port's MAC."""
    for generations, command, echo in _MAC_COMMANDS:
        if generation in generations:
            digits = yield from if_supported(client.ask(command, echo))
            if re.fullmatch("(?i)(?!0{12}|F{12})[0-9A-F]{12}", digits or ""):
                return bytes.fromhex(digits or "").hex(":")
    return None


def lan_standby(
    client: Client, generation: Generation
) -> Conversation[LanStandby | None]:
    """Read whether standby will close the LAN port. No manual has Wake-on-LAN."""
    for generations, opcode, closes, menu_item in _LAN_STANDBY:
        if generation in generations:
            setting = yield from unless_refused(client.get(opcode))
            if setting and setting.value == closes:
                return LanStandby(menu_item=menu_item, wakes_on_lan=False)
    return None


def _firmware_in_capabilities(client: Client) -> Conversation[str | None]:
    text = ""
    while len(text) < _LONGEST_CAPABILITIES:
        offset = f"{len(text):04X}"
        chunk = yield from client.ask(f"F3{offset}", f"E3{offset}")
        text += chunk
        if version := re.search(r"mpu_ver\((.*?)\)", text):
            return plain_text(version[1]) or None
        if len(chunk) < _CHUNK_LENGTH:
            break
    return None
