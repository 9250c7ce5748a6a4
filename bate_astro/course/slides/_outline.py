"""Decide which cells make each slide, and which are its notes.

The slide types are Jupyter's own. A "slide" or "subslide" starts a page, a "fragment" joins it on a
key, and "skip" is left out. Prose with no type is what the lecturer says, so it goes to the notes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

NEXT = "next-slide"
"""The tag of a note that is about the slide below it."""
_STARTS = ("slide", "subslide")


@dataclass
class Slide:
    """The numbers of the cells that the room sees, and of those that only the presenter does."""

    shown: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)


def kind(cell: Any) -> str:
    """A cell's slide type. Where it has none, prose is "notes" and code is "-"."""
    settings = cell.metadata.get("slideshow")
    given = settings.get("slide_type") if isinstance(settings, dict) else None
    if given in (*_STARTS, "fragment", "skip", "notes"):
        return str(given)
    return "notes" if cell.cell_type == "markdown" else "-"


def _leads_in(note: Any, following: Any) -> bool:
    """Whether a note introduces the next slide, and says nothing of the one that it is under."""
    text = note.source.strip()
    if NEXT in note.metadata.get("tags", []):
        return True
    if note.cell_type != "markdown" or kind(following) not in _STARTS:
        return False
    return bool(text.endswith(":") or (text.startswith("#") and following.cell_type == "code"))


def _helps(cell: Any, start: Any) -> bool:
    return bool(cell.source == f'book.help("{start.metadata.get("problem")}")')


def slides(cells: Sequence[Any]) -> list[Slide]:
    """The slides, in order. Notes above the first one are its own."""
    found: list[Slide] = []
    waiting: list[int] = []
    for number, (cell, following) in enumerate(zip(cells, [*cells[1:], None], strict=False)):
        if kind(cell) in _STARTS:
            found.append(Slide([number], waiting))
            waiting = []
        elif kind(cell) == "notes":
            if not found or (following and _leads_in(cell, following)):
                waiting.append(number)
                continue
            found[-1].notes.append(number)
            if following and following.cell_type == "code" and kind(following) in _STARTS:
                waiting.append(number)  # that slide has no words of its own, so these may be them
        elif found and kind(cell) == "skip" and _helps(cell, cells[found[-1].shown[0]]):
            found[-1].notes.append(number)  # a turn's hints and solution
        elif found and kind(cell) != "skip":
            found[-1].shown.append(number)
    if found:
        found[-1].notes += waiting
    return found
