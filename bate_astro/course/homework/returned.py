"""Find the notebooks that came back, and whose each one is.

A file is its sender's if its path names a student, as a platform's download does. Otherwise it is
the student's for whom the handout was made.
"""

import html
import json
import re
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property, partial
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import Any

from ... import _files
from ...errors import InputError
from .record import Assignment
from .roster import Student
from .senders import COPY, Senders

_MOST = 64_000_000  # bytes in a file
_AT_ONCE = 2  # seconds within which files were copied together, and their times say nothing
_NOTEBOOK = re.compile(rb'(?s)\W*\{.*"cell_type"')
_OPENING = re.compile(r'# ([\w-]+)(?:\\n|[\s",])+For <code>(.*?)</code>')  # also within JSON
UNREADABLE = (OSError, InputError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError)


@dataclass(frozen=True)
class File:
    """Its `path` is within the folder of returned work."""

    path: PurePosixPath
    time: float
    read: Callable[[], bytes]

    @cached_property
    def is_notebook(self) -> bool:
        """By its ending; or by its text, since browsers add endings of their own."""
        with suppress(*UNREADABLE):
            return self.path.suffix.casefold() == ".ipynb" or bool(_NOTEBOOK.match(self.read()))
        return False


@dataclass
class Work:
    """A notebook's code and prose, as (type, text, nbgrader's name); or why it has none."""

    file: File
    cells: list[tuple[str, str, str]] = field(default_factory=list)
    fault: str = ""
    made_for: Student | None = None
    beside: list[File] = field(default_factory=list)


@dataclass
class Returned:
    """Each student's notebooks and other files, by id, and notes on the files that are no one's."""

    work: dict[str, list[Work]] = field(default_factory=dict)
    others: dict[str, list[File]] = field(default_factory=dict)
    strays: list[tuple[str, str]] = field(default_factory=list)


def _member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.file_size > _MOST:
        raise _files.too_large(entry.filename, _MOST)
    return archive.read(entry)


def _unpacked(file: File, source: Any, depth: int = 2) -> Iterator[File]:
    """The files in a zip archive; or, if it is none, the file itself."""
    try:
        archive = zipfile.ZipFile(source or BytesIO(file.read()))
    except UNREADABLE:
        yield file
        return
    for entry in (entry for entry in archive.infolist() if not entry.is_dir()):
        try:
            time = datetime(*entry.date_time).timestamp()
        except ValueError:
            time = file.time
        path = file.path / entry.filename.replace("\\", "/").lstrip("/")
        inner = File(path, time, partial(_member, archive, entry))
        yield from _unpacked(inner, None, depth - 1) if depth and _is_zip(path) else [inner]


def _is_zip(path: Path | PurePosixPath) -> bool:
    return path.suffix.casefold() == ".zip"


def _found(root: Path, skipped: Collection[Path]) -> Iterator[File]:
    for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
        if path.is_dir() or any(parent in skipped for parent in (path, *path.parents)):
            continue
        name = PurePosixPath(path.relative_to(root).as_posix() if root.is_dir() else path.name)
        file = File(name, path.lstat().st_mtime, partial(_files.load, path, _MOST))
        if path.is_file() or path.is_symlink():
            yield from _unpacked(file, path) if _is_zip(path) else [file]


def _cells(notebook: Any) -> list[tuple[str, str, str]]:
    found = []
    for cell in notebook["cells"]:
        marks = (cell.get("metadata") or {}).get("nbgrader") or {}
        text = "".join(cell.get("source") or "").replace("\r\n", "\n")
        text = text.encode(errors="replace").decode()
        form = "code" if marks.get("solution") else cell.get("cell_type")  # one key can change it
        found.append((form, text, str(marks.get("grade_id", ""))))
    return found


def _opened(file: File, assignment: Assignment) -> Work:
    work, content = Work(file), b""
    try:
        content = file.read()
        content = content.decode(json.detect_encoding(content), "replace").encode()
        work.cells = _cells(json.loads(content))
    except UNREADABLE as error:
        work.fault = f"cannot be read ({str(error).rstrip('.')})"
    except (ValueError, LookupError, TypeError, AttributeError):
        work.fault = "is damaged, or is not a notebook" if content else "is empty"
    text = "".join(cell[1] for cell in work.cells) or content.decode(errors="replace")
    opening = _OPENING.search(text)
    name = opening and html.unescape(opening[2])
    # Some editors drop the metadata, and some students the first cell.
    made_for = [s for s in assignment.students if f'"{s.id}"'.encode() in content]
    made_for += [student for student in assignment.students if student.name == name]
    work.made_for = next(iter(made_for), None)
    if opening and opening[1] != assignment.name:
        work.fault = f"is the handout of another assignment, {opening[1]}"
    return work


def gather(root: Path, assignment: Assignment, skipped: Collection[Path] = ()) -> Returned:
    """Sort the files in a folder or zip archive among the students."""
    hidden = re.compile(r"(^|/)(\.|__MACOSX/|__pycache__/|Thumbs\.db$|desktop\.ini$)")
    files = [file for file in _found(root, skipped) if not hidden.search(str(file.path))]
    returned, senders = Returned(), Senders(assignment.students)
    for file in files:
        work = _opened(file, assignment) if file.is_notebook else None
        ids = senders.of(file.path, work.made_for if work else None)
        if len(ids) != 1:
            why = "is a zip archive that cannot be opened" if _is_zip(file.path) else ""
            why = why or (work.fault if work else "is not a notebook")
            returned.strays.append((str(file.path), why or "names no one student of the class"))
        elif work is None:
            returned.others.setdefault(min(ids), []).append(file)
        else:
            if senders.of(file.path.parent):  # a folder of their own
                work.beside = [f for f in files if f.path.parent == file.path.parent]
                work.beside = [f for f in work.beside if not f.is_notebook]
            returned.work.setdefault(min(ids), []).append(work)
    return returned


def latest(versions: Sequence[Work]) -> Work:
    """The one saved last. Of those saved together: the highest copy number, then the longest."""

    def rank(work: Work) -> tuple[int, int]:
        copy = COPY.search(work.file.path.name)
        number = int(next(filter(None, copy.groups()), 1)) if copy else 0
        return number, sum(len(text) for _, text, _ in work.cells)

    last = max(work.file.time for work in versions)
    return max((work for work in versions if last - work.file.time <= _AT_ONCE), key=rank)
