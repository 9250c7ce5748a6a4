"""The sheet of grades that a learning platform imports."""

import csv
import io
import re
from collections.abc import Sequence

from .roster import Student


def as_text(cell: str) -> str:
    """A user's text, with an apostrophe wherever a spreadsheet would begin a formula."""
    return re.sub(r"(^|;)(?=\s*[=+\-@])", r"\1'", cell)


def upload(
    students: Sequence[Student], assignment: str, totals: Sequence[float | None], out_of: float
) -> str | None:
    """CSV text for the platform that the class list came from, or None if it had no ids."""
    if not students or not students[0].columns:
        return None
    file = io.StringIO()
    table = csv.writer(file)
    table.writerow([*(as_text(heading) for heading, _ in students[0].columns), as_text(assignment)])
    for student, total in zip(students, totals, strict=True):
        table.writerow([*(as_text(cell) for _, cell in student.columns), total])
    return file.getvalue()
