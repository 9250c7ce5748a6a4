"""Lecture 5d: intercept and rendezvous."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "5d-free",
    title="what the pad gives you",
    statement="""
        The Earth's radius is <<radius_km>> km, and it turns once in <<day_s>> s. How fast is a pad
        at the latitude <<latitude_deg>>° moving?
    """,
    given={"radius_km": 6378, "day_s": 86164, "latitude_deg": 28.5},
    hints=["It goes round a circle of latitude, and not round the equator."],
    answers=[Answer("speed", "km/s", ask="the pad's speed")],
    slips=[
        Slip("That is at the equator. The pad is nearer the axis.", lambda: {"latitude_deg": 0}),
        Slip(
            "The distance from the axis has the cosine of the latitude.",
            lambda latitude_deg: {"latitude_deg": 90 - latitude_deg},
        ),
    ],
)
def free(radius_km: float, day_s: float, latitude_deg: float) -> dict:
    """That is a twentieth of orbital speed: a gift if you launch east, and a debt if west."""
    return {"speed": 2 * np.pi * radius_km * np.cos(np.radians(latitude_deg)) / day_s}


@define(
    "5d-crossing",
    title="speed and direction",
    statement=r"""
        Split the cost into a part for the wrong speed and a part for the wrong direction. Complete
        the square, and use a half angle. Type $\Delta v$ as `dv`, and $\gamma$ as `gamma`.
    """,
    hints=[r"Add and take away $2uv$. Then $1 - \cos\gamma = 2\sin^2(\gamma/2)$."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "transfers.MEETING",
                "dv^2 = u^2 + v^2 - 2 u v cos(gamma)",
                "dv^2 = (v - u)^2 + 4 u v sin(gamma / 2)^2",
            ),
        )
    ],
)
def crossing() -> dict:
    """Both parts are positive, so neither can make up for the other. At 7.7 km/s, each degree of
    crossing costs 134 m/s even when the speeds match.
    """
    lines = """
    dv^2 = (v - u)^2 + 2 u v - 2 u v cos(gamma)
    = (v - u)^2 + 2 u v (1 - cos(gamma))
    = (v - u)^2 + 4 u v sin(gamma / 2)^2
    """
    return {"lines": lines}


horizon = prediction(
    "5d-horizon",
    title="Over the horizon",
    context="You are to launch from the ground with one burn, and coast to meet a satellite.",
    question="""
        You have missed your moment, and the satellite is far below the horizon. Every quick flight
        to it strikes the Earth. What should you try?
    """,
    options=[
        Option("A slower flight.", "It arches higher."),
        Option(
            "A still quicker one, so that it has no time to fall.",
            "The quicker the flight, the nearer it is to the straight line, and that goes "
            "through rock.",
        ),
        Option(
            "The same quick flight, the long way round.",
            "A quick flight the long way dives almost through the centre.",
        ),
    ],
    right="a",
    explanation="""
        To reach a point below the horizon you must leave the ground climbing, and let gravity bend
        your path over. Gravity needs time to do that.
    """,
)

repeats = prediction(
    "5d-repeats",
    title="Next time round",
    question="""
        You miss a cheap launch to a satellite on a steeply inclined orbit. It goes round in 91
        minutes. Will every later pass be as cheap?
    """,
    options=[
        Option("Yes, since the orbit is fixed in space.", "The orbit is, but the pad is not."),
        Option(
            "Yes, if you aim a little farther west each time.",
            "You can still get there. But you arrive across its path, and must pay for the turn.",
        ),
        Option(
            "No: only a few passes a day are.", "Those for which the pad is near the orbit's plane."
        ),
    ],
    right="c",
    explanation="""
        The Earth turns by 23° in each revolution, and that carries the pad away from the orbit's
        plane. A flight from outside that plane must cross it at an angle.
    """,
)


@define(
    "5d-windows",
    title="the day's two chances",
    statement="""
        Write a function for the shorter wait between the two moments at which a pad is in an
        orbit's plane. The pad's `latitude` may be north or south, and is less in size than the
        inclination `i`, which is under 90°. Both are in radians. The planet turns once in the time
        `day`.
    """,
    hints=[
        r"If $\theta$ is one root of $\sin\theta = \tan L/\tan i$, the other is $\pi - \theta$.",
        "A southern pad has the same wait as its mirror image in the north.",
    ],
    answers=[
        Answer(
            "shorter_wait",
            "function",
            ask="The shorter time between the pad's two crossings.",
            task={
                "draw": lambda rng: rng.uniform([-0.9, 0.3, 10], [0.9, 1.5, 30]).round(2),
                "fair": lambda latitude, i, day: abs(latitude) + 0.02 < i < 1.55,
                "outputs": "wait",
                "angles": "latitude, i",
            },
        )
    ],
)
def windows() -> dict:
    """On the equator the two chances are half a day apart. They draw together as the latitude nears
    the inclination, and then merge into one launch due east. Try Baikonur, at 46.0°, with the space
    station's 51.6°, and compare your wait with the search below.
    """

    def shorter_wait(latitude: float, i: float, day: float) -> float:
        theta = np.arcsin(np.tan(abs(latitude)) / np.tan(i))
        return day * (np.pi - 2 * theta) / (2 * np.pi)

    return {"shorter_wait": shorter_wait}
