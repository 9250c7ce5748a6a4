"""Lecture 4b: the universal variable."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

marks = prediction(
    "4b-marks",
    title="Where do the marks fall?",
    context=r"The universal variable $x$ is a clock that runs at the rate $\dot x = \sqrt\mu/r$.",
    question="Mark a long ellipse at equal steps of $x$. How are the marks shared between its "
    "two ends?",
    options=[
        Option("Equally between them.", "The pattern is the same at both ends."),
        Option(
            "Most are near apoapsis, where the body lingers.",
            "That is true of equal steps of *time*. This clock slows down out there.",
        ),
        Option(
            "Most are near periapsis, where the clock runs fast.",
            "It does run fast there, but the body is there only briefly.",
        ),
    ],
    right="a",
    explanation="""
        At an apse the speed is $h/r$, and the clock's rate goes as $1/r$ too. So one tick covers
        the same distance at periapsis as at apoapsis.
    """,
)


@define(
    "4b-reading",
    title="what the clock reads",
    statement="""
        A satellite climbs from a perigee radius of <<rp_du>> DU to an apogee radius of <<ra_du>>
        DU. What are $x$ and $x^2/a$ when it gets there?
    """,
    given={"rp_du": 1.05, "ra_du": 6.61},
    hints=[r"From perigee to apogee, $\Delta E$ is half a turn."],
    answers=[Answer("x", "DU^0.5", ask="the universal variable"), Answer("z", "1", ask="x²/a")],
    slips=[
        Slip("ΔE must be in radians.", lambda x: {"x": x * 180 / np.pi, "z": 180**2}),
        Slip(
            "That is for a whole revolution, and this is half of one.",
            lambda x, z: {"x": 2 * x, "z": 4 * z},
        ),
        Slip("The two radii add up to 2a.", lambda x: {"x": 2**0.5 * x}),
    ],
)
def reading(rp_du: float, ra_du: float) -> dict:
    r"""The size of the orbit cancels from $x^2/a$, which is $\pi^2$ for half of any ellipse."""
    a = (rp_du + ra_du) / 2
    x = np.sqrt(a) * np.pi
    return {"x": x, "z": x**2 / a}


@define(
    "4b-ladder",
    title="the slope of the last term",
    statement=r"""
        We shall need the slope of the time equation. Differentiate its hardest term, $x^3S$, with
        respect to $x$. Type $\Delta E$ as `dE`, and begin with `D(x^3 S, x) = `.
    """,
    hints=[r"$a$ is constant, and $x = \sqrt a\,\Delta E$ gives `D(dE, x)`."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter4.ARC",
                "x^3 S = a^(3/2) (dE - sin(dE))",
                "D(x^3 S, x) = x^2 C",
                known=["x^2 C = a (1 - cos(dE))"],
            ),
        )
    ],
)
def ladder() -> dict:
    """On a parabola this says that the slope of $x^3/6$ is $x^2/2$. The Stumpff functions are just
    what keeps that true on the other conics.
    """
    lines = """
    D(x^3 S, x) = a^(3/2) (1 - cos(dE)) D(dE, x)
    = a (1 - cos(dE))
    = x^2 C
    """
    return {"lines": lines}


overshoot = prediction(
    "4b-overshoot",
    title="A timid first guess",
    context=r"""
        Newton's method is to find the universal variable $x$ for a given time, from the curve
        $t(x)$, whose slope is $r/\sqrt\mu$.
    """,
    question="""
        A body starts at the periapsis of a long ellipse, and you want it a good while later. You
        guess a very small $x$. Where does Newton's next trial land?
    """,
    options=[
        Option(
            "A little farther on, but still short of the root.",
            "So it would if the curve flattened ahead. But the slope is the radius, and that "
            "grows.",
        ),
        Option(
            "On the root, or very nearly.", "Only on a circle, where $t(x)$ is a straight line."
        ),
        Option("Far beyond the root.", "The tangent there is nearly level."),
        Option(
            "At a negative <i>x</i>.",
            "The trial is too early and the slope is positive, so the step is forward.",
        ),
    ],
    right="c",
    explanation=r"""
        The slope is $r/\sqrt\mu$, which is least at periapsis. Newton's method assumes that the
        body stays that close for the whole flight, with the clock racing, and so it asks for far
        too much $x$.
    """,
)


@define(
    "4b-step",
    title="one step, on a hyperbola",
    statement=r"""
        With $\mu = 1$, a probe starts at $\mathbf r_0$ = <<r0>> with $\mathbf v_0$ = <<v0>>. You
        want it at $t$ = <<t>>, and you guess $x$ = <<guess>>. What time does the guess give, and
        what is Newton's next trial?
    """,
    given={"r0": [1, 0, 0], "v0": [0.3, 1.6, 0], "t": 2, "guess": 1.6},
    hints=[
        r"$1/a = 2/r_0 - v_0^2$ is negative, and so is $z$. Use $\cosh$ and $\sinh$ in $C$ and "
        r"$S$.",
        "The slope is the radius at the guess, and not the radius at the start.",
    ],
    answers=[
        Answer("t_n", "TU", ask="the time at the guess"),
        Answer("x_next", "DU^0.5", ask="the next trial"),
    ],
    slips=[
        Slip(
            "The step is the wrong way. A trial that is too late needs a smaller x.",
            lambda guess, x_next: {"x_next": 2 * guess - x_next},
        ),
        Slip(
            "The slope is the radius at the trial x. That uses the radius at the start.",
            lambda r0, t, guess, t_n: {"x_next": guess + (t - t_n) / np.linalg.norm(r0)},
        ),
        Slip(
            "That leaves out r₀·v₀, but the probe starts on a climb.",
            lambda v0: {"v0": [0, np.linalg.norm(v0), 0]},
        ),
    ],
)
def step(r0: np.ndarray, v0: np.ndarray, t: float, guess: float) -> dict:
    """Only the lines for $C$ and $S$ know that this is a hyperbola."""
    x, radius, sigma = guess, np.linalg.norm(r0), np.dot(r0, v0)
    alpha = 2 / radius - np.dot(v0, v0)
    z = alpha * x**2
    w = np.sqrt(-z)
    C, S = (1 - np.cosh(w)) / z, (np.sinh(w) - w) / w**3
    t_n = sigma * x**2 * C + (1 - alpha * radius) * x**3 * S + radius * x
    r = x**2 * C + sigma * x * (1 - z * S) + radius * (1 - z * C)
    return {"t_n": t_n, "x_next": x + (t - t_n) / r}


@define(
    "4b-comet",
    title="a new comet",
    statement="""
        A newly found comet is often given a parabola until more is known. Write a function for its
        distance from the Sun at the time `t` after a perihelion of radius `rp`. A negative `t` is
        before perihelion. Find $x$ by Newton's method.
    """,
    hints=[
        r"Start at perihelion, so that $\sigma = 0$. On a parabola $1/a = 0$, $C = 1/2$ and $S = "
        r"1/6$.",
        r"Then $\sqrt\mu\,t = x^3/6 + r_px$ and $r = x^2/2 + r_p$. Fifty steps from $x = 0$ are "
        r"plenty.",
    ],
    answers=[
        Answer(
            "distance",
            "function",
            ask="The comet's distance from the Sun.",
            task={
                "draw": lambda rng: rng.uniform([0.3, -20, 0.5], [3, 20, 3]).round(1),
                "fair": lambda rp, t, mu: rp >= 0.3,
                "outputs": "r",
            },
        )
    ],
)
def comet() -> dict:
    """This is a whole propagator in small. The radius does double duty, as the slope on the way and
    as the answer at the end.
    """

    def distance(rp: float, t: float, mu: float) -> float:
        x = 0.0
        for _ in range(50):
            r = x**2 / 2 + rp
            x += (np.sqrt(mu) * t - x**3 / 6 - rp * x) / r
        return r

    return {"distance": distance}
