"""The options that name a class list, and the account of what was read from it."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..course.homework import Student


def arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the class list")
    group.add_argument("--students", type=Path, metavar="FILE", help="text, CSV or .xlsx")
    group.add_argument("--encoding", help="of the class list, if its letters come out wrong")


def read(options: Namespace) -> "list[Student]":
    """The students of the list that the options name. Prints what was read."""
    from ..course.homework import read_roster

    students, notes = read_roster(options.students, encoding=options.encoding)
    print(f"Read {len(students)} students from {options.students.name}.")
    for note in notes:
        print(f"Note: {note}")
    return students
