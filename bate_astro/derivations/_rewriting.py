"""Compare equations by how they are written, with no vector identity and no given."""

from functools import lru_cache
from typing import Any

import sympy as sp

from ..errors import InputError
from .algebra import remainder
from .notation import Cross, D, Dot, Vec, _Applied, _Column

Equation = tuple[Any, Any]


def written(value: Any) -> Any:
    """A value as a typed line would hold it."""
    return _Column(*value) if isinstance(value, sp.MatrixBase) and value.shape == (3, 1) else value


def is_vector(node: Any) -> bool:
    """Whether an expression stands for a vector."""
    if node.is_Add or node.is_Mul or isinstance(node, D):
        return any(map(is_vector, node.args))
    return isinstance(node, Vec | Cross | _Column | _Applied)


def _has_matrix(*equations: Equation) -> bool:
    return any(side.is_Matrix for equation in equations for side in equation)


def _scalars_out(side: Any) -> Any:
    """`side` with each scalar factor of a vector product put in front of it."""

    def outside(node: Any) -> Any:
        u, w = (next(filter(is_vector, sp.Mul.make_args(part)), 1) for part in node.args)
        return node if 1 in (u, w) else node.args[0] / u * node.args[1] / w * node.func(u, w)

    return side.replace(lambda node: isinstance(node, Dot | Cross), outside)


def _vanishes(expression: Any) -> bool:
    """Whether school algebra makes it zero, with each vector product and derivative an unknown."""
    # Signs are the prover's affair, so a root may be taken factor by factor.
    roots = [power for power in expression.atoms(sp.Pow) if not power.exp.is_Integer]
    split = {root: sp.powdenest(sp.expand_power_base(root, force=True), True) for root in roots}
    try:
        return bool(expression == 0 or remainder(_scalars_out(expression.xreplace(split))) == 0)
    except InputError:
        return False


def is_alike(one: Equation, other: Equation) -> bool:
    """Whether two equations have the same sides, in either order, by school algebra."""
    if _has_matrix(one, other):
        return {*one} == {*other}
    return any(_vanishes(one[0] - x) and _vanishes(one[1] - y) for x, y in (other, other[::-1]))


@lru_cache(maxsize=1024)
def _tidy(side: Any) -> Any:
    """One form for all the places where a sign or a common factor may stand."""
    return sp.factor_terms(sp.signsimp(side))


def is_same(one: Equation, other: Equation) -> bool:
    """Whether two equations have the same sides, but for where a common factor stands."""
    if _has_matrix(one, other):
        return {*one} == {*other}
    return {*map(_tidy, one)} == {*map(_tidy, other)}


def is_moved(one: Equation, other: Equation) -> bool:
    """Whether `one` is `other` with terms taken across, or added to both sides."""
    if _has_matrix(one, other) or is_same(one, other):
        return False
    return _tidy(one[0] - one[1]) in (_tidy(other[0] - other[1]), _tidy(other[1] - other[0]))


def is_multiple(one: Equation, other: Equation, cancelling: bool = True) -> bool:
    """Whether `one` is `other` multiplied through; unless `cancelling`, with no side shorter."""
    if is_same(one, other) or _has_matrix(one, other):
        return is_same(one, other)
    if (0 in one) != (0 in other):
        return False
    for way in (other, other[::-1]):
        pairs = [(x, y) for x, y in zip(one, way, strict=True) if 0 not in (x, y)]
        ratios = [_tidy(x) / _tidy(y) for x, y in pairs]
        whole = len(ratios) == 2 and ratios[0] == ratios[1]
        if whole and (cancelling or all(sp.count_ops(x) >= sp.count_ops(y) for x, y in pairs)):
            return True
    return False


def put_in(equation: Equation, fact: Equation) -> list[Equation]:
    """`equation` with either side of `fact` written for the other, on one side or on both."""
    if _has_matrix(equation, fact):
        return []
    ways = [(*old.as_coeff_Mul(), new) for old, new in (fact, fact[::-1]) if old.free_symbols]
    rules = [{old: new / number} for number, old, new in ways]
    choices = [[(side, side.xreplace(rule)) for side in equation] for rule in rules]
    made = [(x, y) for lefts, rights in choices for x in lefts for y in rights]
    return [one for one in dict.fromkeys(made) if one != equation]


def terms(equation: Equation) -> list[Any]:
    """The terms of both sides."""
    return [term for side in equation if side != 0 for term in sp.Add.make_args(side)]


def has_fewer_kinds(one: Equation, other: Equation) -> bool:
    """Whether `one` shares a side with `other`, and lacks terms that cancel in its second side."""

    def kinds(side: Any) -> set[Any]:
        opened = [sp.Add.make_args(sp.expand(term)) for term in sp.Add.make_args(side)]
        return {term.as_coeff_Mul()[1] for group in opened for term in group}

    if _has_matrix(one, other) or len({*one} & {*other}) != 1 or len({*one, *other}) != 3:
        return False
    (short,), (long,) = {*one} - {*other}, {*other} - {*one}
    return kinds(short) < kinds(long)
