// Elements are only ever made from nodes and text, never from markup, so users' text stays text.

import { inPageWords } from "./messages.js";

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return put(element, children);
}

/** Replaces the children. Lists are flattened, and what is null, false or empty is left out. */
export function put(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, onclick, attributes) => h("button", { type: "button", onclick, ...attributes }, text);

export const option = (value, text, chosen) => h("option", { value, selected: value === chosen }, text);

/** Text for a programmer, with code in backticks. */
export const withCode = (text) => text.split("`").map((part, index) => (index % 2 ? h("code", null, part) : part));

/** A text of the service, in the page's words. `wording` is a view's own names and cures: see `messages.js`. */
export const prose = (text, wording = {}) =>
  inPageWords(text, wording).map(({ text: part, kind }) =>
    kind === "words" ? part : kind === "name" ? h("span", { class: "named" }, part) : h("code", null, part),
  );

export const note = (kind, message, wording = {}) => h("p", { class: `note ${kind}` }, prose(message, wording));

export const uniqueNotes = (kind, faults, wording = {}) =>
  [...new Set(faults.map((one) => one.message))].map((one) => note(kind, one, wording));

const SPELLINGS = { si: "SI", ip: "IP", pvc: "PVC", en1505: "EN 1505", en1506: "EN 1506", id: "ID" };

/** `friction_rate` as "Friction rate". */
export function label(name) {
  const words =
    SPELLINGS[name] ??
    name
      .replace(/[_-]/g, " ")
      .replace(/^en(?=\d)/, "EN ")
      .replace("merv", "MERV")
      .replace(/\b(sfp|nc|nr|rc)\b/, (word) => word.toUpperCase())
      .replace("dba", "A-weighted level")
      .replace(/\b([ur]) value/, (_, letter) => `${letter.toUpperCase()}-value`);
  return name.includes("/") || name.includes(",") ? name : words[0].toUpperCase() + words.slice(1);
}

/** Radio buttons in a row, which the arrow keys move between. `choices` holds [value, text]. */
export const segments = (name, choices, chosen, onchange) =>
  choices.map(([value, text]) =>
    h(
      "label",
      null,
      h("input", { type: "radio", name, value, checked: value === chosen, onchange: () => onchange(value) }),
      h("span", null, text),
    ),
  );

/** A value that the browser keeps if it may. `area` is "localStorage" or "sessionStorage". */
export function stored(area, name) {
  let value = null;
  try {
    value = window[area].getItem(`ductwise.${name}`);
  } catch {
    // Storage is switched off: the value then lasts as long as the page.
  }
  return {
    get: () => value,
    set(next) {
      value = next;
      try {
        window[area].setItem(`ductwise.${name}`, next);
      } catch {
        // As above.
      }
    },
  };
}
