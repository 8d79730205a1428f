// A row's fittings: the search that adds one, their list with each loss, and the chosen one's form and sketch.
// Every edit goes to the document at once.

import { button, h, note, prose, put } from "../../dom.js";
import { codeIn, remarkOn } from "../../fitting_codes.js";
import { FittingSearch } from "../../fitting_search.js";
import { Form } from "../../form.js";
import { figure, pretty } from "../../units.js";
import { idOf, isNetwork, withMember } from "../document.js";
import { openDialog } from "./dialogs.js";
import { keptValue, layoutOf, valuesOf } from "./fitting_form.js";
import { FittingPicture } from "./fitting_picture.js";
import { fittingsOf } from "./network_edits.js";
import { bareMessage, styleOf } from "./notes.js";
import { addedFittings, fittingText } from "./row_view.js";

/** @typedef {import("./fitting_form.js").Fitting} Fitting */

export class FittingsDialog {
  #chosen = 0;
  #isPreviewing = false;
  /** @type {Record<string, string>} */
  #written = {};
  #list = h("ol", { class: "fitting-list" });
  #remarks = h("div", null);
  #form = new Form((/** @type {string} */ name) => this.#edited(name));

  /**
   * @param {import("./grid.js").SectionGrid} grid The dialog is for its cursor's row.
   * @param {string | undefined} letter The start of a search.
   * @param {() => void} onClose
   */
  constructor(grid, letter, onClose) {
    this.grid = grid;
    this.picture = new FittingPicture(grid);
    const search = new FittingSearch(
      grid.catalogue,
      (/** @type {string} */ fitting) => this.#add({ fitting }),
      (/** @type {string | undefined} */ name) => this.#preview(name),
    );
    const own = button("Add your own coefficient or equivalent length", () => this.#add({}), { class: "link" });
    const { document, index } = grid.here;
    const title = `Fittings of row ${idOf(document.sections[index], index)}`;
    const left = h("div", null, search.element, this.#list, own, this.#remarks, this.#form.element);
    const dialog = openDialog(title, "grid-fittings", h("div", { class: "fitting-panes" }, left, this.picture.element));
    dialog.addEventListener("close", onClose);
    dialog.addEventListener("keydown", (event) => this.#pressed(event, dialog));
    this.input = search.element.querySelector("input");
    const [, faulty] =
      this.#marks()
        .map(({ path }) => path.match(/^fittings\[(\d+)/))
        .find(Boolean) ?? [];
    this.#choose(Number(faulty ?? 0));
    // On a phone, the keyboard would cover the fittings that are there.
    if (letter || !this.#fittings.length || !matchMedia("(pointer: coarse)").matches) this.input.focus();
    if (!letter) return;
    this.input.value = letter;
    this.input.dispatchEvent(new Event("input"));
  }

  /** Shows each fitting's loss, and the errors and warnings, after an answer. */
  showOutcome() {
    const prefix = `fittings[${this.#chosen}]`;
    const marks = this.#marks();
    const own = marks.filter(({ path }) => path.startsWith(prefix));
    const faults = own.map((mark) => ({
      ...mark,
      field: mark.path.slice(prefix.length + 1),
      message: bareMessage(mark),
    }));
    const unplaced = [...this.#form.mark("error", faults), ...marks.filter((mark) => !own.includes(mark))];
    const name = this.#fittings[this.#chosen]?.fitting;
    const entry = this.grid.catalogue.entry(name);
    const code = codeIn(entry, name);
    const { outcome, here, element } = this.grid;
    const added = addedFittings(element.dataset.results === "current" ? outcome.of(here.index).result : undefined).map(
      ({ fitting, pressure_drop: loss }) =>
        `${fittingText({ fitting })}, ${figure(loss)} ${pretty(outcome.units.pressure_drop)}`,
    );
    put(
      this.#remarks,
      added.length > 0 &&
        h(
          "p",
          { class: "muted" },
          `Added automatically: ${added.join("; ")}. One of the same kind that you add takes its place.`,
        ),
      unplaced.map((mark) => note(styleOf(mark), bareMessage(mark), this.grid.wording)),
      code && h("p", { class: "muted" }, prose(remarkOn(code, entry))),
    );
    this.#drawList();
    this.#drawPicture();
  }

  get #row() {
    return this.grid.here.document.sections[this.grid.here.index];
  }

  /** @returns {Fitting[]} */
  get #fittings() {
    return fittingsOf(this.#row);
  }

  #marks() {
    return this.grid.outcome.of(this.grid.here.index).marks.filter(({ name }) => name === "fittings");
  }

  /**
   * A fitting's line in the answer, if the answer is to what is typed now.
   * @param {number} at
   */
  #lineOf(at) {
    if (this.grid.element.dataset.results !== "current") return undefined;
    const { result } = this.grid.outcome.of(this.grid.here.index);
    const lines = result ? fittingsOf(result).filter(({ added }) => !added) : [];
    return lines.length === this.#fittings.length ? lines[at] : undefined;
  }

  /**
   * @param {Fitting[]} fittings
   * @param {string} [step]
   */
  #write(fittings, step) {
    const { document, index } = this.grid.here;
    this.grid.change(
      { ...document, sections: document.sections.with(index, withMember(this.#row, "fittings", fittings)) },
      step,
    );
  }

  /** @param {Fitting} fitting */
  #add(fitting) {
    this.#write([...this.#fittings, fitting]);
    this.#choose(this.#fittings.length - 1);
    if (!fitting.fitting) this.#form.element.querySelector("input").focus();
  }

  /** @param {number} at */
  #remove(at) {
    this.#write(this.#fittings.toSpliced(at, 1));
    this.#choose(this.#chosen - Number(at < this.#chosen));
    this.#list.querySelector("[aria-current=true]")?.focus();
    if (!this.#fittings.length) this.input.focus();
  }

  /** @param {number} at */
  #choose(at) {
    const { catalogue, columns, notation, here } = this.grid;
    this.#chosen = Math.max(0, Math.min(at, this.#fittings.length - 1));
    const fitting = this.#fittings[this.#chosen];
    const members = columns.fields.get("fittings")?.item?.members ?? [];
    const isForm = fitting?.constructor === Object;
    const layout = isForm
      ? layoutOf(fitting, members, catalogue, !isNetwork(here.document.sections))
      : { fields: [], rivals: [], main: [] };
    this.#form.shelf.items = {};
    this.#form.load(valuesOf(fitting, layout.fields, notation));
    this.#form.draw(/** @type {any} */ (layout), notation.screen);
    this.#form.element.hidden = !isForm;
    this.fields = /** @type {import("./columns.js").Field[]} */ (layout.fields);
    this.#written = this.#snapshot();
    this.showOutcome();
  }

  /** @returns {Record<string, string>} */
  #snapshot() {
    return Object.fromEntries(Object.entries(this.#form.values).map(([name, value]) => [name, JSON.stringify(value)]));
  }

  /**
   * Writes only the values that changed, so that the others stay exactly as the document has them.
   * @param {string} name
   */
  #edited(name) {
    const [now, values] = [this.#snapshot(), /** @type {Fitting} */ (this.#form.values)];
    const changed = (this.fields ?? []).filter((field) => now[field.name] !== this.#written[field.name]);
    const fitting = changed.reduce(
      (old, field) => withMember(old, field.name, keptValue(field, values[field.name], this.grid.notation)),
      this.#fittings[this.#chosen],
    );
    this.#written = now;
    this.#write(this.#fittings.with(this.#chosen, fitting), `fitting ${this.#chosen} ${name}`);
    this.#drawList();
  }

  #drawList() {
    const focused = [...this.#list.querySelectorAll("button")].indexOf(document.activeElement);
    const unit = pretty(this.grid.outcome.units.pressure_drop);
    const items = this.#fittings.map((fitting, at) => {
      const [line, text] = [this.#lineOf(at), fittingText(fitting)];
      const loss = h("span", { class: "muted" }, line && `${figure(line.pressure_drop)} ${unit}`);
      const isFaulty = this.#marks().some(({ path }) => path.startsWith(`fittings[${at}]`));
      const choose = h(
        "button",
        {
          type: "button",
          "aria-current": String(at === this.#chosen),
          "data-mark": isFaulty && "error",
          onclick: () => this.#choose(at),
        },
        h("span", null, text),
        loss,
      );
      return h(
        "li",
        null,
        choose,
        button("×", () => this.#remove(at), { "aria-label": `Remove ${text}`, title: "Remove" }),
      );
    });
    put(this.#list, items).querySelectorAll("button")[focused]?.focus();
  }

  #drawPicture() {
    if (this.#isPreviewing) return;
    const fitting = this.#fittings[this.#chosen];
    this.picture.draw(
      fitting ? { ...this.#form.request(), fitting: fitting.fitting } : null,
      this.#lineOf(this.#chosen),
    );
  }

  /** @param {string | undefined} name The match that the search is on. */
  #preview(name) {
    if (!this.input) return;
    this.#isPreviewing = Boolean(name);
    if (name) this.picture.draw({ fitting: name });
    else this.#drawPicture();
  }

  /**
   * Enter in the form, or in the empty search, closes the dialog. Ctrl+Z and Ctrl+Y stay with the text being typed.
   * @param {KeyboardEvent} event
   * @param {HTMLDialogElement} dialog
   */
  #pressed(event, dialog) {
    event.stopPropagation();
    const isInput = event.target instanceof HTMLInputElement && (event.target !== this.input || !this.input.value);
    if (event.key !== "Enter" || event.defaultPrevented || !isInput) return;
    event.preventDefault();
    dialog.close();
  }
}
