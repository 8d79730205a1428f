// The keys of a spreadsheet. A cell's text is all selected when the cursor arrives, so typing replaces it.

import { isEmptyRow, isNetwork } from "../document.js";

/** @typedef {import("./grid.js").SectionGrid} SectionGrid */

/** For the list that the page shows. Ctrl is ⌘ on a Mac. */
export const KEYS = [
  ["Arrows, Tab, Enter", "Move between cells. Enter on a run's last row adds one"],
  ["Ctrl+Home, Ctrl+End", "Go to the first or the last row"],
  ["F2, or a second click", "Edit the text of a cell"],
  ["Esc", "Take back what was typed in the cell, or else leave the grid"],
  ["Space", "Open the cell's list, or its fittings"],
  ["Shift+arrows, Shift+click, or a drag", "Choose a range of cells"],
  ["Ctrl+Shift+Home, Ctrl+Shift+End", "Choose all cells up to the first or the last one"],
  ["Ctrl+C, Ctrl+X, Ctrl+V, Delete", "Copy, cut, paste or clear the chosen cells"],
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
 * @param {boolean} [isExtending]
 */
function moveAcross(grid, step, isExtending) {
  const names = grid.columns.shown.map(({ name }) => name);
  grid.goTo(grid.here.index, names[names.indexOf(grid.here.name) + step] ?? grid.here.name, isExtending);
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

/**
 * @param {import("../store.js").SystemStore} store
 * @returns {Record<string, () => unknown>}
 */
const historyKeys = (store) => ({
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
    "ctrl+shift+home": () => grid.goTo(0, "id", true),
    "ctrl+shift+end": () => grid.goTo(Infinity, grid.columns.shown.at(-1)?.name, true),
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
  const { name, isRange } = grid.here;
  return {
    arrowleft: atStart && (() => moveAcross(grid, -1)),
    arrowright: atEnd && (() => moveAcross(grid, 1)),
    "shift+arrowleft": atStart && atEnd && (() => moveAcross(grid, -1, true)),
    "shift+arrowright": atStart && atEnd && (() => moveAcross(grid, 1, true)),
    "ctrl+delete": atStart && atEnd && (() => grid.commands.delete()),
    f2: () =>
      name === "fittings" ? grid.openFittings() : input?.setSelectionRange(input.value.length, input.value.length),
    delete: (isRange || (!input && name !== "air_side")) && (() => grid.commands.clear()),
  };
}

/** @param {KeyboardEvent} event */
function chordOf({ ctrlKey, metaKey, altKey, shiftKey, key, isComposing }) {
  const held = [(ctrlKey || metaKey) && "ctrl", altKey && "alt", shiftKey && "shift"];
  return isComposing || !key ? "" : [...held.filter(Boolean), key.toLowerCase()].join("+");
}

/**
 * @param {Record<string, (() => unknown) | false>} keys
 * @param {KeyboardEvent} event
 */
function act(keys, event) {
  const action = keys[chordOf(event)];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/**
 * Undo and redo for the rest of the editor. In a form's field they stay with the text.
 * @param {import("../store.js").SystemStore} store
 * @param {KeyboardEvent} event
 */
export function handleHistoryKey(store, event) {
  if (!(event.target instanceof HTMLInputElement) || event.target.type === "radio") act(historyKeys(store), event);
}

/**
 * @param {SectionGrid} grid
 * @param {KeyboardEvent} event
 */
export function handleKey(grid, event) {
  if (!grid.viewport.element.contains(/** @type {Node} */ (event.target))) return;
  const [chord, keys] = [
    chordOf(event),
    { ...historyKeys(grid.store), ...commonKeys(grid), ...cellKeys(grid, event.target) },
  ];
  if (grid.here.name === "fittings" && /^(shift\+)?\w$/.test(chord)) keys[chord] = () => grid.openFittings(event.key);
  if (chord === "tab") grid.tabbedFrom ??= grid.here.name;
  act(keys, event);
}
