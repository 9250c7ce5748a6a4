r"""Formula sheets. Each formula is typed in a setting of the proofs, and the tests prove it there.

What is printed is that very line. A chapter's file in sheets/ has its title, and then these:

    # A heading
    > What the symbols mean, in Markdown.
    @ chapter1.CONIC             the setting for what follows, or an identity, to borrow its setting
    any \Omega i                 more symbols for that setting
    let v_p = h/r_p              and one that stands for something; its name is TeX
    1.6-2 | h = r_p v_p | note   the book's number, equations with ; between them, and a note
    = chapter2.horizon_matrix    an identity just as it is proved, and perhaps | a note

A fourth column names a chapter whose sheet has the same result, so that it is printed only once.
A line that is indented goes on from the one above.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import sympy as sp

from ...derivations import Identity, Setting, Vec
from ...derivations._reading import Line, read
from ...derivations._terms import VECTOR
from ...errors import InputError
from .. import _markup
from . import _pages, _typed, constants

SOURCE = (
    "Equations are numbered as in Bate, Mueller and White, <i>Fundamentals of Astrodynamics</i>."
)
_SHEETS = Path(__file__).with_name("sheets")


class Formula(NamedTuple):
    """Equations that share a `number` in the book. Each is an identity, or a line typed."""

    number: str
    lines: Sequence[str | Identity]
    note: str
    setting: Setting
    also_in: str = ""

    @property
    def tex(self) -> list[str]:
        """Each equation as TeX."""
        return [
            _typed.tex(line, self.setting)
            if isinstance(line, str)
            else f"{_typed.written(line.lhs)} = {_typed.written(line.rhs)}"
            for line in self.lines
        ]


class Group(NamedTuple):
    """Formulas under one heading, and what their symbols mean."""

    title: str
    formulas: list[Formula]
    symbols: list[str]


def chapters(names: Sequence[str]) -> list[str]:
    """The chapters that `names` mean, once each and in order. None means the book's nine."""
    known = sorted(path.stem for path in _SHEETS.glob("*.txt"))
    chosen: set[str] = set()
    for name in names or ["1-9"]:
        key = re.sub(r"(?i)^ch(apter)?[-_ ]?", "", name).upper()
        if span := re.fullmatch(r"([1-9])-([1-9])", key):
            found = [k for k in known if span[1] <= k <= span[2]]
        else:
            found = [key] * (key in known)
        if not found:
            raise InputError(
                f"There is no formula sheet for {name!r}. Choose from {', '.join(known)}, or a "
                "range such as 1-3. M is mission design, and R the reports."
            )
        chosen.update(found)
    return sorted(chosen)


def _named(name: str) -> Any:
    """The setting or identity of this name, which may end in an index, as in "[3]"."""
    module, _, last = name.rpartition(".")
    attribute, _, place = last.rstrip("]").partition("[")
    found = getattr(import_module(f"...derivations.{module}", __package__), attribute)
    return found[int(place)] if place else found


def _with_name(setting: Setting, name: str, typed: str) -> Setting:
    (meaning,) = read(Line(1, typed), None, setting)
    symbol = Vec(name) if meaning.kind == VECTOR else sp.Symbol(name, real=True)
    return setting.extended(define={symbol: meaning.value})


@cache
def sheet(chapter: str) -> tuple[str, list[Group]]:
    """A chapter's title and its groups."""
    text = re.sub(r"\n +", " ", (_SHEETS / f"{chapter}.txt").read_text("utf-8"))
    title, *lines = filter(None, text.splitlines())
    groups: list[Group] = []
    for line in lines:
        word, _, rest = line.partition(" ")
        if word == "#":
            groups.append(Group(rest, [], []))
        elif word == ">":
            groups[-1].symbols.append(rest)
        elif word == "@":
            setting = getattr(_named(rest), "setting", _named(rest))
        elif word == "=":
            name, _, note = rest.partition(" | ")
            proved = _named(name)
            groups[-1].formulas.append(Formula(proved.equation, [proved], note, proved.setting))
        elif word == "any":
            setting = setting.extended(constants=sp.symbols(rest, real=True, seq=True))
        elif word == "let":
            setting = _with_name(setting, *rest.split(" = "))
        else:
            number, typed, note, also_in, *_ = map(str.strip, f"{line}||".split("|"))
            groups[-1].formulas.append(Formula(number, typed.split("; "), note, setting, also_in))
    return title, groups


def _formula(formula: Formula) -> str:
    lines = map(_pages.equation, formula.tex)
    note = f"<small>{_markup.inline(formula.note)}</small>" if formula.note else ""
    number = f"<cite>({formula.number})</cite>" if formula.number else ""
    return f'<div class="formula"><div>{" ".join(lines)} {note}</div>{number}</div>'


def blocks(chosen: Sequence[str]) -> Iterator[str]:
    """The sheet as HTML, in pieces that should each be kept on one page."""
    for chapter in chosen:
        title, groups = sheet(chapter)
        for place, group in enumerate(groups):
            heading = f"<h2>{title}</h2>" * (place == 0) + f"<h3>{_markup.inline(group.title)}</h3>"
            formulas = "".join(_formula(f) for f in group.formulas if f.also_in not in chosen)
            words = heading + "".join(map(_markup.html, group.symbols))
            yield f'<div class="group">{words}<div class="formulas">{formulas}</div></div>'


def document(chosen: Sequence[str]) -> str:
    """The sheet for these chapters as a page, with the constants that they call for."""
    table = constants.html(constants.of_chapters(chosen))
    body = f"<h1>Formula sheet</h1><p>{SOURCE}</p>{''.join(blocks(chosen))}{table}"
    return _pages.document("Formula sheet", body)
