"""Pack what a page fetches: Python, the package, and the script that runs them.

A parcel is gzip of a line of JSON, with each file's name and length, and then those files. It is
written twice: as bytes, and in a script, which is all that a page opened from disk may load.
"""

import base64
import gzip
import hashlib
import json
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..._integration import stepping
from ...figures import player
from . import _bytecode, _runtime, page
from .page import closures

_HERE = Path(__file__).parent
_PACKAGE = _HERE.parents[1]
CORE = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
_UNUSED = re.compile(
    r"/(tests|benchmarks|f2py|include|_examples)/|_tests\.|lapack_lite|RECORD|\.(pyi|pxd|a|pc)$"
    r"|^numpy/(fft|testing)/"
)
_SCRIPTS = [
    f"{name}.js"
    for name in ("unpack", "parcels", "python", "figures", "storage", "answers", "progress")
]


def write(folder: Path, name: str, files: Mapping[str, bytes]) -> None:
    """Write the parcel called `name`."""
    index = json.dumps([[path, len(content)] for path, content in files.items()]).encode()
    packed = gzip.compress(b"".join([index, b"\n", *files.values()]), 8, mtime=0)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.bin").write_bytes(packed)
    script = b'document.currentScript.parcel="%s"' % base64.b64encode(packed)
    (folder / f"{name}.js").write_bytes(script)


def _unzipped(*packages: str) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    names = (name.replace("_", "-").replace("markdown-it", "markdown-it-py") for name in packages)
    for path in _runtime.wheels(*names):
        with zipfile.ZipFile(path) as wheel:
            used = (n for n in wheel.namelist() if n[-1] != "/" and not _UNUSED.search(n))
            files |= {name: wheel.read(name) for name in used}
    return files


def course(**computed: Any) -> dict[str, bytes]:
    """The package, short of its commands, with these things pickled for `page.unpickled`."""
    files = {"bate_astro/course/__init__.py": b"", "bate_astro/course/site/__init__.py": b""}
    for path in sorted(_PACKAGE.rglob("*")):
        name = path.relative_to(_PACKAGE).as_posix()
        if path.is_file() and not re.search(r"^(cli|course(?!/site/page))/|__pycache__", name):
            files[f"bate_astro/{name}"] = path.read_bytes()
    computed = {"tableau": stepping._tableau(), "solved": {}, "places": {}} | computed
    return files | {f"course/{name}.pickle": closures.dumps(x) for name, x in computed.items()}


def joined(*names: str | Path, before: str = "") -> str:
    """Modules as one plain script, since a page that is opened from disk cannot import any."""
    parts = [before, *((_HERE / "web" / name).read_text("utf-8") for name in names)]
    return re.sub(r"(?m)^import .*\n|^export ", "", "\n".join(parts))


def write_runtime(folder: Path, **computed: Any) -> None:
    """Write live.js and live.css, which a page includes, and all the parcels but the figures'."""
    pyodide, ours = _runtime.pyodide(), course(**computed)
    parcels = {"numpy": _unzipped("numpy"), "course": ours}
    parcels |= {name: _unzipped(*packages) for name, packages in page.PARCELS.items()}
    files = {name: content for each in parcels.values() for name, content in each.items()}
    bytecode = _bytecode.compiled(pyodide, files)
    parcels["python"] = {name: pyodide[name] for name in CORE}
    for name, each in parcels.items():
        write(folder, name, _bytecode.applied(each, bytecode))
    # The parcels are fetched with the script's own query, which Sphinx makes from its content.
    edition = hashlib.sha256(b"".join(ours.values())).hexdigest()
    worker = f"const WORKER = {json.dumps(joined('unpack.js', 'worker.js'))};"
    body = joined(*_SCRIPTS, before=player.script())
    script = f'// {edition}\n(() => {{\n"use strict";\n{worker}\n{body}}})();\n'
    (folder / "live.js").write_text(script, "utf-8")
    style = player.stylesheet() + (_HERE / "web/live.css").read_text("utf-8")
    (folder / "live.css").write_text(style, "utf-8")
