"""A task passes any honest route, and refuses the goal in any disguise."""

from functools import cache
from importlib import import_module

import pytest
from derivation_routes import MOTION, TASKS

from bate_astro.derivations import Task, chapter1
from bate_astro.errors import InputError


@cache
def task(name):
    where, start, goal, known, *_ = TASKS[name]
    module, setting = where.split(".")
    setting = getattr(import_module(f"bate_astro.derivations.{module}"), setting)
    return Task(setting, start, goal, known=known)


def attempt(name, text):
    return task(name).attempt(text.replace(";", "\n"))


@pytest.mark.parametrize(("name", "route"), [(n, r) for n, t in TASKS.items() for r in t[4]])
def test_an_honest_route_passes(name, route):
    result = attempt(name, route)
    assert result, str(result)


@pytest.mark.parametrize("name", TASKS)
def test_the_goal_in_disguise_is_refused_though_every_line_is_true(name):
    _, start, goal, known, _, short_cuts = TASKS[name]
    left, right = goal.split("=")
    leads = ["", start, f"{start}; {'; '.join(known)}", f"{right} = {left}", goal]
    leads += ["1 = 1; mu = mu; (mu + 1)^2 = mu^2 + 2 mu + 1", f"2 ({left}) = 2 ({right})"]
    leads += [f"{start}; mu ({left}) = mu ({right})", f"{left} - ({right}) = 0"]
    for lead in leads + short_cuts:
        result = attempt(name, f"{lead}; {goal}")
        assert set(result.verdicts) == {"proved"}, str(result)
        assert not result and "gap before line" in str(result), str(result)


def test_the_message_says_where_the_work_stands(capsys):
    first = "Dot(v_vec, D(v_vec, t)) = -mu Dot(v_vec, r_vec)/r^3"
    assert "goal is not reached" in str(attempt("energy", first))
    assert "Nearly there" in str(attempt("energy", f"{first}; D(v^2/2, t) = D(mu/r, t)"))
    wrong = attempt("energy", f"{first}; v D(v, t) = mu/r^2 D(r, t); D(v^2/2 - mu/r, t) = 0")
    assert not wrong and wrong.verdicts == ["proved", "false", "proved"]
    gap = str(attempt("energy", f"{MOTION}; D(v^2/2 - mu/r, t) = 0"))
    assert "gap before line 2" in gap and "start dotted with" in gap
    for untouched in ("", "...", " # to do"):
        assert not attempt("energy", untouched) and attempt("energy", untouched).verdicts == []
    assert capsys.readouterr().out == ""


def test_a_goal_that_is_one_substitution_away_asks_for_that_fact():
    rate = Task(chapter1.CONIC, "D(nu, t) = h/r^2", "D(nu, t) = sqrt(mu p)/r^2")
    refused = rate.attempt("D(nu, t) = h/r^2\nD(nu, t) = sqrt(mu p)/r^2")
    assert not refused and "h = sqrt(mu)*sqrt(p)" in str(refused)
    assert rate.attempt("h = sqrt(mu p)\nD(nu, t) = sqrt(mu p)/r^2")
    assert rate.attempt("= sqrt(mu p)/r^2\nD(nu, t) = sqrt(mu p)/r^2")


def test_a_start_may_be_an_expression_to_go_on_from():
    speed = Task(chapter1.NEWTON, "Dot(e_vec, r_vec)", "Dot(e_vec, r_vec) = h^2/mu - r")
    steps = "= Dot(Cross(v_vec, h_vec), r_vec)/mu - r\n= Dot(h_vec, h_vec)/mu - r\n= h^2/mu - r"
    assert speed.attempt(steps) and not speed.attempt("= h^2/mu - r")


@pytest.mark.parametrize(
    ("start", "goal", "cause"),
    [
        (MOTION, "D(h_vec, t)", "one equality"),
        (MOTION, "D(hh, t) = 0", "cannot be read"),
        (MOTION, "D(r, t) = 0", "goal is not proved"),
        ("D(v_vec, t) = mu r_vec/r^3", "D(h, t) = 0", "start is not proved"),
        ("", "D(h, t) = 0", "needs a start"),
        (chapter1.r, "D(h, t) = 0", "as text"),
    ],
)
def test_a_task_that_is_badly_set_is_refused(start, goal, cause):
    with pytest.raises(InputError, match=cause):
        Task(chapter1.NEWTON, start, goal).attempt("1 = 1")


def test_a_task_displays_its_start_goal_and_setting():
    for shown in (repr(task("vis-viva")), task("vis-viva")._repr_html_()):
        assert all(words in shown for words in ("Start from", "Derive", "quote", "Held constant"))
