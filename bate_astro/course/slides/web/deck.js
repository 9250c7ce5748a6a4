// Starts a deck: typeset, lay out the pages, hand them to reveal.js, and wake the figures.
/* global MathJax, Reveal, RevealNotes */

import { PAGE, ROOM, flow, isHeading, markPictures } from "./flow.js";
import { narrow, narrowFormulas } from "./narrow.js";
import { addSteps } from "./steps.js";

const KEYS = "→ next · S presenter’s view · O overview · ? all keys";
const [LEFT, N] = [37, 78]; // key codes
const IN_PRESENTERS_VIEW = /receiver/i.test(location.search);
const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

// A slide and its subslides make one column of the overview.
function layOut() {
  const bench = document.getElementById("bench");
  narrowFormulas(MathJax.startup.document.math, ROOM.width);
  const columns = [];
  let title;
  for (const slide of [...bench.children]) {
    markPictures(slide);
    narrow(slide, ROOM.width);
    if (slide.dataset.kind === "slide" || !columns.length) columns.push([]);
    const pages = flow(slide, columns.at(-1).length ? title : null);
    title = [...pages.at(-1).children].findLast(isHeading);
    columns.at(-1).push(...pages);
  }
  columns.flat().forEach((page, k, all) => {
    addSteps(page);
    add(add(page, "footer", { textContent: `${k + 1} / ${all.length}` }), "span", { textContent: k ? "" : KEYS });
  });
  for (const pages of columns) add(document.querySelector(".slides"), "section").append(...pages);
  bench.remove();
}

// The still stays for printing, and for wherever the runtime is not to be found.
function wakeFigures() {
  const { runtime } = document.body.dataset;
  if (!runtime || IN_PRESENTERS_VIEW) return;
  const places = document.querySelectorAll("[data-figure]");
  for (const place of places) {
    place.appendChild(place.querySelector("img").cloneNode()).className = "on-paper";
    place.dataset.preventSwipe = "";
  }
  add(document.head, "link", { rel: "stylesheet", href: `${runtime}/live.css` }).onload = refit;
  add(document.head, "script", { src: `${runtime}/live.js` }).onerror = () => {
    const text = `A still: the folder ${runtime.split("/")[0]} is not beside this file.`;
    for (const place of places) place.closest("section").querySelector("footer span").textContent = text;
  };
}

const refit = () => window.dispatchEvent(new Event("resize"));
const letGo = () => document.activeElement?.closest(".bate-figure") && document.activeElement.blur();

// A figure's controls keep the keys, but for Escape and those that a presenter's clicker sends.
function passKeys(event) {
  if (!event.target.closest?.(".bate-figure") || !["PageDown", "PageUp", "Escape"].includes(event.key)) return;
  event.preventDefault();
  event.stopPropagation();
  letGo();
  if (event.key === "PageDown") Reveal.next();
  if (event.key === "PageUp") Reveal.prev();
}

// The presenter's view would send a key round by its preview, which is slow and loses quick presses.
function takeKey(event) {
  if (event.target.matches?.("select") || !/^(Arrow|Page| $)/.test(event.key)) return;
  event.preventDefault();
  event.stopPropagation();
  Reveal.triggerKey(event.key === " " && event.shiftKey ? LEFT : event.keyCode);
}

function hearPresenter({ source, data }) {
  if (/"reveal-notes".*"(connected|heartbeat)"/.test(data)) source.addEventListener("keydown", takeKey, true);
}

async function start() {
  await MathJax.startup.defaultPageReady();
  // Pictures must be measured, but one from a dead network must not hold up the lecture.
  const decoded = Promise.allSettled([...document.images].map((image) => image.decode()));
  await Promise.race([decoded, new Promise((done) => setTimeout(done, 4000))]);
  layOut();
  await Reveal.initialize({
    ...PAGE,
    margin: 0,
    minScale: 0.05,
    maxScale: 10,
    center: false,
    hash: true,
    navigationMode: "linear",
    transition: "none",
    backgroundTransition: "none",
    controlsTutorial: false,
    scrollActivationWidth: null,
    pdfSeparateFragments: false,
    keyboard: { [N]: () => Reveal.getPlugin("notes").open() }, // as well as S
    plugins: [RevealNotes],
  });
  Reveal.on("slidechanged", letGo);
  Reveal.on("overviewhidden", refit);
  window.addEventListener("keydown", passKeys, true);
  window.addEventListener("message", hearPresenter);
  wakeFigures();
}

window.MathJax = {
  tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]] },
  svg: { fontCache: "none" }, // so that a formula can be copied to another page, or to the notes
  options: { enableMenu: false, renderActions: { assistiveMml: [] } },
  startup: { elements: ["#macros", "#bench"], pageReady: start },
};
