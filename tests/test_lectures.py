"""Every lecture is a workshop. Pick one with, say, ``-k 01b``."""

import ast
import re
from pathlib import Path

import nbformat
import pytest
from student import IN_LECTURES, run_cell, shown_code, spoiled

from bate_astro import book
from bate_astro.book import catalogue
from bate_astro.book.cells import TAG
from bate_astro.course import exercises

FOLDER = Path(__file__).parents[1] / "notebooks"
WITH_TURNS = [next(FOLDER.glob(f"{catalogue.padded(n)}-*.ipynb")) for n in catalogue.lectures()]
WORKSHOPS = [path for path in WITH_TURNS if path.name >= "01" and "mission" not in path.name]


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def read(path):
    return nbformat.read(path, 4)


def problems_in(path):
    ids = [cell.metadata.get("problem") for cell in read(path).cells]
    return [book.problem(id) for id in ids if id]


def is_turn(cell):
    return TAG in cell.metadata.get("tags", [])


def slide_type(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type")


def test_every_lecture_has_turns():
    lectures = {path for path in FOLDER.glob("[0-8]*.ipynb") if "project" not in path.name}
    assert lectures == set(WITH_TURNS)


@each(WITH_TURNS)
def test_its_turns_and_predictions_are_its_problems_in_order(path):
    lecture = path.name.split("-")[0].removeprefix("0")
    assert problems_in(path) == [problem for problem in IN_LECTURES if problem.lecture == lecture]
    restated = read(path)
    exercises.restate(restated)
    assert [cell.source for cell in restated.cells] == [cell.source for cell in read(path).cells]


@each(WORKSHOPS)
def test_it_has_a_workshops_length_turns_and_predictions(path):
    turns = [problem for problem in problems_in(path) if problem.kind == "turn"]
    prose = [cell.source for cell in read(path).cells if cell.cell_type == "markdown"]
    explained = [p.reasoning for p in problems_in(path) if p.kind == "prediction"]
    assert len(" ".join(prose + explained).split()) >= 1500 and len(" ".join(prose).split()) <= 3000
    assert len(turns) >= 3 and len(problems_in(path)) - len(turns) >= 2
    units = {answer.unit for turn in turns for answer in turn.asked}
    assert units & {"derivation", "formula"} and "function" in units
    assert any(answer.is_value for turn in turns for answer in turn.asked)
    assert all(1 <= len(turn.hints) <= 3 and turn.reasoning for turn in turns)
    # A prediction in plain prose would have no choice to make, and its answer in full view.
    assert sum("Predict first" in text for text in prose) == len(problems_in(path)) - len(turns)


@each(WITH_TURNS)
def test_every_slide_begins_with_a_title(path):
    starts = [cell for cell in read(path).cells if slide_type(cell) in ("slide", "subslide")]
    assert not [c.source for c in starts if c.cell_type != "markdown" or c.source[0] != "#"]


@each(WITH_TURNS)
def test_every_derivation_that_it_shows_is_proved(path):
    for cell in read(path).cells:
        if cell.cell_type == "code" and "derivations.check(" in cell.source and not is_turn(cell):
            said = "".join(o.get("data", {}).get("text/plain", "") for o in cell.outputs)
            assert "Every line is proved" in said or "# on purpose" in cell.source, said


@each(WITH_TURNS)
def test_each_real_turn_untouched_then_solved_then_wrong(path):
    cells = read(path).cells
    kernel = {}
    run_cell(next(cell.source for cell in cells if cell.cell_type == "code"), kernel)
    places = [place for place, cell in enumerate(cells) if is_turn(cell)]
    for place in places:
        question, work, help = cells[place - 1 : place + 2]
        problem = book.problem(question.metadata["problem"])
        blank = run_cell(work.source, kernel)
        assert not blank and "Not attempted" in blank.explanation, problem.id
        assert not set("✓✗") & set(blank.explanation)
        solution = shown_code(help.outputs[0].data["text/markdown"])
        assert run_cell(solution, kernel), problem.id
        call = work.source[work.source.rindex("book.check(") :]
        for answer in problem.asked:
            wrong = {answer.name: spoiled(kernel[answer.name], answer)}
            verdict = run_cell(call, kernel | wrong)
            assert not verdict and "Not attempted" not in verdict.explanation, problem.id


def names_set_and_needed(source):
    """The names that a cell sets, and those that it reads before setting them."""
    made, needed = set(), set()
    for statement in ast.parse(source).body:
        nodes = list(ast.walk(statement))
        names = [node for node in nodes if isinstance(node, ast.Name)]
        stored = {node.id for node in names if isinstance(node.ctx, ast.Store)}
        inner = {node.arg for node in nodes if isinstance(node, ast.arg)}
        for node in nodes:
            if isinstance(node, ast.comprehension):
                inner |= {n.id for n in ast.walk(node.target) if isinstance(n, ast.Name)}
        if isinstance(statement, ast.FunctionDef | ast.For | ast.While | ast.With):
            inner |= stored
        if isinstance(statement, ast.FunctionDef):
            stored = {statement.name}
        needed |= {node.id for node in names if isinstance(node.ctx, ast.Load)} - made - inner
        made |= stored
    return made, needed


@each(WITH_TURNS)
def test_no_later_cell_depends_on_a_turn_or_is_spoilt_by_one(path):
    cells = read(path).cells
    students = set()
    for place, cell in enumerate(cells):
        if is_turn(cell):
            solution = shown_code(cells[place + 1].outputs[0].data["text/markdown"])
            students |= names_set_and_needed(f"{cell.source}\n{solution}")[0]
        elif cell.cell_type == "code":
            made, needed = names_set_and_needed(cell.source)
            assert not needed & students, cell.source
            students -= made


@each(WITH_TURNS)
def test_a_prediction_shows_nothing_until_a_choice_is_made(path):
    for problem in (p for p in problems_in(path) if p.kind == "prediction"):
        (answer,) = problem.answers
        folds = book.choose(problem.id)
        assert folds.count("✓") == 1 and folds.count("✗") == len(answer.options) - 1 >= 2
        assert len({option.reply for option in answer.options}) == len(answer.options)
        closed = re.sub(r"(?s)</summary>.*?</details>\s*</details>", "", folds)
        assert not {"✓", "✗"} & set(closed) and problem.reasoning not in closed


def test_the_right_option_cannot_be_told_by_its_place_or_its_length():
    choices = [(p, a) for p in [*IN_LECTURES, *book.problems()] for a in p.answers if a.options]
    right = [p.values[a.name] for p, a in choices]
    longest = [max(a.lettered, key=lambda k: len(a.lettered[k].text)) for _, a in choices]
    assert max(map(right.count, set(right))) < len(choices) / 2
    assert sum(map(str.__eq__, right, longest)) < len(choices) / 2


def test_the_wrap_of_an_azimuth_is_asked_for_before_it_is_shown():
    (path,) = (Path(__file__).parents[1] / "notebooks").glob("12c-*.ipynb")
    cells = nbformat.read(path, 4).cells
    turn = next(k for k, cell in enumerate(cells) if cell.metadata.get("problem") == "12c-score")
    assert min(k for k, cell in enumerate(cells) if "% (2 * np.pi)" in cell.source) > turn
