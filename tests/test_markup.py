"""Pages that stand alone, and their mathematics."""

import re
from xml.etree import ElementTree

from hypothesis import given, settings
from hypothesis import strategies as st

from bate_astro import book, derivations
from bate_astro.book import catalogue
from bate_astro.course import _markup
from bate_astro.course._mathml import typeset


def letters(tex):
    return "".join(ElementTree.fromstring(typeset(tex)).itertext())


def test_every_statement_and_solution_is_typeset():
    lectures = [f"lecture-{name}" for name in catalogue.lectures()]
    for problem in [*book.problems(), *book.problems(*lectures)]:
        page = _markup.mathematics(_markup.html(f"{problem.question}\n\n{problem.reasoning}"))
        assert not re.search(r"[$\\]", re.sub(r"(?s)<pre>.*?</pre>", "", page)), problem.id


def test_every_identity_is_typeset_with_only_what_every_browser_has():
    for identity in derivations.identities():
        math = typeset(f"{derivations.latex(identity.lhs)} = {derivations.latex(identity.rhs)}")
        assert math.startswith("<math") and not re.search(r"\\|>1\.5<", math), identity.equation
        assert set(re.findall(r'mathvariant="(.*?)"', math)) <= {"normal"}


def test_a_vector_and_the_energy_keep_their_alphabets():
    assert letters(r"\mathbf r \boldsymbol{\omega} \mathcal E \mathbb{P}") == "𝐫𝝎ℰℙ"


def test_markdown_does_not_touch_mathematics_nor_mathematics_code():
    page = _markup.document("t", _markup.html(r"$a*b*c<d$ and `\(x\)`, *so*"))
    assert page.count("<math") == 1 and r"<code>\(x\)</code>" in page and "<em>so</em>" in page
    assert "<mi>b</mi>" in page and "<mo>&lt;</mo>" in page


def test_a_verdict_is_typeset_and_the_page_needs_nothing_else():
    verdict = derivations.check("r = p/(1 + e*cos(nu))", derivations.chapter1.CONIC)
    page = _markup.document("A <b> & c", verdict._repr_html_())
    assert "<title>A &lt;b&gt; &amp; c</title>" in page and "<mfrac>" in page
    assert not re.search(r"<script|<link|src=|url\(|\\\(", page)


def test_what_cannot_be_read_is_shown_and_text_stays_text():
    assert typeset(r"\left( <b") == r"<code>\left( &lt;b</code>"
    assert letters(r"\text{<b>}") == "<b>"


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.sampled_from([r"\(", r"\)", r"\[", r"\]", "<i>", "&", "x", "$"])).map("".join))
def test_anyones_text_is_shown_as_it_is(words):
    page = ElementTree.fromstring(_markup.mathematics(f"<p>{_markup.text(words)}</p>"))
    assert (page.text or "", len(page)) == (words, 0)
