"""Pages that stand alone: one small file with no script, to be read offline, mailed or printed."""

import re
from functools import lru_cache
from html import escape, unescape
from pathlib import Path
from typing import Any

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from ._mathml import typeset

_CODE_OR_MATHEMATICS = re.compile(
    r"<(pre|code)\b.*?</\1>|\\\((?P<inline>[^<]+?)\\\)|\\\[(?P<block>[^<]+?)\\\]", re.DOTALL
)
_WITH_ITS_STOPS = re.compile(r'\(?<math display="inline">(?:(?!</math>).)*</math>[.,;:?)]+')


class _Renderer(IPythonRenderer):
    """Jupyter's Markdown, without its anchors and colours."""

    def inline_math(self, body: str) -> str:
        return rf"\({escape(body)}\)"

    def block_math(self, body: str) -> str:
        return rf"\[{escape(body)}\]"

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")

    def block_code(self, code: str, info: str | None = None) -> str:
        return f"<pre>{escape(code.rstrip())}</pre>\n"

    def heading(self, text: str, level: int, **_: Any) -> str:
        return f"<h{level}>{text}</h{level}>\n"


@lru_cache(maxsize=1024)
def html(markdown: str) -> str:
    r"""A problem's Markdown as HTML, with its mathematics between \( \) or \[ \].

    HTML in it is kept, so never give it a student's text: that goes through `text`.
    """
    return str(MarkdownWithMath(renderer=_Renderer(escape=False)).render(markdown))


def inline(markdown: str) -> str:
    """The same for a phrase, which is not made a paragraph."""
    begun = html(" ".join(["x", *markdown.split()]))  # so that "1." or "-" starts no list
    return begun.strip().removeprefix("<p>x").removesuffix("</p>").strip()


def text(plain: str) -> str:
    """Anyone's text, to be shown as it is, and taken neither for HTML nor for mathematics."""
    return escape(plain).replace("\\", "&#92;")


def mathematics(body: str, write: Any = typeset) -> str:
    """`body` with each formula replaced by ``write(tex, block=...)``. Code is left alone."""

    def written(found: re.Match[str]) -> str:
        tex = found["inline"] or found["block"]
        return write(unescape(tex), block=bool(found["block"])) if tex else found[0]

    return _CODE_OR_MATHEMATICS.sub(written, body)


def document(title: str, body: str, style: str = "") -> str:
    r"""A whole page round the HTML `body`, with its \( \) typeset, and any more CSS in `style`."""
    plain = Path(__file__).with_name("plain.css").read_text("utf-8")
    # A browser would break a line between a formula and the comma after it.
    body = _WITH_ITS_STOPS.sub(r'<span class="unbroken">\g<0></span>', mathematics(body))
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{plain}{style}</style>\n"
        f"<body>\n{body}\n</body>\n</html>\n"
    )
