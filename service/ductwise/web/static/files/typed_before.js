// What was typed for one file is not applied to a file of another name, which may be another job. It may as well be
// the next revision, so it is kept, and offered.

import { button, h, put } from "../dom.js";
import { Shelf } from "../shelf.js";
import { changeTask, shelveAll } from "./options.js";

/** @typedef {import("./options.js").Task} Task */

export class TypedBefore {
  element = h("div", { class: "bar typed-before" });
  #form;
  #elements;
  #onTaken;

  /**
   * @param {import("../form.js").Form} form
   * @param {import("./elements.js").ElementTable} elements
   * @param {(draw: (task: Task, system: string) => void) => void} onTaken It is called when the offer is taken, with
   *   what puts the values into the present task's form.
   */
  constructor(form, elements, onTaken) {
    this.#form = form;
    this.#elements = elements;
    this.#onTaken = onTaken;
  }

  /**
   * Empties the form and the table of elements. If nothing was typed in them, an earlier offer stands.
   * @param {string} name The file's.
   * @param {Task} task
   * @param {string} system
   */
  setAside(name, task, system) {
    const form = this.#form;
    shelveAll(form, task, system);
    const [{ items }, given] = [form.shelf, this.#elements.takeAll()];
    form.shelf = new Shelf();
    if (!Object.keys(items).length && !given.length) return;
    const take = () =>
      this.#onTaken((now, units) => {
        put(this.element);
        // What has been typed since stands.
        form.shelf = new Shelf({ ...items, ...form.shelf.items });
        changeTask(form, now, now, units);
        this.#elements.giveBack(given);
      });
    put(this.element, button(`Use the values that you typed for ${name}`, take, { class: "link" }));
  }
}
