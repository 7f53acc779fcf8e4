"""Which of the simulators' kinds take part, and what is known of each one's wire."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from custom_components.pro_display.protocol.families import FAMILIES
from simulator.standalone.kinds import KINDS, Transport

# The pause that Mitsubishi and NEC require between exchanges, and their messages.
GAP = 0.6
SET_BRIGHTNESS = b"E0A\x020010"
POWER_ON = b"C203D60001"
POWER_OFF = b"C203D60004"
READ_POWER = b"01D6"
READ_SOURCE = b"0060"


@dataclass(frozen=True, kw_only=True)
class Pace:
    """The waits of a family that needs a gap, and two sources with their codes."""

    power: float
    source: float
    read_backs: int = 0
    """How many of a scene's writes only a read confirms."""
    sources: Mapping[str, int]
    prompt: Mapping[str, Any] = field(default_factory=dict)
    """The panel's fields that make it reply in 10 ms, for targets counted in gaps."""


@dataclass(frozen=True, kw_only=True)
class Start:
    """How long a family's displays take to start, and two sources with their codes."""

    seconds: float
    scene: float
    """The most that a scene from standby may take."""
    sources: Mapping[str, int]


# By vendor. `write` is a setting that takes one frame, and bytes that only it has.
_FACTS: dict[str, dict[str, Any]] = {
    "mitsubishi": {
        "write": ("brightness", SET_BRIGHTNESS),
        "pace": Pace(power=7, source=5, sources={"BNC": 2, "DVI-D": 4}),
    },
    "nec": {
        "write": ("brightness", SET_BRIGHTNESS),
        "learns": True,
        "pace": Pace(
            power=15,
            source=10,
            read_backs=3,
            sources={"HDMI 2": 0x12, "DisplayPort": 0x0F},
            prompt={"latency": 0.01},
        ),
    },
    "planar": {"write": ("zoom", b"\x04\x01\x3a")},
    "iiyama": {"write": ("zoom", b"\x04\x01\x3a")},
    "philips": {"write": ("zoom", b"\x06\x01\x00\x3a"), "learns": True},
    "samsung": {
        "write": ("brightness", b"\xaa\x58\x01\x01"),
        "learns": True,
        "start": Start(
            seconds=30, scene=37, sources={"HDMI 2": 0x23, "DisplayPort": 0x25}
        ),
    },
    "lg": {"write": ("brightness", b"mg 01 "), "learns": True, "silence": 6},
    "sony": {"write": ("brightness", b"BRIGHTNESS")},
    "qbtm": {"write": ("brightness", b"\xf5\x8a")},
}


@dataclass(frozen=True)
class Kind:
    """One protocol that has a LAN port."""

    key: str
    vendor: str
    name: str
    write: tuple[str, bytes] | None = None
    learns: bool = False
    """Whether its displays have a profile to be learned."""
    pace: Pace | None = None
    start: Start | None = None
    silence: float = 0
    """For how long it answers nothing as it starts, if it has no slow `start`."""

    @property
    def paced(self) -> Pace:
        """Its waits, for a measurement that only such a family takes part in."""
        assert self.pace is not None
        return self.pace


# The bare streams that polling is compared with speak no TLS.
_LEFT_OUT = ("samsung-secured",)

NETWORKED = [
    Kind(key, vendor, kind.vendor, **_FACTS.get(vendor, {}))
    for key, kind in KINDS.items()
    if (vendor := key.partition("-")[0]) in FAMILIES
    and kind.transports[0] is Transport.TCP
    and key not in _LEFT_OUT
]


def subject(frame: bytes) -> tuple[int, bytes]:
    """Return the ID in a Mitsubishi or NEC frame, and the opcode or the message."""
    message = frame[8:-3]
    return frame[2] - 0x40, message[:4] if frame[4:5] == b"E" else message
