"""The students' file: a booklet each, with their own numbers, room to work and blanks to fill."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ... import book
from ...book._precision import stated
from ...book._working import derivation_task, function_task
from .. import _markup
from ..homework.selection import is_own
from . import _pages, _typed, constants, formulas, wording

BY_COMPUTER = re.compile(r"5\.11|6\.26|7\.1[123]|9\.[78]|R\.[456]|D\..*")
_ROOM = {"choice": 0, "label": 6, "derivation": 65, "function": 65}  # in mm, at the least
_BLANK = '<span class="blank"></span>'
_HOW = (
    "Show your working, and write each answer on its line, in the unit named there. Three "
    "significant figures are enough unless a problem says otherwise."
)


class Version(NamedTuple):
    """One booklet. `name` is empty if the student is to write it in."""

    label: str
    name: str
    problems: Sequence[book.Problem]

    @property
    def head(self) -> str:
        return " · ".join(filter(None, [self.name, self.label]))


def plural(count: float, thing: str) -> str:
    """Such as "2 points"."""
    return f"{count:g} {thing}{'s' * (count != 1)}"


def _derivation(answer: book.Answer) -> str:
    task = derivation_task(answer.task)
    rows = []
    for title, lines in task._parts():
        equations = (_typed.tidied(" = ".join(side.bare for side in line.sides)) for line in lines)
        rows.append(f"<p><b>{title}</b>&emsp;{' '.join(map(_pages.equation, equations))}</p>")
    return "".join(rows)


def _function(problem: book.Problem, answer: book.Answer) -> str:
    calls = " You may call the other functions that are named." * bool(
        re.search(r"[Yy]our\s+`", problem.question)
    )
    heading = _markup.text(function_task(problem, answer).heading)
    return (
        f"<p>Write it in Python, with NumPy as <code>np</code>.{calls}</p>"
        f'<pre>def {heading}:\n    """{_markup.text(" ".join(answer.ask.split()))}"""</pre>'
    )


def _choice(problem: book.Problem, answer: book.Answer) -> str:
    options = "".join(f"<li>{_markup.inline(option.text)}</li>" for option in answer.options)
    label = _markup.inline(wording.label(problem, answer))
    return f'<div class="options">{label} <small>(tick one)</small><ol>{options}</ol></div>'


def _blanks(problem: book.Problem, answer: book.Answer) -> str:
    label, value = _markup.inline(wording.label(problem, answer)), problem.values[answer.name]
    if answer.unit == "formula":
        return f'<div class="answer wide"><span>{label}</span>{_BLANK}</div>'
    if precision := stated(problem, answer):
        label += f" <small>({precision.removesuffix(f' {answer.unit}')})</small>"
    count = int(np.size(value))
    blanks = f"({','.join([_BLANK] * count)})" if 1 < count <= 4 else _BLANK
    wide = " wide" * (count > 1 or len(answer.ask + precision) > 30)
    unit = f"<span>{_pages.unit(answer.unit)}</span>"
    return f'<div class="answer{wide}"><span>{label}</span>{blanks}{unit}</div>'


def statement(problem: book.Problem) -> str:
    """All that a student is told of a problem, but for the blanks."""
    parts = [_markup.html(wording.statement(problem))]
    parts += [_derivation(a) for a in problem.asked if a.unit == "derivation"]
    parts += [_function(problem, a) for a in problem.asked if a.unit == "function"]
    return "".join(parts)


def _problem(place: int, problem: book.Problem, points: float, compact: bool) -> str:
    notes = [plural(points, "point")]
    if not is_own(problem):
        notes[:0] = [f"from lecture {problem.lecture}"] * bool(problem.lecture)
        notes[:0] = ["needs a computer"] * bool(BY_COMPUTER.fullmatch(problem.id))
    room = min(130, 25 + sum(_ROOM.get(a.unit, 30 / k) for k, a in enumerate(problem.asked, 1)))
    choices = "".join(_choice(problem, a) for a in problem.asked if a.unit == "choice")
    blanks = "".join(
        _blanks(problem, a) for a in problem.asked if a.is_value or a.unit == "formula"
    )
    return (
        f'<div class="problem" data-room="{0 if compact else room:.0f}"><h2>Problem {place} '
        f"<small>{' · '.join(notes)}</small></h2><div>{statement(problem)}</div>{choices}"
        f'<div class="room"></div><div class="answers">{blanks}</div></div>'
    )


def document(
    title: str,
    versions: Sequence[Version],
    points: Sequence[float],
    chapters: Sequence[str] = (),
    *,
    compact: bool = False,
) -> str:
    """The whole class's booklets, each ending with the formula sheet of any `chapters`."""
    problems = versions[0].problems
    table = constants.html(constants.of_problems(problems), ", unless a problem gives its own")
    total = f"{plural(len(problems), 'problem')}, {plural(sum(points), 'point')}."
    sheet = "".join(formulas.blocks(chapters))
    sheet = sheet and f'<div class="fresh"><h1>Formula sheet</h1></div>{sheet}'

    def booklet(version: Version) -> str:
        name = f"<b>{_markup.text(version.name)}</b>" if version.name else f"Name {_BLANK}"
        front = (
            f'<div><h1>{_markup.text(title)}</h1><div class="name"><span>{name}</span>'
            f"<b>{version.label}</b></div><p>{total} {_HOW}</p>{table}</div>"
        )
        numbered = enumerate(zip(version.problems, points, strict=True), 1)
        return front + "".join(_problem(k, *pair, compact) for k, pair in numbered) + sheet

    return _pages.booklets(title, ((f"{title} · {v.head}", booklet(v)) for v in versions))
