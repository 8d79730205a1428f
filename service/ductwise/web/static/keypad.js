// A keypad for numbers on phones and tablets.
//
// The decimal pad of iOS has no minus and no letters, and in some languages no point. So while such an input has the
// focus, a row of keys stands on top of the pad: a minus, a point, the x of 400x300, and one for the whole keyboard.

import { h } from "./dom.js";

/**
 * The attributes that give an input the keypad: `h("input", { ...keypad(field), … })`.
 * @param {{name?: string, type?: string, kind?: string}} [field] A field of the contract. Without it, any number.
 * @returns {{inputmode?: string}}
 */
export function keypad(field) {
  if (!field || field.kind || ["integer", "number"].includes(field.type ?? "")) return { inputmode: "decimal" };
  return field.type === "string" && /(^|_)size$/.test(field.name ?? "") ? { inputmode: "decimal" } : {};
}

const MARGIN = 8;

/** @type {HTMLInputElement | null} */
let input = null;

/**
 * @param {HTMLInputElement} target
 * @param {string} text
 * @param {number} start
 * @param {number} end
 * @param {SelectionMode} caret
 */
function write(target, text, start, end, caret) {
  target.setRangeText(text, start, end, caret);
  target.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @type {(text: string) => (target: HTMLInputElement) => void} */
const insert = (text) => (target) => write(target, text, target.selectionStart ?? 0, target.selectionEnd ?? 0, "end");

/** @param {HTMLInputElement} target */
function changeSign(target) {
  const isAllChosen = target.selectionStart === 0 && target.selectionEnd === target.value.length;
  if (isAllChosen) insert("-")(target);
  else if (/^[-−]/.test(target.value)) write(target, "", 0, 1, "preserve");
  else write(target, "-", 0, 0, "preserve");
}

/** @param {HTMLInputElement} target */
function openKeyboard(target) {
  target.inputMode = "text";
  // A phone chooses its keyboard when the focus arrives. The view must not take this for the end of an edit.
  const hush = (/** @type {Event} */ event) => event.stopImmediatePropagation();
  const types = ["blur", "focusout", "focus", "focusin"];
  for (const type of types) addEventListener(type, hush, true);
  target.blur();
  target.focus();
  for (const type of types) removeEventListener(type, hush, true);
  target.addEventListener("blur", () => (target.inputMode = "decimal"), { once: true });
  keys.remove();
}

/** @type {[string, string, (target: HTMLInputElement) => void][]} */
const KEYS = [
  ["−", "Minus", changeSign],
  [".", "Decimal point", insert(".")],
  ["×", "By, as in 400x300", insert("x")],
  ["abc", "Letters, for a unit", openKeyboard],
];

/** @type {HTMLElement} */
const keys = h(
  "div",
  // A press on a key must leave the focus in the input, or the pad would close.
  { class: "keypad", onmousedown: (/** @type {Event} */ event) => event.preventDefault() },
  KEYS.map(([text, name, press]) =>
    h("button", { type: "button", tabindex: -1, "aria-label": name, onclick: () => input && press(input) }, text),
  ),
);

/** The pad covers the bottom of the window, and the visual viewport ends where it starts. */
function standOnPad() {
  if (!visualViewport || !keys.isConnected) return;
  document.body.style.setProperty("--pad-top", `${visualViewport.offsetTop + visualViewport.height}px`);
}

/** The browser brings the input clear of the pad, but knows nothing of the keys, nor of an answer that stands on them. */
function makeRoom() {
  standOnPad();
  if (!input || !keys.isConnected) return;
  const { top } = (document.querySelector(".calculator .status") ?? keys).getBoundingClientRect();
  const hidden = input.getBoundingClientRect().bottom + MARGIN - top;
  if (hidden > 0) scrollBy(0, hidden);
}

addEventListener("focusin", ({ target }) => {
  const wanted = target instanceof HTMLInputElement && target.inputMode === "decimal";
  if (!wanted || !matchMedia("(pointer: coarse)").matches) return;
  input = target;
  (target.closest("dialog") ?? document.body).append(keys);
  standOnPad();
});
addEventListener("input", makeRoom);
addEventListener("focusout", () => keys.remove());
visualViewport?.addEventListener("resize", makeRoom);
visualViewport?.addEventListener("scroll", standOnPad);
