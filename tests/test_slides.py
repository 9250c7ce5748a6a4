"""Decks in a real browser, opened from disk. Their live figures are in test_slides_live.py."""

import base64
import io
import re
import shutil
import subprocess
from pathlib import Path

import browser
import decks
import pytest
from decks import PAGE, code, markdown, shown
from nbformat.v4 import new_output
from PIL import Image

from bate_astro import book
from bate_astro.cli import main
from bate_astro.course.slides import _deck, _outline

browser.require()
ROOT = Path(__file__).parents[1]
SHAPE = ROOT / "notebooks/01b-the-shape-of-an-orbit.ipynb"


@pytest.fixture(scope="module")
def tab():
    with browser.page(1024, 768) as opened:
        opened.context.set_offline(True)
        yield opened


@pytest.fixture(scope="module")
def shape(tmp_path_factory):
    return decks.export(SHAPE, tmp_path_factory.mktemp("shape"), "--stills")


@pytest.fixture
def present(tab, tmp_path):
    """Export these cells, and open the deck when nothing else is beside it."""

    def opened(*cells):
        deck = decks.export(decks.notebook(tmp_path, *cells), tmp_path / "out", "--stills")
        decks.show(tab, deck)
        return deck

    return opened


def png(width, height):
    Image.new("RGB", (width, height), "teal").save(file := io.BytesIO(), "png")
    return file.getvalue()


def all_text(tab):
    """What the room sees in all, having checked each page."""
    seen = []
    for page in decks.pages(tab):
        assert not decks.faults(page)
        seen.append(shown(tab))
    return "\n".join(seen)


@pytest.mark.parametrize("name", ["02b", "10e"])
def test_a_lectures_pages_fit_and_can_be_read_from_the_back(tab, tmp_path, name):
    (lecture,) = ROOT.glob(f"notebooks/{name}*.ipynb")
    decks.show(tab, decks.export(lecture, tmp_path, "--stills"))
    pages = list(decks.pages(tab))
    assert len(pages) > 15 and all(page["title"] for page in pages)
    assert not any(map(decks.faults, pages))


def test_a_released_notebook_still_exports(tab, tmp_path, capsys):
    lecture = ROOT / "tests/data/released" / SHAPE.name
    decks.show(tab, decks.export(lecture, tmp_path, "--stills"))
    assert "proofs.crossed_with_h" in all_text(tab) and "has no outputs" in capsys.readouterr().out


def test_a_prediction_is_answered_only_on_a_key(tab, shape):
    decks.show(tab, shape)
    decks.go_to(tab, ".choices")
    question = shown(tab)
    assert all(words in question for words in ("Predict first", "Well above", "At the muzzle"))
    assert not re.search("[✓✗]|duck|closed orbit", question)
    looks = "items => new Set(items.map(item => getComputedStyle(item).backgroundColor)).size"
    assert tab.locator(f"{PAGE} li").evaluate_all(looks) == 1
    tab.keyboard.press("Space")
    assert re.search(r"At the muzzle, exactly\.\s+✓ Yes", shown(tab))
    assert shown(tab).count("✗ No") == 2
    tab.keyboard.press("Space")
    assert " ".join(book.problem("1b-gunner").reasoning.split()[:8]) in shown(tab)


def test_a_checked_derivation_unfolds_a_line_at_a_time(tab, shape):
    decks.show(tab, shape)
    decks.go_to(tab, ".line")
    counts = []
    for _ in range(5):
        counts.append(shown(tab).count("✓"))
        tab.keyboard.press("ArrowRight")
    assert counts == [1, 2, 3, 4, 5] and "The eccentricity vector" in shown(tab)


def test_displayed_equations_and_folds_unfold_but_a_matrix_does_not(tab, present):
    text = r"""# Steps

$$\begin{aligned} a &= \begin{pmatrix} 1 \\ 2 \end{pmatrix} \\ &= c \\ &= d \end{aligned}$$

And so

$$e = f$$

<details><summary>Why?</summary>

Because.

</details>"""
    present(markdown(text, "slide"))
    seen = []
    for _ in range(5):
        rows = tab.locator(f"{PAGE} [data-mml-node=mtr]:visible").count()
        seen.append((rows, "And so" in shown(tab), "Because" in shown(tab)))
        tab.keyboard.press("ArrowRight")
    assert seen == [(3, 0, 0), (4, 0, 0), (5, 0, 0), (5, 1, 0), (5, 1, 1)]


def test_the_presenter_has_the_notes_and_the_room_has_not(tab, shape, request):
    decks.show(tab, shape)
    decks.go_to(tab, "h3:text('The eccentricity cancels')")
    with tab.expect_popup() as opening:
        tab.keyboard.press("s")
    view = opening.value
    request.addfinalizer(view.close)
    notes = view.locator(".speaker-controls-notes .value")
    notes.get_by_text("A needle-thin ellipse").wait_for()
    assert notes.locator("mjx-container svg").count() and "needle-thin" not in shown(tab)
    upcoming = view.frame_locator("#upcoming-slide iframe").locator(PAGE)
    upcoming.get_by_text("h² is μ p").wait_for()
    tab.wait_for_timeout(1500)  # reveal.js's previews report their first place late
    for ticks in (2, 3, 4):  # through the derivation, from the presenter's keyboard
        view.keyboard.press("ArrowRight")
        assert shown(tab).count("✓") == ticks
    view.keyboard.press("PageDown")
    tab.locator(PAGE).get_by_text("Vis-viva").wait_for()
    notes.get_by_text("A needle-thin ellipse").wait_for(state="hidden")


def test_the_overview_leads_to_a_page_and_gives_no_answer_away(tab, shape):
    decks.show(tab, shape)
    decks.go_to(tab, ".line")  # past the first prediction
    tab.keyboard.press("o")
    assert tab.locator(".choices:visible").count()
    assert not tab.locator(".reply:visible, [data-answer]:visible").count()
    tab.mouse.click(*browser.centre(tab.locator("h3", has_text="More and more powder")))
    assert not tab.evaluate("Reveal.isOverview()") and "More and more powder" in shown(tab)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="There is no pdftotext on PATH.")
@pytest.mark.parametrize("query", ["#/2/1", "?print-pdf"])
def test_every_page_prints_whole_on_a_sheet_of_its_own(tab, shape, tmp_path, query):
    decks.show(tab, shape, query)
    tab.wait_for_function("!location.search || document.querySelector('.pdf-page')")
    count = tab.locator("section[data-kind]").count()
    tab.pdf(path=tmp_path / "deck.pdf", prefer_css_page_size=True)
    text = subprocess.check_output(["pdftotext", tmp_path / "deck.pdf", "-"], encoding="utf-8")
    sheets = text.split("\f")[:-1]
    assert len(sheets) == count > 20
    assert all(f"{k} / {count}" in sheet for k, sheet in enumerate(sheets, 1))
    assert "Every line is proved" in text and "needle-thin" not in text
    assert "Predict first" in sheets[2] and "Yes" not in sheets[2] and "✓" in sheets[3]


def test_pasted_and_linked_pictures_travel_in_the_deck(tab, tmp_path, present, capsys):
    (tmp_path / "my pictures").mkdir()
    (tmp_path / "my pictures/launch (1).png").write_bytes(png(3000, 2000))
    (tmp_path / "private.txt").write_text("not for the class")
    ways = [
        "![a](attachment:image.png)",
        "![b](attachment:Screen Shot.png)",
        '<img src="attachment:Screen%20Shot.png" width="200">',
        "![c](my pictures/launch (1).png)",
        '![d](<my pictures/launch (1).png> "A title")',
        "Words ![e](my%20pictures/launch%20%281%29.png) round it",
        '<center><img src="my pictures/launch (1).png"></center>',
        "![f][pasted]\n\n[pasted]: attachment:image.png",
    ]
    lost = ["![g](gone.png)", "![h](attachment:lost.png)", '<img src="private.txt">']
    cells = [markdown(f"# Picture\n\n{way}", "slide") for way in ways + lost]
    for cell in cells:
        pasted = {"image/png": base64.b64encode(png(300, 900)).decode()}
        cell.attachments = {"image.png": pasted, "Screen Shot.png": pasted}
    deck = present(*cells)
    shutil.rmtree(tmp_path / "my pictures")
    decks.show(tab, deck)
    widths = tab.locator("section img").evaluate_all("all => all.map(image => image.naturalWidth)")
    assert widths == [300] * 3 + [3000] * 4 + [300]
    said, seen = capsys.readouterr().out, all_text(tab)
    for name in ("gone.png", "lost.png", "private.txt"):
        assert f"{name} is missing" in said and f"Missing: {name}" in seen


def test_no_link_leads_to_a_missing_file(tab, present, capsys):
    links = "[a](next.ipynb) [b](notes.pdf) [c](#nowhere) [d](#The-end) [e](https://example.org)"
    present(markdown(f"# Links\n\n{links}", "slide"), markdown("# The end", "slide"))
    assert "a b c d e" in shown(tab) and "notes.pdf" in capsys.readouterr().out
    assert tab.locator("section a").all_inner_texts() == ["d", "e"]
    tab.locator("section a").first.click()
    tab.locator(PAGE).get_by_text("The end").wait_for()


def test_what_is_too_large_flows_on_and_nothing_is_lost(tab, present):
    words = iter(f"w{k}x" for k in range(9999))

    def some(count, between=" "):
        return between.join(next(words) for _ in range(count))

    table = "\n".join(
        [some(16, " | "), "|".join(["---"] * 16), *(some(16, "|") for _ in range(30))]
    )
    printed = new_output("stream", text="\n".join(some(14, "   ") for _ in range(3)))
    present(
        markdown(f"# Long\n\n{some(500)} <!-- unseen -->", "slide"),
        markdown("# List\n\n" + "\n".join(f"1. {some(9)}" for _ in range(30)), "slide"),
        markdown(f"# Table\n\n{table}", "slide"),
        markdown(f'# Tiny\n\n<span style="font-size: 8px">{some(5)}</span>', "slide"),
        markdown("# Sum\n\n$$y = " + " + ".join(f"a_{{{k}}} x" for k in range(40)) + "$$", "slide"),
        code("\n".join(f"print({some(15, ', ')})" for _ in range(30)), "subslide", printed),
    )
    assert set(re.findall(r"w(\d+)x", all_text(tab))) == set(
        map(str, range(int(next(words)[1:-1])))
    )
    lists = tab.locator("ol").evaluate_all("all => all.map(ol => [ol.start, ol.children.length])")
    assert lists[1][0] == 1 + lists[0][1] and sum(count for _, count in lists) == 30


def test_a_notebooks_text_stays_text_and_any_output_shows(tab, present):
    wicked = "</section></script><script>window.ran = 1</script> /*slides*/"
    drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"/>'
    present(
        markdown("# One `</title>`\n\n<script>window.ran = 1</script></div></section>", "slide"),
        code("say()", "-", new_output("stream", text=f"\x1b[31m{wicked}")),
        code("1 / 0", "-", new_output("error", ename="ZeroDivisionError", evalue="no")),
        code("draw()", "-", new_output("display_data", {"image/svg+xml": drawing})),
    )
    seen = all_text(tab)
    assert wicked in seen and "ZeroDivisionError: no" in seen and "31m" not in seen
    assert tab.title() == "One </title>" and not tab.evaluate("window.ran")
    assert tab.locator("section img").evaluate("image => image.naturalWidth") == 90


def test_a_price_is_no_formula_and_a_skipped_cell_may_define_a_macro(tab, present):
    present(
        markdown(r"$$\newcommand{\speed}{v}$$", "skip"),
        markdown(r"It costs \$5 to reach $\speed$, and \$6 to stop.", "slide"),
    )
    assert re.search(r"costs \$5 to reach\s*, and \$6", shown(tab))
    assert tab.locator(f"{PAGE} [data-c='1D463']").count() == 1  # an italic v


def test_each_note_goes_with_the_slide_that_it_speaks_of():
    cells = [
        markdown("Before we begin."),
        markdown("# One", "slide"),
        markdown("About one."),
        markdown("About two.", tags=[_outline.NEXT]),
        code("hidden()", "skip"),
        markdown("# Two", "subslide", problem="1b-shape"),
        code('book.help("1b-shape")', "skip"),
        markdown("Here is a figure:"),
        code("figure()", "subslide"),
        markdown("Last words.", tags=[_outline.NEXT]),
    ]
    found = [(slide.shown, slide.notes) for slide in _outline.slides(cells)]
    assert found == [([1], [0, 2]), ([5], [3, 6]), ([8], [7, 9])]


def test_without_reveal_the_way_to_get_it_is_given(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(_deck, "find_spec", lambda name: None)
    assert main(["slides", str(SHAPE), "--out", str(tmp_path)]) == 2
    assert "bate-astro[site]" in capsys.readouterr().err
