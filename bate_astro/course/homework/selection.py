"""Which problems are set, and each student's version of them."""

import re
from collections.abc import Sequence
from pathlib import Path

from ... import book
from ...book import programs
from ...book.practising import drawn
from ...errors import InputError
from . import own
from .variety import cautions, flaws, metric_flaws

__all__ = ["cautions", "heading", "is_own", "select", "version"]


def is_own(problem: book.Problem) -> bool:
    """Whether it is the lecturer's, so that its solution is a secret."""
    return own.in_course(problem.id) is None


def _from_course(id: str, theirs: Sequence[str]) -> book.Problem:
    try:
        is_task = isinstance(id, str) and id.isidentifier()
        problem = own.as_problem(programs.task(id)) if is_task else book.problem(id)
    except InputError as error:
        known = f" Your file has: {', '.join(theirs)}." * bool(theirs)
        raise InputError(f"{error}{known}") from None
    if problem.kind == "prediction":
        raise InputError(f"{id} is a prediction. `bate-astro quiz` exports those.")
    if not problem.asked:
        raise InputError(f"{id} asks the student for nothing. Choose an exercise.")
    return problem


def select(ids: Sequence[str], file: Path | None = None) -> list[book.Problem]:
    """The exercises, turns, programming tasks and problems of the lecturer's `file` named by `ids`.

    If none of the file's problems is named, they all follow the others.
    """
    theirs = own.read(file) if file else {}
    ids = [*ids, *(() if theirs.keys() & set(ids) else theirs)]
    return [theirs.get(id) or _from_course(id, list(theirs)) for id in dict.fromkeys(ids)]


def version(
    problem: book.Problem, seed: str, student_id: str, *, metric: bool = False
) -> book.Problem:
    """One student's version. Only the digest that ends their id matters."""
    digest = re.fullmatch(r".+-([0-9a-f]{10})", student_id)
    if not digest:
        raise InputError(f"{student_id!r} is not a student's id. Use the one in the key.")
    theirs = drawn(problem, f"{seed}/{digest[1]}") if problem.vary else problem
    if is_own(problem) and (found := flaws(theirs)):
        raise InputError(
            f"{problem.id} fails with the numbers of {student_id}: {found[0]} "
            "`bate-astro trial FILE` tries it on many."
        )
    if metric and problem.vary:
        theirs = drawn(problem, f"{seed}/{digest[1]}", metric=True)
    if metric and is_own(problem) and (found := metric_flaws(theirs)):
        raise InputError(f"{problem.id} cannot be set with --metric: {found[0]}")
    return theirs


def heading(number: int, problem: book.Problem) -> str:
    """Such as "2. The period from two heights (exercise 1.3)"."""
    origin = ""
    if not is_own(problem) and not problem.id.isidentifier():
        origin = f" (lecture {problem.lecture})" if problem.lecture else f" (exercise {problem.id})"
    return f"{number}. {problem.title[:1].upper()}{problem.title[1:]}{origin}"
