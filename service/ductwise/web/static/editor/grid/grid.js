// The sections of a system as rows of cells.

import { button, h, label, put } from "../../dom.js";
import { carried, figure, isPlain, shown } from "../../units.js";
import { idOf, withMember } from "../document.js";

/** @typedef {{field?: string | null, code: string, message: string}} Fault */

const COLUMNS = ["name", "flow", "size", "length", "loss_coefficient", "equipment_pressure_drop"];

export class SectionGrid {
  element = h("div", { class: "section-grid" });
  #system = "metric";
  #typing = false;

  /**
   * @param {import("../store.js").SystemStore} store
   * @param {{contract: any, fittings: any, onSelect?: (id: string) => void}} options `onSelect` follows the cursor's row.
   */
  constructor(store, { contract }) {
    this.store = store;
    this.fields = contract.document.components.schemas.SystemSection.properties;
    this.kinds = { flow: "flow", length: "length", equipment_pressure_drop: "pressure", loss_coefficient: "ratio" };
    store.subscribe(() => this.#typing || this.#draw());
    this.#draw();
  }

  /** @param {string} system The units of the screen. */
  setUnits(system) {
    this.#system = system;
    this.#draw();
  }

  /** @param {string} id */
  select(id) {
    this.element.querySelector(`[data-id="${CSS.escape(id)}"] input`)?.focus();
  }

  /**
   * Shows the answer to the store's present document, in the screen's units. Any change makes it stale.
   * @param {{operation: string, answer?: any, previous?: any, errors?: Fault[]}} outcome
   * @returns {Fault[]} The errors that have no cell.
   */
  show({ answer, errors = [] }) {
    for (const section of answer?.sections ?? []) {
      const cell = this.element.querySelector(`[data-id="${CSS.escape(section.id)}"] output`);
      if (cell) put(cell, figure(section.pressure_drop));
    }
    return errors;
  }

  /**
   * @param {number} index
   * @param {string} name
   */
  #cell(index, name) {
    const kind = /** @type {Record<string, string>} */ (this.kinds)[name];
    const field = { name, kind, type: kind ? "quantity" : "string" };
    const { sections, units = "si" } = this.store.document;
    const value = shown(field, carried(field, String(sections[index][name] ?? ""), units, this.#system), this.#system);
    const oninput = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      const text = carried(field, target.value, this.#system, units);
      const row = withMember(this.store.document.sections[index], name, kind && isPlain(text) ? Number(text) : text);
      this.#typing = true;
      this.store.change((old) => ({ ...old, sections: old.sections.with(index, row) }), `${index} ${name}`);
      this.#typing = false;
    };
    return h("td", null, h("input", { value, oninput, size: 8, "aria-label": label(name) }));
  }

  #draw() {
    const rows = this.store.document.sections.map((row, index) =>
      h("tr", { "data-id": idOf(row, index) }, h("th", null, idOf(row, index)), COLUMNS.map((name) => this.#cell(index, name)), h("td", null, h("output", null))),
    );
    const head = h("tr", null, ["id", ...COLUMNS, "loss"].map((name) => h("th", null, label(name))));
    const add = () => this.store.change((old) => ({ ...old, sections: [...old.sections, {}] }));
    put(this.element, h("table", null, head, rows), button("Add row", add, {}));
  }
}
