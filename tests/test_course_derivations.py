"""Each derivation task of the course passes honest routes, and refuses short cuts."""

from pathlib import Path

import pytest

from bate_astro import book
from bate_astro.book import catalogue
from bate_astro.book._working import derivation_task
from bate_astro.derivations import _task, _verdicts
from bate_astro.errors import InputError

PROBLEMS = book.problems(*catalogue.chapters(), *(f"lecture-{n}" for n in catalogue.lectures()))
TASKS = {p.id: a.task for p in PROBLEMS for a in p.answers if a.unit == "derivation"}
_, *BLOCKS = (Path(__file__).parent / "data/derivation_routes.txt").read_text("utf-8").split("\n\n")
ROUTES = {id: [row.split(" ", 1) for row in rows] for id, *rows in map(str.splitlines, BLOCKS)}


@pytest.fixture(autouse=True)
def unproved(monkeypatch):
    """Take each line as true. They all are, and proofs and the time limit are slow."""
    monkeypatch.setattr(_verdicts, "judge", lambda *_: ("proved", "", []))
    monkeypatch.setattr(_task, "limited", lambda job, share: job())


def attempt(id, text):
    lines = text.replace("GOAL", TASKS[id].goal).replace(";", "\n")
    return derivation_task(TASKS[id]).attempt(lines)


@pytest.mark.parametrize("id", TASKS)
def test_honest_routes_pass_and_short_cuts_do_not(id):
    assert {"+", "-"} <= {mark for mark, _ in ROUTES[id]}, "Write routes for a new task."
    left, right = TASKS[id].goal.split("=")
    copied = [TASKS[id].start if "=" in TASKS[id].start else "", *TASKS[id].known]
    padded = ";".join(["GOAL", *copied, "1 = 1", f"({left})/2 = ({right})/2", "GOAL"])
    for mark, text in [*ROUTES[id], ("-", padded)]:
        result = attempt(id, text)
        assert set(result.verdicts) == {"proved"}, str(result)
        assert bool(result) == (mark in ("+", "-?")), str(result)
        assert result or "gap before line" in str(result), str(result)


@pytest.mark.parametrize(
    ("id", "advice", "line"),
    [
        ("8b-offset", "v0^2 = 2*mu/r_p + v_inf^2 put", "y v_inf = r_p sqrt(2 mu/r_p + v_inf^2)"),
        ("5e-range", "start dotted", "Dot(R2, N) + rho2 Dot(L2, N) = Dot(c1 R1 + c3 R3, N)"),
        ("5c-rate", "start differentiated", "D(u, t) = -3 mu D(r, t)/r^4"),
        ("14a-climb", "F = c*q", "D(v + c log(m) + g t, t) = c q/m - g + c (-q)/m + g"),
        ("4a-eccentric", "fraction cleared", "cos(nu) (1 - e cos(E)) = cos(E) - e"),
        ("4c-backward", "combined", "g_dot r_vec - g v_vec = f g_dot r0_vec - g f_dot r0_vec"),
        (
            "2c-azimuth",
            "Dot([0, 0, 1], north)",
            "cos(i) = Dot(K, sin(beta) north - cos(beta) east)",
        ),
        ("1b-trajectory", "no more than 3 to a line", "Dot(e_vec, r_vec) = h^2/mu - r"),
    ],
)
def test_a_refusal_describes_a_line_that_satisfies_it(id, advice, line):
    refused = attempt(id, "GOAL")
    assert not refused and advice in str(refused)
    assert attempt(id, f"{line}; GOAL")


@pytest.mark.parametrize(
    ("id", "text"),
    [
        ("3c-squares", "dv^2 = (v_2 - v_1)^2 + 2 v_1 v_2 (1 - cos(theta))"),
        ("1d-reach", "(h/r_p)^2 = mu (2/r_p - 2/(r_p + r_a)); (h/r_p)^2 = mu (2/r_p - 1/a)"),
        ("12c-square", "Q = z_1^2 + z_2^2 - 2 d x + M x^2"),
    ],
)
def test_work_that_stops_short_of_the_goal_is_not_finished(id, text):
    result = attempt(id, text)
    assert not result and "Nearly there" in str(result)


@pytest.mark.parametrize(
    ("setting", "told"),
    [
        ("chapter1.CONICS", "chapter1 has .*CONIC"),
        ("chapter1.mu", "chapter1 has .*CONIC"),
        ("chapter99.CONIC", "One is 'chapter1.CONIC'"),
        ("CONIC", "One is 'chapter1.CONIC'"),
    ],
)
def test_a_wrong_name_for_a_setting_is_told_the_right_ones(setting, told):
    with pytest.raises(InputError, match=told):
        derivation_task(book.Derivation(setting, "r_a = a (1 + e)", "r_p = a (1 - e)"))
