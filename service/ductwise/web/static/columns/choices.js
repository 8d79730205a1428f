// What the user has said about a table's columns, as the service's `columns` and `ignore` take it.
// A column is named by its letter, as `$C`, since its heading may be empty or the same as another's.

/**
 * @typedef {object} Column How the service read one column.
 * @property {string} letter
 * @property {string} heading
 * @property {string | null} field
 * @property {string | null} unit
 * @property {boolean} assumed Whether nothing states the unit.
 * @property {string} note
 * @property {string[]} values
 *
 * @typedef {{field?: string | null, code: string, message: string}} Message
 *
 * @typedef {object} Preview The answer of `v1/tables/preview`.
 * @property {Column[]} columns
 * @property {{name: string, units: string[]}[]} fields
 * @property {string | null} decimal
 * @property {string | null} separator
 * @property {boolean} transposed
 * @property {Record<string, any>[]} rows
 * @property {Message[]} errors
 * @property {Message[]} warnings
 *
 * @typedef {Record<string, string>} Query
 */

export const PREVIEW = "v1/tables/preview";
export const TEXT_TYPE = "text/csv; charset=utf-8";
export const MARKS = { point: "Point, as in 1,234.5", comma: "Comma, as in 1.234,5" };

/** @type {(text: string | undefined, separator: string) => string[]} */
const parts = (text, separator) => (text ?? "").split(separator).flatMap((part) => part.trim() || []);

/** @type {(text: string) => string} */
const keyOf = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}$]/gu, "");

/** @type {(column: Column) => boolean} */
export const isEmpty = ({ heading, values }) => !heading && !values.some(Boolean);

/** @type {(name: string, column: Column) => boolean} */
const isNameOf = (name, { letter, heading }) => [`$${letter}`, heading].map(keyOf).includes(keyOf(name));

/** @type {(query: Query, column: Column) => boolean} */
export const isIgnored = (query, column) => parts(query.ignore, ",").some((name) => isNameOf(name, column));

/**
 * The query with one column read as `field` in `unit`, or not read if there is no field.
 * @param {Query} query
 * @param {Column} column
 * @param {string | null} field
 * @param {string} [unit] Without it, the unit is the heading's.
 * @returns {Query}
 */
export function withColumn(query, column, field, unit) {
  const place = `$${column.letter}`;
  const fields = [field, column.field].flatMap((name) => (name ? keyOf(name) : []));
  const columns = parts(query.columns, ";").filter((pair) => !fields.includes(keyOf(pair.split("=")[0])));
  const ignore = parts(query.ignore, ",").filter((name) => !isNameOf(name, column));
  if (field) columns.push(`${field}=${place}${unit ? ` [${unit}]` : ""}`);
  else ignore.push(place);
  return { ...query, columns: columns.join(";"), ignore: ignore.join(",") };
}

/** @type {(query: Query) => Query} */
export const withoutBlanks = (query) => Object.fromEntries(Object.entries(query).filter(([, value]) => value));
