"""A solution's own lines, each with what it comes to for one student's numbers."""

import ast
import inspect
import re
import sys
import textwrap
from collections.abc import Callable
from functools import cache
from types import FrameType
from typing import Any, NamedTuple

import numpy as np

from ... import bodies, book
from ...records import Record
from ._pages import number

_MOST = 9  # numbers in an array that is worth showing


class Step(NamedTuple):
    """A statement of the solution, and the values that it sets."""

    code: str
    values: list[str]


@cache
def _statements(solution: Callable[..., Any]) -> list[tuple[range, str, list[str]]]:
    """The lines, text and names set, for each statement of a function after its docstring."""
    try:
        lines, _ = inspect.findsource(solution)
        tree, first = ast.parse("".join(lines)), solution.__code__.co_firstlineno
    except (OSError, TypeError, AttributeError, SyntaxError):
        return []
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    starts = {min([f.lineno, *(d.lineno for d in f.decorator_list)]): f for f in functions}
    function = starts.get(first)
    found = []
    for node in function.body[ast.get_docstring(function) is not None :] if function else ():
        works = (isinstance(part, ast.Call | ast.BinOp) for part in ast.walk(node))
        if isinstance(node, ast.Return) and not any(works):
            continue
        span = range(node.lineno, (node.end_lineno or node.lineno) + 1)
        code = textwrap.dedent("".join(lines[span.start - 1 : span.stop - 1])).rstrip()
        if isinstance(node, ast.Return) and "#" not in code:
            code = re.sub(r",?\s*\n\s*(?=[})\]])|(?<=[{(\[])\n\s*", "", code)
            code = " ".join(code.split())
        names = [n for n in ast.walk(node) if isinstance(n, ast.Name) and type(n.ctx) is ast.Store]
        is_plain = isinstance(node, ast.Assign | ast.AnnAssign | ast.AugAssign)
        found.append((span, code, [*dict.fromkeys(n.id for n in names if is_plain)]))
    return found


def _field(record: Record, name: str) -> str:
    value = getattr(record, name, None)
    is_angle = name in record._angles and isinstance(value, float)
    return f"{number(np.degrees(value))}°" if is_angle and value is not None else text(value)


def text(value: Any) -> str:
    """A value in a few words, or nothing if it is no number."""
    if isinstance(value, bodies.Body):
        return f"mu = {number(value.mu)}, radius = {number(value.radius)}"
    if isinstance(value, Record):
        fields = ((name, _field(value, name)) for name, _ in value._rows())
        return ", ".join(f"{name} = {said}" for name, said in fields if said and "=" not in said)
    if isinstance(value, str):
        return value
    if isinstance(value, list | tuple) and not all(isinstance(x, int | float) for x in value):
        return ""
    if isinstance(value, int | float | np.number | np.ndarray | list | tuple):
        array = np.asarray(value)
        return number(value) if array.dtype.kind in "iuf" and 0 < array.size <= _MOST else ""
    return ""


def steps(problem: book.Problem) -> list[Step]:
    """Run the solution, and note what each statement leaves. Empty if it has no source."""
    statements = _statements(problem.solution)
    noted: dict[int, list[str]] = {}
    last = 0

    def watch(frame: FrameType, event: str, _: Any) -> Any:
        nonlocal last
        if frame.f_code is not problem.solution.__code__:
            return None
        for span, _, names in statements:
            if last in span and frame.f_lineno not in span:
                values = ((name, frame.f_locals.get(name)) for name in names)
                noted[span.start] = [
                    f"{name}{':' if isinstance(value, Record) else ' ='} {said}"
                    for name, value in values
                    if (said := text(value))
                ]
        last = frame.f_lineno
        return watch

    if statements:
        before = sys.gettrace()
        sys.settrace(watch)
        try:
            problem.solution(**problem.given)
        finally:
            sys.settrace(before)
    return [Step(code, noted.get(span.start, [])) for span, code, _ in statements]
