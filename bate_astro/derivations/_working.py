"""Whether a true line is working: it is on the way to the goal, and is not a copy of anything.

Most lines of an honest derivation are the goal in other words, so a copy cannot be told by what it
means. It is told by what it shows. Working still shows some quantity of the start or of a fact that
the goal has lost. Quantities are known by their values at one point of the setting, so that r^2 is
recognised after something has been put in for it.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
import sympy as sp

from .._checks import FloatArray
from ..errors import InputError
from ._dependence import depth, follows
from ._facts import Fact, Facts, enough, fewest
from ._intervals import NoValue, Opaque, sign
from ._rewriting import (
    has_fewer_kinds,
    is_moved,
    is_multiple,
    is_same,
    is_vector,
    put_in,
    terms,
)
from .notation import Cross, D, Dot

_TOLERANCE = 1e-9


def _within(*expressions: Any) -> set[Any]:
    """The expressions and all their parts. A divisor is a part as well."""
    whole = {
        part for one in expressions if not one.is_Matrix for part in sp.preorder_traversal(one)
    }
    return whole | {1 / part for part in whole if part.is_Pow and part.exp.is_negative}


def _quantities(fact: Fact) -> set[Any]:
    """The parts of an equation, and the terms that would show if a bracket were opened."""
    parts = _within(*fact.sides, *fact.pieces)
    return parts | _within(*(sp.expand_mul(part, deep=False) for part in parts if part.is_Mul))


def _with_pairs(pieces: set[Any]) -> set[Any]:
    """The pieces, and the product of each two factors of any of them."""
    return pieces | {x * y for one in pieces if one.is_Mul for x, y in combinations(one.args, 2)}


def _ratio(one: FloatArray, other: FloatArray) -> float:
    """The size of the number that turns `other` into `one`, or 0 if there is none."""
    if one.shape != other.shape:
        return 0.0
    ratio = float(one @ other / (other @ other))
    return abs(ratio) * bool(np.abs(one - ratio * other).max() <= _TOLERANCE * np.abs(one).max())


def _is_plain(ratio: float) -> bool:
    """Whether it is a number such as 2 or 3/4."""
    near = float(Fraction(ratio).limit_denominator(12))
    return 0 < near <= 12 and abs(ratio - near) < _TOLERANCE


class Working:
    """The test of a line, for one task."""

    def __init__(self, facts: Facts) -> None:
        self.facts, self.goal = facts, facts.goal
        self.sides = [side for fact in facts.start for side in fact.sides if not side.is_Matrix]
        self.rates = [D(side, x) for side in self.sides for x in facts.variables]
        self.lost = sp.Tuple(*self.sides).free_symbols - sp.Tuple(*self.goal.sides).free_symbols
        # Where the goal is the start with one fact put in, to write that fact is all the work.
        self.keys = [
            fact
            for fact in (*facts.known, *facts.given)
            for start in facts.start
            if any(is_same(form, self.goal.sides) for form in put_in(start.sides, fact.sides))
        ]

    def values(self, expressions: Iterable[Any]) -> list[FloatArray]:
        """The values of those expressions that have one, and are not zero or a bare number."""
        found = []
        for expression in expressions:
            try:
                parts = self.facts.gradients.point.values(expression)
            except (NoValue, Opaque, InputError):
                continue
            if expression.free_symbols and any(map(sign, parts)):
                found.append(np.array([float(part.mid) for part in parts]))
        return found

    def are_equal(self, one: Any, other: Any) -> bool:
        """Whether two expressions have one value, which is not zero."""
        pair = self.values([one, other])
        alike = len(pair) == 2 and abs(_ratio(*pair) - 1) < _TOLERANCE
        return alike and bool(pair[0] @ pair[1] > 0)

    def _shows(self, shown: Iterable[Any], sources: Iterable[Any], old: Iterable[Any]) -> bool:
        """Whether something `shown` is among the `sources` and not the `old`, but for a number."""
        wanted, had = self.values(sources), [np.ones(1), *self.values(old)]
        return any(
            any(_is_plain(_ratio(value, source)) for source in wanted)
            and not any(_is_plain(_ratio(value, other)) for other in had)
            for value in self.values(shown)
        )

    @cached_property
    def way(self) -> list[Fact]:
        """The fewest facts that give the goal."""
        some = enough(self.goal.own, [], self.facts.all) or []
        return fewest(self.goal.own, [], self.facts.all, min(len(some) - 1, 4)) or some

    def _helps(self, lines: list[Fact]) -> bool:
        """Whether the goal needs fewer facts with these lines than without them."""
        rows = [row for line in lines for row in line.rows]
        return fewest(self.goal.own, rows, self.facts.all, len(self.way) - 1) is not None

    def _is_about(self, line: Fact, *facts: Fact) -> bool:
        """Whether a side is a part of one of `facts`, or the rate of one, and no mere name."""
        parts = _within(*(piece for fact in facts for piece in (*fact.sides, *fact.pieces)))
        inner = (side.args[0] if isinstance(side, D) else side for side in line.sides)
        return any(side.args and side.free_symbols and side in parts for side in inner)

    def _is_bridge(self, line: Fact) -> bool:
        """Whether an identity is rid of a function in the facts that the goal does not have."""
        goal = sp.Tuple(*self.goal.sides).atoms(sp.Function)
        facts = sp.Tuple(*self.rates, *(s for f in self.way for s in f.sides)).atoms(sp.Function)
        left, right = (side.atoms(sp.Function) for side in line.sides)
        return any(
            (one - other) & (facts - goal)
            and ((other - one) & goal or self._is_about(line, *self.facts.start))
            for one, other in ((left, right), (right, left))
        )

    def _prepares(self, line: Fact) -> bool:
        """Whether it is the start multiplied through, with the differentiating yet to be done."""
        waits = depth(sp.Tuple(*self.goal.sides)) > depth(sp.Tuple(*line.sides))
        return waits and any(is_multiple(line.sides, fact.sides) for fact in self.facts.start)

    def admit(self, line: Fact) -> None:
        """Let such a line be differentiated in place of the start."""
        if self._prepares(line):
            self.rates += [D(side, x) for side in line.sides for x in self.facts.variables]

    def _quotes(self, line: Fact) -> bool:
        """Whether it is the start or a fact, with nothing worked out."""
        start = self.facts.start
        for fact in self.facts.all:
            if is_same(line.sides, fact.sides):
                return True
            if any(fact is one for one in start):
                # To clear a fraction is a move, and so is to scale one of several equations.
                scaled = len(start) == 1 and is_multiple(line.sides, fact.sides, cancelling=False)
                if scaled or is_moved(line.sides, fact.sides) or self._prepares(line):
                    return True
            elif line.is_equivalent(fact) and not fact.is_equivalent(self.goal):
                # A fact is put to use by multiplying it out, or by solving it for what is wanted.
                opened = len(terms(line.sides)) > len(terms(fact.sides))
                solved = {*line.sides} & self.lost
                if not (opened or solved or self._is_about(line, self.goal, *start)):
                    return True
            # To write a fact inside D, or inside a side of the goal, works nothing out.
            outer = [side for side in line.sides if side in self.goal.sides or isinstance(side, D)]
            if any(is_same(line.sides, f) for s in outer for f in put_in((s, s), fact.sides)):
                return True
        return False

    def _restates(self, line: Fact) -> bool:
        """Whether it is the goal by algebra alone, or term for term under other names."""
        if follows(self.goal.own, line.rows):
            return True
        ours, theirs = terms(line.sides), terms(self.goal.sides)
        differ = self._shows(ours, ours, theirs) or self._shows(theirs, theirs, ours)
        if differ and self.values(ours):  # a line that says 0 = 0 has no terms to go by
            return False
        named = sp.Tuple(*self.goal.sides).free_symbols ^ sp.Tuple(*line.sides).free_symbols
        meanings = [f.rows for f in self.facts.given if f.sides[0].as_base_exp()[0] in named]
        wanted = self.goal.own
        return follows(wanted, line.rows, *meanings) and not follows(wanted, *meanings)

    def _moved_start(self, line: Fact) -> list[Any]:
        """The start's sides: as they are, differentiated, and times each vector in the line."""
        sides, made = self.sides, list(self.rates)
        for product in sp.Tuple(*line.sides).atoms(Dot, Cross):
            made += [product.func(s, w) for s in sides if is_vector(s) for w in product.args]
        return sides + made

    def _is_goal_copied(self, line: Fact) -> bool:
        """Whether it is the goal in other words, and shows nothing of where it came from."""
        forms = [(self.goal.sides, self.goal)]
        forms += [(f, fact) for fact in self.facts.all for f in put_in(self.goal.sides, fact.sides)]
        if any(is_moved(line.sides, form) for form, _ in forms):
            return True
        forms = [pair for pair in forms if len(terms(pair[0])) >= len(terms(line.sides))]
        copied = [(form, fact) for form, fact in forms if is_multiple(line.sides, form)][:1]
        if not copied and not self._restates(line):
            return False
        names = sp.Tuple(*self.goal.sides).free_symbols
        stated = [*self.goal.sides, *(names if copied else ())]
        if self._shows(line.sides, self._moved_start(line), stated):
            return False
        if self.lost & {*line.pieces} - sp.Tuple(*line.sides).free_symbols:
            return False  # a name from the start was typed, and has cancelled
        if copied and not is_same(line.sides, copied[0][0]):
            return True
        if not copied and has_fewer_kinds(line.sides, self.goal.sides):
            return False
        used = [*self.facts.start, *self.facts.known, *(enough(line.own, [], self.facts.all) or [])]
        sources = {part for fact in used for part in _quantities(fact)}
        summands = [term for side in self.sides for term in sp.Add.make_args(side)]
        sources |= {D(term, x) for term in summands for x in self.facts.variables}
        old = _quantities(self.goal) | _within(*map(sp.expand, self.goal.sides))
        if {*line.sides} == {*self.goal.sides}:  # nothing has been multiplied out
            old = _within(*self.goal.sides, *self.goal.pieces)
        for form, fact in copied:
            old |= _within(*form, *fact.pieces)
        shown = _within(*line.sides, *line.pieces)
        if copied:  # SymPy cancels on sight, so look among the factors that were typed
            shown |= _with_pairs(shown) - _with_pairs(old)
        # A name, its rate, or a power of one of the goal's names could have come from anywhere.
        shown = {s.as_independent(*s.free_symbols, as_Add=False)[1] for s in shown}
        shown = {s for s in shown if s.args and not isinstance(s, D)}
        shown = {s for s in shown if s.as_base_exp()[0] not in names}
        return not (
            any(s.is_Add for s in shown & sources - old) or self._shows(shown, sources, old)
        )

    def is_fresh(self, line: Fact) -> bool:
        """Whether a line is more than a copy."""
        if not self.goal.own:  # the goal is an identity, so any form between its sides will do
            return len({*line.sides}) == 2 and len({*line.sides} & {*self.goal.sides}) == 1
        if not line.own:
            return self._is_bridge(line)
        if any(map(line.is_equivalent, self.keys)):
            return True
        if self._quotes(line):
            return False
        is_fact = any(map(line.is_equivalent, self.facts.known)) and {*line.sides} & self.lost
        return bool(is_fact) or not self._is_goal_copied(line)

    def lead_on(self, fresh: list[Fact]) -> bool:
        """Whether some lines that are more than copies bring the goal nearer."""
        if any(not (line.own and self.goal.own) for line in fresh) or self._helps(fresh):
            return True
        # To differentiate the start saves no fact if the start is needed again, and yet it helps.
        sides = [side for line in fresh for side in line.sides]
        rises = depth(sp.Tuple(*self.goal.sides)) > depth(sp.Tuple(*self.sides))
        return rises and self._shows(sides, self.rates, [])
