"""What marking keeps between runs, in ``marks/.results``. A damaged file is passed over.

``ID.json`` is ``{"format": 1, "of": digest of all that was run, **Result}``, so that an unchanged
notebook is not run again. ``ID.work.json`` is ``{"format": 1, "path", "time", "cells", "made_for":
an id, "beside": {name: base64}}``, so that marking the late work does not lose the punctual.
"""

import base64
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from .. import _writing
from .returned import File, Work
from .roster import Student

FORMAT = 1


class Answered(NamedTuple):
    """One answer's points, and what its check said. `is_ours` is as in `book`'s findings."""

    points: int
    received: str
    text: str
    is_ours: bool


@dataclass
class Result:
    """`answers` is by problem and name. `errors` are (problem, statement, what became of it).

    `notes` are for the lecturer. `seconds` is the time limit, if anything had to be stopped.
    `failure` says why there is no mark.
    """

    answers: dict[str, dict[str, Answered]] = field(default_factory=dict)
    errors: list[tuple[str, str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    seconds: float | None = None
    failure: str = ""

    def points(self, problem: str) -> int:
        return sum(answer.points for answer in self.answers[problem].values())

    @property
    def total(self) -> int | None:
        return sum(map(self.points, self.answers)) if self.answers else None


def keep(result: Result, file: Path, of: str) -> None:
    """Store the result of running what has the digest `of`."""
    _writing.replace(file, json.dumps({"format": FORMAT, "of": of, **asdict(result)}).encode())


def kept(file: Path, of: str, seconds: float) -> Result | None:
    """The stored result, if running the same again would give no other."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        stored = json.loads(file.read_bytes())
        if (stored.pop("format"), stored.pop("of")) == (FORMAT, of):
            result = Result(**stored)
            for answers in result.answers.values():
                answers.update({name: Answered(*parts) for name, parts in answers.items()})
            return result if result.seconds in (None, seconds) and not result.failure else None
    return None


def keep_work(work: Work, beside: Mapping[str, bytes], file: Path) -> None:
    """Store the text of a notebook, and the files that came with it."""
    files = {name: base64.b64encode(content).decode() for name, content in beside.items()}
    stored = {"format": FORMAT, "path": str(work.file.path), "cells": work.cells, "beside": files}
    made_for = work.made_for and work.made_for.id
    _writing.replace(
        file, json.dumps({**stored, "time": work.file.time, "made_for": made_for}).encode()
    )


def kept_work(file: Path, students: Sequence[Student]) -> Work | None:
    """The notebook that was marked last time, if there was one."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        stored = json.loads(file.read_bytes())
        if stored["format"] == FORMAT:
            work = Work(File(PurePosixPath(stored["path"]), float(stored["time"]), bytes))
            work.cells = [(kind, text, name) for kind, text, name in stored["cells"]]
            work.made_for = next((s for s in students if s.id == stored["made_for"]), None)
            for name, text in stored["beside"].items():
                work.beside.append(File(PurePosixPath(name), 0, partial(base64.b64decode, text)))
            return work
    return None
