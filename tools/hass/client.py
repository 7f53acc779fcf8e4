"""A small client of Home Assistant's REST and WebSocket APIs."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import AsyncExitStack, suppress
from itertools import count
import time
from typing import Any, Self

import aiohttp

type Json = dict[str, Any]

_FLOWS = "/api/config/config_entries"
_POLL_INTERVAL = 0.1


class ApiError(Exception):
    """Home Assistant refused a request."""


class Client:
    """A logged-in session. Requests may be made concurrently."""

    _session: aiohttp.ClientSession
    _socket: aiohttp.ClientWebSocketResponse
    _reader: asyncio.Task[None]

    def __init__(self, url: str, username: str, password: str) -> None:
        self._url = url
        self._client_id = {"client_id": f"{url}/"}
        self._credentials = {"username": username, "password": password}
        self._token = ""
        self._renew_at = 0.0
        self._ids = count(1)
        self._results: dict[int, asyncio.Future[Json]] = {}
        self._listeners: dict[int, Callable[[Json], None]] = {}
        self._progressed: dict[str, asyncio.Queue[None]] = defaultdict(asyncio.Queue)

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as stack:
            self._session = await stack.enter_async_context(
                aiohttp.ClientSession(self._url)
            )
            token = await self.token()
            self._socket = await stack.enter_async_context(
                self._session.ws_connect("/api/websocket", max_msg_size=0)
            )
            await self._socket.receive_json()
            await self._socket.send_json({"type": "auth", "access_token": token})
            if (answer := await self._socket.receive_json())["type"] != "auth_ok":
                raise ApiError(answer)
            self._reader = asyncio.create_task(self._read())
            await self.subscribe("data_entry_flow_progressed", self._note_progress)
            self._open = stack.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._open.aclose()
        await self._reader

    async def token(self) -> str:
        """Return an access token, logging in again before the last one expires."""
        if time.monotonic() >= self._renew_at:
            tokens = await self._log_in()
            self._token = tokens["access_token"]
            self._renew_at = time.monotonic() + tokens["expires_in"] / 2
        return self._token

    async def request(self, method: str, path: str, body: Json | None = None) -> Any:
        """Make a REST request, and return its JSON."""
        headers = {"Authorization": f"Bearer {await self.token()}"}
        return await self._fetch(method, path, json=body, headers=headers)

    async def get(self, path: str) -> Any:
        """Read a REST resource."""
        return await self.request("GET", path)

    async def command(self, kind: str, /, **fields: Any) -> Any:
        """Send a WebSocket command, and return its result."""
        return await self._command(next(self._ids), {"type": kind, **fields})

    async def subscribe(self, event: str, listener: Callable[[Json], None]) -> None:
        """Pass each event of a type to a listener, until the session ends."""
        number = next(self._ids)
        self._listeners[number] = listener
        await self._command(number, {"type": "subscribe_events", "event_type": event})

    async def call(self, action: str, /, *, response: bool = False, **data: Any) -> Any:
        """Perform an action such as `switch.turn_on`; return its response, if asked."""
        domain, service = action.split(".")
        result = await self.command(
            "call_service",
            domain=domain,
            service=service,
            service_data=data,
            return_response=response,
        )
        return result.get("response")

    async def states(self) -> dict[str, Json]:
        """Return every state, by entity ID."""
        return {state["entity_id"]: state for state in await self.command("get_states")}

    async def state(self, entity_id: str) -> Json:
        """Return one entity's state."""
        state: Json = await self.get(f"/api/states/{entity_id}")
        return state

    async def wait_for(self, entity_id: str, test: Callable[[Json], bool]) -> Json:
        """Return an entity's state once it exists and passes; give this a timeout."""
        while True:
            with suppress(ApiError):
                if test(state := await self.state(entity_id)):
                    return state
            await asyncio.sleep(_POLL_INTERVAL)

    async def registry(self, name: str) -> list[Json]:
        """Return the rows of the `entity`, `device` or `area` registry."""
        return list(await self.command(f"config/{name}_registry/list"))

    async def entries(self, domain: str) -> list[Json]:
        """Return an integration's config entries."""
        return list(await self.command("config_entries/get", domain=domain))

    async def run_flow(
        self, handler: str | list[str], *answers: str | Json, kind: str = ""
    ) -> Json:
        """Answer a flow's steps in turn, and return the step or result that follows.

        A string picks from a menu, a dictionary fills in a form, and progress is
        waited out. `kind` may be `options`, whose handler is an entry's ID, or
        `subentries`, whose handler is that and a subentry type.
        """
        path = "/".join(filter(None, (_FLOWS, kind, "flow")))
        step = await self._step(path, path, {"handler": handler})
        for answer in answers:
            if step["type"] not in ("form", "menu") or step.get("errors"):
                raise ApiError(f"The flow stopped before {answer!r}: {step}")
            body = {"next_step_id": answer} if isinstance(answer, str) else answer
            step = await self._step(path, f"{path}/{step['flow_id']}", body)
        return step

    async def _step(self, flows: str, path: str, body: Json) -> Json:
        step: Json = await self.request("POST", path, body)
        while step["type"] in ("progress", "progress_done"):
            # Asking just as the work ends would race Home Assistant for the next step.
            await self._progressed[step["flow_id"]].get()
            step = await self.get(f"{flows}/{step['flow_id']}")
        return step

    def _note_progress(self, event: Json) -> None:
        self._progressed[event["data"]["flow_id"]].put_nowait(None)

    async def _log_in(self) -> Any:
        start = {"handler": ["homeassistant", None], "redirect_uri": f"{self._url}/"}
        path = "/auth/login_flow"
        step = await self._fetch("POST", path, json=self._client_id | start)
        path += f"/{step['flow_id']}"
        step = await self._fetch("POST", path, json=self._client_id | self._credentials)
        if step["type"] != "create_entry":
            raise ApiError(f"The login was refused: {step.get('errors')}")
        grant = {"grant_type": "authorization_code", "code": step["result"]}
        return await self._fetch("POST", "/auth/token", data=self._client_id | grant)

    async def _fetch(self, method: str, path: str, **options: Any) -> Any:
        async with self._session.request(method, path, **options) as reply:
            if not reply.ok:
                raise ApiError(f"{method} {path}: {reply.status} {await reply.text()}")
            return await reply.json()

    async def _command(self, number: int, message: Mapping[str, Any]) -> Any:
        self._results[number] = result = asyncio.get_running_loop().create_future()
        try:
            await self._socket.send_json({"id": number, **message})
            answer = await result
        finally:
            del self._results[number]
        if not answer["success"]:
            raise ApiError(answer["error"]["message"])
        return answer["result"]

    async def _read(self) -> None:
        try:
            async for frame in self._socket:
                if frame.type is aiohttp.WSMsgType.TEXT:
                    self._dispatch(frame.json())
        finally:
            await self._socket.close()
            for result in self._results.values():
                if not result.done():
                    result.set_exception(ConnectionError("The WebSocket closed"))

    def _dispatch(self, message: Json) -> None:
        if message["type"] == "event":
            if listener := self._listeners.get(message["id"]):
                listener(message["event"])
        elif (result := self._results.get(message["id"])) and not result.done():
            result.set_result(message)
