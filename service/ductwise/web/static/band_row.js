// A list of fixed length whose places have names, such as the levels in eight octave bands, as one row of cells.

import { looksWeighted, placedInBands } from "./band_text.js";
import { h, note, put } from "./dom.js";
import { keypad } from "./keypad.js";
import { shown, unitBeside } from "./units.js";

/** @typedef {{name: string, label: string, itemNames: string[], item: {kind?: string, type?: string}}} Field */

const WEIGHTED = "The pasted levels seem to be A-weighted, and these must be unweighted. Check their source.";

/**
 * Whether a field of the contract is such a list.
 * @param {{itemNames?: string[], item?: {item?: object, members?: object}}} field
 */
export const isBandRow = ({ itemNames, item }) => Boolean(itemNames && item && !item.item && !item.members);

/**
 * For tables and queries, the contract also has each band as a field, such as `levels_63`.
 * @type {(fields: Field[], list: Field) => Field[]}
 */
const singleBandsOf = (fields, list) =>
  isBandRow(/** @type {any} */ (list)) ? fields.filter(({ name }) => name.replace(/_\d+$/, "_") === `${list.name}_`) : [];

/**
 * The fields without those single bands. In a form the row of cells does their work.
 * @param {Field[]} fields
 */
export function withoutSingleBands(fields) {
  const single = fields.flatMap((list) => singleBandsOf(fields, list));
  return fields.filter((field) => !single.includes(field));
}

/**
 * A link's query, with its single bands as one list.
 * @param {Field[]} fields
 * @param {URLSearchParams} linked
 */
export function withBandsJoined(fields, linked) {
  const query = new URLSearchParams(linked);
  for (const list of fields.filter(({ name }) => !query.has(name))) {
    const names = singleBandsOf(fields, list).map(({ name }) => name);
    const levels = names.map((name) => query.get(name) ?? "");
    if (levels.some(Boolean)) query.set(list.name, JSON.stringify(levels));
    for (const name of names) query.delete(name);
  }
  return query;
}

export class BandRow {
  /** @type {HTMLInputElement[]} */
  #cells;
  #remark = h("div", { role: "status" });

  /**
   * @param {Field} field
   * @param {string[]} list
   * @param {string} system
   * @param {(list: string[]) => void} onChange It is given every place, so that a blank one moves no other.
   */
  constructor(field, list, system, onChange) {
    this.field = field;
    this.system = system;
    this.onChange = onChange;
    this.values = field.itemNames.map((_, at) => list[at] ?? "");
    this.#cells = field.itemNames.map((name, at) =>
      h("input", {
        id: at === 0 && `field-${field.name}`,
        "aria-label": `${field.label}, ${name}`,
        value: shown(field.item, this.values[at], system),
        ...keypad(),
        autocomplete: "off",
        oninput: () => this.#set(new Map([[at, this.#cells[at].value]])),
        onpaste: (/** @type {ClipboardEvent} */ event) => this.#pasted(event, at),
      }),
    );
    const unit = unitBeside(field.item, "", system);
    const heading = (/** @type {string} */ name) => name.replace(/\s*Hz$/, "").replace(" k", "k");
    const bands = field.itemNames.every((name) => name.endsWith("Hz")) ? "Bands in Hz" : "";
    /** @type {HTMLElement} */
    this.element = h(
      "div",
      { class: "bands" },
      h(
        "div",
        { class: "cells", role: "group", "aria-label": field.label },
        this.#cells.map((cell, at) => h("label", null, h("span", null, heading(field.itemNames[at])), cell)),
      ),
      h("p", { class: "muted" }, [bands, unit && `values in ${unit}`].filter(Boolean).join(", "), ". Type, or paste."),
      this.#remark,
    );
  }

  /**
   * The cell that an error's path names, as in `levels[2]`.
   * @param {string} path
   */
  cellAt(path) {
    return this.#cells[Number(path.match(/\[(\d+)\]$/)?.[1])] ?? null;
  }

  /** @param {Map<number, string>} changes */
  #set(changes) {
    this.values = this.values.map((value, at) => changes.get(at) ?? value);
    put(this.#remark);
    this.onChange(this.values);
  }

  /**
   * @param {ClipboardEvent} event
   * @param {number} start
   */
  #pasted(event, start) {
    const [text, names] = [event.clipboardData?.getData("text/plain") ?? "", this.field.itemNames];
    const found = placedInBands(text, names, start);
    if (!found) return;
    event.preventDefault();
    if (typeof found === "string") return void put(this.#remark, note("warning", found));
    // A paste at the first cell is a whole new list: what is left of the old one would belong to another source.
    const all = start === 0 ? new Map(names.map((_, at) => [at, found.get(at) ?? ""])) : found;
    for (const [at, value] of all) this.#cells[at].value = shown(this.field.item, value, this.system);
    this.#set(all);
    if (looksWeighted(text)) put(this.#remark, note("warning", WEIGHTED));
    if (found.size === names.length) return;
    const [first, last] = [Math.min(...found.keys()), Math.max(...found.keys())];
    this.#remark.append(note("warning", `The ${found.size} values went into ${names[first]} to ${names[last]}.`));
  }
}
