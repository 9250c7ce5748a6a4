"""Homework: the class list, the numbers, the files, and marking by the real nbgrader."""

import csv
import hashlib
import json
import math
import os
import re
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest

from bate_astro import book
from bate_astro.cli import main
from bate_astro.course import homework

NBGRADER = os.environ.get("NBGRADER") or shutil.which("nbgrader")
AWKWARD = ["Zoë Ñandú", "zoë  ñandú", "../../up", "=1+1", "CON", "李雷", "<b>$x$</b> *y*"]


def assign(folder, names, *ids, seed="spring"):
    (folder / "class.txt").write_text("\n".join(names), "utf-8")
    line = ["homework", *ids, "--students", str(folder / "class.txt"), "--seed", seed]
    return main([*line, "--name", "week1", "--out", str(folder / "out")])


def key(folder):
    with (folder / "out/key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_awkward_names_are_safe_everywhere(tmp_path):
    assert assign(tmp_path, AWKWARD, "1.3") == 0
    handouts = sorted(tmp_path.glob("out/handouts/*/week1/week1.ipynb"))
    assert len(handouts) == len(AWKWARD) == len(list(tmp_path.rglob("*.ipynb"))) - 1
    for path in handouts:
        assert re.fullmatch(r"[a-z0-9-]+", path.parts[-3])
        text = path.read_text("utf-8")
        assert not any(
            word in text for word in ("<b>", "$x$", "*y*", "spring", "HIDDEN", "twobody")
        )
    assert [row["student"] for row in key(tmp_path)][1:4] == ["zoë ñandú (2)", "../../up", "'=1+1"]
    assert len({row["data"] for row in key(tmp_path)}) == len(AWKWARD)


def test_nothing_is_overwritten_and_a_refusal_writes_nothing(tmp_path, capsys):
    assert assign(tmp_path, ["A"], "1.3", "1.4") == 2
    assert "these do: 1.1, 1.2" in capsys.readouterr().err and not (tmp_path / "out").exists()
    assert assign(tmp_path, ["A"], "1.3") == 0
    first = key(tmp_path)
    assert assign(tmp_path, ["A"], "1.3", seed="autumn") == 2
    assert key(tmp_path) == first


def test_metric_homework_is_set_and_marked_in_kilometres(tmp_path, monkeypatch):
    (tmp_path / "class.txt").write_text("Student A")
    line = ["homework", "1.3", "--metric", "--students", str(tmp_path / "class.txt")]
    assert main([*line, "--seed", "s", "--name", "week1", "--out", str(tmp_path / "out")]) == 0
    (path,), data = tmp_path.glob("out/handouts/*/week1/week1.ipynb"), {}
    exec(nbformat.read(path, 4).cells[3].source, data)
    a = 6378.145 + (data["perigee_altitude_km"] + data["apogee_altitude_km"]) / 2
    period = 2 * math.pi * math.sqrt(a**3 / 398601.2)
    hidden = nbformat.read(tmp_path / "out/source/week1/week1.ipynb", 4).cells[-1].source
    monkeypatch.chdir(path.parent)
    exec(hidden, {"period": period})
    with pytest.raises(AssertionError):
        exec(hidden, {"period": period / 60})


def test_the_draw_is_the_documented_one():
    (student,) = homework.students(["Student A"])
    digest = hashlib.sha256(b"student a").hexdigest()[:10]
    assert student.id == f"student-a-{digest}"
    text = f'["spring/{digest}", "1.2", "speed_ft_s"]'.encode()
    step = int(hashlib.sha256(text).hexdigest(), 16) % 181
    assert (
        homework.for_student("1.2", "spring", student.id).given["speed_ft_s"] == 30000 + 100 * step
    )


def test_released_seeds_still_give_the_same_numbers():
    """Add to the stored file when an exercise gains variants. Never change an entry."""
    released = json.loads((Path(__file__).parent / "data/released_variants.json").read_text())
    assert set(released) == {problem.id for problem in book.problems() if problem.vary}
    assert len(released) >= 60
    assert [s.id for s in homework.students(["Student A", "Zoë"])] == list(released["1.1"])
    for id, drawn in released.items():
        for student, given in drawn.items():
            assert (
                json.loads(json.dumps(homework.for_student(id, "spring", student).given)) == given
            )


@pytest.mark.skipif(not NBGRADER and not os.environ.get("CI"), reason="nbgrader is not on PATH.")
def test_nbgrader_marks_a_right_a_wrong_and_a_blank_submission(tmp_path):
    assert assign(tmp_path, ["right", "wrong", "blank", "copied"], "1.1", "1.3") == 0
    course, rows = tmp_path / "out", key(tmp_path)
    shutil.copytree(course / "handouts", course / "submitted")
    folders = {row["student"]: course / "submitted" / row["id"] for row in rows}
    for student in ("right", "wrong"):
        path = folders[student] / "week1/week1.ipynb"
        notebook = nbformat.read(path, 4)
        for row in (row for row in rows if row["student"] == student):
            slip = "-" * (student == "wrong" and row["answer"] != "h_vec")
            for cell in notebook.cells:
                blank = f"{row['answer']} = "
                cell.source = cell.source.replace(f"{blank}...", f"{blank}{slip}{row['value']}")
        nbformat.write(notebook, path)
    shutil.copy(folders["right"] / "week1/week1.ipynb", folders["copied"] / "week1")
    # nbgrader starts other programs of its environment by their bare names.
    path = os.pathsep.join([str(Path(NBGRADER).parent), os.environ["PATH"]])
    for step in (["generate_assignment", "week1"], ["autograde", "week1"], ["export"]):
        done = subprocess.run(
            [NBGRADER, *step],
            cwd=course,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
    with (course / "grades.csv").open(newline="") as file:
        scores = {r["student_id"].split("-")[0]: float(r["score"]) for r in csv.DictReader(file)}
    assert scores == {"right": 3, "wrong": 1, "blank": 0, "copied": 0}
