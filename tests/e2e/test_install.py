"""The zip, the wheel and a git URL, each in a clean Home Assistant."""

import os
import shutil
import sys
from zipfile import ZipFile

import pytest

from tools.displays import DOMAIN
from tools.hass.instance import DEMO_PYTHON
from tools.process import INTEGRATION, ROOT

from .control import add_and_control_planar
from .programs import find, run

UV = (sys.executable, "-m", "uv", "--offline", "--no-cache")
SITE_PACKAGES = "lib/python3.14/site-packages"


async def install(requirement, environment):
    """Install with the build backend that the tests have, so as to fetch nothing."""
    await run(
        *(*UV, "pip", "install", "--no-build-isolation", "--python", sys.executable),
        *("--prefix", environment, requirement),
    )
    return environment / SITE_PACKAGES / "custom_components" / DOMAIN


async def from_zip(folder, environment):
    archive = await run(ROOT / "scripts/release", "--output", folder)
    installed = folder / "config/custom_components" / DOMAIN
    with ZipFile(archive.strip()) as contents:
        contents.extractall(installed)
    return installed


async def from_wheel(folder, environment):
    await run(sys.executable, "-m", "hatchling", "build", "-d", folder, cwd=ROOT)
    (wheel,) = folder.glob("*.whl")
    return await install(wheel, environment)


async def from_git(folder, environment):
    git, repository = find("git"), folder / "repository"
    shutil.copytree(INTEGRATION, repository / INTEGRATION.relative_to(ROOT))
    for name in (".gitignore", "LICENSE", "pyproject.toml"):
        shutil.copy(ROOT / name, repository)
    # Without the user's settings, or the variables that a git hook would be given.
    bare = {"PATH": os.environ["PATH"], "EMAIL": "test@example.org"}
    for command in ("init", "add .", "-c user.name=Test commit --message Release"):
        await run(git, *command.split(), cwd=repository, env=bare)
    return await install(f"git+{repository.as_uri()}", environment)


@pytest.fixture
async def environment(tmp_path):
    """Make an empty environment, which borrows Home Assistant from the demo's."""
    folder = tmp_path / "environment"
    await run(DEMO_PYTHON, "-m", "venv", "--without-pip", folder)
    borrowed = DEMO_PYTHON.parent.parent / SITE_PACKAGES
    (folder / SITE_PACKAGES / "home-assistant.pth").write_text(str(borrowed))
    return folder


@pytest.mark.parametrize("way", [from_zip, from_wheel, from_git])
async def test_install(start_hass, simulators, tmp_path, environment, way):
    installed = await way(tmp_path, environment)
    hass = await start_hass(integration=None, python=environment / "bin/python")
    link = await simulators.add("planar")
    await add_and_control_planar(hass.api, link, link.address)

    # Python leaves its cache beside the copy that it ran.
    assert list(installed.glob("__pycache__/media_player.*"))
    texts = await hass.api.command(
        "frontend/get_translations",
        language="en",
        category="entity",
        integration=[DOMAIN],
    )
    key = f"component.{DOMAIN}.entity.number.brightness.name"
    assert texts["resources"][key] == "Brightness"
    actions = await hass.api.command("get_services")
    assert "columns" in actions[DOMAIN]["create_wall"]["fields"]
