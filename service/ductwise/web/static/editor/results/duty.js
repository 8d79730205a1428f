// The strip of main figures that stays in view, each with its change from the last result.

import { h } from "../../dom.js";
import { figure, pretty } from "../../units.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {{name: string, label: string, value?: number | null, unit?: string, aside?: string}} Figure
 */

/** @type {(answer: Answer | null | undefined, name: string, label: string, units?: Record<string, string>) => Figure} */
const figureOf = (answer, name, label, units = answer?.units) => ({
  name,
  label,
  value: answer?.[name],
  unit: pretty(units?.[name]),
});

/**
 * @param {Answer | null} answer
 * @returns {Figure[]}
 */
export function designDuty(answer) {
  /** @type {(name: string, label: string) => Figure} */
  const pressure = (name, label) => {
    const withMargin = answer?.[`${name}_with_margin`];
    const aside = withMargin != null && withMargin !== answer?.[name] ? `${figure(withMargin)} with margin` : "";
    return { ...figureOf(answer, name, label), aside };
  };
  return [
    figureOf(answer, "flow", "Fan flow"),
    pressure("total_pressure", "Total pressure"),
    pressure("static_pressure", "Static pressure"),
    pressure("external_static_pressure", "External static"),
    answer?.shaft_power == null
      ? figureOf(answer, "air_power", "Air power")
      : figureOf(answer, "shaft_power", "Shaft power"),
  ];
}

/**
 * Where the first fan runs. The table of fans has any others.
 * @param {Answer | null} answer
 * @returns {Figure[]}
 */
export function operatingPoint(answer) {
  const fan = answer?.fans[0];
  const ratios = (answer?.terminals ?? []).flatMap((/** @type {Answer} */ row) => row.flow_ratio ?? []);
  const least = ratios.length
    ? 100 * ratios.reduce((/** @type {number} */ a, /** @type {number} */ b) => Math.min(a, b))
    : null;
  const aside = answer?.fans.length > 1 ? `fan 1 of ${answer?.fans.length}` : "";
  return [
    { ...figureOf(fan, "flow", "Fan flow", answer?.units), aside },
    figureOf(fan, "total_pressure", "Total pressure", answer?.units),
    figureOf(fan, "static_pressure", "Static pressure", answer?.units),
    figureOf(fan, "shaft_power", "Shaft power", answer?.units),
    {
      name: "flow_ratio",
      label: "Least terminal",
      value: least,
      unit: "%",
      aside: least == null ? "" : "of its design",
    },
  ];
}

/**
 * A change that the figure's own digits do not show is none.
 * @param {Figure} now
 * @param {Figure | undefined} before
 */
function changeOf({ value, unit }, before) {
  if (value == null || before?.value == null || before.unit !== unit || figure(value) === figure(before.value))
    return null;
  const change = Number((value - before.value).toPrecision(3));
  return h(
    "span",
    { class: "change", title: `It was ${figure(before.value)}.` },
    `${change > 0 ? "+" : ""}${figure(change)}`,
  );
}

/**
 * @param {Figure[]} figures
 * @param {Figure[]} earlier
 */
export const dutyList = (figures, earlier) =>
  figures.map((one) =>
    h(
      "div",
      null,
      h(
        "dt",
        null,
        h("span", null, one.label),
        changeOf(
          one,
          earlier.find(({ name }) => name === one.name),
        ),
      ),
      h(
        "dd",
        { "data-output": one.name },
        h("span", { class: "value" }, one.value == null ? "—" : figure(one.value)),
        " ",
        h("span", { class: "unit" }, one.value != null && one.unit),
      ),
      h("dd", { class: "aside" }, one.aside),
    ),
  );
