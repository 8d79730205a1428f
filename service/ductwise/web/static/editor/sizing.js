// Sizes the system on request, and puts the sizes into the document as one step.

import { Problem } from "../api.js";
import { button, h, put } from "../dom.js";
import { counted } from "../files/answers.js";
import { table } from "../files/table.js";
import { isBlank } from "../values.js";
import { withMember } from "./document.js";
import { SIZE, unitsOf } from "./operations.js";
import { sizeText } from "./results/diagram_shapes.js";
import { answerDespiteUnfinished } from "./unfinished.js";

/**
 * @typedef {import("./document.js").SystemDocument} SystemDocument
 * @typedef {import("./operations.js").Answer} Answer
 */

const NO_SERIES = "No series is chosen, so the sizes are not rounded to standard ones.";

export class Sizing {
  #button = button("", () => (this.#running ? this.#giveUp("Cancelled.") : this.run()), { class: "primary" });
  #said = h("span", { class: "muted", role: "status" });
  #changes = h("section", { class: "changes", "aria-label": "Changed sizes" });
  /** Stands under the form for sizing. */
  element = h("div", null, h("div", { class: "bar sizing-controls" }, this.#button, this.#said), this.#changes);
  /** @type {{body: SystemDocument, document: SystemDocument, changed: Set<number>} | null} */
  #last = null;
  /** @type {AbortController | null} */
  #running = null;
  #store;
  #queue;
  #onEnd;

  /**
   * @param {import("./store.js").SystemStore} store
   * @param {import("./queue.js").Queue} queue
   * @param {(refusal: Problem | null) => void} onEnd
   */
  constructor(store, queue, onEnd) {
    this.#store = store;
    this.#queue = queue;
    this.#onEnd = onEnd;
    this.#say("");
    store.subscribe(() => (this.#running ? this.#giveUp("The system changed, so sizing was stopped.") : this.#say("")));
  }

  /** The system as it was sent to be sized, for as long as the document is still the result of that. */
  get sizedFrom() {
    return this.#last && this.#last.document === this.#store.document ? this.#last.body : null;
  }

  async run() {
    const { body, rows } = this.#store.request();
    const { signal } = (this.#running = new AbortController());
    this.#say("Sizing…");
    let answer;
    try {
      // The sizes are asked for in the document's own units, so that nothing else in it is converted.
      ({ answer } = await answerDespiteUnfinished(this.#queue, SIZE, body, unitsOf(body), signal));
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      this.#running = null;
      this.#say("Nothing was sized.");
      return this.#onEnd(error);
    }
    if (signal.aborted) return;
    this.#running = null;
    const changed = this.#apply(body, rows, answer);
    const isExact = [body.sizing, ...body.sections].every((one) => isBlank([one?.series, one?.sizes]));
    this.#say([!changed && "No size changed.", isExact && NO_SERIES].filter(Boolean).join(" "));
    this.#onEnd(null);
  }

  /**
   * @param {SystemDocument} body
   * @param {number[]} rows
   * @param {Answer} answer
   */
  #apply(body, rows, { system, resized }) {
    const before = this.#store.document;
    const sections = [...before.sections];
    /** @type {Set<number>} */
    const changed = new Set();
    rows.forEach((row, at) => {
      const old = sections[row];
      // The answer fills in an id where a row has none, and writes as text what was a whole number.
      const sized = ["id", "from_node", "to_node"].reduce(
        (made, name) => withMember(made, name, old[name]),
        system.sections[at],
      );
      const differs = (/** @type {string} */ name) =>
        JSON.stringify(old[name] ?? null) !== JSON.stringify(sized[name] ?? null);
      const isNew = resized.length
        ? resized[at].changed || differs("fittings")
        : Object.keys({ ...old, ...sized }).some(differs);
      if (!isNew) return;
      sections[row] = sized;
      changed.add(at);
    });
    this.#last = { body, changed, document: changed.size ? { ...before, sections } : before };
    const { document } = this.#last;
    this.#store.change(() => document);
    return changed.size;
  }

  /** @param {string} why */
  #giveUp(why) {
    this.#running?.abort();
    this.#running = null;
    this.#queue.cutOff();
    this.#say(why);
    this.#onEnd(null);
  }

  /** @param {string} text */
  #say(text) {
    put(this.#button, this.#running ? "Cancel" : "Size the ducts");
    put(this.#said, text);
  }

  /**
   * Lists the rows that the sizing changed, with their old and new sizes.
   * @param {Answer | null} answer The answer to `sizedFrom` in the units of the screen, or null to list nothing.
   */
  showChanges(answer) {
    if (!answer || !this.#last?.changed.size) return void put(this.#changes);
    const { sections, resized, units } = answer;
    const rows = [...this.#last.changed].map((at) => ({ ...resized[at], ...sections[at], warnings: [] }));
    const unit = units.diameter === "in" ? "in" : "mm";
    const columns = [
      { heading: "Row", cell: (/** @type {Answer} */ row) => row.id },
      { heading: "Old size", unit, cell: (/** @type {Answer} */ row) => sizeText(row, units, "previous_") || "—" },
      { heading: "New size", unit, cell: (/** @type {Answer} */ row) => sizeText(row, units) },
    ];
    const undo = button("Undo the sizing", () => this.#store.undo(), { class: "link" });
    put(
      this.#changes,
      h("div", { class: "bar" }, h("h2", null, `${counted(rows.length, "row")} changed`), undo),
      table("Old and new sizes", columns, rows),
    );
  }
}
