"""Write the grade sheet, the platform's sheet and each student's feedback page.

``marks/.written.json`` is ``{"format": 1, "files": {name: SHA-256 as we wrote it}}``. A file that
the lecturer has changed since is set aside under another name, and never overwritten.
"""

import csv
import hashlib
import io
import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from ... import book
from ...book._finding import MARKS
from .. import _markup, _writing
from .._markup import text
from . import platform, selection
from .marking import Entry
from .platform import as_text
from .record import Assignment
from .results import Answered

_LEDGER = ".written.json"
_MOST_ERRORS = 5  # shown for one problem
_STYLE = """
.said { border-left: 4px solid; margin: .5em 0; padding: .1em .7em; overflow-wrap: anywhere }
.said pre { border: 0; background: none; margin: .3em 0; padding: 0; white-space: pre-wrap }
.points { float: right; margin-left: 1em; font-weight: normal; white-space: nowrap }
"""


def _sheet(
    assignment: Assignment, entries: Sequence[Entry], strays: Sequence[Sequence[str]]
) -> str:
    headings = [heading for heading, _ in entries[0].student.columns] if entries else []
    problems = [f"problem {id} (of {len(names)})" for id, names in assignment.asked.items()]
    file = io.StringIO()
    table = csv.writer(file)
    first = ["student", "id", *map(as_text, headings), "score", "out of", "status", *problems]
    table.writerow([*first, "file", "notes"])
    for entry in entries:
        student, result = entry.student, entry.result
        who = map(as_text, [student.name, student.id, *(cell for _, cell in student.columns)])
        points = [result.points(id) if result.answers else None for id in assignment.asked]
        words = map(as_text, [entry.file, " ".join(entry.notes)])
        table.writerow([*who, result.total, assignment.out_of, entry.status, *points, *words])
    for path, why in strays:
        row = ["no one's" if k == first.index("status") else "" for k in range(len(first))]
        table.writerow([*row, as_text(path), as_text(f"It {why}.")])
    return file.getvalue()


def _box(right: bool | None, body: str) -> str:
    return f'<div class="said" style="border-color:{MARKS[right][1]}">{body}</div>'


def _answer(name: str, answer: Answered) -> str:
    right = bool(answer.points)
    head = f"{MARKS[right][0]} <code>{text(name)}</code>"
    head += f" = {text(answer.received)}" * bool(answer.received)
    if "\n" in answer.text:
        return _box(right, f"{head}<pre>{text(answer.text)}</pre>")
    words = answer.text.lstrip("✓✗… ").removeprefix(f"{name} ")
    # Even our own words came through the student's kernel, so they carry mathematics and no HTML.
    return _box(right, f"{head}: {_markup.inline(text(words)) if answer.is_ours else text(words)}")


def _errors(entry: Entry, id: str) -> Iterator[str]:
    theirs = [(code, why) for problem, code, why in entry.result.errors if problem == id]
    for code, why in theirs[:_MOST_ERRORS]:
        shown = "\n".join(code[:600].splitlines()[:8])
        shown += "\n…" * (shown != code)
        yield _box(None, f"This statement failed:<pre>{text(shown)}</pre>{text(why)}")
    if len(theirs) > _MOST_ERRORS:
        yield _box(None, f"So did {len(theirs) - _MOST_ERRORS} more.")


def _problem(number: int, problem: book.Problem, entry: Entry, asked: Sequence[str]) -> str:
    points = f'<span class="points">{entry.result.points(problem.id)} of {len(asked)}</span>'
    answers = (_answer(name, entry.result.answers[problem.id][name]) for name in asked)
    title = selection.heading(number, problem).replace(".", r"\.", 1)  # or it begins a list
    heading = f"<h2>{points}{_markup.inline(title)}</h2>"
    return "\n".join([heading, _markup.html(problem.text), *_errors(entry, problem.id), *answers])


def _feedback(assignment: Assignment, entry: Entry) -> str:
    """It says what was wrong with an answer, but never gives the right one."""
    title = f"{assignment.name}: {entry.student.name}"
    parts = [f"<h1>{text(title)}</h1>"]
    if entry.work and entry.result.answers:
        score = f"<strong>{entry.result.total} of {assignment.out_of} points</strong>"
        parts.append(f"<p>{score}, for <code>{text(entry.work.file.path.name)}</code>.</p>")
    elif entry.status == "not handed in":
        parts.append("<p>No notebook of yours was found.</p>")
    else:
        parts.append("<p>Your work could not be marked. Please speak to your lecturer.</p>")
    parts += [*(_box(None, text(note)) for note in entry.told), *_errors(entry, "")]
    for number, problem in enumerate(entry.problems if entry.result.answers else (), 1):
        parts.append(_problem(number, problem, entry, assignment.asked[problem.id]))
    return _markup.document(title, "\n".join(parts), _STYLE)


def _store(files: dict[str, bytes], folder: Path) -> list[Path]:
    written: dict[str, str] = {}
    with suppress(OSError, ValueError, LookupError, TypeError):
        written = dict(json.loads((folder / _LEDGER).read_bytes())["files"])
    aside = []
    try:
        for name, content in files.items():
            path = folder / name
            old = path.read_bytes() if path.exists() else content
            if old != content and hashlib.sha256(old).hexdigest() != written.get(name):
                others = (path.with_stem(f"{path.stem}-edited-{n}") for n in count(1))
                aside.append(path.rename(next(p for p in others if not p.exists())))
            _writing.replace(path, content)
            written[name] = hashlib.sha256(content).hexdigest()
    finally:
        _writing.replace(folder / _LEDGER, json.dumps({"format": 1, "files": written}).encode())
    return aside


def write(
    folder: Path, assignment: Assignment, entries: Sequence[Entry], strays: Sequence[Sequence[str]]
) -> list[Path]:
    """Write them all into `folder`. Returns where the lecturer's changed files have gone."""
    files = {"grades.csv": "\ufeff" + _sheet(assignment, entries, strays)}
    totals = [entry.result.total for entry in entries]
    if sheet := platform.upload(assignment.students, assignment.name, totals, assignment.out_of):
        files["upload.csv"] = sheet
    files |= {f"feedback/{e.student.id}.html": _feedback(assignment, e) for e in entries}
    return _store({k: v.encode(errors="backslashreplace") for k, v in files.items()}, folder)
