// The keys of a spreadsheet. A cell's text is all selected when the cursor arrives, so typing replaces it.

import { isEmptyRow, isNetwork, withMember } from "../document.js";

/** @typedef {import("./grid.js").SectionGrid} SectionGrid */

/** For the list that the page shows. Ctrl is ⌘ on a Mac. */
export const KEYS = [
  ["Arrows, Tab, Enter", "Move between cells. Enter on a run's last row adds one"],
  ["Ctrl+Home, Ctrl+End", "Go to the first or the last row"],
  ["F2, or a second click", "Edit the text of a cell"],
  ["Esc", "Take back what was typed in the cell, or else leave the grid"],
  ["Space", "Open the cell's list, or its fittings"],
  ["Shift+↑, Shift+↓", "Choose several rows, to delete or to fill"],
  ["Ctrl+Enter, Ctrl+Shift+Enter", "Add a row below or above"],
  ["Ctrl+B, Ctrl+Shift+B", "Branch from the row, or beside it"],
  ["Ctrl+D, Ctrl+Shift+D", "Fill the cell from above, or duplicate the row"],
  ["Alt+Shift+↑, Alt+Shift+↓", "Move the row"],
  ["Ctrl+Delete", "Delete the row"],
  ["Ctrl+Z, Ctrl+Y", "Undo and redo"],
];

/**
 * @param {SectionGrid} grid
 * @param {number} step
 */
function moveAcross(grid, step) {
  const names = grid.columns.shown.map(({ name }) => name);
  grid.goTo(grid.here.index, names[names.indexOf(grid.here.name) + step] ?? grid.here.name);
}

/** @param {SectionGrid} grid */
function enter(grid) {
  const { document, index, name } = grid.here;
  const { sections } = document;
  const grows = index === sections.length - 1 && !isNetwork(sections) && !isEmptyRow(sections[index]);
  if (grows) grid.commands.add(true);
  // After a row was typed across with Tab, Enter goes back to the column where that began.
  grid.goTo(index + 1, grid.tabbedFrom ?? name);
}

/** @param {SectionGrid} grid */
const historyKeys = ({ store }) => ({
  "ctrl+z": () => store.undo(),
  "ctrl+y": () => store.redo(),
  "ctrl+shift+z": () => store.redo(),
});

/**
 * The keys that mean the same in any cell.
 * @param {SectionGrid} grid
 * @returns {Record<string, () => unknown>}
 */
function commonKeys(grid) {
  const { commands } = grid;
  const { index, name } = grid.here;
  return {
    arrowup: () => grid.goTo(index - 1),
    arrowdown: () => grid.goTo(index + 1),
    "shift+arrowup": () => grid.goTo(index - 1, name, true),
    "shift+arrowdown": () => grid.goTo(index + 1, name, true),
    pageup: () => grid.goTo(index - grid.viewport.page),
    pagedown: () => grid.goTo(index + grid.viewport.page),
    "ctrl+home": () => grid.goTo(0),
    "ctrl+end": () => grid.goTo(Infinity),
    enter: () => enter(grid),
    "shift+enter": () => grid.goTo(index - 1),
    escape: () => grid.escape(),
    "ctrl+enter": () => commands.add(true),
    "ctrl+shift+enter": () => commands.add(false),
    "ctrl+b": () => commands.branch(),
    "ctrl+shift+b": () => commands.branchBeside(),
    "ctrl+d": () => commands.fillDown(),
    "ctrl+shift+d": () => commands.duplicate(),
    "alt+shift+arrowup": () => commands.move(-1),
    "alt+shift+arrowdown": () => commands.move(1),
  };
}

/**
 * Within text that is being edited, the arrows and Ctrl+Delete keep their usual meaning.
 * @param {SectionGrid} grid
 * @param {EventTarget | null} control
 * @returns {Record<string, (() => unknown) | false>}
 */
function cellKeys(grid, control) {
  const input = control instanceof HTMLInputElement ? control : null;
  const [atStart, atEnd] = [!input?.selectionStart, !input || input.selectionEnd === input.value.length];
  const { document, index, name } = grid.here;
  const clear = () => {
    const sections = document.sections.with(index, withMember(document.sections[index], name, null));
    grid.apply({ document: { ...document, sections }, index });
  };
  return {
    arrowleft: atStart && (() => moveAcross(grid, -1)),
    arrowright: atEnd && (() => moveAcross(grid, 1)),
    "ctrl+delete": atStart && atEnd && (() => grid.commands.delete()),
    f2: () =>
      name === "fittings" ? grid.openFittings() : input?.setSelectionRange(input.value.length, input.value.length),
    delete: !input && name !== "air_side" && clear,
  };
}

/**
 * @param {SectionGrid} grid
 * @param {KeyboardEvent} event
 */
export function handleKey(grid, event) {
  if (event.isComposing || !event.key) return;
  const held = [(event.ctrlKey || event.metaKey) && "ctrl", event.altKey && "alt", event.shiftKey && "shift"];
  const chord = [...held.filter(Boolean), event.key.toLowerCase()].join("+");
  /** @type {Record<string, (() => unknown) | false>} */
  const keys = historyKeys(grid);
  if (grid.viewport.element.contains(/** @type {Node} */ (event.target))) {
    Object.assign(keys, commonKeys(grid), cellKeys(grid, event.target));
    if (grid.here.name === "fittings" && /^(shift\+)?\w$/.test(chord)) keys[chord] = () => grid.openFittings(event.key);
    if (chord === "tab") grid.tabbedFrom ??= grid.here.name;
  }
  const action = keys[chord];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}
