"""Where a student stands: what is done, tried and left, by chapter, and what to do next."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ..errors import InputError
from ..records import text_table
from . import _progress, catalogue, programs

_MARKS = {"done": "✓", "tried": "✗", "left": "○"}
_TITLES = {
    "0": "Start",
    "D": "Projects",
    "R": "Reports",
    "M": "Mission design",
    "P": "Your library",
}
_ORDER = "0123456789PDRM"
_PROJECT_TASKS = {"D.2": ("next_event", "predict"), "D.5": ("rendezvous", "table_entries")}


class Item(NamedTuple):
    """One piece of work. `place` is a pattern for its notebook, from the course folder."""

    key: str
    chapter: str
    group: str
    label: str
    title: str
    place: str
    anchor: str = ""


def _items() -> Iterator[Item]:
    """All the work of the course: in each chapter the lectures' turns, and then the exercises."""
    for lecture in catalogue.lectures():
        turns = [p for p in catalogue.problems(f"lecture-{lecture}") if p.kind == "turn"]
        place = f"notebooks/{catalogue.padded(lecture)}-*.ipynb"
        group = "start page" if lecture == "0" else f"lecture {lecture}"
        group = (
            f"mission {lecture}" if any(a.unit == "plan" for t in turns for a in t.asked) else group
        )
        for number, turn in enumerate(turns, 1):
            title = f"{group}, your turn: {turn.title}"
            yield Item(turn.id, turn.chapter, group, str(number), title, place, turn.heading)
    waiting = dict(_PROJECT_TASKS)  # a project's programs come before its data sets
    for p in catalogue.problems():
        if p.asked and p.kind == "exercise":
            place = f"exercises/{catalogue.exercise_notebook(p.chapter)}"
            yield Item(p.id, p.chapter, "exercises", p.id, p.heading, place, p.heading)
        elif p.asked and p.kind == "project":
            place = f"notebooks/10{' abcde'[int(p.id[2])]}-*.ipynb"
            group = f"project {p.id[:3]}"
            for task in map(programs.task, waiting.pop(p.id[:3], ())):
                title = f"{group}, your program: {task.title}"
                yield Item(f"program:{task.name}", "D", group, task.name, title, place)
            yield Item(p.id, "D", group, p.id, p.heading, place)
    for number, task in enumerate((t for t in programs.tasks() if t.chapter != "D"), 1):
        key, place, anchor = (
            f"program:{task.name}",
            "exercises/library.ipynb",
            f"{number}. {task.title}",
        )
        yield Item(key, "P", "functions", task.name, f"your library: {task.title}", place, anchor)


class Standing:
    """A student's progress. `done`, `tried` and `left` list the ids, and `next` is one of them."""

    def __init__(self, folder: Path | None) -> None:
        if folder is None:
            raise InputError(
                "Progress is kept in your course folder, and this is not inside one. Go there, or "
                "make one with `bate-astro copy DIR`."
            )
        try:
            work = _progress.read(folder)
        except _progress.Unusable as reason:
            raise InputError(f"Your progress cannot be shown. {reason}") from reason
        self._folder = folder
        self._items = sorted(_items(), key=lambda item: _ORDER.index(item.chapter))
        self._states = {
            item.key: "left" if entry is None else "done" if entry["done"] else "tried"
            for item in self._items
            for entry in [work.get(item.key)]
        }
        self.done, self.tried, self.left = (
            [key for key, state in self._states.items() if state == wanted] for wanted in _MARKS
        )
        # Go on from the latest attempt: that itself if it is unfinished, or else what follows it.
        keys = list(self._states)
        latest = max(self.done + self.tried, key=lambda key: work[key]["last"], default=keys[0])
        onward = keys[keys.index(latest) :] + keys
        self.next = next((key for key in onward if self._states[key] != "done"), None)

    def _address(self, item: Item, heading: str = "") -> str:
        """The item's notebook as seen from the working directory, or nothing if it is gone."""
        found = sorted(self._folder.glob(item.place), key=lambda path: len(path.name))
        return _progress.link(found[0], heading) if found else ""

    def _link(self, text: str, item: Item) -> str:
        address = self._address(item, item.anchor)
        return f"[{text}]({address})" if address else text

    def _chapters(self) -> Iterator[tuple[str, list[Item], list[str]]]:
        for chapter, group in groupby(self._items, key=lambda item: item.chapter):
            items = list(group)
            states = [self._states[item.key] for item in items]
            counts = [str(states.count(state)) for state in _MARKS]
            yield _TITLES.get(chapter, f"Chapter {chapter}"), items, counts

    def _summary(self) -> tuple[str, Item | None]:
        counts = f"{len(self.done)} done, {len(self.tried)} tried, {len(self.left)} left."
        if self.next is None:
            return f"{counts} That is the whole course.", None
        verb = "go back to" if self.next in self.tried else "try"
        return f"{counts} Next, {verb}", next(i for i in self._items if i.key == self.next)

    def __repr__(self) -> str:
        rows = []
        for title, items, counts in self._chapters():
            unfinished = [item.key for item in items if item.key in self.tried]
            rows.append([title, *counts, ", ".join(unfinished)])
        summary, item = self._summary()
        summary += f" {item.title}\nin {unquote(self._address(item)) or item.place}" if item else ""
        return f"{text_table(['', *_MARKS, 'tried, and not yet right'], rows)}\n\n{summary}"

    def _repr_markdown_(self) -> str:
        summary, item = self._summary()
        parts = [f"{summary} **{self._link(item.title, item)}**." if item else summary]
        for title, items, counts in self._chapters():
            lines = []
            for group, members in groupby(items, key=lambda item: item.group):
                marked = (
                    f"{_MARKS[self._states[m.key]]}&nbsp;{self._link(m.label, m)}" for m in members
                )
                lines.append(f"- {group}: {' &ensp;'.join(marked)}")
            tally = ", ".join(f"{n} {state}" for n, state in zip(counts, _MARKS, strict=True))
            opened = " open" * (item in items)
            heading = f"<summary><b>{title}</b>: {tally}</summary>"
            parts.append("\n".join([f"<details{opened}>", heading, "", *lines, "", "</details>"]))
        return "\n\n".join(parts)
