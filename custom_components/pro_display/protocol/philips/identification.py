"""Ask a Philips what it is."""

import re

from ..driver import Conversation, Identity, unless_refused
from ..sicp.driver import MODEL, SERIAL_NUMBER, SicpDriver
from .edition import LAST_PAIRS, parse_version

GET_ANDROID = b"\xa1\x03"
GET_VERSION = b"\xa2\x00"
GET_PLATFORM = b"\xa2\x01"
GET_PLATFORM_VERSION = b"\xa2\x02"
GET_MAC = b"\x82\x06"

# From SICP 2.09 a stroke number follows the model. The number is left off, or new
# firmware would look like a different display.
_MODEL = re.compile(r"\d*BD[LM]\d{3,4}[A-Z]*|\bCRD\d\d", re.IGNORECASE)
_PLATFORMS = re.compile(r"eagle|phoenix|himalaya|MTK5580", re.IGNORECASE)
# The report has two unrelated bytes, then the item's number and the address.
_MAC = re.compile(rb"..\x06([0-9A-Fa-f]{12})", re.DOTALL)


def model_in(label: str | None) -> str | None:
    """Return the Philips model that a label names."""
    match = _MODEL.search(label or "")
    return match[0] if match else None


def identify(driver: SicpDriver) -> Conversation[Identity]:
    """Ask for the model as the version allows, and go on only if it is a Philips."""
    version = parse_version((yield from driver.ask_text(GET_VERSION)))
    old = version is not None and version <= LAST_PAIRS
    if not old and (named := (yield from driver.ask_text(MODEL))):
        if (model := model_in(named)) is None:
            return Identity(model=named, foreign=True)
        firmware = yield from driver.ask_firmware()
    elif old or version is None:
        # Old versions have only the software's label, which names a model or a
        # platform.
        firmware = yield from driver.ask_text(GET_PLATFORM)
        model = model_in(firmware)
        if model is None and not (old and _PLATFORMS.search(firmware or "")):
            return Identity(foreign=True)
    else:
        return Identity(foreign=True)
    return Identity(
        model=model,
        serial=(yield from driver.ask_text(SERIAL_NUMBER)),
        firmware=None if firmware == model else firmware,
    )


def ask_mac(driver: SicpDriver) -> Conversation[str | None]:
    """Return the address of the Ethernet port, if the display gives it."""
    match = _MAC.match((yield from unless_refused(driver.ask(GET_MAC))) or b"")
    mac = bytes.fromhex(match[1].decode()) if match else b""
    return mac.hex(":") if any(mac) else None
