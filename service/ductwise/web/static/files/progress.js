// How far a file has come: up, through the service, and down.

import { button, h, put } from "../dom.js";
import { short } from "../units.js";

export const inBytes = (count) => (count < 1e6 ? `${short(count / 1e3, 2)} kB` : `${short(count / 1e6, 3)} MB`);

export class Progress {
  #bar = h("progress", { "aria-label": "Progress" });
  #text = h("span", { role: "status" });

  constructor(cancel) {
    this.element = h(
      "div",
      { class: "card bar progress", hidden: true },
      this.#text,
      this.#bar,
      button("Cancel", cancel),
    );
  }

  start(total) {
    this.element.hidden = false;
    this.update("up", 0, total);
  }

  /** Between the last byte up and the first one down, nobody knows how long it takes. */
  update = (way, done, total) => {
    const working = way === "up" && done >= total;
    if (working || !total) this.#bar.removeAttribute("value");
    else this.#bar.value = done / total;
    put(
      this.#text,
      working
        ? "Calculating…"
        : way === "up"
          ? `Sending ${inBytes(done)} of ${inBytes(total)}`
          : `Receiving ${inBytes(done)}`,
    );
  };

  stop() {
    this.element.hidden = true;
  }
}
