// The system editor's view: one document, the operations on it, and their results.

import { Problem } from "../api.js";
import { button, h, put, segments } from "../dom.js";
import { someNotes } from "../files/answers.js";
import { HTML } from "../files/saving.js";
import { emptyRun } from "./document.js";
import { powerFields } from "./fan_power.js";
import { menu } from "./files/menu.js";
import { Opening } from "./files/opening.js";
import { Saving } from "./files/saving.js";
import { Follower } from "./follower.js";
import { Panel } from "./forms/panel.js";
import { SectionGrid } from "./grid/grid.js";
import { handleHistoryKey } from "./grid/keys.js";
import { OPERATIONS, SIZE } from "./operations.js";
import { Queue } from "./queue.js";
import { Results } from "./results/results.js";
import { Sizing } from "./sizing.js";
import { SystemStore } from "./store.js";

export class Editor {
  #operation = OPERATIONS[0];
  #isOpen = false;
  #queue = new Queue();
  #name = h("p", null);
  #notice = h("div", { class: "notice", role: "status" });
  #report = button(
    [h("span", { class: "lead" }, "Open the "), h("span", null, "report")],
    () => this.#saving.results(HTML),
    { class: "primary report", "aria-label": "Open the report" },
  );
  #tabs = h("fieldset", { class: "segments", "aria-label": "Operation" });
  #system;
  #contract;
  #store;
  #grid;
  #panel;
  #sizing;
  #follower;
  #results;
  #saving;

  /**
   * @param {any} contract
   * @param {any} fittings The listings of fittings, by unit system.
   * @param {string} system
   * @param {(file: File) => void} toFiles Hands a file that is no system to the view for files.
   */
  constructor(contract, fittings, system, toFiles) {
    this.#contract = contract;
    this.#system = system;
    const store = (this.#store = new SystemStore(system));
    const attempt = this.#attempt.bind(this);
    this.#grid = new SectionGrid(store, { contract, fittings, onSelect: (id) => this.#results.diagram.select(id) });
    this.#follower = new Follower(store, this.#queue, () => this.#show());
    this.#sizing = new Sizing(store, this.#queue, (refusal) => this.#sized(refusal));
    this.#panel = new Panel(store, contract, { sizing: this.#sizing.element });
    this.opening = new Opening(store, contract, { attempt, toFiles, system: () => this.#system });
    const actions = { retry: () => this.#ask(false), examples: this.opening.examples };
    this.#results = new Results(store, this.#grid, this.#panel, actions);
    const source = {
      system: () => store.request().body,
      question: () => this.#answeredQuestion(),
      fileName: () => this.opening.fileName,
    };
    this.#saving = new Saving(this.#queue, source, attempt);
    store.subscribe((_, cause) => this.#changed(cause));
    this.#drawTabs();
    /** @type {HTMLElement} */
    this.element = this.#frame();
    this.element.addEventListener("keydown", (event) => handleHistoryKey(store, event));
  }

  /** @param {string} system */
  open(system) {
    [this.#system, this.#isOpen] = [system, true];
    this.#grid.setUnits(system);
    this.#panel.setView(system, this.#operation.name);
    this.#ask(false);
  }

  close() {
    this.#isOpen = false;
    this.#follower.stop();
  }

  #frame() {
    const results = this.#results;
    const tools = [
      button("New", () => this.#store.replace(emptyRun(this.#system))),
      menu("Open", () => this.opening.entries()),
      menu("Save", () => this.#saving.entries()),
      this.#report,
    ];
    return h(
      "div",
      { class: "view editor" },
      h("div", { class: "title" }, h("h1", null, "System editor"), this.#name, h("div", { class: "bar tools" }, tools)),
      this.opening.element,
      this.#notice,
      h("div", { class: "bar operations" }, this.#tabs, this.#panel.tabs),
      results.strip,
      h(
        "div",
        { class: "work" },
        this.#panel.element,
        h("div", { class: "sheet" }, results.above, this.#grid.element, results.below),
      ),
    );
  }

  #drawTabs() {
    const choices = OPERATIONS.map(({ name, label }) => [name, label]);
    put(
      this.#tabs,
      segments("operation", choices, this.#operation.name, (/** @type {string} */ name) => this.#choose(name)),
    );
  }

  /** @param {string} name */
  #choose(name) {
    this.#operation = OPERATIONS.find((operation) => operation.name === name) ?? OPERATIONS[0];
    this.#panel.setView(this.#system, name);
    this.#panel.open(this.#operation.part);
    this.#grid.columns.leading = this.#operation.columns;
    this.#grid.show({});
    this.#ask(false);
  }

  /** @param {import("./store.js").Cause} cause */
  #changed(cause) {
    if (cause !== "replace") return this.#ask(cause === "change");
    put(this.#notice);
    this.#follower.forget();
    this.#choose(OPERATIONS[0].name);
    this.#drawTabs();
  }

  /** Right after sizing, the answer is that of `size`, which also has the costs and the old sizes. */
  #question() {
    const sizedFrom = this.#operation.name === "size" && this.#sizing.sizedFrom;
    return sizedFrom
      ? { path: SIZE, body: sizedFrom }
      : { path: this.#operation.path, body: this.#store.request().body };
  }

  #answeredQuestion() {
    if (this.#follower.state !== "answered") return null;
    const { path } = this.#question();
    return { path, body: this.#follower.answer?.sent, mediaTypes: this.#contract.operation(path).mediaTypes };
  }

  /** @param {boolean} isTyping */
  #ask(isTyping) {
    if (!this.#isOpen) return;
    const { path, body } = this.#question();
    put(this.#name, String(this.#store.document.name ?? ""));
    this.#follower.ask(path, body, this.#system, isTyping);
  }

  /** @param {Problem | null} refusal */
  #sized(refusal) {
    if (refusal && this.#operation.name === "size") this.#follower.refuse(refusal);
    else this.#ask(false);
  }

  #show() {
    const { state, answer } = this.#follower;
    this.element.dataset.state = state;
    this.#report.disabled = state !== "answered";
    if (state === "waiting") return this.#results.outdate(this.#operation, this.#follower);
    const { path } = this.#question();
    const { outputs, mediaTypes } = this.#contract.operation(path);
    this.#report.disabled ||= !mediaTypes.includes(HTML);
    this.#sizing.showChanges(path === SIZE && state === "answered" ? answer : null);
    this.#results.show(this.#operation, this.#follower, [...outputs, ...powerFields(this.#contract)], this.#system);
  }

  /**
   * Runs work on a file, says what is being done, and shows what goes wrong.
   * @param {string} doing
   * @param {() => Promise<void>} work
   */
  async #attempt(doing, work) {
    const line = h("p", { class: "muted doing" }, doing);
    put(this.#notice, line);
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const again = error.mayPass && button("Try again", () => this.#attempt(doing, work));
      put(
        this.#notice,
        someNotes("error", error.errors),
        h(
          "div",
          { class: "bar" },
          again,
          button("Dismiss", () => put(this.#notice)),
        ),
      );
    } finally {
      line.remove();
    }
  }
}
