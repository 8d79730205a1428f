// The sections of a system as rows of cells. This file joins the store to the grid's parts.

import { h } from "../../dom.js";
import { Fittings } from "../../fittings.js";
import { idOf, isEmpty, isNetwork } from "../document.js";
import { wordingFor } from "../wording.js";
import { notationOf, withCell } from "./cell_text.js";
import { Columns } from "./columns.js";
import { Commands } from "./commands.js";
import { Cursor } from "./cursor.js";
import { chooseColumns } from "./dialogs.js";
import { listenTo } from "./events.js";
import { FittingsDialog } from "./fittings_dialog.js";
import { withDistinctIds } from "./nodes.js";
import { Notes } from "./notes.js";
import { Outcome } from "./outcome.js";
import { isOnReturn, withSide } from "./run_edits.js";
import { Toolbar } from "./toolbar.js";
import { Viewport } from "./viewport.js";

/**
 * @typedef {import("./outcome.js").Fault} Fault
 * @typedef {import("./row_view.js").Control} Control
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 */

export class SectionGrid {
  #screen = "metric";
  #cursor = new Cursor();
  /**
   * The control that has been typed in since it got the focus.
   * @type {Control | null}
   */
  #typed = null;
  #isTyping = false;
  #isMoving = false;
  /** @type {FittingsDialog | undefined} */
  #dialog;
  /** @type {string | undefined} */
  tabbedFrom;
  outcome = new Outcome();

  /**
   * @param {import("../store.js").SystemStore} store
   * @param {{contract: any, fittings: any, onSelect?: (id: string) => void}} options `fittings` holds the entries of
   *   /v1/fittings for each unit system. `onSelect` follows the cursor's row.
   */
  constructor(store, { contract, fittings, onSelect }) {
    this.store = store;
    this.onSelect = onSelect;
    this.columns = new Columns(contract.fieldsOf("SystemSection"));
    this.catalogue = new Fittings(contract.calculations.get("fitting-loss"), fittings);
    this.commands = new Commands(this);
    this.viewport = new Viewport(this.columns, (view) => this.#fill(view));
    this.toolbar = new Toolbar(this);
    this.notes = new Notes(this);
    /** @type {HTMLElement} */
    this.element = h(
      "div",
      { class: "section-grid", "data-results": "none" },
      this.toolbar.element,
      this.viewport.element,
      this.toolbar.links,
      this.notes.element,
    );
    listenTo(this);
    store.subscribe((_, cause) => this.#changed(cause));
    this.#changed("replace");
  }

  /** The document, the cursor's row and column, the first and last of the chosen rows, and the chosen columns. */
  get here() {
    return { document: this.store.document, ...this.#cursor.among(this.columns.shown) };
  }

  get wording() {
    return wordingFor(this.store, this.#screen);
  }

  /** A document that holds nothing yet takes the screen's units, so that what is typed is kept as plain numbers. */
  get notation() {
    const { document } = this.store;
    return notationOf(isEmpty(document) ? { ...document, units: this.#screen } : document, this.#screen);
  }

  /** @param {string} system The units of the screen. */
  setUnits(system) {
    if (system === this.#screen) return;
    this.#screen = system;
    this.#typed = null;
    this.outcome.clear();
    this.#draw(true);
  }

  /** @param {string} id */
  select(id) {
    const index = this.here.document.sections.findIndex((row, at) => idOf(row, at) === id);
    if (index >= 0) this.goTo(index);
  }

  /**
   * Takes the cursor to the cell that stands for one of a row's fields, or else to the row's id.
   * @param {number} index
   * @param {string} name
   */
  goToField(index, name) {
    this.goTo(index, this.columns.columnFor(name, this.here.document.sections[index]) ?? "id");
  }

  /**
   * Shows the answer to the store's present document, in the screen's units. Any change makes it stale, and so does
   * a call with neither an answer nor errors.
   * @param {{answer?: any, previous?: any, errors?: Fault[]}} outcome
   * @returns {Fault[]} The errors that have no cell.
   */
  show({ answer, previous, errors }) {
    const unplaced =
      answer || errors ? this.outcome.take(this.store.request().rows, answer, previous, errors ?? []) : [];
    this.element.dataset.results = answer ? "current" : "stale";
    this.viewport.outdate(!answer);
    this.#draw();
    this.#dialog?.showOutcome();
    return unplaced;
  }

  /**
   * Moves the cursor.
   * @param {number} index
   * @param {string} [name]
   * @param {boolean} [isExtending] Whether the cells on the way are chosen too.
   */
  goTo(index, name = this.#cursor.name, isExtending = false) {
    this.tabbedFrom = undefined;
    this.#place(index, name, isExtending);
    const control = this.viewport.controlAt(this.#cursor.index, name);
    this.#isMoving = true;
    control?.focus({ preventScroll: true });
    this.#isMoving = false;
    if (!control) return;
    if (control.dataset.name !== name) this.#cursor.moveTo(this.#cursor.index, control.dataset.name ?? name);
    this.viewport.reveal(control);
    control.scrollIntoView({ block: "nearest", inline: "nearest" });
    // The notes lie over the foot of the window.
    scrollBy(0, Math.max(0, control.getBoundingClientRect().bottom - this.notes.element.getBoundingClientRect().top));
    if (control instanceof HTMLInputElement) control.select();
  }

  /**
   * Makes a command's edit one step, and takes the cursor to its row.
   * @param {import("./run_edits.js").Edited} edited
   * @param {string} [name] The cell to type in next. Without one, a button keeps the focus, to be pressed again.
   */
  apply({ document, index, remark }, name) {
    this.change(withDistinctIds(document));
    this.tell(remark);
    if (!name && this.toolbar.element.matches(":focus-within")) this.#showRow(index);
    else this.goTo(index, name);
  }

  /**
   * @param {SystemDocument} document
   * @param {string} [step] See `SystemStore.change`.
   */
  change(document, step) {
    const { units } = this.notation;
    this.store.change((old) => (document !== old && isEmpty(old) ? { ...document, units } : document), step);
  }

  /**
   * @param {string} [text]
   * @param {string} [kind]
   * @param {HTMLElement[]} [actions]
   */
  tell(text, kind, actions) {
    this.notes.tell(text, kind, actions);
  }

  /** Takes back what was typed in the cell. With nothing typed, the focus leaves the grid. */
  escape() {
    if (this.#typed) this.store.undo();
    else this.toolbar.links.querySelector("button").focus();
  }

  /** @param {string} [search] The letter that was typed in the cell. */
  openFittings(search) {
    this.#dialog = new FittingsDialog(this, search, () => {
      this.#dialog = undefined;
      this.store.endStep();
    });
  }

  chooseColumns() {
    let last = "";
    const dialog = chooseColumns(this.columns, (name) => {
      last = this.columns.added.has(name) ? name : "";
      this.#draw();
    });
    dialog.addEventListener("close", () => last && this.goTo(this.#cursor.index, last));
  }

  /**
   * Follows the focus to a cell that was clicked or tabbed to.
   * @param {Control} control
   * @param {number} index
   */
  entered(control, index) {
    if (this.#isMoving) return;
    this.#place(index, control.dataset.name ?? "", false);
    if (control.matches(":focus-visible")) this.viewport.reveal(control);
    if (control instanceof HTMLInputElement) control.select();
  }

  /** Ends the typing in a cell, as one step. */
  left() {
    if (!this.#typed) return;
    this.#typed = null;
    this.store.endStep();
    this.viewport.draw();
  }

  /**
   * @param {Control} control
   * @param {number} index
   */
  type(control, index) {
    const { document } = this.here;
    const field = this.columns.shown.find(({ name }) => name === control.dataset.name);
    if (!field) return;
    const sections =
      field.name === "air_side" && !isNetwork(document.sections)
        ? withSide(document.sections, index, control.value === "return")
        : document.sections.with(index, withCell(field, document.sections[index], control.value, this.notation));
    [this.#typed, this.#isTyping] = [control, true];
    // An id that is being typed may pass through another row's on its way.
    const edited = field.name === "id" ? { ...document, sections } : withDistinctIds({ ...document, sections });
    this.change(edited, `cell ${this.outcome.keys[index]} ${field.name}`);
    this.#isTyping = false;
  }

  /** @param {import("../store.js").Cause} cause */
  #changed(cause) {
    const { sections } = this.here.document;
    const before = this.outcome.sections;
    if (!this.#isTyping) this.#typed = null;
    this.tell();
    if (cause === "replace") {
      this.outcome.clear();
      this.columns.added.clear();
      this.viewport.element.scrollTo(0, 0);
    }
    this.outcome.follow(sections);
    this.viewport.fitIds(sections.reduce((most, row, index) => Math.max(most, idOf(row, index).length), 0));
    this.#cursor.moveTo(cause === "replace" ? 0 : Math.min(this.#cursor.index, sections.length - 1), this.#cursor.name);
    this.element.dataset.results = "stale";
    this.viewport.outdate(true);
    const hadFocus = this.viewport.element.contains(document.activeElement);
    this.#draw(cause === "replace");
    if (cause !== "undo" && cause !== "redo") return;
    // What an undo changes may be far out of sight.
    const changed = sections.findIndex((row, index) => row !== before[index]);
    const index =
      changed < 0 || sections[this.#cursor.index] !== before[this.#cursor.index] ? this.#cursor.index : changed;
    if (hadFocus) this.goTo(index);
    else if (changed >= 0) this.#showRow(index);
  }

  /** @param {number} index */
  #showRow(index) {
    this.#place(index, this.#cursor.name, false);
    const control = this.viewport.controlAt(index, this.#cursor.name);
    if (control) this.viewport.reveal(control);
  }

  /**
   * @param {number} index
   * @param {string} name
   * @param {boolean} isExtending
   */
  #place(index, name, isExtending) {
    const { sections } = this.here.document;
    this.#cursor.moveTo(Math.max(0, Math.min(index, sections.length - 1)), name, isExtending);
    this.#draw();
    this.onSelect?.(idOf(sections[this.#cursor.index], this.#cursor.index));
  }

  #draw(isAfresh = false) {
    const { sections } = this.here.document;
    const rebuilds = this.columns.update(sections) || isAfresh;
    const hadFocus = rebuilds && this.viewport.element.contains(document.activeElement);
    if (rebuilds) {
      this.#typed = null;
      this.viewport.rebuild(this.#screen);
    }
    this.viewport.draw(sections.length, this.#cursor.index);
    this.toolbar.update();
    this.notes.update();
    if (hadFocus) this.viewport.controlAt(this.#cursor.index, this.#cursor.name)?.focus({ preventScroll: true });
  }

  /** @param {import("./row_view.js").RowView} view */
  #fill(view) {
    const { document, first, last, fields, isRange } = this.here;
    const [{ index, element }, { sections }] = [view, document];
    view.update(sections[index], this.outcome.of(index), this.notation, this.#typed);
    const isChosen = index >= first && index <= last;
    element.classList.toggle("chosen", isChosen);
    view.choose(isChosen && isRange ? fields : []);
    element.classList.toggle("after-fan", isOnReturn(sections[index - 1]) && !isOnReturn(sections[index]));
  }
}
