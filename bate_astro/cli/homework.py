"""Write a notebook for each student, with numbers of their own, to be marked by `bate-astro mark`.

The same seed and name always give the same numbers. The course's worked solutions are public, and
a student can run them on any numbers. Those in a file of your own never reach a student.
"""

from argparse import ArgumentParser, Namespace

from . import _class_list


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "ids", nargs="*", metavar="ID", help="exercises, tasks and turns: 1.3 kepler 1b-shape"
    )
    parser.add_argument("--problems", metavar="FILE", help="your own problems: see trial --example")
    parser.add_argument("--seed", help="any text; it decides everyone's numbers")
    parser.add_argument("--name", default="homework", help="of the assignment (default: homework)")
    parser.add_argument("--out", metavar="DIR", help="a new folder (default: ./NAME)")
    parser.add_argument("--metric", action="store_true", help="set them in km and seconds")
    parser.add_argument("--list", action="store_true", help="list the exercises that have variants")
    parser.add_argument(
        "--tasks", action="store_true", help="list the programs and derivations that can be set"
    )
    _class_list.arguments(parser)


def _tasks(chapters: list[str]) -> list[str]:
    from .. import book
    from ..book import catalogue, programs
    from ..course.homework.assignment import is_settable

    wanted = {problem.chapter for problem in book.problems(*chapters)}
    turns = book.problems(*(f"lecture-{name}" for name in catalogue.lectures()))
    rows = [(task.chapter, task.name, "function", task.title) for task in programs.tasks()]
    for problem in (*book.problems(), *turns):
        if is_settable(problem) and not problem.vary:
            kind = next(a.unit for a in problem.asked if not a.is_value and a.unit != "choice")
            rows.append((problem.chapter, problem.id, kind, problem.title))
    order = [key for key in book.chapters() if key in wanted]
    return [
        f"{id:<22}{kind:<12}{title}" for key in order for c, id, kind, title in rows if c == key
    ]


def run(options: Namespace) -> int:
    from .. import _files, book
    from ..course import homework
    from ..course.homework import selection
    from ..errors import InputError

    if options.list:
        print("\n".join(f"{p.id:<6}{p.title}" for p in book.problems(*options.ids) if p.vary))
    if options.tasks:
        print("\n".join(_tasks(options.ids)))
    if options.list or options.tasks:
        return 0
    if not (options.ids or options.problems) or options.students is None or options.seed is None:
        raise InputError(
            "homework needs exercises, a class list and a seed, as in: "
            "bate-astro homework 1.2 1.3 --students class.csv --seed spring"
        )
    students = _class_list.read(options)
    folder = _files.path("--out", options.out or options.name)
    file = None if options.problems is None else _files.path("--problems", options.problems)
    notes = homework.write(
        options.ids,
        students,
        seed=options.seed,
        folder=folder,
        name=options.name,
        metric=options.metric,
        problems=file,
    )
    chosen = selection.select(options.ids, file)
    if public := [problem.id for problem in chosen if not selection.is_own(problem)]:
        notes.append(f"The course has public solutions to {', '.join(public)}.")
    for note in notes:
        print(f"Note: {note}")
    print(
        f"Set {', '.join(problem.id for problem in chosen)}.\n"
        f"Each student's notebook is in {folder / 'handouts'}. Keep the rest of {folder} to "
        f"yourself.\nWhen they come back: bate-astro mark {folder} RETURNED"
    )
    return 0
