// The editor as one of the page's views. Its many files are loaded only once it is opened.

import { button, h, note, put } from "../dom.js";

export class EditorView {
  title = "System editor";
  /** @type {HTMLElement} */
  element = h("div", null, h("p", { class: "muted" }, "Loading…"));
  /** @type {string | null} The units of the screen, while the view is open. */
  #system = null;
  /** @type {import("./editor.js").Editor | undefined} */
  #editor;
  /** @type {Promise<import("./editor.js").Editor | void>} */
  loaded;

  /**
   * @param {any} contract
   * @param {any} fittings The listings of fittings, by unit system.
   * @param {string} system
   * @param {(file: File) => void} toFiles Hands a file that is no system to the view for files.
   */
  constructor(contract, fittings, system, toFiles) {
    this.loaded = import("./editor.js").then(
      ({ Editor }) => {
        this.#editor = new Editor(contract, fittings, this.#system ?? system, toFiles);
        put(this.element, this.#editor.element);
        if (this.#system) this.#editor.open(this.#system);
        return this.#editor;
      },
      // A browser remembers that a module failed, until the page is loaded again.
      () =>
        void put(
          this.element,
          note("error", "The editor could not be loaded."),
          button("Try again", () => location.reload()),
        ),
    );
  }

  /** @param {string} system */
  open(system) {
    this.#system = system;
    this.#editor?.open(system);
  }

  close() {
    this.#system = null;
    this.#editor?.close();
  }
}
