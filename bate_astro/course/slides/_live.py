"""Give a deck the site's live figures, in a folder that all the decks beside it share.

A figure's parcel is of use only with the package that made it, so each edition of the package has
a folder of its own, and exporting one deck never stills another.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat

from ...book import _progress
from .. import _writing
from ..site import _figures, _parcels, page
from ._deck import Deck

FOLDER = "live-figures"
_PATIENCE = 600  # seconds for one notebook's figures
_PACKAGE = Path(__file__).parents[2]
_CHILD = f"import sys; sys.path.append(sys.argv[1]); import {__name__} as m; m.make(sys.argv[2])"


def _publish(scratch: Path, folder: Path) -> None:
    for path in sorted(scratch.iterdir()):
        _writing.replace(folder / path.name, path.read_bytes())


def runtime(out: Path, report: Callable[[str], None]) -> Path:
    """The folder under `out` that holds Python and the player, written if it is not whole."""
    scripts = [path.read_bytes() for path in sorted(_PACKAGE.glob("course/site/web/*"))]
    sources = [content for name, content in _parcels.course().items() if "pickle" not in name]
    folder = out / FOLDER / hashlib.sha256(b"".join(scripts + sources)).hexdigest()[:10]
    parcels = ["python", "numpy", "course", *page.PARCELS]
    names = ["live.js", "live.css", *(name + end for name in parcels for end in (".js", ".bin"))]
    if not all((folder / name).is_file() for name in names):
        report(f"Packing Python for the live figures. Keep {out / FOLDER} beside the decks.")
        with tempfile.TemporaryDirectory() as scratch:
            _parcels.write_runtime(Path(scratch))
            _publish(Path(scratch), folder)
    return folder


def _words(control: dict[str, Any]) -> list[str]:
    """What a control must have room to say."""
    return [control["label"], *map(str, control.get("options", []))]


def make(scratch: str) -> None:
    """Write the parcels of the notebook in `scratch`, and then what became of each figure."""
    notebook = nbformat.from_dict(json.loads(Path(scratch, "notebook.json").read_bytes()))
    faults: dict[int, str] = {}
    made = {}
    for number, figure in _figures.find(notebook, Path.cwd(), faults).items():
        code = [cell.source for cell in notebook.cells[: number + 1]]
        seen = _figures.still(notebook.cells[number]).data["image/png"]
        name = "figure-" + hashlib.sha256(json.dumps([code, seen]).encode()).hexdigest()[:12]
        try:
            _figures.write(Path(scratch, "parcels"), {name: figure.enlarged(1.5)})
        except Exception as error:  # the notebook's own code may raise anything
            faults[number] = f"{type(error).__name__}: {error}"
        else:
            words = [_words(control._described()) for control in figure.controls.values()]
            made[number] = {"data-figure": name, "data-controls": json.dumps(words)}
    Path(scratch, "made.json").write_text(json.dumps([made, faults]))


def _runnable(cell: Any, wanted: bool) -> dict[str, Any]:
    """A cell as `_figures.find` needs it, less IPython's magics and shell commands."""
    source = cell.source if cell.cell_type == "code" else ""
    return {
        "cell_type": cell.cell_type,
        "metadata": cell.metadata,
        "source": re.sub(r"(?m)^(%%?[a-z]|![^=]).*", "", source),
        "outputs": cell.outputs if wanted else [],
    }


def wake(deck: Deck, folder: Path) -> None:
    """Make the deck's live figures in `folder`. Any that cannot be made stays a still.

    That runs some of the notebook's code, which gets a process of its own.
    """
    home = deck.path.absolute().parent
    cells = [_runnable(cell, number in deck.figures) for number, cell in enumerate(deck.cells)]
    untracked = str(_progress.course_folder(home) or "")
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "parcels").mkdir()
        Path(scratch, "notebook.json").write_text(json.dumps({"cells": cells}))
        try:
            ran = subprocess.run(
                [sys.executable, "-c", _CHILD, str(_PACKAGE.parent), scratch],
                cwd=home,
                env=os.environ | {"MPLBACKEND": "agg", _progress.UNTRACKED: untracked},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_PATIENCE,
            )
            why = ran.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        except subprocess.TimeoutExpired:
            why = f"It was stopped after {_PATIENCE} seconds."
        if not Path(scratch, "made.json").exists():
            deck.warnings.append(f"Its figures are stills, since its code did not finish. {why}")
            return
        made, faults = json.loads(Path(scratch, "made.json").read_bytes())
        _publish(Path(scratch, "parcels"), folder)
    for number, fault in faults.items():
        deck.warnings.append(f"Cell {int(number) + 1}: Its figure is a still, because of {fault}")
    for number, attributes in made.items():
        deck.figures[int(number)].attrs |= attributes
        deck.runtime = f"{FOLDER}/{folder.name}"
