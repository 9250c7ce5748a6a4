"""Export the lectures' predictions as a quiz, for Moodle and for Canvas.

Each option's reply, and the explanation, become the question's feedback.
"""

from argparse import ArgumentParser, Namespace

from . import _saving


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "parts",
        nargs="*",
        metavar="PART",
        help="chapters, lectures or predictions, such as 1 2a 3b-home (default: a quiz a chapter)",
    )
    parser.add_argument("--name", help="the quiz's title")
    _saving.arguments(parser)


def run(options: Namespace) -> int:
    from ..course import quiz

    quizzes = quiz.select(options.parts, options.name)
    stem = _saving.stem(options.name or " ".join(["quiz", *options.parts]))
    files = {f"{stem}-moodle.xml": quiz.moodle(quizzes), f"{stem}-canvas.zip": quiz.canvas(quizzes)}
    moodle, canvas = _saving.save(options, files)
    for title, questions in quizzes.items():
        print(f"{title}: {len(questions)} question{'s' * (len(questions) > 1)}")
    print(f"In Moodle, import {moodle} into the question bank, as Moodle XML.")
    print(f"In Canvas, import {canvas} as course content, of the type QTI .zip file.")
    return 0
