// Shows an answer, or the errors in its place, in every part of the editor.

import { button, h, prose, put } from "../../dom.js";
import { counted } from "../../files/answers.js";
import { Details } from "./details.js";
import { Diagram } from "./diagram.js";
import { designDuty, dutyList, operatingPoint } from "./duty.js";
import { faultNotes, wordingFor } from "./faults.js";
import { Rooms, soundVerdict, worstRoom } from "./rooms.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {import("../operations.js").Fault} Fault
 * @typedef {import("../operations.js").Operation} Operation
 * @typedef {import("../follower.js").Follower} Follower
 */

/** @type {Record<string, (answer: Answer | null) => import("./duty.js").Figure[]>} */
const FIGURES = { analyze: designDuty, size: designDuty, simulate: operatingPoint, sound: worstRoom };
// Without one of these, the rest of the document would mean something else.
const NEVER_REMOVED = ["sections", "units", "decimal", "format_version"];
const MOST_OF_PATH = 12;

/**
 * Whether an error only says that a row has no size, which is no fault in a system that is yet to be sized.
 * @param {Fault} error
 */
const lacksSize = ({ field, code }) =>
  code === "missing" && /^sections\[\d+\]\.(size|diameter|width|height)$/.test(field ?? "");

export class Results {
  #figures = h("dl", { class: "duty" });
  #status = h("output", { class: "verdict" });
  #notes = h("div", { class: "system-notes", tabindex: -1 });
  #details = new Details();
  #rooms = new Rooms((index) => this.#panel.part?.name === "rooms" && this.#panel.open("rooms", index));
  /** The main figures, which stay in view. */
  strip = h("section", { class: "card strip", "aria-label": "Result" }, this.#figures, this.#status);
  #store;
  #grid;
  #panel;
  #actions;
  /** The operation whose errors are shown, or "" while an answer is. */
  #shownFor = "";

  /**
   * @param {import("../store.js").SystemStore} store
   * @param {import("../grid/grid.js").SectionGrid} grid
   * @param {import("../forms/panel.js").Panel} panel
   * @param {{retry: () => void, examples: [string, () => void][]}} actions
   */
  constructor(store, grid, panel, actions) {
    this.#store = store;
    this.#grid = grid;
    this.#panel = panel;
    this.#actions = actions;
    this.diagram = new Diagram((id) => grid.select(id));
    /** What stands above the grid, and what below it. */
    this.above = [this.#rooms.element, this.diagram.element];
    this.below = [this.#notes, this.#details.element];
  }

  /**
   * While an answer is awaited, the last one stays in sight and is dimmed. One of another kind does not.
   * @param {Operation} operation
   * @param {Follower} follower
   */
  outdate(operation, { answer }) {
    this.strip.ariaBusy = "true";
    if (answer || this.#shownFor === operation.name) return;
    this.#shownFor = operation.name;
    put(this.#figures, dutyList(FIGURES[operation.name](null), []));
    put(this.#status, "Calculating…");
    put(this.#notes);
    this.#picture(null);
    this.#details.show([], null, "");
  }

  /**
   * @param {Operation} operation
   * @param {Follower} follower
   * @param {any[]} outputs The fields of the answer.
   * @param {string} system
   */
  show(operation, follower, outputs, system) {
    const { state, previous, refusal } = follower;
    const answer = state === "answered" ? follower.answer : null;
    const figuresOf = FIGURES[operation.name];
    /** @type {Fault[]} */
    const all = refusal?.errors ?? [];
    const errors = operation.name === "size" ? all.filter((error) => !lacksSize(error)) : all;
    const unplaced = this.#grid.show({ operation: operation.name, answer, previous: answer && previous, errors });
    this.#panel.mark(unplaced);
    this.strip.ariaBusy = "false";
    this.#shownFor = answer ? "" : operation.name;
    put(this.#figures, dutyList(figuresOf(answer), answer && previous ? figuresOf(previous) : []));
    this.#picture(follower.answer);
    this.#details.show(outputs, answer?.sound ?? answer, system);
    const wording = wordingFor(this.#store);
    if (answer) {
      put(this.#notes, faultNotes("warning", answer.warnings, wording));
      put(this.#status, this.#summary(answer));
    } else if (errors.length) {
      put(
        this.#notes,
        faultNotes("error", unplaced, wording, (error) => this.#cure(error)),
      );
      const action = refusal?.mayPass
        ? button("Try again", this.#actions.retry, { class: "link" })
        : this.#cure(errors[0]);
      const more = errors.length > 1 && h("span", { class: "muted" }, `${counted(errors.length - 1, "more error")}.`);
      const kind = errors.every(({ code }) => code === "missing") ? "missing" : "error";
      put(
        this.#status,
        h("span", { class: `words ${kind}` }, h("b", null, "No answer. "), prose(errors[0].message, wording)),
        more,
        action,
      );
    } else if (state === "empty") {
      const examples = this.#actions.examples.map(([text, open]) => [" ", button(text, open, { class: "link" })]);
      put(this.#notes);
      put(this.#status, h("span", { class: "words muted examples" }, "Type below, or try:", examples));
    } else {
      const unsized = `No size yet in ${counted(all.length, "row")}. Choose a method, and press Size the ducts.`;
      put(this.#notes);
      put(this.#status, h("span", { class: "words muted" }, unsized));
    }
  }

  /**
   * The rooms take the diagram's place. Either stays through a refusal, dimmed, so that the grid does not move.
   * @param {Answer | null} answer
   */
  #picture(answer) {
    this.#rooms.show(answer?.sound);
    this.diagram.element.hidden = !this.#rooms.element.hidden;
    this.diagram.show(answer);
  }

  /** @param {Answer} answer */
  #summary({ critical_path: path, sections, warnings, sound }) {
    const listed = path?.length > MOST_OF_PATH ? [...path.slice(0, MOST_OF_PATH - 2), "…", path.at(-1)] : path;
    const words = !path
      ? `${counted(sections.length, "section")}.`
      : path.length === sections.length
        ? `Every section is on the critical path.`
        : `Critical path: ${listed.join(" → ")}`;
    const go = () => this.#notes.focus();
    return [
      h(
        "span",
        { class: `words ${sound?.within_limits === false ? "error" : "muted"}` },
        sound ? soundVerdict(sound) : words,
      ),
      warnings.length > 0 && button(counted(warnings.length, "warning"), go, { class: "link warnings" }),
    ];
  }

  /**
   * A button that leads to an error's place, or that takes out a member that the page has no field for.
   * @param {Fault} error
   */
  #cure(error) {
    const { rows, ids } = this.#store.request();
    const steps = error.field?.match(/[^.[\]]+/g) ?? [];
    if (steps[0] === "sections" && steps.length > 1) {
      const id = ids[Number(steps[1])];
      steps[1] = String(rows[Number(steps[1])]);
      if (error.code !== "unknown_field")
        return button("Go to the row", () => this.#grid.select(id), { class: "link" });
    }
    const way = error.code !== "unknown_field" && this.#panel.wayTo(error);
    const exists = steps.reduce((/** @type {any} */ at, step) => at?.[step], this.#store.document) !== undefined;
    if (way || !exists || !steps.length || NEVER_REMOVED.includes(error.field ?? "")) return way;
    return button("Remove it", () => this.#store.change((old) => without(old, steps)), { class: "link" });
  }
}

/**
 * A copy of a value without what a path leads to.
 * @param {any} value
 * @param {string[]} steps
 * @returns {any}
 */
function without(value, [step, ...rest]) {
  if (Array.isArray(value))
    return value.toSpliced(Number(step), 1, ...(rest.length ? [without(value[Number(step)], rest)] : []));
  const { [step]: inner, ...others } = value;
  return rest.length ? { ...value, [step]: without(inner, rest) } : others;
}
