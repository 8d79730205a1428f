// The view for a dropped file: a schedule, a system or an IFC model.

import { json, Problem, problem, send } from "../api.js";
import { button, h, note, option, put } from "../dom.js";
import { holdsSystem } from "../editor/files/converting.js";
import { Form } from "../form.js";
import { curlForFile } from "../snippets.js";
import { inSystem } from "../values.js";
import { counted, scheduleAnswer, someNotes, systemAnswer } from "./answers.js";
import { curlPanel, downloadBar, jsonButton } from "./downloads.js";
import { ElementTable } from "./elements.js";
import { FileReading } from "./file_reading.js";
import { modelResult } from "./model_result.js";
import { changeTask, requestFor } from "./options.js";
import { inBytes, Progress } from "./progress.js";
import { formatOf, HTML, reportDialog, save } from "./saving.js";
import { ANALYZE, EXAMPLES, guess, IMPORT, LARGEST_SHOWN, nextTask, tasksOf } from "./tasks.js";
import { systemWithForm } from "./to_editor.js";
import { TypedBefore } from "./typed_before.js";
import { WORDING } from "./wording.js";

const INVITATION = "Drop a file anywhere on this page.";

const row = (text, select) => h("div", { class: "row" }, h("label", { for: select.id }, text), select);

export class Files {
  title = "Schedules and models";
  #pending = new AbortController();
  #form = new Form(() => this.#outdate());
  #name = h("p", null, INVITATION);
  #settings = h("div", { class: "rows" });
  #reading = new FileReading(() => this.#run());
  #elements = new ElementTable(
    () => this.#outdate(),
    () => this.#run(),
  );
  #typedBefore = new TypedBefore(this.#form, this.#elements, (draw) => {
    draw(this.task, this.system);
    this.#run();
  });
  #shared = h("p", { class: "muted for-rows" }, "For every row that does not set them:");
  #systemIndex = 0;
  #result = h("section", { class: "card result", "aria-label": "Result", hidden: true });
  #notice = h("div", { role: "status" });
  #progress = new Progress(() => this.#outdate("Cancelled."));

  /** `toEditor(open, how)` goes to the editor, and calls `open` with what opens files there. */
  constructor(contract, toEditor) {
    Object.assign(this, { contract, toEditor });
    this.#form.wording = WORDING;
    this.tasks = tasksOf(contract);
    const chosen = ({ target }) => {
      if (target.files[0]) this.take(target.files[0]);
      target.value = ""; // so that the same file can be chosen again once it has been edited
    };
    const picker = h("input", { type: "file", hidden: true, onchange: chosen });
    const examples = Object.entries(EXAMPLES).map(([text, make]) =>
      button(text, () => this.#attempt(async () => this.take(await make(this.tasks))), { class: "link" }),
    );
    const onkeydown = ({ key, target }) => key === "Enter" && target.matches(".entry input") && this.#run();
    this.options = h(
      "section",
      { class: "card inputs", "aria-label": "Options", hidden: true, onkeydown },
      this.#settings,
      this.#reading.settings,
      this.#shared,
      this.#form.element,
      h(
        "div",
        { class: "bar" },
        button("Calculate", () => this.#run(), { class: "primary" }),
      ),
    );
    this.element = h(
      "div",
      { class: "view files" },
      h(
        "div",
        { class: "title" },
        h("h1", null, this.title),
        h("p", null, "A schedule as CSV or Excel, or an IFC model. A system opens in the editor."),
      ),
      h(
        "div",
        { class: "drop" },
        this.#name,
        button("Choose a file", () => picker.click(), { class: "primary" }),
        picker,
        h("div", { class: "bar examples" }, h("span", { class: "muted" }, "Examples:"), examples),
      ),
      this.options,
      h(
        "div",
        { class: "answer" },
        this.#progress.element,
        this.#typedBefore.element,
        this.#reading.columns,
        this.#notice,
        this.#result,
        this.#elements.element,
      ),
    );
  }

  /** The switch of units turns the form and the answer. What the file's bare numbers mean is a setting of its own. */
  open(system) {
    const before = this.system;
    this.system = system;
    history.replaceState(null, "", "#files");
    this.#elements.setUnits(system);
    if (system === before || !this.task) return;
    this.#form.values = inSystem(this.#form.fields, this.#form.values, before, system);
    this.#form.draw(this.task.layout, system);
    // The warnings hold numbers too, and only the service can write those anew.
    if (!this.options.hidden) this.#run();
  }

  /** An upload goes on while another view is open. */
  close() {}

  async take(file) {
    this.#reading.hide();
    this.#outdate();
    put(this.#result).hidden = this.#elements.element.hidden = true;
    put(this.#name, h("b", null, file.name), " ", h("span", { class: "muted" }, inBytes(file.size)));
    await this.#attempt(async (signal) => {
      const found = file.size > 0 && (await guess(file).catch(() => null));
      if (signal.aborted) return;
      this.options.hidden = true;
      if (!found)
        throw problem(
          file.size ? "The file cannot be read. If it is a folder, choose a file in it." : "The file is empty.",
          400,
        );
      // A file that comes again, once it has been corrected, keeps what was typed and picked for it.
      const isAgain = file.name === this.file?.name;
      const picked = isAgain && this.isPicked && this.task.path;
      if (!picked && (await holdsSystem(file, found, signal))) {
        put(this.#name, INVITATION);
        return this.toEditor((opening) => opening.open(file), "replaceState");
      }
      this.options.hidden = false;
      const { path, type, units, decimal, unsure, isTable } = found;
      if (!isAgain) this.#forget();
      Object.assign(this, { file, type, unsure: unsure && !picked, isTable, statedUnits: units, statedMark: decimal });
      this.#choose(picked || path);
      this.#run();
    });
  }

  #forget() {
    if (this.task) this.#typedBefore.setAside(this.file.name, this.task, this.system);
    this.task = undefined;
    this.isPicked = false;
    this.#reading.forget();
    this.#systemIndex = 0;
  }

  #choose(path) {
    changeTask(this.#form, this.task, this.tasks.get(path), this.system);
    this.task = this.tasks.get(path);
    this.#shared.hidden = !this.task.calculation;
    if (path !== IMPORT) this.#elements.element.hidden = true;
    const families = [...Map.groupBy(this.tasks.values(), ({ family }) => family)];
    const choices = families.map(([family, tasks]) =>
      h(
        "optgroup",
        { label: family },
        tasks.map((task) => option(task.path, task.label, path)),
      ),
    );
    const pickTask = ({ target }) => {
      this.unsure = false;
      this.isPicked = true;
      this.#choose(target.value);
      this.#settings.querySelector("select").focus();
      this.#run();
    };
    put(this.#settings, row(this.task.family, h("select", { id: "task", onchange: pickTask }, choices)));
  }

  /** Settles `this.units`, those of the file's bare numbers. It is null if the user would not say. */
  async #findUnits(signal) {
    const { file, type, task } = this;
    if (type === "application/json") {
      this.units = this.#reading.ofDocument(this.statedUnits);
    } else if (this.isTable && task.path !== IMPORT) {
      const table = { file, type, holds: task.calculation?.name ?? "system", shared: this.#form.request() };
      this.#progress.start(file.size);
      this.units = await this.#reading.ofTable(table, { signal, onProgress: this.#progress.update });
    } else {
      // A model declares its own units.
      this.#reading.hide();
      this.units = this.system;
    }
  }

  /** The result stays in sight, but dimmed, and nothing can be saved from it. */
  #outdate(why = "The options have changed.", cure = " Press Calculate, or Enter in a field.") {
    this.#pending.abort();
    this.#progress.stop();
    this.element.dataset.state = "old";
    this.#result.inert = true;
    put(this.#notice, note("warning", why + cure));
  }

  /** Runs `work`, which ends whatever ran before it, and shows what goes wrong. */
  async #attempt(work) {
    this.#pending.abort();
    const { signal } = (this.#pending = new AbortController());
    put(this.#notice);
    try {
      await work(signal);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      this.#form.mark(
        "error",
        error.errors.filter(({ field }) => field in this.#form.values),
      );
      const fanless = error.errors.some(({ field, code }) => field === "fans" && code === "missing");
      put(
        this.#notice,
        someNotes("error", error.errors),
        fanless && h("p", null, "For a table, give the fan node in the form."),
        this.#elements.showRefused(error.errors),
        error.mayPass && button("Try again", () => this.#attempt(work)),
      );
      if (this.#result.inert) {
        this.#result.hidden = true;
        this.element.dataset.state = "refused";
      }
    }
    if (!signal.aborted) this.#progress.stop();
  }

  #request(more) {
    const own = this.task.path === IMPORT ? this.#elements.options() : this.isTable && this.#reading.query();
    return requestFor(this.#form, this.system, this.units, { ...own, ...more }, this.statedMark);
  }

  #upload(signal, more) {
    const request = this.#request(more);
    this.#progress.start(this.file.size);
    return { ...request, body: this.file, type: this.type, signal, onProgress: this.#progress.update };
  }

  #run() {
    this.element.dataset.state = "waiting";
    this.#result.inert = true;
    this.#form.mark("error", []);
    return this.#attempt(async (signal) => {
      const { task } = this;
      const refusal = await this.#findUnits(signal).catch((error) => error);
      // A table with too many rows for a system may still be a schedule.
      if (refusal && !(this.unsure && task.path === ANALYZE && refusal.status === 413)) throw refusal;
      if (!refusal && !this.units) return this.#outdate("There is no answer until the file's units are chosen.", "");
      if (task.calculation && this.file.size > LARGEST_SHOWN) return this.#runLarge(signal);
      const more = task.path === IMPORT ? { results: true } : {};
      const answer = refusal ?? (await json(task.path, this.#upload(signal, more)).catch((error) => error));
      signal.throwIfAborted();
      // A request that failed on the way says nothing about what the table is.
      if (answer instanceof Problem && answer.mayPass) throw answer;
      const next = this.unsure ? nextTask(task.path, answer) : task.path;
      if (next !== task.path) {
        this.#choose(next);
        return this.#run();
      }
      this.unsure = false;
      if (answer instanceof Error) throw answer;
      if (task.path === IMPORT)
        return this.#showImport(answer, this.#systemIndex < answer.systems.length ? this.#systemIndex : 0, signal);
      const sized = answer.system && jsonButton("Save the sized system", answer.system, this.file, "sized.json");
      const fitsEditor = !task.calculation && this.file.size <= LARGEST_SHOWN;
      this.#show(() => [
        this.#downloads({}, [sized, fitsEditor && button("Open in the editor", () => this.#edit())]),
        (task.calculation ? scheduleAnswer : systemAnswer)(task, answer, this.system),
      ]);
    });
  }

  #edit() {
    const { file, type } = this;
    const query = this.isTable ? { ...this.#reading.query(), units: this.units } : {};
    this.#attempt(async (signal) => {
      const system = await systemWithForm({ file, type, query }, this.#form, this.contract, signal);
      this.toEditor((opening) => opening.openDocument(system, file.name));
    });
  }

  async #runLarge(signal) {
    let failed = 0;
    const onHeaders = (header) => (failed = Number(header("X-Ductwise-Failed")));
    const blob = await send(this.task.path, { ...this.#upload(signal), accept: "*/*", onHeaders });
    const keep = () => save(blob, this.file, `results.${formatOf(blob.type).extension}`);
    this.#show(() => [
      h(
        "h2",
        { class: failed > 0 && "failed" },
        failed ? `${counted(failed, "row")} failed: the errors column says why` : "Every row is answered",
      ),
      h("p", { class: "muted read" }, "The schedule is too large to show here."),
      button(`Save the results, ${inBytes(blob.size)}`, keep, { class: "primary" }),
    ]);
  }

  async #showImport(imported, index, signal) {
    this.#systemIndex = index;
    const choose = (other) => {
      this.element.dataset.state = "waiting";
      this.#result.inert = true;
      this.#attempt(async (next) => {
        await this.#showImport(imported, other, next);
        this.#result.querySelector("select").focus();
      });
    };
    const host = {
      contract: this.contract,
      file: this.file,
      task: this.task,
      analysis: this.tasks.get(ANALYZE),
      units: this.system,
      elements: this.#elements,
      choose,
      edit: (system) => this.toEditor((opening) => opening.openDocument(system, this.file.name)),
      downloads: this.#downloads.bind(this),
    };
    const { content, lacksFlows } = await modelResult(imported, index, host, signal);
    this.#show(() => content);
    if (lacksFlows && !this.#elements.element.contains(document.activeElement))
      this.element.querySelector("[name=default_flow]").focus();
  }

  #downloads(query, more, isOffered = () => true) {
    const get = (accept) =>
      this.#attempt(async (signal) => {
        const blob = await send(this.task.path, { ...this.#upload(signal, query), accept });
        if (accept === HTML) await reportDialog(blob, this.file);
        else save(blob, this.file, `results.${formatOf(accept).extension}`);
      });
    return downloadBar(this.task.mediaTypes.filter(isOffered), get, more);
  }

  #show(draw) {
    const curl = curlPanel(curlForFile(this.task.path, this.#request(), this.file.name, this.type));
    Object.assign(put(this.#result, draw(), curl), { hidden: false, inert: false });
    this.element.dataset.state = "answered";
  }
}
