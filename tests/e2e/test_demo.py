"""`scripts/demo` as a visitor runs it. CI runs its `--check` separately."""

import asyncio
from asyncio.subprocess import PIPE, STDOUT
import os
import re
import signal
import socket
from urllib.parse import urlsplit

import pytest

from tools.hass import Client
from tools.process import ROOT, end

from .control import PATIENCE


async def read_until(process, text):
    return (await process.stdout.readuntil(text.encode())).decode()


@pytest.fixture
async def demo(tmp_path):
    process = await asyncio.create_subprocess_exec(
        *(ROOT / "scripts/demo", "--port", "0"),
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stdout=PIPE,
        stderr=STDOUT,
        process_group=0,
    )
    yield process
    await end(process, PATIENCE)


async def test_visit(demo, tmp_path):
    welcome = await read_until(demo, "Ctrl-C")
    told = dict(re.findall(r"^(\w+) {2,}(\S+)$", welcome, re.MULTILINE))
    async with Client(told["Open"], told["Username"], told["Password"]) as api:
        default = await api.command("lovelace/config", url_path="pro-display")
        assert default == {"strategy": {"type": "custom:pro-display"}}
        dashboard = [
            await api.command("pro_display/dashboard"),
            await api.command("lovelace/config", url_path="demo-controls"),
        ]
        shown = set(re.findall(r"'entity(?:_id)?': '(\S+)'", str(dashboard)))
        assert shown >= {
            "media_player.lobby",
            "media_player.atrium_wall",
            "scene.open_up",
        }
        assert shown <= (await api.states()).keys()
        await api.call("number.set_value", entity_id="number.lobby_brightness", value=9)
        await read_until(demo, "Lobby: brightness 50 -> 9")

        await api.call("input_boolean.turn_off", entity_id="input_boolean.lobby_cable")
        async with asyncio.timeout(PATIENCE):
            await api.wait_for(
                "automation.display_alert", lambda s: s["attributes"]["last_triggered"]
            )
        (alert,) = await api.command("persistent_notification/get")
        assert alert["title"] == "Lobby is unreachable"

    os.killpg(demo.pid, signal.SIGINT)
    # The simulators share this pipe, so it ends only when they have.
    assert "Traceback" not in (await demo.stdout.read()).decode()
    assert await demo.wait() == 0
    address = urlsplit(told["Open"])
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection((address.hostname, address.port))
    assert list(tmp_path.iterdir()) == []
