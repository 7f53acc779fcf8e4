"""Which measurements share a Home Assistant, and which may run at the same time.

All add their displays first. Those that only wait then run side by side throughout.
Those that time milliseconds, or load the processor, take turns.
"""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from pathlib import Path
import shutil
import sys
from tempfile import TemporaryDirectory
import time
import traceback

from ..hass import HomeAssistant
from ..simulators import Simulators
from . import adding, chain, freshness, scale, single
from .figure import Figure
from .kinds import Kind
from .stage import Stage

type Measurement = Callable[[Stage], AsyncIterator[Figure]]

# A measurement that has hung must not cost the others' figures.
TIME_LIMIT = 30 * 60
_PROBE = Path(__file__).with_name("bench_probe")


@dataclass
class Run:
    """One measurement of some kinds, and what came of it."""

    measurement: Measurement
    kinds: Sequence[Kind]
    figures: list[Figure] = field(default_factory=list)
    ready: asyncio.Event = field(default_factory=asyncio.Event)


@dataclass
class Round:
    """Runs that share a Home Assistant and simulators, each with links of its own."""

    runs: list[Run]
    turn: int = 0
    """From 1 up, it measures only when the rounds of earlier turns are over."""
    problems: list[str] = field(default_factory=list)
    over: asyncio.Event = field(default_factory=asyncio.Event)


def plan(kinds: Sequence[Kind]) -> list[Round]:
    """Return every round for some kinds."""
    paced = [kind for kind in kinds if kind.pace]
    slow = [kind for kind in kinds if kind.start]
    learning = [kind for kind in kinds if kind.learns]

    def each(kinds: Sequence[Kind], *measurements: Measurement) -> list[Run]:
        return [Run(m, [kind]) for m in measurements for kind in kinds]

    on_chains = (
        chain.all_on,
        chain.one_dead,
        chain.off_after_on,
        freshness.changes_show,
        freshness.oldest_reading,
        freshness.during_backup,
    )
    return [
        *(Round(each([kind], *on_chains)) for kind in paced),
        Round(each(paced, single.slider, single.scene) + each(slow, single.slow_start)),
        Round(each(kinds, single.front_panel) + each(learning, single.profile)),
        # Displays in one Home Assistant would learn from each other.
        Round(
            each([k for k in paced if k.learns], adding.chain_profile)
            + each([k for k in paced if not k.learns], adding.first_sources)
        ),
        Round(each(kinds, single.idle_link), turn=1),
        # A reload stalls its own Home Assistant, and no other.
        *(Round(each([kind], single.busy_link), turn=2) for kind in paced),
        Round([Run(scale.unreachable, kinds)], turn=3),
        Round([Run(scale.many_displays, kinds)], turn=4),
    ]


class Bench:
    """Plays rounds, and reports each figure on standard error as it comes."""

    def __init__(self, rounds: Sequence[Round], *, quick: bool) -> None:
        self._rounds = rounds
        self._quick = quick
        self._running = asyncio.Barrier(len(rounds))
        self._started = time.monotonic()

    async def play(self) -> None:
        """Return when every round is over."""
        async with asyncio.TaskGroup() as group:
            for round_ in self._rounds:
                group.create_task(self._play(round_))

    async def _play(self, round_: Round) -> None:
        async with AsyncExitStack() as stack:
            folder = Path(stack.enter_context(TemporaryDirectory()))
            shutil.copytree(_PROBE, folder / "custom_components" / _PROBE.name)
            simulators = await stack.enter_async_context(Simulators())
            hass = HomeAssistant(folder, yaml="bench_probe:\nscene:\n")
            await stack.enter_async_context(hass)
            await self._running.wait()
            await asyncio.gather(
                *(self._run(round_, run, hass, simulators) for run in round_.runs)
            )
            round_.problems += map(str, await simulators.breaches())
        round_.over.set()

    async def _run(
        self, round_: Round, run: Run, hass: HomeAssistant, simulators: Simulators
    ) -> None:
        async def begin() -> None:
            run.ready.set()
            for other in self._rounds:
                for each in other.runs:
                    await each.ready.wait()
                if 0 < other.turn < round_.turn:
                    await other.over.wait()

        stage = Stage(hass, simulators, run.kinds, self._quick, begin)
        try:
            async with asyncio.timeout(TIME_LIMIT):
                async for figure in run.measurement(stage):
                    run.figures.append(figure)
                    self._report(str(figure))
        except Exception as error:  # noqa: BLE001 - the others carry on
            kinds = ", ".join(kind.key for kind in run.kinds)
            failure = f"{run.measurement.__name__} ({kinds}) failed: {error!r}"
            round_.problems.append(failure)
            self._report(f"{failure}\n{traceback.format_exc()}")
        finally:
            run.ready.set()

    def _report(self, text: str) -> None:
        minutes, seconds = divmod(round(time.monotonic() - self._started), 60)
        print(f"{minutes:2}:{seconds:02} {text}", file=sys.stderr)
