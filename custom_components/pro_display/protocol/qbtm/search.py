"""The UDP search for monitors."""

from ..driver import printable
from ..transport import Announcement

QUERY = b"wQBM"
_LENGTH = 30


def parse_reply(data: bytes, sender: str) -> Announcement | None:
    """Read a reply: magic 4, net ID 8, MAC 6, DHCP 1, reserved 1, board name 10."""
    # The manual's first byte of the magic is illegible.
    if len(data) != _LENGTH or data[1:4] != b"Box":
        return None
    mac = data[12:18]
    return Announcement(
        host=sender,
        hardware_id=mac.hex(":") if len(set(mac)) > 1 else None,
        name=printable(data[4:12]) or printable(data[20:]) or "Broadcast monitor",
    )
