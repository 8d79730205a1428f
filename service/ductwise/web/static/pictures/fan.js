// The fan's curve against the system's. Both are traced by operating points that the service finds.

import { postOnce } from "../api.js";
import { figure, numberIn, symbolOf } from "../units.js";
import { Plot, pointsOf, spread, titled, withUnit } from "./plot.js";

const BATCH = "v1/fan-operating-point/batch";
const OUTPUTS = ["flow", "total_pressure"];
const STEPS = 60;
// With its speed free, this fan meets any system at any flow.
const ANY_FAN = {
  speed: 1000,
  curve: [
    { flow: 0, total_pressure: "1000 Pa" },
    { flow: "1 m3/s", total_pressure: 0 },
  ],
};

const traced = (rows) => pointsOf(rows, ...OUTPUTS);

/** Systems from nearly shut to wide open cross the fan all along its curve: first coarsely, then where they did. */
async function fanCurve(fan) {
  const cross = async (flows) => {
    const rows = flows.map((flow) => ({ system_flow: `${flow} m3/s` }));
    return (await postOnce(BATCH, { ...fan, system_pressure: "100 Pa", outputs: OUTPUTS, rows })).rows;
  };
  const coarse = spread(1e-6, 1e4, 81);
  const rows = await cross(coarse);
  const most = Math.max(...traced(rows).map(([flow]) => flow));
  const first = rows.findIndex(({ flow }) => flow > 0.05 * most);
  const last = rows.findIndex(({ flow }) => flow > 0.999 * most);
  if (first < 0) return [];
  const fine = await cross(spread(coarse[first] / 1.34, Math.min(1e4, coarse[last] * 1.34), 3 * STEPS));
  return traced([...rows, ...fine]).sort((a, b) => a[0] - b[0]);
}

async function systemCurve(system, highest) {
  const rows = Array.from({ length: STEPS + 1 }, (_, at) => ({ target_flow: (highest * Math.max(at, 0.05)) / STEPS }));
  return traced((await postOnce(BATCH, { ...system, ...ANY_FAN, outputs: OUTPUTS, rows })).rows);
}

async function draw({ request, answer, fieldsOf, width }) {
  const fan = fieldsOf("fan", "fans", "outlet_section", "air");
  const speed = answer ? answer.new_speed : request.new_speed;
  const moved = speed != null && answer?.speed_ratio !== 1;
  const [given, running] = await Promise.all([
    fanCurve(fan),
    moved ? fanCurve({ ...fan, speed: request.speed, new_speed: speed }) : [],
  ]);
  if (given.length < 2) return null;
  const both = [...given, ...running];
  const [flow, pressure] = [0, 1].map((axis) => 1.12 * Math.max(...both.map((point) => point[axis])));
  const system = await systemCurve(
    fieldsOf("system", "section", "duct", "wall", "method", "air"),
    Number(flow.toPrecision(3)),
  );
  const plot = new Plot(
    width,
    { low: 0, high: flow, title: titled("Flow", symbolOf("flow", request.units)) },
    {
      low: 0,
      high: Math.max(pressure, 1.15 * (system[0]?.[1] ?? 0)),
      title: titled("Total pressure", symbolOf("pressure", request.units)),
    },
  );
  const point = answer && `${withUnit(answer, "flow")}, ${withUnit(answer, "total_pressure")}`;
  if (answer) plot.point(answer.flow, answer.total_pressure, point);
  const at = (value) => `Fan at ${typeof value === "number" ? `${figure(value)} rpm` : value}`;
  plot.line(running, "first bold", moved && at(speed), "first");
  plot.line(given, moved ? "second" : "first bold", moved ? at(request.speed) : "Fan", "first");
  plot.line(system, "own", "System");
  // The points as typed lie on the curve only while nothing moves it.
  if (!request.curve_density && !(request.count > 1)) {
    plot.dots(
      request.curve.map((one) => [
        numberIn("flow", one.flow, request.units),
        numberIn("pressure", one.total_pressure, request.units),
      ]),
    );
  }
  return {
    drawing: plot.draw(answer ? `Fan and system curves, which cross at ${point}` : "Fan and system curves"),
    caption: answer
      ? "The fan runs where its curve meets the system's."
      : "There is no operating point: see the note in the form.",
  };
}

export const fanChart = { label: "Fan and system", draw };
