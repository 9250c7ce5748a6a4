"""Imports point one way, and the numerical modules load nothing but NumPy."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "bate_astro"
LAYERS = [
    "__init__ _discovery _checks _rows _dates _files _workbook _trajectory _integration _batches "
    "_cells errors records units bodies tables",
    "twobody elements frames earth",
    "kepler lambert",
    "determination maneuvers ballistic lunar interplanetary perturbations tracking",
    "mission plain _showing",
    "derivations",
    "book",
    "figures",
    "course",
    "cli __main__",
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names.split()}
SOURCES = sorted(PACKAGE.rglob("*.py"))


def unit(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def imported(path):
    """The first-level parts of the package that a file imports, at any depth in its code."""
    package = ".".join(path.relative_to(PACKAGE.parent).parent.parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            base = ""
            if isinstance(node, ast.ImportFrom):
                base = resolve_name("." * node.level + (node.module or ""), package) + "."
            names = [(base + alias.name).split(".") for alias in node.names]
            yield from (n[1] for n in names if n[0] == "bate_astro" and n[1:] and n[1] in LEVEL)


def test_imports_point_up_the_list():
    wrong = [
        (p.name, name) for p in SOURCES for name in imported(p) if LEVEL[name] > LEVEL[unit(p)]
    ]
    assert not wrong


def test_numerical_modules_never_print():
    numerical = [path for path in SOURCES if LEVEL[unit(path)] <= 3]
    calls = [(p.name, n) for p in numerical for n in ast.walk(ast.parse(p.read_text("utf-8")))]
    assert not [name for name, node in calls if isinstance(node, ast.Name) and node.id == "print"]


def test_numerical_modules_import_numpy_alone():
    heavy = ["scipy", "sympy", "matplotlib", "erfa", "sgp4", "IPython"]
    names = sorted({unit(path) for path in SOURCES if 0 < LEVEL[unit(path)] <= 3})
    code = f"import sys; from bate_astro import {', '.join(names)}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in loaded and not set(heavy) & set(loaded)
