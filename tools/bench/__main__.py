"""Measure real Home Assistant against the simulators, which run in other processes."""

import argparse
import asyncio
from collections.abc import Sequence
from contextlib import suppress
import os
import platform
import sys

from homeassistant.const import __version__

from . import adding, chain, freshness, scale, single
from .figure import HEADER
from .kinds import NETWORKED
from .rounds import Bench, Measurement, Round, Run, plan

# The tables of docs/performance.md.
SECTIONS: dict[str, Sequence[Measurement]] = {
    "Commands and state": (
        single.idle_link,
        single.busy_link,
        single.slider,
        single.scene,
        single.slow_start,
        single.front_panel,
        single.profile,
        scale.unreachable,
    ),
    "Long chains": (
        adding.first_sources,
        adding.chain_profile,
        chain.all_on,
        chain.one_dead,
        freshness.changes_show,
        freshness.oldest_reading,
        freshness.during_backup,
        chain.off_after_on,
    ),
    "Many displays": (scale.many_displays,),
}


def print_tables(runs: Sequence[Run]) -> None:
    """Print the figures as Markdown."""
    print(
        f"\nHome Assistant {__version__}, Python {platform.python_version()},"
        f" {os.cpu_count()} {platform.machine()} cores"
    )
    for title, measurements in SECTIONS.items():
        if figures := [
            figure
            for measurement in measurements
            for run in runs
            if run.measurement is measurement
            for figure in run.figures
        ]:
            print(f"\n## {title}\n", HEADER, *figures, sep="\n")


def main() -> int:
    """Run the measurements that were asked for."""
    names = [m.__name__ for measurements in SECTIONS.values() for m in measurements]
    keys = [kind.key for kind in NETWORKED]
    parser = argparse.ArgumentParser(
        prog="scripts/bench", description=f"{__doc__} All of it takes 25 minutes."
    )
    add = parser.add_argument
    add("only", nargs="*", choices=names, help="default: all")
    add("--kind", action="append", choices=keys, help="may be repeated (default: all)")
    add("--quick", action="store_true", help="only try the measurements, in miniature")
    args = parser.parse_args()

    kinds = [kind for kind in NETWORKED if kind.key in (args.kind or keys)]
    only = args.only or names
    rounds = [
        Round(chosen, round_.turn)
        for round_ in plan(kinds)
        if (chosen := [r for r in round_.runs if r.measurement.__name__ in only])
    ]
    if not rounds:
        parser.error("those measurements are not made of those kinds")
    with suppress(KeyboardInterrupt):
        asyncio.run(Bench(rounds, quick=args.quick).play())

    runs = [run for round_ in rounds for run in round_.runs]
    print_tables(runs)
    problems = [problem for round_ in rounds for problem in round_.problems]
    if not all(round_.over.is_set() for round_ in rounds):
        problems.append("It was interrupted")
    print("", *problems, sep="\n")
    met = args.quick or all(figure.met for run in runs for figure in run.figures)
    return 0 if met and not problems else 1


if __name__ == "__main__":
    sys.exit(main())
