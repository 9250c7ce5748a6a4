"""Try a lecturer's problems on many seeds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product

from ... import book
from ...book import checking, slips
from ...book._metric import in_metric
from ...book.variants import extremes, variant
from . import own
from .variety import flaws, metric_flaws, unchanging

_SHOWN = 3
_CORNERS = 64


@dataclass(frozen=True)
class Trial:
    """`failures` would stop it being set. `remarks` would not."""

    summary: str
    failures: list[str]
    remarks: list[str]


def _of_slips(versions: Sequence[book.Problem]) -> Iterator[str]:
    """A slip that gives the right answers in some version earns the points there."""
    for number, slip in enumerate(versions[0].slips):
        unseen = 0
        for version in versions:
            wrong = slips.outcomes(version)[number][0]
            asked = [answer for answer in version.asked if answer.name in wrong]
            unseen += all(checking.finding(version, a, wrong[a.name]).right for a in asked)
        if unseen:
            words = " ".join(slip.message.split())
            yield f'In {unseen} versions this slip makes no answer wrong: "{words}"'


def _remarks(problem: book.Problem, versions: Sequence[book.Problem]) -> Iterator[str]:
    if not problem.vary:
        if any(answer.is_value for answer in problem.asked):
            yield "It has no `vary`, so its answers are the same for everyone."
    elif len(versions) > 1 and (same := unchanging(versions)):
        yield f"These answers never change by more than the tolerance: {', '.join(same)}."
    if unsaid := [name for name in problem.vary if f"<<{name}>>" not in problem.statement]:
        yield f"The statement does not show {', '.join(f'<<{name}>>' for name in unsaid)}."
    yield from _of_slips(versions)


def _versions(problem: book.Problem, seeds: int) -> Iterator[book.Problem]:
    """Those of the seeds, and then the corners of the ranges, where most faults lie."""
    for k in range(seeds if problem.vary else 0):
        yield variant(problem, f"trial {k}")
    numbers = [name for name in problem.vary if not isinstance(problem.given[name], list)]
    for corner in islice(product(*(extremes(problem.vary[name]) for name in numbers)), _CORNERS):
        yield problem.with_given(**dict(zip(numbers, corner, strict=True)))


def attempt(problem: book.Problem, seeds: int, *, metric: bool = False) -> Trial:
    """Solve `problem` with the data of that many seeds, and check each with its own answers."""
    sound, failed = [], []
    for version in _versions(problem, seeds):
        if metric and problem.vary and not flaws(version):
            version = in_metric(version)[0]
        if found := flaws(version) or metric_flaws(version) * metric:
            failed.append(found[0])
            if "does not end" in found[0]:
                break
        else:
            sound.append(version)
    failures = list(dict.fromkeys(failed))[:_SHOWN]
    try:
        remarks = list(_remarks(problem, sound)) if sound else []
    except Exception as error:
        name = problem.solution.__code__.co_filename
        remarks, failures = [], [*failures, f"A slip fails: {own.cause(error, name)}."]
    if not problem.vary:
        return Trial("fails." if failures else "its solution passes.", failures, remarks)
    tried, different = len(sound) + len(failed), len({repr(v.given) for v in sound})
    summary = f"{len(failed)} of {tried} versions fail." if failed else f"{tried} versions pass."
    return Trial(f"{summary} They have {different} different sets of data.", failures, remarks)
