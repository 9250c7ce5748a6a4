"""The sheets of an .xlsx workbook, as the lines that saving each with tabs would give."""

import io
import re
import warnings
import zipfile
from typing import Any

from . import _files
from .errors import InputError

SIGNATURE = b"PK\x03\x04"
MAX_CELLS = 3_000_000  # empty ones too, up to the last filled cell of each row


def _cell(cell: Any) -> str:
    value = cell.value
    if type(value) in (int, float) and 0 <= value < 1e16 and value == int(value):
        shown = cell.number_format  # an id is often a number, with its leading zeros in the format
        return str(int(value)).zfill(len(shown) if set(shown) == {"0"} else 0)
    text = "" if value is None else " ".join(str(value).split())
    return '"' + text.replace('"', '""') + '"' if re.search('[",;|]', text) else text


def _pages(data: bytes, name: str, most_lines: int) -> dict[str, list[str]]:
    import openpyxl

    book = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=True, keep_links=False
    )
    found, cells = {}, 0
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
        sheet.reset_dimensions()  # many programs state them wrongly
        lines = []
        for row in sheet.iter_rows():
            cells += len(row) or 1
            lines.append("\t".join(map(_cell, row)))
            if cells > MAX_CELLS or (len(lines) > most_lines and lines[-1].strip()):
                raise InputError(
                    f"{name} is over the limit of {MAX_CELLS:,} cells, or of {most_lines:,} rows. "
                    "Split it, or delete the rows and columns that it does not need."
                )
        if (text := "\n".join(lines)).strip():
            found[sheet.title] = _files.split(text, name, most_lines).lines
    return found


def pages(data: bytes, name: str, most_bytes: int, most_lines: int) -> dict[str, list[str]]:
    """The lines of each sheet that is not empty, by its title. Line n is row n."""
    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > most_bytes
        ):
            raise _files.too_large(f"{name}, unpacked,", most_bytes)
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            found = _pages(data, name, most_lines)
    except (InputError, ImportError):
        raise
    except Exception as error:  # a damaged workbook can raise almost anything
        raise InputError(
            f"{name} is a spreadsheet or a zip archive, but not a sound .xlsx workbook. Save the "
            "table as CSV, or as .xlsx."
        ) from error
    if not found:
        raise InputError(f"{name} is empty. Check that it was saved.")
    return found
