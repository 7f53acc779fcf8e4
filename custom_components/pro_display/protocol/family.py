"""How a family of displays is registered."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Protocol, runtime_checkable

from .controls import Value
from .driver import AnyDriver, Request, Timing
from .transport import Login, Search


@dataclass(frozen=True, kw_only=True)
class SerialPort:
    """A family's RS-232 port."""

    driver: type[AnyDriver]
    baudrate: int
    baudrates: tuple[int, ...] = ()
    """All the speeds to choose from, where models or their menus differ."""
    even_parity: bool = False
    half_duplex: bool = False
    """Whether the display can also be reached over RS-485."""
    addressed: bool = True
    """Whether the display has an ID on this port."""


@dataclass(frozen=True, kw_only=True)
class Family:
    """One vendor's displays, and the ways to reach them."""

    key: str
    name: str
    """What a display is called until it gives its model."""
    manufacturer: str | None
    driver: type[AnyDriver]
    """The driver for the LAN port."""
    ports: tuple[int, ...]
    """The TCP ports that all lead to the same display, the default first."""
    default_id: int = 1
    serial: SerialPort | None = None
    command_sets: Mapping[str, type[AnyDriver]] = field(default_factory=dict)
    """Drivers that the user chooses between, the default first."""
    models: tuple[str, ...] = ()
    """The models to choose from, where the display cannot be asked."""
    search: Search | None = None
    login: Login | None = None
    """How its LAN port asks for a PIN, if it can be made to."""
    frames: str | None = None
    """The name of the frame format, if other families' displays also answer it."""
    claims: Callable[[str], bool] = lambda model: False
    """Returns whether a model, spelled as the display gives it, is of this family."""

    def driver_for(self, *, serial: bool, command_set: str | None) -> type[AnyDriver]:
        """Return the driver for a way of reaching the display."""
        if command_set is not None:
            return self.command_sets[command_set]
        return self.serial.driver if serial and self.serial else self.driver


@runtime_checkable
class Groups(Protocol):
    """A driver whose protocol can address groups of displays by UDP broadcast."""

    group_timing: Timing

    def group_request(self, group: int | None, key: str, value: Value) -> Request:
        """Frame a checked setting or key press for a group, or with None for all."""
