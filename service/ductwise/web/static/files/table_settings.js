// What is said about a table as a whole: its units, its decimal mark and its sheet.

import { MARKS } from "../columns/choices.js";
import { h, label, option, put } from "../dom.js";
import { howUnitsAreRead, UNIT_SYSTEMS } from "../file_units.js";

export class TableSettings {
  element = h("div", { class: "rows" });
  /** @type {Record<string, string>} What the user has chosen, by its name in a query. */
  query = {};
  #onUnits;
  #onChange;

  /**
   * @param {(units: string) => void} onUnits
   * @param {() => void} onChange It follows every change, that of the units too.
   */
  constructor(onUnits, onChange) {
    this.#onUnits = onUnits;
    this.#onChange = onChange;
  }

  /** @param {import("../file_units.js").TableUnits} found */
  show(found) {
    const { units, bare, preview } = found;
    const focused = this.element.contains(document.activeElement) && document.activeElement?.id;
    const systems = UNIT_SYSTEMS.map((one) => [one, label(one)]);
    const remark = h("p", { class: "remark" }, howUnitsAreRead(found));
    const unset = preview.decimal && !this.query.decimal ? `${label(preview.decimal)} (detected)` : "Detect it";
    put(
      this.element,
      bare.length
        ? this.#row("units", units ? systems : [["", "Choose…"], ...systems], units ?? "", remark)
        : h("div", { class: "row" }, remark),
      this.#row("decimal", [["", unset], ...Object.entries(MARKS)], this.query.decimal ?? ""),
      preview.sheets.length > 1 &&
        this.#row(
          "sheet",
          preview.sheets.map((/** @type {string} */ name) => [name, name]),
          preview.sheet,
        ),
    );
    if (focused) document.getElementById(focused)?.focus();
  }

  /**
   * JSON says its own units, and has neither sheets nor a decimal mark to find.
   * @param {string | undefined} units
   */
  showDocument(units) {
    const words = units
      ? `The file says that it is in ${label(units)} units.`
      : "The file names no units, so its bare numbers are SI: m, m³/s and Pa.";
    put(this.element, h("div", { class: "row" }, h("p", { class: "remark" }, words)));
  }

  /**
   * @param {"units" | "decimal" | "sheet"} name
   * @param {string[][]} choices Each is a value and its text.
   * @param {string} chosen
   * @param {Element} [remark]
   */
  #row(name, choices, chosen, remark) {
    const onchange = () => {
      if (name === "units") this.#onUnits(select.value);
      else if (select.value) this.query[name] = select.value;
      else delete this.query[name];
      // A column that was chosen by its letter is another one on another sheet.
      if (name === "sheet") for (const choice of ["columns", "ignore"]) delete this.query[choice];
      this.#onChange();
    };
    const select = h(
      "select",
      { id: `file-${name}`, onchange },
      choices.map(([value, text]) => option(value, text, chosen)),
    );
    const text = { units: "The file's units", decimal: "Decimal mark", sheet: "Sheet" }[name];
    return h("div", { class: "row" }, h("label", { for: select.id }, text), select, remark);
  }
}
