"""A derivation to be made: a start, a goal, and the check that a student's lines connect them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..errors import InputError
from ._deadline import OutOfTime, limited
from ._facts import Facts, Link
from ._givens import formula
from ._marking import Marked, shortfall
from ._reading import Line, read, split
from ._setting import Setting
from ._steps import Route
from ._tokens import Typo
from ._verdicts import PROVED, Finding, findings


@dataclass(frozen=True, eq=False, repr=False)
class Task:
    """Derive `goal` from `start` in a `setting`. Both are typed as for `check`.

    `start` is one equation or several, or an expression to go on from. `known` lists results that
    may be quoted without proof.

    Examples
    --------
    >>> from bate_astro.derivations import chapter1
    >>> task = Task(chapter1.NEWTON, "D(v_vec, t) = -mu r_vec / r^3", "D(h_vec, t) = 0")
    >>> bool(task.attempt("D(h_vec, t) = 0"))
    False
    >>> bool(task.attempt("D(h_vec, t) = Cross(v_vec, v_vec) + Cross(r_vec, D(v_vec, t)) = 0"))
    True
    """

    setting: Setting
    start: str
    goal: str
    known: Sequence[str] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.setting, Setting):
            raise InputError("A task's first argument is its Setting, such as chapter1.NEWTON.")
        if [len(line.sides) for line in self._lines["goal"]] != [2]:
            raise InputError("A task's goal is one equality, such as 'v^2 = mu (2/r - 1/a)'.")
        if not self._lines["start"]:
            raise InputError("A task needs a start: an equation, or an expression to go on from.")

    @cached_property
    def _lines(self) -> dict[str, list[Line]]:
        known = [self.known] if isinstance(self.known, str) else self.known
        parts = {"start": [self.start], "goal": [self.goal], "known": known}
        lines = {}
        for name, texts in parts.items():
            if not all(isinstance(text, str) for text in texts):
                raise InputError(f"A task's {name} is given as text, in quotes.")
            lines[name], last = split("\n".join(texts)), None
            for line in lines[name]:
                try:
                    line.sides = read(line, last, self.setting)
                except Typo as typo:
                    place = f"{line.text!r}, column {typo.place + 1}"
                    raise InputError(f"The task's {name} cannot be read: {place}. {typo}") from None
                last = line.sides[-1]
        return lines

    @cached_property
    def _links(self) -> dict[str, list[Link]]:
        """The start, the goal and the known results, once they are proved."""
        for name, lines in self._lines.items():
            for line, verdict, note in findings("\n".join(n.text for n in lines), self.setting):
                if verdict != PROVED and (line.links or name != "start"):
                    raise InputError(f"The task's {name} is not proved: {line.text}. {note}")
        return {
            name: [link for line in lines for link in line.links]
            for name, lines in self._lines.items()
        }

    def attempt(self, text: Any) -> Marked:
        """Mark a derivation, and display nothing. The result is true if it reaches the goal."""
        start, (goal,), known = self._links.values()
        found = findings(text, self.setting, last=self._lines["start"][-1].sides[-1])
        if fault := shortfall(found):
            return Marked(found, False, fault)
        try:
            return limited(lambda: self._followed(found, start, goal, known), 1 + len(found) / 4)
        except OutOfTime:
            return Marked(found, False, "The lines are true, but take too long to follow.")
        except InputError as reason:
            return Marked(found, False, str(reason))

    def _followed(
        self, found: list[Finding], start: list[Link], goal: Link, known: list[Link]
    ) -> Marked:
        links = [link for finding in found for link in finding.line.links]
        route = Route(Facts(self.setting, start, goal, known, links))
        if found[0].line.goes_on and not found[0].line.led:
            route.chain = list(self._lines["start"][-1].sides)
        gaps: dict[int, str] = {}
        for number, (line, _, _) in enumerate(found):
            for place, link in enumerate(line.links):
                if gap := route.step(*link, goes_on=place > 0 or (line.goes_on and not line.led)):
                    gaps.setdefault(number, gap)
                if route.reached:
                    return Marked(found, True, "The lines lead from the start to the goal.")
        if gaps:
            first, noted = min(gaps), list(found)
            noted[first] = found[first]._replace(note=gaps[first])
            return Marked(noted, False, f"There is a gap before line {found[first].line.number}.")
        goal_text = self._lines["goal"][0].text
        if route.near:
            return Marked(found, False, f"Nearly there. Finish by writing it as {goal_text}.")
        return Marked(found, False, f"All true so far, but the goal is not reached: {goal_text}.")

    def _parts(self) -> list[tuple[str, list[Line]]]:
        titles = {"start": "Start from", "goal": "Derive", "known": "You may quote"}
        return [(titles[name], lines) for name, lines in self._lines.items() if lines]

    def __repr__(self) -> str:
        rows = [f"{title}: {'; '.join(n.text for n in lines)}" for title, lines in self._parts()]
        return "\n".join([*rows, f"Setting: {self.setting}"])

    def _repr_html_(self) -> str:
        blocks = []
        for title, lines in self._parts():
            shown = [formula(" = ".join(side.bare for side in line.sides)) for line in lines]
            blocks.append(f'<div style="margin:8px 0"><b>{title}</b> {",&emsp;".join(shown)}</div>')
        setting = self.setting._repr_html_()
        return f"{''.join(blocks)}<details open><summary>The setting</summary>{setting}</details>"
