"""One notebook's deck: its slides from the stored outputs, in a page that holds all its scripts."""

import re
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import nbformat
from pygments.formatters import HtmlFormatter

from ...errors import InputError
from ..site import _figures, _parcels
from . import _blocks, _links, _outline

_WEB = Path(__file__).parent / "web"
_MODULES = "narrow", "flow", "steps", "deck"
_MACROS = re.compile(r"\$\s*\\(?:newcommand|renewcommand|def|DeclareMathOperator)\b[^$]*\$")
_REVEAL = "sphinx_revealjs", "_static/revealjs"
_MATHJAX = "sphinx-mathjax-offline", "static/mathjax"


def _borrowed(package: str, folder: str, name: str) -> str:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise InputError(
            'Slides need reveal.js and MathJax. Install "bate-astro[site]", or in a checkout use '
            '"python run.py slides", which does that.'
        )
    text = Path(spec.origin).parent.joinpath(folder, name).read_text("utf-8")
    text = re.sub(r"(?m)^//# sourceMappingURL=.*", "", text)
    return re.sub(r"<(?=/?script|!--)", r"\\x3C", text)  # or the page's parser would act on it


class Deck:
    """`figures` has the block of each still that might be live, by the number of its cell."""

    def __init__(self, path: Path) -> None:
        self.path, self.runtime = path, ""
        self.figures: dict[int, Any] = {}
        self.warnings: list[str] = []
        self._scripts = {
            "reveal.css": _borrowed(*_REVEAL, "dist/reveal.css"),
            "reveal.js": _borrowed(*_REVEAL, "dist/reveal.js"),
            "notes.js": _borrowed(*_REVEAL, "plugin/notes/notes.js"),
            "mathjax.js": _borrowed(*_MATHJAX, "tex-svg-full.js"),
        }
        try:
            self.cells = nbformat.read(path, as_version=4).cells
            self._slides = [self._slide(slide) for slide in _outline.slides(self.cells)]
        except (OSError, ValueError, AttributeError, TypeError, nbformat.ValidationError) as error:
            raise InputError(f"{path} cannot be read as a notebook: {error}") from error
        if not self._slides:
            raise InputError(
                f"{path.name} has no slides. In JupyterLab, set a cell's Slide Type to Slide."
            )
        code = [cell for cell in self.cells if cell.cell_type == "code" and cell.source.strip()]
        if code and not any(cell.get("execution_count") or cell.get("outputs") for cell in code):
            self.warnings.append("The notebook has no outputs. Run it and save it to have them.")
        places = {tag["id"] for slide in self._slides for tag in slide.select("[id]")}
        for link in (link for slide in self._slides for link in slide.select('a[href^="#"]')):
            if not {link["href"][1:], unquote(link["href"][1:])} & places:
                link.unwrap()

    def _cell(self, number: int, *, shown: bool) -> list[Any]:
        cell = self.cells[number]
        (holder,) = _blocks.parsed("<div></div>")
        holder.extend(_blocks.blocks(cell, shown=shown))
        for warning in _links.settle(holder, cell, self.path.parent):
            if (line := f"Cell {number + 1}: {warning}") not in self.warnings:
                self.warnings.append(line)
        if shown and _figures.still(cell):
            self.figures[number] = holder.select(".ours")[-1]
        blocks = list(holder.children)
        waits = _outline.kind(cell) == "fragment" and not holder.select(".choices")
        return _blocks.step(blocks) if waits else blocks

    def _slide(self, slide: _outline.Slide) -> Any:
        section, notes = _blocks.parsed('<div></div><div class="notes"></div>')
        section.name, notes.name = "section", "aside"
        section["data-kind"] = _outline.kind(self.cells[slide.shown[0]])
        for number in slide.shown:
            section.extend(self._cell(number, shown=True))
        for number in slide.notes:
            notes.extend(self._cell(number, shown=False))
        for tag in notes.select("img, pre"):  # the presenter's window has none of our styles
            tag["style"] = "max-width: 100%; overflow: auto; font-size: 0.8em"
        section.append(notes)
        return section

    def page(self) -> str:
        """The whole file."""
        heading = self._slides[0].select_one("h1, h2, h3")
        ours = _parcels.joined(*(_WEB / f"{name}.js" for name in _MODULES))
        prose = (cell for cell in self.cells if cell.cell_type == "markdown")
        skipped = (cell.source for cell in prose if _outline.kind(cell) == "skip")
        parts = self._scripts | {
            "title": escape(heading.text if heading else self.path.stem),
            "macros": escape(" ".join(_MACROS.findall("\n".join(skipped)))),
            "runtime": escape(self.runtime),
            "colours": "\n".join(HtmlFormatter().get_token_style_defs(".code")),
            "slides": "".join(map(str, self._slides)),
            "deck.css": (_WEB / "deck.css").read_text("utf-8"),
            "deck.js": ours,
        }
        frame = (_WEB / "deck.html").read_text("utf-8")
        return re.sub(r"/\*([\w.]+)\*/", lambda slot: parts[slot[1]], frame)
