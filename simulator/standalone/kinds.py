"""The kinds of link, and how each is reached."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import partial
from typing import Any

from ..bus import Bus
from ..iiyama import IiyamaBus, IiyamaPanel
from ..lg import LgBus, LgPanel
from ..mitsubishi import MitsubishiBus, MitsubishiPanel
from ..nec import NecBus, NecPanel
from ..panel import Panel
from ..philips import PhilipsBus, PhilipsPanel
from ..planar import PlanarBus, PlanarPanel
from ..qbtm import QbtmBus, QbtmPanel
from ..samsung import SamsungBus, SamsungPanel
from ..sony import SonyPanel, SonySdcpBus, SonySerialBus
from ..sony.models import MODELS as SONY_MODELS


class Transport(StrEnum):
    """What carries a link."""

    TCP = auto()
    PTY = auto()
    RFC2217 = auto()


@dataclass(frozen=True, kw_only=True)
class Kind:
    """One protocol."""

    vendor: str
    bus: Callable[..., Bus[Any]]
    panel: Callable[..., Panel]
    ids: range
    identity: Callable[[int], dict[str, str]]
    """The fields that tell a display with this number from all others."""
    transports: tuple[Transport, ...] = tuple(Transport)
    """The first is the usual one."""
    tcp_port: int = 0
    models: tuple[str, ...] = ()
    """Those to choose from, where the model changes the protocol."""
    preset: dict[str, str] = field(default_factory=dict)
    """Fields that its displays start with, unless a link gives others."""


def _mac(number: int) -> str:
    return (0x02_00_00_00_00_00 + number).to_bytes(6).hex(":")


def _sony_identity(number: int) -> dict[str, str]:
    return {"serial": str(3_000_000 + number)}


def _philips_identity(number: int) -> dict[str, str]:
    return {"serial": f"HA1A0917{number:06}", "mac": _mac(number)}


def _samsung_identity(number: int) -> dict[str, str]:
    return {"serial": f"0SIM3CAT{number:06}A", "mac": _mac(number)}


KINDS = {
    "mitsubishi": Kind(
        vendor="Mitsubishi",
        bus=MitsubishiBus,
        panel=MitsubishiPanel,
        ids=range(1, 27),
        identity=lambda number: {"serial": f"MDT{number:07}"},
        tcp_port=63007,
    ),
    "planar": Kind(
        vendor="Planar",
        bus=PlanarBus,
        panel=PlanarPanel,
        ids=range(1, 256),
        identity=lambda number: {"serial": f"PL18VM55{number:06}", "mac": _mac(number)},
        tcp_port=5000,
    ),
    "sony-sdcp": Kind(
        vendor="Sony",
        bus=SonySdcpBus,
        panel=SonyPanel,
        ids=range(1, 100),
        identity=_sony_identity,
        transports=(Transport.TCP,),
        tcp_port=53484,
        models=tuple(SONY_MODELS),
    ),
    "sony-serial": Kind(
        vendor="Sony",
        bus=SonySerialBus,
        panel=SonyPanel,
        ids=range(1, 2),
        identity=_sony_identity,
        transports=(Transport.PTY, Transport.RFC2217),
        models=tuple(SONY_MODELS),
    ),
    "qbtm": Kind(
        vendor="QBTM",
        bus=QbtmBus,
        panel=QbtmPanel,
        ids=range(255),
        identity=lambda number: {"net_id": f"MON{number:05}", "mac": _mac(number)},
        transports=(Transport.TCP,),
        tcp_port=5009,
    ),
    "nec": Kind(
        vendor="NEC",
        bus=NecBus,
        panel=NecPanel,
        ids=range(1, 101),
        identity=lambda number: {"serial": f"NEC{number:07}", "mac": _mac(number)},
        tcp_port=7142,
    ),
    "iiyama": Kind(
        vendor="iiyama",
        bus=IiyamaBus,
        panel=IiyamaPanel,
        ids=range(1, 256),
        identity=lambda number: {"serial": f"11700000{number:06}", "mac": _mac(number)},
        tcp_port=5000,
    ),
    "philips": Kind(
        vendor="Philips",
        bus=PhilipsBus,
        panel=PhilipsPanel,
        ids=range(1, 256),
        identity=_philips_identity,
        tcp_port=5000,
    ),
    "philips-old": Kind(
        vendor="Philips",
        bus=PhilipsBus,
        panel=PhilipsPanel,
        ids=range(1, 65),
        identity=_philips_identity,
        transports=(Transport.PTY, Transport.RFC2217, Transport.TCP),
        tcp_port=5000,
        preset={"model": "BDL4771V"},
    ),
    "samsung": Kind(
        vendor="Samsung",
        bus=SamsungBus,
        panel=SamsungPanel,
        ids=range(254),
        identity=_samsung_identity,
        tcp_port=1515,
    ),
    "samsung-secured": Kind(
        vendor="Samsung",
        bus=partial(SamsungBus, pin="1234"),
        panel=SamsungPanel,
        ids=range(254),
        identity=_samsung_identity,
        transports=(Transport.TCP,),
        tcp_port=1515,
    ),
    "lg": Kind(
        vendor="LG",
        bus=LgBus,
        panel=LgPanel,
        ids=range(1, 1001),
        identity=lambda number: {"serial": f"001SIML{number:05}", "mac": _mac(number)},
        tcp_port=9761,
    ),
}
