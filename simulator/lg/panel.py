"""One LG display: its state, and how it starts and stands by."""

from dataclasses import dataclass, field
from typing import override

from ..starting import StartingPanel
from .commands import DEFAULTS, NETWORK_READY, PICTURE_VALUES, VIDEO_CODES
from .models import DEFAULT, MODELS, Model

type Picture = dict[str, int | str]


@dataclass(kw_only=True)
class LgPanel(StartingPanel):
    """A display. A model that is not in `MODELS` has what the default one has.

    It acknowledges "on" at once, and then hears nothing until it has started.
    """

    model: str = DEFAULT
    serial: str = "001SIML{id:05}"
    firmware: str = ""
    """Such as 04.13.50, if not the model's."""
    start_time: float = 6.0
    inputs: tuple[int, ...] = ()
    """The video codes of the sources that can be selected, if not the model's."""
    reported_as: dict[int, int] = field(default_factory=dict)
    """The code that it reports for a source, such as A1 for 91."""
    empty_inputs: set[int] = field(default_factory=set)
    """The sources that have no signal, by either code."""
    saves_power: bool = False
    """It goes dark without a signal, even if DPM is off."""
    lacks: set[str] = field(default_factory=set)
    """Commands that it does not have, by name, besides those its model lacks."""
    ignores: set[str] = field(default_factory=set)
    """Commands that it never answers, by name, besides those its model ignores."""
    refuses_on_when_on: bool = True
    answers_broadcast: bool = True
    """It answers ID 00, with its own ID. Some manuals say that no display does."""
    upper_case: bool = False
    """Its replies have upper-case hex digits."""
    rows_first: bool = False
    """`dz` gives rows before columns, as the SH7DB's manual has it."""
    separate_pictures: bool = True
    """It keeps the picture's values for each picture mode and input."""
    timers: dict[str, list[tuple[int, ...]]] = field(default_factory=dict)
    """The days, hour and minute of each timer, by the name of its list."""

    sets: list[str] = field(default_factory=list, init=False)
    """Each write that it has heard, in lower case and without its ID."""
    keys: list[int] = field(default_factory=list, init=False)
    """The remote control's keys that it was sent."""
    operations: list[str] = field(default_factory=list, init=False)
    """The one-shot commands that it has carried out."""
    _first_picture: Picture = field(default_factory=dict, init=False)
    _pictures: dict[tuple[int, int], Picture] = field(default_factory=dict, init=False)

    @override
    def __post_init__(self) -> None:
        super().__post_init__()
        self.firmware = self.firmware or self.product.firmware
        self.inputs = self.inputs or self.product.inputs
        asleep = {"pm_mode": 0} if self.lan_sleeps else {}
        self.settings = {**self._factory, **asleep, **self.settings}
        self._first_picture = self._picture

    @property
    def product(self) -> Model:
        """What its model has."""
        return MODELS.get(self.model, MODELS[DEFAULT])

    @property
    @override
    def listening(self) -> bool:
        return super().listening and not self.starting

    @property
    def on_network(self) -> bool:
        """Whether its LAN port is up."""
        stays = self.settings["pm_mode"] == NETWORK_READY and not self.lan_sleeps
        return self.power or stays

    @property
    def input(self) -> int:
        """The video code of the source in use."""
        return video_code(self.value("source"))

    @property
    def has_signal(self) -> bool:
        """Whether the input in use has a signal."""
        return self.input not in map(video_code, self.empty_inputs)

    @property
    def dark(self) -> bool:
        """Whether its screen is off for want of a signal."""
        return not self.has_signal and bool(self.saves_power or self.value("dpm"))

    def has(self, name: str) -> bool:
        """Return whether it has a command, even if it refuses that for now."""
        return name not in self.lacks and name not in self.product.lacks

    def answers(self, name: str) -> bool:
        """Return whether it replies to a command at all."""
        return name not in self.ignores and name not in self.product.ignores

    def value(self, name: str) -> int:
        """Return a setting that is a number."""
        return int(self.settings[name])

    def save_power(self) -> None:
        """Lose the signal on the input in use, and go dark. It still reads as on."""
        self.empty_inputs.add(self.input)
        self.saves_power = True

    def select(self, name: str, value: int) -> None:
        """Change the source or picture mode, and recall that one's picture."""
        self._pictures[self._picture_key] = self._picture
        self.settings[name] = value
        if self.separate_pictures:
            self.settings |= self._pictures.get(self._picture_key, self._first_picture)

    def reset_picture(self) -> None:
        """Give the picture in use its factory values."""
        self.settings |= {name: self._factory[name] for name in PICTURE_VALUES}

    def copy_picture(self) -> None:
        """Overwrite this picture mode's values on every input."""
        for code in self.inputs:
            self._pictures[code, self.value("picture_mode")] = self._picture

    def reset(self) -> None:
        """Lose every setting."""
        self.settings |= self._factory | {
            name: self.settings[name] for name in ("operating_hours", "temperature")
        }
        self.timers.clear()
        self._pictures.clear()
        self._first_picture = self._picture

    @property
    def _factory(self) -> dict[str, int]:
        return DEFAULTS | self.product.settings

    @property
    def _picture(self) -> Picture:
        return {name: self.settings[name] for name in PICTURE_VALUES}

    @property
    def _picture_key(self) -> tuple[int, int]:
        return self.input, self.value("picture_mode")


def video_code(source: int) -> int:
    """Return an input's video code, given either of its codes."""
    return VIDEO_CODES.get(source, source)
