"""Set up the course and start it, with nothing installed but Python.

    python run.py [Jupyter's options]   open the course in JupyterLab
    python run.py test [pytest's]       run the tests, doctests and notebooks
    python run.py lint                  run ruff and mypy
    python run.py refresh [NOTEBOOK]    rerun notebooks and store their outputs
    python run.py site [DIR]            build the course as a static site
    python run.py slides NOTEBOOK       export a notebook as a slide deck
    python run.py mark DIR RETURNED     mark homework with nbgrader
    python run.py COMMAND ...           any other command of bate-astro, such as answers or prove

The first use makes .venv and installs the tested versions in constraints.txt. Later ones need no
network, until that file or pyproject.toml changes.
"""

import hashlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXTRAS = {
    "test": ["test", "site", "homework"],
    "lint": ["test", "site", "homework", "lint"],
    "mark": ["homework"],
    "site": ["site"],
    "slides": ["site"],
}


def python(*arguments: str) -> int:
    return subprocess.call([str(PYTHON), *arguments], cwd=ROOT)


def keep_lab_plain() -> None:
    """nbgrader and the classic notebook that it brings would add their menus to JupyterLab."""
    servers = ["formgrader", "validate_assignment", "assignment_list", "course_list"]
    off = dict.fromkeys([*(f"nbgrader.server_extensions.{s}" for s in servers), "notebook"], False)
    menus = dict.fromkeys(["@jupyter/nbgrader", "@jupyter-notebook/lab-extension"], True)
    settings = {
        "jupyter_server_config.json": {"ServerApp": {"jpserver_extensions": off}},
        "labconfig/page_config.json": {"disabledExtensions": menus},
    }
    for name, content in settings.items():
        file = VENV / "etc/jupyter" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(content))


def install(extras: "list[str]") -> None:
    """Install what is missing. A stamp for each extra records what it was installed from."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("constraints.txt", "pyproject.toml"))
    digest = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()
    stamps = [VENV / f"installed-{name}" for name in ["course", *extras]]
    if PYTHON.exists() and all(stamp.exists() and stamp.read_text() == digest for stamp in stamps):
        return
    print("Installing into .venv. This takes a few minutes, once.", flush=True)
    usable = PYTHON.exists() and python("-c", "import pip") == 0
    if not usable and subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
        sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv and try again.")
    target = f".[{','.join(extras)}]" if extras else "."
    if python("-m", "pip", "install", "--quiet", "-c", "constraints.txt", "-e", target):
        sys.exit("The installation failed; pip's reason is above. Mend that and run this again.")
    if "homework" in extras:
        keep_lab_plain()
    for stamp in stamps:
        stamp.write_text(digest)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036  (this script is the first thing that anyone runs)
        sys.exit(f"The course needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    asks_for_help = arguments[:1] in (["-h"], ["--help"])
    task = arguments.pop(0) if arguments and not arguments[0].startswith("-") else "lab"
    if asks_for_help or not (task in EXTRAS or (ROOT / f"bate_astro/cli/{task}.py").is_file()):
        print(__doc__)
        return 0 if asks_for_help else 2
    install(EXTRAS.get(task, []))
    if task == "test":
        return python("-m", "pytest", "-n", "auto", "--dist", "loadscope", *arguments)
    if task == "lint":
        checks = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"])
        return max(python("-m", *check) for check in checks)
    line = [str(PYTHON), "-m", "bate_astro", task, *arguments]
    if os.name == "posix":
        os.execv(line[0], line)  # so that signals reach Jupyter directly
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for Jupyter to handle
    return subprocess.call(line)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
