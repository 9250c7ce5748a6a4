"""Who is in the class, and a safe, lasting id for each of them."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ... import tables
from ...errors import InputError
from ...records import Record

_WHOLE = r"((student|full|display|pupil) )?names?|students?|nom|nombre|nome|naam"
_PARTS = {
    "first name": r"(student )?(first|given|fore) ?names?|first|prenom|vorname",
    "last name": r"(student )?(last|family|sur) ?names?|last|nom|nachname",
}


class Student(Record):
    """A `name` as the list gives it, and an `id` that is safe as a file name on every system."""

    name: str
    id: str
    columns: tuple[tuple[str, str], ...] = ()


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


def read_roster(
    path: str | Path, *, encoding: str | None = None
) -> tuple[list[Student], list[str]]:
    """The students in a file, and notes on whatever was assumed in reading it.

    The file has one name a line, or a column headed "name", or "first name" and "last name".
    """
    sheet = None
    with suppress(InputError):  # most lists do not split the name, and are read below
        sheet = tables.read(path, _PARTS, encoding=encoding)
    sheet = sheet or tables.read_list(path, "name", _WHOLE, encoding=encoding)
    names = [
        " ".join(parts).strip()
        for parts in zip(
            *(sheet.cells[c] for c in ("name", *_PARTS) if c in sheet.cells), strict=True
        )
    ]
    column = next(iter(sheet.cells))
    for row, name in enumerate(names):
        if not name:
            raise sheet.error(row, column, ". Fill in the name, or delete the row.")
        if not sheet.headings[column] and re.search(r"[\t;]|,.*[,@]|,\s*\d", name):
            cause = ', which looks like several columns. Head the column of names with "name".'
            raise sheet.error(row, column, cause)
    found, notes = students(names), list(sheet.notes)
    if sheet.title:
        notes.append(f"Taken as a title, not as a student: {'; '.join(sheet.title)}")
    for student, name, line in zip(found, names, sheet.lines, strict=True):
        if student.name != " ".join(name.split()):
            notes.append(f"Line {line} repeats a name, so that student is called {student.name}.")
        if re.fullmatch(r"[\W\d]*|(total|sum|average)\W*\d*", name.casefold()):
            notes.append(f"Line {line}, {name!r}, is taken as a student, but may not be a name.")
    return found, notes
