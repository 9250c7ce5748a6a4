// Makes a slide's blocks fit its width, with no type smaller than the floor.
/* global MathJax */

const FLOOR = 20; // pixels, on a page of 1024 by 768

const sizeOf = (node) => parseFloat(getComputedStyle(node).fontSize);
const widthOf = (node) => node.getBoundingClientRect().width;
const TOKEN = /\\(?:begin|end)\{[^}]*\}|\\[a-zA-Z]+|\\.|[^]/g;
const SEAMS = [/^\\q?quad$/, /^(=|\\approx|\\le|\\ge|\\to)$/, /^[+-]$/];

// TeX in parts, each beginning at a seam that is outside all braces and brackets.
function cut(tex, seam) {
  const parts = [""];
  let depth = 0;
  for (const token of tex.match(TOKEN)) {
    if (!depth && seam.test(token) && /[^\s=^_({]\s*$/.test(parts.at(-1))) parts.push("");
    if (/^([{([]|\\left$|\\begin)/.test(token)) depth++;
    if (/^([})\]]|\\right$|\\end)/.test(token)) depth--;
    parts[parts.length - 1] += token;
  }
  return parts;
}

// MathJax breaks no lines. So a formula that is too wide is set as several, which can wrap.
function setWithin(formula, tex, style, room, seams) {
  const needed = (sizeOf(formula) * room) / widthOf(formula.firstChild);
  if (needed >= FLOOR + 2 || !seams.length) {
    formula.style.fontSize = `min(1em, ${needed}px)`;
    return;
  }
  const holder = document.createElement("span");
  holder.className = formula.hasAttribute("display") ? "broken equation" : "broken";
  formula.replaceWith(holder);
  for (const part of cut(tex, seams[0])) {
    const bare = part.replace(/^\\q?quad/, "");
    const next = MathJax.tex2svg(`${style} ${bare === part && holder.firstChild ? "{}" : ""}${bare}`, { display: false });
    if (bare !== part && holder.firstChild) holder.append("\u2003");
    holder.append(next, "\u200b");
    setWithin(next, bare, style, room, seams.slice(1));
  }
}

// A line may break on either side of a formula, which would strand a full stop or a bracket.
function holdPunctuation(formula) {
  const [before, after] = [formula.previousSibling, formula.nextSibling];
  const opening = before?.data?.match(/[([]$/);
  const closing = after?.data?.match(/^[.,;:?!)\]°’']+/);
  if (!opening && !closing) return;
  const whole = Object.assign(document.createElement("span"), { className: "whole" });
  formula.replaceWith(whole);
  if (opening) before.data = before.data.slice(0, -1);
  if (closing) after.data = after.data.slice(closing[0].length);
  whole.append(opening?.[0] ?? "", formula, closing?.[0] ?? "");
}

export function narrowFormulas(items, room) {
  for (const { typesetRoot: formula, math, display } of items) {
    Object.assign(formula, { role: "img", ariaLabel: math });
    formula.dataset.rows = /^\s*\\begin\{(align|gather|eqnarray|split|multline)/.test(math);
    if (formula.closest("aside") || formula.firstChild.getAttribute("width") === "100%") continue;
    if (!display) holdPunctuation(formula);
    const style = display || math.includes("\\displaystyle") ? "\\displaystyle" : "";
    const indented = formula.closest("li, .line, .whole, blockquote") ? 84 : 0;
    setWithin(formula, math.replace("\\displaystyle", ""), style, room - indented, SEAMS);
  }
}

// Printed columns would be spoilt by wrapping. As a table they take less room, and can be parted.
function tabulate(pre) {
  const lines = [...pre.children].map((line) => line.textContent);
  const length = Math.max(...lines.map((line) => line.length));
  const blank = (k) => lines.every((line) => (line[k] ?? " ") === " ");
  const starts = [...Array(length).keys()].filter((k) => !k || (k > 2 && !blank(k) && blank(k - 1) && blank(k - 2)));
  if (lines.length < 2 || starts.length < 3) return;
  const table = document.createElement("table");
  Object.assign(table.dataset, pre.dataset);
  table.className = "printed";
  for (const line of lines) {
    const row = table.insertRow();
    starts.forEach((start, k) => (row.insertCell().textContent = line.slice(start, starts[k + 1]).trim()));
  }
  pre.replaceWith(table);
}

// The columns that do not fit go to another table, under a copy of the first column.
function part(table, room) {
  const count = Math.max(...[...table.rows].map((row) => row.cells.length));
  if (widthOf(table) <= room || count < 3 || table.querySelector("[colspan], [rowspan]")) return;
  const rest = table.cloneNode(true);
  let kept = count;
  while (widthOf(table) > room && kept > 2) {
    kept--;
    for (const row of table.rows) row.cells[kept]?.remove();
  }
  for (const row of rest.rows) [...row.cells].slice(1, kept).forEach((cell) => cell.remove());
  rest.removeAttribute("data-step");
  table.after(rest);
  part(rest, room);
}

// Limits a block's type until it is not too wide. Returns false if even the floor is too large.
function shrink(block, tooWide) {
  for (let size = sizeOf(block) - 1; tooWide() && size >= FLOOR; size--) block.style.setProperty("--most", `${size}px`);
  return !tooWide();
}

// This is done in the largest type, so that it holds for all.
export function narrow(slide, room) {
  for (const node of slide.querySelectorAll(":scope > :not(aside), :scope > :not(aside) *")) {
    if (!node.closest("mjx-container, svg, sub, sup") && sizeOf(node) < FLOOR) {
      node.style.setProperty("font-size", `${FLOOR}px`, "important");
    }
  }
  for (const pre of slide.querySelectorAll(":scope > pre")) {
    const wraps = () => [...pre.children].some((line) => line.offsetHeight > 2 * sizeOf(line));
    if (!shrink(pre, wraps) && pre.matches(".output")) tabulate(pre);
  }
  for (const table of slide.querySelectorAll(":scope > table, :scope > :not(aside) table")) {
    const tooWide = () => widthOf(table) > room;
    const hasProse = [...table.querySelectorAll("td")].some((cell) => cell.textContent.length > 30);
    table.style.width = "max-content";
    const unwrapped = hasProse ? !tooWide() : shrink(table, tooWide); // figures are better unwrapped
    table.style.width = "";
    if (!unwrapped) {
      table.classList.add("wide");
      table.style.setProperty("--most", `${FLOOR + 4}px`);
      shrink(table, tooWide);
    }
    part(table, room);
  }
  for (const block of slide.children) {
    if (block.scrollWidth > room + 16) block.style.zoom = room / block.scrollWidth; // or it is cut off
  }
}
