"""Every import path, public name and signature of each release still works. Their lists are never edited."""

import re
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest
from helpers.public_names import parameters

from thermoprospect import moved_modules

RELEASED = [
    pytest.param(module, body.split("\n"), id=f"{path.stem[9:]} {module}")
    for path in sorted(Path(__file__).parent.glob("released_*.txt"))
    for module, body in re.findall(r"\[(.+)\]\n([^[]*)", path.read_text())
]


def accepts_old_calls(old, new):
    """Parameters may be added after those that go by position, if they have defaults."""

    def parts(signature):
        positional, _, named = signature.strip("()").partition("*")
        return re.findall(r"[\w=]+", positional), re.findall(r"[\w=]+", named)

    (old_positional, old_named), (positional, named) = parts(old), parts(new)
    in_order = all(now in (was, was + "=") for was, now in zip(old_positional, positional))
    before, after = {*old_positional, *old_named}, {*positional, *named}
    kept = all(name in after or name + "=" in after for name in before) and len(positional) >= len(old_positional)
    return in_order and kept and all(name.endswith("=") for name in after - before)


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        ("(a, b=, *, c=)", True),
        ("(a=, b=, d=, *, e=, c=)", True),
        ("(a, b, *, c=)", False),
        ("(a, d=, b=, *, c=)", False),
        ("(a, *, b=, c=)", False),
        ("(x, b=, *, c=)", False),
        ("(a, b=, *, c=, d)", False),
        ("(a, b=)", False),
    ],
)
def test_the_comparison_of_signatures(new, fits):
    assert accepts_old_calls("(a, b=, *, c=)", new) == fits


@pytest.mark.parametrize(("module", "lines"), RELEASED)
def test_released_names(module, lines):
    found = import_module(f"thermoprospect.{module}")
    for line in filter(None, lines):
        name, signature = re.fullmatch(r"([\w.]+)(.*)", line).groups()
        value = reduce(getattr, name.split("."), found)
        assert not signature or accepts_old_calls(signature, parameters(value)), line


def test_an_old_path_gives_the_module_itself():
    import thermoprospect.geodata.coding
    from thermoprospect.geodata import tables
    from thermoprospect.geodata.raster import Raster

    assert thermoprospect.geodata.coding is sys.modules["thermoprospect.geodata.rasters.stored_values"]
    assert tables.__spec__.name == "thermoprospect.geodata.text.tables"
    assert Raster is import_module("thermoprospect.geodata.rasters.raster").Raster


def test_unloading_forgets_the_old_paths():
    import_module("thermoprospect.geodata.grid")
    moved_modules.uninstall()
    try:
        with pytest.raises(ModuleNotFoundError):
            import_module("thermoprospect.geodata.grid")
    finally:
        moved_modules.install()
