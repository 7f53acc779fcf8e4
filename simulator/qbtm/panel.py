"""One QBTM monitor: what it does with a well-formed command."""

from dataclasses import dataclass, field
import math
from typing import override

from ..panel import now
from ..wake import WakeablePanel
from .parameters import DEFAULTS, KEY_SOURCES

BOOT_TIME = 2.0
_SLOTS = ("user_load", "user_save")


@dataclass(kw_only=True)
class QbtmPanel(WakeablePanel):
    """A monitor, with a field for each thing that its manual leaves open."""

    mac: str = "02:00:00:00:01:{id:02x}"
    net_id: str = "MON{id:05}"
    board_name: str = "QBTM-NET"
    dhcp: bool = False
    key_byte: int = 0xFD
    """What marks a key frame. The manual's is illegible; related displays use this."""
    echo_writes: bool = False
    """A write that it takes is answered as a read would be."""
    silent_in_standby: bool = False
    """In standby it heeds only a power-on write."""
    memories_need_execute: bool = False
    """57H and 58H only choose a slot, which 59H and 5AH then load or save."""
    missing: set[str] = field(default_factory=set)
    """Parameters that it lacks: writes are ignored, and reads unanswered."""
    slow: dict[str, float] = field(default_factory=dict)
    """For how long after a write each of these parameters still reads as before."""
    memories: dict[int, dict[str, int | str]] = field(default_factory=dict)
    """Saved settings, by the user number shown on screen (1 to 3)."""
    keys: list[str] = field(default_factory=list)
    """The keys that it has taken."""
    operations: list[str] = field(default_factory=list)
    """The one-shot commands that it has carried out."""

    booted_at: float = field(default=-math.inf, init=False)
    booted_by_client: bool = field(default=False, init=False)
    _stale: dict[str, tuple[int, float]] = field(default_factory=dict, init=False)

    @override
    def __post_init__(self) -> None:
        super().__post_init__()
        self.net_id = self.net_id.format(id=self.id)
        self.settings = {**DEFAULTS, **self.settings}

    @override
    def switch(self, on: bool) -> None:
        if on and not self.power:
            self.booted_at = now() + BOOT_TIME
            self.booted_by_client = False
        super().switch(on)

    def read(self, name: str) -> int | None:
        """Return a parameter's value, or None if it gives no answer."""
        if name in self.missing or (self.silent_in_standby and not self.power):
            return None
        if name in self._stale and now() < self._stale[name][1]:
            return self._stale[name][0]
        match name:
            case "power":
                return int(self.power)
            case "set_id":
                return self.id
        return int(self.settings[name])

    def write(self, name: str, value: int) -> bool:
        """Carry out a write, and return whether it was taken."""
        if name in self.refused or name in self.missing:
            return False
        if name in self.slow and (before := self.read(name)) is not None:
            self._stale[name] = before, now() + self.slow[name]
        if not self.power:
            if (name, value) != ("power", 1):
                return False
            self.switch(True)
            self.booted_by_client = True
            return True
        match name:
            case "power":
                self.switch(bool(value))
            case "set_id":
                self.id = value
                self.operations.append(f"set_id_{value}")
            case "factory_reset":
                self._reset()
            case "user_load_execute" | "user_save_execute":
                if self.memories_need_execute:
                    self._use_memory(name.removesuffix("_execute"))
            case _:
                self.settings[name] = value
                if name in _SLOTS and not self.memories_need_execute:
                    self._use_memory(name)
        return True

    def press(self, key: str) -> None:
        """Take a key from the client."""
        if not self.power and (key != "power" or self.silent_in_standby):
            return
        self.keys.append(key)
        if key == "power":
            self.switch(not self.power)
        elif sources := KEY_SOURCES.get(key):
            source = self.settings["source"]
            following = sources.index(source) + 1 if source in sources else 0
            self.settings["source"] = sources[following % len(sources)]

    def _use_memory(self, action: str) -> None:
        slot = int(self.settings[action])
        if action == "user_save":
            self.memories[slot + 1] = dict(self.settings)
            self.operations.append(f"save_user_{slot + 1}")
        elif slot:
            saved = self.memories.get(slot, DEFAULTS)
            self.settings.update({n: saved[n] for n in saved if n not in _SLOTS})
            self.operations.append(f"load_user_{slot}")
        else:
            self._reset()

    def _reset(self) -> None:
        self.settings.update(DEFAULTS)
        self.operations.append("factory_reset")
