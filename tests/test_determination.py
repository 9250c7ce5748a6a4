"""Orbits from simulated observations, against the orbits that made them and against SciPy."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

from bate_astro import bodies, book, earth, elements, frames, kepler
from bate_astro.derivations import chapter2 as proofs
from bate_astro.determination import differential_correction, gibbs, herrick_gibbs, laplace, predict
from bate_astro.errors import ConvergenceError, InputError, NoSolutionError

seeded = settings(derandomize=True, max_examples=40, deadline=None)
EARTH = bodies.EARTH
LOW = elements.to_state(elements.Elements(7600, 0.05, 1.0, 0.1, 0.2, 0.5), mu=EARTH.mu)


def flown(t):
    return kepler.propagate(*LOW, t, mu=EARTH.mu)


@seeded
@given(st.sampled_from([0, 0.01, 0.7, 1, 3]), st.floats(0, np.pi), st.floats(0.02, 1.3))
def test_gibbs_recovers_any_conic(e, i, step):
    nu = np.array([-step, 0.1 * step, 1.2 * step])
    r, v = elements.to_state(elements.Elements(2, e, i, 1, 4, nu), mu=5)
    found = gibbs(*r, mu=5)
    assert_allclose([found.v1, found.v2, found.v3], v, atol=1e-9)
    assert_allclose([found.p, found.e], [2, e], atol=1e-9)
    if e:
        axes = frames.pqw_to_ijk(i, 1, 4).T
        assert_allclose([found.P, found.Q, found.W], axes, atol=1e-7)


def test_a_circle_has_no_periapsis():
    found = gibbs([1, 0, 0], [0, 1, 0], [-1, 0, 0], mu=1)
    assert found.P is None and found.Q is None and "P=undefined" in repr(found)


def test_gibbs_accepts_positions_rounded_to_a_kilometre():
    r, v = flown([-600, 0, 700])
    found = gibbs(*r.round(), mu=EARTH.mu)
    assert 0 < found.out_of_plane < 1e-4
    assert_allclose(found.v2, v[1], atol=5e-3)


def test_herrick_gibbs_is_of_fourth_order_and_beats_gibbs_on_close_rounded_points():
    def error(step):
        t = step * np.array([-1, 0, 1.5])
        return np.linalg.norm(herrick_gibbs(*flown(t).r, t + 1e3, mu=EARTH.mu).v2 - LOW.v)

    assert 15 < error(80) / error(40) < 17
    t = [-10, 0, 10]
    r = flown(t).r.round(2)
    close, wide = herrick_gibbs(*r, t, mu=EARTH.mu).v2, gibbs(*r, mu=EARTH.mu).v2
    assert np.linalg.norm(close - LOW.v) < 1e-3 < np.linalg.norm(wide - LOW.v)


def sighted(t):
    sites = earth.site(0.7, 0.4 + EARTH.rotation_rate * t, 0, body=EARTH).r
    return t, flown(t).r - sites, sites


@pytest.mark.parametrize(("count", "bound"), [(3, 1e-3), (5, 1e-6)])
def test_laplace_recovers_a_pass_with_the_books_site_rates_or_without(count, bound):
    data = sighted(2.0 * (np.arange(count) - count // 2))
    R_dot = earth.site(0.7, 0.4, 0, body=EARTH).v
    exact = {
        "site_velocity": R_dot,
        "site_acceleration": np.cross([0, 0, EARTH.rotation_rate], R_dot),
    }
    for rates in ({}, exact):
        (state,) = laplace(*data, mu=EARTH.mu, **rates).states
        assert np.linalg.norm(state.r - LOW.r) < bound * 7600
        assert np.linalg.norm(state.v - LOW.v) < bound * 7


def test_laplace_reports_both_orbits_and_each_fits_the_sightings():
    t = np.array([-0.01, 0, 0.01])
    sites = np.stack([np.cos(t), np.sin(t), 0 * t], axis=-1)
    lines = kepler.propagate([0.2, 2.2, 0.3], [-0.66, 0.06, 0.05], t, mu=1).r - sites
    found = laplace(t, lines, sites, mu=1, site_velocity=[0, 1, 0], site_acceleration=[-1, 0, 0])
    assert list(found.roots["verdict"]) == ["admissible", "admissible", "the observer's own orbit"]
    assert_allclose(found.states[0].r, [0.2, 2.2, 0.3], atol=1e-3)
    for state in found.states:
        seen = kepler.propagate(*state, t, mu=1).r - sites
        assert_allclose([*frames.ra_dec(seen)], [*frames.ra_dec(lines)], atol=1e-6)
    known = {proofs.A: found.A, proofs.B: found.B, proofs.C: found.L @ sites[1]}
    for r in found.roots["r"]:
        side = proofs.eighth_degree.rhs.subs(known | {proofs.r: r})
        assert_allclose(float(side.subs(dict.fromkeys(side.free_symbols, 1))), r**8)


def test_a_weighted_fit_and_its_covariance_match_scipy():
    x, sigma = np.linspace(1, 4, 9), np.linspace(0.1, 1, 9)
    y = 0.7 * x**3 + sigma * np.random.default_rng(0).normal(size=9)
    fit = differential_correction(
        lambda z: z[0] * x ** z[1], [1, 2.5], y, weights=sigma**-2, tolerance=1e-12
    )
    other = least_squares(
        lambda z: (z[0] * x ** z[1] - y) / sigma, [1, 2.5], ftol=1e-14, xtol=1e-14
    )
    assert_allclose(fit.elements, other.x, rtol=1e-6)
    assert_allclose(fit.covariance, np.linalg.inv(other.jac.T @ other.jac), rtol=1e-5)
    assert_allclose(np.diff(fit.steps["elements"], axis=0), fit.steps["correction"][1:], atol=1e-15)


def test_an_orbit_from_angles_across_the_wrap_and_without_a_bad_point():
    t, lines, sites = sighted(np.linspace(-900, 300, 12))
    observed = np.array([*frames.ra_dec(lines)])
    assert np.ptp(observed[0]) > 4
    observed[0] -= 2 * np.pi * (observed[0] > np.pi)
    observed[1, 3] += 0.1

    def sky(z):
        return [*frames.ra_dec(kepler.propagate(z[:3], z[3:], t, mu=EARTH.mu).r - sites)]

    truth = np.concatenate([*LOW])
    fit = differential_correction(
        sky, 1.01 * truth, observed, weights=1 - np.eye(12)[3], is_angle=True
    )
    assert_allclose(fit.elements, truth, rtol=1e-9)
    assert_allclose(fit.residuals[1, 3], 0.1)


def test_a_cycle_with_a_steady_rms_is_not_convergence():
    def root(z):  # Newton's method sends z to -z for ever
        return np.sign(z) * np.sqrt(np.abs(z))

    with pytest.raises(ConvergenceError, match="not settled") as failure:
        differential_correction(root, [4], [0], max_steps=6)
    assert_allclose(failure.value.steps["rms"], [2] * 7)


def integrated(r, v, end):
    def gravity(t, y):
        return [*y[3:], *(-y[:3] / np.linalg.norm(y[:3]) ** 3)]

    path = solve_ivp(gravity, (0, end), [*r, *v], "DOP853", rtol=1e-12, atol=1e-12)
    return path.y.T


RISING = book.problem("D.2-5").with_given(v_du_tu=[0.2, 0, 2])  # for good, from under the ground


@pytest.mark.parametrize("problem", [*book.problems("D.2"), RISING], ids=lambda p: p.id)
def test_predict_agrees_with_the_projects_own_solution_and_with_integration(problem):
    r, v = problem.given.values()
    found, expected = predict(r, v, radius=1, mu=1), problem.values
    assert (found.conic, found.event) == (expected["conic"], expected["event"])
    assert_allclose([found.r, found.v], [expected["r"], expected["v"]], atol=1e-8)
    assert_allclose(found.time, expected["time"], rtol=1e-10)
    assert_allclose(np.degrees(found.sweep), expected["delta_true_anomaly"], rtol=1e-9)
    path = integrated(r, v, found.time)
    assert_allclose(path[-1], [*found.r, *found.v], atol=1e-6)
    assert np.argmin(np.linalg.norm(path[:, :3], axis=1)) == len(path) - 1


@pytest.mark.parametrize(
    ("v", "event"),
    [
        *(((0, 0, speed), "impact") for speed in (0, 0.5, -0.5, -1, -2)),
        *(((0, 0, speed), "receding") for speed in (1, 2)),
        ((1e-9, 0, 0.5), "impact"),
        ((0.2, 0, 2), "receding"),
    ],
)
def test_straight_and_steep_paths_end_at_the_surface(v, event):
    found = predict([0, 0, 2], v, radius=1, mu=1)
    assert found.event == event and (found.time < 0) == (event == "receding")
    assert_allclose(np.linalg.norm(found.r), 1)
    assert_allclose(integrated([0, 0, 2], v, found.time)[-1], [*found.r, *found.v], atol=1e-8)
    assert_allclose(abs(found.sweep), np.arctan2(abs(found.r[0]), found.r[2]), atol=1e-12)


@pytest.mark.parametrize(
    ("r", "v", "time", "sweep"),
    [
        (2, (0, 0.5**0.5), 0, 0),  # a circle
        (2, (0, 0.8), 0, 0),  # at periapsis
        (6, (0, (1 / 12) ** 0.5), 8 * np.pi, np.pi),  # at apoapsis, with a = 4
        (1, (-0.5, 0.5), 0, 0),  # landing now
        (1, (0.5**0.5, 0.5**0.5), np.pi + 2**0.5, np.pi / 2),  # leaving the ground, with a = 1
    ],
)
def test_an_object_that_starts_at_a_special_point(r, v, time, sweep):
    turn = frames.pqw_to_ijk(1, 2, 3)
    found = predict(turn @ [r, 0, 0], turn @ [*v, 0], radius=1, mu=1)
    assert_allclose([found.time, found.sweep], [time, sweep], atol=1e-12)


X, Y, Z = np.eye(3)
T = np.array([-0.1, 0, 0.1])
ARC = np.stack([np.cos(T), np.sin(T), 0 * T], axis=-1)
OPEN = frames.perifocal_state(1, 2, [0, -1, 1], mu=1).r
BOWED = [[1, -0.1, 0.5], [1, 0, 0.49], [1, 0.1, 0.5]]


def fitted(model, guess=(1, 1), **options):
    return differential_correction(model, guess, [1, 2, 3], **options)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: gibbs(X, Y, Z, mu=1), NoSolutionError, "not coplanar"),
        (lambda: gibbs(X, X, Y, mu=1), NoSolutionError, "same point"),
        (lambda: gibbs(X, 2 * X, Y, mu=1), NoSolutionError, "one ray"),
        (lambda: gibbs(*book.problem("2.13").given["d_du"], mu=1), NoSolutionError, "collinear"),
        (lambda: gibbs(*book.problem("2.13").given["f_du"], mu=1), NoSolutionError, "bends away"),
        (lambda: gibbs(*OPEN, mu=1), NoSolutionError, "order of time"),
        (lambda: gibbs(X, 0 * X, Y, mu=1), InputError, "r2 is the zero"),
        (lambda: herrick_gibbs(X, Y, -X, T, mu=1), NoSolutionError, "Use gibbs"),
        (lambda: herrick_gibbs(*ARC, -T, mu=1), InputError, "later than"),
        (lambda: herrick_gibbs(*ARC, 800 * T, mu=1), NoSolutionError, "time unit"),
        (lambda: laplace(T, ARC, [Y] * 3, mu=1), NoSolutionError, "great circle"),
        (lambda: laplace(T, [X + Z] * 3, ARC, mu=1), NoSolutionError, "great circle"),
        (lambda: laplace(T, BOWED, [Z] * 3, mu=1), NoSolutionError, "in front"),
        (lambda: laplace(T[:2], ARC[:2], ARC[:2], mu=1), InputError, "three or more"),
        (lambda: laplace(T, ARC, X, mu=1), InputError, "one row for each"),
        (lambda: laplace(T, ARC, ARC, mu=1, degree=3), InputError, "degree"),
        (lambda: fitted(lambda z: (z[0] + z[1]) * T), NoSolutionError, r"singular.*\[0, 1\]"),
        (lambda: fitted(lambda z: z[0] * T), NoSolutionError, r"singular.*\[1\]"),
        (lambda: fitted(lambda z: z[0] + z[1] * T, weights=X), NoSolutionError, "cannot fix 2"),
        (lambda: fitted(lambda z: z), InputError, r"must return shape \(3,\)"),
        (lambda: fitted(lambda z: np.log(-z[0]) + T), InputError, "NaN"),
        (lambda: fitted(lambda z: np.log(z[0]) + T, [100]), ConvergenceError, "wandered"),
        (lambda: fitted(lambda z: T, weights=[1, 1]), InputError, "weights has shape"),
        (lambda: fitted([1, 2, 3]), InputError, "functions"),
        (lambda: predict(X, Y, radius=6378, mu=1), InputError, "inside the body"),
    ],
)
def test_degenerate_input_is_named(call, error, words):
    with pytest.raises(error, match=words):
        call()
