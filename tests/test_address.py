"""The repository's address is set by one command, and every copy of it agrees."""

import json
import shutil
import subprocess

import pytest
import yaml

from tools.process import INTEGRATION, ROOT

MANIFEST = (INTEGRATION / "manifest.json").relative_to(ROOT)
QUALITY_SCALE = MANIFEST.with_name("quality_scale.yaml")
PROBE = "tools/bench/bench_probe/manifest.json"
WRITTEN = [MANIFEST, QUALITY_SCALE, PROBE]
SCRIPT = "scripts/set-address"
ADDRESS = "https://example.com/owner/name"


@pytest.fixture
def clone(tmp_path):
    tools = [path.relative_to(ROOT) for path in ROOT.glob("tools/*.py")]
    for name in [*WRITTEN, SCRIPT, *tools]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    return tmp_path


def set_address(clone, arguments):
    command = [clone / SCRIPT, *arguments.split()]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def read_json(path):
    return json.loads(path.read_text())


def rules(root):
    return yaml.safe_load((root / QUALITY_SCALE).read_text())["rules"]


def test_what_derives_from_the_address_agrees():
    manifest = read_json(ROOT / MANIFEST)
    assert manifest["issue_tracker"] == f"{manifest['documentation']}/issues"
    assert read_json(ROOT / PROBE)["documentation"] == manifest["documentation"]
    assert (rules(ROOT)["integration-owner"] == "done") == bool(manifest["codeowners"])


def test_no_other_file_holds_the_address():
    address = read_json(ROOT / MANIFEST)["documentation"].encode()
    folders = [".github", "blueprints", "custom_components", "docs", "scripts", "tools"]
    files = [*ROOT.glob("*.*"), *(f for d in folders for f in (ROOT / d).rglob("*"))]
    holders = {f for f in files if f.is_file() and address in f.read_bytes()}
    assert holders == {ROOT / MANIFEST, ROOT / PROBE}


@pytest.mark.parametrize(
    ("arguments", "owners"),
    [
        (f"{ADDRESS}.git", ["@owner"]),
        (f"{ADDRESS}/ @one @owner/team", ["@one", "@owner/team"]),
    ],
)
def test_the_address_is_set_and_can_be_changed(clone, arguments, owners):
    assert set_address(clone, "https://example.com/first/home").returncode == 0
    assert set_address(clone, arguments).returncode == 0
    assert read_json(clone / MANIFEST) == read_json(ROOT / MANIFEST) | {
        "codeowners": owners,
        "documentation": ADDRESS,
        "issue_tracker": f"{ADDRESS}/issues",
    }
    assert read_json(clone / PROBE)["documentation"] == ADDRESS
    assert rules(clone) == rules(ROOT) | {"integration-owner": "done"}


@pytest.mark.parametrize(
    "arguments",
    [
        "owner/name",
        "https://example.com/name",
        "https://token@example.com/owner/name",
        f"{ADDRESS} nobody",
    ],
)
def test_bad_input_changes_nothing(clone, arguments):
    result = set_address(clone, arguments)
    assert result.returncode == 2
    assert ": write a" in result.stderr
    for name in WRITTEN:
        assert (clone / name).read_text() == (ROOT / name).read_text()
