"""What a driver is made from."""

from collections.abc import Awaitable, Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Setup:
    """What the user has said about a display and its link."""

    model: str | None = None
    networked: bool = False
    half_duplex: bool = False
    unverified: bool = False
    pace: float = 1.0
    """The factor on every poll interval."""
    save_changes: bool = True
    volume_step: int = 5
    """In percent of the display's range."""
    key_command: int | None = None
    wake: Callable[[], Awaitable[None]] | None = None
    """Sends this display its Wake-on-LAN packet."""
    mac_is_reported: bool = False
    """Whether the address for that came from the display, and not from the user."""
    wake_externally: Callable[[Hashable], None] | None = None
    """Has something else wake it, such as a plug. It is given the call's cause."""
    behind: int | None = None
    """The ID of the display whose LAN port it is reached through, if not its own."""
    profile: Mapping[str, Any] = field(default_factory=dict)
    """What has been learned about this display, as `Profile.as_data` gave it."""

    @property
    def has_lan_port(self) -> bool:
        """Whether the link goes through this display's own LAN port."""
        return self.networked and self.behind is None
