"""Imports point one way, and a package is used through its face."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from homeassistant.const import Platform

ROOT = Path(__file__).parent.parent / "custom_components/pro_display"
# Each may import from those before it.
LAYERS = ("errors", "controls", "driver", "transport", "link", "display", "chain")
FOUND_BY_NAME = ("__init__", "config_flow", "diagnostics", "repairs", "services")


def imports(path):
    """Yield each module of the integration that a file imports, as a tuple."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = package[: len(package) - node.level + 1]
            base += tuple(node.module.split(".")) if node.module else ()
            for name in node.names:
                inner = ROOT.joinpath(*base, name.name)
                is_module = inner.is_dir() or inner.with_suffix(".py").exists()
                yield (*base, name.name) if is_module else base


IMPORTS = {
    path.relative_to(ROOT).with_suffix("").parts: set(imports(path))
    for path in ROOT.rglob("*.py")
}


def test_the_top_holds_what_home_assistant_looks_for():
    allowed = {*Platform, *FOUND_BY_NAME, "trigger", "const", "coordinator", "entity"}
    assert {path.stem for path in ROOT.glob("*.py")} - allowed == set()


def test_no_modules_import_each_other():
    graph = {
        module[:-1] if module[-1] == "__init__" else module: imported
        for module, imported in IMPORTS.items()
    }
    assert len(list(TopologicalSorter(graph).static_order())) >= len(graph)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_below(layer):
    below = {("protocol", name) for name in LAYERS[: LAYERS.index(layer) + 1]}
    own = [
        used for module, used in IMPORTS.items() if module[:2] == ("protocol", layer)
    ]
    assert own
    assert {module[:2] for module in set().union(*own)} - below == set()


@pytest.mark.parametrize("package", LAYERS[2:])
def test_a_package_is_used_through_its_face(package):
    face = ("protocol", package)
    outside = set().union(*(used for m, used in IMPORTS.items() if m[:2] != face))
    assert {module for module in outside if module[:2] == face} == {face}
