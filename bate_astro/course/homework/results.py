"""What marking found of one notebook. It is kept, so that an unchanged one is not run again.

``marks/.results/ID.json`` is ``{"format": 1, "of": digest of all that was run, **Result}``.
One that cannot be used is simply made afresh.
"""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from .. import _writing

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
