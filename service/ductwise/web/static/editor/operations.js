// What can be asked of a system, and the body that asks it.

/**
 * @typedef {import("./document.js").SystemDocument} SystemDocument
 * @typedef {{field?: string | null, code: string, message: string, remark?: string}} Fault
 *   An error or a warning of the service. A `remark` is what the page has to add to it.
 * @typedef {Record<string, any>} Answer
 * @typedef {object} Operation
 * @property {string} name
 * @property {string} label
 * @property {string} path The route that follows the typing. Sizing changes the document, so it waits for its button.
 * @property {string} part The form that opens with it, or "".
 * @property {string[]} columns The columns that it adds to the grid.
 */

export const ANALYZE = "v1/systems/analyze";
export const SIZE = "v1/systems/size";
export const SIMULATE = "v1/systems/simulate";
export const SOUND = "v1/systems/sound";
export const CONVERT = "v1/systems/convert";

/** @type {Operation[]} */
export const OPERATIONS = [
  { name: "analyze", label: "Analyze", path: ANALYZE, part: "", columns: [] },
  { name: "size", label: "Size", path: ANALYZE, part: "sizing", columns: ["locked"] },
  { name: "simulate", label: "Simulate", path: SIMULATE, part: "fans", columns: [] },
  { name: "sound", label: "Sound", path: SOUND, part: "rooms", columns: ["room"] },
];

/**
 * The units of a document's bare numbers. The service refuses any that it does not know.
 * @param {SystemDocument} document
 */
export const unitsOf = ({ units }) => (units === "metric" || units === "ip" ? units : "si");

/**
 * The JSON to send, for an answer in the units of the screen.
 * @param {SystemDocument} body
 * @param {string} system
 */
export function bodyFor(body, system) {
  return JSON.stringify({ ...body, output_units: system === unitsOf(body) ? undefined : system });
}
