// Copies the chosen cells, as they are shown, for a spreadsheet or for another place in the grid.

import { cellText, onScreen } from "./cell_text.js";
import { guarded, OWN_UNITS, textOf } from "./clipboard.js";

/**
 * @typedef {import("./columns.js").Field} Field
 * @typedef {import("./cell_text.js").Notation} Notation
 */

const PLAIN = /^[\w.-]+( [\w./-]+)*$/;

/**
 * Fittings as a table has them, such as `2 x CR3-1 angle=45; SR5-13`, or as JSON where that form cannot hold them.
 * @param {Field} field
 * @param {any[]} fittings
 * @param {Notation} notation
 */
function fittingsText(field, fittings, notation) {
  /** @type {(name: string, value: any) => unknown} */
  const shown = (name, value) => {
    const member = field.item?.members?.find((one) => one.name === name);
    return member && typeof value !== "object" && (member.kind || member.type === "string")
      ? onScreen(member, value, notation)
      : value;
  };
  const lists = fittings.map((one) => Object.entries(one ?? {}).map(([name, value]) => [name, shown(name, value)]));
  const objects = lists.map(Object.fromEntries);
  if (!lists.flat().every(([, value]) => typeof value !== "object" && PLAIN.test(String(value))))
    return JSON.stringify(objects);
  const words = objects.map(({ count, fitting, ...rest }) =>
    [count != null && `${count} x`, fitting, ...Object.entries(rest).map((pair) => pair.join("="))].filter(Boolean),
  );
  return words.map((one) => one.join(" ")).join("; ");
}

/**
 * @param {import("./grid.js").SectionGrid} grid
 * @param {ClipboardEvent} event
 * @returns {boolean} Whether cells were copied. The text of a single cell is left to the browser.
 */
export function handleCopy(grid, event) {
  const [{ document: system, first, last, fields, isRange }, { notation }] = [grid.here, grid];
  if (!isRange && document.activeElement instanceof HTMLInputElement) return false;
  const rows = system.sections.slice(first, last + 1).map((row) =>
    fields.map((field) => {
      const isList = field.name === "fittings" && Array.isArray(row.fittings);
      return guarded(isList ? fittingsText(field, row.fittings, notation) : cellText(field, row, notation));
    }),
  );
  event.preventDefault();
  event.clipboardData?.setData("text/plain", textOf(rows));
  event.clipboardData?.setData(OWN_UNITS, notation.screen);
  return true;
}
