// A small table for a list such as a fan's curve. It takes a block pasted from a spreadsheet at any cell.

import { ColumnUnit } from "./columns/column_unit.js";
import { afterPaste, applyPaste, isTable, showPaste, undoPaste } from "./columns/list_paste.js";
import { button, h, label, option, put } from "./dom.js";
import { keypad } from "./keypad.js";
import { isBlank } from "./values.js";

export class ListEditor {
  #afterPaste = h("div", { class: "after-paste" });
  /** The unit that each member had when a picker was last used, so that picking it again brings that back. */
  #unitOf = new Map();

  /** `onChange` is given the list, without its blank rows. A paste goes straight into the `form`. */
  constructor(field, list, system, onChange, form) {
    const events = { onpaste: (event) => this.#pasted(event), onkeydown: (event) => this.#undone(event) };
    Object.assign(this, { field, system, onChange, form, element: h("div", { class: "list", ...events }) });
    const { item } = field;
    this.members = item.members;
    if (this.members) {
      const used = this.members.filter(({ name }) => list.some((record) => !isBlank(record[name])));
      const fewest = [...new Set([...used, ...this.members])].slice(0, 2);
      this.columns = this.members.filter((member) => used.includes(member) || fewest.includes(member));
      // Which columns a row needs depends on what it chooses, so all of them show.
      if (this.members.some(({ choices }) => choices)) this.columns = [...this.members];
      this.rows = list.map((record) => this.columns.map(({ name }) => record[name] ?? ""));
    } else if (item.item) {
      const names = item.itemNames ?? [];
      this.columns = Array.from({ length: item.most }, (_, at) => ({
        ...item.item,
        label: label(names[at] ?? "value"),
      }));
      this.rows = list.map((row) => [...row]);
    } else {
      this.columns = [item];
      this.rows = list.map((value) => [value]);
    }
    this.#draw();
  }

  #filled() {
    return this.rows.filter((row) => !isBlank(row));
  }

  #changed() {
    const cells = (row) => this.columns.map((_, at) => row[at] ?? "");
    const record = (row) => Object.fromEntries(this.columns.map(({ name }, at) => [name, row[at] ?? ""]));
    this.onChange(this.#filled().map(this.members ? record : this.field.item.item ? cells : (row) => row[0]));
    showPaste(this.#afterPaste, this.form, this.field.name);
  }

  #cell(row, column) {
    return this.body.rows[row]?.cells[column]?.querySelector("input, select");
  }

  /** The cell that an error's path names, as in `curve[2].flow`. */
  cellAt(path) {
    const [, item, name, place] = path.match(/\[(\d+)\](?:\.(\w+)|\[(\d+)\])?/) ?? [];
    const column = name ? this.columns.findIndex((one) => one.name === name) : Number(place ?? 0);
    return item === undefined ? null : this.#cell(this.rows.indexOf(this.#filled()[item]), column);
  }

  #draw() {
    this.rows = [...this.#filled(), []];
    const valuesIn = (at) => this.rows.map((row) => row[at] ?? "");
    this.units = this.columns.map((column, at) => new ColumnUnit(column, valuesIn(at), this.system));
    this.body = h(
      "tbody",
      null,
      this.rows.map((_, at) => this.#row(at)),
    );
    const spare = this.members?.findLast((member) => !this.columns.includes(member));
    const add = () => {
      this.columns.push(spare);
      this.#draw();
      this.element.querySelector("th:last-child select").focus();
    };
    const clear = () => {
      this.rows = [];
      this.#draw();
      this.#changed();
      this.#cell(0, 0).focus();
    };
    const head = h(
      "thead",
      null,
      h(
        "tr",
        null,
        this.columns.map((column, at) => this.#heading(column, at)),
      ),
    );
    put(
      this.element,
      h("div", { class: "scroll" }, h("table", { "aria-label": this.field.label }, head, this.body)),
      h(
        "div",
        { class: "list-tools" },
        h("span", { class: "muted" }, "Type, or paste from a spreadsheet."),
        spare && button("Add column", add, { class: "link" }),
        button("Empty", clear, { class: "link", "aria-label": `Empty the ${this.field.name}` }),
      ),
      this.#afterPaste,
    );
    showPaste(this.#afterPaste, this.form, this.field.name);
  }

  #heading(column, at) {
    const unit = h("span", { class: "muted" }, this.units[at].heading);
    if (!this.members) return h("th", { scope: "col" }, column.label, " ", unit);
    const onchange = ({ target }) => {
      const chosen = this.members.find(({ name }) => name === target.value);
      const other = this.columns.indexOf(chosen);
      // The numbers stay as they are shown, and take the new column's unit unless it measures the same.
      this.columns.forEach((member, one) => this.#unitOf.set(member, this.units[one]));
      for (const one of chosen.kind === column.kind ? [] : other < 0 ? [at] : [at, other]) {
        const unit = this.#unitOf.get(one === at ? chosen : column);
        for (const row of this.rows) {
          const text = this.units[one].shown(row[one] ?? "");
          row[one] = unit?.typed(text) ?? text;
        }
      }
      if (other >= 0) this.columns[other] = column;
      this.columns[at] = chosen;
      this.#draw();
      this.#changed();
      this.element.querySelectorAll("select")[at].focus();
    };
    const choices = this.members.map((member) => option(member.name, member.label, column.name));
    const select = h("select", { "aria-label": `Column ${at + 1}`, onchange }, choices);
    const name = h("span", { "aria-hidden": "true" }, column.label);
    return h("th", { scope: "col" }, h("span", { class: "picker" }, name, select), unit);
  }

  #row(row) {
    const cell = (column, at) =>
      h("input", {
        value: this.units[at].shown(this.rows[row][at] ?? ""),
        id: row + at ? null : `field-${this.field.name}`,
        "aria-label": `${column.label}, row ${row + 1}`,
        autocomplete: "off",
        ...keypad(column),
        oninput: ({ target }) => this.#typed(row, at, this.units[at].typed(target.value)),
        onkeydown: ({ key }) => this.#cell(row + { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[key], at)?.focus(),
      });
    return h(
      "tr",
      null,
      this.columns.map((column, at) => h("td", null, column.choices ? this.#choice(row, at) : cell(column, at))),
    );
  }

  /** A cell that holds one of a set of words. A pasted word that is none of them stays in sight, for its error. */
  #choice(row, at) {
    const [column, value] = [this.columns[at], this.rows[row][at] ?? ""];
    const choices = [...new Set(["", ...column.choices, value])];
    return h(
      "select",
      {
        id: row + at ? null : `field-${this.field.name}`,
        "aria-label": `${column.label}, row ${row + 1}`,
        onchange: ({ target }) => this.#typed(row, at, target.value),
      },
      choices.map((choice) => option(choice, choice ? label(choice) : "—", value)),
    );
  }

  #typed(row, column, text) {
    this.rows[row][column] = text;
    if (row === this.rows.length - 1) this.body.append(this.#row(this.rows.push([]) - 1));
    this.#changed();
  }

  async #pasted(event) {
    const [text, cell] = [event.clipboardData.getData("text/plain"), document.activeElement.closest("td")];
    if (!cell || !isTable(text, this.columns.length)) return;
    event.preventDefault();
    const { name, item } = this.field;
    const names = this.columns.map((column, at) => (this.members ? column.name : (item.itemNames?.[at] ?? name)));
    const columns = [...new Set([...names, ...(this.members ?? []).map((member) => member.name)])];
    const items = this.#filled().map((row) => Object.fromEntries(names.map((one, at) => [one, row[at] ?? ""])));
    const row = this.rows.slice(0, cell.parentNode.sectionRowIndex).filter((one) => !isBlank(one)).length;
    const unitOf = Object.fromEntries(names.map((one, at) => [one, this.units[at].symbol]));
    const place = { row, column: cell.cellIndex };
    const pasted = await afterPaste(text, { name, units: this.system, unitOf, items, columns, ...place });
    if (!pasted) return;
    const cells = (record) => names.map((one) => record[one] ?? "");
    const list = pasted.items.map((record) => (this.members ? record : item.item ? cells(record) : record[name]));
    applyPaste(this.form, name, list, pasted.isReplacement);
  }

  #undone(event) {
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
    if (!isUndo || !undoPaste(this.form, this.field.name)) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
