"""Live figures in real JupyterLab: dragged, typed at, fitted, saved and opened again."""

import io
from pathlib import Path

import browser
import nbformat
import numpy as np
import pytest
from browser import PANEL
from PIL import Image

browser.require()
from playwright.sync_api import expect  # noqa: E402

expect.set_options(timeout=browser.PATIENCE * 250)

ARROW = """from bate_astro import figures
from bate_astro.figures import Choice, Handle, Slider, Turn, drawing
calls = []

def frame(ax, x, y, turn, tilt, planet):
    calls.append(x)
    drawing.arrow(ax, (0, 0), (x, y))
    return f"<b>{planet}</b> at {x:g}, {y:g}, seen from {turn}, {tilt}"

def arrow():
    tip = Handle(lambda x, y, **_: (x, y), lambda a, b, **_: {"x": a, "y": b}, label="the tip")
    controls = {
        "x": Slider("across", -2.0, 2.0, 0.25, 1.0, play=True),
        "y": (-1, 1, 0.25),
        "turn": Slider("turn", -180, 179, 1, -170),
        "tilt": (0, 90, 1),
        "planet": Choice("planet", ["Earth", "Jupiter", "Mars"]),
    }
    def backdrop(figure):
        return drawing.stage(figure.subplots(), (-2, 2), (-1, 1))
    handles = [tip, Turn("turn", "tilt")]
    return figures.LiveFigure(frame, controls, backdrop=backdrop, handles=handles, alt="An arrow.")

arrow()"""
GALLERY = 'figures.Gallery({"one": arrow, "more": arrow})'
OWN = (
    "import matplotlib.pyplot as plt\n"
    "figures.live(lambda ax, n: plt.plot([0, n]) and n, n=(1, 9, 1))"
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with browser.lab(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture
def tab():
    with browser.page(1366, 768, has_touch=True) as opened:
        yield opened
        opened.evaluate(f"{PANEL}.sessionContext.shutdown()")


def run(tab, server, name, *sources):
    """Run a new notebook of these cells, and give the figure that each shows."""
    browser.run_all(tab, server, browser.write_notebook(server, f"{name}.ipynb", *sources))
    shown = tab.locator(".bate-figure")
    expect(shown).to_have_count(len(sources))
    return shown.all()


def into_view(figure):
    figure.evaluate("f => f.closest('.jp-OutputArea-child').scrollIntoView({block: 'center'})")


def in_kernel(tab, expression):
    script = f"""async x => {{
        const kernel = {PANEL}.sessionContext.session.kernel;
        const reply = await kernel.requestExecute({{code: "", user_expressions: {{x}}}}).done;
        return reply.content.user_expressions.x.data["text/plain"];
    }}"""
    return tab.evaluate(script, expression)


def test_mouse_finger_and_keys_all_move_the_figure(tab, server):
    figure, gallery, own = run(tab, server, "moving", ARROW, GALLERY, OWN)
    into_view(figure)
    caption, knob = figure.get_by_role("status"), figure.get_by_role("img", name="Drag the tip")
    expect(caption).to_have_text("<b>Earth</b> at 1, 0, seen from -170, 45")
    expect(figure.get_by_role("img", name="An arrow.")).to_be_visible()
    expect(tab.locator(".bate-wake:visible")).to_have_count(0)
    unit = figure.locator(".bate-turn").bounding_box()["width"] / 4

    def drag(x, y, right, up):
        tab.mouse.move(x, y)
        tab.mouse.down()
        tab.mouse.move(x + right * unit, y - up * unit, steps=5)
        tab.mouse.up()

    drag(*browser.centre(knob), -1.5, 0.5)
    expect(caption).to_contain_text("at -0.5, 0.5, seen from -170, 45")
    expect(figure.get_by_role("slider", name="across")).to_have_value("-0.5")

    x, y = browser.centre(knob)
    touch = tab.context.new_cdp_session(tab)
    for kind, down in [("Start", 0), ("Move", 0.3), ("Move", 0.6), ("Move", 1), ("End", None)]:
        points = [] if down is None else [{"x": x, "y": y + down * unit}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(caption).to_contain_text("at -0.5, -0.5,")

    drag(x + unit, y, 0.5, -1)  # round past -180, and over the top
    expect(caption).to_contain_text(", 90")
    assert 150 < int(figure.get_by_role("slider", name="turn").input_value()) < 165

    menu = figure.get_by_role("combobox", name="planet")
    for key, word in ("ArrowDown", "Jupiter"), ("m", "Mars"):
        menu.focus()
        tab.keyboard.press(key)
        expect(caption).to_contain_text(word)
        expect(menu).to_be_focused()
    slider = figure.get_by_role("slider", name="y", exact=True)
    slider.focus()
    for key in "ArrowUp", "d", "d", "x":
        tab.keyboard.press(key)
    expect(caption).to_contain_text("at -0.5, -0.25,")
    figure.get_by_role("textbox", name="across").fill("1.3")
    tab.keyboard.press("Enter")
    expect(caption).to_contain_text("at 1.25,")

    into_view(gallery)
    chooser = tab.locator(".bate-gallery .widget-dropdown select")
    for key, word in ("ArrowDown", "more"), ("ArrowUp", "one"), ("m", "more"):
        chooser.focus()
        tab.keyboard.press(key)
        expect(chooser).to_have_value(word)
        expect(chooser).to_be_focused()

    before = own.locator("img").get_attribute("src")
    own.get_by_role("slider").press("ArrowRight")
    expect(own.get_by_role("status")).to_have_text("6")
    assert own.locator("img").get_attribute("src") != before
    assert tab.locator(".jp-CodeCell").count() == 3 and not tab.locator(".jp-MarkdownCell").count()


def test_play_stops_when_its_figure_is_rerun_or_switched_away(tab, server):
    figure, gallery = run(tab, server, "playing", ARROW, GALLERY)

    def switch():
        tab.locator(".bate-gallery .widget-dropdown select").select_option("more")

    def rerun():
        tab.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
        tab.evaluate("jupyterapp.commands.execute('notebook:run-cell')")

    for playing, leave in (gallery, switch), (figure, rerun):
        into_view(playing)
        playing.get_by_role("button", name="Play: across").click()
        expect(playing.get_by_role("button", name="Pause: across")).to_be_visible()
        tab.wait_for_timeout(1500)
        assert in_kernel(tab, "any(x % 0.25 for x in calls)") == "True"  # between the steps
        leave()
        expect(playing.get_by_role("button", name="Play: across")).to_be_visible()
        tab.wait_for_timeout(1500)
        in_kernel(tab, "calls.clear()")
        tab.wait_for_timeout(1000)
        assert in_kernel(tab, "len(calls)") == "0"


def test_picture_and_controls_fit_small_screens_and_follow_the_dark_theme(tab, server):
    many = "from bate_astro.figures import chapter2, gallery\nchapter2.six_elements()"
    gallery = "g = gallery('chapter2')\ng.menu.value = 'six elements'\ng"
    shown = run(tab, server, "fitting", many, gallery, "chapter2.ground_track()")
    expect(tab.locator(".jp-FileBrowser")).to_be_visible()
    for width in 1366, 1024:
        tab.set_viewport_size({"width": width, "height": 768})
        for figure in shown:
            tab.wait_for_timeout(500)
            into_view(figure)
            parts = figure.locator(".bate-stage, .bate-caption, input, select, button").all()
            for part in [
                *parts,
                *figure.locator("xpath=ancestor::*[contains(@class, 'bate-gallery')]").all(),
            ]:
                expect(part).to_be_in_viewport(ratio=0.99)
            assert figure.locator(".bate-stage").bounding_box()["width"] > 500

    def brightness():
        return np.median(Image.open(io.BytesIO(shown[0].screenshot())).convert("L"))

    assert brightness() > 240
    change = "theme => jupyterapp.commands.execute('apputils:change-theme', {theme})"
    for theme, light in ("JupyterLab Dark", "false"), ("JupyterLab Light", "true"):
        tab.evaluate(change, theme)
        expect(tab.locator("body")).to_have_attribute("data-jp-theme-light", light)
        expect(tab.locator("#jupyterlab-splash")).to_have_count(0)
        assert (brightness() > 240) if light == "true" else (brightness() < 30)


RUNNING = """from bate_astro.figures.progress import ProgressBar
ProgressBar("Orbit", after=0)(0.4)"""


@pytest.mark.parametrize(("saving", "trusted"), [("by hand", True), ("by itself", False)])
def test_a_saved_notebook_shows_its_pictures_and_says_how_to_wake_them(tmp_path, saving, trusted):
    settings = (
        {"docmanager-extension/plugin": {"autosaveInterval": 2}} if saving == "by itself" else {}
    )
    with browser.page(1366, 768) as tab:
        with browser.lab(tmp_path, settings) as server:
            figure, *_ = run(tab, server, "kept", ARROW, GALLERY, f"{RUNNING}\n{OWN}")
            tab.evaluate(f"{PANEL}.sessionContext.restartKernel()")
            expect(tab.get_by_text("The kernel has stopped. To wake")).to_have_count(3)
            expect(figure.get_by_role("slider").first).to_be_disabled()
            if saving == "by hand":
                tab.evaluate("jupyterapp.commands.execute('docmanager:save')")
            tab.wait_for_function(f"!{PANEL}.context.model.dirty")
            tab.goto("about:blank")
        if not trusted:  # as when it is opened on another machine
            path = Path(server.root_dir, "kept.ipynb")
            notebook = nbformat.read(path, as_version=4)
            notebook.cells[0].source += " "
            nbformat.write(notebook, path)

        with browser.lab(tmp_path) as server:
            browser.open_notebook(tab, server, "kept.ipynb")
            assert tab.evaluate(f"{PANEL}.model.cells.get(0).trusted") == trusted
            notes = tab.locator("p:visible", has_text="This is a still. To wake it")
            expect(notes).to_have_count(3)
            tab.wait_for_timeout(2000)  # for Lab to find that the widgets are gone
            stills = tab.locator(".jp-OutputArea img:visible")
            assert stills.evaluate_all("all => all.map(x => x.naturalWidth)") == [900, 1215, 900]
            assert stills.first.get_attribute("alt") == "An arrow."
            seen = " ".join(tab.locator(".jp-OutputArea").all_inner_texts())
            assert "widget" not in seen and "Orbit 40%" in seen

            tab.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
            expect(tab.locator(".bate-figure:visible")).to_have_count(3)
            expect(notes).to_have_count(0)

            # With its kernel alive, a page that is loaded again goes on from where it was.
            tab.get_by_role("slider", name="across").first.press("ArrowLeft")
            expect(tab.locator(".bate-caption").first).to_contain_text("at 0.75,")
            tab.evaluate("jupyterapp.commands.execute('docmanager:save')")
            browser.open_notebook(tab, server, "kept.ipynb")
            expect(tab.locator(".bate-caption").first).to_contain_text("at 0.75,")
            expect(notes).to_have_count(0)
