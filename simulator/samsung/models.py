"""What each simulated model has. No manual lists that, so the choice is ours."""

from dataclasses import dataclass

from .commands import COMMANDS

_ALL = frozenset(command.name for command in COMMANDS.values())
_SOUND = {"volume_step", "auto_volume", "speaker", "sound_mode", "surround"} | {
    name for name in _ALL if name.startswith("equalizer")
}


@dataclass(frozen=True, kw_only=True)
class Model:
    """One product."""

    lacks: frozenset[str] = frozenset()
    """The commands that it always refuses, by name."""
    inputs: tuple[int, ...]
    has_sound: bool = True
    timer_size: int = 15
    on_time_size: int = 2


DEFAULT = "QM55B"
MODELS = {
    DEFAULT: Model(
        inputs=(0x21, 0x23, 0x31, 0x25, 0x60, 0x61, 0x62, 0x63, 0x65), on_time_size=3
    ),
    "VM55T-E": Model(
        lacks=frozenset({*_SOUND, "play_via", "url", "ticker"}),
        inputs=(0x21, 0x23, 0x25, 0x18),
        has_sound=False,
        timer_size=13,
    ),
    "Flip": Model(
        lacks=_ALL - {"power", "volume", "mute", "source"},
        inputs=(0x21, 0x23, 0x25, 0x64),
    ),
}
