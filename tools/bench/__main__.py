"""Measure real Home Assistant against the simulators, which run in another process."""

import argparse
import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
import os
from pathlib import Path
import platform
import shutil
import sys
from tempfile import TemporaryDirectory

from homeassistant.const import __version__

from ..hass import HomeAssistant
from ..simulators import Simulators
from . import chain, scale, single
from .stage import Figure, Stage

type Measurement = Callable[[Stage], AsyncIterator[Figure]]

# Each round has a Home Assistant of its own. Within one, the measurements run together,
# each on its own link: they spend nearly all their time waiting.
ROUNDS: Sequence[Sequence[Measurement]] = (
    (single.idle_link,),
    (single.busy_link,),
    (
        single.slider,
        single.scene,
        single.front_panel,
        chain.all_on,
        chain.one_dead,
    ),
    (scale.many_displays,),
    (scale.unreachable,),
)
_PROBE = Path(__file__).with_name("bench_probe")


async def run_round(measurements: Sequence[Measurement], folder: Path) -> bool:
    """Print the figures, and return whether every target was met without a breach."""
    hass = HomeAssistant(folder, yaml="bench_probe:\nscene:\n")
    async with Simulators() as simulators, hass:

        async def collect(measurement: Measurement) -> list[Figure]:
            return [f async for f in measurement(Stage(hass, simulators))]

        results = await asyncio.gather(*map(collect, measurements))
        breaches = await simulators.breaches()
    figures = [figure for result in results for figure in result]
    print(*figures, *breaches, sep="\n")
    return not breaches and all(figure.met for figure in figures)


def main() -> int:
    """Run the measurements that were asked for."""
    names = [measurement.__name__ for group in ROUNDS for measurement in group]
    parser = argparse.ArgumentParser(
        prog="scripts/bench", description=f"{__doc__} All of it takes 45 minutes."
    )
    parser.add_argument("only", nargs="*", choices=names, help="default: all")
    only = parser.parse_args().only or names

    print(
        f"Home Assistant {__version__}, Python {platform.python_version()},"
        f" {os.cpu_count()} {platform.machine()} cores\n"
    )
    print("| Work | Measured | Target | The protocol's limit |\n|---|---|---|---|")
    passed = True
    for group in ROUNDS:
        if measurements := [m for m in group if m.__name__ in only]:
            with TemporaryDirectory() as name:
                shutil.copytree(_PROBE, Path(name, "custom_components", _PROBE.name))
                passed &= asyncio.run(run_round(measurements, Path(name)))
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
