"""What was released keeps working: its names, its notebooks and its homework folders."""

import csv
import dataclasses
import hashlib
import json
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import nbformat
import public_names
import pytest
from student import run_cell

from bate_astro import earth, figures
from bate_astro.course import copying, refreshing

FOLDER = Path(__file__).parent / "data/released"
RELEASED = json.loads((FOLDER / "names.json").read_text("utf-8"))
BY_PLACE = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL")


def breaks(old, new):
    """The ways in which a call that suited the `old` parameters could fail with the `new`.

    A name that begins with an underscore was never promised, unless a call had to give it.
    """
    old, new = ([e for e in each if e[0][0] != "_" or len(e) == 2] for each in (old, new))
    now = {name: (place, kind, default) for place, (name, kind, *default) in enumerate(new)}
    for place, (name, kind, *default) in enumerate(old):
        if name not in now:
            yield f"{name} is gone"
            continue
        new_place, new_kind, new_default = now[name]
        if new_kind not in (kind, "POSITIONAL_OR_KEYWORD") or (
            kind in BY_PLACE and new_place != place
        ):
            yield f"{name} has moved"
        if default and default != new_default:
            yield f"{name} has another default"
    for name in now.keys() - {entry[0] for entry in old}:
        if not now[name][2] and not now[name][1].startswith("VAR_"):
            yield f"{name} is new and required"


def test_a_changed_signature_would_be_noticed():
    old = public_names.parameters(lambda r, v, *, mu, tol=1: 0)
    assert not list(breaks(old, public_names.parameters(lambda r, v, more=0, *, mu, tol=1: 0)))
    for changed in (
        lambda v, r, *, mu, tol=1: 0,
        lambda r, *, v, mu, tol=1: 0,
        lambda r, v, *, mu: 0,
        lambda r, v, *, mu, tol=2: 0,
        lambda r, v, *, mu, body, tol=1: 0,
    ):
        assert list(breaks(old, public_names.parameters(changed)))


@pytest.mark.parametrize("module", RELEASED["names"])
def test_every_released_name_takes_its_released_calls(module):
    broken = []
    for name, old in RELEASED["names"][module].items():
        value = attrgetter(name)(import_module(module))
        if old is not None:
            broken += [f"{name}: {why}" for why in breaks(old, public_names.parameters(value))]
    assert not broken


def test_a_satellite_is_built_and_copied_as_it_was():
    lines = (
        "1 25544U 98067A   14020.93268519  .00009878  00000-0  18200-3 0  5082",
        "2 25544  51.6498 109.4756 0003572  55.9686 274.8005 15.49815350868473",
    )
    read = earth.read_tle("\n".join(lines))
    *public, _ = dataclasses.astuple(read)
    for made in (
        earth.Satellite(*public, lines),
        earth.Satellite(*public, _lines=lines),
        earth.Satellite(*public, read._lines),
        earth.Satellite(**vars(read)),
        dataclasses.replace(read, name="copy", _lines=lines),
    ):
        released = [-3920.140965, -1899.772784, 5203.726129]
        assert made.state("2014-01-23 11:18:07").r == pytest.approx(released, abs=1e-4)
        assert made.number == 25544


def test_a_bare_range_still_gives_a_hundred_steps_of_floats():
    seen = []
    figure = figures.live(lambda ax, x: seen.append(x), x=(1, 9))
    figure.respond({"values": {"x": 1.08}})
    assert (seen[0], seen[-1]) == (5, 1.08) and {type(x) for x in seen} == {float}
    assert len(figure.controls["x"].settings()) == 101


def test_every_released_flag_is_still_taken():
    now = public_names.flags()
    assert all(set(flags) <= set(now[command]) for command, flags in RELEASED["flags"].items())


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_copy_of_a_released_notebook_still_runs(path, tmp_path):
    cells = refreshing.executed(nbformat.read(path, 4), tmp_path).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    assert outputs and not [output for output in outputs if output.get("name") == "stderr"]


def test_a_released_ledger_still_tells_our_files_from_the_students(tmp_path):
    old = b"as it was released"
    files = {"exercises/reports.ipynb": old, "notebooks/00-start.ipynb": old + b", and edited"}
    for name, content in files.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_bytes(content)
    ledger = {"format": 1, "files": dict.fromkeys(files, hashlib.sha256(old).hexdigest())}
    (tmp_path / ".bate-astro.json").write_text(json.dumps(ledger))
    result = copying.copy(tmp_path)
    assert (result.updated, result.kept) == (
        ["exercises/reports.ipynb"],
        ["notebooks/00-start.ipynb"],
    )


def test_a_released_homework_folder_still_marks(tmp_path, monkeypatch):
    """The master's hidden tests, run where nbgrader runs them, take the released key's answers."""
    master = nbformat.read(FOLDER / "homework/source/week1/week1.ipynb", 4)
    with (FOLDER / "homework/key.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    tests = {c.metadata.get("nbgrader", {}).get("grade_id"): c.source for c in master.cells}
    assert len(rows) > 20
    for row in rows:
        folder = tmp_path / row["id"] / "week1"
        folder.mkdir(parents=True, exist_ok=True)
        monkeypatch.chdir(folder)
        id, name = row["problem"].split()[1], row["answer"]
        value = row["value"] if row["unit"] == "label" else json.loads(row["value"])
        test = tests[f"p{id.replace('.', '_')}_{name}"]
        run_cell(test, {name: value})
        with pytest.raises(AssertionError):
            run_cell(test, {name: "circle" if row["unit"] == "label" else 12345.6})
