// What can be taken away from a file's result.

import { copyText } from "../copy.js";
import { button, h } from "../dom.js";
import { formatOf, HTML, save } from "./saving.js";

/**
 * A button for each media type, with the report first.
 * @param {string[]} types
 * @param {(type: string) => void} get
 * @param {unknown} more What stands behind them.
 */
export function downloadBar(types, get, more) {
  const sorted = types.toReversed().toSorted((a, b) => Number(b === HTML) - Number(a === HTML));
  const offer = (/** @type {string} */ type) =>
    button(type === HTML ? "Open the report" : `Save ${formatOf(type).label}`, () => get(type), {
      class: type === HTML && "primary",
    });
  return h("div", { class: "bar downloads" }, sorted.map(offer), more);
}

/** @type {(text: string, document: object, file: File, ending: string) => HTMLElement} */
export const jsonButton = (text, document, file, ending) =>
  button(text, () => save(new Blob([JSON.stringify(document, null, 2)]), file, ending), {
    title: "Save it as JSON, to edit and drop here again",
  });

/** @param {string} text The command. */
export function curlPanel(text) {
  const command = h("pre", null, text);
  /** @type {HTMLElement} */
  const copy = button("Copy", () => copyText(command, copy), { "aria-live": "polite" });
  return h(
    "details",
    null,
    h("summary", { class: "muted" }, "The same with curl"),
    h("div", { class: "copy" }, command, h("div", null, copy)),
  );
}
