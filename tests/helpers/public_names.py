"""The public names of a checkout, one a line with its parameters. Run it in a checkout to record a release."""

import ast
import enum
import importlib
import inspect
import sys
from pathlib import Path

LAYERS = ("algorithms", "geodata", "reports", "processing_provider", "ui")


def parameters(value):
    """Names in order: `name=` has a default, and those after `*` are given by name. None if it is no function."""
    if not (inspect.isfunction(inspect.unwrap(value)) or inspect.ismethod(value)):
        return None
    signature = inspect.signature(value)
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else ...)
        for each in signature.parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("=Ellipsis", "=")


def defined(path):
    """What a module itself defines, as against what it imports."""
    for node in ast.parse(path.read_bytes()).body:
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            yield node.name
        elif isinstance(node, (ast.Assign, ast.AnnAssign)):
            names = (each for each in ast.walk(node) if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store))
            yield from (each.id for each in names)


def members(kind):
    if issubclass(kind, enum.Enum):
        return [*kind.__members__, *(name for name, value in vars(kind).items() if isinstance(value, property))]
    own = [name for name in vars(kind) if not name.startswith("_")]
    has_init = "__init__" in vars(kind) and not getattr(kind, "_is_protocol", False)
    return own + ["__init__"] * has_init


def lines(root):
    for path in [root / "plugin.py", *sorted(path for layer in LAYERS for path in (root / layer).rglob("*.py"))]:
        name = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        module = importlib.import_module(f"thermoprospect.{name}")
        yield f"[{name}]"
        for public in dict.fromkeys(each for each in defined(path) if each[0] != "_" and hasattr(module, each)):
            value = getattr(module, public)
            yield public + (parameters(value) or "")
            if inspect.isclass(value) and value.__module__ == module.__name__:
                for member in members(value):
                    yield f"{public}.{member}{parameters(getattr(value, member)) or ''}"


if __name__ == "__main__":
    sys.path.insert(0, "scripts")
    from headless import start_qgis

    start_qgis()
    print("\n".join(lines(Path.cwd())))
