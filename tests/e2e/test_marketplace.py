"""Home Assistant's own Marketplace installs the repository from a stand-in GitHub."""

import json
from pathlib import Path
import shutil

import pytest

from tools.displays import DOMAIN
from tools.process import INTEGRATION, ROOT

from .control import add_and_control_planar
from .github import BRANCH, REPOSITORY, GitHub

PROFILE = Path(__file__).with_name("loopback_profile")
FOLDER = f"custom_components/{DOMAIN}"
MANIFEST = f"{FOLDER}/manifest.json"
# Adding a repository needs a connected account. It is enabled once it cannot stray.
MARKETPLACE = {
    "entry_id": "marketplace",
    "domain": "marketplace",
    "title": "Marketplace",
    "version": 1,
    "source": "system",
    "data": {"token": "stand-in"},
    "disabled_by": "user",
}


def files_in(root, *paths):
    return {
        path.relative_to(root).as_posix(): path.read_bytes()
        for path in paths
        if path.is_file() and "__pycache__" not in path.parts
    }


def prepare(config):
    shutil.copytree(PROFILE, config / "custom_components" / PROFILE.name)
    store = config / ".storage/core.config_entries"
    store.parent.mkdir()
    data = {"entries": [MARKETPLACE]}
    store.write_text(json.dumps({"version": 1, "key": store.name, "data": data}))


@pytest.mark.parametrize(
    ("tags", "chosen", "installed"),
    [([], None, BRANCH), (["v9.8.7"], None, "v9.8.7"), (["v9.8.7"], BRANCH, BRANCH)],
    ids=["branch", "release", "branch beside a release"],
)
async def test_install(start_hass, simulators, tmp_path, tags, chosen, installed):
    branch = files_in(ROOT, *ROOT.glob("*"), *INTEGRATION.rglob("*"))
    manifest = json.loads(branch[MANIFEST])
    releases = {
        tag: branch | {MANIFEST: json.dumps(manifest | {"version": tag[1:]}).encode()}
        for tag in tags
    }
    github, config = GitHub(branch, releases), tmp_path / "config"
    prepare(config)
    async with github.server:
        yaml = f"{PROFILE.name}:\n  url: {github.url}\n"
        api = (await start_hass(integration=None, yaml=yaml)).api
        await api.command(
            "config_entries/disable", entry_id="marketplace", disabled_by=None
        )
        await api.command("marketplace/warning/accept")
        link = f"https://github.com/{REPOSITORY}"
        found = await api.command("marketplace/repositories/detect", repository=link)
        assert found == {"categories": ["integration"]}
        await api.command(
            "marketplace/repositories/add", repository=link, category="integration"
        )
        (listed,) = await api.command("marketplace/repositories/list")
        assert listed["name"] == "Pro Display"
        await api.command(
            "marketplace/repository/install",
            repository=listed["id"],
            **({"version": chosen} if chosen else {}),
        )

    assert files_in(config, *(config / FOLDER).rglob("*")) == {
        path: data
        for path, data in releases.get(installed, branch).items()
        if path.startswith(FOLDER)
    }
    display = await simulators.add("planar")
    await add_and_control_planar(api, display, display.address)
