// Fills the cells from the cursor, to the right and downwards, with a block that has no headings.
//
// The service reads its numbers and fittings, as it does a table's. Nothing is pasted unless all of it has a place.

import { json, Problem } from "../../api.js";
import { PREVIEW, TEXT_TYPE } from "../../columns/choices.js";
import { button } from "../../dom.js";
import { counted } from "../../files/answers.js";
import { isNetwork } from "../document.js";
import { holdsNumbers, kept, onScreen, withCell } from "./cell_text.js";
import { textOf } from "./clipboard.js";
import { namesBeside } from "./nodes.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("./columns.js").Field} Field
 * @typedef {import("./grid.js").SectionGrid} SectionGrid
 * @typedef {object} Block The pasted cells, and where they go.
 * @property {string[][]} rows
 * @property {import("../document.js").SystemDocument} document The document that they were pasted into.
 * @property {number} index The first row.
 * @property {Field[]} fields The columns, from the first one to the grid's end.
 * @property {string} units Those of the bare numbers.
 * @property {string} [decimal] The decimal mark, if it is known.
 */

/** @param {Field} field */
const isRead = (field) => holdsNumbers(field) || Boolean(field.item?.kind) || field.name === "fittings";

/**
 * Says that a paste is under way, and offers it again if the service does not answer.
 * @param {SectionGrid} grid
 * @param {() => Promise<unknown>} paste
 */
export async function attempt(grid, paste) {
  grid.tell("Pasting…");
  try {
    await paste();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const again = button("Try again", () => attempt(grid, paste), { class: "link" });
    grid.tell(`Nothing was pasted. ${error.message}`, "error", error.mayPass ? [again] : []);
  }
}

/**
 * Has the service read the columns of numbers and fittings. It passes over a row that it takes for a heading, so each
 * row is sent with its place as its id.
 * @param {Block} block
 * @returns {Promise<Pick<import("../../columns/choices.js").Preview, "rows" | "errors" | "decimal">>}
 */
async function read({ rows, fields, units, decimal }) {
  const places = fields.flatMap((field, at) => (isRead(field) && rows.some((row) => row[at]?.trim()) ? [at] : []));
  if (!places.length) return { rows: [], errors: [], decimal: null };
  const head = ["id", ...places.map((at) => fields[at].name)];
  const body = textOf([head, ...rows.map((row, place) => [`r${place}`, ...places.map((at) => row[at] ?? "")])]);
  const query = { holds: "sections", separator: "tab", transposed: "false", units, ...(decimal && { decimal }) };
  return json(PREVIEW, { body, type: TEXT_TYPE, query });
}

/**
 * Why the block does not fit, or "".
 * @param {Block} block
 * @param {number} width
 * @param {boolean} hasNodes
 */
function misfit({ rows, document: { sections }, index, fields }, width, hasNodes) {
  if (width > fields.length) {
    const cure = "Start further left, add columns, or copy the block with its headings.";
    return `the block has ${width} columns, and the grid has ${fields.length} from here. ${cure}`;
  }
  const room = sections.length - index;
  if (rows.length <= room || hasNodes || !isNetwork(sections)) return "";
  const cure = "Add the rows first, or copy the block with its headings to make it a branch.";
  return `the block has ${rows.length} rows, and the network has ${room} from here. ${cure}`;
}

/**
 * @param {SectionGrid} grid
 * @param {Block} block
 */
export async function fillCells(grid, block) {
  const { rows, document, index, fields } = block;
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => cell.trim()) + 1), 0);
  const hasNodes = ["from_node", "to_node"].every((end) => fields.slice(0, width).some(({ name }) => name === end));
  const why = misfit(block, width, hasNodes);
  if (why) return grid.tell(`Nothing was pasted: ${why}`, "error");
  const preview = await read(block);
  if (grid.here.document !== document)
    return grid.tell("The system changed meanwhile, so nothing was pasted. Try again.", "warning");
  const doubt = preview.errors.find(({ code }) => code === "ambiguous_number");
  if (doubt) {
    const marks = ["point", "comma"].map((decimal) =>
      button(`Decimal ${decimal}`, () => attempt(grid, () => fillCells(grid, { ...block, decimal })), {
        class: "link",
      }),
    );
    grid.tell(`Nothing is pasted yet. ${doubt.message}`, "warning", marks);
    return marks[0].focus();
  }
  const misread = preview.errors.find(({ code }) => code !== "missing");
  if (misread) return grid.tell(`Nothing was pasted. ${misread.message}`, "error");

  const values = new Map(preview.rows.map((row) => [row.id, row]));
  const asPasted = { units: block.units, screen: grid.notation.screen, decimal: preview.decimal ?? undefined };
  const names = namesBeside(document.sections);
  const more = Math.max(0, index + rows.length - document.sections.length);
  const added = Array.from({ length: more }, () => (hasNodes ? { id: names.id() } : {}));
  const sections = [...document.sections, ...added].map((old, at) =>
    (rows[at - index] ?? []).slice(0, fields.length).reduce((row, text, place) => {
      const [field, value] = [fields[place], values.get(`r${at - index}`)?.[fields[place].name]];
      return withPasted(field, row, isRead(field) ? (value ?? onScreen(field, text, asPasted)) : text, grid.notation);
    }, old),
  );
  const mark = preview.decimal === "comma" ? " The comma was read as the decimal mark." : "";
  const units = block.units === grid.notation.screen ? ", in the units of the headings" : "";
  grid.apply({
    document: { ...document, sections },
    index,
    remark: `Pasted ${counted(rows.length, "row")}${units}.${mark}`,
  });
}

/**
 * @param {Field} field
 * @param {Section} row
 * @param {unknown} value What the service read, or else the cell's own text, which is then marked as an error.
 * @param {import("./cell_text.js").Notation} notation
 */
function withPasted(field, row, value, notation) {
  if (Array.isArray(value)) return { ...row, [field.name]: kept(field, value, notation) };
  const text = String(value).trim();
  return field.name === "fittings" && text
    ? { ...row, fittings: [{ fitting: text }] }
    : withCell(field, row, text, notation);
}
