// Turns a `Drawing` into SVG at the page's own size, so that its words are as large on a phone as on a desk.

import { svg } from "../../dom.js";
import { along, distance, headingOf, line, within } from "./geometry.js";
import { placeLabels, segmentsOf } from "./placing.js";

const [MOST_ZOOM, MOST_HEIGHT, PADDING] = [84, 320, 8];
const [FONT_SIZE, ROW_HEIGHT, LONG_ROW, KEY_ARROW] = [12, 15, 120, 26];
// The styles, from the back to the front. Labels keep clear of all but the first.
const LAYERS = [
  "air",
  "route",
  "solid",
  "axis",
  "guide",
  "ghost",
  "seam",
  "wall",
  "part",
  "body",
  "arrow",
  "dimension",
];
/** This follows the name of the side that a sketch cannot show. */
export const UNSEEN = "⊗";

const ruler = document.createElement("canvas").getContext("2d");

/** A row as pieces of [class, text]. */
function piecesOf(row, reference) {
  if (typeof row === "string") return [["words", row]];
  if (row.title) return [[row.leg === reference ? "leg reference" : "leg", row.title]];
  const value = [row.value, row.unseen && UNSEEN].filter(Boolean).join(" ");
  return [["name", row.name.replaceAll("_", " ")], ...(value ? [["value", ` ${value.replaceAll("_", " ")}`]] : [])];
}

function widthOf(pieces) {
  const family = getComputedStyle(document.body).fontFamily;
  return pieces.reduce((sum, [style, text]) => {
    ruler.font = `${style.startsWith("leg") ? 700 : 400} ${FONT_SIZE}px ${family}`;
    return sum + ruler.measureText(text).width;
  }, 0);
}

/** A label as it is written, and a narrower form in which its long rows are broken in two. */
function formsOf(rows) {
  const halves = ([[style, text], value]) => {
    if (value) return [[[style, text]], [value]];
    const at = text.indexOf(" ", text.length / 2 - 3);
    return (at < 0 ? [text] : [text.slice(0, at), text.slice(at)]).map((half) => [[style, half]]);
  };
  const narrow = rows.flatMap((row) => (widthOf(row) > LONG_ROW ? halves(row) : [row]));
  return (narrow.length > rows.length ? [rows, narrow] : [rows]).map((form) => ({
    rows: form,
    width: Math.max(...form.map(widthOf)),
    height: ROW_HEIGHT * form.length,
  }));
}

const path = (style, ...lines) => {
  const data = lines.map((points) => `M${points.map((point) => point.map((one) => one.toFixed(1))).join("L")}`);
  return svg("path", { class: style, d: data.join("") });
};

const head = (tip, heading, size) => line(along(tip, heading - 152, size), tip, along(tip, heading + 152, size));

/** A dimension's line, with a head at each end if there is room for them. */
function withHeads(points) {
  const ends = [points.slice(0, 2), points.slice(-2).toReversed()];
  const long = distance(points[0], points.at(-1)) > 13;
  return [points, ...(long ? ends.map(([tip, next]) => head(tip, headingOf(next, tip), 5.5)) : [])];
}

function arrowLines(point, heading, reach) {
  const tip = along(point, heading, reach);
  return [line(along(point, heading, -reach), tip), head(tip, heading, Math.min(10, 0.7 * reach))];
}

function labelElement({ box: [left, top], leader, rows }) {
  const text = (pieces, at) =>
    svg(
      "text",
      { x: left.toFixed(1), y: (top + ROW_HEIGHT * at + FONT_SIZE - 0.5).toFixed(1) },
      pieces.map(([style, words]) => svg("tspan", { class: style }, words)),
    );
  const [cx, cy] = leader[0];
  const pointer = distance(...leader) > 9 && [path("leader", leader), svg("circle", { class: "dot", cx, cy, r: 1.6 })];
  return svg("g", { class: "label" }, pointer, rows.map(text));
}

const extent = (points, axis) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis])));

/** The function that puts the drawing's points in the middle of a page of this width, and its pixels for 1. */
function fitted({ lines, arrows }, width) {
  const tips = arrows.flatMap(({ point, heading }) => [along(point, heading, 0.3), along(point, heading, -0.3)]);
  const all = [...lines.flatMap(({ points }) => points), ...tips];
  const [[left, right], [top, bottom]] = [extent(all, 0), extent(all, 1)];
  const zoom = Math.min(MOST_ZOOM, (width - 2 * PADDING) / (right - left), MOST_HEIGHT / (bottom - top));
  return [([x, y]) => [width / 2 + (x - (left + right) / 2) * zoom, (y - top) * zoom], zoom];
}

/** The key's arrow and words, on one row or else on two, and the height of its last row. */
function keyAt(y, width, key) {
  const needs = (text) => widthOf([["leg", text]]) + KEY_ARROW;
  const rows = needs(key) < width ? [key] : key.split(/ (?=velocity)/);
  const left = Math.max(0, (width - Math.max(...rows.map(needs))) / 2);
  const texts = rows.map((text, at) => svg("text", { x: left + KEY_ARROW, y: y + ROW_HEIGHT * at }, text));
  const arrow = path("arrow key", ...arrowLines([left + 11, y - 4], 0, 9));
  return [[arrow, svg("g", { class: "yours" }, texts)], y + ROW_HEIGHT * (rows.length - 1)];
}

/** `reference` is the leg whose velocity the coefficient belongs to, and `key` the words that say so at the foot. */
export function render(drawing, { width, reference, key, title }) {
  const [place, zoom] = fitted(drawing, width);
  const reach = within(0.28 * zoom, 9, 22);
  const strokes = LAYERS.flatMap((layer) => drawing.lines.filter(({ style }) => style === layer))
    .map(({ style, points }) => [style, points.map(place)])
    .map(([style, points]) => ({ style, lines: style === "dimension" ? withHeads(points) : [points] }));
  for (const { point, heading, leg } of drawing.arrows)
    strokes.push({
      style: leg === reference ? "arrow reference" : "arrow",
      lines: arrowLines(place(point), heading, reach),
    });
  const linesOf = (test) => strokes.filter(({ style }) => test(style)).flatMap(({ lines }) => lines);
  const measured = drawing.labels.map(({ anchors, rows }) => ({
    anchors: anchors.map(([point, heading]) => [place(point), heading]),
    forms: formsOf(rows.map((row) => piecesOf(row, reference))),
  }));
  const obstacles = linesOf((style) => style !== "air").flatMap(segmentsOf);
  const filled = linesOf((style) => ["air", "solid", "body"].includes(style));
  const labels = placeLabels(measured, obstacles, filled, width);
  const corners = labels.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)]);
  const [top, bottom] = extent([...linesOf(() => true).flat(), ...corners], 1);
  const [keyElements, foot] = keyAt(bottom + 24, width, key);
  return svg(
    "svg",
    {
      class: "sketch",
      viewBox: `0 ${Math.floor(top - PADDING)} ${width} ${Math.ceil(foot - top + 2 * PADDING)}`,
      width,
      role: "img",
      "aria-label": `Sketch: ${title}. ${key}`,
    },
    strokes.map(({ style, lines }) => path(style, ...lines)),
    labels.map(labelElement),
    keyElements,
  );
}
