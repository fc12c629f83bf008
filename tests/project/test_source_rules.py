"""Rules that the source keeps: the direction of imports, and translation."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# What each layer may import, beside itself and the standard library.
ALLOWED = {
    "algorithms": {"numpy", "scipy"},
    "geodata": {"algorithms", "numpy", "scipy", "osgeo"},
    "reports": {"algorithms", "numpy", "scipy", "matplotlib"},
    "processing_provider": {"algorithms", "geodata", "reports", "numpy", "osgeo", "qgis"},
    "ui": {"algorithms", "geodata", "reports", "processing_provider", "numpy", "matplotlib", "qgis", "processing"},
}
RULED = {
    *ALLOWED,
    "plugin",
    "thermoprospect",
    *(name for names in ALLOWED.values() for name in names),
    "PyQt5",
    "PyQt6",
}
SOURCES = sorted(path.relative_to(ROOT) for layer in ALLOWED for path in (ROOT / layer).rglob("*.py"))


def nodes(path):
    return ast.walk(ast.parse((ROOT / path).read_text(encoding="utf-8")))


def imported(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = path.parts[: -node.level] if node.level else ()
            yield from ([*package, *(node.module or alias.name).split(".")][0] for alias in node.names)


@pytest.mark.slow
@pytest.mark.parametrize("layer", sorted({path.parts[0] for path in SOURCES}))
def test_import_direction(layer):
    used = {(name, str(path)) for path in SOURCES if path.parts[0] == layer for name in imported(path)}
    assert "numpy" in dict(used)
    assert [(name, path) for name, path in used if name in RULED - ALLOWED[layer] - {layer}] == []


def test_the_api_needs_no_qgis():
    assert {*imported(Path("api.py")), *imported(Path("api_search.py"))} & RULED == {"algorithms", "geodata", "osgeo"}


def test_messages_are_translatable():
    def called(node):
        return getattr(node.func, "id", None) or getattr(node.func, "attr", None)

    def has_words(text):
        parts = text.values if isinstance(text, ast.JoinedStr) else [text]
        return any(isinstance(part, ast.Constant) and str(part.value).strip() for part in parts)

    calls = [(path, node) for path in SOURCES for node in nodes(path) if isinstance(node, ast.Call) and node.args]
    bare = [
        (path, n.lineno) for path, n in calls if called(n) in ("ThermoError", "warn", "info") and has_words(n.args[0])
    ]
    computed = [(path, n.lineno) for path, n in calls if called(n) == "tr" and not isinstance(n.args[0], ast.Constant)]
    assert len(calls) > 500 and bare + computed == []
