"""Find the table in a class list: its header if it has one, its delimiter and its rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ... import _cells, _files, _workbook
from ...errors import InputError
from ...records import text_table
from ...tables import name_lines, simplify
from ._headings import FIRST, LAST, NAMING, WHOLE, kind, may_be_a_person, position, spelt

_MOST_LINES = 100_000
_WIDEST = 20_000  # characters of a line, to judge its shape by
_SEVERAL = re.compile(r'[\t;|]|,\s*\S*[\d@]|^\d+\s*,|@.*,|",|,"')
_GLUED = (  # onto every name of a list with one column
    re.compile(r"(\d+)(?:[.):]\s*|\s+(?:[-–]\s+)?)([^\W\d].*)"),
    re.compile(r"(.+?)\s+[<(]?([^\s<(]+@[^\s>)]+)[>)]?"),
)


@dataclass
class Grid:
    """A file's name, its headings (all "" if it has none), and each row's cells by its line."""

    name: str
    headings: list[str]
    rows: dict[int, list[str]]
    notes: list[str]

    def column(self, index: int) -> list[str]:
        """The cells of a column that are filled in."""
        return [row[index] for row in self.rows.values() if row[index]]

    def heading(self, index: int) -> str:
        return self.headings[index] or f"Column {index + 1}"

    def doubt(self, cause: str) -> InputError:
        """A refusal that shows the columns, and how to name them."""
        shown = [
            (f"  {i + 1}", heading[:40], " | ".join(cell[:30] for cell in self.column(i)[:2]))
            for i, heading in enumerate(self.headings[:20])
        ]
        return InputError(
            f"{self.name}: {cause} Its columns are:\n{text_table((), shown)}\n"
            "Say which make up the name, by heading or by number, as in --name-columns 2,1 "
            "(and which is the id with --id-column)."
        )


def _readings(line: str) -> Iterator[tuple[str, list[str]]]:
    """The ways in which a line might be a header: each a delimiter and the headings."""
    line = re.sub(r"^\s*[#%]+ *(?=\w)", "", line)  # a header written as a comment
    for delimiter in _cells.DELIMITERS:
        if delimiter in line and len(cells := _cells.split(line, delimiter)) > 1:
            yield delimiter, cells
    yield "", _cells.split(line, "")
    if not any(delimiter in line.strip() for delimiter in _cells.DELIMITERS):
        wide, narrow = re.split(r"\s{2,}", line.strip()), _cells.split(line, " ")
        if _is_pair(narrow) and not _is_pair(wide) and (len(narrow) == 2 or not kind(line)):
            yield " ", narrow
        elif len(wide) > 1:
            yield " ", wide


def _is_pair(cells: list[str]) -> bool:
    return bool(spelt(FIRST, cells) and spelt(LAST, cells))


def _merit(line: str, delimiter: str, cells: list[str], is_first: bool) -> tuple[int, ...]:
    """How much a line looks like the header. It is () if the line may as well be a student."""
    known = [cell for cell in cells if kind(cell)]
    firm = [cell for cell in known if not may_be_a_person(cell)]
    named = any(kind(cell) in NAMING for cell in known)
    if not firm or simplify(line) == "student test":  # Canvas's own student
        return ()
    personal = re.fullmatch(r"[^,;\t]+, [^,;\t]+", line.rstrip(",;\t "))
    placed = is_first or (named and delimiter)
    if len(known) == 1 and (
        delimiter == " " or not (spelt(WHOLE, known) or (placed and not personal))
    ):
        return ()
    title = len(firm) == 1 and simplify(firm[0]) in ("student", "students")
    ruled = delimiter in _cells.DELIMITERS and len(firm) > 1  # spaced words may be only a title
    return named, ruled, _is_pair(cells), len(firm), not title


def _header(lines: list[str], wanted: Sequence[str]) -> tuple[tuple[int, ...], int, str, list[str]]:
    """The likeliest header: its merit, index, delimiter and headings. With none the index is -1."""
    best: tuple[tuple[int, ...], int, str, list[str]] = ((), -1, "", [""])
    for count, index in enumerate(_cells.near_the_top(lines)):
        for delimiter, cells in _readings(lines[index]):
            merit = _merit(lines[index], delimiter, cells, count == 0)
            if found := sum(bool(position(heading, cells)) for heading in wanted):
                merit = (1 + found, *merit)
            if merit > best[0]:
                best = (merit, index, delimiter, cells)
    return best


def _page(path: str | Path, encoding: str | None, wanted: Sequence[str]) -> _files.Text:
    """The lines of a text file, or of the first sheet of a workbook that has a column of names."""
    file = _files.path("path", path)
    data = _files.load(file)
    if not data.startswith(_workbook.SIGNATURE):
        return _files.decode(data, file.name, encoding, _MOST_LINES)
    pages = _workbook.pages(data, file.name, _files.MAX_BYTES, _MOST_LINES)
    chosen = max(pages, key=lambda title: sum(_header(pages[title], wanted)[0][:1]))
    others = ", ".join([repr(title) for title in pages if title != chosen][:8])
    notes = [f"Read the sheet {chosen!r}, and not {others}."] if others else []
    return _files.Text(file.name, pages[chosen], notes)


def _end(lines: list[str], index: int, delimiter: str, headings: list[str]) -> int:
    """Where a second table begins, with a blank line, a title and other headings, as in Teams."""
    for i in range(index + 2, len(lines) - 1) if delimiter else ():
        if not lines[i - 1].strip(" \t,;") and delimiter not in lines[i].rstrip(" \t,;"):
            cells = _cells.split(lines[i + 1][:_WIDEST], delimiter)
            if cells != headings and sum(bool(kind(cell)) for cell in cells) > 1:
                return i
    return len(lines)


def _body(text: _files.Text, index: int, delimiter: str, headings: list[str]) -> Grid:
    """The rows below line `index`, without comments, rules and repeats of the header."""
    grid, width = Grid(text.name, headings, {}, list(text.notes)), len(headings)
    if title := [line.strip(" \t,;") for line in text.lines[: max(index, 0)]]:
        shown = "; ".join(" ".join(line.split()) for line in title if line)
        grid.notes += [f"Taken as a title, not as a student: {shown[:400]}"] if shown else []
    if (end := _end(text.lines, index, delimiter, headings)) < len(text.lines):
        grid.notes.append(f"Stopped at line {end + 1}, where another table begins.")
    rows = _cells.rows(text.lines[:end], index + 1, delimiter, max(width, 2), text.name)
    filled = [(line, row) for line, row in rows if not _cells.is_blank(row)]
    # Brightspace puts # before its ids, and a list may number its rows #1, #2.
    hashed = bool(position("End-of-Line Indicator", headings) + position("OrgDefinedId", headings))
    hashed |= width > 1 and all(row[0].startswith("#") for _, row in filled)
    skipped: dict[str, list[int]] = {}
    for line, row in filled:
        if _cells.is_comment(row) and not (hashed and any(row[1:])):
            skipped.setdefault("a comment", []).append(line)
        elif row == headings:
            skipped.setdefault("a repeat of the header", []).append(line)
        elif re.fullmatch(r"[-=:+ ]{3,}", "".join(row)):
            skipped.setdefault("a rule", []).append(line)
        elif any(row[width:]) or (delimiter == " " and len(row) < width):
            advice = "Separate the cells with commas or tabs rather than spaces."
            if delimiter != " ":
                advice = f"Put a cell that holds {delimiter!r} in double quotation marks."
            raise text.error(
                line, f"the row has {len(row)} cells, but the header has {width}. {advice}"
            )
        else:
            grid.rows[line] = (row + [""] * width)[:width]
    if not grid.rows:
        raise InputError(f"{text.name} has no rows of data. Check that the whole table was saved.")
    grid.notes += [f"Skipped {name_lines(lines)}: {why}." for why, lines in skipped.items()]
    return grid


def _unglued(grid: Grid) -> Grid:
    """A list of one column, with the number or the address that every line has set apart."""
    for place, pattern in enumerate(_GLUED):
        found = {line: pattern.fullmatch(row[0]) for line, row in grid.rows.items()}
        parts = {line: match.groups() for line, match in found.items() if match}
        if len(parts) == len(found):
            grid.headings.append("")
            for line, both in parts.items():
                grid.rows[line][:1] = both if place else both[::-1]
            taken = ("number before", "address after")[place]
            grid.notes.append(f"The {taken} each name is no part of it.")
    return grid


def _unheaded(text: _files.Text, index: int) -> Grid:
    """Several columns below line `index`, under no heading that is known."""
    lines = text.lines[index + 1 :]
    shares = {mark: sum(mark in line for line in lines) for mark in _cells.DELIMITERS}
    delimiter = next(mark for mark in shares if shares[mark] > max(shares.values()) / 2)
    widths = [len(_cells.split(line[:_WIDEST], delimiter)) for line in lines]
    if shares[delimiter] > sum(map(bool, widths)) / 2:  # then the lines before them are a title
        index += next((i for i, width in enumerate(widths) if width > 1), 0)
    grid = _body(text, index, delimiter, [""] * min(max(widths), 200))
    (line, first), *rest = grid.rows.items()
    for i, cell in enumerate(first):
        if cell and rest[1:] and not is_code(cell) and all(is_code(row[i]) for _, row in rest):
            grid.headings = grid.rows.pop(line)
            grid.notes.append(f"Line {line} is taken as the headings.")
            break
    return grid


def is_code(cell: str) -> bool:
    """True of a number, an id or an address, and false of a name."""
    return bool(re.fullmatch(r"\S*[\d@]\S*", cell[:200]))


def read(path: str | Path, encoding: str | None, named: Sequence[str | int]) -> Grid:
    """The table in a file. `named` holds the columns that the lecturer asks for."""
    wanted = [column for column in named if isinstance(column, str)]
    text = _page(path, encoding, wanted)
    _, index, delimiter, headings = _header(text.lines, wanted)
    lines = [line for line in text.lines[index + 1 :] if line.strip()[:1] not in ("", "#")]
    # "Name," and "Nom Prénom" head two columns only if every row has two cells.
    width = len(headings)
    uneven = (len(_cells.split(line[:_WIDEST], delimiter, width)) != width for line in lines)
    whole = delimiter == " " and kind(text.lines[index]) == "whole"
    if (whole or (delimiter == "," and not any(headings[1:]))) and any(uneven):
        delimiter, headings = "", _cells.split(text.lines[index], "")
    grid = _body(text, index, delimiter, headings)
    if delimiter:
        return grid
    commas = 0 if named and index < 0 else 1 if index < 0 else 3  # as many as a name may hold
    for line in grid.rows:
        bare = re.sub(r'^"[^"]*"$', "", text.lines[line - 1].strip().rstrip(",;\t "))[:1000]
        if _SEVERAL.search(bare) or bare.count(",") > commas:
            return _unheaded(text, index)
    return _unglued(grid)
