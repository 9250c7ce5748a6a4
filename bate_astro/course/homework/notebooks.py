"""The notebooks of an assignment: a student's handout, and the master that nbgrader marks with.

nbgrader puts the master's tests into every submission, and shows them in its own feedback. So they
name the answer and no more; the seed and the solutions are found by `judging`.
"""

from collections.abc import Sequence
from pprint import pformat
from textwrap import indent
from typing import Any

from nbformat.v4 import new_code_cell, new_markdown_cell

from ... import book
from ...book import cells, solutions
from ...book._working import function_task
from ...book.programs import report
from .. import exercises
from . import borrowing, selection
from .record import FORMAT, Assignment
from .roster import Student

_HOW = """Run the first cell. Then do each problem's working in its cell, and replace each `...`
with your answer, in the unit named beside it. Three significant figures are enough unless the
problem says otherwise. Each answer earns one point. Before you hand this in, restart the
kernel, run all cells, and see that the last cell of each problem shows what you meant."""

_TEST = """# {name} is marked here.
### BEGIN HIDDEN TESTS
from bate_astro.course import homework as _homework

_homework.mark_answer({id!r}, {name!r})
### END HIDDEN TESTS"""
LEAVE = "# Leave this cell alone"


def grade_id(problem: book.Problem | str, answer: str = "") -> str:
    """nbgrader's name for the cell in which a problem is worked, or an answer is tested."""
    id = problem if isinstance(problem, str) else problem.id
    name = f"p{id.replace('.', '_')}{'_' * bool(answer)}{answer}"
    return "".join(c if c.isascii() else f"u{ord(c)}" for c in name)


def _marked(source: str, id: str, *, is_test: bool) -> Any:
    marks = {"grade": is_test, "solution": not is_test, "locked": is_test, "task": False}
    marks |= {"points": 1} if is_test else {}  # type: ignore[dict-item]
    metadata = {"nbgrader": {"grade_id": id, "schema_version": 3, **marks}}
    return new_code_cell(source, metadata={**metadata, "deletable": False})


def marking_cell(id: str, answer: str) -> Any:
    """The cell that earns one answer its point."""
    return _marked(_TEST.format(id=id, name=answer), grade_id(id, answer), is_test=True)


def _as_text(name: str) -> str:
    """A name that Markdown, HTML and MathJax will all leave as it is."""
    return f"<code>{''.join(c if c.isalnum() or c == ' ' else f'&#{ord(c)};' for c in name)}</code>"


def _of_function(problem: book.Problem, answer: book.Answer) -> str:
    task = function_task(problem, answer)
    if not selection.is_own(problem):
        return f"It is marked on hidden cases. {borrowing.rule(task)}"
    case = next(task.cases(0))
    results = ", ".join(map(report.figures, case.right.values()))
    example = f"`{report.call(task, None, case.arguments)}` should give `{results}`"
    return f"It is marked on hidden cases, to {task.tolerance:g} of each result. {example}."


def _setting(number: int, problem: book.Problem) -> list[Any]:
    rules = [_of_function(problem, answer) for answer in problem.asked if answer.unit == "function"]
    statement = "\n\n".join([f"## {selection.heading(number, problem)}", problem.text, *rules])
    given = [new_code_cell(cells.data(problem))] if cells.data(problem) else []
    work = _marked(cells.blanks(problem).strip(), grade_id(problem), is_test=False)
    return [new_markdown_cell(statement), *given, work]


def _receipt(problem: book.Problem) -> str:
    """What has no numbers of its own and a public solution is checked there and then."""
    if problem.vary or selection.is_own(problem):
        units = [
            f"{a.name}=book.{a.task!r}" if a.unit == "derivation" else f'{a.name}="{a.unit}"'
            for a in problem.asked
        ]
        call = f"handout.received({', '.join(units)})"
        spread = "handout.received(\n" + "".join(f"    {unit},\n" for unit in units) + ")"
        return f"{LEAVE}: it shows what will be marked.\n{call if len(call) < 90 else spread}"
    call = solutions.check_call(problem)
    call = call[call.index("book.check") :]  # a plan is not drawn
    if problem.id.isidentifier():
        call = f'book.check_function("{problem.id}", {problem.id})'
    return f"{LEAVE}: it checks your work.\n{call}"


def _set_up(problems: Sequence[book.Problem], metric: bool) -> Any:
    later = [problem.id for problem in problems if selection.is_own(problem)]
    data = {p.id: dict(p.given) for p in problems if p.vary and p.id not in later}
    parts = [pformat(data, width=90, compact=True, sort_dicts=False)]
    parts += ["metric=True"] * metric + [f"later={later}"] * bool(later)
    arguments = indent("".join(f"{part},\n" for part in parts), "    ")
    return new_code_cell(
        f"{exercises.SET_UP}\n\n# So that book.check uses your numbers.\n"
        f"handout = book.Handout(\n{arguments})"
    )


def handout(assignment: Assignment, student: Student, problems: Sequence[book.Problem]) -> Any:
    """One student's notebook. Each problem's last cell holds the place of its tests."""
    title = new_markdown_cell(f"# {assignment.name}\n\nFor {_as_text(student.name)}\n\n{_HOW}")
    found = [title, _set_up(problems, assignment.metric)]
    for number, problem in enumerate(problems, 1):
        place = grade_id(problem, problem.asked[0].name)
        found += [*_setting(number, problem), _marked(_receipt(problem), place, is_test=True)]
    notebook = exercises.notebook(found)
    mine = {"format": FORMAT, "assignment": assignment.name, "student": student.id}
    notebook.metadata["bate_astro"] = mine
    return notebook


def master(assignment: Assignment, problems: Sequence[book.Problem]) -> Any:
    """The notebook from which nbgrader takes its tests."""
    found = [new_markdown_cell(f"# {assignment.name}\n\nThe master, from which the tests come.")]
    for number, problem in enumerate(problems, 1):
        found += _setting(number, problem)
        found += [marking_cell(problem.id, name) for name in assignment.asked[problem.id]]
    return exercises.notebook(found)
