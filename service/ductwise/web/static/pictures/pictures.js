// The pictures of a calculation. Each has a `label`, and `draw(scene)`, which gives {drawing, caption} or null.

import { Problem } from "../api.js";
import { button, h, note, prose, put, segments } from "../dom.js";
import { fanChart } from "./fan.js";
import { frictionChart } from "./friction.js";
import { moodyDiagram } from "./moody.js";
import { rectangles } from "./rectangles.js";
import { fittingSketch } from "./sketch.js";
import { ratingCharts } from "./spectrum.js";

const PICTURES = {
  "duct-size": [frictionChart, rectangles],
  "friction-drop": [frictionChart, moodyDiagram],
  "fitting-loss": [fittingSketch],
  "fan-operating-point": [fanChart],
  "sound-rating": ratingCharts,
};

export class Pictures {
  #figure = h("figure");
  #turn = 0;
  #width = 0;

  constructor(calculation, fittings) {
    Object.assign(this, { calculation, fittings });
    const pictures = PICTURES[calculation.name];
    if (!pictures) return;
    this.picture = pictures[0];
    const choose = (at) => {
      this.picture = pictures[at];
      this.#draw();
    };
    const tabs = segments(
      "picture",
      pictures.map(({ label }, at) => [at, label]),
      0,
      choose,
    );
    const heading =
      pictures.length > 1
        ? h("fieldset", { class: "segments", "aria-label": "Picture" }, tabs)
        : h("h2", null, this.picture.label);
    this.element = h("section", { class: "card pictures", "aria-label": "Pictures" }, heading, this.#figure);
    // Drawing changes the figure's height, which an observer's own callback must not do.
    const redraw = () => this.#figure.clientWidth !== this.#width && this.#draw();
    new ResizeObserver(() => requestAnimationFrame(redraw)).observe(this.#figure);
  }

  suspend() {
    this.#figure.dataset.state = "waiting";
  }

  /** `answer` is null for a refused request. Nothing is drawn once `signal` says that the form has moved on. */
  show(request, answer, signal, errors) {
    Object.assign(this, { request, answer, signal, errors });
    if (this.picture) this.#draw();
  }

  async #draw() {
    const { calculation, fittings, request, answer, signal, errors } = this;
    this.#width = this.#figure.clientWidth;
    if (!request || signal.aborted || !this.#width) return;
    const turn = ++this.#turn;
    const fieldsOf = (...groups) => {
      const fields = calculation.fields.filter(({ name, group }) => groups.includes(group) && name in request);
      return Object.fromEntries([["units", request.units], ...fields.map(({ name }) => [name, request[name]])]);
    };
    this.suspend();
    let shown = null;
    try {
      const picture = await this.picture.draw({ request, answer, errors, fittings, fieldsOf, width: this.#width });
      shown = picture && [picture.drawing, h("figcaption", null, prose(picture.caption))];
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const again = error.mayPass && button("Draw it again", () => this.#draw());
      shown = answer && [note("warning", `The picture could not be drawn. ${error.message}`), again];
    }
    if (signal.aborted || turn !== this.#turn) return;
    if (shown || !this.#figure.firstChild)
      put(this.#figure, shown || h("p", null, "It is drawn once there is an answer, and air that moves."));
    this.#figure.dataset.state = shown ? "current" : "old";
  }
}
