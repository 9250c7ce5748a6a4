"""The operations of a typed line. Each checks its operands, and gives the result and its LaTeX."""

from typing import Any, NamedTuple

import sympy as sp

from ._intervals import NoValue, constant
from .notation import Cross, D, Dot, Norm, Partial, Vec, _Applied, _Column, latex

SCALAR, VECTOR, MATRIX = "scalar", "vector", "matrix"
_HIGHEST_POWER, _MOST_BITS = 1000, 4000
_WAVES = ["sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth"]
_INVERSES = ["sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2"]
FUNCTIONS: dict[str, Any] = {
    **{name: getattr(sp, name) for name in (*_WAVES, "sqrt", "cbrt", "exp", "log", "sign", "Abs")},
    **{f"{arc}{name}": getattr(sp, f"a{name}") for name in _INVERSES for arc in ("a", "arc")},
    **{"D": D, "diff": D, "Partial": Partial, "Dot": Dot, "Cross": Cross, "Norm": Norm},
    **{"dot": Dot, "cross": Cross, "norm": Norm, "abs": sp.Abs, "ln": sp.log},
    "Transpose": sp.Transpose,
}


class Misuse(Exception):
    """An operation does not apply to its operands."""


class Term(NamedTuple):
    """An expression, and how it was written.

    SymPy cancels x / x on sight, so `parts` keeps each symbol, quotient, root and call that was
    typed. All of them must have values for the line to mean anything.
    """

    value: Any
    tex: str
    kind: str = SCALAR
    parts: tuple[Any, ...] = ()
    inside: str = ""  # the LaTeX without its brackets, if it has them
    pieces: tuple[Any, ...] = ()  # the value of each operand within it, as it was typed

    @property
    def bare(self) -> str:
        return self.inside or self.tex

    def fits(self, kind: str) -> bool:
        """Whether it is of this kind. A bare 0 is of any."""
        return self.kind == kind or (self.kind == SCALAR and self.value == 0)


def _made(value: Any, tex: str, kind: str, *operands: Term, risk: Any = None) -> Term:
    if any(max(abs(n.p), n.q).bit_length() > _MOST_BITS for n in value.atoms(sp.Rational)):
        raise Misuse("This number is too large to work with.")
    parts = [part for operand in operands for part in operand.parts]
    parts += [] if risk is None else [risk]
    pieces = [piece for operand in operands for piece in (*operand.pieces, operand.value)]
    return Term(value, tex, kind, tuple(parts), pieces=tuple(pieces))


def _affordable(risk: Any) -> Any:
    """SymPy works out a power or a function of numbers at once, however long that takes."""
    if not risk.free_symbols:
        try:
            constant(risk)
        except NoValue as fault:
            raise Misuse(f"This {fault}.") from None
    return risk


def named(value: Any) -> Term:
    """What a name stands for."""
    if isinstance(value, sp.MatrixBase) and value.shape == (3, 1):
        return Term(_Column(*value), latex(value), VECTOR)
    kind = MATRIX if value.is_Matrix else VECTOR if isinstance(value, Vec) else SCALAR
    simple = value.is_Atom or value.is_Matrix or value.is_Function
    return Term(value, latex(value) if simple else rf"\left({latex(value)}\right)", kind, (value,))


def number(text: str) -> Term:
    """A number, exactly as typed: 0.1 is a tenth."""
    digits, _, tens = text.lower().partition("e")
    if len(text) > 300 or abs(int(tens or 0)) > 300:
        raise Misuse("This number is too long to work with.")
    tex = rf"\left({digits} \times 10^{{{int(tens)}}}\right)" if tens else digits
    return Term(sp.Rational(text), tex)


def bracketed(items: list[Term]) -> Term:
    """One term in brackets, or three components."""
    tex = ", ".join(item.tex for item in items)
    if len(items) == 1:
        return items[0]._replace(tex=rf"\left({tex}\right)", inside=items[0].bare)
    if len(items) != 3 or any(item.kind != SCALAR for item in items):
        raise Misuse("A vector is written as three scalars, such as [r, 0, 0].")
    return _made(_Column(*(item.value for item in items)), rf"\left({tex}\right)", VECTOR, *items)


def negated(term: Term) -> Term:
    """-term."""
    return term._replace(value=-term.value, tex=f"-{term.tex}", inside="")


def _guarded(term: Term) -> str:
    return rf"\left({term.tex}\right)" if term.tex[0] == "-" else term.tex


def added(left: Term, sign: str, right: Term) -> Term:
    """A sum or a difference."""
    kind = right.kind if left.fits(right.kind) else left.kind
    if not right.fits(kind):
        raise Misuse(f"A {left.kind} and a {right.kind} cannot be added.")
    value = left.value + right.value if sign == "+" else left.value - right.value
    return _made(value, f"{left.tex} {sign} {_guarded(right)}", kind, left, right)


def multiplied(left: Term, right: Term) -> Term:
    """A product in which one factor at least is not a vector."""
    if left.kind == VECTOR and right.kind != SCALAR:
        raise Misuse(f"A vector times a {right.kind} needs Dot(u, v) or Cross(u, v).")
    applied = (left.kind, right.kind) == (MATRIX, VECTOR)
    value = _Applied(left.value, right.value) if applied else left.value * right.value
    joint = r" \cdot " if right.tex[0] in "0123456789." else r"\,"
    kind = left.kind if right.kind == SCALAR else right.kind
    return _made(value, f"{left.tex}{joint}{_guarded(right)}", kind, left, right)


def divided(top: Term, bottom: Term) -> Term:
    """A quotient."""
    if bottom.kind != SCALAR:
        raise Misuse(f"Nothing can be divided by a {bottom.kind}.")
    risk = _affordable(sp.Pow(bottom.value, -1, evaluate=False))
    tex = rf"\frac{{{top.bare}}}{{{bottom.bare}}}"
    return _made(top.value / bottom.value, tex, top.kind, top, bottom, risk=risk)


def raised(base: Term, power: Term) -> Term:
    """A power."""
    if base.kind == VECTOR or power.kind != SCALAR:
        raise Misuse("A vector has no powers. Its length squared is Dot(u, u), or Norm(u)^2.")
    tex = f"{{{base.tex}}}^{{{power.bare}}}"
    if base.value.is_Function and not base.inside and base.tex[-1] != "|":
        tex = rf"\left({base.tex}\right)^{{{power.bare}}}"
    sizes = [abs(n) for n in power.value.atoms(sp.Rational)]
    if any(max(n.p, n.q) > _HIGHEST_POWER for n in sizes):
        raise Misuse("This power is too large to work with.")
    if base.value == 0 and power.value == 0:
        raise Misuse("0^0 has no value.")
    risk = None
    if base.kind == SCALAR:
        risk = _affordable(sp.Pow(base.value, power.value, evaluate=False))
    return _made(base.value**power.value, tex, base.kind, base, power, risk=risk)


def _vector_product(function: Any, left: Term, right: Term) -> Term:
    if not (left.fits(VECTOR) and right.fits(VECTOR)):
        wrong = right.kind if left.fits(VECTOR) else left.kind
        raise Misuse(f"{function.__name__} takes two vectors, and one of these is a {wrong}.")
    one, two = (
        t.tex if t.inside or t.value.is_Symbol or isinstance(t.value, D) else bracketed([t]).tex
        for t in (left, right)
    )
    tex, kind = f"{one} {function.sign} {two}", SCALAR if function is Dot else VECTOR
    product = _made(function(left.value, right.value), tex, kind, left, right)
    return product._replace(tex=rf"\left({tex}\right)", inside=tex)


def _derivative(function: Any, of: Term, by: Term, *more: Term) -> Term:
    if by.kind != SCALAR or not by.value.is_Symbol:
        raise Misuse("A derivative is taken with respect to one scalar symbol, as in D(r, t).")
    if of.kind == MATRIX:
        raise Misuse("The derivative of a matrix cannot be checked. Apply it to a vector first.")
    under, value = f"{function.mark} {by.tex}", function(of.value, by.value)
    tex = rf"\frac{{{function.mark}}}{{{under}}}\left({of.bare}\right)"
    if of.value.is_Symbol and of.bare == latex(of.value):
        tex = rf"\frac{{{function.mark} {of.bare}}}{{{under}}}"
    once = _made(value, tex, of.kind, of, risk=value)
    if more and more[0].value in range(1, 7):
        more = (by,) * (int(more[0].value) - 1) + more[1:]
    return _derivative(function, once, *more) if more else once


def called(name: str, terms: list[Term]) -> Term:
    """A function of its arguments."""
    function, first = FUNCTIONS[name], terms[0]
    if function in (D, Partial):
        if len(terms) < 2:
            raise Misuse(f"{name} needs the variable too, as in {name}(r, t).")
        return _derivative(function, *terms)
    wanted = 2 if function in (Dot, Cross, sp.atan2) else 1
    if len(terms) != wanted:
        raise Misuse(f"{name} takes {'one argument' if wanted == 1 else 'two arguments'}.")
    if function in (Dot, Cross):
        return _vector_product(function, *terms)
    if function in (Norm, sp.Abs) and first.kind != MATRIX:
        value = (Norm if first.kind == VECTOR else sp.Abs)(first.value)
        return _made(value, rf"\left|{first.bare}\right|", SCALAR, first)
    if function is sp.Transpose:
        if first.kind != MATRIX:
            raise Misuse(f"Transpose takes a matrix, and this is a {first.kind}.")
        return _made(first.value.T, rf"\left({first.bare}\right)^{{T}}", MATRIX, first)
    if wrong := [term.kind for term in terms if term.kind != SCALAR]:
        raise Misuse(f"{name} takes a scalar, and this is a {wrong[0]}.")
    values, inner = [term.value for term in terms], ", ".join(term.bare for term in terms)
    risk = _affordable(function(*values, evaluate=False))
    roots = {sp.sqrt: rf"\sqrt{{{inner}}}", sp.cbrt: rf"\sqrt[3]{{{inner}}}"}
    tex = roots.get(function, rf"\operatorname{{{name}}}\left({inner}\right)")
    return _made(function(*values), tex, SCALAR, *terms, risk=risk)
