"""An assignment, and students who do it in their several ways."""

import csv
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell

from bate_astro.cli import main

EXAMPLE = Path(__file__).parents[1] / "docs/own_problems.py"
SEED = "a-secret-seed"


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


class Class:
    """Sets `ids` in FOLDER/week1. Work comes back in FOLDER/returned."""

    def __init__(self, folder, class_list=None, *ids):
        self.course, self.returned = folder / "week1", folder / "returned"
        self.returned.mkdir()
        if class_list:
            (folder / "class.csv").write_text(class_list, "utf-8")
            line = ["homework", *ids, "--students", str(folder / "class.csv"), "--seed", SEED]
            assert main([*line, "--name", "week1", "--out", str(self.course)]) == 0
        self.key = table(self.course / "key.csv")
        self.ids = {row["student"]: row["id"] for row in self.key}

    def handout(self, name):
        return nbformat.read(self.course / f"handouts/{self.ids[name]}/week1/week1.ipynb", 4)

    def solved(self, name):
        """Their handout, with the key's numbers and words in place of the dots."""
        notebook = self.handout(name)
        for row in (row for row in self.key if row["student"] == name):
            cell = work(notebook, row["problem"].split()[1])
            value = repr(row["value"]) if row["unit"] in ("label", "choice") else row["value"]
            lines = cell.source.split("\n")
            blank = f"{row['answer']} = ..."
            cell.source = "\n".join(
                f"{row['answer']} = {value}" if line.startswith(blank) else line for line in lines
            )
        return notebook

    def hand_in(self, notebook, path):
        path = self.returned / path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(nbformat.v4.writes(notebook), "utf-8")
        return path

    def mark(self, *options):
        assert main(["mark", str(self.course), str(self.returned), *options]) == 0
        return {
            row["student"] or row["file"]: row for row in table(self.course / "marks/grades.csv")
        }

    def feedback(self, name):
        return (self.course / f"marks/feedback/{self.ids[name]}.html").read_text("utf-8")


def work(notebook, id):
    """The cell in which a problem is worked."""
    name = f"p{id.replace('.', '_')}"
    return next(c for c in notebook.cells if c.metadata.get("nbgrader", {}).get("grade_id") == name)


def before(notebook, id, code):
    """The notebook with a cell of `code` added above a problem's own."""
    notebook.cells.insert(notebook.cells.index(work(notebook, id)), new_code_cell(code))
    return notebook


def without_tests(notebook):
    notebook.cells = [c for c in notebook.cells if not c.metadata.get("nbgrader", {}).get("grade")]
    return notebook
