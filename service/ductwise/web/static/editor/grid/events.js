// Hands the browser's events on the cells to the grid.

import { handleCopy } from "./copy.js";
import { handleKey } from "./keys.js";
import { handlePaste } from "./paste.js";

/** @typedef {import("./row_view.js").Control} Control */

/** @param {import("./grid.js").SectionGrid} grid */
export function listenTo(grid) {
  const cells = grid.viewport.element;
  /** @type {<T extends keyof HTMLElementEventMap>(type: T, listener: (control: Control, index: number, event: HTMLElementEventMap[T]) => unknown) => void} */
  const onCell = (type, listener) =>
    cells.addEventListener(type, (event) => {
      /** @type {Control | null} */
      const control = /** @type {Element} */ (event.target).closest(":is(input, select, button)");
      if (control) listener(control, Number(control.closest("[data-index]")?.getAttribute("data-index")), event);
    });
  let isDragging = false;

  onCell("focusin", (control, index) => grid.entered(control, index));
  onCell("focusout", () => grid.left());
  onCell("input", (control, index) => grid.type(control, index));
  onCell("mousedown", (control, index, event) => {
    grid.tabbedFrom = undefined;
    isDragging = control instanceof HTMLInputElement;
    if (control === document.activeElement) return grid.here.isRange && !event.shiftKey && grid.goTo(index);
    if (!event.shiftKey) return;
    event.preventDefault();
    grid.goTo(index, control.dataset.name, true);
  });
  onCell("mouseover", (control, index, { buttons }) => {
    isDragging &&= buttons === 1;
    if (isDragging && control !== document.activeElement) grid.goTo(index, control.dataset.name, true);
  });
  onCell("click", (control, index, { shiftKey }) => {
    if (!(control instanceof HTMLButtonElement) || shiftKey) return;
    // Safari gives a button no focus when it is clicked.
    grid.goTo(index, "fittings");
    grid.openFittings();
  });
  addEventListener("mouseup", () => (isDragging = false));
  grid.element.addEventListener("keydown", (event) => handleKey(grid, event));
  // While a list or a button has the focus, the clipboard's events may go to another part of the page.
  const isInCells = () => cells.contains(document.activeElement);
  document.addEventListener("paste", (event) => isInCells() && handlePaste(grid, event));
  document.addEventListener("copy", (event) => isInCells() && handleCopy(grid, event));
  document.addEventListener("cut", (event) => isInCells() && handleCopy(grid, event) && grid.commands.clear());
}
