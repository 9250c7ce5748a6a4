"""The same problem in kilometres and seconds.

Its one solution is kept. The data are rounded in km and converted back for it, and its answers are
converted forward.
"""

import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from .. import bodies
from ..errors import AstroError
from .model import PLACEHOLDER, Answer, Problem, Slip, one_line
from .slips import outcomes

_DATA = {  # the ending of a datum's name: its unit
    "ft_s": "ft/s",
    "ft": "ft",
    "nmi": "nmi",
    "du_tu": "DU/TU",
    "du2_tu2": "DU^2/TU^2",
    "du2_tu": "DU^2/TU",
    "rad_tu": "rad/TU",
    "per_du": "1/DU",
    "tu_du": "TU/DU",
    "du": "DU",
    "tu": "TU",
    "au2_tu2": "AU^2/TU^2",
    "au": "AU",
}
_WRITTEN = r"\s+(?:per\s+)?(?:n\s+mi|(?:ft|[DA]U|rad)²?(?:/(?:s|TU)²?)?|TU)(?!\w)"
OLD_UNITS = re.compile(r"\b(ft|feet|n\s?mi|nautical|[DT]U|AU|canonical)\b|\\mu\$? = 1\b")
_SENTENCE = re.compile(r"(?:(?<=[.?:]\s)|^)\s*(?:Take|A DU is|These are canonical|The units are)")
_CONSTANTS = {
    "earth": r"The Earth has $\mu$ = 398,601.2 km³/s² and a radius of 6378.145 km.",
    "sun": r"The Sun has $\mu$ = {:.5e} km³/s², and the Earth is {:.5e} km from it.",
}


def _new_unit(unit: str) -> str:
    unit = re.sub(r"\b(ft|nmi|DU|AU|DU_mars)\b", "km", unit)
    return re.sub(r"\b(TU|TU_mars|min)\b", "s", unit)


def _factor(unit: str, problem: Problem) -> float:
    """What turns a value in `unit` into km and seconds."""
    name = "mars" if "mars" in unit else "sun" if "AU" in unit else problem.body
    canonical = bodies.BOOK[name].canonical
    sizes = {"ft": 0.0003048, "nmi": 1.852, "min": 60, "TU": canonical.tu}
    sizes |= dict.fromkeys(["DU", "AU"], canonical.du)
    top, _, bottom = unit.replace("_mars", "").partition("/")
    factor = 1.0
    for side, sign in ((top, 1), (bottom, -1)):
        for word, power in re.findall(r"([A-Za-z]+)(?:\^([\d.]+))?", side):
            factor *= sizes.get(word, 1) ** (sign * float(power or 1))
    return factor


def _renamed(name: str) -> tuple[str, str]:
    """A datum's name in km and seconds, and its old unit, which is empty if nothing changes."""
    for ending, unit in _DATA.items():
        if name.endswith(f"_{ending}"):
            new = re.sub(r"\W+", "_", _new_unit(unit).replace("^", "").replace("1/", "per/"))
            return f"{name.removesuffix(ending)}{new}", unit
    return name, ""


def _rounded(value: Any, figures: int) -> Any:
    """To so many figures of its largest component."""
    largest = np.max(np.abs(value))
    places = figures - 1 - int(np.floor(np.log10(largest or 1)))
    rounded = np.round(value, places) + 0.0
    return (rounded.astype(int) if places <= 0 and largest < 1e7 else rounded).tolist()


def _words(text: str, problem: Problem) -> str:
    for old, new in problem.metric.items():
        phrase = r"\s+".join(map(re.escape, re.split(r"\s+", old)))
        text = re.sub(phrase, lambda _, new=new: new, text)  # type: ignore[misc]
    return text


def _statement(problem: Problem, units: set[str]) -> str:
    def datum(found: re.Match[str]) -> str:
        name, unit = _renamed(found[1])
        if not unit:
            return found[0]
        shown = _new_unit(unit).replace("^2", "²").replace("1/", "per ")
        return f"<<{name}>>" + f" {shown}" * bool(found[2])

    text = _words(inspect.cleandoc(problem.statement), problem)
    text = re.sub(rf"{PLACEHOLDER.pattern}({_WRITTEN})?", datum, text)
    if not str(problem.solution.__module__).startswith("bate_astro."):
        return text  # a lecturer's constants may not be the book's
    if (constants := list(_SENTENCE.finditer(text))) and OLD_UNITS.search(
        text[constants[-1].start() :]
    ):
        text = text[: constants[-1].start()]
    sun = bodies.SUN
    notes = [_CONSTANTS["sun"].format(sun.mu, sun.canonical.du)] * any("AU" in u for u in units)
    notes += [_CONSTANTS["earth"]] * any(re.search("ft|nmi|DU(?!_)", unit) for unit in units)
    powers = (re.sub(r"e\+0?(\d+)", r" × 10$^{\1}$", note) for note in notes)
    return f"{text.strip()}\n\n{' '.join(powers)}".strip()


def _answers(problem: Problem) -> list[Answer]:
    """Where the book asks for one quantity in several units, it is asked for once."""
    answers, seen = [], set()
    for answer in problem.answers:
        stem = re.sub(r"_(ft_s|au_tu|du_tu)$", "", answer.name)
        ask = "" if stem in seen else _words(answer.ask, problem)
        seen |= {stem} if ask else set()
        if (unit := _new_unit(answer.unit)) != answer.unit and answer.tolerance is not None:
            tolerance = _rounded(answer.tolerance * _factor(answer.unit, problem), 1)
            answer = replace(answer, tolerance=tolerance)
        answers.append(replace(answer, unit=unit, ask=ask, printed=None, reason=None))
    return answers


def _forward(values: Mapping[str, Any], problem: Problem) -> dict[str, Any]:
    factors = {a.name: _factor(a.unit, problem) for a in problem.answers if a.is_value}
    return {
        name: value
        if isinstance(value, str) or factors.get(name, 1) == 1
        else np.multiply(value, factors[name])
        for name, value in values.items()
    }


def _back(problem: Problem, data: Mapping[str, Any]) -> Problem:
    """The problem in its own units, with these data in km and seconds."""
    given = {}
    for name in problem.given:
        new, unit = _renamed(name)
        given[name] = np.divide(data[new], _factor(unit, problem)).tolist() if unit else data[new]
    return problem.with_given(**given)


def _data(problem: Problem) -> dict[str, Any]:
    """The fewest figures that leave it the same problem: a circle must stay a circle."""

    def character(version: Problem) -> dict[str, Any]:
        return {k: v if isinstance(v, str) else None for k, v in version.values.items()}

    for figures in (3, 4, 5, 7, 10, 15):
        data = {}
        for name, value in problem.given.items():
            new, unit = _renamed(name)
            exact = np.multiply(value, _factor(unit, problem)) if unit else value
            data[new] = _rounded(exact, figures) if unit else value
            if unit == "DU" and np.array_equal(value, 1):  # the surface itself
                data[new] = float(exact)
        try:
            if character(_back(problem, data)) == character(problem):
                break
        except AstroError:
            continue
    return data


def in_metric(problem: Problem, data: Mapping[str, Any] | None = None) -> tuple[Problem, Problem]:
    """The problem in km and seconds, and the very same one in its own units.

    Its `data` are by default its own, rounded.
    """
    data = data or _data(problem)
    original = _back(problem, data)

    def solution(**given: Any) -> dict[str, Any]:
        return _forward(_back(problem, given).values, problem)

    def wrong(number: int) -> Callable[[], dict[str, Any]]:
        return lambda: _forward(outcomes(original)[number][0], problem)

    solution.__doc__ = problem.solution.__doc__
    units = {_renamed(name)[1] for name in problem.given} | {a.unit for a in problem.asked}
    hints = (_words(inspect.cleandoc(hint), problem) for hint in problem.hints)
    slips = ((_words(one_line(slip.message), problem), k) for k, slip in enumerate(problem.slips))
    metric = replace(
        problem,
        statement=_statement(problem, units),
        given=data,
        answers=_answers(problem),
        solution=solution,
        hints=[hint for hint in hints if not OLD_UNITS.search(hint)],
        slips=[Slip(text, wrong(k)) for text, k in slips if not OLD_UNITS.search(text)],
        vary={_renamed(name)[0]: span for name, span in problem.vary.items()},
    )
    return metric, original
