"""Whether the versions of a problem can be solved, and how much they differ."""

from collections import Counter
from collections.abc import Sequence
from itertools import permutations
from typing import Any

import numpy as np

from ... import book
from ...book import checking
from ...book._metric import OLD_UNITS
from ...book._numbers import accepts
from ...book._working import function_task
from ...book.programs.running import Limit, Stopped, run
from ...book.solutions import assignments
from ...book.variants import variant
from . import own
from .roster import Student

Versions = Sequence[tuple[Student, Sequence[book.Problem]]]
_SECONDS = 30
_COMPARED = 40  # students, each with every other
_ENOUGH = 12  # versions, to say that an answer does not change


def _answer_flaw(problem: book.Problem, answer: book.Answer) -> str:
    if answer.name not in problem.values:
        return f"the solution returns no {answer.name}."
    value = problem.values[answer.name]
    if answer.unit == "function":
        next(function_task(problem, answer).cases(0))
        return ""
    if answer.is_value and not isinstance(value, str):
        numbers = np.asarray(value)
        if numbers.dtype.kind == "O":
            return f"{answer.name} is a {type(value).__name__}. Return a plain number, by float()."
        if numbers.dtype.kind not in "iuf" or not np.isfinite(numbers).all():
            return f"{answer.name} is {value!s:.40}, which is no real, finite number."
    found = checking.finding(problem, answer, value)
    said = f"{found.message or found.detail}".rstrip(".")
    return "" if found.right else f"what the solution gives for {answer.name} is refused:\n{said}."


def flaws(problem: book.Problem) -> list[str]:
    """Why this version cannot be set, if it cannot."""
    code = getattr(problem.solution, "__code__", None)
    with own.alone():
        solved = run(lambda: problem.values, {}, Limit(_SECONDS))
    try:
        if solved.error:
            raise solved.error
        if not isinstance(problem.values, dict):
            return ['the solution must return a dict, such as {"period": period}.']
        found = list(filter(None, (_answer_flaw(problem, answer) for answer in problem.asked)))
    except Stopped:
        found = [f"the solution does not end by itself within {_SECONDS} s."]
    except (Exception, SystemExit) as error:
        found = [f"{own.cause(error, code.co_filename if code else '').rstrip('.')}."]
    data = assignments(
        {name: problem.given[name] for name in problem.vary if name in problem.given}
    )
    return [f"{flaw} The data: {', '.join(data.splitlines())}." if data else flaw for flaw in found]


def metric_flaws(problem: book.Problem) -> list[str]:
    """Why this version, which should be in km and seconds, would mislead."""
    words = " ".join([problem.question, *(f"{a.ask} {a.unit}" for a in problem.asked)])
    if not (old := OLD_UNITS.search(words)):
        return []
    way = 'Give what replaces such a phrase, as in metric={"in ft/s": ""}.'
    return [f'it still says "{old[0]}". {way if problem.vary else "Write it in km and seconds."}']


def serves(answer: book.Answer, one: book.Problem, other: book.Problem) -> bool:
    """Whether the right answer to `one` version would also pass in the `other`."""
    value, right = one.values[answer.name], other.values[answer.name]
    if not answer.is_value or isinstance(value, str) or isinstance(right, str):
        return answer.unit in ("function", "plan") or str(value) == str(right)
    return np.shape(value) == np.shape(right) and accepts(answer, value, right)


def unchanging(versions: Sequence[book.Problem]) -> list[str]:
    """The answers for which one student's value would pass in every version."""
    middle = versions[: 2 * _ENOUGH]
    return [
        answer.name
        for answer in versions[0].asked
        if any(all(serves(answer, one, other) for other in versions) for one in middle)
    ]


def _padded(versions: Sequence[book.Problem]) -> list[book.Problem]:
    """A small class says little, so more versions are drawn beside its own."""
    plain = [getattr(version, "original", None) or version for version in versions]
    more = (variant(plain[0], f"trial {k}") for k in range(_ENOUGH - len(plain)))
    return [*plain, *(version for version in more if not flaws(version))]


def _of_one(versions: Sequence[book.Problem]) -> list[str]:
    first, notes = versions[0], []
    asked = {answer.name for answer in first.asked}
    if same := [name for name in unchanging(_padded(versions)) if name in asked]:
        notes.append(f"In {first.id}, one answer would pass for everyone: {', '.join(same)}.")
    groups = [n for n in Counter(repr(version.given) for version in versions).values() if n > 1]
    if groups:
        notes.append(
            f"In {first.id}, {sum(groups)} of the {len(versions)} students have the same data as "
            f"someone else. The largest such group is {max(groups)}."
        )
    return notes


def cautions(versions: Versions) -> list[str]:
    """What a lecturer should know of how far these versions discourage copying."""
    sets: list[Any] = [problems for _, problems in versions]
    by_problem = list(zip(*sets, strict=True))
    notes = [note for same in by_problem if same[0].vary for note in _of_one(same)]
    if fixed := [same[0].id for same in by_problem if not same[0].vary]:
        notes.append(f"The same for everyone: {', '.join(fixed)}.")
    earned = [
        sum(serves(a, p, q) for p, q in zip(one, other, strict=True) for a in p.asked)
        for one, other in permutations(sets[:_COMPARED], 2)
    ]
    if any(earned):
        among = f", among the first {_COMPARED} students" * (len(sets) > _COMPARED)
        notes.append(
            f"A classmate's right answers, copied, would earn {np.mean(earned):.1f} of "
            f"{sum(len(p.asked) for p in sets[0])} on average, and at most {max(earned)}{among}."
        )
    return notes
