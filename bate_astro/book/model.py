"""A problem, written once: its statement, data, hints, printed answers and worked solution."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError
from ..records import show
from ._precision import stated

Solution = Callable[..., dict[str, Any]]
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
PLACEHOLDER = re.compile(r"<<(\w+)>>")
_IN_LECTURE = re.compile(r"(\d\d?[a-z]?)-[a-z]")
_CHAPTER_OF = {10: "D", 11: "R", 12: "R", 13: "R"}  # by the lecture's number


@dataclass(frozen=True)
class Reason:
    """Why a printed value differs from ours. It holds only up to the relative difference `bound`.

    `status` is "rounding" (rounded steps, a chart, older constants), "erratum" (the print is
    wrong), "scan" (the print was repaired from a damaged scan) or "unresolved".
    """

    status: str
    text: str
    bound: float = 0.0


@dataclass(frozen=True)
class Slip:
    """A likely mistake in one problem, and what to tell the student who makes it.

    `wrong` takes any of the problem's data and right answers, by name. It returns the wrong answers
    that the mistake leads to; or else the data as misread, and the problem is solved with those.
    """

    message: str
    wrong: Callable[..., Mapping[str, Any]]


@dataclass(frozen=True)
class Option:
    """One of the answers offered in a choice, and the `reply` to a student who takes it."""

    text: str
    reply: str


@dataclass(frozen=True)
class Derivation:
    """Lines that must lead from `start` to `goal`, in a `setting` such as "chapter1.NEWTON".

    The results in `known` may be quoted on the way. All is text, so that SymPy loads only when a
    student's lines are checked.
    """

    setting: str
    start: str
    goal: str
    known: Sequence[str] = ()


@dataclass(frozen=True)
class Answer:
    """One result of a problem.

    Parameters
    ----------
    name, unit
        The unit is "1" for a pure number, "count" for a whole one, "label" for a word, "formula"
        for a SymPy expression, "choice" for a letter, "derivation" for lines of text,
        "function" for a Python function and "plan" for a mission's burns or dates.
    printed
        What the book prints, as text so that its digits are kept; a list for a vector.
    reason
        Why `printed` differs from the computed value, if it does.
    ask
        What to call it in the exercise. An answer without `ask` is a step on the way: the student
        is not asked for it, but may check it.
    tolerance
        The absolute error to accept from a student, where the usual 0.5% is too wide or too narrow.
        The student is told of it.
    also
        Other words that mean the same as a label, in addition to the computed one.
    ours
        True for a test case of our own, where the book sets none. It is checked like any answer,
        and left out of the comparison with the book.
    whole_turns
        True for an angle whose whole turns are part of the answer, such as an angle swept.
    options
        For a choice: the `Option` called "a", then "b", and so on.
    task
        For a derivation, its `Derivation`. For a function, a dict of the arguments of
        `programs.Task` from `draw` on; the solution returns the function that is right. For a
        plan, its name in `briefs.BRIEFS`; the solution returns a good plan.
    """

    name: str
    unit: str
    printed: str | Sequence[str] | None = None
    reason: Reason | None = None
    ask: str = ""
    tolerance: float | None = None
    also: Mapping[str, Sequence[str]] = field(default_factory=dict)
    ours: bool = False
    whole_turns: bool = False
    options: Sequence[Option] = ()
    task: Any = None

    @property
    def is_value(self) -> bool:
        """Whether this is a number or a word, such as a book could print."""
        return self.unit not in ("formula", "choice", "derivation", "function", "plan")

    @property
    def lettered(self) -> dict[str, Option]:
        """The options of a choice, by letter."""
        return dict(zip("abcdefgh", self.options, strict=False))


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """An example, table, exercise or project data set. It displays as its statement.

    Parameters
    ----------
    id
        "1.2" for an exercise, "ex-1.4" or "table-1.2-1" in the text, "D.1-1" for a project, and
        "1b-speed" for a turn in lecture 1b.
    statement
        Markdown in our own words. ``<<name>>`` stands for a value in `given`.
    given
        The data, each named with its unit, as in ``altitude_nmi`` or ``nu_deg``.
    solution
        A function of the data that returns the answers by name. Its docstring is the reasoning.
    symbols
        The names of the SymPy symbols in which a formula is to be written.
    body
        The central body, which says what a DU is when a slip of units is looked for.
    vary
        For homework: the range ``(low, high, step)`` from which to draw each of these data.
    slips
        The likeliest mistakes in this problem. They are tried before the classic ones.
    caveat
        What a reader must know before taking our values as a check on the printed ones.
    metric
        Phrases to replace when it is set in km and seconds. The data's own units need none.
    aside
        Words that follow the statement, and are true only of the book's own numbers.
    """

    id: str
    page: int
    title: str
    statement: str
    solution: Solution
    given: Mapping[str, Any] = field(default_factory=dict)
    answers: Sequence[Answer] = ()
    hints: Sequence[str] = ()
    starred: bool = False
    symbols: str = ""
    body: str = "earth"
    vary: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)
    slips: Sequence[Slip] = ()
    caveat: str = ""
    metric: Mapping[str, str] = field(default_factory=dict)
    aside: str = ""

    @property
    def lecture(self) -> str:
        """The lecture, such as "1b", for a turn or a prediction; otherwise empty."""
        return lecture_of(self.id)

    @property
    def kind(self) -> str:
        """One of "example", "table", "project", "exercise", "turn" and "prediction"."""
        if self.lecture:
            return "turn"
        prefix = self.id.split("-")[0].split(".")[0]
        kinds = {"ex": "example", "table": "table", "figure": "table", "D": "project"}
        return kinds.get(prefix, "exercise")

    @property
    def chapter(self) -> str:
        """From "1" to "9", "D" for a project, "R" for the reports, or "M" for mission design."""
        if self.lecture:
            number = int(re.sub(r"\D", "", self.lecture))
            return str(number) if number < 10 else _CHAPTER_OF.get(number, "M")
        return self.id.partition(".")[0][-1]

    @property
    def heading(self) -> str:
        """Such as "Exercise 1.2: Eccentricity from one sighting"."""
        if self.lecture:
            return f"Your turn{'★' * self.starred}: {self.title}"
        number = re.sub(r"^(ex|table|figure)-(eq-)?", "", self.id)
        kind = "Figure" if self.id.startswith("figure") else self.kind.capitalize()
        return f"{kind} {number}{'★' * self.starred}: {self.title}"

    @property
    def asked(self) -> list[Answer]:
        """The answers that a student is asked for."""
        return [answer for answer in self.answers if answer.ask]

    @property
    def question(self) -> str:
        """The statement with its data filled in."""
        statement = "\n".join(filter(None, map(inspect.cleandoc, (self.statement, self.aside))))
        return PLACEHOLDER.sub(lambda name: _written(self.given[name[1]]), statement)

    @property
    def text(self) -> str:
        """The `question`, then the options of any choice, and any precision that is wanted."""
        parts = [self.question]
        choices = [answer for answer in self.asked if answer.options]
        for answer in choices:
            options = (f"- **{k}.** {one_line(o.text)}" for k, o in answer.lettered.items())
            lead = f"**`{answer.name}`**: {answer.ask}\n\n" * (len(self.asked) > 1)
            parts.append(lead + "\n".join(options))
        wanted: dict[str, list[str]] = {}
        for answer in self.asked:
            if precision := stated(self, answer):
                wanted.setdefault(precision, []).append(f"`{answer.name}`")
        if wanted:
            clauses = (f"{', '.join(names)} {precision}" for precision, names in wanted.items())
            parts.append(f"Give {'; '.join(clauses)}.")
        return "\n\n".join(parts)

    @property
    def reasoning(self) -> str:
        """The worked solution in words."""
        return inspect.getdoc(self.solution) or ""

    @cached_property
    def values(self) -> dict[str, Any]:
        """The computed answers. The printed ones take no part in this."""
        return self.solution(**self.given)

    def with_given(self, **changes: Any) -> "Problem":
        """The same problem with other data, and therefore with no printed answers."""
        if unknown := changes.keys() - self.given.keys():
            raise InputError(
                f"Problem {self.id} has no datum {min(unknown)!r}. "
                f"Its data are: {', '.join(self.given) or 'none'}."
            )
        answers = [replace(answer, printed=None, reason=None) for answer in self.answers]
        return replace(self, given={**self.given, **changes}, answers=answers, aside="")

    def __repr__(self) -> str:
        return f"Problem({self.id!r}: {self.title})"

    def _repr_markdown_(self) -> str:
        page = f" (page {self.page})" if self.page else ""
        return f"**{self.heading}**{page}\n\n{self.text}"


def lecture_of(id: str) -> str:
    """The lecture that an id such as "1b-speed" belongs to, or nothing."""
    match = _IN_LECTURE.match(id)
    return match[1] if match else ""


def one_line(text: str) -> str:
    """Text that was wrapped in the source, unwrapped."""
    return " ".join(text.split())


def _written(value: Any) -> str:
    """A datum as the statement shows it, with all the digits that it was given."""
    if isinstance(value, list | tuple | np.ndarray):
        return f"({', '.join(map(_written, value))})"
    if not isinstance(value, int | float):
        return str(value)
    text = show(value, digits=10)
    if abs(value) >= 1e7 or 0 < abs(value) < 1e-4:
        digits, power = np.format_float_scientific(value, 9, trim="-").split("e")
        text = f"{digits} × 10{str(int(power)).translate(_RAISED)}"
    return text.replace("-", "−")


def define(id: str, **parts: Any) -> Callable[[Solution], Problem]:
    """Make a `Problem` of the solution function below this decorator."""
    return lambda solution: Problem(id, solution=solution, **{"page": 0, **parts})
