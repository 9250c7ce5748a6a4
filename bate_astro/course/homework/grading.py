"""Have nbgrader mark one notebook at a time, in a worker process with a scratch course of its own.

The students' code never runs in the lecturer's folder, and no worker waits for another's gradebook.
"""

import logging
import os
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell
from nbgrader.api import Gradebook
from nbgrader.converters import Autograde, GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import Execute, SaveAutoGrades
from traitlets.config import Config

from ...errors import AstroError
from .. import exercises
from . import judging, notebooks, record
from .rebuilding import Step
from .results import Answered, Result

_PRELUDE = """
import contextlib as _contextlib, os as _os, sys as _sys
_sys.stdout = _sys.stderr = open(_os.devnull, "w", encoding="utf-8")
exit = quit = _sys.exit
with _contextlib.suppress(ImportError, ValueError, OSError):
    import resource as _resource
    _resource.setrlimit(_resource.RLIMIT_DATA, (4 << 30, 4 << 30))
import sympy as _, bate_astro.course.homework as _  # so that no student's time goes on this
"""
_SINGLY = 3  # statements that are taken out one at a time, before a whole problem's are
_TO_START = 300  # seconds
_FOR_A_TEST = 4  # times a statement's limit


@dataclass
class _Run:
    """One student's steps. `stopped` says why some were taken out, by their place."""

    steps: Sequence[Step]
    seconds: float
    stopped: dict[int, str] = field(default_factory=dict)
    skipped: set[int] = field(default_factory=set)
    cells: list[Any] = field(default_factory=list)

    def stop(self, place: int, why: str) -> None:
        self.stopped[place] = why
        self.skipped.add(place)
        if len(self.stopped) >= _SINGLY:
            problem = self.steps[place].problem
            rest = enumerate(self.steps[place:], place)
            self.skipped |= {k for k, step in rest if step.problem == problem and not step.answer}


class _Patient(Execute):
    """Runs the notebook again without a statement that hangs or that takes the kernel with it."""

    run: _Run

    def preprocess(self, nb: Any, resources: Any = None, km: Any = None) -> Any:
        run = self.run

        def limit(cell: Any) -> float:
            if cell is nb.cells[0]:
                return _TO_START
            return run.seconds * (_FOR_A_TEST if "nbgrader" in cell.metadata else 1)

        self.timeout_func = limit
        self.interrupt_on_timeout, self.shutdown_kernel = False, "immediate"
        run.cells = nb.cells[1:]
        while True:
            for place in run.skipped:
                run.cells[place].source = "raise RuntimeError" if run.steps[place].answer else "0"
            self.place = -1
            try:
                return super().preprocess(nb, resources)
            except (CellTimeoutError, DeadKernelError) as error:
                if self.place < 0 or self.place in run.skipped:
                    raise
                late = isinstance(error, CellTimeoutError)
                seconds = limit(run.cells[self.place])
                run.stop(self.place, f"did not end in {seconds:g} s" if late else "crashed Python")

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> Any:
        self.place = index - 1
        return super().preprocess_cell(cell, resources, index)


class _Errors(logging.Handler):
    """Keeps the last line of nbgrader's first traceback, which is the cause."""

    cause = ""

    def emit(self, record: logging.LogRecord) -> None:
        if "Traceback" in (text := record.getMessage()) and not self.cause:
            self.cause = text.strip().splitlines()[-1]


class Grader:
    """A scratch course that holds the assignment's tests."""

    def __init__(self, folder: Path, scratch: Path) -> None:
        self.assignment = assignment = record.read(folder)
        self.root = root = Path(tempfile.mkdtemp(dir=scratch)).resolve()
        (root / record.FILE).write_text(assignment.text(), "utf-8")
        if assignment.own:
            shutil.copy(assignment.own, root / record.OWN)
        tests = [Step(id, answer=name) for id, names in assignment.asked.items() for name in names]
        self.store(tests, root / "source" / assignment.name)
        self.errors, self.log = _Errors(), logging.Logger("nbgrader", logging.ERROR)
        self.log.addHandler(self.errors)
        self.config = Config()
        self.config.Autograde.autograde_preprocessors = [_Patient, SaveAutoGrades]
        if os.name == "posix":  # no port for another worker to take first, or another user to reach
            self.config.KernelManager.update({"transport": "ipc", "ip": str(root / "kernel")})
        try:
            self.converter(GenerateAssignment, "*").start()
        except NbGraderException as error:
            raise AstroError(f"nbgrader cannot start: {self.errors.cause or error}") from None

    def converter(self, kind: type, student_id: str) -> Any:
        name = self.assignment.name
        course = CourseDirectory(root=str(self.root), assignment_id=name, student_id=student_id)
        return kind(coursedir=course, config=self.config.copy(), log=self.log)

    def store(self, steps: Sequence[Step], folder: Path) -> None:
        cells = [
            notebooks.marking_cell(s.problem, s.answer) if s.answer else new_code_cell(s.code)
            for s in steps
        ]
        folder.mkdir(parents=True)
        notebook = exercises.notebook([new_code_cell(_PRELUDE), *cells])
        nbformat.write(notebook, folder / f"{self.assignment.name}.ipynb")

    def points(self, student_id: str) -> dict[str, float]:
        name, course = self.assignment.name, self.converter(Autograde, student_id).coursedir
        with Gradebook(course.db_url) as gradebook:
            marked = gradebook.find_submission_notebook(name, name, student_id)
            return {grade.name: grade.score for grade in marked.grades}

    def mark(self, student_id: str, run: _Run, beside: Mapping[str, bytes]) -> Result:
        folder = self.root / "submitted" / student_id / self.assignment.name
        _Patient.run, self.errors.cause = run, ""
        try:
            self.store(run.steps, folder)
            for name, content in beside.items():
                (folder / name).write_bytes(content)
            self.converter(Autograde, student_id).start()
            return _result(run, self.points(student_id))
        except (NbGraderException, OSError) as error:
            return Result(failure=f"nbgrader could not run it: {self.errors.cause or error}")
        finally:
            for part in ("submitted", "autograded"):
                shutil.rmtree(self.root / part, ignore_errors=True)


def _error(cell: Any) -> str:
    errors = (output for output in cell.outputs if output.output_type == "error")
    return next((f"{error.ename}: {error.evalue}"[:300] for error in errors), "")


def _result(run: _Run, points: Mapping[str, float]) -> Result:
    result = Result(seconds=run.seconds if run.stopped else None)
    for place, (step, cell) in enumerate(zip(run.steps, run.cells, strict=True)):
        why = run.stopped.get(place, "")
        where = f"In {step.problem}" if step.problem else "Before the first problem"
        if step.answer:
            outputs = (output.get("data", {}).get(judging.KIND) for output in cell.outputs)
            told = next(filter(None, outputs), None)
            if told is None:
                cause = why or f"failed: {_error(cell)}"
                result.notes.append(f"{where}, the test of {step.answer} {cause}.")
                told = {"text": f"The test of it {cause}."}
            if told.get("is_doubtful"):
                result.notes.append(f"{where}, no line is false, but it earns no point. Read it.")
            earned = int(points[notebooks.grade_id(step.problem, step.answer)])
            received, text = (str(told.get(key, ""))[:6000] for key in ("received", "text"))
            answer = Answered(
                earned * bool(told.get("right")), received, text, told.get("is_ours") is True
            )
            result.answers.setdefault(step.problem, {})[step.answer] = answer
        elif why:
            rest = " the rest of that problem's code" if place + 1 in run.skipped else " it"
            result.notes.append(f"{where}, a statement {why}. The notebook was run without{rest}.")
            result.errors.append((step.problem, step.code, f"This {why}, and was left out."))
        elif place not in run.skipped and _error(cell):
            result.errors.append((step.problem, step.code, _error(cell)))
    if not run.stopped and not any(
        judging.KIND in o.get("data", {}) for c in run.cells for o in c.outputs
    ):
        return Result(failure=f"No test could run. {result.notes[0]}")
    return result


_grader: Grader | None = None


def mark(
    folder: Path,
    scratch: Path,
    student_id: str,
    steps: Sequence[Step],
    beside: Mapping[str, bytes],
    seconds: float,
) -> Result:
    """A worker's one job. `beside` are the student's other files; `seconds` limits each step."""
    global _grader
    if _grader is None:
        os.environ |= {"JUPYTER_PREFER_ENV_PATH": "1", "IPYTHONDIR": str(scratch / "ipython")}
        # nbgrader starts alembic by its bare name, and our environment may not be activated.
        os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
        os.environ |= dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"], "1")
        with Path(os.devnull).open("w") as nowhere:  # a kernel writes where we do
            os.dup2(nowhere.fileno(), sys.stdout.fileno())
            os.dup2(nowhere.fileno(), sys.stderr.fileno())
        _grader = Grader(folder, scratch)
    return _grader.mark(student_id, _Run(steps, seconds), beside)
