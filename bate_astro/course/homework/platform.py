"""The sheet of grades that a learning platform imports. docs/class-lists.md cites the formats."""

import csv
import io
import math
import re
from collections.abc import Sequence

from ...errors import InputError
from ...tables import simplify
from ._headings import kind, position
from .roster import Student

_CANVAS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
_END = "End-of-Line Indicator"


def as_text(cell: str) -> str:
    """A user's text, with an apostrophe wherever a spreadsheet would begin a formula.

    That is also after a semicolon, a tab or a line's end, where some settings begin a new cell.

    Examples
    --------
    >>> as_text("=1+1"), as_text("Anne-Marie"), as_text("A;@B")
    ("'=1+1", 'Anne-Marie', "A;'@B")
    """
    return re.sub(r"""(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""", r"\1'", cell)


def _number(value: float | None) -> str:
    if value is not None and not math.isfinite(value):
        raise InputError(f"A grade must be a number, or None for a blank, but one is {value}.")
    return "" if value is None else f"{round(value, 4) + 0.0:.4f}".rstrip("0").rstrip(".")


def _is_id(heading: str, cells: Sequence[str], students: Sequence[Student]) -> bool:
    """A column that is carried is an id, unless it is the section or only repeats the name."""
    if kind(heading) in ("section", "middle", "first", "last") or not any(cells):
        return False
    return kind(heading) == "id" or any(
        not {*simplify(cell).split()} <= {*simplify(student.name).split()}
        for cell, student in zip(cells, students, strict=True)
    )


def upload(
    students: Sequence[Student], assignment: str, totals: Sequence[float | None], out_of: float
) -> str | None:
    """CSV text for the platform that the class list came from, or None if the list had no id.

    `totals` has one entry for each student, and None leaves a blank. Save the text as UTF-8.

    Examples
    --------
    >>> student = Student("Sample One", "sample-one", (("OrgDefinedId", "#007"),))
    >>> upload([student], "week1", [7.5], 10).splitlines()
    ['OrgDefinedId,week1 Points Grade,End-of-Line Indicator', '#007,7.5,#']
    """
    if len(totals) != len(students):
        raise InputError(f"There are {len(students)} students, but {len(totals)} totals.")
    table: dict[str, list[str]] = {}
    for row, student in enumerate(students):
        for heading, cell in student.columns:
            cells = table.setdefault(heading, [""] * len(students))
            cells[row] = cells[row] or cell
    ids = [heading for heading, cells in table.items() if _is_id(heading, cells, students)]
    if not ids:
        return None

    def column(wanted: str) -> list[str]:
        found = position(wanted, list(table))
        return list(table.values())[found[0]] if found else []

    title, grades, blank = as_text(assignment), list(map(_number, totals)), [""] * len(students)
    top, end, quoting = [], [], False
    official = column("SIS User ID") or column("SIS Login ID")
    if column("ID") and (official or list(table) == ["Student", "ID", "Section"]):
        # Canvas refuses other headings than these, in this order, even where its export had them.
        sheet = {heading: column(heading) or blank for heading in _CANVAS}
        sheet["Student"] = column("Student") or [student.name for student in students]
        top = [["Points Possible", "", "", "", "", _number(out_of)]]
    elif column("OrgDefinedId") or (column("Username") and column(_END)):
        sheet = {key: column(key) for key in ("OrgDefinedId", "Username") if any(column(key))}
        title, end = f"{title} Points Grade", ["#"]
    else:
        # Moodle asks which column is which. Blackboard goes by Username, and wants the quotes.
        sheet = {h: cells for h, cells in table.items() if any(cells) and kind(h) != "section"}
        quoting = True
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL if quoting else csv.QUOTE_MINIMAL)
    writer.writerows([[*map(as_text, sheet), title, *[_END] * len(end)], *top])
    for *who, grade in zip(*sheet.values(), grades, strict=True):
        writer.writerow([*map(as_text, who), grade, *end])
    return file.getvalue()
