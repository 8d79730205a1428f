// The table of a preview's columns: a row for each, with what it is read as, its unit and its first values.

import { h, label, option, prose } from "../dom.js";
import { pretty } from "../units.js";
import { isEmpty, isIgnored } from "./choices.js";

/**
 * @typedef {import("./choices.js").Column} Column
 * @typedef {(column: Column, field: string | null, unit?: string) => void} OnChange
 */

/** @type {(symbol: string) => string} */
export const unitText = (symbol) => (symbol === "1" ? "0 to 1" : pretty(symbol));

/** @type {(column: Column) => string} */
export const nameOf = ({ heading, letter }) => heading || `Column ${letter}`;

/**
 * @param {Column} column
 * @param {string[]} units
 * @param {OnChange} onChange
 */
function unitPicker(column, units, onChange) {
  if (units.length < 2) return null;
  const attributes = {
    id: `column-unit-${column.letter}`,
    class: column.assumed && "assumed",
    "aria-label": `Unit of ${nameOf(column)}`,
    onchange: (/** @type {{target: HTMLSelectElement}} */ { target }) => onChange(column, column.field, target.value),
  };
  const choices = units.map((symbol) => option(symbol, unitText(symbol), column.unit));
  return h("select", attributes, !column.unit && option("", "As written", ""), choices);
}

/**
 * @param {Column} column
 * @param {import("./choices.js").Preview["fields"]} fields
 * @param {boolean} isProposed Whether nothing but its place says which field it is.
 * @param {string[]} unread The ways to leave it unread. If it is not read, the first is its present one.
 * @param {OnChange} onChange
 */
function columnRow(column, fields, isProposed, unread, onChange) {
  const { letter, heading, field, unit, assumed, note, values } = column;
  const attributes = {
    id: `column-field-${letter}`,
    class: (isProposed && "assumed") || (!field && "unread"),
    "aria-label": `Read ${nameOf(column)} as`,
    onchange: (/** @type {{target: HTMLSelectElement}} */ { target }) => onChange(column, target.value || null),
  };
  const choices = fields.map(({ name }) => option(name, label(name), field));
  const ways = unread.map((text, at) => h("option", { value: "", selected: !field && at === 0 }, text));
  const units = fields.find(({ name }) => name === field)?.units ?? [];
  const shown = values.map((value) => h("span", null, (field && value.replace(/(?<=\d ).+/, pretty)) || value || "—"));
  const doubt = assumed && unit && `No unit is given, so it is taken as ${unitText(unit)}. `;
  return h(
    "li",
    { "data-column": letter },
    h("div", { class: "column-name" }, h("span", { class: "muted" }, letter), h("b", null, heading)),
    h("select", attributes, ways, choices),
    unitPicker(column, units, onChange) ?? h("span"),
    h("div", { class: field ? "column-values" : "column-values muted" }, shown),
    (doubt || note) && h("p", { class: "column-note" }, doubt && h("span", { class: "doubt" }, doubt), prose(note)),
  );
}

/**
 * @param {import("./choices.js").Preview} preview
 * @param {import("./choices.js").Query} query
 * @param {Set<string>} proposed The letters of the columns whose field rests on their place alone.
 * @param {OnChange} onChange
 */
export function columnList({ columns, fields, separator }, query, proposed, onChange) {
  // A file's column of numbers that is not read gets a warning with each answer, until the user says to ignore it.
  const unread = (/** @type {Column} */ column) =>
    separator || column.field ? ["Not read"] : isIgnored(query, column) ? ["Ignored"] : ["Not read", "Ignored"];
  const sorted = fields.length > 8 ? fields.toSorted((a, b) => a.name.localeCompare(b.name)) : fields;
  const titles = ["Column", "Read as", "Unit", "First values"].map((title) => h("span", null, title));
  return h(
    "ul",
    { class: "column-list", "aria-label": "Columns" },
    h("li", { class: "muted", "aria-hidden": "true" }, titles),
    columns
      .filter((column) => column.field || !isEmpty(column))
      .map((column) => columnRow(column, sorted, proposed.has(column.letter), unread(column), onChange)),
  );
}
