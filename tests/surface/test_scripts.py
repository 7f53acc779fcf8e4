"""The scripts' flags, and the words that they take."""

import importlib
import os
import re
import shutil
import subprocess
import sys

import pytest

from tools.process import ROOT

from .pinning import hold

MODULES = {
    "scripts/bench": "tools.bench.__main__",
    "scripts/demo": "tools.demo.__main__",
    "scripts/release": "tools.release",
    "scripts/replay": "tools.replay.__main__",
    "python -m simulator": "simulator.__main__",
}


@pytest.mark.parametrize("command", MODULES)
def test_flags(command, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [command, "--help"])
    monkeypatch.setenv("NO_COLOR", "1")
    with pytest.raises(SystemExit, match=r"^0$"):
        importlib.import_module(MODULES[command]).main()
    usage = capsys.readouterr().out.partition("\n\n")[0]
    words = ",".join(re.findall(r"\{(.*?)\}", usage))
    facts = {
        "flags": sorted(set(re.findall(r"--[\w-]+", usage))),
        "words": sorted(set(re.findall(r"[\w-]+", words))),
    }
    hold("scripts", command, facts)


@pytest.mark.parametrize(
    "name", ["bench", "demo", "docs", "release", "replay", "setup", "test"]
)
def test_scripts_are_there(name):
    assert os.access(ROOT / "scripts" / name, os.X_OK)


@pytest.mark.parametrize("environment", ["test", "demo", "e2e"])
def test_setup_knows_its_environments(environment):
    assert f"  {environment})" in (ROOT / "scripts/setup").read_text()


@pytest.fixture
def calls(tmp_path):
    """Run `scripts/test` among programs that only say how they were called.

    A program fails if its command line matches the pattern `failing`.
    """
    script = (ROOT / "scripts/test").read_text()
    for name in {"scripts/setup", *re.findall(r"\.[\w/-]*venv/bin/\w+", script)}:
        (program := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        program.write_text(
            '#!/bin/sh\necho "$0 $*"\n! echo "$0 $*" | grep -q "$FAILING"\n'
        )
        program.chmod(0o755)
    copy = shutil.copy(ROOT / "scripts/test", tmp_path / "scripts")

    def run(*arguments, failing="^$"):
        environment = os.environ | {"FAILING": failing}
        return subprocess.check_output([copy, *arguments], text=True, env=environment)

    return run


@pytest.mark.parametrize(
    "check",
    [
        "ruff check",
        "ruff format",
        "mypy",
        "pytest .*--cov",
        "coverage .*flows",
        "coverage report$",
        "newest-venv/bin/pytest",
        "pytest tests/e2e",
    ],
)
def test_any_check_that_fails_fails_the_run(calls, check):
    with pytest.raises(subprocess.CalledProcessError):
        calls(failing=check)


def test_no_e2e_leaves_those_tests_out(calls):
    assert "pytest tests/e2e" in calls()
    assert "e2e" not in calls("--no-e2e").replace("--ignore tests/e2e", "")
    assert calls("-k", "walls").endswith("pytest -k walls\n")
