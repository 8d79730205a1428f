// A table in which single elements of a model get a flow or a pressure drop, or are closed, reversed or made the fan.

import { button, h, put } from "../dom.js";
import { keypad } from "../keypad.js";
import { refuseSeveralCells } from "../one_value.js";
import { carried, figure, shown, unitBeside } from "../units.js";

/** @typedef {{id: string, name: string, label: string, flow?: number, drop?: number, lacksFlow: boolean, isEnd: boolean}} Row */

const PAGE = 50;
// Each column is an option of the import. A quantity is sent as `id=value`, and a mark as the id alone.
const QUANTITIES = [
  { name: "flows", label: "Flow", type: "quantity", kind: "flow" },
  { name: "pressure_drops", label: "Pressure drop", type: "quantity", kind: "pressure" },
];
const MARKS = [
  { name: "closed", label: "Closed", hint: "It passes no air." },
  { name: "fan", label: "Fan here", hint: "The system's fan is at this piece of equipment, or at this end." },
  { name: "reverse", label: "Reverse", hint: "The air of this element's system, or duct, runs the other way." },
];
export const ELEMENT_OPTIONS = [...QUANTITIES, ...MARKS].map(({ name }) => name);
/** @type {Record<string, string>} */
const ACTIONS = { flows: "Give it a flow", closed: "Close", fan: "Put the fan at", reverse: "Reverse the air" };

export class ElementTable {
  /** @type {Map<string, Map<string, string>>} For each option, the text of each element that has one. */
  #given = new Map(ELEMENT_OPTIONS.map((name) => [name, new Map()]));
  /** @type {Row[]} */
  #rows = [];
  /** @type {Set<string>} The elements that are listed with no search. */
  #listed = new Set();
  #system = "";
  #count = PAGE;
  #onEdit;
  #onSubmit;
  #body = h("tbody", null);
  #foot = h("div", { class: "bar" });
  #search = h("input", {
    type: "search",
    placeholder: "Find any element",
    "aria-label": "Find any element by its name, kind or id",
    oninput: () => this.#draw(),
  });
  element = h("section", { class: "card elements", "aria-label": "Elements", hidden: true });

  /**
   * @param {() => void} onEdit
   * @param {() => void} onSubmit
   */
  constructor(onEdit, onSubmit) {
    this.#onEdit = onEdit;
    this.#onSubmit = onSubmit;
    const headings = [{ label: "Element" }, ...QUANTITIES, ...MARKS].map((column) =>
      h("th", { scope: "col", title: "hint" in column && column.hint }, column.label),
    );
    put(
      this.element,
      h("h2", null, "Terminals, equipment and open ends"),
      h("p", { class: "muted" }, "What you type here takes the place of the values in grey."),
      h("div", { class: "bar" }, this.#search, button("Apply", onSubmit, {})),
      h("div", { class: "scroll data" }, h("table", null, h("thead", null, h("tr", null, headings)), this.#body)),
      this.#foot,
    );
  }

  /** Empties the table, and gives what it held, for `giveBack`. */
  takeAll() {
    const given = [...this.#given].flatMap(([name, texts]) =>
      [...texts].map(([id, text]) => ({ name, id, text, system: this.#system })),
    );
    for (const texts of this.#given.values()) texts.clear();
    this.#search.value = "";
    this.#rows = [];
    return given;
  }

  /** @param {ReturnType<ElementTable["takeAll"]>} given What has been typed since stands. */
  giveBack(given) {
    for (const { name, id, text, system } of given) {
      const field = QUANTITIES.find((one) => one.name === name);
      if (!this.#texts(name).has(id)) this.#texts(name).set(id, field ? carried(field, text, system, this.#system) : id);
    }
    this.#draw();
  }

  /**
   * Shows the elements whose values the import refuses, since a corrected model may no longer have them. It gives a
   * button that takes those values back, if there are any.
   * @param {{field: string | null, message: string}[]} errors
   */
  showRefused(errors) {
    const refused = errors.flatMap(({ field, message }) => {
      const name = field?.match(/^\w+/)?.[0] ?? "";
      // The message quotes the id, or a value that cannot be read.
      const isQuoted = (/** @type {string} */ text) => message.includes(`'${text.trim()}'`);
      return [...(this.#given.get(name) ?? [])].filter((pair) => pair.some(isQuoted)).map(([id]) => ({ name, id }));
    });
    if (!refused.length) return null;
    const ids = new Set(refused.map(({ id }) => id));
    const rowOf = (/** @type {string} */ id) =>
      this.#rows.find((row) => row.id === id) ?? { id, name: "", label: "Element", lacksFlow: false, isEnd: true };
    this.#rows = [...[...ids].map(rowOf), ...this.#rows.filter(({ id }) => !ids.has(id))];
    this.#search.value = "";
    this.element.hidden = false;
    this.#draw();
    const leaveOut = () => {
      for (const { name, id } of refused) this.#texts(name).delete(id);
      this.#onSubmit();
    };
    return button(`Leave out what you gave for ${ids.size > 1 ? "these elements" : "this element"}`, leaveOut, {});
  }

  /** The import's options that the table sets. Bare numbers get their unit, whatever `units` the request has. */
  options() {
    /** @type {Record<string, string>} */
    const options = {};
    for (const [name, texts] of this.#given) {
      const field = QUANTITIES.find((one) => one.name === name);
      const other = this.#system === "ip" ? "si" : "ip";
      const items = [...texts].map(([id, text]) => (field ? `${id}=${carried(field, text, this.#system, other)}` : id));
      if (items.length) options[name] = items.join(";");
    }
    return options;
  }

  /** @param {string} system */
  setUnits(system) {
    if (system === this.#system) return;
    for (const field of QUANTITIES) {
      const texts = this.#texts(field.name);
      for (const [id, text] of texts) texts.set(id, carried(field, text, this.#system, system));
    }
    this.#system = system;
    // The model's own values are in the old units until its next answer.
    this.#rows = this.#rows.map((row) => ({ ...row, flow: undefined, drop: undefined }));
    this.#draw();
  }

  /**
   * Lists the elements of one system that there is something to say about.
   * @param {any} imported An import's answer, in the units of `setUnits`.
   * @param {number} index
   */
  show(imported, index) {
    /** @type {(list: any[]) => any[]} */
    const own = (list) => list.filter(({ system }) => system === index);
    /** @type {Map<string, any>} */
    const sections = new Map((imported.systems[index]?.sections ?? []).map((/** @type {any} */ one) => [one.id, one]));
    const flowless = new Set(
      own(imported.missing).flatMap(({ field, element }) => (field === "flow" ? [String(element)] : [])),
    );
    const ends = new Set(
      own(imported.choices).flatMap(({ code, element }) => (code.endsWith("_end") ? [String(element)] : [])),
    );
    const numberOf = (/** @type {unknown} */ value) => (typeof value === "number" ? value : undefined);
    this.#rows = imported.elements.flatMap((/** @type {any} */ { id: ownId, name, label, system }) => {
      const id = String(ownId);
      // An element that is closed may have left every system, and must still be there to be opened again.
      if (system !== index && !(system === null && this.#isGiven(id))) return [];
      const { flow, equipment_pressure_drop: drop, tags = [] } = sections.get(id) ?? {};
      const lacksFlow = flowless.has(id);
      const isEnd = lacksFlow || flow !== undefined || tags.includes("terminal") || ends.has(id);
      return [{ id, name, label, flow: numberOf(flow), drop: numberOf(drop), lacksFlow, isEnd }];
    });
    this.#listed = new Set([
      ...this.#rows.filter((row) => row.isEnd || row.drop !== undefined).map(({ id }) => id),
      ...own(imported.choices).flatMap(({ element, override }) => [String(element), override.split("=")[1]]),
      ...own(imported.assumptions).flatMap(({ code, element }) =>
        /^(no_loss|mixed_streams)$/.test(code) ? [String(element)] : [],
      ),
    ]);
    // Those that can have a flow come first, in an order that giving one does not change.
    this.#rows.sort((one, other) => Number(other.isEnd) - Number(one.isEnd));
    this.element.hidden = !this.#rows.length;
    this.#draw();
  }

  /**
   * A button that makes the other choice.
   * @param {string} override As the import writes it: `closed=ID`, `flows=ID=…` or `fan=…`.
   */
  action(override) {
    const [name, id] = override.split("=");
    const row = this.#rows.find((one) => one.id === id);
    if (!row) return button("Choose in the table", () => this.#search.focus(), { class: "link" });
    const act = () => {
      if (name === "flows") {
        this.#search.value = id;
        this.#draw();
        this.#body.querySelector("input").focus();
      } else {
        this.#set(name, id, this.#texts(name).has(id) ? "" : id);
        this.#onSubmit();
      }
    };
    const which = ["closed", "fan"].includes(name) ? ` ${row.name || row.label}` : "";
    return button(ACTIONS[name] + which, act, { class: "link", title: id });
  }

  /** @param {string} name */
  #texts(name) {
    return /** @type {Map<string, string>} */ (this.#given.get(name));
  }

  /** @param {string} id */
  #isGiven(id) {
    return [...this.#given.values()].some((texts) => texts.has(id));
  }

  /** @type {(name: string, id: string, text: string) => void} */
  #set = (name, id, text) => {
    // A system has one fan.
    if (name === "fan" && text) for (const row of this.#rows) this.#texts(name).delete(row.id);
    if (text.trim()) this.#texts(name).set(id, text);
    else this.#texts(name).delete(id);
    if (name === "fan") this.#draw();
    this.#onEdit();
  };

  #draw() {
    const focused = this.#body.contains(document.activeElement) && document.activeElement?.id;
    const wanted = this.#search.value.trim().toLowerCase();
    const rows = this.#rows.filter(({ id, name, label }) =>
      wanted ? `${id} ${name} ${label}`.toLowerCase().includes(wanted) : this.#listed.has(id) || this.#isGiven(id),
    );
    put(
      this.#body,
      rows.slice(0, this.#count).map((row) => this.#line(row)),
    );
    const more = () => {
      this.#count += 4 * PAGE;
      this.#draw();
    };
    put(
      this.#foot,
      !rows.length && h("span", { class: "muted" }, "No element of this system matches."),
      rows.length > this.#count && [
        h("span", { class: "muted" }, `${figure(this.#count)} of ${figure(rows.length)} elements`),
        button("Show more", more, {}),
      ],
    );
    if (focused) document.getElementById(focused)?.focus();
  }

  /** @param {Row} row */
  #line(row) {
    const title = row.name || row.label;
    const marks = MARKS.map(({ name, label }) =>
      h("input", {
        type: "checkbox",
        id: `${name}-${row.id}`,
        checked: this.#texts(name).has(row.id),
        "aria-label": `${label}: ${title}`,
        onchange: (/** @type {{target: HTMLInputElement}} */ { target }) =>
          this.#set(name, row.id, target.checked ? row.id : ""),
      }),
    );
    const cells = [
      [title, h("small", { class: "muted" }, row.name && `${row.label} · `, row.id)],
      ...QUANTITIES.map((field) => this.#entry(field, row)),
      ...marks,
    ];
    return h(
      "tr",
      null,
      cells.map((cell) => h("td", null, cell)),
    );
  }

  /**
   * @param {(typeof QUANTITIES)[number]} field
   * @param {Row} row
   */
  #entry(field, row) {
    const text = shown(field, this.#texts(field.name).get(row.id) ?? "", this.#system);
    if (field.name === "flows" && !row.isEnd && !text) return null;
    const unit = h("span", { class: "unit" }, unitBeside(field, text, this.#system));
    const [own, isNeeded] = field.name === "flows" ? [row.flow, row.lacksFlow] : [row.drop, false];
    const input = h("input", {
      ...keypad(field),
      id: `${field.name}-${row.id}`,
      class: isNeeded && "needed",
      value: text,
      // Where a value was given, the answer holds that one and not the model's.
      placeholder: isNeeded ? "needed" : own !== undefined && !text && figure(own),
      autocomplete: "off",
      "aria-label": `${field.label}: ${row.name || row.label}`,
      oninput: () => {
        put(unit, unitBeside(field, input.value, this.#system));
        this.#set(field.name, row.id, input.value);
      },
      onpaste: refuseSeveralCells,
      onkeydown: (/** @type {KeyboardEvent} */ { key }) => key === "Enter" && this.#onSubmit(),
    });
    return h("div", { class: "entry", onclick: () => input.focus() }, input, unit);
  }
}
