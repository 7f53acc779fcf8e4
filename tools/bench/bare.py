"""The least that polling can cost: asyncio streams that only write and read.

It runs as a process of its own. Standard input has a window in seconds, and for each
link its address and the frames to send in that window. The answer is the share of a
core that they took.
"""

import asyncio
import json
from random import Random
import sys
import time
from typing import Any

_PATIENCE = 5


async def _poll(
    streams: tuple[asyncio.StreamReader, asyncio.StreamWriter],
    frames: list[bytes],
    start: float,
    every: float,
) -> None:
    (reader, writer), loop = streams, asyncio.get_running_loop()
    for number, frame in enumerate(frames):
        await asyncio.sleep(start + number * every - loop.time())
        writer.write(frame)
        if not await reader.read(1024):
            raise ConnectionError("A simulator has closed its connection")


async def _measure(window: float, links: list[dict[str, Any]]) -> float:
    streams = [await asyncio.open_connection(**link["address"]) for link in links]
    random, now = Random(1), asyncio.get_running_loop().time()
    started = time.process_time()
    async with asyncio.timeout(window + _PATIENCE), asyncio.TaskGroup() as group:
        for link, stream in zip(links, streams, strict=True):
            frames = [bytes.fromhex(frame) for frame in link["frames"]]
            every = window / len(frames)
            start = now + random.uniform(0, every)
            group.create_task(_poll(stream, frames, start, every))
    used = time.process_time() - started
    for _, writer in streams:
        writer.close()
    return used / window


if __name__ == "__main__":
    print(asyncio.run(_measure(**json.load(sys.stdin))))
