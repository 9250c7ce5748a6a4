"""A problem's words as they are printed, with nothing of notebooks, typing or the book's scan."""

import inspect
import re
from contextlib import suppress

import sympy as sp

from ... import book
from ...book._working import derivation_task
from ...book.model import PLACEHOLDER, _written, one_line
from ...derivations._tokens import Typo
from ..homework.selection import is_own
from . import _typed

# In a phrase to be replaced, … stands for any words.
REWORDED: dict[str, dict[str, str]] = {
    "1.14": {"The check takes the name": "Give the name"},
    "2.13": {"in the next cell": "below"},
    "3.1": {"(The book speaks … gives.)": ""},
    "3.8": {"(The limit of two is ours.)": ""},
    "3.10": {"In exercise 3.9 the three-burn, or bi-elliptic, route was the cheaper.": (
        "Between two circles, a three-burn route by way of infinity can cost less than Hohmann's."
    )},
    "4.6": {"Take the arc of exercise 4.3 again:": "An arc has"},
    "4.11": {"Work exercises … the time.": (
        "Use the universal variable to find $x$, and from it the time, for two arcs. (a) From "
        r"$\mathbf r_0$ = (0, 1.1, 0) DU with $\mathbf v_0 = (\sqrt2, 0, 0)$ DU/TU, to the $x$ "
        "axis. (b) Southward from latitude 30° to −30°, on a polar orbit with an apogee radius of "
        "2.5 DU and a perigee radius of 1.5 DU, over the north pole."
    ), "x for exercise 4.9": "(a) $x$", "x for exercise 4.10": "(b) $x$"},
    "5.6": {"For the check, … and keep": "Write $b$ for the positive length $-a$ and $F$ for "
        r"$\Delta F$, and keep"},
    "5.9": {"Solve exercise 5.8 again, this time by iterating on $z$:": (
        "By iterating on $z$, find the orbit that goes"
    )},
    "7.4": {
        "The book takes all of these as": (
            "Its speed about the *Earth* is $v_1$, on the way out, and the rest are"
        ),
        "**What we assumed.** … from it.": "First find the angle from entry to perilune.",
        ", as assumed": "",
    },
    "7.6": {"**What we assumed.** … lost.": "", "Neither reading is confirmed.": ""},
    "7.8": {"**What we assumed.** … so then work it": "Then work it"},
    "7.11": {"The book leaves the numbers open.": "", "Use the constants … holds.": ""},
    "7.12": {", for a … will do.": "."},
    "7.13": {
        "of exercise 7.12.": (
            "that is injected level 185.2 km up, passes as high above the Moon, retrograde, and "
            "comes back in direct motion to a perigee 92.6 km up."
        ),
        "That last part … solution's.": "",
        "**What we assumed.** … add to it.": "",
    },
    "9.7": {"The book sets no test, so here is one.": ""},
    "9.8": {
        "the same forces, and compare the two on": "the Moon as the disturbing body, and try it on",
        "the Moon of exercise 9.7 and": (
            "a Moon that circles in the $xy$ plane, from the $x$ axis toward $y$, at the rate that "
            "the sum of the two gravitational parameters gives, and"
        ),
    },
    "1a-momentum": {"Begin with `D(h_vec, t) = `, use": "Use"},
    "1d-lag": {"You may work it … tell you.": ""},
    "2a-along-q": {"Do the same … it is": "Show that the rate of $r\\sin\\nu$ is"},
    "2c-azimuth": {"`K`": r"$\mathbf K$"},
    "5b-slope": {", beginning with `D(1/a, p) = `,": ","},
    "14c-outside": {"The cell above gives its `energy`": "Write its energy"},
}  # fmt: skip

_SENTENCE = re.compile(r"(?:\$[^$]*\$|`[^`]*`|\([A-Z][^()]*\.\)|[^.?!]|[.?!](?!\s|$))+[.?!]?\s*")
_TYPING = re.compile(
    r"Type (?!I)|The names (to type )?are|Write (one|each) step|(Begin with|Start from) `[^`]*`[.,]"
    r"|The (first could be|vectors are|left side is) `|A cross product is `|In your answer write"
    r"|Put your answer|To test your answer|\(Any element can be checked|When it passes"
    r"|.*\bbook\.(check|help)\b|.*\bShift\+Enter"
)
_CLAUSES = re.compile(
    r",\s+(and\s+(type|write\s+one\s+step)\s[^.]*|which\s+you\s+type\s+as\s+`[^`]*`|a\s+step\s+to\s+a\s+line)"
)
_ASIDE = re.compile(r"\s*\((?=[A-Z])[^()]*\b(scan|our (assumption|reading))\b[^()]*\)")
_UNBROKEN = re.compile(
    r"(?<=\bn)\s(?=mi\b)|(?<=[\d⁰¹²³⁴-⁹])\s(?=×|(km|ft|n\smi|[DTA]U|kg|s)\b)|(?<=×) "
)
_GREEK = re.compile(r"(?:\b|(?<=/d))(nu|pi|phi|psi|Psi|lambda|theta|gamma)\b(?: (\d))?")
_TEX = {"energy": r"\mathcal{E}", "dE": r"\Delta E", "psi": r"\Psi"}


def symbol(name: str) -> str:
    """The TeX for a symbol in a formula that is asked for."""
    return _TEX.get(name) or sp.latex(sp.Symbol(re.sub(r"_(d?dot)$", r"\1", name)))


def _reworded(text: str, problem: book.Problem) -> str:
    for old, new in REWORDED.get(problem.id, {}).items():
        pattern = r"\s+".join(".*?" if word == "…" else re.escape(word) for word in old.split())
        text = re.sub(pattern, new.replace("\\", r"\\"), text, flags=re.DOTALL)
    return text


def left_out(problem: book.Problem) -> list[str]:
    """The sentences that only say how to type an answer."""
    paragraphs = problem.question.split("\n\n")
    sentences = (found[0] for text in paragraphs for found in _SENTENCE.finditer(text))
    return [sentence.strip() for sentence in sentences if _TYPING.match(one_line(sentence))]


def _as_mathematics(code: re.Match[str], problem: book.Problem) -> str:
    """A name that was to be typed. Those in a program stay as they are."""
    for answer in problem.asked:
        if answer.unit == "derivation":
            with suppress(Typo):
                return f"${_typed.tex(code[1], derivation_task(answer.task).setting)}$"
        elif answer.unit == "formula" and code[1].isidentifier():
            return f"${symbol(code[1])}$"
    return code[0]


def _data(problem: book.Problem, own: bool) -> str:
    """What the statement leaves to be read from a notebook's cell."""
    stated = PLACEHOLDER.findall(problem.statement)
    names = [name for name in problem.given if name not in stated]
    if not (names and (own or "next cell" in problem.statement)):
        return ""
    labels = (f"`{name}`" if own else name.partition("_")[0] for name in names)
    rows = (
        f"- {label}: {_written(problem.given[name])}"
        for label, name in zip(labels, names, strict=True)
    )
    return "\n\n" + "\n".join(rows)


def statement(problem: book.Problem) -> str:
    """The question as Markdown, with all of its data."""
    own, text = is_own(problem), problem.with_given().question  # which has no aside
    if not own:
        text = _CLAUSES.sub("", _ASIDE.sub("", _reworded(text, problem)))
        text = re.sub(r"For\s+the\s+check,\s+(\w)", lambda found: found[1].upper(), text)
        text = re.sub(r"(?s)\*Extra\b.*?(\n\n|$)", "", text)  # a programming task's further levels

    def kept(sentence: re.Match[str]) -> str:
        return "" if _TYPING.match(one_line(sentence[0])) else sentence[0]

    text = "\n\n".join(_SENTENCE.sub(kept, paragraph) for paragraph in text.split("\n\n"))
    text = re.sub(r"`([^`]+)`", lambda code: _as_mathematics(code, problem), text)
    text = _UNBROKEN.sub("\N{NO-BREAK SPACE}", text)
    return inspect.cleandoc(text) + _data(problem, own)


def label(problem: book.Problem, answer: book.Answer) -> str:
    """What to write beside an answer's blank, as Markdown."""
    text = one_line(answer.ask)
    if is_own(problem):
        return text
    text = _reworded(text, problem).replace(" (use sp.pi)", "").replace("r . h", "**r** · **h**")
    text = re.sub(r"\^(\d)", r"<sup>\1</sup>", text.replace("as a list of three", "by components"))
    text = _GREEK.sub(lambda found: f"${symbol(found[1] + (found[2] or ''))}$", text)
    # Where the answers are named a_e, b_e and so on, the letter is the part of the question.
    parts = [re.match(r"([a-h])_", other.name) for other in problem.asked]
    letters = "".join(dict.fromkeys(part[1] if part else "?" for part in parts))
    if len(letters) > 1 and "abcdefgh".startswith(letters):
        letter = answer.name[0]
        return (
            text if re.search(rf"\({letter}\)|(set|on) {letter}\b", text) else f"({letter}) {text}"
        )
    return text
