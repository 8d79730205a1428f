// A list of fixed length whose places have names, such as the levels in eight octave bands, as one row of cells.

import { h, note, put } from "./dom.js";
import { keypad } from "./keypad.js";
import { shown, unitBeside } from "./units.js";

/** @typedef {{name: string, label: string, itemNames: string[], item: {kind?: string, type?: string}}} Field */

const NUMBER = /^[+−-]?[.,]?\d/;

/**
 * Whether a field of the contract is such a list.
 * @param {{itemNames?: string[], item?: {item?: object, members?: object}}} field
 */
export const isBandRow = ({ itemNames, item }) => Boolean(itemNames && item && !item.item && !item.members);

/**
 * The frequency that a heading such as "63", "125 Hz" or "1k" names, or NaN.
 * @param {string} heading
 */
function hertz(heading) {
  const [, number, kilo] = heading.replace(/,(?=000)/, "").match(/^(\d+)[\s_]*(k?)\s*(?:hz)?$/i) ?? [];
  return Number(number) * (kilo ? 1000 : 1);
}

/**
 * Pasted text as lines of cells. Text from a PDF has only spaces or commas between its numbers.
 * @param {string} text
 */
function cellsOf(text) {
  const separator = /[\t;]/.test(text) ? /[\t;]/ : /,\s+|,(?=(?:.*,){2})|(?<=(?:,.*){2}),|\s+(?=[+−-]?[.,]?\d)/;
  const lines = text.replace(/^[\r\n]+|[\r\n]+$/g, "").split(/\r\n?|\n/);
  return lines.map((line) => line.split(separator).map((cell) => cell.trim()));
}

/**
 * The pasted values by their place in the row, or the reason why they cannot be placed.
 * @param {string[][]} block
 * @param {string[]} names The bands.
 * @param {number} start The place of the cell that was pasted into.
 * @returns {Map<number, string> | string}
 */
function placed(block, names, start) {
  const isTall = block.length > Math.max(...block.map((line) => line.length));
  const width = Math.max(...block.map((line) => line.length));
  const lines = isTall ? Array.from({ length: width }, (_, at) => block.map((line) => line[at] ?? "")) : block;
  const [values, headings, ...more] = lines.filter((line) => line.some((cell) => NUMBER.test(cell))).toReversed();
  const places = headings?.map((heading) => names.findIndex((name) => hertz(name) === hertz(heading)));
  if (!values || more.length || (places && places.filter((place) => place >= 0).length < 2))
    return "Paste one row or one column of numbers, with or without its bands.";
  if (places) return new Map(places.flatMap((place, at) => (place < 0 ? [] : [[place, values[at] ?? ""]])));
  // A title may stand before the numbers, and a unit after them.
  const isNumber = (/** @type {string} */ cell) => NUMBER.test(cell);
  const numbers = values.slice(values.findIndex(isNumber), values.findLastIndex(isNumber) + 1);
  const first = numbers.length === names.length ? 0 : start;
  if (first + numbers.length <= names.length) return new Map(numbers.map((value, at) => [first + at, value]));
  const room = `${names.length - first} from ${names[first]} to ${names.at(-1)}`;
  return `Nothing was pasted: there are ${numbers.length} values, and room for ${room}. Copy their bands with them.`;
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
    const block = cellsOf(event.clipboardData?.getData("text/plain") ?? "");
    if (block.flat().length < 2) return;
    event.preventDefault();
    const names = this.field.itemNames;
    const found = placed(block, names, start);
    if (typeof found === "string") return void put(this.#remark, note("warning", found));
    // A paste at the first cell is a whole new list: what is left of the old one would belong to another source.
    const all = start === 0 ? new Map(names.map((_, at) => [at, found.get(at) ?? ""])) : found;
    for (const [at, value] of all) this.#cells[at].value = shown(this.field.item, value, this.system);
    this.#set(all);
    if (found.size === names.length) return;
    const [first, last] = [Math.min(...found.keys()), Math.max(...found.keys())];
    put(this.#remark, note("warning", `The ${found.size} values went into ${names[first]} to ${names[last]}.`));
  }
}
