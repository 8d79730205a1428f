// Between a document's values and the text on the screen, whose units may be others than the document's.
//
// What is typed in the document's units is kept as a number. Anything else keeps its unit, so nothing is rounded.

import { readQuantity } from "../../typed_text.js";
import { carried, numberIn, short, shown, symbolOf } from "../../units.js";
import { isBlank } from "../../values.js";
import { withMember } from "../document.js";
import { unitsOf } from "../operations.js";

/**
 * @typedef {import("./columns.js").Field} Field
 * @typedef {import("../document.js").Section} Section
 * @typedef {{units: string, screen: string, decimal?: string}} Notation
 *   The unit systems of the document and of the screen, and the document's decimal mark.
 */

// These are digits such as 1,200 or 1.200, whose mark may be for decimals or for thousands.
const IN_DOUBT = /(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|e[+-]?\d)/gi;
/** @type {Record<string, boolean>} */
const FLAGS = { true: true, yes: true, y: true, false: false, no: false, n: false };

/**
 * @param {import("../document.js").SystemDocument} document
 * @param {string} screen
 * @returns {Notation}
 */
export const notationOf = (document, screen) => ({ units: unitsOf(document), screen, decimal: document.decimal });

/** @param {Field} field */
export const holdsNumbers = (field) => Boolean(field.kind) || field.type === "integer" || /(^|_)size$/.test(field.name);

/**
 * The text with its doubtful numbers written plainly, where the decimal mark is known.
 * @param {string} text
 * @param {string} [decimal]
 */
const settled = (text, decimal) =>
  decimal
    ? text.replace(
        IN_DOUBT,
        (_, whole, mark, rest) => whole + ((mark === ",") === (decimal === "comma") ? "." : "") + rest,
      )
    : text;

/**
 * A value as text that means the same in the screen's units. `shown` turns that into what is seen.
 * @param {Field} field
 * @param {unknown} value
 * @param {Notation} notation
 */
export function onScreen(field, value, { units, screen, decimal }) {
  if (value == null) return "";
  if (typeof value === "object") return JSON.stringify(value);
  const text = typeof value === "string" && holdsNumbers(field) ? settled(value, decimal) : String(value);
  return carried(field, text, units, screen);
}

/**
 * The value to keep for text that is in the screen's units.
 * @param {Field} field
 * @param {string} typed
 * @param {Notation} notation
 * @returns {string | number | boolean}
 */
export function inDocument(field, typed, { units, screen, decimal }) {
  const trimmed = typed.trim();
  if (field.type === "boolean")
    return Object.hasOwn(FLAGS, trimmed.toLowerCase()) ? FLAGS[trimmed.toLowerCase()] : trimmed;
  const key = trimmed.toLowerCase().replaceAll(" ", "_");
  if (field.choices) return field.choices.find((choice) => choice.toLowerCase() === key) ?? trimmed;
  if (!holdsNumbers(field)) return trimmed;
  const text = carried(field, trimmed, screen, units);
  // The document's own unit goes without saying.
  const unit = ` ${symbolOf(field.kind ?? "size", field.kind || units === "ip" ? units : "metric")}`;
  const digits = text.endsWith(unit) ? text.slice(0, -unit.length) : text;
  const bare = field.type !== "string" && readQuantity(digits, []);
  if (bare) return bare.value;
  if (field.type === "string" && /^Ø?\d+(x\d+)?$/.test(digits)) return digits;
  // On the page a point is always the decimal mark. A further digit keeps it so under `decimal=comma`.
  return decimal === "comma"
    ? text.replace(IN_DOUBT, (/** @type {string} */ all) => (all.includes(".") ? `${all}0` : all))
    : text;
}

/**
 * The fields besides `size` that a row's cell for the size stands for: a diameter, or both sides.
 * @param {Section} row
 */
export function sizeFieldsOf(row) {
  const given = ["size", "diameter", "width", "height"].filter((name) => !isBlank(row[name]));
  return ["diameter", "width,height"].includes(given.join()) ? given : [];
}

/**
 * A size as schedules write it, in millimetres or inches.
 * @param {unknown[]} sides A diameter, or a width and a height.
 * @param {Notation} notation
 */
export function sizeText(sides, { units, screen, decimal }) {
  const texts = sides.map((side) => {
    const text = typeof side === "string" ? settled(side, decimal) : String(side);
    const own = numberIn("size", text, units);
    if (own === undefined) return text;
    return short(numberIn("size", `${own} ${symbolOf("size", units)}`, screen === "ip" ? "ip" : "metric"));
  });
  return texts.length === 1 ? `Ø${texts[0]}` : texts.join("x");
}

/**
 * What a cell shows.
 * @param {Field} field
 * @param {Section} row
 * @param {Notation} notation
 * @returns {string}
 */
export function cellText(field, row, notation) {
  const sides = field.name === "size" ? sizeFieldsOf(row).map((name) => row[name]) : [];
  if (sides.length) return sizeText(sides, notation);
  /** @type {(one: Field, value: unknown) => string} */
  const text = (one, value) => shown(one, onScreen(one, value, notation), notation.screen);
  const [value, item] = [row[field.name], field.item];
  return item && Array.isArray(value) ? value.map((one) => text(item, one)).join("; ") : text(field, value);
}

/**
 * A list has semicolons between its items. A spectrum may have spaces, since none of its levels holds one.
 * @param {Field} field
 * @param {string} text
 */
function itemsIn(field, text) {
  const isSpaced = field.item?.kind && (field.most ?? Infinity) < 10 && /^[\d\s.,+−-]+$/.test(text);
  return text
    .trim()
    .replace(/;$/, "")
    .split(isSpaced ? /,?\s+/ : /[;\t]/);
}

/**
 * The row after `text` is typed in one of its cells.
 * @param {Field} field
 * @param {Section} row
 * @param {string} text
 * @param {Notation} notation
 * @returns {Section}
 */
export function withCell(field, row, text, notation) {
  const { item, name } = field;
  const replaced = name === "size" ? sizeFieldsOf(row) : [];
  const rest = replaced.reduce((left, side) => withMember(left, side, null), row);
  if (!item || !text.trim()) return withMember(rest, name, inDocument(field, text, notation));
  return withMember(
    rest,
    name,
    itemsIn(field, text).map((one) => inDocument(item, one, notation)),
  );
}

/**
 * A value that is in the screen's units, with everything in it, as the document keeps it.
 * @param {Field | undefined} field
 * @param {any} value
 * @param {Notation} notation
 * @returns {any}
 */
export function kept(field, value, notation) {
  if (!field || value == null || typeof value === "boolean") return value;
  if (Array.isArray(value)) return value.map((item) => kept(field.item, item, notation));
  if (typeof value !== "object") return field.item ? value : inDocument(field, String(value), notation);
  const member = (/** @type {string} */ name) => field.members?.find((one) => one.name === name);
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, kept(member(name), one, notation)]));
}
