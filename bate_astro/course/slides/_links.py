"""Put each picture in the deck itself, and leave no link to a file that will not be beside it."""

import base64
import mimetypes
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote
from urllib.request import url2pathname

_PICTURES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
_PASTED = "pasted:"
_REMOTE = re.compile(r"(https?:)?//", re.IGNORECASE)
_CODE_OR_PICTURE = re.compile(
    r"""(`+)[\s\S]*?\1
    | (?P<alt>!\[[^\]]*\]\()\s*
      (?:<(?P<angled>[^>\n]*)> | (?P<bare>(?:[^()\n]|\([^()\n]*\))+?))
      (?P<end>(?:\s+(?:"[^"]*"|'[^']*'))?\s*\))""",
    re.VERBOSE,
)


def readable(markdown: str) -> str:
    """Markdown in which nbconvert takes any picture's name, spaces and all, and leaves it to us."""

    def mended(match: re.Match[str]) -> str:
        if not match["alt"]:
            return match[0]
        name = match["angled"] or match["bare"] or ""
        return f"{match['alt']}{quote(name, safe='/:%?#&=;,+@')}{match['end']}"

    return re.sub(
        r"(\]\(|\]: *)attachment:", rf"\1{_PASTED}", _CODE_OR_PICTURE.sub(mended, markdown)
    )


def _address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def picture(data: Mapping[str, str]) -> str | None:
    """The picture in an output or an attachment, as a data URL."""
    for kind in (kind for kind in _PICTURES if kind in data):
        if data[kind].lstrip().startswith("<"):  # an SVG may be stored as it is
            return _address(kind, data[kind].encode())
        return f"data:{kind};base64,{''.join(data[kind].split())}"
    return None


def _embedded(source: str, cell: Any, folder: Path) -> str | None:
    if source.startswith((_PASTED, "attachment:")):
        name = source.partition(":")[2]
        pasted = {unquote(key): data for key, data in cell.get("attachments", {}).items()}
        return picture(pasted.get(unquote(name), {}))
    if source.startswith("file://"):
        source = url2pathname(source.removeprefix("file://"))
    for name in (source, unquote(source), unquote(re.split("[?#]", source)[0])):
        kind = "image/webp" if name.endswith(".webp") else mimetypes.guess_type(name)[0] or ""
        if kind.startswith(("image/", "video/", "audio/")) and kind != "image/tiff":
            try:
                return _address(kind, (folder / name).read_bytes())
            except (OSError, ValueError):
                continue
    return None


def settle(holder: Any, cell: Any, folder: Path) -> Iterator[str]:
    """Mend the pictures and links in `holder`, which come from `cell`. Yields what is amiss."""
    for tag in holder.select("[src], [poster], object[data]"):
        tag.attrs.pop("srcset", None)
        for key in {"src", "poster", "data"} & set(tag.attrs):
            source = tag[key].strip()
            if _REMOTE.match(source):
                yield f"{source} will show only where there is a network."
            elif source.startswith("data:"):
                continue
            elif address := _embedded(source, cell, folder):
                tag[key] = address
            else:
                name = unquote(source).removeprefix(_PASTED).removeprefix("attachment:")
                yield f"{name} is missing, or is no picture that a browser shows. It is left out."
                tag.name, tag.attrs, tag.string = "span", {"class": "missing"}, f"Missing: {name}"
                break
    for link in holder.select("a[href]"):
        target = link["href"]
        if _REMOTE.match(target) or target.startswith("mailto:"):
            link.attrs |= {"target": "_blank", "rel": "noopener"}
        elif not target.startswith(("#", "data:")):
            if not re.search(r"\.(ipynb|md)(#|$)", target):
                yield f"The link to {unquote(target)} is plain text, since a deck travels alone."
            link.unwrap()
