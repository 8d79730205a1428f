// Pastes a block of cells from a spreadsheet.
//
// A block with headings is read by the service, which shows how it took each column. A plain block fills the cells
// from the cursor, to the right and downwards. Nothing is pasted unless all of it has a place.

import { json, Problem } from "../../api.js";
import { readPasted } from "../../columns/pasted.js";
import { isEmptyRow, isNetwork } from "../document.js";
import { holdsNumbers, inDocument, settled, withCell } from "./cell_text.js";
import { branchOfRows } from "./network_edits.js";
import { namesBeside } from "./nodes.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("./columns.js").Field} Field
 * @typedef {import("./grid.js").SectionGrid} SectionGrid
 * @typedef {import("./cell_text.js").Notation} Notation
 */

// A spreadsheet puts quotes around a cell that holds a line break or a tab. An inch mark, as in 12", starts no cell.
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/y;
const STARTS_AS_NUMBER = /^\s*[øØ⌀+−-]?\s*[.,]?\d/;

/**
 * @param {string} text
 * @returns {string[][]}
 */
function cellsOf(text) {
  const [lines, pattern] = [text.replace(/\r\n?/g, "\n").replace(/\n+$/, ""), new RegExp(CELL)];
  /** @type {string[][]} */
  const rows = [[]];
  for (;;) {
    const [, quoted, plain, end] = /** @type {RegExpExecArray} */ (pattern.exec(lines));
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"').replaceAll("\n", " ") ?? plain);
    if (!end) return rows;
    if (end === "\n") rows.push([]);
  }
}

/**
 * Whether the first row has no number, and has words over a column that goes on with numbers.
 * @param {string[][]} rows
 */
function hasHeadings(rows) {
  const isDelimited = rows.every((row) => row.length === 1) && /[;,]/.test(rows[0][0]);
  const [first, ...rest] = isDelimited ? rows.map(([line]) => line.split(/[;,]/)) : rows;
  if (first.some((cell) => STARTS_AS_NUMBER.test(cell))) return false;
  return first.some((cell, at) => cell.trim() && rest.some((row) => STARTS_AS_NUMBER.test(row[at] ?? "")));
}

/**
 * The decimal mark that these numbers prove. `3,5` shows that `1.200` beside it is twelve hundred.
 * @param {string[]} texts
 * @returns {string | undefined}
 */
function decimalMarkOf(texts) {
  const numbers = texts.flatMap((text) => text.match(/\d[\d.,]*\d/g) ?? []);
  /** @type {(mark: string, other: string) => boolean} */
  const proves = (mark, other) => {
    const decimals = new RegExp(`[${mark}](\\d{1,2}|\\d{4,})$|(^0|\\d{4}|[${other}]\\d{3})[${mark}]\\d+$`);
    return numbers.some((number) => decimals.test(number));
  };
  const [comma, point] = [proves(",", "."), proves(".", ",")];
  return comma === point ? undefined : comma ? "comma" : "point";
}

/**
 * A value that is in the screen's units, with everything in it, as the document keeps it.
 * @param {Field | undefined} field
 * @param {any} value
 * @param {Notation} notation
 * @returns {any}
 */
function kept(field, value, notation) {
  if (!field || value == null || typeof value === "boolean") return value;
  if (Array.isArray(value)) return value.map((item) => kept(field.item, item, notation));
  if (typeof value !== "object") return field.item ? value : inDocument(field, String(value), notation);
  const member = (/** @type {string} */ name) => field.members?.find((one) => one.name === name);
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, kept(member(name), one, notation)]));
}

/**
 * Has the service read cells such as `2 x CR3-1; SR5-13 straight`. One that it cannot read stays as text.
 * @param {string[]} texts
 * @param {string} units
 * @param {string | undefined} decimal
 * @returns {Promise<Map<string, unknown>>}
 */
async function readFittings(texts, units, decimal) {
  const unique = [...new Set(texts.filter((text) => text.trim()))];
  if (!unique.length) return new Map();
  const lines = unique.map((text, at) => `s${at},a${at},b${at},"${text.replaceAll('"', '""')}"`);
  const body = ["id,from_node,to_node,fittings", ...lines].join("\n");
  const query = decimal ? { units, decimal } : { units };
  const { system } = await json("v1/systems/convert", { body, type: "text/csv; charset=utf-8", query });
  const read = new Map(system.sections.map((/** @type {Section} */ row) => [row.id, row.fittings]));
  return new Map(unique.map((text, at) => [text, read.has(`s${at}`) ? read.get(`s${at}`) : text]));
}

/**
 * @param {SectionGrid} grid
 * @param {string[][]} rows
 */
async function fillCells(grid, rows) {
  const { document, index, name } = grid.here;
  const fields = grid.columns.shown.slice(grid.columns.shown.findIndex((field) => field.name === name));
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => cell.trim()) + 1), 0);
  const more = index + rows.length - document.sections.length;
  const hasNodes = ["from_node", "to_node"].every((end) => fields.slice(0, width).some((field) => field.name === end));
  if (width > fields.length) {
    const cure = "Start further left, add columns, or copy the block with its headings.";
    return grid.tell(
      `Nothing was pasted: the block has ${width} columns, and the grid has ${fields.length} from here. ${cure}`,
      "error",
    );
  }
  if (more > 0 && isNetwork(document.sections) && !hasNodes) {
    const cure = "Add the rows first, or copy the block with its headings to make it a branch.";
    return grid.tell(
      `Nothing was pasted: the block has ${rows.length} rows, and the network has ${rows.length - more} from here. ${cure}`,
      "error",
    );
  }
  /** @type {(wanted: (field: Field) => boolean) => string[]} */
  const cellsIn = (wanted) => rows.flatMap((row) => row.filter((_, at) => fields[at] && wanted(fields[at])));
  const decimal = decimalMarkOf(cellsIn(holdsNumbers));
  const fittings = await readFittings(
    cellsIn((field) => field.name === "fittings"),
    grid.notation.screen,
    decimal,
  );
  if (grid.here.document !== document)
    return grid.tell("The system changed meanwhile, so nothing was pasted. Try again.", "warning");

  const names = namesBeside(document.sections);
  const added = Array.from({ length: Math.max(0, more) }, () => (hasNodes ? { id: names.id() } : {}));
  /** @type {(row: Section, text: string, at: number) => Section} */
  const withText = (row, text, at) => {
    const field = fields[at];
    if (field.name === "fittings" && fittings.get(text))
      return { ...row, fittings: kept(field, fittings.get(text), grid.notation) };
    const plain = field.name === "fittings" ? "" : text;
    return withCell(field, row, holdsNumbers(field) ? settled(plain, decimal) : plain, grid.notation);
  };
  const sections = [...document.sections, ...added].map(
    (row, at) => rows[at - index]?.slice(0, fields.length).reduce(withText, row) ?? row,
  );
  const mark = decimal === "comma" ? " The comma was read as the decimal mark." : "";
  const isInDoubt =
    !decimal && cellsIn(holdsNumbers).some((text) => /(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])/.test(text));
  const doubt = isInDoubt ? " In numbers such as 1.200 the point was read as the decimal mark." : "";
  const remark = `${rows.length} row${rows.length > 1 ? "s were" : " was"} pasted, in the units of the headings.${mark}${doubt}`;
  grid.apply({ document: { ...document, sections }, index, remark });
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
  const read = await readPasted(text, "sections", { units: grid.notation.screen, verb });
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
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const rows = cellsOf(text);
  const field = grid.columns.fields.get(grid.here.name);
  const isOneCell = rows.length === 1 && rows[0].length === 1;
  if (!text || (isOneCell && event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  // A maker's spectrum is a line of cells, and belongs in one.
  const isSpectrum = field?.item?.kind && rows.every((row) => row.length === field.most);
  try {
    if (hasHeadings(rows)) await addRows(grid, text);
    else await fillCells(grid, isSpectrum ? rows.map((row) => [row.join(";")]) : rows);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    grid.tell(`Nothing was pasted. ${error.message}`, "error");
  }
}
