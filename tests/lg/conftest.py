"""LG displays are added with their profiles whole."""

import pytest


@pytest.fixture(autouse=True)
def _learned(request):
    if "rig" in request.fixturenames:
        request.getfixturevalue("learned")
