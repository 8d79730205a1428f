// A field for one number refuses a paste of several cells. The service would take `2⇥500` for 2 500.

import { h } from "./dom.js";

const SEVERAL_NUMBERS = /\d[^\t\r\n]*[\t\r\n]\s*[+−-]?[.,]?\d/;

/**
 * The `onpaste` of an input that stands in an `.entry`.
 * @param {ClipboardEvent} event
 */
export function refuseSeveralCells(event) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  if (!input.inputMode || !SEVERAL_NUMBERS.test(event.clipboardData?.getData("text/plain") ?? "")) return;
  event.preventDefault();
  const entry = input.closest(".entry");
  if (entry?.nextElementSibling?.matches(".several")) return;
  const words = "Nothing was pasted, since that is several cells. Copy one.";
  const remark = h("p", { class: "note warning several", role: "status" }, words);
  entry?.after(remark);
  input.addEventListener("input", () => remark.remove(), { once: true });
}
