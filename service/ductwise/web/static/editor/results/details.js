// What an answer holds besides its main figures and its sections: the other figures, and the other tables.

import { h, label, put, segments } from "../../dom.js";
import { columnsOf, table } from "../../files/table.js";
import { outputList } from "../../results.js";
import { figure } from "../../units.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {import("../forms/parts.js").Field} Field
 */

const SHOWN_ELSEWHERE = ["system", "resized", "rooms", "critical_path"];

/**
 * A table's columns. A spectrum stands in one cell, in whole decibels.
 * @param {Field[]} fields
 * @param {Answer[]} rows
 * @param {Record<string, string>} units
 * @param {string} system
 */
const columns = (fields, rows, units, system) =>
  fields.flatMap((field) => {
    if (!field.itemNames) return columnsOf([field], rows, units, system);
    const cell = (/** @type {Answer} */ row) =>
      row[field.name]?.map((/** @type {number} */ level) => figure(Math.round(level) + 0)).join(", ");
    return { heading: field.label, title: field.description, unit: "dB, 63 Hz to 8 kHz", cell };
  });

export class Details {
  /** @type {HTMLElement} */
  element = h("section", { class: "card details", "aria-label": "More results", hidden: true });
  #panel = h("div", { class: "panel" });
  #chosen = "";

  /**
   * Only the table that is looked at is drawn, and it stays chosen from one answer to the next.
   * @param {Field[]} outputs
   * @param {Answer | null} answer
   * @param {string} system
   */
  show(outputs, answer, system) {
    this.element.hidden = !answer;
    if (!answer) return;
    const wanted = outputs.filter(({ name }) => !SHOWN_ELSEWHERE.includes(name));
    const plain = wanted
      .filter(({ name, item }) => !item && answer[name] != null)
      .map((field) => ({ ...field, needs: null }));
    /** @type {Map<string, [string, () => unknown]>} */
    const tabs = new Map();
    if (answer.critical_path) tabs.set("figures", ["All figures", () => outputList(plain, {}, answer, 1)]);
    /** @type {(name: string, fields: Field[], rows: Answer[]) => void} */
    const offer = (name, fields, rows) => {
      const draw = () => table(label(name), columns(fields, rows, answer.units, system), rows);
      if (rows.length) tabs.set(name, [`${label(name)} (${figure(rows.length)})`, draw]);
    };
    const tables = wanted.filter(({ item }) => item?.members);
    for (const { name, item } of tables.toSorted(
      (a, b) => Number(a.name === "sections") - Number(b.name === "sections"),
    )) {
      /** @type {Answer[]} */
      const rows = answer[name] ?? [];
      offer(name, item.members, rows);
      // A section's fittings, or what takes off and adds sound in it, are a table of their own.
      for (const inner of item.members.filter(
        (/** @type {Field} */ one) => one.item?.members && one.name !== "warnings",
      )) {
        const lines = rows.flatMap((row) =>
          row[inner.name].map((/** @type {Answer} */ line) => ({ id: row.id, ...line })),
        );
        offer(inner.name, [item.members[0], ...inner.item.members], lines);
      }
    }
    const choose = (/** @type {string} */ name) => put(this.#panel, tabs.get(name)?.[1]());
    const shown = tabs.has(this.#chosen) ? this.#chosen : [...tabs.keys()][0];
    const choices = [...tabs].map(([name, [title]]) => [name, title]);
    const picker = segments("table", choices, shown, (/** @type {string} */ name) => choose((this.#chosen = name)));
    put(this.element, h("fieldset", { class: "segments", "aria-label": "Table" }, picker), choose(shown));
  }
}
