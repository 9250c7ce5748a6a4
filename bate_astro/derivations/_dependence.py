"""Whether one true equation follows from some others, when the rest of the setting is set aside.

Every symbol, and every derivative of one, is let loose as an unknown of its own. If an equation
follows from some others, then a small change of the unknowns that keeps them true keeps it true, so
its gradient lies in the span of theirs. The gradients are taken at one point of the setting.
"""

from functools import cache, lru_cache
from typing import Any

import numpy as np
import sympy as sp

from .._checks import FloatArray
from ..errors import InputError
from ._intervals import NoValue, applied, sign
from ._points import Point
from ._proving import differences
from ._setting import Setting
from .notation import D, Vec

Rows = list[dict[Any, float]]
_TOLERANCE = 1e-8


def is_coordinates(key: Any, value: Any) -> bool:
    """Whether a definition only names a vector's components, or is of a matrix."""
    plain = isinstance(value, sp.MatrixBase) and all(entry.is_Atom for entry in value)
    return isinstance(key, sp.MatrixSymbol) or (isinstance(key, Vec) and plain)


class Loose(Setting):
    """The symbols of a setting, with nothing given but which of them are constant."""

    setting: Setting
    origins: dict[Any, tuple[Any, int]]  # the expression, and its component, that an unknown is
    jets: dict[tuple[Any, Any], Any]

    def _rate(self, symbol: sp.Symbol, x: sp.Symbol) -> Any:
        origin, place = self.origins.get(symbol, (symbol, 0))
        if symbol == x or not self._moves(self.setting.expand(origin), x):
            return sp.S(int(symbol == x))
        if (symbol, x) not in self.jets:
            self.jets[symbol, x] = sp.Dummy(real=True)
            self.origins[self.jets[symbol, x]] = D(origin, x), place
        return self.jets[symbol, x]

    def _moves(self, expression: Any, x: sp.Symbol) -> bool:
        moving = {x, *self.setting._rates.get(x, ())}
        return bool(self.setting._sample.sources(expression) & moving)


@lru_cache(maxsize=64)
def loosened(setting: Setting) -> Loose:
    """`setting` with its givens set aside."""
    define: dict[Any, Any] = {}
    origins: dict[Any, tuple[Any, int]] = {}
    for key, value in setting._define.items():
        if is_coordinates(key, value):
            define[key] = value
        elif isinstance(key, Vec):
            define[key] = [sp.Dummy(real=True) for _ in range(3)]
            origins |= {part: (key, place) for place, part in enumerate(define[key])}
    loose = Loose("", define)
    vars(loose).update(setting=setting, origins=origins, jets={})
    return loose


class Gradients:
    """The gradients of equations, at one point."""

    def __init__(self, setting: Setting, point: Point) -> None:
        self.loose, self.point = loosened(setting), point
        self.value, self.gradient = cache(self._value), cache(self._gradient)
        self.rows = cache(self._rows)

    def _value(self, node: Any) -> Any:
        if not node.is_Symbol:
            return applied(node, self.value)
        origin, place = self.loose.origins.get(node, (node, 0))
        return self.point.values(origin)[place]

    def _gradient(self, node: Any) -> dict[Any, Any]:
        total = {node: self.value(sp.S.One)} if node.is_Symbol else {}
        for place, part in enumerate(node.args):
            if not (inner := self.gradient(part)):
                continue
            if node.is_Add or node.is_Mul:
                slope = self.value(sp.S.One)
                for other in node.args[:place] + node.args[place + 1 :] if node.is_Mul else ():
                    slope *= self.value(other)
            elif node.is_Pow and place == 0:
                slope = self.value(node.exp) * self.value(node.base ** (node.exp - 1))
            else:
                unknowns = [sp.Dummy(real=True) for _ in node.args]
                rate = node.func(*unknowns).diff(unknowns[place])
                slope = self.value(rate.xreplace(dict(zip(unknowns, node.args, strict=True))))
            for symbol, rate in inner.items():
                total[symbol] = total.get(symbol, 0) + slope * rate
        return total

    def _rows(self, lhs: Any, rhs: Any) -> Rows:
        """The gradient of each component of `lhs` - `rhs` that is not zero by algebra alone."""
        rows = [self.gradient(entry) for entry in differences(self.loose, lhs, rhs)]
        rows = [{s: float(rate.mid) for s, rate in row.items() if sign(rate)} for row in rows]
        return [row for row in rows if row]

    def with_rates(self, lhs: Any, rhs: Any, variables: list[Any], order: int) -> Rows:
        """The same for the equation and for its derivatives, up to an `order`."""
        try:
            rows = list(self.rows(lhs, rhs))
        except (NoValue, InputError):
            return []
        if max(depth(lhs), depth(rhs)) < order:
            for x in variables:
                rows += self.with_rates(D(lhs, x), D(rhs, x), variables, order)
        return rows


gradients_at = lru_cache(maxsize=64)(Gradients)


def depth(node: Any) -> int:
    """The order of the highest derivative in an expression."""
    parts = node if isinstance(node, sp.MatrixBase) else node.args
    return isinstance(node, D) + max(map(depth, parts), default=0)


def _matrix(rows: Rows, columns: dict[Any, int]) -> FloatArray:
    matrix = np.zeros((len(rows), len(columns)))
    for place, row in enumerate(rows):
        matrix[place, [columns[symbol] for symbol in row]] = list(row.values())
    return matrix / np.linalg.norm(matrix, axis=1, keepdims=True)


def follows(claim: Rows, *premises: Rows) -> bool:
    """Whether the gradients of `claim` lie in the span of those of the `premises`."""
    given = [row for rows in premises for row in rows]
    known = dict.fromkeys(symbol for row in given for symbol in row)
    if not claim or any(symbol not in known for row in claim for symbol in row):
        return not claim
    columns = {symbol: place for place, symbol in enumerate(known)}
    _, sizes, axes = np.linalg.svd(_matrix(given, columns), full_matrices=False)
    axes, wanted = axes[sizes > _TOLERANCE], _matrix(claim, columns)
    return bool(np.abs(wanted - wanted @ axes.T @ axes).max() < _TOLERANCE)
