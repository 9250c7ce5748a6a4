"""Lecture 14d: gravity-assist tours."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

side = prediction(
    "14d-side",
    title="Which side?",
    question="""
        You want to leave Jupiter with more energy about the Sun than you came with. Where should
        your closest approach be?
    """,
    options=[
        Option("Behind Jupiter, as it moves.", "Then its pull on you is forward."),
        Option(
            "In front of Jupiter, so that it pushes you along.",
            "Gravity only pulls. From in front, you are pulled backward.",
        ),
        Option(
            "Anywhere: what you gain falling in, you lose climbing out.",
            "That is so as Jupiter sees it. But the Sun sees Jupiter move meanwhile.",
        ),
    ],
    right="a",
    explanation=r"""
        A hyperbola is symmetrical, so all the pulls add up to a change of velocity that points from
        the periapsis toward the planet. For that to lie along $\mathbf V$, the periapsis must be
        behind. You pull Jupiter backward just as hard, and it pays for your gain out of its own
        orbit. Pass in front to lose energy, as a probe bound for Mercury must.
    """,
    elsewhere={r"$\mathbf V$": "Jupiter's velocity"},
)


@define(
    "14d-gain",
    title="before and after",
    statement=r"""
        Saturn moves at <<planet_km_s>> km/s. A probe arrives with $u$ = <<u_km_s>> km/s at $\alpha$
        = <<alpha_deg>>°, and is turned <<turn_deg>>° toward Saturn's motion. How fast is it going
        about the Sun, before and after?
    """,
    given={"planet_km_s": 9.6, "u_km_s": 8.0, "alpha_deg": 110, "turn_deg": 70},
    hints=[r"$\mathbf v$ has the components $V + u\cos\alpha$ and $u\sin\alpha$."],
    answers=[
        Answer("before", "km/s", ask="the speed before"),
        Answer("after", "km/s", ask="and after"),
    ],
    slips=[
        Slip(
            "A turn toward the planet's motion makes α smaller.",
            lambda turn_deg: {"turn_deg": -turn_deg},
        ),
        Slip(
            "α is between the two arrows' directions, so the term in cos α has a plus sign.",
            lambda u_km_s: {"u_km_s": -u_km_s},
        ),
    ],
)
def gain(planet_km_s: float, u_km_s: float, alpha_deg: float, turn_deg: float) -> dict:
    r"""Escape from the Sun takes $\sqrt2\,V$, or 13.6 km/s here. The probe came on an ellipse, and
    leaves for good.
    """
    alpha = np.radians([alpha_deg, alpha_deg - turn_deg])
    before, after = np.hypot(planet_km_s + u_km_s * np.cos(alpha), u_km_s * np.sin(alpha))
    return {"before": before, "after": after}


@define(
    "14d-ceiling",
    title="the most that a planet can give",
    statement=r"""
        Let $v_c$ be the circular speed at periapsis, so that $\mu = r_pv_c^2$. From
        $\Delta v = 2u/e$ and $e = 1 + r_pu^2/\mu$, show that
        $v_c - \Delta v = v_c(u - v_c)^2/(u^2 + v_c^2)$. Type $\Delta v$ as `dv`.
    """,
    hints=[
        r"Write $e$, and then $\Delta v$, with $u$ and $v_c$ alone.",
        "Put $v_c - \\Delta v$ over one divisor, and look for a square on top.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "design.flybys.KICK", "dv = 2 u / e", "v_c - dv = v_c (u - v_c)^2 / (u^2 + v_c^2)"
            ),
        )
    ],
)
def ceiling() -> dict:
    r"""A square is never negative. So $\Delta v$ never exceeds $v_c$, and equals it when $u = v_c$.
    Then $e = 2$, and the turn is 60°.
    """
    lines = """
    e = 1 + u^2 / v_c^2
    dv = 2 u v_c^2 / (u^2 + v_c^2)
    v_c - dv = v_c (u^2 + v_c^2 - 2 u v_c) / (u^2 + v_c^2)
    = v_c (u - v_c)^2 / (u^2 + v_c^2)
    """
    return {"lines": lines}


again = prediction(
    "14d-again",
    title="Again and again",
    context="Write $V$ for the Earth's speed about the Sun, and $u$ for a probe's excess speed.",
    question="""
        A probe leaves the Earth with an excess speed of 3 km/s. It coasts, with no burn and no
        other planet, and flies by the Earth as often as you like. Take the Earth's orbit as a
        circle. How far out can it work its way?
    """,
    options=[
        Option(
            "As far as you like, since each pass adds a few km/s.",
            "Each can change the velocity by that much, but only by moving it round one circle.",
        ),
        Option(
            "To Jupiter, if every pass is as low as the air allows.",
            "A low pass turns the excess velocity farther. It makes it no longer.",
        ),
        Option(
            "No farther at all, since the Earth is too light to turn it.",
            "At 3 km/s the Earth can turn it through 120°.",
        ),
        Option("To about the orbit of Mars.", "The best that it can ever have is $V + 3$ km/s."),
    ],
    right="d",
    explanation="""
        A flyby keeps $u$. The coast keeps the orbit, and so brings the probe back to the Earth's
        circle with the same $u$ again. Once the excess velocity points straight ahead, there is no
        more to be had, and Jupiter needs 8.8 km/s. Something else must change $u$ between visits.
    """,
)


@define(
    "14d-fastest",
    title="as fast as can be",
    statement="""
        A planet with the parameter `mu` moves at `V`. You arrive with the excess speed `u` at the
        angle `alpha`, between 0 and π, and may pass at the radius `r_min` *or farther*. Write a
        function that gives the greatest speed about the Sun with which you can leave.
    """,
    hints=[
        "The closest pass gives the greatest turn.",
        r"But is the greatest turn always wanted? Nothing is better than $\alpha = 0$.",
    ],
    answers=[
        Answer(
            "fastest",
            "function",
            ask="The greatest speed after one flyby.",
            task={
                "draw": lambda rng: rng.uniform([2, 0.4, 0.2, 0.5, 0.5], [4, 1.8, 3, 2, 3]).round(
                    1
                ),
                "fair": lambda V, u, alpha, r_min, mu: 0 <= alpha <= np.pi,
                "outputs": "v",
                "angles": "alpha",
            },
        )
    ],
)
def quickest() -> dict:
    r"""A giant planet can often turn you too far, past its own direction and out on the other side.
    Then stand off, and leave with $V + u$.
    """

    def fastest(V: float, u: float, alpha: float, r_min: float, mu: float) -> float:
        turn = 2 * np.arcsin(1 / (1 + r_min * u**2 / mu))
        leaving = max(alpha - turn, 0)
        return np.sqrt(V**2 + u**2 + 2 * V * u * np.cos(leaving))

    return {"fastest": fastest}
