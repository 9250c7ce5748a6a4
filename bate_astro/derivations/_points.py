"""Values that satisfy a setting: the evidence that it is possible, and the counterexamples.

The free symbols are drawn at random, from fixed seeds, and the rest follow. A symbol known only by
its square or its cosine can take several values, so one draw gives several points, its branches.
"""

import math
import random
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import sympy as sp

from ..errors import InputError
from ._intervals import FUNCTIONS, NotReal, NoValue, Opaque, applied, iv, sign, solutions
from .notation import D, _entries

if TYPE_CHECKING:
    from ._setting import Setting

_TRIES = 400  # for one draw
_SIGNS = {
    "positive": (1,),
    "negative": (-1,),
    "nonzero": (1, -1),
    "nonnegative": (0, 1),
    "nonpositive": (0, -1),
    "zero": (0,),
}
_RELATIONS = {">": (1,), "<": (-1,), ">=": (0, 1), "<=": (0, -1), "!=": (1, -1), "==": (0,)}


class Undecided(InputError):
    """A claim can be neither proved nor refuted in its setting, for the reason given."""


class _Unsolved(Opaque):
    """A value is needed for a symbol that has several branches."""


class Point:
    """A value for every symbol."""

    def __init__(self, sample: "Sample", drawn: dict[Any, Any], seed: int) -> None:
        self.sample, self.drawn, self.seed = sample, drawn, seed
        self.known: dict[Any, Any] = {}
        self.sound: set[Any] = set()

    def value(self, node: Any) -> Any:
        """The interval of a scalar that is already worked out."""
        if node not in self.known:
            if not node.is_Symbol:
                self.known[node] = applied(node, self.value)
            elif node in self.sample.implicit:
                raise _Unsolved(node)
            else:
                if node not in self.drawn:
                    luck = random.Random(f"{self.seed} {node.name}")
                    self.drawn[node] = self.sample.draw(node, luck, wide=self.seed % 4 == 3)
                self.known[node] = iv.mpf(self.drawn[node])
        return self.known[node]

    def values(self, expression: Any) -> list[Any]:
        """The intervals of the components of any expression, which must be defined throughout."""
        self.require(expression)
        return [self.value(entry) for entry in _entries(self.sample.setting.expand(expression))]

    def require(self, node: Any) -> None:
        """Raise `NoValue` unless each part has a value, even one that would cancel, as in x / x."""
        if node in self.sound or (
            isinstance(node, sp.MatrixSymbol) and node not in self.sample.named
        ):
            return
        setting = self.sample.setting
        if node in setting._define:
            self.require(setting._define[node])
        elif isinstance(node, sp.Limit | sp.Integral | sp.Sum | sp.Piecewise):
            raise Opaque("cannot be given a value")
        else:
            for part in node if isinstance(node, sp.MatrixBase) else node.args:
                self.require(part)
            if isinstance(node, D) and any(
                map(sign, map(self.value, self.sample.clashes(node.args[1])))
            ):
                raise NoValue("is a derivative by rates that contradict the definitions")
            if node.is_Pow or node.func in FUNCTIONS or (node.is_Atom and node.is_number):
                parts = [setting.expand(arg) for arg in node.args]
                if not any(isinstance(part, sp.MatrixBase) for part in parts):
                    applied(node, lambda arg: self.value(setting.expand(arg)))
        self.sound.add(node)

    def branches(self, symbol: sp.Symbol) -> list["Point"]:
        """This point, with each value that an implicit symbol can take."""
        left, right = self.sample.implicit[symbol]
        try:
            values = solutions(left, symbol, self.value(right), self.value)
        except _Unsolved as needed:
            return self.branches(needed.args[0])
        points = []
        for value in values:
            if sign(value) in _allowed(symbol):
                point = Point(self.sample, self.drawn, self.seed)
                point.known, point.sound = {**self.known, symbol: value}, set(self.sound)
                points.append(point)
        return points


def _allowed(symbol: Any) -> tuple[int, ...]:
    """The signs that a symbol's assumptions leave open."""
    if not symbol.is_Symbol:
        return (-1, 0, 1)
    return next((s for name, s in _SIGNS.items() if getattr(symbol, f"is_{name}")), (-1, 0, 1))


class Sample:
    """The draws that satisfy a setting, found as they are needed, and the same on every run."""

    def __init__(self, setting: "Setting") -> None:
        self.setting = setting
        self.named = setting._define
        squares = {s: (s**2, setting.expand(square)) for s, square in setting._squares.items()}
        self.implicit = {**squares, **setting._tied}
        self.links = {s: sp.Tuple(*pair).free_symbols for s, pair in self.implicit.items()}
        self.found: dict[int, list[Point]] = {}
        self.obstacle: Any = None
        self.clashes = cache(self._clashes)
        self.nudged = cache(self._nudged)

    def sources(self, expression: Any) -> set[sp.Symbol]:
        """The symbols of an expression that is worked out, and those that fix the implicit ones."""
        found, new = set(), set(expression.free_symbols)
        while new:
            found |= new
            new = {s for one in new for s in self.links.get(one, ())} - found
        return found

    def squares(self, expression: Any) -> dict[sp.Symbol, Any]:
        """The setting's squares that bear on an expression."""
        symbols = self.sources(expression)
        return {s: self.implicit[s][1] for s in self.setting._squares if s in symbols}

    @cached_property
    def bounds(self) -> dict[sp.Symbol, list[Any]]:
        """The least and greatest value of each symbol that a linear condition confines."""
        bounds: dict[sp.Symbol, list[Any]] = {}
        for given in map(self.setting._own, self.setting.conditions):
            if len(given.free_symbols) == 1 and not isinstance(given, sp.Ne):
                (symbol,), excess = given.free_symbols, given.gts - given.lts
                slope = excess.diff(symbol)
                if slope.is_number and slope != 0:
                    pair, edge = self.limits(symbol, bounds), -excess.subs(symbol, 0) / slope
                    end, tighter = (0, sp.Max) if slope > 0 else (1, sp.Min)
                    pair[end] = tighter(pair[end], edge)
                    bounds[symbol] = pair
        return bounds

    def limits(self, symbol: sp.Symbol, bounds: Any = None) -> list[Any]:
        """The least and greatest value that a symbol's sign and those conditions allow."""
        signs = _allowed(symbol)
        widest = [-sp.oo if -1 in signs else sp.S.Zero, sp.oo if 1 in signs else sp.S.Zero]
        return list((self.bounds if bounds is None else bounds).get(symbol, widest))

    def draw(self, symbol: sp.Symbol, luck: random.Random, wide: bool) -> str:
        """A value for a free symbol, with few digits so that a reader can try it."""
        low, high = map(float, self.limits(symbol))
        size = math.exp(luck.uniform(-1, 1) * (luck.choice([2, 2, 5, 16]) if wide else 1.4))
        if symbol.is_integer:
            whole = math.ceil(size) * (2 if symbol.is_even or symbol.is_odd else 1)
            whole = whole * luck.choice([1, -1]) + bool(symbol.is_odd)
            return str(whole if low <= whole <= high else -whole)
        if math.isfinite(high - low):
            value, size = luck.uniform(low, high), high - low
        else:
            value = (
                low + size if math.isfinite(low) else high - size if math.isfinite(high) else size
            )
            value *= luck.choice([1, -1]) if low == -high else 1
        return repr(round(value, 2 - math.floor(math.log10(size)) if size > 0 else 17))

    @cached_property
    def demands(self) -> list[tuple[Any, Any, tuple[int, ...]]]:
        """What a point must satisfy: the given, an expression, and the signs that it may have."""
        setting = self.setting
        demands: list[tuple[Any, Any, tuple[int, ...]]] = []
        for given in map(setting._own, setting.conditions):
            if given.is_Relational:
                demands.append((given, given.lhs - given.rhs, _RELATIONS[given.rel_op]))
            elif not given:
                demands.append((given, sp.S.One, ()))
        for symbol, square in setting._owned(setting.squares).items():
            demands.append((symbol, square, (1,) if 0 not in _allowed(symbol) else (0, 1)))
            demands.append((symbol, symbol, _allowed(symbol)))
            if symbol in setting._define:
                demands.append((symbol, symbol**2 - square, (0,)))
        demands += [(key, key, _allowed(key)) for key in setting._define]
        for left, right in setting._equations.values():
            demands.append((left, sp.Tuple(left, right), (0,)))
        return demands

    def _clashes(self, x: sp.Symbol) -> list[Any]:
        """What must be zero if the rates listed for `x` agree with the definitions."""
        setting, zeros = self.setting, []
        listed = setting._rates.get(x, {})
        held = dict.fromkeys(map(setting._own, setting.constants or ()), sp.S.Zero)
        for symbol, rate in {**held, x: sp.S.One, **listed}.items():
            if symbol in setting._define:
                sides = (_entries(setting.expand(side)) for side in (D(symbol, x), rate))
                zeros += [one - two for one, two in zip_longest(*sides, fillvalue=0)]
            elif symbol in self.implicit and (symbol in listed or symbol == x):
                left, right = self.implicit[symbol]
                zeros.append(setting._derivative(left - right, x))
        return zeros

    def _meeting(self, point: Point, expression: Any, signs: tuple[int, ...]) -> list[Point]:
        """The branches of `point` at which one demand is met."""
        try:
            try:
                if isinstance(expression, sp.Tuple):
                    values = [point.value(expression[0]) - point.value(expression[1])]
                else:
                    values = point.values(expression)
            except _Unsolved as needed:
                branches = point.branches(needed.args[0])
                return [kept for one in branches for kept in self._meeting(one, expression, signs)]
        except NotReal:
            return []
        except Opaque:
            return [point]
        except (NoValue, InputError):  # such as a on a parabola: only a line that uses it suffers
            return [point] if expression in self.named or signs == (0,) else []
        return [point] if all(sign(value) in signs for value in values) else []

    def _search(self, seed: int) -> list[Point]:
        """Draw, and then redraw a few symbols at a time, keeping what meets more of the demands."""
        luck, best = random.Random(seed), -1
        kept: dict[Any, Any] = {}
        for attempt in range(_TRIES if seed == 0 or not self.found[0] else _TRIES // 10):
            drawn = dict(kept) if attempt % 20 else {}
            best = best if drawn else -1
            for symbol in luck.sample(list(drawn), min(len(drawn), luck.randint(1, 3))):
                drawn[symbol] = self.draw(symbol, luck, wide=attempt > 60 or seed % 4 == 3)
            points = [Point(self, drawn, seed + 1000 * attempt)]
            for met, (given, expression, signs) in enumerate(self.demands):
                points = [p for point in points for p in self._meeting(point, expression, signs)]
                if not points:
                    if met >= best:
                        best, kept, self.obstacle = met, dict(sorted(drawn.items(), key=str)), given
                    break
            else:
                return points
            if not drawn:
                break
        return []

    def draws(self, most: int) -> Iterator[list[Point]]:
        """Up to `most` draws, each as its branches. `Undecided` if the setting has none."""
        for seed in range(most):
            if seed not in self.found:
                self.found[seed] = self._search(seed)
            if not self.found[0]:
                raise Undecided(
                    "No real values were found that satisfy the setting, so it proves nothing. "
                    f"See what it says of {self.obstacle}, and the signs of its symbols."
                )
            if self.found[seed]:
                yield self.found[seed]

    def _nudged(self, point: Point) -> Point:
        """A point near by, with so many digits that no two quantities agree by luck."""
        luck = random.Random(point.seed)
        drawn = {s: self.draw(s, luck, wide=False) for s in self.setting._free} | point.drawn
        for symbol in sorted((s for s in drawn if not s.is_integer), key=str):
            drawn[symbol] = repr(float(drawn[symbol]) * luck.uniform(0.999, 1.001))
        points = [Point(self, drawn, point.seed)]
        for _, expression, signs in self.demands:
            points = [p for one in points for p in self._meeting(one, expression, signs)]
        return points[0] if points else point
