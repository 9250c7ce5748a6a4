"""Which columns of a class list make up a student's name, and which are ids."""

import re
from collections.abc import Sequence

from ...tables import simplify
from ._grid import Grid, is_code
from ._headings import FIRST, LAST, NAMING, WHOLE, kind, position, spelt


def named(grid: Grid, column: str | int) -> list[int]:
    """The column that the lecturer names by heading or number, or several with commas between."""
    if isinstance(column, int):
        if not 1 <= column <= len(grid.headings):
            raise grid.doubt(f"there is no column {column}.")
        return [column - 1]
    found = position(column, grid.headings)
    if len(found) > 1:
        raise grid.doubt(f"more than one column is headed {column!r}.")
    if not found and "," not in column:
        raise grid.doubt(f"no column is headed {column!r}.")
    return found or [i for part in split(column) for i in named(grid, part)]


def split(columns: str) -> list[str | int]:
    """The headings and numbers in text such as "First name, 3"."""
    parts = [part.strip() for part in columns.split(",")]
    return [int(part) if re.fullmatch("[0-9]{1,4}", part) else part for part in parts]


def coded(grid: Grid, index: int) -> bool:
    """True of a column that is empty, or holds mostly numbers, ids or addresses."""
    cells = grid.column(index)
    return 2 * sum(map(is_code, cells)) > len(cells) or not cells


def _one(grid: Grid, found: Sequence[int], what: str) -> int:
    if len(found) > 1:
        first, second = (grid.heading(i) for i in found[:2])
        raise grid.doubt(f"both {first!r} and {second!r} could be the {what}.")
    return found[0]


def _holds(grid: Grid, whole: int, part: int) -> float:
    """The share of the rows in which one column has the words of another, and more."""
    pairs = [(simplify(row[whole]), simplify(row[part])) for row in grid.rows.values() if row[part]]
    inside = [
        f" {small}" in f" {large}" and large.count(" ") > small.count(" ")
        if small.isascii()
        else small in large != small
        for large, small in pairs
    ]
    return sum(inside) / max(len(inside), 1)


def _is_whole(grid: Grid, index: int, neighbour: int) -> bool:
    """Whether "Name" is the whole name, or only the part that its neighbour lacks."""
    heading, other = grid.headings[index], grid.headings[neighbour]
    share = _holds(grid, index, neighbour)
    alphabets = {simplify(text)[0].isascii() for text in (heading, other)}
    if share >= 0.5 or kind(heading) == "whole" or len(alphabets) > 1:
        return True
    # Surnames of several words in every row are less likely than whole names beside nicknames.
    long = kind(other) == "first" and all(" " in cell for cell in grid.column(index))
    if share > 0.25 or long:
        raise grid.doubt(f"{heading!r} could be the whole name, or the part that {other!r} lacks.")
    return False


def _unheaded(grid: Grid) -> list[int]:
    """The column of names among ones of numbers and addresses."""
    rest = [i for i in range(len(grid.headings)) if not all(map(is_code, grid.column(i)))]
    if len(grid.headings) == 1:
        return [0]
    if len(rest) != 1:
        raise grid.doubt("it looks like several columns, with no heading that marks the names.")
    return rest


def name(grid: Grid) -> list[int]:
    """The columns that make up the name, in the order in which they are joined."""
    if not any(grid.headings):
        return _unheaded(grid)
    kinds = [kind(heading) for heading in grid.headings]
    naming = [i for i, each in enumerate(kinds) if each in NAMING]
    usable = [i for i in naming if not coded(grid, i)] or naming
    first, last = spelt(FIRST, grid.headings), spelt(LAST, grid.headings)
    if len(first) == len(last) == 1 and {*first, *last} & {*usable}:
        return first + last

    def of(*wanted: str) -> list[int]:
        return [i for i in usable if kinds[i] in wanted]

    first, last = of("first"), of("last")
    ranked = [i for i in spelt(WHOLE, grid.headings) if i in usable]
    whole = ranked or of("whole") or of("name")
    if first and last:
        if len(ranked) == 1 and max(_holds(grid, ranked[0], i) for i in first + last) >= 0.5:
            return ranked
    elif first or last:
        if not whole:
            if len([heading for heading in grid.headings if kind(heading) != "number"]) == 1:
                return first or last
            raise grid.doubt(f"{grid.heading((first or last)[0])!r} is only a part of the name.")
        index = _one(grid, of("name") if len(whole) > 1 and of("name") else whole, "name")
        if _is_whole(grid, index, (first or last)[0]):
            return [index]
        first, last = first or [index], last or [index]
    elif whole:
        return [_one(grid, whole, "name")]
    else:
        raise grid.doubt("no heading is known to mean a name.")
    given, family = _one(grid, first, "first name"), _one(grid, last, "last name")
    if simplify(grid.headings[family]) in map(simplify, ("姓", "姓氏", "성", "họ", "họ đệm")):
        return [family, given]
    particles = [i for i, each in enumerate(kinds) if each == "particle"]
    return [given, *particles, family, *of("second last")]


def ids(grid: Grid, name: Sequence[int]) -> list[int]:
    """The columns by which a platform could tell the students apart."""
    found = []
    for i, heading in enumerate(grid.headings):
        cells, meaning = grid.column(i), kind(heading)
        codes = bool(cells) and len(set(cells)) == len(cells) and all(map(is_code, cells))
        # Four characters are too many for the number of a row, and a mark has a point or is short.
        long = codes and all(re.fullmatch(r"#?[\w-]{4,}", cell) for cell in cells)
        if i not in name and (
            meaning == "id"
            or (codes and all(re.fullmatch(r"[^@]+@[^@]+", cell) for cell in cells))
            or (long and (meaning in ("number", "whole") or not any(grid.headings)))
        ):
            found.append(i)
    return found
