// Opens a file or an example in the editor, and shows how a table was read.

import { json, Problem, problem, send } from "../../api.js";
import { withoutBlanks } from "../../columns/choices.js";
import { ColumnSummary } from "../../columns/file_columns.js";
import { button, h, put } from "../../dom.js";
import { chooseUnits, unitsOfTable } from "../../file_units.js";
import { TableSettings } from "../../files/table_settings.js";
import { guess, IMPORT, LARGEST_SHOWN } from "../../files/tasks.js";
import { WORDING } from "../../files/wording.js";
import { isDocument } from "../document.js";
import { CONVERT } from "../operations.js";
import { faultNotes } from "../results/faults.js";
import { converted, maybeSchedule } from "./converting.js";
import { withoutDecimalMark } from "./decimal_mark.js";

/**
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 * @typedef {object} Host What the editor does for this.
 * @property {(doing: string, work: () => Promise<void>) => void} attempt Runs the work, and shows what goes wrong.
 * @property {() => string} system The units of the screen.
 * @property {(file: File) => void} toFiles Hands a file to the view for schedules and models.
 */

export class Opening {
  /** Says how the last file was read. */
  element = h("section", { class: "card opened", "aria-label": "Opened file" });
  fileName = "";
  /** @type {[string, () => void][]} */
  examples = [
    ["Worst run", () => this.#openExample(this.#host.system() === "ip" ? "worst-run.csv" : "worst-run-metric.csv")],
    ["Office floor", () => this.#openExample("office.json")],
  ];
  /** @type {HTMLInputElement} */
  #picker = h("input", { type: "file", onchange: () => this.#picked() });
  #pending = new AbortController();
  /** @type {unknown} The document from before the file was opened. */
  #replaced;
  #store;
  #contract;
  #host;

  /**
   * @param {import("../store.js").SystemStore} store
   * @param {any} contract
   * @param {Host} host
   */
  constructor(store, contract, host) {
    this.#store = store;
    this.#contract = contract;
    this.#host = host;
    store.subscribe((document, cause) => {
      if (cause !== "replace" && document !== this.#replaced) return;
      this.#pending.abort();
      this.fileName = "";
      put(this.element);
    });
  }

  /** @returns {import("./menu.js").Entry[]} */
  entries() {
    return [["A file: JSON, CSV or Excel", () => this.#picker.click()], "Examples", ...this.examples];
  }

  /**
   * Makes it the editor's document, as one step that can be undone.
   * @param {SystemDocument} document
   */
  openDocument(document, fileName = "") {
    const before = this.#store.document;
    this.#store.replace(withoutDecimalMark(document, this.#contract));
    [this.#replaced, this.fileName] = [before, fileName];
  }

  /**
   * @param {File} file
   * @param {Record<string, string>} [query] What has been said about a table's columns, decimal mark and sheet.
   */
  open(file, query = {}) {
    const settings = new TableSettings(
      (units) => chooseUnits(file, units),
      () => this.#read(file, settings),
    );
    settings.query = withoutBlanks(query);
    this.#read(file, settings);
  }

  #picked() {
    const file = this.#picker.files?.[0];
    this.#picker.value = ""; // The same file can then be chosen again, once it has been edited.
    if (file) this.open(file);
  }

  /** @param {string} name */
  #openExample(name) {
    const units = this.#host.system();
    this.#host.attempt("Opening…", async () => {
      const body = await send(`static/examples/${name}`, { accept: "*/*" });
      this.openDocument((await json(CONVERT, { body, query: { units } })).system, name);
    });
  }

  /**
   * @param {File} file
   * @param {TableSettings} settings
   */
  #read(file, settings) {
    this.#host.attempt(`Opening ${file.name}…`, async () => {
      this.#pending.abort();
      const { signal } = (this.#pending = new AbortController());
      try {
        await this.#convert(file, settings, signal);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    });
  }

  /**
   * @param {File} file
   * @param {TableSettings} settings
   * @param {AbortSignal} signal
   */
  async #convert(file, settings, signal) {
    const { path, type, isTable } = await guess(file);
    if (path === IMPORT || file.size > LARGEST_SHOWN || !file.size) return this.#host.toFiles(file);
    let read = await converted(file, type, signal, settings.query);
    let found;
    if (read.is_table ?? isTable) {
      found = await unitsOfTable(file, "system", { query: settings.query, type, signal });
      if (!found.units && found.bare.length) return;
      if (found.units && found.units !== "metric")
        read = await converted(file, type, signal, { ...settings.query, units: found.units });
    } else if (read.errors) {
      throw new Problem(400, read.errors);
    } else if (!isDocument(read.system)) {
      throw problem(`${file.name} holds no system: it has no list of sections.`, 400);
    }
    const { system, errors = [], warnings = [] } = read;
    const focused = this.element.contains(document.activeElement) && document.activeElement?.id;
    if (isDocument(system)) this.openDocument(system, file.name);
    if (!found && !warnings.length) return;
    const asSchedule =
      [...errors, ...warnings].some(maybeSchedule) && button("Open it as a schedule", () => this.#host.toFiles(file));
    const close = button("×", () => put(this.element), { class: "quiet", "aria-label": "Close the note on the file" });
    put(
      this.element,
      h(
        "div",
        { class: "bar" },
        h("p", null, h("b", null, file.name), system ? " is open." : " could not be opened."),
        asSchedule,
        close,
      ),
      found && this.#howRead(file, type, settings, found),
      faultNotes("error", errors, WORDING),
      faultNotes("warning", warnings, WORDING),
    );
    if (focused) document.getElementById(focused)?.focus();
  }

  /**
   * The table's units and columns. A change reads the file again, which is a step that can be undone.
   * @param {File} file
   * @param {string} type
   * @param {TableSettings} settings
   * @param {import("../../file_units.js").TableUnits} found
   */
  #howRead(file, type, settings, found) {
    settings.show(found);
    const columns = new ColumnSummary((reading) => {
      settings.query = withoutBlanks({ ...settings.query, ...reading });
      this.#read(file, settings);
    });
    columns.show({ file, type, holds: "system", request: { ...settings.query, units: found.units ?? "metric" } });
    return [columns.element, settings.element];
  }
}
