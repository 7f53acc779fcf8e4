"""A display's sources under the names that its user gave them."""

from collections.abc import Iterable, Mapping
from typing import Any

from .const import CONF_HIDDEN_SOURCES, CONF_SOURCE_NAMES


def fold(name: str) -> str:
    """Return a name as it is matched, so that a spoken `hdmi2` finds `HDMI 2`."""
    return "".join(filter(str.isalnum, name.casefold())) or name


class Sources:
    """Built-in names, and the labels that are shown in their place."""

    def __init__(self, names: Iterable[str], data: Mapping[str, Any]) -> None:
        labels = data.get(CONF_SOURCE_NAMES, {})
        hidden = data.get(CONF_HIDDEN_SOURCES, ())
        self.labels: dict[str, str] = {name: labels.get(name, name) for name in names}
        self.shown = [
            label for name, label in self.labels.items() if name not in hidden
        ]
        self._names = {fold(label): name for name, label in self.labels.items()}
        self._names |= {fold(name): name for name in self.labels}

    def resolve(self, text: str) -> str:
        """Return the built-in name for a label or a name, or else the text itself."""
        return self._names.get(fold(text), text)
