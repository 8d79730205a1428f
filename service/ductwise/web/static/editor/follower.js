// Keeps an answer in step with the document, and remembers the one from before the present edit.

import { Problem } from "../api.js";
import { withPower } from "./fan_power.js";
import { ANALYZE, SIZE, SOUND } from "./operations.js";
import { pause } from "./queue.js";
import { answerDespiteUnfinished } from "./unfinished.js";

/**
 * @typedef {import("./operations.js").Answer} Answer
 * @typedef {"empty" | "waiting" | "answered" | "refused"} State
 */

const PAUSE_MS = 140;

export class Follower {
  /** @type {State} Only while this is "answered" does `answer` describe the document. */
  state = "empty";
  /** @type {Answer | null} The last answer to this kind of question, in these units. */
  answer = null;
  /** @type {Answer | null} The answer from before the present step, so that 3, 30 and 300 are one change. */
  previous = null;
  /** @type {Problem | null} */
  refusal = null;
  #kind = "";
  /** @type {unknown} */
  #stepFrom;
  #pending = new AbortController();
  #store;
  #queue;
  #onChange;

  /**
   * @param {import("./store.js").SystemStore} store
   * @param {import("./queue.js").Queue} queue
   * @param {() => void} onChange Follows every change of `state`.
   */
  constructor(store, queue, onChange) {
    this.#store = store;
    this.#queue = queue;
    this.#onChange = onChange;
  }

  /** Another system's answers are nothing to compare with. */
  forget() {
    this.answer = this.previous = null;
  }

  stop() {
    this.#pending.abort();
  }

  /**
   * Shows the errors of a request that was made elsewhere, until the next question.
   * @param {Problem} refusal
   */
  refuse(refusal) {
    this.stop();
    this.refusal = refusal;
    this.#become("refused");
  }

  /**
   * What is shown is marked as old at once, and only the latest question may replace it.
   * @param {string} path
   * @param {import("./document.js").SystemDocument} body
   * @param {string} system
   * @param {boolean} isTyping Whether more may follow, so that it is worth waiting a moment.
   */
  async ask(path, body, system, isTyping) {
    this.stop();
    const { signal } = (this.#pending = new AbortController());
    const kind = `${path === SIZE ? ANALYZE : path} ${system}`;
    if (kind !== this.#kind || !body.sections.length) this.forget();
    else if (this.#store.before !== this.#stepFrom) this.previous = this.answer;
    [this.#kind, this.#stepFrom, this.refusal] = [kind, this.#store.before, null];
    if (!body.sections.length) return this.#become("empty");
    this.#become("waiting");
    if (isTyping) await pause(PAUSE_MS);
    if (signal.aborted) return;
    try {
      const answer = await this.#fetch(path, body, system, signal);
      if (signal.aborted) return;
      this.answer = answer;
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      this.refusal = error;
    }
    this.#become(this.refusal ? "refused" : "answered");
  }

  /**
   * @param {string} path
   * @param {import("./document.js").SystemDocument} body
   * @param {string} system
   * @param {AbortSignal} signal
   * @returns {Promise<Answer>} It also has `sent` and `leftOut`, as `answerDespiteUnfinished` gives them.
   */
  async #fetch(path, body, system, signal) {
    const { answer: own, sent, leftOut } = await answerDespiteUnfinished(this.#queue, path, body, system, signal);
    /** @type {Answer} */
    const answer = { ...own, sent, leftOut };
    if (path !== SOUND) return answer.critical_path ? withPower(answer, body, system, signal) : answer;
    // The answer on sound has no losses, so the grid shows those of an analysis, with the warnings about sound.
    const analysis = await this.#queue.answer(ANALYZE, sent, signal);
    const sections = analysis.sections.map((/** @type {Answer} */ row, /** @type {number} */ at) => ({
      ...row,
      warnings: answer.sections[at].warnings,
    }));
    return { ...analysis, sections, warnings: answer.warnings, sound: answer, sent, leftOut };
  }

  /** @param {State} state */
  #become(state) {
    this.state = state;
    this.#onChange();
  }
}
