"""No Qt 6 build of QGIS is run, so the source is checked for the spellings that would fail on one."""

import ast
import enum
import importlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SOURCES = [
    ROOT / "plugin.py",
    *(path for name in ("processing_provider", "ui") for path in (ROOT / name).rglob("*.py")),
]
GONE = re.compile(
    r"\b(PyQt[56]|exec_|print_|QRegExp\w*|QDesktopWidget|QTextCodec|qApp|resources_rc|setMargin|toTime_t|MidButton"
    r"|setResizeMode|QVariant\.Null)\b|[fF]ontMetrics\(.*\)\.width\(|\.(activated|highlighted|currentIndexChanged)\["
)


def faults(source):
    tree, names = ast.parse(source), {}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("qgis"):
            for alias in node.names:
                module = importlib.import_module(node.module)
                found = getattr(module, alias.name, None) or importlib.import_module(f"{node.module}.{alias.name}")
                names[alias.asname or alias.name] = found

    def resolved(node):
        if isinstance(node, ast.Attribute):
            return getattr(resolved(node.value), node.attr, None)
        return names.get(getattr(node, "id", None))

    for node in (node for node in ast.walk(tree) if isinstance(node, ast.Attribute)):
        value, owner = resolved(node), resolved(node.value)
        is_member = isinstance(value, enum.Enum) or (isinstance(value, int) and type(value) not in (int, bool))
        if is_member and not issubclass(owner, (enum.Enum, int)):
            yield ast.unparse(node)
    yield from (match[0] for match in GONE.finditer(source))


@pytest.mark.slow
def test_the_source():
    assert len(SOURCES) > 50
    assert [(path.name, fault) for path in SOURCES for fault in faults(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize(
    "line",
    [
        "from qgis.PyQt.QtCore import Qt; Qt.LeftButton",
        "from qgis.PyQt import QtWidgets; QtWidgets.QMessageBox.Yes",
        "from qgis.core import QgsWkbTypes as W; W.Point",
        "from qgis.core import QgsProcessingParameterNumber; QgsProcessingParameterNumber.Double",
        "dialog.exec_()",
        "import PyQt5",
    ],
)
def test_the_check_finds_old_spellings(line):
    assert list(faults(line))
