"""Whether a student's function does its own work, or hands it to this package."""

import sys
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from types import FrameType
from typing import Any

from ...book import programs
from ...book.programs.report import names
from ...book.programs.running import Limit, run
from ...book.programs.task import copied

_PACKAGE = Path(__file__).parents[2]
_FREE = ("bodies", "units", "errors", "records", "_checks", "course")


def _name(frame: FrameType) -> str:
    """The function's name, if it is one of the package's that does any astrodynamics."""
    package, _, module = str(frame.f_globals.get("__name__")).partition(".")
    ours = package == _PACKAGE.name and not module.startswith((*_FREE, "book.programs.running"))
    return frame.f_code.co_name if ours and not frame.f_code.co_name.startswith("<") else ""


def _calls(task: programs.Task, f: Callable[..., Any]) -> set[tuple[str, ...]]:
    """Each chain of calls within the package that `f` makes, outermost first."""
    chains = set()

    def note(frame: FrameType | None, event: str, _: Any) -> None:
        if event == "call" and frame and _name(frame):
            chain = []
            while frame and frame.f_code is not _calls.__code__:
                chain += [_name(frame)]
                frame = frame.f_back
            chains.add(tuple(filter(None, reversed(chain))))

    for case in islice(task.cases(0), 6):
        positional, keywords = task.split(copied(case.arguments))
        sys.setprofile(note)
        try:
            run(lambda: f(*positional, **keywords), {}, Limit(10))  # noqa: B023
        finally:
            sys.setprofile(None)
    return chains


def _lent(task: programs.Task) -> set[str]:
    """What the model solution itself builds on."""
    model = task.solution or task.reference
    return {name for chain in _calls(task, model) for name in chain[1:]} - {model.__name__}


def rule(task: programs.Task) -> str:
    """What the student is told."""
    lent = _lent(task)
    lines = [
        f"from {each.solution.__module__} import {each.name}"
        for each in programs.tasks()
        if each.name in lent and each.solution
    ]
    text = "Do the work yourself: a function that hands it to `bate_astro` earns nothing."
    earlier = " Paste in the earlier functions that it builds on, or else use ours:\n\n```python\n"
    return text + (earlier + "\n".join(lines) + "\n```") * bool(lines)


def complaint(task: programs.Task, f: Callable[..., Any]) -> str:
    """What to say of a function that breaks that rule; or nothing."""
    lent, chains = _lent(task), _calls(task, f)
    # A private function, such as a decorator's, is judged by the first public one that it calls.
    entered = {next((n for n in chain if n[0] != "_" or n in lent), "") for chain in chains}
    borrowed = sorted(entered - lent - {""})
    if not borrowed:
        return ""
    called = names(borrowed).replace("`", "")
    return f"Its results are right, but it has them from {called} of bate_astro. Write it yourself."
