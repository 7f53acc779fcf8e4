"""Fills a configuration folder, so that Home Assistant starts ready and private."""

import base64
import json
from pathlib import Path
import shutil
import socket
from typing import Any

import bcrypt

from ..process import ROOT

HOST = "127.0.0.1"

_CONFIGURATION = """\
homeassistant:
  name: Pro Display
  country: GB
  time_zone: UTC
  unit_system: metric

api:
frontend:
"""
# Unless it finds a disabled entry, the Marketplace makes one and fetches its catalog.
_MARKETPLACE_OFF = {
    "entry_id": "marketplace",
    "domain": "marketplace",
    "title": "Marketplace",
    "version": 1,
    "source": "system",
    "data": {},
    "disabled_by": "user",
}


def seed(folder: Path, *, port: int, username: str, password: str, yaml: str) -> None:
    """Write the configuration, keeping the entries and users of an earlier run."""
    storage = folder / ".storage"
    storage.mkdir(parents=True, exist_ok=True)
    (folder / "configuration.yaml").write_text(f"{_CONFIGURATION}\n{yaml}")

    # In YAML, these settings would be on trial, and be undone after five minutes.
    _store(storage / "http", {"server_host": [HOST], "server_port": port})
    _store(storage / "core.network", {"configured_adapters": [_loopback_adapter()]})
    _store(storage / "onboarding", {"done": ["user"]})  # Migration adds the rest.
    _store(storage / "auth_provider.homeassistant", _login(username, password))
    for name, data in (
        ("auth", _owner(username)),
        ("core.config_entries", {"entries": [_MARKETPLACE_OFF]}),
    ):
        if not (storage / name).exists():
            _store(storage / name, data)


def install_blueprints(folder: Path) -> None:
    """Copy the blueprints in, as the docs tell a user to."""
    shutil.copytree(ROOT / "blueprints", folder / "blueprints", dirs_exist_ok=True)


def _store(path: Path, data: dict[str, Any]) -> None:
    """Write a store in its first format; Home Assistant's migrations do the rest."""
    path.write_text(json.dumps({"version": 1, "key": path.name, "data": data}))


def _loopback_adapter() -> str:
    (name,) = (name for _, name in socket.if_nameindex() if name in ("lo", "lo0"))
    return name


def _login(username: str, password: str) -> dict[str, Any]:
    hashed = bcrypt.hashpw(password.encode(), bcrypt.gensalt(rounds=4))
    return {
        "users": [{"username": username, "password": base64.b64encode(hashed).decode()}]
    }


def _owner(username: str) -> dict[str, Any]:
    user = {
        "id": "owner",
        "name": username.title(),
        "is_owner": True,
        "is_active": True,
        "system_generated": False,
    }
    credentials = {
        "id": "owner-login",
        "user_id": "owner",
        "auth_provider_type": "homeassistant",
        "auth_provider_id": None,
        "data": {"username": username},
    }
    return {"users": [user], "credentials": [credentials], "refresh_tokens": []}
