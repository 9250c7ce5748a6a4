"""The lecturer's file: tables to mark from, each problem's method, and each student's working."""

import inspect
import math
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np
import sympy as sp

from ... import book
from ...book import programs
from ...book._precision import HALF_TURN, allowance, is_count
from ...book._working import derivation_task, function_task
from ...book.comparison import is_symbolic
from ...derivations._reading import read, split
from .. import _markup
from ..homework.selection import heading, is_own
from . import _pages, _typed, constants, questions, wording, working
from .questions import Version, plural

_WIDTH = 100  # letters across a table for marking
_LONG = ("derivation", "function")


def _number(problem: book.Problem, answer: book.Answer) -> str:
    """With enough figures to mark by, and the error that is allowed."""
    value = problem.values[answer.name]
    error, size = allowance(answer, value), float(np.max(np.abs(value)))
    if size < 1e-9 * error:
        value = 0 * np.asarray(value)
    text = _pages.number(value, max(4, math.ceil(math.log10((size or 1) / error)) + 2))
    turn = 2 * HALF_TURN.get(answer.unit, math.inf)
    if size > turn and not (answer.whole_turns or np.ndim(value)):
        text += f" or {_pages.number(value % turn)}"
    if is_count(answer, value) or not answer.ask:
        return text
    return f"{text} <small>±{_pages.number(error, 2)}</small>"


def _value(problem: book.Problem, answer: book.Answer) -> str:
    """An answer in a line of HTML, without its unit."""
    value = problem.values[answer.name]
    if answer.unit == "formula" or is_symbolic(value):
        formula = sp.sympify(value)
        named = formula.xreplace(
            {s: sp.Symbol(wording.symbol(s.name), **s.assumptions0) for s in formula.free_symbols}
        )
        return _pages.equation(_typed.written(named))
    if isinstance(value, str):
        return _markup.text(" or ".join([value, *answer.also.get(value, ())]))
    return _number(problem, answer) if value is not None else "undefined"


def _lines(problem: book.Problem, answer: book.Answer) -> str:
    task = derivation_task(answer.task)
    rows: list[str] = []
    last = task._lines["start"][-1].sides[-1]
    for line in split(problem.values[answer.name]):
        sides = read(line, last, task.setting)
        hidden = line.goes_on and bool(rows)
        tex = " = ".join(["{}"] * hidden + [side.bare for side in sides[hidden:]])
        reason = f" <small>{_markup.text(line.reason)}</small>"
        rows.append(f"<p>{'&emsp;' * 3 * hidden}{_pages.equation(_typed.tidied(tex))}{reason}</p>")
        last = sides[-1]
    return "".join(rows)


def _code(problem: book.Problem, answer: book.Answer) -> str:
    task = function_task(problem, answer)
    with suppress(OSError, TypeError):
        code = programs.solution(task) if task.solution else inspect.getsource(task.reference)
        return f"<pre>{_markup.text(textwrap.dedent(code).strip())}</pre>"
    return f"<p>It must agree with <code>{_markup.text(repr(task.reference))}</code>.</p>"


def _label(problem: book.Problem, answer: book.Answer) -> str:
    return _markup.inline(wording.label(problem, answer))


def _answers(problem: book.Problem) -> str:
    rows, long = [], []
    for answer in problem.asked:
        if answer.unit in _LONG:
            long.append((_lines if answer.unit == "derivation" else _code)(problem, answer))
            continue
        rest = _pages.unit(answer.unit) * answer.is_value
        if answer.options:
            rest = _markup.inline(answer.lettered[problem.values[answer.name]].text)
        value = f"<b>{_value(problem, answer)}</b> {rest}"
        rows.append(f"<tr><td>{_label(problem, answer)}</td><td>{value}</td></tr>")
    return f'<table class="results">{"".join(rows)}</table>' * bool(rows) + "".join(long)


def _on_the_way(problem: book.Problem) -> str:
    """The results that have names, but are not asked for."""
    steps = [
        f"{_markup.text(a.name)} = {_value(problem, a)} {_pages.unit(a.unit)}".strip()
        for a in problem.answers
        if not a.ask and a.is_value and np.size(problem.values.get(a.name, [])) in range(1, 5)
    ]
    return f"<p>On the way: {'; '.join(steps)}.</p>" * bool(steps)


def _working(problem: book.Problem) -> str:
    if not any(answer.is_value for answer in problem.asked):
        return ""
    original = getattr(problem, "original", None) or problem
    steps = working.steps(original)
    data = [f"{name} = {text}" for name, v in original.given.items() if (text := working.text(v))]
    converted = original.given != problem.given or original.answers != problem.answers
    given = working.Step("# The data" + ", in the units of these lines" * converted, data)
    rows = ""
    for code, values in [given] * bool(data) + steps:
        cells = f"<td colspan={2 - bool(values)}><pre>{_markup.text(code)}</pre></td>"
        cells += f"<td>{_markup.text('; '.join(values))}</td>" * bool(values)
        rows += f"<tr>{cells}</tr>"
    return f'<table class="working">{rows}</table>' * bool(steps)


def _worked(problem: book.Problem, words: str = "") -> str:
    statement = f'<div class="statement">{questions.statement(problem)}</div>'
    return statement + words + _working(problem) + _on_the_way(problem) + _answers(problem)


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    top = "".join(f"<th>{cell}</th>" for cell in head)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f'<table class="marking"><thead><tr>{top}</tr></thead>{body}</table>'


def _marking(versions: Sequence[Version], k: int) -> str:
    """Every student's answers to one problem, in as many tables as its width needs."""
    first = versions[0].problems[k]
    rows = [(_markup.text(v.head), v.problems[k]) for v in versions]
    if not first.vary and not any(a.unit in _LONG for a in first.asked):
        return _answers(first)
    tables: list[list[list[str]]] = []
    left = 0
    for answer in first.asked:
        if answer.unit in _LONG:
            continue
        unit = _pages.unit(answer.unit) * answer.is_value
        cells = [_value(problem, answer) for _, problem in rows]
        width = max(
            14, *(len(cell.replace("<small>", "").replace("</small>", "")) for cell in cells)
        )
        if width + 3 > left:
            tables.append([["", *(name for name, _ in rows)]])
            left = _WIDTH - 28
        tables[-1].append([_label(first, answer) + f" ({unit})" * bool(unit), *cells])
        left -= width + 3
    html = ""
    for columns in tables:
        head, *body = zip(*columns, strict=True)
        html += _table(head, body)
    return html + "<p>The derivation or program is among the methods.</p>" * any(
        a.unit in _LONG for a in first.asked
    )


def _method(problem: book.Problem) -> str:
    words = _markup.html(problem.reasoning)
    if not problem.vary:
        return _worked(problem, words)
    source = "your file's" if is_own(problem) else "the book's"
    note = f"<p><i>The words below go with {source} numbers, which are these.</i></p>"
    statement = f'<div class="statement">{questions.statement(problem)}</div>'
    return note + statement + words if words else "<p>Each student's working follows.</p>"


def document(
    title: str,
    problems: Sequence[book.Problem],
    versions: Sequence[Version],
    points: Sequence[float],
) -> str:
    """The key to these `versions` of the `problems`."""
    heads = [
        f"<h3>{_markup.inline(heading(k, problem))} <small>{plural(worth, 'point')}</small></h3>"
        for k, (problem, worth) in enumerate(zip(problems, points, strict=True), 1)
    ]
    parts = [f"<h1>Key to {_markup.text(title)}</h1><p>Keep this from the students.</p>"]
    parts += ["<h2>Answers</h2><p>After ± comes the error that is allowed; for a vector, the "]
    parts += [
        "length of the difference. An angle may be in any whole turn, unless it is a total.</p>"
    ]
    parts += [head + _marking(versions, k) for k, head in enumerate(heads)]
    parts += ["<section><h2>Methods</h2>"]
    parts += [head + _method(problem) for head, problem in zip(heads, problems, strict=True)]
    parts += [constants.html(constants.of_problems(problems)), "</section>"]
    for version in versions if any(problem.vary for problem in problems) else ():
        theirs = zip(heads, version.problems, strict=True)
        worked = "".join(head + _worked(problem) for head, problem in theirs if problem.vary)
        parts += [f"<section><h2>{_markup.text(version.head)}</h2>{worked}</section>"]
    return _pages.document(f"Key to {title}", f'<div class="key">{"".join(parts)}</div>')
