"""Starts the demo, and stops all of it."""

import argparse
import asyncio
from contextlib import suppress
from pathlib import Path
import signal
import socket
import sys
from tempfile import TemporaryDirectory

from simulator.standalone.arguments import port_number

from ..hass import ApiError, HomeAssistant, StartError
from ..hass.seed import HOST
from ..simulators import SimulatorError, Simulators
from . import check, showroom, visit

USUAL_PORT = 8123


def _usual_port_if_free() -> int:
    with suppress(OSError), socket.create_server((HOST, USUAL_PORT)):
        return USUAL_PORT
    return 0


async def _run(folder: Path, port: int, unattended: bool) -> bool:
    """Return whether all went well."""
    print("Starting the simulators and Home Assistant...")
    hass = HomeAssistant(folder, port=port, yaml=showroom.copy_configuration(folder))
    async with Simulators() as simulators:
        async with hass:
            displays = await showroom.furnish(hass.api, simulators)
            if not unattended:
                await visit.host(hass, simulators, displays)
            matched = await check.exercise(hass.api, displays)
        # Only now does the log include the shutdown.
        return await check.audit(hass, simulators) and matched


async def _run_until_signalled(folder: Path, port: int, unattended: bool) -> bool:
    task = asyncio.create_task(_run(folder, port, unattended))
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        # A second signal must not cut the shutdown short.
        asyncio.get_running_loop().add_signal_handler(
            number, lambda: task.cancelling() or task.cancel()
        )
    try:
        return await task
    except asyncio.CancelledError:
        print("\nStopped.")
        return not unattended


def main() -> None:
    """Run what the command line asks for."""
    parser = argparse.ArgumentParser(
        prog="scripts/demo",
        description="Run Home Assistant with simulated displays. Nothing is kept.",
    )
    add = parser.add_argument
    add("--check", action="store_true", help="try each display unattended, then stop")
    add("--port", type=port_number, help=f"default: {USUAL_PORT}, or else a free one")
    args = parser.parse_args()
    if args.port is None:
        args.port = 0 if args.check else _usual_port_if_free()

    try:
        with TemporaryDirectory(prefix="pro-display-demo-") as folder:
            good = asyncio.run(
                _run_until_signalled(Path(folder), args.port, args.check)
            )
    except (ApiError, SimulatorError, StartError, visit.Exited) as error:
        sys.exit(f"demo: {error}")
    if args.check:
        print("PASSED" if good else "FAILED")
    sys.exit(not good)


if __name__ == "__main__":
    main()
