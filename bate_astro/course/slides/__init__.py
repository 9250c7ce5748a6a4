"""Turn notebooks into reveal.js decks that need no network and no kernel. See docs/slides.md.

A deck is one HTML file, with stills. What makes its figures move is in a folder beside it.
"""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from ... import _files
from ...errors import InputError
from .. import _writing
from . import _live
from ._deck import Deck


def write(
    notebooks: Sequence[str | Path],
    out: str | Path,
    *,
    force: bool = False,
    stills: bool = False,
    report: Callable[[str], None] = lambda line: None,
) -> list[Path]:
    """Write each notebook's deck in the folder `out`. An old deck stays until the new is whole.

    With `stills`, none of a notebook's code is run. `report` hears of each deck and what it lacks.
    """
    folder = _files.path("--out", out)
    named: dict[str, Path] = {}
    for path in (_files.path("NOTEBOOK", notebook) for notebook in notebooks):
        other = named.setdefault(path.stem.casefold(), path)  # many disks ignore case
        if os.path.realpath(other) != os.path.realpath(path):
            raise InputError(
                f"{other} and {path} would both become {path.stem}.html. Rename one, or export "
                "them to different folders with --out."
            )
    decks = {folder / f"{path.stem}.html": Deck(path) for path in named.values()}
    with _writing.into(folder):
        if taken := [target for target in decks if os.path.lexists(target) and not force]:
            raise InputError(
                f"{taken[0]} exists. Pass --force to replace it, or --out another folder."
            )
        runtime = None
        if not stills and any(deck.figures for deck in decks.values()):
            try:
                runtime = _live.runtime(folder, report)
            except InputError as error:
                report(
                    f"The figures will be stills, for want of the Python that moves them. {error}"
                )
        for target, deck in decks.items():
            if runtime and deck.figures:
                _live.wake(deck, runtime)
            _writing.replace(Path(os.path.realpath(target)), deck.page().encode(errors="replace"))
            report("\n  ".join([f"Wrote {target}", *deck.warnings]))
    return list(decks)
