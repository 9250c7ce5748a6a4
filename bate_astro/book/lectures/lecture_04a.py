"""Lecture 4a: Kepler's equation."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "4a-clock",
    title="reading the clock",
    statement="""
        A relay satellite has a period of <<period_h>> hours, and $e$ = <<e>>. How many minutes
        after perigee does its eccentric anomaly reach <<anomaly_deg>>°?
    """,
    given={"period_h": 12, "e": 0.74, "anomaly_deg": 60},
    hints=[r"$M = E - e\sin E$, in radians, and $M$ gains $2\pi$ in a period."],
    answers=[Answer("time", "min", ask="the time since perigee")],
    slips=[
        Slip(
            "That takes E itself to grow steadily. It is E − e sin E that does.", lambda: {"e": 0}
        ),
        Slip(
            "E is still in degrees there. It stands for a sector's area, so it must be in radians.",
            lambda period_h, e, anomaly_deg: {
                "time": period_h / 6 * (anomaly_deg - e * np.sin(np.radians(anomaly_deg)))
            },
        ),
        Slip("The triangle is taken away from the sector, and not added.", lambda e: {"e": -e}),
    ],
)
def clock(period_h: float, e: float, anomaly_deg: float) -> dict:
    """A sixth of the way round the circle would take two hours at a steady pace. The triangle
    takes away more than half of that.
    """
    E = np.radians(anomaly_deg)
    M = E - e * np.sin(E)
    return {"time": 60 * period_h * M / (2 * np.pi)}


tenth = prediction(
    "4a-tenth",
    title="A tenth of the period",
    question="""
        On an orbit with $e = 0.7$, a tenth of the period has passed since periapsis. Through what
        angle has the satellite moved, as seen from the planet?
    """,
    options=[
        Option(
            "About 15°, since it has so far to go.",
            "The long part of the journey is at the far end. Here it is at its fastest.",
        ),
        Option(
            "36°, a tenth of a turn.",
            "That is the mean anomaly. Only on a circle is it the true one too.",
        ),
        Option(
            "About 60°, or 1 + <i>e</i> times 36°.",
            r"Too modest. The satellite is near as well as fast, and $\dot\nu = h/r^2$.",
        ),
        Option("About 120°.", "It is 122°, a third of the way round."),
    ],
    right="d",
    explanation=r"""
        Close to the planet the radius is short, so it must swing through a wide angle to sweep its
        share of the area. At periapsis this satellite turns nearly eight times as fast as its
        average.
    """,
)


@define(
    "4a-eccentric",
    title="from the true anomaly to the eccentric",
    statement=r"""
        We have $\cos\nu$ in terms of $E$. But it is $\nu$ that you usually know, and $E$ that
        Kepler's equation wants. Turn the formula round, a step to a line.
    """,
    hints=[r"Clear the fraction, and gather the two terms in $\cos E$ on one side."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter4.ELLIPSE",
                "cos(nu) = (cos(E) - e) / (1 - e cos(E))",
                "cos(E) = (e + cos(nu)) / (1 + e cos(nu))",
            ),
        )
    ],
)
def eccentric() -> dict:
    r"""The two formulas are the same but for the sign of $e$. Neither has $a$ in it, since angles
    do not depend on the size of the picture.
    """
    lines = """
    (1 - e cos(E)) cos(nu) = cos(E) - e
    e + cos(nu) = cos(E) (1 + e cos(nu))
    cos(E) = (e + cos(nu)) / (1 + e cos(nu))
    """
    return {"lines": lines}


@define(
    "4a-north",
    title="a relay for the far north",
    statement="""
        The relay, with its period of <<period_h>> hours and $e$ = <<e>>, has its perigee at the
        southernmost point of its orbit. For how many hours of each revolution is it north of the
        equator?
    """,
    given={"period_h": 12, "e": 0.74},
    hints=[
        r"It crosses the equator a quarter of a turn either side of perigee, at $\nu = \pm90°$.",
        "Time the southern arc, which is symmetrical about perigee, and take that from the period.",
    ],
    answers=[Answer("north", "h", ask="the time in the north")],
    slips=[
        Slip(
            "That is the time in the south, round perigee.",
            lambda period_h, north: {"north": period_h - north},
        ),
        Slip(
            "It is ν that is 90° at the equator, and not E.",
            lambda period_h, e: {"north": period_h * (0.5 + e / np.pi)},
        ),
        Slip(
            "The southern arc has two halves, one on each side of perigee.",
            lambda period_h, north: {"north": (period_h + north) / 2},
        ),
    ],
)
def north(period_h: float, e: float) -> dict:
    r"""At $\nu = 90°$, $\cos E = e$. The satellite spends half of its angle in the south, and less
    than a twelfth of its time.
    """
    E = np.arccos(e)
    south = period_h * 2 * (E - e * np.sin(E)) / (2 * np.pi)
    return {"north": period_h - south}


@define(
    "4a-flyby",
    title="how long does a flyby last?",
    statement="""
        A probe passes a planet on a hyperbola, with the periapsis radius `rp` and the eccentricity
        `e`. Its cameras are useful within the radius `r`, which is greater than `rp`. Write a
        function that gives the whole time for which they are useful.
    """,
    hints=[
        r"$a = r_p/(1 - e)$ is negative. Then $r = a(1 - e\cosh F)$ gives $F$, by `np.arccosh`.",
        "The way in takes as long as the way out.",
    ],
    answers=[
        Answer(
            "time_within",
            "function",
            ask="The time spent inside the radius r.",
            task={
                "draw": lambda rng: rng.uniform([3, 0.5, 1.1, 0.5], [20, 2.5, 4, 3]).round(1),
                "fair": lambda r, rp, e, mu: r > 1.1 * rp and e > 1.05,
                "outputs": "time",
            },
        )
    ],
)
def flyby() -> dict:
    r"""Given a radius, there is no need to go by way of $\nu$: the radius gives $F$ directly."""

    def time_within(r: float, rp: float, e: float, mu: float) -> float:
        a = rp / (1 - e)
        F = np.arccosh((1 - r / a) / e)
        return 2 * np.sqrt((-a) ** 3 / mu) * (e * np.sinh(F) - F)

    return {"time_within": time_within}


digits = prediction(
    "4a-digits",
    title="Would more digits cure it?",
    context=r"""
        With five-figure tables, Kepler's equation $t = \sqrt{a^3/\mu}\,(E - e\sin E)$ gives only
        one good digit of the time for an arc near periapsis, when $e = 0.999$.
    """,
    question="""
        A computer carries about sixteen digits, and not five. What happens to the same calculation
        as $e$ goes from 0.999 to 0.9999 and beyond?
    """,
    options=[
        Option(
            "Nothing: all sixteen stay good.",
            "The leading digits of $E$ and $e\\sin E$ still cancel, however many follow them.",
        ),
        Option(
            "Each further nine costs about a digit.", "So more digits only postpone the trouble."
        ),
        Option(
            "All is well until <i>e</i> is exactly 1, where it divides by zero.",
            "That would be kind, since you would be told. It fails by degrees, and in silence.",
        ),
        Option(
            "It fails, as any formula must near a parabola.",
            "The time itself is smooth through $e = 1$, as our table showed. The formula is at "
            "fault.",
        ),
    ],
    right="b",
    explanation=r"""
        For a small $E$, the difference $E - e\sin E$ is of the order of $(1 - e)E$. With $1 - e =
        10^{-n}$, about $n$ leading digits cancel, and nothing can bring them back.
    """,
    elsewhere={", as our table showed": ""},
)
