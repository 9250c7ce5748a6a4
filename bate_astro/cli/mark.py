"""Mark returned notebooks: a grade sheet, and a feedback page for each student.

The files may have any names and lie in any folders, or in a platform's zip file. Run it again when
more come in: the earlier work is kept, and only what is new is run. The students' code runs with
your permissions, so use an account or container that holds nothing else.
"""

import os
from argparse import ArgumentParser, Namespace
from itertools import count


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="ASSIGNMENT", help="the folder that homework wrote")
    parser.add_argument(
        "returned", nargs="?", metavar="RETURNED", help="(default: ASSIGNMENT/submitted)"
    )
    parser.add_argument(
        "--timeout", type=float, default=30, metavar="S", help="for one statement (default: 30)"
    )
    parser.add_argument("--jobs", type=int, metavar="N", help="notebooks to run at once")
    parser.add_argument("--afresh", action="store_true", help="keep nothing of earlier runs")


def run(options: Namespace) -> int:
    from .. import _files
    from ..course import _writing
    from ..course.homework import marking, reports
    from ..errors import InputError

    if not 1 <= options.timeout <= 86400:
        raise InputError(f"--timeout is {options.timeout:g}, and must be from 1 to 86400 seconds.")
    if options.jobs is not None and options.jobs < 1:
        raise InputError(f"--jobs is {options.jobs}, and must be at least 1.")
    folder = _files.path("ASSIGNMENT", options.folder)
    returned = _files.path("RETURNED", options.returned) if options.returned else None
    assignment, entries, strays = marking.gather(folder, returned, afresh=options.afresh)
    many, numbers = sum(entry.work is not None for entry in entries), count(1)
    kept = sum(entry.is_kept for entry in entries)
    earlier = f", {kept} of them from an earlier run" * bool(kept)
    print(f"{many} of {len(entries)} students have a notebook to mark{earlier}.", flush=True)

    def progress(entry: marking.Entry) -> None:
        total = entry.result.total
        score = entry.status if total is None else f"{total} of {assignment.out_of}"
        print(
            f"[{next(numbers):>{len(str(many))}}/{many}] {entry.student.name}: {score}", flush=True
        )

    out, workers = folder / marking.FOLDER, options.jobs or min(os.cpu_count() or 1, 4)
    with _writing.into(out):
        limits = {"seconds": options.timeout, "workers": workers, "afresh": options.afresh}
        marking.mark(folder, assignment, entries, progress=progress, **limits)
        aside = reports.write(out, assignment, entries, strays)

    notes = [f"{entry.student.name}: {note}" for entry in entries for note in entry.notes]
    notes += [f"{path} {why}, and was not marked." for path, why in strays]
    notes += [f"Your changes are kept in {path}." for path in aside]
    if missing := [entry.student.name for entry in entries if entry.status == "not handed in"]:
        more = f" and {len(missing) - 10} more" * (len(missing) > 10)
        notes.append(f"Nothing came from {'; '.join(missing[:10])}{more}.")
    for note in notes:
        print("Note:", "".join(c if c.isprintable() else "?" for c in note))
    upload = ", upload.csv for your platform" * (out / "upload.csv").exists()
    print(f"In {out}: grades.csv{upload}, and a page for each student in feedback.")
    return 0
