// Shows an answer, or the errors in its place, in every part of the editor.

import { button, h, prose, put } from "../../dom.js";
import { counted } from "../../files/answers.js";
import { standInIds } from "../grid/to_network.js";
import { Details } from "./details.js";
import { Diagram } from "./diagram.js";
import { designDuty, dutyList, operatingPoint } from "./duty.js";
import { faultNotes } from "./faults.js";
import { Remedies, uncounted } from "./remedies.js";
import { Rooms, soundVerdict, worstRoom } from "./rooms.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {import("../operations.js").Fault} Fault
 * @typedef {import("../operations.js").Operation} Operation
 * @typedef {import("../follower.js").Follower} Follower
 */

/** @type {Record<string, (answer: Answer | null) => import("./duty.js").Figure[]>} */
const FIGURES = { analyze: designDuty, size: designDuty, simulate: operatingPoint, sound: worstRoom };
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
  #remedies;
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
    this.#remedies = new Remedies(store, grid, panel);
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
    const all = refusal?.errors ?? answer?.leftOut ?? [];
    const errors = operation.name === "size" ? all.filter((error) => !lacksSize(error)) : all;
    const unplaced = this.#grid.show({ answer, previous: answer && previous, errors });
    this.#panel.mark(unplaced);
    this.strip.ariaBusy = "false";
    this.#shownFor = answer ? "" : operation.name;
    put(this.#figures, dutyList(figuresOf(answer), answer && previous ? figuresOf(previous) : []));
    this.#picture(follower.answer);
    this.#details.show(outputs, answer?.sound ?? answer, system);
    const { wording } = this.#grid;
    if (answer) {
      const warnings = [...answer.leftOut, ...this.#standIns(operation), ...answer.warnings];
      put(
        this.#notes,
        faultNotes("warning", warnings, wording, (warning) => this.#remedies.forWarning(warning)),
      );
      put(this.#status, this.#summary({ ...answer, warnings }));
    } else if (errors.length) {
      put(
        this.#notes,
        faultNotes("error", unplaced, wording, (error) => this.#remedies.forError(error)),
      );
      const action = refusal?.mayPass
        ? button("Try again", this.#actions.retry, { class: "link" })
        : this.#remedies.forError(errors[0]);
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

  /**
   * The service refuses to simulate a run that has unlisted ducts, but takes the rows that stand in for them as real.
   * @param {Operation} operation
   * @returns {Fault[]}
   */
  #standIns({ name }) {
    const ids = name === "simulate" ? standInIds(this.#store.document) : [];
    const message =
      `These flows are not the real ones: row ${ids.join(" and row ")} ${ids.length > 1 ? "stand" : "stands"} for ` +
      "ducts that are not listed, and with no loss too much air goes that way. Fill in their lengths and losses.";
    return ids.length ? [{ code: "stand_in", message }] : [];
  }

  /** @param {Answer} answer */
  #summary(answer) {
    const { warnings, sound } = answer;
    /** @type {(style: string, text: string) => HTMLElement} */
    const words = (style, text) => h("span", { class: `words ${style}` }, text);
    const standIn = warnings.find((/** @type {Fault} */ { code }) => code === "stand_in");
    const lacking = uncounted(warnings);
    const go = () => this.#notes.focus();
    const link = warnings.length > 0 && button(counted(warnings.length, "warning"), go, { class: "link warnings" });
    if (sound) return [words(sound.within_limits === false ? "error" : "muted", soundVerdict(sound)), link];
    if (standIn) return [words("lacking", standIn.message), link];
    if (lacking) return [words("lacking", `No loss is counted at ${lacking}.`), this.#remedies.addFittings(), link];
    return [words("muted", pathInBrief(answer)), link];
  }
}

/** @param {Answer} answer */
function pathInBrief({ critical_path: path, sections }) {
  if (!path) return `${counted(sections.length, "section")}.`;
  if (path.length === sections.length) return "Every section is on the critical path.";
  const listed = path.length > MOST_OF_PATH ? [...path.slice(0, MOST_OF_PATH - 2), "…", path.at(-1)] : path;
  return `Critical path: ${listed.join(" → ")}`;
}
