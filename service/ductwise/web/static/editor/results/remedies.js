// Buttons that cure a fault of the system, or that lead to where it is cured.

import { button, h, label } from "../../dom.js";
import { without } from "../document.js";

/** @typedef {import("../operations.js").Fault} Fault */

// Without one of these, the rest of the document would mean something else.
const NEVER_REMOVED = ["sections", "units", "decimal", "format_version"];
/** @type {Record<string, string>} */
const UNCOUNTED = { no_junction: "junctions", size_step: "changes of size", no_terminal_loss: "open ends" };

/** @type {(text: string, action: () => void) => HTMLElement} */
const link = (text, action) => button(text, action, { class: "link" });

/** @param {Fault} warning */
const isCuredByDefaults = ({ code, message }) => code in UNCOUNTED && message.includes("`auto_fittings`");

/**
 * The places whose losses an answer lacks, and that automatic fittings would give it, in words. It is "" for none.
 * @param {Fault[]} warnings
 */
export const uncounted = (warnings) =>
  new Intl.ListFormat("en-GB").format(new Set(warnings.filter(isCuredByDefaults).map(({ code }) => UNCOUNTED[code])));

export class Remedies {
  #store;
  #grid;
  #panel;

  /**
   * @param {import("../store.js").SystemStore} store
   * @param {import("../grid/grid.js").SectionGrid} grid
   * @param {import("../forms/panel.js").Panel} panel
   */
  constructor(store, grid, panel) {
    this.#store = store;
    this.#grid = grid;
    this.#panel = panel;
  }

  addFittings() {
    return link("Add fittings", () => {
      this.#store.change((old) => ({ ...old, auto_fittings: true }));
      this.#grid.tell("`auto_fittings` is now on, under System. The fittings that it adds are grey in the grid.");
      this.#grid.goTo(this.#grid.here.index);
    });
  }

  /** @param {Fault} warning */
  forWarning(warning) {
    return isCuredByDefaults(warning) ? this.addFittings() : warning.field && this.forError(warning);
  }

  /**
   * Leads to an error's cell or field, or takes out a member that the page has no field for.
   * @param {Fault} error
   */
  forError(error) {
    if (error.field === "units") return this.#chooseUnits();
    const steps = error.field?.match(/[^.[\]]+/g) ?? [];
    if (steps[0] === "sections" && steps.length > 1) {
      const index = this.#store.request().rows[Number(steps[1])];
      steps[1] = String(index);
      if (error.code !== "unknown_field") return link("Go to the row", () => this.#grid.goToField(index, steps[2]));
    }
    const way = error.code !== "unknown_field" && this.#panel.wayTo(error);
    const exists = steps.reduce((/** @type {any} */ at, step) => at?.[step], this.#store.document) !== undefined;
    if (way || !exists || !steps.length || NEVER_REMOVED.includes(error.field ?? "")) return way;
    return link("Remove it", () => this.#store.change((old) => without(old, steps)));
  }

  /** The switch at the top only changes what is shown, so it cannot say what a document's numbers mean. */
  #chooseUnits() {
    const choose = (/** @type {string} */ units) =>
      link(`Read it as ${label(units)}`, () => this.#store.change((old) => ({ ...old, units })));
    return h(
      "span",
      null,
      ["si", "metric", "ip"].map((units) => [choose(units), " "]),
    );
  }
}
