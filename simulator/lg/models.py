"""The two models whose replies have been published.

What no one has reported of a model, such as the wall panel's fan, is our choice.
"""

from dataclasses import dataclass, field

_UNKNOWN = frozenset({"sn ab", "sn c4", "sn c5"})
_SOUND = {"volume", "mute", "balance", "sound_mode", "speaker"}


@dataclass(frozen=True, kw_only=True)
class Model:
    """One product."""

    firmware: str
    inputs: tuple[int, ...]
    """By their video codes."""
    lacks: frozenset[str]
    """The commands that it always refuses, by name."""
    ignores: frozenset[str] = frozenset()
    """The commands that it never answers."""
    settings: dict[str, int] = field(default_factory=dict)
    """Those that start otherwise than the commands' defaults."""


DEFAULT = "75UH5F-HJ"
MODELS = {
    DEFAULT: Model(
        firmware="04.13.50",
        inputs=(0x90, 0x91, 0x92, 0xC0, 0xE0, 0xE3),
        lacks=_UNKNOWN | {"balance", "fan", "thermometers", "illuminance"},
        ignores=_UNKNOWN,
    ),
    "55VX1D-B": Model(
        firmware="03.30.70",
        inputs=(0x90, 0x91, 0xC0, 0x80, 0x98),
        lacks=_UNKNOWN | {*_SOUND, "illuminance"},
        settings={
            "source": 0xA0,
            "brightness": 85,
            "temperature": 37,
            "wake_on_lan": 0,
        },
    ),
}
