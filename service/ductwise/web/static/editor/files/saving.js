// Saves the system and its results, and opens its report.

import { formatOf, HTML, reportDialog, save } from "../../files/saving.js";
import { CONVERT } from "../operations.js";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/**
 * @typedef {object} Source What there is to save.
 * @property {() => import("../document.js").SystemDocument} system
 * @property {() => {path: string, body: string, mediaTypes: string[]} | null} question
 *   The request whose answer is on the screen, or null while there is no current answer.
 * @property {() => string} fileName The name of the file that the system came from, or "".
 */

export class Saving {
  #queue;
  #source;
  #attempt;

  /**
   * @param {import("../queue.js").Queue} queue
   * @param {Source} source
   * @param {(doing: string, work: () => Promise<void>) => void} attempt Runs the work, and shows what goes wrong.
   */
  constructor(queue, source, attempt) {
    this.#queue = queue;
    this.#source = source;
    this.#attempt = attempt;
  }

  /** @returns {import("./menu.js").Entry[]} */
  entries() {
    const offered = this.#source.question()?.mediaTypes ?? [];
    return [
      "The system, to open again",
      ["System as JSON", () => this.#saveJson()],
      ["System as Excel", () => this.#saveWorkbook()],
      "The results",
      ["Results as Excel", () => this.results(XLSX), !offered.includes(XLSX)],
      ["Results as CSV", () => this.results("text/csv"), !offered.includes("text/csv")],
    ];
  }

  /** @param {string} mediaType */
  results(mediaType) {
    this.#attempt(mediaType === HTML ? "Making the report…" : "Saving…", async () => {
      const question = this.#source.question();
      if (!question) return;
      const blob = await this.#queue.file(question.path, question.body, mediaType);
      if (mediaType === HTML) await reportDialog(blob, this.#named());
      else save(blob, this.#named(), `results.${formatOf(mediaType).extension}`);
    });
  }

  /** This needs no service, so work can be saved while that is down. */
  #saveJson() {
    save(new Blob([`${JSON.stringify(this.#source.system(), null, 2)}\n`]), this.#named(), "system.json");
  }

  #saveWorkbook() {
    this.#attempt("Saving…", async () => {
      const blob = await this.#queue.file(CONVERT, JSON.stringify(this.#source.system()), XLSX);
      save(blob, this.#named(), "system.xlsx");
    });
  }

  /** What the files are called after. `save` cuts a suffix off, so a title must have no dot. */
  #named() {
    const title = String(this.#source.system().name ?? "")
      .replace(/[\s./\\:*?"<>|]+/g, " ")
      .trim()
      .slice(0, 80);
    return { name: title || this.#source.fileName().replace(/(-system)?\.\w+$/, "") || "ducts" };
  }
}
