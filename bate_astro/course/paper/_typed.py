"""Lines in the notation of `derivations.check`, as a book would print them."""

import re
from typing import Any

from ...derivations import Setting, latex
from ...derivations._reading import Line, read

_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_LETTER = r"\\(?!left|right|frac|sqrt)[a-zA-Z]+|[a-zA-Z]"
_SYMBOL = rf"(?:\\Delta ?)?(?:{_LETTER})?(?:{_BRACED})?(?:_(?:{_BRACED}|\w))?"
_CALL = r"\\operatorname\{(\w+)\}"
_SIMPLE = rf"(?:\d\\,)?{_SYMBOL}|\\frac{_BRACED}\{{\d\}}"
_A_FACTOR = r"\\,(?!\\(?:operatorname|mathbf|left|frac|sqrt))"  # which would seem to join the angle
_TIDIED = [
    (rf"{_CALL}\\left\(({_SIMPLE})\\right\)(?!{_A_FACTOR})", r"\\\1{\2}"),
    (rf"\\,\\left\((\\frac{_BRACED}{_BRACED})\\right\)", r"\\,\1"),
    (rf"\{{((?:{_LETTER})_(?:\{{\\?\w+\}}|\w|\\[a-z]+))\}}\^", r"\1^"),
    (r"(?<!\\), ", r",\\quad "),
    (_CALL, r"\\\1"),
    (r"\\log\b", r"\\ln"),
    (r"\\a(sin|cos|tan)\b", r"\\arc\1"),
    (rf"\\left\((\\(?:sin|cos|tan|cot)h?)({_BRACED})\\right\)\^(\{{\d\}})", r"\1^\3\2"),
    (r"\^\{(-?)\\frac\{(\d)\}\{(\d)\}\}", r"^{\1\2/\3}"),
    (
        rf"\\frac\{{d\}}\{{d t\}}\\left\(\\frac\{{d ({_SYMBOL})\}}\{{d t\}}\\right\)",
        r"\\frac{d^2 \1}{d t^2}",
    ),
]


def tidied(tex: str) -> str:
    """With cos ν for cos(ν), and so on. The checker keeps every bracket, to show what it read."""
    for pattern, plain in _TIDIED:
        tex = re.sub(pattern, plain, tex)
    return tex


def tex(typed: str, setting: Setting) -> str:
    """An equation or expression as TeX, in the order in which it is typed. Raises `Typo`."""
    sides = read(Line(1, typed), None, setting)
    return tidied(" = ".join(side.bare for side in sides))


def written(expression: Any) -> str:
    """A SymPy expression as TeX, in the same style."""
    call = r"\\([a-z]+)\{\\left\(([^()]*?) ?\\right\)\}"
    return tidied(re.sub(call, r"\\operatorname{\1}\\left(\2\\right)", latex(expression)))
