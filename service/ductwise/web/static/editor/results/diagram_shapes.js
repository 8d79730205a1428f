// How a section and a fan look in the diagram.

import { svg } from "../../dom.js";
import { convert, figure, pretty } from "../../units.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {import("./diagram_layout.js").Line} Line
 * @typedef {import("./diagram_layout.js").Place} Place
 */

export const ROW = 36;
const LETTER = 6.1;

/**
 * A size as people write it, such as 300×200 or Ø315. That is in millimetres in SI too.
 * @param {Answer} row
 * @param {Record<string, string>} units
 * @param {string} [prefix] `previous_` for the size that a section had.
 */
export function sizeText(row, units, prefix = "") {
  const [diameter, width, height] = ["diameter", "width", "height"].map((name) => {
    const value = row[prefix + name];
    return value == null ? "" : figure(units.diameter === "m" ? convert(value, "size", "m", "mm") : value);
  });
  return diameter ? `Ø${diameter}` : width && height && `${width}×${height}`;
}

/** @type {(text: string, width: number) => string} */
const fitted = (text, width) =>
  text.length * LETTER > width ? `${text.slice(0, width / LETTER - 1).trimEnd()}…` : text;

/** @param {number[]} point */
export const drawnFan = ([x, y]) =>
  svg(
    "g",
    { class: "fan" },
    svg("title", null, "Fan"),
    svg("circle", { cx: x, cy: y, r: 10 }),
    svg("path", { d: `M${x - 4},${y - 5.5}l10,5.5l-10,5.5z` }),
  );

/**
 * A section's line in pixels: the corners that it passes, and the box that its words stand in.
 * @param {Line} line
 * @param {(place: Place) => number[]} at
 * @param {number} step
 */
export function shapeOf(line, at, step) {
  const [[x0, y0], [x1, y1], [, y]] = [line.near, line.far, { column: 0, row: line.row }].map(at);
  const inward = Math.sign(x0 - x1);
  // An open end stops short, so that it does not touch a branch that comes down at the next node.
  const end = line.isOpenEnd ? x1 + 14 * inward : x1;
  const [xs, ys] = line.closesLoop
    ? [
        [x0, x0 - 8 * inward, x1 + 8 * inward, x1],
        [y0, y, y, y1],
      ]
    : [
        [x0, x0, end],
        [y0, y, y],
      ];
  return { line, xs, ys, box: { x: (x0 + end - step) / 2 + 8, y: y - ROW / 2 + 1, width: step - 16, height: ROW - 2 } };
}

/**
 * All that is drawn of a section, so that it is drawn again only when some of that changes.
 * @param {ReturnType<typeof shapeOf>} shape
 * @param {Answer} answer
 * @param {boolean} isSelected
 */
export function lookOf({ line, xs, ys, box }, { units, critical_path: path }, isSelected) {
  const { section, closesLoop, isOpenEnd } = line;
  const facts = [sizeText(section, units), figure(path ? section.pressure_drop : section.flow)].filter(Boolean);
  const name = [section.id, section.name].filter(Boolean).join(" ");
  const amounts = ["flow", "velocity", "pressure_drop"].map((one) => `${figure(section[one])} ${pretty(units[one])}`);
  const kinds = [section.critical && "critical", closesLoop && "loop", isSelected && "selected"].filter(Boolean);
  return { id: section.id, name, facts, amounts, kinds, xs, ys, box, isOpenEnd };
}

/** @param {ReturnType<typeof lookOf>} look */
export function drawnSection({ id, name, facts, amounts, kinds, xs, ys, box, isOpenEnd }) {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  return svg(
    "g",
    { class: kinds.join(" "), "data-section": id },
    svg("title", null, `${name}: ${amounts.join(", ")}`),
    svg("rect", { ...box, rx: 5 }),
    svg("path", { d: `M${xs.map((corner, at) => `${corner},${ys[at]}`).join("L")}` }),
    svg("circle", { class: isOpenEnd && "open-end", cx: xs.at(-1), cy: ys.at(-1), r: isOpenEnd ? 4.5 : 2.5 }),
    svg("text", { x, y: y - 5 }, fitted(name, box.width - (isOpenEnd ? 16 : 8))),
    svg("text", { class: "facts", x, y: y + 13 }, facts.join(" · ")),
  );
}
