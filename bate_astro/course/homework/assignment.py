"""Write an assignment: a handout for each student, the key, and what marking needs."""

import csv
import io
import re
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from ... import _files, book
from ...errors import InputError
from ...records import show
from .. import _writing
from . import own, record, selection
from .platform import as_text
from .roster import Student
from .variety import Versions

_SAMPLE = "sample-0000000000"
_CONFIG = """c = get_config()
c.CourseDirectory.course_id = "{name}"
c.OverwriteCells.add_missing_cells = True
"""


def _with_variants(problem: book.Problem) -> book.Problem:
    if not problem.vary:
        others = ", ".join(p.id for p in book.problems(problem.chapter) if p.vary) or "none"
        raise InputError(f"{problem.id} has no variants. In its chapter these do: {others}.")
    return problem


def for_student(id: str, seed: str, student_id: str, *, metric: bool = False) -> book.Problem:
    """One student's version of a problem. Only the digest that ends the student's id matters."""
    return selection.version(_with_variants(book.problem(id)), seed, student_id, metric=metric)


def is_settable(problem: book.Problem) -> bool:
    """Whether one of ours makes homework. A number that is the same for all can be looked up."""
    worked = (not answer.is_value and answer.unit != "choice" for answer in problem.asked)
    return bool(problem.vary) or any(worked)


def _shown(problem: book.Problem, answer: book.Answer) -> str:
    value = problem.values[answer.name]
    if answer.unit == "function":
        return "tried on hidden cases"
    return show(value) if answer.is_value and not isinstance(value, str) else as_text(str(value))


def _key(versions: Versions) -> str:
    file = io.StringIO()
    table = csv.writer(file)
    table.writerow(["student", "id", "problem", "data", "answer", "value", "unit"])
    for student, problems in versions:
        for problem in problems:
            data = ", ".join(f"{datum} = {problem.given[datum]}" for datum in problem.vary)
            label = f"exercise {problem.id}"  # a bare 1.10 would be read as the number 1.1
            for answer in problem.asked:
                result = [answer.name, _shown(problem, answer), as_text(answer.unit)]
                table.writerow([as_text(student.name), student.id, label, data, *result])
    return "\ufeff" + file.getvalue()  # the mark tells Excel that the accents are UTF-8


def _contents(
    assignment: record.Assignment, sample: Sequence[book.Problem], versions: Versions
) -> dict[str, str]:
    import nbformat  # slow to load, and not needed by the tests that run in a student's notebook

    from . import notebooks

    name = assignment.name
    master = notebooks.master(assignment, sample)
    ids = [c.metadata.nbgrader.grade_id for c in master.cells if "nbgrader" in c.metadata]
    if twice := next((id for id in ids if ids.count(id) > 1), None):
        raise InputError(f"Two cells would both be called {twice}. Give a problem another id.")
    files = {
        "key.csv": _key(versions),
        record.FILE: assignment.text(),
        "nbgrader_config.py": _CONFIG.format(name=name),
        f"source/{name}/{name}.ipynb": nbformat.writes(master),
    }
    for student, theirs in versions:
        handout = notebooks.handout(assignment, student, theirs)
        files[f"handouts/{student.id}/{name}/{name}.ipynb"] = nbformat.writes(handout)
    return files | ({record.OWN: own.source(assignment.own)} if assignment.own else {})


def _store(files: dict[str, str], folder: Path) -> None:
    with _writing.into(folder):
        if not _writing.is_vacant(folder):
            raise InputError(
                f"{folder} is already in use, and is left as it is. Name a new folder."
            )
        # Inside the folder: it may be a disk of its own, or its parent may be closed to us.
        with tempfile.TemporaryDirectory(dir=folder, prefix=_writing.PARTIAL) as scratch:
            for path, text in files.items():
                Path(scratch, path).parent.mkdir(parents=True, exist_ok=True)
                Path(scratch, path).write_bytes(text.encode(errors="backslashreplace"))
            with ExitStack() as undo:
                for entry in sorted(Path(scratch).iterdir()):
                    undo.callback(entry.rename(folder / entry.name).rename, entry)
                undo.pop_all()


def write(
    ids: Sequence[str],
    students: Sequence[Student],
    *,
    seed: str,
    folder: Path,
    name: str,
    metric: bool = False,
    problems: Path | None = None,
) -> list[str]:
    """Write the assignment `name` into `folder`, whole or not at all. Nothing is overwritten.

    `ids` name exercises, turns, programming tasks, and problems in the lecturer's file `problems`.
    With `metric`, they are set in km and seconds. Returns notes on how far the versions differ.
    """
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}", name):
        raise InputError(f"The name {name!r} must be letters, digits, - and _, such as week-3.")
    if not seed.strip():
        raise InputError("The seed is empty. Choose any text, and keep it from the students.")
    folder = _files.path("folder", folder)
    file = None if problems is None else _files.path("problems", problems)
    chosen = selection.select(ids, file)
    for problem in chosen:
        if not selection.is_own(problem) and not is_settable(problem):
            _with_variants(problem)

    versions = [
        (student, [selection.version(p, seed, student.id, metric=metric) for p in chosen])
        for student in students
    ]
    sample = [selection.version(p, seed, _SAMPLE, metric=metric) if metric else p for p in chosen]
    asked = {problem.id: [answer.name for answer in problem.asked] for problem in sample}
    data = {student.id: record.digest(theirs) for student, theirs in versions}
    assignment = record.Assignment(name, seed, metric, file, asked, students, data)
    _store(_contents(assignment, sample, versions), folder)
    return selection.cautions(versions)
