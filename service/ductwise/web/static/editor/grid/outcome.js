// What the service last said of each row. Rows have keys, so that their results follow them when they move.

import { isBlank } from "../../values.js";
import { fittingsOf } from "./network_edits.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {{field?: string | null, code: string, message: string}} Fault
 * @typedef {Fault & {kind: "error" | "warning", name: string, path: string}} Mark
 *   A fault of one row. `name` is the field that it is about, or "", and `path` is the whole path within the row.
 */

const SECTION_PATH = /^sections\[(\d+)\]\.?(([^.[]*).*)$/s;
// A warning names no field. These are the cells where the cure of each is typed.
/** @type {Record<string, string>} */
const WARNED_FIELDS = {
  no_length: "length",
  no_terminal_loss: "equipment_pressure_drop",
  no_junction: "fittings",
  size_step: "fittings",
  counted_twice: "fittings",
  size_assumed: "size",
  excessive_velocity: "size",
  capped_run: "flow",
};

/**
 * @param {Fault} warning
 * @param {Section} row
 */
function warnedField({ code, message }, row) {
  const named = [...message.matchAll(/`(\w+)/g)].map(([, name]) => name);
  const isOfFitting = fittingsOf(row).some((one) => named.includes(one?.fitting));
  const typed = isOfFitting ? "fittings" : named.find((name) => Object.hasOwn(row, name) && !isBlank(row[name]));
  return WARNED_FIELDS[code] ?? typed ?? (code === "outside_range" && row.fittings ? "fittings" : "");
}

export class Outcome {
  /**
   * The key of each row of the document.
   * @type {number[]}
   */
  keys = [];
  /** @type {Map<number, Section>} */
  results = new Map();
  /** @type {Map<number, Section>} */
  before = new Map();
  /** @type {Map<number, Mark[]>} */
  marks = new Map();
  /**
   * The unit of each of the results' fields.
   * @type {Record<string, string>}
   */
  units = {};
  /** @type {Section[]} */
  sections = [];
  /** @type {WeakMap<Section, number>} */
  #keyOf = new WeakMap();
  /** @type {WeakMap<object, Map<number, Section>>} */
  #resultsOf = new WeakMap();
  #lastKey = 0;

  /**
   * Finds the keys of the document's rows. An edited row has that of the row that it replaced.
   * @param {Section[]} sections
   */
  follow(sections) {
    const known = sections.map((row) => this.#keyOf.get(row));
    const kept = new Set(known);
    const gone = this.sections.flatMap((row, index) => (kept.has(this.keys[index]) ? [] : [{ row, index }]));
    const byId = new Map(gone.map(({ row, index }) => [String(row.id ?? index + 1), this.keys[index]]));
    const byPlace = new Map(
      sections.length === this.sections.length ? gone.map(({ index }) => [index, this.keys[index]]) : [],
    );
    const used = new Set();
    this.keys = sections.map((row, index) => {
      const likely = known[index] ?? (row.id == null ? undefined : byId.get(String(row.id))) ?? byPlace.get(index);
      const key = likely === undefined || used.has(likely) ? ++this.#lastKey : likely;
      used.add(key);
      this.#keyOf.set(row, key);
      return key;
    });
    this.sections = sections;
  }

  clear() {
    [this.results, this.before, this.marks] = [new Map(), new Map(), new Map()];
    this.#resultsOf = new WeakMap();
  }

  /**
   * With no answer, the last results stay.
   * @param {number[]} rows The row of each section that was sent.
   * @param {any} answer
   * @param {any} previous
   * @param {Fault[]} errors
   * @returns {Fault[]} The errors that are of no row.
   */
  take(rows, answer, previous, errors) {
    this.marks = new Map();
    if (answer?.sections?.length === rows.length) {
      this.results = new Map(rows.map((index, at) => [this.keys[index], answer.sections[at]]));
      const isComparable =
        previous && ["flow", "pressure_drop"].every((name) => previous.units[name] === answer.units[name]);
      this.before = (isComparable && this.#resultsOf.get(previous)) || new Map();
      this.units = answer.units;
      this.#resultsOf.set(answer, this.results);
      for (const [at, index] of rows.entries()) {
        for (const warning of answer.sections[at].warnings ?? []) {
          this.#mark(index, {
            ...warning,
            kind: "warning",
            name: warnedField(warning, this.sections[index]),
            path: "",
          });
        }
      }
    }
    return errors.filter((error) => {
      const [, at, path, name] = error.field?.match(SECTION_PATH) ?? [];
      const index = rows[Number(at)];
      if (index !== undefined) this.#mark(index, { ...error, kind: "error", name, path });
      return index === undefined;
    });
  }

  /** @param {number} index */
  of(index) {
    const key = this.keys[index];
    return { result: this.results.get(key), before: this.before.get(key), marks: this.marks.get(key) ?? [] };
  }

  /**
   * @param {number} index
   * @param {Mark} mark
   */
  #mark(index, mark) {
    this.marks.set(this.keys[index], [...this.of(index).marks, mark]);
  }
}
