// The panel beside the grid, which shows one part's form at a time. What is typed there changes the document.

import { button, h, option, put } from "../../dom.js";
import { Form } from "../../form.js";
import { asQuery, asRequest, fromQuery, inSystem, isBlank } from "../../values.js";
import { isEmpty, isNetwork, withMember } from "../document.js";
import { unitsOf } from "../operations.js";
import { itemsOf, partsOf, placeOf, recordOf, rivalsOf, withRecord } from "./parts.js";

/**
 * @typedef {import("./parts.js").Part} Part
 * @typedef {import("./parts.js").Values} Values
 * @typedef {import("../operations.js").Fault} Fault
 */

export class Panel {
  /** @type {Part | undefined} */
  part;
  /** The buttons that open and close each part. */
  tabs = h("div", { class: "bar part-tabs", role: "group", "aria-label": "Forms" });
  #head = h("div", { class: "bar panel-head" });
  #body = h("div", null);
  /** @type {HTMLElement} */
  element = h("section", { class: "card inputs", hidden: true }, this.#head, this.#body);
  #index = 0;
  #system = "metric";
  #operation = "analyze";
  #form = new Form(() => this.#write());
  /** @type {Values} The form's values as the document has them, so that only what is edited is written. */
  #written = {};
  #drawnAs = "";
  #isWriting = false;
  /** @type {Fault[]} */
  #errors = [];
  #store;
  #parts;
  #rivals;
  #extras;

  /**
   * @param {import("../store.js").SystemStore} store
   * @param {any} contract
   * @param {Record<string, Element>} extras What stands under a part's form, by the part's name.
   */
  constructor(store, contract, extras) {
    this.#store = store;
    this.#parts = partsOf(contract);
    this.#rivals = rivalsOf(contract);
    this.#extras = extras;
    const toggle = (/** @type {Part} */ part) => this.open(part === this.part ? "" : part.name);
    put(
      this.tabs,
      this.#parts.map((part) =>
        button(part.label, () => toggle(part), { "data-part": part.name, "aria-expanded": "false" }),
      ),
    );
    this.element.addEventListener("focusout", () => store.endStep());
    store.subscribe(() => this.#isWriting || this.#follow());
  }

  /**
   * @param {string} system The units of the screen.
   * @param {string} operation
   */
  setView(system, operation) {
    [this.#system, this.#operation] = [system, operation];
    this.#follow();
  }

  /**
   * Opens a part by its name, or closes the panel.
   * @param {string} name
   */
  open(name, index = 0) {
    [this.part, this.#index, this.#drawnAs] = [this.#parts.find((part) => part.name === name), index, ""];
    // Each part has a form of its own, so that one's open folds and picked rivals are not another's.
    this.#form = new Form((/** @type {string} */ field) => this.#write(field));
    for (const tab of this.tabs.children) tab.ariaExpanded = String(tab.dataset.part === name);
    this.element.hidden = !this.part;
    this.element.ariaLabel = this.part?.label ?? null;
    put(this.#body, this.part && [this.#form.element, this.#extras[name]]);
    this.#follow();
  }

  /**
   * Puts each error at its field, and marks the tabs of the parts that have one.
   * @param {Fault[]} errors
   */
  mark(errors) {
    this.#errors = errors;
    const placed = errors.map((error) => ({ error, place: placeOf(this.#parts, error.field) }));
    for (const tab of this.tabs.children)
      tab.classList.toggle(
        "faulty",
        placed.some(({ place }) => place?.part.name === tab.dataset.part),
      );
    const here = placed.filter(({ place }) => place && place.part === this.part && place.index === this.#index);
    if (this.part)
      this.#form.mark(
        "error",
        here.map(({ error, place }) => ({ ...error, field: place?.field })),
      );
  }

  /**
   * A button that goes to an error's field, if a form has it.
   * @param {Fault} error
   */
  wayTo({ field }) {
    const place = placeOf(this.#parts, field);
    if (!place) return null;
    const go = () => {
      this.open(place.part.name, place.index);
      const control = this.#body.querySelector("[aria-invalid]") ?? this.#body.querySelector("input, select");
      control?.focus();
    };
    return button(`Go to ${place.part.label}`, go, { class: "link" });
  }

  /** Draws the form again if the document, the units or the operation now ask for another. */
  #follow() {
    const { part } = this;
    if (!part) return;
    const { document } = this.#store;
    this.#index = Math.max(0, Math.min(this.#index, itemsOf(part, document).length - 1));
    const { layout, values, key } = this.#wanted(part);
    this.#drawHead(part);
    if (key === this.#drawnAs) return;
    this.#drawnAs = key;
    this.#form.load(values);
    this.#form.draw(layout, this.#system);
    this.#written = { ...this.#form.values };
    this.mark(this.#errors);
  }

  /** @param {Part} part */
  #wanted(part) {
    const { document } = this.#store;
    const record = recordOf(part, document, this.#index) ?? part.fresh?.(document, this.#system) ?? {};
    const main = part.main(record, this.#operation, document);
    const fields = part.fields.filter(({ name }) => name !== "node" || main.includes(name));
    // Programs write null for what is not given, in a curve's points too.
    const text = JSON.stringify(Object.fromEntries(fields.map(({ name }) => [name, record[name]])));
    const given = JSON.parse(text, (_, value) => value ?? "");
    // As with a link, a value that has not the shape of its field stays out of the form.
    const values = inSystem(fields, fromQuery(fields, asQuery(given)), unitsOf(document), this.#system);
    // Where a file gives two rivals, both must show, or one could not be taken out.
    const rivals = this.#rivals.filter(
      (options) => options.filter((names) => names.some((name) => name in values)).length < 2,
    );
    /** @type {any} The form is older than the type checks, which take its rivals for an empty list. */
    const layout = { fields, rivals, main };
    return { layout, values, key: JSON.stringify([values, main, this.#system, this.#index]) };
  }

  /** @param {string} [name] The field that was edited. */
  #write(name) {
    const { part } = this;
    if (!part) return;
    /** @type {Values} */
    const values = this.#form.values;
    const edited = part.fields.filter((field) => (values[field.name] ?? "") !== (this.#written[field.name] ?? ""));
    if (!edited.length) return;
    const mainBefore = String(this.#wanted(part).layout.main);
    this.#isWriting = true;
    this.#store.change((old) => {
      // A document that holds nothing yet takes the screen's units, so that what is typed is kept as plain numbers.
      const document = isEmpty(old) ? { ...old, units: this.#system } : old;
      const before = recordOf(part, document, this.#index);
      // A new record gets all that its form shows, which includes what it started with.
      const fields = before ? edited : part.fields;
      /** @type {Values} */
      const typed = asRequest(fields, inSystem(fields, values, this.#system, unitsOf(document)));
      const record = fields.reduce((made, field) => withMember(made, field.name, typed[field.name]), before ?? {});
      return withRecord(part, document, this.#index, record);
    }, `${part.name} ${this.#index} ${name}`);
    this.#isWriting = false;
    this.#written = { ...values };
    const { layout, key } = this.#wanted(part);
    this.#drawnAs = key;
    if (String(layout.main) !== mainBefore) this.#form.draw(layout, this.#system);
    this.#drawHead(part);
  }

  /** @param {Part} part */
  #drawHead(part) {
    const { noun, key = "" } = part;
    const items = itemsOf(part, this.#store.document);
    const focused = this.#head.contains(document.activeElement) && document.activeElement?.id;
    /** @type {(edit: (items: Values[]) => Values[], index: number) => void} */
    const changeList = (edit, index) => {
      this.#store.change((old) => withMember(old, key, edit(itemsOf(part, old))));
      this.open(part.name, index);
      this.#body.querySelector("input, select")?.focus();
    };
    const add = () => changeList((old) => [...old, {}], items.length);
    const remove = () => changeList((old) => old.toSpliced(this.#index, 1), this.#index - 1);
    const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
      this.open(part.name, target.selectedIndex);
    const choices = items.map((item, at) => {
      const words = [item?.id, item?.node, item?.name].filter((one) => !isBlank(one)).join(", ");
      return option(at, words || `${noun} ${at + 1}`, this.#index);
    });
    const mayHaveMore = key !== "fans" || isNetwork(this.#store.document.sections);
    const close = () => {
      this.open("");
      this.tabs.querySelector(`[data-part=${part.name}]`).focus();
    };
    put(
      this.#head,
      h("h2", null, part.label),
      items.length > 1 && h("select", { id: "part-item", "aria-label": `Which ${noun}`, onchange }, choices),
      items.length > 0 && mayHaveMore && button("Add", add, { class: "link", "aria-label": `Add a ${noun}` }),
      items.length > 0 && button("Remove", remove, { class: "link", "aria-label": `Remove this ${noun}` }),
      button("×", close, { class: "quiet", "aria-label": "Close the form" }),
    );
    if (focused) document.getElementById(focused)?.focus();
  }
}
