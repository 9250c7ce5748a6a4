"""Lay a student's code out so that one mistake costs only what depends on it.

Each statement becomes a step of its own. Each answer is tested where the handout shows it
to the student; or, if that cell is gone or the answer comes later, after the problem's work.
"""

import ast
import re
import textwrap
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from IPython.core.inputtransformer2 import TransformerManager

from ... import book
from ...book import cells as work_cells
from .. import exercises
from . import notebooks, selection

Cell = tuple[str, str, str]
_GOES_ON = re.compile(r"$|[\s#)\]}]|(else|elif|except|finally)\b")
_INSTALLS = re.compile(r"[%!].*\b(pip3?|conda|mamba) +(un)?install\b")
_LONGEST = 300  # unindented lines in one statement


@dataclass(frozen=True)
class Step:
    """A student's statement, or else the test of an `answer`. The set-up has no `problem`."""

    problem: str
    code: str = ""
    answer: str = ""


def _tree(code: str) -> ast.Module | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            is_magic = re.search(r"(?m)^\s*(\w+ *= *)?[%!]|\?$", code)
            return ast.parse(TransformerManager().transform_cell(code) if is_magic else code)
    except (SyntaxError, ValueError, RuntimeError, MemoryError):
        return None


def statements(cell: str) -> Iterator[str]:
    """A cell's top-level statements. One that cannot be parsed comes out alone, as it was typed.

    Examples
    --------
    >>> list(statements("a = (1\\nif b:\\n    c = 2\\nelse:\\n    c = 3"))
    ['a = (1', 'if b:\\n    c = 2\\nelse:\\n    c = 3']
    """
    cell = re.sub(r"^\s*%%(time|timeit|capture|prun)\b.*", "", cell)  # these only watch the code
    if cell.lstrip().startswith("%%"):
        yield cell
        return
    lines = textwrap.dedent(cell).split("\n")
    first = next((k for k, line in enumerate(lines) if line.strip()[:1] not in ("", "#")), None)
    if first is None:
        return
    later = (k for k in range(first + 1, len(lines)) if not _GOES_ON.match(lines[k]))
    starts, at = [first, *later, len(lines)], 0
    while at < len(starts) - 1:
        ends = range(at + 1, min(at + _LONGEST, len(starts)))
        end = next((k for k in ends if _tree("\n".join(lines[starts[at] : starts[k]]))), None)
        block = lines[starts[at] : starts[end or at + 1]]
        if end is None and len(block) > 1 and _tree(block[0].lstrip()):  # a stray indent follows
            yield block[0].strip()
            yield from statements("\n".join(block[1:]))
        else:
            yield "\n".join(block).strip()
        at = end or at + 1


def _sets(code: str) -> set[str]:
    """The names that a statement assigns or defines. A loop's variable is not an answer."""
    found, nodes = set(), list[ast.AST]([_tree(code) or ast.Pass()])
    for node in nodes:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            found.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            found.add(node.id)
        elif not isinstance(node, ast.For | ast.While | ast.comprehension | ast.Lambda):
            nodes += ast.iter_child_nodes(node)
    return found


def _shape(code: str) -> str:
    tree = _tree(code)
    return ast.dump(tree) if tree else code


def _landmarks(
    problems: Sequence[book.Problem], asked: Mapping[str, Sequence[str]]
) -> list[tuple[str, set[str]]]:
    """For each cell that a handout has, its problem and the ways in which it may be known."""
    marks = []
    for number, problem in enumerate(problems, 1):
        headings = {f"## {selection.heading(number, problem)}", f"## {problem.heading}"}
        tests = (notebooks.grade_id(problem, name) for name in asked[problem.id])
        signs = [headings | {f"## Exercise {problem.id}"}, {work_cells.data(problem)} - {""}]
        marks += [(problem.id, s) for s in (*signs, {notebooks.grade_id(problem)})]
        marks += [(problem.id, {test}) for test in tests]
    return marks


def sections(
    cells: Sequence[Cell], problems: Sequence[book.Problem], asked: Mapping[str, Sequence[str]]
) -> list[tuple[str, Cell]]:
    """Each cell with the id of the problem under which it stands, or "" before the first."""
    marks, problem, found = _landmarks(problems, asked), "", []
    for cell in cells:
        kind, text, name = cell
        line = text.strip().partition("\n")[0]
        signs = {name, text.strip()} if kind == "code" else {line, re.split("[★:]", line)[0]}
        known = [mark for mark in marks if mark[1] & signs]
        if mark := min(known, key=lambda mark: mark[0] != problem, default=None):
            marks.remove(mark)  # a copy of the cell, further down, marks nothing
            problem = mark[0]
        found.append((problem, cell))
    return found


def steps(
    cells: Sequence[Cell], problems: Sequence[book.Problem], asked: Mapping[str, Sequence[str]]
) -> list[Step]:
    """The notebook's code and the tests, in the order in which they are to run."""
    blanks = {_shape(code) for p in problems for code in statements(work_cells.blanks(p))}
    # The imports and each problem's data are given again, in case their cells are gone.
    code = [Step("", statement) for statement in statements(exercises.SET_UP)]
    data = {problem.id: work_cells.data(problem) for problem in problems}
    checked_at: dict[str, int] = {}  # for each problem, where the student was shown their answers
    ends: dict[str, int] = {}
    for problem, (kind, text, _) in sections(cells, problems, asked):
        code += [Step(problem, statement) for statement in statements(data.pop(problem, ""))]
        if kind == "code":
            if notebooks.LEAVE in text:
                checked_at.setdefault(problem, len(code))
            ours = ("handout.received(", "book.check(", "book.check_function(", "book.help(")
            theirs = (s for s in statements(text) if not s.startswith(ours))
            theirs = (s for s in theirs if _shape(s) not in blanks and not _INSTALLS.match(s))
            code += [Step(problem, statement) for statement in theirs]
        ends[problem] = len(code)

    sets = [_sets(step.code) for step in code]
    added: dict[int, list[Step]] = {}
    for id, names in asked.items():
        own = [k for k, step in enumerate(code) if step.problem == id]
        for name in names:
            place = checked_at.get(id, ends.get(id, len(code)))
            setting = [k + 1 for k in own if name in sets[k]]
            place = max(setting) if setting and min(setting) > place else place
            added.setdefault(place, []).insert(0, Step(id, answer=name))
            start = min(own, default=place)
            # What an earlier problem left in this variable is no answer to this one.
            if id in ends and any(code[k].problem and name in sets[k] for k in range(start)):
                forget = Step(id, f"globals().pop({name!r}, None)")
                added.setdefault(start, []).insert(0 if start == place else len(code), forget)
    return [step for k in range(len(code) + 1) for step in (*added.get(k, ()), *code[k : k + 1])]
