"""What HACS and hassfest ask of the repository, and what goes into each package."""

import ast
import json
import re
import subprocess
import sys
from zipfile import ZipFile

from packaging.requirements import Requirement
from PIL import Image
import pytest
import voluptuous as vol
import yaml

from homeassistant.const import Platform, __version__ as oldest_supported
from tools.process import INTEGRATION, ROOT


def read_json(path):
    return json.loads(path.read_text())


def run(*command):
    return subprocess.run(
        command, cwd=ROOT, capture_output=True, text=True, check=False
    )


def integration_files():
    return {
        path.relative_to(INTEGRATION).as_posix()
        for path in INTEGRATION.rglob("*")
        if path.suffix in (".js", ".json", ".png", ".py", ".yaml")
    }


MANIFEST = read_json(INTEGRATION / "manifest.json")
ZIP = "pro_display.zip"
RELEASE = ROOT / "scripts/release"
HTTPS = vol.Match(r"https://\S+$")


def test_hacs_json():
    """With `zip_release` or `hide_default_branch`, a branch could not be installed."""
    hacs = read_json(ROOT / "hacs.json")
    assert hacs == {"name": MANIFEST["name"], "homeassistant": oldest_supported}
    assert list(ROOT.glob("custom_components/*/manifest.json")) == [
        INTEGRATION / "manifest.json"
    ]


def test_manifest():
    vol.Schema(
        {
            "domain": INTEGRATION.name,
            "name": str,
            "after_dependencies": [str],
            "codeowners": [vol.Match(r"@[\w/-]+$")],
            "config_flow": True,
            "dependencies": [str],
            "dhcp": [{"registered_devices": True}],
            "documentation": HTTPS,
            "integration_type": "hub",
            "iot_class": "local_polling",
            "issue_tracker": HTTPS,
            "loggers": [str],
            vol.Optional("quality_scale"): str,
            "requirements": [vol.Match(r"\S+$")],
            "version": vol.Match(r"\d+\.\d+\.\d+((a|b|rc)\d+)?$"),
        },
        required=True,
    )(MANIFEST)
    keys = list(MANIFEST)
    assert keys == ["domain", "name", *sorted(keys[2:])]


@pytest.mark.parametrize("environment", ["test", "demo"])
def test_requirements_admit_what_home_assistant_pins(environment):
    text = (ROOT / f"requirements_{environment}.txt").read_text()
    pins = dict(re.findall(r"^([\w-]+)==(\S+)", text, re.MULTILINE))
    for requirement in map(Requirement, MANIFEST["requirements"]):
        assert pins[requirement.name] in requirement.specifier


def test_requirements_have_no_cap():
    """Home Assistant's next pin could break one, and the integration with it."""
    for requirement in map(Requirement, MANIFEST["requirements"]):
        assert {clause.operator for clause in requirement.specifier} == {">="}


def test_components_that_are_imported_are_dependencies():
    imported = {
        f"{node.module}.{alias.name}".split(".")[2]
        for path in INTEGRATION.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom)
        and (node.module or "").startswith("homeassistant.components")
        for alias in node.names
    }
    always_allowed = {*Platform, "diagnostics", "repairs"}
    assert "network" in imported
    assert imported - always_allowed <= {
        *MANIFEST["dependencies"],
        *MANIFEST["after_dependencies"],
    }


@pytest.mark.parametrize(("name", "size"), [("icon.png", 256), ("icon@2x.png", 512)])
def test_brand_icon(name, size):
    with Image.open(INTEGRATION / "brand" / name) as icon:
        assert (icon.format, icon.mode, icon.size) == ("PNG", "RGBA", (size, size))
        assert icon.getbbox() == (0, 0, size, size), "it must have no empty margin"


@pytest.mark.parametrize(
    ("arguments", "stamps"),
    [
        ("", {}),
        ("--version 2.0.0b1", {"version": "2.0.0b1"}),
        (
            "--version v1.2.3 --repository https://example.com/owner/name.git",
            {
                "version": "1.2.3",
                "documentation": "https://example.com/owner/name",
                "issue_tracker": "https://example.com/owner/name/issues",
            },
        ),
    ],
)
def test_zip(tmp_path, arguments, stamps):
    assert run(RELEASE, "--output", tmp_path, *arguments.split()).returncode == 0
    with ZipFile(tmp_path / ZIP) as archive:
        assert set(archive.namelist()) == integration_files() | {"LICENSE"}
        stamped = json.loads(archive.read("manifest.json"))
    assert list(stamped.items()) == list((MANIFEST | stamps).items())
    assert read_json(INTEGRATION / "manifest.json") == MANIFEST


@pytest.mark.parametrize(
    "arguments",
    [
        "--version main",
        "--version 1.2",
        "--repository owner/name",
        "--repository https://token@example.com/owner/name",
    ],
)
def test_release_refuses_a_bad_stamp(tmp_path, arguments):
    result = run(RELEASE, "--output", tmp_path, *arguments.split())
    assert result.returncode == 2
    assert f"argument {arguments.split()[0]}: write a" in result.stderr
    assert list(tmp_path.iterdir()) == []


def test_wheel_holds_the_integration_and_nothing_else(tmp_path):
    result = run(sys.executable, "-m", "hatchling", "build", "-d", tmp_path)
    assert result.returncode == 0, result.stderr
    name = f"pro_display-{MANIFEST['version']}"
    with ZipFile(tmp_path / f"{name}-py3-none-any.whl") as wheel:
        files = {f for f in wheel.namelist() if not f.startswith(f"{name}.dist-info/")}
    assert files == {f"custom_components/pro_display/{f}" for f in integration_files()}


def release_steps():
    workflow = yaml.safe_load((ROOT / ".github/workflows/release.yml").read_text())
    return workflow["jobs"]["release"]["steps"]


@pytest.mark.parametrize(("suffix", "status"), [("", 0), ("1", 1)])
def test_release_workflow_wants_the_manifests_version_as_its_tag(suffix, status):
    *_, check, _, _ = release_steps()
    tag = f"GITHUB_REF_NAME=v{MANIFEST['version']}{suffix}"
    assert run("env", tag, "bash", "-c", check["run"]).returncode == status


def test_release_workflow_publishes_the_zip():
    *_, build, publish = release_steps()
    assert re.match(r"scripts/release --version .+ --repository ", build["run"])
    assert f" dist/{ZIP} " in publish["run"]
