"""The mechanism behind the live figures."""

import base64
import io
import re
from functools import cache
from pathlib import Path
from urllib.request import DataHandler, Request

import matplotlib.pyplot as plt
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from bate_astro import figures, twobody
from bate_astro.errors import InputError, NoSolutionError
from bate_astro.figures import drawing


def pixels(picture):
    return np.asarray(Image.open(io.BytesIO(picture)).convert("RGB"), dtype=int)


def shown(image):
    return pixels(DataHandler().data_open(Request(bytes(image.value).decode())).read())


def backdrop(figure):
    return figure.add_subplot(xlim=(0, 1), ylim=(0, 2))


def speed(ax, r):
    v = twobody.vis_viva_speed(r, 1, mu=1)
    ax.plot([0, 1], [v, v], label="v")
    ax.legend()
    return f"v = {v:.2f}"


def make(draw=speed, **options):
    return figures.LiveFigure(draw, {"r": figures.Slider("r", 0.5, 3.0, 0.5, 1.0)}, **options)


@pytest.mark.parametrize("options", [{}, {"backdrop": backdrop}])
def test_the_widget_follows_its_slider_and_shows_an_impossible_setting(options):
    figure = make(**options)
    image, slider = figure.widget.children
    first = bytes(image.value)
    slider.value = 3.0
    assert "more than 2a" in figure.problem
    red = (213, 94, 0)  # the reason's colour: exact in a still, and near in the widget's JPEG
    assert (pixels(figure.frame())[-55:] == red).all(axis=-1).any()
    assert (abs(shown(image)[-55:] - red) < 8).all(axis=-1).any()
    slider.value = 1.0
    assert bytes(image.value) == first and figure.readout == "v = 1.00"


@pytest.mark.parametrize("readout", ["One line, at 3 km/s².", "Two\nlines", r"$\sqrt{\mu/r}$"])
@pytest.mark.parametrize("factor", [1, 1.35])
def test_the_widget_shows_the_same_picture_and_readout_as_a_still(readout, factor):
    figure = make(lambda ax, r: speed(ax, r) and readout).enlarged(factor)
    quick, still = shown(figure.widget.children[0]), pixels(figure.frame())
    strip = round(55 * factor)
    assert abs(quick - still)[:-strip].mean() < 0.5

    def inked_box(picture):
        rows, columns = np.nonzero(picture[-strip:].mean(axis=-1) < 128)
        return np.array([rows.min(), rows.max(), columns.min(), columns.max()])

    assert abs(inked_box(quick) - inked_box(still)).max() <= 5 * factor


def test_a_bug_in_a_students_function_shows_in_the_figure():
    figure = make(lambda ax, r: ax.plot([0, 1 / (r - 2)]))
    figure.widget.children[1].value = 2.0
    assert "ZeroDivisionError" in figure.problem
    with pytest.raises(ZeroDivisionError):
        figure.frame(r=2.0)


def test_the_backdrop_is_redrawn_when_a_frame_changes_the_axes():
    figure = make(lambda ax, r: ax.set(ylim=(0, r)), backdrop=backdrop)
    assert figure.frame(r=2.0) != figure.frame(r=3.0)


def test_without_a_kernel_there_is_a_picture_with_alt_text():
    data, metadata = make(alt="Speed against radius.")._repr_mimebundle_()
    assert set(data) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    assert data["text/plain"] == "<Figure: Speed against radius.>"
    assert metadata["image/png"]["alt"] == "Speed against radius."


def test_play_steps_the_slider_from_where_it_stands():
    slider, row = figures.Slider("t", 0.0, 1.0, 0.25, 0.5, play=True).widgets()
    button = row.children[1]
    button.value += 1
    assert slider.value == 0.75
    slider.value = 0.25
    assert button.value == 1


@pytest.mark.parametrize("wish", [3, (2, 1), (0, 1, 0), (0, np.nan), []])
def test_a_bad_control_is_refused(wish):
    with pytest.raises(InputError):
        figures.live(speed, r=wish)


# A student's own figure.


@pytest.mark.parametrize(
    ("wish", "kind", "start"),
    [((1, 9, 1), int, 5), ((0, 10, 2), int, 4), ((0, 1), float, 0.5), ((1, 9.0, 1), float, 5)],
)
def test_whole_numbers_give_a_slider_of_whole_numbers(wish, kind, start):
    seen = []
    figure = figures.live(lambda ax, n: seen.append(n), n=wish)
    figure.respond({"values": {"n": 1.0}})
    assert seen[0] == start and {type(n) for n in seen} == {kind}


@pytest.mark.parametrize(
    ("result", "text"),
    [(3, "3"), (np.float64(2 / 3), "0.666667"), (np.array(0.0), "0"), ((1.5, 2), "1.5, 2")],
)
def test_a_returned_number_is_the_caption(result, text):
    assert figures.live(lambda ax, r: result, r=(0, 1)).readout == text


def test_what_matplotlib_returns_is_no_caption():
    assert figures.live(lambda ax, r: ax.plot([r]), r=(0, 1)).readout == ""


def in_a_new_figure(r):
    _, (_, ax) = plt.subplots(1, 2, figsize=(3, 2))
    ax.plot([0, r])
    plt.tight_layout()
    plt.show()


def in_three_dimensions(ax, r):
    ax.figure.add_subplot(projection="3d").plot([0, 1], [0, r], [0, 1])


@pytest.mark.parametrize(
    ("draw", "options"),
    [
        (lambda ax, r: plt.plot([0, r]), {}),
        (lambda ax, r: plt.plot([0, r]), {"backdrop": backdrop}),
        (in_three_dimensions, {}),
        (lambda ax, r: plt.subplot(121).plot([0, r]), {}),
        (lambda ax, r: ax.plot([0, r], [0, r]), {"backdrop": lambda f: f.add_subplot(polar=True)}),
        (lambda ax, r: ax.plot([0, r], [0, r]), {"backdrop": lambda f: f.subplots()}),
        (lambda held, r: held["ax"].plot([0, r]), {"backdrop": lambda f: {"ax": backdrop(f)}}),
    ],
)
def test_any_matplotlib_frame_reaches_the_player_as_a_picture(draw, options):
    theirs = plt.figure()
    figure = make(draw, **options)
    first, second = (figure.respond({"values": {"r": r}}) for r in (1.0, 2.0))
    assert first["picture"] != second["picture"] and not second["problem"]
    assert [len(ax.lines) for ax in figure.figure.axes] == [1]
    assert plt.gcf() is theirs and not theirs.axes and plt.get_fignums() == [theirs.number]
    plt.close(theirs)


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_function_written_for_interact_needs_no_ax():
    figure = figures.live(in_a_new_figure, r=(1, 5))
    assert [len(ax.lines) for ax in figure.figure.axes] == [0, 1] and not plt.get_fignums()
    with pytest.raises(InputError, match=r"takes \(r\), but the controls are \(e\)"):
        figures.live(in_a_new_figure, e=(0, 1))


@pytest.mark.parametrize("options", [{}, {"backdrop": backdrop}])
@pytest.mark.parametrize("bar", [lambda dots: dots.figure.colorbar(dots), plt.colorbar])
def test_a_colour_bar_takes_its_room_once(bar, options):
    figure = make(lambda ax, r: bar(ax.scatter([0, 1], [0, r], c=[0, r])), **options)
    first = figure.frame()
    for r in (2.0, 3.0):
        figure.respond({"values": {"r": r}})
    assert len(figure.figure.axes) == 2
    assert abs(pixels(figure.frame(r=1.0)) - pixels(first)).mean() < 0.05


def test_mathematics_in_a_caption_is_typeset():
    frame = make(lambda ax, r: r"$\sqrt{r}$", backdrop=backdrop).respond({})
    assert b"<svg" in base64.b64decode(frame["typeset"].partition(",")[2])


# The recorder.


@pytest.mark.parametrize(
    "call",
    [
        lambda ax: ax.scatter([0.5], [1]),
        lambda ax: ax.set_title("moving"),
        lambda ax: ax.plot([0, 1], "r--"),
        lambda ax: ax.plot([0, 1], color="tab:red"),
        lambda ax: ax.plot([0, 1], drawstyle="steps"),
        lambda ax: ax.plot([0, 1], linestyle=(0, (1, 5))),
        lambda ax: ax.plot([0, 1], "o", markevery=0.1),
        lambda ax: ax.plot([0, 1], marker="h"),
        lambda ax: ax.plot(np.eye(2)),
        lambda ax: ax.plot([0, 1], [0, 1])[0].set_color("red"),
        lambda ax: ax.axhline(1, 0.2, 0.8),
        lambda ax: ax.fill([0, 1, 1], [0, 0, 1], hatch="/"),
        lambda ax: ax.fill_between([0, 0.5, 1], [1, np.nan, 1]),
        lambda ax: ax.fill_between([0, 1], 1, where=[True, False]),
        lambda ax: ax.quiver([0], [0], [1], [1], width=0.01),
        lambda ax: ax.text(0, 1, r"$\mu$"),
        lambda ax: ax.text(0, 1, "up", rotation=90),
        lambda ax: ax.annotate("there", (0, 1), (0.5, 1), arrowprops={}),
    ],
)
def test_the_recorder_leaves_what_it_does_not_know_to_matplotlib(call):
    figure = make(lambda ax, r: call(ax) if r > 1 else ax.plot([0, r]), backdrop=backdrop)
    assert figure.respond({})["strokes"]
    frame = figure.respond({"values": {"r": 2.0}})
    assert frame["picture"] and not frame["strokes"] and not frame["problem"]


def test_a_frame_that_reaches_past_the_recorder_to_the_real_axes_is_a_picture():
    kept = []
    figure = make(
        lambda _, r: kept[0].plot([0, r]), backdrop=lambda f: kept.append(backdrop(f)) or kept[0]
    )
    assert "picture" in figure.respond({})


def test_a_scene_of_another_version_is_refused():
    with pytest.raises(InputError, match="another version"):
        make().adopt({"format": 0})


# Handles.


def follow(x, y, **_):
    if y > 500:
        raise NoSolutionError("Too high.")
    return {"across": x, "up": np.nan if y < 0.2 else y}


@cache
def draggable():
    def axes(figure):
        figure.add_subplot(121)
        return figure.add_subplot(122, xlim=(12, -2), yscale="log", ylim=(0.1, 1000))

    handle = figures.Handle(lambda across, up: (across, up), follow, label="the dot", panel=1)
    return figures.LiveFigure(
        lambda ax, across, up: drawing.dot(ax, (across, up)),
        {"across": figures.Slider("x", 0.0, 10.2, 0.25, 5.0), "up": (1, 100, 1)},
        backdrop=axes,
        handles=[handle],
    )


def drag_to(figure, x, y):
    """Drag to a point of the data, placed on the page by Matplotlib's own transform."""
    page = figure._canvas.figure
    across, up = page.axes[1].transData.transform((x, y))
    to = [0.72 * across, 0.72 * (page.bbox.height - up)]
    return to, figure.respond({"values": {"across": 5, "up": 50}, "drag": {"handle": 0, "to": to}})


@given(st.floats(-2, 12), st.floats(0.3, 400))
def test_a_drag_lands_on_the_nearest_setting(x, y):
    figure = draggable()
    moved = drag_to(figure, x, y)[1]["moved"]
    assert moved == figure.values and type(moved["up"]) is int
    for name, wish in (("across", x), ("up", y)):
        settings = figure.controls[name].settings()
        assert moved[name] in settings
        assert abs(moved[name] - wish) <= min(abs(s - wish) for s in settings) + 0.01


def test_the_handle_follows_the_pointer_and_stays_put_where_the_drag_has_no_answer():
    to, frame = drag_to(draggable(), 7.5, 20)
    assert frame["handles"][0] == pytest.approx(to, abs=0.02)
    for y in (0.15, 900):
        frame = drag_to(draggable(), 1, y)[1]
        assert frame["values"] == {"across": 5, "up": 50} and not frame["problem"]


@pytest.mark.parametrize(
    ("handle", "words"),
    [
        (figures.Turn("r", "tilt"), "'tilt' is not one"),
        (figures.Handle(min, max, panel=1), "from 0 to 0"),
        ((1, 2), "a Handle or a Turn"),
    ],
)
def test_a_bad_handle_is_refused(handle, words):
    with pytest.raises(InputError, match=words):
        make(backdrop=backdrop, handles=[handle])


def test_the_twin_sliders_and_matplotlibs_figure_follow_the_player():
    figure = make(lambda ax, r: ax.plot([0, r]), backdrop=backdrop)
    player, slider = figure.widget.children
    player._answer(None, {"id": 1, "request": {"values": {"r": 1.5}}}, [])
    assert slider.value == 1.5 and figure.figure.axes[0].lines[0].get_ydata()[1] == 1.5


# Chapters and the gallery.


def test_a_gallery_gives_titles_in_the_order_of_the_lectures():
    menu = figures.gallery("chapter1").menu
    lectures = sorted((Path(__file__).parents[1] / "notebooks").glob("01*.ipynb"))
    text = "".join(path.read_text(encoding="utf-8") for path in lectures)
    names = [name.replace(" ", "_") for _, name in menu.options]
    places = [found.start() for name in names if (found := re.search(rf"\.{name}\(\)", text))]
    assert len(places) > 4 and places == sorted(places)
    for (title, _), name in zip(menu.options, names, strict=True):
        assert title == (
            getattr(figures.chapter1, name)().title or name.replace("_", " ").capitalize()
        )


def test_the_manuals_examples_run_and_the_second_can_be_dragged():
    page = (Path(__file__).parents[1] / "docs/figures.md").read_text(encoding="utf-8")
    made, names = [], {}
    for code in re.findall(r"```python\n(.*?)\n```", page, re.DOTALL):
        body, _, last = code.rpartition("\n")
        exec(body, names)
        made.append(eval(last, names))
    assert made[0].readout == "1.25392"  # a at e = 0.45, with p = 1
    left, top, width, _ = made[1].scene()["panels"][0]["box"]
    frame = made[1].respond({"drag": {"handle": 0, "to": [left + width / 6, top]}})  # x = -3
    assert frame["readout"] == "e = 0.50" and frame["strokes"]
