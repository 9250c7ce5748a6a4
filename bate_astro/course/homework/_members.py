"""Which rows of a class list are students."""

import re
from collections.abc import Iterator, Sequence

from ...tables import name_lines, simplify
from ._grid import Grid
from ._headings import kind, means, position


def is_canvas(grid: Grid) -> bool:
    """True of a Canvas gradebook that still has its row of the points possible."""
    top = list(grid.rows.values())[:3]
    places = zip(position("Student", grid.headings), position("ID", grid.headings), strict=False)
    return any(means(row[name], "label") and not row[id] for name, id in places for row in top)


def _is_stand_in(grid: Grid, row: list[str], name: str, canvas: bool) -> bool:
    """True of the student that a platform makes up for a teacher to look through."""
    words = sorted(simplify(name).split())
    if any(cell.endswith("_previewuser") for cell in row) or words == ["zzdemo", "zzstudent"]:
        return True
    official = [row[i] for i in position("SIS User ID", grid.headings)]
    logins = [row[i] for i in position("SIS Login ID", grid.headings)]
    if not (canvas or official or logins) or any(official):
        return False
    return words == ["student", "test"] or any(re.fullmatch("[0-9a-f]{40}", c) for c in logins)


def _teachers(grid: Grid) -> Iterator[tuple[int, str]]:
    """The line and role of everyone who has a role on the staff, and none as a student."""
    for i in (i for i, heading in enumerate(grid.headings) if kind(heading) == "role"):
        roles = {cell: re.split(r"\s*[,;]\s*", cell) for cell in grid.column(i)}
        learning = {c for c in roles if any(means(role, "learner") for role in roles[c])}
        staff = ("teacher", "staff") if learning else ("teacher",)
        teaching = {c for c in roles if any(means(r, each) for r in roles[c] for each in staff)}
        teaching -= learning
        yield from ((line, row[i]) for line, row in grid.rows.items() if row[i] in teaching)
        unknown = sorted(roles.keys() - teaching - learning)
        if unknown and len(roles) > 1:
            grid.notes.append(
                f"Kept those whose {grid.headings[i]} is {' or '.join(map(repr, unknown[:6]))}. "
                "Delete the row of anyone who is not to have the work."
            )


def leave_out(grid: Grid, name: Sequence[int], ids: Sequence[int]) -> None:
    """Take out of `grid` each row that is not a student's, or is a student's second, and say so."""
    canvas, teachers = is_canvas(grid), dict(_teachers(grid))
    ids = [i for i in ids if grid.column(i)]
    names = {line: " ".join(row[i] for i in name).strip() for line, row in grid.rows.items()}
    codes = {line: tuple(row[i].strip("#-") for i in ids) for line, row in grid.rows.items()}
    owners: dict[tuple[str, ...], set[str]] = {}
    for line, code in codes.items():
        owners.setdefault(code, set()).add(names[line].casefold())
    seen, reasons = set(), dict[str, list[int]]()
    for line, row in list(grid.rows.items()):
        text, code, why = names[line], codes[line], ""
        anonymous = bool(ids) and not any(code)
        if anonymous and not text:
            why = "no name and no id"
        elif not text and means(row[0], "label"):
            why = f"{row[0]!r} is not a student"
        elif (anonymous and means(text, "label")) or simplify(text) == "points possible":
            why = f"{text!r} is not a student"
        elif line in teachers:
            why = f"the role is {teachers[line]!r}"
        elif _is_stand_in(grid, row, text, canvas):
            why = f"{text!r} is the platform's test student"
        elif any(code) and code in seen and len(owners[code]) == 1:
            why = "the same name and id as an earlier line"
        else:
            seen.add(code)
        if why:
            reasons.setdefault(why, []).append(line)
            del grid.rows[line]
    grid.notes += [f"Left out {name_lines(lines)}: {why}." for why, lines in reasons.items()]
