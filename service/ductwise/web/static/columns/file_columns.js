// How a file's columns are read: a summary of them all, and a dialog in which the user changes them.

import { Problem } from "../api.js";
import { button, h, label, put } from "../dom.js";
import { previewOf, startOf } from "../file_preview.js";
import { isEmpty, withoutBlanks } from "./choices.js";
import { nameOf, unitText } from "./column_list.js";
import { askAboutColumns } from "./dialog.js";

/**
 * @typedef {object} TableFile
 * @property {File} file A CSV file or a workbook.
 * @property {string} type Its media type.
 * @property {string} holds "system", or the name of the calculation that its rows are for.
 * @property {Record<string, unknown>} request What is sent beside the file, such as `units` and `columns`.
 *
 * @typedef {{columns: string, ignore: string, decimal: string}} Reading Each is empty unless the user has set it.
 */

const OPTIONS = ["units", "decimal", "columns", "ignore", "sheet"];
// A larger workbook is not sent a second time unless the user asks for its columns.
const LARGEST_SUMMARISED = 2e6;

/** @type {(table: TableFile) => import("./choices.js").Query} */
function queryOf({ holds, request }) {
  const options = OPTIONS.map((name) => [name, String(request[name] ?? "")]);
  const shared = Object.keys(request).filter((name) => !OPTIONS.includes(name));
  return withoutBlanks({ ...Object.fromEntries(options), holds, shared: shared.join(",") });
}

/**
 * Resolves to what must be sent with the file so that it is read as the user chose, or to null if the user gives up.
 * @param {TableFile} table
 * @returns {Promise<Reading | null>}
 */
export async function chooseColumns(table) {
  const accepted = await askAboutColumns({
    title: "How the file's columns are read",
    body: await startOf(table.file),
    type: table.type,
    query: queryOf(table),
    action: () => "Read the file this way",
  });
  if (!accepted) return null;
  const { columns = "", ignore = "", decimal = "" } = accepted.query;
  return { columns, ignore, decimal };
}

/** @param {import("./choices.js").Column} column */
function inBrief(column) {
  const { field, unit, assumed } = column;
  const inUnit = unit && h("span", { class: assumed && "doubt" }, `, ${unitText(unit)}${assumed ? " assumed" : ""}`);
  return h(
    "li",
    { class: !field && "unread" },
    h("b", null, nameOf(column)),
    field ? [` as ${label(field).toLowerCase()}`, inUnit] : " is not read",
  );
}

export class ColumnSummary {
  #pending = new AbortController();
  #list = h("ul", { "aria-label": "How the columns are read" });
  #mark = h("span", { class: "muted" });
  /** @type {TableFile | null} */
  #table = null;

  /** @param {(reading: Reading) => void} onChange It is called when the user has changed how the file is read. */
  constructor(onChange) {
    const change = async () => {
      const table = this.#table;
      const reading = table && (await chooseColumns(table));
      // Another file may have been dropped while the dialog was open.
      if (reading && table.file === this.#table?.file) onChange(reading);
    };
    /** @type {HTMLElement} */
    this.element = h(
      "section",
      { class: "card column-summary", "aria-label": "Columns", hidden: true },
      this.#list,
      h("p", null, this.#mark, button("Change how the columns are read", change, { class: "link" })),
    );
  }

  /**
   * Shows the columns of a table, also of one that its own route refuses. Without a table, it shows nothing.
   * @param {TableFile | null} table
   */
  async show(table) {
    this.#pending.abort();
    const { signal } = (this.#pending = new AbortController());
    this.#table = table;
    this.element.hidden = !table;
    if (!table) return this.#clear();
    if ((await startOf(table.file)).size > LARGEST_SUMMARISED) return this.#clear();
    try {
      /** @type {import("./choices.js").Preview} */
      const preview = await previewOf(table.file, queryOf(table), { type: table.type, signal });
      if (signal.aborted) return;
      put(this.#list, preview.columns.filter((column) => !isEmpty(column)).map(inBrief));
      put(this.#mark, preview.decimal && `The decimal mark is the ${preview.decimal}. `);
    } catch (error) {
      // The view shows the same error from the file's own route. A file that is no table has no columns to change.
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      this.#clear();
      this.element.hidden = !error.mayPass;
    }
  }

  #clear() {
    put(this.#list);
    put(this.#mark);
  }
}
