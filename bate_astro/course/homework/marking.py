"""Take returned notebooks to a mark for each student on the class list."""

import hashlib
import multiprocessing
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ... import __version__, book
from ...book.cells import blanks
from ...errors import AstroError, InputError
from . import rebuilding, record, results, returned
from .results import Result
from .roster import Student

FOLDER = "marks"
_NOT_RETURNED = (FOLDER, "source", "handouts", "release", "autograded", "feedback")
_NOR = (record.FILE, record.OWN, "key.csv", "nbgrader_config.py", "gradebook.db", "grades.csv")


@dataclass
class Entry:
    """One student's line of the sheet. `notes` are for the lecturer, and `told` for the student."""

    student: Student
    problems: Sequence[book.Problem]
    status: str = "not handed in"
    work: returned.Work | None = None
    result: Result = field(default_factory=Result)
    notes: list[str] = field(default_factory=list)
    told: list[str] = field(default_factory=list)
    is_kept: bool = False
    """Whether the notebook is that of an earlier run."""

    @property
    def file(self) -> str:
        return str(self.work.file.path) if self.work else ""


def _kept(folder: Path, name: str) -> Path:
    return folder / FOLDER / ".results" / f"{name}.json"


def _entry(
    student: Student,
    assignment: record.Assignment,
    found: returned.Returned,
    earlier: returned.Work | None,
) -> Entry:
    entry, theirs = Entry(student, assignment.versions(student.id)), found.work.get(student.id, [])

    def is_homework(work: returned.Work) -> bool:
        placed = rebuilding.sections(work.cells, entry.problems, assignment.asked)
        return any(problem for problem, _ in placed)

    for work in theirs:
        if not work.fault and work.made_for and not is_homework(work):
            work.fault = "has none of this assignment's problems"
    sound = [work for work in theirs if not work.fault]
    faults = [(work.file.path, work.fault) for work in theirs if work.fault]
    if not theirs:
        faults = [(file.path, "is not a notebook") for file in found.others.get(student.id, [])]
    entry.notes += [f"{path} {fault}." for path, fault in faults]
    entry.told += [f"{path.name} {fault}, and was not marked." for path, fault in faults]
    candidates = [*sound, *filter(None, [earlier])]
    if not candidates:
        entry.status = "not marked" if faults else entry.status
        return entry

    def merit(work: returned.Work) -> tuple[bool, ...]:
        """Scratch work, a classmate's notebook or an untouched handout displaces no real work."""
        texts = {text.strip() for _, text, _ in work.cells}
        is_begun = any(blanks(problem).strip() not in texts for problem in entry.problems)
        return is_homework(work), work.made_for in (None, student), is_begun

    best = max(map(merit, candidates))
    work = returned.latest([work for work in candidates if merit(work) == best])
    if work is earlier:  # the files beside it may be new
        work = next((new for new in sound if new.cells == work.cells), work)
    entry.work, entry.is_kept = work, work is earlier
    if others := [str(other.file.path) for other in sound if other.cells != work.cells]:
        which = f"{entry.file}{', from an earlier run,' * entry.is_kept}"
        entry.notes.append(f"{which} was marked, and not {', '.join(others)}.")
    if work.made_for and work.made_for.id != student.id:
        entry.notes.append(f"This is the handout of {work.made_for.name}.")
        entry.told.append("This was not your own handout. It was marked with your own numbers.")
    return entry


def _beside(work: returned.Work) -> dict[str, bytes]:
    contents = {}
    for file in work.beside:
        with suppress(*returned.UNREADABLE):  # the code that wants it will say so
            contents[file.path.name] = file.read()
    return contents


def _in_worker(*job: Any) -> Result:
    from . import grading  # nbgrader is slow to load, and only the workers need it

    return grading.mark(*job)


def _graded(
    folder: Path, jobs: Sequence[tuple[Any, ...]], seconds: float, workers: int
) -> Iterator[tuple[str, Result]]:
    """Each job's student and result, as they come."""
    if find_spec("nbgrader") is None:
        raise AstroError(
            "Marking needs nbgrader. In a checkout, `python run.py mark` installs it. Elsewhere: "
            "pip install nbgrader"
        )
    with tempfile.TemporaryDirectory(prefix="marking-", ignore_cleanup_errors=True) as scratch:
        start = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(min(workers, len(jobs)), start)
        try:
            common = _in_worker, folder.absolute(), Path(scratch)
            waiting = {pool.submit(*common, *job, seconds): job[0] for job in jobs}
            for done in as_completed(waiting):
                yield waiting[done], done.result()
        except BrokenProcessPool:
            raise AstroError(
                "A marking process was killed, perhaps for want of memory. The marks so far are "
                "kept: run this again, with --jobs 1."
            ) from None
        finally:
            for worker in multiprocessing.active_children():
                worker.kill()  # its kernel ends when it finds itself alone
            pool.shutdown(cancel_futures=True)


def gather(
    folder: Path, root: Path | None, *, afresh: bool = False
) -> tuple[record.Assignment, list[Entry], list[tuple[str, str]]]:
    """The assignment, what each student handed in, and the files that are no one's.

    With no `root`, the work is that in the folder's "submitted", and that of earlier runs.
    """
    assignment, found = record.read(folder), returned.Returned()
    place = root or folder / "submitted"
    if place.exists():
        real = place.resolve()
        ours = {(folder / name).resolve() for name in (*_NOT_RETURNED, *_NOR)}
        found = returned.gather(real, assignment, ours - {real, *real.parents})
    entries, everyone = [], assignment.students
    for student in everyone:
        file = _kept(folder, f"{student.id}.work")
        earlier = None if afresh else results.kept_work(file, everyone)
        entries.append(_entry(student, assignment, found, earlier))
    if not (found.work or found.strays or found.others) and (
        root or not any(entry.work for entry in entries)
    ):
        lack = f"notebook in {place}" if place.exists() else place
        raise InputError(f"There is no {lack}. Name the folder or zip file of returned notebooks.")
    return assignment, entries, found.strays


def mark(
    folder: Path,
    assignment: record.Assignment,
    entries: Sequence[Entry],
    *,
    seconds: float,
    workers: int,
    afresh: bool,
    progress: Callable[[Entry], None],
) -> None:
    """Fill in the result of each entry that has a notebook, and report each one that is run."""
    own = assignment.own.read_bytes() if assignment.own else b""
    by_id, jobs, digests = {entry.student.id: entry for entry in entries}, [], {}

    def enter(id: str, result: Result) -> None:
        entry = by_id[id]
        entry.result, entry.status = result, "not marked" if result.failure else "marked"
        entry.notes += [*result.notes, *filter(None, [result.failure])]
        progress(entry)

    for id, entry in by_id.items():
        if not entry.work:
            _kept(folder, f"{id}.work").unlink(missing_ok=True)
            continue
        beside = _beside(entry.work)
        results.keep_work(entry.work, beside, _kept(folder, f"{id}.work"))
        job = id, rebuilding.steps(entry.work.cells, entry.problems, assignment.asked), beside
        run = job, assignment.seed, assignment.metric, own, __version__
        digests[id] = hashlib.sha256(ascii(run).encode()).hexdigest()
        if not afresh and (result := results.kept(_kept(folder, id), digests[id], seconds)):
            enter(id, result)
        else:
            jobs.append(job)
    for id, result in _graded(folder, jobs, seconds, workers) if jobs else ():
        results.keep(result, _kept(folder, id), digests[id])
        enter(id, result)
