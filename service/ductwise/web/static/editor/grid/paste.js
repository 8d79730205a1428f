// Pastes a block of cells from a spreadsheet. One that has headings becomes rows, and any other fills the cells.

import { json } from "../../api.js";
import { PREVIEW, TEXT_TYPE } from "../../columns/choices.js";
import { readPasted } from "../../columns/pasted.js";
import { isEmptyRow, isNetwork } from "../document.js";
import { kept } from "./cell_text.js";
import { cellsOf, OWN_UNITS, unguarded } from "./clipboard.js";
import { attempt, fillCells } from "./fill.js";
import { branchOfRows } from "./network_edits.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("./grid.js").SectionGrid} SectionGrid
 */

/**
 * Whether the service finds headings in a text, or columns that a spreadsheet did not write. A lone word above a column
 * is no heading, unless it names that column's field, or any field above numbers.
 * @param {string} text
 * @param {import("./columns.js").Field} into The column that it was pasted into.
 */
async function isTable(text, into) {
  const query = { holds: "sections", transposed: "false" };
  /** @type {import("../../columns/choices.js").Preview} */
  const { columns, separator } = await json(PREVIEW, { body: text, type: TEXT_TYPE, query });
  if (columns.length > 2 && ["comma", "semicolon"].includes(separator ?? "") && !into.item) return true;
  const headed = columns.filter(({ heading }) => heading);
  return (
    headed.length > 1 ||
    headed.some(({ field, values }) => field === into.name || (field && values.some((value) => /^\W*\d/.test(value))))
  );
}

/**
 * Rows with headings go in at the cursor. In a network, rows that have no nodes become one branch of the cursor's row.
 * @param {SectionGrid} grid
 * @param {string} text
 */
async function addRows(grid, text) {
  const old = grid.here.document.sections;
  const replaces = (/** @type {Section[]} */ rows) => isNetwork(rows) && !isNetwork(old);
  /** @type {(rows: Section[]) => string} */
  const verb = (rows) => {
    if (replaces(rows) && !old.every(isEmptyRow)) return "Replace the run with";
    return isNetwork(old) && !isNetwork(rows) ? "Add a branch of" : "Add";
  };
  const fields = grid.columns.from(grid.here.name).map(({ name }) => name);
  const read = await readPasted(text, "sections", { units: grid.notation.screen, fields, verb });
  if (!read?.length) return grid.goTo(grid.here.index);
  const { document, index } = grid.here;
  const section = { name: "", label: "", type: "object", description: "", members: [...grid.columns.fields.values()] };
  const rows = read.map((row) => kept(section, row, grid.notation));
  if (isNetwork(document.sections) && !isNetwork(rows)) return grid.apply(branchOfRows(document, index, rows));
  if (replaces(rows) || document.sections.every(isEmptyRow))
    return grid.apply({ document: { ...document, sections: rows }, index: 0 });
  const place = index + Number(!isEmptyRow(document.sections[index]));
  grid.apply({
    document: {
      ...document,
      sections: document.sections.slice(0, place).concat(rows, document.sections.slice(index + 1)),
    },
    index: place,
  });
}

/**
 * @param {SectionGrid} grid
 * @param {ClipboardEvent} event
 */
export async function handlePaste(grid, event) {
  const [text, units] = ["text/plain", OWN_UNITS].map((type) => event.clipboardData?.getData(type) ?? "");
  const { first, fields, document: system } = grid.here;
  const rows = units ? cellsOf(text).map((row) => row.map(unguarded)) : cellsOf(text.replace(/[\r\n]+$/, ""));
  const isOneCell = rows.length === 1 && rows[0].length === 1;
  if (!text || (isOneCell && !units && document.activeElement instanceof HTMLInputElement)) return;
  event.preventDefault();
  // A maker's spectrum is a line of cells, and belongs in one.
  const isSpectrum = fields[0].item?.kind && rows.every((row) => row.length === fields[0].most);
  const block = {
    rows: isSpectrum ? rows.map((row) => [row.join(";")]) : rows,
    document: system,
    index: first,
    fields: grid.columns.from(fields[0].name),
    ...(units ? { units, decimal: "point" } : { units: grid.notation.screen }),
  };
  await attempt(grid, async () => {
    if (units || isOneCell || !text.trim() || !(await isTable(text, fields[0]))) return fillCells(grid, block);
    grid.tell();
    await addRows(grid, text);
  });
}
