"""Setting homework: the numbers, the files, and what a handout tells its student."""

import ast
import csv
import hashlib
import json
import math
import re
from pathlib import Path

import nbformat
import pytest
from student import run_cell

from bate_astro import book
from bate_astro.book.solutions import assignments
from bate_astro.cli import main
from bate_astro.course import homework
from bate_astro.course.homework import selection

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


def ran(notebook, namespace=None):
    """Run a notebook's code as a kernel does, with its history in `In`."""
    namespace = namespace or {"In": []}
    for cell in notebook.cells:
        if cell.cell_type == "code" and ast.parse(cell.source).body:
            namespace["In"].append(cell.source)
            run_cell(cell.source, namespace)
    return namespace


@pytest.mark.parametrize("metric", [False, True])
def test_a_check_in_a_handout_uses_its_own_numbers(tmp_path, metric, capsys):
    assert assign(tmp_path, ["Student A"], "1.3", *["--metric"] * metric) == 0
    (path,) = tmp_path.glob("out/handouts/*/week1/week1.ipynb")
    theirs = ran(nbformat.read(path, 4))
    unit, size = ("km", 1) if metric else ("nmi", 1.852)
    heights = theirs[f"perigee_altitude_{unit}"] + theirs[f"apogee_altitude_{unit}"]
    period = 2 * math.pi * math.sqrt((6378.145 + size * heights / 2) ** 3 / 398601.2)
    period /= {"s": 1, "min": 60}[key(tmp_path)[0]["unit"]]
    assert run_cell(f'book.check("1.3", period={period})', theirs)
    assert "numbers of your homework" in capsys.readouterr().out
    books = book.problem("1.3").values["period"]
    assert not run_cell(f'book.check("1.3", period={books})', theirs)
    assert "the answer for the book's numbers" in capsys.readouterr().out
    assert not run_cell(f'book.check("1.3", period={3 * period})', theirs)
    assert "the answer for the book's numbers" not in capsys.readouterr().out
    assert run_cell('book.check("1.16", delta_v=0.207)', theirs)  # not set, so the book's
    assert book.check("1.3", period=books)  # and so it is in any other notebook


def test_a_check_in_a_released_handout_uses_its_own_numbers():
    folder = Path(__file__).parent / "data/released/homework"
    with (folder / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        theirs = ran(nbformat.read(folder / f"handouts/{row['id']}/week1/week1.ipynb", 4))
        value = repr(row["value"]) if row["unit"] == "label" else row["value"]
        call = f'book.check("{row["problem"].split()[1]}", {row["answer"]}={value})'
        assert run_cell(call, theirs), row


def test_data_that_a_student_spoils_earn_no_tick():
    """Only a cell that homework could have written is taken for homework."""
    given = book.problem("1.3").given | {"perigee_altitude_nmi": 3644}
    period = book.problem("1.3").with_given(**given).values["period"]
    theirs = {"In": [assignments(given)], "book": book}
    assert not run_cell(f'book.check("1.3", period={period})', theirs)


def test_a_handout_says_what_it_has_and_not_whether_it_is_right(tmp_path, capsys):
    assert assign(tmp_path, ["A"], "1.1") == 0
    notebook = nbformat.read(next(tmp_path.glob("out/handouts/*/week1/week1.ipynb")), 4)
    theirs, receipt = ran(notebook), notebook.cells[-1].source
    assert "h_vec, energy: Not attempted" in capsys.readouterr().out
    said = []
    for energy in (key(tmp_path)[1]["value"], 12.5):
        run_cell(f"energy = {energy}; h_vec = {{1, 2}}\n{receipt}", theirs)
        said.append(capsys.readouterr().out.replace(str(energy), "X"))
    assert said[0] == said[1] and "energy = X DU^2/TU^2: Received" in said[0]
    assert "✗ h_vec" in said[0]
    run_cell(f"energy = '-0.3 DU^2/TU^2'\n{receipt}", theirs)
    assert "✗ energy" in capsys.readouterr().out


def test_the_lecturer_is_told_what_copying_would_earn(tmp_path, capsys):
    assert assign(tmp_path, [f"Student {k}" for k in range(30)], "2.12") == 0
    said, rows = capsys.readouterr().out, key(tmp_path)
    by_answer = {
        row["answer"]: {r["value"] for r in rows if r["answer"] == row["answer"]} for row in rows
    }
    same = [name for name, values in by_answer.items() if len(values) == 1]
    assert len(same) == 3 and f"would pass for everyone: {', '.join(same)}." in said
    data = [row["data"] for row in rows if row["answer"] == "p"]
    sharing = sum(data.count(each) > 1 for each in data)
    assert sharing and f"{sharing} of the 30 students have the same data" in said
    assert re.search(r"would earn 3\.\d of 4 on average, and at most 4", said)


def test_nothing_is_said_of_copying_where_it_earns_nothing():
    period = book.problem("1.3")
    versions = [
        (student, [period.with_given(apogee_altitude_nmi=1000 * k)])
        for k, student in enumerate(homework.students("ABC"), 1)
    ]
    assert selection.cautions(versions) == []


def test_every_listed_task_can_be_set_and_its_handout_runs(tmp_path, capsys):
    assert main(["homework", "--tasks"]) == 0
    ids = [line.split()[0] for line in capsys.readouterr().out.splitlines()]
    assert {"kepler", "1b-shape", "1a-climb", "15a-plan"} < set(ids) and "1.3" not in ids
    assert assign(tmp_path, ["A"], *ids) == 0
    capsys.readouterr()
    ran(nbformat.read(next(tmp_path.glob("out/handouts/*/week1/week1.ipynb")), 4))
    said = capsys.readouterr().out.splitlines()
    assert len(said) == len(ids) and all("Not attempted yet" in line for line in said)


@pytest.mark.parametrize(
    ("id", "cause"), [("keplr", "Try: kepler"), ("ex-1.4", "asks the student for nothing")]
)
def test_what_cannot_be_set_is_explained(tmp_path, capsys, id, cause):
    assert assign(tmp_path, ["A"], id) == 2
    assert cause in capsys.readouterr().err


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
