"""Formula sheets: every line that is printed is proved, and printed as it was proved."""

import re

import pytest

from bate_astro.cli import main
from bate_astro.course.paper import _typed, formulas
from bate_astro.derivations import chapter1, chapter4, check

CHAPTERS = [*"123456789", "M", "R"]


def listed(chapter):
    return [formula for group in formulas.sheet(chapter)[1] for formula in group.formulas]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_line_is_proved_in_its_setting(chapter):
    assert len(listed(chapter)) >= 10
    for formula in listed(chapter):
        for line in formula.lines:
            assert check(line, formula.setting) if isinstance(line, str) else line.proved, line


def test_a_wrong_line_would_not_be():
    for formula in listed("1"):
        assert check(f"{formula.lines[0]} * 1.01", formula.setting).verdicts == ["false"]


@pytest.mark.parametrize(
    ("typed", "setting", "printed"),
    [
        ("r = p/(1 + e cos(nu))", chapter1.CONIC, r"r = \frac{p}{1 + e\,\cos{\nu}}"),
        ("r_p^2 sin(nu)^2", chapter1.CONIC, r"r_{p}^{2}\,\sin^{2}{\nu}"),
        ("sin(nu) e", chapter1.CONIC, r"\sin\left(\nu\right)\,e"),
        ("cos(nu + phi)", chapter1.CONIC, r"\cos\left(\nu + \phi\right)"),
        ("e (p/r)^2", chapter1.CONIC, r"e\,{\left(\frac{p}{r}\right)}^{2}"),
        ("D(r_vec, t, 2)", chapter1.NEWTON, r"\frac{d^2 \mathbf{r}}{d t^2}"),
        ("tan(E/2)", chapter4.ELLIPSE, r"\tan{\frac{E}{2}}"),
    ],
)
def test_brackets_are_dropped_only_where_the_meaning_stays(typed, setting, printed):
    assert _typed.tex(typed, setting) == printed


def test_no_result_is_printed_twice_and_none_is_lost_with_its_chapter():
    printed = [tex for c in CHAPTERS for f in listed(c) if not f.also_in for tex in f.tex]
    assert len(printed) == len(set(printed))
    assert "(8.4-1)" in formulas.document(["8"])
    assert "(8.4-1)" not in formulas.document(["3", "8"])


def test_the_command_writes_the_chapters_named_with_their_constants(tmp_path, capsys):
    assert main(["formulas", "chapter-7", "1-2", "2", "--out", str(tmp_path)]) == 0
    page = (tmp_path / "formulas-127.html").read_text("utf-8")
    assert re.findall(r"<h2>(\d)\.", page) == ["1", "2", "7"]
    assert "(1.7-9)" in page and "66300 km" in page and "25936.2" in page
    assert main(["formulas", "10", "--out", str(tmp_path)]) == 2
    assert "no formula sheet for '10'" in capsys.readouterr().err


def test_all_of_every_sheet_is_typeset():
    page = formulas.document(CHAPTERS).partition("<body>")[2]
    assert not re.search(r"[$\\]|<code>", page)
