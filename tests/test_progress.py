"""A student's record: what counts, and what it survives."""

import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bate_astro import book, cli
from bate_astro.book import _progress, programs
from bate_astro.book.variants import variant
from bate_astro.course import copying, exercises, refreshing
from bate_astro.errors import InputError

ROOT = Path(__file__).parents[1]


@pytest.fixture
def course(tmp_path, monkeypatch):
    copying.copy(tmp_path)
    monkeypatch.chdir(tmp_path / "exercises")
    monkeypatch.setattr(_progress, "_said", set())
    return tmp_path


def python(code):
    return subprocess.Popen([sys.executable, "-c", f"from bate_astro import book\n{code}"])


def test_done_tried_left_and_next(course, capsys):
    assert not book.progress().done and not book.progress().tried
    book.check("1.2", e=1.58)
    book.check("1.5", rp=...)
    book.check("1.3", period=5861)
    standing = book.progress()
    assert (standing.done, standing.tried, standing.next) == (["1.2"], ["1.3"], "1.3")
    assert "1.5" in standing.left
    book.check("1.3", period=97.7)
    assert book.progress().next == "1.4"
    capsys.readouterr()
    assert cli.main(["progress", str(course)]) == 0
    assert re.search(
        r"Chapter 1 +2 +0 .*Exercise 1.4.*chapter-1.ipynb", capsys.readouterr().out, re.S
    )


def test_parts_add_up_and_what_is_done_stays_done(course):
    book.check("1.1", energy=-0.109)
    assert book.progress().tried == ["1.1"]
    book.check("1.1", h_vec=[0.4, -1.6, 1.2])
    book.check("1.1", energy=5)
    assert book.progress().done == ["1.1"]


def test_every_link_leads_to_a_notebook_and_a_heading_in_it(course):
    links = re.findall(r"\]\(([^)#]+)#?([^)]*)\)", book.progress()._repr_markdown_())
    assert len(links) >= len(book.progress().left)
    headings = {
        path: {cell.source.split("\n")[0].lstrip("# ").replace(" ", "-") for cell in cells}
        for path in {path for path, _ in links}
        for cells in [nbformat.read(unquote(path), 4).cells]
    }
    assert not [a for path, a in links if a and unquote(a) not in headings[path]]


def test_every_programming_task_is_listed_with_a_notebook_that_sets_it(course):
    def mine(p, e, nu, radius):
        return programs.task("next_event").solution(p, e, nu, radius)

    assert book.check_function("next_event", mine)
    assert book.progress().done == ["program:next_event"]
    assert book.progress().next == "program:predict"
    links = dict(re.findall(r"\[(\w+)\]\(([^)#]+)", book.progress()._repr_markdown_()))
    for task in programs.tasks():
        cells = nbformat.read(unquote(links[task.name]), 4).cells
        assert any(f'check_function("{task.name}"' in cell.source for cell in cells)


def test_two_kernels_lose_nothing(course):
    code = "for k in range(40): book._progress.record(f'{}{{k}}', True); book.check('1.2', e=1)"
    assert [child.wait() for child in [python(code.format(name)) for name in "ab"]] == [0, 0]
    work = _progress.read(course)
    assert len(work) == 81 and work["1.2"]["tries"] == 80


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_a_kill_in_mid_write_loses_nothing_and_blocks_nobody(course):
    book.check("1.2", e=1.58)
    dying = """import json, os
def dump(stored, file, **_):
    file.write('{"format": 1, "wo'); file.flush(); os.kill(os.getpid(), 9)
json.dump = dump
book.check("1.16", delta_v=0.207)"""
    assert python(dying).wait() == -signal.SIGKILL
    book.check("1.3", period=97.7)
    assert book.progress().done == ["1.2", "1.3"]


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b'{"format": 1, "wo',
        b"\xff\x00",
        b"[]",
        b'{"format": 1, "work": {"1.2": 3}}',
        b"[" * 10**5,
    ],
    ids=range(6),
)
def test_a_damaged_file_is_set_aside_and_never_overwritten(course, content, capsys):
    for number in (1, 2):
        (course / _progress.FILE).write_bytes(content + b" " * number)
        assert book.check("1.2", e=1.58)
        assert f"damaged-progress-{number}.json" in capsys.readouterr().out
    assert (course / "damaged-progress-1.json").read_bytes() == content + b" "
    assert book.progress().done == ["1.2"]


@given(
    st.recursive(
        st.none() | st.integers() | st.text(),
        lambda x: st.dictionaries(st.sampled_from(["format", "work", "done", "1.2"]), x),
    )
)
def test_any_json_is_read_set_aside_or_left_for_a_newer_version(stored):
    try:
        parsed = _progress._parsed(json.dumps(stored).encode())
    except _progress.Unusable:
        assert stored["format"] > 1
    else:
        assert parsed is None or parsed["work"] == {}


def test_format_1_is_read_and_what_is_unknown_in_it_is_kept(course):
    entry = {"done": True, "right": ["e"], "tries": 2, "last": "2026-12-24T18:00:00.000+00:00"}
    stored = {"format": 1, "note": "mine", "work": {"1.2": entry | {"x": 1}, "99.9": entry}}
    (course / _progress.FILE).write_text(json.dumps(stored))
    copying.copy(course)
    book.check("1.3", period=97.7)
    after = json.loads((course / _progress.FILE).read_text())
    assert after["note"] == "mine" and stored["work"].items() <= after["work"].items()
    assert book.progress().done == ["1.2", "1.3"]


def test_a_newer_format_is_left_alone(course, capsys):
    (course / _progress.FILE).write_text('{"format": 2}')
    assert book.check("1.2", e=1.58) and "newer version" in capsys.readouterr().out
    assert (course / _progress.FILE).read_text() == '{"format": 2}'
    with pytest.raises(InputError, match="newer version"):
        book.progress()


def test_a_folder_that_cannot_be_written_still_checks_answers(course, capsys):
    (course / f"{_progress.FILE}.partial").mkdir()  # this stops even root, which chmod would not
    assert book.check("1.2", e=1.58) and book.check("1.3", period=97.7)
    assert capsys.readouterr().out.count("not being saved") == 1


def test_a_script_elsewhere_records_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert book.check("1.2", e=1.58) and not list(tmp_path.iterdir())
    with pytest.raises(InputError, match="course folder"):
        book.progress()


def test_variants_solutions_and_refresh_record_nothing(course):
    book.check(variant(book.problem("1.2"), "x"), e=1)
    book.solution("1.2"), book.answers("1.2")
    cell = nbformat.v4.new_code_cell(
        "from bate_astro import book\nassert book.check('1.2', e=1.58)"
    )
    refreshing.executed(exercises.notebook([cell]), course / "notebooks")
    assert not (course / _progress.FILE).exists()


def test_the_tests_record_nothing_in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT / "notebooks")
    assert book.check("1.2", e=1.58) and not book.progress().done
