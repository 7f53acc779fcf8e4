"""Other programs, which not every machine has."""

import asyncio
from asyncio.subprocess import PIPE, STDOUT
import os
import shutil

import pytest


def lacking(what):
    """Skip the test, except in CI, where a skip would go unnoticed."""
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    give_up(f"{what} is missing: run `scripts/setup e2e`, or install it")


def find(name):
    path = os.pathsep.join([os.environ["PATH"], "/usr/sbin"])
    return shutil.which(name, path=path) or lacking(name)


async def run(*command, **options):
    """Run a program to a successful end, and return what it printed."""
    process = await asyncio.create_subprocess_exec(
        *command, stdout=PIPE, stderr=STDOUT, **options
    )
    output, _ = await process.communicate()
    assert process.returncode == 0, output.decode()
    return output.decode()
