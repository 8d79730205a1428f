// A paste into a form's list, such as a fan's curve: where its rows go, and how it is taken back.

import { button, h, put } from "../dom.js";
import { carried, mapValue, shown, unitBeside } from "../units.js";
import { isBlank } from "../values.js";
import { readPasted } from "./pasted.js";

/**
 * @typedef {Record<string, string>} Item A row of the list, by the names of its columns.
 *
 * @typedef {object} List A list, and the place in it that is pasted into.
 * @property {string} name
 * @property {string} units The page's.
 * @property {Record<string, string>} unitOf The unit of each column that has one of its own.
 * @property {Item[]} items
 * @property {string[]} columns
 * @property {number} row
 * @property {number} column
 *
 * @typedef {object} Host The form that holds the list.
 * @property {Record<string, any>} values
 * @property {any[]} fields
 * @property {any} layout
 * @property {string} system
 * @property {(layout: any, system: string) => void} draw
 * @property {(name: string) => void} onChange
 *
 * @typedef {object} Paste The last paste into a form. It outlives the list's table, which is drawn anew.
 * @property {string} name The list's.
 * @property {string} system The units of the bare numbers in `before`.
 * @property {Record<string, any>} before The values that it replaced or cleared.
 * @property {boolean} isReplacement Whether it took the place of another list.
 * @property {string} after The list's cells. Once they are edited, the paste is no longer taken back.
 */

// These fields describe the fan whose curve was there before, or how that fan ran.
const OF_THE_FAN = /^(curve_density|outlet_.*|flow|total_efficiency|(total|static)_pressure)$|(speed|frequency|power)$/;
// One number, even with a unit, is pasted into its cell as it would be typed.
const SEVERAL_CELLS = /\S\s*[\t\n\r;|]\s*\S|\d,? +[+−-]?(?!\d{3}(?:[.,]\d+)?(?: ?[a-z].*)?$|\d+\/)\d|\d,\d+,\d|\d+(?: \d+){2}/i;
// In a list of pairs `1000,85` and `500 850` may be one number or two, so the user is asked. `0,85` is one.
const ONE_OR_TWO = /^(?!0,\d{1,2}$)[\d.]+[, ][+−-]?[\d.]+$/;

/** @type {WeakMap<Host, Paste>} */
const pastes = new WeakMap();

/** @type {(text: string, columnCount: number) => boolean} */
export const isTable = (text, columnCount) =>
  SEVERAL_CELLS.test(text.trim()) || (columnCount > 1 && ONE_OR_TWO.test(text.trim()));

/** @type {(value: any) => string} */
const cellsOf = (value) =>
  value && typeof value === "object" ? Object.values(value).map(cellsOf).filter(Boolean).join("\t") : `${value ?? ""}`;

/**
 * The list once the text is pasted at a cell, or null if the user gives up.
 *
 * A table replaces the whole list, so that two fans never mix. Only one row changes just its row, columns that are as
 * long as the list fill empty ones, and rows under the last one are added to a list that is no curve.
 *
 * @param {string} text
 * @param {List} list
 * @returns {Promise<{items: Item[], isReplacement: boolean} | null>}
 */
export async function afterPaste(text, { name, units, unitOf, items, columns, row, column }) {
  const isFree = (/** @type {string} */ field) => items.every((item) => isBlank(item[field]));
  /** @type {(rows: Item[]) => [string, Item[]]} */
  const outcome = (rows) => {
    if (!items.length) return ["Use", rows];
    if (rows.length === 1 && row < items.length) return ["Use", items.with(row, { ...items[row], ...rows[0] })];
    if (rows.length === items.length && [columns[column], ...rows.flatMap(Object.keys)].every(isFree))
      return ["Fill in", items.map((item, at) => ({ ...item, ...rows[at] }))];
    const isAdded = row >= items.length && (name !== "curve" || rows.length === 1);
    return isAdded ? ["Add", [...items, ...rows]] : [`Replace the ${name} with`, rows];
  };
  const lines = text.trim().split(/[\r\n]+/);
  const isWholeTable = lines.length > 1 && isTable(lines.at(-1) ?? "", columns.length) && !isFree(columns[column]);
  const fields = columns.slice(isWholeTable ? 0 : column);
  // One row joins the others, so its bare numbers are in the units of their headings.
  const place = { units, fields, unitOf: lines.length === 1 ? unitOf : {} };
  const rows = await readPasted(text, name, { ...place, verb: (read) => outcome(read)[0] });
  const pasted = rows && outcome(rows)[1];
  return pasted && { items: pasted, isReplacement: pasted === rows && items.length > 0 };
}

/**
 * @param {Host} form
 * @param {Record<string, any>} values
 * @param {string} list The name of the list that gets the focus.
 */
function setValues(form, values, list) {
  form.values = { ...form.values, ...values };
  form.draw(form.layout, form.system);
  for (const name of Object.keys(values)) form.onChange(name);
  document.getElementById(`field-${list}`)?.focus();
}

/**
 * Puts a pasted list into the form.
 * @param {Host} form
 * @param {string} name
 * @param {unknown[]} list
 * @param {boolean} isReplacement
 */
export function applyPaste(form, name, list, isReplacement) {
  const before = { [name]: form.values[name] ?? [] };
  pastes.set(form, { name, system: form.system, before, isReplacement, after: cellsOf(list) });
  setValues(form, { [name]: list }, name);
}

/** @type {(form: Host, name: string) => Paste | undefined} */
function lastPaste(form, name) {
  const paste = pastes.get(form);
  return paste?.name === name && paste.after === cellsOf(form.values[name]) ? paste : undefined;
}

/**
 * Takes back the paste, if that was the list's last change, and says whether it did.
 * @param {Host} form
 * @param {string} name
 */
export function undoPaste(form, name) {
  const paste = lastPaste(form, name);
  if (!paste) return false;
  pastes.delete(form);
  /** @type {(field: any, text: string) => string} */
  const carry = (field, text) => carried(field, text, paste.system, form.system);
  const fields = form.fields.filter((field) => field.name in paste.before);
  const values = fields.map((field) => [field.name, mapValue(field, paste.before[field.name], carry)]);
  setValues(form, Object.fromEntries(values), name);
  return true;
}

/**
 * After a curve has replaced another, the values that may still be the other fan's, with a button that clears them.
 * @param {Host} form
 * @param {Paste} paste
 */
function leftOvers(form, paste) {
  const isReplaced = paste.name === "curve" && paste.isReplacement && paste.system === form.system;
  const kept = form.fields.filter(({ name }) => isReplaced && OF_THE_FAN.test(name) && !isBlank(form.values[name]));
  if (!kept.length) return null;
  const clear = () => {
    for (const { name } of kept) paste.before[name] = form.values[name];
    setValues(form, Object.fromEntries(kept.map(({ name, item }) => [name, item ? [] : ""])), paste.name);
  };
  const inWords = (/** @type {any} */ field) => {
    const text = field.item ? "" : shown(field, form.values[field.name], form.system);
    const unit = field.item || field.kind === "fraction" ? "" : unitBeside(field, text, form.system);
    return `${field.label.toLowerCase()} ${text} ${unit}`;
  };
  return h(
    "p",
    { class: "note warning" },
    `Given with the curve before this one: ${kept.map((field) => inWords(field).trim()).join(", ")}. `,
    button(kept.length > 1 ? "Clear them" : "Clear it", clear, { class: "link" }),
  );
}

/**
 * Shows in `element` what follows a paste, or empties it once the list has been edited.
 * @param {HTMLElement} element
 * @param {Host} form
 * @param {string} name
 */
export function showPaste(element, form, name) {
  const paste = lastPaste(form, name);
  const undo = button("Undo the paste", () => undoPaste(form, name), { class: "link" });
  put(element, paste && [undo, leftOvers(form, paste)]);
}
