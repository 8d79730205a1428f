// Pasted text as rows. The service reads it, and the user sees how, before anything is changed.

import { TEXT_TYPE } from "./choices.js";
import { askAboutColumns } from "./dialog.js";

/** @type {Record<string, string>} */
const NOUNS = { curve: "point", readings: "reading", sizes: "size" };

/**
 * Resolves to the rows, or to null if the user gives up. A row has a value for each field that it fills, in the order
 * of the columns. A number is text with its unit, such as "1000 m3/h", and a section's `fittings` are a list.
 *
 * @param {string} text
 * @param {string} holds "sections", or the name of a list, such as "curve".
 * @param {object} [place] Where it was pasted.
 * @param {string} [place.units] The unit system that is proposed for numbers with no unit.
 * @param {string[]} [place.fields] The fields from the cell that was pasted into and rightwards. They are proposed
 *   for columns that have no headings.
 * @param {Record<string, string>} [place.unitOf] The units to propose with those fields, where they have their own.
 * @param {(rows: Record<string, any>[]) => string} [place.verb] What accepting the rows does, in place of "Use".
 * @returns {Promise<Record<string, any>[] | null>}
 */
export async function readPasted(text, holds, { units = "si", fields = [], unitOf, verb = () => "Use" } = {}) {
  const accepted = await askAboutColumns({
    title: "How the pasted text is read",
    body: text,
    type: TEXT_TYPE,
    query: { holds, units },
    order: fields,
    unitOf,
    action: ({ rows }) => `${verb(rows)} ${rows.length} ${NOUNS[holds] ?? "row"}${rows.length === 1 ? "" : "s"}`,
  });
  return accepted?.preview.rows ?? null;
}
