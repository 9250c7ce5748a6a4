"""Write a formula sheet for any chapters, to print from a browser."""

from argparse import ArgumentParser, Namespace

from . import _saving


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "chapters",
        nargs="*",
        metavar="CHAPTER",
        help="such as 2 or 1-3; M is mission design, and R the reports (default: 1-9)",
    )
    _saving.arguments(parser)


def run(options: Namespace) -> int:
    from ..course.paper import formulas

    chosen = formulas.chapters(options.chapters)
    name = f"formulas-{''.join(chosen)}.html"
    (path,) = _saving.save(options, {name: formulas.document(chosen).encode()})
    print(f"Wrote {path}. Print it from a browser.")
    return 0
