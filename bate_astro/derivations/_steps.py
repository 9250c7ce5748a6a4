"""Whether true lines lead from a start to a goal in steps that can be followed.

No step may use more than `MOST` of the setting's givens, and some line before the goal must be
working. The start, the results that may be quoted and the lines above are always free to use.
"""

import sympy as sp

from ._dependence import Rows, depth, follows
from ._facts import Fact, Facts, enough, fewest
from ._givens import typed
from ._rewriting import is_alike, is_same, is_vector, put_in
from ._terms import Term
from ._working import Working

MOST = 3
_NO_WORKING = (
    "It is true, but no line above it shows the working: a copy or rearrangement of the goal, the "
    "start or a fact does not count. Before it, write"
)


class Route:
    """The work so far on a task, taken an equality at a time."""

    def __init__(self, facts: Facts) -> None:
        self.facts, self.goal, self.working = facts, facts.goal, Working(facts)
        self.above = [*facts.start, *facts.known]
        self.chain: list[Term] = []  # the sides that the equality in hand goes on from
        self.fresh: list[Fact] = []  # the lines that are more than copies
        self.worked = self.near = self.reached = False

    @property
    def _free(self) -> Rows:
        return [row for line in self.above for row in line.rows]

    def _is_short(self, claim: Fact) -> bool:
        return fewest(claim.own, self._free, self.facts.given, MOST) is not None

    def _can_follow(self, link: Fact) -> bool:
        """Whether it is a short step, or takes one on each side of a line above."""
        return self._is_short(link) or any(
            self.working.are_equal(link.sides[0], sides[0])
            and all(
                self._is_short(self.facts.fact(*p)) for p in zip(link.sides, sides, strict=True)
            )
            for line in self.above
            for sides in (line.sides, line.sides[::-1])
        )

    def _is_goal(self, line: Fact) -> bool:
        """Whether it is the goal, perhaps with a name such as p for one of its parts."""
        sides = line.sides
        extra = sp.Tuple(*sides).free_symbols - sp.Tuple(*self.goal.sides).free_symbols
        names = [fact for fact in (*self.facts.known, *self.facts.given) if fact.sides[0] in extra]
        if not follows(self.goal.own, line.own, *(fact.own for fact in names)):
            return False
        forms = [sides, *(form for fact in names for form in put_in(sides, fact.sides))]
        return any(is_alike(form, self.goal.sides) for form in forms)

    def step(self, left: Term, right: Term, goes_on: bool) -> str:
        """Take one equality. If it cannot be followed, say what would fill the gap."""
        if not goes_on or not self.chain:
            self.chain = [left]
        link = self.facts.of(left, right)
        ends = [*(self.facts.of(earlier, right) for earlier in self.chain[:-1]), link]
        if not self._can_follow(link):
            self.chain = [right]
            return self._too_long(link)
        self.chain.append(right)
        self.above += ends
        self.working.admit(link)
        if not self.worked and (fresh := list(filter(self.working.is_fresh, ends))):
            self.fresh += fresh
            self.worked = self.working.lead_on(self.fresh)
        self.near |= self.worked and any(follows(self.goal.own, end.own) for end in ends)
        for end in ends:
            # A line that has the goal's value, but is still working, is yet to be tidied.
            if is_same(end.sides, self.goal.sides) or (
                self.worked and self._is_goal(end) and not self._is_unfinished(end)
            ):
                self.reached = self.worked
                return "" if self.worked else f"{_NO_WORKING} {self._first_move()}."
        return ""

    def _is_unfinished(self, line: Fact) -> bool:
        stated = any(is_same(line.sides, fact.sides) for fact in self.facts.all)
        return stated or self.working.is_fresh(line)

    def _too_long(self, link: Fact) -> str:
        needed = enough(link.own, self._free, self.facts.given)
        if needed is None:
            return "It is true, but does not follow from the givens by algebra and differentiation."
        advice = f"It uses {self.facts.named(needed)}. Bring these in over several lines, "
        return f"It is true, but too long a step. {advice}no more than {MOST} to a line."

    def _first_move(self) -> str:
        """A line that would count as working, in words that leave the algebra to the student."""
        start, goal = self.facts.start, sp.Tuple(*self.goal.sides)
        sides = sp.Tuple(*(side for fact in start for side in fact.sides))
        way = enough(self.goal.own, [row for fact in start for row in fact.rows], self.facts.all)
        if self.working.keys:
            return (
                f"the fact that turns the start into it: {self.facts.named(self.working.keys[:1])}"
            )
        if any(map(is_vector, sides)) and not any(map(is_vector, goal)):
            return "the start dotted with a suitable vector, and multiplied out"
        if start and depth(goal) > depth(sides):
            return "the start differentiated, with the product or chain rule carried out"
        if depth(goal):
            used = self.facts.named(self.working.way)
            return f"the derivative worked out, with {used} put in and nothing yet cancelled"
        if len(start) > 1:
            return "the equations of the start combined, with nothing yet cancelled"
        if not way:
            return "the start with a product multiplied out, a fraction cleared or an identity used"
        used = self.facts.named(way)
        if any(fact.sides[0].free_symbols <= sides.free_symbols for fact in way):
            return f"the start with {used} put in, and multiplied out if need be, but not tidied"
        if len(self.working.lost) == 1:
            name = typed(min(self.working.lost), self.facts.setting)
            return f"what {name} is, from {used}, and put that into the start"
        return f"a side of the start or of the goal worked out, with {used} put in but not tidied"
