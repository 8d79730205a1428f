// The Moody diagram. A duct of 1 m has its relative roughness as its roughness, and the velocity sweeps Reynolds.

import { postOnce } from "../api.js";
import { figure } from "../units.js";
import { Plot, pointsOf, spread } from "./plot.js";

const ROUGHNESSES = [0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002, 0.0001, 0.00005, 0.00001, 0];
const VELOCITIES = [...spread(1e-7, 2e-3, 5), ...spread(2.1e-3, 4.2e-3, 30), ...spread(4.5e-3, 1000, 45)];
const SHARED = { diameter: 1, density: 1000, viscosity: 0.001, outputs: ["reynolds", "friction_factor", "regime"] };

async function draw({ request, answer, width }) {
  if (!(answer?.reynolds > 0 && answer.friction_factor > 0)) return null;
  // The power law of `chart` knows no wall, so it has no such diagram.
  const method = request.method === "chart" ? undefined : request.method;
  const grid = ROUGHNESSES.flatMap((roughness) => VELOCITIES.map((velocity) => ({ roughness, velocity })));
  const { rows } = await postOnce("v1/friction-drop/batch", { ...SHARED, method, rows: grid });
  const { reynolds, friction_factor: factor } = answer;
  const plot = new Plot(
    width,
    {
      low: Math.min(600, reynolds / 2),
      high: Math.max(1e8, reynolds * 2),
      log: true,
      powers: true,
      title: "Reynolds number",
    },
    {
      low: Math.min(0.007, factor / 1.3),
      high: Math.max(0.1, factor * 1.3),
      log: true,
      every: true,
      title: "Darcy friction factor",
    },
  );
  const point = `Re ${figure(reynolds)}, f ${figure(factor)}`;
  plot.point(reynolds, factor, point);
  const between = rows.filter(({ regime }) => regime === "transitional").map((row) => row.reynolds);
  plot.band(Math.min(...between), Math.max(...between), "transitional");
  ROUGHNESSES.forEach((roughness, index) => {
    const line = rows.slice(index * VELOCITIES.length, (index + 1) * VELOCITIES.length);
    const turn = line.findLastIndex(({ regime }) => regime === "laminar");
    plot.line(
      pointsOf(line.slice(turn), "reynolds", "friction_factor"),
      "first",
      roughness ? String(roughness) : "smooth",
    );
    if (!roughness)
      plot.line(pointsOf(line.slice(0, turn + 1), "reynolds", "friction_factor"), "own", "laminar", "first");
  });
  return {
    drawing: plot.draw(`Moody diagram, with your duct at ${point}`),
    caption: `Round duct by \`${method ?? "colebrook"}\`. Each line is one relative roughness: the wall's roughness over the diameter.`,
  };
}

export const moodyDiagram = { label: "Moody diagram", draw };
