"""Signs that a bridge gives this link the replies to another controller too."""

import asyncio
from dataclasses import dataclass
import math

_EXPECTED_FOR = 3600.0


@dataclass(slots=True)
class Sharing:
    """Counts the replies that were left over."""

    spare_replies: int = 0
    _until: float = -math.inf

    @property
    def is_likely(self) -> bool:
        """Whether a reply may be another controller's."""
        return asyncio.get_running_loop().time() < self._until

    def note(self, *, foreign: bool) -> None:
        """Count a spare reply. It is `foreign` if no habit of a display explains it."""
        self.spare_replies += 1
        if foreign:
            self._until = asyncio.get_running_loop().time() + _EXPECTED_FOR
