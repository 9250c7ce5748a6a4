"""Whose a returned file is, and how its code is laid out for marking."""

import ast
import json
import os
import shutil
import zipfile

import pytest
from classroom import Class, before, without_tests, work
from hypothesis import given
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell, new_notebook

from bate_astro import book
from bate_astro.cli import main
from bate_astro.course.homework import judging, marking, rebuilding, record, results, selection

CLASS = """First name,Last name,Username,Section
Ann,Lee,alee77,Morning group
Ann,Lee Ruiz,aruiz2,AE 301
Zoë,Ñandú,znandu,AE 301
Student,1,s00001,AE 301
Student,12,s00012,AE 301
雷,李,lilei1,AE 301
Søren,Østergård,soster,AE 301
Zoë,Ruiz,zruiz1,AE 301
"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return Class(tmp_path_factory.mktemp("class"), CLASS, "1.2", "1.5")


@pytest.fixture
def room(course):
    shutil.rmtree(course.returned)
    course.returned.mkdir()
    return course


def gathered(room, root=None):
    _, entries, strays = marking.gather(room.course, root or room.returned)
    return {entry.student.name: entry for entry in entries if entry.work or entry.notes}, strays


@pytest.mark.parametrize(
    ("path", "sender"),
    [
        ("leeann_101_5555_week1-1.ipynb", "Ann Lee"),  # Canvas
        ("Ann Lee Ruiz_9_assignsubmission_file_/week1.ipynb", "Ann Lee Ruiz"),  # Moodle
        ("Week 1_znandu_attempt_2026-01-12-10-00-00_week1.ipynb", "Zoë Ñandú"),  # Blackboard
        ("12-34 - Zoe Nandu - Jan 12, 2026 1000 AM - week1.ipynb", "Zoë Ñandú"),  # Brightspace
        ("Student 1 (2).ipynb", "Student 1"),
        ("Student 12/week1.ipynb.json", "Student 12"),
        ("李雷/week1.IPYNB", "雷 李"),
        ("Ann Lee_7_assignsubmission_file/week1 (worked with Zoë Ñandú).ipynb", "Ann Lee"),
        ("leeann_101_s00001_week1.ipynb", "Ann Lee"),
        ("ostergardsoren_1_2_week1.ipynb", "Søren Østergård"),
        ("Morning group/week1 (12).ipynb", "Student 12"),  # no one is named: it is its owner's
    ],
)
def test_a_file_is_its_senders(room, path, sender):
    room.hand_in(room.handout("Student 12"), path)
    entries, strays = gathered(room)
    assert list(entries) == [sender] and not strays
    assert entries[sender].notes == ["This is the handout of Student 12."] * (
        sender != "Student 12"
    )


def test_a_name_within_a_longer_one_takes_no_file(room):
    room.hand_in(room.handout("Zoë Ruiz"), "Zoë Ann Lee Ruiz/week1.ipynb")
    assert list(gathered(room)[0]) == ["Zoë Ruiz"]


def test_a_handout_under_its_own_name_in_anothers_folder_is_theirs(room):
    room.hand_in(room.handout("Ann Lee"), f"Student 1/{room.ids['Ann Lee']}.ipynb")
    assert list(gathered(room)[0]) == ["Student 1"]


def test_no_file_is_passed_over_in_silence(room):
    room.hand_in(room.solved("Ann Lee"), "hw.json")
    for name in ("week1.pdf", "Ann Lee week1.ipynb - Colab.pdf"):
        (room.returned / name).write_text("%PDF")
    entries, strays = gathered(room)
    assert entries["Ann Lee"].file == "hw.json" and not entries["Ann Lee"].told
    assert strays == [("week1.pdf", "is not a notebook")]


def test_real_work_is_not_displaced_now_or_in_a_later_run(room):
    done = room.hand_in(room.solved("Ann Lee"), "Ann Lee/final.ipynb")
    os.utime(done, (2e9, 2e9))
    others = [
        room.handout("Ann Lee"),
        room.solved("Student 1"),
        new_notebook(cells=[new_code_cell("1")]),
    ]
    for k, notebook in enumerate(others):
        os.utime(room.hand_in(notebook, f"Ann Lee/week1 ({k}).ipynb"), (3e9, 3e9))
    first = gathered(room)[0]["Ann Lee"]
    assert first.file == "Ann Lee/final.ipynb"
    try:
        kept = room.course / f"marks/.results/{first.student.id}.work.json"
        results.keep_work(first.work, {}, kept)
        done.unlink()
        older = room.hand_in(before(room.solved("Ann Lee"), "1.2", "a = 1"), "old.ipynb")
        os.utime(older, (1e9, 1e9))
        assert (
            "final.ipynb, from an earlier run, was marked" in gathered(room)[0]["Ann Lee"].notes[0]
        )
        os.utime(older, (4e9, 4e9))
        assert gathered(room)[0]["Ann Lee"].file == "old.ipynb"
    finally:
        shutil.rmtree(room.course / "marks")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("loses", ["metadata", "title"])
def test_a_handout_is_known_however_it_was_saved(room, encoding, loses):
    notebook = room.solved("Zoë Ñandú")
    if loses == "title":
        del notebook.cells[0]
    else:
        notebook.metadata = {}
    (room.returned / "x.ipynb").write_text(json.dumps(notebook), encoding)
    assert list(gathered(room)[0]) == ["Zoë Ñandú"]


def test_a_zip_of_zips_is_read_and_its_litter_is_not(room, tmp_path):
    mine = room.hand_in(room.solved("Ann Lee"), "week1.ipynb")
    with zipfile.ZipFile(tmp_path / "inner.zip", "w") as inner:
        inner.write(mine, "hw/week1.ipynb")
        inner.writestr("__MACOSX/hw/._week1.ipynb", "litter")
        inner.writestr("hw/.ipynb_checkpoints/week1-checkpoint.ipynb", "{}")
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as outer:
        outer.write(tmp_path / "inner.zip", "1.zip")
        outer.writestr("Student 1/week1.pdf", "%PDF")
        outer.writestr("2.zip", "PK cut short")
    entries, strays = gathered(room, tmp_path / "all.zip")
    assert entries["Ann Lee"].work and not entries["Ann Lee"].notes
    assert entries["Student 1"].status == "not marked" and "pdf" in entries["Student 1"].notes[0]
    assert [path for path, _ in strays] == ["all.zip/2.zip"]


def test_the_latest_sound_version_is_marked(room):
    def hand_in(name, day, code):
        path = room.hand_in(before(room.solved("Ann Lee"), "1.2", code), name)
        os.utime(path, (86400 * day, 86400 * day))
        return path

    hand_in("week1 (2).ipynb", 1, "a = 1")
    hand_in("week1 (10).ipynb", 1, "a = 2")
    assert gathered(room)[0]["Ann Lee"].file == "week1 (10).ipynb"
    hand_in("week1.ipynb", 2, "a = 3")
    room.hand_in(new_notebook(cells=[new_code_cell("1")]), "Ann Lee/scratch.ipynb")
    late = hand_in("late.ipynb", 3, "a = 4")
    late.write_bytes(late.read_bytes()[:-50])
    entry = gathered(room)[0]["Ann Lee"]
    assert entry.file == "week1.ipynb" and "late.ipynb is damaged" in entry.notes[0]


def test_another_weeks_notebook_is_not_given_nought(room):
    notebook = room.handout("Ann Lee")
    notebook.cells[0].source = notebook.cells[0].source.replace("week1", "week2")
    room.hand_in(notebook, "week1.ipynb")
    entry = gathered(room)[0]["Ann Lee"]
    assert entry.status == "not marked" and "another assignment, week2" in entry.notes[0]


def test_the_assignments_own_files_are_not_taken_for_returned_ones(room, capsys):
    assert main(["mark", str(room.course), str(room.course)]) == 2
    assert "no notebook" in capsys.readouterr().err and not (room.course / "marks").exists()
    assert len(gathered(room, room.course / "handouts")[0]) == 8


@pytest.mark.parametrize(
    ("record", "cause"),
    [(None, "not an assignment"), ("{", "damaged"), ("[]", "damaged"), ('{"format": 9}', "Update")],
)
def test_a_folder_that_cannot_be_marked_is_explained(tmp_path, capsys, record, cause):
    if record:
        (tmp_path / "assignment.json").write_text(record)
    assert main(["mark", str(tmp_path), str(tmp_path)]) == 2
    assert cause in capsys.readouterr().err


def found_by_tests(room, notebook):
    """What each test would find, with every statement run whatever became of the last."""
    room.hand_in(notebook, "Ann Lee.ipynb")
    assignment, entries, _ = marking.gather(room.course, room.returned)
    namespace, found = {}, {}
    for step in rebuilding.steps(entries[0].work.cells, entries[0].problems, assignment.asked):
        try:
            exec(step.code, namespace)
        except Exception:
            continue
        if step.answer and step.answer in namespace:
            found[step.problem, step.answer] = namespace[step.answer]
    return found


@pytest.mark.parametrize("loses", ["nothing", "tests", "prose", "metadata", "tests and prose"])
def test_an_answer_is_tested_before_the_next_problem_takes_its_name(room, loses):
    notebook = room.handout("Ann Lee")  # 1.2 asks for e, and 1.5 gives one
    work(notebook, "1.2").source, work(notebook, "1.5").source = "e = 7", "p = 8"
    if "tests" in loses:
        without_tests(notebook)
    if "prose" in loses:
        notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in notebook.cells if loses == "metadata" else ():
        cell.metadata = {}
    assert found_by_tests(room, notebook) == {("1.2", "e"): 7, ("1.5", "p"): 8}


def test_an_answer_counts_wherever_in_its_problem_it_is_given(room):
    notebook = before(room.handout("Ann Lee"), "1.5", "rp = 1")  # and the dots are left below it
    work(notebook, "1.2").source = "e = 2\np = 3"  # this p is working, and no answer to 1.5
    notebook.cells += [new_code_cell("rp = 9  # scratch work, below the cell that shows rp")]
    notebook.cells += [new_code_cell("ra = 4\nr = 5"), new_code_cell("for r in (6, 7):\n    pass")]
    found = found_by_tests(room, notebook)
    assert found == {("1.2", "e"): 2, ("1.5", "rp"): 1, ("1.5", "ra"): 4, ("1.5", "r"): 5}


def test_the_handouts_own_cells_may_be_lost_or_made_prose(room):
    notebook = room.handout("Ann Lee")
    work(notebook, "1.5").update(cell_type="markdown", source="p = np.square(e)")
    e = next(row["data"] for row in room.key if "1.5" in row["problem"]).split("e = ")[1]
    notebook.cells = [c for c in notebook.cells if c.cell_type == "markdown"]
    assert found_by_tests(room, notebook) == {("1.5", "p"): float(e.split(",")[0]) ** 2}


@pytest.mark.parametrize("options", [[], ["--metric"]])
def test_the_key_earns_every_point_of_every_exercise_in_one_notebook(
    tmp_path, monkeypatch, options
):
    monkeypatch.setattr(selection, "cautions", lambda _: [])  # it would solve each a dozen times
    ids = [problem.id for problem in book.problems() if problem.vary]
    room = Class(tmp_path, "Ann Lee", *ids, *options)
    found = found_by_tests(room, without_tests(room.solved("Ann Lee")))
    problems = {p.id: p for p in record.read(room.course).versions(room.ids["Ann Lee"])}
    wrong = [
        (id, name)
        for (id, name), value in found.items()
        if not judging._finding(problems[id], name, value, "").right
    ]
    assert len(found) == len(room.key) > len(ids) >= 100 and not wrong


def test_nothing_is_installed_on_the_lecturers_machine(room):
    notebook = before(room.handout("Ann Lee"), "1.2", "%pip install x\n!python -m pip install y\nz")
    cells = [(cell.cell_type, cell.source, "") for cell in notebook.cells]
    codes = [step.code for step in rebuilding.steps(cells, [], {})]
    assert "z" in codes and not any("pip" in code for code in codes)


SOUND = st.lists(
    st.sampled_from(
        [
            "a = 1  # (",
            "b = [\n1,\n2,\n]",
            'c = """\nx = (\nelse\n"""',
            "@cache\ndef f(x):\n    y = x\n\n# aside\n    return y",
            "try:\n    d = 1\nexcept E:\n    pass\nfinally:\n    pass",
            "elsewhere = 1 + \\\n2",
        ]
    ),
    max_size=6,
)
TYPOS = ["x = (1", "x = 1)", "x = 3 km", "x = 'ellipse", "def g(x)\n    return x", "x = 5 −  2"]


@given(SOUND, st.sampled_from(TYPOS), SOUND)
def test_a_typo_costs_its_own_statement_alone(above, typo, below):
    found = list(rebuilding.statements("\n".join([*above, typo, *below])))
    assert found == [*above, typo, *below]


def test_a_stray_indent_or_a_magic_loses_nothing():
    assert list(rebuilding.statements("%%time\na = (\nb = 2")) == ["a = (", "b = 2"]
    assert list(rebuilding.statements("a = 1\n b = 2\n%time c = 3")) == [
        "a = 1",
        "b = 2",
        "%time c = 3",
    ]
    assert [ast.unparse(ast.parse(s)) for s in rebuilding.statements("  a = 1\n  b = 2")] == [
        "a = 1",
        "b = 2",
    ]
