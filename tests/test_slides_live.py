"""A deck's live figures, from a folder that has been moved, with no network and no server."""

import shutil

import browser
import decks
import pytest
from decks import PAGE, code, markdown, shown
from nbformat.v4 import new_output

from bate_astro.course.site import _runtime
from bate_astro.errors import InputError
from bate_astro.figures import chapter1

browser.require()
IMPORTS = (
    "%matplotlib inline\nfrom bate_astro import figures\nfrom bate_astro.figures import chapter1"
)
OWN = """def line(ax, k):
    ax.plot([0, 1], [0, k])
    return f"slope {k * helper.FACTOR * sign}"

figures.live(line, k=(1, 3))"""


def figure(source):
    data, metadata = chapter1.ellipse_parts()._repr_mimebundle_()
    return code(source, "subslide", new_output("execute_result", data, metadata=metadata))


def cannon(folder):
    cells = markdown("# Cannon", "slide"), code(IMPORTS, "skip"), figure("chapter1.cannon()")
    return decks.notebook(folder, *cells, markdown("# After", "slide"), name="cannon")


@pytest.fixture(scope="module")
def stick(tmp_path_factory):
    """Two decks, exported one after the other, in a folder that then goes elsewhere."""
    home = tmp_path_factory.mktemp("home")
    (home / "helper.py").write_text("FACTOR = 10")
    own = decks.notebook(
        home,
        markdown("# Mine", "slide"),
        code(f"{IMPORTS}\nimport helper\nimport not_installed", "skip"),
        code("sign = -1", "skip"),
        figure(OWN),
        figure("figures.live(undefined, k=(1, 3))"),
        name="own #1",
    )
    decks.export(cannon(home), home / "out")
    (runtime,) = home.glob("out/*/*/python.js")
    written = runtime.stat().st_mtime_ns
    decks.export(own, home / "out")
    assert [path.stat().st_mtime_ns for path in home.glob("out/*/*/python.js")] == [written]
    return shutil.move(home / "out", tmp_path_factory.mktemp("stick") / "week 1 é")


@pytest.fixture(scope="module")
def tab():
    with browser.page(1024, 768) as opened:
        opened.context.set_offline(True)
        yield opened


def awake(tab, deck):
    decks.show(tab, deck)
    decks.wait_for_figures(tab)
    decks.go_to(tab, "canvas")
    return tab.locator(f"{PAGE} .bate-caption")


def test_a_figure_moves_and_keeps_its_keys_and_drags(tab, stick):
    caption = awake(tab, stick / "cannon.html")
    assert "hits the ground" in caption.inner_text()
    slider = tab.locator(f"{PAGE} [type=range]")
    slider.press("End")
    caption.get_by_text("hyperbola").wait_for()
    fastest = slider.input_value()
    for key in ("ArrowLeft", "Space", "o", "Home", "ArrowRight"):
        slider.press(key)
    caption.get_by_text("hits the ground").wait_for()
    assert slider.input_value() != fastest and not tab.evaluate("Reveal.isOverview()")

    before = caption.inner_text()
    x, y = browser.centre(tab.locator(f"{PAGE} .bate-handle"))
    touch = tab.context.new_cdp_session(tab)
    for kind, by in [("Start", 0), ("Move", 60), ("Move", 120), ("End", None)]:
        points = [] if by is None else [{"x": x + by, "y": y}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    caption.filter(has_not_text=before).wait_for()
    assert tab.evaluate("Reveal.getSlidePastCount()") == 1

    slider.press("PageDown")  # as a clicker does
    assert "After" in shown(tab)
    tab.keyboard.press("ArrowLeft")
    slider.press("Escape")
    tab.keyboard.press("ArrowRight")
    assert "After" in shown(tab)
    assert not any(map(decks.faults, decks.pages(tab)))

    tab.emulate_media(media="print")
    assert tab.locator("img:visible").count() == 1 and not tab.locator("canvas:visible").count()
    tab.emulate_media(media="null")


def test_a_lecturers_own_figure_moves_and_a_broken_one_is_a_still(tab, stick):
    caption = awake(tab, stick / "own #1.html")
    tab.locator(f"{PAGE} [type=range]").press("End")
    caption.get_by_text("slope -30").wait_for()
    tab.keyboard.press("PageDown")
    assert tab.locator(f"{PAGE} .picture > img").is_visible()


def test_a_deck_that_is_mailed_alone_has_stills_and_says_why(tab, stick, tmp_path):
    decks.show(tab, shutil.copy(stick / "cannon.html", tmp_path))
    tab.keyboard.press("ArrowRight")
    tab.locator(PAGE).get_by_text("live-figures is not beside this file").wait_for()
    assert tab.locator(f"{PAGE} img:visible").evaluate("image => image.naturalWidth") > 600


@pytest.mark.parametrize(
    ("source", "told"),
    [("nothing()", "a still, because of NameError"), ("import os\nos._exit(1)", "did not finish")],
)
def test_code_that_fails_is_named_and_costs_only_its_figure(stick, tmp_path, capsys, source, told):
    path = decks.notebook(tmp_path, figure(source), name="failing")
    assert "data:image/png" in decks.export(path, stick, "--force").read_text("utf-8")
    assert told in capsys.readouterr().out


def test_with_no_runtime_to_be_had_the_figures_are_stills(tmp_path, monkeypatch, capsys):
    def offline():
        raise InputError("Could not download it.")

    monkeypatch.setattr(_runtime, "pyodide", offline)
    deck = decks.export(cannon(tmp_path), tmp_path / "out")
    assert "will be stills" in capsys.readouterr().out
    assert list(deck.parent.iterdir()) == [deck] and "data:image/png" in deck.read_text("utf-8")


def test_stills_run_no_code(tmp_path):
    path = decks.notebook(tmp_path, figure("open('ran', 'w')"))
    deck = decks.export(path, tmp_path / "out", "--stills")
    assert not (tmp_path / "ran").exists() and list(deck.parent.iterdir()) == [deck]
