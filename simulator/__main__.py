"""Runs simulated displays until it is stopped: `python -m simulator --help`."""

import argparse
import asyncio
from contextlib import suppress
import logging
import resource
import signal
import sys

from .standalone import console, control
from .standalone.arguments import link_specs, make_parser
from .standalone.room import Room, open_room

_OPEN_FILES = 8192


async def _furnish(room: Room, args: argparse.Namespace) -> None:
    for spec in link_specs(args):
        try:
            await room.add(spec)
        except OSError as error:
            place = f"{spec.host}:{spec.port}" if error.filename is None else "a pty"
            raise ValueError(f"cannot start {spec.kind} on {place}: {error}") from error


async def _run(args: argparse.Namespace) -> None:
    if task := asyncio.current_task():
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    async with open_room(str(args.broadcast), args.pty_folder) as room:
        if args.control:
            await control.serve(room)
        else:
            await _furnish(room, args)
            await console.watch(room)


def _allow_many_sockets() -> None:
    """Lift the usual limit, which 250 links with their datagram ports exceed."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft < _OPEN_FILES:
        wanted = _OPEN_FILES if hard < 0 else min(_OPEN_FILES, hard)
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def main() -> None:
    """Run what the command line asks for."""
    args = make_parser().parse_args()
    logging.basicConfig(
        level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%H:%M:%S"
    )
    _allow_many_sockets()
    try:
        with suppress(asyncio.CancelledError):
            asyncio.run(_run(args))
    except ValueError as error:
        sys.exit(f"simulator: {error}")


if __name__ == "__main__":
    main()
