"""Homework in a student's own notebook, where the numbers are not the book's."""

import ast
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..errors import InputError
from ..records import show
from . import _metric, catalogue
from ._finding import Finding
from ._numbers import read_number
from ._working import judge_lines
from .checking import UNTOUCHED, Verdict, findings_of, is_blank, verdict
from .model import Derivation, Problem
from .programs.trials import is_untouched
from .solutions import assignments
from .variants import can_be_drawn

_LATER = "Received. It is marked after you hand it in."
_THE_BOOKS = (
    "That is the answer for the book's numbers. Take any of those out of your working, and run the "
    "cell with your own data again."
)
_THEIRS = "These were checked with the numbers of your homework, and not with the book's."


def _receipt(offered: Any, unit: str | Derivation) -> Finding:
    if isinstance(unit, Derivation):  # nothing in it is a secret
        return UNTOUCHED if is_blank(offered) else judge_lines(unit, offered) or UNTOUCHED
    if is_blank(offered) or is_untouched(offered):
        return UNTOUCHED
    if unit == "function" and not callable(offered):
        return Finding(False, "This must be a function.")
    is_word = isinstance(offered, str) and not any(map(str.isdigit, offered))  # as "undefined"
    if unit in ("", "label", "choice", "formula", "function", "plan") or is_word:
        return Finding(None, _LATER, "" if callable(offered) else f"{offered!r:.80}")
    try:
        value = show(read_number(offered))
    except InputError as error:
        return Finding(False, str(error))
    return Finding(None, _LATER, value if unit in ("1", "count") else f"{value} {unit}")


class Handout:
    """What a homework notebook knows of its problems. It holds no answer.

    While one is called `handout` in a notebook, `check` there uses its `data`, which are by problem
    and in km and seconds if `metric`. The ids in `later` are problems of the lecturer's own.
    """

    def __init__(
        self,
        data: Mapping[str, Mapping[str, Any]],
        *,
        metric: bool = False,
        later: Sequence[str] = (),
    ) -> None:
        self._data, self._metric, self._later = data, metric, later

    def received(self, **units: str | Derivation) -> Verdict:
        """Show the notebook's variables of these names as they will be marked."""
        theirs = sys._getframe(1).f_globals
        return verdict({name: _receipt(theirs.get(name), unit) for name, unit in units.items()})

    def _problem(self, id: str) -> Problem | None:
        if id not in self._data:
            return None
        if self._metric:
            return _metric.in_metric(catalogue.problem(id), self._data[id])[0]
        return catalogue.problem(id).with_given(**self._data[id])


def _data_cells(history: Any, problem: Problem) -> Iterator[dict[str, Any]]:
    """The cells, latest first, that have been run and are just this problem's data for homework."""
    for cell in reversed(history if isinstance(history, list) and problem.vary else []):
        if isinstance(cell, str) and cell.startswith(f"{next(iter(problem.given))} = "):
            with suppress(SyntaxError, ValueError, AttributeError, TypeError, ArithmeticError):
                lines: list[Any] = ast.parse(cell).body
                given = {line.targets[0].id: ast.literal_eval(line.value) for line in lines}
                if assignments(given) == cell.strip() and can_be_drawn(problem, given):
                    yield given


def check(id: str, answers: dict[str, Any], notebook: Mapping[str, Any]) -> Verdict | None:
    """The verdict, if the `notebook` with these variables is homework that sets this problem.

    A handout of format 1 has no `Handout`, and is known by its cell of data.
    """
    handout = notebook.get("handout")
    if isinstance(handout, Handout) and isinstance(id, str):
        if id in handout._later:
            return verdict({name: _receipt(value, "") for name, value in answers.items()})
        theirs = handout._problem(id)
    else:
        problem = catalogue.problem(id)
        given = next(_data_cells(notebook.get("In"), problem), None)
        theirs = problem.with_given(**given) if given and given != problem.given else None
    if theirs is None:
        return None
    findings, nothing = findings_of(theirs, answers)
    books, _ = findings_of(catalogue.problem(id), answers)
    for name, found in findings.items():
        if found.right is False and found.received and books[name].right:
            findings[name] = found._replace(message=_THE_BOOKS)
    return verdict(findings, nothing or _THEIRS)
