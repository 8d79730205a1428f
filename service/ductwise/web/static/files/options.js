// The values of the files view's form. They are typed in the page's units, and sent beside a file that has its own.

import { mapValue } from "../units.js";
import { asQuery, asRequest, inSystem } from "../values.js";

/** @typedef {{name: string, type: string, kind?: string, description: string}} Field */
/** @typedef {{path: string, layout: {fields: Field[]}}} Task */

// This names the outputs of one calculation, and would be refused by another.
const OF_ONE_TASK = "outputs";
// These may be too long for a URL, and so go beside the file as the parts of a form.
const PARTS = ["curve", "flows", "pressure_drops", "closed"];

/** @type {(field: Field, task: Task) => Field} Each calculation words its own description of a shared field. */
const shared = (field, { path }) => ({
  ...field,
  description: field.name === OF_ONE_TASK ? path : `${field.type} ${field.kind}`,
});

/**
 * Puts a task's values on the form's shelf.
 * @param {import("../form.js").Form} form
 * @param {Task} task
 * @param {string} system
 * @param {Record<string, any>} [values] They are the form's unless given.
 */
export function shelveAll(form, task, system, values = form.values) {
  for (const field of task.layout.fields) {
    if (field.name in values) form.shelf.put(shared(field, task), values[field.name], system);
  }
}

/**
 * Draws another task's form, with each typed value that has a place there. The rest wait on the form's shelf.
 * @param {import("../form.js").Form} form
 * @param {Task | undefined} from
 * @param {Task} to
 * @param {string} system
 */
export function changeTask(form, from, to, system) {
  if (from) shelveAll(form, from, system);
  const taken = to.layout.fields.flatMap((field) => {
    const value = form.shelf.take(shared(field, to), system);
    return value === undefined ? [] : [[field.name, value]];
  });
  form.load(Object.fromEntries(taken));
  form.draw(/** @type {any} */ (to.layout), system);
  // Of two rivals the form shows one.
  shelveAll(form, to, system, Object.fromEntries(taken.filter(([name]) => !(name in form.values))));
}

/**
 * The query and the form's parts that go with a file. The answer comes in `system`.
 * @param {import("../form.js").Form} form
 * @param {string} system The page's units, which the form's bare numbers are in.
 * @param {string} units The file's.
 * @param {Record<string, any>} more Further options.
 * @param {string} [statedMark] The decimal mark that a JSON file declares.
 */
export function requestFor(form, system, units, more, statedMark) {
  const { fields } = /** @type {any} */ (form);
  const values = asRequest(fields, inSystem(fields, form.values, system, units));
  if ((more.decimal ?? statedMark) === "comma") {
    // The file's mark also governs the query, where it would make a typed 1.125 a thousand times as large.
    /** @type {(field: Field, text: string) => string} */
    const unmistakable = ({ kind, name }, text) =>
      kind || name?.endsWith("size") ? text.replace(/(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])/g, "$&0") : text;
    for (const field of fields) {
      if (field.name in values) values[field.name] = mapValue(field, values[field.name], unmistakable);
    }
  }
  const query = asQuery({ units, ...(units !== system && { output_units: system }), ...values, ...more });
  const parts = [...query].filter(([name]) => PARTS.includes(name));
  for (const [name] of parts) query.delete(name);
  return { query, parts: parts.length ? Object.fromEntries(parts) : undefined };
}
