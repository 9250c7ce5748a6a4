"""Set a paper: choose each student's numbers, and make their file and the key."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from ... import book
from ...errors import InputError
from ..homework import roster, selection
from . import formulas, key, questions, wording

_MOST = 2000


class Paper(NamedTuple):
    """The two pages, as HTML, and what the lecturer should know before printing them."""

    students: str
    key: str
    notes: list[str]


def anonymous(count: int) -> list[roster.Student]:
    """Stand-ins for a class, from whose names each version's numbers are drawn."""
    if not 1 <= count <= _MOST:
        raise InputError(f"--versions must be from 1 to {_MOST}, but is {count}.")
    return roster.students(f"Version {k}" for k in range(1, count + 1))


def chapters_of(problems: Sequence[book.Problem]) -> list[str]:
    """The chapters whose formulas these problems call for. Every chapter builds on the first."""
    named = {
        "1",
        *(
            problem.chapter
            for problem in problems
            if not selection.is_own(problem) and not problem.id.isidentifier()
        ),
    }
    return formulas.chapters([*named - {"D"}, *["2", "4", "5"] * ("D" in named)])


def _notes(problem: book.Problem, metric: bool) -> list[str]:
    notes = []
    if selection.is_own(problem):
        notes += [f"{problem.id} is printed without: {s}" for s in wording.left_out(problem)]
    elif problem.lecture:
        notes.append(f"{problem.id} may lean on the text of its lecture. Read it before you print.")
    elif questions.BY_COMPUTER.fullmatch(problem.id):
        notes.append(f"{problem.id} is too long for a calculator, and is marked as for a computer.")
    if (
        metric
        and not problem.vary
        and re.search(r"\b(ft|n\smi|[DT]U|canonical)\b", problem.question)
    ):
        notes.append(f"{problem.id} has no variants, and so keeps its own units.")
    return notes


def make(
    problems: Sequence[book.Problem],
    students: Sequence[roster.Student],
    *,
    seed: str,
    title: str,
    named: bool = True,
    metric: bool = False,
    points: Sequence[float] | None = None,
    chapters: Sequence[str] = (),
    compact: bool = False,
) -> Paper:
    """A version of `problems` for each student, with the formula sheet of any `chapters`.

    Unless `named`, students write their names in. `points` has a number for each problem, and
    without it each answer is worth one. If `compact`, no room is kept for working.
    """
    if not seed.strip():
        raise InputError("The seed is empty. Choose any text, and keep it from the students.")
    if not (title.strip() and title.isprintable()):
        raise InputError(f"The name {title!r} must be one line of text, such as 'Midterm'.")
    for problem in problems:
        if any(answer.unit == "plan" for answer in problem.asked):
            raise InputError(
                f"{problem.id} asks for a plan, which has to be flown to be marked, and so cannot "
                "be set on paper. `bate-astro homework` can set it."
            )
        if problem.id.startswith("D.5-"):
            raise InputError(
                f"{problem.id} is a search through hundreds of transfers, from data that only its "
                "notebook holds, and so cannot be set on paper. `bate-astro homework` can set it."
            )
    if points and (len(points) != len(problems) or not all(0 <= n < math.inf for n in points)):
        raise InputError(
            f"--points needs a number, 0 or more, for each of the {len(problems)} problems: "
            f"{', '.join(problem.id for problem in problems)}."
        )
    drawn = [
        (student, [selection.version(p, seed, student.id, metric=metric) for p in problems])
        for student in students
    ]
    points = points or [len(problem.asked) for problem in drawn[0][1]]
    versions = [
        questions.Version(f"Version {k}", student.name * named, theirs)
        for k, (student, theirs) in enumerate(drawn, 1)
    ]
    notes = [note for problem in problems for note in _notes(problem, metric)]
    return Paper(
        questions.document(title, versions, points, chapters, compact=compact),
        key.document(title, problems, versions, points),
        notes + (selection.cautions(drawn) if len(students) > 1 else []),
    )
