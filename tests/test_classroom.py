"""Slides, the lecture gallery, the errata and the site's look-up pages."""

import base64
import io
import re
from pathlib import Path

from PIL import Image

from bate_astro import book, derivations, figures
from bate_astro.cli import main
from bate_astro.course import errata
from bate_astro.course.site import reference

ROOT = Path(__file__).parents[1]
LECTURE = ROOT / "notebooks/01a-gravity-and-its-constants.ipynb"


def test_a_deck_is_not_overwritten_and_a_bad_notebook_is_named(tmp_path, capsys):
    mine = tmp_path / f"{LECTURE.stem}.html"
    mine.write_text("mine")
    assert main(["slides", str(LECTURE), "--out", str(tmp_path)]) == 2
    assert mine.read_text() == "mine"
    assert main(["slides", str(mine), "--out", str(tmp_path)]) == 2
    assert "cannot be read as a notebook" in capsys.readouterr().err


def test_the_gallery_switches_between_enlarged_figures():
    gallery = figures.gallery("chapter1")
    first = gallery.widget.children[1]
    gallery.menu.value = "cannon"
    assert gallery.widget.children[1] is not first
    picture = base64.b64decode(bytes(gallery.widget.children[1].value).partition(b",")[2])
    assert Image.open(io.BytesIO(picture)).width == 1215


def test_the_errata_hold_every_wrong_answer_and_equation():
    page = errata.page()
    assert "; flight path angle.** Printed 35.42; computed 35.47734 deg" in page
    assert "$G_{9}$.** The printed form is over by $" in page and not re.search(r"\w\*\*\d|`", page)
    wrong = [row for row in book.answers() if row.status in ("erratum", "unresolved", "scan")]
    assert page.count("- **Page") == len(wrong)
    assert all(book.problem(row.id).heading in page for row in wrong)
    assert page.count("Printed:") == sum(bool(i.misprint) for i in derivations.identities()) > 5


def test_a_section_leads_to_its_notebook_and_function():
    (line,) = [row for row in reference.sections(ROOT).splitlines() if row.startswith("| 1.8 |")]
    assert "01c-the-four-conics" in line and "twobody.circular_speed" in line
