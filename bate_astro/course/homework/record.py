"""What was set, and for whom: all that marking needs to know.

It is stored as ``assignment.json``: ``{"format": 2, "name", "seed", "metric", "own": whether there
is a problems.py, "asked": {problem: [answers]}, "students": [{"name", "id", "columns", "data"}]}``.
"data" is a digest of the student's numbers. A folder of format 1 has no such file, and the same
facts are read from its master and its key.
"""

import ast
import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ... import _files, book, tables
from ...errors import InputError
from . import selection
from .roster import Student, students

FILE = "assignment.json"
OWN = "problems.py"
FORMAT = 2
_HIDDEN_TEST = re.compile(
    r"for_student\((.+), Path\.cwd\(\)\.parent\.name(, metric=True)?.*\n.*\(_problem, (\w+)="
)


def digest(problems: Sequence[book.Problem]) -> str:
    """Of the numbers in one student's problems."""
    data = repr([sorted(problem.given.items()) for problem in problems])
    return hashlib.sha256(data.encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Assignment:
    """`asked` names the answers of each problem that earn a point. `data` is by student's id."""

    name: str
    seed: str
    metric: bool
    own: Path | None
    asked: Mapping[str, Sequence[str]]
    students: Sequence[Student]
    data: Mapping[str, str] = field(default_factory=dict)

    @property
    def out_of(self) -> int:
        return sum(map(len, self.asked.values()))

    @cached_property
    def problems(self) -> list[book.Problem]:
        return [p for p in selection.select(list(self.asked), self.own) if p.id in self.asked]

    def versions(self, student_id: str) -> list[book.Problem]:
        """The problems as this student was given them."""
        theirs = [
            selection.version(problem, self.seed, student_id, metric=self.metric)
            for problem in self.problems
        ]
        lost = (
            {*self.asked[problem.id]} - {answer.name for answer in problem.answers}
            for problem in theirs
        )
        if any(lost) or self.data.get(student_id, digest(theirs)) != digest(theirs):
            raise InputError(
                f"The problems no longer have the data and answers that {student_id} was given. "
                f"You may mend a solution in {OWN}, but put its given, vary and answers back."
            )
        return theirs

    def text(self) -> str:
        """The stored form."""
        stored = {"format": FORMAT, "name": self.name, "seed": self.seed, "metric": self.metric}
        class_list = [
            {"name": s.name, "id": s.id, "columns": s.columns, "data": self.data.get(s.id)}
            for s in self.students
        ]
        stored |= {"own": bool(self.own), "asked": self.asked, "students": class_list}
        return json.dumps(stored, indent=1)


def _stored(file: Path) -> Assignment:
    stored = json.loads(_files.load(file))
    if stored["format"] != FORMAT:
        raise InputError(f"{file} has format {stored['format']}. Update bate-astro to mark it.")
    class_list = [
        Student(s["name"], s["id"], tuple((heading, cell) for heading, cell in s["columns"]))
        for s in stored["students"]
    ]
    own = file.with_name(OWN) if stored["own"] else None
    data = {s["id"]: s["data"] for s in stored["students"] if s["data"]}
    asked = {id: list(names) for id, names in stored["asked"].items()}
    return Assignment(
        stored["name"], stored["seed"], stored["metric"], own, asked, class_list, data
    )


def _key_students(key: Path) -> list[Student]:
    cells = tables.read(key, {"student": "student", "id": "id"}).cells
    named = dict(zip(cells["id"], cells["student"], strict=True))
    found = []
    for id, name in named.items():
        (plain,) = students([re.sub(r"(^|;)'", r"\1", name)])
        found += [plain if plain.id == id else Student(name, id)] * bool(id)
    return found


def _of_format_1(master: Path) -> Assignment:
    cells = json.loads(_files.load(master))["cells"]
    tests = _HIDDEN_TEST.findall("\n".join("".join(cell["source"]) for cell in cells))
    asked: dict[str, list[str]] = {}
    for arguments, _, name in tests:
        asked.setdefault(ast.literal_eval(arguments)[0], []).append(name)
    if not tests:
        raise InputError(f"{master.parents[2]} has lost its {FILE}. Put it back, or set it again.")
    seed, metric = ast.literal_eval(tests[0][0])[1], bool(tests[0][1])
    class_list = _key_students(master.parents[2] / "key.csv")
    return Assignment(master.stem, seed, metric, None, asked, class_list)


def read(folder: Path) -> Assignment:
    """The assignment that `bate-astro homework` wrote into `folder`."""
    masters = [path for path in folder.glob("source/*/*.ipynb") if path.stem == path.parent.name]
    file = folder / FILE if (folder / FILE).exists() else next(iter(masters), None)
    if file is None:
        raise InputError(
            f"{folder} is not an assignment. Name the folder that `bate-astro homework` wrote, and "
            "then the returned notebooks."
        )
    try:
        found = _stored(file) if file.name == FILE else _of_format_1(file)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, SyntaxError) as error:
        raise InputError(
            f"{file} or the key beside it is damaged ({error!r:.80}). Set the assignment again in "
            "a new folder, with the same problems, class list and seed, and mark with that."
        ) from None
    return replace(found, own=found.own and found.own.absolute())
