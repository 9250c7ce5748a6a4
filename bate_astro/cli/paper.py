"""Write a problem set or exam to print, with a version for each student, and its worked key.

The same seed and name give the same numbers as in `homework`. Open each file in a browser to print.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from . import _class_list, _saving


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("ids", nargs="*", metavar="ID", help="problems, such as 1.2 1.3")
    parser.add_argument("--problems", type=Path, metavar="FILE", help="your own, in a Python file")
    parser.add_argument("--versions", type=int, metavar="N", help="in place of a class list")
    parser.add_argument("--seed", help="any text; it decides everyone's numbers")
    parser.add_argument("--metric", action="store_true", help="set them in km and seconds")
    parser.add_argument("--name", default="Problem set", help="the title (default: Problem set)")
    parser.add_argument(
        "--points",
        nargs="+",
        type=float,
        metavar="N",
        help="for each problem (default: 1 an answer)",
    )
    parser.add_argument(
        "--formulas",
        nargs="*",
        metavar="CHAPTER",
        help="add a formula sheet (default: chapter 1 and those of the problems)",
    )
    parser.add_argument("--compact", action="store_true", help="keep no room for working")
    _saving.arguments(parser)
    _class_list.arguments(parser)


def run(options: Namespace) -> int:
    from ..course.homework import selection
    from ..course.paper import formulas, setting
    from ..course.paper.questions import plural
    from ..errors import InputError

    named = options.students is not None
    one_class = named != (options.versions is not None)
    if not (options.ids or options.problems) or not one_class or options.seed is None:
        raise InputError(
            "paper needs problems, a seed, and either a class list or a number of versions, as in: "
            "bate-astro paper 1.2 1.3 --seed spring --students class.csv (or --versions 4)"
        )
    problems = selection.select(options.ids, options.problems)
    chapters = []
    if options.formulas is not None:
        chapters = formulas.chapters(options.formulas or setting.chapters_of(problems))
    students = _class_list.read(options) if named else setting.anonymous(options.versions)
    paper = setting.make(
        problems,
        students,
        seed=options.seed,
        title=options.name,
        named=named,
        metric=options.metric,
        points=options.points,
        chapters=chapters,
        compact=options.compact,
    )
    stem = _saving.stem(options.name)
    pages = {f"{stem}.html": paper.students, f"{stem}-key.html": paper.key}
    theirs, key = _saving.save(options, {n: t.encode(errors="replace") for n, t in pages.items()})
    for note in paper.notes:
        print(f"Note: {note}")
    print(f"Wrote {plural(len(students), 'version')} in {theirs}, and the key in {key}.")
    print("Print them from a browser at 100%, on A4 or Letter, on one side or both.")
    return 0
