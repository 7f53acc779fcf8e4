"""All the links of one process."""

from collections import Counter
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from .datagrams import Datagrams
from .link import Link, LinkSpec


class Room:
    """Makes links, each with a name and displays with identities of their own."""

    def __init__(self, stack: AsyncExitStack, folder: Path, broadcast: str) -> None:
        self.links: dict[str, Link] = {}
        self._stack = stack
        self._folder = folder
        self._datagrams = Datagrams(broadcast, stack)
        self._made: Counter[str] = Counter()
        self._numbers = count(1)

    async def add(self, spec: LinkSpec) -> Link:
        """Make a link and plug it in."""
        name = f"{spec.kind}-{self._made[spec.kind] + 1}"
        link = Link(spec, name, self._folder, self._numbers)
        await link.plug(True)
        self._stack.push_async_callback(link.close)
        self._made[spec.kind] += 1
        self.links[name] = link
        await self._datagrams.serve(link)
        return link


@asynccontextmanager
async def open_room(broadcast: str, folder: str | None) -> AsyncIterator[Room]:
    """Yield an empty room, whose ptys are named in a given or a temporary folder."""
    async with AsyncExitStack() as stack:
        if folder is None:
            folder = stack.enter_context(TemporaryDirectory(prefix="displays-"))
        yield Room(stack, Path(folder), broadcast)
