// Fittings in section, with the air from left to right. The duct is 1 across, and y runs down.
//
// A shape is {air, walls, parts, seams, pivots, arrows}: polygons, three kinds of line, points, and for each leg
// [x, y, direction in degrees]. It is drawn from `get(name, fallback)`, the fitting's parameters, where `outlet`,
// `branch` and `straight` are those legs' sizes over the duct's.

const RUN = 1.7;

const radians = (degrees) => (degrees * Math.PI) / 180;
const within = (value, low, high) => Math.min(high, Math.max(low, value));
const steps = (count) => Array.from({ length: count + 1 }, (_, at) => at / count);
const mirrored = (line) => line.map(([x, y]) => [x, -y]);
const along = ([x, y], degrees, distance) => [
  x + distance * Math.cos(radians(degrees)),
  y + distance * Math.sin(radians(degrees)),
];
const between = (one, other) => ({ air: [[...one, ...other.toReversed()]], walls: [one, other] });

/** A duct that is the same above and below its axis; `profile` is its lower wall. */
function symmetric(profile, more) {
  const arrows = { inlet: [profile[0][0] + 0.55, 0, 0], outlet: [profile.at(-1)[0] - 0.55, 0, 0] };
  return { ...between(profile, mirrored(profile)), arrows, ...more };
}

const straight = (more) =>
  symmetric(
    [
      [-2.2, 0.5],
      [2.2, 0.5],
    ],
    more,
  );

function damper(get, count, opposed) {
  const angle = get("blade_angle", 90 - get("open_angle", get("angle", 90)));
  const pivots = steps(count)
    .slice(1)
    .map((at) => [0, at - 0.5 - 0.5 / count]);
  const blade = (pivot, at) =>
    [-1, 1].map((side) => along(pivot, opposed && at % 2 ? -angle : angle, (side * 0.48) / count));
  return straight({ pivots, parts: pivots.map(blade) });
}

function plate(get, holes) {
  const solid = (1 - get("free_area_ratio", 0.5)) / holes / 2;
  const bar = (at) => [-solid, solid].map((off) => [0, within(at - 0.5 + off, -0.5, 0.5)]);
  return straight({ parts: steps(holes).map(bar) });
}

/** An elbow whose centre line turns by an equal step at each of `joints` corners. */
function elbow(angle, radius, joints, seamed) {
  const turn = angle / joints;
  const side = 2 * radius * Math.tan(radians(turn / 2));
  const corners = [[0, 0]];
  for (let at = 1; at < joints; at++) corners.push(along(corners.at(-1), at * turn, side));
  const run = RUN + Math.min(3, 0.5 * Math.tan(radians(turn / 2)));
  const [start, end] = [[-run, 0], along(corners.at(-1), angle, run)];
  const mitre = Math.min(3, 1 / Math.cos(radians(turn / 2)));
  const wall = (off) => [
    along(start, 90, off),
    ...corners.map((corner, at) => along(corner, (at + 0.5) * turn + 90, off * mitre)),
    along(end, angle + 90, off),
  ];
  const [inner, outer] = [wall(0.5), wall(-0.5)];
  const seams = seamed ? corners.map((_, at) => [inner[at + 1], outer[at + 1]]) : [];
  return {
    ...between(inner, outer),
    seams,
    arrows: { inlet: [0.55 - run, 0, 0], outlet: [...along(end, angle, -0.55), angle] },
  };
}

function vanedElbow(get) {
  const arc = (at, bulge) =>
    steps(8).map((step) =>
      along(along([at - 0.12, 0.12 - at], -45, bulge * Math.sin(Math.PI * step)), 90 * step - 90, 0.17),
    );
  const skins = get("vanes") === "double" ? [0, 0.06] : [0];
  return {
    ...elbow(90, 0, 1, false),
    parts: [-0.33, -0.11, 0.11, 0.33].flatMap((at) => skins.map((bulge) => arc(at, bulge))),
  };
}

/** `mouth` is the lower wall up to the duct. With `flush` it stands in a wall. */
function entry(mouth, flush) {
  const [x, y] = mouth[0];
  const shape = symmetric([...mouth, [2.8, 0.5]]);
  const wall = [
    [x, y],
    [x, Math.max(1.15, y + 0.3)],
  ];
  const arrows = {
    inlet: [1.7, 0, 0],
    above: [x - 0.55, -0.6, 35],
    level: [x - 0.7, 0, 0],
    below: [x - 0.55, 0.6, -35],
  };
  return { ...shape, arrows, parts: flush ? [wall, mirrored(wall)] : [] };
}

const rounded = (radius) => steps(10).map((at) => along([0, 0.5 + radius], 180 + 90 * at, radius));

function cone(get) {
  const length = within(get("length", 0.3), 0.05, 1.5);
  return [
    [-length, 0.5 + Math.min(1.2, length * Math.tan(radians(Math.min(get("angle", 60), 179) / 2)))],
    [0, 0.5],
  ];
}

function discharge(profile) {
  const [x, y] = profile.at(-1);
  const arrows = {
    inlet: [profile[0][0] + 0.55, 0, 0],
    above: [x + 0.6, -0.8 * y, -12],
    outlet: [x + 0.65, 0, 0],
    below: [x + 0.6, 0.8 * y, 12],
  };
  return symmetric(profile, { arrows });
}

function taper(get, sudden, fallback) {
  const half = within(get("outlet", fallback), 0.2, 3) / 2;
  const byAngle = Math.abs(half - 0.5) / Math.tan(radians(get("angle", 30) / 2));
  return [
    [-RUN, 0.5],
    [0, 0.5],
    [sudden ? 0 : within(get("length", byAngle || 0), 0, 4), half],
  ];
}

function transition(get, sudden, fallback) {
  const profile = taper(get, sudden, fallback);
  const [x, y] = profile.at(-1);
  const seams = sudden ? [] : profile.slice(1).map((point) => [point, [point[0], -point[1]]]);
  return symmetric([...profile, [x + RUN, y]], { seams });
}

/** Flips a diverging junction left to right, with the air still from the left: its legs then feed the common one. */
function converging({ air, walls, arrows }) {
  const flip = (lines) => lines.map((line) => line.map(([x, y]) => [-x, y]));
  const turned = Object.entries(arrows).map(([leg, [x, y, angle]]) => [leg, [-x, y, -angle]]);
  return { air: flip(air), walls: flip(walls), arrows: Object.fromEntries(turned) };
}

function junction(get) {
  const angle = within(get("angle", 90), 15, 90);
  const [size, half] = [within(get("branch", 0.6), 0.2, 1.5), within(get("straight", 1), 0.3, 1.5) / 2];
  const gap = size / Math.sin(radians(angle));
  const far = along([gap, 0.5], angle, 1.3);
  const near = along(far, angle + 90, size);
  const end = Math.max(gap + 2.1, far[0] + 0.5);
  const past = [
    [gap + 0.15, 0.5],
    [gap + 0.6, half],
    [end, half],
  ];
  const walls = [
    mirrored([[-RUN, 0.5], ...past]),
    [...past.toReversed(), [gap, 0.5], far],
    [near, [0, 0.5], [-RUN, 0.5]],
  ];
  const branch = [...along(along(far, angle + 90, size / 2), angle, -0.5), angle];
  return { air: [walls.flat()], walls, arrows: { common: [0.55 - RUN, 0, 0], straight: [end - 0.55, 0, 0], branch } };
}

function bullhead(get) {
  const size = within(get("branch", 0.8), 0.2, 1.5);
  const corner = [
    [-2.2, 0.5],
    [0, 0.5],
    [0, 1.7],
  ];
  const walls = [
    mirrored(corner),
    [
      [size, -1.7],
      [size, 1.7],
    ],
    corner.toReversed(),
  ];
  return {
    air: [walls.flat()],
    walls,
    arrows: { common: [-1.6, 0, 0], branch: [size / 2, 1.15, 90], other: [size / 2, -1.15, -90] },
  };
}

/** For a fitting that is only a number. */
export const anyFitting = () =>
  straight({
    parts: [
      [
        [-0.3, -0.5],
        [-0.3, 0.5],
      ],
      [
        [0.3, -0.5],
        [0.3, 0.5],
      ],
    ],
    seams: [
      [
        [-0.3, -0.5],
        [0.3, 0.5],
      ],
      [
        [-0.3, 0.5],
        [0.3, -0.5],
      ],
    ],
  });

export const SHAPES = {
  opposed_blade_damper: (get) => damper(get, 4, true),
  parallel_blade_damper: (get) => damper(get, 4, false),
  butterfly_damper: (get) => damper(get, 1, false),
  louvre: (get) => damper(get, 6, false),
  radius_elbow: (get) => elbow(get("angle", 90), Math.min(5, get("radius_ratio", 1.5)), 32, false),
  gored_elbow: (get) =>
    elbow(get("angle", 90), Math.min(5, get("radius_ratio", 1.5)), Math.min(32, get("pieces", 5) - 1), true),
  mitred_elbow: (get) => elbow(get("angle", 90), 0, 1, true),
  vaned_elbow: vanedElbow,
  abrupt_entry: () => entry([[0, 0.5]], false),
  reentrant_entry: () => entry([[0, 0.5]], false),
  formed_entry: () => entry(rounded(0.4), false),
  bellmouth_entry: (get) => entry(rounded(Math.min(1, get("radius_ratio", 0.2))), true),
  conical_entry: (get) => entry(cone(get), true),
  exit: () =>
    discharge([
      [-2.8, 0.5],
      [0, 0.5],
    ]),
  diverging_junction: junction,
  converging_junction: (get) => converging(junction(get)),
  takeoff_straight: junction,
  diverging_bullhead: bullhead,
  converging_bullhead: (get) => converging(bullhead(get)),
  tabulated: anyFitting,
  equipment: () =>
    straight({ ...anyFitting(), seams: [steps(10).map((at, index) => [index % 2 ? 0.3 : -0.3, at - 0.5])] }),
  screen: (get) => plate(get, 12),
  orifice: (get) => plate(get, 1),
  perforated_plate: (get) => plate(get, 5),
  sudden_enlargement: (get) => transition(get, true, 1.4),
  sudden_contraction: (get) => transition(get, true, 0.7),
  gradual_enlargement: (get) => transition(get, false, 1.4),
  gradual_contraction: (get) => transition(get, false, 0.7),
  diffuser_exit: (get) => discharge(taper(get, false, 1.4)),
};
