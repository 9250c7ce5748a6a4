"""Papers to print, and their keys."""

import math
import re
from html import unescape

import browser
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bate_astro import book
from bate_astro.book import catalogue, programs
from bate_astro.book.model import one_line
from bate_astro.cli import main
from bate_astro.course import homework
from bate_astro.course.homework import roster, selection
from bate_astro.course.paper import _pages, formulas, questions, setting, wording

SEED = "marmalade"
NAMES = ["Ada Lovelace", r"Zoë <b>\(x\) O'Neil", "Grace Hopper"]
TURNS = book.problems(*(f"lecture-{name}" for name in catalogue.lectures()))
OWN = """
import numpy as np
from bate_astro import book

@book.define(
    "own-1",
    title="A secret title",
    statement="A radar scan lasts <<t_s>> s (the scan is slow). Type it with care. How far?",
    given={"t_s": 3, "speed_km_s": 7},
    vary={"t_s": (11, 99, 1)},
    hints=["A secret hint."],
    answers=[book.Answer("far", "km", ask="the distance")],
)
def far(t_s, speed_km_s):
    doubled = 2 * t_s
    return {"far": doubled * speed_km_s / 2}
"""


def words(page):
    body = re.sub(r"(?s)<(style|script)>.*?</\1>", "", page)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", body)).split())


@pytest.fixture
def run(tmp_path):
    def run(*line):
        (tmp_path / "class.txt").write_text("\n".join(NAMES), "utf-8")
        who = [] if "--versions" in line else ["--students", str(tmp_path / "class.txt")]
        assert main(["paper", *line, *who, "--seed", SEED, "--out", str(tmp_path)]) == 0
        return [(tmp_path / f"problem-set{end}.html").read_text("utf-8") for end in ("", "-key")]

    return run


def test_each_student_has_their_homework_numbers_and_the_key_has_their_answer(run):
    theirs, key = run("1.3", "--metric")
    parts = zip(theirs.split("<section")[1:], key.split("<section")[2:], strict=True)
    for student, (booklet, worked) in zip(roster.students(NAMES), parts, strict=True):
        low, high = homework.for_student("1.3", SEED, student.id, metric=True).given.values()
        assert student.name in words(booklet) and student.name in words(worked)
        assert f"between {low} km and {high} km" in words(booklet)
        a = 6378.145 + (low + high) / 2
        period = re.search(r"period ([\d.]+) ±([\d.]+) s", words(worked))
        assert float(period[1]) == pytest.approx(2 * math.pi * math.sqrt(a**3 / 398601.2), rel=1e-4)
        assert float(period[2]) == pytest.approx(0.005 * float(period[1]), rel=0.02)
        assert period[1] in words(key.split("<section")[0]) and period[1] not in theirs


def test_the_students_file_gives_nothing_away(run):
    ids = ["1.2", "2.8", "3.4", "1.13", "1b-shape", "1b-lowest", "kepler"]
    theirs, key = run(*ids)
    assert SEED not in theirs + key
    for problem in selection.select(ids):
        replies = [option.reply for answer in problem.asked for option in answer.options]
        for secret in filter(None, [problem.title, problem.reasoning, *problem.hints, *replies]):
            longest = max(re.split(r"\$[^$]*\$|[`*]", one_line(secret)), key=len).strip()
            assert len(longest) < 15 or longest not in words(theirs)
    assert "return " not in words(theirs) and "return h**2 / mu / (1 + e)" in words(key)
    assert words(theirs).count("Start from") == 3 and "def kepler(r0, v0, dt, mu):" in theirs


def test_a_lecturers_own_problem_keeps_its_words_shows_its_data_and_is_worked(
    run, tmp_path, capsys
):
    (tmp_path / "own.py").write_text(OWN)
    theirs, key = run("--problems", str(tmp_path / "own.py"), "--versions", "2", "--points", "2.5")
    assert "own-1 is printed without: Type it with care." in capsys.readouterr().out
    assert "secret" not in theirs and "Type it" not in theirs and words(theirs).count("Name") == 2
    assert "(the scan is slow)" in theirs and "speed_km_s : 7" in words(theirs)
    assert "1 problem, 2.5 points" in theirs
    for time in map(int, re.findall(r"lasts (\d+) s", words(theirs))):
        assert f"doubled = 2 * t_s doubled = {2 * time} " in words(key)
        assert f"the distance {7 * time} ±" in words(key)


def test_nothing_that_can_be_set_speaks_of_notebooks_or_of_the_scan():
    talk = (
        r"book\.|\bcell\b|the check|[Tt]ype |quotes|notebook|scan\b|sp\.|the dots|Shift|D\(|_vec"
        r"|[Ee]xercises? \d|What we assumed|Extra"
    )
    tasks = selection.select([task.name for task in programs.tasks()])
    for problem in [*book.problems(), *TURNS, *tasks]:
        if problem.kind != "prediction" and problem.asked:
            labels = (wording.label(problem, answer) for answer in problem.asked)
            assert not re.search(talk, " ".join([wording.statement(problem), *labels])), problem.id


def test_every_rewording_applies_and_no_datum_that_varies_is_lost():
    for id, phrases in wording.REWORDED.items():
        problem = book.problem(id)
        source = one_line(" ".join([problem.question, *(a.ask for a in problem.asked)]))
        assert all(part in source for old in phrases for part in old.split(" … ")), id
    for problem in filter(lambda problem: problem.vary, book.problems()):
        for name in problem.vary:
            marked = problem.with_given(**{name: 987654})
            assert "987654" in wording.statement(marked), (problem.id, name)


@pytest.mark.parametrize(
    ("id", "metric", "needed", "not_needed"),
    [
        ("6.9", False, ["3443.923 n mi"], ["Moon"]),
        ("6.19", False, ["13.44686 min"], ["Sun"]),
        ("6.2", False, ["7.292116 × 10⁻⁵ rad/s", "2.092567 × 10⁷ ft"], []),
        ("2.4", False, ["1.0027379093"], [" ft"]),
        ("3.1", True, ["0.00108264"], ["DU", "n mi"]),
        ("7.1", False, ["398601.2 km³/s²", "6378.145 km"], []),
        ("8.10", False, ["29.78485 km/s", "25936.25 ft/s"], []),
        ("1.7", False, [], ["Constants"]),
    ],
)
def test_the_constants_that_a_statement_leaves_out_are_given(id, metric, needed, not_needed):
    paper = setting.make(
        [book.problem(id)], setting.anonymous(1), seed="s", title="T", metric=metric
    )
    page = words(paper.students)
    assert all(text in page for text in needed) and not any(text in page for text in not_needed)


def test_parts_are_told_apart_and_points_follow_the_answers_that_are_asked(run):
    theirs, key = run("2.5", "8.10", "2.4", "--metric", "--versions", "1")
    assert "(a) inclination" in theirs and "(c) inclination" in theirs
    assert re.findall(r"<small>(\d+) points?</small></h2>", theirs) == ["16", "1", "2"]
    assert "(to within 0.002)" in theirs and "±0.002" in key


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("1.3 --seed s", "either a class list or a number of versions"),
        ("1.3 --versions 2", "needs problems, a seed"),
        ("1.3 --versions 0 --seed s", "--versions must be from 1"),
        ("1.3 --versions 2 --seed=", "The seed is empty"),
        ("15a-plan --versions 2 --seed s", "has to be flown"),
        ("D.5-1 --versions 2 --seed s", "only its notebook holds"),
        ("1.3 1.2 --versions 2 --seed s --points 5", "for each of the 2 problems"),
        ("1.3 --versions 2 --seed s --points nan", "--points needs a number"),
        ("1.3 --versions 2 --seed s --formulas 12", "no formula sheet"),
    ],
)
def test_bad_input_is_explained_and_writes_nothing(line, reason, tmp_path, capsys):
    assert main(["paper", "--out", str(tmp_path), *line.split()]) == 2
    assert reason in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_an_old_key_stops_both_files_from_being_written(tmp_path):
    (tmp_path / "exam-key.html").write_text("mine")
    line = ["paper", "1.3", "--versions", "1", "--seed", "s", "--name", "Exam"]
    assert main([*line, "--out", str(tmp_path)]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.floats(-1e20, 1e20).filter(lambda x: abs(x) > 1e-20))
def test_a_printed_number_reads_back(value):
    plain = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
    read = float(_pages.number(value).replace(" × 10", "e").translate(plain))
    assert read == pytest.approx(value, rel=5.1e-5, abs=0)


def test_in_a_browser_each_student_starts_a_sheet_and_nothing_runs_off_it(tmp_path):
    browser.require()
    tall = book.define(
        "tall",
        title="t",
        statement="A long story.\n\n" * 70,
        answers=[book.Answer("x", "1", ask="x")],
    )(lambda: {"x": 1.0})
    problems = [*selection.select(["2.13", "3.4", "1b-shape", "2.17"]), tall]
    versions = [questions.Version("Version", name, problems) for name in NAMES[:2]]
    every = formulas.chapters(["1-9", "M", "R"])
    (tmp_path / "p.html").write_text(questions.document("T", versions, [1] * 5, every), "utf-8")
    with browser.page() as page:
        page.goto((tmp_path / "p.html").as_uri())
        counts = page.evaluate(
            "[...document.querySelectorAll('.booklet')].map(b => b.children.length)"
        )
        assert all(count > 10 and count % 2 == 0 for count in counts)
        assert page.locator("text=A long story.").count() == 140
        assert NAMES[1] in page.locator(".page > header").last.inner_text()
        assert not page.evaluate(
            """[...document.querySelectorAll('.page, .formula')]
                .filter(e => e.scrollWidth > e.clientWidth + 1 || e.offsetHeight > 243 * 96 / 25.4)
                .map(e => e.innerText.slice(0, 60))"""
        )
        for size in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=size))) == sum(counts)


def test_a_compact_problem_set_fits_one_sheet(tmp_path):
    browser.require()
    line = ["paper", "1.2", "1.3", "1.5", "2.8", "3.2", "--versions", "1", "--seed", "s"]
    pages = []
    with browser.page() as page:
        for options in ([], ["--compact"]):
            assert main([*line, *options, "--out", str(tmp_path), "--force"]) == 0
            page.goto((tmp_path / "problem-set.html").as_uri())
            pages.append(page.locator(".page").count())
    assert pages[0] > pages[1] == 2
