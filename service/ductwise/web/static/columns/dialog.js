// The dialog that shows how the service reads a table, and asks it again after each change that the user makes.

import { json, Problem } from "../api.js";
import { button, h, label, note, option, put, uniqueNotes } from "../dom.js";
import { isEmpty, MARKS, PREVIEW, withColumn, withoutBlanks } from "./choices.js";
import { columnList } from "./column_list.js";

/**
 * @typedef {import("./choices.js").Preview} Preview
 * @typedef {import("./choices.js").Query} Query
 *
 * @typedef {object} Subject The table that the dialog is about.
 * @property {string} title
 * @property {string | Blob} body
 * @property {string} type The body's media type.
 * @property {Query} query
 * @property {(preview: Preview) => string} action The text of the button that accepts it.
 * @property {string[]} [order] The fields to propose, from the left, for columns that have no headings.
 * @property {Record<string, string>} [unitOf] The units to propose with those fields, where they are not the page's.
 */

const SEPARATORS = ["tab", "semicolon", "comma", "space", "bar", "none"];
/** @type {import("../messages.js").Wording} */
const WORDING = {
  cures: [
    [/Rename one, or name it in `ignore`, or name the other in `columns`\./g, "Set one of them to Not read."],
    [/ Or name the column in `ignore`\./g, ""],
    [/Units that fit: [^ ].*?\.(?= |$)/g, "Choose its unit, or read it as something else."],
    [/Send each table by itself\./g, "Copy one table at a time."],
    [/Write it with that\./g, "Choose the other decimal mark."],
    [/Put quotes around any cell that holds the separator\./g, "Check the separator."],
  ],
};

class ColumnDialog {
  #pending = new AbortController();
  #mayBeData = false;
  /** @type {Set<string>} */
  #proposed = new Set();
  /** @type {Preview | null} */
  #preview = null;
  #content = h("div", { class: "column-content" }, h("p", { class: "muted" }, "Reading…"));
  #messages = h("div", { class: "column-messages", role: "status" });
  #accept = button("Use", () => this.#dialog.close("accepted"), { class: "primary", disabled: true });
  #cancel = button("Cancel", () => this.#dialog.close());
  /** @type {HTMLDialogElement} */
  #dialog = h("dialog", { class: "columns", "aria-labelledby": "columns-title" });

  /** @param {Subject} subject */
  constructor(subject) {
    this.subject = subject;
    this.query = subject.query;
  }

  /** @returns {Promise<{preview: Preview, query: Query} | null>} */
  open() {
    put(
      this.#dialog,
      h("h2", { id: "columns-title" }, this.subject.title),
      this.#content,
      this.#messages,
      h("div", { class: "bar" }, this.#accept, this.#cancel),
    );
    document.body.append(this.#dialog);
    this.#dialog.showModal();
    this.#ask(this.query, true);
    return new Promise((resolve) =>
      this.#dialog.addEventListener("close", () => {
        this.#pending.abort();
        this.#dialog.remove();
        const preview = this.#dialog.returnValue === "accepted" && this.#preview;
        resolve(preview ? { preview, query: this.query } : null);
      }),
    );
  }

  /**
   * Until the latest answer has come, nothing can be accepted.
   * @param {Query} query
   * @param {boolean} [mayPropose] Whether the columns are new, so that the user has said nothing about them.
   */
  async #ask(query, mayPropose = false) {
    this.#pending.abort();
    const { signal } = (this.#pending = new AbortController());
    const { body, type } = this.subject;
    const read = () => json(PREVIEW, { body, type, query: withoutBlanks(this.query), signal });
    this.query = query;
    this.#accept.disabled = true;
    this.#dialog.dataset.state = "waiting";
    try {
      const preview = await read();
      this.#show(mayPropose && this.#propose(preview) ? await read() : preview);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      if (!this.#preview) put(this.#content);
      const again = error.mayPass && button("Try again", () => this.#ask(query, mayPropose));
      put(this.#messages, uniqueNotes("error", error.errors, WORDING), again);
      this.#dialog.dataset.state = "refused";
    }
  }

  /**
   * Gives columns that have no headings the fields of the table that they were pasted into.
   * @param {Preview} preview
   */
  #propose({ columns, fields }) {
    this.#proposed.clear();
    const order = fields.length === 1 ? [fields[0].name] : (this.subject.order ?? []);
    const filled = columns.filter((column) => !isEmpty(column));
    const isOnlyChoice = fields.length === 1 && filled.length === 1 && !filled[0].field;
    if (columns.some(({ heading }) => heading) && !isOnlyChoice) return false;
    filled.slice(0, order.length).forEach((column, at) => {
      if (!fields.some(({ name }) => name === order[at])) return;
      this.query = withColumn(this.query, column, order[at], this.subject.unitOf?.[order[at]]);
      if (!isOnlyChoice) this.#proposed.add(column.letter);
    });
    return Boolean(this.query.columns);
  }

  /** @param {Preview} preview */
  #show(preview) {
    const [isFirst, focused] = [!this.#preview, document.activeElement?.id];
    const scrolled = this.#content.scrollTop;
    this.#preview = preview;
    const headed = preview.columns.filter(({ heading }) => heading);
    this.#mayBeData ||= headed.length > 0 && !headed.some(({ field }) => field);
    const list = columnList(preview, this.query, this.#proposed, (column, field, unit) => {
      if (!unit) this.#proposed.delete(column.letter);
      this.#ask(withColumn(this.query, column, field, unit));
    });
    put(this.#content, list, this.#layout(preview));
    this.#content.scrollTop = scrolled;
    put(
      this.#messages,
      uniqueNotes("error", preview.errors, WORDING),
      this.#proposed.size > 0 && note("warning", "There are no headings, so check what each column is read as."),
      uniqueNotes("warning", preview.warnings, WORDING),
    );
    const isSettled = preview.errors.length === 0;
    put(this.#accept, isSettled ? this.subject.action(preview) : "Use").disabled = !isSettled;
    this.#dialog.dataset.state = isSettled ? "answered" : "refused";
    const toSettle = preview.errors[0]?.field === "decimal" ? "#column-decimal" : "select.unread";
    const first = isSettled ? this.#accept : (this.#dialog.querySelector(toSettle) ?? list.querySelector("select"));
    (isFirst ? first : document.getElementById(focused ?? ""))?.focus();
  }

  /**
   * The controls for the whole table. A new separator, direction or first row makes new columns, so the choices start again.
   * @param {Preview} preview
   */
  #layout({ decimal, separator, transposed, errors }) {
    const anew = (/** @type {Query} */ change) =>
      this.#ask({ ...this.query, columns: "", ignore: "", ...change }, true);
    /** @type {(text: string, id: string, change: (value: string) => void, ...options: unknown[]) => HTMLElement} */
    const picker = (text, id, change, ...options) => {
      const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => change(target.value);
      return h("div", null, h("label", { for: id }, text), h("select", { id, onchange }, options));
    };
    const isAsked = errors.some(({ field }) => field === "decimal");
    const marks = Object.entries(MARKS).map(([mark, text]) => option(mark, text, decimal));
    return h(
      "div",
      { class: "column-layout" },
      picker(
        "Decimal mark",
        "column-decimal",
        (mark) => this.#ask({ ...this.query, decimal: mark }),
        !decimal && option("", isAsked ? "Choose…" : "As written", ""),
        marks,
      ),
      separator && [
        picker(
          "Separator",
          "column-separator",
          (name) => anew({ separator: name }),
          SEPARATORS.map((name) => option(name, label(name), separator)),
        ),
        picker(
          "Each field is",
          "column-direction",
          (value) => anew({ transposed: value }),
          option("false", "A column", String(transposed)),
          option("true", "A row", String(transposed)),
        ),
        // Where no heading is known, the first row may well be data that happens to have no number in it.
        (this.#mayBeData || this.query.headed) &&
          picker(
            "The first row is",
            "column-headed",
            (value) => anew({ headed: value }),
            option("true", "Headings", this.query.headed),
            option("false", "Data", this.query.headed),
          ),
      ],
    );
  }
}

/**
 * Resolves to the last preview and its query once the user accepts them, or to null if the user gives up.
 * @param {Subject} subject
 */
export const askAboutColumns = (subject) => new ColumnDialog(subject).open();
