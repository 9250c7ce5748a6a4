// Deal each booklet's blocks into pages that fit both A4 and Letter. A booklet gets an even number
// of pages, so that it starts a new sheet when the class is printed on both sides.
(() => {
  const MM = 96 / 25.4;
  const HEIGHT = 226 * MM; // a page's, less its running head, and a little for a printer's rounding

  const made = (tag, name, text = "") =>
    Object.assign(document.createElement(tag), { className: name, textContent: text });

  // A block that is taller than a page is dealt a piece at a time.
  const measured = (block) => {
    const style = getComputedStyle(block);
    const height = block.offsetHeight + parseFloat(style.marginTop) + parseFloat(style.marginBottom);
    if (height > HEIGHT && block.matches("div")) return [...block.children].flatMap(measured);
    return [{ block, height: Math.min(HEIGHT, height + (block.dataset.room ?? 0) * MM) }];
  };

  const booklets = [...document.querySelectorAll(".booklet")];
  const contents = booklets.map((booklet) => [...booklet.children].flatMap(measured));
  booklets.forEach((booklet, k) => {
    const pages = [];
    let left = 0;
    for (const { block, height } of contents[k]) {
      if (height > left || block.matches(".fresh")) {
        pages.push(made("div", "page"));
        left = HEIGHT;
      }
      pages.at(-1).append(block);
      left -= height;
    }
    if (pages.length % 2) {
      pages.push(made("div", "page"));
      pages.at(-1).append(made("p", "quiet", "More room to work."));
    }
    pages.forEach((page, n) => {
      const head = made("header", "quiet");
      head.append(made("span", "", booklet.dataset.head));
      head.append(made("span", "", `Page ${n + 1} of ${pages.length}`));
      page.prepend(head);
    });
    booklet.replaceChildren(...pages);
  });
})();
