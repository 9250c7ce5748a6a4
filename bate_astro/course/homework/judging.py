"""The hidden test. It runs in a student's notebook, where nbgrader has put it."""

import hashlib
import sys
import warnings
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ... import book
from ...book import checking, programs
from ...book._finding import Finding, show_findings
from ...book._working import function_task
from ...errors import InputError
from . import borrowing, record, selection

KIND = "application/vnd.bate-astro.finding+json"
"""The output that carries "right", "received", "text", "is_ours" and "is_doubtful"."""

_REWORDED = {" The next hint may help.": "", "Not right yet.": "Not right."}


@cache
def _theirs(start: Path) -> tuple[record.Assignment, dict[str, book.Problem]]:
    """nbgrader starts the kernel in FOLDER/autograded/STUDENT/NAME."""
    assignment = record.read(start.parents[2])
    return assignment, {p.id: p for p in assignment.versions(start.parent.name)}


def _of_function(problem: book.Problem, answer: book.Answer, f: Any, seed: str) -> Finding:
    task = function_task(problem, answer)
    hidden = 1 + int.from_bytes(hashlib.sha256(ascii(seed).encode()).digest()[:4])
    examined = programs.examine(task, f, seed=hidden)
    if not examined.attempted:
        return checking.UNTOUCHED
    if examined and not selection.is_own(problem) and (said := borrowing.complaint(task, f)):
        return Finding(False, said)
    return Finding(bool(examined), "", detail=examined)


def _finding(problem: book.Problem, name: str, offered: Any, seed: str) -> Finding:
    (answer,) = (answer for answer in problem.answers if answer.name == name)
    if answer.unit == "function" and not callable(offered) and not checking.is_blank(offered):
        return Finding(False, "This must be a function.")
    try:
        if answer.unit == "function":
            found = _of_function(problem, answer, offered, seed)
        else:
            found = checking.finding(problem, answer, offered)
    except InputError as error:
        return Finding(False, str(error))
    message = "No answer was given." if found is checking.UNTOUCHED else found.message
    for old, new in _REWORDED.items():
        message = message.replace(old, new)
    return found._replace(message=message)


def mark_answer(id: str, name: str) -> None:
    """Judge the notebook's variable `name` as an answer to problem `id`, and fail unless right.

    The student is known by the folder in which the kernel started, wherever it has gone since.
    """
    from IPython import get_ipython
    from IPython.display import display

    shell = get_ipython()
    offered = sys._getframe(1).f_globals.get(name)
    # nbgrader takes a warning for a failure, and the student may have made them errors.
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        assignment, problems = _theirs(Path(shell.starting_dir if shell else "").absolute())
        found = _finding(problems[id], name, offered, assignment.seed)
    show_findings([found])
    if shell:
        text = found.message or str(found.detail)
        told = {"received": found.received, "text": text, "is_ours": found.is_ours}
        # Whether true lines show enough working is a rule of thumb, so a person should look.
        lines = getattr(found.detail, "verdicts", ())
        told["is_doubtful"] = not found.right and len(lines) > 1 and "false" not in lines
        display({KIND: {"right": bool(found.right), **told}}, raw=True)
    if not found.right:
        raise AssertionError(f"{name} earns no point.")
