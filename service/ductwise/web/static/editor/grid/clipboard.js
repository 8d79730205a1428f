// The form in which spreadsheets put cells on the clipboard: tabs between cells, and a line for each row.
//
// This only finds each cell's place. What a cell means is for the service to read.

/** Cells that were copied from the grid also have this type, which holds the units that they were shown in. */
export const OWN_UNITS = "application/x-ductwise-units";

// A cell that holds a line break or a tab is in quotes. An inch mark, as in 12", starts no cell.
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/y;
const FORMULA = /^\s*([=@]|[+-](?![\d.]+( [\w/]+)?$))/;

/** @type {(cell: string) => string} An apostrophe keeps a spreadsheet from taking a text for a formula. */
export const guarded = (cell) => (FORMULA.test(cell) ? `'${cell}` : cell);

/** @type {(cell: string) => string} */
export const unguarded = (cell) => (cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell);

/**
 * @param {string} text
 * @returns {string[][]}
 */
export function cellsOf(text) {
  const [lines, pattern] = [text.replace(/\r\n?/g, "\n").replace(/\n$/, ""), new RegExp(CELL)];
  /** @type {string[][]} */
  const rows = [[]];
  for (;;) {
    const [, quoted, plain, end] = /** @type {RegExpExecArray} */ (pattern.exec(lines));
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"').replaceAll("\n", " ") ?? plain);
    if (!end) return rows;
    if (end === "\n") rows.push([]);
  }
}

/** @type {(cell: string) => string} */
const quoted = (cell) => (/^"|[\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** @param {string[][]} rows */
export const textOf = (rows) => rows.map((row) => `${row.map(quoted).join("\t")}\n`).join("");
