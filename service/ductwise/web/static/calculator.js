// One calculation's view: its form, its result, its pictures and what can be copied.

import { post, Problem } from "./api.js";
import { withBandsJoined } from "./band_row.js";
import { CopyPanel } from "./copy.js";
import { button, h, note, prose, put, uniqueNotes } from "./dom.js";
import { FittingSearch } from "./fitting_search.js";
import { Fittings } from "./fittings.js";
import { Form } from "./form.js";
import { FormMemory } from "./form_memory.js";
import { plainWords } from "./messages.js";
import { Pictures } from "./pictures/pictures.js";
import { headlines, outputList, outputText } from "./results.js";
import { roundExample } from "./round_example.js";
import { Shelf } from "./shelf.js";
import { SeriesFollower } from "./size_series.js";
import { fragment } from "./snippets.js";
import { short } from "./units.js";
import { asQuery, asValues, fromQuery, inSystem } from "./values.js";

const PAUSE_MS = 90;
const SET_ASIDE = "What you typed here does not suit this fitting. It comes back with one that it suits.";

export class Calculator {
  #result = h("section", { class: "card result", "aria-label": "Result" });
  #status = h("output", { class: "status" });
  #linkNote = h("div");
  #pending = new AbortController();
  #series = new SeriesFollower((series) => this.#load({ ...this.form.values, series }));

  constructor(calculation, fittingListings, system) {
    this.calculation = calculation;
    this.title = calculation.label;
    this.system = system;
    this.fittings = calculation.fields.some((field) => field.fittings) && new Fittings(calculation, fittingListings);
    this.form = new Form(
      (name) => this.#edited(name),
      (name) => this.#seed(name),
    );
    const given = asValues(calculation.fields, calculation.example);
    const example = () => this.#series.example(roundExample(calculation.fields, given, this.system), this.system);
    this.memory = new FormMemory(calculation.name, (state) => this.#load(this.#restored(state)));
    const { last } = this.memory;
    this.form.load(last ? this.#restored(last) : this.#fresh(example()));
    this.pictures = new Pictures(calculation, this.fittings);
    this.copy = new CopyPanel(calculation);
    const more = calculation.description?.replace(calculation.summary, "").trim();
    const tools = [
      button("Example", () => this.#load(this.#fresh(example()))),
      button("Clear", () => this.#load(this.#fresh({}))),
      this.memory.button,
    ];
    this.element = h(
      "div",
      { class: "view calculator" },
      h("div", { class: "title" }, h("h1", null, calculation.label), h("p", null, prose(calculation.summary))),
      h(
        "section",
        { class: "card inputs", "aria-label": "Inputs" },
        this.#linkNote,
        this.fittings && new FittingSearch(this.fittings, (name) => this.#found(name)).element,
        this.form.element,
        h("div", { class: "bar" }, tools),
      ),
      h(
        "div",
        { class: "answer" },
        this.#series.element,
        this.#result,
        this.pictures.element ?? this.copy.element,
        more && h("p", { class: "about" }, prose(more)),
      ),
      this.pictures.element && this.copy.element,
      this.#status,
    );
  }

  /** `linked` is a link's query, which replaces the form's values. */
  open(system, linked) {
    // After a reload, or Back, the link is the form's own, and the form knows more than the link does.
    const { fields } = this.calculation;
    const query = linked && String(linked) !== this.memory.last?.link ? withBandsJoined(fields, linked) : null;
    const values = query ? fromQuery(fields, query) : inSystem(fields, this.form.values, this.system, system);
    const isRestored = linked && system === this.system;
    this.system = system;
    if (query) this.#series.reset();
    if (query) this.form.load(this.#fresh(values, []));
    else this.form.values = isRestored ? values : this.#series.follow(values, system);
    this.#draw();
    const lost = [...(query?.keys() ?? [])].filter(
      (name) => name !== "units" && query.get(name) && !(name in this.form.values),
    );
    const names = lost.map((name) => `\`${name.replaceAll("`", "")}\``).join(", ");
    put(
      this.#linkNote,
      lost.length > 0 && note("warning", `The link's ${names} has no place in this form, and is left out.`),
    );
    this.#ask(0);
  }

  close() {
    this.#pending.abort();
  }

  /** Starts again, with a way back. `examples` names those of the values that nobody typed. */
  #fresh(values, examples = Object.keys(values)) {
    this.memory.setAside();
    Object.assign(this.form, { examples: new Set(examples), shelf: new Shelf() });
    return values;
  }

  #restored({ values, examples, shelved, system, isPicked }) {
    this.#series.isPicked = isPicked;
    Object.assign(this.form, { examples: new Set(examples), shelf: new Shelf(shelved) });
    return inSystem(this.calculation.fields, values, system, this.system);
  }

  #remember(request) {
    const { values, examples, shelf } = this.form;
    const [link, { system }, { isPicked }] = [String(asQuery(request)), this, this.#series];
    this.memory.keep({ values, examples: [...examples], shelved: shelf.items, system, link, isPicked });
  }

  #load(values) {
    this.form.load(values);
    put(this.#linkNote);
    this.#draw();
    this.#ask(0);
  }

  #draw() {
    this.form.draw(this.fittings ? this.fittings.layout(this.form.values.fitting) : this.calculation, this.system);
  }

  #edited(name) {
    if (name === "series") this.#series.isPicked = true;
    this.form.examples.delete(name);
    this.memory.beforeEdit(name, this.form.values[name]);
    if (this.fittings && name === "fitting") {
      const aside = this.fittings.change(this.form);
      this.#draw();
      for (const field of aside) this.form.remark(field.name, SET_ASIDE);
    }
    this.#ask(PAUSE_MS);
  }

  /** A fitting from the search also takes the place of a `loss_coefficient`, which is its rival. */
  #found(name) {
    const { loss_coefficient: given, ...others } = this.form.values;
    const rival = this.form.fields.find((field) => field.name === "loss_coefficient");
    if (given) this.form.shelf.put(rival, given, this.system);
    this.form.values = { ...others, fitting: name };
    this.#edited("fitting");
  }

  /** Picking the velocity in place of the flow starts from the velocity that the flow gave. */
  #seed(name) {
    // A given coefficient is on the duct's own velocity, so one on another leg's would give another loss.
    if (name === "loss_coefficient" && !["inlet", "common"].includes(this.answer?.reference)) return undefined;
    return typeof this.answer?.[name] === "number" ? short(this.answer[name]) : undefined;
  }

  #setState(state) {
    this.element.dataset.state = state;
    this.#result.setAttribute("aria-busy", state === "waiting");
  }

  /** What is shown is marked as old at once, and only the latest request may replace it. */
  async #ask(pause) {
    this.#pending.abort();
    const { signal } = (this.#pending = new AbortController());
    const request = { units: this.system, ...this.form.request() };
    this.#remember(request);
    this.answer = null;
    this.#setState("waiting");
    this.#series.show(this.form.values, this.system);
    this.copy.suspend();
    this.pictures.suspend();
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (signal.aborted) return;
    history.replaceState(null, "", fragment(this.calculation, request));
    let errors = [];
    try {
      this.#answered(request, await post(this.calculation.path, request, signal));
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      this.#refused(error);
      errors = error.errors;
    }
    this.copy.show(request, this.answer);
    this.pictures.show(request, this.answer, signal, errors);
  }

  #answered(request, answer) {
    const { outputs } = this.calculation;
    this.answer = answer;
    this.form.mark("warning", answer.warnings);
    const asked = headlines(this.calculation, request, answer);
    put(this.#result, outputList(outputs, request, answer, asked), uniqueNotes("warning", answer.warnings));
    const lines = asked.map((field) => `${field.label} ${outputText(field, answer).join("\u00a0")}`.trim());
    const count = answer.warnings.length;
    put(this.#status, lines.join(", "), count > 0 && h("span", null, ` ${count} warning${count > 1 ? "s" : ""}`));
    this.#setState("answered");
  }

  #refused({ errors, status }) {
    const unplaced = this.form.mark("error", errors);
    const again = ![400, 422].includes(status) && button("Try again", () => this.#ask(0));
    const hint = unplaced.length < errors.length && h("p", { class: "muted" }, "See the note in the form.");
    put(this.#result, h("p", { class: "no-answer" }, "No answer"), hint, uniqueNotes("error", unplaced), again);
    put(this.#status, "No answer", h("span", { class: "unseen" }, `: ${plainWords(errors[0].message)}`));
    this.#setState("refused");
  }
}
