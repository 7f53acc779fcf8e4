"""Starts and stops a real Home Assistant."""

import asyncio
from asyncio.subprocess import PIPE, STDOUT, Process
from contextlib import AsyncExitStack, suppress
from pathlib import Path
import re
import secrets
import socket
from typing import Self

import aiohttp

from simulator.ports.base import bind

from ..process import INTEGRATION, ROOT, end
from .client import Client
from .seed import HOST, seed

DEMO_PYTHON = ROOT / ".work/demo-venv/bin/python"
START_TIMEOUT = 180
STOP_TIMEOUT = 30

_RECORD_START = re.compile(r"^(?=\d{4}-\d\d-\d\d )", re.MULTILINE)
_PROBLEM = re.compile(r"\S+ \S+ (WARNING|ERROR|CRITICAL) ")
_OURS = re.compile(r"pro_display|serialx")


class StartError(Exception):
    """Home Assistant did not start."""


class HomeAssistant:
    """One Home Assistant, which can be stopped and started again in its folder."""

    username = "demo"
    api: Client
    """Logged in as the owner, from each start to the next stop."""
    process: Process

    def __init__(
        self,
        folder: Path,
        *,
        port: int = 0,
        yaml: str = "",
        integration: Path | None = INTEGRATION,
        python: Path = DEMO_PYTHON,
    ) -> None:
        self.folder = folder.absolute()
        self.port = port
        self.password = secrets.token_hex(6)
        self.log_path = self.folder / "console.log"
        self._yaml = yaml
        self._integration = integration
        self._python = python
        self._running = AsyncExitStack()

    @property
    def url(self) -> str:
        """The address of its pages."""
        return f"http://{HOST}:{self.port}"

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.stop()

    async def start(self) -> None:
        """Return when it has finished starting and `api` is logged in."""
        async with AsyncExitStack() as stack:
            stack.enter_context(self._reserve_port())
            await asyncio.to_thread(self._prepare)
            self.process = await self._spawn()
            stack.push_async_callback(end, self.process, STOP_TIMEOUT)
            try:
                async with asyncio.timeout(START_TIMEOUT):
                    self.api = await self._log_in(stack)
                    while (await self.api.get("/api/core/state"))["state"] != "RUNNING":
                        await self._pause()
            except (TimeoutError, aiohttp.ClientError) as error:
                raise await self._failure(repr(error)) from error
            self._running = stack.pop_all()

    async def stop(self) -> None:
        """Shut it down in good order, so that it saves its state."""
        await self._running.aclose()

    async def log(self) -> str:
        """Return all that it has printed since it last started."""
        return await asyncio.to_thread(self.log_path.read_text, errors="replace")

    async def problems(self, mentioning: str = "") -> list[str]:
        """Return the log's warnings and errors, each with its traceback."""
        return [
            record.rstrip()
            for record in _RECORD_START.split(await self.log())
            if _PROBLEM.match(record) and mentioning in record
        ]

    async def integration_problems(self) -> list[str]:
        """Return those that concern Pro Display, other than its being a custom one."""
        return [
            record
            for record in await self.problems()
            if _OURS.search(record) and "We found a custom integration" not in record
        ]

    def _reserve_port(self) -> socket.socket:
        """Hold the port without listening, so that no other program is given it."""
        try:
            reserved = bind(socket.SOCK_STREAM, HOST, self.port)
        except OSError as error:
            raise StartError(f"Port {self.port} is not free: {error}") from error
        self.port = reserved.getsockname()[1]
        return reserved

    def _prepare(self) -> None:
        if not self._python.exists():
            raise StartError(f"{self._python} is missing: run scripts/setup demo")
        seed(
            self.folder,
            port=self.port,
            username=self.username,
            password=self.password,
            yaml=self._yaml,
        )
        if self._integration is not None:
            link = self.folder / "custom_components" / self._integration.name
            link.parent.mkdir(exist_ok=True)
            link.unlink(missing_ok=True)
            link.symlink_to(self._integration.absolute())

    async def _spawn(self) -> Process:
        with await asyncio.to_thread(self.log_path.open, "wb") as log:
            return await asyncio.create_subprocess_exec(
                self._python,
                # Isolated, it finds no integration but those in its folder.
                *("-I", Path(__file__).with_name("offline.py")),
                *("--config", self.folder, "--log-no-color", "--skip-pip"),
                cwd=self.folder,
                stdin=PIPE,
                stdout=log,
                stderr=STDOUT,
                # Ctrl-C must not reach it: a second signal cuts its shutdown short.
                process_group=0,
            )

    async def _log_in(self, stack: AsyncExitStack) -> Client:
        while True:
            with suppress(aiohttp.ClientConnectionError):
                client = Client(self.url, self.username, self.password)
                return await stack.enter_async_context(client)
            await self._pause()

    async def _pause(self) -> None:
        await asyncio.sleep(0.1)
        if self.process.returncode is not None:
            raise await self._failure(f"it exited with {self.process.returncode}")

    async def _failure(self, cause: str) -> StartError:
        log = await self.log()
        return StartError(f"Home Assistant did not start: {cause}\n{log[-4000:]}")
