// One line of the grid: a control for each column, and the row's results. It is made once and then only updated.

import { h, label, option, put } from "../../dom.js";
import { keypad } from "../../keypad.js";
import { plainWords } from "../../messages.js";
import { figure, short } from "../../units.js";
import { idOf } from "../document.js";
import { cellText, holdsNumbers, sizeText } from "./cell_text.js";
import { headingOf } from "./columns.js";
import { RESULTS } from "./header.js";

/**
 * @typedef {import("./columns.js").Field} Field
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("./cell_text.js").Notation} Notation
 * @typedef {HTMLInputElement | HTMLSelectElement | HTMLButtonElement} Control
 * @typedef {ReturnType<import("./outcome.js").Outcome["of"]>} Said
 */

/** @type {Record<string, string>} */
const FLAGS = { true: "Yes", false: "No" };

/**
 * A fitting in a few words, such as "2 × Radius elbow 45°". Three dots stand for its further values.
 * @param {any} entry
 */
export function fittingText(entry) {
  if (entry?.constructor !== Object) return String(entry);
  const { fitting, count, path, angle, name, loss_coefficient, equivalent_length, ...rest } = entry;
  const own = loss_coefficient == null ? equivalent_length != null && "Equivalent length" : `C ${loss_coefficient}`;
  const words = [
    count != null && count !== 1 && `${count} ×`,
    fitting ? label(String(fitting)).replace(/^([A-Z]{2}\d+) /, "$1-") : own,
    angle != null && (typeof angle === "number" ? `${angle}°` : angle),
    path === "straight" && path,
    name && `(${name})`,
  ];
  return (words.filter(Boolean).join(" ") || "Own figure") + (Object.keys(rest).length ? "…" : "");
}

/**
 * The lines of the fittings that the service added to a row by itself.
 * @param {Section | undefined} result
 * @returns {Section[]}
 */
export const addedFittings = (result) => result?.fittings?.filter((/** @type {Section} */ line) => line.added) ?? [];

/**
 * A result, to no more than the four decimals that its cell has room for.
 * @param {number} value
 */
const brief = (value) => figure(Number(value.toFixed(4)));

/**
 * The change from the last result, or "" if the figures that are shown are the same.
 * @param {number | undefined} now
 * @param {number | undefined} before
 */
function changeText(now, before) {
  if (now == null || before == null || brief(now) === brief(before)) return "";
  const change = brief(Number(short(now - before, 3)));
  return change === "0" ? "" : (now > before ? "+" : "") + change;
}

/**
 * @param {Field} field
 * @returns {Control}
 */
function controlFor(field) {
  const attributes = { "data-name": field.name };
  if (field.name === "fittings") return h("button", { ...attributes, type: "button", "aria-haspopup": "dialog" });
  if (field.choices || field.type === "boolean") return h("select", attributes);
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false", enterkeyhint: "next" };
  return h("input", {
    ...attributes,
    ...plain,
    ...keypad(field.item?.kind ? undefined : field),
    class: holdsNumbers(field) && "number",
  });
}

/**
 * @param {HTMLSelectElement} select
 * @param {Field} field
 * @param {string} value
 */
function fillSelect(select, field, value) {
  const isSide = field.name === "air_side";
  const choices = [
    ...new Set([isSide ? "supply" : "", ...(field.choices ?? ["true", "false"]), value || (isSide ? "supply" : "")]),
  ];
  const text = (/** @type {string} */ choice) => (/^\w+$/.test(choice) ? (FLAGS[choice] ?? label(choice)) : choice);
  if (select.length !== choices.length || !choices.every((choice, at) => select.options[at].value === choice)) {
    put(
      select,
      choices.map((choice) => option(choice, text(choice), value)),
    );
  }
  select.value = value || choices[0];
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string | false | undefined} value
 */
function setAttribute(element, name, value) {
  if (!value) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

export class RowView {
  /** @type {Map<string, Control>} */
  controls = new Map();
  /** @type {unknown[]} */
  #drawn = [];

  /**
   * @param {number} index
   * @param {import("./columns.js").Columns} columns
   */
  constructor(index, columns) {
    this.index = index;
    this.columns = columns;
    for (const field of columns.shown) this.controls.set(field.name, controlFor(field));
    this.outputs = RESULTS.map(({ name }) =>
      h("div", { role: "gridcell", class: "solved", "data-name": `result-${name}` }, h("span", null), h("small", null)),
    );
    const cells = [...this.controls].map(([name, control]) =>
      h("div", { role: name === "id" ? "rowheader" : "gridcell", "data-name": name }, control),
    );
    /** @type {HTMLElement} */
    this.element = h("div", { role: "row", "aria-rowindex": index + 2, "data-index": index }, cells, this.outputs);
    this.element.style.setProperty("--place", String(index));
  }

  /**
   * @param {Section} row
   * @param {Said} said
   * @param {Notation} notation
   * @param {Control | null} typed The control whose text is being typed, and must be left alone.
   */
  update(row, said, notation, typed) {
    const state = [
      row,
      said.result,
      said.before,
      said.marks[0],
      typed && this.element.contains(typed),
      ...Object.values(notation),
    ];
    if (state.every((part, at) => part === this.#drawn[at])) return;
    this.#drawn = state;
    const id = idOf(row, this.index);
    this.element.dataset.id = id;
    this.element.classList.toggle("critical", Boolean(said.result?.critical));
    for (const field of this.columns.shown) {
      const control = /** @type {Control} */ (this.controls.get(field.name));
      if (control !== typed) this.#fill(control, field, row, notation, said.result);
      const marks = said.marks.filter(({ name }) => (this.columns.columnFor(name, row) ?? "id") === field.name);
      const error = marks.find(({ kind }) => kind === "error");
      const critical = field.name === "id" && said.result?.critical ? ", on the critical path" : "";
      setAttribute(
        control,
        "aria-label",
        `${headingOf(field)}, row ${id}${critical}${control instanceof HTMLButtonElement ? `: ${control.textContent}` : ""}`,
      );
      setAttribute(control, "aria-invalid", error && "true");
      setAttribute(
        control,
        "data-mark",
        error ? (error.code === "missing" ? "missing" : "error") : marks.length > 0 && "warning",
      );
      setAttribute(
        control,
        "title",
        marks.map(({ message }) => plainWords(message)).join("\n") ||
          (control instanceof HTMLButtonElement && control.textContent),
      );
      setAttribute(control, "placeholder", this.#placeholder(field.name, id, said.result, notation.screen));
    }
    setAttribute(
      this.element,
      "data-mark",
      said.marks.find(({ kind }) => kind === "error")?.kind ?? said.marks[0]?.kind,
    );
    for (const [at, { name }] of RESULTS.entries()) {
      const [value, change] = this.outputs[at].children;
      value.textContent = said.result?.[name] == null ? "" : brief(said.result[name]);
      change.textContent = changeText(said.result?.[name], said.before?.[name]);
    }
  }

  /** @param {Field[]} fields The columns whose cells are in the chosen range. */
  choose(fields) {
    for (const [name, { parentElement: cell }] of this.controls)
      if (cell) setAttribute(cell, "aria-selected", fields.some((field) => field.name === name) && "true");
  }

  /**
   * @param {Control} control
   * @param {Field} field
   * @param {Section} row
   * @param {Notation} notation
   * @param {Section | undefined} result
   */
  #fill(control, field, row, notation, result) {
    if (control instanceof HTMLButtonElement) {
      const own = [row.fittings ?? []].flat().map(fittingText).join(", ");
      const added = addedFittings(result).map(({ fitting }) => fittingText({ fitting }));
      put(control, own, added.length > 0 && h("i", { class: "added" }, own && ", ", added.join(", ")));
      return;
    }
    const text = cellText(field, row, notation);
    if (control instanceof HTMLSelectElement) fillSelect(control, field, text);
    else if (control.value !== text) control.value = text;
  }

  /**
   * An empty cell shows what the service took for it: the flow that was carried or summed, and the size that it found.
   * @param {string} name
   * @param {string} id
   * @param {Section | undefined} result
   * @param {string} screen
   */
  #placeholder(name, id, result, screen) {
    if (name === "id") return id;
    if (name === "flow" && result?.flow != null) return figure(result.flow);
    if (name !== "size" || !result) return undefined;
    const sides = result.shape === "round" ? [result.diameter] : [result.width, result.height];
    return sides.every((side) => side != null) && sizeText(sides, { units: screen, screen });
  }
}
