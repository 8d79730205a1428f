// A button that opens a short list of actions.

import { button, h, put } from "../../dom.js";

/** @typedef {string | [text: string, action: () => void, isDisabled?: boolean]} Entry A text alone is a heading. */

/**
 * @param {string} text
 * @param {() => Entry[]} entries They are listed anew each time that the menu opens.
 * @returns {HTMLDetailsElement}
 */
export function menu(text, entries) {
  const [summary, list] = [h("summary", { role: "button" }, text), h("div", { class: "card" })];
  /** @type {HTMLDetailsElement} */
  const element = h("details", { class: "menu" }, summary, list);
  const close = () => {
    element.open = false;
    summary.focus();
  };
  /** @param {Entry} entry */
  const drawn = (entry) => {
    if (typeof entry === "string") return h("p", { class: "muted" }, entry);
    const [words, action, disabled] = entry;
    const onclick = () => {
      close();
      action();
    };
    return button(words, onclick, { disabled });
  };
  summary.addEventListener("click", () => put(list, entries().map(drawn)));
  element.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, ({ target }) => (element.open &&= target instanceof Node && element.contains(target)));
  return element;
}
