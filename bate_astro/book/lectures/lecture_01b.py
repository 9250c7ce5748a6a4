"""Lecture 1b: the shape of an orbit."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

gunner = prediction(
    "1b-gunner",
    title="Is the gunner safe?",
    context="""
        A cannon fires level from the top of a mountain, on a planet that has no air and does not
        turn.
    """,
    question="""
        The charge is large enough to put the ball in orbit. Now add a little more, still firing
        level. Where is the ball when it next comes round to the mountain?
    """,
    options=[
        Option(
            "Well above the gunner, on a larger circle.",
            "A larger circle would not pass through the muzzle, and the ball has just been there.",
        ),
        Option(
            "A little higher each time, on a spiral.",
            "A spiral would need a steady supply of energy, and the ball is only coasting.",
        ),
        Option("At the muzzle, exactly.", "The gunner had better duck."),
    ],
    right="c",
    explanation="""
        A closed orbit passes again through every point of itself, and the muzzle is one of them. A
        push changes the *opposite* side of an orbit. To lift the near side too takes a second push,
        over there, which is why every launch ends with a burn at height.
    """,
)


@define(
    "1b-trajectory",
    title="the trajectory equation",
    statement=r"""
        Take the dot product of $\mathbf e = \mathbf v\times\mathbf h/\mu - \mathbf r/r$ with
        $\mathbf r$. Work out each side, and solve for $r$. Write one step on each line, in place of
        the dots; a line that starts with `=` goes on from the one above. The first could be
        `Dot(e_vec, r_vec) = Dot(Cross(v_vec, h_vec), r_vec) / mu - Dot(r_vec, r_vec) / r`.
    """,
    hints=[
        r"""In a triple product the vectors may be moved round in a ring:
        $(\mathbf v\times\mathbf h)\cdot\mathbf r = (\mathbf r\times\mathbf v)\cdot\mathbf h$.""",
        r"""That is $\mathbf h\cdot\mathbf h$, so the right side is $h^2/\mu - r$. The left is the
        product of two lengths and the cosine of the angle between.""",
        r"From $e\,r\cos\nu = h^2/\mu - r$, gather the terms in $r$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter1.NEWTON",
                "e_vec = Cross(v_vec, h_vec) / mu - r_vec / r",
                "r = (h^2 / mu) / (1 + e cos(nu))",
            ),
        )
    ],
)
def trajectory() -> dict:
    r"""The triple product is what makes this work: it swallows the velocity, the one thing that we
    do not know, and leaves the constant $h^2$. What remains ties $r$ to $\nu$, with no time in it.
    """
    lines = """
    Dot(e_vec, r_vec) = Dot(Cross(v_vec, h_vec), r_vec) / mu - Dot(r_vec, r_vec) / r
    = Dot(Cross(r_vec, v_vec), h_vec) / mu - r
    = h^2 / mu - r
    e r cos(nu) = h^2 / mu - r
    r = (h^2 / mu) / (1 + e cos(nu))
    """
    return {"lines": lines}


@define(
    "1b-transfer",
    title="on the way to a stationary orbit",
    statement="""
        A launcher leaves a television satellite on an ellipse that runs from <<low_km>> km to
        <<high_km>> km above the ground. The Earth's radius is <<radius_km>> km. Find $a$ and $e$.
    """,
    given={"low_km": 250, "high_km": 35786, "radius_km": 6378},
    hints=["$r_p = a(1 - e)$ and $r_a = a(1 + e)$. Add them, and subtract them."],
    answers=[
        Answer("a", "km", ask="the semi-major axis"),
        Answer("e", "1", ask="the eccentricity"),
    ],
    slips=[
        Slip(
            "Those are altitudes. The focus is at the Earth's centre, so add its radius to each.",
            lambda: {"radius_km": 0},
        ),
        Slip("That is the whole major axis, and a is half of it.", lambda a: {"a": 2 * a}),
    ],
)
def transfer(low_km: float, high_km: float, radius_km: float) -> dict:
    """The two radii add up to $2a$, and differ by $2ae$."""
    rp, ra = radius_km + low_km, radius_km + high_km
    a = (rp + ra) / 2
    e = (ra - rp) / (ra + rp)
    return {"a": a, "e": e}


@define(
    "1b-shape",
    title="the shape from the constants",
    statement=r"""
        The dictionary has two entries, $p = h^2/\mu$ and $\mathcal E = -\mu/2a$. Put them into
        $p = a(1 - e^2)$, and show that $e^2 = 1 + 2\mathcal E h^2/\mu^2$. Type $\mathcal E$ as
        `energy`.
    """,
    hints=["Solve for $e^2$ first. Then replace $p$, and then $a$, a line for each."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter1.CONIC",
                "p = a (1 - e^2)",
                "e^2 = 1 + 2 energy h^2 / mu^2",
                known=["p = h^2 / mu", "energy = -mu / (2 a)"],
            ),
        )
    ],
)
def shape() -> dict:
    r"""The sign of $\mathcal E$ alone says whether $e$ is below 1 or above it, so long as $h$ is
    not zero.
    """
    lines = """
    e^2 = 1 - p / a
    = 1 - h^2 / (mu a)
    = 1 + 2 energy h^2 / mu^2
    """
    return {"lines": lines}


thin = prediction(
    "1b-thin",
    title="Less angular momentum",
    question="""
        Hold an ellipse's energy fixed, and take its angular momentum down toward zero. What
        happens to it?
    """,
    options=[
        Option(
            "It keeps its length, and closes up into a line.",
            "Energy fixes $a$, and $h$ fixes $p$.",
        ),
        Option(
            "It keeps its shape, and shrinks to a point.",
            "Its length depends on the energy alone, and you are holding that.",
        ),
        Option(
            "It opens into a parabola, since <i>e</i> goes to 1.",
            "$e$ does go to 1. But a parabola has zero energy, and this has not.",
        ),
        Option(
            "It rounds out into a circle.",
            "That is the other end. A circle has the *most* angular momentum for its energy.",
        ),
    ],
    right="a",
    explanation=r"""
        With $a$ fixed, $p = h^2/\mu$ goes to zero, and the width with it. In the limit it goes
        straight up and comes straight down. Then $e = 1$ whatever the energy, so every parabola has
        $e = 1$, but not every orbit with $e = 1$ is a parabola. To tell closed from open, trust the
        sign of $\mathcal E$. Going the other way, $h$ can grow only until $e^2$ reaches zero.
    """,
)


@define(
    "1b-lowest",
    title="will it clear the ground?",
    statement=r"""
        An engine stops at the radius `r`, with the speed `v` and the flight-path angle `phi`, in
        radians. Write a function that gives the periapsis radius. It must work on a hyperbola as
        well as on an ellipse, and in any units.
    """,
    hints=[
        r"Find $\mathcal E$ and $h$, and from them $p$ and $e$.",
        "$r_p = p/(1 + e)$ holds on every conic.",
    ],
    answers=[
        Answer(
            "periapsis",
            "function",
            ask="The least radius of the orbit.",
            task={
                "draw": lambda rng: rng.uniform([1, 0.4, -1.2, 0.5], [4, 2, 1.2, 3]).round(1),
                "fair": lambda r, v, phi, mu: abs(phi) < 1.3 and abs(r * v**2 / mu - 1) > 0.05,
                "outputs": "rp",
                "angles": "phi",
            },
        )
    ],
)
def lowest() -> dict:
    """This is the whole lecture in four lines: from the state to the two constants, and from those
    to the conic. Try your function on a low orbit with `phi` a few degrees from zero, to see how
    level a launcher has to be.
    """

    def periapsis(r: float, v: float, phi: float, mu: float) -> float:
        energy = v**2 / 2 - mu / r
        h = r * v * np.cos(phi)
        e = np.sqrt(1 + 2 * energy * h**2 / mu**2)
        return h**2 / mu / (1 + e)

    return {"periapsis": periapsis}
