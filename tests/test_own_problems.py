"""A lecturer's own file of problems: reading it, and trying it on many seeds."""

from textwrap import indent

import numpy as np
import pytest
import sympy as sp
from classroom import EXAMPLE, Class
from scipy.integrate import solve_ivp
from student import run_cell

from bate_astro import book
from bate_astro.cli import main
from bate_astro.course.homework import selection
from bate_astro.errors import InputError

FILE = """import numpy as np
from bate_astro import book

@book.define(
    "mine",
    title="Mine",
    statement="Take <<x>>.",
    given={"x": 4},
    vary={"x": (1, 90, 1)},
    answers=[book.Answer("y", "1", ask="y")],
)
def mine(x):
    return {"y": x**0.5}
"""


def trial(tmp_path, capsys, text, *options):
    (tmp_path / "own.py").write_text(text, "utf-8")
    status = main(["trial", str(tmp_path / "own.py"), *options])
    return status, "".join(capsys.readouterr())


def test_the_example_passes_with_no_remark(tmp_path, capsys):
    assert main(["trial", "--example"]) == 0
    status, said = trial(tmp_path, capsys, capsys.readouterr().out)
    assert status == 0 and [line[0] for line in said.splitlines()] == ["✓"] * 3


def test_the_examples_ship_does_meet_its_station():
    (problem,) = selection.select(["catching-up"], EXAMPLE)
    data, answers, mu = problem.given, problem.values, 398600
    r = 6378 + data["altitude_km"]
    start, time = (
        [r, 0, 0, (mu / r) ** 0.5 - answers["burn"] / 1000],
        data["turns"] * answers["period"],
    )

    def rates(_, s):
        return [*s[2:], *(-mu * s[:2] / np.hypot(*s[:2]) ** 3)]

    ship = solve_ivp(rates, (0, time), start, "DOP853", rtol=1e-11, atol=1e-9).y[:2, -1]
    angle = np.radians(data["lag_deg"]) + (mu / r**3) ** 0.5 * time
    assert ship == pytest.approx(r * np.array([np.cos(angle), np.sin(angle)]), abs=0.01)


@pytest.mark.parametrize(
    ("old", "new", "status", "told"),
    [
        ("x**0.5", "1 / (x - 1)", 1, "line 13: ZeroDivisionError"),
        ("x**0.5", "1 / (x - 90)", 1, "The data: x = 90"),
        ("x**0.5", "np.sqrt(x - 9)", 1, "y is nan"),
        ("x**0.5", "(x - 9) ** 0.5", 1, "no real, finite number"),
        ('{"y": x', '{"z": x', 1, "returns no y"),
        ('{"y": x**0.5}', "x", 1, "must return a dict"),
        ("def mine(x)", "def mine(w)", 1, "TypeError"),
        ("x**0.5", "2.0", 0, "never change by more than the tolerance: y"),
        ("x**0.5", "1e5 + x", 0, "never change by more than the tolerance: y"),
        ("<<x>>", "4", 0, "does not show <<x>>"),
        ('vary={"x": (1, 90, 1)},', "", 0, "same for everyone"),
        ("title=", 'slips=[book.Slip("Oh.", lambda y: {"y": y})], title=', 0, "no answer wrong"),
        ("title=", 'slips=[book.Slip("Oh.", lambda w: {"y": w})], title=', 1, "A slip fails"),
        ("def mine(x):", "def mine(x)", 2, "line 12: SyntaxError"),
        ("import numpy as np", "import neighbour", 2, "must hold all that it needs"),
        ("import numpy as np", "raise SystemExit", 2, "line 1: SystemExit"),
        ('"mine"', '"1.3"', 2, "already has"),
        ('"mine"', '"kepler"', 2, "already has"),
        ('"mine"', '"../up"', 2, "its id must be"),
        ('"mine"', "1.3", 2, "its id must be"),
        (', ask="y"', "", 2, "asks for nothing"),
        ('Answer("y"', 'Answer("x"', 2, "a Python name of its own"),
        ('Answer("y"', 'Answer("lambda"', 2, "a Python name of its own"),
        ('"y", "1"', '"y", "derivation"', 2, "needs a Derivation"),
        ("<<x>>", "<<z>>", 2, "z is used in the statement"),
        ("(1, 90, 1)", "(1, 90)", 2, "three numbers"),
        ("(1, 90, 1)", "(1, 90, 0)", 2, "a step above 0"),
        ('{"x": 4}', '{"x": np.ones(3)}', 2, "not as ndarray"),
        ("@book.define(", "@(lambda *_, **__: print)(", 2, "defines no problem"),
        ('[book.Answer("y", "1", ask="y")]', 'book.Answer("y", "1", ask="y")', 2, "must be a list"),
        ('"y", "1"', '"y", "choice", options=["up", "down"]', 2, "book.Option"),
        ('"y", "1"', '"y", "formula"', 2, "names of its symbols"),
        ("<<x>>", "<<x:.1f>>", 2, "printed as it is"),
        ("import numpy as np", "open('neighbour.py')", 2, "must hold all that it needs"),
        ("x**0.5", "len(open('neighbour.py').read())", 1, "FileNotFoundError"),
        ("x**0.5", "__import__('sympy').sqrt(x)", 1, "by float()"),
    ],
)
def test_a_fault_in_the_file_is_named(tmp_path, capsys, monkeypatch, old, new, status, told):
    (tmp_path / "neighbour.py").write_text("")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.chdir(tmp_path)
    assert old in FILE
    found, said = trial(tmp_path, capsys, FILE.replace(old, new))
    assert found == status and told in said


def test_the_ends_of_a_range_are_tried_whatever_the_seeds(tmp_path, capsys):
    text = FILE.replace("(1, 90, 1)", "(0, 1e6, 0.7)").replace("x**0.5", "1 / (999999.7 - x)")
    status, said = trial(tmp_path, capsys, text, "--seeds", "3")
    assert status == 1 and "1 of 5 versions fail" in said and "x = 999999.7" in said


def test_a_sound_file_draws_no_remark_however_it_is_saved(tmp_path, capsys):
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        text = FILE.replace("Mine", "Café").replace("\n", "\r\n")
        (tmp_path / "own.py").write_bytes(text.encode(encoding))
        assert main(["trial", str(tmp_path / "own.py")]) == 0
        assert "Note" not in capsys.readouterr().out
        assert selection.select([], tmp_path / "own.py")[0].title == "Café"


def test_homework_is_not_set_if_one_students_version_fails(tmp_path, capsys):
    (tmp_path / "own.py").write_text(FILE.replace("x**0.5", "np.sqrt(x - 45)"))
    with pytest.raises(AssertionError):
        Class(tmp_path, "\n".join("ABCDEFGH"), "--problems", str(tmp_path / "own.py"))
    assert "mine fails with the numbers of" in capsys.readouterr().err
    assert not (tmp_path / "week1").exists()


def test_naming_one_of_the_files_problems_leaves_out_the_rest():
    def ids(*named):
        return [problem.id for problem in selection.select(named, EXAMPLE)]

    assert ids("1.3") == ["1.3", "catching-up", "time_in_shadow", "two-apses"]
    assert ids("two-apses", "1.3") == ["two-apses", "1.3"]


def test_a_handout_holds_no_answer_and_its_check_says_so(tmp_path, capsys):
    room = Class(tmp_path, "Ann", "catching-up", "--problems", str(EXAMPLE))
    notebook, theirs = room.handout("Ann"), {}
    assert not any(row["value"][:4] in str(notebook) for row in room.key)
    run_cell(notebook.cells[1].source, theirs)
    assert not run_cell(f'book.check("catching-up", period={room.key[0]["value"]})', theirs)
    assert "… period" in (said := capsys.readouterr().out) and "after you hand it in" in said


def own(tmp_path, text):
    (tmp_path / "own.py").write_text(text)
    return selection.select([], tmp_path / "own.py")


def test_no_problem_is_lost_for_want_of_a_name(tmp_path):
    task = 'book.programs.Task("twice", lambda x: 2 * x, lambda rng: rng.uniform())\n'
    looped = indent(FILE.replace('"mine"', "id"), "    ")
    text = f'{FILE}{task}for id in ("a", "b"):\n{looped}'
    assert [problem.id for problem in own(tmp_path, text)] == ["mine", "twice", "a", "b"]


@pytest.mark.parametrize(
    "formula", ['sp.sqrt(2 * sp.Symbol("mu") / sp.Symbol("r"))', '"sqrt(2*mu/r)"']
)
def test_a_formula_in_plain_symbols_is_met_by_the_handouts(tmp_path, formula):
    text = FILE.replace('"1"', '"formula"').replace("title=", 'symbols="mu r", title=')
    (problem,) = own(tmp_path, f"import sympy as sp\n{text.replace('x**0.5', formula)}")
    mu, r = sp.symbols("mu r", positive=True)
    assert book.check(problem, y=sp.sqrt(2 * mu / r)) and not book.check(problem, y=sp.sqrt(mu / r))


def test_a_default_argument_is_passed_like_any_other():
    task = book.programs.Task("f", lambda r, mu=4.0: (mu / r) ** 0.5, lambda rng: rng.uniform(1, 2))
    assert book.programs.examine(task, lambda r, mu: np.sqrt(mu / r))


def test_feet_are_not_left_in_a_metric_problem(tmp_path, capsys):
    text = FILE.replace("Take <<x>>.", "Take <<x>>, and g = 32.2 ft/s².")
    assert trial(tmp_path, capsys, text)[0] == 0
    status, said = trial(tmp_path, capsys, text, "--metric")
    assert status == 1 and 'still says "ft"' in said
    with pytest.raises(InputError, match="cannot be set with --metric"):
        selection.version(own(tmp_path, text)[0], "s", "a-0123456789", metric=True)
