// The friction chart, for the user's own air, wall and method.

import { postOnce } from "../api.js";
import { convert, figure, symbolOf } from "../units.js";
import { Plot, pointsOf, titled, withUnit } from "./plot.js";

const NARROW = 480; // pixels, under which the chart shows less

// Where to draw lines, in the units of `metric` and `ip`.
const GRIDS = {
  metric: {
    diameters: [
      10, 16, 25, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150,
      4000, 6300,
    ],
    velocities: [0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 60, 100],
  },
  ip: {
    diameters: [0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 30, 36, 48, 60, 80, 100, 130, 160, 240],
    velocities: [
      10, 20, 50, 100, 150, 200, 300, 400, 600, 800, 1000, 1200, 1500, 2000, 2500, 3000, 4000, 6000, 8000, 12000, 20000,
    ],
  },
};

/** The usual span, moved by whole decades until it holds `value`, so that the chart keeps still as one types. */
function spanAround(value, low, high) {
  const shift =
    Math.min(0, Math.floor(Math.log10(value / low / 1.5))) + Math.max(0, Math.ceil(Math.log10((1.5 * value) / high)));
  return { low: low * 10 ** shift, high: high * 10 ** shift, log: true };
}

async function draw({ request, answer, fieldsOf, width }) {
  if (!(answer?.flow > 0 && answer.friction_rate > 0)) return null;
  const system = request.units === "ip" ? "ip" : "metric";
  const { diameters, velocities } = GRIDS[system];
  const [size, speed] = [symbolOf("size", system), symbolOf("velocity", system)];
  const grid = diameters.flatMap((diameter) =>
    velocities.map((velocity) => ({ diameter: `${diameter} ${size}`, velocity })),
  );
  const body = { ...fieldsOf("air", "wall", "method"), outputs: ["flow", "friction_rate"], rows: grid };
  const { rows, units } = await postOnce("v1/friction-drop/batch", body);
  const flow = (value) => convert(value, "flow", symbolOf("flow", system), units.flow);
  const spans =
    system === "ip"
      ? [
          [30, 50000],
          [0.01, 3],
        ]
      : [
          [flow(10), flow(20000)],
          [0.08, 20],
        ];
  const [flows, rates] = spans.map(([low, high], axis) =>
    width < NARROW ? [low * (axis ? 2 : 4), high / (axis ? 3 : 5)] : [low, high],
  );
  const plot = new Plot(
    width,
    { ...spanAround(answer.flow, ...flows), title: titled("Flow", units.flow) },
    { ...spanAround(answer.friction_rate, ...rates), title: titled("Friction rate", units.friction_rate) },
  );
  const point = `${withUnit(answer, "flow")}, ${withUnit(answer, "friction_rate")}`;
  plot.point(answer.flow, answer.friction_rate, point);
  const line = (keep) =>
    pointsOf(
      rows.filter((_, at) => keep(at)),
      "flow",
      "friction_rate",
    );
  const count = velocities.length;
  diameters.forEach((diameter, index) =>
    plot.line(
      line((at) => Math.floor(at / count) === index),
      "first",
      `Ø${diameter}`,
    ),
  );
  velocities.forEach((velocity, index) =>
    plot.line(
      line((at) => at % count === index),
      "second",
      `${figure(velocity)} ${speed}`,
    ),
  );
  const round = answer.diameter != null || answer.hydraulic_diameter === answer.equivalent_diameter;
  return {
    drawing: plot.draw(`Friction chart, with your duct at ${point}`),
    caption:
      `Round duct with your air, wall and method: diameters in ${system === "ip" ? "inches" : "millimetres"}, velocities dashed.` +
      (round
        ? ""
        : " Your duct is not round: its point lies at the round duct of equal friction, whose velocity is not yours."),
  };
}

export const frictionChart = { label: "Friction chart", draw };
