"""TeX as MathML, which a browser sets with no script and no download.

latex2mathml does the reading. What it writes is mended here for MathML Core, the part that every
browser has: bold and script letters are characters of their own, and spacing is spelt out.
"""

import html
import re
import unicodedata
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

_FUNCTION = re.compile(r"(a|arc|ar)?(sin|cos|tan|cot|sec|csc)h?|ln|log|exp|sign|sgn")
_SCRIPTS = ("msub", "msup", "msubsup")
_OPENING, _CLOSING = set("([{⟨"), set(")]}⟩|!′")
_NOT_LAYOUT = ("href", "style", "class", "id", "xmlns")


def _letter(character: str, alphabet: str) -> str:
    name = re.sub(r"LATIN |GREEK |LETTER ", "", unicodedata.name(character, ""))
    for full in (f"MATHEMATICAL {alphabet} {name}", f"{alphabet} {name}"):
        try:
            return unicodedata.lookup(full.replace("LUNATE ", ""))
        except KeyError:
            continue
    return character


def _is_function(node: Element) -> bool:
    base = node[0] if node.tag in _SCRIPTS else node
    return bool(_FUNCTION.fullmatch(base.text or "")) and base.tag in ("mi", "mo")


def _sign(node: Element) -> str:
    """The operator or bracket with which `node` begins, if it does."""
    while node.tag in ("mrow", *_SCRIPTS) and len(node):
        node = node[0]
    return (node.text or "") if node.tag == "mo" else ""


def _spaced(row: list[Element]) -> list[Element]:
    """A row with TeX's thin spaces round the name of a function, and none after a unary sign."""
    spaced: list[Element] = []
    for before, node in zip([None, *row], row, strict=False):
        opens = before is None or (before.tag == "mo" and before.text not in _CLOSING)
        if node.tag == "mo" and node.text in ("−", "+", "±", "∓") and opens:
            node.set("form", "prefix")
        if before is not None and (
            (_is_function(node) and not opens and before.tag != "mspace")
            or (_is_function(before) and _sign(node) not in _OPENING)
        ):
            spaced.append(Element("mspace", width="0.17em"))
        spaced.append(node)
    return spaced


def _mend(node: Element) -> None:
    for name in _NOT_LAYOUT:
        node.attrib.pop(name, None)
    node.text = html.unescape(node.text or "")
    if (variant := node.get("mathvariant", "normal")) != "normal":
        alphabet = variant.upper().replace("BOLD-", "BOLD ")
        node.text = "".join(_letter(character, alphabet) for character in node.text)
        del node.attrib["mathvariant"]
    if node.tag == "mo" and _FUNCTION.fullmatch(node.text):
        node.tag = "mi"
    elif node.tag == "mi" and "Α" <= node.text <= "Ω":
        node.set("mathvariant", "normal")
    elif node.text in ("/", "|", "∂", "∇", "∞", "⊕", "∘", "′", "″"):
        node.tag = "mo"
        node.attrib |= {"lspace": "0", "rspace": "0"}
    for child in node:
        _mend(child)
    if node.tag == "mover" and node[1].text in ("˙", "¨", "¯", "^", "~"):
        node.set("accent", "true")
    elif node.tag == "msup" and node[1].text in ("′", "″"):  # the character is raised already
        node.tag = "mrow"
    if node.tag == "mrow" and [child.text for child in node] == [","]:  # as in 1{,}000
        node[0].set("rspace", "0")
    if node.tag in ("mrow", "mtd", "mstyle", "msqrt"):
        node[:] = _spaced(list(node))


@lru_cache(maxsize=4096)
def typeset(tex: str, *, block: bool = False) -> str:
    """`tex` as a <math> element; or as code, if it cannot be read."""
    readable = re.sub(r"(\\(?:begin|end))\{aligned\}", r"\1{align*}", tex)
    readable = re.sub(r"(?<=\\\\)\[[\d.]+[a-z]{2}\]", "", readable)  # the space after a row
    try:
        math = convert_to_element(readable, display="block" if block else "inline")
        _mend(math)
    except Exception:  # its errors have no common base
        return f"<code>{html.escape(tex)}</code>"
    return tostring(math, encoding="unicode", short_empty_elements=False)
