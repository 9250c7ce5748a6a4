"""Fresh numbers, in the book's units or in km and seconds."""

import re

import numpy as np
import pytest
from student import EXERCISES, each, run_cell, shown_code, spoiled

from bate_astro import book
from bate_astro.errors import InputError

VARIED = [problem for problem in EXERCISES if problem.vary]
MU, RADIUS, MU_SUN, AU = 398601.2, 6378.145, 1.32715e11, 1.496e8
OLD = r"\b(ft|feet|n ?mi|nautical|DU|TU|AU|canonical)\b|_(ft|nmi|du|tu|au)\b"


@each(VARIED)
def test_the_metric_form_has_no_other_unit_and_is_marked_like_any_problem(problem):
    for seed in range(2):
        metric = book.practice(problem.id, seed, metric=True)
        asked = " ".join(f"{answer.ask} {answer.unit}" for answer in metric.asked)
        shown = " ".join([metric.text, asked, *metric.given, *metric.hints])
        assert not re.search(OLD, shown), shown
        assert "<<" not in shown and metric.asked
        for answer in metric.asked:
            right = metric.values[answer.name]
            assert book.check(metric, **{answer.name: right})
            assert not book.check(metric, **{answer.name: spoiled(right, answer)})


def test_metric_answers_follow_from_the_metric_statement():
    def drawn(id):
        problem = book.practice(id, 7, metric=True)
        return problem, *problem.given.values()

    problem, low, high = drawn("1.3")
    a = RADIUS + (low + high) / 2
    assert all(x == float(f"{x:.3g}") for x in (low, high))
    assert book.check(problem, period=2 * np.pi * np.sqrt(a**3 / MU))
    assert (
        "altitude"
        in book.check(problem, period=2 * np.pi * np.sqrt((a - RADIUS) ** 3 / MU)).explanation
    )

    problem, r, v = drawn("1.1")
    assert book.check(
        problem, h_vec=np.cross(r, v), energy=np.dot(v, v) / 2 - MU / np.linalg.norm(r)
    )

    problem, altitude, far = drawn("8.5")
    v_inf = np.sqrt(MU_SUN / AU) * (np.sqrt(2 * far / (AU + far)) - 1)
    assert book.check(problem, v_inf=v_inf, v_bo=np.sqrt(v_inf**2 + 2 * MU / (RADIUS + altitude)))

    problem, p, e, far = drawn("8.14")
    a = p / (1 - e**2)
    E = np.arccos((1 - np.array([AU, far]) / a) / e)
    assert book.check(problem, tof=np.diff(E - e * np.sin(E))[0] * np.sqrt(a**3 / MU_SUN))

    problem, dr, dv, dphi, by_phi, by_r, by_v = drawn("6.14")
    assert book.check(problem, miss=RADIUS * (dr * by_r + dv * by_v + np.radians(dphi) * by_phi))

    problem, r0, v0, *_ = drawn("4.5")
    (f, g, f_dot, g_dot), r = (problem.values[a.name] for a in problem.asked), problem.values["r"]
    assert f * np.array(r0) + g * np.array(v0) == pytest.approx(r)
    assert f * g_dot - f_dot * g == pytest.approx(1)


def test_a_seed_gives_the_same_numbers_and_none_gives_new_ones():
    first = book.practice("3.2")
    assert book.practice("3.2", first.seed).given == first.given
    assert len({str(book.practice("3.2").given) for _ in range(5)}) > 1
    assert book.practice("3.2", 4).given == book.practice("3.2", "4").given


def test_its_solution_has_its_own_numbers():
    problem, kernel = book.practice("3.2", 1), {}
    run_cell(shown_code(book.help(problem)), kernel)
    assert book.check(problem, **kernel["answers"]) and not book.check("3.2", **kernel["answers"])
    assert "delta_v_total = ..." in problem._repr_markdown_()
    assert "km/s" in book.solution(book.practice("3.2", 1, metric=True))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(("1.7",), "these have: 1.1"), (("1.3", 0.5), "seed"), (("1.3", 1, "False"), "metric")],
)
def test_a_bad_request_says_why(arguments, cause):
    with pytest.raises(InputError, match=cause):
        book.practice(*arguments)


def test_new_numbers_come_with_no_word_about_the_books():
    for id, words in {"6.10": "garbled", "6.25": "ten times", "7.3": "blurred"}.items():
        assert words in book.problem(id).text and words not in book.practice(id, seed=1).text


def test_a_phrase_that_is_left_out_in_kilometres_leaves_no_gap():
    assert "excess speed." in " ".join(book.practice("8.10", seed=1, metric=True).text.split())
