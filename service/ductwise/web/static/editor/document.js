// A system's document as the editor holds it: its types, and what is sent of it.

import { isBlank } from "../values.js";

/**
 * @typedef {Record<string, any>} Section One row. A value is a number, or the text that was typed.
 * @typedef {{sections: Section[], units?: string, [field: string]: any}} SystemDocument
 * @typedef {{body: SystemDocument, rows: number[], ids: string[]}} SystemRequest
 *   Section `i` of `body` is row `rows[i]` of the document, and the answer calls it `ids[i]`.
 */

/**
 * @param {string} [units]
 * @returns {SystemDocument}
 */
export const emptyRun = (units = "metric") => ({ format_version: 1, units, sections: [{}, {}, {}] });

/** @param {Section[]} sections */
export const isNetwork = (sections) => sections.some((row) => !isBlank(row.from_node) || !isBlank(row.to_node));

/**
 * A row's id. As in the service, a row that has none goes by its place in the list.
 * @param {Section} row
 * @param {number} index
 */
export const idOf = (row, index) => (isBlank(row.id) ? String(index + 1) : String(row.id));

/**
 * Whether nothing has been typed in a row. A new row takes the side of its neighbour, so that does not count.
 * @param {Section} row
 */
export const isEmptyRow = (row) => Object.entries(row).every(([name, value]) => name === "air_side" || isBlank(value));

/**
 * Whether a document holds nothing that could be lost.
 * @param {SystemDocument} document
 */
export const isEmpty = ({ sections, ...rest }) =>
  sections.every(isEmptyRow) &&
  Object.entries(rest).every(([name, value]) => ["format_version", "units"].includes(name) || isBlank(value));

/**
 * The document to send or to save. Empty rows are left out, and the rows after them keep the ids that they show.
 * @param {SystemDocument} document
 * @returns {SystemRequest}
 */
export function requestOf(document) {
  const rows = document.sections.flatMap((row, index) => (isEmptyRow(row) ? [] : [index]));
  const ids = rows.map((index) => idOf(document.sections[index], index));
  const sections = rows.map((index, place) => {
    const row = document.sections[index];
    return index === place || !isBlank(row.id) ? row : { ...row, id: ids[place] };
  });
  return { body: { ...document, sections }, rows, ids };
}

/**
 * A copy with one member set. A member that is set to nothing is left out, so that saved JSON is clean.
 * @template {Record<string, any>} T
 * @param {T} object
 * @param {string} name
 * @param {unknown} value
 * @returns {T}
 */
export function withMember(object, name, value) {
  const copy = { ...object, [name]: value };
  if (value == null || value === "" || (Array.isArray(value) && !value.length)) delete copy[name];
  return copy;
}

/**
 * Whether a value has the outline of a document, so that a grid can show it.
 * @param {any} value
 * @returns {value is SystemDocument}
 */
export const isDocument = (value) =>
  Array.isArray(value?.sections) && value.sections.every((/** @type {any} */ row) => row?.constructor === Object);

/**
 * A copy of a value without what a path leads to.
 * @param {any} value
 * @param {string[]} steps
 * @returns {any}
 */
export function without(value, [step, ...rest]) {
  if (Array.isArray(value))
    return value.toSpliced(Number(step), 1, ...(rest.length ? [without(value[Number(step)], rest)] : []));
  const { [step]: inner, ...others } = value;
  return rest.length ? { ...value, [step]: without(inner, rest) } : others;
}
