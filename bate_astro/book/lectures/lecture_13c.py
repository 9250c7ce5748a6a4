"""Lecture 13c: a walk through the appendices."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "13c-least",
    title="where the two roads meet",
    statement=r"""
        Lower the speed, and the two roads draw together, until the quadratic has a double root.
        Any slower, and you cannot get there. Find that least $a$, and the least starting speed, to
        go from <<r1_du>> DU to <<r2_du>> DU through <<theta_deg>>°. Take $\mu = 1$.
    """,
    given={"r1_du": 1.2, "r2_du": 2.0, "theta_deg": 100},
    hints=[
        "Set $k^2 + 2a(2a - m)$ to zero, and solve for $a$. The chord, $d^2 = m^2 - 4k^2$, will "
        "appear.",
        "An ellipse reaches no farther than $2a$, which rules out one root. Then use vis-viva.",
    ],
    answers=[
        Answer("a", "DU", ask="the least semi-major axis"),
        Answer("speed", "DU/TU", ask="the least starting speed"),
    ],
    slips=[
        Slip(
            "That is the smaller root. An ellipse so small reaches neither point.",
            lambda a, r1_du, r2_du: {"a": (r1_du + r2_du) / 2 - a},
        ),
        Slip(
            "That is the speed on arrival. Use the starting radius in vis-viva.",
            lambda a, r2_du: {"speed": np.sqrt(2 / r2_du - 1 / a)},
        ),
    ],
)
def least(r1_du: float, r2_du: float, theta_deg: float) -> dict:
    """The ellipse of least energy has $4a = m + d$, the perimeter of the triangle. At 180° it is
    Hohmann's.
    """
    m = r1_du + r2_du
    k = np.sqrt(r1_du * r2_du) * np.cos(np.radians(theta_deg) / 2)
    a = (m + np.sqrt(m**2 - 4 * k**2)) / 4
    speed = np.sqrt(2 / r1_du - 1 / a)
    return {"a": a, "speed": speed}


divisor = prediction(
    "13c-divisor",
    title="A divisor of zero",
    context=r"""
        $V_\theta$ is the derivative of a transfer's transverse starting speed with respect to the
        angle swept. Davis finds it from three linear equations, and their solution has a divisor.
        $E$ is the eccentric anomaly.
    """,
    question=r"""
        So Davis's divisor vanishes when the middle of the arc is at $E = 90°$ or $270°$. What does
        the true $V_\theta$ do as a transfer comes near to that?
    """,
    options=[
        Option(
            "It runs away, as the sideways entry did at 180°.",
            "At 180° a push really does lose its effect. Nothing of the kind happens here.",
        ),
        Option("It goes through quite smoothly.", "The other side of the equation vanishes too."),
        Option(
            "It jumps from one sign to the other.",
            "The divisor changes sign, but so does what it divides.",
        ),
    ],
    right="b",
    explanation="""
        The two ends are then mirror images in the minor axis, and nothing is wrong with such a
        transfer. It is only that the three equations have stopped being independent, so that the
        answer is 0/0. That happens on the way up as well as on the way down, though the report
        mentions only the second.
    """,
    elsewhere={"So Davis's": "Davis's"},
)

push = prediction(
    "13c-push",
    title="A push along the line",
    context="""
        A small change of your velocity moves your track past a moving target. The null-miss line is
        the one direction of push for which it does not.
    """,
    question="""
        You are on course to meet a moving body, and get a small push along the null-miss line.
        Where are you at the planned time of arrival?
    """,
    options=[
        Option(
            "At the body, since such a push has no effect.",
            "Only one velocity gets there at the planned time, and you no longer have it.",
        ),
        Option(
            "Off to one side, on a track that passes it by.", "That is a push *across* the line."
        ),
        Option(
            "At the planned point, which the body has left.",
            "The body keeps its own timetable. It is you who were pushed.",
        ),
        Option(
            "Away from it, but you meet at another time.", "You are early or late, and that is all."
        ),
    ],
    right="d",
    explanation="""
        The whole push has gone into the time of arrival. In the figure the line lies near 63°. Push
        that way, or opposite to it, and the red track runs through the body, with the dot far along
        it. Across the line the miss is greatest, and the time hardly changes.
    """,
    elsewhere={
        (
            "In the figure the line lies near 63°. Push that way, or opposite to it, and the red "
            "track runs through the body, with the dot far along it."
        ): "Push either way along the line, and your track still runs through the body."
    },
)


@define(
    "13c-bargain",
    title="how late will you be?",
    statement=r"""
        A mission can bear to be early or late by `slack`, and no more. Given the vectors `u` and
        `w`, write a function that returns the least burn that it can use, as a vector, and the
        delay that goes with it.
    """,
    hints=[
        "Find the delay that makes the first term zero. What if that is more than you can bear?",
        "The square of the burn is a parabola in the delay, so go as near to its bottom as you "
        "may. `np.clip` does that.",
    ],
    answers=[
        Answer(
            "bargain",
            "function",
            ask="The least burn within the slack, and its delay.",
            task={
                "draw": lambda rng: (
                    *rng.uniform(-2, 2, (2, 3)).round(1),
                    round(rng.uniform(0.1, 1), 1),
                ),
                "fair": lambda u, w, slack: (
                    np.dot(w, w) > 0.3
                    and abs(np.dot(u, w)) > 0.01
                    and np.linalg.norm(np.cross(u, w)) > 0.1
                ),
                "outputs": "burn, delay",
            },
        )
    ],
)
def punctuality() -> dict:
    """The first minutes of slack save the most, and the last save next to nothing."""

    def bargain(u: np.ndarray, w: np.ndarray, slack: float) -> tuple:
        delay = np.clip(-(u @ w) / (w @ w), -slack, slack)
        return u + w * delay, delay

    return {"bargain": bargain}


@define(
    "13c-mixed",
    title="the mixed partial",
    statement=r"""
        Differentiate $\partial v/\partial t = 1/t_v$ in $\theta$, with the time held, and show that
        $\partial^2v/\partial t\,\partial\theta = (t_{vv}t_\theta - t_{v\theta}t_v)/t_v^3$. Type the
        slopes as `t_v`, `t_theta`, `t_vv` and `t_v_theta`. The left side is
        `D(D(v, t), theta)`.
    """,
    hints=[
        r"This time $t_v$ changes for two reasons: because $\theta$ does, and because $v$ does.",
        "`D(t_v, theta) = t_v_theta + t_vv D(v, theta)`.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "nswc.second_partials.INVERSE",
                "D(v, t) = 1 / t_v",
                "D(D(v, t), theta) = (t_vv t_theta - t_v_theta t_v) / t_v^3",
            ),
        )
    ],
)
def mixed() -> dict:
    r"""Differentiating $-t_\theta/t_v$ in the time gives the same, as it must."""
    lines = """
    D(D(v, t), theta) = -D(t_v, theta) / t_v^2
    = -(t_v_theta + t_vv D(v, theta)) / t_v^2
    = -(t_v_theta - t_vv t_theta / t_v) / t_v^2
    = (t_vv t_theta - t_v_theta t_v) / t_v^3
    """
    return {"lines": lines}
