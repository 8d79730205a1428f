// Has the service turn a file into a system's document, which also tells a system from a schedule.

import { json, Problem } from "../../api.js";
import { IMPORT, LARGEST_SHOWN } from "../../files/tasks.js";
import { isDocument } from "../document.js";
import { CONVERT } from "../operations.js";

/** @typedef {import("../operations.js").Fault} Fault */

/** @type {(fault: Fault) => boolean} */
export const maybeSchedule = ({ code }) => code === "read_as_run";

/**
 * What the service makes of a file, or its refusal. Until a table's units are known, any will do to see its rows.
 * @param {File} file
 * @param {string} type
 * @param {AbortSignal} signal
 * @param {Record<string, string>} [query]
 * @returns {Promise<{system?: unknown, is_table?: boolean, warnings?: Fault[], errors?: Fault[]}>}
 */
export const converted = (file, type, signal, query) =>
  json(CONVERT, { body: file, type, signal, query: { units: "metric", ...query } }).catch((error) => {
    if (error instanceof Problem && !error.mayPass) return { errors: error.errors };
    throw error;
  });

/**
 * Whether a file is one for the editor: a system, and not a schedule, a model or something too large for a page.
 * @param {File} file
 * @param {{path: string, type: string}} guessed
 * @param {AbortSignal} signal
 */
export async function holdsSystem(file, { path, type }, signal) {
  if (file.size > LARGEST_SHOWN || path === IMPORT) return false;
  const { system, warnings = [] } = await converted(file, type, signal);
  return isDocument(system) && !warnings.some(maybeSchedule);
}
