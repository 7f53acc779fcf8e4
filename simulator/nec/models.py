"""The generations: what each has beside its opcodes, and which models it covers."""

from dataclasses import dataclass, field
from functools import cached_property

from . import opcodes
from .items import (
    COMPONENT,
    COMPONENT_2,
    DISPLAYPORT,
    DISPLAYPORT_2,
    DVI,
    DVI_2,
    HDMI,
    HDMI_2,
    HDMI_3,
    HDMI_4,
    MEDIA_PLAYER,
    RGB_HV,
    S_VIDEO,
    TUNER,
    VGA,
    VIDEO,
    VIDEO_2,
    Table,
)
from .schedules import EVERY_DAY, EVERY_WEEK, HOLIDAYS, ONE_DAY, WEEKDAYS, WEEKENDS


@dataclass(frozen=True, kw_only=True)
class Generation:
    """What the models of one manual have in common."""

    models: tuple[str, ...] = ()
    menus: opcodes.Menus
    commands: frozenset[str]
    """The subjects of its type A messages."""
    inputs: dict[int, str]
    """Those that need no board in a slot, by the code that reads back."""
    firmware: str
    firmware_parts: int = 1
    command_settings: dict[str, int] = field(default_factory=dict)
    """The defaults of the settings that only a command reaches."""
    programs: int = 0
    """How many schedules it has, of a time on and a time off each."""
    events: int = 0
    """How many it has of one event each."""
    event_types: tuple[int, ...] = (EVERY_WEEK, ONE_DAY)
    event_has_picture_mode: bool = False
    fans: int = 0
    documented: bool = True
    set_only_hdmi: bool = False
    reports_no_signal: bool = True
    echoes_keys: bool = False
    clock_has_daylight_saving: bool = False

    @cached_property
    def items(self) -> Table:
        """Its opcodes."""
        return {
            code: item for menu in self.menus.values() for code, item in menu.items()
        }


_BASIC = frozenset({"power", "model", "serial", "save", "capabilities", "key"})
_COMMON = _BASIC | {"timing", "diagnosis", "clock_time", "security_lock"}
_OLDER = _COMMON | {"asset_text", "schedule"}
_SINCE_UHD = {
    *("firmware", "input_name", "daylight_saving", "daylight_saving_rule"),
    *("power_save_mode", "power_save_time"),
}
_M_SERIES = _COMMON | _SINCE_UHD | {"event", "mac", "locks"}

LOCKS = {
    "lock_target": 0,
    "lock_mode": 0,
    "lock_power": 0,
    "lock_volume": 0,
    "lock_min_volume": 0,
    "lock_max_volume": 100,
    "lock_source": 0,
}
"""In the order that they are sent."""
_POWER_SAVE = {"power_save_mode": 0, "power_save_time": 6}
_HDMI = {HDMI: "HDMI1", HDMI_2: "HDMI2"}

SPX = Generation(
    models=(
        *("X461UN", "X461HB", "X431BT", "P401", "P461", "P521", "P701"),
        *("S401", "S461", "S521", "M401", "M461", "M521"),
    ),
    menus=opcodes.SPX,
    commands=_OLDER,
    inputs={
        VGA: "VGA",
        RGB_HV: "RGB/HV",
        DVI: "DVI",
        VIDEO: "VIDEO1",
        VIDEO_2: "VIDEO2",
        S_VIDEO: "S-VIDEO",
        COMPONENT: "DVD/HD1",
        COMPONENT_2: "DVD/HD2",
        DISPLAYPORT: "DPORT",
        HDMI: "HDMI",
    },
    firmware="R1.007",
    programs=7,
    set_only_hdmi=True,
    reports_no_signal=False,
    echoes_keys=True,
    clock_has_daylight_saving=True,
)
UHD = Generation(
    models=("X651UHD", "X841UHD", "X981UHD"),
    menus=opcodes.UHD,
    commands=_OLDER | _SINCE_UHD | {"lan_mac", "auto_standby_time"},
    inputs={
        DVI: "DVI1",
        DVI_2: "DVI2",
        DISPLAYPORT: "DPORT",
        **_HDMI,
        HDMI_3: "HDMI3",
        HDMI_4: "HDMI4",
    },
    firmware="1.203AB",
    firmware_parts=4,
    command_settings=_POWER_SAVE | {"auto_standby_time": 12},
    programs=7,
    fans=3,
    clock_has_daylight_saving=True,
)
M1 = Generation(
    models=("M431", "M491", "M551", "M651", "ME431", "ME501", "ME551", "ME651"),
    menus=opcodes.M1,
    commands=_M_SERIES | {"input_names"},
    inputs={DISPLAYPORT: "DisplayPort", **_HDMI, MEDIA_PLAYER: "MP"},
    firmware="R1.300AB",
    command_settings=_POWER_SAVE | LOCKS,
    events=10,
    event_types=(EVERY_DAY, EVERY_WEEK, WEEKDAYS, WEEKENDS, HOLIDAYS, ONE_DAY),
    fans=2,
)
M7 = Generation(
    models=("M751", "M861", "M981"),
    menus=opcodes.M7,
    commands=_M_SERIES | {"input_list", "events_enabled", "time_zone", "time_server"},
    inputs={DISPLAYPORT: "DisplayPort1", DISPLAYPORT_2: "DisplayPort2", **_HDMI},
    firmware="R1.100AA",
    command_settings=_POWER_SAVE | LOCKS | {"time_zone": 0x18},
    events=14,
    fans=3,
)
E_SERIES = Generation(
    models=("E328", "E438", "E498", "E558", "E658", "E758", "E868"),
    menus=opcodes.E_SERIES,
    commands=_BASIC | {"timing", "mac", "firmware", "input_names"},
    inputs={
        VGA: "VGA",
        VIDEO: "AV",
        TUNER: "TV",
        COMPONENT: "YPbPr",
        **_HDMI,
        HDMI_3: "HDMI3",
        MEDIA_PLAYER: "USB",
    },
    firmware="V1.02",
    documented=False,
)
UNLISTED = Generation(
    menus=opcodes.UNLISTED,
    commands=M1.commands - {"mac"} | {"lan_mac", "input_list"},
    inputs={VGA: "VGA", DVI: "DVI", **M7.inputs, MEDIA_PLAYER: "MP"},
    firmware="R2.401",
    command_settings=M1.command_settings,
    events=30,
    event_types=M1.event_types,
    event_has_picture_mode=True,
    fans=2,
    documented=False,
)
"""Any other model: much like an M551, with more inputs and a list of them."""

MODELS = {
    model: generation
    for generation in (SPX, UHD, M1, M7, E_SERIES)
    for model in generation.models
}
