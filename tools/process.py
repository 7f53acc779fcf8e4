"""Child processes of this checkout."""

import asyncio
from asyncio.subprocess import Process
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INTEGRATION = ROOT / "custom_components/pro_display"


async def end(process: Process, patience: float) -> None:
    """Ask a process to stop, and kill it if it has not done so in time."""
    with suppress(ProcessLookupError):
        process.terminate()
    try:
        await asyncio.wait_for(process.wait(), patience)
    except TimeoutError:
        pass
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
