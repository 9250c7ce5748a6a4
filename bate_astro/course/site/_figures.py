"""Make a notebook's live figures ready for a page.

A figure is made here and pickled, and the page computes its frames. If those need what a page
lacks, they are recorded here on a grid of settings.
"""

import ast
import copy
import io
import json
import math
import pickle
import random
import time
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager, redirect_stdout, suppress
from html import escape
from itertools import product
from pathlib import Path
from typing import Any

from ...book.cells import TAG
from ...figures import LiveFigure
from . import _parcels, _trial
from .page import closures

_MOST = {"frames": 460, "seconds": 20, "bytes": 12e6}  # for the recording of one figure


def still(cell: Any) -> Any:
    """The output of a cell that shows one of our figures, live or not."""
    shown = (output for output in cell.get("outputs", []) if "image/png" in output.get("data", {}))
    return next((o for o in shown if o.data.get("text/plain", "").startswith("<Figure:")), None)


def _run(statements: list[ast.stmt], names: dict[str, Any]) -> None:
    exec(compile(ast.Module(statements, []), "<notebook>", "exec"), names)


def _value(expression: ast.expr, names: dict[str, Any]) -> Any:
    return eval(compile(ast.Expression(expression), "<notebook>", "eval"), names)


def _live(last: ast.stmt, names: dict[str, Any]) -> LiveFigure | None:
    """The live figure that a cell ends in. A function that says it makes a still is not called."""
    if not isinstance(last, ast.Expr):
        return None
    if isinstance(last.value, ast.Call):
        returns = getattr(_value(last.value.func, names), "__annotations__", {}).get("return")
        if returns and "LiveFigure" not in str(returns):
            return None
    figure = _value(last.value, names)
    return figure if isinstance(figure, LiveFigure) else None


def find(
    notebook: Any, folder: Path, faults: dict[int, str] | None = None
) -> dict[int, LiveFigure]:
    """The live figures of a notebook that is kept in `folder`, by the number of their cell.

    Only its imports are run, unless a figure turns out to need the cells above it. Given `faults`,
    it goes on past a cell that fails, and notes there why any figure could not be made.
    """
    found, imported, names = {}, {"__name__": "__main__"}, {"__name__": "__main__"}
    unrun: list[list[ast.stmt]] = []
    errors: list[str] = []

    @contextmanager
    def attempt() -> Iterator[None]:
        try:
            yield
        except (Exception, SystemExit) as error:
            if faults is None:
                raise
            errors.append(f"{type(error).__name__}: {error}")

    with chdir(folder), redirect_stdout(io.StringIO()):
        for number, cell in enumerate(notebook.cells):
            if cell.cell_type != "code" or TAG in cell.metadata.get("tags", []):
                continue
            body = []
            with suppress(SyntaxError):  # IPython's own syntax
                body = ast.parse(cell.source).body
            for line in (line for line in body if isinstance(line, ast.Import | ast.ImportFrom)):
                with attempt():
                    _run([line], imported)
            if not body or not still(cell):
                unrun.append(body)
                continue
            unrun.append(body[:-1])
            with attempt():
                try:
                    figure = _live(body[-1], imported)
                    if figure and len(body) > 1:
                        raise NameError  # the lines above it may have changed what it is given
                except (NameError, AttributeError, TypeError):  # an import's name may be reused
                    while unrun:
                        with attempt():
                            _run(unrun.pop(0), names)
                    figure = _live(body[-1], names)
                if figure:
                    found[number] = figure
                continue
            if faults is not None:
                faults[number] = ", and then ".join(dict.fromkeys([errors[0], errors[-1]]))
    return found


def placeholder(name: str, picture: str, alt: str) -> str:
    """The still at the address `picture`, which live.js wakes from the parcel called `name`."""
    image = f'<img src="{escape(picture)}" alt="{escape(alt)}">'
    return f'<div class="bate-place" data-figure="{name}">{image}</div>'


def _settings(control: Mapping[str, Any], start: Any, stride: int = 1) -> list[Any]:
    """Every `stride`th setting of a control, among them the one nearest to its start."""
    if "options" in control:
        return list(control["options"])
    low, step = control["low"], control["step"]
    steps = range(round((start - low) / step) % stride, round((control["high"] - low) / step) + 1)
    return [round(low + k * step, 12) for k in steps[::stride]]


def _requests(scene: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Enough to meet each of a figure's needs: every option, end and handle, and a few mixtures."""
    start, chance = scene["frame"]["values"], random.Random(0)
    settings = {c["name"]: _settings(c, start[c["name"]]) for c in scene["controls"]}
    yield {"values": start}
    for name, values in settings.items():
        for value in values if isinstance(values[0], str) else (values[0], values[-1]):
            yield {"values": start | {name: value}}
    for _ in range(6):
        yield {"values": {name: chance.choice(values) for name, values in settings.items()}}
    for number, place in enumerate(scene["frame"]["handles"]):
        if place:
            yield {"values": start, "drag": {"handle": number, "to": [x + 5 for x in place]}}


def _pickled(figure: LiveFigure, scene: Mapping[str, Any]) -> bytes | None:
    if "picture" in scene["frame"]:
        return None
    bare = copy.copy(figure)
    del bare._canvas
    bare._backdrop = None
    bare.adopt({key: scene[key] for key in ("format", "panels", "nest")})
    with suppress(pickle.PicklingError, TypeError, AttributeError, ValueError):
        return closures.dumps(bare)
    return None


def _recorded(figure: LiveFigure, scene: dict[str, Any]) -> dict[str, Any]:
    """The scene with a frame for each setting, its sliders coarsened until there is room."""
    start, began = scene["frame"]["values"], time.process_time()
    samples = [figure.respond(request) for request in _requests(scene)]
    seconds = max((time.process_time() - began) / len(samples), 1e-4)
    size = len(json.dumps(samples)) / len(samples)
    room = min(_MOST["frames"], _MOST["seconds"] / seconds, _MOST["bytes"] / size)
    controls = {control["name"]: control for control in scene["controls"]}
    strides = {name: 1 for name, control in controls.items() if "options" not in control}
    while True:
        grid = {n: _settings(c, start[n], strides.get(n, 1)) for n, c in controls.items()}
        finest = max(strides, key=lambda name: len(grid[name]), default=None)
        if math.prod(map(len, grid.values())) <= room or not finest or len(grid[finest]) <= 2:
            break
        strides[finest] += 1
    coarse = [name for name in strides if strides[name] > 1]
    for name in coarse:
        step = controls[name]["step"] * strides[name]
        controls[name] = controls[name] | {
            "low": grid[name][0],
            "high": grid[name][-1],
            "step": step,
        }
    moves = [
        list(
            figure.respond({"values": start, "drag": {"handle": k, "to": at}})["moved"]
            if at
            else grid
        )
        for k, at in enumerate(scene["frame"]["handles"])
    ]
    settings = (dict(zip(grid, values, strict=True)) for values in product(*grid.values()))
    frames = [figure.respond({"values": values}) | {"seconds": 0} for values in settings]
    recording = {"frames": frames, "moves": moves, "coarse": bool(coarse)}
    return scene | {"controls": list(controls.values()), "recording": recording}


def write(folder: Path, figures: Mapping[str, LiveFigure]) -> dict[str, str]:
    """Write each figure's parcel under its name. Returns the reason for each that is recorded."""
    scenes = {name: figure.scene() for name, figure in figures.items()}
    pickles = {name: _pickled(figure, scenes[name]) for name, figure in figures.items()}
    files = {f"{name}/figure.pickle": content for name, content in pickles.items() if content}
    trials = {
        name: [{"do": "frame", "parcel": name, "request": r} for r in _requests(scenes[name])]
        for name in figures
        if pickles[name]
    }
    reasons = {name: "It cannot be pickled." for name in figures if not pickles[name]}
    reasons |= _trial.failures(trials, files)
    for name, scene in scenes.items():
        scene = _recorded(figures[name], scene) if name in reasons else scene
        parcel = {f"{name}/scene.json": json.dumps(scene, separators=(",", ":")).encode()}
        if name not in reasons:
            parcel[f"{name}/figure.pickle"] = files[f"{name}/figure.pickle"]
        _parcels.write(folder, name, parcel)
    return reasons
