"""The options that name a class list, and the account of what was read from it."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..course.homework import Student

_SHOWN = 5


def arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the class list").add_argument
    add("--students", type=Path, metavar="FILE", help="names, or a platform's CSV or .xlsx")
    add("--encoding", help="of the class list, if its letters come out wrong")
    add(
        "--name-columns",
        metavar="A,B",
        help="the columns that make up a name, by heading or number, if they are not found",
    )
    add("--id-column", metavar="A", help="the column of ids to carry into the grades, likewise")


def read(options: Namespace) -> "list[Student]":
    """The students of the list that the options name. Prints what was read."""
    from ..course.homework import roster
    from ..errors import InputError
    from ..records import text_table

    if options.students is None:
        raise InputError("Name the class list, as in --students class.csv.")
    students, notes, name_from, id_from = roster.read(
        options.students, options.encoding, options.name_columns, options.id_column
    )
    count = len(students)
    print(f"Read {count} student{'s' * (count != 1)} from {Path(options.students).name}.")
    print(f"  Names: {' + '.join(name_from) or 'one a line'}")
    print(f"  Ids:   {', '.join(id_from) or 'none. To import grades, name one with --id-column.'}")
    rows = [
        [f"    {s.name}", *(" ".join(dict(s.columns)[heading].split()) for heading in id_from[:3])]
        for s in students[:_SHOWN]
    ]
    print(text_table((), rows))
    if count > _SHOWN:
        print(f"    and {count - _SHOWN} more, the last of them {students[-1].name}")
    for note in notes:
        print(f"Note: {note}")
    return students
