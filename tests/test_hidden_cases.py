"""Programs as homework: right ones earn their point on hidden cases, and borrowed ones do not."""

import functools

import pytest
import second_solutions
from student import TURNS, run_cell
from student_kernel import library

from bate_astro import elements, kepler, plain
from bate_astro.book import programs, solutions
from bate_astro.course.homework import judging, selection

NAMES = [task.name for task in programs.tasks()]
SECOND = [name for name in vars(second_solutions) if name.split("__")[0] in NAMES]
FUNCTIONS = [(p, a.name) for p in TURNS for a in p.asked if a.unit == "function"]


def marked(id, f, name=None, seed="spring"):
    (problem,) = selection.select([id])
    return judging._finding(problem, name or id, f, seed)


@pytest.mark.parametrize("name", SECOND)
def test_a_solution_built_otherwise_earns_its_point(name):
    found = marked(name.split("__")[0], getattr(second_solutions, name))
    assert found.right, found


@pytest.mark.parametrize(("problem", "name"), FUNCTIONS, ids=[p.id for p, _ in FUNCTIONS])
def test_a_turns_shown_solution_earns_its_point_and_ours_does_not(problem, name):
    theirs = {}
    run_cell(solutions.script(problem), theirs)
    assert marked(problem.id, theirs["answers"][name], name).right
    assert "Write it yourself" in marked(problem.id, problem.values[name], name).message


@pytest.mark.parametrize("task", programs.tasks(), ids=NAMES)
def test_our_own_function_earns_nothing(task):
    assert "Write it yourself" in marked(task.name, task.solution).message


@pytest.mark.parametrize(
    ("id", "f"),
    [
        ("kepler", kepler.propagate),
        ("kepler", lambda r0, v0, dt, mu: kepler.propagate(r0, v0, dt, mu=mu)),
        ("elements", functools.partial(elements.from_state)),
        ("lambert", plain.chapter5.p_iteration),
    ],
)
def test_nor_does_any_other_solver_of_ours(id, f):
    assert "Write it yourself" in marked(id, f).message


def test_the_earlier_functions_may_be_ours():
    theirs = library({})
    theirs |= {"stumpff": plain.chapter4.stumpff, "universal_time": plain.chapter4.universal_time}
    assert marked("kepler", theirs["kepler"]).right


def test_the_public_cases_learnt_by_heart_earn_nothing():
    task = programs.task("eccentric_anomaly")
    learnt = {tuple(case.arguments.values()): case.right["E"] for case in task._sample}

    def parrot(M, e):
        return learnt.get((M, e), 0.0)

    assert programs.examine(task, parrot) and not marked(task.name, parrot).right
