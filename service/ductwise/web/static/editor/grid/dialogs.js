// The grid's small dialogs: which columns to show, and the keys.

import { button, h } from "../../dom.js";
import { plainWords } from "../../messages.js";
import { KEYS } from "./keys.js";

/**
 * Shows a dialog, which is removed when it closes.
 * @param {string} title
 * @param {string} style
 * @param {unknown} content
 * @returns {HTMLDialogElement}
 */
export function openDialog(title, style, content) {
  const head = h(
    "div",
    { class: "grid-dialog-head" },
    h("h2", null, title),
    button("Done", () => dialog.close(), { class: "primary" }),
  );
  const dialog = h(
    "dialog",
    { class: `grid-dialog ${style}`, "aria-label": title, onclose: () => dialog.remove() },
    head,
    content,
  );
  // A form's labels find their inputs by id, so the dialog must come before any other form of the page.
  document.body.prepend(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * @param {import("./columns.js").Columns} columns
 * @param {(name: string) => void} onChange
 */
export function chooseColumns(columns, onChange) {
  const { optional, added } = columns;
  const items = optional.map(({ name, label, description }) => {
    const onchange = () => {
      if (!added.delete(name)) added.add(name);
      onChange(name);
    };
    const box = h("input", {
      type: "checkbox",
      value: name,
      checked: added.has(name),
      disabled: columns.needed.has(name),
      onchange,
    });
    return h("label", null, box, h("b", null, label), h("span", { class: "muted" }, plainWords(description)));
  });
  const oninput = () => {
    for (const item of items) item.hidden = !item.textContent.toLowerCase().includes(filter.value.trim().toLowerCase());
  };
  const filter = h("input", { type: "search", "aria-label": "Find a column", placeholder: "Find a column", oninput });
  const hint = h("p", { class: "muted" }, "A column that holds a value is always shown.");
  const dialog = openDialog("Columns", "grid-columns", [filter, hint, h("div", { class: "grid-choices" }, items)]);
  filter.focus();
  return dialog;
}

export function showKeys() {
  const lines = KEYS.map(([keys, meaning]) => [h("dt", null, keys), h("dd", null, meaning)]);
  openDialog("Keys", "grid-keys", [h("dl", null, lines), h("p", { class: "muted" }, "On a Mac, use ⌘ for Ctrl.")]);
}
