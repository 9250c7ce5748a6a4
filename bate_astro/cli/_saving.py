"""The options that say where a command's files go, and the writing of them."""

import os
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from pathlib import Path

from .. import _files
from ..course import _writing
from ..errors import InputError


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", default=".", metavar="DIR", help="default: the current folder")
    parser.add_argument("--force", action="store_true", help="replace files of the same names")


def stem(title: str) -> str:
    """A title as the start of a file's name."""
    return "-".join(re.findall(r"[^\W_]+", title.lower()))[:60] or "untitled"


def save(options: Namespace, files: Mapping[str, bytes]) -> list[Path]:
    """Write `files` by name. If one is there already, none is written without --force."""
    folder = _files.path("--out", options.out)
    paths = [folder / name for name in files]
    with _writing.into(folder):
        for path in paths:
            if path.is_dir() or (os.path.lexists(path) and not options.force):
                force = "" if path.is_dir() else "--force to replace it, or "
                raise InputError(f"{path} exists. Pass {force}--out another folder.")
        for path in paths:
            _writing.replace(Path(os.path.realpath(path)), files[path.name])
    return paths
