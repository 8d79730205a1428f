// Edits of a run, whose rows are in the order that the air passes them: the return side, and then the supply side.

import { isEmptyRow, withMember } from "../document.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 * @typedef {{document: SystemDocument, index: number, remark?: string}} Edited
 *   The new document, the row for the cursor, and what else was changed, in words.
 */

/** @param {Section | undefined} row */
export const isOnReturn = (row) => row?.air_side === "return";

/**
 * @param {Section} row
 * @param {boolean} isReturn
 */
const onSide = (row, isReturn) =>
  isOnReturn(row) === isReturn ? row : withMember(row, "air_side", isReturn ? "return" : null);

/**
 * Puts a row on a side. The rows between it and the fan go with it, since the fan stands at one place in the list.
 * @param {Section[]} sections
 * @param {number} index
 * @param {boolean} isReturn
 */
export const withSide = (sections, index, isReturn) =>
  sections.map((row, at) => ((isReturn ? at <= index : at >= index) ? onSide(row, isReturn) : row));

/**
 * @param {SystemDocument} document
 * @param {number} index
 * @param {boolean} isBelow
 * @returns {Edited}
 */
export function addToRun(document, index, isBelow) {
  const place = index + Number(isBelow);
  const sections = document.sections.toSpliced(place, 0, onSide({}, isOnReturn(document.sections[index])));
  return { document: { ...document, sections }, index: place };
}

/**
 * @param {SystemDocument} document
 * @param {number} index
 * @returns {Edited}
 */
export function duplicateInRun(document, index) {
  const sections = document.sections.toSpliced(index + 1, 0, withMember(document.sections[index], "id", null));
  return { document: { ...document, sections }, index: index + 1 };
}

/**
 * The rows after one with a flow may carry that flow, so the next of them inherits it.
 * @param {SystemDocument} document
 * @param {number} index
 * @returns {Edited}
 */
export function deleteFromRun(document, index) {
  const [row, sections] = [document.sections[index], document.sections.toSpliced(index, 1)];
  const heir = sections.findIndex((one, at) => at >= index && !isEmptyRow(one));
  if (heir >= 0 && !hasFlow(sections[heir])) sections[heir] = withFlowOf(sections[heir], row);
  return { document: { ...document, sections: sections.length ? sections : [{}] }, index };
}

/**
 * Moves a row by one place. In a run, a row that meets the fan passes it first.
 * @param {SystemDocument} document
 * @param {number} index
 * @param {1 | -1} step
 * @returns {Edited}
 */
export function moveRow(document, index, step) {
  const [row, other] = [document.sections[index], document.sections[index + step]];
  if (!other) return { document, index };
  if (isOnReturn(row) !== isOnReturn(other)) {
    const sections = document.sections.with(index, onSide(row, isOnReturn(other)));
    return {
      document: { ...document, sections },
      index,
      remark: `The row is now ${isOnReturn(other) ? "before" : "after"} the fan.`,
    };
  }
  const sections = document.sections.with(index, other).with(index + step, row);
  return { document: { ...document, sections }, index: index + step };
}

/** @param {Section} row */
export const hasFlow = (row) => (row.flow ?? row.mass_flow ?? "") !== "";

/**
 * The row with another's flow, or with none.
 * @param {Section} row
 * @param {Section} [source]
 */
export const withFlowOf = (row, source = {}) =>
  withMember(withMember(row, "flow", source.flow), "mass_flow", source.mass_flow);
