"""What hassfest checks."""

import re

from homeassistant.helpers import (
    config_validation as cv,
)

from .helpers import FLOWS, ICONS, STRINGS, leaves, placeholders

KEY = re.compile(r"[a-z0-9]+([_-][a-z0-9]+)*")


def test_hassfest_rules():
    assert set(STRINGS) <= {
        *("config", "config_subentries", "options", "device", "entity"),
        *("common", "exceptions", "issues", "selector", "services"),
        "triggers",
    }
    for path, text in leaves(STRINGS):
        assert all(map(KEY.fullmatch, path)), path
        assert text, path
        assert text == cv.string_with_no_html(text).strip(), path
        assert all(name.isidentifier() for name in placeholders(text)), path
        assert not re.search(r"'\{\w+\}'|\[%", text), path
        assert not re.search(r"(?i)(://|www\.)[a-z0-9.-]+\.[a-z]{2}", text), path
        if path[0] in ("entity", "services", "selector"):
            assert not placeholders(text), path
    for path, icon in leaves(ICONS):
        assert all(map(KEY.fullmatch, path)), path
        assert re.fullmatch(r"mdi:[a-z0-9]+(-[a-z0-9]+)*", icon), path
    assert set(ICONS) == {"entity", "services", "triggers"}
    assert {"entry_type", "initiate_flow"} <= set(FLOWS["display"])
    assert set(FLOWS["display"]["initiate_flow"]) == {"user", "reconfigure"}
