"""Judge a formula. This module, and so SymPy, is imported only when one is offered."""

from typing import Any

import numpy as np
import sympy as sp

from ._finding import Finding
from ._precision import HAND_PRECISION
from .model import Answer, Problem
from .slips import own

_NOT_A_FORMULA = "Write this as a SymPy expression: the right-hand side alone."


def _entries(value: Any) -> list[sp.Expr]:
    return list(value) if isinstance(value, sp.MatrixBase) else [value]


def _sample(expression: sp.Expr, which: int) -> sp.Expr:
    symbols = sorted(expression.free_symbols, key=str)
    point = {s: sp.Rational(7 + 3 * k + 11 * which, 53 + k) for k, s in enumerate(symbols)}
    return expression.subs(point).evalf(50)


def _vanishes(expression: sp.Expr) -> bool:
    """Whether a formula is zero. SymPy can take minutes to say no, so one point is tried first."""
    sample = abs(_sample(expression, 0))
    if sample.is_Float and sample > 1e-20:
        return False
    return bool(expression.equals(0))


def _equal(value: Any, other: Any) -> bool:
    pairs = zip(_entries(value), _entries(other), strict=True)
    return all(_vanishes(x - y) for x, y in pairs)


def _read(offered: Any, ours: dict[str, sp.Symbol]) -> Any:
    """Symbols are matched by name, so the student's need not carry the same assumptions as ours."""
    if isinstance(offered, np.ndarray):
        offered = offered.tolist()
    value = sp.sympify(offered, ours)
    if isinstance(value, list | tuple | sp.Tuple):
        value = sp.Matrix(value)
    if not isinstance(value, sp.Expr | sp.MatrixBase):
        raise TypeError
    return value.xreplace({s: ours.get(s.name, s) for s in value.free_symbols})


def _exact(value: Any) -> Any:
    return value.xreplace({x: sp.nsimplify(x, [sp.pi]) for x in value.atoms(sp.Float)})


def _factor(value: Any, right: Any) -> sp.Expr | None:
    """The plain number by which `value` is a multiple of `right`, if there is one."""
    x, y = next(((x, y) for x, y in zip(*map(_entries, (value, right)), strict=True) if y), (0, 1))
    ratio = _sample(sp.sympify(x / y), 1)
    if not (ratio.is_Float and ratio):
        return None
    guess = sp.Rational(ratio).limit_denominator(12)
    return guess if _equal(value, guess * right) else None


def judge_formula(problem: Problem, answer: Answer, offered: Any) -> Finding:
    """Any expression equal to ours passes."""
    ours = {name: sp.Symbol(name, positive=True) for name in problem.symbols.split()}
    right = sp.sympify(problem.values[answer.name], ours)
    # The work cell's symbols are positive, and so is any of the solution's that does not say.
    right = right.xreplace({sp.Symbol(name): symbol for name, symbol in ours.items()})
    ours |= {symbol.name: symbol for symbol in right.free_symbols}
    try:
        typed = _read(offered, ours)
        value = _exact(typed)
    except (ValueError, TypeError, AttributeError, SyntaxError):
        return Finding(False, _NOT_A_FORMULA, f"{offered!r:.60}")
    received = f"{_entries(typed) if typed.is_Matrix else typed!s:.120}"
    if strangers := sorted({s.name for s in value.free_symbols} - ours.keys()):
        allowed = problem.symbols.replace(" ", ", ") or ", ".join(ours) or "numbers"
        return Finding(False, f"Write it in terms of {allowed}, without {strangers[0]}.", received)
    if value == 0 and right.is_Matrix:  # a bare 0 is how a zero vector is written
        value = 0 * right
    if (count := len(_entries(right))) != len(_entries(value)):
        wanted = f"a list of {count} expressions" if count > 1 else "one expression"
        return Finding(False, f"This should be {wanted}.", received)
    is_decimal = isinstance(typed, sp.Float) and not right.is_Matrix and right.is_number
    if _equal(value, right) or (is_decimal and abs(typed - right) <= HAND_PRECISION * abs(right)):
        return Finding(True, "Right.", received)
    for wrong, message in own(problem, answer):
        if _equal(value, _exact(_read(wrong, ours))):
            return Finding(False, message, received)
    message = "That is not equal to the result. The next hint may help."
    if right.free_symbols and (factor := _factor(value, right)):
        message = "The form is right, but a numerical factor is not. Follow it through your steps."
        message = "Right but for the sign, which is flipped." if factor == -1 else message
    elif _equal(value, -right):
        message = "Right but for the sign, which is flipped."
    return Finding(False, message, received)
