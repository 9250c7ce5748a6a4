"""A cell as a flat list of blocks of HTML, which web/flow.js lays on pages.

A block with ``data-step`` waits for a key, and one with ``data-page`` begins a page.
"""

import re
from html import escape
from typing import Any

from bs4 import BeautifulSoup, Comment
from nbconvert.filters import markdown2html, strip_ansi
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from ..site import _figures, _pages
from . import _links

# Code that is not worth a slide, such as figures.cannon(): its output says it all.
_SHOWS_ONLY = re.compile(
    r"[\w.]+(\([^()]*\)|\[\d+\])?|(.*\n)?derivations\.check\(.*\)|book\.\w+\([^\n]*\)", re.DOTALL
)
_WHOLE = re.compile(r"h\d|p|div|pre|[uod]l|table|blockquote|details|figure|hr|center|script|style")
# An escaped dollar sign needs an element of its own, or MathJax would pair it with the next.
_DOLLAR = re.compile(r"(?P<kept>(`+).*?\2|(\$\$?)(\\.|[^$\\])+\3)|\\\\?\$", re.DOTALL)
_ARTIST = re.compile(r"\[?<matplotlib\.|Text\(")  # what a plotting call happens to return
_DISPLAYED = re.compile(r"\$\$|\\\[|\\begin\{")


def parsed(html: str) -> list[Any]:
    """The blocks of some HTML, its tags balanced, and any loose text put in a paragraph."""
    soup = BeautifulSoup(html, "html.parser")
    for tag in soup.select(".anchor-link"):
        tag.decompose()
    for comment in soup.find_all(string=lambda text: isinstance(text, Comment)):
        comment.extract()
    for tag in soup.select("section"):  # which reveal.js would take for a slide
        tag.name = "div"
    blocks: list[Any] = []
    loose: Any = None
    nodes: list[Any] = list(soup.contents)
    for node in nodes:
        if _WHOLE.fullmatch(node.name or ""):
            blocks.append(node.extract())
            loose = None
        elif loose or node.name or node.get_text().strip():
            if not loose:
                blocks.append(loose := soup.new_tag("p"))
            loose.append(node.extract())
    return blocks


def _one(html: str) -> Any:
    return parsed(html)[0]


def step(blocks: list[Any]) -> list[Any]:
    """The blocks, made to wait for a key."""
    if blocks:
        blocks[0]["data-step"] = ""
    return blocks


def _markdown(text: str) -> list[Any]:
    """Markdown, from which nothing that runs is kept, as in Lab."""
    text = _DOLLAR.sub(lambda found: found["kept"] or "<span>&#36;</span>", text)
    soup = BeautifulSoup(markdown2html(_links.readable(text)), "html.parser")
    for tag in soup.select("script, style, link, meta, base"):
        tag.decompose()
    for tag in soup.select("*"):
        tag.attrs = {name: x for name, x in tag.attrs.items() if not name.startswith("on")}
    for tag in soup.select("pre"):
        tag.replace_with(_listing(tag.decode_contents(), "code"))
    for tag in soup.select("div.highlight"):
        tag.unwrap()
    return parsed(str(soup))


def _listing(html: str, style: str) -> Any:
    """Lines as separate elements, so that each can wrap and a page can end after any."""
    lines = "".join(f"<div>{line or ' '}</div>" for line in html.rstrip("\n").split("\n"))
    return _one(f'<pre class="{style}">{lines}</pre>')


def _prediction(blocks: list[Any]) -> list[Any] | None:
    """The folds of `book.choose` as options, which a key marks, and then a page that explains."""
    folds = [block for block in blocks if block.name == "details"]
    parts = [(f.summary, f.blockquote, f.details) for f in folds]
    if not parts or not all(all(part) and part[1].text.strip()[:1] in "✓✗" for part in parts):
        return None
    items, after = [], []
    for option, reply, explanation in parts:
        right = reply.text.strip().startswith("✓")
        words = option.decode_contents()
        items.append(
            f'<li class="{"right" if right else "wrong"}">{words}'
            f'<div class="reply">{reply.decode_contents()}</div></li>'
        )
        if right:
            explanation.summary.decompose()
            after = parsed(
                f'<p class="right" data-page>✓ {words}</p>{explanation.decode_contents()}'
            )
    for block in after:
        block["data-answer"] = ""
    return [_one(f'<div><ul class="choices">{"".join(items)}</ul></div>'), *after]


def _unfolded(blocks: list[Any]) -> list[Any]:
    """Folds open on a key, and each displayed equation after the first comes on one."""
    if prediction := _prediction(blocks):
        return prediction
    flat: list[Any] = []
    for block in blocks:
        if block.name != "details":
            flat.append(block)
            continue
        title = block.summary.extract().decode_contents() if block.summary else ""
        inside = _unfolded(parsed(block.decode_contents()))
        for part in [] if block.has_attr("open") else step(inside):
            part["data-answer"] = ""
        flat += [_one(f'<p class="lead"><b>{title}</b></p>'), *inside]
    shown = [k for k, b in enumerate(flat) if b.name == "p" and _DISPLAYED.match(b.text.strip())]
    for place in shown[:-1]:
        step(flat[place + 1 :])
    return flat


def _html(html: str) -> list[Any]:
    blocks = parsed(html)
    if blocks and all(block.get("style", "").startswith("border-left") for block in blocks):
        for block in blocks:  # the lines of a checked derivation
            block["class"] = "line"
            if block is not blocks[0] and re.match(r"\d+\.\s", block.text):
                step([block])
    return blocks


def _output(output: Any, shown: bool) -> list[Any]:
    data = output.get("data", {})
    if picture := _links.picture(data):
        about = output.get("metadata", {}).get("image/png", {})
        alt = escape(str(about.get("alt", "")))
        style = "ours" if _figures.still({"outputs": [output]}) else "plot"
        return [
            _one(f'<div class="picture {style}"><img alt="{alt}" src="{escape(picture)}"></div>')
        ]
    if "text/latex" in data:
        return [_one(f'<p class="equation">{escape(data["text/latex"])}</p>')]
    if "text/markdown" in data:
        blocks = _markdown(data["text/markdown"])
        return _unfolded(blocks) if shown else blocks
    if data.get("text/html"):
        blocks = _html(data["text/html"])
        return _unfolded(blocks) if shown else blocks
    text = output.get("text") or data.get("text/plain", "")
    if output.output_type == "error":
        text = f"{output.get('ename')}: {output.get('evalue')}"
    return (
        [_listing(escape(strip_ansi(text)), "output")]
        if text.strip() and not _ARTIST.match(text)
        else []
    )


def blocks(cell: Any, *, shown: bool = True) -> list[Any]:
    """What a cell puts on a slide, or else in the notes."""
    if cell.cell_type != "code":
        found = _markdown(cell.source)
        return _unfolded(found) if shown else found
    outputs = [o for o in cell.get("outputs", []) if not _pages.UNTRIED.search(str(o))]
    found = []
    for output in outputs:
        more = _output(output, shown)
        found += step(more) if found and "text/latex" in output.get("data", {}) else more
    source = cell.source.strip()
    hidden = "remove-input" in cell.metadata.get("tags", [])
    hidden = hidden or cell.metadata.get("jupyter", {}).get("source_hidden")
    if hidden or not source or (found and _SHOWS_ONLY.fullmatch(source)):
        return found
    return [_listing(highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)), "code"), *found]
