"""Lecture 14b: phasing and relative motion."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

chase = prediction(
    "14b-chase",
    title="Step on it",
    question="""
        A station is 2 km ahead of you, on the same circle. You point at it and add 0.2 m/s, which
        in a straight line would cover 1.1 km in one revolution. Where are you then?
    """,
    options=[
        Option("About 5 km behind it.", "You have lost three times what you hoped to gain."),
        Option(
            "About 0.9 km behind it.",
            "That is the straight line. But the extra speed has changed your orbit.",
        ),
        Option(
            "2 km behind it, just as before.",
            "You do return to the same point of space. But do you take the same time?",
        ),
    ],
    right="a",
    explanation="""
        More speed is more energy, a larger orbit and a longer period. You come back to the place of
        the burn late, and by then the station has moved on. To catch something ahead, slow down.
    """,
)


@define(
    "14b-slot",
    title="a new slot",
    statement="""
        A stationary satellite circles in <<period_s>> s, at <<speed_km_s>> km/s. Its owner wants it
        <<east_deg>>° farther east, which is forward, after <<revs>> revolutions. What do the two
        burns cost together? The rule for small burns is good enough.
    """,
    given={"period_s": 86164, "speed_km_s": 3.075, "east_deg": 30, "revs": 30},
    hints=["By what fraction must the period change? The speed changes by a third of that."],
    answers=[Answer("dv", "km/s", ask="both burns together")],
    slips=[
        Slip("That starts the drift. An equal burn must stop it.", lambda dv: {"dv": dv / 2}),
        Slip("The period changes three times as fast as the speed.", lambda dv: {"dv": 3 * dv}),
        Slip(
            "That does it all in one revolution. Share the angle among them.", lambda: {"revs": 1}
        ),
    ],
)
def slot(period_s: float, speed_km_s: float, east_deg: float, revs: int) -> dict:
    """It costs under 6 m/s to start and stop a drift of a degree a day, however long it lasts. The
    period itself is not needed, but only the fraction by which it changes.
    """
    dv = 2 * speed_km_s * (east_deg / 360 / revs) / 3
    return {"dv": dv}


@define(
    "14b-drift",
    title="the drift",
    statement=r"""
        It remains to find $y$. Start from $\dot v_x = 3n^2x + 2nv_y$, and show that $y - 2v_x/n$
        changes at the steady rate $-\frac32 n x_c$, where $x_c = 4x + 2v_y/n$. Type the names as
        `v_x`, `v_y` and `x_c`.
    """,
    hints=[
        "Open `D(y - 2 v_x / n, t)` into two terms. The rate of $y$ is $v_y$.",
        "Put in the rate of $v_x$, gather terms, and look for $x_c$ in what is left.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "design.relative.LINEAR",
                "D(v_x, t) = 3 n^2 x + 2 n v_y",
                "D(y - 2 v_x / n, t) = -3 n x_c / 2",
            ),
        )
    ],
)
def drift() -> dict:
    """Taking off $2v_x/n$ removes the swing from $y$, and leaves the centre of the swing. A centre
    that is higher than the station falls behind, as Kepler's third law says it must.
    """
    lines = """
    D(y - 2 v_x / n, t) = v_y - 2 D(v_x, t) / n
    = v_y - 6 n x - 4 v_y
    = -3 (v_y + 2 n x)
    = -3 n x_c / 2
    """
    return {"lines": lines}


spanner = prediction(
    "14b-spanner",
    title="The lost spanner",
    context="""
        A space station is on a circular orbit, of angular rate $n$. Near it, $x$ is measured upward
        and $y$ forward, and $x_c$ is the mean height of an object's path.
    """,
    question="""
        An astronaut on the station tosses a spanner gently straight down, toward the Earth. Where
        is it one revolution later?
    """,
    options=[
        Option(
            "Far below, and still sinking.",
            "It is in orbit too, and a closed orbit returns to the height at which it was pushed.",
        ),
        Option(
            "Level with the station, but well ahead.",
            "It gains while it is low. But then it is high for just as long.",
        ),
        Option("Back at the station, from above.", "And as fast as it left."),
        Option(
            "Level with the station, but well behind.",
            "That takes a longer period. Does $x_c$ depend on $v_x$?",
        ),
    ],
    right="c",
    explanation="""
        The mean height $x_c = 4x + 2v_y/n$ has no $v_x$ in it, so there is no drift. A small push
        square to the velocity changes neither the energy nor the period, to first order. The
        spanner goes down, forward, up and back, round one closed ellipse. To be rid of a thing,
        throw it backward.
    """,
)


@define(
    "14b-aim",
    title="where to aim",
    statement="""
        You are at rest on the station's own circle, at $x = 0$ and $y$ = `y0`. The station turns at
        the rate `n`. Write a function that returns the velocity `v_x, v_y` that will bring you to
        it after the time `t`, which is less than a revolution.
    """,
    hints=[
        "Put $x = y = 0$ and $x_0 = 0$ in the solution. That leaves two linear equations.",
        "`np.linalg.solve` takes their matrix, and the right side $(0, -y_0)$.",
    ],
    answers=[
        Answer(
            "aim",
            "function",
            ask="The velocity outward, and the velocity forward.",
            task={
                "draw": lambda rng: rng.uniform([-5, 0.5, 0.5], [5, 1.5, 4]).round(1),
                "fair": lambda y0, n, t: abs(y0) > 0.05 and 0.2 < n * t < 5.8,
                "outputs": "v_x v_y",
            },
        )
    ],
)
def aiming() -> dict:
    """Try it from behind. For a very short time the answer points nearly at the station. For half
    a revolution it points straight down, and for longer it points partly *away*.
    """

    def aim(y0: float, n: float, t: float) -> tuple:
        s, c = np.sin(n * t), np.cos(n * t)
        reach = np.array([[s, 2 * (1 - c)], [-2 * (1 - c), 4 * s - 3 * n * t]]) / n
        v_x, v_y = np.linalg.solve(reach, [0, -y0])
        return v_x, v_y

    return {"aim": aim}
