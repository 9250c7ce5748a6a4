"""Who is in the class, and a safe, lasting id for each of them."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError
from ...records import Record
from ...tables import name_lines
from . import _columns, _grid, _members
from ._headings import NAMING, kind, means, position


class Student(Record):
    """A `name` as the list gives it, and an `id` that is safe as a file name on every system.

    `columns` holds each (heading, cell) of the list that says who the student is: the parts of
    the name, the platform's ids and the section. It holds no grades.
    """

    name: str
    id: str
    columns: tuple[tuple[str, str], ...] = ()

    def _rows(self) -> list[tuple[str, str]]:
        return [("name", self.name), ("id", self.id)]


class Reading(NamedTuple):
    """A class list as read, with the headings of the columns that gave the names and the ids."""

    students: list[Student]
    notes: list[str]
    name_from: list[str]
    id_from: list[str]


def students(names: Iterable[str]) -> list[Student]:
    """Give each name an id: its plain letters, then a digest from which the numbers are drawn.

    Case, spacing and the way an accent is encoded do not matter, and nor does the rest of the list,
    except that a repeated name becomes "Name (2)".

    Examples
    --------
    >>> [student.name for student in students(["Zoë", "ZOË"])]
    ['Zoë', 'ZOË (2)']
    """
    found: dict[str, Student] = {}
    for given in names:
        name = first = " ".join(unicodedata.normalize("NFC", given).split())
        copy = 1
        while (digest := hashlib.sha256(name.casefold().encode()).hexdigest()[:10]) in found:
            copy += 1
            name = f"{first} ({copy})"
        letters = unicodedata.normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode()
        stem = "-".join(re.findall(r"[a-z0-9]+", letters))[:40].strip("-") or "student"
        found[digest] = Student(name, f"{stem}-{digest}")
    return list(found.values())


def _asked_for(argument: str, value: Any) -> list[str | int]:
    """The columns that an argument names. A number in digits counts from 1."""
    given = [] if value is None else list(value) if isinstance(value, list | tuple) else [value]
    if not all(type(each) is int or (isinstance(each, str) and each.strip()) for each in given):
        raise InputError(f"{argument} must name columns by heading or number, not {value!r:.60}.")
    found: list[str | int] = []
    for each in given:
        parts = _columns.split(each) if isinstance(each, str) else [each]
        found += parts if len(parts) == 1 or all(type(p) is int for p in parts) else [each]
    return found


def _carried(grid: _grid.Grid, used: Sequence[int]) -> list[int]:
    """The columns that say who a student is, in the file's order."""
    if grid.headings == [""]:
        return []
    kinds = (*NAMING, "middle", "particle", "section")
    found = {i for i, heading in enumerate(grid.headings) if kind(heading) in kinds}
    found = {i for i in found if kind(grid.headings[i]) == "section" or not _columns.coded(grid, i)}
    if not position("OrgDefinedId", grid.headings):  # then this alone shows it to be Brightspace's
        found |= {*position("End-of-Line Indicator", grid.headings)}
    return sorted({*found, *used})


def _cautions(grid: _grid.Grid, names: Sequence[str], name: Sequence[int]) -> Iterator[str]:
    """Notes on names that may not be what the lecturer takes them for."""
    digits = [bool(re.search(r"\d", text)) for text in names]
    odd = [
        f"Line {line}, {text!r}, is taken as a student, but may not be a name."
        for line, text, digit in zip(grid.rows, names, digits, strict=True)
        if not re.search(r"[^\W\d]", text)
        or means(text.rstrip("0123456789"), "label")
        or kind(text) in NAMING
        or re.search(r"[@:\x1b]|^#|\d{4}", text)
        or (digit and 2 * sum(digits) < len(names))
    ]
    yield from odd[:8]
    if odd[8:]:
        yield f"The same goes for {len(odd) - 8:,} more lines."
    if not any(grid.headings) and (grid.headings[1:] or all("," in text for text in names)):
        yield (
            f"No heading was found, so line {next(iter(grid.rows))}, {names[0]!r}, is a student. "
            "If that line holds headings, name the ones to use with --name-columns."
        )
    for i in (i for i in name if kind(grid.headings[i]) in ("first", "last", "name")):
        if lines := [line for line, row in grid.rows.items() if not row[i]]:
            yield f"{grid.headings[i]} is empty on {name_lines(lines)}."
    for i, heading in enumerate(grid.headings):
        if i in name or _columns.coded(grid, i):
            continue
        if kind(heading) == "middle":
            yield f"{heading!r} is not made part of the name. --name-columns can add it."
        elif not kind(heading) and all(text.isalpha() and text.isascii() for text in names):
            yield f"Each name is one word. If {grid.heading(i)!r} has the rest, use --name-columns."
            return


def _id_cautions(grid: _grid.Grid, ids: Sequence[int]) -> Iterator[str]:
    """Notes on ids by which a grade would reach nobody, or the wrong student."""
    for i in ids:
        counts, cells = Counter(grid.column(i)), {n: row[i] for n, row in grid.rows.items()}
        faults = {
            "is empty": [n for n in cells if not cells[n]],
            "is not unique": [n for n in cells if counts[cells[n]] > 1],
            "has been rounded by a spreadsheet": [
                n for n in cells if re.fullmatch(r"\d[.,]\d+[Ee]\+\d+", cells[n])
            ],
        }
        for fault, lines in faults.items():
            if lines:
                yield f"{grid.heading(i)} {fault} on {name_lines(lines)}: match no grades by it."


def read(
    path: str | Path,
    encoding: str | None,
    columns: Sequence[str | int] | str | int | None,
    id_column: str | int | None,
) -> Reading:
    """What `read_roster` returns, and which columns it came from."""
    for_name, for_id = _asked_for("columns", columns), _asked_for("id_column", id_column)
    asked = [*for_name, *for_id]
    parts = [p for each in asked if isinstance(each, str) for p in _columns.split(each)]
    grid = _grid.read(path, encoding, list(dict.fromkeys(asked + parts)))
    name = [i for each in for_name for i in _columns.named(grid, each)] or _columns.name(grid)
    chosen = [i for each in for_id for i in _columns.named(grid, each)]
    ids = list(dict.fromkeys(chosen + _columns.ids(grid, name)))
    turned = _members.is_canvas(grid) and name == position("Student", grid.headings)
    _members.leave_out(grid, name, ids)
    if not grid.rows:
        raise InputError(f"{grid.name} has no students. {' '.join(grid.notes)}")
    names = [" ".join(" ".join(row[i] for i in name).split()) for row in grid.rows.values()]
    for (line, row), text in zip(grid.rows.items(), names, strict=True):
        if empty := [i for i in chosen if not row[i]] if text else name:
            where = f"{grid.name}, line {line}: {grid.heading(empty[0])}"
            raise InputError(f"{where} is empty. Fill it in, or delete the row.")

    carried, filled = _carried(grid, name + ids), [i for i in ids if grid.column(i)]
    notes = [*grid.notes, *_cautions(grid, names, name), *_id_cautions(grid, filled)]
    found = []
    for student, text, (line, row) in zip(students(names), names, grid.rows.items(), strict=True):
        # Canvas lists "One, Sample". The id is drawn from the name as listed, however it is shown.
        shown = " ".join(text.split(", ")[::-1]) if turned and text.count(",") == 1 else text
        if student.name != text:
            shown += student.name.removeprefix(text)
            which = "".join(f", with {grid.heading(i)} {row[i]}," for i in filled[:1])
            notes.append(f"Line {line} repeats a name, so that student{which} is called {shown}.")
        found.append(Student(shown, student.id, tuple((grid.heading(i), row[i]) for i in carried)))
    name_from = [grid.heading(i) for i in name if carried]
    return Reading(found, notes, name_from, [grid.heading(i) for i in filled])


def read_roster(
    path: str | Path,
    *,
    encoding: str | None = None,
    columns: Sequence[str | int] | str | int | None = None,
    id_column: str | int | None = None,
) -> tuple[list[Student], list[str]]:
    """The students in a file, and notes on whatever was assumed or left out in reading it.

    The file is text or .xlsx: one name a line, a table with headings, or a learning platform's
    export. If it is not plain which columns hold the name, the error lists them. Then give
    `columns`, as headings or as numbers from 1, in the order in which to join them. `id_column`
    likewise names a column of ids whose heading is not known.
    """
    reading = read(path, encoding, columns, id_column)
    return reading.students, reading.notes
