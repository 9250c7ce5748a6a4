"""Lecture 2e: sightings and least squares."""

import numpy as np

from bate_astro.book import Answer, Option, Slip, define, prediction


@define(
    "2e-rate",
    title="the rate of the range",
    statement=r"""
        To get the velocity we need $\dot\rho$ as well. Go back to the equation of motion, and dot
        it with a vector $\mathbf s$ that keeps the term in $\dot\rho$ but removes those in $\rho$
        and $\ddot\rho$. Give $\dot\rho$ in terms of `mu`, `r`, and the three products `a` =
        $\mathbf s\cdot\ddot{\mathbf R}$, `b` = $\mathbf s\cdot\mathbf R$ and `c` = $\mathbf
        s\cdot\dot{\mathbf L}$. Type your formula between quotes, as in `"a * r^2 / c"`.
    """,
    hints=[
        r"The terms to be removed lie along $\mathbf L$ and $\ddot{\mathbf L}$, so take "
        r"$\mathbf s = \mathbf L\times\ddot{\mathbf L}$.",
        "Two terms survive on the left, and one on the right.",
    ],
    answers=[Answer("rho_dot", "formula", ask="the rate of the range")],
    slips=[
        Slip(
            "The product rule, used twice, gives the middle term a factor of 2.",
            lambda: {"rho_dot": "-(a + mu*b/r**3)/c"},
        ),
        Slip(
            "The observer's acceleration changes its sign as it crosses over.",
            lambda: {"rho_dot": "(a - mu*b/r**3)/(2*c)"},
        ),
    ],
)
def rate() -> dict:
    r"""With $\mathbf s = \mathbf L\times\ddot{\mathbf L}$, what is left is $a + 2\dot\rho\,c =
    -\mu b/r^3$. Once $r$ is known, $\mathbf v = \dot{\mathbf R} + \dot\rho\,\mathbf L +
    \rho\,\dot{\mathbf L}$ completes the state.
    """
    import sympy as sp

    a, b, c, mu, r = sp.symbols("a b c mu r", positive=True)
    return {"rho_dot": -(a + mu * b / r**3) / (2 * c)}


root = prediction(
    "2e-root",
    title="The root that is always there",
    context="""
        Laplace's method turns three sightings of direction into an equation of the eighth degree in
        the distance $r$.
    """,
    question="""
        You watch an asteroid from the Earth, and solve for its distance from the Sun. One root is
        the same whatever the asteroid does. What does it describe?
    """,
    options=[
        Option(
            "The Sun itself.", "The Sun is not on your line of sight, and $r = 0$ is not a root."
        ),
        Option("You, the observer.", "You are on the line of sight, and in orbit about the Sun."),
        Option(
            "A star, so far off that it hardly moves.",
            "The object does move across the sky. At a great distance, gravity could not "
            "bend so fast a path.",
        ),
    ],
    right="b",
    explanation=r"""
        The equation asks for a point on the line of sight that falls freely round the Sun. The
        near end of that line does so too: $\rho = 0$, with $r = R$. This root is absent for a
        satellite seen from the ground, since the ground is not falling.
    """,
)


@define(
    "2e-weights",
    title="two radars disagree",
    statement="""
        One radar gives a range as <<first_km>> km, with a typical error of <<first_error_km>> km.
        Another gives <<second_km>> km, with <<second_error_km>> km. Start from the first value,
        and find the least-squares correction to it. There is one unknown, so $A$ is a column of
        two ones.
    """,
    given={"first_km": 1200, "first_error_km": 2, "second_km": 1210, "second_error_km": 4},
    hints=[
        "Each weight is one over the *square* of the error.",
        "$A^TWA$ is the sum of the weights, and $A^TWb$ the weighted sum of the residuals.",
    ],
    answers=[
        Answer("correction", "km", ask="the correction"),
    ],
    slips=[
        Slip(
            "That trusts the two radars equally.",
            lambda first_error_km: {"second_error_km": first_error_km},
        ),
        Slip(
            "Weight each by one over the square of its error.",
            lambda first_error_km, second_error_km: {
                "first_error_km": first_error_km**0.5,
                "second_error_km": second_error_km**0.5,
            },
        ),
        Slip(
            "The larger error should get the smaller weight.",
            lambda first_error_km, second_error_km: {
                "first_error_km": second_error_km,
                "second_error_km": first_error_km,
            },
        ),
    ],
)
def weights(
    first_km: float, first_error_km: float, second_km: float, second_error_km: float
) -> dict:
    """With one unknown, least squares is a weighted mean. A radar twice as good is worth four
    of the other.
    """
    weights = 1 / np.array([first_error_km, second_error_km]) ** 2
    residuals = np.array([0, second_km - first_km])
    correction = weights @ residuals / weights.sum()
    return {"correction": correction}


@define(
    "2e-correct",
    title="one step toward an orbit",
    statement=r"""
        A probe's distance `r` is measured at the true anomalies `nu`; both are arrays. Write a
        function that makes one correction, with equal weights, to guesses of `p` and `e` in $r =
        p/(1 + e\cos\nu)$. Return the corrected `p` and `e`.
    """,
    hints=[
        r"The two columns of $A$ are $\partial r/\partial p$ and $\partial r/\partial "
        r"e$, worked out at the guess.",
        r"$\partial r/\partial e = -p\cos\nu/(1 + e\cos\nu)^2$. The residuals are "
        r"observed less predicted.",
    ],
    answers=[
        Answer(
            "improve",
            "function",
            ask="The corrected p and e.",
            task={
                "draw": lambda rng: (
                    rng.uniform([1, 1.3, 1.8, 2], [1.4, 1.9, 2.5, 3]).round(1),
                    rng.uniform([0, 1, 2, 2.8], [0.6, 1.8, 2.6, 3.4]).round(1),
                    *rng.uniform([1.2, 0.1], [2.2, 0.5]).round(1),
                ),
                "fair": lambda r, nu, p, e: 0 <= e < 0.7 and np.ptp(np.cos(nu)) > 0.5,
                "outputs": "new_p, new_e",
            },
        )
    ],
)
def correct() -> dict:
    """Feed the result back in, and you have differential correction. A real fit differs only in
    having six columns, and a harder model.
    """

    def improve(r: np.ndarray, nu: np.ndarray, p: float, e: float) -> tuple[float, float]:
        divisor = 1 + e * np.cos(nu)
        A = np.column_stack([1 / divisor, -p * np.cos(nu) / divisor**2])
        dp, de = np.linalg.solve(A.T @ A, A.T @ (r - p / divisor))
        return p + dp, e + de

    return {"improve": improve}


floor = prediction(
    "2e-floor",
    title="How low will it go?",
    question="""
        We fit an orbit to twelve noisy positions, from a fair first guess, and go on correcting
        it. What does the RMS residual do?
    """,
    options=[
        Option(
            "It levels off, near the size of the noise.",
            "Six elements cannot follow all those separate errors.",
        ),
        Option(
            "It falls to zero, if we take enough steps.",
            "That would need one orbit to pass through every error.",
        ),
        Option(
            "It falls at first, and then grows as the errors pile up.",
            "Each step starts afresh from the observations, so nothing piles up.",
        ),
    ],
    right="a",
    explanation="""
        There are far more measurements than unknowns, so most of the noise is left over. That is
        useful: if you know your instrument, you know what the RMS ought to be. A fit that settles
        far above it has found the wrong orbit, or is missing a force.
    """,
)
