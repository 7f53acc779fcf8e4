"""A display's faults, however its family reports them."""

from typing import NamedTuple

from homeassistant.core import HomeAssistant

from ..protocol.controls import Faults, Problem
from ..protocol.display import Display
from ..wording.texts import Texts


class Fault(NamedTuple):
    """One thing that is wrong."""

    control: str
    key: str
    """As in the `faults` attribute, or the control's own key if it lists no faults."""

    def variables(self, hass: HomeAssistant) -> dict[str, str]:
        """Return the trigger variables that describe the fault."""
        name = Texts.own(hass).fault(self.control, self.key)
        return {"fault": self.key, "fault_name": name}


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
