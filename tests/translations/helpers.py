"""The integration's strings and icons, and the calls in its source."""

import ast
import json
from pathlib import Path
from string import Formatter

from custom_components import pro_display
from homeassistant.util.yaml import load_yaml_dict

ROOT = Path(pro_display.__file__).parent
STRINGS = json.loads((ROOT / "translations/en.json").read_text())
ICONS = json.loads((ROOT / "icons.json").read_text())
ACTIONS = load_yaml_dict(ROOT / "services.yaml")
TRIGGERS = load_yaml_dict(ROOT / "triggers.yaml")
FLOWS = {
    "config": STRINGS["config"],
    "display": STRINGS["config_subentries"]["display"],
    "options": STRINGS["options"],
}
CALLS = [
    (path.relative_to(ROOT).as_posix(), node)
    for path in ROOT.rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text()))
    if isinstance(node, ast.Call)
]


def leaves(tree, path=()):
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from leaves(value, (*path, key))
        else:
            yield (*path, key), value


def placeholders(*texts):
    return {name for text in texts for _, name, _, _ in Formatter().parse(text) if name}


def calls_of(name):
    """Return each call of a function or method in the source, with its file."""
    return [(f, c) for f, c in CALLS if ast.unparse(c.func).split(".")[-1] == name]


def keywords(call):
    return {keyword.arg: keyword.value for keyword in call.keywords}


def keys_of(literal):
    return {key.value for key in literal.keys} if literal else set()
