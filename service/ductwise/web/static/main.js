// Starts the page, and moves between its views.

import { hasKey, json, Problem, setKey, whenKeyIsNeeded } from "./api.js";
import { Calculator } from "./calculator.js";
import { Contract } from "./contract.js";
import { button, h, label, note, option, put, segments, stored } from "./dom.js";
import { EditorView } from "./editor/view.js";
import { Files } from "./files/files.js";
import { learnKinds } from "./units.js";

const HOME = "duct-size";
const EDITOR = { name: "system", label: "System editor", family: "Systems" };
const FILES = { name: "files", label: "Schedules, models", family: "Files" };
const $ = (selector) => document.querySelector(selector);

function offerThemes() {
  const theme = stored("localStorage", "theme");
  const root = document.documentElement;
  if (theme.get()) root.dataset.theme = theme.get();
  $("#theme").addEventListener("click", () => {
    const dark = (theme.get() ?? (matchMedia("(prefers-color-scheme: dark)").matches && "dark")) === "dark";
    theme.set((root.dataset.theme = dark ? "light" : "dark"));
  });
}

function offerKeys() {
  const [dialog, input] = [$("#key-dialog"), $("#key-input")];
  let asked = null;
  const ask = (message) =>
    (asked ??= new Promise((resolve) => {
      put($("#key-message"), message && note("error", message));
      dialog.returnValue = "";
      dialog.onclose = () => {
        asked = null;
        resolve(dialog.returnValue === "set");
      };
      dialog.showModal();
    }));
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    const key = input.value.trim();
    if (!/^[ -~]+$/.test(key))
      return put($("#key-message"), note("error", "A key has only ASCII letters, digits and signs."));
    setKey(key);
    input.value = "";
    $("#key").hidden = false;
    dialog.close("set");
  });
  $("#key").hidden = !hasKey();
  $("#key").addEventListener("click", () => ask(""));
  whenKeyIsNeeded(ask);
}

class Page {
  #units = stored("localStorage", "units");
  #views = new Map();

  constructor(contract, fittings) {
    Object.assign(this, { contract, fittings });
    this.system = contract.systems.includes(this.#units.get()) ? this.#units.get() : "metric";
    const choices = contract.systems.map((system) => [system, label(system)]);
    put(
      $("#systems"),
      segments("units", choices, this.system, (system) => this.#switchTo(system)),
    );
    this.#drawMenu();
    this.#takeDrops();
    addEventListener("hashchange", ({ newURL }) => this.#follow(new URL(newURL).hash));
    this.#follow(location.hash);
  }

  #drawMenu() {
    const { calculations } = this.contract;
    const entries = [...new Set([EDITOR, calculations.get(HOME), ...calculations.values(), FILES])];
    const families = [...Map.groupBy(entries, ({ family }) => family)];
    const links = families.map(([family, members]) => [
      h("h2", null, family),
      members.map(({ name, label }) => h("a", { href: `#${name}` }, label)),
    ]);
    const groups = families.map(([family, members]) =>
      h(
        "optgroup",
        { label: family },
        members.map(({ name, label }) => option(name, label)),
      ),
    );
    const onchange = ({ target }) => (location.hash = target.value);
    put($("nav"), h("div", null, links), h("select", { "aria-label": "Calculation", onchange }, groups));
  }

  #takeDrops() {
    const onFiles = (type, handle) =>
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dragging", type === "dragover");
        handle?.(event.dataTransfer.files);
      });
    onFiles("dragover");
    onFiles("dragleave");
    onFiles("drop", (files) => {
      this.#go(FILES.name);
      if (files.length === 1) this.view.take(files[0]);
      else $("main").prepend(note("warning", "Drop one file at a time."));
    });
  }

  /** Opens a view at once, and gives it. `how` is "replaceState" where the present view was only on the way. */
  #go(name, how = "pushState") {
    history[how](null, "", `#${name}`);
    this.#follow(location.hash);
    return this.view;
  }

  #view(name) {
    if (!this.#views.has(name)) this.#views.set(name, this.#make(name));
    return this.#views.get(name);
  }

  #make(name) {
    const { contract, fittings, system } = this;
    if (name === EDITOR.name)
      return new EditorView(contract, fittings, system, (file) => this.#go(FILES.name).take(file));
    if (name !== FILES.name) return new Calculator(contract.calculations.get(name), fittings, system);
    return new Files(contract, async (open, how) => {
      const editor = await this.#go(EDITOR.name, how).loaded;
      if (editor) open(editor.opening);
    });
  }

  #switchTo(system) {
    this.#units.set((this.system = system));
    this.view.open(system);
  }

  #follow(hash) {
    const [, wanted, text] = hash.match(/^#?([^?]*)\??(.*)$/s);
    const name = this.contract.calculations.has(wanted) || [FILES.name, EDITOR.name].includes(wanted) ? wanted : HOME;
    const query = text && name === wanted ? new URLSearchParams(text) : null;
    // As in the API, a link's bare numbers are SI unless it says otherwise.
    // Back leads to a form's own link, which must not undo a switch that was made since.
    const isOwn = query && this.#views.get(name)?.memory?.last?.link === String(query);
    const system = query && !isOwn ? query.get("units")?.trim().toLowerCase() || "si" : this.system;
    const readable = this.contract.systems.includes(system);
    if (readable) this.system = system;
    this.view?.close();
    this.view = this.#view(name);
    const strange =
      name === wanted
        ? "The link's units are not SI, metric or IP, so its values are left out."
        : "The link names a calculation that this service does not have.";
    const lost = wanted && (name !== wanted || !readable) && note("warning", strange);
    put($("main"), lost, this.view.element);
    this.view.open(this.system, readable ? query : null);
    scrollTo(0, 0);
    document.title = `${this.view.title} · ductwise`;
    $(`#systems [value=${this.system}]`).checked = true;
    $("nav select").value = name;
    for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  }
}

async function start() {
  put($("main"), h("p", { class: "muted" }, "Loading…"));
  try {
    const [document, kinds] = await Promise.all([json("openapi.json"), json("v1/kinds")]);
    const contract = new Contract(document);
    learnKinds(kinds);
    const listing = async (units) => [units, (await json("v1/fittings", { query: { units } })).fittings];
    new Page(contract, Object.fromEntries(await Promise.all(contract.systems.map(listing))));
  } catch (error) {
    put($("main"), note("error", error.message), button("Try again", start));
    if (!(error instanceof Problem)) throw error;
  }
}

offerThemes();
offerKeys();
$("#skip").addEventListener("click", () => $("main :is(input, select)")?.focus());
start();
