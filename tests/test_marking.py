"""Marking, end to end, by the real nbgrader."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from classroom import EXAMPLE, SEED, Class, before, table, without_tests, work

from bate_astro.book import programs
from bate_astro.cli import main

RELEASED = Path(__file__).parent / "data/released/homework"
SCORES = {  # of 3: h_vec and energy in 1.1, and period in 1.3
    "Right": "3",
    "Wrong": "1",
    "Blank": "0",
    "Wanders": "3",
    "Deletes": "3",
    "Mistypes": "2",
    "Hangs": "3",
    "Crashes": "3",
    "Meddles": "3",
    "Copies": "0",
    "Resubmits": "3",
    "Imports": "3",
    "Damaged": "",
    "Absent": "",
}
ORDINARY = {f"Student {k}": "32"[k % 2] for k in range(100 - len(SCORES))}
SCORES |= ORDINARY


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    rows = "".join(f"{name},{k:04}\n" for k, name in enumerate(SCORES))
    room = Class(tmp_path_factory.mktemp("class"), f"Name,Student ID\n{rows}", "1.1", "1.3")
    room.hand_in(room.solved("Right"), "week1 (1).ipynb")
    wrong = room.solved("Wrong")
    work(wrong, "1.1").source += "\nenergy = -energy"
    work(wrong, "1.3").source = r"period = '<img src=x> \\(x\\)'" "\nraise ValueError('<script>')"
    room.hand_in(wrong, "week1 (2).ipynb")
    room.hand_in(room.handout("Blank"), f"{room.ids['Blank']}/week1/week1.ipynb")
    room.hand_in(before(room.solved("Wanders"), "1.1", "import os; os.chdir('/')"), "mine.ipynb")
    room.hand_in(without_tests(room.solved("Deletes")), "a/b/week1.ipynb")
    typo = room.solved("Mistypes")
    work(typo, "1.1").source = work(typo, "1.1").source.replace("h_vec = [", "h_vec = ([")
    room.hand_in(typo, "week1 (3).ipynb")
    deaf = "while True:\n    try:\n        print('x' * 99)\n    except BaseException:\n        pass"
    room.hand_in(before(room.solved("Hangs"), "1.1", deaf), "week1 (4).ipynb")
    crash = "import os\nos._exit(1)\nexit()\ninput()"
    room.hand_in(before(room.solved("Crashes"), "1.1", crash), "week1 (5).ipynb")
    meddle = (
        "import warnings\nwarnings.simplefilter('error')\nnp.seterr(all='raise')\nbook = np = 1"
    )
    room.hand_in(before(room.solved("Meddles"), "1.1", meddle), "week1 (6).ipynb")
    room.hand_in(room.solved("Right"), "Copies_31_assignsubmission_file/week1.ipynb")
    room.hand_in(room.solved("Resubmits"), "resubmits/week1 (1).ipynb")
    room.hand_in(room.handout("Resubmits"), "resubmits/week1.ipynb")
    imports = room.solved("Imports")
    mine = room.hand_in(imports, "imports/week1.ipynb").with_name("mine.py")
    mine.write_text(work(imports, "1.3").source)
    work(imports, "1.3").source = "from mine import period"
    room.hand_in(imports, "imports/week1.ipynb")
    cut = room.hand_in(room.solved("Damaged"), "week1 (7).ipynb")
    cut.write_bytes(cut.read_bytes()[:900])
    for k, (name, score) in enumerate(ORDINARY.items(), 10):
        notebook = room.solved(name)
        work(notebook, "1.3").source += "\nperiod *= 1.02" * (score == "2")
        room.hand_in(notebook, f"week1 ({k}).ipynb")
    (room.returned / "junk.ipynb").write_bytes(b"\x89PNG")
    return room, room.mark("--timeout", "10")


def test_each_of_a_hundred_students_gets_what_their_answers_earn(marked):
    _, sheet = marked
    assert {name: sheet[name]["score"] for name in SCORES} == SCORES
    assert (sheet["Wrong"]["problem 1.1 (of 2)"], sheet["Wrong"]["problem 1.3 (of 1)"]) == (
        "1",
        "0",
    )


def test_the_sheet_says_what_the_lecturer_must_look_at(marked):
    _, sheet = marked
    assert sheet["Absent"]["status"] == "not handed in"
    assert sheet["Damaged"]["status"] == "not marked" and "damaged" in sheet["Damaged"]["notes"]
    assert (
        "did not end in 10 s" in sheet["Hangs"]["notes"] and "crashed" in sheet["Crashes"]["notes"]
    )
    assert "handout of Right" in sheet["Copies"]["notes"]
    assert sheet["Resubmits"]["file"] == "resubmits/week1 (1).ipynb"
    assert sheet["junk.ipynb"]["status"] == "no one's"
    assert not any(sheet[name]["notes"] for name in ("Right", "Wrong", "Deletes", "Mistypes"))


def test_the_platforms_ids_are_carried_over(marked):
    room, sheet = marked
    assert sheet["Wrong"]["Student ID"] == "0001"
    upload = {row["Student ID"]: row["week1"] for row in table(room.course / "marks/upload.csv")}
    assert upload == {f"{k:04}": score for k, score in enumerate(SCORES.values())}


def test_feedback_says_what_went_wrong_and_gives_nothing_away(marked):
    room, _ = marked
    page = room.feedback("Wrong")
    assert "1 of 3 points" in page and "sign is flipped" in page
    assert "&lt;script&gt;" in page and "<script" not in page and "<img" not in page
    assert "SyntaxError" in room.feedback("Mistypes")
    assert "No notebook of yours" in room.feedback("Absent")
    assert not any(SEED in room.feedback(name) for name in SCORES)
    blank = room.feedback("Blank")
    assert not any(row["value"][:5] in blank for row in room.key if row["student"] == "Blank")


def test_marking_again_takes_the_new_work_and_keeps_the_lecturers_changes(tmp_path, capsys):
    room = Class(tmp_path, "Ann\nBo", "1.3")
    room.hand_in(room.handout("Ann"), "week1.ipynb")
    room.hand_in(room.solved("Bo"), "bo.ipynb")
    assert [row["score"] for row in room.mark().values()] == ["0", "1"]
    said = capsys.readouterr().out
    assert "[1/2]" in said and "[2/2]" in said
    kept = room.course / f"marks/.results/{room.ids['Bo']}.json"
    first, sheet = kept.stat().st_mtime_ns, room.course / "marks/grades.csv"
    sheet.write_text("Ann gets a point for effort")
    room.returned = tmp_path / "late"
    room.hand_in(room.solved("Ann"), "week1.ipynb")
    assert [row["score"] for row in room.mark().values()] == ["1", "1"]
    assert kept.stat().st_mtime_ns == first and "1 of 1 points" in room.feedback("Ann")
    assert sheet.with_stem("grades-edited-1").read_text() == "Ann gets a point for effort"
    assert [row["score"] for row in room.mark("--afresh").values()] == ["1", ""]
    assert room.mark()["Bo"]["status"] == "not handed in"
    assert len(list(room.course.glob("marks/**/*edited*"))) == 1


SHADOW = """def time_in_shadow(r, radius, mu):
    return 2 * np.sqrt(r**3 / mu) * np.arctan(radius / np.sqrt(r * r - radius**2))"""
CATCHING_UP = """r = 6378 + altitude_km
n = (398600 / r**3) ** 0.5
period = (2 * np.pi * turns - np.radians({sign}lag_deg)) / n / turns
burn = 1000 * n * r * abs(1 - (2 - (n * period / 2 / np.pi) ** (-2 / 3)) ** 0.5)"""


def test_programs_derivations_and_a_lecturers_own_problems(tmp_path):
    ids = ["universal_time", "1b-shape", "--problems", str(EXAMPLE)]
    room = Class(tmp_path, "Honest\nCrafty\nMistaken", *ids)
    lent = "from bate_astro.plain.chapter4 import stumpff\n"
    answers = {
        "Honest": [
            lent + programs.solution("universal_time"),
            'lines = """\nh^2 / mu = a (1 - e^2)\na = -mu / (2 energy)\n'
            'h^2 / mu = -mu (1 - e^2) / (2 energy)\ne^2 = 1 + 2 energy h^2 / mu^2\n"""',
            CATCHING_UP.format(sign=""),
            SHADOW,
            'lines = """\nr_a - r_p = 2 a e\nr_a + r_p = 2 a\ne = (r_a - r_p) / (r_a + r_p)\n"""',
        ],
        "Crafty": [
            "from bate_astro import plain\ndef universal_time(r0, v0, x, mu):\n"
            "    return plain.chapter4.universal_time(r0, v0, x, mu)",
            'lines = "e^2 = 1 + 2 energy h^2 / mu^2"',
            "period = burn = np.nan",
            "def time_in_shadow(r, radius, mu):\n    return 3.997307",  # the handout's example
            "",  # so `lines` is still that of 1b-shape
        ],
        "Mistaken": [
            "def universal_time(r0, v0, x, mu):\n    while True:\n        pass",
            'lines = "e^2 = 1 - 2 energy h^2 / mu^2"',
            CATCHING_UP.format(sign="-"),
            SHADOW.replace(" / mu", ""),
            'lines = "r_a + r_p = 2 a\\nr_a - r_p = 2 a e"',  # true, and unfinished
        ],
    }
    problems = [*ids[:2], "catching-up", "time_in_shadow", "two-apses"]
    for name, cells in answers.items():
        notebook = room.handout(name)
        assert "arcsin" not in str(notebook) and "lag_deg / (360" not in str(notebook)
        for id, code in zip(problems, cells, strict=True):
            work(notebook, id).source = code
        room.hand_in(notebook, f"{name}.ipynb")
    sheet = room.mark()
    assert [row["score"] for row in sheet.values()] == ["6", "0", "0"]
    assert ["Read it" in row["notes"] for row in sheet.values()] == [False, False, True]
    crafty, mistaken = room.feedback("Crafty"), room.feedback("Mistaken")
    assert "from universal_time of bate_astro" in crafty and "No answer was given" in crafty
    assert "a ship which is ahead" in mistaken and "right whenever mu = 1" in mistaken
    assert "arcsin" not in crafty + mistaken

    own = room.course / "problems.py"
    own.write_text(own.read_text("utf-8").replace("1000 * burn", "1100 * burn"), "utf-8")
    assert main(["mark", str(room.course)]) == 0
    assert "5 of 6 points" in room.feedback("Honest")  # a mended solution counts at once
    own.write_text(own.read_text("utf-8").replace("(400, 900, 10)", "(1400, 1900, 10)"), "utf-8")
    assert main(["mark", str(room.course), str(room.returned)]) == 2


def test_a_released_folder_is_marked_by_the_one_command(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", os.defpath)  # as under run.py, which activates nothing
    shutil.copytree(RELEASED, tmp_path / "week1")
    room = Class(tmp_path)
    room.hand_in(without_tests(room.solved("Student A")), "week1 (1).ipynb")
    room.hand_in(room.handout("Student B"), "week1.ipynb")
    sheet, points = room.mark(), sum(row["student"] == "Student A" for row in room.key)
    assert (sheet["Student A"]["score"], sheet["Student A"]["out of"]) == (str(points),) * 2
    assert sheet["Student B"]["score"] == "0" and "spring" not in room.feedback("Student B")


@pytest.mark.parametrize("released", [False, True])
def test_nbgraders_own_commands_mark_it_too(tmp_path, released):
    if released:
        shutil.copytree(RELEASED, tmp_path / "week1")
    room = Class(tmp_path, None if released else "Student A\nStudent B", "1.1", "1.3")
    room.returned, right = room.course / "submitted", room.solved("Student A")
    if not released:
        right = before(without_tests(right), "1.1", "import os; os.chdir('/')")
    room.hand_in(right, f"{room.ids['Student A']}/week1/week1.ipynb")
    partly = room.solved("Student B")
    work(partly, "1.1").source += "\nh_vec = ..."
    room.hand_in(partly, f"{room.ids['Student B']}/week1/week1.ipynb")
    # nbgrader starts other programs of its environment by their bare names.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    steps = ["generate_assignment week1", "autograde week1", "export"]
    for step in steps + ["generate_feedback week1"] * (not released):
        line = [sys.executable, "-m", "nbgrader", *step.split()]
        done = subprocess.run(
            line, cwd=room.course, env=os.environ | {"PATH": path}, capture_output=True
        )
        assert done.returncode == 0, done.stderr
    scores = [float(row["score"]) for row in table(room.course / "grades.csv")]
    assert scores == [len(room.key) / 2, len(room.key) / 2 - 1]
    pages = [*room.course.glob("feedback/*/*/*.html"), *room.course.glob("release/*/*.ipynb")]
    assert released or (len(pages) == 3 and not any(SEED in p.read_text("utf-8") for p in pages))


def test_a_notebook_whose_tests_cannot_run_gets_no_nought(tmp_path):
    room = Class(tmp_path, "Ann", "1.3")
    spoil = "import sys\nsys.modules['bate_astro.course'] = None"
    room.hand_in(before(room.solved("Ann"), "1.3", spoil), "week1.ipynb")
    row = room.mark()["Ann"]
    assert (row["score"], row["status"]) == ("", "not marked") and "No test" in row["notes"]
