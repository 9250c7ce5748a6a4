"""Export notebooks as slide decks that work offline, with live figures.

Each deck is one HTML file. Its figures move while the folder live-figures is beside it, and making
them runs some of the notebook's code. A deck is never overwritten unless you pass --force.
"""

from argparse import ArgumentParser, Namespace
from functools import partial


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="NOTEBOOK")
    parser.add_argument("--out", default="slides", metavar="DIR", help="by default, ./slides")
    parser.add_argument("--force", action="store_true", help="replace decks that exist")
    parser.add_argument("--stills", action="store_true", help="run no code, and move no figure")


def run(options: Namespace) -> int:
    from ..course import slides

    say = partial(print, flush=True)
    slides.write(options.paths, options.out, force=options.force, stills=options.stills, report=say)
    return 0
