"""A display's sources under the names that its user gave them."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
import re
from typing import Any, Self

from ..const import CONF_HIDDEN_SOURCES, CONF_SOURCE_NAMES

_NUMBER_WORDS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen"
    " fourteen fifteen sixteen seventeen eighteen nineteen twenty"
)
_DIGITS = {word: str(number) for number, word in enumerate(_NUMBER_WORDS.split())}


def normalize_name(name: str) -> str:
    """Return a name as it is matched, so that a spoken `hdmi two` finds `HDMI 2`."""
    words = re.findall(r"[^\W_]+", name.casefold().removeprefix("the "))
    return "".join(_DIGITS.get(word, word) for word in words) or name


class Sources:
    """Built-in names, and the labels that are shown in their place."""

    def __init__(self, names: Iterable[str], data: Mapping[str, Any]) -> None:
        labels = data.get(CONF_SOURCE_NAMES, {})
        self.hidden = set(data.get(CONF_HIDDEN_SOURCES, ()))
        self.labels: dict[str, str] = {name: labels.get(name, name) for name in names}
        self.shown = [
            label for name, label in self.labels.items() if name not in self.hidden
        ]

    @cached_property
    def _names(self) -> dict[str, str]:
        """The built-in name for each label and name, as those are matched."""
        by_label = {normalize_name(label): name for name, label in self.labels.items()}
        return by_label | {normalize_name(name): name for name in self.labels}

    @classmethod
    def common_to(cls, displays: Sequence[Self]) -> Self:
        """Return a link's sources, labeled and hidden only as on all its displays."""
        labels = set.intersection(
            *(set(sources.labels.items()) for sources in displays)
        )
        hidden = set.intersection(*(sources.hidden for sources in displays))
        return cls(
            dict.fromkeys(name for sources in displays for name in sources.labels),
            {CONF_SOURCE_NAMES: dict(labels), CONF_HIDDEN_SOURCES: hidden},
        )

    @classmethod
    def shared_by(cls, displays: Sequence[Self]) -> Self:
        """Return the sources that all of some displays have, under common labels."""
        if not displays:
            return cls((), {})
        union = cls.common_to(displays)
        return cls(
            (name for name in union.labels if all(name in d.labels for d in displays)),
            {CONF_SOURCE_NAMES: union.labels, CONF_HIDDEN_SOURCES: union.hidden},
        )

    def resolve(self, text: str) -> str:
        """Return the built-in name for a label or a name, or else the text itself."""
        name = normalize_name(text)
        spellings = [name]
        if short := re.fullmatch(r"dp(\d*)", name):
            # Some makes number their first DisplayPort, and some do not.
            numbers = (short[1], "", "1") if short[1] in ("", "1") else (short[1],)
            spellings += [f"displayport{number}" for number in numbers]
        return next((self._names[s] for s in spellings if s in self._names), text)
