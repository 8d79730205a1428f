// A series of standard sizes belongs to metric or to inch-pound work, and cannot be converted as a number is.

import { button, h, label, put } from "./dom.js";

/** @typedef {Record<string, any>} Values A form's values. */

const INCH = "inch";

/** @type {(series: string, system: string) => boolean} */
const suits = (series, system) => !series || (series === INCH) === (system === "ip");

/**
 * The series that is usual with a unit system.
 * @param {string} system
 * @param {boolean} isRound
 */
export const usualSeries = (system, isRound) => (system === "ip" ? INCH : isRound ? "en1506" : "en1505");

/** @param {Values} values */
const isRound = ({ shape, width, height, aspect_ratio: ratio }) =>
  shape ? shape === "round" : !(width || height || ratio);

/**
 * Makes a form's `series` follow the switch of units, and says so, since that changes the size. A series that the
 * user has picked stays, and the other one is offered.
 */
export class SeriesFollower {
  element = h("div", { class: "series-note" });
  isPicked = false;
  /** The series before the last switch, if that changed it. */
  #before = "";
  #choose;

  /** @param {(series: string) => void} choose Puts a series into the form. */
  constructor(choose) {
    this.#choose = choose;
  }

  /**
   * An example's values, with the series of `system`.
   * @param {Values} values
   * @param {string} system
   */
  example(values, system) {
    this.reset();
    const followed = this.follow(values, system);
    this.reset();
    return followed;
  }

  reset() {
    this.isPicked = false;
    this.#before = "";
  }

  /**
   * The values after a switch to `system`. Switching back brings back the series that was there.
   * @param {Values} values
   * @param {string} system
   * @returns {Values}
   */
  follow(values, system) {
    if (this.isPicked || suits(values.series, system)) return values;
    const usual = usualSeries(system, isRound(values));
    // A series for round duct does not come back to a duct that has since become rectangular.
    const series = this.#before.startsWith(usual) ? this.#before : usual;
    this.#before = series === this.#before ? "" : values.series;
    return { ...values, series };
  }

  /**
   * @param {Values} values
   * @param {string} system
   */
  show(values, system) {
    const { series } = values;
    /** @type {(words: string, action: string, other: string) => void} */
    const say = (words, action, other) => {
      const onclick = () => {
        this.isPicked = true;
        this.#choose(other);
      };
      put(this.element, h("p", { class: "note warning" }, words, " ", button(action, onclick, { class: "link" })));
    };
    if (!suits(series, system)) {
      const usual = usualSeries(system, isRound(values));
      const words =
        series === INCH
          ? "These are inch sizes, shown in metric units."
          : `${label(series)} has metric sizes, shown here in inches.`;
      say(words, `Use ${usual === INCH ? "inch" : label(usual)} sizes`, usual);
    } else if (series && this.#before && !this.isPicked) {
      say(
        `The series changed with the units, from ${label(this.#before)} to ${label(series)}.`,
        `Keep ${label(this.#before)}`,
        this.#before,
      );
    } else {
      put(this.element);
    }
  }
}
