"""Lecture 9c: one step at a time."""

import numpy as np

from bate_astro.book import Answer, Option, Slip, define, prediction


@define(
    "9c-step",
    title="how short a step?",
    statement="""
        With a step of <<step_s>> s, a fourth-order method misplaces a satellite by <<error_m>> m
        at the end of a run. What step would bring that down to <<wanted_m>> m?
    """,
    given={"step_s": 60, "error_m": 500, "wanted_m": 1},
    hints=["The error at the end is some constant times $h^4$."],
    answers=[Answer("shorter", "s", ask="the step")],
    slips=[
        Slip(
            "The fifth power is for one step. Shorter steps are also more numerous, which leaves "
            "the fourth.",
            lambda step_s, error_m, wanted_m: {"shorter": step_s * (wanted_m / error_m) ** 0.2},
        ),
        Slip(
            "That treats the error as proportional to the step, as it is for a first-order method.",
            lambda step_s, error_m, wanted_m: {"shorter": step_s * wanted_m / error_m},
        ),
    ],
)
def step(step_s: float, error_m: float, wanted_m: float) -> dict:
    """Five hundred times the accuracy costs less than five times the work."""
    shorter = step_s * (wanted_m / error_m) ** (1 / 4)
    return {"shorter": shorter}


@define(
    "9c-linear",
    title="a step of your own",
    statement=r"""
        Write that step for two-body motion, where $\mathbf a = -\mu\mathbf r/r^3$. Predict the
        position, evaluate the acceleration there once, and correct the position. The lecture has
        not given the new velocity: work it out, for an acceleration that changes linearly. `r` and
        `v` are NumPy vectors.
    """,
    hints=[
        r"The predicted position is $\mathbf r + h\mathbf v + h^2\mathbf a_n/2$.",
        "The area under a straight line is its width times the mean of its two ends.",
    ],
    answers=[
        Answer(
            "aries_step",
            "function",
            ask="The position and the velocity after a step h.",
            task={
                "draw": lambda rng: (
                    rng.uniform(-2, 2, 3).round(1),
                    rng.uniform(-1, 1, 3).round(1),
                    round(rng.uniform(0.1, 0.4), 1),
                    round(rng.uniform(0.5, 3), 1),
                ),
                "fair": lambda r, v, h, mu: (
                    1 < np.linalg.norm(r) < 2.5 and np.linalg.norm(v) > 0.2 and h < 0.5
                ),
                "outputs": "r_next, v_next",
            },
        )
    ],
)
def linear() -> dict:
    """The velocity is the trapezium rule. Its error goes as $h^3$ in one step, and that is what
    holds the whole method to second order.
    """

    def aries_step(r: np.ndarray, v: np.ndarray, h: float, mu: float) -> tuple:
        now = -mu * r / np.linalg.norm(r) ** 3
        predicted = r + h * v + h**2 * now / 2
        then = -mu * predicted / np.linalg.norm(predicted) ** 3
        return predicted + h**2 * (then - now) / 6, v + h * (now + then) / 2

    return {"aries_step": aries_step}


coarse = prediction(
    "9c-coarse",
    title="Too few steps",
    question="""
        Runge–Kutta flies three revolutions of an ellipse with $e = 0.3$, in steps that are rather
        too long. Where does most of the error show?
    """,
    options=[
        Option(
            "Outward, since each step runs off along the tangent.",
            "That is Euler's method, which has only the first sample. This one tends to *lose* "
            "energy.",
        ),
        Option(
            "Along the track.", "A small error of energy is an error of period, and that mounts up."
        ),
        Option("Out of the plane.", "Every sample lies in the plane, and so does any sum of them."),
    ],
    right="b",
    explanation="""
        Runge–Kutta loses a little energy on each turn. The orbit looks nearly right, but a smaller
        orbit is a quicker one, and the satellite ends far ahead of where it should be. Errors in
        orbits nearly always show up along the track.
    """,
)


contest = prediction(
    "9c-contest",
    title="Old against new",
    context="""
        An orbit is to be integrated, and the cost is the number of times that the forces are
        evaluated. Gauss–Jackson is a multistep method with a fixed step. DOP853 is a Runge–Kutta
        method that adjusts its step.
    """,
    question="""
        Gauss–Jackson and DOP853 are both of eighth order. For a thousand evaluations, which is the
        more accurate?
    """,
    options=[
        Option(
            "DOP853 on any orbit, since it chooses its own step.",
            "On a circle there is nothing to choose, and it pays twelve evaluations a step "
            "against two.",
        ),
        Option(
            "Gauss–Jackson on any orbit, since its steps are cheaper.",
            "Cheap steps are of little use if all must be short enough for periapsis.",
        ),
        Option(
            "It depends on the eccentricity.",
            "Cheap steps win on a round orbit, and adjustable ones on a long ellipse.",
        ),
    ],
    right="c",
    explanation="""
        A round orbit is equally hard everywhere, so a fixed step wastes nothing. On an eccentric
        one every fixed step is wrong: too long for the dash through periapsis, and wastefully
        short for the rest.
    """,
)


@define(
    "9c-halving",
    title="the error, from two runs",
    statement="""
        A fourth-order run ends at $x_1 = x + E$, where $x$ is the truth. With half the step it
        ends at $x_2 = x + E/16$. You know neither $x$ nor $E$. Find a formula for $x$ in terms of
        `x_1` and `x_2` alone.
    """,
    hints=[
        "Subtract one run from the other, and solve for $E$.",
        "Put that into $x = x_2 - E/16$.",
    ],
    answers=[Answer("truth", "formula", ask="x, in terms of x_1 and x_2")],
    slips=[
        Slip(
            "The gap between the runs is fifteen sixteenths of E, and not the whole of it.",
            lambda: {"truth": "x_2 + (x_2 - x_1)/16"},
        ),
        Slip(
            "Both runs err on the same side, so the truth lies beyond the finer one, and not "
            "between them.",
            lambda: {"truth": "x_2 - (x_2 - x_1)/15"},
        ),
    ],
)
def halving() -> dict:
    """The gap $x_1 - x_2$ is $15E/16$, so the finer run is wrong by a fifteenth of the gap.
    Taking that off is called Richardson extrapolation.
    """
    import sympy as sp

    x_1, x_2 = sp.symbols("x_1 x_2", positive=True)
    E = 16 * (x_1 - x_2) / 15
    truth = x_2 - E / 16
    return {"truth": truth}
