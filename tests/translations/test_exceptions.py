"""Each error has a message, and is given the placeholders that this uses."""

import ast
import importlib
import pkgutil
import re

from custom_components import pro_display
from custom_components.pro_display.protocol import errors

from .helpers import (
    CALLS,
    ROOT,
    STRINGS,
    calls_of,
    keys_of,
    keywords,
    placeholders,
)


def translated_calls():
    """Return the placeholders of each call that names a translation key outright."""
    for _, call in CALLS:
        given = keywords(call)
        key = given.get("translation_key")
        if "translation_domain" in given and isinstance(key, ast.Constant):
            yield key.value, keys_of(given.get("translation_placeholders"))
    for _, call in calls_of("invalid"):
        yield call.args[0].value, set(keywords(call))


def error_classes():
    """Return each subclass of DisplayError, from any module of the integration."""
    for module in pkgutil.walk_packages(
        pro_display.__path__, f"{pro_display.__name__}."
    ):
        importlib.import_module(module.name)
    found = errors.DisplayError.__subclasses__()
    for kind in found:
        found.extend(kind.__subclasses__())
    return found


def test_exceptions():
    used = {
        key: placeholders(own["message"]) for key, own in STRINGS["exceptions"].items()
    }
    direct = list(translated_calls())
    assert [(key, used.get(key)) for key, _ in direct] == direct

    causes = {kind: kind.cause for kind in error_classes() if hasattr(kind, "cause")}
    assert set(used) == {*dict(direct), *causes.values()}
    bare = {
        word
        for path in ROOT.rglob("*.py")
        for word in re.findall(r"raise (\w+)(?![\w(])", path.read_text())
    }
    for kind, cause in causes.items():
        name, defaults = kind.__name__, set(kind().details)
        # Every client error is given these two; `field` stands in for the second.
        details = used[cause] - {"display", "function"}
        assert "display" in used[cause]
        assert not (details - defaults and (name in bare or not calls_of(name))), name
        for file, call in calls_of(name):
            given = set(keywords(call)) - {"field"}
            assert given <= details <= given | defaults, (file, call.lineno)
