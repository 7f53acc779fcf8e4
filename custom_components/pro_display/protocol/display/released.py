"""Released names of `Display` that programs may use, and that the package does not."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from operator import attrgetter

from ..controls import Value
from ..errors import DisplayError
from .steps import Call, Outcome


class ReleasedNames(ABC):
    """Keeps them working. The parts that they lead to are internal, and may change."""

    autosave = property(attrgetter("_autosave"))
    blinker = property(attrgetter("_blinker"))
    dispatcher = property(attrgetter("_dispatcher"))
    look = property(attrgetter("read_power"))
    monitor = property(attrgetter("_monitor"))
    poller = property(attrgetter("_poller"))
    recognition = property(attrgetter("_recognition"))
    tracker = property(attrgetter("_tracker"))
    will_be_dark = property(attrgetter("will_be_off"))

    @abstractmethod
    async def apply(
        self, settings: Mapping[str, object], call: Call
    ) -> dict[str, Outcome | DisplayError]:
        """Write the settings that differ, and return what became of each."""

    async def confirm(self, key: str, value: Value) -> None:
        """Read a setting, and write it only if it has another value."""
        result = (await self.apply({key: value}, Call()))[key]
        if isinstance(result, DisplayError):
            raise result
