"""A display's faults, however its family reports them."""

from typing import NamedTuple

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..protocol.controls import Faults, Problem
from ..protocol.display import Display


class Fault(NamedTuple):
    """One thing that is wrong."""

    control: str
    key: str
    """As in the `faults` attribute, or the control's own key if it lists no faults."""

    def variables(self, hass: HomeAssistant) -> dict[str, str]:
        """Return the trigger variables that describe the fault."""
        translations = async_get_cached_translations(
            hass, hass.config.language, "entity", DOMAIN
        )
        part = f"state_attributes.faults.state.{self.key}"
        if self.key == self.control:
            part = "name"
        path = f"component.{DOMAIN}.entity.binary_sensor.{self.control}.{part}"
        return {"fault": self.key, "fault_name": translations.get(path, self.key)}


def controls(display: Display) -> list[str]:
    """Return the controls that report faults of the display, not of its signal."""
    return [
        key
        for key, control in display.controls.items()
        if isinstance(control.kind, Faults | Problem) and control.everyday
    ]


def reported(display: Display, control: str) -> list[Fault] | None:
    """Return the faults that a control last reported, unless that is unknown."""
    match display.state.values.get(control):
        case None:
            return None
        case tuple(keys):
            return [Fault(control, key) for key in keys]
        case present:
            return [Fault(control, control)] if present else []
