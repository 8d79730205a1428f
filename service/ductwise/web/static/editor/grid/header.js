// The grid's line of headings, with their units.

import { h } from "../../dom.js";
import { plainWords } from "../../messages.js";
import { pretty, symbolOf, unitBeside } from "../../units.js";
import { holdsNumbers } from "./cell_text.js";
import { headingOf } from "./columns.js";

/** @typedef {import("./columns.js").Field} Field */

export const RESULTS = [
  { name: "flow", kind: "flow", title: "Flow" },
  { name: "velocity", kind: "velocity", title: "Velocity" },
  { name: "pressure_drop", kind: "pressure", title: "Loss" },
];

/**
 * @param {Field[]} fields
 * @param {string} screen
 */
export function headerRow(fields, screen) {
  /** @type {(name: string, text: string, unit: string, title: string | null, style?: string) => HTMLElement} */
  const heading = (name, text, unit, title, style = "") =>
    h(
      "div",
      { role: "columnheader", class: style, "data-name": name, title },
      h("b", null, text),
      h("span", null, unit),
    );
  return h(
    "div",
    { role: "row", class: "grid-head", "aria-rowindex": 1 },
    fields.map((field) => {
      const unit = unitBeside(field.item ?? field, "", screen);
      const title = `${field.label}. ${plainWords(field.description)}`;
      return heading(field.name, headingOf(field), unit, title, holdsNumbers(field) ? "number" : "");
    }),
    RESULTS.map(({ name, kind, title }) =>
      heading(`result-${name}`, title, pretty(symbolOf(kind, screen)), null, "solved"),
    ),
  );
}
