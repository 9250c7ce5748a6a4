"""Lecture 12c: fitting an orbit."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "12c-weighted",
    title="two radars, one range",
    statement="""
        Two radars side by side measure the same range. One reads <<first_m>> m with a sigma of
        <<first_sigma>> m, and the other <<second_m>> m with a sigma of <<second_sigma>> m. By how
        much does the most likely range exceed the first reading?
    """,
    given={"first_m": 812400, "first_sigma": 30, "second_m": 812530, "second_sigma": 60},
    hints=["Write $Q$ for a trial range, and set its slope to zero."],
    answers=[Answer("shift", "m", ask="the most likely range, less the first reading")],
    slips=[
        Slip(
            "That is the plain mean. The sharper reading deserves more weight.",
            lambda first_sigma: {"second_sigma": first_sigma},
        ),
        Slip(
            "The residuals are squared, so each weight is one over the square of its sigma.",
            lambda first_sigma, second_sigma: {
                "first_sigma": first_sigma**0.5,
                "second_sigma": second_sigma**0.5,
            },
        ),
    ],
)
def weighted(first_m: float, first_sigma: float, second_m: float, second_sigma: float) -> dict:
    """A reading that is twice as sharp counts four times."""
    weights = 1 / first_sigma**2, 1 / second_sigma**2
    shift = (second_m - first_m) * weights[1] / sum(weights)
    return {"shift": shift}


floor = prediction(
    "12c-floor",
    title="The best that you can do",
    context="""
        An orbit is fitted to a radar's readings. $Q$ is the sum of the squares of the residuals,
        each first divided by its standard deviation, or sigma.
    """,
    question="""
        A pass has 123 readings, and their sigmas are right. You adjust the six numbers of the
        orbit until $Q$ is least. About what is it then?
    """,
    options=[
        Option("Zero.", "Six numbers cannot follow the noise in 123."),
        Option("About 1.", "That is each reading's share, and $Q$ is their sum."),
        Option("About 120.", "Each reading is about one sigma out."),
    ],
    right="c",
    explanation="""
        Noise alone contributes about 1 for each reading, and the six adjustable numbers can absorb
        six of those. That leaves 117, give or take 15. Much less would be as suspicious as much
        more: it would mean that the sigmas were overstated.
    """,
)


@define(
    "12c-square",
    title="level, and least",
    statement="""
        With $M = b_1^2 + b_2^2$ and $d = b_1z_1 + b_2z_2$, complete the square: show that $Q =
        z_1^2 + z_2^2 - d^2/M + M(x - d/M)^2$.
    """,
    hints=[
        "Multiply out both brackets, and gather the powers of $x$.",
        "The terms in $x$ are $Mx^2 - 2dx$. Add and subtract $d^2/M$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "aries.ONE_UNKNOWN",
                "Q = (z_1 - b_1 x)^2 + (z_2 - b_2 x)^2",
                "Q = z_1^2 + z_2^2 - d^2 / M + M (x - d / M)^2",
            ),
        )
    ],
)
def square() -> dict:
    """Only the last term has $x$ in it, and it cannot be negative. So $Q$ is least at $x = d/M$,
    and $M$ says how steep the bowl is.
    """
    lines = """
    Q = z_1^2 + z_2^2 - 2 (b_1 z_1 + b_2 z_2) x + (b_1^2 + b_2^2) x^2
    = z_1^2 + z_2^2 - 2 d x + M x^2
    = z_1^2 + z_2^2 - d^2 / M + M (x - d / M)^2
    """
    return {"lines": lines}


@define(
    "12c-score",
    title="score a track",
    statement=r"""
        Write a function that returns $Q$ for a list of azimuths. `measured` and `computed` are
        NumPy arrays in radians, from 0 to $2\pi$, and `sigma` is one number. The pass runs close
        to north, so a pair of readings may lie on opposite sides of it.
    """,
    hints=[r"Bring each residual into the range from $-\pi$ to $\pi$ before you square it."],
    answers=[
        Answer(
            "azimuth_score",
            "function",
            ask="The sum of the squared residuals, in sigmas.",
            task={
                "draw": lambda rng: (
                    *(rng.uniform(-0.05, 0.05, (2, 4)) % (2 * np.pi)).round(2),
                    round(rng.uniform(0.01, 0.05), 2),
                ),
                "fair": lambda measured, computed, sigma: (
                    np.all(np.cos(measured - computed) > 0.9) and np.any(measured != computed)
                ),
                "outputs": "Q",
            },
        )
    ],
)
def score() -> dict:
    """One residual taken the long way round is a whole turn, which is 18,000 of our radar's
    sigmas. Its square would outvote all the rest of the track.
    """

    def azimuth_score(measured: np.ndarray, computed: np.ndarray, sigma: float) -> float:
        residuals = (measured - computed + np.pi) % (2 * np.pi) - np.pi
        return np.sum((residuals / sigma) ** 2)

    return {"azimuth_score": azimuth_score}


long = prediction(
    "12c-long",
    title="Wrong slopes",
    context="""
        The ARIES report fits an orbit to a radar track by repeated least-squares corrections. It
        works out the slopes of the readings as if the satellite flew in a straight line.
    """,
    question="""
        The residuals are computed exactly, and only the slopes come from the straight line. What
        happens as the track gets longer?
    """,
    options=[
        Option(
            "The fit settles as fast as ever, on a badly wrong orbit.",
            "A badly wrong orbit has large residuals, and those are exact, so the fit would not "
            "rest there.",
        ),
        Option(
            "It slows down, and then fails to settle.",
            "Each correction leaves a larger share of the error.",
        ),
        Option(
            "Nothing, once the corrections are small.",
            "That is the report's claim. The share that is neglected depends on the time, and "
            "not on the size.",
        ),
    ],
    right="b",
    explanation="""
        Up to 25° or so the straight line costs one extra iteration. At 55° it needs 17 iterations,
        and from 65° on it has not settled after 30: each correction leaves most of the error that
        it was meant to remove. The limit is about one radian, as the estimate suggested. (The
        figure uses a high orbit, which stays in view for long enough.)

        For the few minutes of a low pass, the report's choice was a sound economy. It could never
        join one pass to the next.
    """,
    elsewhere={
        (
            ", as the estimate suggested. (The figure uses a high orbit, which stays in view for "
            "long enough.)"
        ): "."
    },
)
