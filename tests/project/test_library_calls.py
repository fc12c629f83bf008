"""Whatever the source names in numpy, scipy, GDAL and matplotlib exists in the installed version, with its keywords.

It matters on the oldest libraries, where most of the plugin cannot be run for want of a QGIS.
"""

import ast
import inspect
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LIBRARIES = ("numpy", "scipy", "osgeo", "matplotlib")
LAYERS = ("algorithms", "geodata", "reports", "processing_provider", "ui")


def look_up(dotted):
    first, *rest = dotted.split(".")
    value = import_module(first)
    for name in rest:
        value = getattr(value, name) if hasattr(value, name) else import_module(f"{value.__name__}.{name}")
    return value


def accepts(function, keyword):
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):
        return True
    return keyword in parameters or any(each.kind == each.VAR_KEYWORD for each in parameters.values())


def faults(source):
    nodes, names = list(ast.walk(ast.parse(source))), {}
    for node in nodes:
        if isinstance(node, ast.Import):
            names.update({alias.asname or alias.name: alias.name for alias in node.names})
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names.update({alias.asname or alias.name: f"{node.module}.{alias.name}" for alias in node.names})
    names = {name: dotted for name, dotted in names.items() if dotted.split(".")[0] in LIBRARIES}
    names = {name: dotted for name, dotted in names.items() if "qt" not in dotted}
    for node in nodes:
        target = node.func if isinstance(node, ast.Call) else node
        path = ast.unparse(target).split(".") if isinstance(target, (ast.Attribute, ast.Name)) else [""]
        if path[0] not in names or not all(part.isidentifier() for part in path):
            continue
        if f'hasattr({path[0]}, "{path[-1]}")' in source:
            continue
        try:
            value = look_up(".".join([names[path[0]], *path[1:]]))
        except (ImportError, AttributeError):
            yield ".".join(path)
            continue
        keywords = [each.arg for each in getattr(node, "keywords", ()) if each.arg]
        yield from (f"{'.'.join(path)}({keyword}=)" for keyword in keywords if not accepts(value, keyword))


def test_the_check_finds_faults():
    source = "from scipy import fft\nimport numpy as np\nfft.rfft(np.zeros(3), nonsense=1)\nnp.nothing\n"
    assert set(faults(source)) == {"fft.rfft(nonsense=)", "np.nothing"}


@pytest.mark.slow
@pytest.mark.parametrize("layer", LAYERS)
def test_every_name_and_keyword_exists(layer):
    sources = {str(path): path.read_text(encoding="utf-8") for path in (ROOT / layer).rglob("*.py")}
    assert sources and [(name, fault) for name, source in sources.items() for fault in faults(source)] == []
