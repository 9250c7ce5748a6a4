// Lays a slide's blocks on as many pages as they need. It is done here, with the reader's fonts.

export const PAGE = { width: 1024, height: 768 };
export const ROOM = { width: 960, height: 716 }; // inside the padding that deck.css gives a page
const CONTROL = { height: 52, least: 225, gap: 18, font: '20px Arial, "Liberation Sans", sans-serif' };
const SIZES = ["large", "medium", "small"];

export const isHeading = (block) => /^H\d$/.test(block.tagName);
export const isContent = (block) => !block.matches("h1, h2, h3, h4, h5, h6, aside, footer, style, script");
const used = (page) => page.lastElementChild.getBoundingClientRect().bottom - page.getBoundingClientRect().top;
const spare = (page) => ROOM.height + parseFloat(getComputedStyle(page).paddingTop) - used(page);

// Sets a live figure's controls in as few rows as their words allow, and gives their height.
function arrangeControls(block) {
  const controls = JSON.parse(block.dataset.controls ?? "[]");
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: CONTROL.font });
  const widths = controls.flatMap((words) => words.map((text, k) => ruler.measureText(text).width + (k ? 30 : 0)));
  const across = Math.floor((ROOM.width + CONTROL.gap) / (Math.max(CONTROL.least, ...widths) + CONTROL.gap));
  const rows = Math.ceil(controls.length / Math.max(across, 1));
  block.style.setProperty("--across", Math.ceil(controls.length / rows) || 1);
  return rows * CONTROL.height;
}

// The heights between which a picture is worth showing. A figure's labels are 12 points at
// 100 pixels an inch, and Matplotlib's own are 10, so neither is shown smaller than it was drawn.
function range(block) {
  const { naturalWidth: width, naturalHeight: height } = block.querySelector("img");
  const controls = arrangeControls(block);
  const scales = block.matches(".ours") ? [1, 1.5] : block.matches(".plot") ? [1.2, 2] : [0, 2];
  const [least, most] = scales.map((scale) => height * Math.min(scale, ROOM.width / width) + controls);
  return [least || Math.min(most, 360), most];
}

// A picture in a paragraph becomes a block, sized like a figure, unless it is small or has a size.
export function markPictures(slide) {
  for (const image of slide.querySelectorAll(":scope > :is(p, center) > img:not([width], [height], [style])")) {
    if (image.naturalHeight < 100) continue;
    const before = image.parentNode;
    const [block, after] = [document.createElement("div"), document.createElement(before.tagName)];
    while (image.nextSibling) after.append(image.nextSibling);
    block.className = "picture";
    block.append(image);
    before.after(block, after);
    const isEmpty = (part) => !part.textContent.trim() && !part.querySelector(":not(br)");
    if (isEmpty(before)) Object.assign(block.dataset, before.dataset);
    [before, after].filter(isEmpty).forEach((part) => part.remove());
  }
}

// Moves the end of `node`, which is last on the page, into a copy of it, until the page has room.
function split(node, page) {
  if (node.nodeType === node.TEXT_NODE) {
    const words = node.data.split(/(?<=\s)/);
    const rest = [];
    while (words.length > 1 && spare(page) < 0) {
      rest.unshift(words.pop());
      node.data = words.join("");
    }
    return rest.length ? document.createTextNode(rest.join("")) : null;
  }
  if (node.matches("tr, mjx-container, svg, .picture")) return null;
  const rest = node.cloneNode(false);
  const parts = [...node.childNodes].filter((child) => child.data?.trim() !== "" && !child.matches?.("thead, caption, style, script"));
  while (spare(page) < 0 && parts.length) {
    const last = parts.pop();
    if (!parts.length || last.data) {
      const end = split(last, page);
      if (end) rest.prepend(end);
      if (!parts.length || spare(page) >= 0) break;
    }
    while (last.nextSibling) rest.prepend(node.lastChild);
    rest.prepend(last);
  }
  if (!rest.firstChild) return null;
  if (node.tHead) rest.prepend(node.tHead.cloneNode(true));
  if (node.tagName === "OL") rest.start = node.start + node.children.length;
  for (const name of ["id", "data-step", "data-page"]) rest.removeAttribute(name);
  return rest;
}

// The last resort, for what cannot be parted and would be cut off.
function squeeze(block, page) {
  const height = Math.max(block.offsetHeight + spare(page), 100);
  if (block.matches(".picture")) block.style.height = `${height}px`;
  else block.style.zoom = (Number(block.style.zoom) || 1) * Math.min(height / block.offsetHeight, 1);
}

// Fills `page` from the front of `blocks`.
function fill(page, blocks) {
  const hasContent = () => [...page.children].some((block) => isContent(block) && block !== blocks[0]);
  while (blocks.length) {
    const [block] = blocks;
    if (hasContent() && "page" in block.dataset) break;
    page.append(block);
    if (block.matches(".picture")) block.style.height = `${range(block)[0]}px`;
    if (spare(page) >= 0) {
      blocks.shift();
      continue;
    }
    const long = block.offsetHeight > ROOM.height - 90 && block.offsetHeight + spare(page) > 200;
    const rest = (!hasContent() || long) && split(block, page);
    if (rest) blocks[0] = rest;
    else if (!hasContent()) squeeze(blocks.shift(), page);
    else {
      block.remove();
      // What announces a block goes with it.
      const announces = (last) => isHeading(last) || last.matches(".lead");
      while (announces(page.lastElementChild) && [...page.children].slice(0, -1).some(isContent)) {
        blocks.unshift(page.removeChild(page.lastElementChild));
      }
    }
    break;
  }
  for (const picture of page.querySelectorAll(":scope > .picture")) {
    picture.dataset.room = Math.floor(Math.min(range(picture)[1], picture.offsetHeight + spare(page)));
    picture.style.height = `${picture.dataset.room}px`;
  }
}

function pagesOf(slide, blocks, title, size) {
  const pages = [];
  do {
    const page = slide.cloneNode(false);
    slide.before(page);
    page.dataset.size = size;
    if (title && !(blocks[0] && isHeading(blocks[0]))) {
      page.appendChild(title.cloneNode(true)).removeAttribute("id");
    }
    fill(page, blocks);
    title = [...page.children].findLast(isHeading);
    pages.push(page);
  } while (blocks.length);
  return pages;
}

// Replaces a slide with its pages, which all have its notes. Any with no heading repeats `title`.
// Its type is the largest that costs no page, though a picture or a derivation leaves less choice.
export function flow(slide, title) {
  const notes = slide.removeChild(slide.lastElementChild);
  const sizes = SIZES.slice(slide.querySelector(".picture, .line") ? 1 : 0);
  const counts = sizes.map((size) => {
    const trial = pagesOf(slide, [...slide.cloneNode(true).children], title, size);
    trial.forEach((page) => page.remove());
    return trial.length;
  });
  const pages = pagesOf(slide, [...slide.children], title, sizes[counts.indexOf(Math.min(...counts))]);
  slide.remove();
  for (const page of pages) page.append(notes.cloneNode(true));
  return pages;
}
