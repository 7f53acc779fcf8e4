"""Find out who answers on a link, by reading only."""

import asyncio
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..display import Display
from ..driver import AnyDriver, Identity, Setup
from ..errors import ConnectionLost, DisplayError, NoReply, WrongAddress
from ..link import Link

# Each silent ID takes a second or two, and most displays have one of the lowest.
LIKELY_IDS = 8
# A bridge may need a moment to notice that its last client has gone.
_SECOND_TRY_AFTER = 1.0


@dataclass(frozen=True)
class Answer:
    """What a display has shown of itself by answering."""

    identity: Identity
    profile: Mapping[str, Any]


type Found = dict[int, Answer]
type OnProgress = Callable[[float], None]


class Finder:
    """Asks at the IDs of one link."""

    def __init__(self, link: Link, driver: type[AnyDriver], setup: Setup) -> None:
        self._link = link
        self._driver = driver
        self._setup = setup
        self.misaddressed: set[int] = set()
        """The IDs at which a display answered that it was not the one meant."""

    async def ask_once(self, address: int) -> Answer | None:
        """Ask at one ID, and return what answers there."""
        driver = self._driver(address, self._setup)
        try:
            identity = await Display(self._link, driver).identify()
        except NoReply:
            return None
        except WrongAddress:
            self.misaddressed.add(address)
            return None
        return Answer(identity, driver.profile.as_data())

    async def ask(self, address: int) -> Found:
        """Ask at one ID. Raises ConnectionLost if the other end keeps closing."""
        try:
            answer = await self.ask_once(address)
        except ConnectionLost:
            await asyncio.sleep(_SECOND_TRY_AFTER)
            answer = await self.ask_once(address)
        return {address: answer} if answer else {}

    async def first(self, addresses: Iterable[int]) -> Found:
        """Ask at one ID after another, until a display answers."""
        for address in addresses:
            if found := await self.ask(address):
                return found
        return {}

    async def scan(
        self, addresses: Collection[int], on_progress: OnProgress = lambda _: None
    ) -> Found:
        """Ask at each ID, overlapping the waits for those that do not answer."""
        answers: list[Found] = []
        # More would not be quicker, and would keep the link's other displays unpolled.
        timing = self._link.timing
        room = asyncio.Semaphore(max(1, round(timing.read_wait / timing.reply)))

        async def ask(address: int) -> None:
            async with room:
                answers.append(await self.ask(address))
            on_progress(len(answers) / len(addresses))

        try:
            async with asyncio.TaskGroup() as group:
                for address in addresses:
                    group.create_task(ask(address))
        except* DisplayError as errors:
            raise errors.exceptions[0] from None
        return dict(sorted(item for found in answers for item in found.items()))

    async def search_beyond(
        self, guess: int, on_progress: OnProgress = lambda _: None
    ) -> Found:
        """Ask wherever else is worth the wait, when no display has an ID."""
        found: Found = {}
        others = [address for address in self._driver.ids if address != guess]
        if self._driver.chained:
            return await self.scan(others[: LIKELY_IDS - 1], on_progress)
        # A display that says "not me" does so at once, so every ID can be tried.
        for address in others:
            found = await self.ask(address)
            if address not in self.misaddressed:
                break
        return found
