"""The look of what is printed: its page, and its numbers and units."""

import re
from collections.abc import Iterable
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from ...book.model import _RAISED
from .. import _markup

_HERE = Path(__file__).parent
_UNITS = {"1": "", "count": "", "label": "", "nmi": "n mi", "DU_mars/TU_mars": "DU/TU of Mars"}


def document(title: str, body: str) -> str:
    """A page in the style of a paper."""
    return _markup.document(title, body, (_HERE / "paper.css").read_text("utf-8"))


def booklets(title: str, parts: Iterable[tuple[str, str]]) -> str:
    """A page of booklets, each given as its running head and its blocks of HTML.

    No browser can be told in CSS to start a new sheet, so a script deals the blocks into pages.
    """
    body = "".join(
        f'<section class="booklet" data-head="{_markup.text(head)}">{blocks}</section>\n'
        for head, blocks in parts
    )
    return document(title, f"{body}<script>\n{(_HERE / 'pages.js').read_text('utf-8')}</script>")


def equation(tex: str) -> str:
    """TeX at full size, in a line of HTML."""
    return rf'<span class="equation">\(\displaystyle {escape(tex)}\)</span>'


def number(value: Any, digits: int = 5) -> str:
    """A number or a vector as a person writes it.

    Examples
    --------
    >>> number([-2 / 3, 1e-17, 123456.7], digits=3), number(1.5e16)
    ('(−0.667, 0, 123457)', '1.5 × 10¹⁶')
    """
    if np.ndim(value):
        values = np.where(np.abs(value) < 1e-12 * np.abs(value).max(initial=0), 0, value)
        return f"({', '.join(number(item, digits) for item in values)})"
    text = f"{value:.0f}" if 10**digits <= abs(value) + 0.5 < 1e7 else f"{value + 0:.{digits}g}"
    figures, _, power = text.partition("e")
    return figures.replace("-", "−") + (
        f" × 10{str(int(power)).translate(_RAISED)}" if power else ""
    )


def unit(name: str) -> str:
    """A unit as a person writes it, in HTML."""
    return re.sub(r"\^(-?[\d.]+)", r"<sup>\1</sup>", _markup.text(_UNITS.get(name, name)))
