"""The lines of a table, cut into cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from .errors import InputError

DELIMITERS = ("\t", ";", ",", "|")
_HEADER_WITHIN = 200  # lines that are not blank
_WIDEST_HEADER = 20_000  # characters


def near_the_top(lines: list[str]) -> Iterator[int]:
    """The index of each line that could be the header."""
    filled = (i for i, line in enumerate(lines) if 0 < len(line.strip()) <= _WIDEST_HEADER)
    return islice(filled, _HEADER_WITHIN)


def split(line: str, delimiter: str, width: int = 0) -> list[str]:
    """One line's cells. Spaces split at wide gaps if that gives `width` cells, else at all gaps."""
    if not delimiter:
        cell = line.strip().rstrip(",;\t ")
        quoted = re.fullmatch(r'"((?:[^"]|"")*)"', cell)
        return [" ".join((quoted[1].replace('""', '"') if quoted else cell).split())]
    if delimiter == " ":
        wide = re.split(r"\s{2,}", line.strip())
        cells = wide if len(wide) == width else re.findall(r'"[^"]*"|\S+(?:\s[(\[]\S*[)\]])?', line)
        return [cell.strip('"') for cell in cells]
    return [cell.strip() for cell in next(csv.reader([line], **_dialect(delimiter)), [])]


def _dialect(delimiter: str) -> dict:
    return {"delimiter": delimiter, "skipinitialspace": True}


def rows(
    lines: list[str], start: int, delimiter: str, width: int, name: str
) -> Iterator[tuple[int, list[str]]]:
    """The line number and cells of each row from index `start` on. A quoted cell may span lines."""
    if delimiter not in DELIMITERS:
        for number, line in enumerate(lines[start:], start + 1):
            yield number, split(line, delimiter, width)
        return
    # A comment is cut short, so that a quotation mark in it opens nothing.
    rest = (re.sub(r"^\s*# .*", "#", line) + "\n" for line in lines[start:])
    reader = csv.reader(rest, **_dialect(delimiter))
    number = start + 1
    try:
        for cells in reader:
            inside = (part for cell in cells if "\n" in cell for part in cell.split("\n")[1:])
            if any(part.count(delimiter) >= width - 1 for part in inside):
                raise csv.Error
            yield number, [cell.strip() for cell in cells]
            number = start + reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{name}, line {number}: a cell runs on, most likely from a quotation mark that is "
            "not closed. Remove the mark, or close it."
        ) from None


def is_blank(row: list[str]) -> bool:
    """True of an empty row, and of the fence round a table pasted from the web."""
    return not any(row) or row[0].startswith("```")


def is_comment(row: list[str]) -> bool:
    """True of a row that begins with #, unless that is a spreadsheet's #REF! or ####."""
    return bool(re.match(r"#(?![A-Z/0]+[!?]|N/A|#{3})", row[0]))
