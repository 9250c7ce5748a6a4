"""Turn the notebooks into live pages: figures that wake, and boxes in place of work cells."""

import base64
import json
import re
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_markdown_cell

from ... import book
from ...book import slips
from ...book.cells import TAG, work_cell
from ...errors import AstroError
from . import _figures, _lite, _parcels, _trial, _wording
from .page import closures
from .page.boxes import boxes

STATIC = "static/live"
"""Where the source keeps what the site serves as _static/live."""
PROGRESS = """# Your progress

Each check of an exercise or a turn is counted here. The count, and all that you type, stay in this
browser and are sent nowhere.

```{raw} html
<div data-progress></div>
```

Export a file to keep your work safe, or to take it to another browser. Importing one adds to what
is here, and replaces nothing that you have typed.

It is the same file that the installed course keeps in its folder, as `.bate-astro-progress.json`.
So you can import that one here, or give an exported one that name, with its leading dot, and put
it there in place of the old.
"""
_LOCAL = """*The check of this one needs SciPy or an ephemeris, which a web page lacks. Work it on
paper, or [install the course](../index.md) to have it checked.*"""
UNTRIED = re.compile(r"Not attempted yet|is waiting for your")


def _raw(page: str) -> Any:
    return new_markdown_cell(f"````{{raw}} html\n{page}\n````")


def _set_in(cell: Any) -> book.Problem | None:
    """The problem whose own work cell this is."""
    call = re.search(r'book\.check\(\s*"([^"]+)"', cell.source)
    if not call or TAG not in cell.metadata.get("tags", []):
        return None
    problem = book.problem(call[1])
    return problem if problem.lecture or cell.source == work_cell(problem) else None


def _which(problem: book.Problem) -> dict[str, str]:
    return {"module": problem.solution.__module__, "id": problem.id}


def _has_metric(problem: book.Problem) -> bool:
    try:
        return book.practice(problem, 0, metric=True).given != book.practice(problem, 0).given
    except AstroError:
        return False


def _form(problem: book.Problem, fresh: bool) -> str:
    buttons = "<button>Check</button>"
    if fresh and problem.vary:
        buttons += '<button type="button" data-do="new">New numbers</button>'
        if _has_metric(problem):
            buttons += '<button type="button" data-do="metric">New numbers, in km</button>'
        buttons += '<button type="button" data-do="back" hidden>The first numbers</button>'
    return (
        f'<form class="bate-work" id="work-{problem.id}" aria-label="{escape(problem.heading)}" '
        f'data-problem="{escape(json.dumps(_which(problem)))}">'
        f'<div class="bate-boxes">{boxes(problem)}</div>'
        f'<div class="bate-buttons">{buttons}<span class="bate-standing"></span></div>'
        '<div class="bate-findings" role="status"></div><div class="bate-solution"></div></form>'
    )


def _without_work(cell: Any) -> Any:
    """Leave out what a cell says of work that was not done, and the call that shows a fold."""
    if cell.cell_type == "code":
        tags = cell.metadata.setdefault("tags", [])
        if TAG in tags or UNTRIED.search(json.dumps(cell.outputs)):
            cell.outputs = []
        if re.fullmatch(r'book\.(help|choose)\("[^"]+"\)', cell.source):
            tags.append("remove-input")
    return cell


def _with_figure(cell: Any, name: str, folder: Path) -> list[Any]:
    still = _figures.still(cell)
    cell.outputs.remove(still)
    (folder / f"{name}.png").write_bytes(base64.b64decode(still.data["image/png"]))
    alt = still.metadata.get("image/png", {}).get("alt", "")
    return [cell, _raw(_figures.placeholder(name, f"../_static/live/{name}.png", alt))]


def enliven(source: Path) -> dict[str, str]:
    """Rewrite the notebooks under `source`, and write all that their pages will fetch.

    Returns the reason for each figure and problem that needs more than a page has.
    """
    folder = source / STATIC
    folder.mkdir(parents=True)
    notebooks = {path: nbformat.read(path, 4) for path in sorted(source.glob("*/*.ipynb"))}
    cells = (cell for notebook in notebooks.values() for cell in notebook.cells)
    problems = [problem for problem in map(_set_in, cells) if problem and problem.asked]
    trials = {p.id: [{"do": "answers.solve", "which": _which(p)}] for p in problems}
    unsolvable = _trial.failures(trials)
    solved = {p.id: (p.values, slips.outcomes(p)) for p in problems if p.id in unsolvable}
    run = [p for p in problems if any(a.unit in ("function", "plan") for a in p.asked)]
    trials = {p.id: [{"do": "answers.rehearse", "which": _which(p)}] for p in run}
    local = _trial.failures(trials, {"course/solved.pickle": closures.dumps(solved)})
    figures, places = {}, {}
    for path, notebook in notebooks.items():
        page = places[path.name] = path.relative_to(source).with_suffix(".html").as_posix()
        found, rewritten = _figures.find(notebook, path.parent), []
        for number, cell in enumerate(notebook.cells):
            if number in found:
                name = f"figure-{path.stem}-{number}"
                figures[name] = found[number]
                rewritten += _with_figure(cell, name, folder)
            elif problem := _set_in(cell):
                if problem.id in local:
                    rewritten.append(new_markdown_cell(_LOCAL))
                elif problem.asked:
                    rewritten.append(_raw(_form(problem, fresh=problem.id not in unsolvable)))
                    places[problem.id] = f"{page}#work-{problem.id}"
            elif cell.cell_type == "code" and cell.source == "book.progress()":
                rewritten.append(new_markdown_cell("See [your progress](../progress.md)."))
            else:
                rewritten.append(_without_work(cell))
        notebook.cells = rewritten
        name = path.relative_to(source).as_posix()
        _wording.reword(notebook, name, in_lite=name in _lite.names(source))
        nbformat.write(notebook, path)
    _parcels.write_runtime(folder, solved=solved, places=places)
    return unsolvable | local | _figures.write(folder, figures)
