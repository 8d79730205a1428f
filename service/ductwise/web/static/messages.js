// Puts a message of the service into the page's words.
//
// The service speaks to programs: it writes a field's name, a path or a `name=value` in backticks. Here each becomes
// the label that is on the screen, and `cures.js` rewords the advice that only a program could follow.

import { CURES } from "./cures.js";
import { label } from "./dom.js";

/**
 * @typedef {object} Wording What a view knows better than this file.
 * @property {(path: string) => string | undefined} [nameOf] Its own words for a name or a path, such as
 *   "row 3 (S-1), Diameter" for `sections[2].diameter`.
 * @property {import("./cures.js").Cure[]} [cures] Its own cures, which are applied before the common ones.
 *
 * @typedef {{text: string, kind: "words" | "name" | "verbatim"}} Piece
 */

const PATH = /^[a-z_]\w*(\[\d+\]|\.[a-z_]\w*)*$/;
const SETTING = /^(\w+)=(.*)$/s;
/** @type {Record<string, string>} */
const ITEM_NOUNS = { curve: "point", sections: "row", fittings: "fitting", fans: "fan", rooms: "room" };
/** @type {Record<string, string>} */
const FLAGS = { true: "Yes", false: "No" };

// The service puts what the user wrote in single quotes, which may hold an apostrophe, as in '10' 6"'.
const QUOTED = /(?<=^|[\s(])'.*?'(?=[,.;:)]|$| [a-z(])/gs;
// Ids and a model's property names are in backticks, and may be spelt as a field is: section `branch`, the fan at `fan`.
const IDS = new RegExp(
  "(?<=\\b(?:[Ss]ections?|[Nn]odes?|[Ee]lements?|[Rr]ooms?|[Tt]erminals?|linked to|the root,|" +
    "(?:fan|stands|ends|meet|is|places) at) )`[^`]*`(?:(?:,| and| or) `[^`]*`)*",
  "g",
);
// A switch of units writes both readings of a number such as 1,250, and the service takes the second for a unit.
const KEPT_IN_DOUBT = /(?<='[+−-]?\d{4,6} or [^']*'), but 'or .*/;
// While the cures are applied, a character for private use stands in for each piece of the user's text.
const STAND_IN = /[\ue000-\uf8ff]/g;
const FIRST_STAND_IN = 0xe000;

/** @type {Set<string>} */
const known = new Set();
/** @type {Map<string, string[]>} */
const itemNames = new Map();

/**
 * Learns every field, choice and route's name from the OpenAPI document. Any other word in backticks stays as it is.
 * @param {any} node
 */
export function learnNames(node) {
  if (node === null || typeof node !== "object") return;
  for (const [name, property] of Object.entries(node.properties ?? {})) {
    known.add(name);
    const names = property?.items?.["x-item-names"] ?? property?.["x-item-names"];
    if (names) itemNames.set(name, names);
  }
  for (const path of Object.keys(node.paths ?? {})) known.add(path.slice(path.lastIndexOf("/") + 1));
  for (const choice of Array.isArray(node.enum) ? node.enum : []) if (choice) known.add(choice);
  if (node.in === "query") known.add(node.name);
  Object.values(node).forEach(learnNames);
}

/**
 * A label as it stands within a sentence. An abbreviation such as SFP keeps its capitals.
 * @type {(text: string) => string}
 */
export const inLowerCase = (text) => text.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

/**
 * A path in words: `curve[1].flow` is "Curve, point 2, flow".
 * @param {string} path
 */
export function pathInWords(path) {
  const steps = path.match(/\w+/g) ?? [];
  const isPlace = (/** @type {number} */ at) => /^\d+$/.test(steps[at] ?? "");
  const words = steps.map((step, at) => {
    if (!isPlace(at)) return at === 0 ? label(step) : inLowerCase(label(step));
    const list = steps[isPlace(at - 1) ? at - 2 : at - 1];
    // Of a list of pairs the inner places have names, and of a list of octave bands the outer ones do.
    const named = !isPlace(at + 1) && (itemNames.get(list)?.length ?? 0) > (isPlace(at - 1) ? 0 : 2);
    const own = named ? itemNames.get(list)?.[Number(step)] : undefined;
    return own?.replaceAll("_", " ") ?? `${ITEM_NOUNS[list] ?? "row"} ${Number(step) + 1}`;
  });
  return words.join(", ");
}

/**
 * The label for what stood in backticks, or undefined if it is no name of ours.
 * @param {string} text
 * @param {Wording} wording
 * @returns {string | undefined}
 */
function labelFor(text, wording) {
  const [, name, value] = text.match(SETTING) ?? [];
  if (name) return known.has(name) ? `${labelFor(name, wording)}: ${labelFor(value, {}) ?? value}` : undefined;
  if (Object.hasOwn(FLAGS, text)) return FLAGS[text];
  const own = wording.nameOf?.(text);
  if (own) return own;
  // A prefix, such as `outlet_`, stands for the fields whose labels start with that word.
  if (/^[a-z]+_$/.test(text)) return label(text.slice(0, -1));
  if (known.has(text)) return /^[a-z]/.test(text) ? label(text) : text;
  return PATH.test(text) && known.has(text.split(/[[.]/)[0]) ? pathInWords(text) : undefined;
}

/**
 * A message as pieces of text: plain words, the labels of fields and choices, and what is quoted as it is.
 * @param {string} message
 * @param {Wording} [wording]
 * @returns {Piece[]}
 */
export function inPageWords(message, wording = {}) {
  /** @type {string[]} */
  const hidden = [];
  const hide = (/** @type {string} */ text) => String.fromCharCode(FIRST_STAND_IN + hidden.push(text) - 1);
  /** @type {(text: string) => string} */
  const reveal = (text) =>
    text.replace(STAND_IN, (mark) => {
      const original = hidden[mark.charCodeAt(0) - FIRST_STAND_IN] ?? mark;
      return original.length > 1 ? reveal(original) : original;
    });
  let text = message
    .replace(KEPT_IN_DOUBT, ". Write one of those.")
    .replace(STAND_IN, hide)
    .replace(QUOTED, hide)
    .replace(IDS, (ids) => ids.replace(/`([^`]+)`/g, (_, id) => `\`${hide(id)}\``));
  for (const [pattern, cure] of [...(wording.cures ?? []), ...CURES]) text = text.replace(pattern, cure);
  return text.split("`").map((part, at) => {
    if (at % 2 === 0) return { text: reveal(part), kind: "words" };
    const name = labelFor(part, wording);
    return { text: reveal(name ?? part), kind: name ? "name" : "verbatim" };
  });
}

/**
 * The same as one text, for a tooltip or a screen reader.
 * @param {string} message
 * @param {Wording} [wording]
 */
export const plainWords = (message, wording) =>
  inPageWords(message, wording)
    .map(({ text }) => text)
    .join("");
