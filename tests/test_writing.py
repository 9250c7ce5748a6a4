"""The commands that write into a user's folders, when the disk or the user gets in the way."""

import errno
import hashlib
import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
import pytest

from bate_astro.cli import main
from bate_astro.course import copying, site

NAMES = [f"notebooks/{letter}.ipynb" for letter in "abcdef"]


def edition(folder, text):
    (folder / "notebooks").mkdir(parents=True)
    for name in NAMES:
        (folder / name).write_text(text)
    return folder


def held(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def fail_at(patch, number, error):
    """Make one of the coming writes stop half way."""
    write, count = Path.write_bytes, iter(range(10**6))

    def faulty(path, content):
        if next(count) != number:
            return write(path, content)
        write(path, content[: len(content) // 2])
        raise error

    patch.setattr(Path, "write_bytes", faulty)


def lecture(path, title):
    cell = nbformat.v4.new_markdown_cell(title, metadata={"slideshow": {"slide_type": "slide"}})
    path.parent.mkdir(exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), path)
    return str(path)


@pytest.fixture
def commands(tmp_path, monkeypatch):
    """Each command that writes, short of its folder. A stand-in for Sphinx builds two pages."""

    def sphinx(line):
        line[-1].mkdir()
        for page in ("about.html", "index.html"):
            (line[-1] / page).write_text(f"ours, from {line[-1]}")
        return 0

    monkeypatch.setattr(site, "_gather", lambda *_: None)
    monkeypatch.setattr(site, "find_spec", lambda _: True)
    monkeypatch.setattr(site.subprocess, "call", sphinx)
    monkeypatch.chdir(tmp_path)
    Path("class.txt").write_text("Student A\nStudent B")
    return {
        "copy": ["copy"],
        "site": ["site"],
        "slides": ["slides", lecture(tmp_path / "one.ipynb", "One"), "--force", "--out"],
        "homework": ["homework", "1.3", "--students", "class.txt", "--seed", "s", "--out"],
    }


@pytest.mark.parametrize("stop", range(len(NAMES) + 2))
def test_copies_interrupted_at_any_write_still_update(tmp_path, stop):
    theirs = tmp_path / "theirs"
    for text, number in (("first", stop), ("second", 3)):
        with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt):
            fail_at(patch, number, KeyboardInterrupt())
            copying.copy(theirs, origin=edition(tmp_path / text, text))
    (theirs / NAMES[0]).write_text("my work")
    assert copying.copy(theirs, origin=edition(tmp_path / "third", "third")).kept == NAMES[:1]
    assert held(theirs / "notebooks") == {Path(n).name: b"third" for n in NAMES} | {
        "a.ipynb": b"my work"
    }


def test_copies_of_two_editions_at_once_leave_one_that_updates(tmp_path):
    origins = [edition(tmp_path / text, text) for text in ("first", "second")] * 6
    with ThreadPoolExecutor(12) as pool:
        done = list(pool.map(lambda o: copying.copy(tmp_path / "theirs", origin=o), origins))
    assert not any(result.kept for result in done)
    assert copying.copy(tmp_path / "theirs", origin=edition(tmp_path / "3", "3")).updated == NAMES


def test_a_ledger_of_the_first_release_is_read(tmp_path):
    theirs = edition(tmp_path / "theirs", "first")
    files = dict.fromkeys(NAMES, hashlib.sha256(b"first").hexdigest())
    (theirs / ".bate-astro.json").write_text(json.dumps({"format": 1, "files": files}))
    assert copying.copy(theirs, origin=edition(tmp_path / "2", "second")).updated == NAMES


def test_a_current_copy_needs_no_write(tmp_path, monkeypatch):
    origin = edition(tmp_path / "ours", "first")
    copying.copy(tmp_path / "theirs", origin=origin)
    fail_at(monkeypatch, 0, PermissionError())
    assert copying.copy(tmp_path / "theirs", origin=origin).written == []


@pytest.mark.parametrize("name", ["copy", "site", "slides", "homework"])
def test_a_folder_that_cannot_be_used_is_explained(commands, name, capsys, monkeypatch):
    for folder in ("~no-such-user", "class.txt", "class.txt/inside", "x" * 300):
        assert main([*commands[name], folder]) == 2
    fail_at(monkeypatch, 0, OSError(errno.EROFS, "Read-only file system"))
    assert main([*commands[name], "out"]) == 2
    said = capsys.readouterr().err.splitlines()
    assert len(said) == 5 and "~/no-such-user" in said[0] and "Read-only" in said[4]
    assert held(Path("out")) == {}


def test_a_failed_write_keeps_the_old_deck(commands, monkeypatch):
    assert main([*commands["slides"], "out"]) == 0
    before = held(Path("out"))
    fail_at(monkeypatch, 0, OSError(errno.ENOSPC, "No space left on device"))
    assert main([*commands["slides"], "out"]) == 2
    assert held(Path("out")) == before


def test_two_notebooks_of_one_name_are_refused(tmp_path, capsys):
    one, two = (lecture(tmp_path / name, name) for name in ("a/talk.ipynb", "b/Talk.ipynb"))
    assert main(["slides", one, two, "--out", str(tmp_path / "out")]) == 2
    assert "would both become" in capsys.readouterr().err and not (tmp_path / "out").exists()
    assert main(["slides", one, one, "--out", str(tmp_path / "out")]) == 0


def test_a_site_replaces_only_our_own(commands, monkeypatch):
    assert main(["site", "out"]) == 0
    with monkeypatch.context() as patch:
        fail_at(patch, 2, KeyboardInterrupt())
        assert main(["site", "out"]) == 130
    assert main(["site", "out"]) == 0
    Path("thesis").mkdir()
    for folder in (Path("out"), Path("thesis")):
        (folder / ".buildinfo").write_text("# Sphinx build info version 1")
        (folder / "index.html").write_text("<title>My thesis</title>")
        before = held(folder)
        assert main(["site", str(folder)]) == 2 and held(folder) == before
    Path("thesis/index.html").write_text(
        '<title>bate_astro</title><link href="_static/course.css">'
    )
    assert main(["site", "thesis"]) == 0  # as the first release left it, with no mark


def test_homework_goes_onto_a_new_disk(commands, monkeypatch):
    disk, rename = Path("disk").absolute(), os.rename
    (disk / "lost+found").mkdir(parents=True)

    def within_the_disk(old, new):
        if (disk in Path(old).absolute().parents) != (disk in Path(new).absolute().parents):
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        rename(old, new)

    monkeypatch.setattr(os, "rename", within_the_disk)
    assert main([*commands["homework"], "disk"]) == 0
    assert len(held(disk)) == 6 and len(list(disk.iterdir())) == 6
