// The system that is being edited, with its undo and redo.

import { emptyRun, requestOf } from "./document.js";
import { Keeper } from "./keeping.js";

/**
 * @typedef {import("./document.js").SystemDocument} SystemDocument
 * @typedef {"change" | "replace" | "undo" | "redo"} Cause
 */

const MOST_STEPS = 200;
const KEEP_AFTER_MS = 300;

export class SystemStore {
  /** @type {SystemDocument[]} */
  #past = [];
  /** @type {SystemDocument[]} */
  #future = [];
  /** @type {Set<(document: SystemDocument, cause: Cause) => void>} */
  #listeners = new Set();
  /** @type {string | undefined} */
  #step;
  #keeper = new Keeper();
  #timer = 0;

  /** Why the work is not kept in the browser, or "". The grid shows it. */
  storageFault = "";
  /** Follows a change of `storageFault`. */
  onStorageFault = () => {};

  /** @param {string} [units] The units of the empty run that it starts with, if the browser has kept no work. */
  constructor(units) {
    /**
     * Our own system JSON. It is never changed in place.
     * @type {SystemDocument}
     */
    this.document = this.#keeper.restore() ?? emptyRun(units);
    addEventListener("pagehide", () => this.#keepNow());
    document.addEventListener("visibilitychange", () => this.#keepNow());
    addEventListener("beforeunload", (event) => {
      this.#keepNow();
      if (this.storageFault) event.preventDefault();
    });
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** The document from before the present step. */
  get before() {
    return this.#past.at(-1);
  }

  /** The key of this tab's entry among `keptSystems()`. */
  get keptAs() {
    return this.#keeper.key;
  }

  /**
   * Makes one step that can be undone.
   * @param {(document: SystemDocument) => SystemDocument} edit Gives the new document, and leaves the old one as it is.
   * @param {string} [step] Changes in a row that have the same name, such as the keys typed in one cell, are one step.
   */
  change(edit, step) {
    const next = edit(this.document);
    if (next === this.document) return;
    if (step === undefined || step !== this.#step) this.#remember();
    this.#become(next, "change", step);
  }

  /** Ends a named step, so that the next change is a step of its own. */
  endStep() {
    this.#step = undefined;
  }

  /**
   * Opens another system. That can be undone, and the browser keeps the old one too.
   * @param {SystemDocument} document
   */
  replace(document) {
    this.#keepNow();
    this.#keeper.startAnother();
    this.#remember();
    this.#become(document, "replace");
  }

  undo() {
    const earlier = this.#past.pop();
    if (!earlier) return;
    this.#future.push(this.document);
    this.#become(earlier, "undo");
  }

  redo() {
    const later = this.#future.pop();
    if (!later) return;
    this.#past.push(this.document);
    this.#become(later, "redo");
  }

  /**
   * @param {(document: SystemDocument, cause: Cause) => void} listener Follows every change of the document.
   * @returns {() => void} Ends the subscription.
   */
  subscribe(listener) {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** The body to send or to save, and the map from its sections to the rows. */
  request() {
    return requestOf(this.document);
  }

  #remember() {
    this.#past = [...this.#past.slice(1 - MOST_STEPS), this.document];
    this.#future = [];
  }

  /**
   * @param {SystemDocument} document
   * @param {Cause} cause
   * @param {string} [step]
   */
  #become(document, cause, step) {
    // There is always a row to type in. An empty one is not sent.
    this.document = document.sections.length ? document : { ...document, sections: [{}] };
    this.#step = step;
    this.#timer ||= setTimeout(() => this.#keepNow(), KEEP_AFTER_MS);
    for (const listener of this.#listeners) listener(this.document, cause);
  }

  #keepNow() {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = 0;
    const fault = this.#keeper.keep(this.document);
    if (fault === this.storageFault) return;
    this.storageFault = fault;
    this.onStorageFault();
  }
}
