"""Open, turn and measure a slide deck in Chromium. As a script, it measures a folder of them."""

import sys
from pathlib import Path

import browser
import nbformat
from nbformat import v4

from bate_astro.cli import main

PAGE = "section[data-kind].present"
_MEASURE = """() => {
    const page = Reveal.getCurrentSlide(), room = page.getBoundingClientRect();
    const bottom = page.querySelector(":scope > footer").getBoundingClientRect().top + 6;
    const found = {over: [], type: Infinity, labels: Infinity};
    const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT), things = [];
    while (walker.nextNode()) {
        const text = walker.currentNode, range = new Range();
        range.selectNode(text);
        if (text.data.trim() && !text.parentNode.closest("svg, sub, sup"))
            things.push([text.parentNode, range]);
    }
    for (const thing of page.querySelectorAll("img, mjx-container > svg, table, input, select"))
        things.push([thing, thing]);
    for (const [element, shape] of things) {
        const box = shape.getBoundingClientRect();
        if (!box.width || element.closest("footer")) continue;
        if (box.bottom > bottom || box.right > room.right - 8 || box.left < room.left + 8)
            found.over.push(element.outerHTML.slice(0, 80));
        if (!element.matches("img, input[type=range]"))
            found.type = Math.min(found.type, parseFloat(getComputedStyle(element).fontSize));
        if (element.matches(".ours img")) {  // 12 points, at 100 pixels an inch
            const still = element.closest(".ours").querySelector(":scope > img");
            const tall = element.parentNode.matches(".ours") ? box.height : Infinity;
            const scale = Math.min(box.width / still.naturalWidth, tall / still.naturalHeight);
            found.labels = Math.min(found.labels, (scale * 1200) / 72);
        }
    }
    const errors = page.querySelectorAll("[data-mjx-error], g[fill=red]").length;
    const raw = things.some(([element, shape]) =>  // mathematics that was not typeset
        !element.closest("pre, code, aside") && /\\$|\\\\[a-z(]/.test(shape));
    return {...found, errors, raw, title: page.querySelector("h1, h2, h3, h4")?.innerText};
}"""


def markdown(text, kind="", **metadata):
    return v4.new_markdown_cell(text, metadata={"slideshow": {"slide_type": kind}, **metadata})


def code(source, kind, *outputs):
    metadata = {"slideshow": {"slide_type": kind}}
    return v4.new_code_cell(source, metadata=metadata, outputs=list(outputs))


def notebook(folder, *cells, name="talk"):
    nbformat.write(v4.new_notebook(cells=list(cells)), folder / f"{name}.ipynb")
    return folder / f"{name}.ipynb"


def export(path, out, *flags):
    assert main(["slides", str(path), "--out", str(out), *flags]) == 0
    return out / f"{path.stem}.html"


def shown(tab):
    """The text that the room can see."""
    return tab.locator(PAGE).inner_text()


def show(tab, path, query=""):
    tab.goto("about:blank")
    tab.goto(Path(path).as_uri() + query)
    tab.wait_for_function("window.Reveal?.isReady?.()")


def wait_for_figures(tab):
    tab.wait_for_function(
        "[...document.querySelectorAll('[data-figure]')].every(p => p.querySelector('canvas'))"
    )


def go_to(tab, selector):
    """Turn to the first page that has such an element, before any of its steps."""
    tab.locator(f"section[data-kind]:has({selector})").first.evaluate(
        "page => { const {h, v} = Reveal.getIndices(page); Reveal.slide(h, v, -1); }"
    )


def pages(tab):
    """Turn to each page, unfold it, and yield what runs off it and its smallest type."""
    for number in range(tab.evaluate("Reveal.getTotalSlides()")):
        tab.evaluate(
            """async k => {
                const {h, v} = Reveal.getIndices(Reveal.getSlides()[k]);
                Reveal.slide(h, v, 999);
                if (Reveal.getCurrentSlide().querySelector("canvas"))
                    for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
            }""",
            number,
        )
        yield tab.evaluate(_MEASURE)


def faults(page):
    """What is wrong with a page that `pages` measured."""
    tests = {
        "over": page["over"],
        "type": page["type"] < 20,
        "labels": page["labels"] < 16,
        "errors": page["errors"],
        "raw": page["raw"],
    }
    return {name: page[name] for name, fails in tests.items() if fails}


if __name__ == "__main__":
    measured = []
    with browser.page(1024, 768) as tab:
        for deck in sorted(Path(sys.argv[1]).absolute().glob("*.html")):
            show(tab, deck)
            wait_for_figures(tab)
            for number, page in enumerate(pages(tab), 1):
                measured.append(page)
                if faults(page):
                    print(deck.stem, number, faults(page))
    print(len(measured), "pages;", {k: min(p[k] for p in measured) for k in ("type", "labels")})
