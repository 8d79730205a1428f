// A sketch of the chosen fitting in the user's proportions, with the velocity that its coefficient belongs to.

import { postOnce } from "../api.js";
import { label, svg } from "../dom.js";
import { figure, numberIn, symbolOf } from "../units.js";
import { withUnit } from "./plot.js";
import { anyFitting, SHAPES } from "./shapes.js";

const [WIDTH, HEIGHT, PADDING, TITLE] = [620, 320, 22, 34];
const LEGS = ["outlet", "branch", "straight"];

/** The equivalent diameter in metres of the section with this prefix, or undefined. Only the service reads a size. */
async function diameterOf(request, sectionFields, prefix) {
  const given = sectionFields
    .filter(({ name }) => prefix + name in request)
    .map(({ name }) => [name, request[prefix + name]]);
  if (!given.length) return undefined;
  const answer = await postOnce("v1/equivalent-diameter", { units: request.units, ...Object.fromEntries(given) }).catch(
    () => null,
  );
  return answer
    ? numberIn("size", `${answer.equivalent_diameter} ${answer.units.equivalent_diameter}`, "si")
    : undefined;
}

async function proportions(request, { calculation }, entry) {
  const section = calculation.fields.filter(({ group }) => group === "section");
  const [duct, ...legs] = await Promise.all(
    ["", ...LEGS.map((leg) => `${leg}_`)].map((prefix) => diameterOf(request, section, prefix)),
  );
  const values = Object.fromEntries(LEGS.map((leg, at) => [leg, legs[at] / duct]));
  for (const { name, default: preset } of entry?.parameters ?? []) {
    const { kind } = calculation.fields.find((field) => field.name === name);
    const own = kind && name in request ? numberIn(kind, request[name], request.units) : request[name];
    const inMetres = () => numberIn(kind, `${own} ${symbolOf(kind, request.units)}`, "si");
    values[name] = kind === "length" && own !== undefined ? inMetres() / duct : own;
    // A default stands back when its rival is given.
    if (!entry.alternatives.some(({ options }) => options.flat().includes(name))) values[name] ??= preset;
  }
  return (name, fallback) => (values[name] == null || Number.isNaN(values[name]) ? fallback : values[name]);
}

function drawn(shape, answer, title) {
  const { air, walls, parts = [], seams = [], pivots = [], arrows } = shape;
  const tips = Object.values(arrows).flatMap(([x, y]) => [
    [x - 0.35, y - 0.3],
    [x + 0.35, y + 0.3],
  ]);
  const all = [...air.flat(), ...parts.flat(), ...tips];
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((end) => end(...all.map((point) => point[axis]))),
  );
  const zoom = Math.min(115, (WIDTH - 2 * PADDING) / (right - left), (HEIGHT - 2 * PADDING) / (bottom - top));
  const height = (bottom - top) * zoom + 2 * PADDING;
  const place = ([x, y]) => [WIDTH / 2 + (x - (left + right) / 2) * zoom, PADDING + (y - top) * zoom];
  const path = (style) => (line) => svg("path", { class: style, d: `M${line.map(place).join("L")}` });
  const reach = Math.min(26, 0.32 * zoom);
  const arrow = ([leg, [x, y, angle]]) =>
    svg("path", {
      class: leg === answer.reference ? "arrow reference" : "arrow",
      d: `M${-reach},0H${reach}m-8,-6l8,6l-8,6`,
      transform: `translate(${place([x, y])}) rotate(${angle})`,
    });
  const known = answer.loss_coefficient != null && answer.reference_velocity != null;
  const words =
    known &&
    `C = ${figure(answer.loss_coefficient)} on the ${answer.reference} velocity, ${withUnit(answer, "reference_velocity")}`;
  return svg(
    "svg",
    {
      class: "sketch",
      viewBox: `0 0 ${WIDTH} ${height + TITLE}`,
      role: "img",
      "aria-label": `Sketch: ${title}. ${words || ""}`,
    },
    air.map(path("air")),
    seams.map(path("seam")),
    walls.map(path("wall")),
    parts.map(path("part")),
    pivots.map(place).map(([cx, cy]) => svg("circle", { class: "pivot", cx, cy, r: 3 })),
    Object.entries(arrows).map(arrow),
    svg("g", { class: "yours" }, svg("text", { x: WIDTH / 2, y: height + 14, "text-anchor": "middle" }, words)),
  );
}

async function draw({ request, answer, fittings }) {
  const entry = fittings.entry(request.fitting);
  // A refused request may hold any number, so its fitting is drawn in the usual proportions.
  const get = await proportions(answer ? request : {}, fittings, entry);
  const shape = (entry && SHAPES[entry.name]) || anyFitting;
  return {
    drawing: drawn(shape(get), answer ?? {}, entry ? label(entry.name) : "a fitting"),
    caption: entry ? `${entry.description} Holds for: ${entry.range}` : "A fitting with your own loss coefficient.",
  };
}

export const fittingSketch = { label: "Sketch", draw };
