"""The course plans name only what exists, and need nothing before it is taught."""

import re
from pathlib import Path

import nbformat
import pytest

from bate_astro import book
from bate_astro.course.homework import selection

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs/course-plans.md").read_text("utf-8")
WEEKS = re.findall(r"(?m)^\| (\d+) \|(.+)\|(.+)\|(.+)\|$", PAGE)
TASKS = {task.name: task for task in book.programs.tasks()}
# The exercises on design and on the reports are numbered on through several lectures.
LECTURE_OF = {
    f"{letter}.{number}": lecture
    for letter, first, last, lecture in [
        ("M", 1, 5, "14a"),
        ("M", 6, 10, "14b"),
        ("M", 11, 15, "14c"),
        ("M", 16, 20, "14d"),
        ("R", 1, 3, "13a"),
        ("R", 4, 6, "13b"),
    ]
    for number in range(first, last + 1)
} | {"least_squares": "2e", "q_matrix": "13b"}


def notebooks(cell):
    return [ROOT / path for path in re.findall(r"\(\.\./(notebooks/[^)]+)\)", cell)]


def label(path):
    return path.name.split("-")[0].lstrip("0")


def ids(cell):
    return " ".join(re.findall(r"`([^`]+)`", cell)).split()


def taught_by(week):
    return {label(path) for _, cell, _, _ in WEEKS[: week + 1] for path in notebooks(cell)}


def source(path):
    return "\n".join(cell.source for cell in nbformat.read(path, 4).cells)


def test_there_are_two_courses_of_fourteen_full_weeks():
    assert [int(week[0]) for week in WEEKS] == [*range(1, 15)] * 2
    assert all(notebooks(a) and ids(b) and c.strip() for _, a, b, c in WEEKS)


def test_every_link_leads_to_a_file():
    links = re.findall(r"\]\(([^)]+)\)", PAGE)
    assert links and not [link for link in links if not (ROOT / "docs" / link).is_file()]


def test_each_lecture_project_and_mission_comes_once_and_no_work_twice():
    named = [path for week in WEEKS for path in notebooks(" ".join(week))]
    assert sorted(named) == sorted(ROOT.glob("notebooks/[01]*.ipynb"))[1:]
    work = [id for week in WEEKS for id in ids(" ".join(week))]
    assert len(work) == len(set(work))


@pytest.mark.parametrize("week", range(len(WEEKS)))
def test_the_work_can_be_set_and_follows_its_lecture(week):
    taught = taught_by(week)
    for problem in selection.select(ids(" ".join(WEEKS[week]))):
        assert problem.vary or problem.lecture or problem.id in TASKS, problem.id
        if lecture := problem.lecture or LECTURE_OF.get(problem.id):
            assert lecture in taught, problem.id
        else:
            chapter = str(TASKS.get(problem.id, problem).chapter)
            assert chapter in {lecture.rstrip("abcde") for lecture in taught}, problem.id


def test_a_project_follows_the_lectures_that_it_points_to():
    for week, (*_, project) in enumerate(WEEKS):
        for path in notebooks(project):
            needed = {n.lstrip("0") for n in re.findall(r"\]\((\d\d[a-f])-", source(path))}
            needed = {n for n in needed if not n.startswith(("10", "15"))}
            assert needed and needed <= taught_by(week), path.name


def test_a_function_follows_those_that_it_is_built_from():
    written = []
    for week in WEEKS:
        written += [id for id in ids(" ".join(week)) if id in TASKS]
        for path in notebooks(week[3]):
            written += re.findall(r'check_function\("(\w+)"', source(path))
    assert set(written) == set(TASKS)
    for place, name in enumerate(written):
        called = set(re.findall(r"(\w+)\(", book.programs.solution(name))) & set(TASKS)
        assert called <= set(written[: place + 1]), name
