"""Lecture 7c: there and back."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

free_lunch = prediction(
    "7c-free-lunch",
    title="In and out again",
    question="""
        A probe falls toward the Moon, swings round it and climbs away, with its engine off. What
        has happened to its energy about the Earth?
    """,
    options=[
        Option(
            "Nothing: the climb takes back what the fall gave.",
            "That is true of its energy about the Moon. But the Moon is moving.",
        ),
        Option("It may have risen or fallen.", "It depends on the side that it passed."),
        Option(
            "It has risen, as in every slingshot.",
            "A flyby can brake a probe as easily as it can speed one up.",
        ),
    ],
    right="b",
    explanation="""
        A ball bounces off a bat with its speed unchanged, as the bat sees it. The crowd sees it hit
        for six, or stopped dead, according to how the bat was moving. Gravity makes a softer
        bounce, with the same arithmetic.
    """,
)


@define(
    "7c-gain",
    title="what a pass is worth",
    statement="""
        Write the change in kinetic energy as dot products, and simplify it. The Moon's velocity is
        `moon_v`, and the two relative velocities are `u_in` and `u_out`.
    """,
    hints=[
        "`Norm(a + b)^2` is `Dot(a, a) + 2 Dot(a, b) + Dot(b, b)`.",
        "Two pairs of terms cancel: one by itself, and one because the lengths are equal.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter7.PASSAGE",
                "gain = (Norm(moon_v + u_out)^2 - Norm(moon_v + u_in)^2) / 2",
                "gain = Dot(moon_v, u_out - u_in)",
                known=["Dot(u_out, u_out) = Dot(u_in, u_in)"],
            ),
        )
    ],
)
def gain() -> dict:
    """Only the part of the change that lies along the Moon's motion counts. A Moon at rest could
    turn a probe, but never speed it up.
    """
    lines = """
    gain = Dot(moon_v, u_out - u_in) + (Dot(u_out, u_out) - Dot(u_in, u_in)) / 2
    = Dot(moon_v, u_out - u_in)
    """
    return {"lines": lines}


@define(
    "7c-escape",
    title="a free ticket out",
    statement="""
        A probe has the energy <<energy>> km²/s² about the Earth. It meets the Moon, which moves at
        <<v_m_km_s>> km/s, with a relative speed of <<v2_km_s>> km/s. The relative velocity makes
        <<before_deg>>° with the Moon's own before the pass, and <<after_deg>>° after it. What is
        the probe's energy then?
    """,
    given={"energy": -0.7, "v_m_km_s": 1.018, "v2_km_s": 1.13, "before_deg": 137, "after_deg": 65},
    hints=["Each dot product is the two speeds times the cosine of the angle between them."],
    answers=[Answer("afterward", "km^2/s^2", ask="the energy after the pass")],
    slips=[
        Slip("That is the gain. Add it to the energy that the probe had.", lambda: {"energy": 0}),
        Slip(
            "The change is the velocity after, less the velocity before.",
            lambda before_deg, after_deg: {"before_deg": after_deg, "after_deg": before_deg},
        ),
    ],
)
def escape(
    energy: float, v_m_km_s: float, v2_km_s: float, before_deg: float, after_deg: float
) -> dict:
    """The energy is positive, so the probe leaves the Earth for good, though its rocket gave it too
    little to do so.
    """
    before, after = np.cos(np.radians([before_deg, after_deg]))
    return {"afterward": energy + v_m_km_s * v2_km_s * (after - before)}


@define(
    "7c-pull",
    title="the right-hand side",
    statement="""
        An integrator needs just one thing from you: the acceleration. Write it as a function of the
        probe's position `r` and the Moon's `r_moon`, both NumPy vectors from the Earth's centre.
        The Moon's parameter is `mu_m`, and the Earth's is `mu`.
    """,
    hints=[
        "A pull toward a point at the offset `d` is its parameter times `d / "
        "np.linalg.norm(d)**3`.",
        "There are three such terms. The last is the Moon's pull on the Earth, taken away.",
    ],
    answers=[
        Answer(
            "acceleration",
            "function",
            ask="The probe's acceleration relative to the Earth, as a vector.",
            task={
                "draw": lambda rng: (
                    *rng.uniform(-3, 3, (2, 3)).round(1),
                    *rng.uniform([0.1, 1], [0.9, 3]).round(1),
                ),
                "fair": lambda r, r_moon, mu_m, mu: (
                    min(map(np.linalg.norm, (r, r_moon, np.subtract(r, r_moon)))) > 0.5
                ),
                "outputs": "a",
            },
        )
    ],
)
def pull() -> dict:
    """The last term is the one that gets forgotten. It is only 0.03 mm/s², but over three days that
    comes to 9 m/s, and you are about to see what even one can do.
    """

    def acceleration(r: np.ndarray, r_moon: np.ndarray, mu_m: float, mu: float) -> np.ndarray:
        to_moon = r_moon - r
        by_earth = -mu * r / np.linalg.norm(r) ** 3
        by_moon = mu_m * to_moon / np.linalg.norm(to_moon) ** 3
        on_earth = mu_m * r_moon / np.linalg.norm(r_moon) ** 3
        return by_earth + by_moon - on_earth

    return {"acceleration": acceleration}


margin = prediction(
    "7c-margin",
    title="How much margin?",
    context="""
        A free return swings round the Moon and comes back, with no burn, to a perigee inside the
        Earth's atmosphere.
    """,
    question="""
        The injection speed is nearly 11,000 m/s, and the atmosphere is about 100 km deep. How large
        an error in that speed can a free return survive, with no correction?
    """,
    options=[
        Option(
            "About 100 m/s, since the Earth's gravity draws it in.",
            "With that much more, it would not come near the Moon at all.",
        ),
        Option(
            "About 3 m/s, which is 100 km in 384,400.",
            "That supposes that errors pass through unmagnified. Recall what 1 m/s did to the "
            "apogee.",
        ),
        Option(
            "About 1 m/s, as for hitting the Moon.",
            "The Moon is 3500 km wide, and the error goes on growing after the pass.",
        ),
        Option("Under 0.1 m/s.", "Even the smallest step of the next slider is too much."),
    ],
    right="d",
    explanation="""
        An extra 1 m/s puts the return perigee nearly 6000 km underground, which means a steep
        plunge into the air. The Moon acts as a lens. A small change in perilune changes the angle
        of the turn, and the three days home multiply that angle by a long lever.
    """,
    elsewhere={
        "Even the smallest step of the next slider is too much.": "So a correction is a must.",
        "Recall what 1 m/s did to the apogee.": "But 1 m/s moves an apogee by over 600 km.",
    },
)


@define(
    "7c-later",
    title="why the later state is safer",
    statement=r"""
        Suppose that the perilune depends only on the energy, which a small change of speed alters
        by $v\,\Delta v$. At injection, where $v$ = <<v0_km_s>> km/s, one metre a second moves it by
        <<km_per_m_s>> km. How far does one metre a second move it at the later state, where $v$ =
        <<later_km_s>> km/s?
    """,
    given={"v0_km_s": 10.83, "km_per_m_s": 670, "later_km_s": 4.47},
    hints=["Compare the energy that one metre a second is worth at the two places."],
    answers=[Answer("shift", "km", ask="the shift of the perilune")],
    slips=[
        Slip(
            "The slower the craft, the less energy a change of speed is worth.",
            lambda v0_km_s, later_km_s: {"v0_km_s": later_km_s, "later_km_s": v0_km_s},
        ),
        Slip(
            "The energy goes as v², but its change goes as v Δv.",
            lambda shift, v0_km_s, later_km_s: {"shift": shift * later_km_s / v0_km_s},
        ),
    ],
)
def later(v0_km_s: float, km_per_m_s: float, later_km_s: float) -> dict:
    """An error of measurement does less harm out there, and by then there have been hours of
    tracking to shrink it. The rule cuts both ways: a correction also does less, and so costs more,
    the longer you leave it.
    """
    return {"shift": km_per_m_s * later_km_s / v0_km_s}
