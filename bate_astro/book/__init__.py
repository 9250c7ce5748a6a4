"""The book's examples, tables, exercises and projects: state, solve, compare and check them.

Examples
--------
>>> from bate_astro import book
>>> book.check("1.16", delta_v=0.207)
✓ delta_v = 0.207 DU/TU: Right.
True
>>> book.answers("1.16")
Exercise 1.16: Escape from the minor axis (page 47)
problem  answer   unit   printed  computed   difference  status
1.16     delta_v  DU/TU  0.207    0.2071068  5.2e-04     agrees
"""

import sys
from typing import Any

from ..errors import InputError
from . import _handout, _progress, programs, solutions
from ._handout import Handout
from ._standing import Standing
from .catalogue import chapters, problem, problems
from .checking import Verdict, judge
from .comparison import Comparison, Row, compared
from .finding import find
from .model import Answer, Derivation, Option, Problem, Reason, Slip, define
from .practising import Practice, practice
from .predictions import Prediction, prediction
from .programs import check_function

__all__ = [
    "Answer",
    "Comparison",
    "Derivation",
    "Handout",
    "Option",
    "Problem",
    "Reason",
    "Row",
    "Slip",
    "Verdict",
    "answers",
    "chapters",
    "check",
    "check_function",
    "choose",
    "define",
    "find",
    "help",
    "hints",
    "practice",
    "prediction",
    "problem",
    "problems",
    "progress",
    "solution",
]


def check(id: str | Problem, /, **answers: Any) -> Verdict:
    """Say whether the named answers to a problem are right, and what slip a wrong one suggests.

    An answer is a number, a vector, a word, a SymPy expression, the lines of a derivation or a
    function, as the problem asks. Three significant figures are enough unless it says otherwise.
    The result is true if every answer given is right. One left as ``...`` gets a note and counts
    as not right. In a course folder, an attempt at an exercise or a turn counts in `progress`.
    In a homework notebook, the student's own numbers are used.
    """
    if isinstance(id, Problem):
        return judge(id, answers)
    if (homework := _handout.check(id, answers, sys._getframe(1).f_globals)) is not None:
        return homework
    chosen = problem(id)
    verdict = judge(chosen, answers)
    tried = {name: f.right for name, f in verdict.findings.items() if f.right is not None}
    if tried and chosen.asked:
        right = [name for name in tried if tried[name]]
        _progress.record(id, bool(verdict), right, of=[answer.name for answer in chosen.asked])
    return verdict


def progress() -> Standing:
    """What you have done, tried and left in this course folder, and what to do next."""
    return Standing(_progress.course_folder())


def answers(*selection: str | int) -> Comparison:
    """Printed beside computed, for the problems or chapters named, or else for the whole book."""
    return compared(problems(*(selection or [key for key in chapters() if key not in "RM"])))


def _chosen(id: str | Problem) -> Problem:
    return id if isinstance(id, Problem) else problem(id)


def hints(id: str | Problem) -> solutions.Markdown:
    """A problem's hints, folded so that they open one at a time."""
    return solutions.Markdown(solutions.folded_hints(_chosen(id)))


def solution(id: str | Problem) -> solutions.Markdown:
    """A problem's worked solution, folded."""
    chosen = _chosen(id)
    if isinstance(chosen, Practice):
        return solutions.Markdown(chosen.worked)
    return solutions.Markdown(solutions.folded_solution(chosen))


def help(id: str | Problem) -> solutions.Markdown:
    """The hints and then the solution of a problem or a programming task, all folded."""
    if isinstance(id, str) and id.isidentifier():
        return programs.help(id)
    return solutions.Markdown(f"{hints(id)}\n\n{solution(id)}".strip())


def choose(id: str) -> solutions.Markdown:
    """A prediction's options. Each opens to show its reply, and then the explanation."""
    chosen = problem(id)
    if not isinstance(chosen, Prediction):
        raise InputError(f"{id} is not a prediction. Answer it with book.check.")
    return solutions.Markdown(chosen.folds)
