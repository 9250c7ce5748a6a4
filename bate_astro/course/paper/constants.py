"""The constants that a student with a calculator needs: the book's, in the units in play."""

import re
from collections.abc import Collection, Iterator, Sequence

from ... import bodies, book, earth, lunar, units
from .. import _markup
from ..homework.selection import is_own
from ._pages import number

_OF_CHAPTER = {
    "2": {"spin", "sidereal"},
    "3": {"spin", "bulge"},
    "5": {"spin"},
    "6": {"spin"},
    "7": {"moon"},
    "8": {"sun"},
    "9": {"spin", "bulge", "moon"},
    "D": {"spin", "sidereal"},
    "M": {"rockets"},
}
_SIGNS = {
    "feet": r"\b(ft|n\s?mi|nautical)\b",
    "canonical": r"\b([DT]U|canonical|n\s?mi)\b",
    "sun": r"\bAU\b",
}


def of_chapters(chapters: Sequence[str]) -> set[str]:
    """The topics that go with these chapters."""
    return {"earth", "canonical", "feet"}.union(*(_OF_CHAPTER.get(c, ()) for c in chapters))


def of_problems(problems: Sequence[book.Problem]) -> set[str]:
    """The topics that these may need. It errs toward too many, which gives nothing away."""
    topics = set()
    for problem in problems:
        numeric = [a.unit for a in problem.asked if a.is_value and a.unit not in ("label", "count")]
        if numeric or problem.given:
            text = " ".join([problem.question, *numeric])
            topics |= {topic for topic, sign in _SIGNS.items() if re.search(sign, text)}
            topics |= {"earth", problem.body.lower()}
            topics |= {"spin"} if is_own(problem) else _OF_CHAPTER.get(problem.chapter, set())
    return topics


def _rows(topics: Collection[str]) -> Iterator[tuple[str, list[str]]]:
    feet, canonical = "feet" in topics, "canonical" in topics

    def value(name: str, amount: float, *wanted: str, body: bodies.Body = bodies.EARTH) -> str:
        """An amount in the first of these units, and in each of the others."""
        forms = []
        for unit in filter(None, wanted):
            shown = unit.replace("^3", "³").replace("^2", "²").replace("nmi", "n mi")
            forms.append(f"{number(body.canonical.convert(amount, wanted[0], unit), 7)} {shown}")
        return " = ".join([name, *forms])

    planet, sun, moon = bodies.EARTH, bodies.SUN, lunar.BOOK
    if "earth" in topics:
        facts = [value(r"$\mu$", planet.mu, "km^3/s^2", "ft^3/s^2" * feet)]
        facts += [value("radius", planet.radius, "km", "ft" * feet, "nmi" * feet)]
        if "spin" in topics:
            facts += [value("spin", planet.rotation_rate, "rad/s", "rad/TU" * canonical)]
        if "sidereal" in topics:
            facts += [f"{earth.SIDEREAL_RATE} turns in a solar day"]
            facts += [rf"$\theta_{{g0}}$ = {earth.BOOK_GST0[1970]:.8f} rad at the start of 1970"]
            facts += [f"eccentricity of a meridian = {planet.eccentricity}"]
        yield "Earth", facts + [f"$J_2$ = {number(planet.j2, 7)}"] * ("bulge" in topics)
    if canonical:
        time = value("1 TU", planet.canonical.tu, "s", "min")
        speed = value("1 DU/TU", planet.radius / planet.canonical.tu, "km/s", "ft/s" * feet)
        yield "Canonical", [r"$\mu$ = 1", "1 DU = the Earth's radius", time, speed]
    if feet:
        mile = value("1 n mi", float(units.convert(1, "nmi", "km")), "km", "ft")
        yield "Lengths", [mile, "1 ft = 0.3048 m"]
    if "moon" in topics:
        yield "Moon", [
            value(r"$\mu$", moon.mu_moon, "km^3/s^2"),
            value("radius", moon.moon_radius, "km"),
            value("distance", moon.distance, "km"),
            value("speed", moon.moon_speed, "km/s"),
            value("angular rate", moon.moon_rate, "rad/s"),
            value("sphere of influence", moon.r_soi, "km"),
        ]  # fmt: skip
    if "sun" in topics:
        au, tu = sun.canonical.du, sun.canonical.tu
        facts = [value(r"$\mu$", sun.mu, "km^3/s^2"), value("1 AU", au, "km")]
        facts += [value("the Earth's speed = 1 AU/TU", au / tu, "km/s", "ft/s" * feet)]
        yield "Sun", [*facts, value("its TU = a year/2π", tu, "s", "day")]
    for name, body in bodies.BOOK.items():
        if name in topics and name not in ("earth", "moon", "sun"):
            yield (
                body.name,
                [value(r"$\mu$", body.mu, "km^3/s^2"), value("radius", body.radius, "km")],
            )
    if "rockets" in topics:
        yield "Rockets", ["$g_0$ = 9.80665 m/s²"]


def html(topics: Collection[str], lead: str = "") -> str:
    """The constants of these topics as a table, or nothing if there are none."""
    rows = ""
    for name, facts in _rows(topics):
        cell = " ".join(f"<span>{_markup.inline(fact)}</span>" for fact in facts)
        rows += f"<tr><th>{name}</th><td>{cell}</td></tr>"
    return rows and f'<div class="constants"><h3>Constants{lead}</h3><table>{rows}</table></div>'
