// A form for any fields of the contract. Of fields that are rivals only one shows, and its label picks another.

import { BandRow, isBandRow, withoutSingleBands } from "./band_row.js";
import { h, label, note, option, prose, put } from "./dom.js";
import { keypad } from "./keypad.js";
import { ListEditor } from "./list_editor.js";
import { inLowerCase, plainWords } from "./messages.js";
import { refuseSeveralCells } from "./one_value.js";
import { Shelf } from "./shelf.js";
import { pretty, short, shown, symbolOf, unitBeside } from "./units.js";
import { asRequest, isBlank } from "./values.js";

const HINT =
  "A value may carry its own unit, as in 500 cfm, 12 in or 1800 m3/h. A label with an arrow offers other ways to give it.";

/** A slot is one place in the form: {options, group}, where an option is a list of fields that go together. */
function slotsOf(fields, rivals) {
  const byName = new Map(fields.map((field) => [field.name, field]));
  const slotOf = new Map();
  // Where two sets of rivals overlap, the smaller gets the picker and the service judges the other.
  for (const names of rivals.toSorted((a, b) => a.flat().length - b.flat().length)) {
    if (names.length < 2 || names.flat().some((name) => slotOf.has(name) || !byName.has(name))) continue;
    const slot = { options: names.map((together) => together.map((name) => byName.get(name))) };
    for (const name of names.flat()) slotOf.set(name, slot);
  }
  const slots = [...new Set(fields.map((field) => slotOf.get(field.name) ?? { options: [[field]] }))];
  return slots.map(({ options }) => ({ options, name: options[0][0].name, group: options[0][0].group }));
}

export class Form {
  #picked = new Map();
  #opened = new Set();
  #places = new Map();
  #help = h("p", { class: "help", id: "help" }, prose(HINT));
  element = h("div", { class: "form" });
  values = {};
  shelf = new Shelf();
  /** The names of the values that the user has not touched: an example's, and those that `seed` gave. */
  examples = new Set();
  #seeded = new Set();
  /** A view's own names and cures for the notes at the fields: see `messages.js`. */
  wording = {};

  /** `onChange(name)` follows every edit. `seed(name)` may give a starting value to a rival that is picked. */
  constructor(onChange, seed = () => undefined) {
    Object.assign(this, { onChange, seed });
  }

  load(values) {
    this.values = values;
    this.#picked.clear();
    this.#seeded.clear();
  }

  /** Draws the fields. Values with no place in the form are dropped, so what is sent is always what is seen. */
  draw({ fields, rivals = [], main }, system) {
    Object.assign(this, { fields, system, layout: { fields, rivals, main } });
    const focused = this.element.contains(document.activeElement) && document.activeElement.id;
    const slots = slotsOf(withoutSingleBands(fields), rivals);
    const visible = slots.flatMap((slot) => this.#chosen(slot)).filter(({ name }) => name in this.values);
    this.values = Object.fromEntries(visible.map(({ name }) => [name, this.values[name]]));
    this.#places.clear();
    const [first, folded] = [[], new Map()];
    for (const slot of slots) {
      const sides =
        slot.name.endsWith("shape") && slots.find(({ name }) => name === slot.name.replace("shape", "diameter"));
      // A shape says something only beside a width, a size or an area.
      if (sides && !/(width|size|(?<!surface_)area)$/.test(this.#chosen(sides)[0].name) && isBlank(this.values[slot.name]))
        continue;
      const group = slot.group ?? "other";
      if ((sides || slot).options.flat().some(({ name }) => main.includes(name))) first.push(slot);
      else folded.set(group, [...(folded.get(group) ?? []), slot]);
    }
    const folds = [...folded].map(([group, members]) => this.#fold(group, members));
    put(
      this.element,
      h(
        "div",
        { class: "rows" },
        first.map((slot) => this.#slot(slot)),
      ),
      this.#help,
      folds,
    );
    if (focused) document.getElementById(focused)?.focus();
  }

  request() {
    return asRequest(this.fields, this.values);
  }

  #chosen({ name, options }) {
    const filled = options.findIndex((fields) => fields.some((field) => !isBlank(this.values[field.name])));
    if (filled >= 0) this.#picked.set(name, filled);
    return options[this.#picked.get(name) ?? 0];
  }

  #fold(group, slots) {
    const fields = slots.flatMap((slot) => this.#chosen(slot));
    const given = h("span", { class: "given" });
    const contents = h("span", { class: "muted" }, fields.map((field) => inLowerCase(field.label)).join(", "));
    const summarise = () => put(given, fields.flatMap((field) => this.#inWords(field) || []).join(" · ") || contents);
    const ontoggle = ({ target }) => this.#opened[target.open ? "add" : "delete"](group);
    summarise();
    return h(
      "details",
      { open: this.#opened.has(group), ontoggle, oninput: summarise, onchange: summarise },
      h("summary", null, h("span", null, label(group)), given),
      h(
        "div",
        { class: "rows" },
        slots.map((slot) => this.#slot(slot)),
      ),
    );
  }

  #inWords(field) {
    const value = this.values[field.name];
    if (isBlank(value)) return "";
    if (Array.isArray(value)) return field.label;
    if (field.choices) return label(value);
    const text = shown(field, value, this.system);
    return `${field.label} ${text} ${field.kind === "fraction" ? "" : unitBeside(field, text, this.system)}`.trim();
  }

  #slot(slot) {
    const chosen = this.#chosen(slot);
    const rows = chosen.map((field, at) =>
      this.#row(field, at === 0 && slot.options.length > 1 && this.#picker(slot, chosen)),
    );
    for (const { name } of slot.options.flat()) {
      if (!this.#places.has(name)) this.#places.set(name, this.#places.get(chosen[0].name));
    }
    return rows;
  }

  #picker(slot, chosen) {
    const onchange = ({ target }) => {
      const wasGiven = chosen.some(({ name }) => !isBlank(this.values[name]));
      for (const field of chosen) {
        // A starting value that was not touched would be out of date on the way back.
        this.shelf.put(field, this.#seeded.delete(field.name) ? "" : this.values[field.name], this.system);
        this.examples.delete(field.name);
        delete this.values[field.name];
      }
      this.#picked.set(slot.name, target.selectedIndex);
      for (const field of slot.options[target.selectedIndex]) {
        const kept = this.shelf.take(field, this.system);
        if (kept === undefined) this.#seeded.add(field.name);
        if (wasGiven || kept !== undefined) this.values[field.name] = kept ?? this.seed(field.name) ?? "";
      }
      this.draw(this.layout, this.system);
      this.onChange(slot.name);
    };
    const text = (fields) => (fields === chosen ? [fields[0]] : fields).map((field) => field.label).join(", ");
    const choices = slot.options.map((fields) => option(fields[0].name, text(fields), chosen[0].name));
    const attributes = { id: `pick-${slot.name}`, "aria-label": `How to give the ${slot.name.replaceAll("_", " ")}` };
    return h(
      "span",
      { class: "picker" },
      h("span", { "aria-hidden": "true" }, chosen[0].label),
      h("select", { ...attributes, onchange }, choices),
    );
  }

  #row(field, picker) {
    const id = `field-${field.name}`;
    const notes = h("div", { class: "notes", id: `notes-${field.name}` });
    const set = (value) => {
      this.values[field.name] = value;
      this.#seeded.delete(field.name);
      this.onChange(field.name);
    };
    const value = this.values[field.name];
    const Editor = isBandRow(field) ? BandRow : ListEditor;
    const editor = field.type === "array" && new Editor(field, value || [], this.system, set, this);
    const attributes = {
      id,
      name: field.name,
      "aria-label": picker && field.label,
      "aria-describedby": `${notes.id} help`,
    };
    const make = field.choices || field.type === "boolean" ? this.#select : this.#input;
    const control = editor ? editor.element : make.call(this, field, value ?? "", attributes, set);
    const row = h(
      "div",
      { class: editor ? "row wide" : "row", onfocusin: () => this.#explain(field) },
      picker || h("label", { for: id, title: plainWords(field.description) }, field.label),
      control,
      field.remark && h("p", { class: "remark" }, prose(field.remark)),
      notes,
    );
    this.#places.set(field.name, { row, notes, editor });
    return row;
  }

  #select(field, value, attributes, set) {
    const listed = field.choices ?? ["true", "false"];
    const choices = value && !listed.includes(value) ? [...listed, value] : listed;
    const text = (choice) => field.textOf?.(choice) ?? { true: "Yes", false: "No" }[choice] ?? label(choice);
    const options = (names) => names.map((choice) => option(choice, text(choice), value));
    const families = field.familyOf && [...Map.groupBy(choices, field.familyOf)];
    return h(
      "select",
      { ...attributes, onchange: ({ target }) => set(target.value) },
      option("", field.default == null ? "—" : `${text(String(field.default))} (${field.fixedBy ?? "default"})`, value),
      families ? families.map(([family, names]) => h("optgroup", { label: family }, options(names))) : options(choices),
    );
  }

  #input(field, value, attributes, set) {
    const text = shown(field, value, this.system);
    const unit = h("span", { class: "unit", id: `unit-${field.name}` }, unitBeside(field, text, this.system));
    const preset = field.default?.[this.system] ?? field.default;
    const oninput = ({ target }) => {
      put(unit, unitBeside(field, target.value, this.system));
      set(target.value);
    };
    const input = h("input", {
      ...attributes,
      "aria-describedby": `${unit.id} ${attributes["aria-describedby"]}`,
      ...keypad(field),
      value: text,
      placeholder: typeof preset === "number" ? short(preset) : preset,
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      oninput,
      onpaste: refuseSeveralCells,
    });
    return h("div", { class: "entry", onclick: () => input.focus() }, input, unit);
  }

  #explain(field) {
    const [low, high] = field.range?.[this.system] ?? [];
    const bounded = low != null && high != null;
    const range = bounded && ` From ${short(low, 4)} to ${short(high, 4)} ${pretty(symbolOf(field.kind, this.system))}`;
    put(this.#help, h("span", { class: "named" }, `${field.label}.`), " ", prose(field.description), range && `${range.trimEnd()}.`);
  }

  /** A line under a field, which stays until the field is edited or the form is drawn again. */
  remark(name, text) {
    const { row, notes } = this.#places.get(name);
    const line = h("p", { class: "remark", role: "status" }, text);
    notes.before(line);
    row.addEventListener("input", () => line.remove(), { once: true });
  }

  /** Puts each error or warning at its field, and gives back those that have none here. */
  mark(kind, faults) {
    for (const { notes } of this.#places.values()) put(notes);
    for (const marked of this.element.querySelectorAll("[aria-invalid]")) marked.removeAttribute("aria-invalid");
    const said = new Set();
    return faults.filter(({ field, code, message }) => {
      // A warning has no `field`, and names it in its message.
      const named = [...message.matchAll(/`(\w+)/g)]
        .map(([, name]) => name)
        .find((name) => !isBlank(this.values[name]));
      const place = this.#places.get(field?.match(/^\w+/)?.[0] ?? named);
      if (!place) return true;
      const control = place.editor ? place.editor.cellAt(field ?? "") : place.row.querySelector("[name]");
      if (kind === "error") control?.setAttribute("aria-invalid", "true");
      const isGap = place.editor instanceof BandRow && control?.value.trim() === "";
      const text = isGap ? `Fill in every band of \`${place.editor.field.name}\`.` : message;
      const style = code === "missing" || isGap ? `${kind} missing` : kind;
      if (!said.has(text)) place.notes.append(note(style, text, this.wording));
      said.add(text);
      place.row.closest("details")?.setAttribute("open", "");
      return false;
    });
  }
}
