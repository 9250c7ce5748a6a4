"""What a task's steps may use, and the fewest of those facts from which a line follows."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import sympy as sp

from ..errors import InputError
from ._dependence import Gradients, Rows, depth, follows, gradients_at, is_coordinates
from ._givens import givens, typed
from ._intervals import NoValue
from ._proving import MANY
from ._rewriting import Equation, written
from ._setting import Setting
from ._terms import Term
from .notation import D

Link = tuple[Term, Term]


class Fact(NamedTuple):
    """An equation, with its own gradients, those of its derivatives too, and its typed pieces."""

    sides: Equation
    own: Rows
    rows: Rows
    pieces: tuple[Any, ...]

    def is_equivalent(self, other: "Fact") -> bool:
        """Whether algebra alone turns one into the other."""
        return bool(self.own) and follows(self.own, other.own) and follows(other.own, self.own)


class Facts:
    """The start, the results that may be quoted, and the givens that bear on the `lines`."""

    def __init__(
        self, setting: Setting, start: list[Link], goal: Link, known: list[Link], lines: list[Link]
    ) -> None:
        equations = [(left.value, right.value) for left, right in (*start, goal, *known, *lines)]
        whole = sp.Tuple(*equations)
        self.setting, self.order = setting, depth(whole)
        self.variables = sorted({node.args[1] for node in whole.atoms(D)}, key=str)
        self.gradients = self._gradients(equations)
        self.goal = self.of(*goal)
        self.start, self.known = ([self.of(*link) for link in part] for part in (start, known))
        stated = [*self.start, *self.known]
        given = [self.fact(left, right) for left, right in self._bearing(whole)]
        self.given = [f for f in given if f.own and not any(map(f.is_equivalent, stated))]
        # Some settings list the goal itself, which is no way to derive it.
        others = [fact for fact in self.given if not fact.is_equivalent(self.goal)]
        if follows(self.goal.own, *(fact.rows for fact in (*stated, *others))):
            self.given = others
        self.all = [*stated, *self.given]

    def _gradients(self, equations: list[Equation]) -> Gradients:
        for branches in self.setting._sample.draws(MANY):
            gradients = gradients_at(self.setting, self.setting._sample.nudged(branches[0]))
            try:
                for equation in equations:
                    gradients.rows(*equation)
            except NoValue:
                continue
            return gradients
        raise InputError("The steps cannot be measured: a line takes the root or length of zero.")

    def _bearing(self, whole: Any) -> list[Equation]:
        """The givens of the symbols that are written, and of the symbols in those givens."""
        pairs, symbols = givens(self.setting), set(whole.free_symbols)
        for _ in pairs:
            kept = [(k, value) for k, value in pairs if (k.args or [k])[0].free_symbols & symbols]
            kept += [pair for pair in pairs if pair[0].free_symbols & symbols and pair not in kept]
            symbols |= sp.Tuple(*kept).free_symbols - set(self.variables)
        return [pair for pair in (kept if pairs else ()) if not is_coordinates(*pair)]

    def fact(self, lhs: Any, rhs: Any, pieces: tuple[Any, ...] = ()) -> Fact:
        """A true equation."""
        own, rows = (
            self.gradients.with_rates(lhs, rhs, self.variables, n) for n in (0, self.order)
        )
        return Fact((written(lhs), written(rhs)), own, rows, pieces)

    def of(self, left: Term, right: Term) -> Fact:
        """A true equation that was typed."""
        return self.fact(left.value, right.value, left.pieces + right.pieces)

    def named(self, facts: Sequence[Fact]) -> str:
        """Some facts, as they are typed."""
        return "; ".join(" = ".join(typed(s, self.setting) for s in f.sides) for f in facts)


def fewest(claim: Rows, free: Rows, among: list[Fact], most: int) -> list[Fact] | None:
    """The fewest facts that, with `free`, give `claim`. None if it takes more than `most`."""

    def suffice(facts: Sequence[Fact]) -> bool:
        return follows(claim, free, *(fact.rows for fact in facts))

    if suffice([]):
        return []
    if not suffice(among):
        return None
    needed = [f for f in among if not suffice([other for other in among if other is not f])]
    spare = [f for f in among if not any(f is other for other in needed)]
    for size in range(most - len(needed) + 1):
        for chosen in combinations(spare, size):
            if suffice([*needed, *chosen]):
                return [*needed, *chosen]
    return None


def enough(claim: Rows, free: Rows, among: list[Fact]) -> list[Fact] | None:
    """Facts that give `claim` with none to spare, the earlier preferred. None if all do not."""
    if not follows(claim, free, *(fact.rows for fact in among)):
        return None
    kept = list(among)
    for fact in reversed(among):
        rest = [other for other in kept if other is not fact]
        kept = rest if follows(claim, free, *(f.rows for f in rest)) else kept
    return kept
