// Turns the steps of a page into reveal.js's fragments.

import { isContent } from "./flow.js";

// The rows of an aligned derivation. The first is shown with the formula.
function laterRows(block) {
  const tables = [...block.querySelectorAll('[data-rows="true"]')].map((formula) =>
    formula.querySelector('[data-mml-node="mtable"]'),
  );
  const rows = (table) => [...(table?.children ?? [])].flatMap((child) =>
    /^m(labeled)?tr$/.test(child.dataset.mmlNode) ? [child] : rows(child),
  );
  return tables.flatMap((table) => rows(table).slice(1));
}

// A page never comes up with only its heading.
export function addSteps(page) {
  let [step, begun] = [-1, false];
  const wait = (node) => {
    node.classList.add("fragment");
    node.dataset.fragmentIndex = step;
  };
  for (const block of page.querySelectorAll(":scope > :not(aside, footer, style, script)")) {
    if (begun && "step" in block.dataset) step++;
    if (step >= 0) wait(block);
    begun ||= isContent(block);
    for (const part of [...laterRows(block), ...block.querySelectorAll(".choices")]) {
      step++;
      wait(part);
      part.classList.toggle("custom", part.matches(".choices")); // its options show from the start
    }
  }
}
