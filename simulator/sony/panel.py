"""One LMD monitor's state, whichever port a command came in by."""

from dataclasses import dataclass, field
import math

from ..panel import Panel, now
from .models import (
    GEOMETRY,
    INPUTS,
    MODELS,
    OPERATION,
    VIDEO_INPUTS,
    WHITE_BALANCE,
    Model,
    Settings,
)

MEMORIES = range(1, 21)
_REMEMBERED = (
    *("contrast", "aperture", "brightness", "phase", "chroma"),
    *("gamma", "scan", "ip_mode", *WHITE_BALANCE),
)
_SIGNAL_KINDS = ("video", "dvi", "hd15")

# Stand-ins, as the manuals do not give the presets' gains and biases.
_COOL = (1900, 2048, 2300, -8, 0, 8)
_NEUTRAL = (2100, 2048, 1950, 4, 0, -4)
_WARM = (2250, 2048, 1700, 12, 0, -12)
PRESETS = {
    "high": _COOL,
    "d93": _COOL,
    "low": _NEUTRAL,
    "d65": _NEUTRAL,
    "low_2": _WARM,
}


@dataclass(kw_only=True)
class SonyPanel(Panel):
    """An LMD monitor. Its `id` is the SDCP unit ID."""

    model: str = "LMD-1951MD"
    serial: str = "3000001"
    group: int = 1
    community: str = "SONY"
    product_name: str = ""
    """What it advertises, if not its model without the hyphen."""
    has_power: bool = True
    """Whether it knows the POWER and MODEL strings of its sibling models."""
    other_controller: bool = False
    """Whether another SDCP controller has hold of it."""
    input_configuration_bytes: int = 1
    """The length of that item in the status reply: the manuals give both 1 and 2."""
    adjust_time: float = 0.0
    """For how long an automatic adjustment makes it NAK serial commands."""
    adjusting_until: float = -math.inf
    skipped_inputs: set[str] = field(default_factory=set)
    memories: dict[int, Settings] = field(default_factory=dict)
    keys: list[str] = field(default_factory=list)
    operations: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        defaults = self.abilities.defaults()
        self.settings = defaults | self.settings
        if 0x25 not in self.abilities.lacks_commands:
            blank = _snapshot(defaults) | {
                "copy_source": "high",
                "copy_destination": "user",
            }
            self.memories = {
                number: blank
                | {"name": f"MEMORY {number:02}"}
                | self.memories.get(number, {})
                for number in MEMORIES
            }

    @property
    def abilities(self) -> Model:
        """What its model has."""
        return MODELS[self.model]

    def refuses(self, changes: Settings) -> bool:
        """Whether any of these settings, or this operation, is refused."""
        return not self.refused.isdisjoint({*changes, changes.get(OPERATION)})

    def apply(self, changes: Settings) -> None:
        """Change settings, and start the operation among them."""
        for name, value in changes.items():
            if name == OPERATION:
                self._operate(str(value))
            elif name != "source" or value not in self.skipped_inputs:
                self.settings[name] = value

    def _operate(self, operation: str) -> None:
        self.operations.append(operation)
        if operation == "reset":
            defaults = self.abilities.defaults()
            self.settings.update({name: defaults[name] for name in GEOMETRY})
        elif operation == "auto_adjust":
            self.adjusting_until = now() + self.adjust_time

    def skip(self, source: str) -> None:
        """Turn an input off, unless it is the last, and move on if it is showing."""
        at = INPUTS.index(source)
        following = INPUTS[at + 1 :] + INPUTS[:at]
        if left := [each for each in following if each not in self.skipped_inputs]:
            self.skipped_inputs.add(source)
            if self.settings["source"] == source:
                self.settings["source"] = left[0]

    def copy_white_balance(self, source: str, destination: str) -> None:
        """Copy a preset. No command reads the values of USER2, so none are kept."""
        self.operations.append(f"copy {source} to {destination}")
        if destination == "user":
            self.settings.update(zip(WHITE_BALANCE, PRESETS[source], strict=True))

    def save_memory(self, number: int) -> None:
        """Store the picture settings under the memory's present name."""
        self.operations.append(f"save_memory {number}")
        self.memories[number].update(_snapshot(self.settings))

    def load_memory(self, number: int) -> None:
        """Recall what a memory holds for the present input; 0 is the defaults."""
        self.operations.append(f"load_memory {number}")
        memory = (
            self.memories[number] if number else _snapshot(self.abilities.defaults())
        )
        self.settings.update({name: memory[name] for name in _REMEMBERED})
        kind = source = self.settings["source"]
        if source in VIDEO_INPUTS:
            kind = "video"
            self.settings["aspect"] = memory[f"aspect_{source}"]
        self.settings["color_temperature"] = memory[f"color_temperature_{kind}"]


def _snapshot(settings: Settings) -> Settings:
    """Spread settings over a memory, which holds some of them once for each input."""
    return {
        **{name: settings[name] for name in _REMEMBERED},
        "aperture_15k": settings["aperture"],
        **{f"aspect_{source}": settings["aspect"] for source in VIDEO_INPUTS},
        **{
            f"color_temperature_{kind}": settings["color_temperature"]
            for kind in _SIGNAL_KINDS
        },
    }
