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
    *("contrast", "brightness", "phase", "chroma"),
    *("gamma", "scan", "ip_mode", *WHITE_BALANCE),
)
_SIGNAL_KINDS = ("video", "dvi", "hd15")
_IN_A_MEMORY = (
    *("aperture", "aperture_15k"),
    *(f"aspect_{source}" for source in VIDEO_INPUTS),
    *(f"color_temperature_{kind}" for kind in _SIGNAL_KINDS),
)
_INPUTS_AT_15K = ("composite", "y_c", "rgb")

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
    """What it calls itself, if not its model, which it advertises with no hyphen."""
    error: bool = False
    """The error field of its advertisement."""
    status_error: int | None = None
    """The error code with which it answers every status request on the network."""
    has_power: bool = True
    """Whether it knows the POWER and MODEL strings of its sibling models."""
    other_controller: bool = False
    """Whether another SDCP controller has hold of it."""
    input_configuration_bytes: int = 1
    """The length of that item in the status reply: the manuals give both 1 and 2."""
    adjust_time: float = 0.0
    """For how long an automatic adjustment NAKs commands, and holds status replies."""
    adjusting_until: float = -math.inf
    skipped_inputs: set[str] = field(default_factory=set)
    memories: dict[int, Settings] = field(default_factory=dict)
    keys: list[str] = field(default_factory=list)
    operations: list[str] = field(default_factory=list)
    _kept: Settings = field(default_factory=dict, init=False)
    """What it has for each input. For the present one, `settings` is newer."""

    def __post_init__(self) -> None:
        defaults = self.abilities.defaults()
        self.settings = defaults | self.settings
        self._kept = _spread(self.settings)
        if 0x25 not in self.abilities.lacks_commands:
            blank = _snapshot(defaults, _spread(defaults)) | {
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

    @property
    def front_panel_locked(self) -> bool:
        """Whether remote control has taken its buttons, as on a related model."""
        return self.settings["remote"] == "on"

    @property
    def kept_per_input(self) -> Settings:
        """The settings of which it has several, by where each is kept."""
        self._keep()
        return dict(self._kept)

    def refuses(self, changes: Settings) -> bool:
        """Whether any of these settings, or this operation, is refused."""
        return not self.refused.isdisjoint({*changes, changes.get(OPERATION)})

    def apply(self, changes: Settings) -> None:
        """Change settings, and start the operation among them."""
        for name, value in changes.items():
            if name == OPERATION:
                self._operate(str(value))
            elif name != "source":
                self.settings[name] = value
                if name == "apa":
                    self._align_pixels()
            elif value not in self.skipped_inputs:
                self.select(str(value))

    def select(self, source: str) -> None:
        """Show an input with the settings that are kept for it."""
        if source != self.settings["source"]:
            self._keep()
            self.settings["source"] = source
            self._recall()
            self._align_pixels()

    def adjust(self) -> None:
        """Start an automatic adjustment, by command, by hand or for a new signal."""
        self.adjusting_until = now() + self.adjust_time

    def _align_pixels(self) -> None:
        if (self.settings["apa"], self.settings["source"]) == ("on", "hd15"):
            self.adjust()

    def _keep(self) -> None:
        for name, place in _places(str(self.settings["source"])).items():
            self._kept[place] = self.settings[name]

    def _recall(self) -> None:
        for name, place in _places(str(self.settings["source"])).items():
            self.settings[name] = self._kept[place]

    def _operate(self, operation: str) -> None:
        self.operations.append(operation)
        if operation == "reset":
            defaults = self.abilities.defaults()
            self.settings.update({name: defaults[name] for name in GEOMETRY})
        elif operation == "auto_adjust":
            self.adjust()

    def skip(self, source: str) -> None:
        """Turn an input off, unless it is the last, and move on if it is showing."""
        at = INPUTS.index(source)
        following = INPUTS[at + 1 :] + INPUTS[:at]
        if left := [each for each in following if each not in self.skipped_inputs]:
            self.skipped_inputs.add(source)
            if self.settings["source"] == source:
                self.select(left[0])

    def copy_white_balance(self, source: str, destination: str) -> None:
        """Copy a preset. No command reads the values of USER2, so none are kept."""
        self.operations.append(f"copy {source} to {destination}")
        if destination == "user":
            self.settings.update(zip(WHITE_BALANCE, PRESETS[source], strict=True))

    def save_memory(self, number: int) -> None:
        """Store the picture settings under the memory's present name."""
        self.operations.append(f"save_memory {number}")
        self._keep()
        self.memories[number].update(_snapshot(self.settings, self._kept))

    def load_memory(self, number: int) -> None:
        """Recall what a memory holds, for every input; 0 is the defaults."""
        self.operations.append(f"load_memory {number}")
        defaults = self.abilities.defaults()
        memory = self.memories[number] if number else defaults | _spread(defaults)
        self.settings.update({name: memory[name] for name in _REMEMBERED})
        self._keep()
        self._kept.update({place: memory[place] for place in _IN_A_MEMORY})
        self._recall()


def _places(source: str) -> dict[str, str]:
    """Return where an input keeps each setting of which there are several."""
    kind = "video" if source in VIDEO_INPUTS else source
    return {
        **{name: f"{name}_{source}" for name in ("aspect", *GEOMETRY)},
        "color_temperature": f"color_temperature_{kind}",
        "aperture": "aperture_15k" if source in _INPUTS_AT_15K else "aperture",
    }


def _spread(settings: Settings) -> Settings:
    """Give every input the same settings."""
    return {
        place: settings[name]
        for source in INPUTS
        for name, place in _places(source).items()
    }


def _snapshot(settings: Settings, kept: Settings) -> Settings:
    """Return what a memory holds of some settings."""
    return {
        **{name: settings[name] for name in _REMEMBERED},
        **{place: kept[place] for place in _IN_A_MEMORY},
    }
