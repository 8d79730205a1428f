// How the files view reads its file: the units of the bare numbers, the decimal mark, the sheet and the columns.

import { Problem } from "../api.js";
import { withoutBlanks } from "../columns/choices.js";
import { ColumnSummary } from "../columns/file_columns.js";
import { h, note, put } from "../dom.js";
import { previewOf } from "../file_preview.js";
import { chooseUnits, unitsOfTable } from "../file_units.js";
import { ColumnChoices } from "./column_choices.js";
import { TableSettings } from "./table_settings.js";

/**
 * @typedef {object} Table A file, and what it is read for.
 * @property {File} file
 * @property {string} type Its media type.
 * @property {string} holds "system", or the name of the calculation that its rows are for.
 * @property {Record<string, unknown>} shared The values that the form gives to every row.
 *
 * @typedef {{signal: AbortSignal, onProgress: Function}} Upload
 */

export class FileReading {
  /** @type {Table | undefined} */
  #table;
  #choices = new ColumnChoices();
  /** @type {{columns: string, ignore: string} | undefined} What the dialog has just given, until the next run. */
  #chosen;
  #remarks = h("div", { role: "status" });
  #settings;
  #summary;

  /** @param {() => void} onChange It is called when the user has changed how the file is read. */
  constructor(onChange) {
    this.#settings = new TableSettings((units) => this.#table && chooseUnits(this.#table.file, units), onChange);
    this.#summary = new ColumnSummary(({ decimal, ...chosen }) => {
      this.#chosen = chosen;
      if (decimal) this.#settings.query.decimal = decimal;
      put(this.#remarks);
      onChange();
    });
    /** These controls stand in the form. */
    this.settings = this.#settings.element;
    /** These stand above the result. */
    this.columns = [this.#summary.element, this.#remarks];
  }

  /** What goes with the table in a request, so that it is read as it is shown. */
  query() {
    return withoutBlanks({ ...this.#settings.query, ...this.#choices.query(this.#table?.holds ?? "") });
  }

  /** Takes away what is shown of the last file. What the user has said stays. */
  hide() {
    this.#chosen = undefined;
    this.#summary.show(null);
    put(this.#settings.element);
    put(this.#remarks);
  }

  forget() {
    this.#settings.query = {};
    this.#choices = new ColumnChoices();
  }

  /**
   * The units of a JSON file.
   * @param {string | undefined} stated
   */
  ofDocument(stated) {
    this.#settings.showDocument(stated);
    return stated ?? "si";
  }

  /**
   * Shows how a table is read, and gives the units of its bare numbers. They are null if the user would not say.
   * @param {Table} table
   * @param {Upload} upload
   */
  async ofTable(table, upload) {
    const { file, type, holds, shared } = table;
    await this.#leaveLostSheet(table, upload);
    await this.#placeChoices(table, upload);
    this.#table = table;
    const query = { ...this.query(), shared: Object.keys(shared).join() };
    const found = await unitsOfTable(file, holds, { ...upload, type, query });
    upload.signal.throwIfAborted();
    this.#settings.show(found);
    this.#summary.show({ file, type, holds, request: { ...shared, ...this.query(), units: found.units ?? "metric" } });
    return found.units;
  }

  /**
   * The table's columns as the service finds them when nothing is said about them.
   * @param {Table} table
   * @param {string} holds
   * @param {Upload} upload
   * @returns {Promise<import("./column_choices.js").Column[]>}
   */
  async #columnsOf({ file, type }, holds, upload) {
    const { sheet = "" } = this.#settings.query;
    const { columns } = await previewOf(file, { holds, units: "metric", sheet }, { ...upload, type });
    upload.signal.throwIfAborted();
    return columns;
  }

  /**
   * A corrected workbook may no longer have the sheet that was chosen.
   * @param {Table} table
   * @param {Upload} upload
   */
  async #leaveLostSheet(table, upload) {
    const { sheet } = this.#settings.query;
    if (!sheet || table.file === this.#table?.file) return;
    try {
      await this.#columnsOf(table, table.holds, upload);
    } catch (error) {
      if (!(error instanceof Problem) || error.errors[0].code !== "unknown_sheet") throw error;
      delete this.#settings.query.sheet;
      this.#remarks.append(note("warning", `The workbook no longer has the sheet '${sheet}', so another is read.`));
    }
  }

  /**
   * @param {Table} table
   * @param {Upload} upload
   */
  async #placeChoices(table, upload) {
    if (this.#chosen && this.#table) {
      const { holds } = this.#table;
      this.#choices.set(holds, this.#chosen, await this.#columnsOf(table, holds, upload));
      this.#chosen = undefined;
    } else if (this.#choices.holds) {
      const lost = this.#choices.follow(await this.#columnsOf(table, this.#choices.holds, upload));
      const words = `The headings have changed, so your choice for ${lost.join(", ")} no longer holds.`;
      if (lost.length) this.#remarks.append(note("warning", `${words} Check how the columns are read.`));
    }
  }
}
