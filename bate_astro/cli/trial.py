"""Try your own problems on many seeds, before a class meets them.

It reports the versions that cannot be solved, the answers that never change, and the slips that
would go unseen. --example prints a file of problems to start from.
"""

from argparse import ArgumentParser, Namespace
from textwrap import indent


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a Python file of problems")
    parser.add_argument("ids", nargs="*", metavar="ID", help="some of them (default: all)")
    parser.add_argument("--seeds", type=int, default=200, metavar="N", help="(default: 200)")
    parser.add_argument("--metric", action="store_true", help="as homework --metric sets them")
    parser.add_argument("--example", action="store_true", help="print a file to start from")


def run(options: Namespace) -> int:
    from .. import _files
    from ..course import copying
    from ..course.homework import own, trial
    from ..errors import InputError

    if options.example:
        print((copying.source() / "docs/own_problems.py").read_text("utf-8"), end="")
        return 0
    if options.file is None:
        raise InputError("Name a file of problems. For one: bate-astro trial --example > own.py")
    if options.seeds < 1:
        raise InputError(f"--seeds is {options.seeds}, and must be at least 1.")
    problems = own.read(_files.path("FILE", options.file))
    if unknown := [id for id in options.ids if id not in problems]:
        raise InputError(f"{options.file} has no {unknown[0]}. It has: {', '.join(problems)}.")
    failed = False
    for id in options.ids or problems:
        found = trial.attempt(problems[id], options.seeds, metric=options.metric)
        failed |= bool(found.failures)
        print(f"{'✗' if found.failures else '✓'} {id}: {found.summary}", flush=True)
        for line in (*found.failures, *(f"Note: {remark}" for remark in found.remarks)):
            print(indent(line, "    "))
    return int(failed)
