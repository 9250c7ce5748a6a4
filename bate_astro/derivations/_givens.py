"""The names by which a student types a setting's symbols, and the display of its givens."""

import re
import sys
from functools import lru_cache
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy as sp

from .notation import D, Vec, _Column, _symbols_in, latex

if TYPE_CHECKING:
    from ._setting import Setting


class Vocabulary(NamedTuple):
    """What each name stands for, and the symbols of which the setting has something to say."""

    names: dict[str, Any]
    covered: set[Any]


def _spelling(symbol: Any) -> str:
    r"""A symbol's own name as it can be typed: \Delta v_{cs} is Delta_v_cs."""
    name = re.sub(r"\\(text|math[a-z]+|left|right|begin\{\w+\}|end\{\w+\})", "", symbol.name)
    name = re.sub(r"\\(d?dot|hat|bar)\s*\{?\\?(\w+)\}?", r"\2_\1", name)
    name = name.replace(r"\infty", "inf").replace("'", "_prime").replace("*", "star")
    return "_".join(re.findall(r"[^\W_]+", name)) + ("_vec" if isinstance(symbol, Vec) else "")


def _held(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


@lru_cache(maxsize=256)
def vocabulary(setting: "Setting") -> Vocabulary:
    """The names in the module that holds the setting or one that it extends, and its symbols'."""
    modules = [vars(m) for n, m in sorted(sys.modules.copy().items()) if n.startswith(__package__)]
    family = [setting]
    while family[-1]._extends:
        family += family[-1]._extends
    homes, covered = [], set(setting._symbols.values())
    for member in family:
        for module in modules:
            held = [item for value in module.values() for item in _held(value)]
            claims = [item for item in held if getattr(item, "setting", None) is member]
            if claims or any(item is member for item in held):
                homes.append(module)
            for claim in claims if member is setting else ():
                sides = [getattr(claim, side, 0) for side in ("lhs", "rhs")]
                covered |= {setting._own(s) for side in sides for s in _symbols_in(side)}

    def public(among: list[dict[str, Any]]) -> list[tuple[str, Any]]:
        pairs = [(name, value) for module in among for name, value in module.items()]
        kinds = (sp.Expr, sp.ImmutableMatrix)
        return [(n, setting._own(v)) for n, v in pairs if n[0] != "_" and isinstance(v, kinds)]

    at_home = public(homes)
    own = [(_spelling(symbol), symbol) for symbol in sorted(covered, key=sp.default_sort_key)]
    # A symbol that was borrowed from a chapter keeps the name that it has there.
    borrowed = [(n, v) for n, v in public(modules) if v in covered and not v.name.isidentifier()]
    names: dict[str, Any] = {}
    for name, value in [p for p in at_home if p[1] in covered] + own + at_home + borrowed:
        names.setdefault(name, value)
    return Vocabulary(names, covered)


def name_of(symbol: Any, setting: "Setting") -> str:
    """What a student types for a symbol."""
    names = vocabulary(setting).names
    return next((name for name, value in names.items() if value == symbol), _spelling(symbol))


def typed(expression: Any, setting: "Setting") -> str:
    """An expression as a student would type it."""

    class Printer(sp.StrPrinter):
        def _print(self, node: Any, **options: Any) -> str:
            if isinstance(node, sp.Symbol | sp.MatrixSymbol):
                return name_of(node, setting)
            if isinstance(node, sp.MatrixBase) and node.cols == 1:
                return super()._print(list(node))
            if isinstance(node, _Column):
                return super()._print(list(node.args))
            return super()._print(node, **options)

    return Printer().doprint(expression).replace("**", "^")


def givens(setting: "Setting") -> list[tuple[Any, Any]]:
    """The setting's equations, with the rates of a vector's components gathered into one."""
    pairs = [*setting._define.items(), *((s**2, value) for s, value in setting._squares.items())]
    vectors = {
        key: list(value)
        for key, value in setting._define.items()
        if isinstance(key, Vec) and isinstance(value, sp.MatrixBase)
    }
    for x, listed in setting._rates.items():
        left = dict(listed)
        for vector, parts in vectors.items():
            if len(set(parts)) == len(parts) and all(part in left for part in parts):
                pairs.append((D(vector, x), _gathered([left.pop(p) for p in parts], vectors)))
        pairs += [(D(symbol, x), rate) for symbol, rate in left.items()]
    return pairs


def _gathered(components: list[Any], vectors: dict[Vec, list[Any]]) -> Any:
    """Components as a multiple of a named vector, if they are one."""
    for vector, parts in vectors.items():
        if all(part.is_Symbol for part in parts) and len(parts) == len(components):
            ratios = {one / part for one, part in zip(components, parts, strict=True)}
            if len(ratios) == 1:
                return ratios.pop() * vector
    return sp.ImmutableMatrix(components)


def _held_constant(setting: "Setting") -> list[Any]:
    if setting.constants is not None:
        return list(dict.fromkeys(map(setting._own, setting.constants)))
    moving = {*setting._rates, *(s for listed in setting._rates.values() for s in listed)}
    return [symbol for symbol in setting._free if symbol not in moving]


def _notes(setting: "Setting") -> list[tuple[str, list[Any]]]:
    symbols = list(setting._symbols.values())
    constant = "Held constant" + (
        " (as is any symbol without a rate)" * (setting.constants is None)
    )
    notes = [
        ("Conditions", [c for c in setting.conditions if getattr(c, "is_Relational", False)]),
        ("Positive", [s for s in symbols if s.is_Symbol and s.is_positive]),
        ("Negative", [s for s in symbols if s.is_Symbol and s.is_negative]),
        (constant, _held_constant(setting)),
    ]
    return [(title, items) for title, items in notes if items]


def _glossary(setting: "Setting") -> dict[str, Any]:
    covered = vocabulary(setting).covered
    return dict(sorted(((name_of(s, setting), s) for s in covered), key=lambda p: p[0].swapcase()))


def as_text(setting: "Setting") -> str:
    """The givens and the symbols, as they are typed."""
    lines = [f"  {typed(key, setting)} = {typed(value, setting)}" for key, value in givens(setting)]
    for title, items in _notes(setting):
        lines.append(f"{title}: {', '.join(typed(item, setting) for item in items)}")
    return "\n".join([setting.assumes, *lines, f"Names: {', '.join(_glossary(setting))}"])


def _rows(setting: "Setting") -> list[str]:
    def side(value: Any) -> str:
        if isinstance(value, sp.MatrixBase) and value.cols == 1:
            return rf"\left({', '.join(map(latex, value))}\right)"
        return latex(value)

    return [f"{latex(left)} &= {side(right)}" for left, right in givens(setting)]


def as_latex(setting: "Setting") -> str:
    """The givens, typeset."""
    notes = [rf"&\text{{{t}: }} {', '.join(map(latex, items))}" for t, items in _notes(setting)]
    lines = r" \\ ".join(_rows(setting) + notes)
    return rf"$\displaystyle \begin{{aligned}}{lines}\end{{aligned}}$"


def formula(tex: str) -> str:
    """LaTeX in a page, for MathJax to find."""
    return rf'<span class="math">\(\displaystyle {escape(tex)}\)</span>'


def prose(text: str) -> str:
    """Text in a page. MathJax does not join delimiters across elements, so none in it counts."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(text))


def as_html(setting: "Setting") -> str:
    """The givens, typeset, and what to type for each symbol."""
    item = '<span style="display:inline-block;margin:4px 28px 4px 0">{}</span>'.format
    blocks = [prose(setting.assumes)]
    blocks.append(" ".join(item(formula(row.replace("&=", "=", 1))) for row in _rows(setting)))
    for title, items in _notes(setting):
        blocks.append(f"{title}: {', '.join(formula(latex(one)) for one in items)}")
    names = [f"<code>{prose(n)}</code> {formula(latex(s))}" for n, s in _glossary(setting).items()]
    blocks.append("Type: " + " ".join(map(item, names)) if names else "")
    return "".join(f'<div style="margin:4px 0">{block}</div>' for block in blocks if block)
