// The back of a duct calculator: the standard rectangular ducts that would do as well.

import { json, post } from "../api.js";
import { h } from "../dom.js";
import { figure, numberIn, pretty } from "../units.js";
import { withUnit } from "./plot.js";

const FLATTEST = 8;
let series;

const COLUMNS = [
  ["Height", "height"],
  ["Width", "width"],
  ["Aspect ratio", "aspect_ratio"],
  ["Velocity", "velocity"],
  ["Friction rate", "friction_rate"],
];

async function draw({ request, answer, fieldsOf }) {
  if (!(answer?.flow > 0)) return null;
  const { units } = request;
  series ??= (await json("v1/size-series")).size_series;
  const { name, sides } = series.find((one) => one.name === (units === "ip" ? "inch" : "en1505"));
  const heights = sides
    .map((side) => numberIn("size", `${side} m`, units))
    .filter((side) => side < 1.15 * answer.equivalent_diameter);
  // Where a size was sought, the user's limits hold for these ducts too. Otherwise they match the duct's friction.
  const sought = ["flow", "mass_flow"].some((one) => one in request) && Object.keys(fieldsOf("limits")).length > 1;
  const limits = sought ? fieldsOf("limits") : { friction_rate: answer.friction_rate };
  const shared = { ...fieldsOf("air", "wall", "method"), ...limits, flow: answer.flow, series: name };
  const sized = await post("v1/duct-size/batch", {
    ...shared,
    shape: "rectangular",
    rows: heights.map((height) => ({ height })),
  });
  const ducts = sized.rows
    .filter(({ width }) => width)
    .map((duct) => ({ ...duct, aspect_ratio: duct.width / duct.height }));
  const listed = ducts.filter(({ aspect_ratio: ratio }) => ratio >= 1 && ratio <= FLATTEST);
  const heading = ([text, output]) =>
    h("th", { scope: "col", class: "number" }, text, h("span", { class: "muted" }, pretty(sized.units[output])));
  const line = (duct) =>
    h(
      "tr",
      null,
      COLUMNS.map(([, output]) => h("td", { class: "number" }, figure(duct[output]))),
    );
  const table = h(
    "table",
    null,
    h("thead", null, h("tr", null, COLUMNS.map(heading))),
    h("tbody", { class: "yours" }, listed.map(line)),
  );
  const within = sought ? "within your limits" : `at no more than ${withUnit(answer, "friction_rate")}`;
  return {
    drawing: listed.length > 0 && h("div", { class: "scroll data", tabindex: 0 }, table),
    caption: `${listed.length ? "Standard" : "There are no standard"} sizes of \`${name}\` that carry ${withUnit(answer, "flow")} ${within}.`,
  };
}

export const rectangles = { label: "Rectangular sizes", draw };
