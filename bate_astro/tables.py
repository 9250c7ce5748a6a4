"""Read a table from a text file or a workbook, as people and their spreadsheets really save one.

The caller says which headings it wants. The header is the first line that has them, and the
delimiter is the one that splits that line into them, so neither is guessed from statistics.
Every row keeps its line number for messages. Whatever is assumed or skipped goes into `notes`.
"""

import math
import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Set
from dataclasses import dataclass
from numbers import Integral
from os import PathLike

from . import _cells, _checks, _files, _workbook
from .errors import InputError

__all__ = ["MAX_BYTES", "MAX_LINES", "Sheet", "name_lines", "read", "read_list", "simplify"]

MAX_BYTES = _files.MAX_BYTES
"""A larger file is refused before it is read."""
MAX_LINES = _files.MAX_LINES
"""A longer file is refused before it is parsed."""

_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eEdD][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_TO_PLAIN = {mark: str.maketrans(mark + "dD", ".ee", other + " '’") for mark, other in (".,", ",.")}


def simplify(heading: str) -> str:
    """A heading as lower-case words, without accents or punctuation. Patterns match this form.

    Examples
    --------
    >>> simplify("Élévation (°)"), simplify("RANGE_KM"), simplify("studentName")
    ('elevation deg', 'range km', 'student name')
    """
    _checks.instance("heading", heading, str, "text")
    text = re.sub("[°º˚]", " deg ", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading))
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


@dataclass(frozen=True, repr=False)
class Sheet:
    """The wanted columns of a file, as trimmed text.

    Attributes
    ----------
    name : str
        The file's name, for messages.
    headings : dict
        For each column found, its heading as the file spells it.
    cells : dict
        For each column found, one string a row. An empty cell is "".
    lines : list of int
        Each row's line in the file, counted from 1.
    title : list of str
        The lines above the header.
    ignored : list of str
        The headings of the other columns.
    delimiter : str
        What separates the cells: "" in a file of one column, " " for runs of spaces.
    notes : list of str
        What was assumed or skipped. Show these to the user.
    """

    name: str
    headings: dict[str, str]
    cells: dict[str, list[str]]
    lines: list[int]
    title: list[str]
    ignored: list[str]
    delimiter: str
    notes: list[str]

    def __len__(self) -> int:
        return len(self.lines)

    def __repr__(self) -> str:
        return f"<Sheet {self.name}: {len(self)} rows of {', '.join(self.cells)}>"

    def error(self, row: int, column: str, cause: str) -> InputError:
        """An error to raise about one cell, naming its line, heading and text. Rows start at 0."""
        column = _checks.choice("column", column, self.cells)
        _checks.instance("row", row, Integral, "a whole number")
        _checks.require(-len(self) <= row < len(self), f"row must be below {len(self)}.")
        text = self.cells[column][row]
        where = f"{self.name}, line {self.lines[row]}: {self.headings[column] or column}"
        return InputError(f"{where} is {repr(text[:60]) if text else 'empty'}{cause}")

    def numbers(self, *columns: str) -> dict[str, list[float]]:
        """The named columns as finite numbers, with a decimal point or a decimal comma.

        "1,234" could be either of two numbers. The rest of its column decides, or failing that
        the other columns do, so ask for all of them in one call. If nothing decides, it is an
        error.
        """
        columns = tuple(_checks.choice("column", column, self.cells) for column in columns)
        texts = {c: [_tidy_number(text) for text in self.cells[c]] for c in columns}
        marks = {c: [_possible_marks(text) for text in texts[c]] for c in columns}
        for column in columns:
            if "" in marks[column]:
                cause = ", but must be a number. Correct it, or delete the row."
                raise self.error(marks[column].index(""), column, cause)
        certain = {c: set(marks[c]) & {".", ","} for c in columns}
        overall = set().union(*certain.values()) or self._likely_marks(texts)
        values: dict[str, list[float]] = {}
        for column in columns:
            decided = certain[column] or overall
            if len(decided) != 1 and "either" in marks[column]:
                cause = (
                    ", whose mark could be a decimal mark or a thousands separator. Save the "
                    "file with one decimal mark throughout and no thousands separators."
                )
                raise self.error(marks[column].index("either"), column, cause)
            usual = min(decided, default=".")
            values[column] = [
                float(text.translate(_TO_PLAIN.get(mark) or _TO_PLAIN[usual]))
                for text, mark in zip(texts[column], marks[column], strict=True)
            ]
            for row, value in enumerate(values[column]):
                if not math.isfinite(value):
                    raise self.error(row, column, ", which is too large. Correct it.")
            grouped = (
                row
                for row, mark in enumerate(marks[column])
                if mark == "either" and usual not in texts[column][row]
            )
            if (first := next(grouped, None)) is not None:
                self.notes.append(
                    f"Line {self.lines[first]}: {texts[column][first]} is read as "
                    f"{values[column][first]:g}, since the decimal mark elsewhere is '{usual}'."
                )
        return values

    def _likely_marks(self, texts: Mapping[str, list[str]]) -> set[str]:
        """The decimal mark when every number that has a mark has three digits after it."""
        points, commas = (
            sum(any(mark in text for text in column) for column in texts.values()) for mark in ".,"
        )
        if not commas:
            return {"."}
        return {","} if not points and (commas > 1 or self.delimiter == ";") else set()


def _tidy_number(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.rstrip("°º ")).replace("−", "-").replace("–", "-")
    return text.removeprefix("'")  # a spreadsheet's sign for "keep this as text"


def _possible_marks(text: str) -> str:
    """The decimal mark: ".", ",", "either", "none" for a whole number, or "" for no number."""
    point, comma = _NUMBER["."].fullmatch(text), _NUMBER[","].fullmatch(text)
    if point and comma:
        return "either" if "." in text or "," in text else "none"
    return "." if point else "," if comma else ""


def _readings(line: str, several: bool) -> Iterator[tuple[str, list[str]]]:
    """The ways in which a line might be a header: each a delimiter and the headings."""
    line = line.lstrip("#% ")
    for delimiter in _cells.DELIMITERS:
        if delimiter in line and sum(map(bool, cells := _cells.split(line, delimiter))) > 1:
            yield delimiter, cells
    if several:
        yield " ", re.split(r"\s{2,}", line.strip())
        yield " ", _cells.split(line, " ")
    else:
        yield "", _cells.split(line, "")


def _find_header(
    lines: list[str], columns: Mapping[str, str], required: Collection[str]
) -> tuple[int, str, list[str], dict[str, list[int]]]:
    """The line that best matches: its index, delimiter, headings and each column's positions."""
    best: tuple[int, str, list[str], dict[str, list[int]]] = (0, "", [], {})
    top = (0, False, 0.0)
    for index in _cells.near_the_top(lines):
        for delimiter, cells in _readings(lines[index], several=len(required) > 1):
            found: dict[str, list[int]] = {}
            for position, heading in enumerate(map(simplify, cells)):
                if key := next((k for k in columns if re.fullmatch(columns[k], heading)), None):
                    found.setdefault(key, []).append(position)
            matched = sum(key in found for key in required)
            # Words between spaces may be only a title that mentions the columns, so they rank last.
            score = (matched, delimiter != " ", len(found) / max(len(cells), 1))
            if score[0] and score > top:
                best, top = (index, delimiter, cells, found), score
        if top[:2] == (len(required), True):
            break
    return best


def name_lines(numbers: list[int]) -> str:
    """Some line numbers for a message, cut short if there are many."""
    _checks.instance("numbers", numbers, list | tuple | range, "a list of line numbers")
    more = f" and {len(numbers) - 8:,} more" if len(numbers) > 8 else ""
    return f"line{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:8]))}{more}"


def _check_columns(columns: Mapping[str, str]) -> None:
    _checks.instance("columns", columns, Mapping, "a dict of patterns, by name")
    for key, pattern in columns.items():
        try:
            re.compile(pattern)
        except (re.error, TypeError):
            raise InputError(
                f"The pattern for {key} is no regular expression: {pattern!r:.40}."
            ) from None


def _source(
    path: str | PathLike[str],
    columns: Mapping[str, str],
    required: Collection[str],
    encoding: str | None,
) -> _files.Text:
    """The lines of a text file, or of the sheet of a workbook that best matches the columns."""
    file = _files.path("path", path)
    data = _files.load(file, MAX_BYTES)
    if not data.startswith(_workbook.SIGNATURE):
        return _files.decode(data, file.name, encoding, MAX_LINES)
    notes: list[str] = []
    pages = _workbook.pages(data, file.name, MAX_BYTES, MAX_LINES)
    fits = {
        title: sum(key in _find_header(lines, columns, required)[3] for key in required)
        for title, lines in pages.items()
    }
    chosen = max(pages, key=fits.__getitem__)
    if others := [repr(title) for title in pages if title != chosen]:
        notes.append(f"Read the sheet {chosen!r}, and not {', '.join(others[:8])}.")
    return _files.Text(file.name, pages[chosen], notes)


def _parse(
    text: _files.Text, columns: Mapping[str, str], required: Collection[str], headless: bool
) -> Sheet:
    name, lines, notes = text.name, list(text.lines), list(text.notes)
    index, delimiter, header, found = _find_header(lines, columns, required)
    if headless and not found:
        index, delimiter, header, found = -1, "", [""], {key: [0] for key in columns}
    if missing := [key for key in required if key not in found]:
        closest = f" The closest is line {index + 1}: {lines[index].strip()[:120]!r}."
        raise InputError(
            f"{name} has no column headed {' or '.join(missing)}.{closest if found else ''} It "
            f"needs a header line that names {', '.join(required)}."
        )
    for key, positions in found.items():
        if len(positions) > 1:
            raise InputError(
                f"{name}, line {index + 1}: both {header[positions[0]]!r} and "
                f"{header[positions[1]]!r} could be the {key}. Rename or delete one of them."
            )
    place = {key: positions[0] for key, positions in found.items()}
    cells: dict[str, list[str]] = {key: [] for key in place}
    kept: list[int] = []
    skipped: dict[str, list[int]] = {}
    for number, row in _cells.rows(lines, index + 1, delimiter, len(header), name):
        if _cells.is_blank(row):
            continue
        if _cells.is_comment(row):
            skipped.setdefault("a comment", []).append(number)
        elif row == header:
            skipped.setdefault("a repeat of the header", []).append(number)
        elif any(row[len(header) :]) or (delimiter == " " and len(row) < len(header)):
            advice = {
                ",": "If it has decimal commas, save the file with semicolons between the cells.",
                " ": "Separate the cells with commas or tabs rather than spaces.",
            }.get(delimiter, "Look for a stray delimiter.")
            raise InputError(
                f"{name}, line {number}: the row has {len(row)} cells, but the header has "
                f"{len(header)}. {advice}"
            )
        else:
            kept.append(number)
            for key, position in place.items():
                cells[key].append(row[position] if position < len(row) else "")
    if not kept:
        raise InputError(f"{name} has no rows of data. Check that the whole table was saved.")
    notes += [f"Skipped {name_lines(numbers)}: {why}." for why, numbers in skipped.items()]
    return Sheet(
        name=name,
        headings={key: header[position] for key, position in place.items()},
        cells=cells,
        lines=kept,
        title=[line.strip() for line in lines[: max(index, 0)] if line.strip(" \t,;|")],
        ignored=[h for i, h in enumerate(header) if h and i not in place.values()],
        delimiter=delimiter,
        notes=notes,
    )


def read(
    path: str | PathLike[str],
    columns: Mapping[str, str],
    *,
    optional: Collection[str] = (),
    encoding: str | None = None,
) -> Sheet:
    """Read some columns of a table that has a header.

    Parameters
    ----------
    path : str or path
        A text file with tabs, semicolons, commas, bars or spaces between its cells, or an .xlsx
        workbook, whose first sheet with those columns is read.
    columns : dict
        For each column, a regular expression that its whole heading matches after `simplify`.
        A heading goes to the first column that it matches.
    optional : collection of str
        The columns that may be absent.
    encoding : str, optional
        For a file without a byte-order mark. By default UTF-8, or else Windows-1252 with a note.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "moons.csv")
    ...     _ = file.write_text("Moons of Mars\\n\\nMoon;Period (h)\\nPhobos;7,65", "utf-16")
    ...     sheet = read(file, {"moon": "moon", "period": "period( h)?"})
    >>> sheet.lines, sheet.cells["moon"], sheet.numbers("period")
    ([4], ['Phobos'], {'period': [7.65]})
    """
    _check_columns(columns)
    _checks.instance("optional", optional, list | tuple | Set | dict | str, "a list of columns")
    required = [key for key in columns if key not in optional]
    return _parse(_source(path, columns, required, encoding), columns, required, headless=False)


def read_list(
    path: str | PathLike[str], column: str, heading: str, *, encoding: str | None = None
) -> Sheet:
    """Read one column, such as a list of names, from a file that may have no header.

    If some line has a heading that matches the pattern `heading`, the column under it is read as
    by `read`. If none has, every line is one entry. In a file of one column a comma is part of
    the entry, so "García, José" stays whole. The entries are ``sheet.cells[column]``.
    """
    _checks.instance("column", column, str, "a name")
    _check_columns({column: heading})
    columns = {column: heading}
    return _parse(_source(path, columns, columns, encoding), columns, columns, headless=True)
