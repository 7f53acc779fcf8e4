"""A panel's fields as JSON values, and back."""

from dataclasses import asdict
from datetime import datetime
import math
from typing import Any

from ..panel import Panel


def describe(panel: Panel) -> dict[str, Any]:
    """Return a copy of its public fields."""
    return {
        name: _plain(value)
        for name, value in asdict(panel).items()
        if not name.startswith("_")
    }


def assign(panel: Panel, fields: dict[str, Any]) -> None:
    """Change fields. Settings that are not named keep their values."""
    unknown = fields.keys() - vars(panel).keys()
    unknown |= fields.get("settings", {}).keys() - panel.settings.keys()
    if unknown:
        raise ValueError(f"This display has no {', '.join(sorted(unknown))}")
    for name, value in fields.items():
        if name == "settings":
            panel.settings.update(value)
        elif isinstance(getattr(panel, name), set):
            setattr(panel, name, set(value))
        elif isinstance(value, dict):
            # JSON turns a key that is a number, such as an input's code, into text.
            keyed = {int(k) if k.isdecimal() else k: v for k, v in value.items()}
            setattr(panel, name, keyed)
        else:
            setattr(panel, name, value)


def _plain(value: object) -> object:
    match value:
        case set():
            return sorted(value)
        case datetime():
            return value.isoformat()
        case float() if math.isinf(value):
            return None
    return value
