// The buttons above the grid, and the links under it.

import { button, h } from "../../dom.js";
import { idOf, isNetwork } from "../document.js";
import { showKeys } from "./dialogs.js";
import { offerKeptWork } from "./kept_work.js";
import { missingSide } from "./network_edits.js";

export class Toolbar {
  /** @param {import("./grid.js").SectionGrid} grid */
  constructor(grid) {
    const { commands, store } = grid;
    /** @type {(text: string, title: string, act: () => unknown, name?: string) => HTMLButtonElement} */
    const tool = (text, title, act, name) => button(text, act, { title, "aria-label": name });
    /** @type {(text: string, act: () => unknown) => HTMLButtonElement} */
    const link = (text, act) => button(text, act, { class: "link" });
    this.grid = grid;
    this.beside = tool("Branch beside", "Add another branch where this row begins (Ctrl+Shift+B)", () =>
      commands.branchBeside(),
    );
    this.up = tool("↑", "Move the row up (Alt+Shift+↑)", () => commands.move(-1), "Move up");
    this.down = tool("↓", "Move the row down (Alt+Shift+↓)", () => commands.move(1), "Move down");
    this.undo = tool("Undo", "Ctrl+Z", () => store.undo());
    this.redo = tool("Redo", "Ctrl+Y", () => store.redo());
    this.otherSide = link("", () => commands.addOtherSide());
    this.place = h("span", null);
    this.legend = h("span", { class: "grid-legend" }, "Critical path");
    this.element = h(
      "div",
      { class: "grid-tools", role: "group", "aria-label": "Rows" },
      tool("Add row", "Add a row that the air passes after this one (Ctrl+Enter)", () => commands.add(true)),
      tool("Branch", "Add a branch at this row's end away from the fan (Ctrl+B)", () => commands.branch()),
      this.beside,
      tool("Duplicate", "Copy the row; in a network, as another branch (Ctrl+Shift+D)", () => commands.duplicate()),
      this.up,
      this.down,
      tool("Delete", "Delete the row (Ctrl+Delete)", () => commands.delete()),
      h("span", { class: "grid-history" }, this.undo, this.redo),
    );
    this.links = h(
      "div",
      { class: "grid-links" },
      h("span", { class: "muted" }, this.place, this.legend),
      link("Add row above", () => commands.add(false)),
      this.otherSide,
      link("More columns", () => grid.chooseColumns()),
      link("Earlier work", () => offerKeptWork(store)),
      link("Keys", showKeys),
    );
  }

  update() {
    const { store, here } = this.grid;
    const { sections } = here.document;
    const network = isNetwork(sections);
    const side = network && missingSide(here.document);
    const chosen =
      here.first === here.last
        ? `Row ${idOf(sections[here.index] ?? {}, here.index)}`
        : `${here.last - here.first + 1} rows`;
    this.place.textContent = `${chosen} in a ${network ? "network" : "run"} of ${sections.length}`;
    this.legend.hidden = ![...this.grid.outcome.results.values()].some(({ critical }) => critical);
    this.beside.hidden = !network;
    this.otherSide.hidden = !side;
    this.otherSide.textContent = side ? `Add a ${side} side` : "";
    this.up.disabled = here.index === 0;
    this.down.disabled = here.index >= sections.length - 1;
    this.undo.disabled = !store.canUndo;
    this.redo.disabled = !store.canRedo;
  }
}
