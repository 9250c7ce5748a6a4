"""Lecture 9a: when the conic is not enough."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "9a-tide",
    title="the Moon's tide",
    statement=r"""
        A geostationary satellite, <<radius_km>> km from the Earth's centre, is on the line from
        the Earth to the Moon. The Moon is <<moon_km>> km from the Earth, and its $\mu$ is
        <<mu_moon>> km³/s². Find the disturbing acceleration in mm/s², counted positive toward the
        Moon.
    """,
    given={"radius_km": 42164, "moon_km": 384400, "mu_moon": 4903},
    hints=[
        "Work out the Moon's pull on the satellite and on the Earth. A kilometre is a million "
        "millimetres."
    ],
    answers=[Answer("a_p", "mm/s^2", ask="the disturbing acceleration")],
    slips=[
        Slip(
            "That is the Moon's whole pull. The Earth falls toward the Moon too, so take its "
            "fall away.",
            lambda mu_moon, moon_km, radius_km: {"a_p": 1e6 * mu_moon / (moon_km - radius_km) ** 2},
        ),
        Slip(
            "That is the first term of a series in r/d, which is 16% short this far out. "
            "Subtract the two pulls as they stand.",
            lambda mu_moon, moon_km, radius_km: {"a_p": 2e6 * mu_moon * radius_km / moon_km**3},
        ),
    ],
)
def tide(radius_km: float, moon_km: float, mu_moon: float) -> dict:
    """Four fifths of the Moon's pull is shared with the Earth, and so disturbs nothing."""
    on_satellite = mu_moon / (moon_km - radius_km) ** 2
    on_earth = mu_moon / moon_km**2
    a_p = 1e6 * (on_satellite - on_earth)
    return {"a_p": a_p}


ahead = prediction(
    "9a-ahead",
    title="A Moon ahead",
    context="A satellite of the Earth is disturbed by the Moon, in the plane of its own orbit.",
    question="""
        An ellipse reaches three quarters of the way to the Moon. As the satellite comes to apogee,
        the Moon is 25° ahead of it. What happens to the next perigee?
    """,
    options=[
        Option(
            "It falls, since the Moon has stretched the orbit.",
            "Perigee answers mostly to angular momentum, and a pull from ahead adds to that.",
        ),
        Option(
            "It rises, by thousands of kilometres.",
            "A forward pull at apogee lifts the opposite side.",
        ),
        Option(
            "Nothing, since perigee is so far from the Moon.",
            "A push changes the *opposite* side of an orbit most.",
        ),
    ],
    right="b",
    explanation="""
        A Moon ahead draws the satellite forward, adds angular momentum, and lifts the perigee:
        from 25° ahead, by over 3000 km in one revolution. A Moon behind lowers it. The path hardly
        looks different, but near apogee the satellite moves so slowly that a small tug is a large
        share of its speed. The designer of such an orbit must choose the launch date with care, or
        the Moon will bring the perigee down into the air.
    """,
)


@define(
    "9a-small",
    title="q from the departure",
    statement=r"""
        Start from $q = (1 - r^2/\rho^2)/2$. Put $\mathbf r = \boldsymbol\rho + \boldsymbol\delta$,
        and show that $q = -\boldsymbol\delta\cdot(\boldsymbol\rho + \boldsymbol\delta/2)/\rho^2$.
        The vectors are `r_vec`, `rho_vec` and `delta`.
    """,
    hints=[
        "$r^2$ is `Dot(rho_vec + delta, rho_vec + delta)`. Multiply it out.",
        r"One of its terms is $\rho^2$, which cancels the 1.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter9.motion.ENCKE",
                "q = (1 - r^2 / rho^2) / 2",
                "q = -Dot(delta, rho_vec + delta / 2) / rho^2",
            ),
        )
    ],
)
def small() -> dict:
    """The large parts have cancelled on paper, where it costs no digits. Every term that is left
    has the departure as a factor.
    """
    lines = """
    q = (1 - Dot(rho_vec + delta, rho_vec + delta) / rho^2) / 2
    = (1 - (rho^2 + 2 Dot(rho_vec, delta) + Dot(delta, delta)) / rho^2) / 2
    = -Dot(delta, rho_vec + delta / 2) / rho^2
    """
    return {"lines": lines}


@define(
    "9a-difference",
    title="gravity's difference, to every digit",
    statement=r"""
        Write the part of Encke's equation that is not $\mathbf a_p$: the central pull at `rho +
        delta` less that at `rho`. Both are NumPy vectors. The departure may be $10^{-13}$ of the
        radius, so simply subtracting the pulls will fail.
    """,
    hints=[
        "Find $q$ from the departure, then $w$, then $f$.",
        r"The result is $\mu(fq\,\mathbf r - \boldsymbol\delta)/\rho^3$, with $\mathbf r = "
        r"\boldsymbol\rho + \boldsymbol\delta$.",
    ],
    answers=[
        Answer(
            "extra_pull",
            "function",
            ask="The difference of the two pulls, as a vector.",
            task={
                "draw": lambda rng: (
                    rng.uniform(-3, 3, 3).round(1),
                    rng.uniform(-1, 1, 3).round(1) * 10.0 ** rng.integers(-13, 0),
                    round(rng.uniform(0.5, 3), 1),
                ),
                "fair": lambda rho, delta, mu: (
                    np.linalg.norm(rho) > 1 and 0 < np.linalg.norm(delta) < 0.2
                ),
                "outputs": "acceleration",
            },
        )
    ],
)
def difference() -> dict:
    """Add the disturbance to this, and you have all that Encke's method hands to its integrator."""

    def extra_pull(rho: np.ndarray, delta: np.ndarray, mu: float) -> np.ndarray:
        q = -delta @ (rho + delta / 2) / (rho @ rho)
        w = np.sqrt(1 - 2 * q)
        f = -2 * (1 + w + w**2) / (w**3 * (1 + w))
        return mu * (f * q * (rho + delta) - delta) / np.linalg.norm(rho) ** 3

    return {"extra_pull": extra_pull}


soon = prediction(
    "9a-soon",
    title="How soon is 1%?",
    context="Encke's method follows a satellite's departure from the conic on which it began.",
    question="""
        In a low orbit the Earth's bulge pulls about a thousandth as hard as the Earth does. How
        many revolutions pass before the departure reaches 1% of the radius?
    """,
    options=[
        Option(
            "About ten, at a thousandth in each.",
            r"The departure builds up along the track, and a revolution is $2\pi$ radii long.",
        ),
        Option(
            "Hundreds, since the pull averages out.", "Part of it does not: it changes the period."
        ),
        Option("About one.", "The satellite runs steadily away from its conic."),
    ],
    right="c",
    explanation=r"""
        The bulge changes the time that a revolution takes, by a part or two in a thousand. In one
        turn the satellite covers $2\pi$ radii, so it is then about 1% of a radius from where the
        conic puts it.
    """,
)
