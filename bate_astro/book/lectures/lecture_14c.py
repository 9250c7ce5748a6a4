"""Lecture 14c: three bodies."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "14c-speed",
    title="a speed without a path",
    statement="""
        Use units in which $d = n = 1$. The Earth has $\\mu_1$ = 0.98785 and is at $x$ = −0.01215;
        the Moon has $\\mu_2$ = 0.01215 and is at $x$ = 0.98785. A craft with $C$ = <<constant>>
        crosses the line between them at $x$ = <<x>>. How fast is it going, on the turning axes?
    """,
    given={"constant": 3.1, "x": 0.7},
    hints=["$v^2 = 2U - C$, and $r_1$ and $r_2$ are measured from the bodies."],
    answers=[Answer("speed", "1", ask="the speed")],
    slips=[
        Slip(
            "The centrifugal part of U is half of x², and you took all of it.",
            lambda constant, x: {"constant": constant - x**2},
        ),
        Slip("That is the square of the speed.", lambda speed: {"speed": speed**2}),
        Slip(
            "The Earth is not at the origin, so r₁ is not x.",
            lambda speed, x: {"speed": np.sqrt(speed**2 + 1.9757 * (1 / x - 1 / (x + 0.01215)))},
        ),
    ],
)
def crossing(constant: float, x: float) -> dict:
    """The unit of speed is $nd$, which is 1.025 km/s. The answer is the same whichever way the
    craft is heading, and wherever it has been.
    """
    U = x**2 / 2 + 0.98785 / (x + 0.01215) + 0.01215 / (0.98785 - x)
    speed = np.sqrt(2 * U - constant)
    return {"speed": speed}


@define(
    "14c-outside",
    title="the same constant, from outside",
    statement=r"""
        Keep to the plane. Seen from axes that do not turn, the craft's velocity has the components
        $v_x - ny$ and $v_y + nx$. The cell above gives its `energy` $\mathcal E$ and its angular
        momentum `h_z` in those terms. Show that $C = 2nh_z - 2\mathcal E$.
    """,
    hints=[
        "Multiply out `2 energy` on one line, and `h_z` on another.",
        "The terms in $xv_y - yv_x$ cancel, and half of those in $x^2 + y^2$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "design.three_bodies.FROM_OUTSIDE",
                "C = n^2 (x^2 + y^2) + 2 mu_1 / r_1 + 2 mu_2 / r_2 - v_x^2 - v_y^2",
                "C = 2 n h_z - 2 energy",
            ),
        )
    ],
)
def outside() -> dict:
    r"""So the Moon can change a craft's energy, and its angular momentum, but only together:
    $\Delta\mathcal E = n\,\Delta h_z$. The next lecture is built on that.
    """
    lines = """
    h_z = x v_y - y v_x + n (x^2 + y^2)
    2 energy = 2 n (x v_y - y v_x) + 2 n^2 (x^2 + y^2) - C
    2 energy = 2 n h_z - C
    C = 2 n h_z - 2 energy
    """
    return {"lines": lines}


balance = prediction(
    "14c-balance",
    title="Where can it rest?",
    question="""
        Some 38,000 km short of the Moon, its pull is equal and opposite to the Earth's. You want a
        craft to stay on the line between the two, with its engine off. Where do you put it?
    """,
    options=[
        Option(
            "At that very point, where the pulls cancel.",
            "With no force it would go straight on, while the line swung away.",
        ),
        Option("Nearer to the Earth.", "By about 20,000 km."),
        Option(
            "Nearer to the Moon.",
            "There the net pull is outward, and going round a circle takes an inward one.",
        ),
    ],
    right="b",
    explanation="""
        To stay on the line is to go round the Earth once a month, and that needs a pull toward the
        Earth. So the Earth must win, by just $n^2x$. The Moon weakens the Earth's hold enough for
        an inner orbit to keep the Moon's own slow time.
    """,
)


@define(
    "14c-neck",
    title="find L1",
    statement=r"""
        With $d = n = 1$, the smaller body has $\mu_2$ = `f` and is at $x = 1 - f$. The larger has
        $\mu_1 = 1 - f$ and is at $x = -f$. Write a function that returns the $x$ of L1, to ten
        decimals, for any `f` up to 0.5.
    """,
    hints=[
        r"Between the bodies, $\partial U/\partial x = x - (1 - f)/(x + f)^2 + f/(1 - f - x)^2$.",
        "It is negative near the larger body, and positive near the smaller. Halve the gap 50 "
        "times.",
    ],
    answers=[
        Answer(
            "first_point",
            "function",
            ask="The x of L1, from the centre of mass.",
            task={
                "draw": lambda rng: (round(10 ** rng.uniform(-3, -0.35), 3),),
                "fair": lambda f: 0 < f < 0.48,
                "outputs": "x",
            },
        )
    ],
)
def neck() -> dict:
    """Cleared of fractions this is an equation of the fifth degree, so we do not look for a
    formula. The slope rises all the way from one body to the other, so bisection cannot miss.
    """

    def first_point(f: float) -> float:
        low, high = -f, 1 - f
        for _ in range(50):
            x = (low + high) / 2
            if x - (1 - f) / (x + f) ** 2 + f / (1 - f - x) ** 2 < 0:
                low = x
            else:
                high = x
        return x

    return {"first_point": first_point}


hilltop = prediction(
    "14c-hilltop",
    title="On top of the hill",
    context="""
        On axes that turn with the Earth and Moon, a craft feels the Coriolis term and the slope of
        a potential $U$, and keeps its Jacobi constant $C$. L4 is the point of balance 60° ahead of
        the Moon.
    """,
    question="""
        L4 is a summit of the landscape $-U$: the ground falls away from it on every side, in the
        plane. Let a craft go at rest, 4000 km from the L4 of the Earth and Moon. In this model,
        where is it a year later?
    """,
    options=[
        Option(
            "Far away, having rolled down the hill.",
            "It starts to. But once it moves, there is another term in the equations.",
        ),
        Option(
            "Settled at L4 itself.",
            "At rest at L4 it would have a different $C$, and nothing here acts as friction.",
        ),
        Option("Still looping about L4.", "The Coriolis term keeps turning it back."),
    ],
    right="c",
    explanation="""
        As the craft gathers speed downhill, the Coriolis term bends it to the right, until it is
        going round the hill and then up again. Wind circles a region of high pressure for the same
        reason. This works only if the hill is gentle, which means that the smaller body has less
        than 3.85% of the mass. We quote that limit, which is Routh's. The Moon has 1.2%.
    """,
)
