"""Lecture 7b: the patched conic."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

whose = prediction(
    "7b-whose",
    title="Who pulls the Moon harder?",
    question="""
        The Sun has 333,000 times the Earth's mass, and is 390 times as far from the Moon. Which of
        the two pulls the Moon harder?
    """,
    options=[
        Option(
            "The Earth, or the Moon would not stay with it.",
            "The Moon can stay with the Earth so long as the Sun pulls both of them alike.",
        ),
        Option("The Sun, by about two to one.", "$333{,}000/390^2 = 2.2$."),
        Option(
            "The Sun, by about 850 to one.",
            "That divides by the distance, and gravity goes as its square.",
        ),
    ],
    right="b",
    explanation="""
        Yet a conic about the Earth describes the Moon well. The Sun pulls the Earth almost exactly
        as it pulls the Moon, and they fall round it together. So the place where two pulls are
        equal is no boundary. What matters is how much the pull that we ignore *disturbs* the conic
        that we keep.
    """,
)


@define(
    "7b-sphere",
    title="the radius of the sphere",
    statement="""
        Draw the seam where the two descriptions are equally bad: set $q_E = q_M$, with $R_s$ for
        the probe's distance, and solve for it. Type $M$ as `big`, $m$ as `small`, $D$ as `distance`
        and $R_s$ as `r_s`.
    """,
    hints=[
        "The two ratios are `small distance^2 / (big r_s^2)` and `big r_s^3 / (small distance^3)`.",
        "Cross-multiply to find the fifth power of $R_s$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter7.SEAM", "about_earth = about_moon", "r_s = distance (small / big)^(2/5)"
            ),
        )
    ],
)
def sphere() -> dict:
    """This is Laplace's sphere of influence. The place where the two pulls are equal would have had
    the power 1/2, and so lies nearer the Moon.
    """
    lines = """
    small distance^2 / (big r_s^2) = big r_s^3 / (small distance^3)
    r_s^5 = distance^5 (small / big)^2
    r_s = distance (small / big)^(2/5)
    """
    return {"lines": lines}


@define(
    "7b-mars",
    title="the sphere of Mars",
    statement=r"""
        The same rule serves for a planet and the Sun. Mars is <<distance_km>> km from the Sun. It
        has $\mu$ = <<mu_mars>> km³/s², and the Sun has <<mu_sun>>. How far does its sphere of
        influence reach?
    """,
    given={"distance_km": 2.279e8, "mu_mars": 42828, "mu_sun": 1.327e11},
    hints=[r"The ratio of the masses is the ratio of the two values of $\mu$."],
    answers=[Answer("reach", "km", ask="the radius of the sphere")],
    slips=[
        Slip(
            "That is about where the two pulls are equal. The power is 2/5, and not 1/2.",
            lambda distance_km, mu_mars, mu_sun: {"reach": distance_km * (mu_mars / mu_sun) ** 0.5},
        ),
        Slip(
            "The smaller mass goes on top.",
            lambda mu_mars, mu_sun: {"mu_mars": mu_sun, "mu_sun": mu_mars},
        ),
    ],
)
def mars(distance_km: float, mu_mars: float, mu_sun: float) -> dict:
    """That is a quarter of 1% of the way to the Sun. The Moon's sphere reaches 17% of the way to
    the Earth, which is why this chapter is harder than the next.
    """
    return {"reach": distance_km * (mu_mars / mu_sun) ** 0.4}


@define(
    "7b-observer",
    title="as the Moon sees it",
    statement=r"""
        A probe reaches the sphere, of radius <<r_soi_km>> km, at $\lambda_1$ = <<lambda1_deg>>°
        and $\gamma_1$ = <<gamma1_deg>>°. It has $v_1$ = <<v1_km_s>> km/s and $\phi_1$ =
        <<phi1_deg>>°. The Moon moves at <<v_m_km_s>> km/s. Find $v_2$ and $\epsilon_2$.
    """,
    given={
        "r_soi_km": 66300,
        "lambda1_deg": 50,
        "gamma1_deg": 8.5,
        "v1_km_s": 0.9,
        "phi1_deg": 76,
        "v_m_km_s": 1.018,
    },
    hints=[r"Find $v_2$ first. The sign of $\epsilon_2$ comes out of its own equation."],
    answers=[
        Answer("v2", "km/s", ask="the speed relative to the Moon"),
        Answer("epsilon2", "deg", ask="the angle by which it misses the centre"),
    ],
    slips=[
        Slip(
            "The Moon's velocity is not level at the probe. The angle between the two is φ₁ - γ₁.",
            lambda: {"gamma1_deg": 0},
        ),
        Slip(
            "Velocities subtract as vectors, and these two are far from parallel.",
            lambda v1_km_s, v_m_km_s: {"v2": v_m_km_s - v1_km_s},
        ),
        Slip("Keep the sign: this pass is retrograde.", lambda epsilon2: {"epsilon2": -epsilon2}),
    ],
)
def observer(
    r_soi_km: float,
    lambda1_deg: float,
    gamma1_deg: float,
    v1_km_s: float,
    phi1_deg: float,
    v_m_km_s: float,
) -> dict:
    """The probe is faster in the Moon's eyes than in the Earth's, since the Moon is running into
    it. The angle is negative, so it will pass in front.
    """
    lambda1, gamma1, phi1 = np.radians([lambda1_deg, gamma1_deg, phi1_deg])
    v1, v_m = v1_km_s, v_m_km_s
    v2 = np.sqrt(v1**2 + v_m**2 - 2 * v1 * v_m * np.cos(phi1 - gamma1))
    h = r_soi_km * (v_m * np.cos(lambda1) - v1 * np.cos(lambda1 + gamma1 - phi1))
    return {"v2": v2, "epsilon2": np.degrees(np.arcsin(h / (r_soi_km * v2)))}


aim = prediction(
    "7b-aim",
    title="Where should you point?",
    context=r"""
        Your probe is on its way out from the Earth to the Moon's sphere of influence. Its velocity
        relative to the Moon is called $\mathbf v_2$.
    """,
    question="""
        You are entering the sphere, and you want to hit the Moon. Your velocity *about the Earth*
        should point:
    """,
    options=[
        Option(
            "Straight at the Moon's centre.",
            "By the time you got there, the Moon would have moved on by nearly forty of its radii.",
        ),
        Option(
            "Anywhere inward, since the Moon's gravity will do the rest.",
            "It helps, but the Moon catches only what is aimed within about four degrees.",
        ),
        Option("Well ahead of the Moon.", r"It is $\mathbf v_2$ that must point at it."),
    ],
    right="c",
    explanation="""
        The Moon moves as fast as you do, and nearly at right angles. It is like crossing a road to
        board a moving bus: you head for an empty stretch of tarmac, and from the bus you are seen
        coming straight at the door.
    """,
)


@define(
    "7b-braking",
    title="sizing the tanks",
    statement="""
        A craft enters the sphere, of radius `r_soi`, at the relative speed `v2`. It is aimed so
        that its perilune radius is `rp`. Write a function for the size of the burn at perilune that
        leaves it on a circle. Here `mu` is the Moon's.
    """,
    hints=[
        "The energy gives the speed at perilune. The sphere is not infinitely far away.",
        "The motion is level both before and after, so the two speeds simply subtract.",
    ],
    answers=[
        Answer(
            "braking",
            "function",
            ask="The burn at perilune into a circular orbit.",
            task={
                "draw": lambda rng: rng.uniform([0.5, 10, 1, 0.5], [2, 40, 3, 4]).round(1),
                "fair": lambda v2, r_soi, rp, mu: r_soi > 3 * rp,
                "outputs": "dv",
            },
        )
    ],
)
def tanks() -> dict:
    """For a circle 100 km above the Moon, entering at 0.9 km/s costs 0.82 km/s, and entering at 1.2
    costs 0.94. The fall supplies most of the speed, so the burn is not very sensitive to the way
    you came.
    """

    def braking(v2: float, r_soi: float, rp: float, mu: float) -> float:
        at_perilune = np.sqrt(v2**2 + 2 * mu * (1 / rp - 1 / r_soi))
        return at_perilune - np.sqrt(mu / rp)

    return {"braking": braking}
